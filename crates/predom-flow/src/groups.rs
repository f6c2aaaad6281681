//! A partition of the nodes, from which networks are made.

use predom_graph::internal::{NONE, Rows, group_by_label};
use prefetch_index::prefetch_index;

/// Nodes in numbered groups.
#[derive(Clone, Debug)]
pub struct Groups {
    labels: Vec<u32>,
    /// The position of each node within its group.
    positions: Vec<u32>,
    first: Vec<u32>,
    members: Vec<u32>,
}

impl Groups {
    /// The `count` groups that these `labels` give. A node with the label `NONE` is in no group.
    pub fn new(labels: Vec<u32>, count: usize) -> Groups {
        let (first, members) = group_by_label(&labels, count);
        let mut positions = vec![0; labels.len()];
        for ends in first.windows(2).filter(|ends| ends[1] - ends[0] > 1) {
            let group = &members[ends[0] as usize..ends[1] as usize];
            group.iter().zip(0..).for_each(|(&member, position)| positions[member as usize] = position);
        }
        Groups { labels, positions, first, members }
    }

    /// The groups of the nodes that have one leader, and the leader of each. A leader leads itself,
    /// and the groups come in the order of their leaders.
    pub fn by_leader(mut leaders: Vec<u32>) -> (Groups, Vec<u32>) {
        let distinct =
            Vec::from_iter((0..leaders.len() as u32).filter(|&node| leaders[node as usize] == node));
        let mut numbers = vec![NONE; leaders.len()];
        distinct.iter().zip(0..).for_each(|(&leader, group)| numbers[leader as usize] = group);
        leaders.iter_mut().for_each(|leader| *leader = numbers[*leader as usize]);
        (Groups::new(leaders, distinct.len()), distinct)
    }

    /// The connected components of `rows`.
    pub fn components(rows: &Rows) -> Groups {
        let (labels, count) = rows.components();
        Groups::new(labels, count)
    }

    /// The number of groups.
    pub fn len(&self) -> usize {
        self.first.len() - 1
    }

    /// Whether there is no group.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The group of each node.
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// The group of `node`.
    #[inline]
    pub fn of(&self, node: u32) -> u32 {
        self.labels[node as usize]
    }

    /// The place of `node` among the [members](Groups::members) of its group.
    #[inline]
    pub fn position(&self, node: u32) -> u32 {
        self.positions[node as usize]
    }

    /// Starts to load what [`Groups::members`] has to wait for.
    #[inline]
    pub fn prefetch(&self, group: u32) {
        prefetch_index(&self.first, group as usize);
    }

    /// The nodes of `group`, rising.
    #[inline]
    pub fn members(&self, group: u32) -> &[u32] {
        &self.members[self.first[group as usize] as usize..self.first[group as usize + 1] as usize]
    }
}
