//! The report and its options.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use predom_graph::{Cancelled, Clustering, Graph, Observer, write_atomically};
use predom_guarantee::{Audit, Guarantee};
use predom_hierarchy::Hierarchy;
use predom_query::Index;
use predom_scales::{Scales, Verdict};

use crate::data::{Data, Opening};
use crate::given::Given;
use crate::layout::Point;
use crate::scales::Audited;
use crate::{html, layout};

/// The page for one graph. It opens on the graph's scales, which it finds when it is written, unless it is told to
/// open on [other scales](Report::scales), on [a clustering](Report::audit) or on [the hierarchy](Report::on_hierarchy).
#[derive(Clone, Debug)]
#[must_use = "a report does nothing until it is written or saved"]
pub struct Report<'a> {
    graph: &'a Graph,
    /// A page may do without these.
    nested: Option<(&'a Hierarchy, &'a Index)>,
    title: String,
    subject: Option<Subject<'a>>,
    notes: Vec<String>,
    clustering_name: String,
    cluster_labels: Vec<Option<String>>,
    guarantee: Option<Guarantee>,
    verdict: Option<Verdict>,
    positions: Option<Vec<[f64; 2]>>,
}

/// What the page opens on.
#[derive(Clone, Debug)]
enum Subject<'a> {
    Scales(Audited),
    Audit(&'a Audit),
    Hierarchy(&'a Hierarchy),
}

/// Why there is no [`Report`].
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// The index belongs to a different graph than the hierarchy.
    #[error("the hierarchy and the index belong to different graphs; build both from one")]
    OtherGraph,
    /// The audited clustering belongs to a different graph than the report.
    #[error("the audit and the report belong to different graphs; build both from one")]
    OtherGraphAudited,
    /// The scales belong to a different graph than the report.
    #[error("the scales and the report belong to different graphs; build both from one")]
    OtherGraphScaled,
    /// The positions are not two finite numbers for each vertex.
    #[error("the positions need two finite numbers for each vertex; mend them")]
    Positions,
    /// The observer cancelled the audits.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl<'a> Report<'a> {
    /// The report on a hierarchy and an index, which must be of one graph.
    pub fn new(hierarchy: &'a Hierarchy, index: &'a Index) -> Result<Report<'a>, ReportError> {
        if hierarchy.graph() != index.graph() {
            return Err(ReportError::OtherGraph);
        }
        Ok(Report { nested: Some((hierarchy, index)), ..Report::without_hierarchy(hierarchy.graph()) })
    }

    /// The report that has no switch to the hierarchy and the cut tree, and so needs neither.
    pub fn without_hierarchy(graph: &'a Graph) -> Report<'a> {
        Report {
            graph,
            nested: None,
            title: "Communities".to_owned(),
            subject: None,
            notes: Vec::new(),
            clustering_name: "Clustering".to_owned(),
            cluster_labels: Vec::new(),
            guarantee: None,
            verdict: None,
            positions: None,
        }
    }

    /// Sets the page's heading. It is plain text, never markup.
    pub fn title(self, text: impl Into<String>) -> Report<'a> {
        Report { title: text.into(), ..self }
    }

    /// Sets the remarks at the foot of the page, such as how the graph was read. They are plain text.
    pub fn notes(self, notes: impl IntoIterator<Item = impl Into<String>>) -> Report<'a> {
        Report { notes: notes.into_iter().map(Into::into).collect(), ..self }
    }

    /// Makes the page open on these scales, such as those of another seed. It audits each level at once.
    ///
    /// ```
    /// use predom_report::{Graph, Hierarchy, Index, Report, ScaleSearch};
    ///
    /// let path = Graph::from_edges(4, [(0, 1, 5), (1, 2, 1), (2, 3, 5)])?;
    /// let (hierarchy, index) = (Hierarchy::new(&path), Index::new(&path));
    /// let scales = ScaleSearch::new(&path).seed(7).run();
    /// let page = Report::new(&hierarchy, &index)?.scales(&scales)?.to_html();
    /// assert!(page.contains(scales.verdict().meaning()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn scales(self, scales: &Scales) -> Result<Report<'a>, ReportError> {
        self.scales_with_observer(scales, &())
    }

    /// [`Report::scales`], which reports to `observer` and may be cancelled by it.
    pub fn scales_with_observer(
        self,
        scales: &Scales,
        observer: &dyn Observer,
    ) -> Result<Report<'a>, ReportError> {
        if scales.best().clustering().graph() != self.graph {
            return Err(ReportError::OtherGraphScaled);
        }
        Ok(Report { subject: Some(Subject::Scales(Audited::new(scales.clone(), observer)?)), ..self })
    }

    /// Makes the page one of the hierarchy and the cut tree alone, with the network laid out for their levels. A
    /// report [without them](Report::without_hierarchy) stays as it is.
    pub fn on_hierarchy(self) -> Report<'a> {
        Report { subject: self.nested.map(|nested| Subject::Hierarchy(nested.0)).or(self.subject), ..self }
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
        if audit.clustering().graph() != self.graph {
            return Err(ReportError::OtherGraphAudited);
        }
        Ok(Report { subject: Some(Subject::Audit(audit)), ..self })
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

    /// States the `verdict` of the search that found the [audited](Report::audit) clustering. With [`Verdict::None`],
    /// the page draws no patches.
    pub fn verdict(self, verdict: Verdict) -> Report<'a> {
        Report { verdict: Some(verdict), ..self }
    }

    /// Draws each vertex at its x and y, such as those of a UMAP, in place of our layout. They are in the graph's
    /// order and on any scale, and y points up.
    pub fn positions(self, positions: impl IntoIterator<Item = [f64; 2]>) -> Result<Report<'a>, ReportError> {
        let positions = Vec::from_iter(positions);
        if positions.len() != self.graph.vertex_count()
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
        let subject = match &self.subject {
            Some(subject) => subject,
            None => {
                let scales = Audited::new(Scales::new(self.graph), &());
                &Subject::Scales(scales.expect("nobody is there to cancel"))
            }
        };
        let (opening, points) = rayon::join(|| self.opening(subject), || self.points(subject));
        let data =
            Data::new(self.graph, self.nested, &points, self.positions.is_some(), opening, &self.notes);
        html::write(&mut writer, &self.title, &data)?;
        writer.flush()
    }

    fn opening(&self, subject: &Subject<'_>) -> Opening<'_> {
        match subject {
            Subject::Scales(scales) => {
                Opening::new(scales.given(), Some(scales.ladder()), Some(scales.verdict()))
            }
            Subject::Audit(audit) => {
                let given =
                    Given::new(audit, self.clustering_name.clone(), &self.cluster_labels, self.guarantee);
                Opening::new(vec![given], None, self.verdict)
            }
            Subject::Hierarchy(_) => Opening::new(Vec::new(), None, None),
        }
    }

    fn points(&self, subject: &Subject<'_>) -> Vec<Point> {
        // The layout pulls any clusters into discs, so it gets none where there are no communities.
        let lay_out = |levels: &[&Clustering], verdict| {
            layout::lay_out_levels(self.graph, if verdict == Some(Verdict::None) { &[] } else { levels })
        };
        match (&self.positions, subject) {
            (Some(positions), _) => layout::scaled(positions),
            (None, Subject::Scales(scales)) => lay_out(&scales.clusterings(), Some(scales.verdict())),
            (None, Subject::Audit(audit)) => lay_out(&[audit.clustering()], self.verdict),
            (None, Subject::Hierarchy(hierarchy)) => layout::lay_out(hierarchy),
        }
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
