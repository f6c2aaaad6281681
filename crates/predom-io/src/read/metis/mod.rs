//! METIS graph files, as in section 4.1.1 of the METIS manual.
//!
//! The header is `n m [fmt [ncon]]`. Line `v` after it holds the size and the `ncon` weights of
//! vertex `v`, if `fmt` says so, and then its neighbours, each with its edge's weight if `fmt` says
//! so. An empty line is an isolated vertex.

mod rows;
mod symmetry;

use predom_graph::internal::Names;

use self::rows::{Listed, each_arc};
use super::draft::{Arcs, Draft};
use super::text::{Words, declared_count, declared_vertices, offset_in, split_line, uncommented_lines};
use crate::error::Fault;
use crate::message;
use crate::note::Note;
use crate::remedy::Remedy;

struct Header<'a> {
    line: &'a str,
    vertex_count: usize,
    edge_count: usize,
    /// How many numbers about the vertex itself start each line.
    vertex_fields: usize,
    weighted: bool,
}

/// The header, and the text after its line.
fn split(text: &str) -> Result<(Header<'_>, &str), Fault> {
    let line = uncommented_lines(text).find(|line| !line.is_empty()).unwrap_or(text);
    let body = split_line(&text[offset_in(text, line)..]).1;
    let malformed = |message: &str| {
        Fault::malformed(line, message!("{message}; mend it, or name another {}", Remedy::FORMAT))
    };
    let words: Vec<_> = Words(line).take_while(|word| !word.starts_with('%')).take(5).collect();
    let [vertices, edges, ref rest @ ..] = *words else {
        return Err(malformed("a METIS header needs the numbers of vertices and of edges"));
    };
    let (vertex_count, edge_count) = (declared_vertices(vertices, text)?, declared_count(edges, "edges")?);
    let flags = match rest.first().map_or(Ok(0), |word| word.parse()) {
        Ok(flags @ (0 | 1 | 10 | 11 | 100 | 101 | 110 | 111usize)) if rest.len() <= 2 => flags,
        _ => {
            return Err(malformed(
                "a METIS header is `n m [fmt [ncon]]`, with up to three digits 0 or 1 as fmt",
            ));
        }
    };
    let constraints = rest.get(1).map_or(Ok(0), |word| declared_count(word, "vertex weights"))?;
    let vertex_weights = match (flags / 10 % 10, constraints) {
        (0, 0 | 1) => 0,
        (0, _) => return Err(malformed("ncon counts vertex weights, but fmt says that there are none")),
        _ => constraints.max(1),
    };
    let vertex_fields = flags / 100 + vertex_weights;
    Ok((Header { line, vertex_count, edge_count, vertex_fields, weighted: flags % 10 == 1 }, body))
}

/// Whether a text of unknown format is METIS, sound or not, rather than an edge list: it has a line
/// for each vertex, and either the promised number of words or lines of unequal length.
pub(super) fn has_its_shape(text: &str) -> bool {
    let Ok((header, body)) = split(text) else { return false };
    let (mut line_count, mut word_count, mut narrowest, mut widest) = (0, 0u64, usize::MAX, 0);
    for line in uncommented_lines(body).filter(|line| !line.starts_with('#')) {
        let width = Words(line).count();
        if line_count < header.vertex_count {
            line_count += 1;
            word_count += width as u64;
            if width > 0 {
                (narrowest, widest) = (narrowest.min(width), widest.max(width));
            }
        } else if width > 0 {
            return false;
        }
    }
    let arc_words = (2 * header.edge_count as u64) << u8::from(header.weighted);
    let as_promised = word_count == arc_words + header.vertex_count as u64 * header.vertex_fields as u64;
    let ragged = narrowest < widest;
    if line_count == header.vertex_count {
        as_promised || ragged
    } else {
        // The empty lines of the last vertices may have been trimmed off.
        as_promised && (ragged || widest == 1)
    }
}

pub(super) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    draft.refuse_weight_name("METIS")?;
    let (header, body) = split(text)?;
    let has_sizes = Words(header.line).nth(2) == Some("100");
    let kind = "fmt 100 gives sizes of vertices to METIS, but marks a multigraph in DIMACS's files, which is not read: ";
    read(text, &header, body, draft).map_err(|fault| if has_sizes { fault.after(kind) } else { fault })
}

fn read(text: &str, header: &Header<'_>, body: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let Listed { mut arcs, irregular } = rows::read(header, body, draft)?;
    let listed = arcs.first.len() - 1;
    if listed < header.vertex_count && arcs.heads.len() != 2 * header.edge_count {
        let message = format!(
            "the header declares {} vertices, but lines follow for {listed}; is the file cut off?",
            header.vertex_count
        );
        return Err(Fault::malformed(header.line, message));
    }
    draft.count(Note::MissingVertexLines, header.vertex_count - listed);
    arcs.first.resize(header.vertex_count + 1, arcs.heads.len() as u32);
    symmetry::check(&arcs).map_err(|flaw| flaw.explain(text, body))?;
    check_edge_count(&arcs, header, irregular)?;
    draft.names = Names::numbered(1..header.vertex_count + 1);
    if irregular {
        for (tail, head, arc) in each_arc(&arcs).filter(|&(tail, head, _)| tail <= head) {
            draft.add_edge(tail, head, Some(arcs.weights.get(arc)));
        }
    } else {
        draft.finished_rows = Some(arcs);
    }
    Ok(())
}

fn check_edge_count(arcs: &Arcs, header: &Header<'_>, irregular: bool) -> Result<(), Fault> {
    let loops = if irregular { each_arc(arcs).filter(|&(tail, head, _)| tail == head).count() } else { 0 };
    let found = (arcs.heads.len() - loops) / 2;
    // Writers differ on whether a self-loop counts as an edge, as half of one, or not at all.
    if (found..=found + loops).contains(&header.edge_count) {
        return Ok(());
    }
    let message = format!(
        "the header declares {} edges, but the lines hold {found}; mend the header",
        header.edge_count
    );
    Err(Fault::malformed(header.line, message))
}
