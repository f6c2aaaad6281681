//! The reader's place survives a reload, a new page, another size of window and a click.

use anyhow::{Context, Result, ensure};
use predom_guarantee::Audit;
use predom_query::{Clustering, Graph};
use serde_json::{Value, json};

use super::audits::open_mixed;
use super::navigation::grid;
use super::page::{Page, Spot};
use super::scales::open_scales;
use super::subject::Subject;

/// Fails unless the network has this point of the layout in its middle, to a twentieth of the vertices' spacing.
fn expect_middle(page: &mut Page, [x, y]: Spot) -> Result<()> {
    let found: Spot = page.ask("middleOfView()")?;
    ensure!((found[0] - x).hypot(found[1] - y) < 1.0, "the view has moved from {:?} to {found:?}", [x, y]);
    Ok(())
}

fn expect_survival(page: &mut Page) -> Result<()> {
    let view = "{ ...state, clustering: assignment(state.clustering) }";
    let (before, middle): (Value, _) = (page.ask(view)?, page.ask("middleOfView()")?);
    page.reload()?;
    page.expect(view, before)?;
    expect_middle(page, middle)
}

pub fn address(page: &mut Page) -> Result<()> {
    open_mixed(page)?;
    for control in
        ["#test-web", "#shade", "#kept-plot", "#weakest", ".clusters button", "#mark-connected", "#zoom-in"]
    {
        page.click_on(control)?;
    }
    expect_survival(page)?;
    page.click_on("#view-levels")?;
    page.search("Myriel")?;
    page.press(&["Enter"])?;
    page.click_on(".guarantee + button")?;
    page.focus("#network")?;
    page.press(&["+", "+", "ArrowLeft", "ArrowUp"])?;
    expect_survival(page)?;

    page.ask::<String>(
        "location.hash = 'vertex=1e9&alpha=-1&around=x&edge=Myriel&p=7&sort=__proto__&near=Myriel&at=1_2_x&test=x'",
    )?;
    page.ask::<()>("until(() => state.isGiven)")?;
    page.expect("[state.vertex, state.step, state.around, state.list.column]", json!([-1, 0, null, "size"]))?;

    open_scales(page)?;
    page.focus("#scale")?;
    page.press(&["Home"])?;
    page.click_on("#list-doubtful")?;
    expect_survival(page)
}

/// A link still opens the same vertex, level and community when the vertices come in another order.
pub fn rebuilt(page: &mut Page) -> Result<()> {
    let name = "Mme & M. #1 = 50% + é";
    let lesmis = predom_testkit::lesmis();
    let names = Vec::from_iter(lesmis.vertices().map(|vertex| lesmis.name(vertex).replace("Fantine", name)));
    let edges = lesmis.edges().map(|(from, to, weight)| (76 - from.index(), 76 - to.index(), weight));
    let reversed = Graph::from_edges(77, edges)?.with_names(names.iter().rev())?;
    page.open(&Subject::new("Before", lesmis.with_names(&names)?))?;
    page.focus("#level")?;
    page.press(&["ArrowRight"])?;
    page.search(name)?;
    page.press(&["Enter"])?;
    page.focus("#tree")?;
    page.press(&["ArrowUp"])?;
    let view = "[texts('#alpha, #showing, #details h2, #details dd'), network.scene.shows(state.vertex)]";
    let (before, link): (Value, String) = (page.ask(view)?, page.ask("address.spelled()")?);
    ensure!(before[0][0].as_str().is_some_and(|heading| heading.contains(name)), "the page shows {before}");

    page.open(&Subject::new("After", reversed))?;
    page.ask::<String>(&format!("location.hash = {link:?}"))?;
    page.ask::<()>("until(() => state.around)")?;
    page.settle()?;
    page.expect(view, before)
}

pub fn resizing(page: &mut Page) -> Result<()> {
    open_mixed(page)?;
    page.focus("#network")?;
    page.press(&["+", "+", "+", "ArrowLeft", "ArrowLeft", "ArrowUp"])?;
    let middle = page.ask("middleOfView()")?;
    page.resize(720, 640)?;
    page.settle()?;
    expect_middle(page, middle)?;
    page.click_on("#view-levels")?;
    page.settle()?;
    expect_middle(page, middle)
}

pub fn icicle(page: &mut Page) -> Result<()> {
    let subject = Subject::lesmis();
    page.open(&subject)?;
    page.search("Cosette")?;
    page.press(&["Enter"])?;
    page.click_in("#icicle", 0.01, 0.02)?;
    let [last, cosette] = [subject.hierarchy.level_count() - 1, subject.graph.vertex("Cosette")?.index()];
    page.expect("[state.level, chosenVertex()]", [last, cosette])?;
    let spot = page.ask(&format!("spotInIcicle({}, 4)", subject.graph.vertex("Dahlia")?.index()))?;
    page.click(spot)?;
    page.expect("texts('#details h2')", ["Cluster of Fantine"])
}

pub fn list(page: &mut Page) -> Result<()> {
    let (subject, _) = grid(24)?;
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| vertex.index() / 2));
    page.open_with(&subject, |report| Ok(report.audit(&audit)?))?;
    page.click_on(".clusters + button")?;
    page.click_on("#cluster-150")?;
    page.expect("chosenLabel()", 150)?;
    page.press(&["Escape"])?;
    page.expect("[isOnScreen('#cluster-150'), document.activeElement.id === 'cluster-150']", [true; 2])?;

    for (text, vertex, label) in [("17", 17, 8), ("cluster 17", -1, 17)] {
        page.search(text)?;
        page.press(&["Enter"])?;
        page.expect("[chosenVertex(), chosenLabel()]", [vertex, label]).context(text)?;
    }
    Ok(())
}

/// In a notebook's frame, no bar that stays in sight covers what has the focus.
pub fn focus(page: &mut Page) -> Result<()> {
    page.resize(700, 600)?;
    let (subject, _) = grid(24)?;
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| vertex.index().max(99) / 4));
    page.open_with(&subject, |report| Ok(report.audit(&audit)?))?;
    page.expect("texts('#cluster-0 .tick').length", 5)?;
    page.expect("find('#details').scrollWidth <= find('#details').clientWidth", true)?;
    page.focus("#cluster-40")?;
    let walk = |page: &mut Page, key: &str, steps: usize| {
        (0..steps).try_for_each(|_| page.press(&[key]).and_then(|()| page.expect("isFocusInSight()", true)))
    };
    walk(page, "Shift+Tab", 12)?;
    page.search("0")?;
    page.press(&["Enter"])?;
    page.focus("#save-members")?;
    walk(page, "Tab", 70)
}
