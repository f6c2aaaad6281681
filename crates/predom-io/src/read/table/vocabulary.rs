//! What the names of columns say about them.

use super::cells::Cell;
use crate::read::text::is_digits;

/// Names of the source column and of the target column, best first.
const END_NAMES: [[&str; 2]; 8] = [
    ["source src from", "target tgt trg dst dest destination to sink"],
    [
        "origin orig start tail sender ego parent citing caller follower",
        "destination dest end head receiver recipient alter child cited callee followee",
    ],
    ["exporter", "importer"],
    ["winner", "loser"],
    ["lender payer seller", "borrower payee buyer"],
    ["quelle von", "ziel nach"],
    ["origen origem origine fuente", "destino destinazione destination"],
    ["source", "cible"],
];

/// Words that may stand round the name of an end: `from_node_id`, `Source Name`.
const FILLERS: &str = "id name label node vertex user";

/// Stems that name both ends with `1` and `2`, or with `a` and `b`, behind them.
const STEMS: &str = "node vertex id name v var item user person author actor character gene protein \
    interactor word hero team player city country";

/// What tells two names apart that are otherwise the same, beside the `END_NAMES`.
const MARKS: &str =
    "1/2 0/1 a/b u/v i/j m/n n/m x/y s/t one/two first/second left/right bait/prey row/col row/column";

/// Kinds of vertex beside the `STEMS`. Two different ones are the sides of a two-mode network.
const THINGS: &str = "account airport album article artist bill blog book category class club comic company \
    course customer director disease document drug employee event film firm group host ingredient institution \
    investor journal keyword member movie organisation organization page paper parasite plant pollinator product \
    project recipe school song species station student supplier tag teacher term topic voter";

/// What a vertex is to another of its own kind.
const RELATIONS: &str = "advisor boss child colleague contact employer father follower following \
    friend leader manager mentee mentor mother neighbor neighbour parent partner predator prey \
    reference spouse supervisor";
const FURTHER_RELATIONS: &str = "followed followee next other related reply retweeted source target from to";

/// Names of the weight column, best first.
const WEIGHT_NAMES: &str = "weight value weights edgeweight gewicht poids peso";

/// Last words of the names of other amounts.
const MEASURES: &str = "weight value score rating count counts amount total distance length cost price \
    frequency freq strength capacity duration size age degree indegree outdegree n";

const TIMES: &str = "time timestamp ts t date datetime day week month year";

/// Words that say that a column numbers things.
const NUMBERINGS: &str = "id no nr key idx";

/// Names of a column that only numbers the rows.
const INDEXES: &str = "unnamed0 index row rowid edgeid";

/// Names of the first two columns of a table with a vertex a row.
const VERTEX_KEYS: &str = "id vertex node nodeid vertexid index";
const VERTEX_LABELS: &str = "label name cluster community level0 modularityclass";
const VERTEX_PROPERTIES: &str = "type kind party faction gender sex color colour x lat latitude lon longitude \
    title description";

/// What such a table may have second, and a two-mode network too.
const GROUPINGS: &str = "group class category target";

pub(crate) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|other| other == word)
}

fn without_unit(name: &str) -> &str {
    name.split(['(', '[']).next().unwrap_or(name)
}

/// A column's name without its case, its punctuation, and a unit in brackets.
pub(crate) fn normalized(name: &str) -> String {
    without_unit(name).chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The words of `movie_id`, `Interactor A`, `userId` or `node1`, in lower case.
pub(crate) fn words(name: &str) -> Vec<String> {
    let (mut words, mut before) = (Vec::<String>::new(), ' ');
    for next in name.chars() {
        let starts_word = !before.is_alphanumeric()
            || before.is_lowercase() && next.is_uppercase()
            || before.is_numeric() != next.is_numeric();
        match words.last_mut() {
            _ if !next.is_alphanumeric() => {}
            Some(word) if !starts_word => word.extend(next.to_lowercase()),
            _ => words.push(next.to_lowercase().collect()),
        }
        before = next;
    }
    words
}

fn ends_in(name: &str, endings: &str) -> bool {
    words(without_unit(name)).last().is_some_and(|word| is_among(word, endings))
}

fn without_fillers(mut name: &str) -> &str {
    while let Some(rest) =
        FILLERS.split(' ').find_map(|filler| name.strip_suffix(filler).or(name.strip_prefix(filler)))
    {
        name = rest;
    }
    name
}

/// Each pair of columns with usual names for a source and a target, best first.
pub(crate) fn usual_pairs(header: &[Cell<'_>]) -> Vec<[usize; 2]> {
    let names: Vec<_> = header.iter().map(|cell| normalized(cell.raw)).collect();
    let find = |test: &dyn Fn(&str) -> bool| names.iter().position(|name| test(name));
    let by_word = |words: &str| {
        find(&|name| is_among(name, words)).or_else(|| find(&|name| is_among(without_fillers(name), words)))
    };
    let by_stem = |stem: &str, ending| {
        find(&|name| name.strip_prefix(stem).is_some_and(|rest| without_fillers(rest) == ending))
    };
    let worded =
        END_NAMES.iter().filter_map(|[sources, targets]| Some([by_word(sources)?, by_word(targets)?]));
    let stemmed = STEMS.split(' ').flat_map(|stem| [(stem, "1", "2"), (stem, "a", "b")]);
    worded
        .chain(stemmed.filter_map(|(stem, one, other)| Some([by_stem(stem, one)?, by_stem(stem, other)?])))
        .collect()
}

/// Whether two names differ in just a mark: `u` and `v`, or `Source airport` and `Destination airport`.
pub(super) fn are_twins(names: [&str; 2]) -> bool {
    let [one, other] = names.map(words);
    let differences: Vec<_> = one.iter().zip(&other).filter(|(one, other)| one != other).collect();
    let [(first, second)] = differences[..] else { return false };
    let names_ends = |[sources, targets]: &[&str; 2]| is_among(first, sources) && is_among(second, targets);
    one.len() == other.len()
        && !names.into_iter().all(is_placeholder)
        && (is_among(&format!("{first}/{second}"), MARKS) || END_NAMES.iter().any(names_ends))
}

/// Whether `name` is like `Friend`, `co-author` or `movie_id`, for a word of these `kinds`.
fn is_of(name: &str, kinds: &[&str]) -> bool {
    let name = normalized(name);
    let bare = ["id", "name", "s"].iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(&name);
    let spellings = [&name, bare, bare.strip_prefix("co").unwrap_or(bare)];
    kinds.iter().flat_map(|kinds| kinds.split(' ')).any(|kind| kind.len() > 1 && spellings.contains(&kind))
}

pub(super) fn is_kind_of_vertex(name: &str) -> bool {
    is_of(name, &[STEMS, THINGS, RELATIONS])
}

/// Whether `name` is like `parent` or `reply_to_id`, and so tells of a vertex of the same kind as another.
pub(super) fn is_relation(name: &str) -> bool {
    words(name).iter().any(|word| {
        is_of(word, &[RELATIONS, FURTHER_RELATIONS])
            || END_NAMES.iter().flatten().any(|ends| is_among(word, ends))
    })
}

/// Whether two names stand for different kinds of thing: `user_id` and `movie_id`, but not `friend_id`.
/// Two unknown words, such as `rater_id` and `ratee_id`, need the evidence of a row that `has_one_id` twice.
pub(crate) fn are_two_kinds(names: [&str; 2], has_one_id: bool) -> bool {
    let [one, other] =
        names.map(|name| Vec::from_iter(words(name).into_iter().filter(|word| !is_among(word, NUMBERINGS))));
    let is_known = |words: &[String]| is_of(&words.concat(), &[STEMS, THINGS]);
    // Words like `blocked` and `invitee` tell of a vertex of the other's kind.
    let is_passive = |words: &[String]| words.iter().any(|word| word.ends_with("ed") || word.ends_with("ee"));
    let is_thing = |name: &str, words: &[String]| {
        is_known(words)
            || (normalized(name).ends_with("id") || ends_in(name, NUMBERINGS)) && !is_passive(words)
    };
    let [one_stem, other_stem] = [&one, &other].map(|words| words.concat());
    is_thing(names[0], &one)
        && is_thing(names[1], &other)
        && (has_one_id || is_known(&one) || is_known(&other))
        && !are_twins(names)
        && !names.into_iter().any(is_relation)
        && !one.iter().any(|word| other.contains(word))
        && !one_stem.contains(&other_stem)
        && !other_stem.contains(&one_stem)
}

/// Whether two names may as well be those of the start and the end of a period.
pub(super) fn may_bound_period(names: [&str; 2]) -> bool {
    is_among(&names.map(normalized).join("/"), "start/end from/to")
}

pub(super) fn is_measure(name: &str) -> bool {
    ends_in(name, MEASURES)
}

pub(super) fn is_time(name: &str) -> bool {
    ends_in(name, TIMES)
}

/// Whether `name` is like `id` or `Interaction ID`, and does not say that a vertex is meant.
pub(super) fn is_row_id(name: &str) -> bool {
    normalized(name) == "id" || ends_in(name, NUMBERINGS) && !is_kind_of_vertex(name)
}

pub(crate) fn is_index(name: &str) -> bool {
    let name = normalized(name);
    name.is_empty() || is_among(&name, INDEXES)
}

/// Whether a program made up this name for want of one: `2`, `V3`, `Column3`.
pub(super) fn is_placeholder(name: &str) -> bool {
    let name = normalized(name);
    name == "w"
        || ["", "v", "x", "col", "column"].iter().any(|stem| name.strip_prefix(stem).is_some_and(is_digits))
}

/// Whether `row` heads a table with a vertex a row: Gephi's nodes, or an exported clustering.
pub(super) fn heads_vertex_table(row: &[Cell<'_>]) -> bool {
    let [key, label, ..] = row else { return false };
    is_among(&normalized(key.raw), VERTEX_KEYS)
        && is_among(&normalized(label.raw), VERTEX_LABELS)
        && usual_pairs(row).is_empty()
}

/// Whether two names are like `name` and `group`, or `user` and `gender`.
pub(super) fn may_describe_vertices([key, property]: [&str; 2]) -> bool {
    let is_one_of = |name, lists: [&str; 2]| lists.iter().any(|words| is_among(&normalized(name), words));
    let is_vertex = is_kind_of_vertex(property) || is_relation(property) || are_twins([key, property]);
    match is_one_of(key, [VERTEX_KEYS, "name label"]) {
        true => !is_vertex || is_one_of(property, [VERTEX_LABELS, GROUPINGS]),
        false => is_kind_of_vertex(key) && is_one_of(property, [VERTEX_LABELS, VERTEX_PROPERTIES]),
    }
}

/// The columns that have the best of the usual names for a weight.
pub(super) fn usual_weights(header: &[Cell<'_>]) -> Vec<usize> {
    let names: Vec<_> = header.iter().map(|cell| normalized(cell.raw)).collect();
    let best = WEIGHT_NAMES.split(' ').find(|&usual| names.iter().any(|name| name == usual));
    (0..names.len()).filter(|&column| best == Some(&names[column])).collect()
}

/// The column that has this `name`.
pub(crate) fn column_named(header: &[Cell<'_>], name: &str) -> Option<usize> {
    let wanted = normalized(name);
    let exact = header.iter().position(|cell| cell.text() == name);
    exact.or_else(|| header.iter().position(|cell| !wanted.is_empty() && normalized(cell.raw) == wanted))
}
