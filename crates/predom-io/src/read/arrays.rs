//! Edges that are in memory already, under the same policy as those of a file.

use predom_graph::internal::{MOST_ELEMENTS, Names};
use predom_graph::{BuildError, Graph, Weight};

use super::draft::Draft;
use crate::error::{Fault, ReadError, ReadErrorKind};
use crate::note::Note;
use crate::options::ReadOptions;

impl ReadOptions {
    /// The graph on the vertices 0 to `vertex_count` − 1, each named by its number. An edge is its two
    /// ends and its weight, if it has one.
    ///
    /// Unlike [`Graph::from_edges`], this treats repeats, loops and missing weights as in a file, and
    /// gives the same notes. Options about formats and tables have no effect.
    ///
    /// ```
    /// use predom_io::{Note, ReadOptions};
    ///
    /// let (graph, notes) = ReadOptions::new().read_edges(3, [(0, 1, None), (1, 0, None)])?;
    /// assert_eq!(graph.total_weight().to_string(), "1");
    /// assert_eq!(notes, [Note::Mirrored(1)]);
    /// # Ok::<(), predom_io::ReadError>(())
    /// ```
    pub fn read_edges(
        &self,
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, Option<Weight>)>,
    ) -> Result<(Graph, Vec<Note>), ReadError> {
        let read = || {
            if vertex_count > MOST_ELEMENTS {
                return Err(BuildError::TooLarge.into());
            }
            let mut draft = Draft::new(self);
            draft.names = Names::numbered(0..vertex_count)?;
            for (edge, (from, to, weight)) in edges.into_iter().enumerate() {
                let end = from.max(to);
                if end >= vertex_count {
                    let message = format!(
                        "edge {edge} ends at {end}, but there are {vertex_count} vertices, numbered from 0"
                    );
                    return Err(Fault::new(ReadErrorKind::Malformed, message));
                }
                draft.add_edge(from as u32, to as u32, weight.filter(|_| !self.unweighted));
            }
            draft.finish()
        };
        read().map_err(|fault| fault.in_file("the edges"))
    }
}
