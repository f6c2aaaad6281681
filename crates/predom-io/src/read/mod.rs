//! From bytes to a graph: load, decode, detect the format, parse, apply the policy.
//!
//! A reader sees the whole text, because some things show only at the end: the encoding, or
//! whether lines of numbers are METIS. The text is freed before the graph is built.

mod arrays;
mod attributes;
pub(crate) mod clustering;
mod decode;
mod detect;
mod draft;
mod gzip;
mod load;
mod markup;
mod matrix_market;
mod metis;
mod pajek;
mod suspicion;
mod table;
mod text;

use std::io::Read;

use predom_graph::Graph;

use self::draft::Draft;
pub(crate) use self::text::{is_digits, line_number};
use crate::attributes::Attributes;
use crate::choices::GraphFormat;
use crate::error::Fault;
use crate::note::Note;
use crate::options::ReadOptions;

/// `size` is the number of bytes to expect, or 0.
pub(crate) fn read_graph(
    reader: &mut dyn Read,
    size: u64,
    name: &str,
    options: &ReadOptions,
) -> Result<(Graph, Attributes, Vec<Note>), Fault> {
    let _span = tracing::info_span!("read").entered();
    let mut draft = Draft::new(options);
    let mut text = decode::decode(load::load(reader, size)?, &mut draft)?;
    text.shrink_to_fit();
    if text.trim_start().is_empty() {
        draft.guess("an empty file");
    } else {
        parse(&text, name, &mut draft).map_err(|fault| fault.locate(&text))?;
    }
    drop(text);
    let tables = std::mem::take(&mut draft.tables);
    let (graph, notes) = draft.finish()?;
    Ok((graph.clone(), Attributes::new(graph, tables), notes))
}

fn parse(text: &str, name: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let format = match draft.options.format {
        Some(format) => format,
        None => detect::detect(text, name, draft)?,
    };
    match format {
        GraphFormat::EdgeList => table::parse(text, draft),
        GraphFormat::Metis => metis::parse(text, draft),
        GraphFormat::MatrixMarket => matrix_market::parse(text, draft),
        GraphFormat::Gml => markup::gml::parse(text, draft),
        GraphFormat::GraphMl => markup::graphml::parse(text, draft),
        GraphFormat::Gexf => markup::gexf::parse(text, draft),
        GraphFormat::NodeLink => markup::node_link::parse(text, draft),
        GraphFormat::Pajek => pajek::parse(text, draft),
    }
}
