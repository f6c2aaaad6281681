use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{Args, ValueHint};
use predom::files::AroundFormat;
use predom::parts::Member;
use predom::{AroundSearch, Share, VertexId};
use serde::Serialize;

use crate::failure::Misuse;
use crate::input::GraphArgument;
use crate::list::{self, List, Lookup};
use crate::print::json::{Array, Exact, Names, Printed};
use crate::print::table::Column::{Left, Right};
use crate::print::{Room, Style, table, text};
use crate::{destination, messages};

/// Find the community around a few vertices
///
/// The vertices are ranked by a personalised PageRank from the given ones, the seeds, and the ranking is cut where the
/// set holds together well. The set comes from that search, and its grades are exact. The JSON and the exported table
/// serve as they are for `check --set @FILE` and `report --clusters FILE`.
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  predom around testdata/lesmis.csv --set Enjolras,Courfeyrac
  predom around testdata/lesmis.csv --set Fantine --size 12 --cohesion 1/2 -o circle.csv")]
pub struct Around {
    /// The seeds: names as in a,b,"c, d", or @FILE with a name a line
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    set: String,

    /// Take the first N of the ranking [default: the best size]
    #[arg(long, value_name = "N")]
    size: Option<usize>,

    /// Trim the set until each member has at least the share P of its ties inside
    #[arg(long, value_name = "P", allow_hyphen_values = true, value_parser = parse_share)]
    cohesion: Option<Share>,

    /// Trim it to the source community that has the seeds together as its source
    #[arg(long, value_parser = ["source"])]
    guarantee: Option<String>,

    /// Export the members as .csv or .tsv, or their subgraph as .graphml
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    graph: GraphArgument,
}

fn parse_share(text: &str) -> Result<Share, String> {
    text.parse().map_err(|error| format!("{error}; give a number from 0 to 1, such as 0.4 or 1/3"))
}

#[derive(Serialize)]
struct AroundJson<'a, M> {
    members: M,
    cut: Exact,
    conductance: Option<Printed<Share>>,
    sizes: &'a [usize],
    stray_seeds: Names<'a>,
    loose_seeds: Names<'a>,
}

#[derive(Serialize)]
struct MemberJson<'a> {
    name: &'a str,
    share: Printed<Share>,
    cohesion: Printed<Share>,
}

impl Around {
    pub fn run(&self) -> Result<()> {
        let (output, files) = (self.output.as_deref(), list::files(std::slice::from_ref(&self.set)));
        destination::check_export(
            output,
            |path| AroundFormat::from_path(path),
            files.chain([self.graph.path()]),
        )?;
        let list = List::read("--set", &self.set, &self.graph)?;
        let input = self.graph.read_keeping(
            output.is_some_and(|path| matches!(AroundFormat::from_path(path), Ok(AroundFormat::GraphMl))),
        )?;
        let (graph, seeds) = (input.graph(), list.set(&Lookup::new(input.graph()))?);
        if let Some(size) = self.size.filter(|&size| size < seeds.len()) {
            bail!(Misuse(format!("--size {size} has no room for the seeds; give {} or more", seeds.len())));
        }
        let search = AroundSearch::new(graph).size(self.size).cohesion(self.cohesion);
        let around = &search.source_community(self.guarantee.is_some()).run(&seeds)?;
        destination::export(output, |path| input.write_options().write_around(around, path))?;
        self.tell(around, &Vec::from_iter(seeds.iter().filter(|&seed| graph.neighbors(seed).len() == 0)));

        let member = |member: &Member| MemberJson {
            name: graph.name(member.vertex),
            share: Printed(member.share),
            cohesion: Printed(member.cohesion),
        };
        let json = || AroundJson {
            members: Array(move || around.members().iter().map(member)),
            cut: Exact(around.cut()),
            conductance: around.conductance().map(Printed),
            sizes: around.other_sizes(),
            stray_seeds: Names(graph, around.stray_seeds()),
            loose_seeds: Names(graph, around.loose_seeds()),
        };
        self.style.print(output.is_some(), json, |out, room| {
            let size = text::counted(around.members().len(), "vertex", "vertices");
            let conductance =
                around.conductance().map(|share| format!(", conductance {}", text::share(share)));
            writeln!(out, "{size}, cut {}{}", around.cut(), conductance.unwrap_or_default())?;
            writeln!(out, "The set comes from a search, and its grades are exact.")?;
            if !around.other_sizes().is_empty() {
                let sizes = Vec::from_iter(around.other_sizes().iter().map(|size| format!("--size {size}")));
                writeln!(out, "Also good: {}.", sizes.join(" and "))?;
            }
            let row = |(member, rank): (&Member, usize)| {
                let rank = if member.is_seed { "seed".to_owned() } else { rank.to_string() };
                [
                    rank,
                    text::name(graph, member.vertex, room),
                    text::grade(member.share),
                    text::grade(member.cohesion),
                ]
            };
            let columns = [Right("rank"), Left("member"), Right("share"), Right("cohesion")];
            table::write(out, columns, around.members().iter().zip(1..).take(room.rows).map(row))?;
            table::write_omission(out, around.members().len(), "members", room)
        })
    }

    /// Notes the seeds that deserve a second look.
    fn tell(&self, around: &predom::Around, isolated: &[VertexId]) {
        let loose = match self.cohesion {
            Some(_) => "seeds that do not hold",
            None => "seeds that do not hold, with no more of their ties inside than outside",
        };
        for (what, seeds) in [
            ("seeds with no edge", isolated),
            ("seeds that lie far from the others, and that may belong elsewhere", around.stray_seeds()),
            (loose, around.loose_seeds()),
        ] {
            if !seeds.is_empty() {
                messages::note(format_args!("{what}: {}", text::list(around.graph(), seeds, Room::SHORT)));
            }
        }
    }
}
