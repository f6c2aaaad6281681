//! `cargo xtask release`: builds what a release ships. It publishes nothing.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::cheap::cheaply;
use crate::environment::Environment;
use crate::workspace::{cargo, output, root};

/// The version of each crate.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The wheel serves each Linux with glibc 2.17 or later. Zig links it against that, whichever the builder has.
const PLATFORM: &str = "manylinux2014";

/// How the wheel is compiled.
#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    Release,
    /// For a check of the packaging.
    Cheap,
}

pub fn run() -> Result<()> {
    let dist = root().join("dist");
    let mut files = Vec::from_iter(crates(&dist)?.into_iter().map(|package| package.archive));
    files.extend(python(Build::Release, &dist)?);
    for file in files {
        println!("{:>6} kB  {}", fs::metadata(&file)?.len().div_ceil(1000), file.display());
    }
    Ok(())
}

/// A crate that is published.
pub struct Package {
    pub name: String,
    pub archive: PathBuf,
}

/// Packs each published crate into `folder`. `cargo xtask install` verifies them, all in one build.
pub fn crates(folder: &Path) -> Result<Vec<Package>> {
    output(cargo(root()).args(["package", "--quiet", "--workspace", "--allow-dirty", "--no-verify"]))?;
    let metadata = output(cargo(root()).args(["metadata", "--no-deps", "--format-version=1"]))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let target = Path::new(metadata["target_directory"].as_str().context("Cargo named no target folder")?);
    let members = metadata["packages"].as_array().context("Cargo listed no packages")?;
    let published = members.iter().filter(|package| package["publish"].is_null());

    fs::create_dir_all(folder)?;
    let copy = |name: &str| {
        let file = format!("{name}-{VERSION}.crate");
        let archive = folder.join(&file);
        fs::copy(target.join("package").join(file), &archive)?;
        Ok(Package { name: name.to_owned(), archive })
    };
    published.filter_map(|package| package["name"].as_str()).map(copy).collect()
}

/// Builds the wheel for this system and the sdist into `folder`, and gives them in that order.
pub fn python(build: Build, folder: &Path) -> Result<[PathBuf; 2]> {
    let is_linux = cfg!(target_os = "linux");
    let tools = Environment::tools()?;
    tools.install(&[if is_linux { "maturin[zig]>=1.9,<2" } else { "maturin>=1.9,<2" }])?;
    fs::create_dir_all(folder)?;
    let distribution = |arguments: &[&str]| {
        let (mut maturin, scratch) = (tools.module("maturin"), tempfile::tempdir_in(folder)?);
        if build == Build::Cheap {
            cheaply(&mut maturin);
        }
        maturin.env("CARGO_ZIGBUILD_PYTHON_PATH", tools.program("python"));
        // Cargo would warn for each crate that its manifest names no web page.
        output(maturin.env("CARGO_TERM_QUIET", "true").args(arguments).arg("--out").arg(scratch.path()))?;
        let built = fs::read_dir(&scratch)?.next().context("maturin built nothing")??;
        let file = folder.join(built.file_name());
        fs::rename(built.path(), &file)?;
        anyhow::Ok(file)
    };

    let mut arguments = vec!["build", "--quiet", "--locked"];
    arguments.push(if build == Build::Cheap { "--profile=dev" } else { "--release" });
    if is_linux {
        arguments.extend(["--zig", "--compatibility", PLATFORM]);
    }
    let wheel = distribution(&arguments)?;
    let name = wheel.file_name().unwrap_or_default().to_string_lossy();
    ensure!(name.contains("-abi3-"), "{name} is for one version of Python only");
    ensure!(!is_linux || name.contains(PLATFORM), "{name} is not for {PLATFORM}");
    Ok([wheel, distribution(&["sdist"])?])
}
