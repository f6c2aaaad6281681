//! The multilevel search for modularity alone, after Traag, Waltman and van Eck.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use super::groups::renumber;
use super::lane::Lane;
use super::objective::Objective;
use super::quotient::Quotient;
use super::scratch::{Queue, Tally};
use super::width::{Integer, Units};

/// Whether a node may leave its cluster to found a new one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Founding {
    Allowed,
    Barred,
}

/// One iteration from single nodes.
pub(super) fn leiden_afresh<U: Units>(
    graph: &Quotient<U>,
    objective: &Objective<U>,
    lane: &mut Lane<'_>,
) -> Result<Vec<u32>, Cancelled> {
    leiden(graph, Vec::from_iter(0..graph.len() as u32), Founding::Allowed, objective, lane)
}

/// One iteration from `labels`: move nodes, find parts within the clusters, contract those, and repeat.
/// The objective never falls. The labels that it returns are numbered from 0.
pub(super) fn leiden<U: Units>(
    graph: &Quotient<U>,
    mut labels: Vec<u32>,
    founding: Founding,
    objective: &Objective<U>,
    lane: &mut Lane<'_>,
) -> Result<Vec<u32>, Cancelled> {
    let (mut coarse, mut levels) = (None, Vec::new());
    renumber(&mut labels);
    loop {
        let graph = coarse.as_ref().unwrap_or(graph);
        let order = lane.order(graph.len());
        move_nodes(graph, &mut labels, &order, founding, objective, lane)?;
        if renumber(&mut labels) == graph.len() {
            break;
        }
        let mut parts = refine(graph, &labels, &order, objective, lane)?;
        let mut count = renumber(&mut parts);
        if count == graph.len() {
            break;
        }
        // Parts that hardly shrink the graph would make the levels many. Whole clusters then stand in.
        if count > graph.len() / 8 * 7 && levels.len() >= CAREFUL_LEVELS {
            parts.clone_from(&labels);
            count = renumber(&mut parts);
        }
        let mut above = vec![0; count];
        parts.iter().zip(&labels).for_each(|(&part, &label)| above[part as usize] = label);
        coarse = Some(graph.contract(&parts, count, lane)?);
        labels = above;
        levels.push(parts);
    }
    while let Some(mut parts) = levels.pop() {
        parts.iter_mut().for_each(|part| *part = labels[*part as usize]);
        labels = parts;
    }
    Ok(labels)
}

/// Up to this many levels, parts are contracted even if they are hardly fewer than the nodes.
const CAREFUL_LEVELS: usize = 12;

/// The moves on one level end after this many passes' work, should gains keep trickling in.
const MOST_PASSES: u64 = 16;

/// Moves each node to the cluster where it gains most, and looks again at the neighbours that it leaves.
fn move_nodes<U: Units>(
    graph: &Quotient<U>,
    labels: &mut [u32],
    order: &[u32],
    founding: Founding,
    objective: &Objective<U>,
    lane: &mut Lane<'_>,
) -> Result<(), Cancelled> {
    let mut volumes = graph.volumes_of(labels);
    let mut unused =
        Vec::from_iter((0..graph.len() as u32).filter(|&label| volumes[label as usize] == U::ZERO));
    let (mut queue, mut tally) = (Queue::new(graph.len()), Tally::new(graph.len(), U::ZERO));
    queue.extend(order.iter().copied().filter(|&node| !graph.heads(node).is_empty()));
    let limit = lane.work() + MOST_PASSES * graph.size() as u64;
    while let Some(node) = queue.pop().filter(|_| lane.work() < limit) {
        lane.spend(graph.heads(node).len())?;
        let (own, volume) = (labels[node as usize], graph.volumes[node as usize]);
        graph.arcs(node).for_each(|(head, weight)| *tally.entry(labels[head as usize]) += weight);
        volumes[own as usize] -= volume;
        let mut best = (own, objective.union(tally.get(own), volume, volumes[own as usize]));
        if best.1 < U::Gain::ZERO && founding == Founding::Allowed {
            best = (NONE, U::Gain::ZERO);
        }
        for &(label, weight) in tally.entries() {
            let gain = objective.union(weight, volume, volumes[label as usize]);
            if gain > best.1 {
                best = (label, gain);
            }
        }
        tally.clear();
        let label = if best.0 == NONE { unused.pop().unwrap_or(own) } else { best.0 };
        volumes[label as usize] += volume;
        if label != own {
            labels[node as usize] = label;
            unused.extend((volumes[own as usize] == U::ZERO).then_some(own));
            queue.extend(graph.heads(node).iter().copied().filter(|&head| labels[head as usize] != label));
        }
    }
    Ok(())
}

/// Connected parts of the clusters: each node that is still alone joins the part where it gains most.
fn refine<U: Units>(
    graph: &Quotient<U>,
    labels: &[u32],
    order: &[u32],
    objective: &Objective<U>,
    lane: &mut Lane<'_>,
) -> Result<Vec<u32>, Cancelled> {
    let (mut parts, mut volumes) = (Vec::from_iter(0..graph.len() as u32), graph.volumes.clone());
    let mut tally = Tally::new(graph.len(), U::ZERO);
    for &node in order {
        let (own, volume) = (labels[node as usize], graph.volumes[node as usize]);
        if volumes[node as usize] != volume {
            continue;
        }
        lane.spend(graph.heads(node).len())?;
        for (head, weight) in graph.arcs(node).filter(|&(head, _)| labels[head as usize] == own) {
            *tally.entry(parts[head as usize]) += weight;
        }
        let gains = tally
            .entries()
            .iter()
            .map(|&(part, weight)| (objective.union(weight, volume, volumes[part as usize]), part));
        if let Some((_, part)) =
            gains.max_by_key(|choice| choice.0).filter(|choice| choice.0 >= U::Gain::ZERO)
        {
            parts[node as usize] = part;
            volumes[part as usize] += volume;
        }
        tally.clear();
    }
    Ok(parts)
}
