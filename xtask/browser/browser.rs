//! A headless browser of our own, and the connection to it. Chromium and Firefox take calls of one form.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};
use tempfile::TempDir;
use tungstenite::{Message, WebSocket};
use wait_timeout::ChildExt;

/// How to run one kind of browser.
pub struct Make {
    pub name: &'static str,
    /// What it may be called on the `PATH`.
    pub programs: &'static [&'static str],
    /// Its command line, for a profile's folder.
    pub arguments: fn(&Path) -> Vec<String>,
    /// The port and the path at which it listens, once it has written them to its profile.
    pub address: fn(&Path) -> Option<(u16, String)>,
    /// The method that closes it.
    pub farewell: &'static str,
}

const CHROMIUM: Make = Make {
    name: "Chromium",
    programs: &["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
    arguments: |profile| {
        let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
            --disable-component-update --disable-sync --remote-debugging-port=0";
        let flags = flags.split(' ');
        // Chromium refuses to start its sandbox as root.
        #[cfg(unix)]
        let flags = flags.chain(nix::unistd::geteuid().is_root().then_some("--no-sandbox"));
        flags.map(str::to_owned).chain([format!("--user-data-dir={}", profile.display())]).collect()
    },
    address: |profile| {
        let text = fs::read_to_string(profile.join("DevToolsActivePort")).ok()?;
        let (port, path) = text.trim().split_once('\n')?;
        Some((port.parse().ok()?, path.to_owned()))
    },
    farewell: "Browser.close",
};

/// Only a hang takes this long, however busy the machine is.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Browser {
    socket: WebSocket<TcpStream>,
    session: Option<String>,
    calls: u64,
    /// What the tab has reported unasked.
    pub events: Vec<Value>,
    farewell: &'static str,
    process: Process,
}

struct Process {
    child: Child,
    profile: TempDir,
}

impl Browser {
    /// Starts `program`, or else one that `make` names, on a new profile with these `files` and their texts.
    pub fn start(make: &Make, program: Option<&Path>, files: &[(&str, &str)]) -> Result<Browser> {
        let mut process = Process::start(make, program, files)?;
        let (port, path) = process.address(make)?;
        let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port))?;
        stream.set_read_timeout(Some(PATIENCE))?;
        stream.set_nodelay(true)?;
        let (socket, _) = tungstenite::client(format!("ws://127.0.0.1:{port}{path}"), stream)?;
        Ok(Browser { socket, session: None, calls: 0, events: Vec::new(), farewell: make.farewell, process })
    }

    /// Starts Chromium, and turns all further calls to a new tab.
    pub fn chromium(program: Option<&Path>) -> Result<Browser> {
        let mut chromium = Browser::start(&CHROMIUM, program, &[])?;
        let tab = chromium.call("Target.createTarget", json!({"url": "about:blank"}))?;
        let attached =
            chromium.call("Target.attachToTarget", json!({"targetId": tab["targetId"], "flatten": true}))?;
        chromium.session =
            Some(attached["sessionId"].as_str().context("no session with the tab")?.to_owned());
        Ok(chromium)
    }

    /// Calls a method of the browser's protocol, and waits for its result.
    pub fn call(&mut self, method: &str, parameters: Value) -> Result<Value> {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            request["sessionId"] = json!(session);
        }
        self.socket.send(Message::text(request.to_string()))?;
        loop {
            let mut message = self.receive().with_context(|| format!("no answer to {method}"))?;
            if message["id"] == self.calls {
                ensure!(message["error"].is_null(), "{method}: {message}");
                return Ok(message["result"].take());
            }
            self.events.push(message);
        }
    }

    /// Waits until the tab has reported `event`, and forgets that it has.
    pub fn wait_for(&mut self, event: &str) -> Result<()> {
        while !self.events.iter().any(|message| message["method"] == event) {
            let message = self.receive().with_context(|| format!("no {event}"))?;
            self.events.push(message);
        }
        self.events.retain(|message| message["method"] != event);
        Ok(())
    }

    fn receive(&mut self) -> Result<Value> {
        Ok(serde_json::from_slice(&self.socket.read()?.into_data())?)
    }
}

impl Drop for Browser {
    /// Asked to close, the browser ends its other processes, which write to the profile.
    fn drop(&mut self) {
        self.session = None;
        let _ = self.call(self.farewell, json!({}));
        let _ = self.process.child.wait_timeout(Duration::from_secs(10));
    }
}

impl Process {
    fn start(make: &Make, program: Option<&Path>, files: &[(&str, &str)]) -> Result<Process> {
        let profile = TempDir::with_prefix("predom-browser-")?;
        files.iter().try_for_each(|(name, text)| fs::write(profile.path().join(name), text))?;
        let programs = program.map_or(make.programs.iter().map(Path::new).collect(), |program| vec![program]);
        for program in &programs {
            let mut command = Command::new(program);
            command.args((make.arguments)(profile.path()));
            command
                .stdin(Stdio::null())
                .stdout(Stdio::null())
                .stderr(File::create(profile.path().join("log"))?);
            match command.arg("about:blank").spawn() {
                Ok(child) => return Ok(Process { child, profile }),
                Err(error) if error.kind() == ErrorKind::NotFound => {}
                Err(error) => {
                    return Err(error).with_context(|| format!("cannot start {}", program.display()));
                }
            }
        }
        bail!(
            "found none of {programs:?}; install {}, or set {} to its path",
            make.name,
            make.name.to_uppercase()
        )
    }

    fn address(&mut self, make: &Make) -> Result<(u16, String)> {
        let began = Instant::now();
        while self.child.try_wait()?.is_none() && began.elapsed() < PATIENCE {
            if let Some(address) = (make.address)(self.profile.path()) {
                return Ok(address);
            }
            sleep(Duration::from_millis(50));
        }
        bail!("{} did not start:\n{}", make.name, fs::read_to_string(self.profile.path().join("log"))?)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
