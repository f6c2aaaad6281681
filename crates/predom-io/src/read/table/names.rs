//! What the names of columns say, by the lists of the [rule](crate::read::rule).

use super::cells::Cell;
use crate::error::{Fault, ReadErrorKind};
use crate::quoted::{Quoted, quoted_list};
use crate::read::rule::{
    END_MARKS, END_PAIRS, INDEX_NAMES, JUDGED_COLUMNS, PLACEHOLDERS, SHORTEST_STEM, TIME_ENDINGS, TIME_NAMES,
    WEIGHT_NAMES, is_among,
};
use crate::read::text::is_digits;

/// The letters and digits of `name` in lower case, without a unit in brackets.
fn letters(name: &str) -> impl Iterator<Item = char> + Clone {
    name.chars()
        .take_while(|c| !"([（".contains(*c))
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
}

/// A name as it is compared.
pub(crate) fn normalized(name: &str) -> String {
    letters(name).collect()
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

/// Two columns that are named as a source and a target.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub(crate) ends: [usize; 2],
    /// The listed words, and whether the names are no more than those.
    pub(crate) words: [&'static str; 2],
    pub(crate) is_bare: bool,
}

/// Each pair among the names of a `header`.
pub(crate) fn pairs(header: &[Cell<'_>]) -> Vec<Pair> {
    let names = Vec::from_iter(header.iter().take(JUDGED_COLUMNS).map(|cell| normalized(cell.raw)));
    let listed =
        END_PAIRS.split(' ').filter_map(|pair| pair.split_once('/')).map(|(one, other)| [one, other, ""]);
    let mut pairs = Vec::<Pair>::new();
    for [one, other, third] in listed.chain(END_MARKS) {
        for (source, name) in
            names.iter().enumerate().filter(|(_, name)| name.as_bytes().contains(&one.as_bytes()[0]))
        {
            for (at, _) in name.match_indices(one) {
                let (before, after) = (&name[..at], &name[at + one.len()..]);
                let with = |word: &str| {
                    let is_it = |name: &String| {
                        name.strip_prefix(before).and_then(|rest| rest.strip_suffix(after)) == Some(word)
                    };
                    names.iter().position(is_it)
                };
                let Some(target) = with(other) else { continue };
                let is_mark = one.len() > 1
                    || words(header[source].raw).iter().any(|word| word == one)
                    || after.is_empty() && before.len() >= SHORTEST_STEM && !is_digits(one);
                let is_series = !third.is_empty() && with(third).or(with("0")).is_some();
                if is_mark
                    && !is_series
                    && name != "1"
                    && pairs.iter().all(|pair| pair.ends != [source, target])
                {
                    pairs.push(Pair { ends: [source, target], words: [one, other], is_bare: name == one });
                }
            }
        }
    }
    pairs
}

/// The place of `name` in the list of the names of a weight.
pub(crate) fn weight_rank(name: &str) -> Option<usize> {
    let first = letters(name).next()?;
    WEIGHT_NAMES.split(' ').position(|listed| listed.starts_with(first) && letters(name).eq(listed.chars()))
}

pub(super) fn is_time(name: &str) -> bool {
    is_among(&normalized(name), TIME_NAMES)
        || words(name).last().is_some_and(|word| is_among(word, TIME_ENDINGS))
}

pub(crate) fn is_index(name: &str) -> bool {
    name.is_empty() || is_among(&normalized(name), INDEX_NAMES)
}

pub(super) fn is_id(name: &str) -> bool {
    is_among(&normalized(name), INDEX_NAMES) || words(name).last().is_some_and(|word| word == "id")
}

/// Whether this is no name, or one that a program made up: `2`, `V3`, `Column3`.
pub(super) fn is_placeholder(name: &str) -> bool {
    let name = normalized(name);
    name.is_empty() || PLACEHOLDERS.iter().any(|stem| name.strip_prefix(stem).is_some_and(is_digits))
}

/// The column that has this `name`.
pub(crate) fn column_named(header: &[Cell<'_>], name: &str) -> Option<usize> {
    let wanted = normalized(name);
    let exact = header.iter().position(|cell| cell.text() == name);
    exact.or_else(|| header.iter().position(|cell| !wanted.is_empty() && normalized(cell.raw) == wanted))
}

/// The name of `column` in quotes, or else its number.
pub(crate) fn column_title(header: &[Cell<'_>], column: usize) -> String {
    // As the value of a flag, a name of digits would be taken for a column's number.
    match header.get(column).filter(|cell| !cell.raw.bytes().all(|byte| byte.is_ascii_digit())) {
        Some(cell) => Quoted(&cell.text()).to_string(),
        None => format!("column {}", column + 1),
    }
}

/// The one of `count` columns that an `option` names or numbers, if it is given.
pub(crate) fn picked_column(
    header: &[Cell<'_>],
    count: usize,
    option: &Option<String>,
) -> Result<Option<usize>, Fault> {
    let Some(name) = option else { return Ok(None) };
    let numbered = name.parse::<usize>().ok().filter(|number| (1..=count).contains(number));
    numbered.map(|number| number - 1).or_else(|| column_named(header, name)).map(Some).ok_or_else(|| {
        let choices = match header.is_empty() {
            true => format!("there is no header, so pick a number from 1 to {count}"),
            false => format!("the columns are {}", quoted_list(header.iter().map(|cell| cell.text()))),
        };
        Fault::new(ReadErrorKind::Malformed, format!("there is no column {}; {choices}", Quoted(name)))
    })
}
