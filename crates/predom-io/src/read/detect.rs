//! Which format a text is in. What the content shows counts for more than the extension.

use std::path::Path;

use super::draft::Draft;
use super::text::{
    Words, content_lines, is_digits, split_line, starts_with_ignoring_case, uncommented_lines,
};
use super::{lists, markup, matrix_market, metis, pajek, sif, table};
use crate::choices::GraphFormat;
use crate::error::{Fault, ReadErrorKind};
use crate::message;
use crate::options::ReadOptions;
use crate::remedy::Remedy;

/// Formats that an edge list's reader could mistake for its own, by extension.
const UNREAD_EXTENSIONS: [(&str, &str); 5] = [
    ("adjlist", "an adjacency list"),
    ("lgl", "an LGL file"),
    ("tgf", "a TGF file"),
    ("dl", "a UCINET DL file"),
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
    if let Some(what) = signed.is_none().then(|| unread_format(text, &extension)).flatten() {
        return Err(unread(what));
    }
    let format = signed.unwrap_or_else(|| match named {
        Some(GraphFormat::Metis) if starts_with_number(text) => GraphFormat::Metis,
        // Edge lists are often called `.net` or `.graph`.
        None | Some(GraphFormat::Metis | GraphFormat::Pajek)
            if draft.options.two_mode.is_none() && metis::has_its_shape(text) =>
        {
            GraphFormat::Metis
        }
        Some(
            format @ (GraphFormat::MatrixMarket | GraphFormat::Gml | GraphFormat::GraphMl | GraphFormat::Sif),
        ) => format,
        // GEXF and JSON always show by their start, and the reader of tables finds a matrix by itself.
        _ => GraphFormat::EdgeList,
    });
    let is_open = signed.is_none() && format == GraphFormat::EdgeList && !describes_table(draft.options);
    if let Some(what) = is_open.then(|| lists::kind(text)).flatten() {
        return Err(unread(what));
    }
    let format = if is_open && sif::has_its_shape(text) { GraphFormat::Sif } else { format };
    match format {
        _ if named == Some(format) => {}
        GraphFormat::Metis => draft.guess("a METIS file"),
        GraphFormat::Sif => draft.guess("a SIF file"),
        _ => {}
    }
    Ok(format)
}

/// Whether the `options` show that a table is meant.
pub(super) fn describes_table(options: &ReadOptions) -> bool {
    options.delimiter.is_some() || options.picks_ends()
}

pub(super) fn unread(what: &str) -> Fault {
    let message = message!(
        "this looks like {what}, which is not read; save the graph as an edge list, GraphML or GML, \
         or pass {} if it has an edge a line",
        Remedy::FORMAT.to("edgelist")
    );
    Fault::new(ReadErrorKind::Unsupported, message)
}

/// The extension in lower case, seen through that of a compression.
pub(super) fn extension(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let plain = [".gz", ".bz2", ".xz", ".zst"].iter().find_map(|extension| name.strip_suffix(extension));
    let extension = Path::new(plain.unwrap_or(&name)).extension();
    extension.unwrap_or_default().to_string_lossy().into_owned()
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
        Some("JSON with comments or of another layout")
    } else if opens_ucinet(first) {
        Some("a UCINET DL file")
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

/// Whether `line` is `DL`, alone or before a setting such as `n = 4`.
fn opens_ucinet(line: &str) -> bool {
    let (keyword, rest) = line.split_once([' ', '\t', ',']).unwrap_or((line, ""));
    let setting = rest.trim_start_matches([' ', '\t', ',']).split(['=', ' ']).next().unwrap_or_default();
    let is_setting = ["n", "nr", "nc", "nm", "format"].iter().any(|name| setting.eq_ignore_ascii_case(name));
    keyword.eq_ignore_ascii_case("dl")
        && (rest.is_empty() || is_setting && rest.split([' ', '=']).count() > 1)
}

/// Refuses MCL's own format, which holds a graph or a clustering.
pub(super) fn refuse_mcl(text: &str) -> Result<(), Fault> {
    match content_lines(text).next().filter(|first| first.starts_with("(mclheader")) {
        Some(first) => {
            let message = "this is MCL's matrix format, which is not read; convert it with mcxdump";
            Err(Fault::new(ReadErrorKind::Unsupported, message).at(first))
        }
        None => Ok(()),
    }
}
