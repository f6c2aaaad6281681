//! `--against`: a second binary, timed in turn with the first.

use std::path::Path;

use anyhow::Result;

use crate::inputs::Input;
use crate::modes::THREADS;
use crate::outputs;
use crate::stopwatch::Usage;
use crate::table::Column::{Number, Text};
use crate::table::{self, ABSENT, Table};
use crate::timing::{Timer, Work};

pub fn print(timer: &Timer<'_>, against: &Path, inputs: &[Input], works: &[Work]) -> Result<()> {
    println!("On {THREADS} threads. The ratio is the other binary's time over this one's.\n");
    let mut all = vec![Text("command"), Number("time"), Number("memory")];
    all.extend(columns(timer).iter().copied().map(Number).chain([Text("results")]));
    let table = Table::start(inputs.iter().map(|input| &input.name), &all);
    let mut ratios = vec![Vec::new(); works.len()];
    for input in inputs {
        for (&work, ratios) in works.iter().zip(&mut ratios) {
            let ([ours], theirs) = timer.best_against(work, input, [THREADS])?;
            let verdict = match ours.zip(theirs.flatten()) {
                Some((ours, theirs)) => {
                    ratios.push(theirs.seconds / ours.seconds);
                    let [ours, theirs] =
                        [&timer.binary, against].map(|binary| outputs::digest(timer, binary, work, input));
                    if ours? == theirs? { "agree" } else { "**differ**" }
                }
                None => ABSENT,
            };
            let own = [work.name(), timer.time(ours), table::memory(ours.and_then(|usage| usage.bytes))];
            table.row(input, own.into_iter().chain(cells(timer, ours, theirs)).chain([verdict.into()]));
        }
    }
    println!();
    for (work, ratios) in works.iter().zip(ratios).filter(|(_, ratios)| !ratios.is_empty()) {
        println!(
            "- `{}`: the geometric mean is {:.2}×, over the {} of {} graphs that both finished.",
            work.name(),
            geometric_mean(&ratios),
            ratios.len(),
            inputs.len()
        );
    }
    Ok(())
}

/// The columns for the second binary, if there is one.
pub fn columns(timer: &Timer<'_>) -> &'static [&'static str] {
    if timer.against.is_some() { &["other's time", "other's memory", "ratio"] } else { &[] }
}

/// The cells under [`columns`], for what [`Timer::best_against`] gave.
pub fn cells(timer: &Timer<'_>, ours: Option<Usage>, theirs: Option<Option<Usage>>) -> Vec<String> {
    let Some(theirs) = theirs else { return Vec::new() };
    let ratio = match (ours, theirs) {
        (Some(ours), Some(theirs)) => format!("{:.2}×", theirs.seconds / ours.seconds),
        // The limit is one of wall time, which bounds no CPU time.
        (Some(ours), None) if !timer.cpu => table::lead(ours.seconds, None, timer.limit),
        _ => ABSENT.into(),
    };
    vec![timer.time(theirs), table::memory(theirs.and_then(|usage| usage.bytes)), ratio]
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
