//! An audit as a table for spreadsheets.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use predom_graph::{Cluster, Graph, Share, VertexId};
use predom_guarantee::{Audit, Grades, Witness};

use crate::WriteError;
use crate::csv::{CsvCell, Table};
use crate::formats::by_extension;
use crate::output::{buffered, to_file};

const CLUSTER_COLUMNS: &str = "label size cut min_cut well_connected web_community source_community extreme_set \
    sources min_cut_side web_witness web_inside web_outside source_witness source_inside source_outside \
    extreme_witness extreme_inside extreme_outside cohesion conductance web_members cohesion_exact conductance_exact";
const VERTEX_COLUMNS: &str =
    "name label share cohesion rival rival_share share_exact cohesion_exact rival_share_exact";

/// Excel's cells hold 32,767 characters.
const LONGEST_LIST: usize = 32_000;

/// A table of an [`Audit`], with a row for each cluster or for each vertex.
///
/// A share stands as a decimal, which a spreadsheet can compute with, and again as a fraction in a column whose name
/// ends in `_exact`. A set of vertices is one CSV record of names within a cell, cut short at 32,000 characters.
///
/// ```
/// use predom_guarantee::Audit;
/// use predom_export::{AuditTable, Clustering, Graph};
///
/// let path = Graph::from_edges(3, [(0, 1, 3), (1, 2, 1)])?;
/// let audit = Audit::new(&Clustering::from_labels(&path, |vertex| vertex.index() < 2));
/// # let folder = tempfile::tempdir()?;
/// # let file = folder.path().join("grades.csv");
/// AuditTable::of_vertices(audit.grades()).labels([Some("pair"), None]).save(&file)?;
/// assert_eq!(std::fs::read_to_string(file)?.lines().nth(3), Some("2,,0,0,pair,1,0,0,1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct AuditTable<'a> {
    rows: Rows<'a>,
    labels: Option<Vec<Option<&'a str>>>,
}

#[derive(Clone, Copy, Debug)]
enum Rows<'a> {
    Clusters(&'a Audit),
    Vertices(&'a Grades),
}

impl<'a> AuditTable<'a> {
    /// A row for each cluster that has a label, with its tests, its witnesses and its grades.
    pub fn of_clusters(audit: &'a Audit) -> AuditTable<'a> {
        AuditTable { rows: Rows::Clusters(audit), labels: None }
    }

    /// A row for each vertex, with its grades. Its rival is one of the clusters that have a label.
    pub fn of_vertices(grades: &'a Grades) -> AuditTable<'a> {
        AuditTable { rows: Rows::Vertices(grades), labels: None }
    }

    /// Sets the label of each cluster, in their order. Unless they are set, each has its index.
    pub fn labels(self, labels: impl IntoIterator<Item = Option<&'a str>>) -> AuditTable<'a> {
        AuditTable { labels: Some(labels.into_iter().collect()), ..self }
    }

    /// An error unless the extension of `path` is `.csv` or `.tsv`, as [`AuditTable::save`] needs.
    pub fn check_path(path: impl AsRef<Path>) -> Result<(), WriteError> {
        delimiter(path.as_ref()).map(drop)
    }

    /// Writes a `.csv` or `.tsv` file. A failure leaves an older file whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), WriteError> {
        let delimiter = delimiter(path.as_ref())?;
        to_file(path.as_ref(), |file| self.write(file, delimiter))
    }

    fn write(&self, writer: &mut dyn Write, delimiter: char) -> Result<(), WriteError> {
        buffered(writer, |out| match self.rows {
            Rows::Clusters(audit) => {
                self.clusters(audit, Table::new(out, delimiter, CLUSTER_COLUMNS.split(' '))?)
            }
            Rows::Vertices(grades) => {
                self.vertices(grades, Table::new(out, delimiter, VERTEX_COLUMNS.split(' '))?)
            }
        })
    }

    fn label(&self, cluster: Cluster<'_>) -> Option<String> {
        match &self.labels {
            Some(labels) => labels.get(cluster.index())?.map(|label| CsvCell(label).to_string()),
            None => Some(cluster.index().to_string()),
        }
    }

    fn clusters(&self, audit: &Audit, mut table: Table<'_, '_>) -> io::Result<()> {
        let graph = audit.clustering().graph();
        for audit in audit.clusters() {
            let (cluster, min_cut) = (audit.cluster(), audit.min_cut());
            let Some(label) = self.label(cluster) else { continue };
            let (check, cohesion, conductance) = (audit.check(), audit.cohesion(), cluster.conductance());
            let tests = [check.web_community(), check.source_community(), check.extreme_set()];
            let mut cells = vec![label, cluster.size().to_string(), cluster.cut().to_string()];
            cells.extend([text(min_cut.map(|cut| cut.value())), text(audit.is_well_connected())]);
            cells.extend(tests.map(|test| test.is_ok().to_string()));
            cells
                .extend([check.sources(), min_cut.map_or(&[], |cut| cut.side())].map(|set| list(graph, set)));
            for witness in tests.map(Result::err) {
                cells.push(list(graph, witness.map_or(&[], Witness::subgroup)));
                cells.extend([witness.map(Witness::inside), witness.map(Witness::outside)].map(text));
            }
            cells.extend([Some(cohesion), conductance].map(|share| text(share.map(Share::to_f64))));
            cells.extend([audit.web_members().to_string(), cohesion.to_string(), text(conductance)]);
            table.row(cells)?;
        }
        Ok(())
    }

    fn vertices(&self, grades: &Grades, mut table: Table<'_, '_>) -> io::Result<()> {
        let clustering = grades.clustering();
        let labels = Vec::from_iter(clustering.clusters().map(|cluster| self.label(cluster)));
        let label = |cluster: Cluster<'_>| labels[cluster.index()].as_deref();
        clustering.graph().vertices().try_for_each(|vertex| {
            let rival = grades.rival(vertex, |cluster| label(cluster).is_some());
            let shares =
                [grades.share(vertex), grades.cohesion(vertex), rival.map_or(Share::ZERO, |rival| rival.1)];
            let [own, rival] = [Some(clustering.cluster_of(vertex)), rival.map(|rival| rival.0)]
                .map(|cluster| cluster.and_then(label).unwrap_or_default());
            let (name, [share, cohesion, rival_share]) =
                (CsvCell(clustering.graph().name(vertex)), shares.map(Share::to_f64));
            let cells: [&dyn Display; 9] =
                [&name, &own, &share, &cohesion, &rival, &rival_share, &shares[0], &shares[1], &shares[2]];
            table.row(cells)
        })
    }
}

fn delimiter(path: &Path) -> Result<char, WriteError> {
    by_extension(path, "an audit", &[("csv", ','), ("tsv", '\t')])
}

fn text(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// One cell with a record of names. The end is only counted if there is no room for it.
fn list(graph: &Graph, vertices: &[VertexId]) -> String {
    let mut record = String::new();
    for (shown, &vertex) in vertices.iter().enumerate() {
        let name = graph.name(vertex);
        let is_bare = !name.is_empty()
            && name.trim() == name
            && !name.starts_with('@')
            && !name.contains([',', '"', '\r', '\n']);
        let field = if is_bare { name.to_owned() } else { format!("\"{}\"", name.replace('"', "\"\"")) };
        if shown > 0 && record.len() + field.len() >= LONGEST_LIST {
            record += &format!(" and {} more", vertices.len() - shown);
            break;
        }
        record.extend([if shown > 0 { "," } else { "" }, &field]);
    }
    if vertices.is_empty() { record } else { CsvCell(&record).to_string() }
}
