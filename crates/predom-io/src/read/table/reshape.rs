//! Edges that are not in plain rows: in brackets, as in `(1, 2)`, `('a', 'b', 0.5),` or `(a, b): 3`, or with an edge in
//! each column, as PyTorch's `edge_index` is saved.

use super::decimal::looks_numeric;
use super::dialect;
use crate::read::draft::Draft;
use crate::read::rule::{EVIDENT_SIZE, TOP_ROWS};
use crate::read::text::{as_integer, content_lines, is_digits, lines};

const PAIRS: [[char; 2]; 4] = [['(', ')'], ['[', ']'], ['{', '}'], ['<', '>']];

/// The same edges in plain rows, if `text` has them otherwise.
pub(super) fn as_rows(text: &str, draft: &mut Draft<'_>) -> Option<String> {
    let top = Vec::from_iter(content_lines(text).map(str::trim).take(TOP_ROWS));
    let options = draft.options;
    // The first line may be a header.
    if top.iter().skip(1).all(|line| inside(line).is_some())
        && top.iter().take(2).any(|line| inside(line).is_some())
    {
        draft.guess("rows in brackets");
        return Some(without_brackets(text));
    } else if !(2..=3).contains(&top.len())
        || options.format.is_some()
        || options.header.is_some()
        || options.picks_ends()
    {
        return None;
    }
    let mut rows = dialect::rows(text, options.delimiter);
    rows.most_cells = usize::MAX;
    let rows = rows.sample();
    let ([sources, targets] | [sources, targets, _]) = &rows[..] else { return None };
    let is_whole = |name: &str| is_digits(name) || as_integer(name).is_some();
    let are_ends = sources.len() >= EVIDENT_SIZE
        && rows.iter().all(|row| row.len() == sources.len())
        && sources
            .iter()
            .zip(targets)
            .all(|(one, other)| one.raw != other.raw && is_whole(one.raw) && is_whole(other.raw));
    draft.guess_if(are_ends, "rows with an edge in each column");
    let line = |column: usize| Vec::from_iter(rows.iter().map(|row| row[column].raw)).join("\t") + "\n";
    are_ends.then(|| {
        ["source\ttarget\n", "source\ttarget\tweight\n"][rows.len() - 2].to_owned()
            + &String::from_iter((0..sources.len()).map(line))
    })
}

fn without_brackets(text: &str) -> String {
    let mut plain = String::new();
    for line in lines(text) {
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
    plain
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
