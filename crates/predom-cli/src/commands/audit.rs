use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgGroup, Args, ValueHint};
use predom::AuditTable;

use crate::clusters::ClustersArgument;
use crate::input::GraphArgument;
use crate::print::audit::LabelledAudit;
use crate::print::{self, Style};
use crate::{destination, progress};

/// Grade the clusters and the vertices of a given clustering
///
/// A vertex's share is the part of its ties that lie inside its cluster, and a cluster's cohesion is the least share
/// of a member. A vertex's cohesion is the highest at which a repair keeps it. Each cluster also gets its own min cut,
/// the log10 test of being well connected, and the three tests of `predom check`, each with a witness if it fails. The
/// exit code is 0 whether or not the tests are passed.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("given").required(true), after_help = "Examples:
  predom audit testdata/karate.csv --clusters testdata/karate-clubs.csv
  predom find testdata/lesmis.csv --json | predom audit testdata/lesmis.csv --clusters -")]
pub struct Audit {
    #[command(flatten)]
    clusters: ClustersArgument,

    /// Give a row for each vertex: its share, its cohesion, and its strongest rival cluster
    #[arg(long)]
    vertices: bool,

    /// Leave smaller clusters out of the summary
    #[arg(long, value_name = "N", default_value_t = 2)]
    min_size: usize,

    /// Export the table as .csv or .tsv, and print only the summary
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Audit {
    pub fn run(&self) -> Result<()> {
        let output = self.output.as_deref();
        destination::check_export(
            output,
            |path| AuditTable::check_path(path),
            self.clusters.files(&self.graph),
        )?;
        let given = &self.clusters.read_required(&self.graph, false)?.1;
        let audit = &progress::watch("auditing", |observer| {
            predom::Audit::with_observer(given.clustering(), observer)
        })?;
        let result =
            LabelledAudit { audit, given, min_size: self.min_size.max(2), has_vertices: self.vertices };

        destination::export(output, |path| result.table().save(path).map(|()| Vec::new()))?;
        if output.is_some() && !self.style.json && !self.style.all {
            return print::to_stdout(|out| result.write_summary(out));
        }
        self.style.print(
            false,
            || result.json(),
            |out, room| {
                result.write_summary(out)?;
                result.write_details(out, room)
            },
        )
    }
}
