//! What the values of a column are like.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::RangeInclusive;

use predom_graph::Weight;

use super::cells::Row;
use super::decimal::looks_numeric;
use crate::read::text::is_digits;

/// How R, pandas, spreadsheets, MySQL and BioGRID write a missing value.
const MISSING: [&str; 10] = ["", "NA", "N/A", "#N/A", "NaN", "nan", "None", "NULL", "\\N", "-"];

/// The years 1985 to 2039 in seconds since 1970.
const UNIX_TIMES: RangeInclusive<u64> = 480_000_000..=2_200_000_000;
const YEARS: RangeInclusive<u64> = 1900..=2100;

/// In fewer rows than this, any order is chance.
const FEWEST_ROWS: usize = 3;

pub(super) fn is_missing(cell: &str) -> bool {
    MISSING.contains(&cell)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Empty,
    /// Mostly text other than dates.
    Words,
    /// Text like `2024-03-01` or `14:05`.
    Dates,
    /// Unix times, or numbers like `20240301`.
    Times,
    Years,
    /// Numbers, of which most are not whole.
    Fractions,
    Integers,
}

pub(super) struct Column<'a> {
    /// A cell for each row, which is empty where the value is missing.
    pub(super) cells: Vec<&'a str>,
    /// How often each value occurs.
    pub(super) counts: HashMap<&'a str, usize>,
    pub(super) content: Content,
    /// The whole part of each value, if all are plain numbers that are not negative.
    numbers: Vec<u64>,
}

impl<'a> Column<'a> {
    pub(super) fn new(rows: &[Row<'a>], index: usize) -> Column<'a> {
        let cell = |row: &Row<'a>| row.get(index).map(|cell| cell.raw).filter(|raw| !is_missing(raw));
        let cells: Vec<_> = rows.iter().map(|row| cell(row).unwrap_or_default()).collect();
        let values = || cells.iter().copied().filter(|cell| !cell.is_empty());
        let mut counts = HashMap::new();
        values().for_each(|value| *counts.entry(value).or_default() += 1);
        let numbers: Vec<_> = values().map(whole_part).collect::<Option<_>>().unwrap_or_default();
        let mostly =
            |test: fn(&str) -> bool| 2 * values().filter(|value| test(value)).count() > values().count();
        let all = |test: fn(u64) -> bool| !numbers.is_empty() && numbers.iter().copied().all(test);
        // Logs have a few times that are unset.
        let are_unix_times = 10
            * numbers.iter().filter(|&&number| number > 0 && !is_unix_time(number)).count()
            < numbers.iter().filter(|&&number| number > 0).count()
            && 2 * numbers.iter().filter(|&&number| number == 0).count() < numbers.len();
        let content = if counts.is_empty() {
            Content::Empty
        } else if mostly(is_date) {
            Content::Dates
        } else if mostly(|value| !looks_numeric(value)) {
            Content::Words
        } else if are_unix_times && !all(|number| number % 1_000_000 == 0 && number < 1 << 32)
            || all(is_packed_date)
        {
            Content::Times
        } else if mostly(is_fraction) {
            Content::Fractions
        } else if numbers.len() >= FEWEST_ROWS && all(|number| YEARS.contains(&number)) {
            Content::Years
        } else {
            Content::Integers
        };
        Column { cells, counts, content, numbers }
    }

    pub(super) fn is_numeric(&self) -> bool {
        !matches!(self.content, Content::Empty | Content::Words | Content::Dates)
    }

    pub(super) fn has_a_number(&self) -> bool {
        self.counts.keys().any(|value| looks_numeric(value))
    }

    pub(super) fn holds_times(&self) -> bool {
        matches!(self.content, Content::Dates | Content::Times | Content::Years)
    }

    /// The least and the greatest number, if the column has only numbers.
    pub(super) fn range(&self) -> Option<RangeInclusive<u64>> {
        Some(*self.numbers.iter().min()?..=*self.numbers.iter().max()?)
    }

    /// Whether all are whole numbers of seven or more digits, and about as long. Amounts seldom are.
    pub(super) fn is_like_serial_numbers(&self) -> bool {
        let is_narrow = |range: RangeInclusive<u64>| *range.start() >= (range.end() / 100).max(1_000_000);
        self.content == Content::Integers && self.range().is_some_and(is_narrow)
    }

    /// The number of rows in which the value is missing.
    pub(super) fn gaps(&self) -> usize {
        self.cells.len() - self.counts.values().sum::<usize>()
    }

    /// Whether each row has a value of its own.
    pub(super) fn is_unique(&self) -> bool {
        self.counts.len() == self.cells.len()
    }

    /// Whether the numbers are sorted, and not all the same.
    pub(super) fn rises(&self) -> bool {
        self.numbers.len() >= FEWEST_ROWS && self.counts.len() > 1 && self.numbers.is_sorted()
    }

    /// Whether the numbers rise at about an even pace, as times do and sorted weights seldom do.
    pub(super) fn rises_evenly(&self) -> bool {
        let share = |part: usize| self.numbers[(self.numbers.len() - 1) * part / 2] - self.numbers[0];
        self.rises() && share(2) > 100 && share(1) >= share(2) / 10
    }

    /// Whether each number is one more than the last, but for a few jumps where rows were not sampled.
    pub(super) fn counts_up(&self) -> bool {
        let jumps = self.numbers.windows(2).filter(|pair| pair[0].checked_add(1) != Some(pair[1])).count();
        self.rises() && self.is_unique() && 20 * jumps < self.numbers.len()
    }

    /// Whether no number is above that of the `other` column in its row.
    pub(super) fn precedes(&self, other: &Column<'_>) -> bool {
        !self.numbers.is_empty()
            && self.numbers.len() == other.numbers.len()
            && self.numbers.iter().zip(&other.numbers).all(|(own, other)| own <= other)
    }

    /// Whether the two columns name the same things, row by row, in different ways.
    pub(super) fn mirrors(&self, other: &Column<'_>) -> bool {
        let mut partners = HashMap::new();
        let mut pairs =
            self.cells.iter().zip(&other.cells).filter(|(own, other)| !own.is_empty() && !other.is_empty());
        pairs.all(|(own, other)| *partners.entry(own).or_insert(other) == other)
            && partners.len() == other.counts.len()
    }
}

/// `value`, with `1500` for `1.5e3`.
fn spelled_out(value: &str) -> Cow<'_, str> {
    let number = value.contains(['e', 'E']).then(|| value.parse::<Weight>().ok()).flatten();
    number.map_or(value.into(), |number| number.to_string().into())
}

fn whole_part(value: &str) -> Option<u64> {
    let value = spelled_out(value);
    let (whole, fraction) = value.split_once(['.', ',']).unwrap_or((&value, "0"));
    whole.parse().ok().filter(|_| is_digits(fraction))
}

pub(super) fn is_fraction(value: &str) -> bool {
    spelled_out(value)
        .split_once(['.', ','])
        .is_some_and(|(_, fraction)| fraction.bytes().any(|digit| digit != b'0'))
}

/// In seconds, milliseconds or microseconds.
fn is_unix_time(number: u64) -> bool {
    [1, 1000, 1_000_000].iter().any(|unit| UNIX_TIMES.contains(&(number / unit)))
}

fn is_packed_date(number: u64) -> bool {
    YEARS.contains(&(number / 10_000))
        && (1..=12).contains(&(number / 100 % 100))
        && (1..=31).contains(&(number % 100))
}

/// Whether `value` starts with a date in figures or a time of day.
pub(super) fn is_date(value: &str) -> bool {
    let start = value.split([' ', 'T']).next().unwrap_or(value);
    ['-', '/', '.', ':'].into_iter().any(|separator| {
        let digits = |part: &str| if is_digits(part) { part.len() } else { 0 };
        matches!(
            (separator, &*start.split(separator).take(4).map(digits).collect::<Vec<_>>()),
            ('-' | '/' | '.', [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4])
                | ('/', [1..=2, 1..=2, 2])
                | (':', [1..=2, 2, 2] | [2, 2])
        )
    })
}
