//! Rows in brackets, as Python prints tuples and lists: `(1, 2)`, `('a', 'b', 0.5),` or `(a, b): 3`.

use super::cells::Rows;
use super::decimal::looks_numeric;
use crate::error::Fault;
use crate::read::text::lines;

const PAIRS: [[char; 2]; 4] = [['(', ')'], ['[', ']'], ['{', '}'], ['<', '>']];

/// The same lines as plain rows, if those of `text` are in brackets. The first may be a header.
pub(super) fn strip(text: &str) -> Result<Option<String>, Fault> {
    let content =
        || lines(text).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    let mut sample = content().take(Rows::SAMPLE_SIZE).enumerate();
    if !sample.all(|(at, line)| at == 0 || inside(line).is_some())
        || !content().take(2).any(|line| inside(line).is_some())
    {
        return Ok(None);
    }
    let mut plain = String::new();
    for line in lines(text) {
        plain.try_reserve(2 * line.len() + 1)?;
        match inside(line.trim()) {
            Some((cells, weight)) => {
                push_cells(cells, &mut plain);
                let delimiter =
                    [",", ";", "\t"].into_iter().find(|&sign| cells.contains(sign)).unwrap_or(" ");
                plain.extend(weight.into_iter().flat_map(|weight| [delimiter, weight]));
            }
            None => plain.push_str(line),
        }
        plain.push('\n');
    }
    Ok(Some(plain))
}

/// The cells that `line` has in brackets, and the weight if that follows them. The brackets of a list
/// of rows may stand round them.
fn inside(line: &str) -> Option<(&str, Option<&str>)> {
    let line = line.trim_end_matches([',', ';']);
    let line = line.strip_prefix('[').filter(|rest| rest.starts_with('(')).unwrap_or(line);
    let line = line.strip_suffix(']').filter(|rest| rest.starts_with('(')).unwrap_or(line);
    match enclosed(line) {
        Some(cells) => Some(weighted_pair(cells).unwrap_or((cells, None))),
        None => weighted_pair(line),
    }
}

/// The parts of `(a, b) 3` or `"(a, b)",3`.
fn weighted_pair(text: &str) -> Option<(&str, Option<&str>)> {
    let separators = [',', ';', ':', ' ', '\t'];
    let (pair, weight) = text.rsplit_once(separators)?;
    let cells = enclosed(pair.trim_end_matches(separators).trim_matches('"'))?;
    let is_pair = cells.split([',', ';', '\t']).count() == 2;
    (is_pair && looks_numeric(weight)).then_some((cells, Some(weight)))
}

/// What one pair of brackets round all of `text` holds, if that is more than a word.
fn enclosed(text: &str) -> Option<&str> {
    let [opening, closing] = PAIRS.into_iter().find(|&[opening, _]| text.starts_with(opening))?;
    let cells = text[1..].strip_suffix(closing)?;
    // The first bracket of `(0, 0) (1, 0)` closes early.
    let depth = |depth: usize, c| (depth + usize::from(c == opening)).checked_sub(usize::from(c == closing));
    (cells.chars().try_fold(0, depth) == Some(0) && cells.contains([',', ';', ' ', '\t'])).then_some(cells)
}

/// Appends `cells`, with double quotes in place of single ones round a name.
fn push_cells(mut cells: &str, plain: &mut String) {
    while !cells.is_empty() {
        let cell = cells.trim_start();
        let quoted = |quote| {
            let (name, rest) = cell.strip_prefix(quote)?.split_once(quote)?;
            (rest.is_empty() || rest.starts_with([',', ' '])).then_some((name, rest))
        };
        if let Some((name, rest)) = quoted('\'').or_else(|| quoted('"')) {
            plain.extend(["\"", &name.replace('"', "\"\""), "\""]);
            cells = rest;
        }
        // A dictionary is the last cell, and keeps its quotes.
        let length = cells.find(',').filter(|_| !cell.starts_with('{')).map_or(cells.len(), |at| at + 1);
        plain.push_str(&cells[..length]);
        cells = &cells[length..];
    }
}
