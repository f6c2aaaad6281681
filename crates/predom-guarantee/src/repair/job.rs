//! One repair under way. It applies the guarantee and the min cut to each piece in turn, until both hold.

use std::cell::LazyCell;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use predom_community::internal::Subgraph;
use predom_cuttree::ExtremeSets;
use predom_flow::internal::{Capacity, narrowest};
use predom_graph::internal::{NONE, Progress, group_by_label, vertex_id};
use predom_graph::{Cancelled, Observer, VertexId};
use rayon::Scope;

use super::leaving::Leaving;
use super::repairer::{Parts, Repairer};
use crate::guarantee::Guarantee;
use crate::min_cut::{Remainder, Split, split};
use crate::quiet::Quiet;

/// A set of two or more vertices, and what is known of it.
struct Piece {
    members: Vec<u32>,
    standing: Standing,
}

#[derive(Clone, Copy, Default)]
struct Standing {
    has_guarantee: bool,
    source: Option<u32>,
    /// The position of the demand on the min cut that is under way. Cheap cuts come first.
    demand: usize,
    meets_demand: bool,
}

pub(super) struct Job<'a> {
    repairer: &'a Repairer,
    /// It advances by one for each vertex that is in its final part.
    progress: Progress<'a>,
    /// For the sweeps and the cuts within a piece.
    inner: Progress<'a>,
    labels: Vec<AtomicU32>,
    sources: Vec<AtomicU32>,
}

impl Job<'_> {
    /// Repairs `clusters`, which are disjoint and rising, and have two or more members.
    pub(super) fn run(
        repairer: &Repairer,
        clusters: Vec<&[u32]>,
        observer: &dyn Observer,
    ) -> Result<Parts, Cancelled> {
        let (count, quiet) = (repairer.graph.vertex_count(), Quiet(observer));
        let job = Job {
            repairer,
            progress: Progress::new(observer, count),
            inner: Progress::new(&quiet, 0),
            labels: (0..count as u32).map(AtomicU32::new).collect(),
            sources: (0..count).map(|_| AtomicU32::new(NONE)).collect(),
        };
        job.progress.check()?;
        job.progress.advance(count - clusters.iter().map(|cluster| cluster.len()).sum::<usize>());
        rayon::scope(|scope| {
            for cluster in clusters {
                job.take_up(scope, Piece { members: cluster.to_vec(), standing: Standing::default() });
            }
        });
        job.progress.finished()?;
        let plain = |numbers: Vec<AtomicU32>| numbers.into_iter().map(AtomicU32::into_inner).collect();
        Ok(Parts { labels: plain(job.labels), sources: plain(job.sources) })
    }

    /// The number of demands that concern a set of this `size`.
    fn demand_count(&self, size: usize) -> usize {
        self.repairer.demands.partition_point(|demand| demand.least_size <= size)
    }

    /// The positions of the demands that `piece` has yet to meet. Each implies those before it.
    fn open_demands(&self, piece: &Piece) -> Range<usize> {
        let (count, standing) = (self.demand_count(piece.members.len()), piece.standing);
        match standing.meets_demand {
            true => standing.demand + 1..count,
            false => standing.demand.min(count.saturating_sub(1))..count,
        }
    }

    /// Keeps `piece` if all is known of it, and makes it a task if not.
    fn take_up<'s>(&'s self, scope: &Scope<'s>, piece: Piece) {
        if piece.standing.has_guarantee && self.open_demands(&piece).is_empty() {
            return self.keep(&piece);
        }
        let divide = narrowest!(self.repairer.graph.rows(), 1, Job::divide);
        scope.spawn(move |scope| {
            // A cancelled task leaves its vertices undone, which `run` notices.
            let Ok(parts) = divide(self, &piece) else { return };
            let kept: usize = parts.iter().map(|part| part.members.len()).sum();
            self.progress.advance(piece.members.len() - kept);
            parts.into_iter().for_each(|part| self.take_up(scope, part));
        });
    }

    fn keep(&self, piece: &Piece) {
        let label = piece.members[0];
        piece.members.iter().for_each(|&member| self.labels[member as usize].store(label, Relaxed));
        self.sources[label as usize].store(piece.standing.source.unwrap_or(NONE), Relaxed);
        self.progress.advance(piece.members.len());
    }

    /// Tests `piece` until it falls apart or passes all. Returns its parts of two or more.
    fn divide<C: Capacity>(&self, piece: &Piece) -> Result<Vec<Piece>, Cancelled> {
        self.progress.check()?;
        let Piece { ref members, mut standing } = *piece;
        let subgraph = LazyCell::new(|| Subgraph::<C>::new(&self.repairer.graph, members));
        let guarantee = self.repairer.guarantee;
        if !standing.has_guarantee {
            let heads = match &self.repairer.extreme_sets {
                Some(sets) => maximal_extreme_sets(sets, members),
                None if guarantee == Guarantee::Source => subgraph.maximal_sources(&self.inner)?,
                None if guarantee == Guarantee::Web => maximal_web_communities(&subgraph),
                None => Remainder::whole(&subgraph.network).components(),
            };
            let has_sources = matches!(guarantee, Guarantee::Source | Guarantee::Extreme);
            let source = |head: u32| has_sources.then(|| members[head as usize]);
            standing = Standing { has_guarantee: true, source: source(heads[0]), ..standing };
            if !is_whole(&heads) {
                let standing = |head| Standing { source: source(head), meets_demand: false, ..standing };
                return Ok(parts(members, &heads, standing));
            }
        }
        for demand in self.open_demands(piece) {
            let mut leaving = Leaving::new(&subgraph, guarantee, &self.progress);
            let must_leave = |remainder: &Remainder<'_, C>, node| leaving.is_sure(remainder, node);
            let Split { heads, proven } =
                split(&subgraph.network, self.repairer.demands[demand], must_leave, &self.inner)?;
            if !is_whole(&heads) {
                let standing =
                    |head| Standing { demand, meets_demand: proven == Some(head), ..Standing::default() };
                return Ok(parts(members, &heads, standing));
            }
            standing = Standing { demand, meets_demand: true, ..standing };
        }
        Ok(vec![Piece { members: members.clone(), standing }])
    }
}

fn is_whole(heads: &[u32]) -> bool {
    heads.iter().all(|&head| head == heads[0])
}

/// The groups of two or more `members` that have the same head, which is the position of one of them.
fn parts(members: &[u32], heads: &[u32], standing: impl Fn(u32) -> Standing) -> Vec<Piece> {
    let (first, nodes) = group_by_label(heads, heads.len());
    let groups = first.windows(2).map(|ends| &nodes[ends[0] as usize..ends[1] as usize]).zip(0..);
    let piece = |(nodes, head): (&[u32], u32)| Piece {
        members: nodes.iter().map(|&node| members[node as usize]).collect(),
        standing: standing(head),
    };
    groups.filter(|(nodes, _)| nodes.len() > 1).map(piece).collect()
}

/// For each node, the first one in its maximal connected web community.
fn maximal_web_communities<C: Capacity>(subgraph: &Subgraph<'_, C>) -> Vec<u32> {
    Remainder::peeled(&subgraph.network, |rest, node| !subgraph.stays(node, rest.degree(node))).components()
}

/// For each of the `members`, the position of the first one in its maximal extreme set among them.
fn maximal_extreme_sets(sets: &ExtremeSets, members: &[u32]) -> Vec<u32> {
    let mut heads = Vec::from_iter(0..members.len() as u32);
    let position = |vertex: VertexId| members.partition_point(|&member| vertex_id(member) < vertex);
    for set in sets.maximal_within(members.iter().copied().map(vertex_id)).iter().filter(|set| set.size() > 1)
    {
        let vertices = set.members();
        let head = position(vertices[0]) as u32;
        vertices.into_iter().for_each(|vertex| heads[position(vertex)] = head);
    }
    heads
}
