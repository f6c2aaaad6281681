//! From the names in the parts of a text to vertices, on all threads.
//!
//! Each name first gets a key: a small number is its own, and any other name is put into one of many
//! tables under a lock. Those keys depend on the threads' timing. The vertices do not, since they are
//! then numbered by first mention.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use foldhash::fast::RandomState;
use predom_graph::BuildError;
use predom_graph::internal::{MOST_ELEMENTS, Names, Spelling, bounds, filled, joined, parallel};
use prefetch_index::prefetch_index;

use super::text::split_number;

/// The number of tables: so many that two threads seldom want the same.
const TABLES: usize = 256;

/// Marks the key of a name in a table. The other bits are its index there times `TABLES`, plus the table's.
const TABLED: u32 = 1 << 31;

/// How many mentions ahead a key's slot is fetched.
const LOOKAHEAD: usize = 32;

pub(super) struct Vertices {
    tables: Vec<Mutex<Names>>,
    hasher: RandomState,
    /// Numbers below this are their own keys. Each takes a slot, so the size of the text bounds it.
    most_numbers: usize,
    /// One more than the greatest such key.
    number_count: AtomicUsize,
    /// The table at which the next batch starts, so that threads do not queue behind each other.
    next_table: AtomicUsize,
}

/// The ends of some edges, of which those that need a table are looked up together.
pub(super) struct Mentions<'v, 'a> {
    vertices: &'v Vertices,
    keys: Vec<[u32; 2]>,
    number_count: usize,
    /// For each table, its names and their places in `keys`.
    waiting: Vec<Vec<(Cow<'a, str>, usize)>>,
}

impl<'v, 'a> Mentions<'v, 'a> {
    pub(super) fn new(vertices: &'v Vertices) -> Mentions<'v, 'a> {
        Mentions { vertices, keys: Vec::new(), number_count: 0, waiting: vec![Vec::new(); TABLES] }
    }

    /// Adds an edge whose names are `numbers` in their usual spelling.
    #[inline]
    pub(super) fn push_numbers(&mut self, numbers: [usize; 2]) {
        let greater = numbers[0].max(numbers[1]);
        if greater >= self.vertices.most_numbers {
            return self.push_names(numbers.map(|number| number.to_string().into()));
        }
        self.number_count = self.number_count.max(greater + 1);
        self.keys.push(numbers.map(|number| number as u32));
    }

    #[inline]
    pub(super) fn push_names(&mut self, names: [Cow<'a, str>; 2]) {
        let mut keys = [0; 2];
        for (end, name) in names.into_iter().enumerate() {
            match split_number(&name) {
                Some((number, "")) if number < self.vertices.most_numbers => {
                    self.number_count = self.number_count.max(number + 1);
                    keys[end] = number as u32;
                }
                _ => {
                    let table = self.vertices.hasher.hash_one(&name) as usize % TABLES;
                    self.waiting[table].push((name, 2 * self.keys.len() + end));
                }
            }
        }
        self.keys.push(keys);
    }

    pub(super) fn into_keys(mut self) -> Result<Vec<[u32; 2]>, BuildError> {
        let Vertices { tables, number_count, next_table, .. } = self.vertices;
        number_count.fetch_max(self.number_count, Relaxed);
        // A stride near the golden section spreads the starts evenly.
        let start = next_table.fetch_add(TABLES * 5 / 8 - 1, Relaxed);
        for table in (start..start + TABLES).map(|table| table % TABLES) {
            let waiting = &self.waiting[table];
            if waiting.is_empty() {
                continue;
            }
            let mut names = tables[table].lock().unwrap_or_else(PoisonError::into_inner);
            let known = known_indices(&names, waiting);
            for ((name, place), index) in waiting.iter().zip(known) {
                let index = index.unwrap_or_else(|| names.intern(name)) as usize;
                let key = u32::try_from(index * TABLES + table).ok().filter(|&key| key < TABLED);
                self.keys.as_flattened_mut()[*place] = TABLED | key.ok_or(BuildError::TooLarge)?;
            }
        }
        self.keys.shrink_to_fit();
        Ok(self.keys)
    }
}

/// The index of most of the `wanted` names that are among `names`. Each step of the lookup is a loop
/// that does nothing else, so that its cache misses overlap.
fn known_indices(names: &Names, wanted: &[(Cow<'_, str>, usize)]) -> Vec<Option<u32>> {
    let mut likely = Vec::from_iter(wanted.iter().map(|(name, _)| names.likely(name)));
    let spellings = Vec::from_iter(likely.iter().map(|index| index.map(|index| names.get(index))));
    for ((index, spelling), (name, _)) in likely.iter_mut().zip(spellings).zip(wanted) {
        *index = index.filter(|_| spelling == Some(name));
    }
    likely
}

impl Vertices {
    pub(super) fn for_text(text: &str) -> Vertices {
        Vertices {
            tables: (0..TABLES).map(|_| Mutex::default()).collect(),
            hasher: RandomState::default(),
            most_numbers: (text.len() / 4).min(TABLED as usize),
            number_count: AtomicUsize::new(0),
            next_table: AtomicUsize::new(0),
        }
    }

    /// Numbers the vertices in the order of their first mention in the `parts`, puts each in the place
    /// of its keys, and gives their names.
    pub(super) fn number(self, mut parts: Vec<&mut [u32]>) -> Result<Names, BuildError> {
        let starts = bounds(parts.iter().map(|keys| keys.len()));
        if starts[parts.len()] / 2 > MOST_ELEMENTS {
            return Err(BuildError::TooLarge);
        }
        let unlock = |table: Mutex<Names>| table.into_inner().unwrap_or_else(PoisonError::into_inner);
        let tables: Vec<_> = self.tables.into_iter().map(unlock).collect();
        let slots = Slots::new(self.number_count.into_inner(), &tables);

        // Taken in order, few mentions are the earliest so far.
        let next = AtomicUsize::new(0);
        let mut claims = parallel::map(0..parts.len(), |_| {
            let at = next.fetch_add(1, Relaxed);
            (at, slots.claim(parts[at], starts[at] as u32))
        });
        claims.sort_unstable_by_key(|&(at, _)| at);
        parallel::map(&mut claims, |(_, claims)| slots.keep_earliest(claims));
        let order = joined(&bounds(claims.iter().map(|(_, claims)| claims.len())), |at, keys| {
            keys.iter_mut().zip(&claims[at].1).for_each(|(key, claim)| *key = claim.key);
        });
        drop(claims);

        parallel::tabulate(order.len(), parallel::ITEMS_A_TASK, |vertex| {
            slots.get(order[vertex]).store(vertex as u32, Relaxed)
        });
        parallel::map(parts.iter_mut(), |keys| slots.replace(keys));
        Ok(Names::from_fn(order.len(), |vertex| match (order[vertex] & !TABLED) as usize {
            number if order[vertex] < TABLED => Spelling::Number(number),
            key => Spelling::Text(tables[key % TABLES].get((key / TABLES) as u32)),
        }))
    }
}

/// A mention that was, when it was met, the earliest of its key.
#[derive(Clone, Copy)]
struct Claim {
    key: u32,
    position: u32,
}

/// A number for each key: the position of its first mention, and later its vertex.
struct Slots {
    slots: Vec<AtomicU32>,
    number_count: usize,
}

impl Slots {
    fn new(number_count: usize, tables: &[Names]) -> Slots {
        let tabled = TABLES * tables.iter().map(Names::len).max().unwrap_or(0);
        Slots { slots: filled(number_count + tabled, || AtomicU32::new(u32::MAX)), number_count }
    }

    #[inline]
    fn index(&self, key: u32) -> usize {
        (key & !TABLED) as usize + if key < TABLED { 0 } else { self.number_count }
    }

    #[inline]
    fn get(&self, key: u32) -> &AtomicU32 {
        &self.slots[self.index(key)]
    }

    #[inline]
    fn prefetch(&self, key: Option<u32>) {
        prefetch_index(&self.slots, key.map_or(0, |key| self.index(key)));
    }

    /// Lowers each key's slot to its position, where `keys` start at position `start`.
    fn claim(&self, keys: &[u32], start: u32) -> Vec<Claim> {
        let mut claims = Vec::new();
        for (at, &key) in keys.iter().enumerate() {
            self.prefetch(keys.get(at + LOOKAHEAD).copied());
            let (slot, position) = (self.get(key), start + at as u32);
            if slot.load(Relaxed) > position {
                slot.fetch_min(position, Relaxed);
                claims.push(Claim { key, position });
            }
        }
        claims.shrink_to_fit();
        claims
    }

    fn keep_earliest(&self, claims: &mut Vec<Claim>) {
        claims.retain(|claim| self.get(claim.key).load(Relaxed) == claim.position);
    }

    fn replace(&self, keys: &mut [u32]) {
        for at in 0..keys.len() {
            self.prefetch(keys.get(at + LOOKAHEAD).copied());
            keys[at] = self.get(keys[at]).load(Relaxed);
        }
    }
}
