//! The labels that a file gives, on their way to the vertices.

use std::borrow::Cow;

use foldhash::HashMap;
use predom_graph::internal::{Names, TryVec};

use super::columns::Rival;
use super::known::Known;
use crate::error::{Fault, ReadErrorKind};
use crate::labelled::{LabelledClustering, as_label};
use crate::matching::{self, Entries, Judge, Matched};
use crate::quoted::Quoted;
use crate::read::draft::Draft;
use crate::read::text::{is_digits, line_of};
use crate::read::workbook;

/// The distinct labels of a column, and the one of each entry.
#[derive(Default)]
pub(super) struct Column {
    labels: Names,
    entries: Vec<Option<u32>>,
}

impl Column {
    pub(super) fn push(&mut self, label: &str) -> Result<(), Fault> {
        let label = as_label(label).filter(|label| !workbook::is_not_available(label));
        Ok(self.entries.try_push(label.map(|label| self.labels.try_intern(label)).transpose()?)?)
    }

    /// Whether entries that agree in the `other` column agree in this one too.
    pub(super) fn follows_from(&self, other: &Column) -> bool {
        let mut partners = HashMap::default();
        self.entries
            .iter()
            .zip(&other.entries)
            .all(|(own, other)| *partners.entry(other).or_insert(own) == own)
    }

    /// The cluster of each of `count` vertices, given the `vertices` of the entries.
    pub(super) fn by_vertex(&self, vertices: &[Option<u32>], count: usize) -> Vec<Option<u32>> {
        let mut clusters = vec![None; count];
        for (vertex, &cluster) in vertices.iter().zip(&self.entries) {
            vertex.inspect(|&vertex| clusters[vertex as usize] = cluster);
        }
        clusters
    }
}

pub(super) struct Labels<'a> {
    pub(super) text: &'a str,
    pub(super) known: Known<'a>,
    /// Whether the entries come cluster by cluster, so that their order is not that of the vertices.
    pub(super) are_members: bool,
    /// The other columns that could hold the clusters.
    pub(super) rivals: Vec<Rival>,
    /// The name in each entry, or none at all.
    names: Vec<Cow<'a, str>>,
    column: Column,
    /// The slice of the text that each entry is.
    places: Vec<&'a str>,
}

impl<'a> Labels<'a> {
    pub(super) fn new(text: &'a str, known: Known<'a>) -> Labels<'a> {
        let (rivals, names, places) = Default::default();
        Labels { text, known, are_members: false, rivals, names, column: Column::default(), places }
    }

    /// Adds an entry. Either each has a name, or none has.
    pub(super) fn push(
        &mut self,
        name: Option<Cow<'a, str>>,
        label: Cow<'_, str>,
        place: &'a str,
    ) -> Result<(), Fault> {
        name.map_or(Ok(()), |name| self.names.try_push(name))?;
        self.column.push(&label)?;
        Ok(self.places.try_push(place)?)
    }

    pub(super) fn finish(mut self, draft: &mut Draft<'_>) -> Result<LabelledClustering, Fault> {
        let Known { graph, options } = self.known;
        if graph.vertex_count() > 0 && self.places.is_empty() {
            let message = "the file names no vertex; give a table of vertices and their clusters";
            return Err(Fault::new(ReadErrorKind::Malformed, message));
        }
        let mut cells = self.names.iter().map(|name| &**name).chain(self.column.labels.iter());
        cells.find_map(|cell| workbook::flaw_of(cell, self.text)).map_or(Ok(()), Err)?;
        self.refuse_lists_of_labels(draft)?;
        let (names, clusters) = (self.names.iter().map(|name| &**name), self.column.entries.iter().copied());
        let entries = match self.are_members {
            _ if self.names.is_empty() => Entries::labels(clusters),
            true => Entries::members(names.zip(clusters)),
            false => Entries::rows(names.zip(clusters)),
        };
        let Matched { vertices, way, notes } =
            matching::matched(graph, &entries, options).map_err(|mismatch| {
                let entry = mismatch.unknown_entry().unwrap_or(graph.vertex_count());
                Fault::malformed(
                    self.places.get(entry).or(self.places.last()).unwrap_or(&""),
                    mismatch.message(),
                )
            })?;
        if self.names.is_empty() {
            draft.guess(format!("a partition {}", matching::phrase(way)));
        }
        draft.tell(notes);
        self.refuse_second_labels(&vertices)?;
        let clusters = self.column.by_vertex(&vertices, graph.vertex_count());
        let judge = Judge::new(graph);
        let mut rivals = std::mem::take(&mut self.rivals).into_iter();
        draft.suspect(
            rivals.find_map(|rival| rival.doubt(&self.column, &vertices, graph.vertex_count(), &judge)),
        );
        Ok(LabelledClustering::from_labels(graph, |vertex| {
            Some(self.column.labels.get(clusters[vertex.index()]?))
        }))
    }

    fn refuse_second_labels(&self, vertices: &[Option<u32>]) -> Result<(), Fault> {
        let (Column { labels, entries }, graph) = (&self.column, self.known.graph);
        let mut firsts = vec![None; graph.vertex_count()];
        for (entry, vertex) in
            vertices.iter().enumerate().filter_map(|(entry, vertex)| Some((entry, (*vertex)?)))
        {
            let first = *firsts[vertex as usize].get_or_insert(entry);
            if entries[first] != entries[entry] {
                let [here, there] =
                    [entry, first].map(|entry| Quoted(entries[entry].map_or("", |label| labels.get(label))));
                let (name, line) =
                    (Quoted(graph.names().get(vertex)), line_of(self.text, self.places[first]));
                let message =
                    format!("{name} has two labels, {here} here and {there} on line {line}; {OVERLAP}");
                return Err(Fault::malformed(self.places[entry], message));
            }
        }
        Ok(())
    }

    /// Refuses a label like `2 1` among labels that are single numbers, and warns of one like `red;blue` beside both.
    fn refuse_lists_of_labels(&self, draft: &mut Draft<'_>) -> Result<(), Fault> {
        let Column { labels, entries } = &self.column;
        let bare = |label| str::trim_matches(label, ['[', ']', '{', '}', '(', ')']);
        let has_numbers = labels.iter().any(|label| is_digits(bare(label)));
        let place = |number| {
            entries.iter().position(|&label| label == Some(number)).map_or("", |entry| self.places[entry])
        };
        let mut doubt = None;
        for (label, number) in labels.iter().zip(0..) {
            let words = || bare(label).split_whitespace().map(|word| word.trim_end_matches([',', ';']));
            if has_numbers && words().count() > 1 && words().all(is_digits) {
                return Err(several_labels(label, place(number)));
            }
            let parts = || label.split([',', ';', '|']).map(str::trim);
            if doubt.is_none() && parts().count() > 1 && parts().all(|part| labels.find(part).is_some()) {
                let (label, line) = (Quoted(label), line_of(self.text, place(number)));
                doubt = Some(format!(
                    "took {label} on line {line} as one label, but it may list several; {OVERLAP}"
                ));
            }
        }
        draft.suspect(doubt);
        Ok(())
    }
}

const OVERLAP: &str = "clusters cannot overlap, so keep one";

/// The fault of an entry at `place` that has all these `labels`.
pub(super) fn several_labels(labels: &str, place: &str) -> Fault {
    Fault::malformed(place, format!("a vertex has several labels here, {}; {OVERLAP}", Quoted(labels)))
}
