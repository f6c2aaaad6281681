//! Runs of Leiden on one graph, at resolutions that are powers of two.

use predom_graph::internal::{Progress, Quiet, Rows};
use predom_graph::{Cancelled, Graph, Observer};
use predom_leiden::internal::{LEAST_GAIN_PARTS, Multilevel, Random, Scale, Stage, Start, Tower};
use predom_leiden::{Objective, Resolution};

use crate::tuning::{LARGE_EDGES, ROUGH_GAIN_PARTS};

/// A graph, an objective whose resolution is open, and a seed. A rung goes by its *height*, which is the number of
/// times that its resolution is the origin's doubled.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "an observer has none")]
pub struct Runner<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) kind: Objective,
    /// The exponent of the resolution at height 0. That is 1 for modularity, and the graph's density for the CPM.
    origin: i32,
    seed: u64,
    observer: Quiet<'a>,
}

impl<'a> Runner<'a> {
    /// The resolution of `kind` plays no part. The `observer` only cancels.
    pub fn new(graph: &'a Graph, kind: Objective, seed: u64, observer: &'a dyn Observer) -> Runner<'a> {
        let count = graph.vertex_count() as f64;
        let density = 2.0 * graph.total_weight().to_f64() / (count * (count - 1.0)).max(1.0);
        let origin = if let Objective::Cpm(_) = kind { exponent_above(density) } else { 0 };
        Runner { graph, kind, origin, seed, observer: Quiet(observer) }
    }

    /// The same runs on a rewired or a rounded copy.
    pub(crate) fn on<'b>(&'b self, graph: &'b Graph) -> Runner<'b> {
        Runner { graph, ..*self }
    }

    pub(crate) fn rows(&self) -> &'a Rows {
        self.graph.rows()
    }

    /// The lowest and the highest height whose resolution can be written.
    pub(crate) fn limits(&self) -> (i32, i32) {
        (-i32::from(i8::MAX) - self.origin, i32::from(i8::MAX) - self.origin)
    }

    pub fn resolution(&self, height: i32) -> Resolution {
        Resolution::power_of_two((self.origin + height) as i8)
    }

    /// The lowest rung above `resolution`, or the origin if that is 0.
    pub(crate) fn height_above(&self, resolution: Resolution) -> i32 {
        if resolution == Resolution::ZERO { 0 } else { exponent_above(resolution.to_f64()) - self.origin }
    }

    pub(crate) fn scale(&self, height: i32) -> Scale {
        Scale::new(self.kind.at(self.resolution(height)), self.rows())
    }

    /// Random numbers that depend on the seed and on `purpose` alone.
    pub(crate) fn random(&self, purpose: u64) -> Random {
        Random::new(Random::new(self.seed).word() ^ purpose)
    }

    /// The iterations that a rung gets.
    pub(crate) fn iterations(&self) -> usize {
        if self.graph.edge_count() < LARGE_EDGES { 2 } else { 1 }
    }

    /// Connected clusters, which are numbered from 0.
    pub(crate) fn run(
        &self,
        height: i32,
        start: Start<'_>,
        iterations: usize,
    ) -> Result<Vec<u32>, Cancelled> {
        Ok(self.rows().pieces(&self.task(height, start, iterations).run(&self.progress())?).0)
    }

    /// The rung at `height`, and some or all of the `lower` ones, each from the one before.
    pub(crate) fn descend(
        &self,
        height: i32,
        start: Start<'_>,
        lower: &[i32],
        tower: Option<&mut Tower>,
    ) -> Result<Vec<Stage>, Cancelled> {
        let coarser = Vec::from_iter(lower.iter().map(|&height| self.scale(height)));
        Multilevel {
            scale: self.scale(height).shortened(),
            least_gain_parts: ROUGH_GAIN_PARTS,
            ..self.task(height, start, self.iterations())
        }
        .descend(&coarser, tower, &self.progress())
    }

    pub(crate) fn progress(&self) -> Progress<'_> {
        Progress::new(&self.observer, 0)
    }

    fn task<'b>(&'b self, height: i32, start: Start<'b>, iterations: usize) -> Multilevel<'b> {
        // A run that goes on from a rung must not draw that rung's numbers again.
        let purpose = u64::from(height as u32) << 1 | u64::from(matches!(start, Start::Clusters(_)));
        let (rows, scale, seed) = (self.rows(), self.scale(height), self.random(purpose).word());
        Multilevel { rows, scale, start, iterations, least_gain_parts: LEAST_GAIN_PARTS, seed }
    }
}

/// The exponent of the least power of two above `number`, as far as a resolution can have it.
fn exponent_above(number: f64) -> i32 {
    let is_above = |&exponent: &i8| Resolution::power_of_two(exponent).to_f64() > number;
    (-i8::MAX..i8::MAX).find(is_above).unwrap_or(i8::MAX).into()
}
