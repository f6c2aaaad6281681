//! A digest of a binary's result, which leaves out the choices that releases are free to make: a
//! cluster's source, the order of clusters, and the shape of the cut tree among equals.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::inputs::Input;
use crate::modes::THREADS;
use crate::timing::{Timer, Work};

#[derive(Deserialize, Hash)]
struct Info {
    vertices: usize,
    edges: usize,
    weight: String,
    components: usize,
}

#[derive(Deserialize)]
struct Hierarchy {
    vertices: Vec<String>,
    levels: Vec<Level>,
    best: usize,
    clusters: Vec<Node>,
}

#[derive(Deserialize, Hash)]
struct Level {
    alpha: String,
}

#[derive(Deserialize)]
struct Node {
    level: usize,
    parent: Option<usize>,
    cut: String,
}

#[derive(Deserialize)]
struct Tree {
    edges: Vec<Edge>,
}

#[derive(Deserialize, Hash)]
struct Edge {
    weight: String,
}

#[derive(Deserialize)]
struct Communities {
    communities: Vec<Community>,
}

#[derive(Deserialize, Hash)]
struct Community {
    size: usize,
    cut: String,
}

/// Covers every cluster and level of a hierarchy, the weights of a tree, and for an index also the
/// size and cut of each maximal community.
pub fn digest(timer: &Timer<'_>, binary: &Path, work: Work, input: &Input) -> Result<u64> {
    let mut command = timer.command(binary, work, input, THREADS);
    Ok(match work {
        Work::Info => hash(json::<Info>(&mut command)?),
        Work::Hierarchy => json::<Hierarchy>(&mut command)?.digest(),
        Work::Tree => unordered(json::<Tree>(&mut command)?.edges),
        Work::Index => {
            output(&mut command)?;
            let tree: Tree = json(Command::new(binary).arg("tree").arg(timer.index_file()))?;
            let maximal: Communities = json(Command::new(binary).arg("communities").arg(timer.index_file()))?;
            hash((unordered(tree.edges), unordered(maximal.communities)))
        }
    })
}

impl Hierarchy {
    fn digest(&self) -> u64 {
        // A cluster stands for the sum of its members' hashes. Children come before their parent.
        let mut members = Vec::from_iter(self.vertices.iter().map(hash));
        members.resize(self.clusters.len(), 0);
        for (at, node) in self.clusters.iter().enumerate() {
            if let Some(parent) = node.parent {
                members[parent] = members[parent].wrapping_add(members[at]);
            }
        }
        let clusters =
            self.clusters.iter().zip(members).map(|(node, members)| (node.level, &node.cut, members));
        hash((&self.levels, self.best, unordered(clusters)))
    }
}

fn output(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr));
    Ok(output.stdout)
}

fn json<T: DeserializeOwned>(command: &mut Command) -> Result<T> {
    serde_json::from_slice(&output(command.arg("--json"))?)
        .with_context(|| format!("in the output of {command:?}"))
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn unordered(items: impl IntoIterator<Item: Hash>) -> u64 {
    items.into_iter().map(hash).fold(0, u64::wrapping_add)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_digest_sees_the_members_of_clusters_and_not_their_order() {
        let digest = |parents: [usize; 4]| {
            let node = |level, parent| Node { level, parent, cut: "1".into() };
            let leaves = parents.into_iter().map(|parent| node(0, Some(parent)));
            let clusters = leaves.chain([node(1, None), node(1, None)]).collect();
            Hierarchy {
                vertices: ["a", "b", "c", "d"].map(String::from).into(),
                levels: vec![],
                best: 1,
                clusters,
            }
            .digest()
        };
        assert_eq!(digest([4, 4, 5, 5]), digest([5, 5, 4, 4]));
        assert_ne!(digest([4, 4, 5, 5]), digest([4, 5, 4, 5]));
    }
}
