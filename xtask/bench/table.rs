//! Markdown tables that print a row at a time, and their cells.

use std::time::Duration;

use crate::inputs::Input;

/// The cell for what was not measured.
pub const ABSENT: &str = "-";

/// A column, by its title.
#[derive(Clone, Copy, Debug)]
pub enum Column {
    Text(&'static str),
    Number(&'static str),
}

/// A table whose rows each start with a graph's name and size.
#[derive(Debug)]
pub struct Table {
    columns: Vec<(Column, usize)>,
}

impl Table {
    /// Prints the head of a table for graphs with these `names`.
    pub fn start(names: impl IntoIterator<Item: AsRef<str>>, columns: &[Column]) -> Table {
        let widest = names.into_iter().map(|name| name.as_ref().chars().count()).max().unwrap_or(0);
        let title = |(Column::Text(title) | Column::Number(title)): Column| title;
        let mut all =
            vec![(Column::Text("graph"), widest.max(5)), (Column::Number("n"), 9), (Column::Number("m"), 9)];
        all.extend(columns.iter().map(|&column| (column, title(column).chars().count().max(9))));
        let table = Table { columns: all };
        table.line(table.columns.iter().map(|&(column, _)| title(column).to_owned()));
        table.line(table.columns.iter().map(|&(column, width)| match column {
            Column::Text(_) => "-".repeat(width),
            Column::Number(_) => "-".repeat(width - 1) + ":",
        }));
        table
    }

    pub fn row(&self, input: &Input, cells: impl IntoIterator<Item = String>) {
        self.line([input.name.clone(), count(input.vertices), count(input.edges)].into_iter().chain(cells));
    }

    /// A row that is about all graphs.
    pub fn summary(&self, title: &str, cells: impl IntoIterator<Item = String>) {
        self.line([format!("*{title}*"), String::new(), String::new()].into_iter().chain(cells));
    }

    fn line(&self, cells: impl Iterator<Item = String>) {
        let padded = self.columns.iter().zip(cells).map(|(&(column, width), cell)| {
            let cell = cell.replace('|', "\\|").replace(char::is_control, " ");
            match column {
                Column::Text(_) => format!("{cell:<width$}"),
                Column::Number(_) => format!("{cell:>width$}"),
            }
        });
        println!("| {} |", Vec::from_iter(padded).join(" | "));
    }
}

/// `1,234,567`.
pub fn count(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}

/// At least two significant digits.
pub fn figure(value: f64) -> String {
    match value {
        9.95.. => count(value.round() as usize),
        0.995.. => format!("{value:.1}"),
        _ => format!("{value:.2}"),
    }
}

pub fn time(seconds: f64) -> String {
    if seconds < 0.9995 { format!("{} ms", figure(seconds * 1e3)) } else { format!("{} s", figure(seconds)) }
}

/// The time of a run, which is `None` if it was stopped at `limit`.
pub fn time_within(seconds: Option<f64>, limit: Duration) -> String {
    seconds.map_or_else(|| format!("> {} s", limit.as_secs()), time)
}

pub fn memory(bytes: Option<f64>) -> String {
    bytes.map_or(ABSENT.into(), |bytes| format!("{} MB", figure(bytes / 1e6)))
}

/// How many times `ours` another search took, or at least took if it was stopped at `limit`.
pub fn lead(ours: f64, theirs: Option<f64>, limit: Duration) -> String {
    match theirs {
        Some(theirs) => format!("{}×", figure(theirs / ours)),
        None => format!("> {}×", figure(limit.as_secs_f64() / ours)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_round_across_their_units() {
        assert_eq!([0, 999, 1000, 1_002_003].map(count), ["0", "999", "1,000", "1,002,003"]);
        let times = [0.000_52, 0.009_96, 0.9994, 0.9996, 1234.0].map(time);
        assert_eq!(times, ["0.52 ms", "10 ms", "999 ms", "1.0 s", "1,234 s"]);
        assert_eq!(lead(0.02, None, Duration::from_secs(60)), "> 3,000×");
    }
}
