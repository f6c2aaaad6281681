//! A clustering that knows how well each member is tied to its cluster.

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, parallel, renumber};
use predom_leiden::internal::{Integer, Units};

use super::{Moves, Vertex};
use crate::find::lane::Lane;

/// Labels under which a vertex may be alone, with the exact objective kept up to date.
#[derive(Clone)]
pub(super) struct Ties<'a, U: Units> {
    pub(super) moves: &'a Moves<'a, U>,
    pub(super) members: Vec<Member<U>>,
    /// By label.
    pub(super) masses: Vec<U>,
    /// The gain over single vertices.
    pub(super) score: U::Gain,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Member<U> {
    /// `NONE` if it is alone.
    pub(super) label: u32,
    /// Its weight within its cluster less its need. For a vertex alone, an upper bound on what that would be in
    /// any cluster.
    pub(super) slack: U,
}

impl<U: Units> Member<U> {
    #[inline]
    pub(super) fn fails(self) -> bool {
        self.slack < U::ZERO && self.label != NONE
    }
}

impl<'a, U: Units> Ties<'a, U> {
    /// Vertices that have no ties in their cluster, or need more than they have in all, become alone.
    pub(super) fn new(
        moves: &'a Moves<'a, U>,
        labels: &[u32],
        lane: &mut Lane<'_>,
    ) -> Result<Self, Cancelled> {
        lane.spend(moves.pass / 2)?;
        let Moves { level, vertices, gains, .. } = moves;
        let able =
            |(&label, vertex): (&u32, &Vertex<U>)| if vertex.need > vertex.degree { NONE } else { label };
        let labels = Vec::from_iter(labels.iter().zip(vertices).map(able));
        let member = |at: usize| {
            let (label, vertex) = (labels[at], &vertices[at]);
            let inside =
                (label != NONE).then(|| level.weight_to(at as u32, |head| labels[head as usize] == label));
            match inside.filter(|&inside| inside > U::ZERO) {
                Some(inside) => Member { label, slack: inside - vertex.need },
                None => Member { label: NONE, slack: vertex.degree - vertex.need },
            }
        };
        let members = parallel::tabulate(labels.len(), level.task_nodes(), member);
        let count = labels.iter().map(|label| label.wrapping_add(1)).max().unwrap_or(0) as usize;
        let (masses, mut score) =
            (level.masses_of(members.iter().map(|one| one.label), count), U::Gain::ZERO);
        for ((member, vertex), &mass) in members.iter().zip(vertices).zip(&level.masses) {
            if let Some(&whole) = masses.get(member.label as usize) {
                score += gains.union(member.slack + vertex.need, mass, whole - mass);
            }
        }
        Ok(Ties { moves, members, masses, score })
    }

    /// Labels that are numbered from 0.
    pub(super) fn into_labels(self) -> Vec<u32> {
        let Moves { level, gains, .. } = self.moves;
        debug_assert_eq!(self.score, level.score(gains, |vertex| self.label(vertex), self.masses.len()));
        debug_assert!(!self.members.iter().any(|member| member.fails()));
        let mut labels = Vec::from_iter(self.members.iter().map(|member| member.label));
        renumber(&mut labels);
        labels
    }

    #[inline]
    pub(super) fn label(&self, vertex: u32) -> u32 {
        self.members[vertex as usize].label
    }

    /// Gives `vertex` another label, or `NONE`. Then calls `touched` for each neighbour.
    #[inline]
    pub(super) fn relabel(&mut self, vertex: u32, to: u32, mut touched: impl FnMut(u32, Member<U>)) {
        let Moves { level, vertices, gains, .. } = self.moves;
        let (at, members) = (vertex as usize, &mut self.members[..]);
        let (Member { label: from, slack }, Vertex { degree, need, .. }) = (members[at], vertices[at]);
        debug_assert_ne!(from, to);
        let mut inside = U::ZERO;
        level.scan(vertex, |head, weight| {
            let member = &mut members[head as usize];
            if member.label == NONE {
                if to != NONE {
                    let Vertex { degree, need, .. } = vertices[head as usize];
                    member.slack = (member.slack + weight).min(degree - need);
                }
            } else if member.label == to {
                member.slack += weight;
                inside += weight;
            } else if member.label == from {
                member.slack -= weight;
            }
            touched(head, *member);
        });
        let (mass, mut half) = (level.masses[at], U::Gain::ZERO);
        if let Some(rest) = self.masses.get_mut(from as usize) {
            *rest -= mass;
            half -= gains.union(slack + need, mass, *rest);
        }
        match self.masses.get_mut(to as usize) {
            Some(others) => {
                half += gains.union(inside, mass, *others);
                *others += mass;
            }
            None => inside = degree,
        }
        members[at] = Member { label: to, slack: inside - need };
        self.score += half + half;
    }
}
