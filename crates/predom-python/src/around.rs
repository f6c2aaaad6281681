//! The community around a few vertices.

use predom::parts::Member;
use predom::{Around, AroundSearch, Share, VertexId};
use pyo3::prelude::*;

use crate::columns::{Positions, positions};
use crate::failure::Failure;
use crate::graph::Graph;
use crate::job::Job;

/// The members with their shares and cohesions, the cut, the conductance, the other sizes, and the stray and the loose
/// seeds.
type AroundParts =
    (Positions, Vec<String>, Vec<String>, String, Option<String>, Vec<usize>, Positions, Positions);

fn parts(around: &Around) -> AroundParts {
    let column =
        |grade: fn(&Member) -> Share| around.members().iter().map(|one| grade(one).to_string()).collect();
    let members: Vec<VertexId> = around.members().iter().map(|member| member.vertex).collect();
    (
        positions(&members),
        column(|member| member.share),
        column(|member| member.cohesion),
        around.cut().to_string(),
        around.conductance().map(|share| share.to_string()),
        around.other_sizes().to_vec(),
        positions(around.stray_seeds()),
        positions(around.loose_seeds()),
    )
}

/// `settings` has the size, the cohesion, and whether a source community is wanted.
#[pyfunction]
pub(crate) fn around(
    graph: &Graph,
    queries: Vec<Vec<usize>>,
    settings: (Option<usize>, Option<String>, bool),
    job: Job<'_>,
) -> PyResult<Vec<AroundParts>> {
    let (graph, (size, cohesion, is_source)) = (graph.0.clone(), settings);
    let parse =
        |text: String| text.parse::<Share>().map_err(|error| Failure::bad_argument("cohesion", &text, error));
    let search = AroundSearch::new(&graph).size(size).cohesion(cohesion.map(parse).transpose()?);
    job.run(move |observer| {
        let set = |seeds: Vec<usize>| seeds.into_iter().filter_map(|seed| graph.vertex_at(seed)).collect();
        let queries = Vec::from_iter(queries.into_iter().map(set));
        Ok(search.source_community(is_source).run_each(&queries, observer)?.iter().map(parts).collect())
    })
}
