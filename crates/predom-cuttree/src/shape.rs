//! The tree's arrays, with vertices numbered in preorder so that a subtree is an interval.

use std::ops::Range;
use std::sync::OnceLock;

use predom_graph::internal::{NONE, group_by_label};

use crate::ancestors::Ancestors;

/// A rooted tree. A *position* is a place in preorder, and also stands for the edge above it.
///
/// The graph's other components hang off the root by edges of weight 0, after its own children. So
/// each component is an interval too.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Shape {
    /// The vertex at each position.
    pub vertices: Vec<u32>,
    /// The position of each vertex.
    pub positions: Vec<u32>,
    pub parents: Vec<u32>,
    pub weights: Vec<u128>,
    sizes: Vec<u32>,
    /// Where each component begins, and at the end the vertex count.
    component_starts: Vec<u32>,
    ancestors: OnceLock<Ancestors>,
}

impl Shape {
    /// The tree with this parent and edge weight for each vertex. `tops` has each component's one
    /// vertex without a parent, the root first.
    pub(crate) fn from_parents(parents: &[u32], weights: &[u128], tops: &[u32]) -> Shape {
        let (first, children) = group_by_label(parents, parents.len());
        let (mut vertices, mut above) =
            (Vec::with_capacity(parents.len()), Vec::with_capacity(parents.len()));
        let mut stack: Vec<_> =
            tops.iter().rev().map(|&top| (top, if top == tops[0] { NONE } else { 0 })).collect();
        while let Some((vertex, parent)) = stack.pop() {
            let children = &children[first[vertex as usize] as usize..first[vertex as usize + 1] as usize];
            stack.extend(children.iter().rev().map(|&child| (child, vertices.len() as u32)));
            vertices.push(vertex);
            above.push(parent);
        }
        let weights = vertices.iter().map(|&vertex| weights[vertex as usize]).collect();
        Shape::from_preorder(vertices, above, weights).expect("the cuts form a tree")
    }

    /// The tree with these arrays, or what is wrong with them.
    pub fn from_preorder(
        vertices: Vec<u32>,
        parents: Vec<u32>,
        weights: Vec<u128>,
    ) -> Result<Shape, &'static str> {
        let count = vertices.len();
        if parents.len() != count || weights.len() != count {
            return Err("the tree's arrays differ in length");
        }
        let mut positions = vec![NONE; count];
        for (&vertex, position) in vertices.iter().zip(0..) {
            match positions.get_mut(vertex as usize) {
                Some(slot @ &mut NONE) => *slot = position,
                _ => return Err("the tree does not hold each vertex once"),
            }
        }
        let mut component_starts = Vec::new();
        let mut path = Vec::new();
        for (position, (&parent, &weight)) in (0..).zip(parents.iter().zip(&weights)) {
            while path.pop_if(|above| *above != parent).is_some() {}
            let fits = match (position, weight) {
                (0, _) => parent == NONE && weight == 0,
                (_, 0) => parent == 0,
                _ => !path.is_empty() && component_starts.last().is_some_and(|&start| start <= parent),
            };
            if !fits {
                return Err("the tree is not in preorder");
            }
            component_starts.extend((weight == 0).then_some(position));
            path.push(position);
        }
        component_starts.push(count as u32);
        let mut sizes = vec![1; count];
        (1..count).rev().for_each(|position| sizes[parents[position] as usize] += sizes[position]);
        Ok(Shape {
            vertices,
            positions,
            parents,
            weights,
            sizes,
            component_starts,
            ancestors: OnceLock::new(),
        })
    }

    #[inline]
    pub fn len(&self) -> u32 {
        self.vertices.len() as u32
    }

    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty()
    }

    #[inline]
    pub fn parent(&self, position: u32) -> u32 {
        self.parents[position as usize]
    }

    #[inline]
    pub fn weight(&self, position: u32) -> u128 {
        self.weights[position as usize]
    }

    #[inline]
    pub fn subtree(&self, position: u32) -> Range<u32> {
        position..position + self.sizes[position as usize]
    }

    /// The positions of the graph's connected component around `position`.
    pub fn component(&self, position: u32) -> Range<u32> {
        let next = self.component_starts.partition_point(|&start| start <= position);
        self.component_starts[next - 1]..self.component_starts[next]
    }

    pub(crate) fn ancestors(&self) -> &Ancestors {
        self.ancestors.get_or_init(|| Ancestors::new(self))
    }

    /// The first of the lightest edges on the way between two different positions.
    pub fn first_lightest(&self, from: u32, to: u32) -> u32 {
        self.ancestors().first_lightest(self, from, to)
    }
}
