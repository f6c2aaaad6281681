//! Moves under the conditions that each member can check alone.
//!
//! Each vertex *needs* some weight within its cluster: for a web community, over half its degree. A member that
//! has less *fails*. Whether clusters are connected is left to the repair, since splitting one into its pieces
//! harms neither a member nor the objective.

mod absorb;
mod crossover;
mod prices;
mod queue;
mod ties;
mod trial;

use predom_graph::Cancelled;
use predom_leiden::internal::{Gains, Integer, Level, Score, Units, Width, in_width};

use self::ties::Ties;
use self::trial::Trials;
use super::lane::{Lane, pass};
use super::step::Pipeline;
use super::tuning::{Heuristic, Tuning};

/// The moves, in whichever integers they need. Labels are below the number of vertices, or `NONE` for a vertex
/// alone, and no member fails in those that are returned.
pub(super) trait Members: Send + Sync {
    /// What becomes of `proposal` when no member may fail. It tries for longer while it might beat the `rival` score.
    fn tighten(&self, proposal: &[u32], rival: Score, lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled>;

    /// `base`, with whatever of `donor` improves it.
    fn cross(&self, base: &[u32], donor: &[u32], lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled>;
}

/// What the moves know of each vertex.
#[derive(Clone, Copy, Default)]
struct Vertex<U> {
    degree: U,
    need: U,
}

struct Moves<'a, U: Units> {
    level: Level<'a, U>,
    gains: Gains<U>,
    vertices: Vec<Vertex<U>>,
    /// The score with each vertex alone.
    alone: Score,
    /// The work of one pass.
    pass: u64,
    tuning: &'a Tuning,
}

pub(super) fn new<'a>(pipeline: &Pipeline<'a>) -> Box<dyn Members + 'a> {
    let rows = pipeline.rows;
    // A move is charged or relieved for at most twice the weight at one vertex.
    let degree = rows.map_vertices(|vertex| rows.degree(vertex)).into_iter().max().unwrap_or(0);
    let bonus = Score::from(2 * degree) * Score::from(prices::HIGHEST_PRICE);
    // Differences of scores are compared in parts.
    let parts = pipeline.tuning.least_promise;
    let new = in_width!(Width::of(rows, &pipeline.scale.times((parts, parts)), bonus), moves);
    new(pipeline)
}

fn moves<'a, U: Units>(pipeline: &Pipeline<'a>) -> Box<dyn Members + 'a> {
    let Pipeline { rows, ref scale, repairer, tuning, .. } = *pipeline;
    let least = repairer.least_cut();
    let vertex = |vertex| {
        let degree = rows.degree(vertex);
        let need = repairer.need.in_units(degree).max(least).min(degree + 1);
        Vertex { degree: U::of(degree), need: U::of(need) }
    };
    let alone = scale.score(scale.alone(rows));
    let (level, vertices) = (Level::new(rows, scale), rows.map_vertices(vertex));
    Box::new(Moves::<U> { level, gains: Gains::new(scale), vertices, alone, pass: pass(rows), tuning })
}

impl<U: Units> Members for Moves<'_, U> {
    fn tighten(&self, proposal: &[u32], rival: Score, lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        let ties = Ties::new(self, proposal, lane)?;
        let mut trials = match self.tuning.uses(Heuristic::Prices) {
            true => prices::tighten(ties, U::Gain::of_score((rival - self.alone).max(Score::ZERO)), lane)?,
            false => Trials::new(ties, lane)?,
        };
        if self.tuning.uses(Heuristic::Absorption) {
            absorb::absorb(&mut trials, lane)?;
        }
        Ok(trials.ties.into_labels())
    }

    fn cross(&self, base: &[u32], donor: &[u32], lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        let mut trials = Trials::new(Ties::new(self, base, lane)?, lane)?;
        crossover::cross(&mut trials, donor, lane)?;
        Ok(trials.ties.into_labels())
    }
}

impl<U: Units> Moves<'_, U> {
    /// Fills `region` with the connected piece of `start` among the vertices that are open, and closes them.
    fn region(
        &self,
        start: u32,
        is_open: &mut [bool],
        region: &mut Vec<u32>,
        lane: &mut Lane<'_>,
    ) -> Result<(), Cancelled> {
        let mut close = |vertex: &u32| std::mem::take(&mut is_open[*vertex as usize]);
        region.clear();
        region.extend(close(&start).then_some(start));
        let mut next = 0;
        while let Some(&vertex) = region.get(next) {
            next += 1;
            lane.visit(self.level.heads(vertex).len() / 2)?;
            region.extend(self.level.heads(vertex).iter().copied().filter(&mut close));
        }
        Ok(())
    }
}
