//! Virtual environments of Python.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::cheap::cheaply;
use crate::workspace::{output, root};

/// A virtual environment.
pub struct Environment(PathBuf);

impl Environment {
    /// The one that holds the project's tools.
    pub fn tools() -> Result<Environment> {
        Environment::at(root().join("target/python"))
    }

    /// Makes one of the usual Python at `home`, unless it is there.
    pub fn at(home: PathBuf) -> Result<Environment> {
        Environment::of(Path::new(if cfg!(windows) { "python" } else { "python3" }), home)
    }

    /// Makes one of this `interpreter` at `home`, unless it is there.
    pub fn of(interpreter: &Path, home: PathBuf) -> Result<Environment> {
        let environment = Environment(home);
        if !environment.program("python").exists() {
            output(Command::new(interpreter).args(["-m", "venv"]).arg(&environment.0))?;
        }
        Ok(environment)
    }

    /// Where a program of this name is installed.
    pub fn program(&self, name: &str) -> PathBuf {
        let folder = self.0.join(if cfg!(windows) { "Scripts" } else { "bin" });
        folder.join(name).with_extension(std::env::consts::EXE_EXTENSION)
    }

    pub fn python(&self) -> Command {
        Command::new(self.program("python"))
    }

    /// A module, to run at the top of the checkout.
    pub fn module(&self, module: &str) -> Command {
        let mut python = self.python();
        python.current_dir(root()).args(["-m", module]);
        python
    }

    /// Runs a module. What that builds, it builds [`cheaply`].
    pub fn run(&self, module: &str, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Result<()> {
        let mut python = self.module(module);
        // Packages are installed uncompiled. The tests start Python often, so it keeps what it compiles.
        python.env("MATURIN_PEP517_ARGS", "--profile=dev").env_remove("PYTHONDONTWRITEBYTECODE");
        let status = cheaply(&mut python).args(arguments).status()?;
        ensure!(status.success(), "{module} failed ({status}) in {}", self.0.display());
        Ok(())
    }

    pub fn install(&self, requirements: &[impl AsRef<OsStr>]) -> Result<()> {
        let options = ["install", "--quiet", "--disable-pip-version-check", "--no-compile"].map(OsStr::new);
        self.run("pip", options.into_iter().chain(requirements.iter().map(AsRef::as_ref)))
    }
}
