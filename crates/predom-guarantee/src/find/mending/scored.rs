//! Clusterings that meet the requirement, and the best mix of two.

use predom_graph::internal::NONE;

use crate::find::scratch::Unions;
use crate::find::width::{Integer, Units};

/// Labels numbered from 0, with each cluster's share of the objective.
#[derive(Clone)]
pub(super) struct Scored<U: Units> {
    pub(super) labels: Vec<u32>,
    pub(super) shares: Vec<U::Gain>,
}

impl<U: Units> Scored<U> {
    /// The number of clusters.
    pub(super) fn len(&self) -> usize {
        self.shares.len()
    }

    pub(super) fn total(&self) -> U::Gain {
        self.shares.iter().fold(U::Gain::ZERO, |sum, &share| sum + share)
    }

    pub(super) fn sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.len()];
        self.labels.iter().for_each(|&label| sizes[label as usize] += 1);
        sizes
    }

    /// For each cluster, whether it is also one of `other`, whose labels are numbered from 0.
    pub(super) fn shared_with(&self, other: &[u32]) -> Vec<bool> {
        let mut sizes = vec![0; other.len()];
        other.iter().for_each(|&label| sizes[label as usize] += 1);
        let (own_sizes, mut partners) = (self.sizes(), vec![NONE; self.len()]);
        let mut shared = vec![true; self.len()];
        for (&own, &label) in self.labels.iter().zip(other) {
            let own = own as usize;
            if partners[own] == NONE {
                partners[own] = label;
            }
            shared[own] &= partners[own] == label && own_sizes[own] == sizes[label as usize];
        }
        shared
    }

    /// In each connected piece of the overlap of the two clusterings, the better side, or else this one.
    pub(super) fn overlay(&self, other: &Scored<U>) -> Scored<U> {
        let offset = self.len() as u32;
        let shares = [&self.shares[..], &other.shares].concat();
        let pairs = || self.labels.iter().zip(&other.labels).map(|(&own, &label)| (own, offset + label));
        let mut pieces = Unions::new(shares.len());
        pairs().for_each(|(own, label)| pieces.unite(own, label));
        let mut leads = vec![U::Gain::ZERO; shares.len()];
        for (&share, label) in shares.iter().zip(0..) {
            let lead = &mut leads[pieces.root(label) as usize];
            *lead = if label < offset { *lead + share } else { *lead - share };
        }
        let (mut numbers, mut mixed) =
            (vec![NONE; shares.len()], Scored { labels: Vec::new(), shares: Vec::new() });
        for (own, label) in pairs() {
            let chosen = if leads[pieces.root(own) as usize] >= U::Gain::ZERO { own } else { label } as usize;
            if numbers[chosen] == NONE {
                numbers[chosen] = mixed.shares.len() as u32;
                mixed.shares.push(shares[chosen]);
            }
            mixed.labels.push(numbers[chosen]);
        }
        mixed
    }
}
