//! The graph with sets of vertices contracted, as the multilevel search sees it.

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Rows};

use super::groups::Groups;
use super::lane::Lane;
use super::objective::Objective;
use super::scratch::Tally;
use super::width::{Integer, Units};

/// Adjacency arrays with no loops. A node's volume is the sum of the degrees of the vertices in it.
pub(super) struct Quotient<U> {
    first: Vec<u32>,
    heads: Vec<u32>,
    weights: Vec<U>,
    pub(super) volumes: Vec<U>,
}

impl<U: Units> Quotient<U> {
    /// The graph itself.
    pub(super) fn new(rows: &Rows) -> Quotient<U> {
        let mut graph = Quotient::with_capacity(rows.len(), rows.arc_count());
        for vertex in 0..rows.len() as u32 {
            graph.heads.extend(rows.heads(vertex));
            graph.weights.extend(rows.arcs(vertex).map(|(_, units)| U::of(units)));
            graph.end_row(U::of(rows.degree(vertex)));
        }
        graph
    }

    fn with_capacity(nodes: usize, arcs: usize) -> Quotient<U> {
        let (heads, weights) = (Vec::with_capacity(arcs), Vec::with_capacity(arcs));
        Quotient { first: vec![0], heads, weights, volumes: Vec::with_capacity(nodes) }
    }

    fn push(&mut self, (head, weight): (u32, U)) {
        self.heads.push(head);
        self.weights.push(weight);
    }

    fn end_row(&mut self, volume: U) {
        self.first.push(self.heads.len() as u32);
        self.volumes.push(volume);
    }

    pub(super) fn len(&self) -> usize {
        self.volumes.len()
    }

    /// The work of one pass over the graph.
    pub(super) fn size(&self) -> usize {
        self.heads.len() + 4 * self.len()
    }

    #[inline]
    pub(super) fn heads(&self, node: u32) -> &[u32] {
        &self.heads[self.first[node as usize] as usize..self.first[node as usize + 1] as usize]
    }

    #[inline]
    pub(super) fn arcs(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, U)> + '_ {
        let range = self.first[node as usize] as usize..self.first[node as usize + 1] as usize;
        self.heads[range.clone()].iter().copied().zip(self.weights[range].iter().copied())
    }

    /// The quotient with a node for each of `count` labels.
    pub(super) fn contract(
        &self,
        labels: &[u32],
        count: usize,
        lane: &mut Lane<'_>,
    ) -> Result<Self, Cancelled> {
        let groups = Groups::new(labels, count);
        let mut coarse = Quotient::with_capacity(count, self.heads.len() / 2);
        let mut tally = Tally::new(count, U::ZERO);
        for label in 0..count as u32 {
            let mut volume = U::ZERO;
            for &member in groups.of(label) {
                lane.spend(self.heads(member).len())?;
                volume += self.volumes[member as usize];
                for (head, weight) in self.arcs(member) {
                    *tally.entry(labels[head as usize]) += weight;
                }
            }
            tally.entries().iter().filter(|arc| arc.0 != label).for_each(|&arc| coarse.push(arc));
            coarse.end_row(volume);
            tally.clear();
        }
        Ok(coarse)
    }

    /// The same nodes and volumes, with only the edges between those that are `chosen`.
    pub(super) fn restrict(
        &self,
        chosen: impl Fn(u32) -> bool,
        lane: &mut Lane<'_>,
    ) -> Result<Self, Cancelled> {
        let mut rest = Quotient::with_capacity(self.len(), 0);
        for (&volume, node) in self.volumes.iter().zip(0..) {
            if chosen(node) {
                lane.spend(self.heads(node).len() / 2)?;
                self.arcs(node).filter(|&(head, _)| chosen(head)).for_each(|arc| rest.push(arc));
            }
            rest.end_row(volume);
        }
        Ok(rest)
    }

    /// The volume of each label, all of which are below the number of nodes.
    pub(super) fn volumes_of(&self, labels: &[u32]) -> Vec<U> {
        let mut volumes = vec![U::ZERO; self.len()];
        labels.iter().zip(&self.volumes).for_each(|(&label, &volume)| volumes[label as usize] += volume);
        volumes
    }

    /// Each label's share of the objective. It is for the graph itself, where no edge is inside a node.
    pub(super) fn shares(
        &self,
        labels: &[u32],
        objective: &Objective<U>,
        lane: &mut Lane<'_>,
    ) -> Result<Vec<U::Gain>, Cancelled> {
        let mut insides = vec![U::ZERO; self.len()];
        for (&label, node) in labels.iter().zip(0..) {
            lane.spend(self.heads(node).len() / 2)?;
            insides[label as usize] += self.weight_to(node, |head| labels[head as usize] == label);
        }
        let share = |(inside, volume)| {
            if volume == U::ZERO { U::Gain::ZERO } else { objective.cluster(inside, volume) }
        };
        Ok(insides.into_iter().zip(self.volumes_of(labels)).map(share).collect())
    }

    /// The weight between `node` and the neighbours that are `chosen`.
    #[inline]
    pub(super) fn weight_to(&self, node: u32, chosen: impl Fn(u32) -> bool) -> U {
        self.arcs(node).fold(U::ZERO, |sum, (head, weight)| sum + if chosen(head) { weight } else { U::ZERO })
    }

    /// The connected pieces of each label, numbered from 0. A node labelled `NONE` is a piece alone.
    pub(super) fn pieces(&self, labels: &[u32], lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        let (mut pieces, mut stack, mut count) = (vec![NONE; self.len()], Vec::new(), 0);
        for (start, &label) in labels.iter().enumerate() {
            if pieces[start] != NONE {
                continue;
            }
            pieces[start] = count;
            stack.extend((label != NONE).then_some(start as u32));
            while let Some(node) = stack.pop() {
                lane.spend(self.heads(node).len() / 2)?;
                for &head in self.heads(node) {
                    if pieces[head as usize] == NONE && labels[head as usize] == label {
                        pieces[head as usize] = count;
                        stack.push(head);
                    }
                }
            }
            count += 1;
        }
        Ok(pieces)
    }
}
