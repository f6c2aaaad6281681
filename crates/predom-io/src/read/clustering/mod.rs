//! Clusterings of a given graph: tables, partition files and JSON.
//!
//! Each reader only lists the [`Labels`] that its text gives. [`crate::matching`] then finds their vertices.

mod columns;
mod headed;
mod infomap;
mod json;
pub(super) mod known;
mod labels;
mod members;
mod printed;
mod table;

use std::io::Read;

use predom_graph::Graph;

use self::known::Known;
use self::labels::Labels;
use super::detect::extension;
use super::draft::Draft;
use super::text::{Words, content_lines, starts_with_ignoring_case};
use crate::clustering_options::ClusteringOptions;
use crate::error::Fault;
use crate::labelled::LabelledClustering;

pub(crate) fn read(
    graph: &Graph,
    reader: &mut dyn Read,
    name: &str,
    options: &ClusteringOptions,
) -> Result<LabelledClustering, Fault> {
    let _span = tracing::info_span!("read clustering").entered();
    let mut draft = Draft::new(&options.text);
    let known = Known { graph, options };
    let text = known.load(reader, &mut draft)?;
    let text = printed::as_json(&text).unwrap_or(text);
    let mut labels = Labels::new(&text, known);
    let parsed = if json::opens(&text) {
        json::parse(&mut labels, &mut draft)
    } else if content_lines(&text).next().is_some_and(is_pajek_heading) {
        parse_pajek(&mut labels)
    } else if infomap::is_tree(&text) && !labels.known.has_picks() {
        infomap::parse(&mut labels, &mut draft)
    } else if headed::is_list(&text, known) {
        draft.guess("a label and the members of its cluster on each line");
        headed::parse(&mut labels)
    } else {
        table::parse(&mut labels, extension(name) == "gmt", &mut draft)
    };
    let labelled = parsed.and_then(|()| labels.finish(&mut draft)).map_err(|fault| fault.locate(&text))?;
    Ok(labelled.after(draft.into_notes()))
}

fn is_pajek_heading(line: &str) -> bool {
    ["*vertices", "*partition"].iter().any(|heading| starts_with_ignoring_case(line, heading))
}

fn parse_pajek(labels: &mut Labels<'_>) -> Result<(), Fault> {
    for line in content_lines(labels.text).skip_while(|line| is_pajek_heading(line)) {
        let mut words = Words(line);
        match (words.next(), words.next()) {
            (Some(word), None) if !word.starts_with('*') => labels.push(None, word, word)?,
            _ => {
                let message = "a Pajek partition has one cluster on each line; save it alone, as a .clu file";
                return Err(Fault::malformed(line, message));
            }
        }
    }
    Ok(())
}
