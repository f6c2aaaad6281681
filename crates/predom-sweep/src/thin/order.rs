//! An order in which the nodes of a thin network can be eliminated, and the tree of bags that it gives.

use predom_flow::internal::{Capacity, Network};
use predom_graph::internal::NONE;

use crate::job::Job;
use crate::shortcut::Shortcut;

/// The most neighbours that a node may have when it goes. A table has 2 to the power of one more entries.
pub(crate) const WIDEST: usize = 5;

/// A node, and its neighbours at the time when it goes. Bags are numbered in that order.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bag {
    pub(super) node: u32,
    /// The bags of those neighbours, rising. The first is this bag's *parent*.
    later: [u32; WIDEST],
    width: u8,
    /// Which of the parent's node (bit 0) and the parent's neighbours those are.
    pub(super) mask: u8,
    first_child: u32,
    next_sibling: u32,
}

impl Bag {
    #[inline]
    pub(super) fn later(&self) -> &[u32] {
        &self.later[..self.width.into()]
    }
}

/// A tree decomposition.
#[derive(Debug)]
pub struct Bags {
    pub(super) list: Vec<Bag>,
    /// The bag of each node.
    pub(super) ranks: Vec<u32>,
}

impl Bags {
    /// The bags of all nodes. `None` unless the network is thin, and long enough for that to matter.
    pub fn new<C: Capacity>(network: &Network<C>, job: &Job<'_>) -> Option<Bags> {
        let may_be_thin =
            job.allows(Shortcut::Elimination) && is_sparse(network, job) && is_long(network, job);
        let bags = may_be_thin.then(|| Bags::eliminate(network, job));
        let mut bags =
            bags.filter(|bags| bags.list.len() == network.len() && job.take(Shortcut::Elimination))?;
        (0..bags.list.len()).rev().for_each(|at| bags.hang(at));
        Some(bags)
    }

    /// Eliminates a node of least degree, and ties its neighbours to one another, for as long as that goes.
    #[inline(never)]
    fn eliminate<C: Capacity>(network: &Network<C>, job: &Job<'_>) -> Bags {
        let widest = job.tuning.thin_width;
        let (mut ties, mut list) = (Ties::new(network), Vec::with_capacity(network.len()));
        // The nodes by the degree that they had at some time. Each is there at its present one too.
        let mut waiting = vec![Vec::new(); widest + 1];
        for node in (0..network.len() as u32).rev() {
            waiting.get_mut(network.range(node).len()).into_iter().for_each(|nodes| nodes.push(node));
        }
        while let Some((degree, node)) =
            waiting.iter_mut().enumerate().find_map(|(at, nodes)| Some((at, nodes.pop()?)))
        {
            let Some(bag) = ties.bag(node, degree) else { continue };
            ties.ranks[node as usize] = list.len() as u32;
            for &from in bag.later() {
                bag.later().iter().filter(|&&to| to != from).for_each(|&to| ties.add(from, to));
                ties.bag(from, widest).inspect(|next| waiting[next.later().len()].push(from));
            }
            list.push(bag);
        }
        Bags { list, ranks: ties.ranks }
    }

    /// Names the neighbours of bag `at` by their bags, and makes it a child of the first.
    fn hang(&mut self, at: usize) {
        let mut bag = self.list[at];
        let later = &mut bag.later[..bag.width.into()];
        later.iter_mut().for_each(|node| *node = self.ranks[*node as usize]);
        later.sort_unstable();
        if let Some(parent) = later.first().map(|&parent| &mut self.list[parent as usize]) {
            let shared = parent.later().iter().zip(1..).filter(|(other, _)| later.contains(other));
            bag.mask = shared.fold(1, |mask, (_, bit)| mask | 1 << bit);
            bag.next_sibling = std::mem::replace(&mut parent.first_child, at as u32);
        }
        self.list[at] = bag;
    }

    /// The bags whose parent is `bag`, with their numbers.
    #[inline]
    pub(super) fn children(&self, bag: &Bag) -> impl Iterator<Item = (usize, &Bag)> {
        let numbered = |at: u32| self.list.get(at as usize).map(|bag| (at as usize, bag));
        std::iter::successors(numbered(bag.first_child), move |(_, child)| numbered(child.next_sibling))
    }
}

/// The neighbours of each node as a linked list. Repeats and eliminated nodes go when they are met.
struct Ties {
    /// A neighbour and the next link. Link `v` is the head of the list of node `v`.
    links: Vec<(u32, usize)>,
    ranks: Vec<u32>,
}

impl Ties {
    fn new<C: Capacity>(network: &Network<C>) -> Ties {
        let mut ties =
            Ties { links: vec![(NONE, usize::MAX); network.len()], ranks: vec![NONE; network.len()] };
        ties.links.reserve(2 * network.arcs().len());
        for node in 0..network.len() as u32 {
            network.arcs_of(node).iter().for_each(|arc| ties.add(node, arc.head));
        }
        ties
    }

    #[inline]
    fn add(&mut self, from: u32, to: u32) {
        let link = self.links.len();
        let next = std::mem::replace(&mut self.links[from as usize].1, link);
        self.links.push((to, next));
    }

    /// `node` with its neighbours, if it is still there and has at most `most`.
    #[inline(always)]
    fn bag(&mut self, node: u32, most: usize) -> Option<Bag> {
        if self.ranks[node as usize] != NONE {
            return None;
        }
        let mut bag =
            Bag { node, later: [NONE; WIDEST], width: 0, mask: 0, first_child: NONE, next_sibling: NONE };
        let mut last = node as usize;
        while let Some(&(other, next)) = self.links.get(self.links[last].1) {
            if self.ranks[other as usize] != NONE || bag.later().contains(&other) {
                self.links[last].1 = next;
                continue;
            }
            *bag.later[..most].get_mut(usize::from(bag.width))? = other;
            (bag.width, last) = (bag.width + 1, self.links[last].1);
        }
        Some(bag)
    }
}

fn is_crowded<C: Capacity>(network: &Network<C>, node: u32, job: &Job<'_>) -> bool {
    network.range(node).len() > 2 * job.tuning.thin_width
}

/// A quick guess, so that few networks are taken apart in vain.
fn is_sparse<C: Capacity>(network: &Network<C>, job: &Job<'_>) -> bool {
    let (tuning, count) = (&job.tuning, network.len());
    let crowded = (0..count as u32).filter(|&node| is_crowded(network, node, job));
    count >= tuning.thin_nodes
        && network.arcs().len() <= 2 * tuning.thin_width * count
        && crowded.count() <= count / tuning.crowded_share + 1
}

/// Whether flows could get long: the nodes that are not crowded make deep pieces. A hub is no shortcut for
/// flows that it is too weak for, so it does not count as one here.
pub(crate) fn is_long<C: Capacity>(network: &Network<C>, job: &Job<'_>) -> bool {
    let mut sum = 0;
    let crowded = Vec::from_iter((0..network.len() as u32).map(|node| is_crowded(network, node, job)));
    visit_pieces(network, crowded, |_, depth| sum += depth * depth);
    sum >= job.tuning.chain_depth * network.len()
}

/// Whether each node is in a *chain*: a deep piece that can be eliminated, once the hubs are left out.
pub(crate) fn chains<C: Capacity>(network: &Network<C>, job: &Job<'_>) -> Vec<bool> {
    let most_arcs = network.len().isqrt();
    let is_hub = |node| is_crowded(network, node, job) && network.range(node).len() > most_arcs;
    let network = &Network::new(network.len(), |node, row| {
        let arcs = network.arcs_of(node).iter().filter(|arc| !is_hub(node) && !is_hub(arc.head));
        arcs.for_each(|arc| row.add(arc.head, arc.capacity));
    });
    let left = Vec::from_iter(Bags::eliminate(network, job).ranks.into_iter().map(|rank| rank == NONE));
    let mut chains = vec![false; network.len()];
    visit_pieces(network, left, |piece, depth| {
        let is_deep = depth * depth >= job.tuning.chain_depth * piece.len();
        piece.iter().for_each(|&(node, _)| chains[node as usize] = is_deep);
    });
    chains
}

/// Hands `visit` each connected piece of the nodes that are not `seen`, and the depth of a search through it.
fn visit_pieces<C: Capacity>(
    network: &Network<C>,
    mut seen: Vec<bool>,
    mut visit: impl FnMut(&[(u32, u32)], usize),
) {
    let mut queue = Vec::with_capacity(network.len());
    for start in 0..network.len() {
        if std::mem::replace(&mut seen[start], true) {
            continue;
        }
        queue.clear();
        queue.push((start as u32, 0u32));
        let mut next = 0;
        while let Some(&(node, depth)) = queue.get(next) {
            next += 1;
            for arc in network.arcs_of(node) {
                if !std::mem::replace(&mut seen[arc.head as usize], true) {
                    queue.push((arc.head, depth + 1));
                }
            }
        }
        visit(&queue, queue[next - 1].1 as usize);
    }
}
