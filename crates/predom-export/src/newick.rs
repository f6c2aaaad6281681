//! A hierarchy as one Newick tree. A node's height is its first level, so a cut at height k gives
//! level k, and an NHX comment on each cluster has its index, that level and its α.

use std::io::{self, Write};

use predom_hierarchy::{Hierarchy, Node};

use crate::output::Out;

pub(crate) fn hierarchy(hierarchy: &Hierarchy, out: &mut Out<'_>) -> io::Result<()> {
    let graph = hierarchy.graph();
    // `None` is a node one level above the last, which joins the components.
    let height =
        |node: Option<Node<'_>>| node.map_or(hierarchy.level_count(), |node| node.first_level().index());
    let index = |node: Option<Node<'_>>| node.map(Node::index);
    let mut by_parent = Vec::from_iter(hierarchy.nodes());
    by_parent.sort_by_cached_key(|node| index(node.parent()));
    let children_of = |parent| {
        let rest = &by_parent[by_parent.partition_point(|node| index(node.parent()) < index(parent))..];
        &rest[..rest.partition_point(|node| index(node.parent()) == index(parent))]
    };
    let root = if let &[only] = children_of(None) { Some(only) } else { None };

    // Each open node, with its children and the number of them that are written.
    let mut path = vec![(root, children_of(root), 0)];
    while let Some((node, children, written)) = path.pop() {
        if let Some(&child) = children.get(written) {
            write!(out, "{}", if written == 0 { '(' } else { ',' })?;
            let grandchildren = if child.size() == 1 { &[] } else { children_of(Some(child)) };
            path.extend([(node, children, written + 1), (Some(child), grandchildren, 0)]);
            continue;
        } else if written > 0 {
            write!(out, ")")?;
        }
        let Some(node) = node else { continue };
        if children.is_empty() {
            write_name(graph.name(node.source()), out)?;
        }
        let level = node.first_level();
        if !path.is_empty() {
            write!(out, ":{}", height(node.parent()) - level.index())?;
        }
        if !children.is_empty() {
            write!(out, "[&&NHX:cluster={}:level={}:alpha={}]", node.index(), level.index(), level.alpha())?;
        }
    }
    writeln!(out, ";")
}

/// Outside quotes, an underscore would be read as a space.
fn write_name(name: &str, out: &mut Out<'_>) -> io::Result<()> {
    if !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        write!(out, "{name}")
    } else {
        write!(out, "'{}'", name.replace('\'', "''"))
    }
}
