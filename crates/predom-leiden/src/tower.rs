//! The contractions that one iteration went through.
//!
//! The resolution has little say while the nodes are far smaller than the clusters. So a run at a higher resolution
//! can start from such nodes, and spare itself the largest levels, which are most of the work.

use predom_graph::internal::{NONE, Rows};

use crate::level::Level;
use crate::scale::{Scale, Terms};
use crate::tuning::{LIGHT_PARTS, NODES_A_CLUSTER};
use crate::width::Units;

/// The levels of an iteration from single vertices, finest first.
#[derive(Debug, Default)]
pub struct Tower(Vec<Floor>);

#[derive(Debug)]
struct Floor {
    /// The node here of each node below.
    nodes: Vec<u32>,
    masses: Vec<f32>,
    /// The number of nodes that have an edge.
    tied: usize,
    /// Those of the clustering whose clusters are the nodes.
    terms: Terms,
}

impl Tower {
    /// Adds the `level` that has these `nodes` for those of the last.
    pub(crate) fn push<U: Units>(&mut self, nodes: &[u32], level: &Level<'_, U>, terms: Terms) {
        let masses = level.masses.iter().map(|mass| mass.units() as f32).collect();
        let tied = (0..level.len() as u32).filter(|&node| !level.heads(node).is_empty()).count();
        self.0.push(Floor { nodes: nodes.to_vec(), masses, tied, terms });
    }

    /// Sets of vertices that a run at `scale` may keep whole, where a vertex with the label `NONE` is alone.
    ///
    /// The level that is best at this scale tells the number of clusters to expect, and the sets are the nodes of the last
    /// level that has several times as many. One that is heavy for this scale, as a hub's is, falls back into its parts.
    pub fn pieces(&self, rows: &Rows, scale: &Scale) -> Vec<u32> {
        let Some(best) = self.0.iter().max_by_key(|floor| scale.score(floor.terms)) else {
            return vec![NONE; rows.len()];
        };
        let depth =
            self.0.iter().take_while(|floor| floor.tied >= NODES_A_CLUSTER * best.tied).count().max(1);
        let heaviest = (scale.breaking_mass(rows) / LIGHT_PARTS) as f32;
        let (mut labels, mut fresh) = (vec![NONE; self.0[depth - 1].masses.len()], 0..NONE);
        for floor in self.0[..depth].iter().rev() {
            for (label, &mass) in labels.iter_mut().zip(&floor.masses) {
                if *label == NONE && mass <= heaviest {
                    *label = fresh.next().unwrap_or(NONE);
                }
            }
            labels = floor.nodes.iter().map(|&node| labels[node as usize]).collect();
        }
        labels
    }
}
