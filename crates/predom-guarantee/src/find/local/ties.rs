//! A clustering that knows how well each member is tied to its cluster.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use crate::find::lane::Lane;
use crate::find::objective::Objective;
use crate::find::quotient::Quotient;
use crate::find::width::{Integer, Units};

/// Labels under which a vertex may be unclustered (`NONE`), with the exact objective kept up to date.
///
/// Each vertex *needs* some weight within its cluster: for a web community, over half its degree. A
/// member that has less *fails*. Whether clusters are connected is left for later, since splitting one
/// into its pieces harms neither a member nor the objective.
#[derive(Clone)]
pub(super) struct Ties<'a, U: Units> {
    pub(super) graph: &'a Quotient<U>,
    pub(super) objective: &'a Objective<U>,
    pub(super) needs: &'a [U],
    pub(super) labels: Vec<u32>,
    /// For a member, its weight within its cluster less its need. For an unclustered vertex, an upper
    /// bound on what that would be in any cluster.
    pub(super) slacks: Vec<U>,
    /// By label. There are twice as many labels as vertices, so that two clusterings can be mixed.
    pub(super) volumes: Vec<U>,
    pub(super) score: U::Gain,
}

impl<'a, U: Units> Ties<'a, U> {
    /// Takes labels below the number of vertices. Vertices that are alone, or need more than they have
    /// in all, become unclustered.
    pub(super) fn new(
        graph: &'a Quotient<U>,
        objective: &'a Objective<U>,
        needs: &'a [U],
        mut labels: Vec<u32>,
        lane: &mut Lane<'_>,
    ) -> Result<Ties<'a, U>, Cancelled> {
        let whole = graph.volumes_of(&labels);
        let mut volumes = vec![U::ZERO; 2 * graph.len()];
        for ((label, &degree), &need) in labels.iter_mut().zip(&graph.volumes).zip(needs) {
            if whole[*label as usize] == degree || need > degree {
                *label = NONE;
            } else {
                volumes[*label as usize] += degree;
            }
        }
        let (mut slacks, mut score) = (Vec::with_capacity(graph.len()), U::Gain::ZERO);
        for (&label, vertex) in labels.iter().zip(0..) {
            lane.spend(graph.heads(vertex).len() / 2)?;
            let (degree, need) = (graph.volumes[vertex as usize], needs[vertex as usize]);
            if label == NONE {
                slacks.push(degree - need);
                score += objective.cluster(U::ZERO, degree);
            } else {
                let inside = graph.weight_to(vertex, |head| labels[head as usize] == label);
                slacks.push(inside - need);
                score += objective.union(inside, degree, volumes[label as usize]);
            }
        }
        Ok(Ties { graph, objective, needs, labels, slacks, volumes, score })
    }

    /// Numbers the clusters from 0, which frees the upper half of the labels.
    pub(super) fn renumber(&mut self) {
        let mut numbers = vec![NONE; self.volumes.len()];
        let mut volumes = Vec::with_capacity(numbers.len());
        for label in self.labels.iter_mut().filter(|label| **label != NONE) {
            let number = &mut numbers[*label as usize];
            if *number == NONE {
                *number = volumes.len() as u32;
                volumes.push(self.volumes[*label as usize]);
            }
            *label = *number;
        }
        volumes.resize(numbers.len(), U::ZERO);
        self.volumes = volumes;
    }

    #[inline]
    pub(super) fn fails(&self, vertex: u32) -> bool {
        self.slacks[vertex as usize] < U::ZERO && self.labels[vertex as usize] != NONE
    }

    /// Whether `vertex` is a member with no edge that leaves its cluster.
    #[inline]
    pub(super) fn is_interior(&self, vertex: u32) -> bool {
        let at = vertex as usize;
        self.labels[at] != NONE && self.slacks[at] + self.needs[at] == self.graph.volumes[at]
    }

    /// Gives `vertex` another label, or `NONE`. Then calls `touched` for each neighbour, with its
    /// label and its new slack.
    #[inline]
    pub(super) fn relabel(&mut self, vertex: u32, to: u32, mut touched: impl FnMut(u32, u32, U)) {
        let at = vertex as usize;
        let (from, degree) = (std::mem::replace(&mut self.labels[at], to), self.graph.volumes[at]);
        debug_assert_ne!(from, to);
        let mut inside = U::ZERO;
        for (head, weight) in self.graph.arcs(vertex) {
            let (label, slack) = (self.labels[head as usize], &mut self.slacks[head as usize]);
            if label == NONE {
                if to != NONE {
                    *slack =
                        (*slack + weight).min(self.graph.volumes[head as usize] - self.needs[head as usize]);
                }
            } else if label == to {
                *slack += weight;
                inside += weight;
            } else if label == from {
                *slack -= weight;
            }
            touched(head, label, *slack);
        }
        let mut half = U::Gain::ZERO;
        if from != NONE {
            self.volumes[from as usize] -= degree;
            half -=
                self.objective.union(self.slacks[at] + self.needs[at], degree, self.volumes[from as usize]);
        }
        if to == NONE {
            inside = degree;
        } else {
            half += self.objective.union(inside, degree, self.volumes[to as usize]);
            self.volumes[to as usize] += degree;
        }
        self.slacks[at] = inside - self.needs[at];
        self.score += half + half;
    }
}
