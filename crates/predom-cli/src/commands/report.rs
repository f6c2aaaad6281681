use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::{ArgGroup, Args, ValueHint};
use predom::files::LabelledClustering;
use predom::{Audit, Found, Graph, ReadOptions, ScaleSearch, Verdict};

use crate::clusters::ClustersArgument;
use crate::failure::Misuse;
use crate::input::{self, GraphArgument, file_name};
use crate::print::text;
use crate::requirement::SearchFlags;
use crate::{destination, hint, messages, progress};

/// Write an interactive page of the communities at each scale, or of a clustering's audit
///
/// The page is one HTML file that works offline. It opens on what `predom find` gives, with a slider through the levels
/// of `predom scales`. With --clusters, --attribute or --find it opens on that clustering. It shows each cluster's audit
/// and each vertex's cohesion, and has a switch to the hierarchy and the cut tree. Figures and tables can be saved from it.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("given"), after_help = "Examples:
  predom report testdata/lesmis.csv -o lesmis.html
  predom report testdata/lesmis.csv --find --cohesion auto -o lesmis.html
  predom report testdata/karate.csv --clusters testdata/karate-clubs.csv -o karate.html")]
pub struct Report {
    /// The .html file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: PathBuf,

    /// The page's title [default: the name of the graph's file]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,

    /// Draw the vertices where this table of vertex, x and y has them, such as on a UMAP
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    positions: Option<PathBuf>,

    /// Show the hierarchy and the cut tree alone, and search for no scales
    #[arg(long, group = "given")]
    hierarchy: bool,

    /// Leave out the hierarchy and the cut tree, for a page that is smaller and sooner written
    #[arg(long, conflicts_with = "hierarchy")]
    no_hierarchy: bool,

    #[command(flatten)]
    clusters: ClustersArgument,

    /// Show the clustering that `predom find` gives, with the flags below
    #[arg(long, group = "given")]
    find: bool,

    #[command(flatten)]
    search: SearchFlags,

    #[command(flatten)]
    graph: GraphArgument,
}

impl Report {
    pub fn run(&self) -> Result<()> {
        let is_html = |extension: &_| ["html", "htm"].iter().any(|html| html.eq_ignore_ascii_case(extension));
        if self.output.extension().is_some_and(|extension| !is_html(&extension.to_string_lossy())) {
            bail!(Misuse(format!(
                "a report is a web page; give {} the extension .html",
                self.output.display()
            )));
        }
        if !self.find && self.search != SearchFlags::default() {
            bail!(Misuse(
                "--guarantee, --cohesion and the other flags of `predom find` steer a search; add --find"
                    .to_owned()
            ));
        }
        let files =
            || self.clusters.files(&self.graph).chain(self.search.files()).chain(self.positions.as_deref());
        destination::check(&self.output, files())?;
        input::check_standard_input(files())?;
        self.positions.as_deref().map_or(Ok(()), input::check_exists)?;
        self.search.check(&self.graph)?;
        let (input, given) = self.clusters.read(&self.graph, self.search.files().is_some())?;
        let positions =
            self.positions.as_deref().map(|path| self.read_positions(input.graph(), path)).transpose()?;
        let found = self
            .find
            .then(|| self.search.find(input.graph(), &self.clusters.columns.options(&self.graph, input)))
            .transpose()?;
        let clustering =
            found.as_ref().map(Found::clustering).or(given.as_ref().map(LabelledClustering::clustering));
        let audit =
            |clustering| progress::watch("auditing", |observer| Audit::with_observer(clustering, observer));
        let audit = clustering.map(audit).transpose()?;

        let hierarchy = (!self.no_hierarchy).then(|| input.hierarchy()).transpose()?;
        let mut report = match hierarchy {
            Some(hierarchy) => predom::Report::new(hierarchy, input.index()?)?,
            None => predom::Report::without_hierarchy(input.graph()),
        };
        if let Some(title) = self.title.clone().or_else(|| file_name(self.graph.path())) {
            report = report.title(title);
        }
        if let Some(audit) = &audit {
            report = report.audit(audit)?;
        } else if let Some(hierarchy) = hierarchy.filter(|_| self.hierarchy) {
            hint::on_best_level(hierarchy, "predom report");
            report = report.on_hierarchy();
        } else {
            let search = ScaleSearch::new(input.graph());
            let found = progress::watch("searching", |observer| search.run_with_observer(observer))?;
            tell_of_none(found.verdict());
            report = progress::watch("auditing", |observer| report.scales_with_observer(&found, observer))?;
        }
        if let Some(positions) = positions {
            report = report.positions(positions)?;
        }
        if let Some(found) = &found {
            report = report.guarantee(found.requirement().guarantee());
        }
        if let Some(verdict) = found.as_ref().and_then(Found::verdict) {
            tell_of_none(verdict);
            report = report.verdict(verdict);
        }
        let name = |found: &Found| match found.requirement().cohesion().and(found.clustering().cohesion()) {
            Some(cohesion) => format!("{}, of cohesion {}", self.search.title(found), text::share(cohesion)),
            None => self.search.title(found),
        };
        if let Some(name) = found.as_ref().map(name).or_else(|| self.clusters.name()) {
            report = report.clustering_name(name);
        }
        if let Some(given) = &given {
            report = report.cluster_labels(given.clustering().clusters().map(|cluster| given.label(cluster)));
        }
        let report =
            report.notes(messages::notes().into_iter().map(|note| files().fold(note, without_folder)));
        destination::save(&self.output, |path| report.save(path), |out| report.write(out))
    }

    fn read_positions(&self, graph: &Graph, path: &Path) -> Result<Vec<[f64; 2]>> {
        let (name, mut options) = (input::input_name(path), ReadOptions::new());
        if let Some(encoding) = self.graph.encoding() {
            options.encoding(encoding);
        }
        let (positions, notes) = if input::is_standard_stream(path) {
            options.read_positions(graph, io::stdin().lock(), &name)?
        } else {
            options.read_positions(
                graph,
                File::open(path).with_context(|| format!("cannot read {name}"))?,
                &name,
            )?
        };
        input::tell(&name, &notes);
        Ok(positions)
    }
}

/// A page with no patches needs a reason, and a way to get them anyway.
fn tell_of_none(verdict: Verdict) {
    if verdict == Verdict::None {
        messages::note("found no communities beyond chance; `--find --resolution 1` splits the graph anyway");
    }
}

/// The `note` with only the name of the file at `path`, since the page is for passing on.
fn without_folder(note: String, path: &Path) -> String {
    match (note.strip_prefix(&format!("{}: ", path.display())), file_name(path)) {
        (Some(text), Some(name)) => format!("{name}: {text}"),
        _ => note,
    }
}
