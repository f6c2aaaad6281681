//! The three tests of a set, as `check` and `audit` give them.

use predom::{Check, Graph, Share, Witness};
use serde::Serialize;

use super::json::{Exact, Names, Printed};
use super::{Room, text};

#[derive(Serialize)]
pub struct CheckJson<'a> {
    web_community: bool,
    extreme_set: bool,
    sources: Names<'a>,
    witnesses: WitnessesJson<'a>,
    cohesion: Printed<Share>,
}

#[derive(Serialize)]
struct WitnessesJson<'a> {
    web_community: Option<WitnessJson<'a>>,
    extreme_set: Option<WitnessJson<'a>>,
    source_community: Option<WitnessJson<'a>>,
}

#[derive(Serialize)]
struct WitnessJson<'a> {
    subgroup: Names<'a>,
    inside: Exact,
    outside: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    candidate: Option<&'a str>,
}

impl<'a> CheckJson<'a> {
    pub fn new(graph: &'a Graph, check: &'a Check) -> CheckJson<'a> {
        CheckJson {
            web_community: check.web_community().is_ok(),
            extreme_set: check.extreme_set().is_ok(),
            sources: Names(graph, check.sources()),
            witnesses: WitnessesJson {
                web_community: witness_json(graph, check.web_community()),
                extreme_set: witness_json(graph, check.extreme_set()),
                source_community: witness_json(graph, check.source_community()),
            },
            cohesion: Printed(check.cohesion()),
        }
    }
}

fn witness_json<'a>(graph: &'a Graph, outcome: Result<(), &'a Witness>) -> Option<WitnessJson<'a>> {
    outcome.err().map(|witness| WitnessJson {
        subgroup: Names(graph, witness.subgroup()),
        inside: Exact(witness.inside()),
        outside: Exact(witness.outside()),
        candidate: witness.candidate().map(|candidate| graph.name(candidate)),
    })
}

/// What the witness itself prints, but with as many names as there is `room` for.
pub fn sentence(graph: &Graph, witness: &Witness, room: Room) -> String {
    let despite =
        witness.candidate().map(|source| format!(", even with source {}", text::name(graph, source, room)));
    format!(
        "{} would rather leave{} (ties: {} inside, {} outside)",
        text::list(graph, witness.subgroup(), room),
        despite.unwrap_or_default(),
        witness.inside(),
        witness.outside()
    )
}
