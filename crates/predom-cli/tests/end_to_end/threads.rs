//! No output depends on the number of threads.

use crate::sandbox::{QUESTIONS, Sandbox};

/// A sparse graph with hubs and many ties, large enough for work to be shared out.
fn random_graph(count: u64) -> String {
    let mut state = 1u64;
    let mut below = |bound: u64| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) % bound
    };
    let mut text = "source,target,weight\n".to_owned();
    for from in 2..=count {
        for _ in 0..=below(3) {
            let bound = 1 + below(from - 1);
            text += &format!("{from},{},{}\n", 1 + below(bound), 1 + below(3));
        }
    }
    text
}

#[test]
fn output_is_the_same_on_1_2_and_5_threads() {
    let sandbox = Sandbox::with("g.csv", random_graph(6000));
    let printed = QUESTIONS.map(|question| [question, &["--json"]].concat());
    let written = ["index", "report"].map(|command| vec![command, "-o", "-"]);
    printed.iter().chain(&written).for_each(|call| assert_same_output(&sandbox, call));
}

#[test]
fn audits_repairs_and_searches_are_the_same_on_1_2_and_5_threads() {
    let sandbox = Sandbox::with("g.csv", random_graph(2000));
    sandbox.text(&["find", "g.csv", "--resolution", "1", "-o", "c.csv"]);
    assert_same_output(&sandbox, &["audit", "--clusters", "c.csv", "--json"]);
    assert_same_output(&sandbox, &["report", "--clusters", "c.csv", "-o", "-"]);
    for (guarantee, least) in [("connected", "log10"), ("web", "2"), ("source", "0"), ("extreme", "2")] {
        for command in [&["find"][..], &["repair", "--clusters", "c.csv"]] {
            let flags = ["--guarantee", guarantee, "--min-cut", least, "--json"];
            assert_same_output(&sandbox, &[command, &flags].concat());
        }
    }
}

fn assert_same_output(sandbox: &Sandbox, call: &[&str]) {
    let [one, two, five] = ["1", "2", "5"].map(|n| sandbox.run(&[call, &["g.csv", "--threads", n]].concat()));
    assert!(!one.bytes().is_empty());
    assert!(one.bytes() == two.bytes() && one.bytes() == five.bytes(), "{call:?} differs");
}
