//! An audit for spreadsheets.

use std::fmt::Display;
use std::io::{self, Write};

use predom::{CsvCell, Graph, VertexId, Witness};

use super::LabelledAudit;
use crate::print::{Room, text};

const HEADER: &str = "label,size,cut,min_cut,well_connected,web_community,source_community,extreme_set,\
    sources,min_cut_side,web_witness,web_inside,web_outside,source_witness,source_inside,source_outside,\
    extreme_witness,extreme_inside,extreme_outside";

/// Excel's cells hold 32,767 characters.
const CELL: Room = Room { list: 32_000, ..Room::ENDLESS };

impl LabelledAudit<'_> {
    pub fn write_csv(self, out: &mut dyn Write) -> io::Result<()> {
        let graph = self.audit.clustering().graph();
        writeln!(out, "{HEADER}")?;
        for (label, audit) in self.clusters() {
            let (cluster, min_cut, check) = (audit.cluster(), audit.min_cut(), audit.check());
            let tests = [check.web_community(), check.source_community(), check.extreme_set()];
            let mut cells = vec![
                CsvCell(label).to_string(),
                cluster.size().to_string(),
                cluster.cut().to_string(),
                or_empty(min_cut.map(|cut| cut.value())),
                or_empty(audit.is_well_connected()),
            ];
            cells.extend(tests.map(|test| test.is_ok().to_string()));
            cells
                .extend([check.sources(), min_cut.map_or(&[], |cut| cut.side())].map(|set| list(graph, set)));
            for witness in tests.map(Result::err) {
                cells.push(list(graph, witness.map_or(&[], Witness::subgroup)));
                cells.extend([witness.map(Witness::inside), witness.map(Witness::outside)].map(or_empty));
            }
            writeln!(out, "{}", cells.join(","))?;
        }
        Ok(())
    }
}

fn or_empty(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn list(graph: &Graph, vertices: &[VertexId]) -> String {
    if vertices.is_empty() { String::new() } else { CsvCell(&text::list(graph, vertices, CELL)).to_string() }
}
