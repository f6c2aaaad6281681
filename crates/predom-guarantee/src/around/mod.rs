//! The community around a few vertices.

mod push;
mod size;

use foldhash::HashMap;
use predom_flow::MaxFlow;
use predom_graph::internal::{Progress, parallel, share_of, vertex_id};
use predom_graph::{Clustering, Graph, Observer, Share, VertexId, VertexSet, Weight};

use self::push::Walker;
use self::size::Ranking;
use crate::error::GuaranteeError;
use crate::grades::Grades;

/// Finds the community around a few *seeds*, by personalised PageRank.
///
/// A query costs what it touches, which is a bounded part of any graph. The search owns its work arrays, so keep it
/// for many queries.
///
/// ```
/// use predom_guarantee::{AroundSearch, Graph};
///
/// // A ring of ten cliques of five.
/// let cliques = (0..50).flat_map(|vertex| (vertex / 5 * 5..vertex).map(move |other| (vertex, other, 1)));
/// let graph = Graph::from_edges(50, cliques.chain((0..50).step_by(5).map(|vertex| (vertex, (vertex + 6) % 50, 1))))?;
///
/// let around = AroundSearch::new(&graph).run(&graph.vertex_set(["12", "13"])?)?;
/// assert_eq!(around.set(), graph.vertex_set(["10", "11", "12", "13", "14"])?);
/// assert_eq!((around.cut().to_string(), around.conductance()), ("2".to_owned(), Some("1/11".parse()?)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct AroundSearch {
    graph: Graph,
    walker: Walker,
    size: Option<usize>,
    cohesion: Option<Share>,
    is_source: bool,
}

/// The community around some seeds. The set comes from a search, and its grades are exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Around {
    graph: Graph,
    members: Vec<Member>,
    cut: Weight,
    conductance: Option<Share>,
    sizes: Vec<usize>,
    strays: Vec<VertexId>,
    loose: Vec<VertexId>,
}

/// A member of an [`Around`], with its [grades](Grades) in that set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    /// The vertex.
    pub vertex: VertexId,
    /// Whether it was given.
    pub is_seed: bool,
    /// The part of its weight that lies inside the set.
    pub share: Share,
    /// The highest cohesion of any subset that holds it.
    pub cohesion: Share,
}

impl AroundSearch {
    /// A search that chooses the size, and asks for no guarantee.
    pub fn new(graph: &Graph) -> AroundSearch {
        let walker = Walker::new(graph.vertex_count());
        AroundSearch { graph: graph.clone(), walker, size: None, cohesion: None, is_source: false }
    }

    /// Takes the first `size` vertices of the ranking, or all of the seeds' components if those are fewer.
    pub fn size(self, size: impl Into<Option<usize>>) -> AroundSearch {
        AroundSearch { size: size.into(), ..self }
    }

    /// Trims the set to its largest part in which each member has this share inside. That may let seeds go.
    pub fn cohesion(self, cohesion: impl Into<Option<Share>>) -> AroundSearch {
        AroundSearch { cohesion: cohesion.into(), ..self }
    }

    /// Trims the set to the seeds' source community: each subgroup with no seed is tied more strongly to the rest than
    /// to the outside.
    pub fn source_community(self, is_source: bool) -> AroundSearch {
        AroundSearch { is_source, ..self }
    }

    /// The community around the `seeds`. It is an error if there is none, or more than the size.
    ///
    /// # Panics
    ///
    /// If a seed is from another graph, and beyond the vertices of this one.
    pub fn run(&mut self, seeds: &VertexSet) -> Result<Around, GuaranteeError> {
        let _span = tracing::info_span!("around").entered();
        match self.size {
            _ if seeds.is_empty() => return Err(GuaranteeError::NoSeed),
            Some(size) if size < seeds.len() => {
                return Err(GuaranteeError::TooManySeeds { seeds: seeds.len(), size });
            }
            _ => {}
        }
        let rows = self.graph.rows();
        let mut ranking = Ranking::new(rows, seeds, &mut self.walker);
        if ranking.order.len() == seeds.len() {
            // The walk from a huge hub is spread too thinly to go on.
            ranking.extend_to(rows, seeds.iter().map(|seed| 1 + self.graph.neighbors(seed).len()).sum());
        }
        let mut sizes = ranking.sizes(rows);
        let (size, strays) = (self.size.unwrap_or(sizes[0]), ranking.strays(sizes[0]));
        sizes.retain(|&other| other != size);
        sizes.truncate(2);
        ranking.extend_to(rows, size);
        ranking.order.truncate(size);

        let (members, cut) = self.trim(ranking.order, seeds);
        let volume: u128 = members.iter().map(|member| rows.degree(member.vertex.index() as u32)).sum();
        let lesser = volume.min(2 * rows.total() - volume);
        let holds = |member: &&Member| member.is_seed && (!self.is_source || member.share > Share::HALF);
        let held = VertexSet::from_iter(members.iter().filter(holds).map(|member| member.vertex));
        Ok(Around {
            graph: self.graph.clone(),
            cut: rows.weight(cut),
            conductance: (lesser > 0).then(|| share_of(cut, lesser)),
            sizes,
            strays: strays.into_iter().map(vertex_id).collect(),
            loose: seeds.iter().filter(|&seed| !held.contains(seed)).collect(),
            members,
        })
    }

    /// [`AroundSearch::run`] for each of the `queries`, side by side. It reports to `observer` and may be cancelled by it.
    pub fn run_each(
        &self,
        queries: &[VertexSet],
        observer: &dyn Observer,
    ) -> Result<Vec<Around>, GuaranteeError> {
        let (progress, searches) = (Progress::new(observer, queries.len()), parallel::PerThread::new());
        let search = || AroundSearch {
            graph: self.graph.clone(),
            walker: Walker::new(self.graph.vertex_count()),
            ..*self
        };
        let run = |seeds| {
            progress.check()?;
            searches.with(search, |search| search.run(seeds)).inspect(|_| progress.advance(1))
        };
        parallel::map(queries, run).into_iter().collect()
    }

    /// What is left of `order` once it has the guarantees, and its cut.
    fn trim(&self, mut order: Vec<u32>, seeds: &VertexSet) -> (Vec<Member>, u128) {
        loop {
            let (local, cut) = self.contract_outside(&order);
            let outside = vertex_id(order.len() as u32);
            let grades = Grades::new(&Clustering::from_labels(&local, |node| node == outside));
            let member = |(&vertex, node): (&u32, VertexId)| Member {
                vertex: vertex_id(vertex),
                is_seed: seeds.contains(vertex_id(vertex)),
                share: grades.share(node),
                cohesion: grades.cohesion(node),
            };
            let members = Vec::from_iter(order.iter().zip(local.vertices()).map(member));
            let mut kept = Vec::from_iter(local.vertices().take(members.len()));
            kept.retain(|node| self.cohesion.is_none_or(|least| members[node.index()].cohesion >= least));
            if self.is_source && kept.len() == members.len() {
                kept.retain(|node| members[node.index()].is_seed);
                kept =
                    MaxFlow::new(&local).min_cut(kept, [outside]).map_or(Vec::new(), |cut| cut.source_side());
            }
            if kept.len() == members.len() {
                return (members, cut);
            }
            order = kept.into_iter().map(|node| order[node.index()]).collect();
        }
    }

    /// The graph of the `members` and of one last vertex for all others, in which grades and flows are the same as in
    /// the whole. With it comes the members' cut.
    fn contract_outside(&self, members: &[u32]) -> (Graph, u128) {
        let (rows, nodes) = (self.graph.rows(), HashMap::from_iter(members.iter().copied().zip(0..)));
        let (mut edges, mut cut) = (Vec::new(), 0);
        for (node, &member) in members.iter().enumerate() {
            let mut outside = 0;
            for (head, units) in rows.arcs(member) {
                match nodes.get(&head) {
                    Some(&other) => edges.extend((other < node).then(|| (node, other, rows.weight(units)))),
                    None => outside += units,
                }
            }
            edges.push((node, members.len(), rows.weight(outside)));
            cut += outside;
        }
        (Graph::from_edges(members.len() + 1, edges).expect("a part of a graph is a graph"), cut)
    }
}

impl Around {
    /// The graph that it is part of.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The seeds and then the other members, the best first. Only a guarantee can leave a seed out.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The members, as a [`Check`](crate::Check) takes them.
    pub fn set(&self) -> VertexSet {
        self.members.iter().map(|member| member.vertex).collect()
    }

    /// The clustering of the whole graph in which all other vertices are alone, as an audit or a report takes it.
    pub fn clustering(&self) -> Clustering {
        let set = self.set();
        Clustering::from_labels(&self.graph, |vertex| (!set.contains(vertex)).then_some(vertex))
    }

    /// The weight of the edges that leave the set.
    pub fn cut(&self) -> Weight {
        self.cut
    }

    /// As for a [cluster](crate::Cluster::conductance).
    pub fn conductance(&self) -> Option<Share> {
        self.conductance
    }

    /// Up to two other good [sizes](AroundSearch::size), the better first.
    pub fn other_sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// The seeds that the others do not reach, or rank far outside. They may belong elsewhere.
    pub fn stray_seeds(&self) -> &[VertexId] {
        &self.strays
    }

    /// The seeds that do not hold. A cohesion has let them go, or they are in a source community only as its source,
    /// with no more of their ties inside than outside.
    pub fn loose_seeds(&self) -> &[VertexId] {
        &self.loose
    }
}
