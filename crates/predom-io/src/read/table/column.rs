//! What the values of a column are like.

use foldhash::HashSet;

use super::cells::Row;
use super::decimal::looks_numeric;
use crate::read::rule::{FEWEST_ROWS, MISSING_VALUES, UNIX_TIMES, YEARS};
use crate::read::text::{as_integer, is_digits};
use crate::read::workbook::FLAW;

/// What most of a column's values are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Empty,
    Text,
    /// Text like `2024-03-01` or `14:05`.
    Dates,
    Integers,
    Fractions,
}

pub(super) struct Column<'a> {
    pub(super) content: Content,
    /// The number of cells that have a value, and the distinct values.
    filled: usize,
    pub(super) values: HashSet<&'a str>,
    /// The whole part of each value, if all are numbers that are not negative.
    numbers: Vec<u64>,
}

impl<'a> Column<'a> {
    pub(super) fn new(rows: &[Row<'a>], index: usize) -> Column<'a> {
        let cells = rows.iter().filter_map(|row| Some(row.get(index)?.raw));
        let cells = Vec::from_iter(cells.filter(|cell| !MISSING_VALUES.contains(cell)));
        let mostly =
            |test: fn(&str) -> bool| 2 * cells.iter().filter(|cell| test(cell)).count() >= cells.len();
        let content = match () {
            () if cells.is_empty() => Content::Empty,
            () if mostly(is_date) => Content::Dates,
            () if !mostly(looks_numeric) => Content::Text,
            () if mostly(is_fraction) => Content::Fractions,
            () => Content::Integers,
        };
        let whole = |cell: &&str| {
            cell.parse().ok().or_else(|| Some(cell.parse::<f64>().ok().filter(|x| *x >= 0.0)? as u64))
        };
        let numbers = cells.iter().map(whole).collect::<Option<_>>().unwrap_or_default();
        Column { content, filled: cells.len(), values: cells.into_iter().collect(), numbers }
    }

    pub(super) fn is_numeric(&self) -> bool {
        matches!(self.content, Content::Integers | Content::Fractions)
    }

    /// Whether any value is a number, or is a workbook's cell that has failed to give one.
    pub(super) fn has_numbers(&self) -> bool {
        self.values.iter().any(|value| looks_numeric(value) || value.starts_with(FLAW))
    }

    /// Whether its values could be names.
    pub(super) fn may_hold_ends(&self) -> bool {
        matches!(self.content, Content::Text | Content::Integers)
    }

    /// Whether it holds dates, years, numbers like `20240301`, or Unix times, of which a few may be unset.
    pub(super) fn holds_times(&self) -> bool {
        let all = |test: fn(u64) -> bool| !self.numbers.is_empty() && self.numbers.iter().copied().all(test);
        let is_packed_date = |number: u64| {
            YEARS.contains(&(number / 10_000))
                && (1..=12).contains(&(number / 100 % 100))
                && (1..=31).contains(&(number % 100))
        };
        let is_unix_time = |number: u64| {
            number == 0 || [1, 1000, 1_000_000].iter().any(|unit| UNIX_TIMES.contains(&(number / unit)))
        };
        self.content == Content::Dates
            || all(is_packed_date)
            || all(is_unix_time) && !all(|number| number % 1_000_000 == 0 && number < 1 << 32)
            || self.numbers.len() >= FEWEST_ROWS && all(|number| YEARS.contains(&number))
    }

    pub(super) fn is_constant(&self) -> bool {
        self.values.len() == 1
    }

    pub(super) fn has_repeats(&self) -> bool {
        self.values.len() < self.filled
    }

    /// Whether its numbers rise by one, but for a few jumps where rows were left out of the sample.
    pub(super) fn counts_rows(&self) -> bool {
        let steps = self.numbers.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count();
        self.content == Content::Integers
            && self.numbers.len() >= FEWEST_ROWS
            && self.numbers.is_sorted_by(|one, next| one < next)
            && 10 * steps >= 9 * (self.numbers.len() - 1)
    }

    /// The greatest number, if it holds only whole ones.
    pub(super) fn greatest(&self) -> Option<u64> {
        self.numbers.iter().copied().max().filter(|_| self.content == Content::Integers)
    }

    /// How many values it shares with the `other`.
    pub(super) fn shared(&self, other: &Column<'a>) -> usize {
        if self.content == other.content { self.values.intersection(&other.values).count() } else { 0 }
    }
}

pub(crate) fn is_fraction(word: &str) -> bool {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    !is_digits(digits)
        && word.contains(['.', ',', 'e', 'E'])
        && looks_numeric(word)
        && as_integer(word).is_none()
}

/// Whether `value` starts with a date in figures or a time of day.
fn is_date(value: &str) -> bool {
    let Some(separator) = value.chars().find(|c| !c.is_ascii_digit()).filter(|c| "-/.:".contains(*c)) else {
        return false;
    };
    let start = value.split([' ', 'T']).next().unwrap_or(value);
    let digits = |part: &str| if is_digits(part) { part.len() } else { 0 };
    matches!(
        (separator, &*start.split(separator).take(4).map(digits).collect::<Vec<_>>()),
        ('-' | '/' | '.', [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4])
            | ('/', [1..=2, 1..=2, 2])
            | (':', [1..=2, 2, 2] | [2, 2])
    )
}
