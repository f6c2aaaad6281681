//! Matrix Market coordinate files, as in NIST's "The Matrix Market Exchange Formats: Initial Design".
//!
//! Entry (i, j) is an edge between vertices i and j, and is the sum of its duplicates. A symmetric file stores one
//! triangle, so its entries are read as they stand; in a general one the policy finds the mirror images.

use predom_graph::internal::{EdgeList, Merge, Names, WeightColumn, parallel};
use predom_graph::{NumberError, Weight};

use super::draft::{Direction, Draft, SIDES, bad_weight, missing_weight};
use super::text::{
    Words, declared_count, declared_vertices, split_line, starts_with_ignoring_case, uncommented_lines,
};
use crate::error::{Fault, ReadErrorKind};
use crate::note::Note;
use crate::quoted::Quoted;
use crate::remedy::Remedy;
use crate::{Message, message};

/// With a filter of this size, about one entry in eight shares its bit with another.
const FILTER_BITS_AN_ENTRY: usize = 8;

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
    let (is_general, is_two_mode) =
        (banner.to_ascii_lowercase().contains("general"), draft.options.two_mode == Some(true));
    let mut lines = uncommented_lines(body).filter(|line| !line.is_empty());
    let size = lines.next().unwrap_or(banner);
    let [rows, columns, entries] = *Words(size).take(4).collect::<Vec<_>>() else {
        return Err(Fault::malformed(size, "expected a line with the numbers of rows, columns and entries"));
    };
    let (rows, columns) = (declared_vertices(rows, text)?, declared_vertices(columns, text)?);
    let entry_count = declared_count(entries, "entries")?;
    if rows != columns && !(is_two_mode && is_general) {
        let message = message!(
            "a matrix of {rows} rows and {columns} columns is no adjacency matrix; pass {} if they are different things",
            Remedy::TWO_MODE
        );
        return Err(Fault::new(ReadErrorKind::Unsupported, message).at(size));
    }
    let (mut places, mut weights, mut zeros) = (Vec::new(), WeightColumn::default(), 0);
    for line in lines {
        let mut words = Words(line);
        let (Some(row), Some(column)) = (words.next_vertex(rows)?, words.next_vertex(columns)?) else {
            return Err(Fault::malformed(line, "an entry needs a row and a column; is the file cut off?"));
        };
        if draft.options.unweighted
            && value_count > 0
            && words.clone().next().is_some()
            && words.clone().take(value_count).all(|word| word.parse() == Ok(0.0))
        {
            zeros += 1;
            continue;
        }
        let has_weight = value_count > 0 && !draft.options.unweighted;
        weights.push(if has_weight {
            real(words.next().ok_or_else(|| missing_weight(line))?)?
        } else {
            Weight::ONE
        });
        places.push([row, column]);
        if !draft.options.unweighted && words.next().is_some_and(|word| !word.starts_with('%')) {
            let message = message!(
                "the entry has more numbers than the banner allows; mend the banner, or pass {}",
                Remedy::UNWEIGHTED
            );
            return Err(Fault::malformed(line, message));
        }
    }
    if places.len() + zeros != entry_count {
        let message = format!(
            "the header declares {entry_count} entries, but {} follow; is the file cut off?",
            places.len() + zeros
        );
        return Err(Fault::malformed(size, message));
    }
    draft.count(Note::ZeroWeights, zeros);
    let is_summed = !draft.options.unweighted && has_duplicates(&places);
    if is_summed {
        (places, weights) = summed(places, weights, [rows, columns])?;
    }
    if is_two_mode {
        for (at, &[row, column]) in places.iter().enumerate() {
            let ways = [[row, column], [column, row]].into_iter().take(if is_general || row == column {
                1
            } else {
                2
            });
            ways.for_each(|[row, column]| draft.add_edge(row, rows as u32 + column, Some(weights.get(at))));
        }
    } else {
        draft.count_and_add_edges(places, weights);
    }
    draft.guess_if(is_summed, "a matrix whose duplicate entries add up");
    draft.is_matrix = true;
    draft.direction = if is_general { Direction::ByEntries } else { Direction::None };
    if is_two_mode {
        let names = SIDES
            .iter()
            .zip([rows, columns])
            .flat_map(|(side, count)| (1..=count).map(move |number| format!("{side}{number}")));
        names.for_each(|name| _ = draft.names.intern(&name));
        return Ok(());
    }
    draft.names = Names::numbered(1..rows + 1);
    Ok(())
}

/// The same entries with each of the `places` once. Between a side of rows and one of columns, none is a mirror image.
fn summed(
    mut places: Vec<[u32; 2]>,
    weights: WeightColumn,
    [rows, columns]: [usize; 2],
) -> Result<(Vec<[u32; 2]>, WeightColumn), Fault> {
    places.iter_mut().for_each(|place| place[1] += rows as u32);
    let (sums, _) =
        EdgeList::new(places, weights).into_graph(Names::numbered(0..rows + columns), Merge::Sum, true)?;
    let (mut places, mut weights) = (Vec::new(), WeightColumn::default());
    for (row, column, sum) in sums.edges() {
        places.push([row.index() as u32, (column.index() - rows) as u32]);
        weights.push(sum);
    }
    Ok((places, weights))
}

/// Most files are sorted by rows or by columns, and need no sort to tell.
fn has_duplicates(places: &[[u32; 2]]) -> bool {
    if places.is_sorted_by(|one, next| one < next)
        || places.is_sorted_by(|one, next| [one[1], one[0]] < [next[1], next[0]])
    {
        return false;
    }
    // Only the few entries that share a bit of a filter are sorted.
    let shift = u64::BITS - (FILTER_BITS_AN_ENTRY * places.len().max(64)).ilog2();
    let key = |&[row, column]: &[u32; 2]| u64::from(row) << 32 | u64::from(column);
    let slot = |key: u64| (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> shift) as usize;
    let mut filter = vec![[0u64; 2]; 1 << (u64::BITS - shift - 6)];
    for slot in places.iter().map(key).map(slot) {
        let [once, twice] = &mut filter[slot / 64];
        (*once, *twice) = (*once | 1 << (slot % 64), *twice | *once & 1 << (slot % 64));
    }
    let mut keys: Vec<_> = places
        .iter()
        .map(key)
        .filter(|&key| filter[slot(key) / 64][1] >> (slot(key) % 64) & 1 == 1)
        .collect();
    parallel::sort(&mut keys);
    !keys.is_sorted_by(|one, next| one < next)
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
