//! What stands between the cells of a table.

use super::cells::{Cell, Rows, is_tagged};
use super::decimal::looks_numeric;
use crate::choices::Delimiter;
use crate::error::ReadErrorKind;
use crate::read::rule::TOP_ROWS;
use crate::read::text::split_line;

/// In the order in which they win a tie: a table with semicolons has commas in its numbers.
const CANDIDATES: [Delimiter; 4] = [Delimiter::TAB, Delimiter::SEMICOLON, Delimiter::COMMA, Delimiter(b'|')];

/// The rows of `text`, split by the `stated` delimiter or else the likeliest.
pub(crate) fn rows(text: &str, stated: Option<Delimiter>) -> Rows<'_> {
    // Excel takes the delimiter from a first line such as `sep=;`.
    let (first, rest) = split_line(text);
    let declared = first.trim_matches('"').strip_prefix("sep=").and_then(|word| word.parse().ok());
    let text = if declared.is_some() { rest } else { text };
    Rows::new(text, stated.or(declared).unwrap_or_else(|| likeliest(text)))
}

fn sample(text: &str, delimiter: Delimiter) -> Vec<Vec<Cell<'_>>> {
    // Every line may start with a hashtag.
    let rows = Rows::new(text, delimiter);
    Some(rows.sample())
        .filter(|sample| !sample.is_empty())
        .unwrap_or_else(|| rows.keeping(|cells| is_tagged(cells[0].raw)).sample())
}

/// The delimiter that splits the most rows. Names hold spaces too, so spaces come last.
fn likeliest(text: &str) -> Delimiter {
    let spaced = sample(text, Delimiter::SPACE);
    let mut best = (Delimiter::SPACE, 0);
    for delimiter in CANDIDATES {
        let rows = sample(text, delimiter);
        if rows.len() < TOP_ROWS
            && split_rows(&rows).count() == 0
            && best.1 == 0
            && Rows::new(text, delimiter)
                .checked_sample()
                .is_err_and(|fault| fault.kind() == ReadErrorKind::TooLarge)
        {
            return delimiter;
        }
        let count = split_rows(&rows).count();
        // A few rows that split among many that do not have names with that sign in them.
        let widespread = 2 * count > rows.len() || count >= split_rows(&spaced).count();
        let incidental = match delimiter {
            Delimiter::TAB => tabs_are_padding(&rows, &spaced),
            Delimiter::COMMA => !spaced.is_empty() && spaced.iter().all(|row| has_commas_in_weight_only(row)),
            _ => false,
        };
        if count > best.1 && widespread && !incidental && !splits_quotes(&rows, &spaced) {
            best = (delimiter, count);
        }
    }
    best.0
}

fn is_rectangle(rows: &[Vec<Cell<'_>>]) -> bool {
    rows.iter().all(|row| row.len() == rows[0].len())
}

/// Whether `rows` were split inside the quotes of a table like `"Li, Bo" "Wu, Ada"`.
fn splits_quotes(rows: &[Vec<Cell<'_>>], spaced: &[Vec<Cell<'_>>]) -> bool {
    let has_stray_quote =
        |rows: &[Vec<Cell<'_>>]| rows.iter().flatten().any(|cell| !cell.quoted && cell.raw.contains('"'));
    let is_quoted_pair =
        |row: &Vec<Cell<'_>>| matches!(row[..], [source, target, ..] if source.quoted && target.quoted);
    spaced.len() >= split_rows(rows).count()
        && spaced.iter().all(is_quoted_pair)
        && has_stray_quote(rows)
        && !has_stray_quote(spaced)
}

fn split_rows<'r, 'a>(rows: &'r [Vec<Cell<'a>>]) -> impl Iterator<Item = &'r Vec<Cell<'a>>> + Clone {
    rows.iter().filter(|row| row.len() >= 2)
}

/// Whether tabs only line up cells that commas or any white space delimit.
fn tabs_are_padding(tabbed: &[Vec<Cell<'_>>], spaced: &[Vec<Cell<'_>>]) -> bool {
    let split = split_rows(tabbed);
    if split.clone().all(|row| row[0].raw.ends_with([',', ';'])) {
        return true;
    }

    // Rows above the first with a tab may be a title.
    let (above, table) = tabbed.split_at(tabbed.iter().take_while(|row| row.len() < 2).count());
    let has_space = |cell: &Cell<'_>| !cell.quoted && cell.raw.contains(' ');
    if split.clone().flatten().any(has_space) {
        // Like `a b⇥1` and `b c⇥2`, and unlike `Ada Li⇥1` and `Bo Wu⇥2`.
        let splits_ends = || {
            spaced[0].len() == 3
                && spaced.iter().all(|row| looks_numeric(row[2].raw))
                && spaced.iter().any(|row| spaced.iter().any(|other| other[1].raw == row[0].raw))
        };
        return spaced.iter().flatten().all(|cell| looks_numeric(cell.raw))
            || is_rectangle(spaced) && (!is_rectangle(table) || splits_ends());
    }
    // Closing a gap is safe where it leaves no row shorter than another.
    let has_gaps = split.clone().any(|row| row[..2].iter().any(|cell| cell.raw.is_empty()));
    let is_like_edge = |row: &Vec<Cell<'_>>| {
        row.last().is_some_and(|cell| looks_numeric(cell.raw))
            || row.iter().any(|cell| table.iter().flatten().any(|other| other.raw == cell.raw))
    };
    table.iter().any(|row| row.len() < 2)
        || is_rectangle(spaced) && (has_gaps || !above.is_empty() && spaced.first().is_some_and(is_like_edge))
}

/// Whether a row that was split at spaces is like `a b 0,5` or `a b {'weight': 1, 'year': 2}`.
fn has_commas_in_weight_only(row: &[Cell<'_>]) -> bool {
    let [source, target, rest @ ..] = row else { return false };
    let is_weight =
        |cell: &Cell<'_>| cell.raw.starts_with('{') || looks_numeric(cell.raw) && !cell.raw.starts_with(',');
    !source.raw.contains(',')
        && !target.raw.contains(',')
        && rest.iter().all(|cell| !cell.raw.contains(',') || is_weight(cell))
}
