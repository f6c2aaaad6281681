//! `cargo xtask python`: checks the Python package, in virtual environments that it makes itself.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::install::{cheaply, snapshot};
use crate::workspace::{output, root};

const MAIN_JOB: &str = include_str!("../users/package.py");
const MAIN_JOB_PRINTS: &str = "11 levels, best at 7/3, 24 maximal clusters, each found cluster passes";

/// What to check.
#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
pub enum Check {
    /// Install the checkout in target/python, and run pytest
    #[default]
    Test,
    /// Run ruff, mypy and stubtest
    Lint,
    /// Install a wheel, an sdist and a git URL outside the checkout, and run the main job with each
    Install,
}

pub fn run(check: Check) -> Result<()> {
    let tools = Environment::at(root().join("target/python"))?;
    match check {
        Check::Test => {
            tools.install(".[test]")?;
            tools.run("pytest", ["--quiet"])
        }
        Check::Lint => {
            tools.install(".[lint,test]")?;
            tools.run("ruff", ["check"])?;
            tools.run("ruff", ["format", "--check"])?;
            tools.run("mypy", [""; 0])?;
            tools.run("mypy.stubtest", ["predom._native", "--mypy-config-file=pyproject.toml"])
        }
        Check::Install => install_in_each_way(&tools),
    }
}

fn install_in_each_way(tools: &Environment) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let outside = scratch.path();
    fs::copy(root().join("testdata/lesmis.csv"), outside.join("lesmis.csv"))?;

    tools.install("maturin")?;
    let distribution = |kind: &str, arguments: &[&str]| {
        let folder = outside.join(kind);
        // Cargo would warn for each crate that its manifest names no web page.
        let mut maturin = tools.module("maturin");
        output(maturin.env("CARGO_TERM_QUIET", "true").args(arguments).arg("--out").arg(&folder))?;
        anyhow::Ok(fs::read_dir(folder)?.next().context("maturin built nothing")??.path().into_os_string())
    };
    let wheel = distribution("wheel", &["build", "--quiet", "--profile=dev"])?;
    ensure!(wheel.to_string_lossy().contains("-abi3-"), "{wheel:?} is for one version of Python only");
    let sdist = distribution("sdist", &["sdist"])?;

    for (way, source) in [("wheel", wheel), ("sdist", sdist), ("git", format!("git+{}", snapshot()?).into())]
    {
        let user = Environment::at(outside.join(format!("from-{way}")))?;
        user.install(source)?;
        let printed = output(user.python().current_dir(outside).args(["-c", MAIN_JOB]))?;
        ensure!(printed.trim_end() == MAIN_JOB_PRINTS, "from the {way}, it printed `{}`", printed.trim_end());
        println!("ok: pip install from the {way}");
    }
    Ok(())
}

/// A virtual environment.
struct Environment(PathBuf);

impl Environment {
    /// Makes one at `home`, unless it is there.
    fn at(home: PathBuf) -> Result<Environment> {
        let environment = Environment(home);
        if !Path::new(environment.python().get_program()).exists() {
            let python = if cfg!(windows) { "python" } else { "python3" };
            output(Command::new(python).args(["-m", "venv"]).arg(&environment.0))?;
        }
        Ok(environment)
    }

    fn python(&self) -> Command {
        Command::new(self.0.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" }))
    }

    /// A module, to run at the top of the checkout. What it builds, it builds without optimisation.
    fn module(&self, module: &str) -> Command {
        let mut python = self.python();
        cheaply(&mut python).env("MATURIN_PEP517_ARGS", "--profile=dev").current_dir(root());
        python.args(["-m", module]);
        python
    }

    fn run(&self, module: &str, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Result<()> {
        let status = self.module(module).args(arguments).status()?;
        ensure!(status.success(), "{module} failed ({status}) in {}", self.0.display());
        Ok(())
    }

    fn install(&self, requirement: impl AsRef<OsStr>) -> Result<()> {
        let options = ["install", "--quiet", "--disable-pip-version-check", "--no-compile"].map(OsStr::new);
        self.run("pip", options.into_iter().chain([requirement.as_ref()]))
    }
}
