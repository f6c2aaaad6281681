//! Clusterings in JSON. Values stay slices of the text until they are used, so a fault has a line.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::{Given, Labels, partition};
use crate::error::{Fault, ReadErrorKind};
use crate::read::draft::Draft;
use crate::read::text::line_of;

const EXPECTED: &str = "give what `predom cluster`, `find` or `repair` prints with --json";

/// Whether `text` starts like JSON, and not like a table whose first name has brackets.
pub(super) fn opens(text: &str) -> bool {
    let text = text.trim();
    let inside = text.get(1..).unwrap_or_default().trim_start();
    text.starts_with('{') && (inside.is_empty() || inside.starts_with(['"', '}']))
        || text.starts_with('[') && (text.ends_with(']') || inside.starts_with(['[', '{']))
}

pub(super) fn parse<'a>(labels: &mut Labels<'a>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let text = labels.text;
    if text.trim_start().starts_with('[') {
        return read_list(text, labels, draft);
    }
    let Object(entries) = decode(text, text)?;
    let list = |key: &str| {
        entries.iter().find(|(name, value)| name == key && value.get().starts_with('[')).map(|entry| entry.1)
    };
    if list("levels").is_some() {
        return read_best_level(labels, draft);
    }
    if let Some(clusters) = list("clusters").or(list("communities")) {
        return read_list(clusters.get(), labels, draft);
    }
    draft.guess("JSON with the label of each vertex");
    for (name, value) in entries {
        labels.give(&name, Given { label: scalar(text, value)?, place: value.get() })?;
    }
    Ok(())
}

/// A list of clusters, each labelled with its position; or else of labels.
fn read_list<'a>(list: &'a str, labels: &mut Labels<'a>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    #[derive(Deserialize)]
    struct Cluster<'a> {
        #[serde(borrow)]
        members: Vec<&'a RawValue>,
    }

    let text = labels.text;
    let items: Vec<&RawValue> = decode(text, list)?;
    if items.first().is_some_and(|item| !item.get().starts_with(['[', '{'])) {
        let given = |item: &'a RawValue| Ok(Given { label: scalar(text, item)?, place: item.get() });
        return partition::assign(items.into_iter().map(given).collect::<Result<_, Fault>>()?, labels, draft);
    }
    draft.guess("JSON with the members of each cluster");
    for (position, item) in items.into_iter().map(RawValue::get).enumerate() {
        let members = if item.starts_with('{') {
            decode::<Cluster<'_>>(text, item)?.members
        } else {
            decode(text, item)?
        };
        for member in members {
            let given = Given { label: position.to_string().into(), place: member.get() };
            labels.give(&scalar(text, member)?, given)?;
        }
    }
    Ok(())
}

/// The best level of a hierarchy. A cluster's label is its position, as in the hierarchy's CSV.
fn read_best_level<'a>(labels: &mut Labels<'a>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    #[derive(Deserialize)]
    struct Hierarchy<'a> {
        #[serde(borrow)]
        vertices: Vec<&'a RawValue>,
        best: usize,
        clusters: Vec<Node>,
    }

    #[derive(Deserialize)]
    struct Node {
        level: usize,
        parent: Option<usize>,
    }

    let text = labels.text;
    let Hierarchy { vertices, best, clusters } = decode(text, text)?;
    let is_sound = vertices.len() <= clusters.len()
        && (clusters.iter().enumerate())
            .all(|(at, node)| node.parent.is_none_or(|parent| (at + 1..clusters.len()).contains(&parent)));
    if !is_sound {
        let message =
            "the hierarchy's clusters do not form a tree; print it again with `predom hierarchy --json`";
        return Err(Fault::new(ReadErrorKind::Malformed, message));
    }
    let mut tops: Vec<_> = (0..clusters.len()).collect();
    for (at, node) in clusters.iter().enumerate().rev() {
        tops[at] =
            node.parent.filter(|&parent| clusters[parent].level <= best).map_or(at, |parent| tops[parent]);
    }
    draft.guess(format!("a hierarchy, of which level {best} is the best"));
    for (vertex, top) in vertices.into_iter().zip(tops) {
        labels.give(&scalar(text, vertex)?, Given { label: top.to_string().into(), place: vertex.get() })?;
    }
    Ok(())
}

/// The content of a string, or the spelling of a number or of `null`.
fn scalar<'a>(text: &str, value: &'a RawValue) -> Result<Cow<'a, str>, Fault> {
    let raw = value.get();
    if raw.starts_with(['[', '{']) {
        Err(Fault::malformed(raw, format!("expected one name or label here; {EXPECTED}")))
    } else if raw.starts_with('"') {
        decode::<String>(text, raw).map(Cow::Owned)
    } else {
        Ok(raw.into())
    }
}

/// The value in `part`, a slice of `text`.
fn decode<'a, T: Deserialize<'a>>(text: &str, part: &'a str) -> Result<T, Fault> {
    serde_json::from_str(part).map_err(|error| {
        let words = error.to_string();
        let cause: String = words.split(" at line ").next().unwrap_or_default().chars().take(100).collect();
        Fault::new(ReadErrorKind::Malformed, format!("this JSON is no clustering ({cause}); {EXPECTED}"))
            .on_line(line_of(text, part) + error.line().saturating_sub(1))
    })
}

/// An object's entries in their order. A map would hide a vertex that stands twice.
struct Object<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Object(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
