//! `cargo xtask python`: checks the Python package, in virtual environments that it makes itself.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::environment::Environment;
use crate::install::{check_binary, snapshot};
use crate::release::{self, Build};
use crate::workspace::{output, root};

const MAIN_JOB: &str = include_str!("../users/package.py");
const MAIN_JOB_PRINTS: &str = "11 levels, best at 7/3, 24 maximal clusters, each found cluster passes";

/// The packages for which pyproject.toml names a least version.
const BOUNDED: [&str; 3] = ["numpy", "networkx", "scikit-learn"];

/// What to check.
#[derive(Clone, Debug, Default, clap::Subcommand)]
pub enum Check {
    /// Install the checkout in target/python, and run pytest (the default)
    #[default]
    Test,
    /// Run ruff, mypy and stubtest
    Lint,
    /// Install a wheel, an sdist and a git URL outside the checkout, and run the main job with each
    Install,
    /// Run pytest with the oldest Python and packages that pyproject.toml allows
    Oldest {
        /// That Python
        #[arg(default_value = "python3.10")]
        interpreter: PathBuf,
    },
}

pub fn run(check: Check) -> Result<()> {
    let tools = Environment::tools()?;
    match check {
        Check::Test => {
            tools.install(&[".[test]"])?;
            tools.run("pytest", ["--quiet"])
        }
        Check::Lint => {
            tools.install(&[".[lint,test]"])?;
            tools.run("ruff", ["check"])?;
            tools.run("ruff", ["format", "--check"])?;
            tools.run("mypy", [""; 0])?;
            tools.run("mypy.stubtest", ["predom._native", "--mypy-config-file=pyproject.toml"])
        }
        Check::Install => install_in_each_way(),
        Check::Oldest { interpreter } => test_oldest(&tools, &interpreter),
    }
}

fn install_in_each_way() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let outside = scratch.path();
    fs::copy(root().join("testdata/lesmis.csv"), outside.join("lesmis.csv"))?;

    let [wheel, sdist] = release::python(Build::Cheap, outside)?.map(PathBuf::into_os_string);
    for (way, source) in [("wheel", wheel), ("sdist", sdist), ("git", format!("git+{}", snapshot()?).into())]
    {
        let user = Environment::at(outside.join(format!("from-{way}")))?;
        user.install(&[source])?;
        let printed = output(user.python().current_dir(outside).args(["-c", MAIN_JOB]))?;
        ensure!(printed.trim_end() == MAIN_JOB_PRINTS, "from the {way}, it printed `{}`", printed.trim_end());
        check_binary(&user.program("predom"), outside)?;
        println!("ok: pip install from the {way}");
    }
    Ok(())
}

fn test_oldest(tools: &Environment, interpreter: &Path) -> Result<()> {
    let project = fs::read_to_string(root().join("pyproject.toml"))?;
    let least = |before: &str| {
        let version = project.split_once(&format!("{before}>=")).and_then(|(_, rest)| rest.split('"').next());
        version.with_context(|| format!("pyproject.toml has no `{before}>=`"))
    };
    let scratch = tempfile::tempdir()?;
    let oldest = Environment::of(interpreter, scratch.path().join("oldest"))?;
    let (has, wanted) = (output(oldest.python().arg("--version"))?, least("requires-python = \"")?);
    ensure!(has.starts_with(&format!("Python {wanted}.")), "give Python {wanted}, not {}", has.trim_end());

    // One wheel serves both Pythons, and the usual one has built it before.
    let wheels = scratch.path().join("wheels");
    let options = ["wheel", "--quiet", "--disable-pip-version-check", "--no-deps", ".", "--wheel-dir"];
    tools.run("pip", options.map(OsStr::new).into_iter().chain([wheels.as_os_str()]))?;
    let wheel = fs::read_dir(wheels)?.next().context("pip built no wheel")??.path();
    let mut requirements = vec![format!("{}[test-core]", wheel.display())];
    for package in BOUNDED {
        requirements.push(format!("{package}=={}", least(&format!("\"{package}"))?));
    }
    oldest.install(&requirements)?;
    // That page is about scanpy, whose own demands are higher.
    oldest.run("pytest", ["--quiet", "-p", "no:cacheprovider", "-k", "not single-cell"])
}
