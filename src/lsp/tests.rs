//! The server, with a client that is no editor.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use super::uri::Uri;
use super::{Action, Client, Server};
use crate::text::Position;
use crate::workspace::{Error, Frontend, Scope, Session};

/// A client that has nothing open.
struct Disk;

impl Frontend for Disk {
    fn wait(&self, is_done: &dyn Fn() -> bool) -> Result<(), Error> {
        while !is_done() {
            std::thread::yield_now();
        }
        Ok(())
    }

    fn synchronize(&self, _: &Scope) -> Result<(), Error> {
        Ok(())
    }
}

impl Client for Disk {
    fn note_plan(&self, _: &crate::workspace::Plan) -> Result<(), crate::workspace::Error> {
        Ok(())
    }

    fn open(&self, _: &Path) -> Result<(), Error> {
        Ok(())
    }

    fn check_editable(&self, _: &Path) -> Result<(), Error> {
        Ok(())
    }

    fn run(&self, action: Action, _: &Path, _: Position) -> Result<(), Error> {
        Err(Error::Frontend(format!("{action:?}")))
    }
}

/// The response to a request at the start of a line of `a.md`, with the folder's URI left out.
fn respond(method: &str, line: usize) -> Value {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.md"), "[x](b.md#one)\n[y](b.md#two)\n## A\n> # Q\n\n### B\n")
        .unwrap();
    fs::write(folder.path().join("b.md"), "\n# One\n# Other {#two}\n").unwrap();
    let scope = &Scope { folder: folder.path().into(), is_deep: true };
    let params = json!({
        "textDocument": { "uri": Uri::of(&folder.path().join("a.md")) },
        "position": { "line": line, "character": 0 },
        "newName": "New",
    });
    let response = Server { session: &Session::default(), client: &Disk, scope }
        .respond(method, &params.to_string());
    serde_json::from_str(&response.to_string().replace(&Uri::of(folder.path()).0, "")).unwrap()
}

#[test]
fn a_loose_link_has_a_definition_and_a_diagnostic() {
    assert_eq!(respond("textDocument/definition", 1)["result"]["range"]["start"]["line"], 2);
    assert_eq!(
        respond("textDocument/diagnostic", 0)["result"][0]["message"],
        "no anchor #two in b.md: the site does not read an id in braces; did you mean #other-two?"
    );
}

#[test]
fn a_rename_from_a_link_edits_both_files() {
    let changes = &respond("textDocument/rename", 0)["result"]["changes"];
    assert_eq!([&changes["/a.md"][0]["newText"], &changes["/b.md"][0]["newText"]], ["new", "New"]);
}

#[test]
fn symbols_nest_as_sections_do() {
    let symbols = &respond("textDocument/documentSymbol", 0)["result"];
    assert_eq!([&symbols[0]["children"][0]["name"], &symbols[1]], [&json!("B"), &Value::Null]);
}

#[test]
fn a_wrong_request_gets_the_code_of_its_fault() {
    let code = |method, line| respond(method, line)["error"]["code"].clone();
    assert_eq!(code("textDocument/formatting", 0), -32601);
    assert_eq!(code("workspace/executeCommand", 0), -32602);
    assert_eq!(code("textDocument/rename", 4), -32803);
}
