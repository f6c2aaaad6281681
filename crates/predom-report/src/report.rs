//! The report and its options.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use predom_graph::write_atomically;
use predom_guarantee::Audit;
use predom_hierarchy::Hierarchy;
use predom_query::Index;

use crate::data::Data;
use crate::given::Given;
use crate::{html, layout};

/// The page for one graph. Nothing is computed until it is written.
#[derive(Clone, Debug)]
#[must_use = "a report does nothing until it is written or saved"]
pub struct Report<'a> {
    hierarchy: &'a Hierarchy,
    index: &'a Index,
    title: String,
    audit: Option<&'a Audit>,
    clustering_name: String,
    cluster_labels: Vec<Option<String>>,
}

/// Why there is no [`Report`].
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// The index belongs to a different graph than the hierarchy.
    #[error("the hierarchy and the index belong to different graphs; build both from one")]
    OtherGraph,
    /// The audited clustering belongs to a different graph than the hierarchy.
    #[error("the audit and the hierarchy belong to different graphs; build both from one")]
    OtherGraphAudited,
}

impl<'a> Report<'a> {
    /// The report on a hierarchy and an index, which must be of one graph.
    pub fn new(hierarchy: &'a Hierarchy, index: &'a Index) -> Result<Report<'a>, ReportError> {
        if hierarchy.graph() != index.graph() {
            return Err(ReportError::OtherGraph);
        }
        Ok(Report {
            hierarchy,
            index,
            title: "Source communities".to_owned(),
            audit: None,
            clustering_name: "Clustering".to_owned(),
            cluster_labels: Vec::new(),
        })
    }

    /// Sets the page's heading. It is plain text, never markup.
    pub fn title(self, text: impl Into<String>) -> Report<'a> {
        Report { title: text.into(), ..self }
    }

    /// Makes the page open on the audited clustering, with the network laid out for it. Each cluster
    /// shows its tests, and marks their witnesses.
    ///
    /// ```
    /// use predom_report::{Audit, Clustering, Graph, Hierarchy, Index, Report};
    ///
    /// let path = Graph::from_edges(4, [(0, 1, 5), (1, 2, 1), (2, 3, 2)])?;
    /// let audit = Audit::new(&Clustering::from_labels(&path, |vertex| vertex.index() < 2));
    /// let (hierarchy, index) = (Hierarchy::new(&path), Index::new(&path));
    /// let report = Report::new(&hierarchy, &index)?.audit(&audit)?;
    /// let page = report.clustering_name("Teams").cluster_labels([Some("Ajax"), Some("Benfica")]).to_html();
    /// assert!(page.contains("Benfica"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn audit(self, audit: &'a Audit) -> Result<Report<'a>, ReportError> {
        if audit.clustering().graph() != self.hierarchy.graph() {
            return Err(ReportError::OtherGraphAudited);
        }
        Ok(Report { audit: Some(audit), ..self })
    }

    /// Sets the heading of the [audited](Report::audit) clustering. It is plain text.
    pub fn clustering_name(self, text: impl Into<String>) -> Report<'a> {
        Report { clustering_name: text.into(), ..self }
    }

    /// Names the [audited](Report::audit) clusters, in their order. One with no label goes by its index.
    pub fn cluster_labels(self, labels: impl IntoIterator<Item = Option<impl Into<String>>>) -> Report<'a> {
        Report { cluster_labels: labels.into_iter().map(|label| label.map(Into::into)).collect(), ..self }
    }

    /// Lays the network out, in O((n + m) log n), and writes the page.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        let _span = tracing::info_span!("report").entered();
        let mut writer = BufWriter::new(writer);
        let points = match self.audit {
            Some(audit) => layout::lay_out_clustering(audit.clustering()),
            None => layout::lay_out(self.hierarchy),
        };
        let given = self.audit.map(|audit| Given::new(audit, &self.clustering_name, &self.cluster_labels));
        html::write(&mut writer, &self.title, &Data::new(self.hierarchy, self.index, &points, given))?;
        writer.flush()
    }

    /// The page as a string, such as a notebook shows inline.
    pub fn to_html(&self) -> String {
        let mut page = Vec::new();
        self.write(&mut page).expect("memory takes every write");
        String::from_utf8(page).expect("the page is made of text")
    }

    /// Writes the page to a file. If that fails, a file already at `path` stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        write_atomically(path, |file| self.write(file))
    }
}
