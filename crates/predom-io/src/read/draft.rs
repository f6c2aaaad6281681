//! The graph so far, and the one policy on weights, loops and repeats that every format shares.

use predom_graph::internal::{EdgeList, Merge, Names, WeightColumn, graph_from_arcs, graph_from_lists};
use predom_graph::{Graph, NumberError, Weight};

use super::rule::KEPT_DIGITS;
use crate::attributes::Tables;
use crate::choices::Repeats;
use crate::error::{Fault, ReadErrorKind};
use crate::note::Note;
use crate::options::ReadOptions;
use crate::quoted::Quoted;
use crate::remedy::Remedy;
use crate::{Message, message};

/// What stands before the names of the two sides of a two-mode network.
pub(super) const SIDES: [&str; 2] = ["L", "R"];

/// Rows of arcs: those of vertex `v` are at `first[v]..first[v + 1]`.
pub(super) struct Arcs {
    pub(super) first: Vec<u32>,
    pub(super) heads: Vec<u32>,
    pub(super) weights: WeightColumn,
}

/// How many edges each rule of the policy applies to.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    with_weight: usize,
    without_weight: usize,
    self_loops: usize,
    zero_weights: usize,
    /// The rows of a table that lack one end, and those that lack both.
    pub(super) lone_ends: usize,
    pub(super) endless_rows: usize,
}

impl Tally {
    /// Counts an edge, and gives what it weighs.
    #[inline]
    pub(super) fn count(&mut self, is_loop: bool, weight: Option<Weight>) -> Weight {
        if is_loop {
            self.self_loops += 1;
        } else {
            self.with_weight += usize::from(weight.is_some());
            self.without_weight += usize::from(weight.is_none());
            self.zero_weights += usize::from(weight == Some(Weight::ZERO));
        }
        weight.unwrap_or(Weight::ONE)
    }
}

/// Whether the edges have directions, which the graph lacks.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    None,
    Stated,
    /// They do if a matrix has entries on both sides of its diagonal that do not pair off.
    ByEntries,
}

impl Direction {
    pub(super) fn of(is_directed: bool) -> Direction {
        if is_directed { Direction::Stated } else { Direction::None }
    }
}

/// What a reader fills in.
pub(super) struct Draft<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) names: Names,
    pub(super) tables: Tables,
    /// In place of edges: sorted, symmetric rows with nothing for the policy to drop or merge.
    pub(super) finished_rows: Option<Arcs>,
    pub(super) direction: Direction,
    /// Whether the edges are the entries of a matrix, whose diagonal is no list of self-loops.
    pub(super) is_matrix: bool,
    /// Whether some edge runs to an earlier vertex, and whether some runs to a later one.
    ways: [bool; 2],
    edges: EdgeList,
    /// Further edges, which were read in parts.
    parts: Vec<EdgeList>,
    guesses: Vec<Message>,
    notes: Vec<Note>,
    tally: Tally,
}

impl<'a> Draft<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Draft<'a> {
        Draft {
            options,
            names: Names::default(),
            tables: Tables::default(),
            finished_rows: None,
            direction: Direction::None,
            is_matrix: false,
            ways: [false; 2],
            edges: EdgeList::default(),
            parts: Vec::new(),
            guesses: Vec::new(),
            notes: Vec::new(),
            tally: Tally::default(),
        }
    }

    /// Adds a phrase to the one line that starts with "read as".
    #[inline(never)]
    pub(super) fn guess(&mut self, phrase: impl Into<Message>) {
        self.guesses.push(phrase.into());
    }

    pub(super) fn guess_if(&mut self, is_so: bool, phrase: impl Into<Message>) {
        self.guesses.extend(is_so.then(|| phrase.into()));
    }

    pub(super) fn take_guesses(&mut self, other: Draft<'_>) {
        self.guesses.extend(other.guesses);
    }

    /// Notes that a rule applied `count` times, if it did at all.
    pub(super) fn count(&mut self, note: fn(usize) -> Note, count: usize) {
        self.notes.extend((count > 0).then(|| note(count)));
    }

    pub(super) fn tell(&mut self, notes: Vec<Note>) {
        self.notes.extend(notes);
    }

    /// The weight that `word`, a slice of the text, spells; none if weights are left unread.
    #[inline]
    pub(super) fn weight(&self, word: &str) -> Result<Option<Weight>, Fault> {
        if self.options.unweighted {
            return Ok(None);
        }
        word.parse().map(Some).map_err(|error| bad_weight(word, error).at(word))
    }

    /// Refuses a weight's name for a `format` whose weights have none, rather than ignore it.
    pub(super) fn refuse_weight_name(&self, format: &str) -> Result<(), Fault> {
        match &self.options.weight {
            Some(name) if !self.options.unweighted => Err(Fault::new(
                ReadErrorKind::Malformed,
                message!("a {format} file has no attribute {}; leave out {}", Quoted(name), Remedy::WEIGHT),
            )),
            _ => Ok(()),
        }
    }

    #[inline]
    pub(super) fn add_edge(&mut self, from: u32, to: u32, weight: Option<Weight>) {
        self.ways[usize::from(from < to)] |= from != to;
        self.edges.push(from, to, self.tally.count(from == to, weight));
    }

    pub(super) fn count_and_add_edges(&mut self, ends: Vec<[u32; 2]>, weights: WeightColumn) {
        for (at, &[from, to]) in ends.iter().enumerate() {
            self.ways[usize::from(from < to)] |= from != to;
            self.tally.count(from == to, Some(weights.get(at)));
        }
        self.add_edges(EdgeList::new(ends, weights));
    }

    /// Adds `edges` that have been [counted](Draft::add_tally).
    pub(super) fn add_edges(&mut self, edges: EdgeList) {
        self.parts.push(edges);
    }

    pub(super) fn add_tally(&mut self, tally: Tally) {
        self.tally.with_weight += tally.with_weight;
        self.tally.without_weight += tally.without_weight;
        self.tally.self_loops += tally.self_loops;
        self.tally.zero_weights += tally.zero_weights;
        self.tally.lone_ends += tally.lone_ends;
        self.tally.endless_rows += tally.endless_rows;
    }

    /// The ends of the edges that were added one by one.
    pub(super) fn ends(&self) -> &[[u32; 2]] {
        self.edges.ends()
    }

    pub(super) fn has_weights(&self) -> bool {
        self.tally.with_weight > 0
    }

    pub(super) fn into_notes(mut self) -> Vec<Note> {
        let guesses = self.guesses.into_iter().reduce(|all, next| message!("{}, {}", all, next));
        self.notes.splice(..0, guesses.map(|all| Note::Guessed(message!("read as {}", all))));
        self.notes
    }

    pub(super) fn finish(mut self) -> Result<(Graph, Vec<Note>), Fault> {
        self.count(Note::MissingWeights, if self.has_weights() { self.tally.without_weight } else { 0 });
        self.edges.ignores_loops = self.is_matrix || self.direction == Direction::ByEntries;
        self.count(
            if self.edges.ignores_loops { Note::Diagonal } else { Note::SelfLoops },
            self.tally.self_loops,
        );
        self.count(Note::ZeroWeights, self.tally.zero_weights);
        self.count(Note::LoneEnds, self.tally.lone_ends);
        self.count(Note::EndlessRows, self.tally.endless_rows);
        let graph = self.build()?;
        if let Some(step) = graph.rounded_to().filter(|_| !self.options.allow_rounding)
            && graph.rows().edges().any(|(.., units)| units < 10u128.pow(KEPT_DIGITS - 1))
        {
            let message = message!(
                "the weights span too many digits: rounded to multiples of {step}, the lightest would keep fewer than \
                 {KEPT_DIGITS}; rescale them, as by a logarithm, or pass {} or {}",
                Remedy::ALLOW_ROUNDING,
                Remedy::UNWEIGHTED
            );
            return Err(Fault::new(ReadErrorKind::Weight, message));
        }
        self.notes.extend(graph.rounded_to().map(Note::Rounded));
        Ok((graph, self.into_notes()))
    }

    fn build(&mut self) -> Result<Graph, Fault> {
        let &ReadOptions { repeats, unweighted, forbid_rounding, .. } = self.options;
        let names = std::mem::take(&mut self.names);
        if let Some(Arcs { first, heads, weights }) = self.finished_rows.take() {
            return Ok(graph_from_arcs(names, first, heads, weights, forbid_rounding)?);
        }
        let merge = match repeats {
            Repeats::Auto if !unweighted => Merge::SumUnlessMirrored,
            Repeats::Auto | Repeats::Max => Merge::Heaviest,
            Repeats::Sum => Merge::Sum,
        };
        let mut lists = std::mem::take(&mut self.parts);
        lists.push(std::mem::take(&mut self.edges));
        let (graph, merged) = graph_from_lists(names, lists, merge, forbid_rounding)?;
        let is_directed = self.direction == Direction::Stated
            || self.direction == Direction::ByEntries && self.ways == [true; 2];
        if is_directed && graph.edge_count() > 0 && merged.mirror_images + merged.repeats == 0 {
            self.notes.push(Note::Directed);
        }
        self.count(
            if merged.are_inexact { Note::NearlyMirrored } else { Note::Mirrored },
            merged.mirror_images,
        );
        self.count(
            if merge == Merge::Heaviest { Note::RepeatsDropped } else { Note::RepeatsSummed },
            merged.repeats,
        );
        Ok(graph)
    }
}

#[cold]
pub(super) fn bad_weight(word: &str, error: NumberError) -> Fault {
    let range = if error == NumberError::OutOfRange { " (1e-1000 to 1e1000)" } else { "" };
    let message = message!(
        "the weight {} is {error}{range}; mend it, or ignore all weights with {}",
        Quoted(word),
        Remedy::UNWEIGHTED
    );
    Fault::new(ReadErrorKind::Weight, message)
}

#[cold]
pub(super) fn missing_weight(place: &str) -> Fault {
    let message =
        message!("the weight is missing; fill it in, or ignore all weights with {}", Remedy::UNWEIGHTED);
    Fault::new(ReadErrorKind::Weight, message).at(place)
}
