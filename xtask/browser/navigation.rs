//! Getting to a cluster: by its tag, its patch or its label, and in a small window.

use anyhow::{Context, Result, ensure};
use predom_guarantee::Audit;
use predom_query::{Clustering, Graph};

use super::audits::open_mixed;
use super::page::{Page, Spot};
use super::subject::Subject;

const CHOSEN: &str = "chosenLabel()";

/// A grid of `side` by `side` vertices, and the place of each.
pub fn grid(side: usize) -> Result<(Subject, Vec<[f64; 2]>)> {
    let edges = (1..side * side)
        .flat_map(|at| [at.checked_sub(side), (at % side > 0).then(|| at - 1)].map(|to| Some((at, to?, 1))));
    let places = (0..side * side).map(|at| [(at % side) as f64, (at / side) as f64]);
    Ok((Subject::new("Grid", Graph::from_edges(side * side, edges.flatten())?), places.collect()))
}

pub fn tags_and_patches(page: &mut Page) -> Result<()> {
    open_mixed(page)?;
    let labels: Vec<usize> = page.ask("network.picture.tags.map((tag) => tag.label)")?;
    ensure!(labels.len() > 3, "there are only the tags {labels:?}");
    for label in labels {
        let spot = page.ask(&format!("spotOfTag({label})"))?;
        page.click(spot)?;
        page.expect(CHOSEN, label)?;
    }
    // Points on a patch that are too far from any dot to choose that.
    let bare = "(x, y) => network.scene.nearest(x, y, 0.65 * network.scene.unit) === null && network.picture.patches.at(x, y) === 0";
    let points = "Array.from({ length: 10000 }, (_, at) => [(at % 100) * 8, Math.floor(at / 100) * 7])";
    let spot: Spot =
        page.ask(&format!("spotAt('#network', ...{points}.findLast((point) => ({bare})(...point)))"))?;
    page.press(&["Escape"])?;
    page.click(spot)?;
    page.expect(CHOSEN, 0)
}

/// The left of a grid is one cluster, and the right mixes two as on a chessboard, with one stray of the first.
pub fn positions(page: &mut Page) -> Result<()> {
    let (subject, places) = grid(12)?;
    let label = |at: usize| if at % 12 < 6 || at == 143 { 0 } else { 1 + (at + at / 12) % 2 };
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| label(vertex.index())));
    page.open_with(&subject, |report| Ok(report.audit(&audit)?.positions(places.clone())?))?;
    let spots: Vec<Spot> = page.ask("[0, 1, 12].map(spotOf)")?;
    let [across, up] = [spots[1][0] - spots[0][0], spots[0][1] - spots[2][1]];
    ensure!(across > 10.0 && (across - up).abs() < 0.1, "the grid is drawn at {spots:?}");
    let patch = |at: usize| {
        format!("network.picture.patches.at(network.scene.x[{at}] + 3, network.scene.y[{at}] - 1) ?? null")
    };
    page.expect(&patch(26), 0)?;
    (0..144).filter(|at| at % 12 >= 5).try_for_each(|at| page.expect(&patch(at), ()))?;
    page.expect("spotOfTag(0)[0] < spotOf(6)[0]", true)
}

pub fn search_labels(page: &mut Page) -> Result<()> {
    let graph = Graph::from_edges(3, [(0, 1, 1), (1, 2, 1)])?.with_names(["Łódź", "Straße", "Tromsø"])?;
    let subject = Subject::new("Places", graph);
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| vertex.index() / 2));
    page.open_with(&subject, |report| {
        Ok(report.audit(&audit)?.cluster_labels([Some("South"), Some("North")]))
    })?;
    for (text, title) in [("lodz", "South"), ("north", "North"), ("STRASSE", "South"), ("tromso", "North")] {
        page.search(text)?;
        page.press(&["Enter"])?;
        page.expect("texts('#details h2')", [format!("Cluster {title}")]).context(text)?;
    }
    Ok(())
}

pub fn notebook(page: &mut Page) -> Result<()> {
    page.resize(700, 600)?;
    open_mixed(page)?;
    page.click_on(".clusters button")?;
    page.expect("['#network', '.marked', '#least-cohesion'].map(isOnScreen)", [true; 3])?;

    page.click_on("#view-levels")?;
    let spot = page.ask("spotIn('#network', 0.5, 0.5)")?;
    page.scroll(spot)?;
    page.expect("network.scene.transform.k", 1)
}
