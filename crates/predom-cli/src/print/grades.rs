//! The grades of vertices.

use std::io::{self, Write};

use predom::{Cluster, Clustering, Grades, Share, VertexId};
use serde::Serialize;

use super::json::{Array, Printed};
use super::table::Column::{Left, Right};
use super::{Room, table, text};

/// The most doubtful vertices that are listed.
const DOUBTFUL: usize = 5;

/// Gives the text by which a cluster is known, if it counts as one.
pub type Label<'a> = &'a dyn Fn(Cluster<'_>) -> Option<String>;

/// What the cohesion of `clustering` promises, unless it has no cluster.
pub fn sentence(clustering: &Clustering) -> Option<String> {
    let cohesion = clustering.cohesion()?;
    let share =
        if cohesion == Share::ONE { "all".to_owned() } else { format!("at least {}", text::share(cohesion)) };
    Some(format!("each member has {share} of its ties inside"))
}

/// Writes the members of the least cohesion, after an empty line.
pub fn write_doubtful(out: &mut impl Write, grades: &Grades, label: Label<'_>, room: Room) -> io::Result<()> {
    let mut vertices = grades.most_doubtful(DOUBTFUL);
    vertices.retain(|&vertex| grades.cohesion(vertex) < Share::ONE);
    write_rows(out, "most doubtful", grades, &vertices, label, room)
}

/// Writes a row for each vertex, after an empty line.
pub fn write_all(out: &mut impl Write, grades: &Grades, label: Label<'_>, room: Room) -> io::Result<()> {
    write_rows(out, "vertex", grades, &Vec::from_iter(grades.clustering().graph().vertices()), label, room)
}

fn write_rows(
    out: &mut impl Write,
    title: &'static str,
    grades: &Grades,
    vertices: &[VertexId],
    label: Label<'_>,
    room: Room,
) -> io::Result<()> {
    let clustering = grades.clustering();
    let row = |&vertex: &VertexId| {
        let rival = grades.rival(vertex, |cluster| label(cluster).is_some());
        let [own, other] = [Some(clustering.cluster_of(vertex)), rival.map(|rival| rival.0)]
            .map(|cluster| cluster.and_then(label).map_or("-".to_owned(), |label| text::label(&label, room)));
        let [share, cohesion, rival_share] =
            [grades.share(vertex), grades.cohesion(vertex), rival.map_or(Share::ZERO, |rival| rival.1)]
                .map(text::grade);
        [text::name(clustering.graph(), vertex, room), own, share, cohesion, other, rival_share]
    };
    if !vertices.is_empty() {
        writeln!(out)?;
    }
    let columns =
        [Left(title), Left("cluster"), Right("share"), Right("cohesion"), Left("rival"), Right("its share")];
    table::write(out, columns, vertices.iter().map(row))
}

#[derive(Serialize)]
struct VertexJson<'a, L> {
    name: &'a str,
    label: Option<L>,
    share: Printed<Share>,
    cohesion: Printed<Share>,
    rival: Option<L>,
    rival_share: Printed<Share>,
}

/// An array with the grades of each vertex. Clusters go by their `label`.
pub fn json<L: Serialize>(
    grades: &Grades,
    label: impl Fn(Cluster<'_>) -> Option<L> + Copy,
) -> impl Serialize {
    let clustering = grades.clustering();
    let entry = move |vertex| {
        let rival = grades.rival(vertex, |cluster| label(cluster).is_some());
        VertexJson {
            name: clustering.graph().name(vertex),
            label: label(clustering.cluster_of(vertex)),
            share: Printed(grades.share(vertex)),
            cohesion: Printed(grades.cohesion(vertex)),
            rival: rival.and_then(|rival| label(rival.0)),
            rival_share: Printed(rival.map_or(Share::ZERO, |rival| rival.1)),
        }
    };
    Array(move || clustering.graph().vertices().map(entry))
}
