//! The grades of the audited clustering's vertices, and what the page's slider keeps.

use predom_graph::{Cluster, Share, VertexId};
use predom_guarantee::Grades;
use rayon::prelude::*;
use serde::Serialize;

/// The slider goes from 0 to 1 in so many steps.
const STEPS: u128 = 100;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Graded {
    share: Vec<f64>,
    cohesion: Vec<f64>,
    /// The last step at which a repair keeps each vertex. Unlike the decimals, it is exact.
    last_step: Vec<u8>,
    rival: Vec<i64>,
    rival_share: Vec<f64>,
    /// By step. At the first, nothing is repaired.
    kept_vertices: Vec<usize>,
    kept_modularity: Vec<f64>,
}

/// Six places are enough for the eye and for a plot, and keep the page small.
fn decimal(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}

impl Graded {
    /// A cluster of one is a rival only if it has one of the `labels`.
    pub(crate) fn new(grades: &Grades, labels: &[Option<String>]) -> Graded {
        let clustering = grades.clustering();
        let steps = Vec::from_iter((1..=STEPS).filter_map(|step| Share::new(step, STEPS).ok()));
        let counts = |cluster: Cluster<'_>| {
            cluster.size() > 1 || labels.get(cluster.index()).is_some_and(Option::is_some)
        };
        let grade = |&vertex: &VertexId| {
            let rival = grades.rival_among(vertex, counts);
            let shares =
                [grades.share(vertex), grades.cohesion(vertex), rival.map_or(Share::ZERO, |rival| rival.1)];
            let last_step = steps.partition_point(|&step| step <= shares[1]) as u8;
            (
                shares.map(|share| decimal(share.to_f64())),
                last_step,
                rival.map_or(-1, |rival| rival.0.index() as i64),
            )
        };
        let all: Vec<_> = Vec::from_iter(clustering.graph().vertices()).par_iter().map(grade).collect();
        let [share, cohesion, rival_share] =
            [0, 1, 2].map(|at| all.iter().map(|grades| grades.0[at]).collect());
        let members = clustering.clusters().map(Cluster::size).filter(|&size| size > 1).sum();
        let repairs =
            grades.rungs(&steps, 0).into_iter().map(|rung| (rung.vertices(), decimal(rung.modularity())));
        let (kept_vertices, kept_modularity) =
            [(members, decimal(clustering.modularity()))].into_iter().chain(repairs).unzip();
        Graded {
            share,
            cohesion,
            last_step: all.iter().map(|grades| grades.1).collect(),
            rival: all.iter().map(|grades| grades.2).collect(),
            rival_share,
            kept_vertices,
            kept_modularity,
        }
    }
}
