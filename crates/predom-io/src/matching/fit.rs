//! How well a clustering fits its graph, which is the evidence for a way of matching the two.
//!
//! Labels on the wrong vertices make clusters that are random sets, of a modularity near 0.

use std::sync::OnceLock;

use predom_graph::Graph;

/// Shares of the total weight are held as multiples of one part in this many.
const WHOLE: i128 = 1 << 40;

/// A fit is clearly better if its modularity is this many halves of the other's.
const LEAD_IN_HALVES: i128 = 3;

/// A modularity shows structure from this value on, and from this many halves of its standard deviation by chance.
const LEAST_MODULARITY: i128 = WHOLE / 10;
const DEVIATIONS_IN_HALVES: i128 = 5;

#[derive(Clone, Copy)]
pub(super) struct Fit {
    /// The share of the weight that lies within clusters, and the share that would by chance.
    inside: i128,
    expected: i128,
}

impl Fit {
    pub(super) fn modularity(self) -> i128 {
        self.inside - self.expected
    }

    pub(super) fn shown(self) -> String {
        format!("{:.2}", self.modularity() as f64 / WHOLE as f64)
    }

    /// Whether it has twice the weight of the `other` within clusters, or half that between them.
    pub(super) fn doubles(self, other: Fit) -> bool {
        self.modularity() > other.modularity()
            && (self.inside >= 2 * other.inside || WHOLE - other.inside >= 2 * (WHOLE - self.inside))
    }
}

pub(super) struct Judge<'g> {
    graph: &'g Graph,
    /// The sum of the squares of the edges' shares.
    concentration: OnceLock<i128>,
}

impl<'g> Judge<'g> {
    pub(super) fn new(graph: &'g Graph) -> Judge<'g> {
        Judge { graph, concentration: OnceLock::new() }
    }

    fn share(&self, units: u128) -> i128 {
        let total = self.graph.rows().total().max(1);
        let excess = total.ilog2().saturating_sub(64);
        (units >> excess) as i128 * WHOLE / (total >> excess) as i128
    }

    /// The fit of `clusters`, which has a number for each vertex that is in one. The numbers are small.
    pub(super) fn fit(&self, clusters: &[Option<u32>]) -> Fit {
        let rows = self.graph.rows();
        let inside = |vertex: u32| match clusters[vertex as usize] {
            None => 0,
            own => rows.weight_to(vertex, |other| clusters[other as usize] == own),
        };
        let inside: u128 = rows.sum_vertices(inside);
        let mut volumes = vec![0; clusters.iter().flatten().max().map_or(0, |&last| last as usize + 1)];
        for (vertex, cluster) in (0..).zip(clusters) {
            if let Some(cluster) = cluster {
                volumes[*cluster as usize] += rows.degree(vertex);
            }
        }
        let squares: i128 = volumes.into_iter().map(|volume| self.share(volume).pow(2)).sum();
        Fit { inside: self.share(inside) / 2, expected: squares / (4 * WHOLE) }
    }

    /// Whether labels at random would seldom fit as well. Each edge would lie inside with the expected share as its chance.
    pub(super) fn is_beyond_chance(&self, fit: Fit) -> bool {
        let squares =
            || self.graph.rows().edges().map(|(.., units)| self.share(units).pow(2)).sum::<i128>() / WHOLE;
        let variance =
            || fit.expected * (WHOLE - fit.expected) / WHOLE * self.concentration.get_or_init(squares);
        fit.modularity() >= LEAST_MODULARITY
            && (2 * fit.modularity()).pow(2) >= DEVIATIONS_IN_HALVES.pow(2) * variance()
    }

    pub(super) fn is_clearly_better(&self, fit: Fit, other: Fit) -> bool {
        (fit.doubles(other) || 2 * fit.modularity() >= LEAD_IN_HALVES * other.modularity())
            && self.is_beyond_chance(fit)
    }
}
