//! A page that opens on the scales, against the library's.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use predom_export::AuditTable;
use predom_guarantee::{Audit, Guarantee, Resolution, Share};
use predom_query::Graph;
use predom_report::{Report, Scales, Verdict};

use super::audits::expect_audit;
use super::controls::expect_level;
use super::page::Page;
use super::subject::Subject;
use super::takeaways::compare;

/// Opens Les Misérables with no option, and so on the scales that the report finds itself.
pub fn open_scales(page: &mut Page) -> Result<(Subject, Scales)> {
    let subject = Subject::lesmis();
    let scales = Scales::new(&subject.graph);
    ensure!(scales.levels().len() >= 3, "there are too few levels to step through");
    page.open_with(&subject, |report| Ok(report.notes(["<b>dropped</b> 2 self-loops"])))?;
    Ok((subject, scales))
}

pub fn opening(page: &mut Page) -> Result<()> {
    let (subject, scales) = open_scales(page)?;
    page.expect("[...state.clustering.labels]", scales.best().clustering().labels())?;
    page.expect_text("#verdict", &format!("is {}: {}.", scales.verdict(), scales.verdict().meaning()))?;
    page.expect("texts('#notes li')", ["Note: <b>dropped</b> 2 self-loops"])?;
    page.expect("['#verdict', '#scale', '#ladder', '#cluster-0', '#notes'].map(isOnScreen)", [true; 5])?;
    page.expect("network.picture.patches !== null", true)?;

    for (across, level) in [(0.01, 0), (0.99, scales.levels().len() - 1)] {
        page.click_in("#ladder", across, 0.4)?;
        page.expect("state.scale", level)?;
    }
    page.click_on("#view-levels")?;
    expect_level(page, subject.hierarchy.best_level())?;
    page.expect("texts('#verdict, #scales-panel').length", 0)?;
    page.click_on("#view-given")?;
    page.click_on("#best-scale")?;
    page.expect("state.scale", scales.best_index())
}

/// The clusters, the figures, the grades, the lists and the downloads of each level.
pub fn levels(page: &mut Page) -> Result<()> {
    let (subject, scales) = open_scales(page)?;
    page.click_on("#audit summary")?;
    let mut plots = BTreeSet::new();
    for (at, level) in scales.levels().iter().enumerate() {
        page.focus("#scale")?;
        page.press(&[if at == 0 { "Home" } else { "ArrowRight" }])?;
        let (clustering, audit) = (level.clustering(), Audit::new(level.clustering()));
        expect_audit(page, &audit)?;
        page.expect_text("#showing", &format!("Level {at}, at resolution {}", level.resolution()))?;
        page.expect_text("#statement", &clustering.statement().unwrap_or_default())?;
        let stability = format!("{:.2}", (100.0 * level.stability().unwrap_or_default()).floor() / 100.0);
        page.expect(
            "texts('#scale-modularity, #stability')",
            [format!("{:.4}", clustering.modularity()), stability],
        )?;
        ensure!(
            plots.insert(page.ask::<u32>("picture('#ladder')")?),
            "the plot did not follow to level {at}"
        );
        page.expect("new Set(state.clustering.colors).size", clustering.cluster_count())?;
        let file = page.download("#save-clusters", &format!("level-{at}-clusters.csv"))?;
        compare(&file, clustering.cluster_count(), AuditTable::of_clusters(&audit), "label")?;

        page.click_on("#list-doubtful")?;
        let mut doubtful = audit.grades().most_doubtful(subject.graph.vertex_count());
        doubtful.retain(|&vertex| audit.grades().cohesion(vertex) < Share::ONE);
        let names = Vec::from_iter(doubtful.iter().map(|&vertex| subject.graph.name(vertex)));
        page.expect("texts('.doubtful .label')", &names)?;
        let file = page.download("#save-doubtful", &format!("level-{at}-doubtful.csv"))?;
        compare(&file, names.len(), AuditTable::of_vertices(audit.grades()), "name")?;
        page.click_on("#list-clusters")?;
    }
    Ok(())
}

pub fn no_communities(page: &mut Page) -> Result<()> {
    // A Paley graph, which is as good as random.
    let edges = (0..101).flat_map(|from| (1..=50).map(move |root| (from, (from + root * root) % 101, 1)));
    let subject = Subject::new("Paley", Graph::from_edges(101, edges)?);
    let scales = Scales::new(&subject.graph);
    ensure!(scales.verdict() == Verdict::None, "the graph has the verdict {}", scales.verdict());
    let audit = Audit::new(scales.best().clustering());
    for is_found in [false, true] {
        page.open_with(&subject, |report| {
            Ok(if is_found {
                report.audit(&audit)?.verdict(Verdict::None)
            } else {
                report.scales(&scales)?
            })
        })?;
        page.expect_text("#verdict", "no communities")?;
        page.expect("[...state.clustering.labels]", subject.graph.components().labels())?;
        page.expect("[network.scene.unit > 5, network.picture.patches === null]", [true; 2])?;
        page.expect("(await figure()).caption.includes('No communities')", true)?;
    }
    Ok(())
}

pub fn no_hierarchy(page: &mut Page) -> Result<()> {
    let subject = Subject::lesmis();
    let found = predom_guarantee::find(&subject.graph, Guarantee::Source, Resolution::ONE)?;
    let audit = Audit::new(&found);
    page.open_with(&subject, |_| Ok(Report::without_hierarchy(&subject.graph).audit(&audit)?))?;
    expect_audit(page, &audit)?;
    page.expect("texts('#views, #icicle-panel, #tree-panel').length", 0)?;
    page.click_on("#cluster-0")?;
    page.expect("texts('#chosen button').some((text) => text.includes('maximal'))", false)?;
    page.reload()?;
    page.expect("state.clustering.labels[state.vertex]", 0)?;
    // An address from a page that has the hierarchy.
    page.ask::<()>("void (location.hash = 'view=hierarchy&around=Valjean&vertex=Valjean')")?;
    page.settle()?;
    page.expect("[...state.clustering.labels]", found.labels())?;

    page.open_with(&subject, |_| Ok(Report::without_hierarchy(&subject.graph)))?;
    page.expect("[...state.clustering.labels]", Scales::new(&subject.graph).best().clustering().labels())?;
    page.expect("['#verdict', '#scale', '#ladder', '#cluster-0'].map(isOnScreen)", [true; 4])
}
