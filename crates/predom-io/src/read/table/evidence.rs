//! The case for two columns being the ends of the edges, from their names and their values.
//!
//! No sign is proof. Each is worth some points, and it takes a lead of several to upset a reading.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::cells::{MOST_SAMPLED_CELLS, Row, Rows};
use super::column::{Column, Content};
use super::decimal::looks_numeric;
use super::head::Head;
use super::vocabulary::{
    are_twins, is_kind_of_vertex, is_measure, is_relation, is_row_id, is_time, may_bound_period,
    may_describe_vertices, usual_pairs,
};

/// Numbers up to this, such as ratings and counts, stand in two columns by chance.
const SMALL: u64 = 10;

/// A table's head, and the columns of a sample of all its edges.
pub(crate) struct Evidence<'a> {
    pub(super) head: &'a Head<'a>,
    edges: Rows<'a>,
    sample: OnceCell<Vec<Row<'a>>>,
    /// One for each column of the sample, and one for all that are past the last.
    columns: Vec<OnceCell<Column<'a>>>,
}

/// How much the values of two columns look like those of one set of vertices, in points.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kinship {
    None = 0,
    /// They share a little, or no more than chance explains.
    Faint = 1,
    /// They share many numbers, or span the same range.
    Fair = 2,
    /// They share words, or numbers beyond chance.
    Close = 4,
}

/// What speaks against a column as an end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flaw {
    /// Its values are dates or Unix times.
    Times,
    Fractions,
    /// Its name says that it holds times, or bounds a period.
    NamedAsTime,
    /// Its name says that it numbers the rows, and no value repeats.
    NamedAsId,
    /// Its name says that it holds amounts.
    NamedAsMeasure,
    /// It comes first and counts up, and the pair is no path.
    CountsUp,
    /// It comes first and holds years.
    Years,
    /// It comes first and is sorted, as times are, and as sources often are.
    Rises,
}

impl Flaw {
    fn points(self) -> i32 {
        match self {
            Flaw::Times | Flaw::Fractions => 6,
            Flaw::NamedAsTime | Flaw::NamedAsId | Flaw::NamedAsMeasure | Flaw::CountsUp | Flaw::Years => 3,
            Flaw::Rises => 1,
        }
    }

    /// What a column with this flaw does, in words.
    pub(super) fn phrase(self) -> &'static str {
        match self {
            Flaw::Times | Flaw::NamedAsTime | Flaw::Years => "seems to hold times",
            Flaw::Fractions => "holds fractions",
            Flaw::NamedAsMeasure => "seems to hold amounts",
            Flaw::NamedAsId | Flaw::CountsUp => "seems to number the rows",
            Flaw::Rises => "may hold times or row ids",
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Case {
    pub(super) ends: [usize; 2],
    pub(super) kinship: Kinship,
    /// Whether some row has one value in both columns.
    pub(super) has_loops: bool,
    pub(super) has_twin_names: bool,
    /// Whether the names are twins, or are both kinds of vertex.
    pub(super) is_named: bool,
    /// The worst flaw, and the column that has it.
    pub(super) flaw: Option<(Flaw, usize)>,
}

impl Case {
    /// The points in its favour.
    pub(super) fn merit(&self) -> i32 {
        self.kinship as i32 + 2 * i32::from(self.is_named)
    }

    pub(super) fn points(&self) -> i32 {
        self.merit() - self.flaw.map_or(0, |(flaw, _)| flaw.points())
    }

    pub(super) fn has_flaw(&self, flaws: &[Flaw]) -> bool {
        self.flaw.is_some_and(|(flaw, _)| flaws.contains(&flaw))
    }
}

impl<'a> Evidence<'a> {
    /// `edges` stands at the first edge.
    pub(crate) fn new(head: &'a Head<'a>, edges: Rows<'a>) -> Evidence<'a> {
        let columns = (0..=head.column_count().min(MOST_SAMPLED_CELLS)).map(|_| OnceCell::new()).collect();
        Evidence { head, edges, sample: OnceCell::new(), columns }
    }

    pub(super) fn column(&self, index: usize) -> &Column<'a> {
        let index = index.min(self.columns.len() - 1);
        let sample = self.sample.get_or_init(|| self.edges.spread_sample());
        self.columns[index].get_or_init(|| Column::new(sample, index))
    }

    /// The case for these `ends`, in a table whose first column past any index is `lead`.
    pub(super) fn case(&self, ends: [usize; 2], lead: usize) -> Case {
        let names = ends.map(|end| self.head.name(end));
        let overlap = Overlap::new(self.column(ends[0]), self.column(ends[1]));
        let is_period = self.is_period(ends);
        let has_twin_names = are_twins(names) && !is_period;
        let is_kind = |name: &str| is_kind_of_vertex(name) && !is_row_id(name);
        let flaw = |[end, other]: [usize; 2]| {
            let (column, name) = (self.column(end), self.head.name(end));
            let is_apart = overlap.kinship <= Kinship::Faint;
            // Long ids look like Unix times, and then both ends have them.
            let has_long_ids = self.column(other).range().is_some_and(|range| *range.end() > 100_000_000);
            let flaw = match column.content {
                Content::Dates | Content::Times | Content::Years if is_period => Flaw::Times,
                Content::Dates if is_apart => Flaw::Times,
                Content::Times if is_apart && !has_long_ids => Flaw::Times,
                Content::Fractions if overlap.shared == 0 => Flaw::Fractions,
                _ if is_period || is_time(name) && !has_twin_names => Flaw::NamedAsTime,
                _ if is_measure(name) && column.is_numeric() && !has_twin_names => Flaw::NamedAsMeasure,
                _ if is_row_id(name)
                    && column.is_unique()
                    && !has_twin_names
                    && !is_relation(self.head.name(other)) =>
                {
                    Flaw::NamedAsId
                }
                _ if end != lead => return None,
                _ if column.counts_up() && 4 * overlap.shared < 3 * overlap.larger => Flaw::CountsUp,
                Content::Years if is_apart => Flaw::Years,
                _ if column.rises() => Flaw::Rises,
                _ => return None,
            };
            Some((flaw, end))
        };
        let flaws = [[ends[1], ends[0]], ends].into_iter().filter_map(flaw);
        Case {
            ends,
            kinship: overlap.kinship,
            has_loops: overlap.loops > 0,
            has_twin_names,
            is_named: has_twin_names || names.into_iter().all(is_kind),
            flaw: flaws.max_by_key(|(flaw, _)| flaw.points()),
        }
    }

    /// Whether two columns with names like `Start` and `End` bound a period, beside two that may be ends.
    pub(super) fn is_period(&self, pair: [usize; 2]) -> bool {
        let names = pair.map(|column| self.head.name(column));
        if self.head.width < 4 || !may_bound_period(names) {
            return false;
        }
        let [start, end] = pair.map(|column| self.column(column));
        // Further names for the same ends, as in `start,end,name1,name2`, are no other pair.
        let is_other = |other: &[usize; 2]| *other != pair && !start.mirrors(self.column(other[0]));
        let has_other_ends = pair[0] >= 2 || usual_pairs(&self.head.names).iter().any(is_other);
        // Numbered edges often run `from` the lower end `to` the higher.
        let is_ordered = start.precedes(end) && names[0].eq_ignore_ascii_case("start");
        [start, end].iter().all(|column| column.content == Content::Dates)
            || has_other_ends && (start.holds_times() && end.holds_times() || is_ordered)
    }

    /// Whether the rows are like a log of events between the `ends`, with the times in `column`: it
    /// rises, and pairs come back. A list that is sorted by weight has each pair once.
    pub(super) fn is_log(&self, ends: [usize; 2], column: usize) -> bool {
        let [source, target] = ends.map(|end| &self.column(end).cells);
        let pairs = || source.iter().zip(target).collect::<HashSet<_>>().len();
        self.column(column).rises_evenly() && 10 * pairs() <= 9 * source.len()
    }

    /// Whether a word stands in both columns. Numbers do so by chance.
    pub(super) fn share_a_word(&self, pair: [usize; 2]) -> bool {
        let [one, other] = pair.map(|column| self.column(column));
        one.counts.keys().any(|value| other.counts.contains_key(value) && !looks_numeric(value))
    }

    /// Whether each row seems to tell of a vertex of its own, in the columns of the `case`.
    pub(super) fn may_list_vertices(&self, case: &Case) -> bool {
        let [key, property] = case.ends.map(|end| self.column(end));
        let is_named_so = may_describe_vertices(case.ends.map(|end| self.head.name(end)));
        let is_numbered_list = key.counts_up() && property.content == Content::Words && property.is_unique();
        // Small numbers that do not repeat may be the other ends.
        let is_apart =
            case.kinship == Kinship::None || case.kinship == Kinship::Faint && !property.is_unique();
        key.is_unique() && is_apart && (is_named_so || is_numbered_list)
    }

    /// Whether the rows are like those of a matrix: only numbers after a name, or only 0 and 1, or small counts with zeros
    /// that often agree in the first two columns, as ends do not.
    pub(crate) fn may_be_matrix(&self) -> bool {
        let (head, rest) = (self.head, || (1..self.head.width).map(|column| self.column(column)));
        let are_up_to = |most| {
            head.edges.len() > 2
                && rest().all(|column| column.range().is_some_and(|range| *range.end() <= most))
        };
        let has_names = head.has_header && self.column(0).content == Content::Words;
        let agree = || 4 * Overlap::new(self.column(0), self.column(1)).loops >= self.column(0).cells.len();
        head.width > 3
            && (has_names && head.name(0).is_empty() && rest().all(Column::is_numeric) || are_up_to(1))
            || head.width > 2
                && head.has_header
                && are_up_to(SMALL)
                && rest().all(|column| column.counts.contains_key("0"))
                && agree()
    }

    /// Whether `column` holds further ids for one of the `ends`, as another column does for the other.
    pub(super) fn holds_ids(&self, column: usize, ends: [usize; 2]) -> bool {
        let [source, target, own] = [ends[0], ends[1], column].map(|column| self.column(column));
        let mut others = (0..self.head.width).filter(|other| *other != column && !ends.contains(other));
        others.any(|other| {
            let other = self.column(other);
            (target.mirrors(own) && source.mirrors(other) || source.mirrors(own) && target.mirrors(other))
                && Overlap::new(own, other).kinship == Kinship::Close
        })
    }
}

struct Overlap {
    /// The number of values that stand in both columns.
    shared: usize,
    /// The number of values of the column that has more.
    larger: usize,
    /// The number of rows in which they agree.
    loops: usize,
    kinship: Kinship,
}

impl Overlap {
    fn new(one: &Column<'_>, other: &Column<'_>) -> Overlap {
        let in_both =
            || one.counts.iter().filter_map(|(value, count)| Some(count * other.counts.get(value)?));
        let (rows, shared, larger) =
            (one.cells.len(), in_both().count(), one.counts.len().max(other.counts.len()));
        // Ends seldom agree within a row. Unrelated numbers do so about `chances / rows` times.
        let loops = one.cells.iter().zip(&other.cells).filter(|(a, b)| a == b && !a.is_empty()).count();
        let chances: usize = in_both().sum();
        let faint = if shared > 0 { Kinship::Faint } else { Kinship::None };
        let kinship = match one.range().zip(other.range()) {
            _ if 2 * loops > rows => Kinship::None,
            None if shared > 0 && [one, other].iter().all(|column| column.content == Content::Words) => {
                Kinship::Close
            }
            Some((own, others))
                if one.content != Content::Fractions && other.content != Content::Fractions =>
            {
                let (low, high) = (*own.end().min(others.end()), *own.end().max(others.end()));
                let is_wide = 3 * shared >= larger;
                let pairs = (one.counts.len() * other.counts.len()) as u64;
                let is_sparse = 10 * shared >= larger && low.saturating_mul(shared as u64) >= 8 * pairs;
                let avoids_loops = is_wide && chances >= 4 * rows && 4 * loops * rows <= chances;
                let is_alike = high / 2 <= low && *own.start().max(others.start()) <= low;
                if low <= SMALL {
                    faint
                } else if (shared >= 2 || low >= 100 * pairs) && is_sparse || shared >= 2 && avoids_loops {
                    Kinship::Close
                } else if (is_wide || is_alike) && (loops == 0 || loops * rows > 3 * chances + rows) {
                    Kinship::Fair
                } else {
                    faint
                }
            }
            _ => faint,
        };
        Overlap { shared, larger, loops, kinship }
    }
}
