//! What can be taken out of the page: tables, figures and a print.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, ensure};
use predom_export::AuditTable;
use predom_guarantee::Audit;
use predom_query::Clustering;
use predom_testkit::lesmis;
use serde_json::{Value, json};

use super::audits::open_mixed;
use super::extremes::hostile_texts;
use super::navigation::grid;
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
pub fn compare(file: &[u8], count: usize, table: AuditTable<'_>, key: &str) -> Result<()> {
    let saved = tempfile::Builder::new().suffix(".csv").tempfile()?;
    table.save(&saved)?;
    let (found, expected) = (records(file)?, records(&std::fs::read(&saved)?)?);
    ensure!(found.len() == count, "the file has {} rows, in place of {count}", found.len());
    for row in found {
        let other = expected
            .iter()
            .find(|other| other[key] == row[key])
            .with_context(|| format!("{row:?} is unknown"))?;
        for (column, cell) in row.iter().filter(|(column, _)| *column != "connected") {
            let numbers = cell.parse::<f64>().ok().zip(other[column].parse::<f64>().ok());
            let agree =
                *cell == other[column] || numbers.is_some_and(|(one, other)| (one - other).abs() < 1.01e-6);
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
    page.expect(
        &format!("inSvg({svg}, ':not(svg, title, g, clipPath, circle, rect, path, text)')"),
        [""; 0],
    )?;
    let texts: Vec<String> = page.ask(&format!("inSvg({svg}, 'text')"))?;
    // A long label runs over several rows.
    let legend = texts.concat();
    for label in &labels {
        ensure!(legend.contains(&format!("{label} (")), "the legend lacks {label:?}");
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
    page.expect(&format!("{fits}.map((canvas) => getComputedStyle(canvas).objectFit)"), ["contain"; 4])?;

    // A cluster of 2,200, and 150 pairs.
    let (subject, places) = grid(50)?;
    let audit = Audit::new(&Clustering::from_labels(&subject.graph, |vertex| vertex.index().max(2198) / 2));
    page.emulate("")?;
    page.open_with(&subject, |report| Ok(report.audit(&audit)?.positions(places)?))?;
    let on_paper = |page: &mut Page, question: &str, answer: Value| {
        page.ask::<bool>("dispatchEvent(new Event('beforeprint'))")?;
        page.emulate("print")?;
        page.expect(question, answer)?;
        page.emulate("")?;
        page.ask::<bool>("dispatchEvent(new Event('afterprint'))")?;
        page.expect("texts('#details :is(.clusters, .members) li').length", 100)
    };
    let names = ["Connected", "Well connected", "Web community", "Source community", "Extreme set"];
    on_paper(
        page,
        "[texts('.clusters li').length, texts('#test-names span'), texts('p.paper')]",
        json!([151, names, []]),
    )?;
    page.click_on("#cluster-0")?;
    on_paper(page, "[texts('.members li').length, numbers('p.paper')]", json!([2000, [200, 2200]]))
}
