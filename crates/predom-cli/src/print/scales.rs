//! The ladder and the levels.

use std::io::{self, Write};

use predom::scales::{Level, Rung};
use predom::{Resolution, Scales, Verdict};
use serde::Serialize;

use super::json::{Array, Printed};
use super::table::Column::{Left, Right};
use super::{table, text};

/// The columns of a bar of 1.
const BAR: f64 = 20.0;

#[derive(Serialize)]
struct ScalesJson<V, R, L> {
    vertices: V,
    verdict: &'static str,
    best: usize,
    ladder: R,
    levels: L,
}

#[derive(Serialize)]
struct ScaleJson<'a> {
    resolution: Printed<Resolution>,
    stability: Option<f64>,
    modularity: f64,
    clusters: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    labels: Option<&'a [u32]>,
}

pub fn json(scales: &Scales) -> impl Serialize {
    let graph = scales.best().clustering().graph();
    let rung = |rung: Rung| ScaleJson {
        resolution: Printed(rung.resolution()),
        stability: Some(rung.stability()),
        modularity: rung.modularity(),
        clusters: rung.group_count(),
        labels: None,
    };
    fn level(level: &Level) -> ScaleJson<'_> {
        ScaleJson {
            resolution: Printed(level.resolution()),
            stability: level.stability(),
            modularity: level.clustering().modularity(),
            clusters: level.clustering().group_count(),
            labels: Some(level.clustering().labels()),
        }
    }
    ScalesJson {
        vertices: Array(|| graph.vertices().map(|vertex| graph.name(vertex))),
        verdict: scales.verdict().name(),
        best: scales.best_index(),
        ladder: Array(move || scales.ladder().map(rung)),
        levels: Array(|| scales.levels().iter().map(level)),
    }
}

/// The verdict on a scale of this `stability`, and what it means.
pub fn verdict(verdict: Verdict, stability: f64) -> String {
    let remedy = if verdict == Verdict::None { " (`find --resolution 1` splits them anyway)" } else { "" };
    verdict.sentence(stability) + remedy
}

/// The verdict on the best level.
pub fn summary(scales: &Scales) -> String {
    verdict(scales.verdict(), scales.best().stability().unwrap_or_default())
}

pub fn write(out: &mut impl Write, scales: &Scales) -> io::Result<()> {
    writeln!(out, "Verdict: {}.\n", summary(scales))?;
    let number = |at: usize| format!("{}{at}", if at == scales.best_index() { "* " } else { "" });
    let bar = |value: f64| "#".repeat((BAR * value).round() as usize);
    let rung = |rung: Rung| {
        let is_its = |level: &Level| level.resolution() == rung.resolution() && level.stability().is_some();
        [
            scales.levels().iter().position(is_its).map_or(String::new(), number),
            rung.resolution().to_string(),
            rung.group_count().to_string(),
            format!("{:>6.3} {}", rung.stability(), bar(rung.stability())),
            format!("{:>7} {}", text::modularity(rung.modularity()), bar(rung.modularity())),
        ]
    };
    let columns =
        [Right("level"), Right("resolution"), Right("clusters"), Left(" stability"), Left(" modularity")];
    table::write(out, columns, scales.ladder().map(rung))?;

    writeln!(out, "\nThe levels are nested, and * is the best:")?;
    let level = |(at, level): (usize, &Level)| {
        let (clustering, count) = (level.clustering(), level.clustering().group_count());
        let size = |at: usize| clustering.cluster(at).map_or(0, |cluster| cluster.size()).to_string();
        [
            number(at),
            level.resolution().to_string(),
            count.to_string(),
            (clustering.cluster_count() - count).to_string(),
            size(0),
            size(count / 2),
            text::modularity(clustering.modularity()),
        ]
    };
    let columns = ["level", "resolution", "clusters", "single vertices", "largest", "median", "modularity"];
    table::write(out, columns.map(Right), scales.levels().iter().enumerate().map(level))
}
