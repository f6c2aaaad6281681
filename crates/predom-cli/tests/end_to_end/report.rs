//! What `predom report` opens on, and what it notes.

use serde_json::{Value, json};

use crate::sandbox::{LESMIS, Sandbox, items};

fn data(sandbox: &Sandbox, call: &[&str]) -> Value {
    let page = sandbox.text(&[&["report", "-o", "-"], call].concat());
    serde_json::from_str(page.split_once(r#"id="data">"#).unwrap().1.split_once('<').unwrap().0).unwrap()
}

#[test]
fn it_opens_on_the_scales() {
    let sandbox = Sandbox::new();
    let (page, scales) = (data(&sandbox, &[LESMIS]), sandbox.json(&["scales", LESMIS]));
    let column =
        |levels: &Value, key: &str| Vec::from_iter(items(levels).iter().map(|level| level[key].clone()));
    assert_eq!(column(&page["given"], "cluster"), column(&scales["levels"], "labels"));
    assert_eq!((&page["scales"]["best"], &page["verdict"]["name"]), (&scales["best"], &scales["verdict"]));
    assert_eq!(data(&sandbox, &[LESMIS, "--hierarchy"])["given"], json!([]));
    let plain = data(&sandbox, &[LESMIS, "--no-hierarchy"]);
    assert_eq!((&plain["given"], &plain["levels"]["alpha"]), (&page["given"], &json!([])));
    sandbox
        .run(&["report", LESMIS, "-o", "-", "--hierarchy", "--find"])
        .assert_fails(2, "cannot be used with");
}

#[test]
fn its_notes_stand_on_the_page_without_the_folder() {
    let clique = (0..20).flat_map(|to| (0..=to).map(move |from| format!("{from} {to}\n")));
    let sandbox = Sandbox::with("clique.txt", String::from_iter(clique));
    for (flag, words) in
        [("-q", "no communities"), ("--find", "no communities"), ("--hierarchy", "the best level")]
    {
        let page = data(&sandbox, &["./clique.txt", flag]);
        let notes = Vec::from_iter(items(&page["notes"]).iter().filter_map(Value::as_str));
        assert!(
            notes.contains(&"clique.txt: kept 20 self-loops, for modularity and the CPM alone"),
            "{notes:?}"
        );
        assert!(notes.last().unwrap().contains(words), "{notes:?}");
    }
}
