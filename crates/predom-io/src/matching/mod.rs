//! Finding the vertex of each entry of a clustering, with the edges as the evidence.
//!
//! A [reading](readings) gives each entry a vertex. The usual one stands, and is weighed against each other
//! that is possible by its [fit].

mod copy;
mod fit;
mod readings;

use std::fmt;

use predom_graph::internal::Names;
use predom_graph::{Graph, VertexId};

use self::copy::Likeness;
use self::fit::Judge;
use self::readings::{Reader, Reading};
use crate::choices::Matching;
use crate::clustering_options::ClusteringOptions;
use crate::error::{Fault, ReadErrorKind};
use crate::note::Note;
use crate::numbered::{by_number, has_no_gaps};
use crate::quoted::{Quoted, counted, quoted_list};
use crate::remedy::Remedy;
use crate::{Message, message};

/// A clustering whose vertices are yet to be [found](ClusteringOptions::find_vertices). Each entry has the number
/// of its cluster, or none.
#[derive(Clone, Debug)]
pub struct Entries<'a> {
    /// They may repeat.
    names: Option<Names>,
    clusters: Vec<Option<u32>>,
    /// Whether their order may be that of the vertices.
    are_rows: bool,
    usual: Option<Matching>,
    /// The graph whose vertices they are, if that is known.
    source: Option<&'a Graph>,
}

impl<'a> Entries<'a> {
    /// A list of labels. It follows the graph's order or that of the vertices' numbers, as the edges show.
    pub fn labels(clusters: impl IntoIterator<Item = Option<u32>>) -> Entries<'a> {
        Entries { names: None, clusters: renumbered(clusters), are_rows: true, usual: None, source: None }
    }

    /// The rows of a table of vertices and their clusters. They go by their names.
    pub fn rows(rows: impl IntoIterator<Item = (impl AsRef<str>, Option<u32>)>) -> Entries<'a> {
        let mut names = Names::default();
        let clusters = rows.into_iter().inspect(|row| _ = names.push(row.0.as_ref())).map(|row| row.1);
        Entries::labels(clusters).named(names, true)
    }

    pub(crate) fn named(self, names: Names, are_rows: bool) -> Entries<'a> {
        Entries { names: Some(names), usual: Some(Matching::Names), are_rows, ..self }
    }

    /// As [`rows`](Entries::rows), for entries whose order says nothing, such as the members of sets.
    pub fn members(members: impl IntoIterator<Item = (impl AsRef<str>, Option<u32>)>) -> Entries<'a> {
        Entries { are_rows: false, ..Entries::rows(members) }
    }

    /// Sets how they are matched where the options do not say. Another way that fits clearly better is an error.
    pub fn usually(self, usual: Matching) -> Entries<'a> {
        Entries { usual: Some(usual), ..self }
    }

    /// Says that they are the vertices of the `source`, in its order. They go by their names if those are the
    /// vertices' names or ids, and else in order. If the graph is a copy of the source, the edges have to coincide.
    pub fn of_graph(self, source: &'a Graph) -> Entries<'a> {
        Entries {
            source: Some(source).filter(|source| source.vertex_count() == self.clusters.len()),
            usual: None,
            ..self
        }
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
    is_doubt: bool,
    message: Message,
}

impl Mismatch {
    /// The first entry whose name is no vertex's. If there is none, and this is no [doubt](Self::is_doubt), the
    /// number of entries is wrong.
    pub fn unknown_entry(&self) -> Option<usize> {
        self.unknown
    }

    /// Whether the entries can be matched in two ways, between which an option has to choose.
    pub fn is_doubt(&self) -> bool {
        self.is_doubt
    }

    /// All that it prints, with the remedies as values.
    pub fn message(&self) -> Message {
        self.message.clone()
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message.with_calls())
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
        Ok((vertices, notes))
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
    let reader = Reader::new(graph, entries, options);
    let usual =
        entries.usual.or_else(|| entries.source.map(|_| copy::usual_way(&reader, options.skips_unknown)));
    let mut is_permuted = false;
    if let (None, Some(way), Some(source)) = (options.matching, usual, entries.source) {
        match copy::compare(&reader, source, way) {
            Likeness::Same(reading) => {
                return Ok(Matched { vertices: reading.vertices, way: reading.way, notes: Vec::new() });
            }
            Likeness::Permuted => is_permuted = true,
            Likeness::Other => {}
        }
    }
    let reading = match (options.matching, usual) {
        (Some(way), _) => reader.read(way, true),
        (None, Some(way)) => reader.literally(way),
        (None, None) => better_order(&reader)?,
    };
    let is_allowed = |reading: &Reading| {
        reading.unknown_count == 0 || options.skips_unknown && reading.unknown_count < reading.vertices.len()
    };
    let reading = match reading {
        Some(reading) if is_allowed(&reading) => reading,
        other => return Err(mismatch(&reader, other.as_ref())),
    };
    let is_better = |other: &Reading| {
        other.unknown_count <= reading.unknown_count && reader.is_clearly_better(other, &reading)
    };
    if let Some(other) =
        options.matching.is_none().then(|| best_other(&reader, Some(&reading), is_better)).flatten()
    {
        return Err(doubt(&reader, [&other, &reading]));
    }
    if is_permuted {
        return Err(copy::refusal(reading.way));
    }
    let notes =
        Vec::from_iter((reading.unknown_count > 0).then_some(Note::UnknownSkipped(reading.unknown_count)));
    Ok(Matched { vertices: reading.vertices, way: reading.way, notes })
}

/// Whether the first of more labels than there are vertices is a header. If it is none, the others are for other vertices.
pub(crate) fn starts_with_header(
    graph: &Graph,
    labels: &[Option<u32>],
    options: &ClusteringOptions,
) -> Result<bool, Fault> {
    let read = |labels: &[Option<u32>]| {
        let entries = Entries::labels(labels.iter().copied());
        let reader = Reader::new(graph, &entries, options);
        let ways = options.matching.map_or(vec![Matching::Order, Matching::Numbers], |way| vec![way]);
        let best = ways
            .into_iter()
            .filter_map(|way| reader.read(way, true))
            .max_by_key(|reading| reader.fit(reading).modularity())?;
        Some((renumbered(reader.clusters(&best)), reader.fit(&best)))
    };
    let judge = Judge::new(graph);
    match (read(&labels[1..]), read(labels)) {
        (None, _) => Ok(false),
        (Some((below, fit)), Some((all, other))) if below != all && !judge.is_clearly_better(fit, other) => {
            match judge.is_clearly_better(other, fit) {
                true => Ok(false),
                false => {
                    let message = "the first 0 may be a label, or the header that pandas writes; remove it if it is a header, \
                               and else write a table of vertex and cluster";
                    Err(Fault::new(ReadErrorKind::Ambiguous, message))
                }
            }
        }
        _ => Ok(true),
    }
}

/// METIS's tools, and our exports, list vertices that are numbered without gaps in the order of their numbers, and
/// others in the graph's. That stands if it fits no worse than the other order, which has to fit clearly better.
fn better_order(reader: &Reader<'_>) -> Result<Option<Reading>, Mismatch> {
    let has_no_gaps = by_number(reader.graph.names()).is_ok_and(|numbered| has_no_gaps(&numbered));
    let mut both = [Matching::Order, Matching::Numbers].map(|way| reader.read(way, true));
    if has_no_gaps {
        both.reverse();
    }
    match both {
        [Some(usual), Some(other)] if reader.fit(&other).modularity() > reader.fit(&usual).modularity() => {
            let is_clear =
                reader.fit(&other).doubles(reader.fit(&usual)) || reader.is_clearly_better(&other, &usual);
            if is_clear { Ok(Some(other)) } else { Err(doubt(reader, [&other, &usual])) }
        }
        [usual, other] => Ok(usual.or(other)),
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

/// The refusal of entries that have these two `readings`, of which the first fits better.
fn doubt(reader: &Reader<'_>, readings: [&Reading; 2]) -> Mismatch {
    let [better, worse] =
        readings.map(|reading| format!("{} {}", reader.fit(reading).shown(), phrase(reading.way)));
    let [one, other] = readings.map(|reading| remedies(reading.way, reading.unknown_count > 0));
    let message = message!(
        "the modularity is {better}, and {worse}; pass {} for the one, or {} for the other",
        one,
        other
    );
    Mismatch {
        unknown: None,
        is_doubt: true,
        message: message!("the entries can be matched in two ways: {}", message),
    }
}

fn remedies(way: Matching, skips: bool) -> Vec<Remedy> {
    [Remedy::MATCH.to(way)].into_iter().chain(skips.then_some(Remedy::SKIP_UNKNOWN)).collect()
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
    let skipping = reading.filter(|own| own.finds_most());
    let unknown = reading.zip(entries.names.as_ref()).and_then(|(reading, names)| {
        reading.vertices.iter().position(Option::is_none).map(|entry| (entry, names.get(entry as u32)))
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
            message!(
                "{cause}; pass {} to match the entries {}, or else {mend}",
                remedies(way, skips),
                phrase(way)
            )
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
    Mismatch { unknown: unknown.map(|(entry, _)| entry), is_doubt: false, message }
}
