//! Exit codes, and streams that close.

use crate::sandbox::{CLUBS, KARATE, LESMIS, Outcome, Sandbox};

#[test]
fn a_wrong_call_exits_with_2() {
    let sandbox = Sandbox::new();
    for (call, words) in [
        (&[][..], "Usage"),
        (&["hierachy", LESMIS], "hierarchy"),
        (&["cluster", LESMIS], "--alpha"),
        (&["cluster", LESMIS, "--best", "--level", "1"], "cannot be used with"),
        (&["cluster", LESMIS, "--alpha", "-1/2"], "negative"),
        (&["cluster", LESMIS, "--alpha", "1/0"], "not finite"),
        (&["cluster", LESMIS, "--level", "-1"], "--level"),
        (&["info", LESMIS, "--threads", "0"], "--threads"),
        (&["info", LESMIS, "--format", "xls"], "graphml"),
        (&["info", LESMIS, "--header", "--no-header"], "cannot be used with"),
        (&["check", LESMIS, "--set", ""], "--set is empty"),
        (&["check", "-", "--set", "@-"], "only once"),
        (&["overlay", LESMIS], "--set"),
    ] {
        sandbox.run(call).assert_fails(2, words);
    }
}

#[test]
fn bad_data_exits_with_1() {
    let sandbox = Sandbox::with("g.csv", "source,target,weight\na,b,1\nb,c,-2\n");
    sandbox.run(&["info", "g.csv"]).assert_fails(1, "g.csv, line 3");
    sandbox.feed("g.csv", &["info", "-"]).assert_fails(1, "standard input, line 3");
    sandbox.run(&["info", "missing.csv"]).assert_fails(1, "cannot read missing.csv");
    sandbox.run(&["info", "testdata"]).assert_fails(1, "cannot read testdata");
    sandbox.run(&["check", LESMIS, "--set", "@missing"]).assert_fails(1, "cannot read the list missing");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let sandbox = Sandbox::new();
    let closed = || std::io::pipe().unwrap().1;
    for call in [
        &["hierarchy", LESMIS, "-q"][..],
        &["hierarchy", LESMIS, "-q", "--json"],
        &["find", LESMIS, "-q"],
        &["audit", KARATE, "-q", "--clusters", CLUBS],
        &["repair", KARATE, "-q", "--clusters", CLUBS, "--json"],
        &["index", LESMIS, "-q", "-o", "-"],
        &["report", LESMIS, "-q", "-o", "-"],
        &["completions", "bash"],
        &["--help"],
    ] {
        let outcome = Outcome(sandbox.command(call).stdout(closed()).output().unwrap());
        assert!(outcome.bytes().is_empty() && outcome.messages().is_empty(), "{call:?}");
    }
    let unheard = Outcome(sandbox.command(&["info", LESMIS, "-v"]).stderr(closed()).output().unwrap());
    assert!(unheard.text().contains("254"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let outcome = Outcome(Sandbox::new().command(&["info", LESMIS]).stdout(full).output().unwrap());
    outcome.assert_fails(1, "cannot write to standard output");
}

#[test]
fn a_near_miss_gets_a_hint() {
    let sandbox = Sandbox::with("g.csv", "1,2\n");
    sandbox.run(&["g.csv"]).assert_fails(2, "`predom find g.csv`");
    sandbox.run(&["tree", LESMIS, "-o", "x.json"]).assert_fails(2, "--json > x.json");
    sandbox.run(&["check", LESMIS, "--set", "@bob"]).assert_fails(1, "'\"@bob\"'");
    let long = sandbox.run(&["check", LESMIS, "-q", "--set", &"x".repeat(5000)]);
    long.assert_fails(1, "x…\"");
    assert!(long.messages().len() < 200);
}
