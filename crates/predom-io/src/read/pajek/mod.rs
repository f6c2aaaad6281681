//! Pajek networks: `*Vertices n` with a line for any of the vertices, then sections of edges.
//!
//! The relations of a multi-relational network are one graph, and time marks are ignored. Of a
//! project file, the one network is read.

mod edges;
mod matrix;
mod uncounted;

use std::borrow::Cow;

use predom_graph::internal::Names;

use self::edges::EdgeLines;
use self::matrix::Matrix;
use super::draft::{Direction, Draft};
use super::markup::{naming, second_graph};
use super::text::{Words, content_lines, declared_count, declared_vertices, is_digits, split_line};
use crate::error::Fault;
use crate::message;
use crate::quoted::{Quoted, counted};
use crate::remedy::Remedy;

const EDGE_SECTIONS: [&str; 7] = ["edges", "arcs", "links", "bipartite", "edgeslist", "arcslist", "matrix"];

enum Section<'a> {
    /// The network has not started yet, and any text may stand here.
    Start,
    Vertices,
    Edges,
    /// Each line has a vertex and then its neighbours.
    Lists,
    Matrix(Matrix<'a>),
    /// A partition, a vector or the like, which may have one `*Vertices` line of its own.
    Other {
        has_size: bool,
    },
}

#[derive(Default)]
struct Network<'a> {
    vertex_count: Option<usize>,
    /// The number of vertices in the first mode of a two-mode network, or 0.
    first_mode: usize,
    /// The vertex, the line and the label of each vertex line.
    labels: Vec<(u32, &'a str, Cow<'a, str>)>,
}

/// Whether a text of unknown format is a network. Pajek passes over whatever stands before one, so
/// the `first_line` need not show it. A later `*Vertices` counts if edges follow, or if the file `is_named` so.
pub(super) fn is_network(text: &str, first_line: &str, is_named: bool) -> bool {
    if heading(first_line)
        .is_some_and(|(name, _)| name.starts_with("vertices") || name.starts_with("network"))
    {
        return true;
    }
    let mut headings = headings(text);
    headings.any(|(name, rest)| name == "vertices" && Words(rest).next().is_some_and(is_digits))
        && (is_named || headings.any(|(name, _)| EDGE_SECTIONS.contains(&&*name)))
}

/// The name, in lower case, of the section that `line` starts, and the rest of the line.
fn heading(line: &str) -> Option<(String, &str)> {
    let name = line.strip_prefix('*')?.trim_ascii_start();
    let (name, rest) = name.split_at(name.bytes().take_while(u8::is_ascii_alphabetic).count());
    Some((name.to_ascii_lowercase(), rest))
}

/// The headings in `text`, found without a look at each line.
fn headings(text: &str) -> impl Iterator<Item = (String, &str)> {
    let starts_line = |&at: &usize| {
        text[..at]
            .trim_end_matches([' ', '\t'])
            .bytes()
            .next_back()
            .is_none_or(|byte| matches!(byte, b'\n' | b'\r'))
    };
    memchr::memchr_iter(b'*', text.as_bytes())
        .filter(starts_line)
        .filter_map(|at| heading(split_line(&text[at..]).0))
}

pub(super) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    draft.refuse_weight_name("Pajek")?;
    if headings(text).next().is_some_and(|(name, rest)| name == "vertices" && rest.trim().is_empty()) {
        return uncounted::parse(text, draft);
    }
    let mut are_arcs = false;
    let (mut network, mut section) = (Network::default(), Section::Start);
    let (mut edges, mut lines_before) = (EdgeLines { vertex_count: 0, minus_signs: 0 }, 0);
    for line in content_lines(text) {
        if let Some((name, rest)) = heading(line) {
            section.finish()?;
            section = network.open(line, (&name, rest), &section, text)?;
            are_arcs = name.starts_with("arcs");
            if name == "matrix" && draft.direction == Direction::None {
                draft.direction = Direction::ByEntries;
            }
            edges.vertex_count = network.vertex_count.unwrap_or(0);
            continue;
        }
        if are_arcs {
            draft.direction = Direction::Stated;
        }
        match &mut section {
            Section::Start => lines_before += 1,
            Section::Vertices => network.read_vertex(line, edges.vertex_count)?,
            Section::Edges => edges.read_edge(line, draft)?,
            Section::Lists => edges.read_list(line, draft)?,
            Section::Matrix(matrix) => Words(line).try_for_each(|word| matrix.read_entry(word, draft))?,
            Section::Other { .. } => {}
        }
    }
    section.finish()?;
    let vertex_count = network.vertex_count.ok_or_else(|| no_vertices(text))?;
    if lines_before > 0 {
        draft
            .guess(format!("a Pajek network after {} of other text", counted(lines_before, "line", "lines")));
    }
    if edges.minus_signs > 0 {
        let numbers = counted(edges.minus_signs, "vertex number without its", "vertex numbers without their");
        draft.guess(format!("edges with {numbers} minus sign"));
    }
    draft.names = network.into_names(Names::numbered(1..vertex_count + 1), draft)?;
    Ok(())
}

fn no_vertices(place: &str) -> Fault {
    Fault::malformed(
        place,
        message!(
            "a Pajek network starts with `*Vertices n`; add that line, or name another {}",
            Remedy::FORMAT
        ),
    )
}

impl Section<'_> {
    fn finish(&self) -> Result<(), Fault> {
        match self {
            Section::Matrix(matrix) => matrix.finish(),
            _ => Ok(()),
        }
    }
}

impl<'a> Network<'a> {
    /// The section that `line` starts.
    fn open(
        &mut self,
        line: &'a str,
        (name, rest): (&str, &str),
        current: &Section<'a>,
        text: &str,
    ) -> Result<Section<'a>, Fault> {
        let has_edges = || {
            let after = &text[rest.as_ptr().addr() + rest.len() - text.as_ptr().addr()..];
            headings(after).next().is_some_and(|(name, _)| EDGE_SECTIONS.contains(&&*name))
        };
        Ok(match (name, self.vertex_count) {
            ("partition" | "vector" | "permutation" | "cluster" | "hierarchy", _) => {
                Section::Other { has_size: false }
            }
            ("vertices", count)
                if matches!(current, Section::Other { has_size: false })
                    && (count.is_some() || !has_edges()) =>
            {
                Section::Other { has_size: true }
            }
            ("network" | "vertices", Some(_)) => return Err(second_graph(line)),
            ("network", None) => Section::Start,
            ("vertices", None) => {
                let mut words = Words(rest).take_while(|word| !word.starts_with('%'));
                let count = declared_vertices(words.next().unwrap_or(rest), text)?;
                self.first_mode =
                    words.next().map_or(Ok(0), |word| declared_count(word, "vertices of the first mode"))?;
                if self.first_mode > count {
                    return Err(Fault::malformed(
                        line,
                        "the first mode has more vertices than the network; mend the header",
                    ));
                }
                self.vertex_count = Some(count);
                Section::Vertices
            }
            (_, None) if EDGE_SECTIONS.contains(&name) => return Err(no_vertices(line)),
            (_, None) => Section::Start,
            ("edges" | "arcs" | "links" | "bipartite", _) => Section::Edges,
            ("edgeslist" | "arcslist", _) => Section::Lists,
            ("matrix", Some(count)) => Section::Matrix(Matrix::new(line, count, self.first_mode)),
            _ => {
                let message = format!(
                    "the section {} is not *Edges, *Arcs, *Links, *Edgeslist, *Arcslist or *Matrix; mend or remove it",
                    Quoted(line)
                );
                return Err(Fault::malformed(line, message));
            }
        })
    }

    fn read_vertex(&mut self, line: &'a str, vertex_count: usize) -> Result<(), Fault> {
        let mut words = Words(line);
        let Some(vertex) = words.next_vertex(vertex_count)? else { return Ok(()) };
        self.labels.push((vertex, line, label_in(words, line)?));
        Ok(())
    }

    /// As in Pajek, the label of a vertex that has none is its number.
    fn into_names(mut self, numbers: Names, draft: &mut Draft<'_>) -> Result<Names, Fault> {
        self.labels.sort_unstable_by_key(|&(vertex, line, _)| (vertex, line.as_ptr()));
        if let Some([_, (vertex, line, _)]) = self.labels.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let message = format!(
                "vertex {} has a second line; remove it, or add the *Edges line above it",
                numbers.get(*vertex)
            );
            return Err(Fault::malformed(line, message));
        }
        let mut listed = self.labels.iter().filter(|(.., label)| !label.is_empty()).peekable();
        let has_labels = listed.peek().is_some();
        let label = |vertex| {
            Some(listed.next_if(|line| line.0 == vertex).map_or(numbers.get(vertex), |line| &line.2))
        };
        let labels = has_labels.then_some(("label", (0..numbers.len() as u32).map(label)));
        let Some(names) = naming::choose(&numbers, labels, draft)? else { return Ok(numbers) };
        draft.tables.numbers = Some(numbers);
        Ok(names)
    }
}

/// The label with which the `words` start, that follow the number on a vertex's `line`.
fn label_in<'a>(mut words: Words<'a>, line: &str) -> Result<Cow<'a, str>, Fault> {
    let label = match words.0.trim_ascii_start().strip_prefix('"') {
        Some(rest) => quoted_label(rest)
            .ok_or_else(|| Fault::malformed(line, "the label's quote is not closed; close it"))?,
        None => words.next().unwrap_or_default(),
    };
    // Pajek and igraph write characters as `&#34;`, but leave a plain `&` as it is.
    Ok(if label.contains("&#") { htmlize::unescape_attribute(label) } else { label.into() })
}

/// The label at the start of `rest`, which follows its opening quote. networkx leaves quotes inside
/// a label as they are, so the closing one is the first that ends a word and has only pairs behind it.
fn quoted_label(rest: &str) -> Option<&str> {
    let quotes = || rest.match_indices('"').map(|(at, _)| at);
    let ends_word = |&at: &usize| rest.as_bytes().get(at + 1).is_none_or(u8::is_ascii_whitespace);
    let mut before_pairs = quotes().skip(1 - quotes().count() % 2).step_by(2);
    before_pairs.find(ends_word).or_else(|| quotes().next()).map(|end| &rest[..end])
}
