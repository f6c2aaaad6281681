//! The vertex that each entry gets under each way of matching.

use std::cell::OnceCell;

use predom_graph::Graph;
use predom_graph::internal::{Names, parallel};

use super::Entries;
use super::fit::{Fit, Judge};
use crate::choices::Matching;
use crate::clustering_options::ClusteringOptions;
use crate::numbered::by_number;

/// A vertex for each entry, if it has one.
pub(super) struct Reading {
    pub(super) way: Matching,
    pub(super) vertices: Vec<Option<u32>>,
    pub(super) unknown_count: usize,
    /// Whether the entries go by their places, whatever names they have.
    pub(super) is_by_place: bool,
    fit: OnceCell<Fit>,
}

impl Reading {
    pub(super) fn finds_most(&self) -> bool {
        2 * self.unknown_count < self.vertices.len()
    }
}

pub(super) struct Reader<'a> {
    pub(super) graph: &'a Graph,
    pub(super) ids: Option<&'a Names>,
    pub(super) entries: &'a Entries<'a>,
    pub(super) judge: Judge<'a>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        entries: &'a Entries<'a>,
        options: &'a ClusteringOptions,
    ) -> Reader<'a> {
        let ids = options.ids.as_deref().filter(|ids| ids.len() == graph.vertex_count());
        Reader { graph, ids, entries, judge: Judge::new(graph) }
    }

    /// The cluster of each vertex.
    pub(super) fn clusters(&self, reading: &Reading) -> Vec<Option<u32>> {
        let mut clusters = vec![None; self.graph.vertex_count()];
        for (vertex, &cluster) in reading.vertices.iter().zip(&self.entries.clusters) {
            vertex.inspect(|&vertex| clusters[vertex as usize] = cluster);
        }
        clusters
    }

    pub(super) fn fit(&self, reading: &Reading) -> Fit {
        *reading.fit.get_or_init(|| self.judge.fit(&self.clusters(reading)))
    }

    pub(super) fn is_clearly_better(&self, reading: &Reading, other: &Reading) -> bool {
        reading.vertices != other.vertices && self.judge.is_clearly_better(self.fit(reading), self.fit(other))
    }

    /// What `way` means here: the first of its readings that finds most vertices, unless a later one fits
    /// clearly better. That settles whether numbers count from 0 or from 1, and whether they or the places count.
    pub(super) fn read(&self, way: Matching, may_go_by_place: bool) -> Option<Reading> {
        let mut readings = self.readings(way, may_go_by_place);
        let least = readings.iter().map(|reading| reading.unknown_count).min()?;
        readings.retain(|reading| reading.unknown_count == least);
        readings
            .into_iter()
            .reduce(|first, later| if self.is_clearly_better(&later, &first) { later } else { first })
    }

    /// What `way` means at its word.
    pub(super) fn literally(&self, way: Matching) -> Option<Reading> {
        self.readings(way, true)
            .into_iter()
            .next()
            .filter(|first| first.is_by_place || way != Matching::Order)
    }

    /// All that `way` can mean here, the most literal first.
    fn readings(&self, way: Matching, may_go_by_place: bool) -> Vec<Reading> {
        let (graph, names) = (self.graph, self.entries.names.as_ref());
        let reading = |is_by_place: bool, vertices: Vec<Option<u32>>| {
            let unknown_count = vertices.iter().filter(|vertex| vertex.is_none()).count();
            Reading { way, vertices, unknown_count, is_by_place, fit: OnceCell::new() }
        };
        let by_name = |known: &Names| {
            let found = |names: &Names| {
                parallel::tabulate(names.len(), parallel::ITEMS_A_TASK, |at| known.find(names.get(at as u32)))
            };
            names.map(|names| reading(false, found(names)))
        };
        let by_place = |order: &[u32]| {
            let fits = may_go_by_place && self.entries.are_rows && self.entries.clusters.len() == order.len();
            fits.then(|| reading(true, order.iter().copied().map(Some).collect()))
        };
        let by_position = |order: &[u32]| {
            let from = |first: usize| {
                let vertex = |name: &str| {
                    Some(name.parse::<usize>().ok()?.checked_sub(first).and_then(|at| order.get(at).copied()))
                };
                Some(reading(false, names?.iter().map(vertex).collect::<Option<_>>()?))
            };
            Vec::from_iter([0, 1].into_iter().map_while(from))
        };
        let in_order = || Vec::from_iter(0..graph.vertex_count() as u32);
        match (way, self.ids) {
            (Matching::Names, _) => Vec::from_iter(by_name(graph.names())),
            (Matching::Ids, Some(ids)) if names.is_some() => Vec::from_iter(by_name(ids)),
            (Matching::Ids, Some(ids)) => {
                let order = by_number(ids).map_or_else(|_| in_order(), |numbered| vertices_of(&numbered));
                Vec::from_iter(by_place(&order))
            }
            (Matching::Ids, None) if names.is_some() => {
                by_name(graph.names()).into_iter().chain(by_position(&in_order())).collect()
            }
            (Matching::Ids | Matching::Order, _) => {
                by_place(&in_order()).into_iter().chain(by_position(&in_order())).collect()
            }
            (Matching::Numbers, _) => {
                let Ok(mut numbered) = by_number(graph.names()) else { return Vec::new() };
                let (order, count) = (vertices_of(&numbered), self.entries.clusters.len());
                // Only a list of labels needs the numbers themselves, which take much room.
                numbered = if names.is_none() && count > order.len() { numbered } else { Vec::new() };
                // A list may have a place for each number, although no edge has some of them.
                let with_gaps = |first: u64| {
                    let mut vertices = vec![None; count];
                    for &(number, vertex) in &numbered {
                        *vertices.get_mut(usize::try_from(number.checked_sub(first)?).ok()?)? = Some(vertex);
                    }
                    Some(reading(true, vertices))
                };
                let gapped = [0, 1]
                    .into_iter()
                    .filter(|_| names.is_none() && count > order.len())
                    .filter_map(with_gaps);
                let mut gapped = Vec::from_iter(gapped);
                // One that counts from 0 and one that counts from 1 are a shift apart, so one has to stand out.
                if let [one, other] = &gapped[..] {
                    let stands_out = |own: &Reading, other| {
                        self.is_clearly_better(own, other)
                            || own.vertices[count - 1].is_some() && !self.is_clearly_better(other, own)
                    };
                    let kept = [stands_out(one, other), stands_out(other, one)];
                    gapped = gapped
                        .into_iter()
                        .zip(kept)
                        .filter_map(|(reading, is_kept)| is_kept.then_some(reading))
                        .collect();
                }
                by_position(&order).into_iter().chain(by_place(&order)).chain(gapped).collect()
            }
        }
    }
}

fn vertices_of(numbered: &[(u64, u32)]) -> Vec<u32> {
    numbered.iter().map(|&(_, vertex)| vertex).collect()
}
