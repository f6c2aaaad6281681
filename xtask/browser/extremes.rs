//! Names and graphs at the edges of what the page must take.

use anyhow::{Context, Result};
use predom_guarantee::Audit;
use predom_query::{Clustering, GraphBuilder};
use predom_testkit::{Family, Weights};

use super::audits::{expect_audit, found};
use super::controls::expect_level;
use super::page::Page;
use super::subject::Subject;

const VIEWS: [&str; 4] = ["#network", "#icicle", "#tree", "#plot"];

pub fn hostile_texts() -> [String; 9] {
    [
        "</script><script>console.error('ran')</script>",
        "<!--<script>",
        "<img src=x onerror=console.error('ran')>",
        "\"quoted\" & 'single' &amp; \\u0041",
        "{{data}} ${1} `tick`",
        "__proto__",
        "=1+1",
        "\u{202e}שלום\u{2028}🙂",
        &"long".repeat(200),
    ]
    .map(str::to_owned)
}

pub fn hostile_names(page: &mut Page) -> Result<()> {
    let names = hostile_texts();
    let mut builder = GraphBuilder::new();
    for (at, name) in names.iter().enumerate() {
        names[..at].iter().try_for_each(|other| builder.add_edge(other, name, 1))?;
    }
    let subject = Subject::new("</title></h1><b>{{data}} &lt;</b>", builder.build()?);
    page.open(&subject)?;
    page.expect("[document.title, ...texts('h1')]", [&subject.title; 2])?;
    for name in &names {
        page.search(name)?;
        page.expect("texts('#matches li')[0]", name)?;
        page.press(&["Enter"])?;
        page.expect("texts('#details h2 bdi')", [name])?;
        let spot = page.spot_of(subject.graph.vertex(name)?)?;
        page.hover(spot)?;
        page.expect("texts('#tooltip b')", [name])?;
    }
    page.expect("texts('.members button').length", names.len())?;
    expect_unharmed(page)
}

pub fn hostile_labels(page: &mut Page) -> Result<()> {
    let (subject, labels) = (Subject::lesmis(), hostile_texts());
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| vertex.index() / 9));
    let name = labels.concat();
    page.open_with(&subject, |report| {
        Ok(report.audit(&audit)?.clustering_name(&name).cluster_labels(labels.iter().map(Some)))
    })?;
    page.expect("texts('#showing bdi')", [&name])?;
    page.expect("texts('.clusters bdi')", &labels)?;
    for (row, label) in (1..).zip(&labels) {
        page.focus(&format!(".clusters li:nth-child({row}) button"))?;
        page.press(&["Enter"])?;
        page.expect("texts('#details h2 bdi')", [label])?;
        page.expect("network.scene.height > innerHeight * 0.65", true)?;
        expect_unharmed(page)?;
        page.press(&["Escape"])?;
    }
    Ok(())
}

fn expect_unharmed(page: &mut Page) -> Result<()> {
    page.expect("[document.scripts.length, document.images.length]", [3, 0])?;
    page.expect("document.documentElement.scrollWidth <= innerWidth", true)
}

pub fn tiny_graphs(page: &mut Page) -> Result<()> {
    for (vertices, edges) in [("", ""), ("a", ""), ("abc", ""), ("ab", "b"), ("abcd", "bc")] {
        let mut builder = GraphBuilder::new();
        for name in vertices.chars() {
            builder.add_vertex(&name.to_string());
        }
        edges.chars().try_for_each(|name| builder.add_edge("a", &name.to_string(), "1e-30"))?;
        let subject = Subject::new("Tiny", builder.build()?);
        page.open(&subject)?;
        expect_level(page, subject.hierarchy.best_level())?;
        page.expect("network.scene.visible.length", vertices.len())?;
        for view in VIEWS {
            page.click_on(view)?;
            page.press(&[
                "ArrowDown",
                "ArrowDown",
                "ArrowRight",
                "ArrowLeft",
                "ArrowUp",
                "+",
                "Enter",
                "0",
                "Escape",
            ])?;
        }
        let audit = Audit::new(&Clustering::from_labels(&subject.graph, |_| 0));
        page.open_with(&subject, |report| Ok(report.audit(&audit)?))?;
        expect_audit(page, &audit)?;
        page.click_on("#test-web")?;
        page.focus("#network")?;
        page.press(&["Enter", "+", "Escape"])?;
        page.ensure_no_complaints().with_context(|| format!("{:?}", subject.graph))?;
    }
    Ok(())
}

pub fn large_graph(page: &mut Page) -> Result<()> {
    let subject = Subject::new("A social network", Family::Social.generate(40_000, Weights::UpTo(9)).graph());
    explore(page, &subject)?;
    page.click_on("#zoom-fit")?;
    page.expect_text("#network-note", "edges in view; cluster outlines; names")?;
    page.expect_text("#icicle-note", "1 vertex in")?;
    page.expect_text("#tree-note", "narrow subtrees are bars")
}

pub fn large_audit(page: &mut Page) -> Result<()> {
    let subject = Subject::new("A social network", Family::Social.generate(20_000, Weights::UpTo(9)).graph());
    let audit = Audit::new(&found(&subject.graph)?);
    // The layout would take most of the time, and other checks have it.
    let places = (0..20_000).map(|at| [f64::from(at % 160), f64::from(at / 160)]);
    page.open_with(&subject, |report| Ok(report.audit(&audit)?.positions(places)?))?;
    expect_audit(page, &audit)?;
    page.click_on(".clusters button")?;
    page.expect("texts('.verdicts li').length", 5)
}

/// A path has half as many levels as vertices, and a tree as deep.
pub fn many_levels(page: &mut Page) -> Result<()> {
    explore(page, &Subject::new("A long path", Family::Path.generate(100_000, Weights::Ones).graph()))?;
    page.expect_text("#level-count", "50,001 levels")?;
    page.expect_text("#icicle-note", "1 level in")
}

/// Changes the level, finds a vertex and chooses a subtree.
fn explore(page: &mut Page, subject: &Subject) -> Result<()> {
    page.open(subject)?;
    expect_level(page, subject.hierarchy.best_level())?;
    page.expect(&format!("{VIEWS:?}.every(picture)"), true)?;
    page.focus("#level")?;
    page.press(&["End", "ArrowLeft"])?;
    page.expect_clustering(&subject.level(subject.hierarchy.level_count() - 2)?)?;

    page.press(&["Home"])?;
    page.search("12345")?;
    page.press(&["Enter"])?;
    let vertex = subject.graph.vertex("12345")?;
    let spot = page.spot_of(vertex)?;
    page.hover(spot)?;
    page.expect("texts('#tooltip b')", ["12345"])?;
    page.focus("#tree")?;
    page.press(&["ArrowUp"])?;
    page.expect_clustering(&subject.around_subtree(vertex)?)
}
