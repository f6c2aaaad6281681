//! A figure's legend has just the marks of its picture, and its colours tell clusters apart.

use anyhow::{Context, Result, ensure};
use predom_guarantee::Audit;
use predom_query::Graph;
use predom_report::Scales;

use super::audits::open_mixed;
use super::page::Page;
use super::subject::Subject;

/// The texts of the saved SVG's keys. Fails unless each key has its mark in the picture, and each diamond, dark line,
/// red line and ring there has its key.
fn keys(page: &mut Page) -> Result<Vec<String>> {
    page.expect("(await figure()).keys.filter((key) => !key.isInPicture).map((key) => key.text)", [""; 0])?;
    page.expect("(await figure()).unexplained", [""; 0])?;
    page.ask("(await figure()).keys.map((key) => key.text)")
}

/// Fails unless some key starts with each of `present`, and none with any of `absent`.
fn expect_keys(page: &mut Page, present: &[&str], absent: &[&str]) -> Result<()> {
    let keys = keys(page)?;
    let has = |start: &&str| keys.iter().any(|key| key.starts_with(start));
    ensure!(
        present.iter().all(has) && !absent.iter().any(has),
        "{keys:?} needs {present:?}, and none of {absent:?}"
    );
    Ok(())
}

pub fn marks(page: &mut Page) -> Result<()> {
    let (subject, audit) = open_mixed(page)?;
    expect_keys(page, &["0 (", "source"], &["chosen", "pale", "isolated"])?;
    let torn = audit.clustering().cluster_of(subject.graph.vertex("Napoleon")?).index();
    page.click_on(&format!("#cluster-{torn}"))?;
    let chosen = format!("chosen: cluster {torn}, 2 vertices");
    expect_keys(page, &[&chosen, "not connected", "pale: outside"], &["chosen vertex", "the min cut"])?;

    page.search("Valjean")?;
    page.press(&["Enter"])?;
    page.click_on("#zoom-fit")?;
    page.click_on("#mark-connected")?;
    expect_keys(page, &["chosen vertex: Valjean", "side of the min cut", "the min cut"], &["its ties"])?;
    page.click_on("#mark-extreme")?;
    expect_keys(
        page,
        &["witness: not an extreme set", "its ties inside", "its ties outside"],
        &["the min cut"],
    )?;

    // Far from the witness, none of its marks is in view.
    page.focus("#network")?;
    page.press(&["ArrowLeft"; 20])?;
    expect_keys(page, &[], &["witness", "its ties", "chosen", "source"])?;
    page.expect("(await figure()).legend.some((text) => /^chosen: cluster.*out of view$/.test(text))", true)?;
    page.click_on("#view-levels")?;
    page.click_on("#zoom-fit")?;
    expect_keys(page, &["chosen: the cluster of Valjean", "unclustered", "source"], &["pale"])
}

/// Pale means one thing at a time, and a failed test shows under shading.
pub fn paleness(page: &mut Page) -> Result<()> {
    let subject = Subject::lesmis();
    let audit = Audit::new(Scales::new(&subject.graph).best().clustering());
    // On given positions, no rim marks the chosen cluster.
    let places = (0..77).map(|at| [f64::from(at % 11), f64::from(at / 11)]);
    page.open_with(&subject, |report| Ok(report.audit(&audit)?.positions(places)?))?;
    let whole: Vec<[u8; 3]> = page.ask("dotColors()")?;
    page.ask::<()>("find('#cluster-0').click()")?;
    page.click_on("#zoom-fit")?;
    page.ask::<()>("enter('#least-cohesion', 70)")?;
    page.settle()?;
    expect_keys(page, &["pale: let go by a repair for P = 0.70", "chosen: cluster 0"], &["pale: outside"])?;
    let (colors, least): (Vec<[u8; 3]>, _) = (page.ask("dotColors()")?, "0.7".parse()?);
    let others = subject.graph.vertices().filter(|vertex| audit.clustering().labels()[vertex.index()] > 0);
    // Tags cover a few dots, which then stay as they are.
    let (pale, strong): (Vec<_>, Vec<_>) =
        others.partition(|vertex| colors[vertex.index()] != whole[vertex.index()]);
    let is_let_go = |vertex: &_| audit.grades().cohesion(*vertex) < least;
    ensure!(!pale.is_empty() && pale.iter().all(is_let_go), "kept vertices are among the pale {pale:?}");
    ensure!(!strong.iter().all(is_let_go), "no other cluster keeps a vertex");

    open_mixed(page)?;
    page.click_on("#shade")?;
    page.click_on("#test-web")?;
    expect_keys(page, &["not a web community"], &["0 ("])?;
    page.expect("['0', '0.5', '1'].map(Set.prototype.has, new Set((await figure()).legend))", [true; 3])
}

/// Up to twenty clusters have a colour and a key each, with their whole labels. More have labels on the picture.
pub fn colors(page: &mut Page) -> Result<()> {
    let label = |at: usize| format!("CD4-positive, alpha-beta memory T cell {at}");
    for count in [20, 24] {
        let edges = (0..count)
            .flat_map(|at| [(0, 1), (1, 2), (2, 0)].map(|ends| (3 * at + ends.0, 3 * at + ends.1, 1)));
        let subject = Subject::new("Triangles", Graph::from_edges(3 * count + 1, edges)?);
        let audit = Audit::new(&subject.graph.components());
        let labels =
            Vec::from_iter((0..count).map(|at| if count == 20 { label(at) } else { format!("T{at}") }));
        page.open_with(&subject, |report| Ok(report.audit(&audit)?.cluster_labels(labels.iter().map(Some))))?;
        page.expect("texts('.clusters bdi')", &labels)?;
        page.expect("[...document.querySelectorAll('.clusters .label')].some((one) => one.scrollWidth > one.clientWidth)", false)?;
        page.expect_text("#showing", "0 unclustered, 1 isolated")?;
        for view in ["#view-given", "#view-levels"] {
            page.click_on(view)?;
            expect_keys(page, &["isolated"], &["unclustered"]).context(view)?;
            let listed = "(await figure()).keys.filter((key) => key.text.endsWith(' (3)'))";
            page.expect(
                &format!("new Set({listed}.map((key) => key.paint)).size"),
                if count == 20 { 20 } else { 0 },
            )?;
        }
        page.click_on("#view-given")?;
        let (place, suffix) = if count == 20 { ("legend", " (3)") } else { ("picture", "") };
        let texts: Vec<String> = page.ask(&format!("(await figure()).{place}"))?;
        let missing =
            Vec::from_iter(labels.iter().filter(|label| !texts.contains(&format!("{label}{suffix}"))));
        ensure!(missing.is_empty(), "the {place} lacks {missing:?}");
    }
    Ok(())
}

/// A zoomed view ends at its frame. On paper nothing else would stop it.
pub fn frame(page: &mut Page) -> Result<()> {
    open_mixed(page)?;
    page.focus("#network")?;
    page.press(&["+", "+", "+"])?;
    let size: [u32; 2] = page.ask("[network.scene.width, network.scene.height]")?;
    page.expect("(await figure()).frame", size)?;
    page.ask::<bool>("dispatchEvent(new Event('beforeprint'))")?;
    // Below the last row of the legend, a print has nothing but white.
    page.expect("pixels('#printed').data.slice(-4 * 3000 * 8, -4 * 3000).every((byte) => byte === 255)", true)
}
