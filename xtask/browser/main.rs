//! Drives the HTML report in headless Chromium and Firefox, and holds what it shows against the library.

mod audits;
mod browser;
mod communities;
mod controls;
mod extremes;
mod firefox;
mod grades;
mod legends;
mod navigation;
mod page;
mod phone;
mod places;
mod scales;
mod subject;
mod takeaways;

use std::fs;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::Parser;

use self::browser::Browser;
use self::page::Page;

/// Drive the HTML report in headless Chromium and Firefox, and check what it shows
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask browser")]
struct Options {
    /// Run only the checks with this in their name
    only: Option<String>,
    /// The Chromium to run, if it is not on the PATH
    #[arg(long, env = "CHROMIUM", value_name = "PROGRAM")]
    chromium: Option<PathBuf>,
    /// The Firefox to run, if it is not on the PATH
    #[arg(long, env = "FIREFOX", value_name = "PROGRAM")]
    firefox: Option<PathBuf>,
    /// Save a picture of the page as each check leaves it
    #[arg(long, value_name = "DIR")]
    screenshots: Option<PathBuf>,
}

type Check = fn(&mut Page) -> Result<()>;

const CHECKS: &[(&str, Check)] = &[
    ("scales-opening", scales::opening),
    ("scales-levels", scales::levels),
    ("scales-none", scales::no_communities),
    ("no-hierarchy", scales::no_hierarchy),
    ("opening", controls::opening),
    ("slider", controls::slider),
    ("plot-and-icicle", controls::plot_and_icicle),
    ("search", controls::search),
    ("hover-pan-zoom", controls::hover_pan_zoom),
    ("keyboard", controls::keyboard),
    ("tree-choice", communities::tree_choice),
    ("paper-figure", communities::paper_figure),
    ("every-community", communities::every_community),
    ("audit-summary", audits::summary),
    ("audit-witnesses", audits::witnesses),
    ("audit-views", audits::views),
    ("long-numbers", audits::long_numbers),
    ("grades", grades::vertices),
    ("cohesion-slider", grades::slider),
    ("cluster-list", grades::list),
    ("let-go", grades::let_go),
    ("weakest-large", grades::weakest_large),
    ("rounding", grades::rounding),
    ("promise", grades::promise),
    ("close-ties", grades::close_ties),
    ("tables", takeaways::tables),
    ("figures", takeaways::figures),
    ("print", takeaways::print),
    ("legend-marks", legends::marks),
    ("legend-paleness", legends::paleness),
    ("legend-colours", legends::colors),
    ("legend-frame", legends::frame),
    ("place-address", places::address),
    ("place-rebuilt", places::rebuilt),
    ("place-resizing", places::resizing),
    ("place-icicle", places::icicle),
    ("place-list", places::list),
    ("place-focus", places::focus),
    ("phone-swipes", phone::swipes),
    ("phone-choice", phone::choice),
    ("tags-and-patches", navigation::tags_and_patches),
    ("positions", navigation::positions),
    ("search-labels", navigation::search_labels),
    ("notebook", navigation::notebook),
    ("hostile-names", extremes::hostile_names),
    ("hostile-labels", extremes::hostile_labels),
    ("tiny-graphs", extremes::tiny_graphs),
    ("large-graph", extremes::large_graph),
    ("large-audit", extremes::large_audit),
    ("many-levels", extremes::many_levels),
];

fn main() -> Result<()> {
    let options = Options::parse();
    let only = options.only.as_deref().unwrap_or("");
    let checks = Vec::from_iter(CHECKS.iter().filter(|(name, _)| name.contains(only)));
    let has_firefox = "firefox".contains(only);
    ensure!(has_firefox || !checks.is_empty(), "no check has {only:?} in its name");
    let mut page = Page::new(Browser::chromium(options.chromium.as_deref())?)?;
    let mut passes = Vec::new();
    for (name, check) in &checks {
        page.be_phone(false)?;
        page.emulate("")?;
        // A script's error explains a wrong answer, so it is told first.
        passes.push(run(name, || {
            let outcome = check(&mut page);
            page.ensure_no_complaints().and(outcome)
        }));
        if let Some(folder) = &options.screenshots {
            fs::create_dir_all(folder)?;
            fs::write(folder.join(format!("{name}.png")), page.screenshot()?)?;
        }
    }
    drop(page);
    passes.extend(has_firefox.then(|| run("firefox", || firefox::check(options.firefox.as_deref()))));
    let failures = passes.iter().filter(|&&is_passed| !is_passed).count();
    ensure!(failures == 0, "{failures} of {} checks failed", passes.len());
    Ok(())
}

/// Runs a check, prints its outcome, and says whether it passed.
fn run(name: &str, check: impl FnOnce() -> Result<()>) -> bool {
    let began = Instant::now();
    let outcome = check();
    match &outcome {
        Ok(()) => println!("ok      {name:20} {:4.1} s", began.elapsed().as_secs_f64()),
        Err(error) => println!("FAILED  {name}: {error:#}"),
    }
    outcome.is_ok()
}
