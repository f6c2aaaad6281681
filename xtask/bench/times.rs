//! The main table: each command on each graph.

use anyhow::Result;
use predom_hierarchy::Hierarchy;
use predom_query::{CutTree, Index};

use crate::inputs::Input;
use crate::table::Column::{Number, Text};
use crate::table::{self, ABSENT, Table};
use crate::timing::{Timer, Work};

pub fn print(timer: &Timer<'_>, inputs: &[Input], works: &[Work]) -> Result<()> {
    let table = Table::start(
        inputs.iter().map(|input| &input.name),
        &[
            Text("command"),
            Number("levels"),
            Number("flows"),
            Number("1 thread"),
            Number("2 threads"),
            Number("memory"),
        ],
    );
    for input in inputs {
        for &work in works {
            let [one, two] = timer.best(work, [(input, 1), (input, 2)])?;
            // The library has no time limit, so it repeats only what the binary finished.
            let counts = if two.is_some() { levels_and_flows(work, input)? } else { [None, None] };
            let [levels, flows] = counts.map(|count| count.map_or(ABSENT.into(), table::count));
            let bytes = [one, two].into_iter().filter_map(|usage| usage?.bytes).reduce(f64::max);
            table.row(
                input,
                [work.name(), levels, flows, timer.time(one), timer.time(two), table::memory(bytes)],
            );
        }
    }
    Ok(())
}

fn levels_and_flows(work: Work, input: &Input) -> Result<[Option<usize>; 2]> {
    let graph = input.graph()?;
    Ok(match work {
        Work::Info => [None, None],
        Work::Hierarchy => {
            let hierarchy = Hierarchy::new(&graph);
            [Some(hierarchy.level_count()), Some(hierarchy.flow_count())]
        }
        Work::Tree => [None, Some(CutTree::new(&graph).flow_count())],
        Work::Index => [None, Some(Index::new(&graph).flow_count())],
    })
}
