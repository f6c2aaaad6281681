//! The Python dictionaries in which networkx writes an edge's attributes: `{'weight': 1}`.

use super::cells::Rows;
use crate::error::Fault;
use crate::read::draft::Draft;
use crate::read::weights::WeightChoice;

/// The key that holds the weight in the dictionaries of the `rows`.
pub(super) fn weight_key(mut rows: Rows<'_>, draft: &mut Draft<'_>) -> Result<Option<String>, Fault> {
    let (mut choice, mut cells) = (WeightChoice::new(draft.options), Vec::new());
    while !choice.is_settled() && rows.next(&mut cells)? {
        for (key, _) in cells.get(2).and_then(|cell| entries(cell.raw)).into_iter().flatten() {
            choice.offer(key);
        }
    }
    choice.finish(draft)
}

/// The keys and values at the dictionary's top level, as slices of it. `None` if it is malformed.
pub(super) fn entries(dictionary: &str) -> Option<Vec<(&str, &str)>> {
    let body = dictionary.strip_prefix('{')?.strip_suffix('}')?;
    let (mut entries, mut key, mut start) = (Vec::new(), None, 0);
    let (mut depth, mut quote, mut escaped) = (0usize, None, false);
    for (at, byte) in body.bytes().chain([b',']).enumerate() {
        match (quote, byte) {
            (Some(_), _) if escaped => escaped = false,
            (Some(_), b'\\') => escaped = true,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.checked_sub(1)?,
            (None, b':' | b',') if depth == 0 => {
                let piece = bare(&body[start..at]);
                start = at + 1;
                match (key.take(), byte) {
                    (None, b':') => key = Some(piece),
                    (Some(key), b',') => entries.push((key, piece)),
                    (None, _) if piece.is_empty() => {}
                    _ => return None,
                }
            }
            _ => {}
        }
    }
    (depth == 0 && quote.is_none()).then_some(entries)
}

/// A literal without its quotes, and without a wrapper such as `np.float64(…)` or `Decimal(…)`.
fn bare(literal: &str) -> &str {
    let literal = literal.trim();
    let is_type = |name: &str| ["np.", "numpy.", "Decimal"].iter().any(|prefix| name.starts_with(prefix));
    let call =
        literal.strip_suffix(')').and_then(|call| call.split_once('(')).filter(|(name, _)| is_type(name));
    call.map_or(literal, |(_, argument)| argument).trim_matches(['\'', '"'])
}
