//! Whether the ids of the nodes name the vertices, or their labels.

use std::ops::Range;

use predom_graph::internal::Names;

use crate::choices::Naming;
use crate::error::{Fault, ReadErrorKind};
use crate::message;
use crate::note::Note;
use crate::quoted::counted;
use crate::read::draft::Draft;
use crate::remedy::Remedy;

/// The attributes that may name the vertices, best first.
const LABEL_ATTRIBUTES: [&str; 2] = ["label", "name"];

/// The value of each node for each of the `LABEL_ATTRIBUTES`.
#[derive(Default)]
pub(super) struct Labels {
    text: String,
    /// By vertex. A node that is past the end, or has an empty range, has no such label.
    ranges: [Vec<Range<usize>>; 2],
}

impl Labels {
    /// Keeps `value` if `attribute` is a label, and is the node's first of that name.
    pub(super) fn offer(&mut self, vertex: u32, attribute: &str, value: &str) {
        let place = LABEL_ATTRIBUTES.iter().position(|label| label.eq_ignore_ascii_case(attribute));
        let Some(place) = place.filter(|&place| self.get(place, vertex).is_none()) else { return };
        let ranges = &mut self.ranges[place];
        let length = ranges.len().max(vertex as usize + 1);
        ranges.resize(length, 0..0);
        ranges[vertex as usize] = self.text.len()..self.text.len() + value.len();
        self.text.push_str(value);
    }

    fn get(&self, place: usize, vertex: u32) -> Option<&str> {
        let range = self.ranges[place].get(vertex as usize).filter(|range| !range.is_empty())?;
        Some(&self.text[range.clone()])
    }

    pub(super) fn label(&self, vertex: u32) -> Option<&str> {
        self.get(0, vertex)
    }

    /// The node's label, or else its name.
    pub(super) fn best(&self, vertex: u32) -> Option<&str> {
        (0..LABEL_ATTRIBUTES.len()).find_map(|place| self.get(place, vertex))
    }

    /// The names of the vertices, if they are not the `ids`.
    pub(super) fn names(&self, ids: &Names, draft: &mut Draft<'_>) -> Result<Option<Names>, Fault> {
        let labels = |place| (0..ids.len() as u32).map(move |vertex| self.get(place, vertex));
        let given = LABEL_ATTRIBUTES.into_iter().enumerate().map(|(place, name)| (name, labels(place)));
        choose(ids, given.filter(|(_, labels)| labels.clone().any(|label| label.is_some())), draft)
    }
}

/// The names of the vertices, if they are not the `ids`: the first of the `attributes` in which each
/// node has a label of its own.
pub(in crate::read) fn choose<'l>(
    ids: &Names,
    attributes: impl IntoIterator<Item = (&'static str, impl Iterator<Item = Option<&'l str>>)>,
    draft: &mut Draft<'_>,
) -> Result<Option<Names>, Fault> {
    let naming = draft.options.names;
    if naming == Some(Naming::Id) || ids.is_empty() {
        return Ok(None);
    }
    let mut unusable = None;
    for (attribute, labels) in attributes {
        let mut names = Names::default();
        for label in labels.flatten() {
            names.intern(label);
        }
        if names.len() < ids.len() {
            unusable.get_or_insert(ids.len() - names.len());
        } else if names == *ids {
            return Ok(None);
        } else {
            if naming.is_none() {
                draft.guess(message!(
                    "vertices named by each node's {attribute} ({} takes the ids)",
                    Remedy::NAMES.to("id")
                ));
            }
            return Ok(Some(names));
        }
    }
    if naming == Some(Naming::Label) {
        let nodes = counted(unusable.unwrap_or(ids.len()), "node has", "nodes have");
        let message = message!(
            "{nodes} a missing or repeated label; give each its own, or pass {}",
            Remedy::NAMES.to("id")
        );
        return Err(Fault::new(ReadErrorKind::Malformed, message));
    }
    draft.count(Note::UnusableLabels, unusable.unwrap_or(0));
    Ok(None)
}
