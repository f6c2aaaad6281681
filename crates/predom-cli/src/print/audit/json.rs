//! An audit for programs.

use predom::parts::{Rung, Tally};
use predom::{ClusterAudit, Share};
use serde::{Serialize, Serializer};

use super::LabelledAudit;
use crate::print::check::CheckJson;
use crate::print::grades;
use crate::print::json::{Array, Exact, Names, Printed};

#[derive(Serialize)]
struct AuditJson<C, V> {
    modularity: f64,
    unclustered: usize,
    summary: SummaryJson,
    ladder: Vec<RungJson>,
    clusters: C,
    #[serde(skip_serializing_if = "Option::is_none")]
    vertices: Option<V>,
}

#[derive(Serialize)]
struct RungJson {
    cohesion: Printed<Share>,
    vertices: usize,
    modularity: f64,
}

#[derive(Serialize)]
struct SummaryJson {
    tested: TallyJson,
    connected: TallyJson,
    well_connected: Option<TallyJson>,
    web: TallyJson,
    source: TallyJson,
    extreme: TallyJson,
}

#[derive(Serialize)]
struct TallyJson {
    clusters: usize,
    vertices: usize,
}

#[derive(Serialize)]
struct ClusterJson<'a> {
    label: &'a str,
    size: usize,
    cut: Exact,
    min_cut: Option<Exact>,
    min_cut_side: Option<Names<'a>>,
    well_connected: Option<bool>,
    #[serde(flatten)]
    check: CheckJson<'a>,
    conductance: Option<Printed<Share>>,
    web_members: usize,
}

/// Holds a cluster's tests for just as long as they are being written.
struct Entry<'a>(&'a str, ClusterAudit<'a>);

impl Serialize for Entry<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Entry(label, audit) = *self;
        let (cluster, check) = (audit.cluster(), audit.check());
        let json = ClusterJson {
            label,
            size: cluster.size(),
            cut: Exact(cluster.cut()),
            min_cut: audit.min_cut().map(|cut| Exact(cut.value())),
            min_cut_side: audit.min_cut().map(|cut| Names(cluster.graph(), cut.side())),
            well_connected: audit.is_well_connected(),
            check: CheckJson::new(cluster.graph(), &check),
            conductance: cluster.conductance().map(Printed),
            web_members: audit.web_members(),
        };
        json.serialize(serializer)
    }
}

impl LabelledAudit<'_> {
    pub fn json(self) -> impl Serialize {
        let (clustering, summary) = (self.audit.clustering(), self.summary());
        let rung = |rung: Rung| RungJson {
            cohesion: Printed(rung.cohesion()),
            vertices: rung.vertices(),
            modularity: rung.modularity(),
        };
        let tally = |tally: Tally| TallyJson { clusters: tally.clusters(), vertices: tally.vertices() };
        AuditJson {
            modularity: clustering.modularity(),
            unclustered: clustering.unclustered_count(),
            summary: SummaryJson {
                tested: tally(summary.tested()),
                connected: tally(summary.connected()),
                well_connected: summary.well_connected().map(tally),
                web: tally(summary.web()),
                source: tally(summary.source()),
                extreme: tally(summary.extreme()),
            },
            ladder: self.audit.grades().ladder(self.min_size).into_iter().map(rung).collect(),
            vertices: self
                .has_vertices
                .then(|| grades::json(self.audit.grades(), move |cluster| self.label(cluster))),
            clusters: Array(move || self.clusters().map(|(label, audit)| Entry(label, audit))),
        }
    }
}
