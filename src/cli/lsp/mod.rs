//! `mtoc lsp`: the language server on standard input and output.
//!
//! `crate::lsp` gives the answers, in bytes. Here are the protocol's life cycle, the client's
//! documents, and its way of counting columns.

mod editor;
mod encoding;
mod inbox;
mod offer;
mod request;
mod text;
mod translate;
mod wire;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use serde_json::{Value, json};

use crate::lsp::{Uri, capabilities};
use editor::Editor;
use encoding::Encoding;
use inbox::Inbox;
use request::Call;

// The protocol's numbers for errors.
const PARSE_ERROR: i32 = -32700;
const INVALID_REQUEST: i32 = -32600;
const INTERNAL_ERROR: i32 = -32603;
const NOT_INITIALIZED: i32 = -32002;
const CANCELLED: i32 = -32800;

/// Diagnostics wait for this pause in the typing.
const PAUSE: Duration = Duration::from_millis(150);
const POLL: Duration = Duration::from_millis(2);
/// An idle server looks this often whether its client is still there.
const IDLE: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

struct Connection {
    inbox: RefCell<Inbox>,
    editor: Editor,
    stage: Stage,
    can_watch: bool,
    /// The documents whose diagnostics are to be worked out.
    due: BTreeSet<String>,
    /// How long to wait for a message before that is done.
    patience: Duration,
    /// What was last published for each.
    published: HashMap<String, Value>,
}

/// The exit status is 0 only if the client has asked for the end.
pub fn run() -> ExitCode {
    let mut connection = Connection {
        inbox: Inbox::new(wire::listen()).into(),
        editor: Editor::default(),
        stage: Stage::Starting,
        can_watch: false,
        due: BTreeSet::new(),
        patience: IDLE,
        published: HashMap::new(),
    };
    loop {
        match connection.inbox.get_mut().next(connection.patience) {
            Some(Ok(message)) if message["method"] == "exit" => break,
            Some(Ok(message)) => connection.receive(&message),
            Some(Err(why)) => reply(&Value::Null, error(PARSE_ERROR, &why)),
            None if connection.inbox.get_mut().is_closed() => break,
            None => _ = surviving(|| connection.publish()),
        }
    }
    ExitCode::from(u8::from(connection.stage != Stage::ShutDown))
}

impl Connection {
    fn receive(&mut self, message: &Value) {
        match (message["method"].as_str(), message.get("id")) {
            (Some(method), Some(id)) => {
                let response = surviving(|| self.respond(id, method, &message["params"]));
                reply(id, response.unwrap_or_else(|| error(INTERNAL_ERROR, "internal error")));
            }
            (Some(method), None) if self.stage == Stage::Serving => {
                surviving(|| self.take_note(method, &message["params"]));
            }
            (Some(_), None) => {}
            // The answer to a request of ours.
            (None, _) if message.get("result").or(message.get("error")).is_some() => {}
            (None, _) => reply(&message["id"], error(INVALID_REQUEST, "the message has no method")),
        }
    }

    fn respond(&mut self, id: &Value, method: &str, params: &Value) -> Value {
        match (self.stage, method) {
            (Stage::Starting, "initialize") => return json!({ "result": self.initialize(params) }),
            (Stage::Starting, _) => {
                return error(NOT_INITIALIZED, "the first request must be initialize");
            }
            (Stage::ShutDown, _) => return error(INVALID_REQUEST, "the server is shut down"),
            (_, "initialize") => {
                return error(INVALID_REQUEST, "the server is initialized already");
            }
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                self.due.clear();
                return json!({ "result": null });
            }
            _ => {}
        }
        let is_cancelled = || self.inbox.borrow().is_cancelled(id);
        let call = Call { editor: &self.editor, inbox: &self.inbox, id };
        let response = (!is_cancelled()).then(|| call.respond(method, params.clone()));
        response.filter(|_| !is_cancelled()).unwrap_or_else(|| error(CANCELLED, "cancelled"))
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let client = &params["capabilities"];
        self.stage = Stage::Serving;
        self.inbox.get_mut().watch(params["processId"].as_u64());
        self.can_watch =
            client["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true;
        self.editor.encoding = Encoding::choose(&client["general"]["positionEncodings"]);
        self.editor.folders = match &params["workspaceFolders"] {
            Value::Null => folders(&json!([{ "uri": params["rootUri"] }])),
            given => folders(given),
        };
        let mut capabilities = capabilities();
        capabilities["positionEncoding"] = self.editor.encoding.name().into();
        capabilities["textDocumentSync"] =
            json!({ "openClose": true, "change": 2, "willSaveWaitUntil": true, "save": {} });
        capabilities["workspace"]["workspaceFolders"] =
            json!({ "supported": true, "changeNotifications": true });
        capabilities.as_object_mut().map(|all| all.remove("executeCommandProvider"));
        json!({ "capabilities": capabilities, "serverInfo": { "name": "mtoc", "version": env!("CARGO_PKG_VERSION") } })
    }

    /// A notification that is not understood has nobody to be told so.
    fn take_note(&mut self, method: &str, params: &Value) -> Option<()> {
        let document = &params["textDocument"];
        match method {
            "initialized" if self.can_watch => {
                let watchers = json!({ "watchers": [{ "globPattern": "**/*" }, { "globPattern": "**/.mtoc.toml" }] });
                let files = json!({ "id": "files", "method": "workspace/didChangeWatchedFiles", "registerOptions": watchers });
                let params = json!({ "registrations": [files] });
                wire::send(
                    json!({ "id": "watch", "method": "client/registerCapability", "params": params }),
                );
            }
            "textDocument/didOpen" => self.editor.did_open(document)?,
            "textDocument/didChange" => {
                self.editor.did_change(document, &params["contentChanges"])?
            }
            "textDocument/didClose" => {
                let uri = document["uri"].as_str()?;
                self.editor.open.remove(uri)?;
                self.published.remove(uri);
                publish(uri, &Value::Null, &json!([]));
            }
            "workspace/didChangeWorkspaceFolders" => {
                let removed = folders(&params["event"]["removed"]);
                self.editor.folders.retain(|folder| !removed.contains(folder));
                self.editor.folders.extend(folders(&params["event"]["added"]));
                self.editor.look_again();
            }
            "workspace/didChangeWatchedFiles" | "textDocument/didSave" => self.editor.look_again(),
            _ => return None,
        }
        // What one document has, another may link to.
        self.due = self.editor.open.keys().cloned().collect();
        self.patience = if method == "textDocument/didChange" { PAUSE } else { Duration::ZERO };
        Some(())
    }

    /// A document whose links need no index gets its diagnostics at once, and again with the index.
    fn publish(&mut self) {
        self.patience = IDLE;
        let call = Call { editor: &self.editor, inbox: &self.inbox, id: &Value::Null };
        for uri in std::mem::take(&mut self.due) {
            let Some(open) = self.editor.open.get(&uri) else { continue };
            let is_new = !self.published.contains_key(&uri);
            let early = is_new.then(|| call.diagnostics(&uri, open, false)).flatten();
            let is_indexed = early.is_none() && self.editor.session.scan(&open.home.scope).is_idle;
            let diagnostics = if is_indexed { call.diagnostics(&uri, open, true) } else { early };
            match diagnostics.map(|it| json!([open.version, it])) {
                Some(new) if self.published.get(&uri) != Some(&new) => {
                    publish(&uri, &new[0], &new[1]);
                    self.published.insert(uri.clone(), new);
                }
                Some(_) => {}
                None => _ = self.published.entry(uri.clone()).or_default(),
            }
            if !is_indexed {
                self.due.insert(uri);
                self.patience = POLL;
            }
        }
    }
}

fn folders(list: &Value) -> Vec<PathBuf> {
    let uris = list.as_array().into_iter().flatten().filter_map(|folder| folder["uri"].as_str());
    uris.filter_map(|uri| Uri(uri.into()).path()).collect()
}

fn publish(uri: &str, version: &Value, diagnostics: &Value) {
    let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
    if version.is_number() {
        params["version"] = version.clone();
    }
    wire::send(json!({ "method": "textDocument/publishDiagnostics", "params": params }));
}

fn reply(id: &Value, mut response: Value) {
    response["id"] = id.clone();
    wire::send(response);
}

fn error(code: i32, message: &str) -> Value {
    json!({ "error": { "code": code, "message": message } })
}

/// A panic is the failure of one message alone.
fn surviving<T>(work: impl FnOnce() -> T) -> Option<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).ok()
}
