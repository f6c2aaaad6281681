use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgGroup, Args, ValueHint};

use crate::clusters::ClustersArgument;
use crate::input::GraphArgument;
use crate::print::audit::LabelledAudit;
use crate::print::{self, Style};
use crate::{destination, progress};

/// Tell which clusters of a given clustering can be defended
///
/// Each cluster gets its own min cut, the log10 test of being well connected, and the three tests of
/// `predom check`, each with a witness if it fails. A summary comes first. The exit code is 0 whether
/// or not the tests are passed.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("given").required(true), after_help = "Examples:
  predom audit testdata/karate.csv --clusters testdata/karate-clubs.csv
  predom find testdata/lesmis.csv --json | predom audit testdata/lesmis.csv --clusters -")]
pub struct Audit {
    #[command(flatten)]
    clusters: ClustersArgument,

    /// Export a row for each cluster as .csv, and print only the summary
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
        if let Some(output) = output {
            destination::check_table(output, self.clusters.files(&self.graph))?;
        }
        let given = &self.clusters.read_required(&self.graph, false)?.1;
        let audit = &progress::watch("auditing", |observer| {
            predom::Audit::with_observer(given.clustering(), observer)
        })?;
        let result = LabelledAudit { audit, given };

        if let Some(output) = output {
            destination::to_file(output, |path| predom::write_atomically(path, |out| result.write_csv(out)))?;
            if !self.style.json && !self.style.all {
                return print::to_stdout(|out| result.write_summary(out));
            }
        }
        self.style.print(
            false,
            || result.json(),
            |out, room| {
                result.write_summary(out)?;
                result.write_clusters(out, room)
            },
        )
    }
}
