//! The commands, one to a file. A struct's doc comment is its `--help`.

mod around;
mod audit;
mod check;
mod cluster;
mod communities;
mod community;
mod completions;
mod components;
mod extreme;
mod find;
mod hierarchy;
mod index;
mod info;
mod maximal;
mod mincut;
mod overlay;
mod repair;
mod report;
mod scales;
mod tree;

use anyhow::Result;
use clap::Subcommand;

#[derive(Debug, Subcommand)]
pub enum Command {
    Find(find::Find),
    Scales(scales::Scales),
    Around(around::Around),
    Audit(audit::Audit),
    Repair(repair::Repair),
    Info(info::Info),
    Hierarchy(hierarchy::Hierarchy),
    Cluster(cluster::Cluster),
    Community(community::Community),
    Check(check::Check),
    Tree(tree::Tree),
    Index(index::Index),
    Communities(communities::Communities),
    Maximal(maximal::Maximal),
    Overlay(overlay::Overlay),
    Extreme(extreme::Extreme),
    Components(components::Components),
    Mincut(mincut::Mincut),
    Report(report::Report),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(&self) -> Result<()> {
        match self {
            Command::Info(command) => command.run(),
            Command::Find(command) => command.run(),
            Command::Scales(command) => command.run(),
            Command::Around(command) => command.run(),
            Command::Audit(command) => command.run(),
            Command::Repair(command) => command.run(),
            Command::Hierarchy(command) => command.run(),
            Command::Cluster(command) => command.run(),
            Command::Community(command) => command.run(),
            Command::Check(command) => command.run(),
            Command::Tree(command) => command.run(),
            Command::Index(command) => command.run(),
            Command::Communities(command) => command.run(),
            Command::Maximal(command) => command.run(),
            Command::Overlay(command) => command.run(),
            Command::Extreme(command) => command.run(),
            Command::Components(command) => command.run(),
            Command::Mincut(command) => command.run(),
            Command::Report(command) => command.run(),
            Command::Completions(command) => command.run(),
        }
    }
}
