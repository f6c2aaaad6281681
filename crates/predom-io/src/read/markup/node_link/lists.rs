//! Where in a file the nodes and the links are.

use super::fields::Fields;
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::quoted_list;
use crate::read::json::{Json, Shape};

/// The objects that may stand round the two lists.
const WRAPPERS: [&str; 2] = ["elements", "graph"];

/// The nodes or the links.
#[derive(Clone, Copy)]
pub(super) enum List<'a> {
    Whole(Json<'a>),
    /// One of the two kinds in Cytoscape's single list of elements.
    Part {
        elements: Json<'a>,
        is_of_nodes: bool,
    },
}

impl<'a> List<'a> {
    pub(super) fn each(self, mut visit: impl FnMut(Json<'a>) -> Result<(), Fault>) -> Result<(), Fault> {
        match self {
            List::Whole(list) => list.each_item(visit),
            List::Part { elements, is_of_nodes } => elements.each_item(|element| {
                if is_node_element(element)? == is_of_nodes { visit(element) } else { Ok(()) }
            }),
        }
    }
}

/// Whether `element` is a node in Cytoscape's manner: its `data` has an id, and it has no end.
fn is_node_element(element: Json<'_>) -> Result<bool, Fault> {
    let mut fields = Fields::default();
    fields.read_through(&[], element, "link")?;
    if fields.find("data").is_none() {
        return Ok(false);
    }
    fields.read(element, "node")?;
    let has_ends = |keys: [&str; 2]| keys.map(|key| fields.find(key).is_some());
    let is_edge = match fields.find("group").map(Json::place) {
        Some("\"nodes\"") => false,
        Some("\"edges\"") => true,
        _ => has_ends(["source", "target"]) != [false; 2] || has_ends(["from", "to"]) == [true; 2],
    };
    Ok(!is_edge && fields.find("id").is_some())
}

/// The nodes, if the file lists them, and the links. It sets whether the file says that those are directed.
pub(super) fn find<'a>(
    root: Json<'a>,
    is_directed: &mut bool,
) -> Result<(Option<List<'a>>, List<'a>), Fault> {
    if root.shape() == Shape::List {
        return split(root);
    }
    let mut fields = Fields::default();
    fields.read_through(&[], root, "file")?;
    let keys = quoted_list(fields.0.iter().map(|field| &field.key));
    if fields.find("nodes").is_none() {
        fields.read_through(&WRAPPERS, root, "file")?;
    }
    *is_directed = fields.find("directed").is_some_and(|value| value.place() == "true");
    if let Some(options) = fields.find("options").filter(|options| options.shape() == Shape::Object) {
        options.each_member(|key, value| {
            *is_directed |= key == "type" && value.place() == "\"directed\"";
            Ok(())
        })?;
    }
    let (nodes, is_list) = (fields.find("nodes"), |value: &Json<'_>| value.shape() == Shape::List);
    let elements = fields.find("elements").filter(is_list);
    // A count of the edges may stand beside their list.
    let mut lists = fields
        .0
        .iter()
        .filter(|field| {
            ["links", "edges"].iter().any(|key| field.key.eq_ignore_ascii_case(key))
                && field.value.shape() != Shape::Number
        })
        .map(|field| field.value);
    let links = match (lists.next(), lists.next(), elements) {
        (Some(links), None, _) => links,
        (_, Some(second), _) => {
            let message = "this is a second list of links or edges; keep one";
            return Err(Fault::new(ReadErrorKind::Ambiguous, message).at(second.place()));
        }
        (None, _, Some(elements)) if nodes.is_none() => return split(elements),
        (None, ..) => {
            let message = format!(
                "this JSON has no list \"links\" or \"edges\", but {keys}; save the graph as networkx's node_link_data gives it"
            );
            return Err(Fault::new(ReadErrorKind::Unsupported, message));
        }
    };
    match nodes.into_iter().chain([links]).find(|value| !is_list(value)) {
        Some(other) => {
            Err(Fault::malformed(other.place(), "the nodes and the links must be lists; put them in [ ]"))
        }
        None => Ok((nodes.map(List::Whole), List::Whole(links))),
    }
}

/// Takes apart a list of links that may hold nodes too.
fn split(elements: Json<'_>) -> Result<(Option<List<'_>>, List<'_>), Fault> {
    let (part, mut has_nodes) = (|is_of_nodes| List::Part { elements, is_of_nodes }, false);
    part(true).each(|_| {
        has_nodes = true;
        Ok(())
    })?;
    Ok(if has_nodes { (Some(part(true)), part(false)) } else { (None, List::Whole(elements)) })
}
