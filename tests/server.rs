//! `mtoc lsp`, spoken to as an editor would.
#![cfg(all(feature = "cli", unix))]

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// In all messages, `ROOT` stands for the URI of the folder.
struct Editor {
    folder: TempDir,
    server: Child,
    output: BufReader<ChildStdout>,
}

impl Editor {
    /// Opens the first of `files`.
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::Builder::new().prefix("mtoc").tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        let mut command = Command::new(env!("CARGO_BIN_EXE_mtoc"));
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut editor =
            Self { folder, output: BufReader::new(server.stdout.take().unwrap()), server };
        assert_eq!(editor.ask("shutdown", json!({}))["code"], -32002);
        let started = editor.ask("initialize", json!({ "rootUri": "ROOT", "capabilities": {} }));
        assert_eq!(started["capabilities"]["positionEncoding"], "utf-16");
        let document =
            json!({ "uri": format!("ROOT/{}", files[0].0), "version": 1, "text": files[0].1 });
        editor.tell("textDocument/didOpen", json!({ "textDocument": document }));
        editor
    }

    fn root(&self) -> String {
        format!("file://{}", self.folder.path().display())
    }

    fn send(&mut self, bodies: &[String]) {
        let bodies = bodies.iter().map(|body| body.replace("ROOT", &self.root()));
        let text: String =
            bodies.map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len())).collect();
        self.server.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let mut header = String::new();
            (0..2).for_each(|_| _ = self.output.read_line(&mut header).unwrap());
            let mut body = vec![0; header.trim()["Content-Length: ".len()..].parse().unwrap()];
            self.output.read_exact(&mut body).unwrap();
            let message = serde_json::from_str(
                &String::from_utf8(body).unwrap().replace(&self.root(), "ROOT"),
            )
            .unwrap();
            if is_wanted(&message) {
                return message;
            }
        }
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.send(&[json!({ "method": method, "params": params }).to_string()]);
    }

    /// The result, or else the error.
    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(&[json!({ "id": 1, "method": method, "params": params }).to_string()]);
        let response = self.receive(|message| message["id"] == 1);
        response.get("result").unwrap_or(&response["error"]).clone()
    }

    /// Asks about a place in `a.md`, with all that any request needs besides.
    fn ask_at(&mut self, method: &str, line: usize, character: usize) -> Value {
        let position = json!({ "line": line, "character": character });
        let params = json!({
            "textDocument": { "uri": "ROOT/a.md" },
            "position": position,
            "positions": [position],
            "range": { "start": position, "end": position },
            "context": { "includeDeclaration": true },
            "newName": "new",
        });
        self.ask(&format!("textDocument/{method}"), params)
    }

    fn diagnostics(&mut self, count: usize) -> Value {
        let has_count = |it: &Value| {
            it["params"]["diagnostics"].as_array().is_some_and(|all| all.len() == count)
        };
        self.receive(has_count)["params"]["diagnostics"].take()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn range(line: usize, start: usize, end: usize) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

#[test]
fn diagnostics_follow_typing_files_and_settings() {
    let mut editor = Editor::with(&[("a.md", "😀 [x](b.md) [y](c.md)\n")]);
    assert_eq!(editor.diagnostics(2)[0]["range"], range(0, 7, 11));
    let change = json!({ "range": range(0, 7, 8), "text": "a" });
    let document = json!({ "uri": "ROOT/a.md", "version": 2 });
    editor.tell(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": [change] }),
    );
    assert_eq!(editor.diagnostics(1)[0]["message"], "no such file: c.md");
    for (name, text, count) in [("c.md", "", 0), (".mtoc.toml", "=", 1), (".mtoc.toml", "", 0)] {
        fs::write(editor.folder.path().join(name), text).unwrap();
        editor.tell("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
        editor.diagnostics(count);
    }
}

#[test]
fn an_id_is_renamed_and_found_in_files_that_are_not_open() {
    let mut editor = Editor::with(&[
        ("a.md", "é <a id=\"old\"></a>\n"),
        ("b.md", "\u{feff}绿😀 [x](a.md#old)\r\n"),
    ]);
    assert_eq!(
        editor.ask_at("rename", 0, 10)["changes"],
        json!({
            "ROOT/a.md": [{ "range": range(0, 9, 12), "newText": "new" }],
            "ROOT/b.md": [{ "range": range(0, 13, 16), "newText": "new" }],
        })
    );
}

#[test]
fn references_start_with_the_declaration() {
    let mut editor =
        Editor::with(&[("a.md", "# A\nx[^1]\n\n[^1]: y\n"), ("b.md", "é[x](a.md#a)\n")]);
    assert_eq!(
        editor.ask_at("references", 0, 2),
        json!([{ "uri": "ROOT/a.md", "range": range(0, 0, 0) }, { "uri": "ROOT/b.md", "range": range(0, 5, 11) }])
    );
    assert_eq!(editor.ask_at("references", 1, 3)[1]["range"], range(3, 2, 3));
    assert_eq!(editor.ask_at("rename", 1, 3)["changes"]["ROOT/a.md"][1]["range"], range(3, 2, 3));
}

#[test]
fn a_save_and_a_code_action_refresh_the_toc_with_the_documents_line_ends() {
    let text = "<!-- mtoc-start -->\r\n<!-- mtoc-end -->\r\n# A\r\n[b](https://a.test)";
    let mut editor = Editor::with(&[("a.md", text), (".mtoc.toml", "markers = '+'")]);
    let edits = json!([{ "range": range(1, 0, 0), "newText": "\r\n+ [A](#a)\r\n\r\n" }]);
    assert_eq!(editor.ask_at("willSaveWaitUntil", 0, 0), edits);
    let actions = editor.ask_at("codeAction", 3, 1);
    assert_eq!(actions[1]["edit"]["changes"]["ROOT/a.md"], edits);
    let definition = actions[0]["edit"]["changes"]["ROOT/a.md"][1].clone();
    assert_eq!(definition["range"], range(3, 19, 19));
    assert_eq!(definition["newText"], "\r\n\r\n## Links\r\n\r\n[0]: https://a.test");
}

#[test]
fn a_document_has_folds_selections_and_links() {
    let mut editor = Editor::with(&[("a.md", "# A\n- *[x](#b)*\n  <file:///y>\n\n# B\n")]);
    let folds = json!([{ "startLine": 0, "endLine": 2 }, { "startLine": 1, "endLine": 2 }]);
    assert_eq!(editor.ask_at("foldingRange", 0, 0), folds);
    let selection = &editor.ask_at("selectionRange", 1, 4)[0];
    assert_eq!(
        [&selection["range"], &selection["parent"]["range"]],
        [&range(1, 4, 5), &range(1, 3, 10)]
    );
    assert_eq!(
        editor.ask_at("documentLink", 0, 0),
        json!([{ "range": range(1, 7, 9), "target": "ROOT/a.md#L5" }])
    );
}

#[test]
fn workspace_folders_come_and_go() {
    let mut editor = Editor::with(&[("a.md", "# A\n")]);
    let other = tempfile::Builder::new().prefix("mtoc").tempdir().unwrap();
    fs::write(other.path().join("b.md"), "# B\n").unwrap();
    for (change, count) in [("added", 2), ("removed", 1)] {
        let event = json!({ change: [{ "uri": format!("file://{}", other.path().display()) }] });
        editor.tell("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
        assert_eq!(
            editor.ask("workspace/symbol", json!({ "query": "" })).as_array().unwrap().len(),
            count
        );
    }
}

#[test]
fn bad_messages_get_errors_and_the_server_goes_on_until_it_is_told() {
    let mut editor = Editor::with(&[("a.md", "# A\n")]);
    for (body, code) in [("{", -32700), ("[]", -32600), (r#"{"id":2,"method":"x"}"#, -32601)] {
        editor.send(&[body.into()]);
        assert_eq!(editor.receive(|it| it.get("error").is_some())["error"]["code"], code);
    }
    editor.tell("textDocument/didChange", json!({ "textDocument": 1 }));
    assert_eq!(editor.ask("textDocument/hover", json!(null))["code"], -32602);
    assert_eq!(editor.ask_at("documentSymbol", 99, 99)[0]["name"], "A");
    assert_eq!(editor.ask("shutdown", json!(null)), Value::Null);
    editor.tell("exit", json!(null));
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
}

#[test]
fn a_request_that_waits_is_cancelled() {
    // The first request keeps the server busy while the other two messages are read.
    let mut editor = Editor::with(&[("a.md", &"# A\n".repeat(5000))]);
    let request = |id| {
        json!({ "id": id, "method": "workspace/symbol", "params": { "query": "" } }).to_string()
    };
    editor.send(&[
        request(1),
        request(2),
        json!({ "method": "$/cancelRequest", "params": { "id": 2 } }).to_string(),
    ]);
    assert_eq!(editor.receive(|message| message["id"] == 2)["error"]["code"], -32800);
}

#[test]
fn it_ends_with_its_input() {
    let mut editor = Editor::with(&[("a.md", "")]);
    drop(editor.server.stdin.take());
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}
