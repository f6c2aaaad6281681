//! Leiden's clusters at each power of two, as far as they are of use.
//!
//! The even rungs and the odd ones each go back to a run from single vertices. A lower rung goes on from the contracted
//! clusters of the rung two above it, and a higher one from small pieces of that run's tower. So neighbours share
//! nothing, and agree only if the graph makes them.

use std::collections::BTreeMap;
use std::sync::Arc;

use predom_graph::internal::{Names, Progress, parallel};
use predom_graph::{Cancelled, Graph};
use predom_leiden::internal::{Stage, Start, Terms, Tower};

use crate::agreement::{Labels, agreement};
use crate::runner::Runner;
use crate::tuning::{
    CALM, COARSE_END, DIP, FINE_END, LARGE_EDGES, LEAST_USE, MOST_UNITS, STABLE, STEPS, SURPLUS, UNREST,
};

/// The distance between two rungs of one parity.
const STRIDE: i32 = 2;

/// The clusters at one height.
pub(crate) struct Step {
    pub(crate) height: i32,
    /// The cluster of each vertex at the top of the strand, which its rungs share,
    finest: Arc<Vec<u32>>,
    /// and the cluster here of each of those.
    merged: Vec<u32>,
    count: usize,
    pub(crate) terms: Terms,
    /// The modularity at resolution 1, or its like for the CPM.
    pub(crate) quality: f64,
    unrest: f64,
}

/// The rungs by rising resolution.
pub(crate) struct Ladder {
    /// The graph, whose weights may be rounded. The terms of the rungs are in its units.
    pub(crate) graph: Graph,
    pub(crate) steps: Vec<Step>,
    /// Between each rung and the next.
    agreements: Vec<f64>,
    /// The number of vertices that have an edge.
    tied: usize,
}

/// The last run from single vertices among the rungs of one parity.
#[derive(Default)]
struct Base {
    tower: Tower,
    labels: Arc<Vec<u32>>,
    unrest: f64,
}

impl Base {
    /// The strand at `height`, from single vertices.
    fn rebuild(&mut self, runner: &Runner<'_>, height: i32) -> Result<Vec<Step>, Cancelled> {
        self.tower = Tower::default();
        strand(runner, height, Start::Singles, Some(&mut self.tower))
            .inspect(|steps| (self.labels, self.unrest) = (Arc::clone(&steps[0].finest), steps[0].unrest))
    }

    /// The rung at `height`, from the tower's pieces. Where groups are small and blurred, those straddle them, which shows
    /// in many vertices that would rather move. Then it starts again, unless its quality is under the ladder's `end`.
    fn climb(&mut self, runner: &Runner<'_>, height: i32, end: f64) -> Result<Vec<Step>, Cancelled> {
        let pieces = self.tower.pieces(runner.rows(), &runner.scale(height));
        let steps = strand(runner, height, Start::PiecesWithin(&pieces, &self.labels), None)?;
        let usual = if runner.graph.edge_count() < LARGE_EDGES { self.unrest } else { self.unrest.max(CALM) };
        match steps[0].unrest > usual + UNREST && steps[0].quality >= end {
            true => self.rebuild(runner, height),
            false => Ok(steps),
        }
    }
}

impl Step {
    pub(crate) fn labels(&self) -> Vec<u32> {
        self.finest.iter().map(|&label| self.merged[label as usize]).collect()
    }

    /// The number of clusters of two or more.
    pub(crate) fn group_count(&self) -> usize {
        Labels { labels: &self.labels(), count: self.count }
            .sizes()
            .into_iter()
            .filter(|&size| size > 1)
            .count()
    }
}

impl Ladder {
    /// It advances `progress` by half of the [`STEPS`].
    pub(crate) fn new(runner: &Runner<'_>, progress: &Progress<'_>) -> Result<Ladder, Cancelled> {
        let _span = tracing::info_span!("ladder").entered();
        let rounded = runner
            .rows()
            .rounded(MOST_UNITS)
            .map(|rows| Graph::from_rows(Names::numbered(0..rows.len()), rows, true));
        let graph = rounded.unwrap_or_else(|| runner.graph.clone());
        let runner = &runner.on(&graph);
        let (rows, highest) = (runner.rows(), runner.limits().1);
        let tied = (0..rows.len() as u32).filter(|&vertex| !rows.heads(vertex).is_empty()).count();
        let mut bases = [Base::default(), Base::default()];
        let origins = (0..=highest).zip(&mut bases);
        let strands = parallel::try_map(origins, |(height, base)| base.rebuild(runner, height))?;
        let mut steps = BTreeMap::from_iter(strands.into_iter().flatten().map(|step| (step.height, step)));
        progress.advance(STEPS / 4);
        let (low, high) = loop {
            let (low, high) = reach(runner, &steps);
            let more = if !steps.contains_key(&low) {
                let pieces = steps.get(&(low + STRIDE)).map(Step::labels);
                vec![strand(runner, low, pieces.as_deref().map_or(Start::Singles, Start::Pieces), None)?]
            } else if !steps.contains_key(&high) {
                // The rung above is likely to be needed too, and can be found meanwhile.
                let end = FINE_END * steps.range(0..).map(|(_, step)| step.quality).fold(0.0, f64::max);
                parallel::try_map((high..=highest).zip(&mut bases), |(height, base)| {
                    base.climb(runner, height, end)
                })?
            } else {
                break (low, high);
            };
            steps.extend(more.into_iter().flatten().map(|step| (step.height, step)));
        };
        let steps = Vec::from_iter(steps.into_values().filter(|step| (low..=high).contains(&step.height)));
        let mut ladder = Ladder { graph, steps, agreements: Vec::new(), tied };
        ladder.agreements = parallel::map(1..ladder.steps.len(), |at| ladder.agreement(at - 1, at));
        progress.advance(STEPS / 4);
        Ok(ladder)
    }

    pub(crate) fn agreement(&self, one: usize, other: usize) -> f64 {
        let [one, other] = [one, other].map(|at| (self.steps[at].labels(), self.steps[at].count));
        let [one, other] = [&one, &other].map(|(labels, count)| Labels { labels, count: *count });
        agreement(one, other, self.tied)
    }

    /// The mean agreement of a rung with its neighbours. One that has none has nothing to change into.
    pub(crate) fn stability(&self, at: usize) -> f64 {
        let near = &self.agreements[at.saturating_sub(1)..self.agreements.len().min(at + 1)];
        if near.is_empty() { 1.0 } else { near.iter().sum::<f64>() / near.len() as f64 }
    }

    /// The positions of the rungs by falling merit. Of equals, the one nearer to the origin comes first.
    pub(crate) fn ranking(&self) -> Vec<usize> {
        let merit = |at: usize| {
            let stability = self.stability(at).max(0.0);
            self.steps[at].quality * stability.min(STABLE + (stability - STABLE) * SURPLUS)
        };
        let mut ranking = Vec::from_iter(0..self.steps.len());
        ranking.sort_by_key(|&at| self.steps[at].height.abs());
        ranking.sort_by(|&one, &other| (merit(other) + 0.0).total_cmp(&(merit(one) + 0.0)));
        ranking
    }

    /// The finest rung whose clusters are those of the rung at this position.
    pub(crate) fn finest_like(&self, at: usize) -> &Step {
        &self.steps[at + self.agreements[at..].iter().take_while(|&&agreement| agreement == 1.0).count()]
    }

    /// Whether a rung is worth a level. One cluster of nearly everything is not, and neither is dust.
    pub(crate) fn is_of_use(&self, at: usize) -> bool {
        self.steps.iter().all(|step| self.steps[at].quality > LEAST_USE * step.quality)
    }

    /// The position of the best rung.
    pub(crate) fn best(&self) -> usize {
        let is_no_dust = |&at: &usize| {
            let stability = self.stability(at);
            let dips = self.agreements[at.min(self.agreements.len())..]
                .iter()
                .any(|&finer| finer <= stability - DIP);
            self.steps[at].height <= 0 || (self.steps[at].quality > 0.0 && (stability >= STABLE || dips))
        };
        self.ranking().into_iter().find(is_no_dust).expect("the origin is a rung")
    }
}

/// The rung at `height`, and every other one below it unless those are known.
fn strand(
    runner: &Runner<'_>,
    height: i32,
    start: Start<'_>,
    tower: Option<&mut Tower>,
) -> Result<Vec<Step>, Cancelled> {
    let (rows, lowest) = (runner.rows(), if height < STRIDE { runner.limits().0 } else { height });
    let heights = Vec::from_iter((lowest..=height).rev().step_by(STRIDE as usize));
    let mut stages = runner.descend(height, start, &heights[1..], tower)?;
    let own = Vec::from_iter(0..stages[0].count as u32);
    let finest = Arc::new(std::mem::replace(&mut stages[0].labels, own.clone()));
    let (mut merged, all) = (own, runner.scale(0).together(rows));
    let step = |(stage, height): (Stage, i32)| {
        merged.iter_mut().for_each(|label| *label = stage.labels[*label as usize]);
        let Stage { count, terms, unrest, .. } = stage;
        let quality = terms.beyond_chance(all);
        Step { height, finest: Arc::clone(&finest), merged: merged.clone(), count, terms, quality, unrest }
    };
    Ok(stages.into_iter().zip(heights).map(step).collect())
}

/// Goes out from the origin in each direction, up to the rung that ends the ladder or to the first that is missing.
fn reach(runner: &Runner<'_>, steps: &BTreeMap<i32, Step>) -> (i32, i32) {
    let ((lowest, highest), whole) = (runner.limits(), 2 * runner.rows().total_with_loops() as i128);
    let apart = whole - 2 * runner.rows().total() as i128;
    let (mut top, mut low, mut high) = (0.0f64, 0, 0);
    while let Some(step) = steps.get(&high).filter(|_| high < highest) {
        top = top.max(step.quality);
        if step.terms.inside == apart || (step.quality < FINE_END * top && high > 0) {
            break;
        }
        high += 1;
    }
    while let Some(step) = steps.get(&low).filter(|_| low > lowest) {
        top = top.max(step.quality);
        // Components that are worth something get two rungs, which shows that they persist.
        let are_components = |height| steps.get(&height).is_some_and(|step| step.terms.inside == whole);
        if (are_components(low) && (are_components(low + 1) || step.quality <= 0.0))
            || step.quality < COARSE_END * top
        {
            break;
        }
        low -= 1;
    }
    (low, high)
}
