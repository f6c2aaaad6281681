//! A small screen and a finger.

use anyhow::{Context, Result, ensure};

use super::page::{PHONE, Page, Spot};
use super::scales::open_scales;

/// Scrolls `selector` to the lower half of the screen, which the network does not cover, and gives its middle.
fn reach(page: &mut Page, selector: &str) -> Result<Spot> {
    page.ask::<()>(&format!("void find({selector:?}).scrollIntoView({{ block: 'end' }})"))?;
    page.settle()?;
    page.ask(&format!("spotIn({selector:?}, 0.8, 0.4)"))
}

/// Fails unless a swipe that starts on `selector` scrolls the page, and changes nothing else.
fn expect_scrolling(page: &mut Page, selector: &str, down: f64) -> Result<()> {
    let view = "[address.spelled(), network.scene.transform, find('#scale').value]";
    let [x, y] = reach(page, selector)?;
    let (before, top): (serde_json::Value, f64) = (page.ask(view)?, page.ask("scrollY")?);
    page.touch(&[[x, y]], &[[x - 6.0, y + down]])?;
    ensure!((top - page.ask::<f64>("scrollY")?) * down.signum() > 20.0, "{selector} holds the page still");
    page.expect(view, before).with_context(|| format!("after a swipe on {selector}"))
}

pub fn swipes(page: &mut Page) -> Result<()> {
    page.be_phone(true)?;
    let (_, scales) = open_scales(page)?;
    for selector in ["#ladder", "#scale", "#kept-plot", "#network"] {
        expect_scrolling(page, selector, -90.0)?;
    }
    let [x, y] = reach(page, "#ladder")?;
    page.touch(&[[x, y]], &[[30.0, y + 5.0]])?;
    page.expect("state.scale", 0)?;
    let spot = page.ask("spotIn('#ladder', 0.98, 0.4)")?;
    page.touch(&[spot], &[spot])?;
    page.expect("state.scale", scales.levels().len() - 1)?;

    let [x, y] = reach(page, "#scale")?;
    page.touch(&[[x, y]], &[[30.0, y + 5.0]])?;
    page.expect("state.scale", 0)?;
    let spot = reach(page, "#least-cohesion")?;
    page.touch(&[spot], &[spot])?;
    page.expect("state.step > 70", true)?;

    page.touch(&[[170.0, 220.0], [230.0, 220.0]], &[[110.0, 220.0], [290.0, 220.0]])?;
    page.expect("network.scene.transform.k > 2", true)?;
    let left: f64 = page.ask("network.scene.x[0]")?;
    page.touch(&[[100.0, 220.0]], &[[200.0, 220.0]])?;
    page.expect(&format!("Math.round(network.scene.x[0] - {left})"), 100)?;

    page.ask::<()>("find('#view-levels').click()")?;
    expect_scrolling(page, "#plot", -90.0)?;
    ["#icicle", "#tree"].into_iter().try_for_each(|selector| expect_scrolling(page, selector, 70.0))
}

pub fn choice(page: &mut Page) -> Result<()> {
    page.be_phone(true)?;
    open_scales(page)?;
    page.expect_text("#network-note", "Tap to choose")?;
    let small = "[...document.querySelectorAll('button:not(.rounded), input:not(#shade), label, summary')]\
        .filter((one) => one.checkVisibility() && Math.min(one.offsetWidth, one.offsetHeight) < 40).map((one) => one.outerHTML)";
    page.expect(small, [""; 0])?;
    let spot = reach(page, "#cluster-1")?;
    page.touch(&[spot], &[spot])?;
    page.expect("texts('#details h2')", ["Cluster 1"])?;
    page.expect("['#network', '#chosen dl'].map(isOnScreen)", [true; 2])?;
    page.expect("Math.abs(spotIn('#details', 0, 0)[1] - spotIn('#network-panel', 0, 1)[1]) < 10", true)?;
    page.expect(small, [""; 0])?;
    page.expect("document.documentElement.scrollWidth", PHONE)
}
