//! M(G), the set of all communities SC(u,v).

use std::fmt;

use predom_community::Community;
use predom_cuttree::internal::Row;
use predom_cuttree::{OppositeMatrix, TreeEdge};
use predom_graph::{VertexId, Weight};

use crate::index::Index;

/// One set of M(G). Its members are listed only by [`MaximalCommunity::community`].
#[derive(Clone, Copy)]
pub struct MaximalCommunity<'a> {
    matrix: &'a OppositeMatrix,
    edge: TreeEdge<'a>,
    is_opposite: bool,
}

impl Index {
    /// M(G): each distinct SC(u,v) once, in O(n). A graph of n ≥ 2 vertices has between n and
    /// 2(n − 1) of them.
    ///
    /// They are the subtrees of the cut tree, and then the opposite communities that are none.
    pub fn maximal_communities(&self) -> impl Iterator<Item = MaximalCommunity<'_>> {
        let (matrix, shape) = (&*self.matrix, self.tree().shape());
        let (row_indices, rows) = matrix.parts();
        let is_subtree = |row: &Row| matches!(row, Row::Runs(runs) if matches!(&runs[..], [run] if run.start > 0 && *run == shape.subtree(run.start)));
        // A row that is not stored holds the top of its component, and only its own edge cuts it out.
        let mut listed: Vec<bool> = rows.iter().map(is_subtree).collect();
        let opposites =
            self.tree().edges().zip(row_indices.iter().skip(1)).filter_map(move |(edge, &row)| {
                let was_listed =
                    listed.get_mut(row as usize).is_some_and(|listed| std::mem::replace(listed, true));
                (!was_listed).then_some(MaximalCommunity { matrix, edge, is_opposite: true })
            });
        self.tree()
            .edges()
            .map(move |edge| MaximalCommunity { matrix, edge, is_opposite: false })
            .chain(opposites)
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
}

impl fmt::Debug for MaximalCommunity<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [source, opponent] =
            [self.source(), self.opponent()].map(|end| self.matrix.tree().graph().name(end));
        write!(f, "SC({source:?}, {opponent:?})")
    }
}
