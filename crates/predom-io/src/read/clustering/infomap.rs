//! Infomap's `.tree` and `.ftree`, with lines like `2:1:3 0.04 "Ada" 17`: a path of modules, a flow, a name and an id.

use super::labels::Labels;
use crate::error::Fault;
use crate::read::draft::Draft;
use crate::read::table::decimal::looks_numeric;
use crate::read::text::{Words, content_lines, is_digits};

/// The top module, the name and the id on a `line`. The id is that of the node, not of a state or a layer.
fn split(line: &str) -> Option<[&str; 3]> {
    let mut words = Words(line);
    let (module, rest) = words.next()?.split_once(':')?;
    let is_sound =
        is_digits(module) && rest.split(':').all(is_digits) && words.next().is_some_and(looks_numeric);
    let (name, ids) = words.0.trim_start().strip_prefix('"')?.rsplit_once('"')?;
    is_sound.then_some([module, name, Words(ids).take(2).last().unwrap_or(name)])
}

pub(super) fn is_tree(text: &str) -> bool {
    content_lines(text).next().and_then(split).is_some()
}

pub(super) fn parse(labels: &mut Labels<'_>, draft: &mut Draft<'_>) -> Result<(), Fault> {
    // The links of an `.ftree` follow.
    let lines = content_lines(labels.text).take_while(|line| !line.starts_with('*'));
    let has_names = !labels.known.wants_ids()
        && labels.known.has_most(lines.clone().filter_map(split).map(|[_, name, _]| name));
    for line in lines {
        let [module, name, id] = split(line).ok_or_else(|| {
            Fault::malformed(
                line,
                "a line of Infomap's tree has a path, a flow and a name in quotes; mend this one",
            )
        })?;
        labels.push(Some(if has_names { name } else { id }.into()), module.into(), line)?;
    }
    labels.are_members = true;
    draft.guess(format!(
        "the top modules of Infomap's tree, with the nodes' {}",
        if has_names { "names" } else { "ids" }
    ));
    Ok(())
}
