//! What the ends of the links refer to: a field of the nodes, or their positions.

use std::borrow::Cow;
use std::collections::HashSet;

use super::fields::Fields;
use super::lists::List;
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::Quoted;
use crate::read::draft::Draft;
use crate::read::json::{Json, Shape};

/// The fields that usually stand for a node's `id`, best first.
const USUAL_FIELDS: [&str; 3] = ["key", "name", "label"];
/// How many further fields of the first node are tried. Each costs a set of its values.
const MOST_OTHER_FIELDS: usize = 16;

/// An id as it is compared. networkx writes a tuple as a list, and may write `1.0` for the node `1`.
pub(super) fn id_of(value: Json<'_>) -> Result<Cow<'_, str>, Fault> {
    match value.shape() {
        Shape::Number => Ok(value.place().strip_suffix(".0").unwrap_or(value.place()).into()),
        _ => value.text(),
    }
}

pub(super) fn position_of(end: Json<'_>) -> Option<u32> {
    id_of(end).ok()?.parse().ok()
}

/// A field in which each node so far has a value of its own.
struct Distinct<'a> {
    key: Cow<'a, str>,
    values: HashSet<Cow<'a, str>>,
    /// Whether each value is its node's position, so that it makes no difference which is meant.
    counts_up: bool,
}

impl<'a> Distinct<'a> {
    fn new(key: Cow<'a, str>) -> Distinct<'a> {
        Distinct { key, values: HashSet::new(), counts_up: true }
    }

    /// Whether the field is still distinct with one more `node`.
    fn admits(&mut self, node: &Fields<'a>) -> Result<bool, Fault> {
        let Some(id) = node.find(&self.key).map(id_of).transpose()? else { return Ok(false) };
        self.counts_up &= id.parse() == Ok(self.values.len());
        Ok(self.values.insert(id))
    }
}

/// The field that holds the ids: `id` if any node has it. Otherwise it is a distinct one, which has
/// a usual name unless only another holds all the ends. networkx and d3 let their users pick any.
pub(super) fn find_field<'a>(
    nodes: List<'a>,
    links: List<'a>,
    draft: &mut Draft<'_>,
) -> Result<Option<Cow<'a, str>>, Fault> {
    let Some(mut candidates) = distinct_fields(nodes)? else { return Ok(Some("id".into())) };
    let Some(first) = candidates.first() else { return Ok(None) };
    let count = first.values.len();
    let usual = USUAL_FIELDS.contains(&&*first.key).then(|| first.key.clone());
    let (mut fields, mut are_positions, mut has_links) = (Fields::default(), true, false);
    links.each(|link| {
        has_links = true;
        fields.read_link(link)?.into_iter().try_for_each(|end| {
            are_positions &=
                end.shape() == Shape::Number && position_of(end).is_some_and(|at| (at as usize) < count);
            id_of(end).map(|id| candidates.retain(|field| field.values.contains(&id)))
        })
    })?;
    match candidates.into_iter().next().filter(|field| has_links && Some(&field.key) != usual.as_ref()) {
        Some(Distinct { key, .. }) if !are_positions => {
            draft.guess(format!("links whose ends are the nodes' {}", Quoted(&key)));
            return Ok(Some(key));
        }
        Some(Distinct { key, counts_up: false, .. }) => {
            let message = format!(
                "the ends of the links may be positions in the list of nodes, or the nodes' {}; give each node an \"id\"",
                Quoted(&key)
            );
            return Err(Fault::new(ReadErrorKind::Ambiguous, message));
        }
        _ => {}
    }
    Ok(usual)
}

/// The distinct fields, the usual ones first. It is `None` if the nodes have ids.
fn distinct_fields(nodes: List<'_>) -> Result<Option<Vec<Distinct<'_>>>, Fault> {
    let (mut fields, mut has_id, mut candidates) = (Fields::default(), false, None);
    nodes.each(|node| {
        // A node that is no object is its own id.
        has_id |= node.shape() != Shape::Object;
        if has_id {
            return Ok(());
        }
        fields.read(node, "node")?;
        has_id = fields.has_id();
        let candidates = candidates.get_or_insert_with(|| {
            let others = fields.0.iter().map(|field| field.key.clone());
            let others = others.filter(|key| !USUAL_FIELDS.contains(&&**key)).take(MOST_OTHER_FIELDS);
            Vec::from_iter(USUAL_FIELDS.map(Cow::from).into_iter().chain(others).map(Distinct::new))
        });
        for at in (0..candidates.len()).rev() {
            if !candidates[at].admits(&fields)? {
                candidates.remove(at);
            }
        }
        Ok(())
    })?;
    Ok((!has_id).then(|| candidates.unwrap_or_default()))
}

/// Whether every end could be a position among `count` nodes, and some end is no id. An end in quotes
/// is an id if any of the ids is a number.
pub(super) fn ends_are_positions(
    links: List<'_>,
    count: u32,
    has_numeric_ids: bool,
    is_id: impl Fn(&str) -> bool,
) -> Result<bool, Fault> {
    let (mut fields, mut are_positions, mut are_ids) = (Fields::default(), true, true);
    links.each(|link| {
        if are_positions {
            for end in fields.read_link(link)? {
                are_positions &= position_of(end).is_some_and(|position| position < count);
                are_positions &= !(has_numeric_ids && end.shape() == Shape::Text);
                are_ids &= is_id(&id_of(end)?);
            }
        }
        Ok(())
    })?;
    Ok(are_positions && !are_ids)
}
