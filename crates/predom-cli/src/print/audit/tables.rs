//! An audit for people.

use std::io::{self, Write};

use predom::parts::{Rung, Tally};
use predom::{Cluster, ClusterAudit, Guarantee};

use super::LabelledAudit;
use crate::print::table::Column::{Left, Right};
use crate::print::{Room, check, grades, table, text};

impl LabelledAudit<'_> {
    pub fn write_summary(self, out: &mut impl Write) -> io::Result<()> {
        let (clustering, summary) = (self.audit.clustering(), self.summary());
        let (count, tested) = (clustering.graph().vertex_count(), summary.tested());
        writeln!(
            out,
            "{} of {} or more, with {} of the vertices; modularity {}",
            text::counted(tested.clusters(), "cluster", "clusters"),
            self.least_size(),
            text::percent(tested.vertices(), count),
            text::modularity(clustering.modularity())
        )?;
        if tested.clusters() == 0 {
            return Ok(());
        }
        self.write_ladder(out)?;
        writeln!(out)?;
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
        table::write(out, columns, tests.map(row))
    }

    fn least_size(self) -> String {
        if self.min_size == 2 { "two".to_owned() } else { self.min_size.to_string() }
    }

    /// A share of a modularity that is not positive would mean nothing, so the modularity itself is given then.
    fn write_ladder(self, out: &mut impl Write) -> io::Result<()> {
        let (clustering, ladder) = (self.audit.clustering(), self.audit.grades().ladder(self.min_size));
        let row = |title: &str, cell: &dyn Fn(Rung) -> String| -> [String; 6] {
            std::array::from_fn(|at| if at == 0 { title.to_owned() } else { cell(ladder[at - 1]) })
        };
        let modularity = |rung: Rung| match clustering.modularity() {
            whole if whole > 0.0 => format!("{:.0}%", 100.0 * rung.modularity().max(0.0) / whole),
            _ => text::modularity(rung.modularity()),
        };
        let rows = [
            row("at a cohesion of", &|rung| rung.cohesion().to_string()),
            row("vertices kept", &|rung| text::percent(rung.vertices(), clustering.graph().vertex_count())),
            row("modularity kept", &modularity),
        ];
        table::write(out, [Left(""), Right(""), Right(""), Right(""), Right(""), Right("")], rows)
    }

    /// Writes what follows the summary: each vertex, or else the clusters and the most doubtful vertices.
    pub fn write_details(self, out: &mut impl Write, room: Room) -> io::Result<()> {
        let (grades, label) =
            (self.audit.grades(), |cluster: Cluster<'_>| self.label(cluster).map(str::to_owned));
        if self.has_vertices {
            return grades::write_all(out, grades, &label, room);
        }
        self.write_clusters(out, room)?;
        grades::write_doubtful(out, grades, &label, room)
    }

    /// Writes the clusters of the summary, and then why they fail, each after an empty line.
    fn write_clusters(self, out: &mut impl Write, room: Room) -> io::Result<()> {
        let count = self.summary().tested().clusters();
        let row = |(label, audit): (&str, ClusterAudit<'_>)| {
            let (cluster, verdict) = (audit.cluster(), |passed| if passed { "yes" } else { "no" }.to_owned());
            Some([
                text::label(label, Room { name: room.witness, ..room }),
                cluster.size().to_string(),
                text::grade(audit.cohesion()),
                audit.web_members().to_string(),
                cluster.conductance().map_or("-".to_owned(), text::grade),
                text::weight(audit.min_cut()?.value(), room),
                audit.is_well_connected().map_or("-".to_owned(), verdict),
                verdict(audit.has(Guarantee::Web)),
                verdict(audit.has(Guarantee::Source)),
                verdict(audit.has(Guarantee::Extreme)),
            ])
        };
        if count > 0 {
            writeln!(out)?;
        }
        let [label, well, web, source, extreme] = ["label", "well", "web", "source", "extreme"].map(Left);
        let [size, cohesion, keeps, conductance, min_cut] =
            ["size", "cohesion", "web keeps", "conductance", "min cut"].map(Right);
        let columns = [label, size, cohesion, keeps, conductance, min_cut, well, web, source, extreme];
        table::write(out, columns, self.clusters().take(count.min(room.rows)).map_while(row))?;
        table::write_omission(out, count, &format!("clusters of {} or more", self.least_size()), room)?;

        let room = Room { list: room.witness, name: room.witness, ..room };
        let failure = |(label, audit)| Some([text::label(label, room), first_failure(audit, room)?]);
        let fails = |(_, audit): &(&str, ClusterAudit<'_>)| {
            !audit.has(Guarantee::Extreme) || audit.is_well_connected() == Some(false)
        };
        let failing = self.clusters().take(count).filter(fails);
        if failing.clone().next().is_some() {
            writeln!(out)?;
        }
        table::write(
            out,
            [label, Left("first failure")],
            failing.clone().take(room.examples).filter_map(failure),
        )?;
        table::write_omission(
            out,
            failing.count(),
            "clusters that fail a test",
            Room { rows: room.examples, ..room },
        )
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
