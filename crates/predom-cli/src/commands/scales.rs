use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueHint};
use predom::ScaleSearch;
use predom::files::LevelsFormat;

use crate::input::GraphArgument;
use crate::print::{Style, scales};
use crate::{destination, messages, progress};

/// Show at which resolutions there are communities, with a few nested levels
///
/// Leiden runs on a ladder of resolutions. A rung is stable if its clusters persist when the resolution is halved or
/// doubled. The best rung, which `predom find` gives, and up to four others become levels that lie within one another.
/// The verdict says whether the best one stands out, and whether randomly rewired copies do as well.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  predom scales testdata/lesmis.csv
  predom scales testdata/lesmis.csv --max-size 10 -o levels.csv")]
pub struct Scales {
    /// Add finer levels until no cluster of the finest is larger
    #[arg(long, value_name = "N")]
    max_size: Option<NonZeroUsize>,

    /// Draw other random numbers
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Export a column for each level, as .csv or .tsv
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Scales {
    pub fn run(&self) -> Result<()> {
        let output = self.output.as_deref();
        destination::check_export(output, |path| LevelsFormat::from_path(path), [self.graph.path()])?;
        let search = ScaleSearch::new(self.graph.read()?.graph()).seed(self.seed);
        let search = self.max_size.map_or(search, |size| search.max_size(size));
        let found = &progress::watch("searching", |observer| search.run_with_observer(observer))?;

        destination::export(output, |path| {
            predom::write_levels(&found.columns(), path).map(|()| Vec::new())
        })?;
        if !self.style.prints_text(output.is_some()) {
            messages::note(format_args!("verdict: {}", scales::summary(found)));
            messages::note(format_args!("the best level is level {}", found.best_index()));
        }
        self.style.print(output.is_some(), || scales::json(found), |out, _| scales::write(out, found))
    }
}
