//! The GRAPH argument and the flags that say how to read it.

use crate::sandbox::{KARATE, QUESTIONS, Sandbox, names};

#[test]
fn a_saved_index_and_standard_input_stand_for_the_file() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.text(&["index", KARATE, "-o", "karate.predom"]), "");
    for question in QUESTIONS {
        let call = |graph| [question, &[graph, "--json"]].concat();
        // The notes come last, and name the file.
        let result = |json: String| json.rsplit_once("\"notes\"").unwrap().0.to_owned();
        let expected = result(sandbox.text(&call(KARATE)));
        assert_eq!(result(sandbox.text(&call("karate.predom"))), expected, "{question:?}");
        for input in [KARATE, "karate.predom"] {
            assert_eq!(result(sandbox.feed(input, &call("-")).text()), expected, "{question:?} < {input}");
        }
    }
    assert_eq!(sandbox.run(&["index", "karate.predom", "-o", "-"]).bytes(), sandbox.read("karate.predom"));
}

#[test]
fn a_saved_index_spares_the_tree() {
    let sandbox = Sandbox::new();
    sandbox.text(&["index", KARATE, "-o", "karate.predom"]);
    for call in [&["tree"][..], &["communities"], &["maximal", "--set", "1"], &["report", "-o", "r.html"]] {
        let builds = |graph| sandbox.run(&[call, &[graph, "-v"]].concat()).messages().contains("cut_tree");
        assert!(builds(KARATE) && !builds("karate.predom"), "{call:?}");
    }
}

#[test]
fn a_broken_index_and_late_flags_are_refused() {
    let sandbox = Sandbox::new();
    let mut bytes = sandbox.run(&["index", KARATE, "-o", "-"]).bytes().to_vec();
    sandbox.write("whole", &bytes);
    sandbox.run(&["info", "whole", "--unweighted"]).assert_fails(2, "whole is a saved index");
    for length in [3, 8, 100] {
        sandbox.write("short", &bytes[..length]);
        sandbox.run(&["info", "short"]).assert_fails(1, "short: the index is cut off");
    }
    bytes[100] ^= 1;
    sandbox.write("flipped", &bytes);
    sandbox.run(&["info", "flipped"]).assert_fails(1, "flipped: the index is damaged");
}

#[test]
fn each_flag_reaches_the_reader() {
    let calls = "day,caller,callee,minutes,weight\nMon,Ada,Bo,4,1\nTue,Bo,Ada,9,2\nTue,Bo,Cy,2,3\n";
    let columns = "--source-column caller --target-column 3";
    for (content, flags, vertices, weight) in [
        (calls, columns, 3, "6"),
        (calls, &format!("{columns} --weight minutes"), 3, "15"),
        (calls, &format!("{columns} --weight minutes --repeats max"), 3, "11"),
        (calls, &format!("{columns} --unweighted"), 3, "2"),
        ("a,b\nb,c\n", "--header", 2, "1"),
        ("source,target\nb,c\n", "--no-header", 4, "2"),
        ("a,x+b\nb+c,y\n", "--delimiter + --no-header", 3, "2"),
        ("a;b;1.234\n", "--decimal-mark comma", 2, "1234"),
        ("a;b;1.234\n", "--decimal-mark point", 2, "617/500"),
        ("2 1\n2\n1\n", "--format metis", 2, "1"),
        ("1 2\n2 1\n", "--two-mode", 4, "2"),
        ("% bip\n1 2\n2 3\n", "--one-mode", 3, "2"),
        ("1 0 2\n0 0 4\n", "--format matrix --two-mode", 5, "7"),
    ] {
        let call = Vec::from_iter(["info", "g.txt"].into_iter().chain(flags.split(' ')));
        let info = Sandbox::with("g.txt", content).json(&call);
        assert!(info["vertices"] == vertices && info["weight"] == weight, "{flags}: {info}");
    }
    let sandbox = Sandbox::with("g.csv", b"source,target\n\xdf,\xe4\n");
    assert_eq!(
        names(&sandbox.json(&["hierarchy", "g.csv", "--encoding", "windows-1251"])["vertices"]),
        ["Я", "д"]
    );
    sandbox.write("own.csv", b"vertex,cluster\n\xdf,0\n\xe4,0\n");
    sandbox.text(&["find", "g.csv", "--encoding", "windows-1251", "-o", "export.csv"]);
    sandbox.text(&["index", "g.csv", "--encoding", "windows-1251", "-o", "g.predom"]);
    for (graph, clusters) in [("g.csv", "export.csv"), ("g.csv", "own.csv"), ("g.predom", "own.csv")] {
        let repaired = sandbox.json(&["repair", graph, "--encoding", "windows-1251", "--clusters", clusters]);
        assert_eq!(names(&repaired["clusters"][0]["members"]), ["Я", "д"]);
    }
    sandbox.write("g.xlsx", include_bytes!("../../../../testdata/formats/pandas.xlsx"));
    sandbox.run(&["info", "g.xlsx", "--sheet", "9"]).assert_fails(1, "there is no sheet \"9\"");
    sandbox.run(&["info", KARATE, "--format", "metis"]).assert_fails(1, "karate.csv, line 1");
}

#[test]
fn notes_go_to_standard_error_unless_quiet() {
    let sandbox = Sandbox::with("g.csv", "source,target\na,a\na,b\n");
    let outcome = sandbox.run(&["info", "g.csv"]);
    assert!(outcome.messages().contains("note: g.csv: kept 1 self-loop") && !outcome.text().contains("loop"));
    assert_eq!(sandbox.run(&["info", "g.csv", "--quiet"]).messages(), "");
}

#[test]
fn each_set_of_flags_that_a_refusal_advises_works() {
    for content in [
        "1 2 1500000007\n2 3 1500000460\n",
        "user,film,rating\n1,2,5\n2,3,3\n1,3,4\n",
        "name,group\nAda,red\nBo,red\n",
        "#tea milk\nmilk sugar\nsugar salt\n",
        ",x,y,z\nAda,1,0,2\nBo,0,3,0\n",
    ] {
        let sandbox = Sandbox::with("g.txt", content);
        let refusal = sandbox.run(&["info", "g.txt", "--quiet"]);
        refusal.assert_fails(1, "; pass --");
        let message = refusal.messages();
        let advice = message.split("; ").find_map(|part| part.strip_prefix("pass ")).unwrap();
        for flags in advice.split(", or ") {
            let call = Vec::from_iter(["info", "g.txt"].into_iter().chain(flags.split_whitespace()));
            assert!(sandbox.json(&call)["edges"].as_u64() > Some(1), "{message}");
        }
    }
}

#[test]
fn rounding_that_loses_a_weight_has_to_be_allowed() {
    let sandbox = Sandbox::with("g.csv", "source,target,weight\na,b,1\nb,c,1e-60\n");
    sandbox.run(&["info", "g.csv"]).assert_fails(1, "--allow-rounding");
    sandbox.text(&["index", "g.csv", "--allow-rounding", "-o", "g.predom"]);
    for graph in ["g.csv", "g.predom"] {
        assert!(sandbox.run(&["info", graph, "--allow-rounding"]).messages().contains("rounded them"));
        sandbox.run(&["info", graph, "--no-rounding"]).assert_fails(1, "--no-rounding");
    }
}
