//! A temporary folder with the test data, in which the binary runs.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_predom");
pub const KARATE: &str = "testdata/karate.csv";
pub const CLUBS: &str = "testdata/karate-clubs.csv";
pub const LESMIS: &str = "testdata/lesmis.csv";

/// Each command that prints a result, with flags that suit any graph with vertices `1` and `2`.
pub const QUESTIONS: [&[&str]; 18] = [
    &["info"],
    &["find"],
    &["scales", "--max-size", "9"],
    &["around", "--set", "1,2"],
    &["extreme"],
    &["components", "--connectivity", "3"],
    &["mincut"],
    &["hierarchy"],
    &["cluster", "--best"],
    &["cluster", "--level", "1", "--extend"],
    &["cluster", "--alpha", "0.4"],
    &["community", "--source", "1", "--against", "2"],
    &["check", "--set", "1,2"],
    &["tree"],
    &["communities"],
    &["maximal", "--set", "2"],
    &["overlay", "--set", "1", "--set", "2"],
    &["overlay", "--set", "1", "--set", "2", "--refine"],
];

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Sandbox {
        let sandbox = Sandbox(TempDir::new().unwrap());
        fs::create_dir(sandbox.path("testdata")).unwrap();
        for file in [KARATE, CLUBS, LESMIS] {
            fs::copy(repository().join(file), sandbox.path(file)).unwrap();
        }
        sandbox
    }

    /// A sandbox that also has this file.
    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Sandbox {
        let sandbox = Sandbox::new();
        sandbox.write(name, content);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(BINARY);
        command.args(arguments).current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        Outcome(self.command(arguments).output().unwrap())
    }

    /// Runs with the file `input` on standard input.
    pub fn feed(&self, input: &str, arguments: &[&str]) -> Outcome {
        Outcome(self.command(arguments).stdin(File::open(self.path(input)).unwrap()).output().unwrap())
    }

    pub fn text(&self, arguments: &[&str]) -> String {
        self.run(arguments).text()
    }

    /// The result of a call with `--json`, as [`Outcome::json`] gives it.
    #[track_caller]
    pub fn json(&self, arguments: &[&str]) -> Value {
        self.run(&[arguments, &["--json"]].concat()).json()
    }
}

pub struct Outcome(pub Output);

impl Outcome {
    /// Standard output, of a run that has to have succeeded.
    #[track_caller]
    pub fn bytes(&self) -> &[u8] {
        assert!(self.0.status.success(), "{}: {}", self.0.status, self.messages());
        &self.0.stdout
    }

    #[track_caller]
    pub fn text(&self) -> String {
        String::from_utf8(self.bytes().to_vec()).unwrap()
    }

    /// The JSON without its notes, which have to be what standard error said.
    #[track_caller]
    pub fn json(&self) -> Value {
        let mut json: Value = serde_json::from_str(&self.text()).unwrap();
        let (notes, said) = (json.as_object_mut().unwrap().remove("notes").unwrap(), self.messages());
        let said = Vec::from_iter(said.lines().filter_map(|line| Some(line.split_once(": ")?.1)));
        assert!(said.is_empty() || said == names(&notes), "{said:?} is not {notes}");
        json
    }

    pub fn messages(&self) -> String {
        String::from_utf8_lossy(&self.0.stderr).into_owned()
    }

    #[track_caller]
    pub fn assert_fails(&self, code: i32, words: &str) {
        assert_eq!(self.0.status.code(), Some(code), "{}", self.messages());
        assert!(self.messages().contains(words), "no {words:?} in {:?}", self.messages());
        assert!(self.0.stdout.is_empty());
    }
}

pub fn items(array: &Value) -> &[Value] {
    array.as_array().unwrap()
}

pub fn names(array: &Value) -> Vec<&str> {
    items(array).iter().map(|name| name.as_str().unwrap()).collect()
}

/// The sizes of a clustering's clusters of two or more.
pub fn group_sizes(clustering: &Value) -> Vec<usize> {
    let sizes = items(&clustering["clusters"]).iter().map(|cluster| items(&cluster["members"]).len());
    sizes.filter(|&size| size > 1).collect()
}

/// An edge list of the path from `1` to `count`.
pub fn path_graph(count: usize) -> String {
    (1..count).fold("source,target\n".to_owned(), |text, from| text + &format!("{from},{}\n", from + 1))
}
