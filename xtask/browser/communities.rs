//! The page's Ω(S) against that of the index.

use anyhow::{Context, Result};
use predom_query::{Graph, GraphBuilder};
use predom_testkit::{Family, Weights};

use super::controls::expect_level;
use super::page::{Assignment, Page, compare};
use super::subject::Subject;

pub fn tree_choice(page: &mut Page) -> Result<()> {
    let subject = Subject::lesmis();
    page.open(&subject)?;
    let tree = subject.index.tree();
    for edge in tree.edges().filter(|edge| edge.subtree_size() > 1) {
        let spot = page.ask(&format!("spotInTree({})", edge.child().index()))?;
        page.click(spot)?;
        page.expect_clustering(&subject.around_subtree(edge.child())?)?;
        page.click_on(".guarantee + button")?;
        page.expect_clustering(&subject.around(edge.parent(), edge.child())?)?;
    }
    page.click_on("#back")?;
    expect_level(page, subject.hierarchy.best_level())?;

    page.press(&["Escape"])?;
    page.focus("#tree")?;
    page.press(&["ArrowDown"])?;
    page.expect("texts('#details dd')", ["Valjean", "77", "0"])?;
    for (key, size) in [("ArrowDown", "25"), ("ArrowRight", "10"), ("ArrowLeft", "25")] {
        page.press(&[key])?;
        page.expect("texts('#details dd')[1]", size)?;
        let source = subject.graph.vertex(&page.ask::<String>("texts('#details dd')[0]")?)?;
        page.expect_clustering(&subject.around_subtree(source)?)?;
    }
    Ok(())
}

/// The maximal clustering around the largest cluster of the best level.
pub fn paper_figure(page: &mut Page) -> Result<()> {
    let subject = Subject::lesmis();
    page.open(&subject)?;
    page.click_on(".clusters button")?;
    page.click_on(".guarantee + button")?;
    let community = subject.hierarchy.best_level().community_of(subject.graph.vertex("Valjean")?);
    let around = subject.index.maximal_clustering(&community)?;
    page.expect_clustering(&around)?;
    page.expect("texts('#modularity')", [format!("{:.4}", around.modularity())])?;
    page.expect_text("#showing", "6 clusters of two or more, 18 unclustered")
}

/// Both sides of each tree edge and each cluster of the hierarchy, in graphs of every shape.
pub fn every_community(page: &mut Page) -> Result<()> {
    let generated = |weights| Family::ALL.map(|family| family.generate(24, weights).graph());
    let graphs = [
        predom_testkit::karate(),
        predom_testkit::lesmis(),
        Family::Road.generate(200, Weights::UpTo(2)).graph(),
        side_by_side(&generated(Weights::Ones))?,
        side_by_side(&generated(Weights::UpTo(3)))?,
        Family::Social.generate(100, Weights::Decimals).graph(),
    ];
    for graph in graphs {
        let subject = Subject::new("Every community", graph);
        page.open(&subject)?;
        let shares_a_color = "({ proper, colors }) => proper.length <= 20 && new Set(proper.map((one) => colors[one])).size < proper.length";
        page.expect(
            &format!(
                "data.levels.alpha.map((_, at) => hierarchy.levelClustering(at)).some({shares_a_color})"
            ),
            false,
        )?;
        let mut expect = |community: String, expected| {
            let found: Assignment =
                page.ask(&format!("assignment(cutTree.maximalClustering({community}))"))?;
            compare(&found, &expected).with_context(|| format!("Ω({community}) in {:?}", subject.graph))
        };
        for (edge, position) in subject.index.tree().edges().zip(1..) {
            expect(format!("cutTree.subtree({position})"), subject.around_subtree(edge.child())?)?;
            expect(format!("cutTree.opposite({position})"), subject.around(edge.parent(), edge.child())?)?;
        }
        for node in subject.hierarchy.nodes().filter(|node| node.size() > 1) {
            let (level, source) = (node.first_level().index(), node.source().index());
            let community = format!("hierarchy.levelClustering({level}).communityOf({source})");
            expect(community, subject.index.maximal_clustering(&node.community())?)?;
        }
    }
    Ok(())
}

/// One graph that has the others as its components, and a vertex with no edge.
fn side_by_side(graphs: &[Graph]) -> Result<Graph> {
    let mut builder = GraphBuilder::new();
    builder.add_vertex("alone");
    for (at, graph) in graphs.iter().enumerate() {
        for (from, to, weight) in graph.edges() {
            let [from, to] = [from, to].map(|end| builder.add_vertex(&format!("{at}.{}", graph.name(end))));
            builder.connect(from, to, weight);
        }
    }
    Ok(builder.build()?)
}
