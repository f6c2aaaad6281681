//! Links, devices, signals and limits.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use crate::sandbox::{BINARY, KARATE, Outcome, Sandbox, path_graph};

#[test]
fn standard_output_is_written_through() {
    let sandbox = Sandbox::with("log", "earlier\n");
    let log = File::options().append(true).open(sandbox.path("log")).unwrap();
    let outcome = sandbox.command(&["report", KARATE, "-o", "/dev/stdout"]).stdout(log).output().unwrap();
    Outcome(outcome).bytes();
    let page = sandbox.text(&["report", KARATE, "-o", "-"]);
    assert!(sandbox.read("log") == format!("earlier\n{page}").as_bytes());
}

#[test]
fn a_dangling_link_is_followed() {
    let sandbox = Sandbox::new();
    symlink("testdata/new.csv", sandbox.path("link.csv")).unwrap();
    sandbox.text(&["tree", KARATE, "-o", "link.csv"]);
    assert!(sandbox.path("link.csv").is_symlink() && sandbox.read("testdata/new.csv").starts_with(b"parent"));
}

#[test]
fn a_read_only_file_is_refused_and_another_keeps_its_permissions() {
    let sandbox = Sandbox::with("old.csv", "old");
    let path = sandbox.path("old.csv");
    fs::set_permissions(&path, Permissions::from_mode(0o444)).unwrap();
    sandbox.run(&["tree", "missing.csv", "-o", "old.csv"]).assert_fails(1, "read-only");
    assert_eq!(sandbox.read("old.csv"), b"old");
    fs::set_permissions(&path, Permissions::from_mode(0o600)).unwrap();
    sandbox.text(&["tree", KARATE, "-o", "old.csv"]);
    assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn a_signal_during_a_write_leaves_the_old_file_and_no_other() {
    let sandbox = Sandbox::with("path.csv", path_graph(19_000));
    fs::create_dir(sandbox.path("out")).unwrap();
    sandbox.write("out/levels.csv", "old");
    let folder = sandbox.path("out").canonicalize().unwrap();
    for (name, number) in [("-INT", 2), ("-TERM", 15)] {
        // The table would have about a gigabyte.
        let mut child =
            sandbox.command(&["hierarchy", "path.csv", "-q", "-o", "out/levels.csv"]).spawn().unwrap();
        let descriptors = format!("/proc/{}/fd", child.id());
        let is_writing = || {
            fs::read_dir(&descriptors).unwrap().flatten().map(|entry| entry.path()).any(|descriptor| {
                descriptor.read_link().is_ok_and(|file| file.starts_with(&folder))
                    && descriptor.metadata().is_ok_and(|file| file.len() > 3)
            })
        };
        while !is_writing() {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::yield_now();
        }
        Command::new("sh").args(["-c", &format!("kill {name} {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(
            (folder.read_dir().unwrap().count(), sandbox.read("out/levels.csv")),
            (1, b"old".to_vec())
        );
    }
}

#[test]
fn a_lack_of_memory_is_an_error_and_no_abort() {
    let sandbox = Sandbox::with("wide.net", "*Vertices 4000000\n*Edges\n1 2");
    let capped = |kibibytes: u32, command: &str| {
        let script = format!("ulimit -v {kibibytes}; exec \"$0\" {command} wide.net --threads 1");
        Outcome(
            Command::new("sh").args(["-c", &script, BINARY]).current_dir(sandbox.path(".")).output().unwrap(),
        )
    };
    capped(60_000, "info").assert_fails(1, "wide.net: there is not enough memory");
    assert!(capped(250_000, "info").text().contains("vertices"));
    capped(250_000, "index -o saved").assert_fails(1, "wide.net: there is not enough memory");
}
