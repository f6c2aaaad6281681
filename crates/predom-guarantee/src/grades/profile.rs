//! What the repair for each cohesion keeps, for all of them at once.
//!
//! The members return in the reverse of the order in which they were peeled, and a union-find forest follows
//! the connected pieces that they form.

use std::cmp::Reverse;

use predom_graph::Share;
use predom_graph::internal::{NONE, Rows, Unions, parallel};
use predom_leiden::internal::{Scale, Terms};
use prefetch_index::prefetch_index;

use super::peeling::{Peeled, Peeling};

/// What a repair keeps, or how much more it keeps than another.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Kept {
    /// Those in clusters of the least size or more.
    pub(crate) vertices: usize,
    pub(crate) terms: Terms,
}

/// The repairs to connected clusters of a least size and of each cohesion.
pub(crate) struct Profile {
    /// With each vertex alone.
    nothing: Kept,
    /// By falling cohesion. Each keeps more than the one before.
    pub(crate) steps: Vec<(Share, Kept)>,
}

impl Profile {
    pub(crate) fn new(rows: &Rows, peeling: &Peeling, scale: &Scale, min_size: usize) -> Profile {
        let terms = scale.alone(rows);
        let nothing = Kept { vertices: 0, terms };
        let gains = |cluster| gains(rows, peeling, cluster, scale, min_size.max(2));
        let mut steps = parallel::map(&peeling.clusters, gains).concat();
        steps.sort_unstable_by_key(|step| Reverse(step.0));
        let mut kept = nothing;
        for (_, step) in &mut steps {
            kept = Kept { vertices: kept.vertices + step.vertices, terms: kept.terms + step.terms };
            *step = kept;
        }
        steps.dedup_by(|later, earlier| {
            let is_same = later.0 == earlier.0;
            earlier.1 = if is_same { later.1 } else { earlier.1 };
            is_same
        });
        Profile { nothing, steps }
    }

    pub(crate) fn at(&self, cohesion: Share) -> Kept {
        let count = self.steps.partition_point(|step| step.0 >= cohesion);
        self.steps[..count].last().map_or(self.nothing, |step| step.1)
    }
}

/// A connected piece of the members that have returned.
#[derive(Clone, Copy, Default)]
struct Piece {
    size: usize,
    inside: u128,
    mass: u128,
    /// The terms of its members, each alone.
    apart: Terms,
}

/// For each level of `cluster` that changes its repair, what that keeps more than the level above.
fn gains(
    rows: &Rows,
    peeling: &Peeling,
    cluster: &Peeled,
    scale: &Scale,
    min_size: usize,
) -> Vec<(Share, Kept)> {
    let (start, mut end) = (cluster.places.start, cluster.places.end);
    let gain = |piece: &Piece| match piece.size >= min_size {
        true => (piece.size, scale.terms(piece.inside, piece.mass) - piece.apart),
        false => (0, Terms::default()),
    };
    let (mut homes, mut pieces, mut unions) = (vec![NONE; cluster.places.len()], Vec::new(), Unions::new(0));
    let mut gains = Vec::new();
    for &(cohesion, first) in cluster.levels.iter().rev() {
        let (mut joined, mut left, mut terms) = (0, 0, Terms::default());
        // Within a level any order will do, and this one lets the memory be asked for in time.
        for place in first..end {
            let coming = &peeling.order[place as usize..];
            rows.prefetch(coming, &peeling.places, |place| {
                prefetch_index(&homes, place.wrapping_sub(start) as usize)
            });
            let vertex = coming[0];
            let mass = scale.mass(rows, vertex);
            let mut whole = Piece { size: 1, inside: 0, mass, apart: scale.terms(0, mass) };
            let mut home = NONE;
            for (head, units) in rows.arcs(vertex) {
                let at = peeling.places[head as usize].wrapping_sub(start) as usize;
                let Some(other) = homes.get_mut(at).filter(|other| **other != NONE) else { continue };
                whole.inside += 2 * units;
                if *other == home {
                    continue;
                }
                *other = unions.root(*other);
                if *other != home {
                    let piece: &Piece = &pieces[*other as usize];
                    let before = gain(piece);
                    (left, terms) = (left + before.0, terms - before.1);
                    whole = Piece {
                        size: whole.size + piece.size,
                        inside: whole.inside + piece.inside,
                        mass: whole.mass + piece.mass,
                        apart: whole.apart + piece.apart,
                    };
                    home = if home == NONE { *other } else { unions.unite(home, *other) };
                }
            }
            if home == NONE {
                home = unions.add();
                pieces.push(whole);
            }
            (homes[(place - start) as usize], pieces[home as usize]) = (home, whole);
            let after = gain(&whole);
            (joined, terms) = (joined + after.0, terms + after.1);
        }
        gains.extend((joined > left).then_some((cohesion, Kept { vertices: joined - left, terms })));
        end = first;
    }
    gains
}
