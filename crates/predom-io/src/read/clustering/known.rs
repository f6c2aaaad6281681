//! Which words of a file stand for vertices, which is how its form is found.

use std::borrow::Cow;

use predom_graph::Graph;

use crate::choices::Matching;
use crate::clustering_options::ClusteringOptions;
use crate::formula::without_guard;
use crate::read::as_integer;

#[derive(Clone, Copy)]
pub(super) struct Known<'a> {
    pub(super) graph: &'a Graph,
    pub(super) options: &'a ClusteringOptions,
}

impl Known<'_> {
    pub(super) fn has_picks(self) -> bool {
        self.options.vertex_column.is_some() || self.options.cluster_column.is_some()
    }

    pub(super) fn wants_ids(self) -> bool {
        self.options.matching == Some(Matching::Ids)
    }

    fn has_exactly(self, word: &str) -> bool {
        let ids = self.options.ids.as_deref().filter(|_| self.wants_ids());
        ids.unwrap_or(self.graph.names()).find(word).is_some()
    }

    /// `word` as the graph spells it: without the guard of an export, or the `.0` of a column of floats.
    pub(super) fn spelling<'w>(self, word: Cow<'w, str>) -> Cow<'w, str> {
        if self.has_exactly(&word) {
            return word;
        }
        let unguarded = Some(without_guard(&word)).filter(|rest| rest.len() < word.len()).map(str::to_owned);
        unguarded.or_else(|| as_integer(&word)).map_or(word, Cow::Owned)
    }

    /// Whether `word` is a vertex's name, or its id if the entries are to go by those.
    pub(super) fn has(self, word: &str) -> bool {
        self.has_exactly(&self.spelling(word.into()))
    }

    pub(super) fn has_most<'w>(self, words: impl Iterator<Item = &'w str>) -> bool {
        words.map(|word| if self.has(word) { 1 } else { -1 }).sum::<i64>() > 0
    }

    /// Whether some way of matching finds a vertex for `word`.
    pub(super) fn may_have(self, word: &str) -> bool {
        self.has(word)
            || self.options.ids.as_ref().is_some_and(|ids| ids.find(word).is_some())
            || word.parse().is_ok_and(|position: usize| position <= self.graph.vertex_count())
    }
}
