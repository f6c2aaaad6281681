//! Finding the vertex of each entry of a clustering, with the edges as the evidence.
//!
//! A [reading](readings) gives each entry a vertex. The usual one stands, and is weighed against each other
//! that is possible by its [fit].

mod fit;
mod readings;

use std::borrow::Cow;
use std::fmt;

use predom_graph::{Graph, VertexId};

pub(crate) use self::fit::Judge;
use self::readings::{Reader, Reading};
use crate::choices::Matching;
use crate::clustering_options::ClusteringOptions;
use crate::note::{Note, delivered};
use crate::quoted::{Quoted, counted, quoted_list};
use crate::remedy::Remedy;
use crate::{Message, message};

/// A clustering whose vertices are yet to be [found](ClusteringOptions::find_vertices). Each entry has the number
/// of its cluster, or none.
#[derive(Clone, Debug)]
pub struct Entries<'a> {
    names: Option<Vec<Cow<'a, str>>>,
    clusters: Vec<Option<u32>>,
    /// Whether their order may be that of the vertices.
    are_rows: bool,
    usual: Option<Matching>,
}

impl<'a> Entries<'a> {
    /// A list of labels. It follows the graph's order or that of the vertices' numbers, whichever fits better.
    pub fn labels(clusters: impl IntoIterator<Item = Option<u32>>) -> Entries<'a> {
        Entries { names: None, clusters: renumbered(clusters), are_rows: true, usual: None }
    }

    /// The rows of a table of vertices and their clusters. They go by their names.
    pub fn rows(rows: impl IntoIterator<Item = (impl Into<Cow<'a, str>>, Option<u32>)>) -> Entries<'a> {
        let (names, clusters): (_, Vec<_>) =
            rows.into_iter().map(|(name, cluster)| (name.into(), cluster)).unzip();
        Entries { names: Some(names), usual: Some(Matching::Names), ..Entries::labels(clusters) }
    }

    /// As [`rows`](Entries::rows), for entries whose order says nothing, such as the members of sets.
    pub fn members(members: impl IntoIterator<Item = (impl Into<Cow<'a, str>>, Option<u32>)>) -> Entries<'a> {
        Entries { are_rows: false, ..Entries::rows(members) }
    }

    /// Sets how they are matched where the options do not say. Another way that fits clearly better gets a warning.
    #[doc(hidden)]
    pub fn usually(self, usual: Matching) -> Entries<'a> {
        Entries { usual: Some(usual), ..self }
    }
}

/// The `clusters`, with numbers no larger than their count.
fn renumbered(clusters: impl IntoIterator<Item = Option<u32>>) -> Vec<Option<u32>> {
    let mut numbers = foldhash::HashMap::default();
    let mut number = |cluster| {
        let next = numbers.len() as u32;
        *numbers.entry(cluster).or_insert(next)
    };
    clusters.into_iter().map(|cluster| cluster.map(&mut number)).collect()
}

/// Why some [`Entries`] do not fit a graph's vertices. It prints the cause and the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    unknown: Option<usize>,
    message: Message,
}

impl Mismatch {
    /// The first entry whose name is no vertex's. If there is none, the number of entries is wrong.
    pub fn unknown_entry(&self) -> Option<usize> {
        self.unknown
    }

    /// All that it prints, with the remedies as values.
    pub fn message(&self) -> Message {
        self.message.clone()
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message.with_flags())
    }
}

impl std::error::Error for Mismatch {}

impl ClusteringOptions {
    /// The vertex of each of the `entries`, by the rules for a file. Only a [skipped](Self::skip_unknown) one has none.
    ///
    /// ```
    /// use predom_io::{ClusteringOptions, Entries, ReadOptions};
    ///
    /// let (graph, _) = ReadOptions::new().read("3 4\n1 3\n2 4\n1 3".as_bytes(), "path.txt")?;
    /// let labels = Entries::labels([0, 1, 0, 1].map(Some));
    /// let mut options = ClusteringOptions::new();
    /// let (vertices, _notes) = options.matching("numbers".parse()?).find_vertices(&graph, &labels)?;
    /// assert_eq!(vertices[0], Some(graph.vertex("1")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find_vertices(
        &self,
        graph: &Graph,
        entries: &Entries<'_>,
    ) -> Result<(Vec<Option<VertexId>>, Vec<Note>), Mismatch> {
        let Matched { vertices, notes, .. } = matched(graph, entries, self)?;
        let all = Vec::from_iter(graph.vertices());
        let vertices = vertices.into_iter().map(|vertex| Some(all[vertex? as usize])).collect();
        Ok((vertices, delivered(notes, self.text.keeps_remedies)))
    }
}

pub(crate) struct Matched {
    pub(crate) vertices: Vec<Option<u32>>,
    pub(crate) way: Matching,
    pub(crate) notes: Vec<Note>,
}

/// How the entries go under `way`, in words.
pub(crate) fn phrase(way: Matching) -> &'static str {
    match way {
        Matching::Names => "by the vertices' names",
        Matching::Ids => "by the vertices' ids",
        Matching::Order => "in the graph's order",
        Matching::Numbers => "in the order of the vertices' numbers",
    }
}

pub(crate) fn matched(
    graph: &Graph,
    entries: &Entries<'_>,
    options: &ClusteringOptions,
) -> Result<Matched, Mismatch> {
    let ids = options.ids.as_deref().filter(|ids| ids.len() == graph.vertex_count());
    let (reader, mut notes) = (Reader { graph, ids, entries, judge: Judge::new(graph) }, Vec::new());
    let reading = match (options.matching, entries.usual) {
        (Some(way), _) => reader.read(way, true),
        (None, Some(way)) => reader
            .readings(way, true)
            .into_iter()
            .next()
            .filter(|first| first.is_by_place || way != Matching::Order),
        (None, None) => better_order(&reader, &mut notes),
    };
    let is_allowed = |reading: &Reading| {
        reading.unknown_count == 0 || options.skips_unknown && reading.unknown_count < reading.vertices.len()
    };
    let reading = match reading {
        Some(reading) if is_allowed(&reading) => reading,
        other => return Err(mismatch(&reader, other.as_ref())),
    };
    if options.matching.is_none() && notes.is_empty() {
        let is_better = |other: &Reading| {
            other.unknown_count <= reading.unknown_count && reader.is_clearly_better(other, &reading)
        };
        notes.extend(
            best_other(&reader, Some(&reading), is_better).map(|other| doubt(&reader, &reading, &other)),
        );
    }
    notes.extend((reading.unknown_count > 0).then_some(Note::UnknownSkipped(reading.unknown_count)));
    Ok(Matched { vertices: reading.vertices, way: reading.way, notes })
}

/// Our export lists the vertices in the graph's order, and METIS's tools by their numbers. Only the edges tell which.
fn better_order(reader: &Reader<'_>, notes: &mut Vec<Note>) -> Option<Reading> {
    match [Matching::Order, Matching::Numbers].map(|way| reader.read(way, true)) {
        [Some(one), Some(other)] if reader.clusters(&one) != reader.clusters(&other) => {
            let mut both = [one, other];
            both.sort_by_key(|reading| -reader.fit(reading).modularity());
            let [better, worse] = both;
            let is_clear =
                reader.fit(&better).doubles(reader.fit(&worse)) || reader.is_clearly_better(&better, &worse);
            notes.extend((!is_clear).then(|| doubt(reader, &better, &worse)));
            Some(better)
        }
        [one, other] => one.or(other),
    }
}

/// The best-fitting reading that another way than that of the `own` gives, among those that are `wanted`.
fn best_other(
    reader: &Reader<'_>,
    own: Option<&Reading>,
    wanted: impl Fn(&Reading) -> bool,
) -> Option<Reading> {
    let ways = match reader.entries.names {
        Some(_) => [Matching::Names, Matching::Ids, Matching::Order, Matching::Numbers],
        None => [Matching::Names, Matching::Order, Matching::Numbers, Matching::Ids],
    };
    // Rows that name their vertices are often sorted by cluster, and then fit many an order by their places.
    let may_go_by_place = own.is_none_or(|own| own.is_by_place || !own.finds_most());
    let others = ways.into_iter().filter(|&way| own.is_none_or(|own| own.way != way));
    let others = others.filter(|&way| may_go_by_place || way != Matching::Order || !reader.entries.are_rows);
    let others = others.filter_map(|way| reader.read(way, may_go_by_place)).filter(|other| wanted(other));
    others.min_by_key(|other| (other.unknown_count, -reader.fit(other).modularity()))
}

fn doubt(reader: &Reader<'_>, taken: &Reading, other: &Reading) -> Note {
    Note::Doubt(message!(
        "matched the entries {}, for a modularity of {}, but {} it is {}; pass {} for that, or else {}",
        phrase(taken.way),
        reader.fit(taken).shown(),
        phrase(other.way),
        reader.fit(other).shown(),
        Remedy::MATCH.to(other.way),
        Remedy::MATCH.to(taken.way)
    ))
}

/// What to say where the way that was to be taken gave this `reading`, with unknown entries, or none.
fn mismatch(reader: &Reader<'_>, reading: Option<&Reading>) -> Mismatch {
    let (graph, entries) = (reader.graph, reader.entries);
    let works = |other: &Reading| {
        other.finds_most()
            && reading.is_none_or(|own| {
                other.unknown_count < own.unknown_count
                    && (!own.finds_most() || reader.fit(other).modularity() >= reader.fit(own).modularity())
            })
    };
    let other = best_other(reader, reading, works).map(|other| (other.way, other.unknown_count > 0));
    let skipping = reading.filter(|own| own.unknown_count < own.vertices.len());
    let unknown = reading.zip(entries.names.as_ref()).and_then(|(reading, names)| {
        reading.vertices.iter().position(Option::is_none).map(|entry| (entry, &*names[entry]))
    });
    let (cause, mend) = match unknown {
        Some((_, name)) => {
            let mend = match graph.vertex(name).err().as_ref().map_or(&[][..], |unknown| unknown.nearest()) {
                [] => format!("use the graph's names ({})", quoted_list(graph.names().iter())),
                nearest => format!("mend it (the nearest are {})", quoted_list(nearest)),
            };
            (format!("the graph has no vertex {}", Quoted(name)), mend)
        }
        None if reading.is_none() && entries.clusters.len() == graph.vertex_count() => (
            "the entries cannot be matched in this way".to_owned(),
            "write a table of vertex and cluster".to_owned(),
        ),
        None => {
            let labels = counted(entries.clusters.len(), "label", "labels");
            let vertices = counted(graph.vertex_count(), "vertex", "vertices");
            let mend = "give each vertex one, or write a table of vertex and cluster";
            (format!("the partition has {labels} for the graph's {vertices}"), mend.to_owned())
        }
    };
    let message = match (other, skipping) {
        (Some((way, skips)), _) => {
            let remedies = Vec::from_iter(
                [Remedy::MATCH.to(way)].into_iter().chain(skips.then_some(Remedy::SKIP_UNKNOWN)),
            );
            message!("{cause}; pass {} to match the entries {}, or else {mend}", remedies, phrase(way))
        }
        (None, Some(own)) => {
            let count = counted(own.unknown_count, "vertex", "vertices");
            message!(
                "{cause}; {mend}, or pass {} to pass over the {count} that it lacks",
                Remedy::SKIP_UNKNOWN
            )
        }
        (None, None) => message!("{cause}; {mend}"),
    };
    Mismatch { unknown: unknown.map(|(entry, _)| entry), message }
}
