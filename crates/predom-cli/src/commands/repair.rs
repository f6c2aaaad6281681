use std::io::{self, Write};

use anyhow::Result;
use clap::{ArgGroup, Args};
use predom::Cluster;
use predom::files::LabelledClustering;
use predom::parts::Change;

use crate::clusters::ClustersArgument;
use crate::input::GraphArgument;
use crate::print::clustering::{self, ClusteringOutput, Extras};
use crate::print::table::Column::{Left, Right};
use crate::print::{Room, table, text};
use crate::requirement::{self, RequirementFlags};
use crate::{messages, progress};

/// The parts of a cluster whose sizes a short table lists.
const LISTED_PARTS: usize = 8;

/// Keep the largest parts of each given cluster that have a guarantee
///
/// Clusters are split and trimmed, and never merged or grown. A vertex that fits no part is let go,
/// and is then unclustered. The result is exact. With no condition, it is that of --cohesion auto. With
/// --min-cut log10, every cluster is well connected in the sense of the Connectivity Modifier.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("given").required(true), after_help = "Examples:
  predom repair testdata/karate.csv --clusters testdata/karate-clubs.csv
  predom repair testdata/karate.csv --clusters testdata/karate-clubs.csv --min-cut log10")]
pub struct Repair {
    #[command(flatten)]
    clusters: ClustersArgument,

    #[command(flatten)]
    requirement: RequirementFlags,

    #[command(flatten)]
    output: ClusteringOutput,

    /// In a .csv or .tsv file, give the labels from before the repair, and none to a vertex that was let go
    #[arg(long, requires = "output")]
    keep_labels: bool,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Repair {
    pub fn run(&self) -> Result<()> {
        self.output.check(self.clusters.files(&self.graph))?;
        self.output.check_table("--keep-labels", self.keep_labels)?;
        let (input, given) = self.clusters.read_required(&self.graph, self.output.needs_attributes())?;
        let repair = progress::watch("repairing", |observer| {
            predom::repair_with_observer(given.clustering(), self.requirement.for_repair(), observer)
        })?;

        let label = |part: Cluster<'_>| given.label(repair.origin(part));
        let kept_labels = self.keep_labels.then(|| given.kept_by(repair.clustering()));
        if !self.output.prints_text() {
            messages::note(format_args!("repair {}", summary(&repair)));
        }
        requirement::tell(repair.advice());
        let (kept_labels, requirement) = (kept_labels.as_ref(), Some(repair.requirement()));
        let extras = Extras { label: Some(&label), kept_labels, requirement, ..Extras::default() };
        self.output.deliver_with(input, repair.clustering(), extras, |out, room| {
            writeln!(out, "Repair {}", summary(&repair))?;
            write_changes(out, &repair, &given, room)?;
            writeln!(out)?;
            clustering::write_labelled(
                out,
                repair.clustering(),
                &requirement::title(repair.requirement()),
                extras.label,
                room,
            )
        })
    }
}

fn summary(repair: &predom::Repair) -> String {
    let (original, changes) = (repair.original(), repair.changes());
    let count = original.group_count();
    let kept =
        format!("kept {} of {} whole", count - changes.len(), text::counted(count, "cluster", "clusters"));
    if changes.is_empty() {
        return kept;
    }
    let mut clauses = vec![kept];
    for verb in ["trimmed", "split", "dissolved"] {
        let count = changes.iter().filter(|change| fate(change) == verb).count();
        clauses.extend((count > 0).then(|| format!("{verb} {count}")));
    }
    let let_go = text::counted(repair.let_go_count(), "vertex", "vertices");
    let [before, after] = [original, repair.clustering()].map(|one| text::modularity(one.modularity()));
    format!("{}, and let {let_go} go; modularity {before} -> {after}", clauses.join(", "))
}

fn fate(change: &Change) -> &'static str {
    match change.parts() {
        [] => "dissolved",
        [_] => "trimmed",
        _ => "split",
    }
}

fn write_changes(
    out: &mut impl Write,
    repair: &predom::Repair,
    given: &LabelledClustering,
    room: Room,
) -> io::Result<()> {
    let row = |change: &Change| {
        let original = repair.original().cluster(change.original())?;
        let parts = change.parts().iter().filter_map(|&part| repair.clustering().cluster(part));
        let listed = if room.rows == Room::ENDLESS.rows { usize::MAX } else { LISTED_PARTS };
        let mut sizes = Vec::from_iter(parts.take(listed).map(|part| part.size().to_string())).join(", ");
        if change.parts().len() > listed {
            sizes += &format!(" and {} more", change.parts().len() - listed);
        }
        Some([
            text::label(given.label(original)?, room),
            original.size().to_string(),
            fate(change).to_owned(),
            change.let_go_count().to_string(),
            sizes,
        ])
    };
    let columns = [Left("label"), Right("size"), Left("was"), Right("let go"), Left("sizes of its parts")];
    table::write(out, columns, repair.changes().iter().take(room.rows).filter_map(row))?;
    table::write_omission(out, repair.changes().len(), "changed clusters", room)
}
