//! Disjoint sets, for one thread or for many.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A union-find forest with path halving. Each root is the least of its tree, whatever the threads do, unless
/// [`Unions::hang`] is used.
#[derive(Debug)]
pub struct Unions(Vec<AtomicU32>);

impl Unions {
    /// So many sets of one.
    pub fn new(count: usize) -> Unions {
        Unions((0..count as u32).map(AtomicU32::new).collect())
    }

    /// Adds a set of one, and returns its member.
    pub fn add(&mut self) -> u32 {
        let member = self.0.len() as u32;
        self.0.push(member.into());
        member
    }

    /// A member of the same set. Only a root is its own parent.
    #[inline]
    pub fn parent(&self, member: u32) -> u32 {
        self.0[member as usize].load(Relaxed)
    }

    /// The member that stands for the set of `member`.
    #[inline]
    pub fn root(&self, mut member: u32) -> u32 {
        loop {
            let parent = self.parent(member);
            let above = self.parent(parent);
            if above == parent {
                return parent;
            }
            self.0[member as usize].store(above, Relaxed);
            member = above;
        }
    }

    /// Puts the tree of `root` below another root, which stays one.
    #[inline]
    pub fn hang(&mut self, root: u32, other: u32) {
        *self.0[root as usize].get_mut() = other;
    }

    /// Unites two sets, and returns the root.
    #[inline]
    pub fn unite(&mut self, one: u32, other: u32) -> u32 {
        let (one, other) = (self.root(one), self.root(other));
        self.hang(one.max(other), one.min(other));
        one.min(other)
    }

    /// [`Unions::unite`] while other threads do the same.
    #[inline]
    pub(crate) fn join(&self, mut one: u32, mut other: u32) {
        loop {
            (one, other) = (self.root(one), self.root(other));
            let (low, high) = (one.min(other), one.max(other));
            if low == high || self.0[high as usize].compare_exchange(high, low, Relaxed, Relaxed).is_ok() {
                return;
            }
        }
    }

    /// The set of each member, numbered by first member, and their count.
    pub(crate) fn into_labels(self) -> (Vec<u32>, usize) {
        let (mut labels, mut count) = (Vec::from_iter(self.0.into_iter().map(AtomicU32::into_inner)), 0);
        for member in 0..labels.len() {
            let parent = labels[member] as usize;
            labels[member] = if parent == member { count } else { labels[parent] };
            count += u32::from(parent == member);
        }
        (labels, count as usize)
    }
}
