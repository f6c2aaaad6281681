//! A LIST of vertices: a CSV record, or `@FILE` with a name a line.
//!
//! In either place, all that `predom community` prints stands for its community, and so does the result of
//! `predom around`.

use std::collections::HashMap;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use predom::errors::CommunityError;
use predom::files::AroundFormat;
use predom::{Community, Graph, VertexId, VertexSet};
use serde::Deserialize;

use crate::failure::Misuse;
use crate::input::{GraphArgument, check_standard_input, input_name, is_standard_stream};
use crate::print::text::{clipped, printable};
use crate::progress;

/// The start of the line on which `predom community` prints the members.
pub const COMMUNITY_LABEL: &str = "community";

/// How much of a name a message shows.
const NAME_COLUMNS: usize = 80;

/// The names that one flag gave. They are read before the graph, so a fault shows at once.
#[derive(Debug)]
pub struct List {
    /// What messages call this list.
    origin: String,
    /// Each with its line, if that tells where it is.
    names: Vec<(String, Option<usize>)>,
}

/// The files that these LIST `arguments` name.
pub fn files(arguments: &[String]) -> impl Iterator<Item = &Path> {
    arguments.iter().filter_map(|argument| argument.strip_prefix('@')).map(Path::new)
}

impl List {
    /// Reads the `argument` of a flag that stands once.
    pub fn read(flag: &str, argument: &String, graph: &GraphArgument) -> Result<List> {
        Ok(List::read_all(flag, std::slice::from_ref(argument), graph)?.remove(0))
    }

    /// Reads the `arguments` of a repeated flag.
    pub fn read_all(flag: &str, arguments: &[String], graph: &GraphArgument) -> Result<Vec<List>> {
        check_standard_input(files(arguments).chain([graph.path()]))?;
        let read = |(argument, number): (&String, usize)| match argument.strip_prefix('@') {
            Some(path) => List::from_file(Path::new(path)),
            None if arguments.len() == 1 => List::from_text(flag.to_owned(), argument),
            None => List::from_text(format!("{flag} number {number}"), argument),
        };
        arguments.iter().zip(1..).map(read).collect()
    }

    fn from_text(origin: String, text: &str) -> Result<List> {
        if text.trim().is_empty() {
            bail!(Misuse(format!("{origin} is empty; name at least one vertex")));
        }
        Ok(List::without_lines(origin, printed_community(text).unwrap_or_else(|| cells(text))))
    }

    fn from_file(path: &Path) -> Result<List> {
        let origin = input_name(path);
        let bytes = read_bytes(path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => anyhow!(
                "cannot read the list {origin}: there is no such file; if @{origin} is a vertex, put it in double quotes: '\"@{origin}\"'"
            ),
            _ => anyhow!("cannot read the list {origin}: {error}"),
        })?;
        // A byte-order mark overrides either encoding.
        let (text, _, is_malformed) = encoding_rs::UTF_8.decode(&bytes);
        let text = if is_malformed { encoding_rs::WINDOWS_1252.decode(&bytes).0 } else { text };
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        if let Some(names) = printed_community(&text).or_else(|| exported_members(&text)) {
            return Ok(List::without_lines(origin, names));
        }
        let lines = text.lines().zip(1..).filter(|(line, _)| !line.is_empty());
        Ok(List { origin, names: lines.map(|(line, number)| (line.to_owned(), Some(number))).collect() })
    }

    fn without_lines(origin: String, names: Vec<String>) -> List {
        List { origin, names: names.into_iter().map(|name| (name, None)).collect() }
    }

    /// The vertices with these names, of which there is at least one.
    pub fn set(&self, lookup: &Lookup<'_>) -> Result<VertexSet> {
        let mut set = VertexSet::new();
        for (name, line) in &self.names {
            let place = || line.map_or(self.origin.clone(), |line| format!("{}, line {line}", self.origin));
            match lookup.vertex(name) {
                Err(_) if name.trim().is_empty() => {}
                vertex => set.extend([vertex.with_context(place)?]),
            }
        }
        if set.is_empty() {
            bail!("{}: the list is empty; name at least one vertex", self.origin);
        }
        Ok(set)
    }
}

/// The `lists` as disjoint communities, or the reason why they are not. This needs no index, so it
/// comes before that is built.
pub fn communities(lists: &[List], graph: &Graph) -> Result<Vec<Community>> {
    let lookup = Lookup::new(graph);
    let community = |list: &List| -> Result<Community> {
        Community::new(graph, &list.set(&lookup)?).with_context(|| list.origin.clone())
    };
    progress::watch("testing the sets", |_| {
        let communities = lists.iter().map(community).collect::<Result<Vec<_>>>()?;
        match Community::check_disjoint(graph, &communities) {
            Ok(()) => Ok(communities),
            Err(CommunityError::Overlap { name, first, second, .. }) => {
                let (first, second) = (&lists[first].origin, &lists[second].origin);
                bail!("the sets overlap: {name:?} is in both {first} and {second}")
            }
            Err(error) => Err(error.into()),
        }
    })
}

/// Finds a vertex by its name, or by the escaped form in which the tables print that. Spaces round
/// a name count only if the graph has them too.
#[derive(Debug)]
pub struct Lookup<'a> {
    graph: &'a Graph,
    unusual: HashMap<String, VertexId>,
}

impl<'a> Lookup<'a> {
    pub fn new(graph: &'a Graph) -> Lookup<'a> {
        let names = graph.vertices().map(|vertex| (graph.name(vertex), vertex));
        let escaped = names.clone().filter(|&(name, _)| printable(name) != name);
        let mut unusual: HashMap<_, _> =
            escaped.map(|(name, vertex)| (printable(name).into_owned(), vertex)).collect();
        for (name, vertex) in names {
            // A true name wins over another's escaped form.
            if name.trim() != name || unusual.contains_key(name) {
                unusual.insert(name.to_owned(), vertex);
            }
        }
        Lookup { graph, unusual }
    }

    pub fn vertex(&self, name: &str) -> Result<VertexId> {
        // An exported table has an apostrophe before a name that a spreadsheet would run.
        let unguarded = name.strip_prefix('\'').filter(|_| self.graph.find_vertex(name).is_none());
        if let Some(vertex) = unguarded.and_then(|name| self.graph.find_vertex(name)) {
            return Ok(vertex);
        }
        match self.unusual.get(name).or_else(|| self.unusual.get(name.trim())) {
            Some(&vertex) => Ok(vertex),
            None => self.graph.vertex(name.trim()).map_err(|error| {
                let quoted = |name: &str| format!("{:?}", clipped(name, NAME_COLUMNS));
                let nearest = Vec::from_iter(error.nearest().iter().map(|name| quoted(name))).join(" or ");
                let hint = if nearest.is_empty() { nearest } else { format!("; did you mean {nearest}?") };
                anyhow!("no vertex is named {}{hint}", quoted(error.name()))
            }),
        }
    }
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    if !is_standard_stream(path) {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = csv::StringRecord> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // Text in memory, in records of any length, cannot fail to be read.
    reader.into_records().flatten()
}

fn cells(text: &str) -> Vec<String> {
    records(text, b',').flat_map(|record| Vec::from_iter(record.iter().map(str::to_owned))).collect()
}

/// The community's names, if `text` is the output of `predom community` or the JSON of `predom around`.
fn printed_community(text: &str) -> Option<Vec<String>> {
    #[derive(Deserialize)]
    struct Member {
        name: String,
    }
    #[derive(Deserialize)]
    struct Printed {
        community: Option<Vec<String>>,
        members: Option<Vec<Member>>,
    }
    if text.starts_with('{') {
        let Printed { community, members } = serde_json::from_str(text).ok()?;
        return community.or_else(|| Some(members?.into_iter().map(|member| member.name).collect()));
    }
    let line = text.strip_prefix("cut ")?.lines().nth(1)?.strip_prefix(COMMUNITY_LABEL)?;
    let (size, record) = line.trim_start().split_once("  ")?;
    size.parse::<usize>().ok().map(|_| cells(record))
}

/// The first column, if `text` is a table that `predom around` has exported.
fn exported_members(text: &str) -> Option<Vec<String>> {
    let delimiter =
        [",", "\t"].into_iter().find(|mark| text.starts_with(&AroundFormat::COLUMNS.join(mark)))?;
    Some(records(text, delimiter.as_bytes()[0]).skip(1).map(|record| record[0].to_owned()).collect())
}
