//! Aligned columns.

use std::cmp::Reverse;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::Room;

/// A column's title, and the side to which its cells keep. With no titles there is no header.
#[derive(Clone, Copy, Debug)]
pub enum Column {
    Left(&'static str),
    Right(&'static str),
}

/// Writes `rows` with two spaces between the columns. With no row it writes nothing, and it leaves
/// out a column that has neither a title nor a cell.
pub fn write<const N: usize>(
    out: &mut impl Write,
    columns: [Column; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> io::Result<()> {
    let mut rows = Vec::from_iter(rows);
    let titles = columns.map(|(Column::Left(title) | Column::Right(title))| title.to_owned());
    if !rows.is_empty() && titles.iter().any(|title| !title.is_empty()) {
        rows.insert(0, titles);
    }
    let widths: [usize; N] =
        std::array::from_fn(|at| rows.iter().map(|row| row[at].width()).max().unwrap_or(0));
    for row in &rows {
        // Spaces are put off until a cell follows them, so that no line ends in any.
        let mut owed = 0;
        for ((cell, column), width) in row.iter().zip(columns).zip(widths).filter(|column| column.1 > 0) {
            let slack = width - cell.width();
            let (before, after) = if matches!(column, Column::Left(_)) { (0, slack) } else { (slack, 0) };
            owed += before;
            if !cell.is_empty() {
                write!(out, "{}{cell}", " ".repeat(std::mem::take(&mut owed)))?;
            }
            owed += after + 2;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// As many of the largest `items` as there is `room` for, largest first. Ties keep their order.
pub fn largest<T: Copy>(items: &[T], size: impl Fn(T) -> usize, room: Room) -> impl Iterator<Item = T> {
    let mut ranks = Vec::from_iter(items.iter().enumerate().map(|(at, &item)| (Reverse(size(item)), at)));
    if room.rows < ranks.len() {
        ranks.select_nth_unstable(room.rows);
        ranks.truncate(room.rows);
    }
    ranks.sort_unstable();
    ranks.into_iter().map(|(_, at)| items[at])
}

/// Says so if there was no `room` for some of `count` rows.
pub fn write_omission(out: &mut impl Write, count: usize, plural: &str, room: Room) -> io::Result<()> {
    if count <= room.rows {
        return Ok(());
    }
    writeln!(out, "({} of {count} {plural}; --all shows them all)", room.rows)
}
