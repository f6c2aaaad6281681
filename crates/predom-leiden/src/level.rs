//! The graph with sets of vertices contracted.

use std::borrow::Cow;
use std::ops::Range;

use predom_graph::internal::{NONE, Rows, group_by_label, parallel};
use prefetch_index::prefetch_index;

use crate::scale::{Scale, Terms};
use crate::scratch::Tally;
use crate::tuning::{LOOK_AHEAD, TASK_ARCS, UNCACHED_NODES};
use crate::width::{Gains, Integer, Units};

/// Adjacency arrays with no loops. A node's mass is the sum of those of the vertices in it.
#[derive(Debug)]
pub struct Level<'a, U> {
    first: Cow<'a, [u32]>,
    heads: Cow<'a, [u32]>,
    /// Empty if each is 1.
    weights: Vec<U>,
    pub masses: Vec<U>,
    /// The weight of the arcs between regions that a contraction has left out.
    apart: u128,
}

/// Some consecutive rows of a level that is being built.
#[derive(Default)]
struct Lot<U> {
    ends: Vec<u32>,
    heads: Vec<u32>,
    weights: Vec<U>,
    masses: Vec<U>,
    apart: U,
}

impl<'a, U: Units> Level<'a, U> {
    /// The graph itself, whose arrays it borrows.
    pub fn new(rows: &'a Rows, scale: &Scale) -> Level<'a, U> {
        let (first, heads) = rows.arrays();
        let masses = rows.map_vertices(|vertex| U::of(scale.mass(rows, vertex)));
        Level { first: first.into(), heads: heads.into(), weights: rows.converted(U::of), masses, apart: 0 }
    }

    pub fn len(&self) -> usize {
        self.masses.len()
    }

    pub fn is_empty(&self) -> bool {
        self.masses.is_empty()
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.heads.len()
    }

    /// The number of nodes whose rows are worth a task.
    pub fn task_nodes(&self) -> usize {
        (TASK_ARCS * self.len() / (self.heads.len() + self.len()).max(1)).max(1)
    }

    #[inline]
    pub fn heads(&self, node: u32) -> &[u32] {
        &self.heads[self.first[node as usize] as usize..self.first[node as usize + 1] as usize]
    }

    /// Gives the head and the weight of each arc of `node` to `visit`.
    #[inline(always)]
    pub fn scan(&self, node: u32, mut visit: impl FnMut(u32, U)) {
        let weights = self.weights.get(self.first[node as usize] as usize..).unwrap_or_default();
        for (at, &head) in self.heads(node).iter().enumerate() {
            visit(head, weights.get(at).copied().unwrap_or(U::of(1)));
        }
    }

    /// The weight between `node` and the neighbours that are `chosen`.
    #[inline]
    pub fn weight_to(&self, node: u32, chosen: impl Fn(u32) -> bool) -> U {
        let mut sum = U::ZERO;
        self.scan(node, |head, weight| sum += if chosen(head) { weight } else { U::ZERO });
        sum
    }

    /// Asks for the memory that the scans of the `coming` nodes will read.
    #[inline]
    pub fn prefetch(&self, coming: &[u32]) {
        if let Some(&node) = coming.get(2 * LOOK_AHEAD) {
            prefetch_index(&self.first, node as usize);
        }
        if let Some(&node) = coming.get(LOOK_AHEAD) {
            let start = self.first[node as usize] as usize;
            prefetch_index(&self.heads, start);
            prefetch_index(&self.heads, start + 16);
            prefetch_index(&self.weights, start);
        }
    }

    /// Asks for the `labels` of the neighbours of one of the `coming` nodes, and lets `ask` see those of a nearer one.
    #[inline(always)]
    pub(crate) fn prefetch_labels(&self, coming: &[u32], labels: &[u32], ask: impl Fn(u32)) {
        if self.len() >= UNCACHED_NODES
            && let [_, near, far, ..] = *coming
        {
            self.heads(far).iter().for_each(|&head| prefetch_index(labels, head as usize));
            self.heads(near).iter().for_each(|&head| ask(labels[head as usize]));
        }
    }

    /// The mass of each of `count` labels.
    pub fn masses_of(&self, labels: impl Iterator<Item = u32>, count: usize) -> Vec<U> {
        let mut masses = vec![U::ZERO; count];
        for (label, &mass) in labels.zip(&self.masses).filter(|&(label, _)| label != NONE) {
            masses[label as usize] += mass;
        }
        masses
    }

    /// What the clusters gain over single nodes, added up afresh. A node labelled `NONE` is alone.
    pub fn score(&self, gains: &Gains<U>, label: impl Fn(u32) -> u32, count: usize) -> U::Gain {
        let nodes = || 0..self.len() as u32;
        let masses = self.masses_of(nodes().map(&label), count);
        nodes().filter(|&node| label(node) != NONE).fold(U::Gain::ZERO, |score, node| {
            let (own, mass) = (label(node), self.masses[node as usize]);
            score
                + gains.union(
                    self.weight_to(node, |head| label(head) == own),
                    mass,
                    masses[own as usize] - mass,
                )
        })
    }

    /// The terms of the clustering whose clusters are the nodes, if this level is a contraction of all `rows`.
    pub(crate) fn terms(&self, rows: &Rows, scale: &Scale) -> Terms {
        let between = self.apart + self.weights.iter().map(|weight| weight.units()).sum::<u128>();
        let clusters: Terms = self.masses.iter().map(|mass| scale.terms(0, mass.units())).sum();
        clusters + scale.terms(2 * rows.total_with_loops() - between, 0)
    }

    /// The level with a node for each of `count` labels.
    pub(crate) fn contract(&self, labels: &[u32], count: usize) -> Level<'static, U> {
        self.contract_within(labels, count, &[])
    }

    /// The same with no edge between two `regions`, if those are given. Each label lies within one.
    pub(crate) fn contract_within(&self, labels: &[u32], count: usize, regions: &[u32]) -> Level<'static, U> {
        let (first, members) = group_by_label(labels, count);
        let regions = Vec::from_iter(
            first[..count].iter().map_while(|&at| regions.get(members[at as usize] as usize).copied()),
        );
        self.build(count, &regions, &|label, tally| {
            let mut mass = U::ZERO;
            for at in first[label as usize] as usize..first[label as usize + 1] as usize {
                self.prefetch(&members[at..]);
                self.prefetch_labels(&members[at..], labels, |label| tally.prefetch(label));
                mass += self.masses[members[at] as usize];
                self.scan(members[at], |head, weight| tally.add(labels[head as usize], weight));
            }
            mass
        })
    }

    /// The level of the rising `members`, with only the edges within each of their `regions`.
    pub(crate) fn restrict(&self, members: &[u32], regions: &[u32]) -> Level<'static, U> {
        let mut nodes = vec![NONE; self.len()];
        members.iter().zip(0..).for_each(|(&member, node)| nodes[member as usize] = node);
        self.build(members.len(), &[], &|node, tally| {
            let member = members[node as usize];
            self.scan(member, |head, weight| {
                if regions[head as usize] == regions[member as usize] {
                    tally.add(nodes[head as usize], weight);
                }
            });
            self.masses[member as usize]
        })
    }

    /// Builds `count` rows in parallel lots. `row` tallies the arcs of one, and returns its mass.
    fn build(
        &self,
        count: usize,
        regions: &[u32],
        row: &(dyn Fn(u32, &mut Tally<U>) -> U + Sync),
    ) -> Level<'static, U> {
        let (tallies, step) =
            (parallel::PerThread::new(), (4 * self.task_nodes() * count / self.len().max(1)).max(1));
        let lot = |nodes: Range<usize>, tally: &mut Tally<U>| {
            let mut lot = Lot::default();
            for node in nodes.start as u32..nodes.end as u32 {
                lot.masses.push(row(node, tally));
                let own = regions.get(node as usize);
                tally.drain(|head, weight| {
                    if regions.get(head as usize) != own {
                        lot.apart += weight;
                    } else if head != node {
                        lot.heads.push(head);
                        lot.weights.push(weight);
                    }
                });
                lot.ends.push(lot.heads.len() as u32);
            }
            lot
        };
        let lots: Vec<Lot<U>> = parallel::map(parallel::lots(count, step), |nodes| {
            tallies.with(|| Tally::new(count), |tally| lot(nodes, tally))
        });

        let (mut first, mut masses, mut apart) = (vec![0], Vec::with_capacity(count), self.apart);
        for lot in &lots {
            let offset = first[first.len() - 1];
            first.extend(lot.ends.iter().map(|end| offset + end));
            masses.extend_from_slice(&lot.masses);
            apart += lot.apart.units();
        }
        let (mut heads, mut weights) = (vec![0; first[count] as usize], vec![U::ZERO; first[count] as usize]);
        let mut free = (&mut heads[..], &mut weights[..]);
        let copies = Vec::from_iter(lots.into_iter().filter_map(|lot| {
            Some((free.0.split_off_mut(..lot.heads.len())?, free.1.split_off_mut(..lot.heads.len())?, lot))
        }));
        parallel::map(copies, |(heads, weights, lot)| {
            heads.copy_from_slice(&lot.heads);
            weights.copy_from_slice(&lot.weights);
        });
        Level { first: first.into(), heads: heads.into(), weights, masses, apart }
    }
}
