//! Reading one row of a table as an edge, and holding it to what the first rows showed.

use std::borrow::Cow;

use predom_graph::Weight;

use super::cells::Cell;
use super::column::is_date;
use super::decimal::{Decimals, looks_numeric};
use super::dictionary;
use super::head::Head;
use super::roles::Roles;
use crate::choices::Delimiter;
use crate::error::{Fault, ReadErrorKind};
use crate::formula::TREE_COLUMNS;
use crate::formula::without_guard;
use crate::message;
use crate::options::ReadOptions;
use crate::quoted::Quoted;
use crate::read::draft::{bad_weight, missing_weight};
use crate::remedy::Remedy;

pub(super) const SPLIT_NAME_MEND: &str =
    "a name with a space or the delimiter in it needs quotes, or another delimiter";

/// What stands before the names of the two sides of a two-mode network.
pub(super) const SIDES: [&str; 2] = ["L", "R"];

pub(super) struct Layout<'a> {
    pub(super) head: &'a Head<'a>,
    pub(super) roles: &'a Roles,
    pub(super) options: &'a ReadOptions,
    pub(super) delimiter: Delimiter,
    pub(super) decimals: &'a Decimals<'a>,
    /// The key of the weights in networkx's dictionaries.
    pub(super) attribute: Option<String>,
    /// KONECT's rows may have further cells or not.
    pub(super) is_konect: bool,
    pub(super) is_two_mode: bool,
}

/// A [`Layout`] with what follows from it for every row.
pub(super) struct RowReader<'a> {
    pub(super) layout: Layout<'a>,
    /// Whether this is a cut tree as it is exported, with a guard on names that look like formulas.
    is_exported_tree: bool,
    /// Whether nothing vouches for the columns, so that text after the ends may be the rest of a name.
    may_split_names: bool,
    /// Whether any of the first edges has a cell in the weight column.
    starts_with_weights: bool,
}

impl<'a> RowReader<'a> {
    pub(super) fn new(layout: Layout<'a>) -> RowReader<'a> {
        let Layout { head, roles, .. } = layout;
        let is_filled = |column| {
            head.edges.iter().any(|row| row.get(column).is_some_and(|cell: &Cell<'_>| !cell.raw.is_empty()))
        };
        RowReader {
            is_exported_tree: head.header().iter().map(|cell| cell.raw).eq(TREE_COLUMNS),
            may_split_names: head.names.is_empty() && !head.has_dictionaries && !roles.are_picked,
            starts_with_weights: roles.weight.is_some_and(is_filled),
            layout,
        }
    }

    /// Whether a row is just its two ends, or those and one cell that is the weight or is unread.
    pub(super) fn is_plain(&self) -> bool {
        let Layout { head, roles, is_two_mode, .. } = self.layout;
        let has_rest = match head.width {
            2 => !self.starts_with_weights,
            3 => roles.weight.is_none_or(|column| column == 2),
            _ => false,
        };
        has_rest
            && roles.ends == [0, 1]
            && !head.has_dictionaries
            && !is_two_mode
            && [0, head.width].contains(&head.header().len())
    }

    /// The name of the source, or for `end` 1 of the target.
    #[inline]
    pub(super) fn name<'t>(&self, cells: &[Cell<'t>], end: usize) -> Result<Cow<'t, str>, Fault> {
        let column = self.layout.roles.ends[end];
        match cells.get(column).filter(|cell| !cell.raw.is_empty()) {
            Some(cell) if self.layout.is_two_mode => Ok([SIDES[end], &cell.text()].concat().into()),
            Some(&cell) if self.is_exported_tree => Ok(Cell { raw: without_guard(cell.raw), ..cell }.text()),
            Some(cell) => Ok(cell.text()),
            None => Err(self.missing_name(cells, column)),
        }
    }

    #[inline]
    pub(super) fn weight(&self, cells: &[Cell<'_>]) -> Result<Option<Weight>, Fault> {
        if self.layout.head.has_dictionaries {
            return self.weight_in_dictionary(cells);
        }
        self.check_width(cells)?;
        self.weight_in_column(cells).map_err(|fault| self.split_name(cells).unwrap_or(fault))
    }

    /// Text after the ends that is left unread, and may be the rest of a name.
    #[inline]
    pub(super) fn unread_text<'t>(&self, cells: &[Cell<'t>]) -> Option<&'t str> {
        if !(self.layout.options.unweighted && self.may_split_names) {
            return None;
        }
        let [source, target] = self.layout.roles.ends;
        let mut rest = cells.iter().skip(source.max(target) + 1).map(|cell| cell.raw);
        rest.find(|raw| !raw.is_empty() && !looks_numeric(raw) && !is_date(raw))
    }

    #[cold]
    fn missing_name(&self, cells: &[Cell<'_>], column: usize) -> Fault {
        let message = message!(
            "an edge needs two names, but split at each {} this row has none in column {}; \
             mend or remove the row, or name another {}",
            self.layout.delimiter,
            column + 1,
            Remedy::DELIMITER
        );
        Fault::malformed(cells[0].raw, message)
    }

    /// The fault of a row that has text where only its place suggested a weight. To advise
    /// `--unweighted` alone would lead to a graph of half names.
    #[cold]
    fn split_name(&self, cells: &[Cell<'_>]) -> Option<Fault> {
        let Layout { head, roles, options, delimiter, .. } = self.layout;
        let column = roles.weight.filter(|_| self.may_split_names && options.weight.is_none())?;
        let word =
            cells.get(column).map(|cell| cell.raw).filter(|raw| !raw.is_empty() && !looks_numeric(raw))?;
        let message = message!(
            "split at each {delimiter} this row has {} in column {}, which is not a number for a weight; \
             {SPLIT_NAME_MEND}; if the names are whole, pass {}; {}",
            Quoted(word),
            column + 1,
            Remedy::ends(roles.ends, true),
            head.excerpt()
        );
        Some(Fault::new(ReadErrorKind::Weight, message).at(word))
    }

    /// A row of another width than the rest may have a delimiter inside a name or a number.
    #[inline]
    fn check_width(&self, cells: &[Cell<'_>]) -> Result<(), Fault> {
        let Layout { head, roles, delimiter, is_konect, .. } = self.layout;
        let expected = if head.has_header { head.names.len() } else { head.width };
        // With no header to go by, a weight right after the ends may still come and go.
        let weight_column = roles.ends[0].max(roles.ends[1]) + 1;
        if cells.len() == expected
            || is_konect
            || cells.get(expected..).is_some_and(|extra| extra.iter().all(|cell| cell.raw.is_empty()))
            || cells.len() < expected && (delimiter != Delimiter::SPACE || head.has_header)
            || !head.has_header
                && cells.len().max(expected) == weight_column + 1
                && cells.get(weight_column).is_none_or(|cell| looks_numeric(cell.raw))
        {
            return Ok(());
        }
        let message = message!(
            "split at each {delimiter} this row has {} cells where {expected} are expected; \
             put quotes round a name or number with that sign in it, or name another {} or {}",
            cells.len(),
            Remedy::DELIMITER,
            Remedy::FORMAT
        );
        Err(Fault::malformed(cells[0].raw, message))
    }

    #[inline]
    fn weight_in_column(&self, cells: &[Cell<'_>]) -> Result<Option<Weight>, Fault> {
        let Layout { head, roles, delimiter, decimals, .. } = self.layout;
        let Some(column) = roles.weight else { return Ok(None) };
        match cells.get(column).filter(|cell| !cell.raw.is_empty()) {
            Some(cell) => decimals.weight(cell.raw).map(Some),
            // A column that is empty from the start is unused, and a plain list may leave a 1 out.
            // Elsewhere an empty cell is how a data frame writes NaN.
            None if !self.starts_with_weights || !head.has_header && delimiter == Delimiter::SPACE => {
                Ok(None)
            }
            None => Err(missing_weight(cells[0].raw)),
        }
    }

    fn weight_in_dictionary(&self, cells: &[Cell<'_>]) -> Result<Option<Weight>, Fault> {
        let Some(cell) = cells.get(2) else { return Ok(None) };
        let entries = dictionary::entries(cell.raw).filter(|_| cells.len() == 3).ok_or_else(|| {
            let message = format!(
                "expected attributes like {{'weight': 1}}, not {}; a name with a space needs quotes",
                Quoted(cell.raw)
            );
            Fault::malformed(cell.raw, message)
        })?;
        let entry = entries.into_iter().find(|&(key, _)| Some(key) == self.layout.attribute.as_deref());
        entry.map(|(_, word)| word.parse().map_err(|error| bad_weight(word, error).at(word))).transpose()
    }
}
