//! Clusterings of a given graph: tables, partition files and JSON.

mod columns;
mod json;
mod partition;
mod table;

use std::borrow::Cow;
use std::io::Read;

use predom_graph::Graph;

use super::draft::Draft;
use super::text::line_of;
use super::{decode, load, workbook};
use crate::clustering_options::ClusteringOptions;
use crate::error::{Fault, ReadErrorKind};
use crate::labelled::{LabelledClustering, as_label};
use crate::quoted::{Quoted, quoted_list};

pub(crate) fn read(
    graph: &Graph,
    reader: &mut dyn Read,
    options: &ClusteringOptions,
) -> Result<LabelledClustering, Fault> {
    let _span = tracing::info_span!("read clustering").entered();
    let mut draft = Draft::new(&options.text);
    let bytes = load::load(reader, None)?;
    let text = match bytes.starts_with(workbook::MAGIC) {
        true => workbook::sheet_as_text(bytes, &mut draft)?,
        false => decode::decode(bytes, &mut draft)?,
    };
    let mut labels = Labels { graph, text: &text, given: vec![None; graph.vertex_count()] };
    let parsed = if json::opens(&text) {
        json::parse(&mut labels, &mut draft)
    } else if partition::is_pajek(&text) {
        partition::parse_pajek(&mut labels, &mut draft)
    } else {
        table::parse(&mut labels, options, &mut draft)
    };
    parsed.map_err(|fault| fault.locate(&text))?;
    if graph.vertex_count() > 0 && labels.given.iter().all(Option::is_none) {
        let message = "the file names no vertex; give a table of vertices and their clusters";
        return Err(Fault::new(ReadErrorKind::Malformed, message));
    }
    let labelled = LabelledClustering::from_labels(graph, |vertex| {
        labels.given[vertex.index()].as_ref().map(|given| &given.label)
    });
    Ok(labelled.after(draft.into_notes()))
}

/// A label, and the slice of the text that gave it to a vertex.
#[derive(Clone)]
struct Given<'a> {
    label: Cow<'a, str>,
    place: &'a str,
}

/// The label of each vertex, as far as the text has been read.
struct Labels<'a> {
    graph: &'a Graph,
    text: &'a str,
    given: Vec<Option<Given<'a>>>,
}

impl<'a> Labels<'a> {
    fn find(&self, name: &str) -> Option<u32> {
        self.graph.names().find(name)
    }

    /// Gives a label to the vertex of this `name`.
    fn give(&mut self, name: &str, given: Given<'a>) -> Result<(), Fault> {
        let vertex = self.graph.vertex(name).map_err(|unknown| {
            let mend = match unknown.nearest() {
                [] => {
                    let names = self.graph.vertices().map(|vertex| self.graph.name(vertex));
                    format!("remove it, or use the graph's names ({})", quoted_list(names))
                }
                nearest => format!("remove it, or mend it (the nearest are {})", quoted_list(nearest)),
            };
            Fault::malformed(given.place, format!("the graph has no vertex {}; {mend}", Quoted(name)))
        })?;
        match &self.given[vertex.index()] {
            None => self.given[vertex.index()] = Some(given),
            Some(earlier) if as_label(&earlier.label) == as_label(&given.label) => {}
            Some(earlier) => {
                let message = format!(
                    "{} has two labels, {} here and {} on line {}; clusters cannot overlap, so keep one",
                    Quoted(name),
                    Quoted(&given.label),
                    Quoted(&earlier.label),
                    line_of(self.text, earlier.place)
                );
                return Err(Fault::malformed(given.place, message));
            }
        }
        Ok(())
    }
}
