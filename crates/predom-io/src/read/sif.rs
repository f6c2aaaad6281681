//! Cytoscape's simple interaction format: a source, the kind of interaction, and any number of targets.
//!
//! A name alone is a vertex. If the file has a tab, tabs delimit, and names may hold spaces.

use super::attributes::WeightChoice;
use super::draft::{Draft, missing_weight};
use super::table::decimal::looks_numeric;
use super::text::lines;
use crate::error::Fault;
use crate::message;
use crate::quoted::Quoted;
use crate::remedy::Remedy;

/// The kinds of interaction that Cytoscape's manual and Pathway Commons name.
const KINDS: &str = "pp pd pr rc cr gl pm mp interacts interacts-with in-complex-with neighbor-of \
    controls-state-change-of controls-expression-of controls-phosphorylation-of controls-transport-of \
    controls-production-of controls-transport-of-chemical consumption-controlled-by catalysis-precedes \
    chemical-affects reacts-with used-to-produce";

/// How many lines have to show those kinds.
const SAMPLE_SIZE: usize = 100;

/// The cells of each line that is no comment, empty ones too.
fn full_rows(text: &str, has_tabs: bool) -> impl Iterator<Item = impl Iterator<Item = &str>> {
    let separator = if has_tabs { '\t' } else { ' ' };
    let content = lines(text).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("# "));
    content.map(move |line| {
        line.split(separator).map(str::trim).filter(move |cell| has_tabs || !cell.is_empty())
    })
}

fn rows(text: &str, has_tabs: bool) -> impl Iterator<Item = impl Iterator<Item = &str>> {
    full_rows(text, has_tabs).map(|cells| cells.filter(|cell| !cell.is_empty()))
}

/// Whether the first lines have only the usual kinds of interaction, between two names.
pub(super) fn has_its_shape(text: &str) -> bool {
    let has_tabs = lines(text).take(SAMPLE_SIZE).any(|line| line.contains('\t'));
    let mut kinds =
        rows(text, has_tabs).take(SAMPLE_SIZE).filter_map(|mut cells| Some((cells.nth(1)?, cells.next())));
    let is_usual = |(kind, target): (&str, Option<&str>)| {
        target.is_some() && KINDS.split(' ').any(|usual| usual == kind.replace(' ', "-"))
    };
    // `Ada pp 3` is a weighted edge.
    let ends_in_weight = |cells: Vec<&str>| matches!(cells[..], [source, _, last] if !looks_numeric(source) && looks_numeric(last));
    kinds.next().is_some_and(is_usual)
        && kinds.all(is_usual)
        && !rows(text, has_tabs).take(SAMPLE_SIZE).map(Vec::from_iter).all(ends_in_weight)
}

pub(super) fn parse(text: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let mut rows = full_rows(text, text.contains('\t')).map(Vec::from_iter).peekable();
    let header = rows.next_if(|first| draft.options.header.unwrap_or(is_header(first))).unwrap_or_default();
    // What a header names after the target is no further target.
    let (has_columns, mut weight_column) = (header.len() > 3, None);
    if has_columns {
        let mut choice = WeightChoice::new(draft.options);
        let rest = rows.peek().map_or(&[][..], |first| first);
        for (column, name) in header.iter().enumerate().skip(3) {
            let is_amount = choice.wants(name) || rest.get(column).is_some_and(|cell| looks_numeric(cell));
            weight_column = (is_amount && choice.offer(name).is_some()).then_some(column).or(weight_column);
        }
        choice.finish(draft)?;
    } else {
        draft.refuse_weight_name("SIF")?;
    }
    if !header.is_empty() {
        draft.guess("a header");
    }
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
        let from = draft.names.try_intern(source)?;
        for target in targets {
            let to = draft.names.try_intern(target)?;
            let weight = weight_column.map(|column| row.get(column).ok_or_else(|| missing_weight(source)));
            draft.add_edge(from, to, weight.map_or(Ok(None), |word| draft.weight(word?))?);
        }
    }
    Ok(())
}

/// The format has no header, but tables that are saved as SIF keep theirs.
fn is_header(row: &[&str]) -> bool {
    let [source, kind, ..] = row else { return false };
    let starts =
        |name: &str, starts: &[&str]| starts.iter().any(|start| name.to_lowercase().starts_with(start));
    starts(source, &["source", "from", "node1", "participant_a"])
        && starts(kind, &["interaction", "type", "relation"])
}
