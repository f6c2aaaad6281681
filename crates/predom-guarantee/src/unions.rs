//! Disjoint sets.

/// A union-find forest, in which each root is the least of its tree.
pub(crate) struct Unions(Vec<u32>);

impl Unions {
    pub(crate) fn new(count: usize) -> Unions {
        Unions((0..count as u32).collect())
    }

    /// Adds a set of one, and returns its member.
    pub(crate) fn add(&mut self) -> u32 {
        let member = self.0.len() as u32;
        self.0.push(member);
        member
    }

    #[inline]
    pub(crate) fn root(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            self.0[member as usize] = self.0[self.0[member as usize] as usize];
            member = self.0[member as usize];
        }
        member
    }

    /// Returns the root of the united set.
    #[inline]
    pub(crate) fn unite(&mut self, one: u32, other: u32) -> u32 {
        let (one, other) = (self.root(one), self.root(other));
        self.0[one.max(other) as usize] = one.min(other);
        one.min(other)
    }
}
