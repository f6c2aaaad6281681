//! Which words of a file stand for vertices, which is how its form is found.

use std::borrow::Cow;
use std::io::Read;

use predom_graph::Graph;

use crate::choices::Matching;
use crate::clustering_options::ClusteringOptions;
use crate::error::Fault;
use crate::formula::without_guard;
use crate::limits::{HARMLESS_BYTES_BY_VERTEX, HARMLESS_UNPACKED_BYTES, MOST_COLUMNS};
use crate::read::draft::Draft;
use crate::read::table::cells::Rows;
use crate::read::table::dialect;
use crate::read::text::as_integer;
use crate::read::{as_text, load};

#[derive(Clone, Copy)]
pub(crate) struct Known<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) options: &'a ClusteringOptions,
}

impl<'a> Known<'a> {
    /// The text of a file about the graph's vertices, which has no reason to be far larger than they are.
    pub(in crate::read) fn load(self, reader: &mut dyn Read, draft: &mut Draft<'_>) -> Result<String, Fault> {
        let (least, each) = HARMLESS_BYTES_BY_VERTEX;
        let harmless = HARMLESS_UNPACKED_BYTES.min(least + each * self.graph.vertex_count() as u64);
        let loaded = load::load(reader, None, harmless)?;
        // A code page is often given for the graph's sake, while an export of its clusters is UTF-8.
        let encoding = draft
            .options
            .encoding
            .filter(|given| !given.0.is_ascii_compatible() || str::from_utf8(&loaded.bytes).is_err());
        let mut text = as_text(loaded, encoding, draft)?;
        text.truncate(text.trim_end_matches(['\n', '\r']).len());
        Ok(text)
    }

    /// The rows of such a `text`. One may list all the vertices, and may start with a vertex such as `#rust`.
    pub(crate) fn rows(self, text: &'a str) -> Rows<'a> {
        let mut rows = dialect::rows(text, None).keeping(move |cells| self.has(cells[0].raw));
        rows.most_cells = self.graph.vertex_count() + MOST_COLUMNS;
        rows
    }

    pub(crate) fn find(self, name: Cow<'_, str>) -> Option<u32> {
        self.graph.names().find(&self.spelling(name))
    }

    pub(crate) fn has_picks(self) -> bool {
        self.options.vertex_column.is_some() || self.options.cluster_column.is_some()
    }

    fn wants_ids(self) -> bool {
        self.options.matching == Some(Matching::Ids)
    }

    fn has_exactly(self, word: &str) -> bool {
        let ids = self.options.ids.as_deref().filter(|_| self.wants_ids());
        ids.unwrap_or(self.graph.names()).find(word).is_some()
    }

    /// `word` as the graph spells it: without the guard of an export, or the `.0` of a column of floats.
    pub(crate) fn spelling<'w>(self, word: Cow<'w, str>) -> Cow<'w, str> {
        if word.bytes().all(|byte| byte.is_ascii_digit()) || self.has_exactly(&word) {
            return word;
        }
        let unguarded = Some(without_guard(&word)).filter(|rest| rest.len() < word.len()).map(str::to_owned);
        unguarded.or_else(|| as_integer(&word)).map_or(word, Cow::Owned)
    }

    /// Whether `word` is a vertex's name, or its id if the entries are to go by those.
    pub(crate) fn has(self, word: &str) -> bool {
        self.has_exactly(&self.spelling(word.into()))
    }

    /// Whether the entries are to go by names, and most of these `words` are some.
    pub(crate) fn has_most<'w>(self, words: impl Iterator<Item = &'w str>) -> bool {
        !self.wants_ids() && words.map(|word| if self.has(word) { 1 } else { -1 }).sum::<i64>() > 0
    }

    /// Whether some way of matching finds a vertex for `word`.
    pub(crate) fn may_have(self, word: &str) -> bool {
        self.has(word)
            || self.options.ids.as_ref().is_some_and(|ids| ids.find(word).is_some())
            || word.parse().is_ok_and(|position: usize| position <= self.graph.vertex_count())
    }
}
