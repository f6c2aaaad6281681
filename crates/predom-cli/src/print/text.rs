//! Names and numbers as people read them.

use std::borrow::Cow;

use predom::{Clustering, Graph, Share, VertexId, Weight};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Room;

/// A longer fraction says less to a reader than a decimal.
const LONGEST_SHARE: usize = 7;

/// Whether a terminal would act on `character`: move the cursor, or reorder the line.
pub fn is_hazard(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with each hazard spelled out, as in `\n` or `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hazard) {
        return Cow::Borrowed(text);
    }
    let mut spelled = String::new();
    for character in text.chars() {
        if is_hazard(character) {
            spelled.extend(character.escape_default());
        } else {
            spelled.push(character);
        }
    }
    Cow::Owned(spelled)
}

/// The name of `vertex`, cut short if there is no `room` for it.
pub fn name(graph: &Graph, vertex: VertexId, room: Room) -> String {
    label(graph.name(vertex), room)
}

/// The user's `text` for a vertex or a cluster, cut short if there is no `room` for it.
pub fn label(text: &str, room: Room) -> String {
    clipped(&printable(text), room.name)
}

/// `text`, with `…` for what does not fit into so many `columns`.
pub fn clipped(text: &str, columns: usize) -> String {
    if text.width() <= columns {
        return text.to_owned();
    }
    let mut used = 0;
    let fits = |character: &char| {
        used += character.width().unwrap_or(0);
        used < columns
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// The names of `vertices` as a LIST, of which the end is only counted if there is no `room` for it.
pub fn list(graph: &Graph, vertices: &[VertexId], room: Room) -> String {
    let mut list = String::new();
    let mut columns = 0;
    for (shown, &vertex) in vertices.iter().enumerate() {
        let cell = quoted(name(graph, vertex, room));
        columns += cell.width() + 1;
        if shown > 0 && columns > room.list {
            return format!("{list} and {} more", vertices.len() - shown);
        }
        list.push_str(if shown > 0 { "," } else { "" });
        list.push_str(&cell);
    }
    list
}

fn quoted(name: String) -> String {
    let is_plain =
        !name.is_empty() && name.trim() == name && !name.starts_with('@') && !name.contains([',', '"']);
    if is_plain { name } else { format!("\"{}\"", name.replace('"', "\"\"")) }
}

/// `count` with the noun that suits it.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The count of the clusters of two or more, and that of the single vertices if there is one.
pub fn clusters(clustering: &Clustering) -> String {
    let groups = counted(clustering.group_count(), "cluster", "clusters");
    match clustering.cluster_count() - clustering.group_count() {
        0 => groups,
        singles => format!("{groups} and {}", counted(singles, "single vertex", "single vertices")),
    }
}

/// `part` of `whole`, which is 0% or 100% only if it is exactly so.
pub fn percent(part: usize, whole: usize) -> String {
    match (200 * part as u64 + whole as u64) / (2 * whole.max(1) as u64) {
        0 if part > 0 => "<1%".to_owned(),
        100 if part < whole => ">99%".to_owned(),
        rounded => format!("{rounded}%"),
    }
}

pub fn modularity(value: f64) -> String {
    format!("{value:.4}").replace("-0.0000", "0.0000")
}

/// A share within a sentence: a short fraction, or else a decimal that is rounded down.
pub fn share(share: Share) -> String {
    Some(share.to_string())
        .filter(|text| text.len() <= LONGEST_SHARE)
        .unwrap_or_else(|| format!("{share:.4}"))
}

/// A share in a column, rounded down.
pub fn grade(share: Share) -> String {
    format!("{share:.3}")
}

/// A weight in a column, after `~` if there is no `room` for all its digits.
pub fn weight(weight: Weight, room: Room) -> String {
    let exact = Some(weight.to_string()).filter(|text| text.len() <= room.weight);
    exact.unwrap_or_else(|| format!("~{}", figure(weight.to_f64())))
}

/// A number with about five digits.
pub fn figure(value: f64) -> String {
    match value.abs() {
        1e4..1e8 | 0.0 => format!("{value:.0}"),
        size @ 0.01..1e4 => format!("{value:.*}", 4 - size.log10().max(0.0) as usize),
        _ => format!("{value:.2e}"),
    }
}
