//! The conditions that take no flow: each member's need, one piece, and a least size.

use predom_graph::internal::{NONE, Rows};

use crate::cohesion::Need;

/// The largest connected sets within the `labels` in which each member has what it needs. Each is labelled
/// by its first member, and any other vertex by `NONE`, as it may be in `labels`. That takes O(n + m).
pub(super) fn cohesive_pieces(rows: &Rows, labels: &[u32], need: Need, min_size: usize) -> Vec<u32> {
    let (mut pieces, count) =
        if need == Need::CONNECTED { rows.pieces(labels) } else { rows.pieces(&peeled(rows, labels, need)) };
    let (mut sizes, mut firsts) = (vec![0u32; count], Vec::with_capacity(count));
    for (&piece, vertex) in pieces.iter().zip(0..) {
        firsts.extend((sizes[piece as usize] == 0).then_some(vertex));
        sizes[piece as usize] += 1;
    }
    for piece in &mut pieces {
        *piece = if sizes[*piece as usize] as usize >= min_size { firsts[*piece as usize] } else { NONE };
    }
    pieces
}

/// Lets each member go that has less than it needs, until none has.
fn peeled(rows: &Rows, labels: &[u32], need: Need) -> Vec<u32> {
    let slack = |vertex: u32| match labels[vertex as usize] {
        NONE => 0,
        own => {
            let inside = rows.weight_to(vertex, |head| labels[head as usize] == own);
            inside as i128 - need.in_units(rows.degree(vertex)) as i128
        }
    };
    let mut slacks: Vec<i128> = rows.map_vertices(slack);
    let mut falling = Vec::from_iter((0..labels.len() as u32).filter(|&vertex| slacks[vertex as usize] < 0));
    let mut kept = labels.to_vec();
    falling.iter().for_each(|&vertex| kept[vertex as usize] = NONE);
    while let Some(vertex) = falling.pop() {
        for (head, units) in rows.arcs(vertex) {
            if kept[head as usize] == labels[vertex as usize] {
                slacks[head as usize] -= units as i128;
                if slacks[head as usize] < 0 {
                    kept[head as usize] = NONE;
                    falling.push(head);
                }
            }
        }
    }
    kept
}
