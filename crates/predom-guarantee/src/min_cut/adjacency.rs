//! The maximum adjacency order of Nagamochi, Ono and Ibaraki.

use std::collections::BinaryHeap;

use predom_flow::internal::Capacity;

use super::remainder::Remainder;

/// A bound up to this gets a bucket for each priority, which is faster than a heap.
const MOST_BUCKETS: u128 = 256;

/// Calls `join` for edges whose ends no cut below `bound` parts.
///
/// The next node to scan is the one that is tied most strongly to those before it, and ties beyond
/// `bound` count as equal. The ends of a scanned edge are then connected at least as strongly as its
/// head is tied so far, or as `bound`.
pub(super) fn scan<C: Capacity>(remainder: &Remainder<'_, C>, bound: C, mut join: impl FnMut(u32, u32)) {
    let network = remainder.network;
    let scanned = C::MAX;
    let first_tie = |node| if remainder.is_peeled(node) { scanned } else { C::ZERO };
    let mut ties: Vec<C> = (0..network.len() as u32).map(first_tie).collect();
    let mut queue = Queue::new(bound);
    let mut starts = 0..network.len() as u32;
    while let Some(node) = queue.pop().or_else(|| starts.next()) {
        if std::mem::replace(&mut ties[node as usize], scanned) == scanned {
            continue;
        }
        for arc in network.arcs_of(node) {
            let tie = &mut ties[arc.head as usize];
            if *tie < bound {
                *tie = bound.min(*tie + arc.capacity);
                queue.push(*tie, arc.head);
            }
            if *tie == bound {
                join(node, arc.head);
            }
        }
    }
}

/// Nodes by falling priority. A node whose priority rises is pushed again.
enum Queue<C> {
    Buckets { buckets: Vec<Vec<u32>>, top: usize },
    Heap(BinaryHeap<(C, u32)>),
}

impl<C: Capacity> Queue<C> {
    fn new(bound: C) -> Queue<C> {
        match bound.units() {
            bound @ ..=MOST_BUCKETS => {
                Queue::Buckets { buckets: vec![Vec::new(); bound as usize + 1], top: 0 }
            }
            _ => Queue::Heap(BinaryHeap::new()),
        }
    }

    #[inline]
    fn push(&mut self, priority: C, node: u32) {
        match self {
            Queue::Buckets { buckets, top } => {
                let bucket = priority.units() as usize;
                buckets[bucket].push(node);
                *top = bucket.max(*top);
            }
            Queue::Heap(heap) => heap.push((priority, node)),
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<u32> {
        match self {
            Queue::Buckets { buckets, top } => {
                while *top > 0 && buckets[*top].is_empty() {
                    *top -= 1;
                }
                buckets[*top].pop()
            }
            Queue::Heap(heap) => heap.pop().map(|(_, node)| node),
        }
    }
}
