//! The parts of the rule that need all the edges.

use predom_graph::internal::Names;

use super::body::Part;
use super::cells::{Cell, Rows, is_tagged};
use super::decimal::looks_numeric;
use super::head::{Head, header_doubt};
use super::names::{is_placeholder, normalized, pairs};
use super::roles::Roles;
use crate::choices::Delimiter;
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::Quoted;
use crate::read::draft::SIDES;
use crate::read::rule::{MOST_EDGES_BY_CHANCE, ROWS_FOR_HEADER, VERTEX_NAMES, is_among};
use crate::remedy::Remedy;

/// How often each vertex is a source and a target, up to 255. Loops do not count.
fn count_sides<'e>(ends: impl Iterator<Item = &'e [u32; 2]>, names: &Names) -> Vec<[u8; 2]> {
    let mut sides = vec![[0u8; 2]; names.len()];
    for ends in ends.filter(|ends| ends[0] != ends[1]) {
        for (side, &end) in ends.iter().enumerate() {
            sides[end as usize][side] = sides[end as usize][side].saturating_add(1);
        }
    }
    sides
}

/// Whether the ends have these `columns`' names, and those are no listed pair.
fn are_unlisted(columns: [&str; 2]) -> bool {
    !columns.into_iter().any(is_placeholder) && pairs(&columns.map(Cell::bare)).is_empty()
}

/// Refuses numbers that stand in both `columns`, unless their names say that they are one kind of thing.
pub(crate) fn refuse_two_kinds<'e>(
    columns: [&str; 2],
    ends: impl Iterator<Item = &'e [u32; 2]> + Clone,
    names: &Names,
) -> Result<(), Fault> {
    if !are_unlisted(columns) || !names.iter().take(2).all(looks_numeric) {
        return Ok(());
    }
    let mut sides = count_sides(ends.clone(), names);
    ends.filter(|ends| ends[0] == ends[1]).for_each(|ends| sides[ends[0] as usize] = [1; 2]);
    let Some((name, _)) =
        names.iter().zip(sides).find(|(name, sides)| !sides.contains(&0) && looks_numeric(name))
    else {
        return Ok(());
    };
    let ([sources, targets], name) = (columns.map(Quoted), Quoted(name));
    let cause =
        format!("{name} stands under both {sources} and {targets}, which may be two kinds of thing or one");
    Err(Fault::doubt(cause, [Remedy::TWO_MODE, Remedy::ONE_MODE].map(|remedy| vec![remedy])))
}

/// A table that has been read.
pub(super) struct Edges<'r, 'a> {
    pub(super) head: &'r Head<'a>,
    pub(super) roles: &'r Roles,
    pub(super) parts: &'r [Part<'a>],
    pub(super) names: &'r Names,
}

impl Edges<'_, '_> {
    pub(super) fn ends(&self) -> impl Iterator<Item = &[u32; 2]> + Clone {
        self.parts.iter().flat_map(|part| &part.ends)
    }

    pub(super) fn columns(&self) -> [&str; 2] {
        self.roles.ends.map(|end| self.head.name(end))
    }

    /// A table in which each row lacks an end has lost a column, or is read by the wrong ones.
    pub(super) fn refuse_lack_of_edges(&self) -> Result<(), Fault> {
        let (lone, all) = self
            .parts
            .iter()
            .fold((0, 0), |(lone, all), part| (lone + part.tally.lone_ends, all + part.ends.len()));
        if lone == 0 || lone < all {
            return Ok(());
        }
        let message = format!(
            "no row has a name in both {}; fill them in, or pick other columns",
            self.head.titles(&self.roles.ends)
        );
        Err(Fault::new(ReadErrorKind::Malformed, message))
    }

    /// Whether the first row, which was read as an edge, is a header. It is refused if it may be.
    pub(super) fn starts_with_header(&self) -> Result<bool, Fault> {
        let Some(row) = self.head.sample.first() else { return Ok(false) };
        let count = self.parts.iter().map(|part| part.ends.len()).sum::<usize>().saturating_sub(1);
        if self.head.starts_apart {
            let sides = count_sides(self.ends(), self.names);
            let is_apart =
                |ends: &&[u32; 2]| sides[ends[0] as usize] == [1, 0] && sides[ends[1] as usize] == [0, 1];
            // Codes with digits in them are names of vertices more often than of columns.
            let is_clear = count >= ROWS_FOR_HEADER
                && !self.ends().skip(1).any(|ends| is_apart(&ends))
                && !row.iter().any(|cell| cell.raw.contains(char::is_numeric));
            return if is_clear { Ok(true) } else { Err(header_doubt(row)) };
        }
        let numbers = Vec::from_iter(row.iter().map(|cell| cell.raw.parse::<usize>().ok()));
        match numbers[..] {
            // Read as an edge, the row has added up to two vertices.
            [Some(vertices), Some(edges)]
                if edges == count
                    && count >= MOST_EDGES_BY_CHANCE
                    && vertices.saturating_add(2) >= self.names.len() =>
            {
                let cause = "the first row may be an edge, or the numbers of vertices and edges";
                Err(Fault::doubt(cause, [Remedy::NO_HEADER, Remedy::HEADER].map(|remedy| vec![remedy])))
            }
            _ => Ok(false),
        }
    }

    /// Whether a comment starts with a vertex such as `#rust`, and so is an edge. One that may be is refused.
    pub(super) fn has_marked_edges(&self) -> Result<bool, Fault> {
        let (head, delimiter) = (self.head, self.head.body.delimiter);
        let is_vertex = |name: &str| {
            ["", SIDES[0], SIDES[1]].iter().any(|side| self.names.find(&[side, name].concat()).is_some())
        };
        let has_shape = |row: &[Cell<'_>]| {
            let is_alike = |(column, cell): (usize, &Cell<'_>)| {
                !head.column(column).is_numeric() || looks_numeric(cell.raw)
            };
            row.len() == head.width && row.len() > 1 && row.iter().enumerate().all(is_alike)
        };
        let mut doubtful = None;
        for &line in self.parts.iter().flat_map(|part| &part.comments) {
            let [whole, bare] =
                [line, line.trim_start_matches(['#', '%'])].map(|line| Rows::cells_of(line, delimiter));
            if whole.len() == head.width.max(2)
                && is_vertex(whole[0].raw)
                && (is_tagged(line) || delimiter != Delimiter::SPACE)
            {
                return Ok(true);
            } else if doubtful.is_none() && has_shape(&bare) {
                let known = self
                    .roles
                    .ends
                    .iter()
                    .filter(|&&end| bare.get(end).is_some_and(|cell| is_vertex(cell.raw)))
                    .count();
                // A hashtag, or a name before a weight, may have no other edge.
                let needed =
                    if is_tagged(line) || delimiter != Delimiter::SPACE && head.width > 2 { 1 } else { 2 };
                doubtful = (known >= needed).then_some(line);
            }
        }
        doubtful.map_or(Ok(false), |line| Err(comment_doubt(line)))
    }

    /// Refuses two columns under unlisted names in which no first cell repeats, or stands in another row's second.
    pub(super) fn refuse_vertex_table(&self) -> Result<(), Fault> {
        let fewest = if is_among(&normalized(self.columns()[0]), VERTEX_NAMES) { 1 } else { 2 };
        if !are_unlisted(self.columns())
            || self.head.column(self.roles.ends[0]).has_repeats()
            || self.head.sample.len() < fewest
        {
            return Ok(());
        }
        let sides = count_sides(self.ends(), self.names);
        // A number in both columns may be a vertex in one and a label in the other.
        let is_numbered = self.head.column(self.roles.ends[0]).is_numeric();
        if sides.iter().any(|&[source, target]| source > 1 || source > 0 && target > 0 && !is_numbered) {
            return Ok(());
        }
        let cause =
            "this may be a table of vertices, not of edges, since no cell of its first column repeats";
        Err(Fault::doubt(cause, [Remedy::ends(self.roles.ends)]))
    }
}

pub(super) fn comment_doubt(line: &str) -> Fault {
    let cause = format!("{} may be a comment or an edge", Quoted(line));
    Fault::doubt(cause, [Remedy::NO_COMMENTS, Remedy::COMMENTS].map(|remedy| vec![remedy])).at(line)
}
