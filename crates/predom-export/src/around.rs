//! The community around some seeds, as a table or as a subgraph.

use std::collections::HashMap;
use std::fmt::Display;
use std::path::Path;

use predom_guarantee::Around;
use predom_io::Note;
use predom_io::internal::Kind;

use crate::csv::{CsvCell, Table};
use crate::formats::by_extension;
use crate::graphml::{Document, Own};
use crate::output::{buffered, to_file};
use crate::{WriteError, WriteOptions};

/// A format that an [`Around`] is exported in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AroundFormat {
    /// `.csv`: a row for each member, with the [columns](AroundFormat::COLUMNS). It reads back as a clustering.
    Csv,
    /// `.tsv`: as CSV, with tabs.
    Tsv,
    /// `.graphml`: the members and the edges among them, with each one's `rank`, `share` and `cohesion`.
    GraphMl,
}

impl AroundFormat {
    /// The header of a table. The cluster is 0 throughout, and each grade stands as a decimal and as a fraction.
    pub const COLUMNS: [&str; 7] =
        ["vertex", "cluster", "rank", "share", "cohesion", "share_exact", "cohesion_exact"];

    /// The format that the extension of `path` names.
    pub fn from_path(path: impl AsRef<Path>) -> Result<AroundFormat, WriteError> {
        let formats =
            [("csv", AroundFormat::Csv), ("tsv", AroundFormat::Tsv), ("graphml", AroundFormat::GraphMl)];
        by_extension(path.as_ref(), "a community", &formats)
    }
}

impl WriteOptions {
    /// Writes `around` in the [`AroundFormat`] that the extension names. A failure leaves an older file whole.
    pub fn write_around(&self, around: &Around, path: impl AsRef<Path>) -> Result<Vec<Note>, WriteError> {
        let (format, graph, mut notes) = (AroundFormat::from_path(&path)?, around.graph(), Vec::new());
        let ranked = || around.members().iter().zip(1..);
        if format == AroundFormat::GraphMl {
            let members =
                HashMap::<_, _>::from_iter(ranked().map(|(member, rank)| (member.vertex, (member, rank))));
            let own: [Own<'_>; 3] = [
                ("rank", Kind::Int, &|vertex| members[&vertex].1.to_string()),
                ("share", Kind::Double, &|vertex| members[&vertex].0.share.to_f64().to_string()),
                ("cohesion", Kind::Double, &|vertex| members[&vertex].0.cohesion.to_f64().to_string()),
            ];
            let document = Document::new(graph, self.tables_of(graph)?)?;
            let vertices = Vec::from_iter(ranked().map(|(member, _)| member.vertex));
            to_file(path.as_ref(), |file| {
                buffered(file, |out| document.subgraph(&vertices, &own, &mut notes, out))
            })?;
            return Ok(notes);
        }
        let rows = |out: &mut crate::output::Out<'_>| {
            let mut table =
                Table::new(out, if format == AroundFormat::Csv { ',' } else { '\t' }, AroundFormat::COLUMNS)?;
            ranked().try_for_each(|(member, rank): (_, usize)| {
                let (name, share, cohesion) =
                    (CsvCell(graph.name(member.vertex)), member.share, member.cohesion);
                let cells: [&dyn Display; 7] =
                    [&name, &0, &rank, &share.to_f64(), &cohesion.to_f64(), &share, &cohesion];
                table.row(cells)
            })
        };
        to_file(path.as_ref(), |file| buffered(file, rows)).map(|()| notes)
    }
}
