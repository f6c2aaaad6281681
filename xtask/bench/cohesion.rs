//! What an automatic cohesion reaches, and how well cohesion tells the vertices that are misplaced.

use std::collections::HashMap;
use std::time::Instant;

use anyhow::Result;
use predom_guarantee::{Audit, Clustering, Grades, LeastCohesion, Resolution, Share, VertexId, find, repair};
use predom_io::LabelledClustering;

use crate::classes::ratio;
use crate::inputs::Input;
use crate::peers::{Driver, PeerOptions};
use crate::quality::{classes_file, leiden_clustering, read_classes};
use crate::table::Column::Number;
use crate::table::{self, ABSENT, Table};
use crate::targets::Plan;
use crate::timing::Timer;

pub fn print(timer: &Timer<'_>, inputs: &[Input], options: &PeerOptions) -> Result<()> {
    let leiden = Driver::python("quality.py", "igraph", options).map_err(anyhow::Error::msg)?;
    println!(
        "\nLeiden is the best of five seeded runs of igraph {}. `repair` and `find` are the cohesions that `auto` gives.\n\
         The other columns grade Leiden's clustering. A vertex is misplaced if it is not of its cluster's commonest class.\n",
        leiden.version
    );
    let titles = ["repair", "find", "AUC of cohesion", "AUC of share", "misplaced", "of the lowest tenth"];
    let table = Table::start(inputs.iter().map(|input| &input.name), &titles.map(Number));
    let cell = |value: Option<f64>| value.map_or(ABSENT.into(), |value| format!("{value:.2}"));
    let mut rows = Vec::new();
    for input in inputs {
        let graph = input.graph()?;
        let given = leiden_clustering(&graph, &leiden, timer)?;
        let auto = [
            repair(&given, LeastCohesion::AUTO)?.clustering().clone(),
            find(&graph, LeastCohesion::AUTO, Resolution::ONE)?,
        ];
        let mut row = Vec::from_iter(auto.map(|clustering| clustering.cohesion().map(Share::to_f64)));
        let classes = classes_file(input).map(|path| read_classes(&graph, path)).transpose()?;
        row.extend(classes.map_or([None; 4], |classes| signs(&given, &classes)));
        table.row(input, row.iter().copied().map(cell));
        rows.push(row);
    }
    let mean = |column: usize| {
        let values = Vec::from_iter(rows.iter().filter_map(|row| row[column]));
        ratio(values.iter().sum(), values.len() as f64)
    };
    table.summary("mean", (0..titles.len()).map(mean).map(cell));
    Ok(())
}

/// The last four columns.
fn signs(clustering: &Clustering, classes: &LabelledClustering) -> [Option<f64>; 4] {
    let (grades, mut known) = (Grades::new(clustering), Vec::new());
    for cluster in clustering.clusters().filter(|cluster| cluster.size() > 1) {
        let class =
            |&member: &VertexId| Some((member, classes.label(classes.clustering().cluster_of(member))?));
        let (members, mut counts) =
            (Vec::from_iter(cluster.members().iter().filter_map(class)), HashMap::new());
        members.iter().for_each(|&(_, class)| *counts.entry(class).or_insert(0) += 1);
        let commonest = counts.into_iter().map(|(class, count)| (count, class)).max().map(|most| most.1);
        known.extend(members.into_iter().map(|(member, class)| (member, Some(class) != commonest)));
    }
    let misplaced =
        |some: &[(VertexId, bool)]| ratio(some.iter().filter(|one| one.1).count() as f64, some.len() as f64);
    let [by_cohesion, by_share] = [Grades::cohesion, Grades::share].map(|grade| {
        area_under_curve(
            known.iter().map(|&(vertex, is_misplaced)| (grade(&grades, vertex), is_misplaced)).collect(),
        )
    });
    known.sort_by_cached_key(|&(vertex, _)| (grades.cohesion(vertex), grades.share(vertex)));
    [by_cohesion, by_share, misplaced(&known), misplaced(&known[..known.len() / 10])]
}

/// The chance that a misplaced vertex has a lower grade than another, where a tie counts half.
fn area_under_curve(mut graded: Vec<(Share, bool)>) -> Option<f64> {
    graded.sort_unstable();
    let (mut misplaced, mut others, mut wins) = (0.0, 0.0, 0.0);
    for ties in graded.chunk_by(|one, other| one.0 == other.0) {
        let count = ties.iter().filter(|one| one.1).count() as f64;
        wins += (ties.len() as f64 - count) * (misplaced + count / 2.0);
        (misplaced, others) = (misplaced + count, others + ties.len() as f64 - count);
    }
    ratio(wins, misplaced * others)
}

/// The calls alone: the grades with their ladder beside the audit, and their growth.
pub fn speed(Plan { timer, inputs, vertices, weights, .. }: Plan<'_>) -> Result<()> {
    println!(
        "These are times of the library's calls. The grades include the ladder, and the audit includes both. The\n\
         clusters are Leiden's, or one of all vertices but each tenth. Growth is that from a family at n/10.\n"
    );
    let best = |call: &dyn Fn()| {
        (0..3 * timer.runs)
            .map(|_| {
                let start = Instant::now();
                call();
                start.elapsed().as_secs_f64()
            })
            .fold(f64::MAX, f64::min)
    };
    let grade = |clustering: &Clustering| best(&|| drop(Grades::new(clustering).ladder(2)));
    let clusterings = |input: &Input| {
        let graph = input.graph()?;
        let giant = Clustering::from_labels(&graph, |vertex| vertex.index() % 10 == 0);
        anyhow::Ok([predom_leiden::Leiden::new(&graph).run(), giant])
    };
    let large = inputs.all(vertices, &[weights])?;
    let table = Table::start(
        large.iter().map(|input| &input.name),
        &["audit", "grades", "growth", "one giant", "its growth"].map(Number),
    );
    for input in &large {
        let ours = clusterings(input)?;
        let (audit, times) =
            (best(&|| drop(Audit::new(&ours[0]).grades().ladder(2))), ours.each_ref().map(grade));
        let family =
            inputs.families.iter().find(|family| input.name.split(',').next() == Some(&family.name()));
        let small = family
            .map(|&family| clusterings(&inputs.generate(family, vertices / 10, weights)?))
            .transpose()?;
        let growth = |at: usize| {
            small.as_ref().map_or(ABSENT.into(), |small| format!("{:.1}×", times[at] / grade(&small[at])))
        };
        table.row(
            input,
            [table::time(audit), table::time(times[0]), growth(0), table::time(times[1]), growth(1)],
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ties_count_half() {
        let graded =
            vec![(Share::ZERO, true), (Share::HALF, true), (Share::HALF, false), (Share::ONE, false)];
        assert_eq!(area_under_curve(graded), Some(3.5 / 4.0));
    }
}
