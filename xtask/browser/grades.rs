//! The grades on the page, against the library's.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use predom_guarantee::{Audit, ClusterAudit, Guarantee, Requirement, Share, repair};
use predom_query::{Clustering, Graph};

use super::audits::{found, groups, open_mixed};
use super::navigation::grid;
use super::page::Page;
use super::subject::Subject;

pub fn vertices(page: &mut Page) -> Result<()> {
    let (subject, audit) = open_mixed(page)?;
    let grades = audit.grades();
    for vertex in subject.graph.vertices().step_by(7) {
        let [share, cohesion] = [grades.share(vertex), grades.cohesion(vertex)].map(Share::to_f64);
        page.search(subject.graph.name(vertex))?;
        page.press(&["Enter"])?;
        let shown: Vec<f64> = page.ask("texts('#grades p').join(' ').match(/[\\d.]+/g).map(Number)")?;
        let rival = grades
            .rival(vertex, |cluster| cluster.size() > 1)
            .into_iter()
            .flat_map(|(rival, share)| [rival.index() as f64, share.to_f64()]);
        let expected = Vec::from_iter([share, cohesion].into_iter().chain(rival));
        let agree = shown.len() == expected.len()
            && shown.iter().zip(&expected).all(|(one, other)| (-1e-6..1e-3).contains(&(other - one)));
        ensure!(agree, "{} has the grades {shown:?}, in place of {expected:?}", subject.graph.name(vertex));
    }
    page.press(&["Escape"])?;
    page.click_on("#shade")?;
    let colors: Vec<[u8; 3]> = page.ask("dotColors()")?;
    for &member in groups(&audit).flat_map(|audit| audit.cluster().members()) {
        let [red, _, blue] = colors[member.index()];
        ensure!(
            (red > blue) == (grades.cohesion(member) < Share::HALF),
            "{} has the wrong shade",
            subject.graph.name(member)
        );
    }
    Ok(())
}

/// Each step against a repair of its own. Some cohesions here are exactly 1/2 and 3/5.
pub fn slider(page: &mut Page) -> Result<()> {
    let (subject, audit) = open_mixed(page)?;
    let (given, whole): (_, Vec<[u8; 3]>) = (audit.clustering(), page.ask("dotColors()")?);
    for step in [1, 33, 34, 50, 51, 60, 61, 100, 75] {
        page.ask::<()>(&format!("enter('#least-cohesion', {})", step - 1))?;
        page.focus("#least-cohesion")?;
        page.press(&["ArrowRight"])?;
        let requirement =
            Requirement::new(Guarantee::Connected).with_cohesion(Some(Share::new(step, 100)?.into()));
        let repair = repair(given, requirement)?;
        let (repaired, colors): (_, Vec<[u8; 3]>) = (repair.clustering(), page.ask("dotColors()")?);
        let kept = subject.graph.vertices().filter(|&vertex| repaired.cluster_of(vertex).size() > 1).count();
        page.expect("numbers('#kept-vertices')[0]", kept)?;
        page.expect(
            "texts('#kept-modularity')",
            [format!("{:.4}", repaired.modularity()).replace('-', "−")],
        )?;
        for vertex in subject.graph.vertices() {
            let is_let_go = repaired.cluster_of(vertex).size() == 1 && given.cluster_of(vertex).size() > 1;
            let is_faded = colors[vertex.index()] != whole[vertex.index()];
            ensure!(is_faded == is_let_go, "at step {step}, {} is drawn wrongly", subject.graph.name(vertex));
        }
    }
    Ok(())
}

pub fn list(page: &mut Page) -> Result<()> {
    let (_, audit) = open_mixed(page)?;
    let labels = |clusters: &[ClusterAudit<'_>]| {
        Vec::from_iter(clusters.iter().map(|audit| audit.cluster().index().to_string()))
    };
    let mut clusters = Vec::from_iter(groups(&audit));
    let row = |audit: &ClusterAudit<'_>| {
        let shares = [Some(audit.cohesion()), audit.cluster().conductance()].into_iter().flatten();
        let cut = audit.min_cut().map(|cut| cut.value().to_string());
        Vec::from_iter(
            [audit.cluster().size().to_string()]
                .into_iter()
                .chain(shares.map(|share| format!("{share:.3}")))
                .chain(cut),
        )
    };
    page.expect("texts('.clusters .count')", Vec::from_iter(clusters.iter().flat_map(row)))?;
    page.click_on("#by-conductance")?;
    clusters.sort_by_key(|audit| std::cmp::Reverse(audit.cluster().conductance()));
    page.expect("texts('.clusters bdi')", labels(&clusters))?;

    page.click_on("#weakest")?;
    let least: usize = page.ask("state.list.leastSize")?;
    let count = clusters.len();
    clusters.retain(|audit| audit.cluster().size() >= least);
    clusters.sort_by_key(|audit| (audit.cohesion(), audit.cluster().index()));
    ensure!(BTreeSet::from([0, count]).iter().all(|&other| other != clusters.len()), "all or none are large");
    page.expect("texts('.clusters bdi')", labels(&clusters))?;
    page.ask::<()>("enter('#filter', '2')")?;
    page.expect("texts('.clusters bdi')", ["2"])
}

/// The members that a repair lets go are marked, in their cluster, among the doubtful and in the download.
pub fn let_go(page: &mut Page) -> Result<()> {
    let (subject, audit) = open_mixed(page)?;
    let least = Share::new(3, 5)?;
    let gone = |one: ClusterAudit<'_>| {
        let members =
            one.cluster().members().iter().filter(|&&member| audit.grades().cohesion(member) < least);
        BTreeSet::from_iter(members.map(|&member| subject.graph.name(member)))
    };
    let all = BTreeSet::from_iter(groups(&audit).flat_map(gone));
    let mixed = groups(&audit).find(|&one| (1..one.cluster().size()).contains(&gone(one).len()));
    let mixed = mixed.context("each cluster stays or goes as a whole")?;
    let (label, own) = (mixed.cluster().index(), gone(mixed));
    page.click_on(&format!("#cluster-{label}"))?;
    page.expect("texts('.let-go').length", 0)?;
    page.ask::<()>("enter('#least-cohesion', 60)")?;
    page.expect("texts('.members .let-go').sort()", &own)?;
    let file = String::from_utf8(page.download("#save-members", &format!("{label}-members.csv"))?)?;
    let saved = file.lines().filter(|row| row.ends_with(",true")).filter_map(|row| row.split(',').next());
    ensure!(BTreeSet::from_iter(saved) == own, "the download lets others go:\n{file}");
    page.press(&["Escape"])?;
    page.click_on("#list-doubtful")?;
    page.expect("texts('.doubtful .let-go .label').sort()", all)
}

/// Two clusters of 12 hold few of the vertices, and the rest are pairs.
pub fn weakest_large(page: &mut Page) -> Result<()> {
    let (subject, _) = grid(12)?;
    let label = |at: usize| if at < 24 { at / 12 } else { at / 2 };
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| label(vertex.index())));
    page.open_with(&subject, |report| Ok(report.audit(&audit)?))?;
    page.click_on("#weakest")?;
    page.expect("texts('.clusters bdi')", ["1", "0"])
}

/// A grade just under a half stays under it, however near it is, and a modularity just under zero has no sign.
pub fn rounding(page: &mut Page) -> Result<()> {
    for (inside, outside) in [("4999997", "5000003"), ("49999999999999999999", "50000000000000000001")] {
        let subject = Subject::new("Near a half", Graph::from_edges(3, [(0, 1, inside), (1, 2, outside)])?);
        let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| vertex.index() / 2));
        page.open_with(&subject, |report| Ok(report.audit(&audit)?))?;
        page.expect("texts('.clusters .count')[1]", "0.499")?;
        let clusters = String::from_utf8(page.download("#save-clusters", "clusters.csv")?)?;
        page.search("1")?;
        page.press(&["Enter"])?;
        page.expect_text("#grades", "Share 0.499, cohesion 0.499")?;
        let members = String::from_utf8(page.download("#save-members", "0-members.csv")?)?;
        ensure!(
            clusters.contains(",0.499999") && members.contains("1,0,0.499999,0.499999"),
            "{clusters}{members}"
        );
    }
    let subject = Subject::new("Near zero", Graph::from_edges(3, [(0, 1, 1000), (1, 2, 1)])?);
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| vertex.index() / 2));
    ensure!(audit.clustering().modularity() < 0.0, "the modularity is not negative");
    page.open_with(&subject, |report| Ok(report.audit(&audit)?))?;
    page.expect("texts('#given-modularity, #kept-modularity')", ["0.0000"; 2])
}

pub fn promise(page: &mut Page) -> Result<()> {
    let subject = Subject::lesmis();
    let audit = Audit::new(&found(&subject.graph)?);
    ensure!(
        groups(&audit).next().is_some_and(|first| !first.has(Guarantee::Extreme)),
        "the first passes all"
    );
    page.open_with(&subject, |report| Ok(report.audit(&audit)?.guarantee(Guarantee::Web)))?;
    page.click_on(".clusters button")?;
    page.expect("state.witness", ())?;
    page.expect_text(".guarantee", "Guaranteed to be a web community")?;
    page.click_on("#test-extreme")?;
    page.expect("state.witness", "extreme")
}

pub fn close_ties(page: &mut Page) -> Result<()> {
    let edges = [(0, 1, "10.0000001"), (1, 2, "10.0000002"), (2, 3, "50")];
    let subject = Subject::new("Close", Graph::from_edges(4, edges)?);
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| vertex.index() / 2));
    page.open_with(&subject, |report| Ok(report.audit(&audit)?))?;
    page.click_on(".clusters button")?;
    page.expect_text(".marked .ties", "10.0000001 inside, 10.0000002 outside")
}
