//! Drives the HTML report in headless Chromium, and holds what it shows against the library.

mod audits;
mod chromium;
mod communities;
mod controls;
mod extremes;
mod grades;
mod navigation;
mod page;
mod subject;
mod takeaways;

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Parser;

use self::chromium::Chromium;
use self::page::Page;

/// Drive the HTML report in headless Chromium, and check what it shows
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask browser")]
struct Options {
    /// Run only the checks with this in their name
    only: Option<String>,
    /// The browser to run, if it is not on the PATH
    #[arg(long, env = "CHROMIUM", value_name = "PROGRAM")]
    chromium: Option<PathBuf>,
    /// Save a picture of the page as each check leaves it
    #[arg(long, value_name = "DIR")]
    screenshots: Option<PathBuf>,
}

type Check = fn(&mut Page) -> Result<()>;

const CHECKS: &[(&str, Check)] = &[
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
    ("promise", grades::promise),
    ("close-ties", grades::close_ties),
    ("tables", takeaways::tables),
    ("figures", takeaways::figures),
    ("print", takeaways::print),
    ("address", takeaways::address),
    ("tags-and-patches", navigation::tags_and_patches),
    ("positions", navigation::positions),
    ("places", navigation::places),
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
    ensure!(!checks.is_empty(), "no check has {only:?} in its name");
    let mut page = Page::new(Chromium::start(options.chromium.as_deref())?)?;
    let mut failures = 0;
    for (name, check) in &checks {
        page.resize(1280, 860)?;
        page.emulate("")?;
        // A script's error explains a wrong answer, so it is told first.
        let outcome = check(&mut page);
        match page.ensure_no_complaints().and(outcome) {
            Ok(()) => println!("ok      {name}"),
            Err(error) => {
                println!("FAILED  {name}: {error:#}");
                failures += 1;
            }
        }
        if let Some(folder) = &options.screenshots {
            fs::create_dir_all(folder)?;
            fs::write(folder.join(format!("{name}.png")), page.screenshot()?)?;
        }
    }
    ensure!(failures == 0, "{failures} of {} checks failed", checks.len());
    Ok(())
}
