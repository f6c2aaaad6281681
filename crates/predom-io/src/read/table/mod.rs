//! Edge lists: tables with an edge a row.
//!
//! The dialect and the layout are guessed from the first rows. Every later row is held to them, so
//! that a wrong guess, or a name with a delimiter in it, is an error and not another graph.

pub(super) mod cells;
pub(super) mod decimal;
pub(super) mod dialect;
mod dictionary;
pub(super) mod header;
mod layout;
mod vertices;

use std::borrow::Cow;

use predom_graph::Weight;

use self::cells::{Cell, Rows};
use self::decimal::{Decimals, looks_numeric};
use self::header::is_same_row;
use self::layout::{Layout, picks_ends};
use self::vertices::Vertices;
use super::attributes::WeightChoice;
use super::draft::{Draft, missing_weight};
use super::suspicion::numbers_spelled_twice;
use super::text::{Words, line_of, split_line};
use crate::choices::{DecimalMark, Delimiter};
use crate::error::{Fault, ReadErrorKind};
use crate::formula::without_guard;
use crate::note::Note;
use crate::quoted::{Quoted, counted, quoted_list};
use crate::write::TREE_COLUMNS;

/// In a list no longer than this, the first edge often happens to count the others.
const MOST_EDGES_BY_CHANCE: usize = 12;

/// How many edges have their names looked up together.
const BATCH: usize = 256;

const SPLIT_NAME_MEND: &str = "a name with a space or the delimiter in it needs quotes, or another delimiter";

pub(super) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let options = draft.options;
    let mut rows = dialect::rows(text, options.delimiter);
    let mut cells = Vec::new();
    let Some(layout) = Layout::find(text, &rows, options)? else {
        rows.next(&mut cells)?;
        draft.guess("an edge list with no row");
        draft.count(Note::CommentedEdges, rows.commented_edges[0]);
        return Ok(());
    };
    for _ in 0..layout.skipped_rows {
        rows.next(&mut cells)?;
    }
    let konect = konect_kind(text);
    let mut reader = EdgeReader {
        layout: &layout,
        delimiter: rows.delimiter,
        is_konect: konect.is_some(),
        is_bipartite: konect == Some("bip"),
        is_exported_tree: layout.header.iter().map(|cell| cell.raw).eq(TREE_COLUMNS),
        may_split_names: layout.header.is_empty() && !layout.has_dictionaries && !picks_ends(options),
        unread_text: None,
        vertices: Vertices::for_text(text),
        names: Vec::new(),
        weights: Vec::new(),
        decimals: Decimals {
            mark: options.decimal_mark,
            rows: rows.clone(),
            column: layout.weight.unwrap_or(0),
        },
        attribute: choose_attribute(rows.clone(), &layout, draft)?,
    };
    let (mut edge_count, mut repeated_headers) = (0, 0);
    let first_edge = rows.clone();
    // Files that were joined repeat their header, but a row of numbers is an edge.
    let may_repeat = !layout.header.iter().all(|cell| looks_numeric(cell.raw));
    let is_plain = layout.is_plain() && !reader.is_bipartite;
    loop {
        if is_plain {
            edge_count += reader.read_plain_rows(&mut rows, draft)?;
        }
        if !rows.next(&mut cells)? {
            break;
        }
        if may_repeat && is_same_row(&cells, &layout.header) {
            repeated_headers += 1;
        } else {
            reader.read(&cells, draft)?;
            edge_count += 1;
        }
    }
    reader.flush(draft);
    draft.guess(format!("an edge list split at each {}", rows.delimiter));
    draft.guess(layout.describe(text, draft.has_weights(), options));
    if reader.decimals.mark == Some(DecimalMark::Comma) {
        draft.guess("decimal commas");
    }
    if reader.is_bipartite {
        draft.guess("bipartite, with L and R before the numbers of the two sides");
    }
    if repeated_headers > 0 {
        draft.guess(counted(repeated_headers, "repeat of the header", "repeats of the header"));
    }
    draft.suspect(reader.unread_text.map(|word| {
        format!(
            "left text after the two names unread, first {} on line {}; {SPLIT_NAME_MEND} \
             (--source-column and --target-column confirm the columns)",
            Quoted(word),
            line_of(text, word)
        )
    }));
    draft.suspect(numbers_spelled_twice(&reader.vertices.names));
    if layout.header.is_empty() && options.header.is_none() && !layout.has_dictionaries {
        draft.possible_header = names_among_words(first_edge.clone(), layout.ends);
    }
    if layout.header.is_empty()
        && options.header.is_none()
        && let Some(row) = starts_with_counts(first_edge, edge_count, &reader.vertices)
    {
        if edge_count > MOST_EDGES_BY_CHANCE {
            let message = "this row may be an edge, or the numbers of vertices and edges; say which with --no-header or --header";
            return Err(Fault::new(ReadErrorKind::Ambiguous, message).at(row));
        }
        draft.guess("the first row as an edge (--header skips it, if it counts the vertices and edges)");
    }
    // Above the table, `#a b` is more likely prose, and `#a,b` may be the header.
    let [above, within] = rows.commented_edges;
    let above = if layout.header.is_empty() && rows.delimiter != Delimiter::SPACE { above } else { 0 };
    draft.count(Note::CommentedEdges, above + within);
    draft.names = reader.vertices.names;
    Ok(())
}

/// KONECT files start with `% sym`, `% asym` or `% bip`, and the kind of their weights.
pub(super) fn konect_kind(text: &str) -> Option<&str> {
    Words(split_line(text).0.strip_prefix('%')?).next().filter(|kind| ["sym", "asym", "bip"].contains(kind))
}

/// The first of `edge_count` rows, if it could as well be the numbers of vertices and of edges.
fn starts_with_counts<'a>(mut rows: Rows<'a>, edge_count: usize, vertices: &Vertices) -> Option<&'a str> {
    let mut cells = Vec::new();
    rows.next(&mut cells).ok()?;
    let [n, m] = *cells else { return None };
    let (vertex_count, declared_edges): (usize, usize) = (n.raw.parse().ok()?, m.raw.parse().ok()?);
    // Read as an edge, the row has added up to two vertices.
    let fits = declared_edges > 0
        && declared_edges == edge_count - 1
        && vertex_count.saturating_add(2) >= vertices.names.len();
    fits.then_some(n.raw)
}

/// The two names in the first of the `rows`, quoted, if it holds no number.
fn names_among_words(mut rows: Rows<'_>, ends: [usize; 2]) -> Option<String> {
    let mut cells = Vec::new();
    rows.next(&mut cells).ok()?;
    let names = [cells.get(ends[0])?.text(), cells.get(ends[1])?.text()];
    (names[0] != names[1] && !cells.iter().any(|cell| looks_numeric(cell.raw))).then(|| quoted_list(names))
}

/// The key that holds the weight in networkx's dictionaries.
fn choose_attribute(
    mut rows: Rows<'_>,
    layout: &Layout<'_>,
    draft: &mut Draft<'_>,
) -> Result<Option<String>, Fault> {
    if !layout.has_dictionaries {
        return Ok(None);
    }
    let (mut choice, mut cells) = (WeightChoice::new(draft.options), Vec::new());
    while !choice.is_settled() && rows.next(&mut cells)? {
        let entries = cells.get(2).and_then(|cell| dictionary::entries(cell.raw));
        for (key, _) in entries.into_iter().flatten() {
            choice.offer(key);
        }
    }
    choice.finish(draft)
}

/// Moves a batch to the `draft`: two `ends` for each of the `weights`.
fn add_edges(ends: &[u32], weights: &mut Vec<Option<Weight>>, draft: &mut Draft<'_>) {
    for (ends, weight) in ends.chunks_exact(2).zip(weights.drain(..)) {
        draft.add_edge(ends[0], ends[1], weight);
    }
}

struct EdgeReader<'a> {
    layout: &'a Layout<'a>,
    delimiter: Delimiter,
    is_konect: bool,
    /// Whether each column numbers vertices of its own from 1.
    is_bipartite: bool,
    /// Whether this is a cut tree as it is exported, with a guard on names that look like formulas.
    is_exported_tree: bool,
    /// Whether nothing vouches for the columns, so that text after the ends may be the rest of a name.
    may_split_names: bool,
    /// The first such text that was passed over.
    unread_text: Option<&'a str>,
    vertices: Vertices,
    /// The edges whose names are still to be looked up: two names and a weight for each.
    names: Vec<Cow<'a, str>>,
    weights: Vec<Option<Weight>>,
    decimals: Decimals<'a>,
    attribute: Option<String>,
}

impl<'a> EdgeReader<'a> {
    #[inline]
    fn read(&mut self, cells: &[Cell<'a>], draft: &mut Draft<'_>) -> Result<(), Fault> {
        let ends = [self.name(cells, 0)?, self.name(cells, 1)?];
        let weight = if self.layout.has_dictionaries {
            self.weight_in_dictionary(cells, draft)?
        } else {
            self.check_width(cells)?;
            self.weight_in_column(cells).map_err(|fault| self.split_name(cells, draft).unwrap_or(fault))?
        };
        if draft.options.unweighted && self.may_split_names && self.unread_text.is_none() {
            let rest = cells.iter().skip(self.layout.ends[0].max(self.layout.ends[1]) + 1);
            self.unread_text = rest.map(|cell| cell.raw).find(|raw| !raw.is_empty() && !looks_numeric(raw));
        }
        self.names.extend(ends);
        self.weights.push(weight);
        if self.weights.len() == BATCH {
            self.flush(draft);
        }
        Ok(())
    }

    /// Reads rows for as long as they are [plain](Rows::next_plain), and gives their number.
    fn read_plain_rows(&mut self, rows: &mut Rows<'a>, draft: &mut Draft<'_>) -> Result<usize, Fault> {
        let (weighted, mut count) = (self.layout.width == 3, 0);
        let reads_weights = weighted && self.layout.weight.is_some();
        let (mut ends, mut weights) = (Vec::new(), Vec::new());
        loop {
            while weights.len() < BATCH
                && let Some((numbers, weight)) = rows.next_plain(weighted)
            {
                ends.extend(numbers);
                weights.push(if reads_weights { Some(self.decimals.weight(weight)?) } else { None });
            }
            if weights.is_empty() {
                return Ok(count);
            }
            count += weights.len();
            // Earlier rows name their vertices first.
            self.flush(draft);
            add_edges(&self.vertices.intern_numbers(&ends), &mut weights, draft);
            ends.clear();
        }
    }

    fn flush(&mut self, draft: &mut Draft<'_>) {
        add_edges(&self.vertices.intern_names(&self.names), &mut self.weights, draft);
        self.names.clear();
    }

    #[inline]
    fn name(&self, cells: &[Cell<'a>], end: usize) -> Result<Cow<'a, str>, Fault> {
        let column = self.layout.ends[end];
        match cells.get(column).filter(|cell| !cell.raw.is_empty()) {
            Some(cell) if self.is_bipartite => Ok(format!("{}{}", ["L", "R"][end], cell.raw).into()),
            Some(&cell) if self.is_exported_tree => Ok(Cell { raw: without_guard(cell.raw), ..cell }.text()),
            Some(cell) => Ok(cell.text()),
            None => Err(self.missing_name(cells, column)),
        }
    }

    #[cold]
    fn missing_name(&self, cells: &[Cell<'_>], column: usize) -> Fault {
        let message = format!(
            "an edge needs two names, but split at each {} this row has none in column {}; \
             mend or remove the row, or name another --delimiter",
            self.delimiter,
            column + 1
        );
        Fault::malformed(cells[0].raw, message)
    }

    /// The fault of a row that has text where only its place suggested a weight. To advise
    /// `--unweighted` here would lead to a graph of half names.
    #[cold]
    fn split_name(&self, cells: &[Cell<'_>], draft: &Draft<'_>) -> Option<Fault> {
        let column = self.layout.weight.filter(|_| self.may_split_names && draft.options.weight.is_none())?;
        let word = cells.get(column)?.raw;
        let message = format!(
            "split at each {} this row has {} in column {}, which is not a number for a weight; {SPLIT_NAME_MEND}; \
             if the names are whole, pick their columns with --source-column and --target-column",
            self.delimiter,
            Quoted(word),
            column + 1
        );
        (!word.is_empty() && !looks_numeric(word))
            .then(|| Fault::new(ReadErrorKind::Weight, message).at(word))
    }

    /// A row of another width than the rest may have a delimiter inside a name or a number.
    #[inline]
    fn check_width(&self, cells: &[Cell<'_>]) -> Result<(), Fault> {
        let Layout { header, width, ends, .. } = self.layout;
        let expected = if header.is_empty() { *width } else { header.len() };
        // With no header to go by, a weight right after the ends may still come and go.
        let weight_column = ends[0].max(ends[1]) + 1;
        let is_weight = |cell: &Cell<'_>| looks_numeric(cell.raw);
        if cells.len() == expected
            || self.is_konect
            || cells.get(expected..).is_some_and(|extra| extra.iter().all(|cell| cell.raw.is_empty()))
            || cells.len() < expected && (self.delimiter != Delimiter::SPACE || !header.is_empty())
            || header.is_empty()
                && cells.len().max(expected) == weight_column + 1
                && cells.get(weight_column).is_none_or(is_weight)
        {
            return Ok(());
        }
        let message = format!(
            "split at each {} this row has {} cells where {expected} are expected; \
             put quotes round a name or number with that sign in it, or name another --delimiter or --format",
            self.delimiter,
            cells.len()
        );
        Err(Fault::malformed(cells[0].raw, message))
    }

    #[inline]
    fn weight_in_column(&mut self, cells: &[Cell<'_>]) -> Result<Option<Weight>, Fault> {
        let Some(column) = self.layout.weight else { return Ok(None) };
        match cells.get(column).filter(|cell| !cell.raw.is_empty()) {
            Some(cell) => self.decimals.weight(cell.raw).map(Some),
            // A column that is empty from the start is unused, and a plain list may leave a 1 out.
            // Elsewhere an empty cell is how a data frame writes NaN.
            None if !self.layout.starts_with_weights
                || self.layout.header.is_empty() && self.delimiter == Delimiter::SPACE =>
            {
                Ok(None)
            }
            None => Err(missing_weight(cells[0].raw)),
        }
    }

    fn weight_in_dictionary(&self, cells: &[Cell<'_>], draft: &Draft<'_>) -> Result<Option<Weight>, Fault> {
        let Some(cell) = cells.get(2) else { return Ok(None) };
        let entries = dictionary::entries(cell.raw).filter(|_| cells.len() == 3).ok_or_else(|| {
            let message = format!(
                "expected attributes like {{'weight': 1}}, not {}; a name with a space needs quotes",
                Quoted(cell.raw)
            );
            Fault::malformed(cell.raw, message)
        })?;
        entries
            .into_iter()
            .find(|&(key, _)| Some(key) == self.attribute.as_deref())
            .map_or(Ok(None), |(_, value)| draft.weight(value))
    }
}
