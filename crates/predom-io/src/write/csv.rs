//! CSV as in RFC 4180, or the same with tabs, in which a name stays one cell of text for spreadsheets too.

use std::fmt;
use std::io::{self, Write};

use predom_cuttree::CutTree;
use predom_graph::{Graph, VertexId};
use predom_hierarchy::Hierarchy;

use super::{Out, WriteError, WriteErrorKind};
use crate::formula::needs_guard;
use crate::limits::MOST_TABLE_CELLS;

pub(crate) const TREE_COLUMNS: [&str; 3] = ["parent", "child", "weight"];

/// Prints text as one cell of a CSV file, as the exports do with names.
///
/// It is bare only where no reader would trim it, split it or skip its line. What a spreadsheet would
/// run as a formula gets an apostrophe in front.
///
/// ```
/// use predom_io::CsvCell;
///
/// assert_eq!(format!("{},{}", CsvCell("Ada"), CsvCell("=1+1")), r#"Ada,"'=1+1""#);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct CsvCell<'a>(pub &'a str);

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
pub(super) struct Table<'a, 'b> {
    out: &'a mut Out<'b>,
    delimiter: char,
}

impl<'a, 'b> Table<'a, 'b> {
    pub(super) fn new(
        out: &'a mut Out<'b>,
        delimiter: char,
        header: impl IntoIterator<Item: fmt::Display>,
    ) -> io::Result<Self> {
        let mut table = Table { out, delimiter };
        table.row(header).map(|()| table)
    }

    pub(super) fn row(&mut self, cells: impl IntoIterator<Item: fmt::Display>) -> io::Result<()> {
        for (at, cell) in cells.into_iter().enumerate() {
            if at > 0 { write!(self.out, "{}{cell}", self.delimiter) } else { write!(self.out, "{cell}") }?;
        }
        writeln!(self.out)
    }
}

/// `cell` gives the cell with a vertex's cluster.
pub(super) fn clustering(
    graph: &Graph,
    cell: impl Fn(VertexId) -> String,
    delimiter: char,
    out: &mut Out<'_>,
) -> io::Result<()> {
    let mut table = Table::new(out, delimiter, ["vertex", "cluster"])?;
    graph
        .vertices()
        .try_for_each(|vertex| table.row([&CsvCell(graph.name(vertex)) as &dyn fmt::Display, &cell(vertex)]))
}

pub(super) fn tree(tree: &CutTree, delimiter: char, out: &mut Out<'_>) -> io::Result<()> {
    let (cell, mut table) =
        (|vertex| CsvCell(tree.graph().name(vertex)), Table::new(out, delimiter, TREE_COLUMNS)?);
    super::tree_edges(tree).try_for_each(|(parent, child, weight)| {
        table.row([&cell(parent) as &dyn fmt::Display, &cell(child), &weight])
    })
}

/// A path of 100,000 vertices has 50,001 levels, and would fill 30 GB.
pub(super) fn refuse_oversized(hierarchy: &Hierarchy) -> Result<(), WriteError> {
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

pub(super) fn hierarchy(hierarchy: &Hierarchy, delimiter: char, out: &mut Out<'_>) -> io::Result<()> {
    let (graph, level_count) = (hierarchy.graph(), hierarchy.level_count());
    write!(out, "vertex")?;
    (0..level_count).try_for_each(|level| write!(out, "{delimiter}level_{level}"))?;
    writeln!(out)?;
    for vertex in graph.vertices() {
        write!(out, "{}", CsvCell(graph.name(vertex)))?;
        for node in hierarchy.chain(vertex) {
            let end = node.parent().map_or(level_count, |parent| parent.first_level().index());
            let cell = format!("{delimiter}{}", node.index());
            (node.first_level().index()..end).try_for_each(|_| out.write_all(cell.as_bytes()))?;
        }
        writeln!(out)?;
    }
    Ok(())
}
