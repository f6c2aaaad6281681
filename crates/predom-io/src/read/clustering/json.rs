//! Clusterings in JSON. Values stay slices of the text until they are used, so a fault has a line.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::columns::Columns;
use super::labels::{Labels, several_labels};
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::Quoted;
use crate::read::draft::Draft;
use crate::read::table::cells::{Cell, Rows};
use crate::read::text::line_of;

const EXPECTED: &str =
    "give a list of the members of each cluster, or an object with the label of each vertex";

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
    let object: Object<'_> = decode(text, text)?;
    if object.list("levels").is_some() {
        return read_best_level(labels, draft);
    }
    let is_nested =
        |value: &&RawValue| is_list(value) && value.get()[1..].trim_start().starts_with(['[', '{']);
    let nested =
        || object.list("nodes").into_iter().chain(object.0.iter().map(|entry| entry.1)).find(is_nested);
    if let Some(list) = object.list("clusters").or(object.list("communities")).or_else(nested) {
        return read_list(list.get(), labels, draft);
    }
    let lists = object.0.iter().filter(|(_, value)| is_list(value)).map(|(_, value)| items(text, value));
    let members = lists.collect::<Result<Vec<_>, Fault>>()?.concat();
    // There are more vertices than clusters.
    if HashSet::<_>::from_iter(members.iter().map(|member| member.get())).len() > object.0.len() {
        draft.guess("JSON with the members of each cluster");
        return object.0.into_iter().try_for_each(|(label, list)| read_members(list, &label, labels));
    }
    draft.guess("JSON with the label of each vertex");
    object
        .0
        .into_iter()
        .try_for_each(|(name, value)| labels.push(Some(name.into()), label(text, value)?, value.get()))
}

/// A list of labels, of records of vertices, or of clusters, each of which is labelled with its position.
fn read_list<'a>(list: &'a str, labels: &mut Labels<'a>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let text = labels.text;
    let items: Vec<&RawValue> = decode(text, list)?;
    let key = match items.first().map(|first| first.get().as_bytes()[0]) {
        None | Some(b'[') => "members".to_owned(),
        Some(b'{') => {
            let sample = items.iter().take(Rows::SAMPLE_SIZE).map(|item| decode(text, item.get()));
            let sample = sample.collect::<Result<Vec<Object<'_>>, Fault>>()?;
            match key_of_members(&sample, labels) {
                Some(key) => key,
                None if sample[0].0.len() < 2 => "members".to_owned(),
                None => return read_records(&items, &sample, labels, draft),
            }
        }
        _ => return items.into_iter().try_for_each(|item| labels.push(None, label(text, item)?, item.get())),
    };
    draft.guess("JSON with the members of each cluster");
    for (position, item) in items.into_iter().enumerate() {
        let members =
            if is_list(item) { Some(item) } else { decode::<Object<'_>>(text, item.get())?.list(&key) };
        let lack =
            || Fault::malformed(item.get(), format!("this cluster has no list {}; add it", Quoted(&key)));
        read_members(members.ok_or_else(lack)?, &position.to_string(), labels)?;
    }
    Ok(())
}

fn read_members<'a>(list: &'a RawValue, label: &str, labels: &mut Labels<'a>) -> Result<(), Fault> {
    labels.are_members = true;
    items(labels.text, list)?
        .into_iter()
        .try_for_each(|member| labels.push(Some(scalar(labels.text, member)?), label.into(), member.get()))
}

/// The key under which these objects, if they are clusters, list more vertices than there are objects.
fn key_of_members(sample: &[Object<'_>], labels: &Labels<'_>) -> Option<String> {
    let lists_vertices = |key: &&String| {
        let members = sample.iter().filter_map(|object| items(labels.text, object.list(key)?).ok()).flatten();
        let members = members.filter_map(|member| scalar(labels.text, member).ok());
        ["members", "nodes"].contains(&key.as_str())
            || HashSet::<_>::from_iter(members.filter(|member| labels.known.has(member))).len() > sample.len()
    };
    let keys = sample[0].0.iter().filter(|(_, value)| is_list(value)).map(|(key, _)| key);
    keys.filter(|_| sample[0].list("path").is_none())
        .filter(lists_vertices)
        .min_by_key(|key| *key != "members")
        .cloned()
}

/// Reads an object for each vertex as the rows of a table. Infomap's have the `path` of their modules, of which the top counts.
fn read_records<'a>(
    records: &[&'a RawValue],
    sample: &[Object<'a>],
    labels: &mut Labels<'a>,
    draft: &mut Draft<'_>,
) -> Result<(), Fault> {
    let (text, known) = (labels.text, labels.known);
    let mut keys = Vec::from_iter(sample[0].0.iter().map(|(key, _)| key.as_str()));
    let is_infomaps = sample[0].list("path").is_some() && !known.has_picks();
    if is_infomaps {
        let names = Vec::from_iter(sample.iter().filter_map(|record| scalar(text, record.get("name")?).ok()));
        keys = vec![
            if !known.wants_ids() && known.has_most(names.iter().map(|name| &**name)) {
                "name"
            } else {
                "id"
            },
            "path",
        ];
    }
    let value = |record: &Object<'a>, column: usize| match record.get(keys[column]) {
        Some(path) if is_infomaps && is_list(path) => {
            items(text, path)?.first().map_or(Ok("".into()), |top| scalar(text, top))
        }
        value => value.map_or(Ok("".into()), |value| label(text, value)),
    };
    let values =
        |record| Vec::from_iter((0..keys.len()).map(|column| value(record, column).unwrap_or_default()));
    let values = Vec::from_iter(sample.iter().map(values));
    let cell = |raw| Cell { raw, quoted: false };
    let body =
        Vec::from_iter(values.iter().map(|row| Vec::from_iter(row.iter().map(|value| cell(&**value)))));
    draft.guess("JSON with a record for each vertex");
    let columns = Columns::under(keys.iter().copied().map(cell).collect(), &body, labels, draft);
    let columns = columns.map_err(|fault| fault.at(records[0].get()))?;
    for place in records.iter().map(|record| record.get()) {
        let record = decode(text, place)?;
        labels.push(Some(value(&record, columns.vertex)?), value(&record, columns.cluster)?, place)?;
        labels
            .rivals
            .iter_mut()
            .try_for_each(|rival| rival.labels.push(&value(&record, rival.column).unwrap_or_default()))?;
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
        let message = "the hierarchy's clusters do not form a tree; let `predom hierarchy` print it again";
        return Err(Fault::new(ReadErrorKind::Malformed, message));
    }
    let mut tops: Vec<_> = (0..clusters.len()).collect();
    for (at, node) in clusters.iter().enumerate().rev() {
        tops[at] =
            node.parent.filter(|&parent| clusters[parent].level <= best).map_or(at, |parent| tops[parent]);
    }
    draft.guess(format!("a hierarchy, of which level {best} is the best"));
    for (vertex, top) in vertices.into_iter().zip(tops) {
        labels.push(Some(scalar(text, vertex)?), top.to_string().into(), vertex.get())?;
    }
    Ok(())
}

fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

fn items<'a>(text: &str, list: &'a RawValue) -> Result<Vec<&'a RawValue>, Fault> {
    decode(text, list.get())
}

/// The label that `value` is. Programs that allow overlaps write it as a list.
fn label<'a>(text: &str, value: &'a RawValue) -> Result<Cow<'a, str>, Fault> {
    match *if is_list(value) { items(text, value)? } else { vec![value] } {
        [] => Ok("".into()),
        [only] => scalar(text, only),
        _ => Err(several_labels(value.get(), value.get())),
    }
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

impl<'a> Object<'a> {
    fn get(&self, key: &str) -> Option<&'a RawValue> {
        self.0.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
    }

    fn list(&self, key: &str) -> Option<&'a RawValue> {
        self.get(key).filter(|value| is_list(value))
    }
}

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
