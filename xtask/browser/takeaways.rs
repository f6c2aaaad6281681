//! What can be taken out of the page: tables, figures, a print and its address.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, ensure};
use predom_export::AuditTable;
use predom_guarantee::Audit;
use predom_query::Clustering;
use predom_testkit::lesmis;

use super::audits::open_mixed;
use super::extremes::hostile_texts;
use super::page::Page;
use super::subject::Subject;

type Records = Vec<BTreeMap<String, String>>;

/// Opens Les Misérables with names and labels that try to be markup or formulas. The first cluster is `=1+1`.
fn open_hostile(page: &mut Page) -> Result<(Subject, Audit, Vec<String>)> {
    let mut labels = hostile_texts().to_vec();
    labels.rotate_left(6);
    let name = |at: usize| labels.get(at).cloned().unwrap_or_else(|| format!("@\u{1}<{at}>"));
    let subject = Subject::new("</title>]]>", lesmis().with_names((0..77).map(name))?);
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| vertex.index() / 9));
    page.open_with(&subject, |report| Ok(report.audit(&audit)?.cluster_labels(labels.iter().map(Some))))?;
    Ok((subject, audit, labels))
}

fn records(csv: &[u8]) -> Result<Records> {
    Ok(csv::Reader::from_reader(csv).deserialize().collect::<Result<_, _>>()?)
}

/// Fails unless the page's `file` has `count` rows, whose cells are those of the library's `table` under the same `key`.
fn compare(file: &[u8], count: usize, table: AuditTable<'_>, key: &str) -> Result<()> {
    let mut csv = Vec::new();
    table.write_csv(&mut csv)?;
    let (found, expected) = (records(file)?, records(&csv)?);
    ensure!(found.len() == count, "the file has {} rows, in place of {count}", found.len());
    for row in found {
        let other = expected
            .iter()
            .find(|other| other[key] == row[key])
            .with_context(|| format!("{row:?} is unknown"))?;
        for (column, cell) in row.iter().filter(|(column, _)| *column != "connected") {
            let numbers = cell.parse::<f64>().ok().zip(other[column].parse::<f64>().ok());
            let agree =
                *cell == other[column] || numbers.is_some_and(|(one, other)| (one - other).abs() < 1e-6);
            ensure!(agree, "{column} is {cell:?} in place of {:?}", other[column]);
        }
    }
    Ok(())
}

pub fn tables(page: &mut Page) -> Result<()> {
    let (_, audit, labels) = open_hostile(page)?;
    let labels = || labels.iter().map(|label| Some(label.as_str()));
    let file = page.download("#save-clusters", "clusters.csv")?;
    compare(&file, 9, AuditTable::of_clusters(&audit).labels(labels()), "label")?;

    page.click_on(".clusters button")?;
    page.click_on("#test-extreme")?;
    let check = audit.cluster(0).context("there is no cluster")?.check();
    let witness = check.extreme_set().err().context("the first cluster is extreme")?.subgroup();
    for (what, count) in [("members", 9), ("witness", witness.len())] {
        let file = page.download(&format!("#save-{what}"), &format!("_1_1-{what}.csv"))?;
        compare(&file, count, AuditTable::of_vertices(audit.grades()).labels(labels()), "name")?;
    }

    let (subject, audit) = open_mixed(page)?;
    page.click_on(".clusters button")?;
    page.click_on("#copy-members")?;
    let names = audit.clustering().cluster(0).context("there is no cluster")?.members().iter();
    let names = BTreeSet::from_iter(names.map(|&member| subject.graph.name(member)));
    page.expect("(await navigator.clipboard.readText()).trim().split('\\n').sort()", names)
}

pub fn figures(page: &mut Page) -> Result<()> {
    let (subject, _, labels) = open_hostile(page)?;
    let svg = String::from_utf8(page.download("#save-svg", "network.svg")?)?;
    let svg = serde_json::to_string(&svg)?;
    page.expect(&format!("inSvg({svg}, ':not(svg, title, g, circle, rect, path, text)')"), [""; 0])?;
    let texts: Vec<String> = page.ask(&format!("inSvg({svg}, 'text')"))?;
    for label in labels.iter().filter(|label| label.len() < 26) {
        ensure!(
            texts.iter().any(|text| text.starts_with(&format!("{label} ("))),
            "the legend lacks {label:?}"
        );
    }
    let places = format!("new Set({svg}.match(/cx=\"[^\"]*\" cy=\"[^\"]*\"/g)).size");
    page.expect(&format!("{places} > {}", subject.graph.vertex_count()), true)?;

    let png = page.download("#save-png", "network.png")?;
    ensure!(png[16..20] == 3000u32.to_be_bytes() && png[37..41] == *b"pHYs", "the PNG is not for print");
    page.expect(&format!("(await createImageBitmap(new Blob([new Uint8Array({png:?})]))).width"), 3000)
}

pub fn print(page: &mut Page) -> Result<()> {
    page.open(&Subject::lesmis())?;
    page.ask::<bool>("dispatchEvent(new Event('beforeprint'))")?;
    page.emulate("print")?;
    page.expect("texts('input, header button, .zoom, #network, span.tools').length", 0)?;
    let fits = "[...document.querySelectorAll('canvas')].filter((canvas) => canvas.checkVisibility())";
    page.expect(&format!("{fits}.map((canvas) => getComputedStyle(canvas).objectFit)"), ["contain"; 4])
}

pub fn address(page: &mut Page) -> Result<()> {
    let survives = |page: &mut Page| {
        let view = "[{ ...state, clustering: assignment(state.clustering) }, Math.round(network.scene.x[0])]";
        let before: serde_json::Value = page.ask(view)?;
        page.reload()?;
        page.expect(view, before)
    };
    open_mixed(page)?;
    for control in
        ["#test-web", "#shade", "#kept-plot", "#weakest", ".clusters button", "#mark-connected", "#zoom-in"]
    {
        page.click_on(control)?;
    }
    survives(page)?;
    page.click_on("#view-levels")?;
    page.click_on("#zoom-fit")?;
    page.search("Myriel")?;
    page.press(&["Enter"])?;
    page.click_on(".guarantee + button")?;
    survives(page)?;

    page.ask::<String>(
        "location.hash = 'vertex=1e9&level=-1&around=opposite-0&p=7&sort=__proto__&at=1_2_x&test=x'",
    )?;
    page.ask::<()>("until(() => state.isGiven)")?;
    page.expect(
        "[state.vertex, state.step, state.around, state.list.column]",
        serde_json::json!([-1, 0, null, "size"]),
    )
}
