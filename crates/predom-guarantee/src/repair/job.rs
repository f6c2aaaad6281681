//! One repair under way. It applies the need, the guarantee and the min cut to each piece in turn, until all hold.

use std::cell::LazyCell;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use predom_community::internal::Subgraph;
use predom_cuttree::ExtremeSets;
use predom_flow::internal::{Capacity, narrowest};
use predom_graph::internal::{NONE, Progress, Quiet, group_by_label, vertex_id};
use predom_graph::{Cancelled, Observer, VertexId};
use rayon::Scope;

use super::leaving::Leaving;
use super::repairer::{Parts, Repairer};
use crate::cohesion::Need;
use crate::min_cut::{Remainder, Split, split};

/// A set of two or more vertices, and what is known of it.
struct Piece {
    members: Vec<u32>,
    standing: Standing,
}

#[derive(Clone, Copy, Default)]
struct Standing {
    /// Whether it is connected, and each member has what it needs.
    is_cohesive: bool,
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
    /// Repairs the cohesive pieces that have these `labels`.
    pub(super) fn run(
        repairer: &Repairer,
        labels: &[u32],
        observer: &dyn Observer,
    ) -> Result<Parts, Cancelled> {
        let (count, quiet) = (labels.len(), Quiet(observer));
        let unset = || (0..count).map(|_| AtomicU32::new(NONE)).collect();
        let (progress, inner) = (Progress::new(observer, count), Progress::new(&quiet, 0));
        let job = Job { repairer, progress, inner, labels: unset(), sources: unset() };
        let (first, members) = group_by_label(labels, count);
        job.progress.advance(count - members.len());
        rayon::scope(|scope| {
            for ends in first.windows(2).filter(|ends| ends[0] < ends[1]) {
                let members = members[ends[0] as usize..ends[1] as usize].to_vec();
                job.take_up(
                    scope,
                    Piece { members, standing: Standing { is_cohesive: true, ..Standing::default() } },
                );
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

    fn lacks_source(&self, standing: Standing) -> bool {
        self.repairer.has_sources() && standing.source.is_none()
    }

    /// Keeps `piece` if all is known of it, and makes it a task unless it is too small.
    fn take_up<'s>(&'s self, scope: &Scope<'s>, piece: Piece) {
        if piece.members.len() < self.repairer.requirement.min_size() {
            return self.progress.advance(piece.members.len());
        }
        if piece.standing.is_cohesive
            && !self.lacks_source(piece.standing)
            && self.open_demands(&piece).is_empty()
        {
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
        let leaving = || {
            Leaving::new(&subgraph, self.repairer.requirement.guarantee(), self.repairer.need, &self.progress)
        };
        // What has a source is connected.
        let needs_no_more = self.repairer.has_sources() && self.repairer.need == Need::CONNECTED;
        if !standing.is_cohesive && !needs_no_more {
            let mut leaving = leaving();
            let heads =
                Remainder::peeled(&subgraph.network, |rest, node| leaving.is_sure(rest, node)).components();
            if !is_whole(&heads) {
                let standing = Standing { is_cohesive: true, demand: standing.demand, ..Standing::default() };
                return Ok(parts(members, &heads, |_| standing));
            }
        }
        if self.lacks_source(standing) {
            let heads = match &self.repairer.extreme_sets {
                Some(sets) => maximal_extreme_sets(sets, members),
                None => subgraph.maximal_sources(&self.inner)?,
            };
            let source = |head: u32| Some(members[head as usize]);
            if !is_whole(&heads) {
                let standing = Standing { is_cohesive: needs_no_more, meets_demand: false, ..standing };
                return Ok(parts(members, &heads, |head| Standing { source: source(head), ..standing }));
            }
            standing.source = source(heads[0]);
        }
        standing.is_cohesive = true;
        for demand in self.open_demands(piece) {
            let mut leaving = leaving();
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
