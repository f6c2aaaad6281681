//! Node-link JSON, as networkx and d3 write it: a list of nodes, and a list of links between them.
//!
//! Cytoscape, graphology and vis.js differ from that only in their words and in an object round
//! some of the fields, so their files are read too.

mod fields;
mod ids;
mod lists;

use std::borrow::Cow;

use self::fields::{Field, Fields};
use self::ids::{ends_are_positions, id_of, position_of};
use self::lists::List;
use super::elements::{Elements, Item};
use crate::attributes::Kind;
use crate::error::{Fault, ReadErrorKind};
use crate::read::draft::Draft;
use crate::read::json::{Json, Shape};
use crate::read::text::is_digits;

/// The fields that number the links.
const SERIAL_FIELDS: [&str; 3] = ["id", "key", "index"];

pub(in crate::read) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let mut elements = Elements::new(draft.options);
    let (nodes, links) = lists::find(Json::of(text)?, &mut elements.is_directed)?;
    let Some(nodes) = nodes else {
        read_links(links, Ends::NewIds, &mut elements)?;
        return elements.finish(draft);
    };
    let id_field = ids::find_field(nodes, links, draft)?;
    let (count, has_ids) = read_nodes(nodes, id_field.as_deref(), &mut elements)?;
    let is_id = |end: &str| has_ids && elements.has_id(end);
    let has_numeric_ids = (0..count).any(|vertex| is_digits(elements.id(vertex)));
    let ends =
        if ends_are_positions(links, count, has_numeric_ids, is_id)? { Ends::Positions } else { Ends::Ids };
    if ends == Ends::Positions && has_ids {
        let words = "links whose ends are positions in the list of nodes, since some are no node's id";
        // Among ids that are numbers, a wrong id would look the same.
        if has_numeric_ids {
            let mend = "if they are, give each node its position as its id, and else add the missing nodes";
            return Err(Fault::new(ReadErrorKind::Ambiguous, format!("these may be {words}; {mend}")));
        }
        draft.guess(words);
    }
    read_links(links, ends, &mut elements)?;
    elements.finish(draft)
}

/// Gives the number of nodes, and whether a number in a link could be the id of one. It is not where
/// nodes have only names that are strings, or nothing at all, so that their positions are their ids.
fn read_nodes<'a>(
    nodes: List<'a>,
    id_field: Option<&str>,
    elements: &mut Elements<'a>,
) -> Result<(u32, bool), Fault> {
    let (mut fields, mut count) = (Fields::default(), 0u32);
    let mut has_ids = matches!(id_field, Some("id" | "key"));
    nodes.each(|node| {
        let id = if node.shape() == Shape::Object {
            fields.read(node, "node")?;
            match id_field {
                Some(key @ ("id" | "key")) => fields.take(key).map(id_of).transpose()?,
                Some(key) => {
                    let name = fields.find(key);
                    has_ids |= name.is_some_and(|name| name.shape() == Shape::Number);
                    name.map(id_of).transpose()?
                }
                None => Some(count.to_string().into()),
            }
        } else {
            fields.0.clear();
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

fn read_links<'a>(links: List<'a>, kind: Ends, elements: &mut Elements<'a>) -> Result<(), Fault> {
    let mut fields = Fields::default();
    links.each(|link| {
        let mut ids = [Cow::from(""), Cow::from("")];
        for (id, end) in ids.iter_mut().zip(fields.read_link(link)?) {
            *id = match position_of(end) {
                Some(position) if kind == Ends::Positions => elements.id(position).to_owned().into(),
                _ => id_of(end)?,
            };
            if kind == Ends::NewIds && !elements.has_id(id) {
                elements.add_node(Some(id), link.place())?;
            }
        }
        let edge = elements.add_edge([Some(&ids[0]), Some(&ids[1])], link.place())?;
        fields.0.retain(|field| !SERIAL_FIELDS.contains(&&*field.key) || elements.could_weigh(&field.key));
        set_fields(edge, &fields, elements)
    })
}

fn set_fields(item: Item, fields: &Fields<'_>, elements: &mut Elements<'_>) -> Result<(), Fault> {
    fields.0.iter().try_for_each(|Field { key, value, .. }| {
        // Cytoscape's place of a node.
        if key == "position" && value.shape() == Shape::Object {
            return value.each_member(|axis, value| {
                let (kind, text) = typed(value)?;
                elements.set_part(item, [key, &axis], kind.max(Kind::Double), &text)
            });
        }
        let (kind, text) = typed(*value)?;
        elements.set(item, (key, kind), &text, value.place())
    })
}

fn typed(value: Json<'_>) -> Result<(Kind, Cow<'_, str>), Fault> {
    Ok(match value.shape() {
        Shape::Boolean => (Kind::Boolean, value.text()?),
        Shape::Number => (Kind::Int, value.text()?),
        _ => (Kind::Text, value.text()?),
    })
}
