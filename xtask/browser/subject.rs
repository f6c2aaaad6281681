//! A graph with the library's answers about it.

use anyhow::{Context, Result};
use predom_hierarchy::Hierarchy;
use predom_query::{Clustering, Graph, Index, VertexId};

pub struct Subject {
    pub title: String,
    pub graph: Graph,
    pub hierarchy: Hierarchy,
    pub index: Index,
}

impl Subject {
    pub fn new(title: &str, graph: Graph) -> Subject {
        Subject {
            title: title.to_owned(),
            hierarchy: Hierarchy::new(&graph),
            index: Index::new(&graph),
            graph,
        }
    }

    pub fn lesmis() -> Subject {
        Subject::new("Les Misérables", predom_testkit::lesmis())
    }

    pub fn level(&self, index: usize) -> Result<Clustering> {
        Ok(self.hierarchy.level(index).context("there is no such level")?.clustering())
    }

    /// Ω(SC(`source`, `opponent`)).
    pub fn around(&self, source: VertexId, opponent: VertexId) -> Result<Clustering> {
        let community = self.index.community(source, opponent).context("a vertex opposes itself")?;
        Ok(self.index.maximal_clustering(&community)?)
    }

    /// Ω of the subtree of `child`.
    pub fn around_subtree(&self, child: VertexId) -> Result<Clustering> {
        self.around(
            child,
            self.index
                .tree()
                .edges()
                .find(|edge| edge.child() == child)
                .context("the root has no edge above it")?
                .parent(),
        )
    }
}
