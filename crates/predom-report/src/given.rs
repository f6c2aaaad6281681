//! An audited clustering: the one that was given, or a level of the scales.

use predom_graph::VertexId;
use predom_guarantee::{Audit, ClusterAudit, Guarantee};
use predom_query::Witness;
use serde::Serialize;

use crate::grades::Graded;

#[derive(Serialize)]
pub(crate) struct Given<'a> {
    name: String,
    statement: Option<String>,
    modularity: f64,
    cluster: Vec<u32>,
    label: &'a [Option<String>],
    source: Vec<i64>,
    cut: Vec<String>,
    guarantee: Option<String>,
    audits: Vec<Verdicts>,
    grades: Graded,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Verdicts {
    cohesion: String,
    conductance: Option<String>,
    min_cut: String,
    side: Vec<usize>,
    well_connected: Option<bool>,
    web: Option<Subgroup>,
    source: Option<Subgroup>,
    extreme: Option<Subgroup>,
}

#[derive(Serialize)]
struct Subgroup {
    members: Vec<usize>,
    inside: String,
    outside: String,
    candidate: i64,
}

impl<'a> Given<'a> {
    pub(crate) fn new(
        audit: &Audit,
        name: String,
        labels: &'a [Option<String>],
        guarantee: Option<Guarantee>,
    ) -> Given<'a> {
        let clustering = audit.clustering();
        let source = |audit: ClusterAudit<'_>| {
            signed(audit.cluster().source().or_else(|| audit.check().sources().first().copied()))
        };
        Given {
            name,
            statement: clustering.statement(),
            modularity: clustering.modularity(),
            cluster: clustering.labels().to_vec(),
            label: labels,
            source: audit.clusters().map(source).collect(),
            cut: clustering.clusters().map(|cluster| cluster.cut().to_string()).collect(),
            audits: audit.clusters().map_while(Verdicts::new).collect(),
            guarantee: guarantee.map(|guarantee| guarantee.to_string()),
            grades: Graded::new(audit.grades(), labels),
        }
    }
}

impl Verdicts {
    /// A single vertex has none.
    fn new(audit: ClusterAudit<'_>) -> Option<Verdicts> {
        let (min_cut, check) = (audit.min_cut()?, audit.check());
        Some(Verdicts {
            cohesion: audit.cohesion().to_string(),
            conductance: audit.cluster().conductance().map(|share| share.to_string()),
            min_cut: min_cut.value().to_string(),
            side: indices(min_cut.side()),
            well_connected: audit.is_well_connected(),
            web: check.web_community().err().map(Subgroup::new),
            source: check.source_community().err().map(Subgroup::new),
            extreme: check.extreme_set().err().map(Subgroup::new),
        })
    }
}

impl Subgroup {
    fn new(witness: &Witness) -> Subgroup {
        Subgroup {
            members: indices(witness.subgroup()),
            inside: witness.inside().to_string(),
            outside: witness.outside().to_string(),
            candidate: signed(witness.candidate()),
        }
    }
}

fn indices(vertices: &[VertexId]) -> Vec<usize> {
    vertices.iter().map(|vertex| vertex.index()).collect()
}

fn signed(vertex: Option<VertexId>) -> i64 {
    vertex.map_or(-1, |vertex| vertex.index() as i64)
}
