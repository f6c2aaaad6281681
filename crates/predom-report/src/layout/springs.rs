//! A component as bodies and springs, and coarser copies of it.

use predom_graph::Graph;

use super::forest::Forest;

/// The group of a body that has none yet.
const NONE: u32 = u32::MAX;

/// A connected network in which each spring stands at both of its ends.
pub(super) struct Springs {
    pub(super) masses: Vec<f32>,
    first: Vec<usize>,
    /// The other end and the stiffness.
    arcs: Vec<(u32, f32)>,
}

impl Springs {
    /// The component under `root`, with a body for each of its places.
    ///
    /// An edge is the stiffer the smaller the cluster that holds it, and the more of its ends' weight
    /// it has. So clusters draw together by their `grip`, and a dense core does not collapse.
    pub(super) fn of_component(graph: &Graph, forest: &Forest, root: u32, grip: f64) -> Springs {
        let places = forest.places(root);
        let vertices = &forest.vertices[places.clone()];
        let degrees = Vec::from_iter(vertices.iter().map(|&vertex| graph.weighted_degree(vertex).to_f64()));
        let mut springs = Springs { masses: vec![1.0; vertices.len()], first: vec![0], arcs: Vec::new() };
        for (&vertex, &degree) in vertices.iter().zip(&degrees) {
            springs.arcs.extend(graph.neighbors(vertex).map(|(head, weight)| {
                let [vertex, head] = [vertex, head].map(|end| end.index() as u32);
                let body = forest.places(head).start - places.start;
                let share = (weight.to_f64() / degree.min(degrees[body])).max(1e-3);
                let closeness = vertices.len() as f64 / forest.size(forest.meet(vertex, head)) as f64;
                (body as u32, (share * (1.0 + grip * (closeness.sqrt().min(2.0) - 1.0))) as f32)
            }));
            springs.first.push(springs.arcs.len());
        }
        springs
    }

    pub(super) fn len(&self) -> usize {
        self.masses.len()
    }

    pub(super) fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    pub(super) fn at(&self, body: usize) -> impl Iterator<Item = (usize, f32)> + Clone + '_ {
        self.arcs[self.first[body]..self.first[body + 1]]
            .iter()
            .map(|&(head, stiffness)| (head as usize, stiffness))
    }

    /// A network of at most half the bodies, and which of them each body becomes.
    pub(super) fn coarsen(&self) -> (Springs, Vec<u32>) {
        let (groups, count) = self.pair_off();
        let mut bodies = Vec::from_iter(0..self.len());
        bodies.sort_by_key(|&body| groups[body]);
        let mut coarse = Springs { masses: vec![0.0; count], first: vec![0], arcs: Vec::new() };
        let mut slots = vec![usize::MAX; count];
        for (group, members) in bodies.chunk_by(|&one, &other| groups[one] == groups[other]).enumerate() {
            for &body in members {
                coarse.masses[group] += self.masses[body];
                for (head, stiffness) in self.at(body).filter(|arc| groups[arc.0] as usize != group) {
                    let slot = &mut slots[groups[head] as usize];
                    if !(coarse.first[group]..coarse.arcs.len()).contains(slot) {
                        *slot = coarse.arcs.len();
                        coarse.arcs.push((groups[head], 0.0));
                    }
                    coarse.arcs[*slot].1 += stiffness;
                }
            }
            coarse.first.push(coarse.arcs.len());
        }
        (coarse, groups)
    }

    /// Pairs each body with a tightly tied, light neighbour. One that finds none free joins a pair.
    fn pair_off(&self) -> (Vec<u32>, usize) {
        let (mut groups, mut count) = (vec![NONE; self.len()], 0);
        let pull = |&(head, stiffness): &(usize, f32)| (stiffness / self.masses[head]).to_bits();
        for body in 0..self.len() {
            if groups[body] != NONE {
                continue;
            }
            if let Some((mate, _)) = self.at(body).filter(|arc| groups[arc.0] == NONE).max_by_key(pull) {
                (groups[body], groups[mate]) = (count, count);
                count += 1;
            } else if let Some((host, _)) = self.at(body).max_by_key(pull) {
                groups[body] = groups[host];
            }
        }
        (groups, count as usize)
    }
}
