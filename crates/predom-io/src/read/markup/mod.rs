//! The formats in which nodes have ids, and nodes and edges have attributes.
//!
//! Each reader walks its file with a cursor (`xml`, `pairs` or `json`) and reports what it meets to
//! `Elements`, which decides at the end what names the vertices and what weighs the edges.

mod candidate;
mod elements;
pub(super) mod gexf;
pub(super) mod gml;
pub(super) mod graphml;
mod keys;
pub(super) mod naming;
pub(super) mod node_link;
mod pairs;
mod xml;

use super::json;
use super::text::starts_with_ignoring_case;
use crate::choices::GraphFormat;
use crate::error::{Fault, ReadErrorKind};
use crate::limits::MOST_NESTING;

/// The format among these whose start `text` has. `first_line` is its first that is no comment.
///
/// Other XML counts as GraphML and other JSON as node-link data, whose readers say what it is.
pub(super) fn by_signature(text: &str, first_line: &str) -> Option<GraphFormat> {
    let declares_xml = ["<?xml", "<!--", "<!doctype", "<graphml", "<html"]
        .iter()
        .any(|start| starts_with_ignoring_case(first_line, start));
    let root = first_line.starts_with('<').then(|| xml::Xml::new(text).enter(None).ok()?).flatten();
    match root.as_ref().map(xml::Element::local_name) {
        Some("gexf") => Some(GraphFormat::Gexf),
        Some("graphml") => Some(GraphFormat::GraphMl),
        _ if starts_with_ignoring_case(first_line, "<gexf") => Some(GraphFormat::Gexf),
        _ if declares_xml => Some(GraphFormat::GraphMl),
        _ if json::opens_object(text) => Some(GraphFormat::NodeLink),
        _ => gml::opens_graph(text).then_some(GraphFormat::Gml),
    }
}

pub(super) fn too_deep(place: &str) -> Fault {
    Fault::new(ReadErrorKind::TooLarge, format!("the nesting is over {MOST_NESTING} deep; flatten it"))
        .at(place)
}

pub(super) fn second_graph(place: &str) -> Fault {
    Fault::new(ReadErrorKind::Unsupported, "a second graph starts here; save each in a file of its own")
        .at(place)
}
