//! The opening, Copy and a download in Firefox, which differs from Chromium most in those.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use predom_report::{Report, Scales};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::browser::{Browser, Make};
use super::page::{Spot, probing, take_file};
use super::subject::Subject;

const FIREFOX: Make = Make {
    name: "Firefox",
    programs: &["firefox", "firefox-esr"],
    arguments: |profile| {
        let flags =
            ["--headless", "--no-remote", "--remote-debugging-port=0", "--profile"].map(str::to_owned);
        [&flags[..], &[profile.display().to_string()]].concat()
    },
    address: |profile| {
        let server: Value =
            serde_json::from_slice(&fs::read(profile.join("WebDriverBiDiServer.json")).ok()?).ok()?;
        Some((server["ws_port"].as_u64()?.try_into().ok()?, "/session".to_owned()))
    },
    farewell: "browser.close",
};

/// A tab, driven by WebDriver BiDi.
struct Tab {
    browser: Browser,
    context: Value,
}

impl Tab {
    /// It saves its downloads in `folder`.
    fn start(program: Option<&Path>, folder: &Path) -> Result<Tab> {
        let preferences = [
            ("browser.download.folderList", json!(2)),
            ("browser.download.dir", json!(folder)),
            ("dom.events.testing.asyncClipboard", json!(true)),
        ];
        let lines = preferences.map(|(name, value)| format!("user_pref({name:?}, {value});\n"));
        let mut browser = Browser::start(&FIREFOX, program, &[("user.js", &lines.concat())])?;
        browser.call("session.new", json!({"capabilities": {}}))?;
        browser.call("session.subscribe", json!({"events": ["log.entryAdded"]}))?;
        let context = browser.call("browsingContext.getTree", json!({}))?["contexts"][0]["context"].take();
        Ok(Tab { browser, context })
    }

    fn ask<T: DeserializeOwned>(&mut self, expression: &str) -> Result<T> {
        let script = format!("{}.then((value) => JSON.stringify(value ?? null))", probing(expression));
        let call = json!({"expression": script, "target": {"context": self.context}, "awaitPromise": true});
        let answer = self.browser.call("script.evaluate", call)?;
        let text =
            answer["result"]["value"].as_str().with_context(|| format!("{expression} gave {answer}"))?;
        Ok(serde_json::from_str(text)?)
    }

    fn click_on(&mut self, selector: &str) -> Result<()> {
        let [x, y] = self.ask::<Spot>(&format!("spotIn({selector:?}, 0.5, 0.5)"))?.map(|at| at as u32);
        let steps = json!([
            {"type": "pointerMove", "x": x, "y": y},
            {"type": "pointerDown", "button": 0},
            {"type": "pointerUp", "button": 0},
        ]);
        let mouse = json!([{"type": "pointer", "id": "mouse", "actions": steps}]);
        self.browser.call("input.performActions", json!({"context": self.context, "actions": mouse}))?;
        self.ask("settle()")
    }
}

pub fn check(program: Option<&Path>) -> Result<()> {
    let (subject, folder) = (Subject::lesmis(), TempDir::with_prefix("predom-reports-")?);
    let (scales, path) = (Scales::new(&subject.graph), folder.path().join("report.html"));
    let best = scales.best().clustering();
    Report::new(&subject.hierarchy, &subject.index)?.save(&path)?;
    let mut tab = Tab::start(program, folder.path())?;
    let visit =
        json!({"context": tab.context, "url": format!("file://{}", path.display()), "wait": "complete"});
    tab.browser.call("browsingContext.navigate", visit)?;
    tab.ask::<()>("settle()")?;
    ensure!(
        tab.ask::<Vec<u32>>("[...state.clustering.labels]")? == best.labels(),
        "it opens on other clusters"
    );
    let colors: usize = tab.ask("new Set(dotColors().map(String)).size")?;
    ensure!(colors >= best.cluster_count(), "the network has only {colors} colours");
    ensure!(
        tab.ask::<String>("texts('#verdict')[0]")?.contains(scales.verdict().meaning()),
        "it has no verdict"
    );

    tab.click_on("#cluster-0")?;
    tab.ask::<()>("void find('#copy-members').scrollIntoView()")?;
    tab.click_on("#copy-members")?;
    let members = best.cluster(0).context("there is no cluster")?.members();
    let mut names = Vec::from_iter(members.iter().map(|&member| subject.graph.name(member)));
    names.sort_unstable();
    let copied: Vec<String> = tab.ask("(await navigator.clipboard.readText()).trim().split('\\n').sort()")?;
    ensure!(copied == names, "Copy gave {copied:?}");

    tab.click_on("#save-members")?;
    let file = take_file(&folder.path().join(format!("level-{}-0-members.csv", scales.best_index())))?;
    let mut saved =
        Vec::from_iter(str::from_utf8(&file)?.lines().skip(1).filter_map(|row| row.split(',').next()));
    saved.sort_unstable();
    ensure!(saved == names, "the download has {saved:?}");
    ensure!(tab.browser.events.is_empty(), "the page logged {:?}", tab.browser.events);
    Ok(())
}
