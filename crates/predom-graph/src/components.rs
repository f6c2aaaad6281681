//! Connected components on all threads, by a union-find forest in which each root is the least of its tree.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use crate::labels::NONE;
use crate::parallel::ITEMS_A_TASK;
use crate::rows::Rows;

/// So many edges of each vertex join most of a large component, whose other edges need no look
/// (as in Sutton, Ben-Nun and Barak's Afforest).
const FIRST_EDGES: usize = 2;

/// A parent is never greater than its child, and stays in its tree, whatever the threads do.
struct Forest(Vec<AtomicU32>);

impl Forest {
    #[inline]
    fn root(&self, mut vertex: u32) -> u32 {
        loop {
            let parent = self.0[vertex as usize].load(Relaxed);
            let above = self.0[parent as usize].load(Relaxed);
            if above == parent {
                return parent;
            }
            self.0[vertex as usize].store(above, Relaxed);
            vertex = above;
        }
    }

    #[inline]
    fn join(&self, mut from: u32, mut to: u32) {
        loop {
            (from, to) = (self.root(from), self.root(to));
            let (low, high) = (from.min(to), from.max(to));
            if low == high || self.0[high as usize].compare_exchange(high, low, Relaxed, Relaxed).is_ok() {
                return;
            }
        }
    }

    fn new(count: usize) -> Forest {
        Forest((0..count as u32).into_par_iter().with_min_len(ITEMS_A_TASK).map(AtomicU32::new).collect())
    }

    /// The tree of each vertex, numbered by first vertex, and their count.
    fn into_labels(self) -> (Vec<u32>, usize) {
        let (mut labels, mut count) = (Vec::from_iter(self.0.into_iter().map(AtomicU32::into_inner)), 0);
        for vertex in 0..labels.len() {
            let parent = labels[vertex] as usize;
            labels[vertex] = if parent == vertex { count } else { labels[parent] };
            count += u32::from(parent == vertex);
        }
        (labels, count as usize)
    }
}

impl Rows {
    /// The connected component of each vertex, numbered by first vertex, and their count.
    pub fn components(&self) -> (Vec<u32>, usize) {
        let (vertices, forest) = (|| self.par_vertices(), Forest::new(self.len()));
        vertices().for_each(|vertex| {
            self.heads(vertex).iter().take(FIRST_EDGES).for_each(|&head| forest.join(vertex, head));
        });
        let hub = vertices().max_by_key(|&vertex| self.heads(vertex).len()).unwrap_or(0);
        vertices().for_each(|vertex| {
            if self.heads(vertex).len() > FIRST_EDGES && forest.root(vertex) != forest.root(hub) {
                self.heads(vertex)[FIRST_EDGES..].iter().for_each(|&head| forest.join(vertex, head));
            }
        });
        forest.into_labels()
    }

    /// The same for the edges between equal `labels`. A vertex labelled `NONE` is a piece alone.
    pub fn pieces(&self, labels: &[u32]) -> (Vec<u32>, usize) {
        let forest = Forest::new(self.len());
        self.par_vertices().filter(|&vertex| labels[vertex as usize] != NONE).for_each(|vertex| {
            let parent = |vertex: u32| forest.0[vertex as usize].load(Relaxed);
            for &head in self.heads(vertex).iter().take_while(|&&head| head < vertex) {
                if (labels[head as usize] == labels[vertex as usize]) & (parent(head) != parent(vertex)) {
                    forest.join(vertex, head);
                }
            }
        });
        forest.into_labels()
    }
}
