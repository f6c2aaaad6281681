//! `cargo xtask install`: gets the product in each way that users do, outside the checkout, and
//! checks its answers. It takes the files as they stand, committed or not.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::cheap::{cheap_target, cheaply};
use crate::release::{self, Package, VERSION};
use crate::workspace::{self, executable, output, root};

const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// The parsers, the report and the command line, which no user of an algorithm crate should compile.
const HEAVY: [&str; 11] = [
    "clap",
    "csv",
    "encoding_rs",
    "flate2",
    "indicatif",
    "predom-export",
    "predom-io",
    "predom-report",
    "quick-xml",
    "serde_json",
    "tracing-subscriber",
];

/// A new crate with one dependency.
struct User {
    dependency: &'static str,
    source: &'static str,
    prints: &'static str,
    is_light: bool,
}

const USERS: [User; 3] = [
    User {
        dependency: "predom",
        source: include_str!("../users/facade.rs"),
        prints: "11 levels, best at 7/3, 24 maximal clusters",
        is_light: false,
    },
    User {
        dependency: "predom-flow",
        source: include_str!("../users/flow.rs"),
        prints: "cut 10, sides of 15 and 17",
        is_light: true,
    },
    User {
        dependency: "predom-hierarchy",
        source: include_str!("../users/hierarchy.rs"),
        prints: "11 levels, best at 7/3",
        is_light: true,
    },
];

pub fn run() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let outside = scratch.path();
    for file in ["karate.csv", "lesmis.csv"] {
        fs::copy(root().join("testdata").join(file), outside.join(file))?;
    }

    check_binary(&install_from_git(outside)?, outside)?;
    println!("ok: cargo install --git");

    let packages = unpack_packages(outside)?;
    println!("ok: {} packages, each with its readme and licences", packages.len());
    let command_line = outside.join(format!("predom-cli-{VERSION}"));
    check_binary(&executable(cargo(&command_line).args(["build", "--quiet"]))?, outside)?;
    println!("ok: the binary built from the packages");

    let all = dependencies(&command_line)?;
    let stale = Vec::from_iter(HEAVY.into_iter().filter(|&name| !all.contains(name)));
    ensure!(stale.is_empty(), "predom-cli no longer depends on {stale:?}; update HEAVY in {}", file!());
    for user in &USERS {
        check_user(user, outside)
            .with_context(|| format!("in a new crate that depends on {}", user.dependency))?;
    }
    Ok(())
}

fn cargo(directory: &Path) -> Command {
    let mut command = workspace::cargo(directory);
    cheaply(&mut command);
    command
}

fn install_from_git(outside: &Path) -> Result<PathBuf> {
    let url = snapshot()?;
    // Cargo may take what it has built from an earlier commit at this URL to be up to date.
    let mut clean = cargo(root());
    clean.args(["clean", "--quiet"]);
    for folder in fs::read_dir(root().join("crates"))? {
        let folder = folder?;
        if folder.path().join("Cargo.toml").is_file() {
            clean.arg("--package").arg(folder.file_name());
        }
    }
    output(&mut clean)?;
    let prefix = outside.join("installed");
    let install = ["install", "--quiet", "--locked", "--debug", "--git", &url, "predom-cli", "--root"];
    output(cargo(outside).args(install).arg(&prefix))?;
    Ok(prefix.join("bin/predom"))
}

/// The URL of a repository of one commit with the checkout's files. The checkout's own may be shallow or
/// behind. Its place and dates are fixed because Cargo keeps a copy for each URL and commit.
pub fn snapshot() -> Result<String> {
    let repository = cheap_target().join("snapshot.git");
    if repository.exists() {
        fs::remove_dir_all(&repository)?;
    }
    fs::create_dir_all(&repository)?;
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.current_dir(root()).env("GIT_DIR", &repository).env("GIT_WORK_TREE", root());
        git.env("GIT_INDEX_FILE", repository.join("index"));
        git.envs(["GIT_AUTHOR_DATE", "GIT_COMMITTER_DATE"].map(|name| (name, "2000-01-01T00:00:00Z")));
        git.args(["-c", "user.name=xtask", "-c", "user.email=", "-c", "commit.gpgsign=false"]);
        output(git.args(arguments))
    };
    git(&["init", "--quiet"])?;
    git(&["add", "--all"])?;
    git(&["commit", "--quiet", "--no-verify", "--message=Snapshot"])?;
    let path = repository.to_string_lossy().replace('\\', "/");
    Ok(format!("file:///{}", path.trim_start_matches('/').replace('%', "%25").replace('#', "%23")))
}

/// Unpacks each published crate's package into `outside`, and has every Cargo below there take it
/// for the registry's copy.
fn unpack_packages(outside: &Path) -> Result<Vec<Package>> {
    let packages = release::crates(outside)?;
    let mut patches = String::from("[patch.crates-io]\n");
    for Package { name, archive } in &packages {
        let folder = format!("{name}-{VERSION}");
        // With the archive's fixed dates (no -m), Cargo could take an earlier run's build for fresh.
        output(Command::new("tar").current_dir(outside).arg("-xzmf").arg(archive))?;
        ensure!(outside.join(&folder).join("README.md").is_file(), "the manifest of {name} names no readme");
        for licence in LICENCES {
            let packaged = fs::read(outside.join(&folder).join(licence)).unwrap_or_default();
            ensure!(
                packaged == fs::read(root().join(licence))?,
                "the package of {name} lacks {licence}; run `ln -s ../../{licence} crates/{name}/`"
            );
        }
        patches += &format!("{name} = {{ path = \"{folder}\" }}\n");
    }
    fs::create_dir(outside.join(".cargo"))?;
    fs::write(outside.join(".cargo/config.toml"), patches)?;
    Ok(packages)
}

/// Runs the main job: Les Misérables has 11 levels, and the best one starts at α = 7/3.
pub fn check_binary(binary: &Path, outside: &Path) -> Result<()> {
    let json =
        output(Command::new(binary).current_dir(outside).args(["hierarchy", "lesmis.csv", "-q", "--json"]))?;
    let hierarchy: Value = serde_json::from_str(&json)?;
    let levels = hierarchy["levels"].as_array().context("the hierarchy has no levels")?;
    let modularity = |level: &Value| level["modularity"].as_f64().unwrap_or(f64::MIN);
    let best = levels.iter().max_by(|a, b| modularity(a).total_cmp(&modularity(b)));
    let found = (levels.len(), best.and_then(|level| level["alpha"].as_str()));
    ensure!(
        found == (11, Some("7/3")),
        "{} found {found:?}, not 11 levels with the best at 7/3",
        binary.display()
    );
    Ok(())
}

fn check_user(user: &User, outside: &Path) -> Result<()> {
    let User { dependency, source, prints, is_light } = *user;
    let name = format!("uses-{dependency}");
    let home = outside.join(&name);
    fs::create_dir_all(home.join("src"))?;
    fs::write(home.join("src/main.rs"), source)?;
    let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n");
    fs::write(home.join("Cargo.toml"), format!("{package}\n[dependencies]\n{dependency} = \"{VERSION}\"\n"))?;
    // The same versions as before, so that most of them are built already.
    fs::copy(root().join("Cargo.lock"), home.join("Cargo.lock"))?;

    let program = executable(cargo(&home).args(["build", "--quiet"]))?;
    let printed = output(Command::new(program).current_dir(outside))?;
    ensure!(printed.trim_end() == prints, "it printed `{}`, not `{prints}`", printed.trim_end());

    let all = dependencies(&home)?;
    let heavy = Vec::from_iter(HEAVY.into_iter().filter(|&name| all.contains(name)));
    ensure!(!is_light || heavy.is_empty(), "it pulls in {heavy:?}");
    println!("ok: a new crate on {dependency}, which brings {} crates", all.len() - 1);
    Ok(())
}

/// The names of the crate in `directory` and of all that a build of it compiles.
fn dependencies(directory: &Path) -> Result<BTreeSet<String>> {
    let tree = output(cargo(directory).args(["tree", "--quiet", "--edges=normal,build", "--prefix=none"]))?;
    Ok(tree.lines().filter_map(|line| line.split_whitespace().next().map(String::from)).collect())
}
