//! M(G), the set of all communities SC(u,v).

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use predom_community::Community;
use predom_cuttree::internal::Row;
use predom_cuttree::{OppositeMatrix, TreeEdge};
use predom_graph::internal::NONE;
use predom_graph::{VertexId, Weight};

use crate::index::Index;

/// One set of M(G). Its members are listed only by [`MaximalCommunity::community`].
///
/// Two are equal if they are the same set of the same index, whatever their sources. That takes O(1).
#[derive(Clone, Copy)]
pub struct MaximalCommunity<'a> {
    matrix: &'a OppositeMatrix,
    edge: TreeEdge<'a>,
    is_opposite: bool,
}

/// Where a set is kept. Each set has one such place.
#[derive(PartialEq, Eq, Hash)]
enum Place {
    /// The subtree at this position.
    Subtree(u32),
    /// The component without the subtree at this position.
    Rest(u32),
    /// This row of the matrix.
    Row(u32),
}

impl Index {
    /// M(G): each distinct SC(u,v) once, in O(n). A graph of n ≥ 2 vertices has between n and
    /// 2(n − 1) of them.
    ///
    /// They are the subtrees of the cut tree, and then the opposite communities that are none.
    pub fn maximal_communities(&self) -> impl Iterator<Item = MaximalCommunity<'_>> {
        let sides = |is_opposite| {
            self.tree().edges().map(move |edge| MaximalCommunity { matrix: &self.matrix, edge, is_opposite })
        };
        let mut listed = vec![false; self.matrix.parts().1.len()];
        sides(false).chain(sides(true).filter(move |opposite| match opposite.place() {
            Place::Subtree(_) => false,
            Place::Rest(_) => true,
            Place::Row(row) => !std::mem::replace(&mut listed[row as usize], true),
        }))
    }

    /// [`Index::community`] as a set of M(G), in O(log n), since its members are not listed. It may
    /// name another source and opponent that give the same set.
    ///
    /// # Panics
    ///
    /// If a vertex is from another graph, and beyond the vertices of this one.
    pub fn maximal_community(&self, source: VertexId, opponent: VertexId) -> Option<MaximalCommunity<'_>> {
        let edge = self.tree().min_cut(source, opponent)?;
        Some(MaximalCommunity { matrix: &self.matrix, edge, is_opposite: !edge.subtree_contains(source) })
    }
}

impl MaximalCommunity<'_> {
    /// A vertex u such that this set is SC(u, [`opponent`](MaximalCommunity::opponent)).
    pub fn source(self) -> VertexId {
        if self.is_opposite { self.edge.parent() } else { self.edge.child() }
    }

    /// The vertex that the source is cut from.
    pub fn opponent(self) -> VertexId {
        if self.is_opposite { self.edge.child() } else { self.edge.parent() }
    }

    /// The number of members.
    pub fn size(self) -> usize {
        if self.is_opposite { self.matrix.size(self.edge) } else { self.edge.subtree_size() }
    }

    /// The sum of the weights of the edges that leave the set.
    pub fn cut(self) -> Weight {
        self.edge.weight()
    }

    /// The set with its members listed.
    pub fn community(self) -> Community {
        if self.is_opposite { self.matrix.community(self.edge) } else { self.edge.community() }
    }

    /// The members in a compact form: rising ranges of positions in the cut tree's preorder. The root is
    /// at 0, and the children of [`CutTree::edges`](predom_cuttree::CutTree::edges) follow in turn.
    pub fn preorder_ranges(self) -> impl Iterator<Item = Range<usize>> {
        let runs = match self.is_opposite {
            true => self.matrix.runs(self.position()),
            false => vec![self.matrix.tree().shape().subtree(self.position())],
        };
        runs.into_iter().map(|run| run.start as usize..run.end as usize)
    }

    fn position(self) -> u32 {
        self.matrix.tree().shape().positions[self.edge.child().index()]
    }

    fn place(self) -> Place {
        let (shape, (row_indices, rows)) = (self.matrix.tree().shape(), self.matrix.parts());
        match row_indices[self.position() as usize] {
            _ if !self.is_opposite => Place::Subtree(self.position()),
            // A row that is not stored holds the top of its component, and only its own edge cuts it out.
            NONE => Place::Rest(self.position()),
            row => match &rows[row as usize] {
                Row::Runs(runs) if runs[0].start > 0 && **runs == [shape.subtree(runs[0].start)] => {
                    Place::Subtree(runs[0].start)
                }
                _ => Place::Row(row),
            },
        }
    }
}

impl PartialEq for MaximalCommunity<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.matrix, other.matrix) && self.place() == other.place()
    }
}

impl Eq for MaximalCommunity<'_> {}

impl Hash for MaximalCommunity<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.place().hash(state);
    }
}

impl fmt::Debug for MaximalCommunity<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [source, opponent] =
            [self.source(), self.opponent()].map(|end| self.matrix.tree().graph().name(end));
        write!(f, "SC({source:?}, {opponent:?})")
    }
}
