//! Seeded graphs of any size, in shapes that are hard on flow algorithms.

use std::io::{self, Write};

use fastrand::Rng;
use predom_graph::{Graph, GraphBuilder};

use crate::shapes::{self, mesh};

/// A shape of graph that can be made at any size.
///
/// ```
/// use predom_testkit::{Family, Weights};
///
/// let ladder = Family::Ladder.generate(1000, Weights::UpTo(50)).graph();
/// assert_eq!((ladder.vertex_count(), ladder.edge_count()), (1000, 1498));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// One chain, whose hierarchy has n/2 levels.
    Path,
    /// A closed chain, in which everything ties.
    Cycle,
    /// One hub with n − 1 leaves.
    Star,
    /// Two chains joined by rungs.
    Ladder,
    /// A square mesh.
    Grid,
    /// Each vertex hangs off a random earlier one.
    Tree,
    /// A ring of cliques of 5 to 15 vertices.
    Caves,
    /// Blocks of 300 vertices. The mean degree is 10, and half of it stays in the block.
    Planted,
    /// Co-authorship: small cliques of newcomers and of earlier authors, drawn by degree.
    Social,
    /// A square mesh that has lost a third of its edges.
    Road,
    /// Small groups and heavy-tailed degrees, with the vertices in random order. The mean degree is 8.
    Crowd,
    /// A chain of triangles that share corners.
    Triangles,
    /// A chain of 4-cycles that share opposite corners.
    Squares,
    /// A path whose i-th edge weighs i.
    Rising,
    /// A path whose weights rise to its middle, and fall again.
    Tent,
    /// A ladder whose edges weigh the number of their lower end.
    Ramp,
    /// A cycle whose weights follow a sine.
    Wave,
    /// A square mesh whose weights vary smoothly, as in an image.
    Field,
    /// A cloud of points in the plane, each tied to eight near ones by one over their distance.
    Nearest,
    /// A rising path whose heavy end is in a clique of 30.
    Hanging,
    /// Planted blocks in one half, and in the other a ladder that hangs on them, with falling weights.
    Tail,
    /// A rising path, and one vertex that is tied lightly to all of it.
    Fan,
    /// A rising cycle, and three such vertices.
    Wheel,
    /// Heavy cliques of 8 in a row, joined by chains of 200 whose weights keep rising.
    Beads,
}

/// How the edges of a generated graph are weighted. The edges themselves do not depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weights {
    /// Every edge weighs 1, unless the family has weights of its own.
    Ones,
    /// Uniform integers from 1 to this bound.
    UpTo(u64),
    /// Uniform decimals between 0 and 1 with 17 places, as a program prints floats.
    Decimals,
}

/// A generated graph without loops or parallel edges. Its vertices are named `1` to `n`.
#[derive(Clone, Debug)]
pub struct Generated {
    vertex_count: u32,
    /// Sorted, with the lower end first. Decimal weights count in units of 10^-17.
    edges: Vec<(u32, u32, u64)>,
    weights: Weights,
}

impl Family {
    /// Every family.
    pub const ALL: [Family; 24] = {
        use Family::*;
        [
            Path, Cycle, Star, Ladder, Grid, Tree, Caves, Planted, Social, Road, Crowd, Triangles, Squares,
            Rising, Tent, Ramp, Wave, Field, Nearest, Hanging, Tail, Fan, Wheel, Beads,
        ]
    };

    /// The family's name in lower case.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The family's graph on `n` vertices, the same on every call.
    pub fn generate(self, n: u32, weights: Weights) -> Generated {
        let mut edges = self.edges(n, &mut Rng::with_seed(1));
        edges.retain(|(from, to, _)| from != to);
        edges.iter_mut().for_each(|edge| *edge = (edge.0.min(edge.1), edge.0.max(edge.1), edge.2));
        edges.sort_unstable();
        edges.dedup_by_key(|&mut (from, to, _)| (from, to));

        let heaviest = match weights {
            Weights::Ones => None,
            Weights::UpTo(bound) => Some(bound),
            Weights::Decimals => Some(10u64.pow(17) - 1),
        };
        if let Some(heaviest) = heaviest {
            let mut random = Rng::with_seed(2);
            edges.iter_mut().for_each(|edge| edge.2 = random.u64(1..=heaviest));
        }
        Generated { vertex_count: n, edges, weights }
    }

    fn edges(self, n: u32, random: &mut Rng) -> Vec<(u32, u32, u64)> {
        match self {
            Family::Path => ones(mesh(n, 1)),
            Family::Cycle => ones((0..n).map(|vertex| (vertex, (vertex + 1) % n))),
            Family::Star => ones((1..n).map(|leaf| (0, leaf))),
            Family::Ladder => ones(mesh(n, 2)),
            Family::Grid => ones(mesh(n, n.isqrt())),
            Family::Tree => ones((1..n).map(|vertex| (random.u32(..vertex), vertex))),
            Family::Caves => ones(shapes::caves(n, random)),
            Family::Planted => ones(shapes::planted(n, random)),
            Family::Social => ones(shapes::social(n, random)),
            Family::Road => ones(mesh(n, n.isqrt()).filter(|_| random.u32(..100) < 67)),
            Family::Crowd => ones(shapes::crowd(n, random)),
            Family::Triangles => ones(shapes::chain_of_cycles(n, 3)),
            Family::Squares => ones(shapes::chain_of_cycles(n, 4)),
            Family::Rising => mesh(n, 1).map(|(from, to)| (from, to, to.into())).collect(),
            Family::Tent => mesh(n, 1).map(|(from, to)| (from, to, to.min(n - from).into())).collect(),
            Family::Ramp => mesh(n, 2).map(|(from, to)| (from, to, u64::from(from) + 1)).collect(),
            Family::Wave => shapes::wave(n),
            Family::Field => shapes::field(n, random),
            Family::Nearest => shapes::nearest(n, random),
            Family::Hanging => shapes::hanging(n),
            Family::Fan => shapes::with_hubs(n, 1, false),
            Family::Wheel => shapes::with_hubs(n, 3, true),
            Family::Beads => shapes::beads(n, 8, 200),
            Family::Tail => {
                let blocks =
                    shapes::planted(n / 2, random).into_iter().map(|(from, to)| (from, to, n.into()));
                let ladder = mesh(n, 2).filter(|&(_, to)| to >= n / 2);
                blocks.chain(ladder.map(|(from, to)| (from, to, (n - from).into()))).collect()
            }
        }
    }
}

fn ones(ends: impl IntoIterator<Item = (u32, u32)>) -> Vec<(u32, u32, u64)> {
    ends.into_iter().map(|(from, to)| (from, to, 1)).collect()
}

impl Generated {
    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertex_count as usize
    }

    /// The edges, as the names of their ends and their weight in decimal.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (u32, u32, String)> {
        self.edges.iter().map(|&(from, to, units)| (from + 1, to + 1, self.spell(units)))
    }

    /// The product's graph.
    pub fn graph(&self) -> Graph {
        let mut builder = GraphBuilder::new();
        let ids: Vec<_> = (1..=self.vertex_count).map(|name| builder.add_vertex(&name.to_string())).collect();
        for &(from, to, units) in &self.edges {
            builder.connect(ids[from as usize], ids[to as usize], self.spell(units).parse().unwrap());
        }
        builder.build().unwrap()
    }

    /// Writes the graph in the METIS format.
    pub fn write_metis(&self, out: impl Write) -> io::Result<()> {
        let mirrored = self.edges.iter().map(|&(from, to, units)| (to, from, units));
        let mut arcs: Vec<_> = self.edges.iter().copied().chain(mirrored).collect();
        arcs.sort_unstable();
        let mut arcs = arcs.into_iter().peekable();

        let weighted = self.is_weighted();
        let mut out = io::BufWriter::new(out);
        writeln!(out, "{} {}{}", self.vertex_count, self.edges.len(), if weighted { " 1" } else { "" })?;
        for vertex in 0..self.vertex_count {
            let mut gap = "";
            while let Some((_, head, units)) = arcs.next_if(|arc| arc.0 == vertex) {
                write!(out, "{gap}{}", head + 1)?;
                if weighted {
                    write!(out, " {}", self.spell(units))?;
                }
                gap = " ";
            }
            writeln!(out)?;
        }
        out.flush()
    }

    /// Writes the edges as a CSV file with a header.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        let weighted = self.is_weighted();
        let mut out = io::BufWriter::new(out);
        writeln!(out, "source,target{}", if weighted { ",weight" } else { "" })?;
        for &(from, to, units) in &self.edges {
            write!(out, "{},{}", from + 1, to + 1)?;
            if weighted {
                write!(out, ",{}", self.spell(units))?;
            }
            writeln!(out)?;
        }
        out.flush()
    }

    fn is_weighted(&self) -> bool {
        self.weights != Weights::Ones || self.edges.iter().any(|edge| edge.2 != 1)
    }

    fn spell(&self, units: u64) -> String {
        if self.weights == Weights::Decimals { format!("0.{units:017}") } else { units.to_string() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn metis(generated: &Generated) -> String {
        let mut text = Vec::new();
        generated.write_metis(&mut text).unwrap();
        String::from_utf8(text).unwrap()
    }

    #[test]
    fn each_family_has_its_density() {
        let edges = [
            9999, 10_000, 9999, 14_998, 19_800, 9999, 51_000, 49_800, 29_500, 13_266, 39_500, 14_998, 13_332,
            9999, 9999, 14_998, 10_000, 19_800, 46_500, 10_405, 32_400, 19_997, 39_988, 11_028,
        ];
        for (family, expected) in Family::ALL.into_iter().zip(edges) {
            let found = family.generate(10_000, Weights::Ones).graph().edge_count();
            assert!(found.abs_diff(expected) < expected / 20, "{family:?} has {found} edges");
        }
    }

    #[test]
    fn every_size_gives_a_simple_graph_and_the_same_one_twice() {
        for family in Family::ALL {
            for n in 0..40 {
                let generated = family.generate(n, Weights::UpTo(9));
                let graph = generated.graph();
                assert_eq!((graph.vertex_count(), graph.edge_count()), (n as usize, generated.edges().len()));
                assert_eq!(metis(&generated), metis(&family.generate(n, Weights::UpTo(9))));
            }
        }
    }

    #[test]
    fn chains_have_their_shapes_and_weights() {
        let csv = |family: Family, n| {
            let mut text = Vec::new();
            family.generate(n, Weights::Ones).write_csv(&mut text).unwrap();
            String::from_utf8(text).unwrap().replace('\n', " ")
        };
        assert_eq!(csv(Family::Triangles, 5), "source,target 1,2 1,3 2,3 3,4 3,5 4,5 ");
        assert_eq!(csv(Family::Squares, 7), "source,target 1,2 1,3 2,4 3,4 4,5 4,6 5,7 6,7 ");
        assert_eq!(csv(Family::Tent, 5), "source,target,weight 1,2,1 2,3,2 3,4,3 4,5,2 ");
        assert_eq!(metis(&Family::Rising.generate(3, Weights::Ones)), "3 2 1\n2 1\n1 1 3 2\n2 2\n");
    }

    #[test]
    fn metis_lists_each_edge_at_both_ends() {
        assert_eq!(metis(&Family::Path.generate(3, Weights::Ones)), "3 2\n2\n1 3\n2\n");
        let pair = Family::Path.generate(2, Weights::Decimals);
        let (_, _, weight) = pair.edges().next().unwrap();
        assert_eq!(weight.len(), "0.".len() + 17);
        assert_eq!(metis(&pair), format!("2 1 1\n2 {weight}\n1 {weight}\n"));
    }
}
