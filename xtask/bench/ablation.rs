//! What each heuristic of the search is worth: the objective that is lost when it is switched off.

use anyhow::Result;
use predom_guarantee::{
    Graph, Guarantee, Heuristic, LeastCohesion, LeastCut, Objective, Requirement, Search, Share,
};

use crate::inputs::Input;

const SEEDS: u64 = 3;

pub fn print(inputs: &[Input]) -> Result<()> {
    use Heuristic::*;
    let (cpm, modularity) = (Objective::Cpm("0.01".parse()?), Objective::default());
    let large = Requirement::new(Guarantee::Connected).with_min_cut(LeastCut::LOG10).with_min_size(11);
    let jobs: [(&str, Requirement, Objective, &[Heuristic]); 5] = [
        (
            "web",
            Guarantee::Web.into(),
            modularity,
            &[Groups, Coarsening, Prices, Absorption, Crossover, Rounds, Overtime, Variation],
        ),
        ("a cohesion of 3/4", Share::new(3, 4)?.into(), modularity, &[Coarsening]),
        ("source", Guarantee::Source.into(), modularity, &[Cores, Rounds]),
        ("log10, 11, CPM", large, cpm, &[Pieces, Merging, Rounds]),
        ("auto", LeastCohesion::AUTO.into(), modularity, &[Strengthening]),
    ];
    println!(
        "\nThe change of the objective, or for `auto` of the cohesion. Each is a mean over {SEEDS} seeds.\n"
    );
    println!("| search | without | mean | worst | on |\n| --- | --- | ---: | ---: | --- |");
    let graphs = inputs.iter().map(Input::graph).collect::<Result<Vec<_>>>()?;
    for (name, requirement, objective, heuristics) in jobs {
        // There is no value where `log10` refuses the weights.
        let value = |graph: &Graph, without: Option<Heuristic>| {
            let search = Search::new(graph).requirement(requirement).objective(objective);
            let values = (0..SEEDS).map(|seed| {
                let found = without.map_or(search, |one| search.without(one)).seed(seed).run().ok()?;
                match requirement.cohesion() {
                    Some(LeastCohesion::AUTO) => found.clustering().cohesion().map(Share::to_f64),
                    _ => Some(objective.value(found.clustering())),
                }
            });
            values.sum::<Option<f64>>()
        };
        let whole =
            Vec::from_iter(graphs.iter().map(|graph| value(graph, None).filter(|&value| value > 0.0)));
        for &heuristic in heuristics {
            let changes = Vec::from_iter(inputs.iter().zip(&graphs).zip(&whole).filter_map(
                |((input, graph), &whole)| {
                    Some((
                        100.0 * (whole.and_then(|whole| Some(value(graph, Some(heuristic))? / whole))? - 1.0),
                        &input.name,
                    ))
                },
            ));
            let mean = changes.iter().map(|change| change.0).sum::<f64>() / changes.len() as f64;
            if let Some((worst, graph)) = changes.iter().min_by(|one, other| one.0.total_cmp(&other.0)) {
                println!("| {name} | {heuristic:?} | {mean:+.1}% | {worst:+.1}% | {graph} |");
            }
        }
    }
    Ok(())
}
