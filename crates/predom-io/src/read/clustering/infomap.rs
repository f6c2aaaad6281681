//! Infomap's `.tree`, `.ftree` and `.csv`, with lines like `2:1:3 0.04 "Ada" 17`: a path of modules, a flow, a name and an id.

use super::labels::Labels;
use crate::error::Fault;
use crate::read::draft::Draft;
use crate::read::table::decimal::looks_numeric;
use crate::read::text::{content_lines, is_digits};

fn cells(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '\t', ',']).filter(|cell| !cell.is_empty())
}

/// The lines past the header of a `.csv`, and before the links of an `.ftree`.
fn node_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    content_lines(text).skip_while(|line| line.starts_with("path,")).take_while(|line| !line.starts_with('*'))
}

/// The top module, the name and the id on a `line`. The id is that of the node, not of a state or a layer.
fn split(line: &str) -> Option<[&str; 3]> {
    let (before, rest) = line.split_once('"')?;
    let ((name, ids), mut words) = (rest.rsplit_once('"')?, cells(before));
    let (module, rest) = words.next()?.split_once(':')?;
    let is_sound =
        is_digits(module) && rest.split(':').all(is_digits) && words.next().is_some_and(looks_numeric);
    is_sound.then_some([module, name, cells(ids).take(2).last().unwrap_or(name)])
}

pub(super) fn is_tree(text: &str) -> bool {
    node_lines(text).next().and_then(split).is_some()
}

pub(super) fn parse(labels: &mut Labels<'_>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    let lines = node_lines(labels.text);
    let has_names = labels.known.has_most(lines.clone().filter_map(split).map(|[_, name, _]| name));
    for line in lines {
        let [module, name, id] = split(line).ok_or_else(|| {
            Fault::malformed(
                line,
                "a line of Infomap's tree has a path, a flow and a name in quotes; mend this one",
            )
        })?;
        labels.push(Some(if has_names { name } else { id }.into()), module, line)?;
    }
    labels.are_members = true;
    draft.guess(format!(
        "the top modules of Infomap's tree, with the nodes' {}",
        if has_names { "names" } else { "ids" }
    ));
    Ok(())
}
