//! Vertex names, and the way back from a name to its vertex.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::OnceLock;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::parallel::{self, ITEMS_A_TASK};
use crate::pieces::{bounds, joined};

/// Distinct names in one buffer. The lookup table is built when it is first needed.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Names {
    text: Text,
    hasher: RandomState,
    table: OnceLock<HashTable<u32>>,
}

/// A name, as [`Names::from_fn`] takes it.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Spelling<'a> {
    Number(usize),
    Text(&'a str),
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Text {
    bytes: String,
    ends: Vec<usize>,
}

impl Text {
    #[inline]
    fn get(&self, index: u32) -> &str {
        let index = index as usize;
        &self.bytes[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    #[inline]
    fn push(&mut self, name: &str) {
        self.bytes.push_str(name);
        self.ends.push(self.bytes.len());
    }
}

impl Names {
    /// The names of these `numbers`.
    pub fn numbered(numbers: Range<usize>) -> Names {
        Names::from_fn(numbers.len(), |index| Spelling::Number(numbers.start + index))
    }

    /// The `count` names, which the caller knows to be distinct, that `spell` gives for each index.
    pub fn from_fn<'a>(count: usize, spell: impl Fn(usize) -> Spelling<'a> + Sync) -> Names {
        let part = |indices: Range<usize>| {
            let (mut text, mut digits) = (Text::default(), itoa::Buffer::new());
            for index in indices {
                text.push(match spell(index) {
                    Spelling::Number(number) => digits.format(number),
                    Spelling::Text(name) => name,
                });
            }
            text
        };
        let parts = parallel::map(parallel::lots(count, ITEMS_A_TASK), part);
        let starts = bounds(parts.iter().map(|part| part.bytes.len()));
        let bytes = joined(&starts, |at, bytes| bytes.copy_from_slice(parts[at].bytes.as_bytes()));
        let ends = joined(&bounds(parts.iter().map(|part| part.ends.len())), |at, ends| {
            ends.iter_mut().zip(&parts[at].ends).for_each(|(end, own)| *end = starts[at] + own);
        });
        let bytes = String::from_utf8(bytes).expect("whole names were joined");
        Names { text: Text { bytes, ends }, ..Names::default() }
    }

    pub fn len(&self) -> usize {
        self.text.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.text.ends.is_empty()
    }

    #[inline]
    pub fn get(&self, index: u32) -> &str {
        self.text.get(index)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as u32).map(|index| self.get(index))
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<u32> {
        let table = self.table.get_or_init(|| {
            let hash = |&index: &u32| self.hasher.hash_one(self.get(index));
            let mut table = HashTable::with_capacity(self.len());
            for index in 0..self.len() as u32 {
                table.insert_unique(hash(&index), index, hash);
            }
            table
        });
        table.find(self.hasher.hash_one(name), |&index| self.get(index) == name).copied()
    }

    /// An index that is that of `name` in most cases where it is here, found without reading a name.
    #[inline]
    pub fn likely(&self, name: &str) -> Option<u32> {
        self.table.get()?.find(self.hasher.hash_one(name), |_| true).copied()
    }

    /// The index of `name`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| self.push(name))
    }

    /// Adds a `name`, and gives its index. It has to be new if names are ever looked up here.
    pub fn push(&mut self, name: &str) -> u32 {
        let Names { text, hasher, table } = self;
        let index = text.ends.len() as u32;
        text.push(name);
        if let Some(table) = table.get_mut() {
            table.insert_unique(hasher.hash_one(name), index, |&index| hasher.hash_one(text.get(index)));
        }
        index
    }

    /// The error for a `name` that is not here, with up to three that are like it.
    pub(crate) fn unknown(&self, name: &str) -> UnknownVertex {
        let wanted = name.trim().to_lowercase();
        let length = wanted.chars().count();
        let tolerance = length.div_ceil(3).min(4);
        let distance = |candidate: &str| {
            let candidate = candidate.to_lowercase();
            let edits = (candidate.chars().count().abs_diff(length) <= tolerance && length <= 200)
                .then(|| strsim::osa_distance(&candidate, &wanted))
                .filter(|&edits| edits <= tolerance);
            edits.or((length >= 3 && candidate.contains(&wanted)).then_some(tolerance + 1))
        };
        let mut near: Vec<_> = self.iter().filter_map(|other| Some((distance(other)?, other))).collect();
        near.sort_by_key(|&(distance, _)| distance);
        let nearest = near.iter().take(3).map(|&(_, other)| other.to_owned()).collect();
        UnknownVertex { name: name.to_owned(), nearest }
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Names) -> bool {
        self.text == other.text
    }
}

/// A name that no vertex of the graph has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no vertex is named {name:?}{}", hint(.nearest))]
pub struct UnknownVertex {
    name: String,
    nearest: Vec<String>,
}

impl UnknownVertex {
    /// The name that was asked for.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The few names of the graph that are most like it, best first.
    pub fn nearest(&self) -> &[String] {
        &self.nearest
    }
}

fn hint(nearest: &[String]) -> String {
    let quoted: Vec<_> = nearest.iter().map(|name| format!("{name:?}")).collect();
    if quoted.is_empty() { String::new() } else { format!("; did you mean {}?", quoted.join(" or ")) }
}
