//! One peeling of each cluster, which gives every cohesion at once.
//!
//! The member of the least share goes, again and again. Its cohesion is the highest least share so far.
//! That is Batagelj and Zaveršnik's generalised core decomposition.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::ops::Range;

use predom_flow::internal::{Capacity, narrowest};
use predom_graph::internal::{NONE, Progress, Rows, group_by_label, parallel, share_of};
use predom_graph::{Cancelled, Observer, Share};
use prefetch_index::prefetch_index;

/// The observer is asked again after this many members have gone, and as many are worth a task.
const CHECK_EVERY: usize = 1 << 12;

/// The vertices cluster by cluster, and each cluster's members by rising cohesion.
pub(crate) struct Peeling {
    pub(super) order: Vec<u32>,
    /// The position of each vertex in `order`, or `NONE` if that is its label.
    pub(super) places: Vec<u32>,
    /// One for each cluster of two or more.
    pub(super) clusters: Vec<Peeled>,
}

pub(super) struct Peeled {
    pub(super) places: Range<u32>,
    /// Each cohesion that a member has, rising, with the place of the first such member.
    pub(super) levels: Vec<(Share, u32)>,
}

impl Peeling {
    /// Peels the clusters side by side. The labels are below `count`, or `NONE`.
    pub(crate) fn new(
        rows: &Rows,
        labels: &[u32],
        count: usize,
        observer: &dyn Observer,
    ) -> Result<Peeling, Cancelled> {
        let (first, mut order) = group_by_label(labels, count);
        let mut places = vec![NONE; labels.len()];
        order.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);

        let (mut tasks, mut rest) = (Vec::new(), &mut order[..]);
        for ends in first.windows(2) {
            let members = rest.split_off_mut(..(ends[1] - ends[0]) as usize);
            tasks.extend(members.filter(|members| members.len() > 1).map(|members| (ends[0], members)));
        }
        let peel = narrowest!(rows, 1, peel);
        let task = |(start, members): (u32, &mut [u32])| {
            let levels = peel(rows, &places, start, members, observer)?;
            Ok(Peeled { places: start..start + members.len() as u32, levels })
        };
        let clusters = parallel::try_map(tasks, task)?;
        order.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
        Ok(Peeling { order, places, clusters })
    }

    /// Each cohesion that a member has, once for each cluster in which one has it.
    pub(crate) fn cohesions(&self) -> impl Iterator<Item = Share> {
        self.clusters.iter().flat_map(|cluster| &cluster.levels).map(|level| level.0)
    }
}

/// A member's ties to those that remain, and all its ties. They are ordered by their quotient.
#[derive(Clone, Copy, Default)]
struct Ties<C> {
    inside: C,
    degree: C,
}

/// Where a member stands.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    /// The heap has its share, unless that is 1.
    #[default]
    Listed,
    /// It has lost ties since it was listed.
    Loosened,
    Gone,
}

/// Sorts `members`, whose `places` start at `start`, into the order in which they go. Returns the levels.
fn peel<C: Capacity>(
    rows: &Rows,
    places: &[u32],
    start: u32,
    members: &mut [u32],
    observer: &dyn Observer,
) -> Result<Vec<(Share, u32)>, Cancelled> {
    let size = members.len();
    let node = |vertex: u32| places[vertex as usize].wrapping_sub(start) as usize;
    let ties = |at: usize| {
        let member = members[at];
        let inside = C::from_units(rows.weight_to(member, |head| node(head) < size));
        (Ties { inside, degree: C::from_units(rows.degree(member)) }, State::Listed)
    };
    let mut nodes = parallel::tabulate(size, CHECK_EVERY, ties);
    let entries = nodes.iter().zip(0u32..).map(|(&(ties, _), at)| (Reverse(ties), at));
    let mut heap = BinaryHeap::from_iter(entries.filter(|(Reverse(ties), _)| ties.share() < Share::ONE));
    let (mut gone, mut loosened, mut levels) = (Vec::with_capacity(size), Vec::new(), Vec::new());

    while gone.len() < size {
        let Some((Reverse(least), first)) = heap.pop() else { break };
        // A share only falls, so a member's latest entry is the first to come up.
        if std::mem::replace(&mut nodes[first as usize].1, State::Gone) == State::Gone {
            continue;
        }
        if levels.last().is_none_or(|&(level, _)| level < least.share()) {
            levels.push((least.share(), start + gone.len() as u32));
        }
        // All that fall to this level go with no further order. Most members go so, and are not listed again.
        let mut next = gone.len();
        gone.push(members[first as usize]);
        while let Some(&vertex) = gone.get(next) {
            if next % CHECK_EVERY == 0 {
                Progress::new(observer, 0).check()?;
            }
            rows.prefetch(&gone[next..], places, |place| {
                prefetch_index(&nodes, place.wrapping_sub(start) as usize)
            });
            next += 1;
            for (head, units) in rows.arcs(vertex) {
                let Some((ties, state)) = nodes.get_mut(node(head)).filter(|node| node.1 != State::Gone)
                else {
                    continue;
                };
                ties.inside -= C::from_units(units);
                if *ties <= least {
                    *state = State::Gone;
                    gone.push(head);
                } else if std::mem::replace(state, State::Loosened) == State::Listed {
                    loosened.push(node(head) as u32);
                }
            }
        }
        for at in loosened.drain(..) {
            if let (ties, state @ State::Loosened) = &mut nodes[at as usize] {
                *state = State::Listed;
                heap.push((Reverse(*ties), at));
            }
        }
    }
    // No edge leaves what remains.
    levels.extend((gone.len() < size).then_some((Share::ONE, start + gone.len() as u32)));
    gone.extend(
        members.iter().zip(&nodes).filter(|(_, node)| node.1 != State::Gone).map(|(&member, _)| member),
    );
    members.copy_from_slice(&gone);
    Ok(levels)
}

impl<C: Capacity> Ties<C> {
    #[inline]
    fn share(self) -> Share {
        share_of(self.inside.units(), self.degree.units())
    }
}

impl<C: Capacity> Ord for Ties<C> {
    #[inline]
    fn cmp(&self, other: &Ties<C>) -> Ordering {
        self.share().cmp(&other.share())
    }
}

impl<C: Capacity> PartialOrd for Ties<C> {
    #[inline]
    fn partial_cmp(&self, other: &Ties<C>) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<C: Capacity> PartialEq for Ties<C> {
    fn eq(&self, other: &Ties<C>) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<C: Capacity> Eq for Ties<C> {}
