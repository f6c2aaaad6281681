//! Work arrays that cost what is put in them.

use std::collections::VecDeque;

use predom_graph::internal::NONE;

/// A value for each label that was met, in the order of meeting.
pub(super) struct Tally<T> {
    places: Vec<u32>,
    entries: Vec<(u32, T)>,
    zero: T,
}

impl<T: Copy> Tally<T> {
    pub(super) fn new(labels: usize, zero: T) -> Tally<T> {
        Tally { places: vec![NONE; labels], entries: Vec::new(), zero }
    }

    #[inline]
    pub(super) fn entry(&mut self, label: u32) -> &mut T {
        let place = &mut self.places[label as usize];
        if *place == NONE {
            *place = self.entries.len() as u32;
            self.entries.push((label, self.zero));
        }
        &mut self.entries[*place as usize].1
    }

    #[inline]
    pub(super) fn get(&self, label: u32) -> T {
        self.entries.get(self.places[label as usize] as usize).map_or(self.zero, |entry| entry.1)
    }

    #[inline]
    pub(super) fn entries(&self) -> &[(u32, T)] {
        &self.entries
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        for (label, _) in self.entries.drain(..) {
            self.places[label as usize] = NONE;
        }
    }
}

/// A queue in which no vertex waits twice.
pub(super) struct Queue {
    waiting: Vec<bool>,
    vertices: VecDeque<u32>,
}

impl Queue {
    pub(super) fn new(count: usize) -> Queue {
        Queue { waiting: vec![false; count], vertices: VecDeque::new() }
    }

    #[inline]
    pub(super) fn push(&mut self, vertex: u32) {
        if !std::mem::replace(&mut self.waiting[vertex as usize], true) {
            self.vertices.push_back(vertex);
        }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<u32> {
        self.vertices.pop_front().inspect(|&vertex| self.waiting[vertex as usize] = false)
    }

    pub(super) fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}

impl Extend<u32> for Queue {
    fn extend<I: IntoIterator<Item = u32>>(&mut self, vertices: I) {
        vertices.into_iter().for_each(|vertex| self.push(vertex));
    }
}

/// Disjoint sets of labels.
pub(super) struct Unions(Vec<u32>);

impl Unions {
    pub(super) fn new(count: usize) -> Unions {
        Unions((0..count as u32).collect())
    }

    pub(super) fn root(&mut self, mut label: u32) -> u32 {
        while self.0[label as usize] != label {
            self.0[label as usize] = self.0[self.0[label as usize] as usize];
            label = self.0[label as usize];
        }
        label
    }

    /// The united set has the root that `kept` had.
    pub(super) fn unite(&mut self, kept: u32, other: u32) {
        let (kept, other) = (self.root(kept), self.root(other));
        self.0[other as usize] = kept;
    }
}
