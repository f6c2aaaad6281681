//! What people read.

use unicode_width::UnicodeWidthStr;

use crate::sandbox::{LESMIS, Sandbox, names, path_graph};

#[test]
fn tables_stay_short_unless_all_is_asked_for() {
    let sandbox = Sandbox::with("path.csv", path_graph(3000));
    let pairs: String = (0..2000).map(|pair| format!("a{pair},b{pair}\n")).collect();
    sandbox.write("pairs.csv", format!("source,target\n{pairs}"));
    let crossed: String = (0..2000).map(|pair| format!("a{pair},{}\n", pair / 2)).collect();
    sandbox.write("crossed.csv", format!("vertex,cluster\n{crossed}"));
    for (call, rows) in [
        (&["hierarchy", "path.csv"][..], 1501),
        (&["tree", "path.csv"], 2999),
        (&["communities", "path.csv"], 3000),
        (&["cluster", "pairs.csv", "--best"], 2000),
        (&["extreme", "pairs.csv"], 2000),
        (&["audit", "pairs.csv", "--clusters", "crossed.csv"], 1000),
        (&["repair", "pairs.csv", "--clusters", "crossed.csv"], 1000),
    ] {
        let short = sandbox.text(call);
        // An audit has its ladder and two short lists as well.
        let most = if call[0] == "audit" { 56 } else { 40 };
        assert!(short.lines().count() < most && short.lines().all(|line| line.width() < 120), "{short}");
        assert!(short.contains("--all shows them all"));
        let whole = sandbox.text(&[call, &["--all"]].concat());
        assert!(whole.lines().count() > rows && !whole.contains("--all"));
        assert!(!whole.replace("two or more", "").contains(" more\n"));
    }
    assert!(sandbox.text(&["hierarchy", "path.csv"]).contains("\n* 1499 "));
}

#[test]
fn wide_and_long_names_keep_the_columns_aligned() {
    let long = "x".repeat(500);
    let sandbox = Sandbox::with("g.csv", format!("source,target\n東京,Zoe\u{308}\n東京,{long}\n{long},a\n"));
    let table = sandbox.text(&["tree", "g.csv"]);
    let widths = Vec::from_iter(table.lines().skip(1).map(UnicodeWidthStr::width));
    assert!(widths.len() == 4 && widths.iter().all(|&width| width == widths[0] && width < 100), "{table}");
    assert!(sandbox.text(&["tree", "g.csv", "--all"]).contains(&long));
}

#[test]
fn names_cannot_steer_the_terminal() {
    let awkward = ["a\u{1b}[2J", "b\u{9b}31m", "c\u{202e}d", "e\nf\u{7f}"];
    let edges: String = awkward.iter().map(|name| format!("hub,\"{name}\"\n")).collect();
    let sandbox = Sandbox::with("g.csv", format!("source,target\n{edges}"));
    let labelled: String = awkward.iter().map(|name| format!("\"{name}\",\"{}\"\n", awkward[0])).collect();
    sandbox.write("c.csv", format!("vertex,cluster\n{labelled}"));
    sandbox.write("twice.csv", format!("vertex,cluster\nhub,{}\nhub,{}\n", awkward[0], awkward[1]));
    for call in [
        &["hierarchy"][..],
        &["hierarchy", "--json"],
        &["tree"],
        &["communities"],
        &["community", "--source", "hub", "--against", awkward[0]],
        &["check", "--set", &awkward[..3].join(",")],
        &["maximal", "--set", &awkward[..3].join(",")],
        &["check", "--set", "a\u{1b}[2K"],
        &["find"],
        &["extreme"],
        &["components"],
        &["mincut"],
        &["audit", "--clusters", "c.csv"],
        &["audit", "--clusters", "c.csv", "--json"],
        &["audit", "--clusters", "twice.csv"],
        &["repair", "--clusters", "c.csv"],
        &["repair", "--clusters", "c.csv", "--json"],
    ] {
        let outcome = sandbox.run(&[call, &["g.csv"]].concat());
        let shown = String::from_utf8_lossy(&outcome.0.stdout).into_owned() + &outcome.messages();
        assert!(shown.contains("\\u") && !shown.contains("\nf"), "{shown:?}");
        assert!(!shown.contains(['\u{1b}', '\u{9b}', '\u{202e}', '\u{7f}']), "{shown:?}");
    }
    assert_eq!(names(&sandbox.json(&["hierarchy", "g.csv"])["vertices"])[1..], awkward);
}

#[test]
fn verbose_shows_flows_and_times_on_standard_error() {
    let sandbox = Sandbox::new();
    let verbose = sandbox.run(&["hierarchy", LESMIS, "-v"]);
    let messages = verbose.messages();
    let line = messages.lines().find(|line| line.contains("hierarchy{")).unwrap();
    assert!(line.contains("flows=") && line.contains("time.busy="), "{line}");
    assert_eq!(verbose.text(), sandbox.text(&["hierarchy", LESMIS]));
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(Sandbox::new().text(&["completions", shell]).contains("source-column"), "{shell}");
    }
}

#[test]
fn the_about_column_gives_its_own_level() {
    let sandbox = Sandbox::new();
    let table = sandbox.text(&["hierarchy", LESMIS]);
    let rows = Vec::from_iter(table.lines().skip(1).take_while(|line| !line.is_empty()));
    assert_eq!(rows.len(), 11);
    for row in rows {
        let cells = Vec::from_iter(row.split_whitespace().filter(|&cell| cell != "*"));
        let clusters = |flag, value| sandbox.json(&["cluster", LESMIS, flag, value])["modularity"].clone();
        assert_eq!(clusters("--alpha", cells[2]), clusters("--level", cells[0]), "{row}");
    }
}

#[test]
fn long_fractions_wait_for_all_and_zero_has_no_sign() {
    let sandbox = Sandbox::with("g.txt", "a b 1\nb c 0.00013436424411240122\n");
    let short = sandbox.text(&["hierarchy", "g.txt"]);
    assert!(!short.contains('/') && short.contains("--all") && !short.contains("-0.0000"), "{short}");
    assert!(sandbox.text(&["hierarchy", "g.txt", "--all"]).contains('/'));
}
