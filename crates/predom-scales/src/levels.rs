//! A few nested clusterings around the best one.

use predom_graph::Cancelled;
use predom_graph::internal::parallel;
use predom_leiden::internal::Start;

use crate::ladder::Ladder;
use crate::runner::Runner;
use crate::singles::house_singles;
use crate::tuning::{DISTINCT, MOST_LEVELS};

/// The position of a rung on the ladder, and the labels of its level.
pub(crate) type Nested = (usize, Vec<u32>);

/// The levels, finest first. The best rung has these `labels`.
pub(crate) fn nest(ladder: &Ladder, runner: &Runner<'_>, labels: Vec<u32>) -> Result<Vec<Nested>, Cancelled> {
    let _span = tracing::info_span!("levels").entered();
    let (best, rungs) = (ladder.best(), distinct_rungs(ladder));
    let (coarser, finer) =
        (rungs.iter().rev().filter(|&&at| at < best), rungs.iter().filter(|&&at| at > best));
    let chain = |rungs: &mut dyn Iterator<Item = &usize>| {
        let mut levels: Vec<Nested> = Vec::new();
        for &at in rungs {
            let last = levels.last().map_or(&labels, |level| &level.1);
            let start = if at > best { Start::Within(last) } else { Start::Pieces(last) };
            let mut next = runner.run(ladder.steps[at].height, start, runner.iterations())?;
            house_singles(runner.rows(), &mut next, Some(last), usize::MAX);
            // Labels are numbered by their first members, so equal clusterings have equal labels.
            if next != *last {
                levels.push((at, next));
            }
        }
        Ok(levels)
    };
    let (finer, coarser) = parallel::join(|| chain(&mut { finer }), || chain(&mut { coarser }));
    Ok(finer?.into_iter().rev().chain([(best, labels)]).chain(coarser?).collect())
}

/// The best rung, and by falling merit those that are unlike each one taken so far. They come in the ladder's order.
fn distinct_rungs(ladder: &Ladder) -> Vec<usize> {
    let mut taken = vec![ladder.best()];
    for at in ladder.ranking().into_iter().filter(|&at| ladder.is_of_use(at)) {
        let is_unlike = |&other: &usize| other != at && ladder.agreement(at, other) < DISTINCT;
        taken.sort_by_key(|&other| other.abs_diff(at));
        if taken.len() < MOST_LEVELS && taken.iter().all(is_unlike) {
            taken.push(at);
        }
    }
    taken.sort_unstable();
    taken
}
