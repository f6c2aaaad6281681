//! What a flow is told about its sinks.

use crate::capacity::Capacity;

/// Where a flow may end.
pub trait Sinks<C: Capacity> {
    /// Whether any node has a drain.
    const DRAINS: bool = false;

    /// Whether `node` absorbs any amount.
    fn contains(&self, node: u32) -> bool;

    /// How much a node that is no sink absorbs.
    #[inline]
    fn drain(&self, _node: u32) -> C {
        C::ZERO
    }

    /// Starts to load the drain of `node`.
    #[inline]
    fn prefetch(&self, _node: u32) {}

    /// A guess at the distance from `node` to a sink. It steers the search, and no result depends on it.
    /// A sink has height 0.
    #[inline]
    fn height(&self, _node: u32) -> u16 {
        0
    }

    /// The factor on each arc's capacity. It stays the same throughout one flow.
    #[inline]
    fn scale(&self) -> C {
        C::ONE
    }
}

/// The nodes that satisfy a predicate, with no drains.
#[derive(Debug)]
pub struct SinksWhere<F>(pub F);

impl<C: Capacity, F: Fn(u32) -> bool> Sinks<C> for SinksWhere<F> {
    #[inline]
    fn contains(&self, node: u32) -> bool {
        self.0(node)
    }
}
