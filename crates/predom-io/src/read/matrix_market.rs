//! Matrix Market coordinate files, as in NIST's "The Matrix Market Exchange Formats: Initial Design".
//!
//! Entry (i, j) is an edge between vertices i and j. A symmetric file stores one triangle, so its
//! entries are read as they stand; in a general one the policy finds the mirror images.

use predom_graph::internal::Names;
use predom_graph::{NumberError, Weight};

use super::draft::{Direction, Draft, bad_weight, missing_weight};
use super::text::{
    Words, declared_count, declared_vertices, split_line, starts_with_ignoring_case, uncommented_lines,
};
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::Quoted;
use crate::remedy::Remedy;
use crate::{Message, message};

/// Some collections write the banner with one `%`.
fn is_banner(line: &str) -> bool {
    line.starts_with('%') && starts_with_ignoring_case(line.trim_start_matches(['%', ' ']), "MatrixMarket")
}

/// The text from its banner on, if that is among the comments at the top.
pub(super) fn from_banner(mut text: &str) -> Option<&str> {
    loop {
        text = text.trim_start();
        let (line, rest) = text.starts_with(['%', '#']).then(|| split_line(text))?;
        if is_banner(line) {
            return Some(text);
        }
        text = rest;
    }
}

pub(super) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    draft.refuse_weight_name("Matrix Market")?;
    let (banner, body) = split_line(from_banner(text).unwrap_or(text.trim_start()));
    let value_count = values_per_entry(banner, draft.options.unweighted)?;
    if banner.to_ascii_lowercase().contains("general") {
        draft.direction = Direction::ByEntries;
    }
    let mut lines = uncommented_lines(body).filter(|line| !line.is_empty());
    let size = lines.next().unwrap_or(banner);
    let [rows, columns, entries] = *Words(size).take(4).collect::<Vec<_>>() else {
        return Err(Fault::malformed(size, "expected a line with the numbers of rows, columns and entries"));
    };
    let (vertex_count, entry_count) = (declared_vertices(rows, text)?, declared_count(entries, "entries")?);
    if declared_count(columns, "columns")? != vertex_count {
        let message = format!(
            "a matrix of {vertex_count} rows and {} columns is no adjacency matrix; \
             write a bipartite graph as an edge list, with other names on each side",
            columns.trim_start_matches('0')
        );
        return Err(Fault::new(ReadErrorKind::Unsupported, message).at(size));
    }
    let mut found = 0;
    for line in lines {
        let mut words = Words(line);
        let (row, column) = words.next_ends(vertex_count)?;
        let weight = match (value_count, draft.options.unweighted) {
            (0, _) | (_, true) => None,
            _ => Some(real(words.next().ok_or_else(|| missing_weight(line))?)?),
        };
        if !draft.options.unweighted && words.next().is_some_and(|word| !word.starts_with('%')) {
            let message = message!(
                "the entry has more numbers than the banner allows; mend the banner, or pass {}",
                Remedy::UNWEIGHTED
            );
            return Err(Fault::malformed(line, message));
        }
        draft.add_edge(row, column, weight);
        found += 1;
    }
    if found != entry_count {
        let message =
            format!("the header declares {entry_count} entries, but {found} follow; is the file cut off?");
        return Err(Fault::malformed(size, message));
    }
    draft.names = Names::numbered(1..vertex_count + 1)?;
    Ok(())
}

fn values_per_entry(banner: &str, unweighted: bool) -> Result<usize, Fault> {
    let lower = banner.trim_start_matches(['%', ' ']).to_ascii_lowercase();
    let refuse = |kind, message: Message| Err(Fault::new(kind, message).at(banner));
    match *Words(&lower).take(6).collect::<Vec<_>>() {
        ["matrixmarket", "matrix", "array", ..] => refuse(
            ReadErrorKind::Unsupported,
            "a dense array is not read; save the matrix in coordinate form".into(),
        ),
        ["matrixmarket", "matrix", "coordinate", "complex", _] if !unweighted => refuse(
            ReadErrorKind::Weight,
            message!("complex numbers are no weights; ignore them with {}", Remedy::UNWEIGHTED),
        ),
        ["matrixmarket", "matrix", "coordinate", _, "skew-symmetric"] if !unweighted => refuse(
            ReadErrorKind::Weight,
            message!(
                "half the entries of a skew-symmetric matrix are negative; ignore them with {}",
                Remedy::UNWEIGHTED
            ),
        ),
        [
            "matrixmarket",
            "matrix",
            "coordinate",
            field,
            "general" | "symmetric" | "skew-symmetric" | "hermitian",
        ] => match field {
            "pattern" => Ok(0),
            "real" | "double" | "integer" | "unsigned-integer" => Ok(1),
            "complex" => Ok(2),
            _ => refuse(
                ReadErrorKind::Malformed,
                message!("{} is not real, integer or pattern", Quoted(field)),
            ),
        },
        _ => refuse(
            ReadErrorKind::Malformed,
            message!(
                "expected a banner like `%%MatrixMarket matrix coordinate real general`; add it, or name another {}",
                Remedy::FORMAT
            ),
        ),
    }
}

/// Fortran writes the exponent of a double after a `D`.
fn real(word: &str) -> Result<Weight, Fault> {
    let weight = word.parse().or_else(|error| match error {
        NumberError::Malformed => word.replace(['D', 'd'], "e").parse(),
        _ => Err(error),
    });
    weight.map_err(|error| bad_weight(word, error).at(word))
}
