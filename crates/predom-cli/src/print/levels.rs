//! The table of a hierarchy's levels.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io::{self, Write};

use predom::{Hierarchy, Level, Node};

use super::about::about;
use super::table::Column::{Left, Right};
use super::{Room, table, text};

/// The clusters that a row names.
const NAMED: usize = 3;

pub fn write(out: &mut impl Write, hierarchy: &Hierarchy, room: Room) -> io::Result<()> {
    let best = hierarchy.best_level().index();
    let graph = hierarchy.graph();
    let isolated = graph.vertices().filter(|&vertex| graph.neighbors(vertex).len() == 0).count();
    let mut largest = Largest::new(hierarchy);
    let cluster = |node: &Node<'_>| format!("{} ({})", text::name(graph, node.source(), room), node.size());
    let exact = |level: Level<'_>| Some(level.alpha().to_string()).filter(|alpha| alpha.len() <= room.alpha);
    let row = |level: Level<'_>| {
        [
            format!("{}{}", if level.index() == best { "* " } else { "" }, level.index()),
            exact(level).unwrap_or_else(|| "…".to_owned()),
            about(level.alpha(), level.alpha_limit()),
            (level.cluster_count() - level.unclustered_count() - isolated).to_string(),
            level.unclustered_count().to_string(),
            text::modularity(level.modularity()),
            Vec::from_iter(largest.at(level.index()).iter().map(cluster)).join(", "),
        ]
    };
    let columns = [
        Right("level"),
        Right("alpha"),
        Right("about"),
        Right("clusters"),
        Right("unclustered"),
        Right("modularity"),
        Left("largest: source (size)"),
    ];
    let shown = spread(hierarchy.level_count(), best, room.rows);
    let levels = shown.iter().filter_map(|&index| hierarchy.level(index));
    table::write(out, columns, levels.clone().map(row))?;
    if levels.map(exact).any(|alpha| alpha.is_none()) {
        writeln!(out, "… is a long fraction, which --all shows")?;
    }
    table::write_omission(out, hierarchy.level_count(), "levels", room)
}

/// At most `most` of `count` levels, in order: the first, the last, the `best`, and others at even
/// steps. `most` is at least 3.
fn spread(count: usize, best: usize, most: usize) -> Vec<usize> {
    if count <= most {
        return Vec::from_iter(0..count);
    }
    let mut shown = Vec::from_iter((0..most).map(|step| step * (count - 1) / (most - 1)));
    if let Err(after) = shown.binary_search(&best) {
        shown[after.min(most - 2)] = best;
    }
    shown
}

/// Follows the largest clusters up the levels, in O(n log n) for all of them together.
struct Largest<'a> {
    /// The clusters of two or more, by their first level.
    nodes: Vec<Node<'a>>,
    formed: usize,
    /// Sizes and positions in `nodes`. A cluster that has merged leaves when it comes to the top.
    heap: BinaryHeap<(usize, Reverse<usize>)>,
}

impl<'a> Largest<'a> {
    fn new(hierarchy: &'a Hierarchy) -> Largest<'a> {
        let mut nodes = Vec::from_iter(hierarchy.nodes().skip(hierarchy.graph().vertex_count()));
        nodes.sort_by_key(|node| node.first_level().index());
        Largest { nodes, formed: 0, heap: BinaryHeap::new() }
    }

    /// The largest clusters of `level`, which is no finer than the one asked for last.
    fn at(&mut self, level: usize) -> Vec<Node<'a>> {
        let has_formed = |node: &Node<'_>| node.first_level().index() <= level;
        while let Some(node) = self.nodes.get(self.formed).filter(|node| has_formed(node)) {
            self.heap.push((node.size(), Reverse(self.formed)));
            self.formed += 1;
        }
        let tops = std::iter::from_fn(|| self.heap.pop());
        let alive =
            tops.filter(|&(_, Reverse(at))| !self.nodes[at].parent().as_ref().is_some_and(has_formed));
        let largest = Vec::from_iter(alive.take(NAMED));
        self.heap.extend(&largest);
        largest.into_iter().map(|(_, Reverse(at))| self.nodes[at]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::spread;

    #[test]
    fn spread_keeps_the_ends_and_the_best_in_order() {
        for count in 1..40 {
            for best in 0..count {
                let shown = spread(count, best, 7);
                assert_eq!(shown.len(), count.min(7));
                assert!(shown.is_sorted_by(|a, b| a < b), "{shown:?}");
                assert!([0, best, count - 1].iter().all(|level| shown.contains(level)), "{shown:?}");
            }
        }
    }
}
