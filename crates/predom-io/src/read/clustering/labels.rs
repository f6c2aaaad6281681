//! The labels that a file gives, on their way to the vertices.

use std::borrow::Cow;

use predom_graph::internal::{NONE, Names};
use predom_graph::{Clustering, VertexId};

use super::known::Known;
use crate::error::{Fault, ReadErrorKind};
use crate::labelled::{LabelledClustering, as_label, one_spelling};
use crate::limits::MOST_UNLISTED_VERTICES;
use crate::matching::{self, Entries, Matched};
use crate::quoted::Quoted;
use crate::read::draft::Draft;
use crate::read::text::{is_digits, line_of};
use crate::read::workbook;

const OVERLAP: &str = "clusters cannot overlap, so keep one";

pub(super) struct Labels<'a> {
    pub(super) text: &'a str,
    pub(super) known: Known<'a>,
    /// Whether the entries come cluster by cluster, so that their order is not that of the vertices.
    pub(super) are_members: bool,
    /// Whether the first of a list of labels may be the `0` that pandas writes above a series with no name.
    pub(super) may_have_header: bool,
    /// The name in each entry, or none at all.
    names: Names,
    /// The distinct labels, and the one of each entry.
    labels: Names,
    entries: Vec<Option<u32>>,
    /// The slice of the text that each entry is.
    places: Vec<&'a str>,
}

impl<'a> Labels<'a> {
    pub(super) fn new(text: &'a str, known: Known<'a>) -> Labels<'a> {
        let (names, labels, entries, places) = Default::default();
        Labels { text, known, are_members: false, may_have_header: false, names, labels, entries, places }
    }

    /// Adds an entry. Either each has a name, or none has.
    pub(super) fn push(
        &mut self,
        name: Option<Cow<'a, str>>,
        label: &str,
        place: &'a str,
    ) -> Result<(), Fault> {
        if self.places.len() >= self.known.graph.vertex_count() + MOST_UNLISTED_VERTICES {
            let message = format!(
                "there are {MOST_UNLISTED_VERTICES} more entries than vertices; give a clustering of this graph"
            );
            return Err(Fault::new(ReadErrorKind::TooLarge, message).at(place));
        }
        if let Some(name) = name {
            self.names.push(&self.known.spelling(name));
        }
        let label = as_label(label).filter(|label| !workbook::is_not_available(label));
        self.entries.push(label.map(|label| self.labels.intern(label)));
        self.places.push(place);
        Ok(())
    }

    pub(super) fn finish(mut self, draft: &mut Draft<'_>) -> Result<LabelledClustering, Fault> {
        let Known { graph, options } = self.known;
        if graph.vertex_count() > 0 && self.places.is_empty() {
            let message = "the file names no vertex; give a table of vertices and their clusters";
            return Err(Fault::new(ReadErrorKind::Malformed, message));
        }
        let cells = || self.names.iter().chain(self.labels.iter());
        cells().find_map(|cell| workbook::flaw_of(cell, self.text)).map_or(Ok(()), Err)?;
        self.refuse_lists_of_labels()?;
        self.respell();
        if self.may_have_header
            && matching::starts_with_header(graph, &self.entries, options)
                .map_err(|fault| fault.at(self.places[0]))?
        {
            draft.guess("pandas's header");
            self.entries.remove(0);
            self.places.remove(0);
        }
        let (is_list, mut entries) = (self.names.is_empty(), Entries::labels(self.entries.iter().copied()));
        if !is_list {
            entries = entries.named(std::mem::take(&mut self.names), !self.are_members);
        }
        let Matched { vertices, way, notes } =
            matching::matched(graph, &entries, options).map_err(|mismatch| {
                let entry = mismatch.unknown_entry().unwrap_or(graph.vertex_count());
                match self.places.get(entry).or(self.places.last()).filter(|_| !mismatch.is_doubt()) {
                    Some(place) => Fault::malformed(place, mismatch.message()),
                    None => Fault::new(ReadErrorKind::Ambiguous, mismatch.message()),
                }
            })?;
        drop(entries);
        draft.guess_if(is_list, format!("a partition {}", matching::phrase(way)));
        draft.tell(notes);
        let firsts = self.first_entries(&vertices)?;
        let label = |vertex: VertexId| *self.entries.get(firsts[vertex.index()] as usize)?;
        let clustering = Clustering::from_labels(graph, |vertex| label(vertex).ok_or(vertex));
        Ok(LabelledClustering::new(clustering, |cluster| {
            Some(self.labels.get(label(cluster.members()[0])?).into())
        })
        .noting_unlabelled())
    }

    /// Makes one label of those that spell one number.
    fn respell(&mut self) {
        let (given, mut labels) = (std::mem::take(&mut self.labels), Names::default());
        let spelled = one_spelling(given.iter());
        let numbers = Vec::from_iter(given.iter().map(|label| labels.intern(&spelled(label))));
        self.entries.iter_mut().flatten().for_each(|label| *label = numbers[*label as usize]);
        self.labels = labels;
    }

    /// The first entry of each vertex, or `NONE`, given the `vertices` of the entries. Any further one has to agree with it.
    fn first_entries(&self, vertices: &[Option<u32>]) -> Result<Vec<u32>, Fault> {
        let (entries, graph) = (&self.entries, self.known.graph);
        let mut firsts = vec![NONE; graph.vertex_count()];
        for (entry, vertex) in
            vertices.iter().enumerate().filter_map(|(entry, vertex)| Some((entry, (*vertex)?)))
        {
            firsts[vertex as usize] = firsts[vertex as usize].min(entry as u32);
            let first = firsts[vertex as usize] as usize;
            if entries[first] != entries[entry] {
                let [here, there] = [entry, first]
                    .map(|entry| Quoted(entries[entry].map_or("", |label| self.labels.get(label))));
                let (name, line) =
                    (Quoted(graph.names().get(vertex)), line_of(self.text, self.places[first]));
                let message =
                    format!("{name} has two labels, {here} here and {there} on line {line}; {OVERLAP}");
                return Err(Fault::malformed(self.places[entry], message));
            }
        }
        Ok(firsts)
    }

    /// Refuses a label like `2 1` among labels that are single numbers, and one like `red;blue` beside both.
    fn refuse_lists_of_labels(&self) -> Result<(), Fault> {
        let bare = |label| str::trim_matches(label, ['[', ']', '{', '}', '(', ')']);
        let has_numbers = self.labels.iter().any(|label| is_digits(bare(label)));
        let is_list = |label| {
            let words = bare(label).split_whitespace().map(|word| word.trim_end_matches([',', ';']));
            let parts = label.split([',', ';', '|']).map(str::trim);
            has_numbers && words.clone().count() > 1 && words.clone().all(is_digits)
                || parts.clone().count() > 1 && parts.clone().all(|part| self.labels.find(part).is_some())
        };
        let Some((label, number)) = self.labels.iter().zip(0..).find(|&(label, _)| is_list(label)) else {
            return Ok(());
        };
        Err(several_labels(
            label,
            self.entries.iter().position(|&own| own == Some(number)).map_or("", |entry| self.places[entry]),
        ))
    }
}

/// The fault of an entry at `place` that has all these `labels`.
pub(super) fn several_labels(labels: &str, place: &str) -> Fault {
    Fault::malformed(place, format!("a vertex has several labels here, {}; {OVERLAP}", Quoted(labels)))
}
