//! Connected components on all threads.

use crate::labels::NONE;
use crate::rows::Rows;
use crate::unions::Unions;

/// So many edges of each vertex join most of a large component, whose other edges need no look
/// (as in Sutton, Ben-Nun and Barak's Afforest).
const FIRST_EDGES: usize = 2;

impl Rows {
    /// The connected component of each vertex, numbered by first vertex, and their count.
    pub fn components(&self) -> (Vec<u32>, usize) {
        let forest = Unions::new(self.len());
        self.for_each_vertex(|vertex| {
            self.heads(vertex).iter().take(FIRST_EDGES).for_each(|&head| forest.join(vertex, head));
        });
        let hub = (0..self.len() as u32).max_by_key(|&vertex| self.heads(vertex).len()).unwrap_or(0);
        self.for_each_vertex(|vertex| {
            if self.heads(vertex).len() > FIRST_EDGES && forest.root(vertex) != forest.root(hub) {
                self.heads(vertex)[FIRST_EDGES..].iter().for_each(|&head| forest.join(vertex, head));
            }
        });
        forest.into_labels()
    }

    /// The same for the edges between equal `labels`. A vertex labelled `NONE` is a piece alone.
    pub fn pieces(&self, labels: &[u32]) -> (Vec<u32>, usize) {
        let forest = Unions::new(self.len());
        self.for_each_vertex(|vertex| {
            let heads = if labels[vertex as usize] == NONE { &[] } else { self.heads(vertex) };
            for &head in heads.iter().take_while(|&&head| head < vertex) {
                if (labels[head as usize] == labels[vertex as usize])
                    & (forest.parent(head) != forest.parent(vertex))
                {
                    forest.join(vertex, head);
                }
            }
        });
        forest.into_labels()
    }
}
