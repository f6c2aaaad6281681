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
mod lists;
mod load;
mod markup;
mod matrix_market;
mod metis;
mod pajek;
mod sif;
mod table;
mod text;
mod vertices;
mod workbook;

use std::fs::File;
use std::io::Read;

use predom_graph::Graph;

use self::draft::Draft;
pub(crate) use self::text::{is_digits, line_number};
use crate::attributes::Attributes;
use crate::choices::GraphFormat;
use crate::error::Fault;
use crate::note::Note;
use crate::options::ReadOptions;

/// `file` is the one that `reader` reads, if there is one.
pub(crate) fn read_graph(
    reader: &mut dyn Read,
    file: Option<&File>,
    name: &str,
    options: &ReadOptions,
) -> Result<(Graph, Attributes, Vec<Note>), Fault> {
    let _span = tracing::info_span!("read").entered();
    let bytes = load::load(reader, file)?;
    let is_workbook = bytes.starts_with(workbook::MAGIC);
    let sheet_options = is_workbook.then(|| workbook::table_options(options));
    let mut draft = Draft::new(sheet_options.as_ref().unwrap_or(options));
    let mut text = if is_workbook {
        workbook::sheet_as_text(bytes, &mut draft)
    } else {
        decode::decode(bytes, &mut draft)
    }?;
    text.shrink_to_fit();
    if text.trim_start().is_empty() {
        draft.guess("an empty file");
    } else if is_workbook && options.format.is_none() {
        table::parse(&text, &mut draft).map_err(|fault| fault.locate(&text))?;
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
        GraphFormat::EdgeList => {
            table::parse(text, draft).map_err(|fault| detect::explain(fault, text, draft.options))
        }
        GraphFormat::Matrix => table::matrix::parse(text, draft),
        GraphFormat::Sif => sif::parse(text, draft),
        GraphFormat::Metis => metis::parse(text, draft),
        GraphFormat::MatrixMarket => matrix_market::parse(text, draft),
        GraphFormat::Gml => markup::gml::parse(text, draft),
        GraphFormat::GraphMl => markup::graphml::parse(text, draft),
        GraphFormat::Gexf => markup::gexf::parse(text, draft),
        GraphFormat::NodeLink => markup::node_link::parse(text, draft),
        GraphFormat::Pajek => pajek::parse(text, draft),
    }
}
