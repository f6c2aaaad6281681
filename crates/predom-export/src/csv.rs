//! CSV as in RFC 4180, or the same with tabs, in which a name stays one cell of text for spreadsheets too.

use std::fmt;
use std::io::{self, Write};
use std::iter::once;

use predom_cuttree::CutTree;
use predom_graph::{Clustering, Graph, VertexId};
use predom_hierarchy::Hierarchy;
use predom_io::internal::{TREE_COLUMNS, is_changed_among_numbers, needs_guard};

use crate::output::{Out, tree_edges};
use crate::{WriteError, WriteErrorKind};

/// The cells of a hierarchy's CSV, which has one for each vertex at each level: about 1 GB.
const MOST_TABLE_CELLS: u64 = 200_000_000;

/// Prints text as one cell of a CSV file.
///
/// It is bare only where no reader would trim it, split it or skip its line. What a spreadsheet would
/// run as a formula gets an apostrophe in front.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CsvCell<'a>(pub(crate) &'a str);

impl fmt::Display for CsvCell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.0;
        let guard = if needs_guard(name) { "'" } else { "" };
        let is_bare = !name.is_empty()
            && name.trim() == name
            && name.chars().all(|c| c.is_alphanumeric() || " _-.:/'()&".contains(c));
        if is_bare {
            write!(f, "{guard}{name}")
        } else {
            write!(f, "\"{guard}{}\"", name.replace('"', "\"\""))
        }
    }
}

/// Writes rows of cells that are ready to print.
pub(crate) struct Table<'a, 'b> {
    out: &'a mut Out<'b>,
    delimiter: char,
}

impl<'a, 'b> Table<'a, 'b> {
    pub(crate) fn new(
        out: &'a mut Out<'b>,
        delimiter: char,
        header: impl IntoIterator<Item: fmt::Display>,
    ) -> io::Result<Self> {
        let mut table = Table { out, delimiter };
        table.row(header).map(|()| table)
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item: fmt::Display>) -> io::Result<()> {
        for (at, cell) in cells.into_iter().enumerate() {
            if at > 0 { write!(self.out, "{}{cell}", self.delimiter) } else { write!(self.out, "{cell}") }?;
        }
        writeln!(self.out)
    }
}

pub(crate) fn tree(tree: &CutTree, delimiter: char, out: &mut Out<'_>) -> io::Result<()> {
    let mut table = Table::new(out, delimiter, TREE_COLUMNS)?;
    // Read again as a graph, a bare `NA` among numbers would be a missing end.
    let cell = |vertex| match CsvCell(tree.graph().name(vertex)).to_string() {
        cell if is_changed_among_numbers(cell.trim_start_matches('\'')) => format!("\"{cell}\""),
        cell => cell,
    };
    tree_edges(tree)
        .try_for_each(|(parent, child, weight)| table.row([cell(parent), cell(child), weight.to_string()]))
}

/// A path of 100,000 vertices has 50,001 levels, and would fill 30 GB.
pub(crate) fn refuse_oversized(hierarchy: &Hierarchy) -> Result<(), WriteError> {
    let (vertices, levels) = (hierarchy.graph().vertex_count(), hierarchy.level_count());
    if vertices as u64 * levels as u64 <= MOST_TABLE_CELLS {
        return Ok(());
    }
    let message = format!(
        "{vertices} vertices by {levels} levels are over {MOST_TABLE_CELLS} cells; \
         write a .nwk file, which holds each cluster once, or export single levels"
    );
    Err(WriteError::new(WriteErrorKind::TooLarge, message))
}

/// The column `vertex` and the `columns`, whose cells in the row of a vertex `cells` gives, each with
/// the number of columns that it fills.
pub(crate) fn by_vertex<Row: IntoIterator<Item = (String, usize)>>(
    graph: &Graph,
    columns: impl Iterator<Item: AsRef<str>>,
    cells: impl Fn(VertexId) -> Row,
    delimiter: char,
    out: &mut Out<'_>,
) -> io::Result<()> {
    let header = columns.map(|name| CsvCell(name.as_ref()).to_string());
    Table::new(out, delimiter, once("vertex".to_owned()).chain(header))?;
    graph.vertices().try_for_each(|vertex| {
        write!(out, "{}", CsvCell(graph.name(vertex)))?;
        for (mut cell, count) in cells(vertex) {
            cell.insert(0, delimiter);
            (0..count).try_for_each(|_| out.write_all(cell.as_bytes()))?;
        }
        writeln!(out)
    })
}

pub(crate) fn levels(
    columns: &[(String, &Clustering)],
    delimiter: char,
    out: &mut Out<'_>,
) -> io::Result<()> {
    let Some((_, first)) = columns.first() else { return writeln!(out, "vertex") };
    let cells =
        |vertex| columns.iter().map(move |(_, level)| (level.cluster_of(vertex).index().to_string(), 1));
    by_vertex(first.graph(), columns.iter().map(|(name, _)| name), cells, delimiter, out)
}

pub(crate) fn hierarchy(hierarchy: &Hierarchy, delimiter: char, out: &mut Out<'_>) -> io::Result<()> {
    let level_count = hierarchy.level_count();
    let cells = |vertex| {
        hierarchy.chain(vertex).map(|node| {
            let end = node.parent().map_or(level_count, |parent| parent.first_level().index());
            (node.index().to_string(), end - node.first_level().index())
        })
    };
    by_vertex(
        hierarchy.graph(),
        (0..level_count).map(|level| format!("level_{level}")),
        cells,
        delimiter,
        out,
    )
}
