//! The lines of `*Edges` and `*Arcs`, and of their lists.

use crate::error::Fault;
use crate::read::draft::Draft;
use crate::read::text::Words;

/// The words that start a drawing parameter, which may stand where the weight is left out.
const EDGE_PARAMETERS: [&str; 21] = [
    "w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "a1",
    "a2", "k1", "k2", "size",
];

/// How programs write a weight that is no number. None of these is the name of a parameter.
const NO_NUMBERS: [&str; 6] = ["nan", "inf", "infinity", "na", "none", "null"];

pub(super) struct EdgeLines {
    pub(super) vertex_count: usize,
    /// How many vertex numbers had a minus sign, which is no part of the number.
    pub(super) minus_signs: usize,
}

impl EdgeLines {
    pub(super) fn read_edge(&mut self, line: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
        let mut words = after_relation(line);
        let (Some(from), Some(to)) = (self.next_vertex(&mut words)?, self.next_vertex(&mut words)?) else {
            return Err(Fault::malformed(line, "an edge needs two vertex numbers; is the file cut off?"));
        };
        let weight = weight_in(words).map_or(Ok(None), |word| draft.weight(word))?;
        draft.add_edge(from, to, weight);
        Ok(())
    }

    /// Reads a vertex and then its neighbours.
    pub(super) fn read_list(&mut self, line: &str, draft: &mut Draft<'_>) -> Result<(), Fault> {
        let mut words = after_relation(line);
        let Some(from) = self.next_vertex(&mut words)? else { return Ok(()) };
        while let Some(to) = self.next_vertex(&mut words)? {
            draft.add_edge(from, to, None);
        }
        Ok(())
    }

    fn next_vertex(&mut self, words: &mut Words<'_>) -> Result<Option<u32>, Fault> {
        let rest = words.0.trim_ascii_start();
        if let [sign @ (b'+' | b'-'), b'0'..=b'9', ..] = rest.as_bytes() {
            self.minus_signs += usize::from(*sign == b'-');
            words.0 = &rest[1..];
        }
        words.next_vertex(self.vertex_count)
    }
}

/// The words of a line of edges, after the number of its relation, as in `2: 1 5`.
fn after_relation(line: &str) -> Words<'_> {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    Words(rest.strip_prefix(':').unwrap_or(line))
}

/// The weight among the `words` after an edge's ends. Where it is left out, a time mark, a comment
/// or a parameter stands first: one of Pajek's, or any name with a value after it.
pub(super) fn weight_in(mut words: Words<'_>) -> Option<&str> {
    let first = words.next().filter(|word| !word.starts_with(['[', '%']))?;
    let is_one_of = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(first));
    let is_name = first.starts_with(|c: char| c.is_alphabetic() || c == '_') && !is_one_of(&NO_NUMBERS);
    if !is_name || words.clone().next().is_none() && !is_one_of(&EDGE_PARAMETERS) {
        return Some(first);
    }
    // A parameter of that very name is the weight all the same. Words in quotes are values.
    let mut is_quoted = false;
    let mut names = std::iter::once(first).chain(words.by_ref()).filter(|word| {
        is_quoted ^= word.matches('"').count() % 2 == 1;
        !is_quoted
    });
    names.find(|name| name.eq_ignore_ascii_case("weight"))?;
    words.next()
}
