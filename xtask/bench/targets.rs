//! Tables that hold the product to its targets: no shape is slow, weights are not slow, and it scales.

use std::ops::RangeBounds;

use anyhow::Result;
use predom_testkit::Weights;

use crate::inputs::{Input, Inputs};
use crate::modes::THREADS;
use crate::stopwatch::Usage;
use crate::table::Column::{self, Number, Text};
use crate::table::{self, ABSENT, Table};
use crate::timing::{Timer, Work};
use crate::{compare, serial};

/// Ten times the vertices may cost this many times the time, and the memory.
pub const TIME_GROWTH: f64 = 20.0;
const MEMORY_GROWTH: f64 = 12.0;
/// Weights may cost this many times the time of an unweighted graph.
const INTEGER_COST: f64 = 5.0;
const DECIMAL_COST: f64 = 10.0;
const BYTES_EACH: f64 = 150.0;
const HUGE_BYTES_EACH: f64 = 80.0;
const SPEED_UP: f64 = 1.6;
const SERIAL_PERCENT: f64 = 15.0;

/// What to measure, and how.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    pub timer: &'a Timer<'a>,
    pub inputs: &'a Inputs<'a>,
    pub works: &'a [Work],
    pub vertices: u32,
    pub weights: Weights,
}

pub fn growth(Plan { timer, inputs, works, vertices, weights }: Plan<'_>) -> Result<()> {
    println!(
        "On {THREADS} threads. Bold marks a growth of more than {TIME_GROWTH}× in time or {MEMORY_GROWTH}× in memory.\n"
    );
    let columns = ["time at n/10", "time at n", "growth", "memory at n/10", "memory at n", "growth"];
    let table = start(inputs, &columns);
    for &family in &inputs.families {
        let small = inputs.generate(family, vertices / 10, weights)?;
        let large = inputs.generate(family, vertices, weights)?;
        for &work in works {
            let [before, after] = timer.best(work, [(&small, THREADS), (&large, THREADS)])?;
            let cells = [
                work.name(),
                timer.time(before),
                timer.time(after),
                quotient(seconds(after), seconds(before), "×", ..=TIME_GROWTH),
                table::memory(bytes(before)),
                table::memory(bytes(after)),
                quotient(bytes(after), bytes(before), "×", ..=MEMORY_GROWTH),
            ];
            table.row(&large, cells);
        }
    }
    Ok(())
}

pub fn weights(Plan { timer, inputs, works, vertices, .. }: Plan<'_>) -> Result<()> {
    println!(
        "On {THREADS} threads. Bold marks more than {INTEGER_COST}× the unweighted time for integers, \
         or {DECIMAL_COST}× for decimals.\n"
    );
    let table = start(inputs, &["unweighted", "1 to 10⁶", "ratio", "17 digits", "ratio"]);
    for &family in &inputs.families {
        let plain = inputs.generate(family, vertices, Weights::Ones)?;
        let integers = inputs.generate(family, vertices, Weights::UpTo(1_000_000))?;
        let decimals = inputs.generate(family, vertices, Weights::Decimals)?;
        for &work in works {
            let cases = [&plain, &integers, &decimals].map(|input| (input, THREADS));
            let [base, integer, decimal] = timer.best(work, cases)?;
            let cells = [
                work.name(),
                timer.time(base),
                timer.time(integer),
                quotient(seconds(integer), seconds(base), "×", ..=INTEGER_COST),
                timer.time(decimal),
                quotient(seconds(decimal), seconds(base), "×", ..=DECIMAL_COST),
            ];
            table.row(&plain, cells);
        }
    }
    Ok(())
}

pub fn scale(Plan { timer, inputs, works, vertices, weights }: Plan<'_>) -> Result<()> {
    println!(
        "Memory is that of 2 threads. In one more run on 2 threads, the threads' states are sampled: `alone` is the\n\
         share of that run in which at most one had work, and `serial` is the same time as a share of the time on\n\
         1 thread. Bold marks a speed-up under {SPEED_UP}×, a serial share over {SERIAL_PERCENT}%, or more than \
         {BYTES_EACH} bytes for each vertex and edge.\n"
    );
    let columns = ["1 thread", "2 threads", "speed-up", "alone", "serial", "memory", "bytes / (n + m)"];
    let table = start(inputs, &[&columns, compare::columns(timer)].concat());
    for &family in &inputs.families {
        let input = inputs.generate(family, vertices, weights)?;
        for &work in works {
            let ([one, two], theirs) = timer.best_against(work, &input, [1, 2])?;
            let alone = match two {
                Some(_) => serial::share_alone(timer.command(&timer.binary, work, &input, 2), timer.limit)?,
                None => None,
            };
            let percent = alone.map(|share| 100.0 * share);
            let serial = percent.zip(seconds(two)).map(|(percent, seconds)| percent * seconds);
            let cells = [
                work.name(),
                timer.time(one),
                timer.time(two),
                quotient(seconds(one), seconds(two), "×", SPEED_UP..),
                quotient(percent, Some(1.0), "%", ..),
                quotient(serial, seconds(one), "%", ..=SERIAL_PERCENT),
                table::memory(bytes(two)),
                bytes_each(two, &input, BYTES_EACH),
            ];
            table.row(&input, cells.into_iter().chain(compare::cells(timer, two, theirs)));
        }
    }
    Ok(())
}

pub fn huge(Plan { timer, inputs, works, vertices, weights }: Plan<'_>) -> Result<()> {
    println!(
        "From a CSV file, on {THREADS} threads. Bold marks more than {HUGE_BYTES_EACH} bytes for each vertex and edge.\n"
    );
    let table = start(inputs, &[&["time", "memory", "bytes / (n + m)"], compare::columns(timer)].concat());
    for &family in &inputs.families {
        let input = inputs.generate_csv(family, vertices, weights)?;
        for &work in works {
            let ([ours], theirs) = timer.best_against(work, &input, [THREADS])?;
            let each = bytes_each(ours, &input, HUGE_BYTES_EACH);
            let cells = [work.name(), timer.time(ours), table::memory(bytes(ours)), each];
            table.row(&input, cells.into_iter().chain(compare::cells(timer, ours, theirs)));
        }
    }
    Ok(())
}

fn bytes_each(usage: Option<Usage>, input: &Input, most: f64) -> String {
    quotient(bytes(usage), Some((input.vertices + input.edges) as f64), "", ..=most)
}

fn start(inputs: &Inputs<'_>, numbers: &[&'static str]) -> Table {
    let columns: Vec<Column> =
        [Text("command")].into_iter().chain(numbers.iter().copied().map(Number)).collect();
    Table::start(inputs.families.iter().map(|family| family.name()), &columns)
}

pub fn seconds(usage: Option<Usage>) -> Option<f64> {
    Some(usage?.seconds)
}

fn bytes(usage: Option<Usage>) -> Option<f64> {
    usage?.bytes
}

/// A cell for `above` / `below`, bold if that is off its `target`.
pub fn quotient(above: Option<f64>, below: Option<f64>, unit: &str, target: impl RangeBounds<f64>) -> String {
    let Some(value) = above.zip(below).map(|(above, below)| above / below) else { return ABSENT.into() };
    let mark = if target.contains(&value) { "" } else { "**" };
    format!("{mark}{}{unit}{mark}", table::figure(value))
}
