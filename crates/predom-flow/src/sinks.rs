//! What a flow is told about its sinks.
//!
//! This is one type, and no trait, so that the engines are compiled once for each width.

use std::fmt::{self, Debug};

use prefetch_index::prefetch_index;

use crate::capacity::Capacity;

/// The ties of the nodes to one further sink.
#[derive(Clone, Copy, Debug)]
pub struct Drains<'a, C> {
    /// How much each node that is no sink absorbs. It is empty if there are no drains.
    pub amounts: &'a [C],
    /// The factor on each arc's capacity. It stays the same throughout one flow.
    pub scale: C,
}

impl<C: Capacity> Drains<'_, C> {
    /// No drains.
    pub const NONE: Self = Drains { amounts: &[], scale: C::ONE };
}

/// Where a flow may end: in the drains, and at those nodes of height 0 that pass a rule.
#[derive(Clone, Copy)]
pub struct Sinks<'a, C> {
    /// It is empty on flat ground, where each height is 0.
    heights: &'a [u16],
    rule: Rule<'a, C>,
    drains: Drains<'a, C>,
}

#[derive(Clone, Copy)]
enum Rule<'a, C> {
    All,
    AtLeast(&'a [C], C),
    SuchThat(&'a dyn Fn(u32) -> bool),
}

impl<'a, C: Capacity> Sinks<'a, C> {
    /// The nodes of height 0.
    #[inline]
    pub fn lowest(heights: &'a [u16]) -> Sinks<'a, C> {
        Sinks { heights, rule: Rule::All, drains: Drains::NONE }
    }

    /// The nodes whose `costs` are at least `least`, on flat ground.
    #[inline]
    pub fn at_least(costs: &'a [C], least: C) -> Sinks<'a, C> {
        Sinks { rule: Rule::AtLeast(costs, least), ..Sinks::lowest(&[]) }
    }

    /// The nodes that satisfy `is_sink`, on flat ground.
    #[inline]
    pub fn such_that(is_sink: &'a dyn Fn(u32) -> bool) -> Sinks<'a, C> {
        Sinks { rule: Rule::SuchThat(is_sink), ..Sinks::lowest(&[]) }
    }

    /// No node, and these `drains`.
    #[inline]
    pub fn only(drains: Drains<'a, C>) -> Sinks<'a, C> {
        Sinks::such_that(&|_| false).and(drains)
    }

    /// Those of these sinks whose `heights` are 0. A height is a guess at the distance to a sink, which steers
    /// the searches.
    #[inline]
    pub fn below(self, heights: &'a [u16]) -> Sinks<'a, C> {
        Sinks { heights, ..self }
    }

    /// These sinks, and `drains`.
    #[inline]
    pub fn and(self, drains: Drains<'a, C>) -> Sinks<'a, C> {
        Sinks { drains, ..self }
    }

    /// Whether `node` absorbs any amount.
    #[inline]
    pub fn contains(&self, node: u32) -> bool {
        self.height(node) == 0
            && match self.rule {
                Rule::All => true,
                Rule::AtLeast(costs, least) => costs[node as usize] >= least,
                Rule::SuchThat(is_sink) => is_sink(node),
            }
    }

    /// How much a node that is no sink absorbs.
    #[inline]
    pub fn drain(&self, node: u32) -> C {
        self.drains.amounts.get(node as usize).copied().unwrap_or(C::ZERO)
    }

    /// The factor on each arc's capacity.
    #[inline]
    pub fn scale(&self) -> C {
        self.drains.scale
    }

    #[inline]
    pub(crate) fn has_drains(&self) -> bool {
        !self.drains.amounts.is_empty()
    }

    /// Starts to load the drain of `node`.
    #[inline]
    pub(crate) fn prefetch(&self, node: u32) {
        prefetch_index(self.drains.amounts, node as usize);
    }

    #[inline]
    pub(crate) fn height(&self, node: u32) -> u16 {
        self.heights.get(node as usize).copied().unwrap_or(0)
    }
}

impl<C> Debug for Sinks<'_, C> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Sinks").finish_non_exhaustive()
    }
}
