//! Clusterings in JSON.

use std::borrow::Cow;
use std::collections::HashSet;

use serde::Deserialize;

use super::columns::Columns;
use super::labels::{Labels, several_labels};
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::Quoted;
use crate::read::draft::Draft;
use crate::read::json::{Json, Shape};
use crate::read::rule::TOP_ROWS;
use crate::read::table::cells::Cell;

const EXPECTED: &str =
    "give a list of the members of each cluster, or an object with the label of each vertex";

/// Whether `text` starts like JSON, and not like a table whose first name has brackets.
pub(super) fn opens(text: &str) -> bool {
    let text = text.trim();
    let inside = text.get(1..).unwrap_or_default().trim_start();
    text.starts_with('{') && (inside.is_empty() || inside.starts_with(['"', '}']))
        || text.starts_with('[') && (text.ends_with(']') || inside.starts_with(['[', '{']))
}

pub(super) fn parse(labels: &mut Labels<'_>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let root = Json::of(labels.text)?;
    if is_list(&root) {
        return read_list(root, labels, draft);
    }
    let object = Object::of(root)?;
    let is_nested =
        |value: &Json<'_>| is_list(value) && value.place()[1..].trim_start().starts_with(['[', '{']);
    let nested =
        || object.list("nodes").into_iter().chain(object.0.iter().map(|entry| entry.1)).find(is_nested);
    if let Some(members) = object.list("members").filter(|_| object.list("stray_seeds").is_some()) {
        draft.guess("the community around some seeds");
        labels.are_members = true;
        return members.each_item(|member| {
            let name = Object::of(member)?.get("name").map(scalar).transpose()?;
            labels.push(Some(name.unwrap_or_default()), "0", member.place())
        });
    } else if object.list("ladder").is_some() && object.list("levels").is_some() {
        let message = "these are the scales, with several levels; give the JSON of `predom find`, or a column of the table of `predom scales -o`";
        return Err(Fault::new(ReadErrorKind::Ambiguous, message));
    } else if object.list("levels").is_some() {
        return read_best_level(labels, draft);
    } else if let Some(list) = object.list("clusters").or(object.list("communities")).or_else(nested) {
        return read_list(list, labels, draft);
    }
    let members =
        object.0.iter().map(|entry| entry.1).filter(is_list).map(items).collect::<Result<Vec<_>, Fault>>()?;
    // There are more vertices than clusters.
    if HashSet::<_>::from_iter(members.iter().flatten().map(|member| member.place())).len() > object.0.len() {
        draft.guess("JSON with the members of each cluster");
        return object.0.into_iter().try_for_each(|(label, list)| read_members(list, &label, labels));
    }
    draft.guess("JSON with the label of each vertex");
    object.0.into_iter().try_for_each(|(name, value)| labels.push(Some(name), &label(value)?, value.place()))
}

/// A list of labels, of records of vertices, or of clusters, each of which is labelled with its position.
fn read_list<'a>(list: Json<'a>, labels: &mut Labels<'a>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let items = items(list)?;
    let key = match items.first().map(|first| first.shape()) {
        None | Some(Shape::List) => "members".into(),
        Some(Shape::Object) => {
            let top =
                items.iter().take(TOP_ROWS).copied().map(Object::of).collect::<Result<Vec<_>, Fault>>()?;
            match key_of_members(&top, labels) {
                Some(key) => key,
                None if top[0].0.len() < 2 => "members".into(),
                None => return read_records(&items, &top, labels, draft),
            }
        }
        _ => return items.into_iter().try_for_each(|item| labels.push(None, &label(item)?, item.place())),
    };
    draft.guess("JSON with the members of each cluster");
    for (position, item) in items.into_iter().enumerate() {
        let members = if is_list(&item) { Some(item) } else { Object::of(item)?.list(&key) };
        let lack =
            || Fault::malformed(item.place(), format!("this cluster has no list {}; add it", Quoted(&key)));
        read_members(members.ok_or_else(lack)?, &position.to_string(), labels)?;
    }
    Ok(())
}

fn read_members<'a>(list: Json<'a>, label: &str, labels: &mut Labels<'a>) -> Result<(), Fault> {
    labels.are_members = true;
    list.each_item(|member| labels.push(Some(scalar(member)?), label, member.place()))
}

/// The key under which these objects, if they are clusters, list more vertices than there are objects.
fn key_of_members<'a>(top: &[Object<'a>], labels: &Labels<'_>) -> Option<Cow<'a, str>> {
    let lists_vertices = |key: &&Cow<'_, str>| {
        let members = top
            .iter()
            .filter_map(|object| items(object.list(key)?).ok())
            .flatten()
            .filter_map(|member| scalar(member).ok());
        ["members", "nodes"].contains(&&***key)
            || HashSet::<_>::from_iter(members.filter(|member| labels.known.has(member))).len() > top.len()
    };
    let keys = top[0]
        .0
        .iter()
        .filter(|(_, value)| is_list(value) && top[0].list("path").is_none())
        .map(|(key, _)| key);
    keys.filter(lists_vertices).min_by_key(|key| *key != "members").cloned()
}

/// Reads an object for each vertex as the rows of a table. Infomap's have the `path` of their modules, of which the top counts.
fn read_records<'a>(
    records: &[Json<'a>],
    top: &[Object<'a>],
    labels: &mut Labels<'a>,
    draft: &mut Draft<'_>,
) -> Result<(), Fault> {
    let known = labels.known;
    let mut keys = Vec::from_iter(top[0].0.iter().map(|(key, _)| &**key));
    let is_infomaps = top[0].list("path").is_some() && !known.has_picks();
    if is_infomaps {
        let names = Vec::from_iter(top.iter().filter_map(|record| scalar(record.get("name")?).ok()));
        keys = vec![if known.has_most(names.iter().map(|name| &**name)) { "name" } else { "id" }, "path"];
    }
    let value = |record: &Object<'a>, column: usize| match record.get(keys[column]) {
        Some(path) if is_infomaps && is_list(&path) => {
            items(path)?.first().map_or(Ok("".into()), |&top| scalar(top))
        }
        value => value.map_or(Ok("".into()), label),
    };
    let values =
        |record| Vec::from_iter((0..keys.len()).map(|column| value(record, column).unwrap_or_default()));
    let values = Vec::from_iter(top.iter().map(values));
    let body =
        Vec::from_iter(values.iter().map(|row| Vec::from_iter(row.iter().map(|value| Cell::bare(value)))));
    draft.guess("JSON with a record for each vertex");
    let columns = Columns::under(keys.iter().copied().map(Cell::bare).collect(), &body, known, draft);
    let columns = columns.map_err(|fault| fault.at(records[0].place()))?;
    records.iter().try_for_each(|&record| {
        let fields = Object::of(record)?;
        labels.push(Some(value(&fields, columns.vertex)?), &value(&fields, columns.cluster)?, record.place())
    })
}

/// The best level of a hierarchy. A cluster's label is its position, as in the hierarchy's CSV.
fn read_best_level(labels: &mut Labels<'_>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    #[derive(Deserialize)]
    struct Hierarchy {
        vertices: Vec<String>,
        best: usize,
        clusters: Vec<Node>,
    }

    #[derive(Deserialize)]
    struct Node {
        level: usize,
        parent: Option<usize>,
    }

    let text = labels.text;
    let broken = |line: usize| {
        let message = "this is no sound hierarchy; let `predom hierarchy` print it again";
        Fault::new(ReadErrorKind::Malformed, message).on_line(line)
    };
    let Hierarchy { vertices, best, clusters } =
        serde_json::from_str(text).map_err(|error| broken(error.line()))?;
    let is_sound = |(at, node): (usize, &Node)| {
        node.parent.is_none_or(|parent| (at + 1..clusters.len()).contains(&parent))
    };
    if vertices.len() > clusters.len() || !clusters.iter().enumerate().all(is_sound) {
        return Err(broken(1));
    }
    let mut tops: Vec<_> = (0..clusters.len()).collect();
    for (at, node) in clusters.iter().enumerate().rev() {
        tops[at] =
            node.parent.filter(|&parent| clusters[parent].level <= best).map_or(at, |parent| tops[parent]);
    }
    draft.guess(format!("a hierarchy, of which level {best} is the best"));
    vertices
        .into_iter()
        .zip(tops)
        .try_for_each(|(vertex, top)| labels.push(Some(vertex.into()), &top.to_string(), text))
}

fn is_list(value: &Json<'_>) -> bool {
    value.shape() == Shape::List
}

pub(super) fn items(list: Json<'_>) -> Result<Vec<Json<'_>>, Fault> {
    let mut items = Vec::new();
    list.each_item(|item| {
        items.push(item);
        Ok(())
    })
    .map(|()| items)
}

/// The label that `value` is. Programs that allow overlaps write it as a list.
fn label(value: Json<'_>) -> Result<Cow<'_, str>, Fault> {
    match *if is_list(&value) { items(value)? } else { vec![value] } {
        [] => Ok("".into()),
        [only] => scalar(only),
        _ => Err(several_labels(value.place(), value.place())),
    }
}

/// The content of a string, or the spelling of a number or of `null`.
fn scalar(value: Json<'_>) -> Result<Cow<'_, str>, Fault> {
    match value.shape() {
        Shape::List | Shape::Object => {
            Err(Fault::malformed(value.place(), format!("expected one name or label here; {EXPECTED}")))
        }
        _ => value.text(),
    }
}

/// An object's entries in their order. A map would hide a vertex that stands twice.
struct Object<'a>(Vec<(Cow<'a, str>, Json<'a>)>);

impl<'a> Object<'a> {
    fn of(object: Json<'a>) -> Result<Object<'a>, Fault> {
        if object.shape() != Shape::Object {
            return Err(Fault::malformed(object.place(), format!("expected an object here; {EXPECTED}")));
        }
        let mut entries = Vec::new();
        object
            .each_member(|key, value| {
                entries.push((key, value));
                Ok(())
            })
            .map(|()| Object(entries))
    }

    fn get(&self, key: &str) -> Option<Json<'a>> {
        self.0.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
    }

    fn list(&self, key: &str) -> Option<Json<'a>> {
        self.get(key).filter(is_list)
    }
}
