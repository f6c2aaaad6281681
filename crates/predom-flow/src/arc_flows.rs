//! The flow on each arc, kept only for the nodes that have any.
//!
//! Most flows use a few rows of a large network. Kept side by side, those stay in the cache, are undone
//! at once, and spare each thread an array over all arcs.

use prefetch_index::prefetch_index;

use crate::capacity::Capacity;
use crate::network::Network;

/// Where the flows of one node's arcs are. It does not show what is sent after it was looked up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    start: usize,
    /// 0 for a node without flows, whose arcs then all read the zero at the start.
    mask: usize,
}

#[derive(Debug, Default)]
pub(crate) struct ArcFlows<C> {
    /// A zero, and then the rows.
    flows: Vec<C>,
    /// A bit for each node that has a row, the start of that row, and those nodes.
    has_row: Vec<u64>,
    starts: Vec<u32>,
    nodes: Vec<u32>,
}

impl<C: Capacity> ArcFlows<C> {
    /// Takes away all flow, and makes room for `count` nodes. Room for `kept` flows stays.
    pub(crate) fn reset(&mut self, count: usize, kept: usize) {
        self.nodes.drain(..).for_each(|node| self.has_row[node as usize / 64] = 0);
        self.nodes.shrink_to(kept);
        self.flows.clear();
        self.flows.shrink_to(kept);
        self.flows.push(C::ZERO);
        if self.starts.len() < count {
            (self.has_row, self.starts) = (vec![0; count.div_ceil(64)], vec![0; count]);
        }
    }

    #[inline]
    pub(crate) fn row(&self, node: u32) -> Row {
        match self.has_row[node as usize / 64] >> (node % 64) & 1 {
            0 => Row { start: 0, mask: 0 },
            _ => Row { start: self.starts[node as usize] as usize, mask: usize::MAX },
        }
    }

    /// The flow on the arc with this `place` in `row`.
    #[inline]
    pub(crate) fn on(&self, row: Row, place: usize) -> C {
        self.flows[row.start + (place & row.mask)]
    }

    /// Adds `amount` to the arc with this `place` among those of `tail`.
    #[inline]
    pub(crate) fn add(&mut self, network: &Network<C>, tail: u32, place: usize, amount: C) {
        let Row { mut start, mask } = self.row(tail);
        if mask == 0 {
            start = self.flows.len();
            self.flows.resize(start + network.range(tail).len(), C::ZERO);
            self.has_row[tail as usize / 64] |= 1 << (tail % 64);
            self.starts[tail as usize] = start as u32;
            self.nodes.push(tail);
        }
        self.flows[start + place] += amount;
    }

    /// Starts to load the flows of `node`.
    #[inline]
    pub(crate) fn prefetch(&self, node: u32) {
        prefetch_index(&self.flows, self.row(node).start);
    }
}
