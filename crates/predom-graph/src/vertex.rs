//! Vertices and sets of them.

use std::fmt;
use std::iter::successors;

use foldhash::HashMap;

/// A vertex of one [`Graph`](crate::Graph).
///
/// Vertices are numbered from 0 in the order in which they were added. As with an index into a
/// slice, a function that is given an id beyond its graph panics. Any other id from another graph
/// goes unnoticed, and stands for the vertex with the same index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(pub(crate) u32);

impl VertexId {
    /// The vertex's position in [`Graph::vertices`](crate::Graph::vertices).
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The vertex at `index`.
#[inline]
pub fn vertex_id(index: u32) -> VertexId {
    VertexId(index)
}

/// A set of vertices. It iterates in the graph's order.
///
/// Its time and memory go by its members, however large the graph is.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct VertexSet {
    /// Bit `b` of the word at `w` stands for vertex 64w + b. No word is zero.
    words: HashMap<u32, u64>,
}

impl VertexSet {
    /// The empty set.
    pub fn new() -> VertexSet {
        VertexSet::default()
    }

    /// Adds `vertex`, and tells whether it is new to the set.
    pub fn insert(&mut self, vertex: VertexId) -> bool {
        let word = self.words.entry(vertex.0 / 64).or_default();
        let bit = 1 << (vertex.0 % 64);
        std::mem::replace(word, *word | bit) & bit == 0
    }

    /// Whether `vertex` is a member.
    #[inline]
    pub fn contains(&self, vertex: VertexId) -> bool {
        self.words.get(&(vertex.0 / 64)).is_some_and(|word| word >> (vertex.0 % 64) & 1 == 1)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.values().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The members.
    pub fn iter(&self) -> impl Iterator<Item = VertexId> + '_ {
        let mut words: Vec<_> = self.words.iter().map(|(&at, &word)| (at, word)).collect();
        words.sort_unstable();
        words.into_iter().flat_map(|(at, word)| {
            let without_lowest = |&bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
            successors(Some(word), without_lowest).map(move |bits| VertexId(64 * at + bits.trailing_zeros()))
        })
    }
}

impl Extend<VertexId> for VertexSet {
    fn extend<I: IntoIterator<Item = VertexId>>(&mut self, vertices: I) {
        for vertex in vertices {
            self.insert(vertex);
        }
    }
}

impl FromIterator<VertexId> for VertexSet {
    fn from_iter<I: IntoIterator<Item = VertexId>>(vertices: I) -> VertexSet {
        let mut set = VertexSet::new();
        set.extend(vertices);
        set
    }
}

impl fmt::Debug for VertexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(VertexId::index)).finish()
    }
}
