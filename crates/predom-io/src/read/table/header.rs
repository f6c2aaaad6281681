//! Telling a table's header from its title and its edges, and the usual names of its columns.

use super::cells::Cell;
use super::decimal::looks_numeric;
use crate::options::ReadOptions;
use crate::read::text::is_digits;

/// How far down a header may stand.
const MOST_TITLE_ROWS: usize = 20;

/// Names of the source column and of the target column, best first.
const END_NAMES: [[&[&str]; 2]; 8] = [
    [&["source", "src", "from"], &["target", "tgt", "trg", "dst", "dest", "destination", "to", "sink"]],
    [
        &["origin", "orig", "start", "tail", "sender", "ego", "parent", "citing", "caller", "follower"],
        &[
            "destination",
            "dest",
            "end",
            "head",
            "receiver",
            "recipient",
            "alter",
            "child",
            "cited",
            "callee",
            "followee",
        ],
    ],
    [&["exporter"], &["importer"]],
    [&["winner"], &["loser"]],
    [&["lender", "payer", "seller"], &["borrower", "payee", "buyer"]],
    [&["quelle", "von"], &["ziel", "nach"]],
    [&["origen", "origem", "origine", "fuente"], &["destino", "destinazione", "destination"]],
    [&["source"], &["cible"]],
];

/// Words that may stand round the name of an end: `from_node_id`, `Source Name`.
const FILLERS: [&str; 6] = ["id", "name", "label", "node", "vertex", "user"];

/// Stems that name both ends with `1` and `2`, or with `a` and `b`, behind them.
const STEMS: [&str; 21] = [
    "node",
    "vertex",
    "id",
    "name",
    "v",
    "var",
    "item",
    "user",
    "person",
    "author",
    "actor",
    "character",
    "gene",
    "protein",
    "interactor",
    "word",
    "hero",
    "team",
    "player",
    "city",
    "country",
];

/// What else people call a column of vertices. Two of these or of the `STEMS` make a header, but do
/// not tell which of its columns are the ends.
const KINDS: &str = "account advisor airport album article artist blog book boss category child \
    class club colleague comic company contact course customer director disease document drug employee \
    employer event father film firm follower following friend group host ingredient institution investor \
    journal keyword leader manager member mentee mentor mother movie neighbor neighbour organisation \
    organization page paper parasite parent partner plant pollinator predator prey product project recipe \
    reference school song species spouse station student supervisor supplier tag teacher term topic";

/// Names of the weight column, best first.
const WEIGHT_NAMES: [&str; 7] = ["weight", "value", "weights", "edgeweight", "gewicht", "poids", "peso"];

/// A column's name without its case, its punctuation, and a unit in brackets.
pub(crate) fn normalized(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn without_fillers(mut name: &str) -> &str {
    while let Some(rest) =
        FILLERS.iter().find_map(|filler| name.strip_suffix(filler).or(name.strip_prefix(filler)))
    {
        name = rest;
    }
    name
}

/// The source and target columns, if `header` has usual names for both.
pub(crate) fn usual_ends(header: &[Cell<'_>]) -> Option<[usize; 2]> {
    let names: Vec<_> = header.iter().map(|cell| normalized(cell.raw)).collect();
    let find = |test: &dyn Fn(&str) -> bool| names.iter().position(|name| test(name));
    let by_word = |words: &[&str]| {
        find(&|name| words.contains(&name)).or_else(|| find(&|name| words.contains(&without_fillers(name))))
    };
    let by_stem = |stem: &str, ending| {
        find(&|name| name.strip_prefix(stem).is_some_and(|rest| without_fillers(rest) == ending))
    };
    let worded = END_NAMES.iter().find_map(|[sources, targets]| Some([by_word(sources)?, by_word(targets)?]));
    worded.or_else(|| {
        let pairs = STEMS.iter().flat_map(|stem| [(stem, "1", "2"), (stem, "a", "b")]);
        pairs.into_iter().find_map(|(stem, one, other)| Some([by_stem(stem, one)?, by_stem(stem, other)?]))
    })
}

/// Whether `name` is like `Friend`, `co-author` or `movie_id`.
fn is_kind_of_vertex(name: &str) -> bool {
    let name = normalized(name);
    let bare = ["id", "name", "s"].iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(&name);
    let spellings = [&name, bare, bare.strip_prefix("co").unwrap_or(bare)];
    KINDS.split(' ').chain(STEMS).any(|kind| kind.len() > 1 && spellings.contains(&kind))
}

/// Whether `row` heads a table with a vertex a row: Gephi's nodes, or an exported clustering or hierarchy.
pub(crate) fn heads_vertex_table(row: &[Cell<'_>]) -> bool {
    let [key, property, ..] = row else { return false };
    ["id", "vertex", "node", "nodeid"].contains(&&*normalized(key.raw))
        && ["label", "name", "cluster", "community", "level0", "modularityclass"]
            .contains(&&*normalized(property.raw))
        && usual_ends(row).is_none()
}

/// The columns that have the best of the usual names for a weight.
pub(crate) fn usual_weights(header: &[Cell<'_>]) -> Vec<usize> {
    let names: Vec<_> = header.iter().map(|cell| normalized(cell.raw)).collect();
    let best = WEIGHT_NAMES.iter().find(|&usual| names.iter().any(|name| name == usual));
    (0..names.len()).filter(|&column| best.is_some_and(|best| names[column] == *best)).collect()
}

/// Whether a program made up this name for want of one: `2`, `V3`, `Column3`.
pub(crate) fn is_placeholder(name: &str) -> bool {
    let name = normalized(name);
    name == "w"
        || ["", "v", "x", "col", "column"].iter().any(|stem| name.strip_prefix(stem).is_some_and(is_digits))
}

/// The column that has this `name`.
pub(crate) fn column_named(header: &[Cell<'_>], name: &str) -> Option<usize> {
    let wanted = normalized(name);
    let exact = header.iter().position(|cell| cell.text() == name);
    exact.or_else(|| header.iter().position(|cell| !wanted.is_empty() && normalized(cell.raw) == wanted))
}

fn filled(row: &[Cell<'_>]) -> usize {
    row.iter().filter(|cell| !cell.raw.is_empty()).count()
}

/// Where the table starts among the `sample` rows, and whether it starts with a header.
pub(crate) fn find_start(sample: &[Vec<Cell<'_>>], options: &ReadOptions) -> (usize, bool) {
    let top = &sample[..sample.len().min(MOST_TITLE_ROWS)];
    let first = top.iter().position(|row| filled(row) >= 2).unwrap_or(0);
    if options.header == Some(false) {
        return (0, false);
    }
    let picks = [&options.source_column, &options.target_column, &options.weight];
    let picked: Vec<_> = picks.into_iter().flatten().filter(|name| !is_digits(name)).collect();
    let is_header = |&at: &usize| {
        !picked.is_empty() && picked.iter().all(|name| column_named(&top[at], name).is_some())
            || is_usual_header(sample, at, at == first)
    };
    match (first..top.len()).find(is_header) {
        Some(at) => (at, true),
        None => (first, options.header == Some(true) || differs_from_edges(&sample[first..])),
    }
}

/// Whether row `at` has the usual names, and is no edge between vertices that happen to bear them.
fn is_usual_header(sample: &[Vec<Cell<'_>>], at: usize, is_first: bool) -> bool {
    let row = &sample[at];
    let Some(ends) = usual_ends(row) else { return false };
    if row.iter().any(|cell| looks_numeric(cell.raw) || cell.raw.starts_with('{')) {
        return false;
    }
    let is_standard = [["source", "target"], ["from", "to"]]
        .iter()
        .any(|&names| names == ends.map(|end| normalized(row[end].raw)));
    if !usual_weights(row).is_empty() || is_first && is_standard {
        return true;
    }
    // `node1,node2` is an edge if there is a `node1` or a `node7` elsewhere.
    let stem = |name: &'_ str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let stems = ends.map(|end| stem(row[end].raw));
    let mut others = sample.iter().filter(|other| !is_same_row(other, row));
    let recurs = others.any(|other| {
        ends.iter().filter_map(|&end| other.get(end)).any(|cell| stems.contains(&stem(cell.raw)))
    });
    // Below a run of rows that are shaped like it, it is one of them.
    let below_edges = !is_first
        && (at >= 2 || at + 1 == sample.len())
        && sample[..at].iter().all(|above| above.len() == row.len() && filled(above) >= 2);
    !recurs && !below_edges
}

pub(crate) fn is_same_row(one: &[Cell<'_>], other: &[Cell<'_>]) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(one, other)| one.raw == other.raw)
}

/// Whether the first of these rows is a header of unknown names: it leaves an index column
/// unnamed, or has words above a column of numbers, or names two kinds of vertex.
fn differs_from_edges(rows: &[Vec<Cell<'_>>]) -> bool {
    let [first, below @ ..] = rows else { return false };
    let column = |column: usize| below.iter().filter_map(move |row| row.get(column));
    if first.len() >= 3
        && first[0].raw.is_empty()
        && !below.is_empty()
        && column(0).all(|cell| !cell.raw.is_empty())
    {
        return true;
    }
    // pandas numbers the columns that have no name.
    if first.iter().enumerate().all(|(at, cell)| cell.raw.parse() == Ok(at))
        && column(0).chain(column(1)).all(|cell| !looks_numeric(cell.raw))
        && !below.is_empty()
    {
        return true;
    }
    let is_numeric =
        |at: usize| column(at).next().is_some() && column(at).all(|cell| looks_numeric(cell.raw));
    let recurs = |name: &Cell<'_>| column(0).chain(column(1)).any(|cell| cell.raw == name.raw);
    first.iter().all(|cell| !looks_numeric(cell.raw))
        && (!usual_weights(first).iter().all(|&at| at < 2)
            || ((0..first.len()).any(|at| is_numeric(at) && !first[at].raw.is_empty())
                || !below.is_empty() && first.iter().take(2).all(|cell| is_kind_of_vertex(cell.raw)))
                && !first.iter().take(2).any(recurs))
}
