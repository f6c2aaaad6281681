//! Which columns hold the ends and the weights. Each column is accounted for, or the table is refused.

use std::cmp::Reverse;

use super::column::{Column, Content};
use super::head::Head;
use super::names::{Pair, is_id, is_index, is_time, normalized, pairs, picked_column, weight_rank};
use crate::error::{Fault, ReadErrorKind};
use crate::options::ReadOptions;
use crate::read::rule::{ARROWS, COMPARED_COLUMNS, FEWEST_ROWS, JUDGED_COLUMNS, LEAST_TELLING_NUMBER};
use crate::remedy::Remedy;

/// A refusal offers so many pairs of columns.
const OFFERED_PAIRS: usize = 3;

pub(super) struct Roles {
    pub(super) ends: [usize; 2],
    pub(super) weight: Option<usize>,
    /// The other columns of numbers that could be picked for the weights.
    pub(super) spare: Vec<usize>,
    /// Those of them that are left unread only because they seem constant.
    pub(super) constants: Vec<usize>,
}

/// `is_fixed` says that the format puts the ends and the weight first, as KONECT does.
pub(super) fn assign(head: &Head<'_>, options: &ReadOptions, is_fixed: bool) -> Result<Roles, Fault> {
    let pick = |option| picked_column(&head.names, head.width, option);
    let picked = [pick(&options.source_column)?, pick(&options.target_column)?];
    let reads_weights = !options.unweighted && !head.has_dictionaries;
    let picked_weight = if reads_weights { pick(&options.weight)? } else { None };
    let judge = Judge::new(head, picked_weight);
    let ends = match picked {
        [Some(source), Some(target)] => [source, target],
        _ if head.names.len() == 1 => {
            let message = "a table needs two columns for the ends of the edges; add them";
            return Err(Fault::new(ReadErrorKind::Malformed, message));
        }
        [None, None] if is_fixed || head.has_dictionaries || head.width < 2 => [0, 1],
        [None, None] => judge.ends()?,
        _ => judge.ends_with(picked)?,
    };
    if ends[0] == ends[1] || picked_weight.is_some_and(|column| ends.contains(&column)) {
        let column = head.titles(&[picked_weight.filter(|column| ends.contains(column)).unwrap_or(ends[0])]);
        let message =
            format!("{column} is taken twice; the source, the target and the weight each need their own");
        return Err(Fault::new(ReadErrorKind::Malformed, message));
    }
    let is_spare = |column: &usize| !ends.contains(column) && head.column(*column).is_numeric();
    let spare =
        Vec::from_iter(judge.columns().filter(is_spare).filter(|&column| !judge.is_row_index(column)));
    let weight = match picked_weight {
        _ if !reads_weights => None,
        None if is_fixed => Some(2),
        None => judge.weight(ends)?,
        picked => picked,
    };
    let mut constants = Vec::new();
    if reads_weights && weight.is_none() {
        let left = spare.iter().filter(|&&column| !judge.is_id_or_time(column));
        let varying: Vec<_>;
        (constants, varying) = left.partition(|&&column| head.column(column).is_constant());
        if !varying.is_empty() {
            return Err(weight_doubt(head, &varying, "may or may not hold the weights"));
        }
    }
    let spare = spare.into_iter().filter(|&column| Some(column) != weight).collect();
    Ok(Roles { ends, weight, spare, constants })
}

/// The refusal of some `columns` of numbers. Of many, it offers the first and the last, which is often their sum.
pub(super) fn weight_doubt(head: &Head<'_>, columns: &[usize], doubt: &str) -> Fault {
    let offered = columns.iter().take(1).chain(columns[1..].last()).map(|&column| Remedy::WEIGHT.at(column));
    let choices = offered.chain([Remedy::UNWEIGHTED]).map(|remedy| vec![remedy]);
    Fault::doubt(format!("{} {doubt}", head.titles(columns)), choices)
}

struct Judge<'j, 'a> {
    head: &'j Head<'a>,
    /// The columns with a listed name for a weight.
    named_weights: Vec<usize>,
    /// The columns that are not accounted for before the ends are sought.
    open: Vec<usize>,
}

impl<'j, 'a> Judge<'j, 'a> {
    fn new(head: &'j Head<'a>, picked_weight: Option<usize>) -> Self {
        let mut judge = Judge { head, named_weights: Vec::new(), open: Vec::new() };
        judge.named_weights =
            judge.columns().filter(|&column| weight_rank(head.name(column)).is_some()).collect();
        let is_open = |&column: &usize| {
            let values = head.column(column);
            let is_aside = values.content == Content::Dates
                || values.content == Content::Empty
                    && (head.name(column).is_empty() || !head.sample.is_empty())
                || is_time(head.name(column)) && head.width > 2 + judge.named_weights.len()
                || judge.is_row_index(column)
                || values.values.iter().all(|value| ARROWS.contains(value)) && values.is_constant()
                || column > 2 && head.names.is_empty() && values.holds_times();
            Some(column) != picked_weight
                && !judge.named_weights.contains(&column)
                && !(is_aside && head.width > 2)
        };
        let mut open = Vec::from_iter(judge.columns().filter(is_open));
        // A remark that is the same in every row says nothing.
        let is_remark = |column: &usize| {
            head.column(*column).content == Content::Text && head.column(*column).is_constant()
        };
        while open.len() > 2 && head.sample.len() >= FEWEST_ROWS && open.last().is_some_and(is_remark) {
            open.pop();
        }
        Judge { open, ..judge }
    }

    fn columns(&self) -> std::ops::Range<usize> {
        0..self.head.width.min(JUDGED_COLUMNS)
    }

    /// Whether `column` is the index that pandas and R put before the others.
    fn is_row_index(&self, column: usize) -> bool {
        column == 0 && self.head.width > 2 && self.head.names.first().is_some_and(|name| is_index(name.raw))
    }

    fn is_id_or_time(&self, column: usize) -> bool {
        let (name, values) = (self.head.name(column), self.head.column(column));
        is_id(name) || is_time(name) || values.holds_times() || column == 0 && values.counts_rows()
    }

    /// The pairs of open columns that share values, those that share the greatest part first.
    fn sharing(&self) -> Vec<[usize; 2]> {
        let column = |at| self.head.column(at);
        let open = Vec::from_iter(
            self.open.iter().copied().filter(|&at| column(at).may_hold_ends()).take(COMPARED_COLUMNS),
        );
        let all = open
            .iter()
            .enumerate()
            .flat_map(|(at, &one)| open[at + 1..].iter().map(move |&other| [one, other]));
        let mut pairs = Vec::from_iter(all.filter(|&[one, other]| column(one).shared(column(other)) > 0));
        pairs.sort_by_cached_key(|&[one, other]| {
            let [one, other] = [one, other].map(column);
            Reverse(one.shared(other).pow(2) * 1000 / one.values.len().max(other.values.len()))
        });
        pairs
    }

    fn is_text(&self, ends: &[usize; 2]) -> bool {
        ends.iter().all(|&end| self.head.column(end).content == Content::Text)
    }

    fn ends(&self) -> Result<[usize; 2], Fault> {
        let (head, named) = (self.head, pairs(&self.head.names));
        if let Some(pair) = named.iter().find(|pair| pair.is_bare && pair.words == ["source", "target"]) {
            return Ok(pair.ends);
        } else if let Some(ends) = self.named_ends(&named)? {
            return Ok(ends);
        } else if self.may_be_matrix() {
            return Err(self.doubt("this may be a matrix, an edge list, or a table of vertices"));
        }
        let is_fit = |ends: [usize; 2]| {
            ends.iter().all(|&end| !matches!(head.column(end).content, Content::Dates | Content::Fractions))
        };
        match self.open[..] {
            [source, target] if is_fit([source, target]) || !named.is_empty() => return Ok([source, target]),
            [source, target, last]
                if is_fit([source, target]) && head.column(last).is_numeric() && !is_id(head.name(last)) =>
            {
                return self.first_two([source, target, last]);
            }
            [] | [_] => {
                return Err(
                    self.doubt("an edge needs two columns of names, beside any weight, index or date")
                );
            }
            _ => {}
        }
        // Two columns of yes and no share values too, but have fewer of them than the vertices' column.
        let is_richest = |ends: [usize; 2]| {
            let count = ends.map(|end| head.column(end).values.len()).into_iter().max().unwrap_or(0);
            let others = self.open.iter().map(|&column| head.column(column));
            others
                .filter(|other| other.content == Content::Text && other.has_repeats())
                .all(|other| other.values.len() <= count)
        };
        match self.sharing()[..] {
            [ends] if (self.is_text(&ends) || ends == self.open[..2]) && is_richest(ends) => Ok(ends),
            _ => Err(self.doubt("it is not clear which columns hold the ends of the edges")),
        }
    }

    /// The one pair of `named` columns that is left beside periods, amounts, and names that only extend it.
    fn named_ends(&self, named: &[Pair]) -> Result<Option<[usize; 2]>, Fault> {
        let head = self.head;
        let is_other = |pair: &&Pair| {
            let columns = pair.ends.map(|end| head.column(end));
            let may_be_period =
                ["from", "start"].contains(&pair.words[0]) && (self.open.len() > 2 || named.len() > 1);
            columns.iter().any(|column| matches!(column.content, Content::Dates | Content::Fractions))
                || may_be_period && columns.iter().all(|column| column.holds_times())
        };
        let named = Vec::from_iter(named.iter().filter(|pair| !is_other(pair)));
        let mut rivals = Vec::from_iter(named.iter().map(|pair| pair.ends));
        if !rivals.is_empty() && !rivals.iter().any(|ends| self.is_text(ends)) {
            rivals.extend(self.sharing().into_iter().filter(|ends| self.is_text(ends)));
        }
        let name = |column: usize| normalized(head.names[column].raw);
        let extends = |long: &[usize; 2], short: &[usize; 2]| {
            (0..2).all(|end| {
                name(short[end]).len() > 1
                    && name(long[end]).len() > name(short[end]).len()
                    && name(long[end]).contains(&name(short[end]))
            })
        };
        let left =
            Vec::from_iter(rivals.iter().filter(|ends| !rivals.iter().any(|other| extends(ends, other))));
        match left[..] {
            [] => Ok(None),
            [ends]
                if named.iter().any(|pair| pair.ends == *ends && pair.is_bare) || !self.has_key_to(*ends) =>
            {
                Ok(Some(*ends))
            }
            _ => Err(self.doubt("more than two columns may hold the ends of the edges")),
        }
    }

    /// Whether another column has a vertex of these `ends` in each row, as in `name,friend1,friend2`.
    fn has_key_to(&self, ends: [usize; 2]) -> bool {
        let is_key = |column: &usize| {
            let values = self.head.column(*column);
            let known = values
                .values
                .iter()
                .filter(|value| ends.iter().any(|&end| self.head.column(end).values.contains(*value)));
            // A column that numbers the edges has many a vertex's number by chance.
            let tenths = if values.counts_rows() { 9 } else { 5 };
            !ends.contains(column)
                && !values.has_repeats()
                && values.values.len() > FEWEST_ROWS
                && 10 * known.count() > tenths * values.values.len()
        };
        self.open.iter().any(is_key) || self.is_row_index(0) && self.may_be_matrix()
    }

    /// Whether each row has a name of its own and then only numbers, none of them named as the weight.
    fn may_be_matrix(&self) -> bool {
        let (head, first) = (self.head, self.head.column(0));
        head.width > 2
            && !head.names.is_empty()
            && self.named_weights.is_empty()
            && first.content == Content::Text
            && !first.has_repeats()
            && self.columns().skip(1).all(|column| head.column(column).content != Content::Text)
    }

    /// The first two of three `columns`, unless the last two are alike, and the first is more like a layer, a time
    /// or a row's number.
    fn first_two(&self, columns: [usize; 3]) -> Result<[usize; 2], Fault> {
        let [first, second, third] = columns.map(|column| self.head.column(column));
        let are_alike = |one: &Column<'_>, other: &Column<'_>| {
            one.greatest()
                .zip(other.greatest())
                .is_some_and(|(one, other)| one.max(other) / 2 <= one.min(other))
        };
        let is_lead = if columns.iter().any(|&column| !self.head.name(column).is_empty()) {
            are_alike(second, third) && self.sharing().first() == Some(&[columns[1], columns[2]])
        } else {
            let has_alike_ends = are_alike(second, third)
                && second.greatest() >= Some(LEAST_TELLING_NUMBER)
                && !second.counts_rows();
            self.head.sample.len() >= FEWEST_ROWS
                && (first.holds_times() && !second.holds_times()
                    || first.counts_rows() && second.content == Content::Text
                    || has_alike_ends && (first.counts_rows() || !are_alike(first, second)))
        };
        match is_lead {
            true => Err(self
                .doubt("the first column may hold ends, or number rows, layers or times, or list vertices")),
            false => Ok([columns[0], columns[1]]),
        }
    }

    /// The ends, of which the options pick one. The other is its partner by name, or the only other column.
    fn ends_with(&self, picked: [Option<usize>; 2]) -> Result<[usize; 2], Fault> {
        let own = picked[0].or(picked[1]).unwrap_or_default();
        let partner = |ends: [usize; 2]| ends.contains(&own).then(|| ends[0] + ends[1] - own);
        let others = Vec::from_iter(self.open.iter().copied().filter(|&column| column != own));
        let only = if let [only] = others[..] { Some(only) } else { self.ends().ok().and_then(partner) };
        let remedy = if picked[0].is_some() { Remedy::TARGET_COLUMN } else { Remedy::SOURCE_COLUMN };
        let choices = others.iter().take(OFFERED_PAIRS).map(|&column| vec![remedy.clone().at(column)]);
        let other = pairs(&self.head.names).iter().find_map(|pair| partner(pair.ends)).or(only);
        let other = other
            .ok_or_else(|| Fault::doubt("it is not clear which column holds the other ends", choices))?;
        Ok(picked.map(|end| end.unwrap_or(other)))
    }

    /// The refusal of the ends, with the named pairs, those that share values, the first two columns, and a matrix.
    fn doubt(&self, cause: &str) -> Fault {
        let named = pairs(&self.head.names).into_iter().map(|pair| pair.ends);
        // Of many columns of numbers beside a name for each row, the first two are no likelier ends than others.
        let first = self.open.first_chunk().copied().unwrap_or([0, 1]);
        let first =
            Some(first).filter(|first| first[0] == 0 || self.head.width == 3 || !self.may_be_matrix());
        let (mut choices, sharing) =
            (Vec::new(), if self.may_be_matrix() { Vec::new() } else { self.sharing() });
        if self.may_be_matrix() || self.head.width > 2 && self.head.sample.len() <= self.head.width + 1 {
            choices.push(vec![Remedy::FORMAT.to("matrix")]);
        }
        if self.may_be_matrix()
            || self.columns().skip(1).all(|column| self.head.column(column).values.contains("0"))
        {
            choices.push(vec![Remedy::FORMAT.to("matrix"), Remedy::TWO_MODE]);
        }
        for ends in named.chain(sharing).take(OFFERED_PAIRS).chain(first).map(Remedy::ends) {
            choices.extend((!choices.contains(&ends)).then_some(ends));
        }
        Fault::doubt(cause, choices)
    }

    fn weight(&self, ends: [usize; 2]) -> Result<Option<usize>, Fault> {
        let head = self.head;
        let mut named =
            Vec::from_iter(self.named_weights.iter().copied().filter(|column| !ends.contains(column)));
        if named.iter().any(|&column| weight_rank(head.name(column)) == Some(0)) {
            named.retain(|&column| weight_rank(head.name(column)) == Some(0));
        }
        let last = ends[0].max(ends[1]);
        let others = Vec::from_iter(self.open.iter().copied().filter(|column| !ends.contains(column)));
        match (&named[..], &others[..]) {
            (&[only], _) => Ok(Some(only)),
            ([_, _, ..], _) => Err(weight_doubt(head, &named, "may each hold the weights")),
            // A plain list may give a weight only where it is not 1.
            (_, []) if head.names.is_empty() && head.width == last + 1 => Ok(Some(last + 1)),
            (_, &[third])
                if third > last && head.name(third).is_empty() && head.column(third).has_numbers() =>
            {
                match head.column(third).holds_times() {
                    true => Err(weight_doubt(head, &[third], "may hold weights, or dates or times")),
                    false => Ok(Some(third)),
                }
            }
            _ => Ok(None),
        }
    }
}
