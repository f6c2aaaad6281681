//! Which format a text is in. What the content shows counts for more than the extension.

use std::path::Path;

use super::draft::Draft;
use super::text::{Words, is_digits, split_line, starts_with_ignoring_case, uncommented_lines};
use super::{markup, matrix_market, metis, pajek, table};
use crate::choices::GraphFormat;
use crate::error::{Fault, ReadErrorKind};

/// Formats that an edge list's reader could mistake for its own, by extension.
const UNREAD_EXTENSIONS: [(&str, &str); 6] = [
    ("adjlist", "an adjacency list"),
    ("lgl", "an LGL file"),
    ("sif", "a SIF file"),
    ("tgf", "a TGF file"),
    ("dl", "a UCINET file"),
    ("hgr", "a hypergraph"),
];

/// The same, by how they start.
const UNREAD_OPENINGS: [(&str, &str); 4] = [
    ("nodedef>", "a GDF file"),
    ("LEDA.GRAPH", "a LEDA file"),
    (">>graph6<<", "a graph6 file"),
    (">>sparse6<<", "a sparse6 file"),
];

pub(super) fn detect(text: &str, name: &str, draft: &mut Draft<'_>) -> Result<GraphFormat, Fault> {
    let extension = extension(name);
    let named = extension.parse().ok();
    let signed = by_signature(text, named);
    if signed.is_none()
        && let Some(what) = unread_format(text, &extension).or_else(|| {
            (draft.options.delimiter.is_none() && is_adjacency_list(text)).then_some("an adjacency list")
        })
    {
        let message = format!(
            "this looks like {what}, which is not read; save the graph as an edge list, GraphML or GML, or name its --format"
        );
        return Err(Fault::new(ReadErrorKind::Unsupported, message));
    }
    let format = signed.unwrap_or_else(|| match named {
        Some(GraphFormat::Metis) if starts_with_number(text) => GraphFormat::Metis,
        // Edge lists are often called `.net` or `.graph`.
        None | Some(GraphFormat::Metis | GraphFormat::Pajek) if metis::has_its_shape(text) => {
            GraphFormat::Metis
        }
        None | Some(GraphFormat::Metis | GraphFormat::Pajek) => GraphFormat::EdgeList,
        // These two always show by their start.
        Some(GraphFormat::Gexf | GraphFormat::NodeLink) => GraphFormat::EdgeList,
        Some(format) => format,
    });
    if format == GraphFormat::Metis && named != Some(format) {
        draft.guess("a METIS file");
    }
    Ok(format)
}

/// The extension in lower case, seen through `.gz`.
fn extension(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let extension = Path::new(name.strip_suffix(".gz").unwrap_or(&name)).extension();
    extension.unwrap_or_default().to_string_lossy().into_owned()
}

fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    uncommented_lines(text).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn starts_with_number(text: &str) -> bool {
    uncommented_lines(text).flat_map(Words).next().is_none_or(is_digits)
}

fn by_signature(text: &str, named: Option<GraphFormat>) -> Option<GraphFormat> {
    if matrix_market::from_banner(text).is_some() {
        return Some(GraphFormat::MatrixMarket);
    }
    if table::konect_kind(text).is_some() {
        return Some(GraphFormat::EdgeList);
    }
    let first = content_lines(text).next()?;
    markup::by_signature(text, first).or_else(|| {
        pajek::is_network(text, first, named == Some(GraphFormat::Pajek)).then_some(GraphFormat::Pajek)
    })
}

fn unread_format(text: &str, extension: &str) -> Option<&'static str> {
    if let Some(&(_, what)) = UNREAD_EXTENSIONS.iter().find(|&&(unread, _)| unread == extension) {
        return Some(what);
    }
    let is_dimacs_comment = |line: &&str| Words(line).next() == Some("c");
    let problem = content_lines(text).take(1000).find(|line| !is_dimacs_comment(line)).unwrap_or_default();
    if let ["p", _, vertices, edges] = *Words(problem).take(5).collect::<Vec<_>>()
        && is_digits(vertices)
        && is_digits(edges)
        && problem.contains(|c: char| c.is_ascii_lowercase() && c != 'p')
    {
        return Some("a DIMACS file");
    }
    let mut content = content_lines(after_dot_comments(text));
    let first = content.next()?.trim_end();
    let opens_block = first.contains('{') && !first.contains("{'") && !first.contains("{}")
        || content.next().is_some_and(|second| second.trim_end() == "{");
    let keyword = first.split([' ', '\t', '{']).next()?;
    if ["graph", "digraph", "strict"].iter().any(|word| keyword.eq_ignore_ascii_case(word)) && opens_block {
        Some("a DOT file")
    } else if ["{", "["].contains(&first)
        || ["{\"", "{ \"", "[{", "[ {", "[["].iter().any(|start| first.starts_with(start))
    {
        Some("JSON")
    } else {
        UNREAD_OPENINGS
            .iter()
            .find(|(start, _)| starts_with_ignoring_case(first, start))
            .map(|&(_, what)| what)
    }
}

fn after_dot_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if text.starts_with("//") || text.starts_with('#') {
            text = split_line(text).1;
        } else if let Some((_, rest)) = text.strip_prefix("/*").and_then(|rest| rest.split_once("*/")) {
            text = rest;
        } else {
            return text;
        }
    }
}

/// Whether the first lines are all like `a: b c` or `1:2,3`.
fn is_adjacency_list(text: &str) -> bool {
    let is_list = |line: &str| {
        line.split_once(':').is_some_and(|(vertex, neighbors)| {
            let vertex = vertex.trim_end();
            let is_numbered =
                is_digits(vertex) && neighbors.chars().all(|c| c.is_ascii_digit() || matches!(c, ',' | ' '));
            !vertex.contains([' ', '\t', ',', ';', '|', '"', '{'])
                && (is_numbered || neighbors.chars().next().is_none_or(char::is_whitespace))
        })
    };
    let mut first_lines = content_lines(text).take(100).peekable();
    first_lines.peek().is_some() && first_lines.all(is_list)
}
