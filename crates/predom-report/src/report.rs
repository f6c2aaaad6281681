//! The report and its options.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use predom_graph::write_atomically;
use predom_guarantee::{Audit, Guarantee};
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
    guarantee: Option<Guarantee>,
    positions: Option<Vec<[f64; 2]>>,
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
    /// The positions are not two finite numbers for each vertex.
    #[error("the positions need two finite numbers for each vertex; mend them")]
    Positions,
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
            guarantee: None,
            positions: None,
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

    /// Says that the [audited](Report::audit) clustering was found or repaired for `guarantee`. A cluster then
    /// opens on that, in place of the first test that it fails.
    pub fn guarantee(self, guarantee: Guarantee) -> Report<'a> {
        Report { guarantee: Some(guarantee), ..self }
    }

    /// Draws each vertex at its x and y, such as those of a UMAP, in place of our layout. They are in the graph's
    /// order and on any scale, and y points up.
    pub fn positions(self, positions: impl IntoIterator<Item = [f64; 2]>) -> Result<Report<'a>, ReportError> {
        let positions = Vec::from_iter(positions);
        if positions.len() != self.hierarchy.graph().vertex_count()
            || !positions.as_flattened().iter().all(|number| number.is_finite())
        {
            return Err(ReportError::Positions);
        }
        Ok(Report { positions: Some(positions), ..self })
    }

    /// Lays the network out unless it has positions, in O((n + m) log n), and writes the page.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        let _span = tracing::info_span!("report").entered();
        let mut writer = BufWriter::new(writer);
        let points = match (&self.positions, self.audit) {
            (Some(positions), _) => layout::scaled(positions),
            (None, Some(audit)) => layout::lay_out_clustering(audit.clustering()),
            (None, None) => layout::lay_out(self.hierarchy),
        };
        let given = self
            .audit
            .map(|audit| Given::new(audit, &self.clustering_name, &self.cluster_labels, self.guarantee));
        html::write(
            &mut writer,
            &self.title,
            &Data::new(self.hierarchy, self.index, &points, self.positions.is_some(), given),
        )?;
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
