use std::io::Write;

use anyhow::Result;
use clap::Args;
use predom::Witness;

use crate::input::GraphArgument;
use crate::list::{List, Lookup};
use crate::print::check::{CheckJson, sentence};
use crate::print::table::Column::Left;
use crate::print::{Style, table, text};
use crate::progress;

/// Test whether a set is a web community, an extreme set or a source community
///
/// Each test asks some subgroups to be tied more strongly to the rest of the set than to the
/// outside: the single members, all subgroups, or those without the source. A failed test names a
/// subgroup that would rather leave. The cohesion is the least share that a member has of its ties inside, and is
/// above 1/2 for a web community. The exit code is 0 either way.
#[derive(Debug, Args)]
#[command(after_help = "Example:
  predom check testdata/lesmis.csv --set Myriel,MlleBaptistine,MmeMagloire")]
pub struct Check {
    /// The set: names as in a,b,"c, d", or @FILE with a name a line
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    set: String,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Check {
    pub fn run(&self) -> Result<()> {
        let list = List::read("--set", &self.set, &self.graph)?;
        let graph = self.graph.read()?.graph();
        let set = list.set(&Lookup::new(graph))?;
        let check =
            progress::watch("testing", |observer| predom::Check::with_observer(graph, &set, observer))?;

        let json = || CheckJson::new(graph, &check);
        self.style.print(false, json, |out, room| {
            let size = text::counted(set.len(), "vertex", "vertices");
            writeln!(out, "{size}, cut {}, cohesion {}", graph.cut(&set), text::share(check.cohesion()))?;
            let row = |test: &str, outcome: Result<(), &Witness>, evidence: String| match outcome {
                Ok(()) => [test.to_owned(), "yes".to_owned(), evidence],
                Err(witness) => [test.to_owned(), "no".to_owned(), sentence(graph, witness, room)],
            };
            let sources = format!("sources: {}", text::list(graph, check.sources(), room));
            let rows = [
                row("web community", check.web_community(), String::new()),
                row("extreme set", check.extreme_set(), String::new()),
                row("source community", check.source_community(), sources),
            ];
            table::write(out, [Left(""); 3], rows)
        })
    }
}
