//! An audit for people.

use std::io::{self, Write};

use predom::{ClusterAudit, Guarantee, Tally};

use super::LabelledAudit;
use crate::print::table::Column::{Left, Right};
use crate::print::{Room, check, table, text};

impl LabelledAudit<'_> {
    pub fn write_summary(self, out: &mut impl Write) -> io::Result<()> {
        let (clustering, summary) = (self.audit.clustering(), self.audit.summary());
        let (count, tested) = (clustering.graph().vertex_count(), summary.tested());
        writeln!(
            out,
            "{} of two or more, with {} of the vertices; modularity {}",
            text::counted(tested.clusters(), "cluster", "clusters"),
            text::percent(tested.vertices(), count),
            text::modularity(clustering.modularity())
        )?;
        let row = |(test, tally, meaning): (&str, Option<Tally>, &str)| match tally {
            Some(tally) => [
                test.into(),
                tally.clusters().to_string(),
                text::percent(tally.vertices(), count),
                meaning.into(),
            ],
            None => [test.into(), "-".into(), "-".into(), "not tested: it needs integer weights".into()],
        };
        let tests = [
            ("connected", Some(summary.connected()), "it is in one piece"),
            ("well connected", summary.well_connected(), "its min cut is above log10 of its size"),
            ("web", Some(summary.web()), "it is connected, and each member is tied more inside than outside"),
            ("source", Some(summary.source()), "each subgroup without one member, the source, is tied so"),
            ("extreme", Some(summary.extreme()), "each subgroup is tied so"),
        ];
        let columns = [Left("test"), Right("clusters"), Right("vertices"), Left("a cluster passes if")];
        table::write(out, columns, tests.into_iter().filter(|_| tested.clusters() > 0).map(row))
    }

    /// Writes the clusters of two or more, after an empty line.
    pub fn write_clusters(self, out: &mut impl Write, room: Room) -> io::Result<()> {
        let row = |(label, audit): (&str, ClusterAudit<'_>)| {
            let verdict = |passed| if passed { "yes" } else { "no" }.to_owned();
            Some([
                text::label(label, room),
                audit.cluster().size().to_string(),
                audit.cluster().cut().to_string(),
                audit.min_cut()?.value().to_string(),
                audit.is_well_connected().map_or("-".to_owned(), verdict),
                verdict(audit.has(Guarantee::Web)),
                verdict(audit.has(Guarantee::Source)),
                verdict(audit.has(Guarantee::Extreme)),
                first_failure(audit, Room { list: room.witness, ..room }).unwrap_or_default(),
            ])
        };
        let count = self.audit.summary().tested().clusters();
        if count > 0 {
            writeln!(out)?;
        }
        let [well, web, source, extreme] = ["well", "web", "source", "extreme"].map(Left);
        let [size, cut, min_cut] = ["size", "cut", "min cut"].map(Right);
        let columns = [Left("label"), size, cut, min_cut, well, web, source, extreme, Left("first failure")];
        table::write(out, columns, self.clusters().take(room.rows).map_while(row))?;
        table::write_omission(out, count, "clusters of two or more", room)
    }
}

/// The witness of the first test that a cluster fails, in the order of the summary.
fn first_failure(audit: ClusterAudit<'_>, room: Room) -> Option<String> {
    let (graph, min_cut, tests) = (audit.cluster().graph(), audit.min_cut()?, audit.check());
    let side = || text::list(graph, min_cut.side(), room);
    if !audit.is_connected() {
        return Some(format!("no edge ties {} to the rest", side()));
    }
    if audit.is_well_connected() == Some(false) {
        return Some(format!("{} would fall off at the min cut", side()));
    }
    let witness = tests.web_community().and(tests.source_community()).and(tests.extreme_set()).err()?;
    Some(check::sentence(graph, witness, room))
}
