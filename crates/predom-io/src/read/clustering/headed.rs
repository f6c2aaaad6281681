//! Clusters as a script prints them: `Community 1: a, b, c`, with or without brackets round the members.

use std::borrow::Cow;

use super::known::Known;
use super::labels::Labels;
use super::members::listed;
use super::{json, printed};
use crate::error::Fault;
use crate::read::json::Json;
use crate::read::rule::TOP_ROWS;
use crate::read::text::content_lines;

/// The label on a `line`, and its members.
fn split<'a>(line: &'a str, known: Known<'_>) -> Option<(&'a str, Vec<Cow<'a, str>>)> {
    // A colon with no space after it may be part of a name.
    let starts_with_vertex = line.split([' ', '\t', ',', ';']).next().is_some_and(|word| known.has(word));
    let ends_label =
        |at: &usize| line[at + 1..].chars().next().is_none_or(|c| c.is_whitespace() || "[{(".contains(c));
    let colons = || line.match_indices(':').map(|(at, _)| at);
    let at = colons().find(ends_label).or_else(|| colons().next().filter(|_| !starts_with_vertex))?;
    let (label, rest) = (line[..at].trim(), line[at + 1..].trim());
    let printed = |text: &str| {
        let items = json::items(Json::of(text).ok().filter(|_| text.trim_start().starts_with('['))?).ok()?;
        items
            .into_iter()
            .map(|item| Some(Cow::Owned(item.text().ok()?.into_owned())))
            .collect::<Option<Vec<_>>>()
    };
    // Only names in quotes, or calls such as `np.int64(7)`, need more than to be split.
    let members = match rest
        .contains(['\'', '"', '('])
        .then(|| printed(printed::as_json(rest).as_deref().unwrap_or(rest)))
        .flatten()
    {
        _ if known.has(rest) => vec![rest.into()],
        Some(members) => members,
        None => listed(rest, known).map(Cow::from).collect(),
    };
    Some((label, members))
}

/// The lines below any title.
fn lines<'a>(text: &'a str, known: Known<'_>) -> impl Iterator<Item = &'a str> {
    let is_title = move |line: &str| {
        split(line, known).is_none_or(|(_, members)| members.is_empty())
            && !listed(line, known).any(|word| known.has(word))
    };
    content_lines(text)
        .enumerate()
        .skip_while(move |&(at, line)| at == 0 && is_title(line))
        .map(|(_, line)| line)
}

/// Whether each of the first lines has a label and a colon, and after those stand more vertices than there are lines.
pub(super) fn is_list(text: &str, known: Known<'_>) -> bool {
    let Some(top) =
        lines(text, known).take(TOP_ROWS).map(|line| split(line, known)).collect::<Option<Vec<_>>>()
    else {
        return false;
    };
    let vertices = top.iter().flat_map(|(_, members)| members).filter(|member| known.may_have(member));
    !known.has_picks()
        && (vertices.clone().count() > top.len()
            || vertices.count() == top.len().max(1) && !known.has(top[0].0))
}

pub(super) fn parse(labels: &mut Labels<'_>) -> Result<(), Fault> {
    labels.are_members = true;
    for line in lines(labels.text, labels.known) {
        let lack = || Fault::malformed(line, "each line has a label, a colon and the members; mend this one");
        let (label, members) = split(line, labels.known).ok_or_else(lack)?;
        members.into_iter().try_for_each(|member| labels.push(Some(member), label, line))?;
    }
    Ok(())
}
