//! A report in the browser: real key presses, mouse moves and touches in, what the page shows out.

use std::fmt::Debug;
use std::fs;
use std::path::Path;
use std::thread::sleep;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use predom_query::{Clustering, VertexId};
use predom_report::Report;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::browser::Browser;
use super::subject::Subject;

/// A place in the window, in pixels.
pub type Spot = [f64; 2];

/// Each vertex's cluster, as its source and its cut.
pub type Assignment = Vec<(usize, String)>;

/// The width of a phone, whose scroll bars take no room.
pub const PHONE: u32 = 400;

pub struct Page {
    chromium: Browser,
    folder: TempDir,
    opened: usize,
}

impl Page {
    pub fn new(mut chromium: Browser) -> Result<Page> {
        for domain in ["Page", "Runtime", "Log", "Network"] {
            chromium.call(&format!("{domain}.enable"), json!({}))?;
        }
        chromium.call("Emulation.setFocusEmulationEnabled", json!({"enabled": true}))?;
        let folder = TempDir::with_prefix("predom-reports-")?;
        let downloads = json!({"behavior": "allow", "downloadPath": folder.path()});
        chromium.call("Browser.setDownloadBehavior", downloads)?;
        chromium.call("Browser.grantPermissions", json!({"permissions": ["clipboardReadWrite"]}))?;
        Ok(Page { chromium, folder, opened: 0 })
    }

    pub fn resize(&mut self, width: u32, height: u32) -> Result<()> {
        let window =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width == PHONE});
        self.chromium.call("Emulation.setDeviceMetricsOverride", window).map(drop)
    }

    /// Makes the window that of a phone with its touch screen, or else that of a desktop.
    pub fn be_phone(&mut self, is_phone: bool) -> Result<()> {
        let touch = json!({"enabled": is_phone, "maxTouchPoints": 2});
        self.chromium.call("Emulation.setTouchEmulationEnabled", touch)?;
        if is_phone { self.resize(PHONE, 740) } else { self.resize(1280, 860) }
    }

    /// Styles the page for `media`, such as `print`, or else for the screen.
    pub fn emulate(&mut self, media: &str) -> Result<()> {
        self.chromium.call("Emulation.setEmulatedMedia", json!({"media": media})).map(drop)
    }

    /// Loads the page again, once its address holds the view.
    pub fn reload(&mut self) -> Result<()> {
        self.ask::<()>("until(() => location.hash.slice(1) === address.spelled())")?;
        self.chromium.call("Page.reload", json!({}))?;
        self.chromium.wait_for("Page.loadEventFired")?;
        self.settle()?;
        self.settle()
    }

    /// The file of this `name` that a click on `selector` saves.
    pub fn download(&mut self, selector: &str, name: &str) -> Result<Vec<u8>> {
        self.click_on(selector)?;
        take_file(&self.folder.path().join(name))
    }

    /// Writes the report on the subject's hierarchy, and opens it.
    pub fn open(&mut self, subject: &Subject) -> Result<()> {
        self.open_with(subject, |report| Ok(report.on_hierarchy()))
    }

    /// Writes the subject's report with these options, and opens it.
    pub fn open_with<'a>(
        &mut self,
        subject: &'a Subject,
        options: impl FnOnce(Report<'a>) -> Result<Report<'a>>,
    ) -> Result<()> {
        self.opened += 1;
        let path = self.folder.path().join(format!("report-{}.html", self.opened));
        options(Report::new(&subject.hierarchy, &subject.index)?.title(&subject.title))?.save(&path)?;
        self.chromium.events.retain(|event| event["method"] != "Page.loadEventFired");
        self.chromium.call("Page.navigate", json!({"url": format!("file://{}", path.display())}))?;
        self.chromium.wait_for("Page.loadEventFired")?;
        self.settle()
    }

    /// The value of a JavaScript expression, which may use the names of `probes.js`.
    pub fn ask<T: DeserializeOwned>(&mut self, expression: &str) -> Result<T> {
        let call = json!({"expression": probing(expression), "awaitPromise": true, "returnByValue": true});
        let mut answer = self.chromium.call("Runtime.evaluate", call)?;
        if let Some(details) = answer.get("exceptionDetails") {
            bail!("{expression} threw {}", details["exception"]["description"]);
        }
        serde_json::from_value(answer["result"]["value"].take())
            .with_context(|| format!("the value of {expression}"))
    }

    /// Waits until the page has drawn what it has to.
    pub fn settle(&mut self) -> Result<()> {
        self.ask("settle()")
    }

    /// Presses keys by their names, such as `ArrowLeft`, `Shift+Tab` or `/`.
    pub fn press(&mut self, keys: &[&str]) -> Result<()> {
        for &key in keys {
            let (key, modifiers) = key.strip_prefix("Shift+").map_or((key, 0), |key| (key, 8));
            let named = ["End", "Home", "ArrowLeft", "ArrowUp", "ArrowRight", "ArrowDown"];
            let (code, text) = match (key, named.iter().position(|&name| name == key)) {
                (_, Some(at)) => (35 + at, ""),
                ("Tab", _) => (9, ""),
                ("Enter", _) => (13, "\r"),
                ("Escape", _) => (27, ""),
                _ => (0, key),
            };
            for (kind, text) in [("keyDown", text), ("keyUp", "")] {
                let event = json!({"type": kind, "key": key, "text": text, "windowsVirtualKeyCode": code, "modifiers": modifiers});
                self.chromium.call("Input.dispatchKeyEvent", event)?;
            }
        }
        self.settle()
    }

    /// Goes to the search box by its key, and types.
    pub fn search(&mut self, text: &str) -> Result<()> {
        self.ask::<()>("document.activeElement.blur()")?;
        self.press(&["/"])?;
        self.chromium.call("Input.insertText", json!({"text": text}))?;
        self.settle()
    }

    pub fn focus(&mut self, selector: &str) -> Result<()> {
        self.ask(&format!("find({selector:?}).focus()"))
    }

    fn mouse(&mut self, steps: &[(&str, Spot, bool)]) -> Result<()> {
        for &(kind, [x, y], is_down) in steps {
            let button = if kind == "mouseMoved" && !is_down { "none" } else { "left" };
            let event = json!({"type": kind, "x": x, "y": y, "button": button, "buttons": u8::from(is_down), "clickCount": 1});
            self.chromium.call("Input.dispatchMouseEvent", event)?;
        }
        self.settle()
    }

    pub fn hover(&mut self, spot: Spot) -> Result<()> {
        self.mouse(&[("mouseMoved", spot, false)])
    }

    pub fn click(&mut self, spot: Spot) -> Result<()> {
        self.mouse(&[("mousePressed", spot, true), ("mouseReleased", spot, false)])
    }

    /// Clicks within an element, at these shares of its width and height.
    pub fn click_in(&mut self, selector: &str, across: f64, down: f64) -> Result<()> {
        self.ask::<()>(&format!("find({selector:?}).scrollIntoViewIfNeeded()"))?;
        let spot = self.ask(&format!("spotIn({selector:?}, {across}, {down})"))?;
        self.click(spot)
    }

    pub fn click_on(&mut self, selector: &str) -> Result<()> {
        self.click_in(selector, 0.5, 0.5)
    }

    pub fn drag(&mut self, from: Spot, to: Spot) -> Result<()> {
        self.mouse(&[("mousePressed", from, true), ("mouseMoved", to, true), ("mouseReleased", to, false)])
    }

    /// Puts a finger on each spot of `from`, moves it to its spot of `to`, lets it rest, and lifts it.
    pub fn touch(&mut self, from: &[Spot], to: &[Spot]) -> Result<()> {
        let moves = [0.25, 0.5, 0.75, 1.0].map(|share| ("touchMove", share));
        let moves = if from == to { &[] } else { &moves[..] };
        for &(kind, share) in [("touchStart", 0.0)].iter().chain(moves) {
            let point = |(id, (from, to)): (usize, (&Spot, &Spot))| json!({"id": id, "x": from[0] + share * (to[0] - from[0]), "y": from[1] + share * (to[1] - from[1])});
            let points = Vec::from_iter(from.iter().zip(to).enumerate().map(point));
            self.chromium.call("Input.dispatchTouchEvent", json!({"type": kind, "touchPoints": points}))?;
        }
        // A finger that is lifted on the move would fling the page.
        sleep(Duration::from_millis(if moves.is_empty() { 0 } else { 150 }));
        self.chromium.call("Input.dispatchTouchEvent", json!({"type": "touchEnd", "touchPoints": []}))?;
        self.settle()?;
        self.settle()
    }

    /// Turns the wheel so as to zoom in.
    pub fn scroll(&mut self, [x, y]: Spot) -> Result<()> {
        let event = json!({"type": "mouseWheel", "x": x, "y": y, "deltaX": 0, "deltaY": -400});
        self.chromium.call("Input.dispatchMouseEvent", event)?;
        self.settle()
    }

    /// Where a vertex is drawn in the network.
    pub fn spot_of(&mut self, vertex: VertexId) -> Result<Spot> {
        self.ask(&format!("spotOf({})", vertex.index()))
    }

    /// Fails unless `expression` has the `expected` value.
    pub fn expect(&mut self, expression: &str, expected: impl serde::Serialize + Debug) -> Result<()> {
        let found: Value = self.ask(expression)?;
        ensure!(found == json!(expected), "{expression} is {found}, and should be {expected:?}");
        Ok(())
    }

    /// Fails unless the reader can see `text` in the element.
    pub fn expect_text(&mut self, selector: &str, text: &str) -> Result<()> {
        let found: String = self.ask(&format!("texts({selector:?}).join('\\n')"))?;
        ensure!(found.contains(text), "{selector} says {found:?}, without {text:?}");
        Ok(())
    }

    /// Fails unless the network shows these clusters, with these sources and cuts.
    pub fn expect_clustering(&mut self, expected: &Clustering) -> Result<()> {
        compare(&self.ask("assignment(state.clustering)")?, expected)?;
        self.expect_counts(expected)
    }

    /// Fails unless the heading counts the clusters, the unclustered vertices and any isolated ones.
    pub fn expect_counts(&mut self, expected: &Clustering) -> Result<()> {
        let (groups, unclustered) = (expected.group_count(), expected.unclustered_count());
        let isolated = expected.cluster_count() - groups - unclustered;
        self.expect("numbers('#showing > span')", &[groups, unclustered, isolated][..2 + isolated.min(1)])
    }

    /// Fails if, since the last call, the page logged or threw anything, or asked for another file.
    pub fn ensure_no_complaints(&mut self) -> Result<()> {
        let own = format!("file://{}", self.folder.path().display());
        for event in std::mem::take(&mut self.chromium.events) {
            let details = &event["params"];
            let is_complaint = match event["method"].as_str() {
                Some("Runtime.exceptionThrown" | "Runtime.consoleAPICalled") => true,
                Some("Log.entryAdded") => details["entry"]["level"] != "verbose",
                Some("Network.requestWillBeSent") => {
                    let url = details["request"]["url"].as_str().unwrap_or("");
                    !(url.starts_with("data:")
                        || url.starts_with("blob:")
                        || details["type"] == "Document" && url.starts_with(&own))
                }
                _ => false,
            };
            ensure!(!is_complaint, "{}: {:.600}", event["method"], details.to_string());
        }
        Ok(())
    }

    pub fn screenshot(&mut self) -> Result<Vec<u8>> {
        let answer = self.chromium.call("Page.captureScreenshot", json!({}))?;
        Ok(BASE64_STANDARD.decode(answer["data"].as_str().context("no picture")?)?)
    }
}

/// A script that promises the value of `expression`, which may use the names of `probes.js`.
pub fn probing(expression: &str) -> String {
    format!("(async () => {{ {}\nreturn {expression}; }})()", include_str!("probes.js"))
}

/// The content of a file that the browser is about to save. The file is removed.
pub fn take_file(path: &Path) -> Result<Vec<u8>> {
    for _ in 0..1200 {
        if let Some(content) = fs::read(path).ok().filter(|content| !content.is_empty()) {
            fs::remove_file(path)?;
            return Ok(content);
        }
        sleep(Duration::from_millis(50));
    }
    bail!("the browser did not save {}", path.display())
}

pub fn compare(found: &Assignment, expected: &Clustering) -> Result<()> {
    let graph = expected.graph();
    ensure!(found.len() == graph.vertex_count(), "the page has {} vertices", found.len());
    for (vertex, found) in graph.vertices().zip(found) {
        let cluster = expected.cluster_of(vertex);
        let expected =
            (cluster.source().context("a cluster has no source")?.index(), cluster.cut().to_string());
        ensure!(
            *found == expected,
            "{:?} has source and cut {found:?}, and should have {expected:?}",
            graph.name(vertex)
        );
    }
    Ok(())
}
