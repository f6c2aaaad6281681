//! The grades of an audited clustering's vertices, and what the page's slider keeps.

use predom_graph::{Cluster, Share, VertexId};
use predom_guarantee::Grades;
use rayon::prelude::*;
use serde::Serialize;

/// The slider goes from 0 to 1 in so many steps.
const STEPS: u128 = 100;

/// A vertex's grades are in millionths.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Graded {
    share: Vec<u32>,
    cohesion: Vec<u32>,
    rival: Vec<i64>,
    rival_share: Vec<u32>,
    doubtful: Vec<usize>,
    /// By step. At the first, nothing is repaired.
    kept_vertices: Vec<usize>,
    kept_modularity: Vec<f64>,
}

/// Six places keep the page small. They are rounded down, so a grade reaches a step of the slider just if they do.
fn millionths(share: Share) -> u32 {
    format!("{share:.6}")
        .bytes()
        .filter(u8::is_ascii_digit)
        .fold(0, |sum, digit| 10 * sum + u32::from(digit - b'0'))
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
            let rival = grades.rival(vertex, counts);
            let shares =
                [grades.share(vertex), grades.cohesion(vertex), rival.map_or(Share::ZERO, |rival| rival.1)];
            (shares.map(millionths), rival.map_or(-1, |rival| rival.0.index() as i64))
        };
        let all: Vec<_> = Vec::from_iter(clustering.graph().vertices()).par_iter().map(grade).collect();
        let [share, cohesion, rival_share] =
            [0, 1, 2].map(|at| all.iter().map(|grades| grades.0[at]).collect());
        let members = clustering.clusters().map(Cluster::size).filter(|&size| size > 1).sum();
        let repairs = grades.rungs(&steps, 0).into_iter().map(|rung| (rung.vertices(), rung.modularity()));
        let (kept_vertices, kept_modularity) =
            [(members, clustering.modularity())].into_iter().chain(repairs).unzip();
        let doubtful = grades
            .most_doubtful(members)
            .into_iter()
            .take_while(|&vertex| grades.cohesion(vertex) < Share::ONE);
        Graded {
            share,
            cohesion,
            rival: all.iter().map(|grades| grades.1).collect(),
            rival_share,
            doubtful: doubtful.map(VertexId::index).collect(),
            kept_vertices,
            kept_modularity,
        }
    }
}
