//! Where to draw each vertex: a table of vertex, x and y.

use std::collections::HashSet;
use std::io::Read;

use predom_graph::Graph;

use super::draft::Draft;
use super::table::cells::{Cell, MARKERS, Row};
use super::table::dialect;
use super::table::vocabulary::column_named;
use super::{as_text, load};
use crate::error::{Fault, ReadError, ReadErrorKind};
use crate::formula::without_guard;
use crate::note::Note;
use crate::options::ReadOptions;
use crate::quoted::{Quoted, counted};

impl ReadOptions {
    /// The x and y of each vertex of `graph`, from a table. `name` stands for it in errors. Of the options,
    /// only the encoding counts.
    ///
    /// The coordinates are the columns `x` and `y`, or else the first two of numbers after the vertices. Two
    /// columns alone are in the graph's order. A row for a vertex that the graph lacks is passed over, with a note.
    ///
    /// ```
    /// use predom_io::ReadOptions;
    ///
    /// let (graph, _) = ReadOptions::new().read("a b".as_bytes(), "pair.txt")?;
    /// let table = "cell,UMAP_1,UMAP_2\nb,1.5,-2\na,0,0";
    /// assert_eq!(ReadOptions::new().read_positions(&graph, table.as_bytes(), "umap.csv")?.0, [[0.0, 0.0], [1.5, -2.0]]);
    /// # Ok::<(), predom_io::ReadError>(())
    /// ```
    pub fn read_positions(
        &self,
        graph: &Graph,
        mut reader: impl Read,
        name: &str,
    ) -> Result<(Vec<[f64; 2]>, Vec<Note>), ReadError> {
        let options = ReadOptions {
            encoding: self.encoding,
            keeps_remedies: self.keeps_remedies,
            ..ReadOptions::new()
        };
        let mut draft = Draft::new(&options);
        let text = load::load(&mut reader, None).and_then(|loaded| as_text(loaded, &mut draft));
        let positions =
            text.and_then(|text| parse(&text, graph, &mut draft).map_err(|fault| fault.locate(&text)));
        Ok((positions.map_err(|fault| fault.in_file(name))?, draft.into_notes()))
    }
}

fn number(cell: &Cell<'_>) -> Option<f64> {
    cell.raw.replace(',', ".").replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite())
}

fn vertex_in(cell: &Cell<'_>, graph: &Graph) -> Option<u32> {
    let name = cell.text();
    graph.names().find(&name).or_else(|| graph.names().find(without_guard(&name)))
}

struct Columns {
    /// The rows of title and header.
    skipped_rows: usize,
    vertex: Option<usize>,
    coordinates: [usize; 2],
}

impl Columns {
    fn find(sample: &[Row<'_>], graph: &Graph) -> Option<Columns> {
        // pandas leaves its index unnamed, and numbers the columns that have no name.
        let is_entry = |row: &Row<'_>| !row[0].raw.is_empty() && row.iter().filter_map(number).count() >= 2;
        let skipped_rows = sample.iter().position(is_entry)?;
        let (header, body) = (sample[..skipped_rows].last(), &sample[skipped_rows..]);
        let width = body[0].len();
        // R's `write.table` has no cell for the names of the rows.
        let named = |name| {
            header
                .and_then(|header| Some(column_named(header, name)? + usize::from(header.len() + 1 == width)))
        };
        let named = named("x").zip(named("y")).map(<[usize; 2]>::from);
        let known = |column: usize| body.iter().filter_map(|row| vertex_in(row.get(column)?, graph)).count();
        let others =
            (0..width).filter(|column| named.map_or(column + 2 < width, |named| !named.contains(column)));
        let vertex = others.min_by_key(|&column| {
            (
                std::cmp::Reverse(known(column)),
                header.is_some_and(|header| header[0].raw.is_empty()) && column == 0,
            )
        });
        // Two columns are no x and y if the first is a list of the vertices.
        let first = || HashSet::<u32>::from_iter(body.iter().filter_map(|row| vertex_in(&row[0], graph)));
        if named.is_none() && vertex.is_none() && first().len() == body.len() {
            return None;
        }
        let mut numeric = (vertex.map_or(0, |column| column + 1)..width)
            .filter(|&column| number(&body[0][column]).is_some());
        let coordinates = named.or_else(|| Some([numeric.next()?, numeric.next()?]))?;
        Some(Columns { skipped_rows, vertex, coordinates })
    }
}

fn parse(text: &str, graph: &Graph, draft: &mut Draft<'_>) -> Result<Vec<[f64; 2]>, Fault> {
    let mut rows = dialect::rows(text, None);
    rows.tags_are_names =
        MARKERS.map(|marker| graph.names().iter().any(|name| name.starts_with(char::from(marker))));
    let Some(Columns { skipped_rows, vertex, coordinates }) = Columns::find(&rows.checked_sample()?, graph)
    else {
        return Err(Fault::malformed(text, "no row has two coordinates; give a table of vertex, x and y"));
    };
    let place = vertex.map_or("in the graph's order".to_owned(), |column| {
        format!("of the vertices in column {}", column + 1)
    });
    draft.guess(format!(
        "positions {place}, with x in column {} and y in column {}",
        coordinates[0] + 1,
        coordinates[1] + 1
    ));
    let (mut rows, mut cells) = (rows.skipping(skipped_rows)?, Vec::new());
    let (mut positions, mut count, mut unknown) = (vec![None; graph.vertex_count()], 0, 0);
    while rows.next(&mut cells)? {
        let at = vertex.map_or(Some(count), |column| vertex_in(cells.get(column)?, graph));
        count += 1;
        let Some((at, position)) = at.and_then(|at| Some((at, positions.get_mut(at as usize)?))) else {
            if vertex.is_none() {
                return Err(Fault::malformed(
                    cells[0].raw,
                    "there are more rows than vertices; add a column of their names",
                ));
            }
            unknown += 1;
            continue;
        };
        let name = Quoted(graph.names().get(at));
        let [Some(x), Some(y)] = coordinates.map(|column| cells.get(column).and_then(number)) else {
            return Err(Fault::malformed(
                cells[0].raw,
                format!("{name} needs two finite numbers as its position; mend the row"),
            ));
        };
        if position.replace([x, y]).is_some_and(|earlier| earlier != [x, y]) {
            return Err(Fault::malformed(
                cells[0].raw,
                format!("{name} has a second position here; keep one"),
            ));
        }
    }
    draft.count(Note::UnknownSkipped, unknown);
    if let Some(first) = positions.iter().position(Option::is_none) {
        let missing = counted(
            positions.iter().filter(|position| position.is_none()).count(),
            "vertex has",
            "vertices have",
        );
        let message = format!(
            "{missing} no position, first {}; add a row for each",
            Quoted(graph.names().get(first as u32))
        );
        return Err(Fault::new(ReadErrorKind::Malformed, message));
    }
    Ok(positions.into_iter().flatten().collect())
}
