//! Labels as lists of members.

use predom_graph::internal::{NONE, group_by_label};

/// The members of each label.
pub(super) struct Groups {
    first: Vec<u32>,
    members: Vec<u32>,
}

impl Groups {
    /// Each label is below `count`.
    pub(super) fn new(labels: &[u32], count: usize) -> Groups {
        let (first, members) = group_by_label(labels, count);
        Groups { first, members }
    }

    pub(super) fn of(&self, label: u32) -> &[u32] {
        &self.members[self.first[label as usize] as usize..self.first[label as usize + 1] as usize]
    }
}

/// Numbers the labels from 0 by their first members, and returns their count. Each `NONE` gets its own.
pub(super) fn renumber(labels: &mut [u32]) -> usize {
    let bound = labels.iter().map(|label| label.wrapping_add(1)).max().unwrap_or(0);
    let (mut numbers, mut count) = (vec![NONE; bound as usize], 0);
    for label in labels {
        let mut own = NONE;
        let number = numbers.get_mut(*label as usize).unwrap_or(&mut own);
        if *number == NONE {
            *number = count;
            count += 1;
        }
        *label = *number;
    }
    count as usize
}

/// Whether the two make the same groups.
pub(super) fn are_same(one: &[u32], other: &[u32]) -> bool {
    let (mut one, mut other) = (one.to_vec(), other.to_vec());
    renumber(&mut one) == renumber(&mut other) && one == other
}
