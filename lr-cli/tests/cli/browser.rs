//! Drives headless Chromium with real mouse and key events, over its DevTools protocol on a pipe.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};

use crate::support::Scratch;

/// Chromium wants its pipe on descriptors 3 and 4, and has no sandbox for root. If it hangs,
/// `timeout` closes the pipe, which fails the test.
const LAUNCH: &str = r#"[ "$(id -u)" = 0 ] && set -- --no-sandbox
exec timeout 300 chromium "$@" --headless --disable-gpu --disable-quic --no-first-run \
    --disable-background-networking --disable-component-update --disable-sync \
    --user-data-dir="$PWD/profile" --window-size=1440,900 --remote-debugging-pipe 3<&0 4>&1 >&2"#;

pub struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    calls: u64,
    session: Option<Value>,
    /// All that the page has logged or thrown.
    console: Vec<Value>,
    _profile: Scratch,
}

impl Browser {
    /// Opens a local file, and waits until it has loaded.
    pub fn open(page: &Path) -> Self {
        let profile = Scratch::new();
        let mut launch = profile.command("sh");
        launch
            .args(["-c", LAUNCH])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut process = launch.spawn().unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self {
            process,
            replies,
            calls: 0,
            session: None,
            console: Vec::new(),
            _profile: profile,
        };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attached = browser.call(
            "Target.attachToTarget",
            json!({"targetId": target["targetId"], "flatten": true}),
        );
        browser.session = Some(attached["sessionId"].clone());
        for domain in ["Page", "Runtime", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.send(
            "Page.navigate",
            json!({"url": format!("file://{}", page.display())}),
        );
        browser.wait_for(|message| message["method"] == "Page.frameNavigated");
        browser.wait_for(|message| message["method"] == "Page.loadEventFired");
        browser
    }

    fn send(&mut self, method: &str, params: Value) {
        self.calls += 1;
        let mut message = json!({"id": self.calls, "method": method, "params": params});
        if let Some(session) = &self.session {
            message["sessionId"] = session.clone();
        }
        let pipe = self.process.stdin.as_mut().unwrap();
        pipe.write_all(format!("{message}\0").as_bytes())
            .expect("chromium is running");
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            bytes.pop().expect("chromium is running");
            let message: Value = serde_json::from_slice(&bytes).unwrap();
            if is_wanted(&message) {
                return message;
            }
            let logs = [
                "Runtime.exceptionThrown",
                "Runtime.consoleAPICalled",
                "Log.entryAdded",
            ];
            if logs.iter().any(|&method| message["method"] == method) {
                self.console.push(message);
            }
        }
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.send(method, params);
        let id = self.calls;
        let reply = self.wait_for(|message| message["id"] == id);
        assert!(reply.get("error").is_none(), "{reply}");
        reply["result"].clone()
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let request =
            json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let result = self.call("Runtime.evaluate", request);
        assert!(
            result.get("exceptionDetails").is_none(),
            "{expression}: {result:#}\n{:#?}",
            self.console
        );
        result["result"]["value"].clone()
    }

    /// The text of each element that matches and is displayed.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let all = format!("[...document.querySelectorAll({})]", json!(selector));
        let texts = format!(
            "{all}.filter((it) => it.getBoundingClientRect().height).map((it) => it.textContent)"
        );
        serde_json::from_value(self.evaluate(&texts)).unwrap()
    }

    pub fn text(&mut self, selector: &str) -> String {
        self.texts(selector).join(" ")
    }

    /// Scrolls to the first element that matches, and clicks its middle.
    pub fn click(&mut self, selector: &str) {
        let middle = self.evaluate(&format!(
            "{{ const it = document.querySelector({}); it.scrollIntoView({{block: 'center', inline: 'center'}});
                const box = it.getBoundingClientRect(); [box.x + box.width / 2, box.y + box.height / 2] }}",
            json!(selector)
        ));
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({"type": kind, "x": middle[0], "y": middle[1], "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    pub fn press(&mut self, key: &str) {
        for kind in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key}));
        }
    }

    pub fn type_text(&mut self, text: &str) {
        self.call("Input.insertText", json!({"text": text}));
    }

    pub fn assert_console_is_empty(mut self) {
        self.evaluate("0");
        assert!(self.console.is_empty(), "{:#?}", self.console);
    }
}

impl Drop for Browser {
    /// Chromium ends when its pipe closes.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        let _ = std::io::copy(&mut self.replies, &mut std::io::sink());
        let _ = self.process.wait();
    }
}
