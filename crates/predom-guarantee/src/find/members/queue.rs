//! A queue of vertices.

use std::collections::VecDeque;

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
