//! Cytoscape's simple interaction format: a source, the kind of interaction, and any number of targets.
//!
//! A name alone is a vertex. If the file has a tab, tabs delimit, and names may hold spaces.

use super::draft::{Draft, missing_weight};
use super::rule::{TOP_ROWS, is_among};
use super::table::cells::Cell;
use super::table::decimal::looks_numeric;
use super::table::names::{normalized, pairs};
use super::text::lines;
use super::weights::WeightChoice;
use crate::error::Fault;
use crate::message;
use crate::quoted::Quoted;
use crate::remedy::Remedy;

/// The kinds of interaction that Cytoscape's manual and Pathway Commons name.
const KINDS: &str = "pp pd pr rc cr gl pm mp interacts interacts-with in-complex-with neighbor-of \
    controls-state-change-of controls-expression-of controls-phosphorylation-of controls-transport-of \
    controls-production-of controls-transport-of-chemical consumption-controlled-by catalysis-precedes \
    chemical-affects reacts-with used-to-produce";

/// What a header calls the column of the kinds.
const KIND_NAMES: &str = "interaction interactiontype type edgetype relation relationship relationshiptype";

/// The cells of each line that is no comment, up to the table of nodes that Pathway Commons appends.
fn rows(text: &str, has_tabs: bool) -> impl Iterator<Item = Vec<&str>> {
    let content = lines(text).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("# "));
    let cells = move |line| {
        str::split(line, if has_tabs { '\t' } else { ' ' })
            .map(str::trim)
            .filter(|cell| has_tabs || !cell.is_empty())
            .collect()
    };
    content.map(cells).take_while(|row: &Vec<_>| !row.starts_with(&["PARTICIPANT", "PARTICIPANT_TYPE"]))
}

/// The format has no header, but tables that are saved as SIF keep theirs.
fn is_header(row: &[&str]) -> bool {
    matches!(*row, [source, kind, target, ..] if is_among(&normalized(kind), KIND_NAMES) && !pairs(&[source, target].map(Cell::bare)).is_empty())
}

/// Whether the first lines have only the usual kinds of interaction between two names, or Pathway Commons' header.
pub(super) fn has_its_shape(text: &str) -> bool {
    let has_tabs = lines(text).take(TOP_ROWS).any(|line| line.contains('\t'));
    let top = Vec::from_iter(rows(text, has_tabs).take(TOP_ROWS).filter(|row| row.len() > 1));
    // `Ada pp 3` is a weighted edge.
    let ends_in_weight = |row: &Vec<&str>| matches!(row[..], [source, _, last] if !looks_numeric(source) && looks_numeric(last));
    text.starts_with("PARTICIPANT_A\tINTERACTION_TYPE")
        || top.iter().all(|row| row.len() > 2 && is_among(&row[1].replace(' ', "-"), KINDS))
            && !top.iter().all(ends_in_weight)
}

pub(super) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let has_tabs = text.contains('\t');
    // An edge from `node1` to `node2` may be of the kind `interaction`, but then others are too.
    let recurs =
        |kind: &str| rows(text, has_tabs).skip(1).take(TOP_ROWS).any(|row| row.get(1) == Some(&kind));
    let mut rows = rows(text, has_tabs).peekable();
    let header = rows
        .next_if(|first| draft.options.header.unwrap_or_else(|| is_header(first) && !recurs(first[1])))
        .unwrap_or_default();
    // What a header names after the target is no further target.
    let (has_columns, mut weight_column) = (header.len() > 3, None);
    if has_columns {
        let (mut choice, first) =
            (WeightChoice::new(draft.options), rows.peek().map_or(&[][..], |first| first));
        for (column, name) in header.iter().enumerate().skip(3) {
            let is_amount = choice.wants(name) || first.get(column).is_some_and(|cell| looks_numeric(cell));
            weight_column = (is_amount && choice.offer(name).is_some()).then_some(column).or(weight_column);
        }
        choice.finish(draft)?;
    } else {
        draft.refuse_weight_name("SIF")?;
    }
    draft.guess_if(!header.is_empty(), "a header");
    for row in rows {
        let mut cells = row
            .iter()
            .copied()
            .take(if has_columns { 3 } else { usize::MAX })
            .filter(|cell| !cell.is_empty());
        let Some(source) = cells.next() else { continue };
        let (kind, mut targets) = (cells.next(), cells.peekable());
        if let Some(kind) = kind.filter(|_| targets.peek().is_none()) {
            let message = message!(
                "a SIF line has a source, the kind of interaction and targets, but none follows {}; \
                 add it, or pass {} for an edge a line",
                Quoted(kind),
                Remedy::FORMAT.to("edgelist")
            );
            return Err(Fault::malformed(kind, message));
        }
        let from = draft.names.intern(source);
        for target in targets {
            let to = draft.names.intern(target);
            let weight = weight_column.map(|column| row.get(column).ok_or_else(|| missing_weight(source)));
            draft.add_edge(from, to, weight.map_or(Ok(None), |word| draft.weight(word?))?);
        }
    }
    Ok(())
}
