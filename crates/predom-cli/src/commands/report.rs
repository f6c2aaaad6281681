use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{ArgGroup, Args, ValueHint};
use predom::{Audit, Found, LabelledClustering};

use crate::clusters::ClustersArgument;
use crate::failure::Misuse;
use crate::input::{GraphArgument, file_name};
use crate::print::text;
use crate::requirement::SearchFlags;
use crate::{destination, hint, progress};

/// Write an interactive page of the hierarchy, the cut tree and a clustering's audit
///
/// The page is one HTML file that works offline. With --clusters, --attribute or --find it opens on that
/// clustering, and shows each cluster's audit, with its witnesses marked on the network.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("given"), after_help = "Examples:
  predom report testdata/lesmis.csv -o lesmis.html
  predom report testdata/lesmis.csv --find -o lesmis.html
  predom report testdata/karate.csv --clusters testdata/karate-clubs.csv -o karate.html")]
pub struct Report {
    /// The .html file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: PathBuf,

    /// The page's title [default: the name of the graph's file]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,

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
        destination::check(&self.output, self.clusters.files(&self.graph).chain(self.search.files()))?;
        self.search.check(&self.graph)?;
        let (input, given) = self.clusters.read(&self.graph, self.search.files().is_some())?;
        let found = self
            .find
            .then(|| self.search.find(input.graph(), &self.clusters.columns.options(&self.graph, input)))
            .transpose()?;
        let clustering =
            found.as_ref().map(Found::clustering).or(given.as_ref().map(LabelledClustering::clustering));
        let audit =
            |clustering| progress::watch("auditing", |observer| Audit::with_observer(clustering, observer));
        let audit = clustering.map(audit).transpose()?;

        let hierarchy = input.hierarchy()?;
        let mut report = predom::Report::new(hierarchy, input.index()?)?;
        if let Some(title) = self.title.clone().or_else(|| file_name(self.graph.path())) {
            report = report.title(title);
        }
        if let Some(audit) = &audit {
            report = report.audit(audit)?;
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
        destination::save(&self.output, |path| report.save(path), |out| report.write(out))?;
        if audit.is_none() {
            hint::on_best_level(hierarchy.best_level(), "predom report --find");
        }
        Ok(())
    }
}
