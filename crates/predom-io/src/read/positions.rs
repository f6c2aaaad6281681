//! Where to draw each vertex: a table of vertex, x and y.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::io::Read;

use predom_graph::Graph;

use super::clustering::known::Known;
use super::draft::Draft;
use super::table::cells::{Cell, Row, usual_width};
use super::table::names::column_named;
use crate::clustering_options::ClusteringOptions;
use crate::error::{Fault, ReadError, ReadErrorKind};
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
        let mut options = ClusteringOptions::new();
        options.text.encoding = self.encoding;
        let (known, mut draft) = (Known { graph, options: &options }, Draft::new(&options.text));
        let text = known.load(&mut reader, &mut draft);
        let positions =
            text.and_then(|text| parse(&text, known, &mut draft).map_err(|fault| fault.locate(&text)));
        Ok((positions.map_err(|fault| fault.in_file(name))?, draft.into_notes()))
    }
}

fn number(cell: &Cell<'_>) -> Option<f64> {
    cell.raw.replace(',', ".").replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite())
}

/// The number of rows of title and header, the column of the vertices if there is one, and those of x and y.
fn find_columns(top: &[Row<'_>], known: Known<'_>) -> Option<(usize, Option<usize>, [usize; 2])> {
    let axes = |row: &Row<'_>| Some([column_named(row, "x")?, column_named(row, "y")?]);
    // pandas leaves its index unnamed, and numbers the columns that have no name.
    let is_entry = |row: &Row<'_>| {
        !row[0].raw.is_empty()
            && (row.iter().filter_map(number).count() > 1 || row.iter().any(|cell| known.has(&cell.text())))
    };
    let first = top.iter().position(is_entry)?;
    let skipped = first
        + usize::from(axes(&top[first]).is_some() && !top[first].iter().any(|cell| number(cell).is_some()));
    let (header, body) = (top[..skipped].last(), &top[skipped..]);
    let width = usual_width(body);
    // R's `write.table` has no cell for the names of the rows.
    let named = header
        .and_then(|header| Some(axes(header)?.map(|column| column + usize::from(header.len() + 1 == width))));
    let cells = |column: usize| body.iter().filter_map(move |row| row.get(column));
    let vertices = |column: usize| {
        HashSet::<u32>::from_iter(cells(column).filter_map(|cell| known.find(cell.text()))).len()
    };
    let others =
        (0..width).filter(|column| named.map_or(column + 2 < width, |named| !named.contains(column)));
    let is_index = |column: usize| column == 0 && header.is_some_and(|header| header[0].raw.is_empty());
    let vertex = others.min_by_key(|&column| (Reverse(vertices(column)), is_index(column)));
    // Two columns are no x and y if the first is a list of the vertices.
    if named.is_none() && vertex.is_none() && vertices(0) == body.len() {
        return None;
    }
    let mut numeric = (vertex.map_or(0, |column| column + 1)..width)
        .filter(|&column| cells(column).any(|cell| number(cell).is_some()));
    Some((skipped, vertex, named.or_else(|| Some([numeric.next()?, numeric.next()?]))?))
}

fn parse(text: &str, known: Known<'_>, draft: &mut Draft<'_>) -> Result<Vec<[f64; 2]>, Fault> {
    let (rows, graph) = (known.rows(text), known.graph);
    let Some((skipped, vertex, coordinates)) = find_columns(&rows.checked_sample()?, known) else {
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
    let (mut rows, mut cells) = (rows.skipping(skipped)?, Vec::new());
    let (mut positions, mut count, mut unknown) = (vec![None; graph.vertex_count()], 0, 0);
    while rows.next(&mut cells)? {
        let refuse = |message: String| Err(Fault::malformed(cells[0].raw, message));
        let at = vertex.map_or(Some(count), |column| known.find(cells.get(column)?.text()));
        count += 1;
        let Some((at, position)) = at.and_then(|at| Some((at, positions.get_mut(at as usize)?))) else {
            if vertex.is_none() {
                return refuse("there are more rows than vertices; add a column of their names".to_owned());
            }
            unknown += 1;
            continue;
        };
        let name = Quoted(graph.names().get(at));
        let [Some(x), Some(y)] = coordinates.map(|column| cells.get(column).and_then(number)) else {
            return refuse(format!("{name} needs two finite numbers as its position; mend the row"));
        };
        if position.replace([x, y]).is_some_and(|earlier| earlier != [x, y]) {
            return refuse(format!("{name} has a second position here; keep one"));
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
