//! The communities in *Les Misérables*: first by a search, and then as in the paper's example.
//!
//! Run it from the root of the repository, with `cargo run -p predom --example lesmis`.

use std::error::Error;

use predom::{Clustering, Community, Separation, VertexSet};

fn main() -> Result<(), Box<dyn Error>> {
    let graph = predom::read("testdata/lesmis.csv")?;
    let found = predom::Search::new(&graph).run()?;
    let clustering = found.clustering();
    assert_eq!((clustering.cluster_count(), found.verdict()), (6, Some(predom::Verdict::Diffuse)));
    assert_eq!(found.grades().share(graph.vertex("Javert")?).to_string(), "22/47");

    let valjean = graph.vertex("Valjean")?;

    let hierarchy = predom::Hierarchy::new(&graph);
    let best = hierarchy.best_level();
    assert_eq!(best.alpha().to_string(), "7/3");
    assert_eq!(best.community_of(valjean).size(), 34);

    let index = predom::Index::new(&graph);
    let around = index.maximal_clustering(&best.community_of(valjean))?;
    assert_eq!((best.unclustered_count(), around.unclustered_count()), (32, 18));

    assert_eq!(around.cluster_count(), 24);
    assert_eq!(index.maximal_communities().count(), 151);
    show("The best level of the hierarchy", &best.clustering());
    show("The maximal clustering around Valjean's cluster", &around);

    // The subtrees of two or more that hang off the root of the cut tree.
    assert_eq!(index.tree().root(), Some(valjean));
    let branches = index.tree().edges().filter(|edge| edge.parent() == valjean && edge.subtree_size() > 1);
    let mut groups: Vec<Community> = branches.map(|edge| edge.community()).collect();
    groups.sort_by_key(Community::size);
    assert!(groups.iter().map(Community::size).eq([2, 3, 9, 10, 10, 25]));

    // In their overlay, the cluster of Valjean is no source community.
    let overlay = index.overlay(&groups)?;
    let refusal = Community::try_from(overlay.cluster_of(valjean)).unwrap_err();

    // Valjean's community against all six groups is one, and refining the overlay finds it.
    let opponents: VertexSet = groups.iter().flat_map(Community::members).copied().collect();
    let followers = Separation::new(&graph, valjean, &opponents)?.community().clone();
    assert_eq!(followers.size(), 14);
    let refined = predom::refined_overlay(&graph, &groups)?;
    assert_eq!(refined, index.overlay(groups.iter().chain([&followers]))?);

    show("The overlay of the six subtrees", &overlay);
    println!("  As for Valjean's cluster, {refusal}.");
    show("The refined overlay", &refined);
    Ok(())
}

fn show(title: &str, clustering: &Clustering) {
    let graph = clustering.graph();
    println!("{title} leaves {} unclustered:", clustering.unclustered_count());
    for cluster in clustering.clusters().filter(|cluster| cluster.size() > 1) {
        let source = cluster.source().map_or("no source", |source| graph.name(source));
        println!("{:4} around {source}", cluster.size());
    }
}

#[test]
fn the_figures_hold() -> Result<(), Box<dyn Error>> {
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))?;
    main()
}
