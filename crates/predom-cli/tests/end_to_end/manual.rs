//! The examples of the manual and of `--help` run, and give what they show.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::sandbox::{BINARY, Outcome, Sandbox, repository};

/// How the README runs the binary before it is installed.
const FROM_SOURCE: &str = "cargo run --release -p predom-cli --";

fn page(name: &str) -> String {
    fs::read_to_string(repository().join(name)).unwrap()
}

/// The content of each code block of `page` in this `language`.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

fn shell(sandbox: &Sandbox, script: &str) -> Outcome {
    let path =
        format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &script.replace(FROM_SOURCE, "predom")])
        .current_dir(sandbox.path(""))
        .env("PATH", path);
    Outcome(shell.output().unwrap())
}

/// A `console` block has commands after `$ `, each followed by what it prints, less the notes.
#[test]
fn the_commands_print_what_the_pages_show() {
    for name in ["README.md", "docs/guide.md", "docs/hierarchy.md", "docs/cli.md", "docs/around.md"] {
        let (page, sandbox) = (page(name), Sandbox::new());
        let session = format!("\n{}", blocks(&page, "console").concat().replace("\\\n", ""));
        let steps = Vec::from_iter(session.split("\n$ ").skip(1));
        assert!(!steps.is_empty(), "{name} has no example");
        for step in steps {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            let outcome = shell(&sandbox, command);
            let messages = outcome.messages();
            let errors = Vec::from_iter(messages.lines().filter(|line| !line.starts_with("note: ")));
            let printed = String::from_utf8_lossy(&outcome.0.stdout).into_owned() + &errors.join("\n");
            assert_eq!(printed.trim_end(), shown.trim_end(), "{name}: {command}");
        }
    }
}

/// The example is itself a test of the `predom` crate.
#[test]
fn the_rust_code_is_from_the_example_program() {
    let unindented = |code: &str| Vec::from_iter(code.lines().map(str::trim)).join("\n");
    let example = unindented(&page("crates/predom/examples/lesmis.rs"));
    for name in ["README.md", "docs/guide.md", "docs/hierarchy.md"] {
        let page = page(name);
        let blocks = blocks(&page, "rust");
        assert!(!blocks.is_empty(), "{name} has no Rust code");
        for block in blocks {
            assert!(example.contains(&unindented(block)), "{name}: {block}");
        }
    }
}

#[test]
fn each_command_has_examples_that_run_and_each_flag_is_in_the_manual() {
    let (sandbox, manual) = (Sandbox::new(), page("docs/cli.md"));
    let overview = sandbox.text(&["--help"]);
    let listed = overview.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands = Vec::from_iter(listed.map_while(|line| line.split_whitespace().next()));
    assert!(commands.contains(&"overlay"));
    for command in commands.into_iter().filter(|&command| command != "help") {
        let help = sandbox.text(&[command, "--help"]);
        let (reference, examples) = help.split_once("\nExample").unwrap();
        let examples = examples.split_once('\n').unwrap().1;
        assert!(examples.contains(&format!("predom {command} ")), "{command}");
        shell(&sandbox, &format!("set -e\n{examples}")).text();

        let words = reference.split(|character: char| !character.is_ascii_lowercase() && character != '-');
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "docs/cli.md lacks {flag}");
        }
    }
}
