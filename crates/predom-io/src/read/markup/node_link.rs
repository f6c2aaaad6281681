//! Node-link JSON, as networkx and d3 write it: a list of nodes, and a list of links between them.
//!
//! Cytoscape, graphology and vis.js differ from that only in their words and in an object round
//! some of the fields, so their files are read too.

use std::borrow::Cow;
use std::collections::HashSet;

use predom_graph::internal::TryVec;

use super::elements::{Elements, Item};
use super::json::{Json, Shape};
use crate::attributes::Kind;
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::{Quoted, quoted_list};
use crate::read::draft::Draft;
use crate::read::text::is_digits;

/// The fields that may stand for a node's `id`, best first.
const OTHER_ID_FIELDS: [&str; 3] = ["key", "name", "label"];
const END_FIELDS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];
/// The fields that number the links.
const SERIAL_FIELDS: [&str; 3] = ["id", "key", "index"];
/// The objects whose fields count as those of the node or link that they are in.
const FIELD_WRAPPERS: [&str; 3] = ["data", "attributes", "metadata"];
/// The objects that may stand round the two lists.
const LIST_WRAPPERS: [&str; 2] = ["elements", "graph"];

struct Field<'a> {
    key: Cow<'a, str>,
    value: Json<'a>,
}

pub(in crate::read) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let (nodes, links) = find_lists(Json::of(text)?)?;
    let mut elements = Elements::new(draft.options);
    let Some(nodes) = nodes else {
        read_links(links, Ends::NewIds, &mut elements)?;
        return elements.finish(draft);
    };
    let (count, has_ids) = read_nodes(nodes, &mut elements)?;
    let is_id = |end: &str| has_ids && elements.has_id(end);
    let ends = if links_hold_positions(links, count, is_id)? { Ends::Positions } else { Ends::Ids };
    if ends == Ends::Positions && has_ids {
        let words = "links whose ends are positions in the list of nodes, since some are no node's id";
        // Among ids that are numbers, a wrong id would look the same.
        if (0..count).any(|vertex| is_digits(elements.id(vertex))) {
            draft.suspect(Some(format!("read {words}; if they are meant as ids, add the missing nodes")));
        } else {
            draft.guess(words);
        }
    }
    read_links(links, ends, &mut elements)?;
    elements.finish(draft)
}

/// The list of nodes, if there is one, and that of links.
fn find_lists(root: Json<'_>) -> Result<(Option<Json<'_>>, Json<'_>), Fault> {
    if root.shape() == Shape::List {
        return Ok((None, root));
    }
    let mut fields = Vec::new();
    read_fields(root, "file", &[], &mut fields)?;
    let keys = quoted_list(fields.iter().map(|field| &field.key));
    if find(&fields, "nodes").is_none() {
        read_fields(root, "file", &LIST_WRAPPERS, &mut fields)?;
    }
    let mut links = fields.iter().filter(|field| ["links", "edges"].contains(&&*field.key));
    let links = match (links.next(), links.next()) {
        (Some(links), None) => links.value,
        (Some(_), Some(second)) => {
            let message = "this is a second list of links or edges; keep one";
            return Err(Fault::new(ReadErrorKind::Ambiguous, message).at(second.value.place()));
        }
        (None, _) => {
            let message = format!(
                "this JSON has no list \"links\" or \"edges\", but {keys}; save the graph as networkx's node_link_data gives it"
            );
            return Err(Fault::new(ReadErrorKind::Unsupported, message));
        }
    };
    let nodes = find(&fields, "nodes");
    match nodes.into_iter().chain([links]).find(|list| list.shape() != Shape::List) {
        Some(other) => {
            Err(Fault::malformed(other.place(), "the nodes and the links must be lists; put them in [ ]"))
        }
        None => Ok((nodes, links)),
    }
}

/// Replaces `fields` by those of `object` and of the `wrappers` in it. A field that is null is left out.
fn read_fields<'a>(
    object: Json<'a>,
    what: &str,
    wrappers: &[&str],
    fields: &mut Vec<Field<'a>>,
) -> Result<(), Fault> {
    if object.shape() != Shape::Object {
        let message = format!("a {what} must be an object, not {}; mend it", Quoted(object.place()));
        return Err(Fault::malformed(object.place(), message));
    }
    fields.clear();
    let mut keep = |key, value: Json<'a>| match value.shape() {
        Shape::Null => Ok(()),
        _ => Ok(fields.try_push(Field { key, value })?),
    };
    object.each_member(|key, value| match value.shape() {
        Shape::Object if wrappers.contains(&&*key) => value.each_member(&mut keep),
        _ => keep(key, value),
    })
}

fn position(fields: &[Field<'_>], key: &str) -> Option<usize> {
    fields.iter().position(|field| field.key == key)
}

fn find<'a>(fields: &[Field<'a>], key: &str) -> Option<Json<'a>> {
    position(fields, key).map(|at| fields[at].value)
}

fn take<'a>(fields: &mut Vec<Field<'a>>, key: &str) -> Option<Json<'a>> {
    position(fields, key).map(|at| fields.remove(at).value)
}

/// An id as it is compared. networkx writes a tuple as a list, and may write `1.0` for the node `1`.
fn id_of(value: Json<'_>) -> Result<Cow<'_, str>, Fault> {
    match value.shape() {
        Shape::List | Shape::Object => value.compact().map(Cow::Owned),
        Shape::Number => Ok(value.place().strip_suffix(".0").unwrap_or(value.place()).into()),
        _ => value.text(),
    }
}

/// The field that holds the ids: `id` if any node has it, else the first that is distinct in all nodes.
fn find_id_field(nodes: Json<'_>) -> Result<Option<&'static str>, Fault> {
    let (mut fields, mut has_id) = (Vec::new(), false);
    let mut seen = OTHER_ID_FIELDS.map(|key| Some((key, HashSet::new())));
    nodes.each_item(|node| {
        // A node that is no object is its own id.
        has_id |= node.shape() != Shape::Object;
        if has_id {
            return Ok(());
        }
        read_fields(node, "node", &FIELD_WRAPPERS, &mut fields)?;
        has_id = find(&fields, "id").is_some();
        for slot in &mut seen {
            let Some((key, ids)) = slot else { continue };
            ids.try_reserve(1)?;
            if !find(&fields, key).map(id_of).transpose()?.is_some_and(|id| ids.insert(id)) {
                *slot = None;
            }
        }
        Ok(())
    })?;
    Ok(if has_id { Some("id") } else { seen.into_iter().flatten().next().map(|(key, _)| key) })
}

/// Gives the number of nodes, and whether a number in a link could be the id of one. It is not where
/// nodes have only names that are strings, or nothing at all, so that their positions are their ids.
fn read_nodes<'a>(nodes: Json<'a>, elements: &mut Elements<'a>) -> Result<(u32, bool), Fault> {
    let (id_field, mut fields, mut count) = (find_id_field(nodes)?, Vec::new(), 0u32);
    let mut has_ids = matches!(id_field, Some("id" | "key"));
    nodes.each_item(|node| {
        let id = if node.shape() == Shape::Object {
            read_fields(node, "node", &FIELD_WRAPPERS, &mut fields)?;
            match id_field {
                Some(key @ ("id" | "key")) => take(&mut fields, key).map(id_of).transpose()?,
                Some(key) => {
                    let name = find(&fields, key);
                    has_ids |= name.is_some_and(|name| name.shape() == Shape::Number);
                    name.map(id_of).transpose()?
                }
                None => Some(count.to_string().into()),
            }
        } else {
            fields.clear();
            Some(id_of(node)?)
        };
        count += 1;
        let item = elements.add_node(id.as_deref(), node.place())?;
        set_fields(item, &fields, elements)
    })?;
    Ok((count, has_ids))
}

/// What the ends of the links are.
#[derive(Clone, Copy, PartialEq)]
enum Ends {
    Ids,
    /// Ids, in a file with no list of nodes.
    NewIds,
    /// Positions in the list of nodes, as in d3 before version 4 and networkx before version 2.
    Positions,
}

/// Takes the two ends out of the `fields` of a `link`. d3 replaces each by its node once it has run.
fn take_ends<'a>(link: Json<'a>, fields: &mut Vec<Field<'a>>) -> Result<[Json<'a>; 2], Fault> {
    read_fields(link, "link", &FIELD_WRAPPERS, fields)?;
    let keys = END_FIELDS.into_iter().find(|keys| keys.iter().all(|key| position(fields, key).is_some()));
    let Some([Some(mut source), Some(mut target)]) = keys.map(|keys| keys.map(|key| take(fields, key)))
    else {
        return Err(Fault::malformed(
            link.place(),
            "a link needs a source and a target; add what is missing",
        ));
    };
    for end in [&mut source, &mut target].into_iter().filter(|end| end.shape() == Shape::Object) {
        let mut node = Vec::new();
        read_fields(*end, "node", &FIELD_WRAPPERS, &mut node)?;
        *end = ["id", "index", "name"].into_iter().find_map(|key| find(&node, key)).unwrap_or(*end);
    }
    Ok([source, target])
}

fn position_of(end: Json<'_>) -> Option<u32> {
    end.place().parse().ok()
}

/// Whether every end could be a position among `count` nodes, and some end is no id.
fn links_hold_positions(links: Json<'_>, count: u32, is_id: impl Fn(&str) -> bool) -> Result<bool, Fault> {
    let (mut fields, mut are_positions, mut are_ids) = (Vec::new(), true, true);
    links.each_item(|link| {
        if are_positions {
            for end in take_ends(link, &mut fields)? {
                are_positions &= position_of(end).is_some_and(|position| position < count);
                are_ids &= is_id(end.place());
            }
        }
        Ok(())
    })?;
    Ok(are_positions && !are_ids)
}

fn read_links<'a>(links: Json<'a>, kind: Ends, elements: &mut Elements<'a>) -> Result<(), Fault> {
    let mut fields = Vec::new();
    links.each_item(|link| {
        let mut ids = [Cow::from(""), Cow::from("")];
        for (id, end) in ids.iter_mut().zip(take_ends(link, &mut fields)?) {
            *id = match position_of(end) {
                Some(position) if kind == Ends::Positions => elements.id(position).to_owned().into(),
                _ => id_of(end)?,
            };
            if kind == Ends::NewIds && !elements.has_id(id) {
                elements.add_node(Some(id), link.place())?;
            }
        }
        let edge = elements.add_edge([Some(&ids[0]), Some(&ids[1])], link.place())?;
        fields.retain(|field| !SERIAL_FIELDS.contains(&&*field.key) || elements.could_weigh(&field.key));
        set_fields(edge, &fields, elements)
    })
}

fn set_fields(item: Item, fields: &[Field<'_>], elements: &mut Elements<'_>) -> Result<(), Fault> {
    fields.iter().try_for_each(|Field { key, value }| {
        let (kind, text) = match value.shape() {
            Shape::Boolean => (Kind::Boolean, value.text()?),
            Shape::Number => (Kind::Int, value.text()?),
            Shape::List | Shape::Object => (Kind::Text, value.compact()?.into()),
            Shape::Text | Shape::Null => (Kind::Text, value.text()?),
        };
        elements.set(item, (key, kind), &text, value.place())
    })
}
