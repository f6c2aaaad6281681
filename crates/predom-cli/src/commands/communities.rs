use std::io::Write;

use anyhow::Result;
use clap::Args;
use predom::parts::MaximalCommunity;
use serde::Serialize;

use crate::input::GraphArgument;
use crate::print::json::{Array, Exact};
use crate::print::table::Column::{Left, Right};
use crate::print::{Style, table, text};

/// List all maximal source communities
///
/// These are the communities of one vertex against one opponent, and every other source community
/// short of the whole graph lies within one of them. The table has the largest first. For the
/// members of one, give its source and its opponent to `predom community`.
#[derive(Debug, Args)]
#[command(after_help = "Example:
  predom communities testdata/lesmis.csv")]
pub struct Communities {
    #[command(flatten)]
    style: Style,

    #[command(flatten)]
    graph: GraphArgument,
}

#[derive(Serialize)]
struct CommunitiesJson<C> {
    communities: C,
}

#[derive(Serialize)]
struct CommunityJson<'a> {
    source: &'a str,
    opponent: &'a str,
    size: usize,
    cut: Exact,
}

impl Communities {
    pub fn run(&self) -> Result<()> {
        let index = self.graph.read()?.index()?;
        let graph = index.graph();
        let community = |community: MaximalCommunity<'_>| CommunityJson {
            source: graph.name(community.source()),
            opponent: graph.name(community.opponent()),
            size: community.size(),
            cut: Exact(community.cut()),
        };
        let json =
            || CommunitiesJson { communities: Array(move || index.maximal_communities().map(community)) };
        self.style.print(false, json, |out, room| {
            let all = Vec::from_iter(index.maximal_communities());
            writeln!(out, "{} maximal communities", all.len())?;
            let row = |set: MaximalCommunity<'_>| {
                let [source, opponent] =
                    [set.source(), set.opponent()].map(|end| text::name(graph, end, room));
                [source, opponent, set.size().to_string(), set.cut().to_string()]
            };
            let columns = [Left("source"), Left("opponent"), Right("size"), Right("cut")];
            table::write(out, columns, table::largest(&all, MaximalCommunity::size, room).map(row))?;
            table::write_omission(out, all.len(), "communities", room)
        })
    }
}
