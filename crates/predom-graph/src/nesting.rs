//! Sets of vertices that are nested or disjoint.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::OnceLock;

use crate::labels::{NONE, group_by_label};

/// A forest of sets, such as a hierarchy's clusters or the extreme sets. The first are the single vertices, and each
/// other set comes after its children. The vertices stand in a row in which each set is an interval.
#[derive(Clone, Debug)]
pub struct Nesting {
    parents: Vec<u32>,
    places: Vec<Range<u32>>,
    row: Vec<u32>,
    /// Where the children of each set start, and those children. Few callers need them.
    children: OnceLock<(Vec<u32>, Vec<u32>)>,
}

impl Nesting {
    /// Takes the parent of each set, where a root has `u32::MAX`. The first `vertex_count` sets are the vertices.
    ///
    /// # Panics
    ///
    /// If a parent is a vertex, or does not come after its child.
    pub fn new(parents: Vec<u32>, vertex_count: usize) -> Nesting {
        let mut places = vec![0..1; vertex_count];
        places.resize(parents.len(), 0..0);
        for (set, &parent) in parents.iter().enumerate().filter(|(_, parent)| **parent != NONE) {
            assert!(parent as usize >= vertex_count.max(set + 1), "a set comes after its parent");
            places[parent as usize].end += places[set].end;
        }
        // The next free place within each set, and outside them all.
        let (mut free, mut outside, mut row) = (vec![0; parents.len()], 0, vec![0; vertex_count]);
        for (set, &parent) in parents.iter().enumerate().rev() {
            let next = free.get_mut(parent as usize).unwrap_or(&mut outside);
            let start = std::mem::replace(next, *next + places[set].end);
            (free[set], places[set]) = (start, start..start + places[set].end);
        }
        (0..vertex_count).for_each(|vertex| row[places[vertex].start as usize] = vertex as u32);
        Nesting { parents, places, row, children: OnceLock::new() }
    }

    /// The parent of each set, or `u32::MAX`.
    pub fn parents(&self) -> &[u32] {
        &self.parents
    }

    /// The least set around `set`.
    pub fn parent(&self, set: usize) -> Option<usize> {
        (self.parents[set] != NONE).then_some(self.parents[set] as usize)
    }

    /// The largest sets within `set`, in rising order.
    pub fn children(&self, set: usize) -> &[u32] {
        let (first, children) =
            self.children.get_or_init(|| group_by_label(&self.parents, self.parents.len()));
        &children[first[set] as usize..first[set + 1] as usize]
    }

    /// The vertices of `set`, in no particular order.
    pub fn members(&self, set: usize) -> &[u32] {
        &self.row[self.places[set].start as usize..self.places[set].end as usize]
    }

    /// `set` and all sets around it, the least first.
    pub fn chain(&self, set: usize) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(Some(set), |&set| self.parent(set))
    }

    /// For each vertex, the largest set around it that `is_chosen`, or else its own.
    pub fn largest(&self, is_chosen: impl Fn(usize) -> bool) -> Vec<u32> {
        let mut largest = vec![NONE; self.parents.len()];
        for set in (0..largest.len()).rev() {
            largest[set] = match largest.get(self.parents[set] as usize) {
                Some(&above) if above != NONE => above,
                _ if set < self.row.len() || is_chosen(set) => set as u32,
                _ => NONE,
            };
        }
        largest.truncate(self.row.len());
        largest.shrink_to_fit();
        largest
    }

    /// The maximal sets within `vertices`. Each lies within a run of their places.
    pub fn maximal_within(&self, vertices: impl Iterator<Item = usize>) -> Vec<u32> {
        let mut places = Vec::from_iter(vertices.map(|vertex| self.places[vertex].start));
        places.sort_unstable();
        places.dedup();
        let mut sets = Vec::new();
        for run in places.chunk_by(|one, next| one + 1 == *next) {
            let (mut start, end) = (run[0], run[0] + run.len() as u32);
            while start < end {
                let vertex = self.row[start as usize] as usize;
                let fits = |&set: &usize| self.places[set].start == start && self.places[set].end <= end;
                let set = self.chain(vertex).take_while(fits).last().unwrap_or(vertex);
                sets.push(set as u32);
                start = self.places[set].end;
            }
        }
        sets
    }

    /// The forest as one binary tree, in the form of SciPy's linkage: the two parts of each merge, the set that it
    /// belongs to, and its size. Merges are numbered on from the vertices, and one more set joins the roots.
    pub fn merges(&self) -> Vec<[usize; 4]> {
        let (count, mut merges) = (self.parents.len(), Vec::new());
        let roots = Vec::from_iter((0..count as u32).filter(|&set| self.parents[set as usize] == NONE));
        // The number and the size of each complete set.
        let mut wholes = Vec::from_iter((0..self.row.len()).map(|vertex| (vertex, 1)));
        for set in self.row.len()..=count {
            let children = if set < count { self.children(set) } else { &roots };
            let mut parts = VecDeque::from_iter(children.iter().map(|&child| wholes[child as usize]));
            // In pairs and not in a chain, since SciPy draws a dendrogram by recursion.
            while parts.len() > 1 {
                let ((one, one_size), (other, other_size)) = (parts[0], parts[1]);
                parts.drain(..2);
                parts.push_back((self.row.len() + merges.len(), one_size + other_size));
                merges.push([one, other, set, one_size + other_size]);
            }
            wholes.extend(parts);
        }
        merges
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_forest_has_its_sets_and_merges() {
        // {0, 2} lies in {0, 2, 3, 4}, and 1 is a root.
        let nesting = Nesting::new(vec![5, NONE, 5, 6, 6, 6, NONE], 5);
        let mut members = nesting.members(6).to_vec();
        members.sort_unstable();
        assert_eq!((&members[..], nesting.children(6)), (&[0, 2, 3, 4][..], &[3, 4, 5][..]));
        assert!(nesting.chain(2).eq([2, 5, 6]));
        assert_eq!(nesting.largest(|set| set == 5), [5, 1, 5, 3, 4]);
        assert_eq!(nesting.largest(|_| true), [6, 1, 6, 6, 6]);
        assert_eq!(nesting.maximal_within([0, 1, 2, 3].into_iter()), [5, 3, 1]);
        assert_eq!(nesting.merges(), [[0, 2, 5, 2], [3, 4, 6, 2], [5, 6, 6, 4], [1, 7, 7, 5]]);
    }
}
