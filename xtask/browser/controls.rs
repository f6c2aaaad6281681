//! Each control, used as a reader would on Les Misérables.

use anyhow::{Result, ensure};
use predom_hierarchy::Level;

use super::page::{Page, Spot};
use super::subject::Subject;

fn open_lesmis(page: &mut Page) -> Result<Subject> {
    let subject = Subject::lesmis();
    page.open(&subject)?;
    Ok(subject)
}

pub fn expect_level(page: &mut Page, level: Level<'_>) -> Result<()> {
    let range = match level.alpha_limit() {
        Some(limit) => format!("{} ≤ α < {limit}", level.alpha()),
        None => format!("α ≥ {}", level.alpha()),
    };
    page.expect("find('#alpha .rounded')?.title ?? texts('#alpha')[0]", range)?;
    page.expect("find('#level').valueAsNumber", level.index())?;
    let modularity: f64 = page.ask::<String>("texts('#modularity')[0]")?.replace('−', "-").parse()?;
    ensure!(
        (modularity - level.modularity()).abs() < 1e-4,
        "the modularity of {level:?} is given as {modularity}"
    );
    page.expect_clustering(&level.clustering())
}

pub fn opening(page: &mut Page) -> Result<()> {
    let subject = open_lesmis(page)?;
    page.expect("[document.title, ...texts('h1')]", [&subject.title; 2])?;
    page.expect_text("#summary", "77 vertices · 254 edges")?;
    page.expect_text("#level-count", "11 levels")?;
    let best = subject.hierarchy.best_level();
    expect_level(page, best)?;

    let colors: Vec<[u8; 3]> = page.ask("dotColors()")?;
    let clustering = best.clustering();
    for (vertex, &color) in subject.graph.vertices().zip(&colors) {
        let cluster = clustering.cluster_of(vertex);
        let is_grey = color.iter().all(|channel| channel.abs_diff(color[0]) < 20);
        let alike = colors.iter().filter(|&&other| other == color).count();
        let fits = if cluster.size() == 1 { is_grey } else { !is_grey && alike == cluster.size() };
        ensure!(fits, "{} of {cluster:?} is drawn in {color:?}", subject.graph.name(vertex));
    }
    Ok(())
}

pub fn slider(page: &mut Page) -> Result<()> {
    let subject = open_lesmis(page)?;
    page.focus("#level")?;
    let mut pictures = [0; 3];
    for level in subject.hierarchy.levels() {
        page.press(&[if level.index() == 0 { "Home" } else { "ArrowRight" }])?;
        expect_level(page, level)?;
        let before = std::mem::replace(
            &mut pictures,
            page.ask::<[u32; 3]>("['#network', '#plot', '#icicle'].map(picture)")?,
        );
        ensure!(
            before.iter().zip(&pictures).all(|(old, new)| old != new),
            "a view did not follow to {level:?}"
        );
    }
    page.click_on("#best")?;
    expect_level(page, subject.hierarchy.best_level())
}

pub fn plot_and_icicle(page: &mut Page) -> Result<()> {
    let subject = open_lesmis(page)?;
    let levels = Vec::from_iter(subject.hierarchy.levels());
    for (across, level) in [(0.1, levels[0]), (0.98, levels[levels.len() - 1])] {
        page.click_in("#plot", across, 0.4)?;
        expect_level(page, level)?;
    }
    let best = subject.hierarchy.best_level();
    page.click_in("#icicle", 0.01, 1.0 - (best.index() as f64 + 0.5) / levels.len() as f64)?;
    expect_level(page, best)?;
    page.expect("texts('#details dd')[1]", "34")?;
    page.press(&["ArrowRight"])?;
    page.expect("['8', '3'].includes(texts('#details dd')[1])", true)?;
    page.press(&["ArrowUp"])?;
    expect_level(page, levels[best.index() + 1])
}

pub fn search(page: &mut Page) -> Result<()> {
    let subject = open_lesmis(page)?;
    page.search("nobody")?;
    page.expect_text("#found", "No vertex")?;
    page.press(&["Escape"])?;
    page.search("THÉNARD")?;
    page.expect("texts('#matches li')", ["Thenardier", "MmeThenardier"])?;
    page.press(&["ArrowDown", "Enter"])?;
    page.expect_text("#details h2", "MmeThenardier")?;

    page.search("cosette")?;
    page.click_on("#matches li")?;
    let community = subject.hierarchy.best_level().community_of(subject.graph.vertex("Cosette")?);
    let source = subject.graph.name(community.source());
    page.expect(
        "texts('#details dd')",
        [source, &community.size().to_string(), &community.cut().to_string()],
    )?;
    page.expect_text(
        ".guarantee",
        &format!("Every group of members without {source} is tied more strongly"),
    )?;
    let mut members = Vec::from_iter(community.names());
    members.sort_unstable();
    page.expect("texts('.members button').sort()", members)
}

pub fn hover_pan_zoom(page: &mut Page) -> Result<()> {
    let subject = open_lesmis(page)?;
    let (javert, myriel) = (subject.graph.vertex("Javert")?, subject.graph.vertex("Myriel")?);
    let distance = |one: Spot, other: Spot| (one[0] - other[0]).hypot(one[1] - other[1]);
    let start = page.spot_of(javert)?;
    page.hover(start)?;
    page.expect("texts('#tooltip b')", ["Javert"])?;
    page.hover([5.0, 5.0])?;
    page.expect("texts('#tooltip').length", 0)?;

    let target = [start[0] + 50.0, start[1] + 20.0];
    page.drag(start, target)?;
    ensure!(distance(page.spot_of(javert)?, target) < 2.0, "the network did not follow the drag");
    page.expect("state.vertex", -1)?;
    let apart = distance(page.spot_of(myriel)?, target);
    page.scroll(target)?;
    ensure!(distance(page.spot_of(myriel)?, target) > 1.3 * apart, "the wheel did not zoom in");
    page.click(target)?;
    page.expect_text("#details h2", "Javert")?;
    page.click_on("#zoom-fit")?;
    ensure!(distance(page.spot_of(javert)?, start) < 1.0, "Fit did not bring the first view back");
    Ok(())
}

pub fn keyboard(page: &mut Page) -> Result<()> {
    let subject = open_lesmis(page)?;
    let mut missing =
        vec!["search", "open-help", "best", "level", "zoom-in", "network", "details", "icicle", "tree"];
    for _ in 0..20 {
        page.press(&["Tab"])?;
        let reached: Option<String> =
            page.ask("(document.activeElement.closest('#details') ?? document.activeElement).id")?;
        missing.retain(|&id| Some(id) != reached.as_deref());
    }
    ensure!(missing.is_empty(), "Tab does not reach {missing:?}");

    let valjean = subject.graph.vertex("Valjean")?;
    let [x, _] = page.spot_of(valjean)?;
    page.focus("#network")?;
    page.press(&["ArrowLeft"])?;
    ensure!(page.spot_of(valjean)?[0] > x + 10.0, "the arrow key did not pan");
    let unit: f64 = page.ask("network.scene.unit")?;
    page.press(&["+", "Enter"])?;
    page.expect(&format!("[network.scene.unit > 1.3 * {unit}, state.vertex >= 0]"), [true; 2])?;
    page.press(&["0", "Escape"])?;
    page.expect(&format!("[network.scene.unit === {unit}, state.vertex < 0]"), [true; 2])?;

    page.focus(".clusters button")?;
    page.press(&["Enter"])?;
    page.expect("document.activeElement.textContent", "Cluster of Valjean")?;
    page.focus("#open-help")?;
    page.press(&["Enter"])?;
    page.expect_text("#help", "Permission to use, copy, modify")?;
    page.press(&["Escape"])?;
    page.expect("[find('#help').open, state.vertex < 0]", [false; 2])
}
