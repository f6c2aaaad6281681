//! One cluster as a small network of its own.
//!
//! At a smaller α, the community of a sub-cluster's source is a union of sub-clusters and stays
//! within the cluster. So sub-clusters can be contracted, and the outside folded into the drains.

use predom_flow::internal::{Capacity, Groups, Network};
use predom_graph::internal::Ratio;
use predom_sweep::internal::{Job, Sweep};

/// A cluster, as seen from the part of its parent.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Piece<C> {
    /// The vertex number for a single vertex, and a later number for any other cluster.
    pub(crate) id: u32,
    pub(crate) source: u32,
    pub(crate) size: u32,
    /// The weight of its edges that leave the part.
    pub(crate) outside: C,
}

/// A cluster and the sub-clusters of it that are known so far.
#[derive(Debug)]
pub(crate) struct Part<C: Capacity> {
    /// The cluster itself. Here `outside` is its cut.
    pub(crate) whole: Piece<C>,
    pub(crate) pieces: Vec<Piece<C>>,
    /// The largest α below which some piece costs more than the whole (the paper's Theorem 1).
    pub(crate) crossing: Ratio,
    /// An α at which the pieces are the clusters.
    pub(crate) ceiling: Ratio,
    /// `None` if the pieces are known to stay apart down to the crossing, so that no sweep is needed.
    pub(crate) network: Option<Network<C>>,
    /// How many rounds in a row have hardly shrunk this part.
    pub(crate) stalls: u8,
}

impl<C: Capacity> Piece<C> {
    /// The largest α below which one of some subsets, given by cut and size, costs more than this cluster.
    pub(crate) fn crossing(&self, subsets: impl Iterator<Item = (C, u32)>) -> Ratio {
        let (mut saving, mut growth) = (C::ZERO, 1);
        for (cut, size) in subsets {
            if (cut - self.outside) * C::of(growth) > saving * C::of(self.size - size) {
                (saving, growth) = (cut - self.outside, self.size - size);
            }
        }
        Ratio { numerator: saving.units(), denominator: growth }
    }
}

impl<C: Capacity> Part<C> {
    /// The part whose `pieces` have these `cuts`. It calls `network` only if it needs a sweep.
    pub(crate) fn new(
        whole: Piece<C>,
        pieces: Vec<Piece<C>>,
        cuts: impl IntoIterator<Item = C>,
        ceiling: Ratio,
        network: impl FnOnce() -> Network<C>,
    ) -> Part<C> {
        let crossing = whole.crossing(cuts.into_iter().zip(pieces.iter().map(|piece| piece.size)));
        let network = (pieces.len() > 2 && crossing < ceiling).then(network);
        Part { whole, pieces, crossing, ceiling, network, stalls: 0 }
    }

    /// The sweep of this part's `network` that finds the clusters at `alpha`.
    pub(crate) fn sweep<'a>(&self, network: &'a Network<C>, alpha: Ratio) -> Sweep<'a, C> {
        let (price, scale) = (C::from_units(alpha.numerator), C::of(alpha.denominator));
        let drains = self.pieces.iter().map(move |piece| piece.outside * scale + price * C::of(piece.size));
        Sweep::new(network, scale, drains)
    }

    /// Splits the part by the result of a sweep of its `network` at `alpha`. Each group of pieces that
    /// merged is a new part, and so is this cluster over the groups. `new_ids` reserves so many ids.
    pub(crate) fn split(
        self,
        network: &Network<C>,
        alpha: Ratio,
        sources: Vec<u32>,
        new_ids: impl FnOnce(u32) -> u32,
        job: &Job<'_>,
    ) -> Vec<Part<C>> {
        let (groups, leaders) = Groups::by_leader(sources);
        let merged =
            Vec::from_iter((0..groups.len() as u32).filter(|&group| groups.members(group).len() > 1));
        let first_id = new_ids(merged.len() as u32);
        let mut parts = job.build(merged.len(), |at| {
            let group = merged[at as usize];
            let whole = Piece { id: first_id + at, ..self.pieces[leaders[group as usize] as usize] };
            self.inner(network, &groups, group, whole, job)
        });

        let mut pieces = job.map(leaders.len(), |group| self.pieces[leaders[group as usize] as usize]);
        let mut cuts = job.map(leaders.len(), |group| self.cut(network, leaders[group as usize]));
        for (&group, Part { whole, .. }) in merged.iter().zip(&parts) {
            let outside =
                groups.members(group).iter().map(|&member| self.pieces[member as usize].outside).sum();
            (pieces[group as usize], cuts[group as usize]) = (Piece { outside, ..*whole }, whole.outside);
        }
        parts.push(Part::new(self.whole, pieces, cuts, alpha, || network.contracted(&groups)));
        parts
    }

    /// The part for the pieces of `group`, with the id and the source of `whole`.
    fn inner(
        &self,
        network: &Network<C>,
        groups: &Groups,
        group: u32,
        whole: Piece<C>,
        job: &Job<'_>,
    ) -> Part<C> {
        let members = groups.members(group);
        let pieces = job.map(members.len(), |at| {
            let member = members[at as usize];
            let leaving = network.arcs_of(member).iter().filter(|arc| groups.of(arc.head) != group);
            let piece = self.pieces[member as usize];
            Piece { outside: piece.outside + leaving.map(|arc| arc.capacity).sum(), ..piece }
        });
        let size = pieces.iter().map(|piece| piece.size).sum();
        let whole = Piece { size, outside: pieces.iter().map(|piece| piece.outside).sum(), ..whole };
        let cuts = members.iter().map(|&member| self.cut(network, member));
        Part::new(whole, pieces, cuts, self.ceiling, || network.within(groups, group))
    }

    pub(crate) fn cut(&self, network: &Network<C>, node: u32) -> C {
        network.degree(node) + self.pieces[node as usize].outside
    }
}
