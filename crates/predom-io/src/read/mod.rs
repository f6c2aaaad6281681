//! From bytes to a graph: load, decode, detect the format, parse, apply the policy.
//!
//! A reader sees the whole text, because some things show only at the end: the encoding, or
//! whether lines of numbers are METIS. The text is freed before the graph is built.

mod archive;
pub(crate) mod arrays;
pub(crate) mod clustering;
mod compression;
mod decode;
mod detect;
mod draft;
mod json;
mod lists;
mod load;
mod markup;
mod matrix_market;
mod metis;
mod pajek;
mod positions;
pub(crate) mod rule;
mod sif;
pub(crate) mod table;
pub(crate) mod text;
mod vertices;
mod weights;
mod workbook;

use std::fs::File;
use std::io::Read;

use predom_graph::Graph;

use self::draft::Draft;
use self::load::Loaded;
pub(crate) use self::text::{is_digits, line_number};
use crate::attributes::Attributes;
use crate::choices::{Delimiter, Encoding, GraphFormat};
use crate::error::Fault;
use crate::limits::HARMLESS_UNPACKED_BYTES;
use crate::note::Note;
use crate::options::ReadOptions;
use crate::quoted::Quoted;

/// `file` is the one that `reader` reads, if there is one.
pub(crate) fn read_graph(
    reader: &mut dyn Read,
    file: Option<&File>,
    name: &str,
    options: &ReadOptions,
) -> Result<(Graph, Attributes, Vec<Note>), Fault> {
    let _span = tracing::info_span!("read").entered();
    let loaded = load::load(reader, file, HARMLESS_UNPACKED_BYTES)?;
    let (is_workbook, member) = (loaded.is_workbook(), loaded.member.clone());
    let sheet_options =
        is_workbook.then(|| ReadOptions { delimiter: Some(Delimiter::COMMA), ..options.clone() });
    let mut draft = Draft::new(sheet_options.as_ref().unwrap_or(options));
    let text = as_text(loaded, options.encoding, &mut draft)?;
    let parsed = if text.trim_start().is_empty() {
        draft.guess("an empty file");
        Ok(())
    } else if is_workbook && options.format.is_none() {
        table::parse(&text, &mut draft)
    } else {
        parse(&text, member.as_deref().unwrap_or(name), &mut draft)
    };
    parsed.map_err(|fault| workbook::explain(fault.locate(&text), &text))?;
    if is_workbook && let Some(flaw) = draft.names.iter().find_map(|name| workbook::flaw_of(name, &text)) {
        return Err(flaw);
    }
    drop(text);
    let tables = std::mem::take(&mut draft.tables);
    let (graph, notes) = draft.finish()?;
    Ok((graph.clone(), Attributes::new(graph, tables), notes))
}

/// The text of a file, or of a workbook's sheet.
fn as_text(loaded: Loaded, encoding: Option<Encoding>, draft: &mut Draft<'_>) -> Result<String, Fault> {
    if let Some(member) = &loaded.member {
        draft.guess(format!("the file {} of a zip archive", Quoted(member)));
    }
    let mut text = match loaded.is_workbook() {
        true => workbook::sheet_as_text(&loaded.bytes, draft)?,
        false => decode::decode(loaded.bytes, encoding.map(|encoding| encoding.0), draft)?,
    };
    text.shrink_to_fit();
    detect::refuse_mcl(&text).map_err(|fault| fault.locate(&text))?;
    Ok(text)
}

fn parse(text: &str, name: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let format = match draft.options.format {
        Some(format) => format,
        None => detect::detect(text, name, draft)?,
    };
    match format {
        GraphFormat::EdgeList | GraphFormat::Matrix => {
            table::parse(text, draft).map_err(|fault| lists::explain(fault, text, draft.options))
        }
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
