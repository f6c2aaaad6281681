//! Where the options, the usual names or custom put the ends of the edges, before any doubt.

use super::cells::Row;
use super::decimal::looks_numeric;
use super::head::{Head, picked_column};
use super::header::counts_rows;
use super::vocabulary::{is_index, normalized, usual_weights};
use crate::error::{Fault, ReadErrorKind};
use crate::options::ReadOptions;
use crate::remedy::Remedy;
use crate::{Message, message};

/// What people type between the ends of an edge.
const ARROWS: [&str; 5] = ["->", "--", "<->", "-->", "→"];

pub(super) struct Places {
    /// The columns that the options pick.
    pub(super) picked_ends: [Option<usize>; 2],
    pub(super) picked_weight: Option<usize>,
    pub(super) named_weights: Vec<usize>,
    /// The columns that are left for the ends: no index, no arrow and no weight.
    pub(super) open: Vec<usize>,
    pub(super) ends: [usize; 2],
}

impl Places {
    /// `named` are the columns that have usual names for the ends.
    pub(super) fn find(
        head: &Head<'_>,
        named: Option<[usize; 2]>,
        options: &ReadOptions,
    ) -> Result<Places, Fault> {
        let count = head.column_count();
        let pick = |option| picked_column(&head.names, count, option);
        let picked_ends = [pick(&options.source_column)?, pick(&options.target_column)?];
        let picked_weight =
            if options.unweighted || head.has_dictionaries { None } else { pick(&options.weight)? };
        let named_weights = usual_weights(&head.names);
        let ends = vec![Remedy::SOURCE_COLUMN, Remedy::TARGET_COLUMN];
        let refuse = |message: Message| Err(Fault::new(ReadErrorKind::Malformed, message));
        if let Some(column) = picked_weight
            && picked_ends.contains(&None)
            && named.is_some_and(|ends| ends.contains(&column))
        {
            return refuse(message!(
                "column {} ({}) holds ends of edges, not weights; give {} another, or pick the ends with {}",
                column + 1,
                head.title(column),
                Remedy::WEIGHT,
                ends
            ));
        }
        let is_unpicked =
            |column: &usize| !picked_ends.contains(&Some(*column)) && picked_weight != Some(*column);
        let is_open = |&column: &usize| {
            let first_cell = head.edges.first().and_then(|row| row.get(column));
            is_unpicked(&column)
                && !(head.names.len() > 2 && named_weights.contains(&column))
                && !first_cell.is_some_and(|cell| head.width > 2 && ARROWS.contains(&cell.raw))
        };
        let open = (first_column(head, &named_weights)..).filter(is_open);
        let named =
            if picked_ends[0].is_some() { named.map(|[source, target]| [target, source]) } else { named };
        let mut free = named.into_iter().flatten().filter(is_unpicked).chain(open.clone());
        let source = picked_ends[0].or_else(|| free.next()).unwrap_or(0);
        let target = picked_ends[1].or_else(|| free.find(|&column| column != source)).unwrap_or(1);
        if source == target || [Some(source), Some(target)].contains(&picked_weight) {
            let words =
                "one column is picked twice; the source, the target and the weight each need their own";
            return refuse(words.into());
        }
        if picked_ends == [None; 2]
            && head.has_header
            && [source, target].iter().any(|end| named_weights.contains(end))
            || picked_weight.is_some() && source.max(target) >= count
        {
            return refuse(message!(
                "an edge needs two columns of names beside its weight; add one, or pick them with {}",
                ends
            ));
        }
        let open = open.take_while(|&column| column < count).collect();
        Ok(Places { picked_ends, picked_weight, named_weights, open, ends: [source, target] })
    }

    /// Whether the options leave neither end to be guessed.
    pub(super) fn are_picked(&self) -> bool {
        !self.picked_ends.contains(&None)
    }
}

/// The first column that is neither empty nor an index of the rows, as pandas and R write one.
fn first_column(head: &Head<'_>, named_weights: &[usize]) -> usize {
    let filled = head.edges.iter().filter_map(|row| row.iter().position(|cell| !cell.raw.is_empty()));
    let first = filled.min().unwrap_or(0);
    let name = head.names.get(first).map(|cell| cell.raw);
    // Counting up, `0,5,7` may be an edge with its weight, and `0,a,b` may not.
    let has_two_words = |row: &Row<'_>| {
        row.get(first + 1..first + 3).is_some_and(|names| names.iter().all(|cell| !looks_numeric(cell.raw)))
    };
    let is_index = name.is_some_and(is_index) && named_weights != [first + 2]
        || name.is_some_and(|name| normalized(name) == "id") && named_weights == [first + 3]
        || counts_rows(&head.edges, first) && head.edges.iter().all(has_two_words);
    first + usize::from(head.width >= first + 3 && is_index)
}
