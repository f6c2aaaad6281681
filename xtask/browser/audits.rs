//! A page that opens on a clustering, against the library's audit of it.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use predom_guarantee::{Audit, ClusterAudit, Guarantee, Requirement, Resolution, find};
use predom_query::{Clustering, Graph, VertexId, Weight};
use predom_testkit::{Family, Weights};

use super::controls::expect_level;
use super::page::Page;
use super::subject::Subject;

/// The colour of a marked vertex.
const RED: [u8; 3] = [0xd7, 0x19, 0x1c];

/// The page's names of the tests, in its order.
const TESTS: [&str; 5] = ["connected", "wellConnected", "web", "source", "extreme"];

fn verdicts(audit: ClusterAudit<'_>) -> [bool; 5] {
    let [web, source, extreme] =
        [Guarantee::Web, Guarantee::Source, Guarantee::Extreme].map(|guarantee| audit.has(guarantee));
    [audit.is_connected(), audit.is_well_connected() == Some(true), web, source, extreme]
}

pub fn groups(audit: &Audit) -> impl Iterator<Item = ClusterAudit<'_>> {
    audit.clusters().take_while(|audit| audit.cluster().size() > 1)
}

pub fn found(graph: &Graph) -> Result<Clustering> {
    Ok(find(graph, Requirement::new(Guarantee::Web), Resolution::default())?)
}

/// Opens Les Misérables on a clustering in which each test is both passed and failed.
pub fn open_mixed(page: &mut Page) -> Result<(Subject, Audit)> {
    let subject = Subject::lesmis();
    let (graph, level) = (&subject.graph, subject.level(2)?);
    let rest = found(graph)?;
    let clustering = Clustering::from_labels(graph, |vertex| match graph.name(vertex) {
        "Napoleon" | "Jondrette" => (0, 0),
        "Child1" | "Child2" => (1, 0),
        _ if level.cluster_of(vertex).size() > 1 => (2, level.labels()[vertex.index()]),
        _ => (3, rest.labels()[vertex.index()]),
    });
    let audit = Audit::new(&clustering);
    for (at, test) in TESTS.iter().enumerate() {
        let outcomes = BTreeSet::from_iter(groups(&audit).map(|audit| verdicts(audit)[at]));
        ensure!(outcomes.len() == 2, "all clusters agree on {test}");
    }
    page.open_with(&subject, |report| Ok(report.audit(&audit)?.clustering_name("Factions")))?;
    Ok((subject, audit))
}

/// Fails unless the page shows the audited clustering, with its summary and each listed cluster's verdicts.
pub fn expect_audit(page: &mut Page, audit: &Audit) -> Result<()> {
    let (clustering, summary) = (audit.clustering(), audit.summary(2));
    page.expect("[...state.clustering.labels]", clustering.labels())?;
    page.expect_counts(clustering)?;
    let [connected, web, source, extreme] =
        [summary.connected(), summary.web(), summary.source(), summary.extreme()].map(Some);
    for (test, tally) in TESTS.iter().zip([connected, summary.well_connected(), web, source, extreme]) {
        match tally {
            Some(tally) => page.expect(&format!("numbers('#test-{test} .count')"), [tally.clusters()])?,
            None if summary.tested().clusters() > 0 => page.expect_text("#untested", "integer weights")?,
            None => {}
        }
    }
    let ticks = |audit: ClusterAudit<'_>| -> String {
        let tests = verdicts(audit).into_iter().enumerate();
        let tested = tests.filter(|&(at, _)| at != 1 || audit.is_well_connected().is_some());
        tested.map(|(_, passed)| if passed { '✓' } else { '✕' }).collect()
    };
    page.expect("texts('.ticks')", Vec::from_iter(groups(audit).take(100).map(ticks)))
}

pub fn summary(page: &mut Page) -> Result<()> {
    let (subject, audit) = open_mixed(page)?;
    page.expect_text("#showing", "Factions")?;
    page.expect("texts('#given-modularity')", [format!("{:.4}", audit.clustering().modularity())])?;
    expect_audit(page, &audit)?;
    for (at, test) in TESTS.iter().enumerate() {
        page.click_on(&format!("#test-{test}"))?;
        let colors: Vec<[u8; 3]> = page.ask("dotColors()")?;
        for cluster in groups(&audit) {
            for &member in cluster.cluster().members() {
                let color = colors[member.index()];
                let is_grey = color.iter().all(|channel| channel.abs_diff(color[0]) < 20);
                let name = subject.graph.name(member);
                // The unclustered are light grey.
                ensure!(
                    is_grey != verdicts(cluster)[at] && (!is_grey || color[0] < 100),
                    "under {test}, {name} is drawn in {color:?}"
                );
            }
        }
    }
    page.press(&["Escape"])?;
    page.expect("state.test", ())
}

pub fn witnesses(page: &mut Page) -> Result<()> {
    let (subject, audit) = open_mixed(page)?;
    for (row, cluster) in (1..).zip(groups(&audit)) {
        page.click_on(&format!(".clusters li:nth-child({row}) button"))?;
        let (min_cut, check) = (cluster.min_cut().context("a group has no min cut")?, cluster.check());
        let facts = [cluster.cluster().cut(), min_cut.value()].map(|weight| weight.to_string());
        page.expect("texts('#details dd').slice(-2)", facts)?;
        let first_failure = verdicts(cluster).iter().position(|passed| !passed);
        page.expect("state.witness", first_failure.map(|at| TESTS[at]))?;

        let failures =
            [check.web_community(), check.source_community(), check.extreme_set()].map(Result::err);
        for (at, test) in TESTS.iter().enumerate() {
            let (button, witness) = (format!("#mark-{test}"), at.checked_sub(2).map(|at| failures[at]));
            if matches!(witness, Some(None)) {
                page.expect(&format!("texts({button:?}).length"), 0)?;
                continue;
            }
            if page.ask::<Option<String>>("state.witness")?.as_deref() != Some(test) {
                page.click_on(&button)?;
            }
            let witness = witness.flatten();
            expect_marks(page, &subject.graph, witness.map_or(min_cut.side(), |witness| witness.subgroup()))
                .with_context(|| format!("{test} of {:?}", cluster.cluster()))?;
            if witness.is_some_and(|witness| {
                witness.inside() == witness.outside() && witness.inside() == Weight::ZERO
            }) {
                page.expect_text(".marked", "a separate piece")?;
            } else if let Some(witness) = witness {
                let ties = format!("{} inside, {} outside", witness.inside(), witness.outside());
                page.expect_text(".marked .ties", &ties)?;
            }
        }
        page.press(&["Escape"])?;
        expect_marks(page, &subject.graph, &[])?;
    }
    page.click_on(".clusters button")
}

fn expect_marks(page: &mut Page, graph: &Graph, expected: &[VertexId]) -> Result<()> {
    let colors: Vec<[u8; 3]> = page.ask("dotColors()")?;
    let red = BTreeSet::from_iter(graph.vertices().filter(|vertex| colors[vertex.index()] == RED));
    ensure!(red == expected.iter().copied().collect(), "{red:?} are marked, in place of {expected:?}");
    let names = BTreeSet::from_iter(expected.iter().map(|&vertex| graph.name(vertex)));
    page.expect("texts('.members .witness').sort()", names)
}

/// From the clustering to the hierarchy and to Ω(S), and back.
pub fn views(page: &mut Page) -> Result<()> {
    let (subject, audit) = open_mixed(page)?;
    page.expect("texts('#levels-panel, #icicle-panel, #tree-panel').length", 0)?;
    page.click_on("#view-levels")?;
    expect_level(page, subject.hierarchy.best_level())?;
    page.expect("['#icicle', '#tree', '#plot'].every(picture)", true)?;
    page.click_on("#view-given")?;
    expect_audit(page, &audit)?;

    page.search("Myriel")?;
    page.press(&["Enter"])?;
    page.focus(".verdicts + button")?;
    page.press(&["Enter"])?;
    let myriel = subject.graph.vertex("Myriel")?;
    let household = subject.hierarchy.level(2).context("there is no level 2")?.community_of(myriel);
    let around = subject.index.maximal_clustering(&household)?;
    page.expect_clustering(&around)?;
    page.expect("texts('#given-modularity')", [format!("{:.4}", around.modularity())])?;
    page.click_on("#back")?;
    page.press(&["Escape"])?;
    expect_audit(page, &audit)
}

/// Weights of 17 digits give long cuts, and longer values of α.
pub fn long_numbers(page: &mut Page) -> Result<()> {
    let subject = Subject::new("Long numbers", Family::Social.generate(100, Weights::Decimals).graph());
    let audit = Audit::new(&found(&subject.graph)?);
    page.open_with(&subject, |report| Ok(report.audit(&audit)?))?;
    expect_audit(page, &audit)?;
    page.click_on(".clusters button")?;
    let cut = audit.cluster(0).context("there is no cluster")?.cluster().cut();
    let short: f64 = page.ask("Number(texts('#details dd .rounded')[0].replace('≈', ''))")?;
    ensure!((short / cut.to_f64() - 1.0).abs() < 1e-3, "the cut {cut} is given as {short}");
    page.expect("/\\d{8}/.test(document.body.innerText)", false)?;
    page.click_on("#details dd .rounded")?;
    page.expect("texts('#details dd .rounded')[0]", cut.to_string())?;

    page.click_on("#view-levels")?;
    let best = subject.hierarchy.best_level();
    let [least, limit]: [f64; 2] = page.ask("texts('#alpha')[0].split(/ ≤ α < /).map(Number)")?;
    ensure!(
        least < limit && (least / best.alpha().to_f64() - 1.0).abs() < 1e-3,
        "α is from {least} to {limit}"
    );
    page.expect("/\\d{8}/.test(document.body.innerText)", false)?;
    page.click_on("#alpha button")?;
    page.expect_text("#alpha", &format!("{} ≤ α", best.alpha()))
}
