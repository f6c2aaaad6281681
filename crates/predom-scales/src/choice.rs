//! The best rung, and the verdict on it.

use predom_graph::Cancelled;
use predom_graph::internal::{Progress, parallel};
use predom_leiden::Resolution;
use predom_leiden::internal::Start;

use crate::chance::is_beyond_chance;
use crate::ladder::Ladder;
use crate::runner::Runner;
use crate::singles::house_singles;
use crate::tuning::{CLEAR, STEPS, TESTABLE_EDGES};
use crate::verdict::Verdict;

/// The one answer, without the other levels.
#[derive(Debug)]
pub struct Choice {
    pub verdict: Verdict,
    /// It is 0 for the components.
    pub resolution: Resolution,
    /// That of the best rung, even if the components have taken its place.
    pub stability: f64,
    /// Connected clusters, which are numbered from 0.
    pub labels: Vec<u32>,
}

impl Choice {
    /// The best rung gets so many further `iterations`. It advances `progress` by the [`STEPS`].
    pub fn new(runner: &Runner<'_>, iterations: usize, progress: &Progress<'_>) -> Result<Choice, Cancelled> {
        Choice::on(&Ladder::new(runner, progress)?, runner, iterations, progress)
    }

    pub(crate) fn on(
        ladder: &Ladder,
        runner: &Runner<'_>,
        iterations: usize,
        progress: &Progress<'_>,
    ) -> Result<Choice, Cancelled> {
        let best = ladder.best();
        let (step, stability) = (&ladder.steps[best], ladder.stability(best));
        let iterations = (iterations * runner.iterations()).div_ceil(2);
        let polish = || {
            let _span = tracing::info_span!("best rung").entered();
            runner
                .run(step.height, Start::Clusters(&step.labels()), iterations)
                .inspect(|_| progress.advance(STEPS / 4))
        };
        // The same clusters may be best at several resolutions. Copies do as well where that is too low, or too high.
        let (rough, finest) = (runner.on(&ladder.graph), ladder.finest_like(best));
        let is_beyond = || {
            Ok(is_beyond_chance(&rough, finest)?
                || (finest.height > step.height && is_beyond_chance(&rough, step)?))
        };
        let (labels, is_beyond) = parallel::join(polish, is_beyond);
        let verdict = match is_beyond? {
            true if stability >= CLEAR => Verdict::Clear,
            true => Verdict::Diffuse,
            false if runner.graph.edge_count() < TESTABLE_EDGES => Verdict::Untested,
            false => Verdict::None,
        };
        let (resolution, mut labels) = match verdict {
            Verdict::None => (Resolution::ZERO, labels.map(|_| runner.rows().components().0)?),
            _ => (runner.resolution(step.height), labels?),
        };
        house_singles(runner.rows(), &mut labels, None, usize::MAX);
        progress.advance(STEPS / 4);
        Ok(Choice { verdict, resolution, stability, labels })
    }
}
