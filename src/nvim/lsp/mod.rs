//! The language server: the protocol's words for what the workspace and the actions do.
//!
//! `lua/mtoc/lsp.lua` is the transport, and makes the buffer of a request the current one. Columns
//! are bytes, since the server answers `utf-8`.

mod change;
mod look;

use std::ops::Range;
use std::path::Path;

use mlua::{Result, Table};

use super::editor::{Editor, refusal};
use super::guard::describe;
use super::workspace::Need;
use crate::options::Value;
use crate::text::Position;
use crate::workspace::{Scope, Workspace};

const SHIM: &str = "mtoc.lsp";

#[derive(Clone, Copy)]
struct Call<'a> {
    editor: Editor<'a>,
    scope: &'a Scope,
    params: &'a Table,
}

/// Adds what the transport calls.
pub fn register(editor: Editor, native: &Table) -> Result<()> {
    let scope = |table: Table| {
        Ok::<_, mlua::Error>(Scope { folder: table.get("folder")?, is_deep: table.get("is_deep")? })
    };
    native.set("scan", editor.function(move |editor, table| editor.scan(&scope(table)?))?)?;
    let answer = move |editor: Editor, (table, method, params): (Table, String, Table)| {
        let result = editor
            .catch(|| Call { editor, scope: &scope(table)?, params: &params }.answer(&method));
        Ok(result.map_or_else(|error| (None, Some(describe(&error))), |value| (Some(value), None)))
    };
    native.set("answer", editor.function(answer)?)
}

/// Starts or joins the server of the current buffer's workspace.
pub fn attach(editor: Editor) -> Result<()> {
    let Scope { folder, is_deep } = editor.workspace_scope()?;
    editor.shim(SHIM, "switch", (folder, is_deep))
}

impl Call<'_> {
    fn answer(self, method: &str) -> Result<Value> {
        match method {
            "textDocument/diagnostic" => self.diagnostics(),
            "textDocument/completion" => self.completion(),
            "completionItem/resolve" => self.preview(),
            "textDocument/definition" => self.definition(),
            "textDocument/references" => self.references(),
            "textDocument/hover" => self.hover(),
            "textDocument/documentSymbol" => self.document_symbols(),
            "workspace/symbol" => self.workspace_symbols(),
            "textDocument/prepareRename" => self.prepare_rename(),
            "textDocument/rename" => self.rename(),
            "workspace/willRenameFiles" => self.will_rename_files(),
            "textDocument/codeAction" => self.code_actions(),
            "workspace/executeCommand" => self.execute_command(),
            _ => Err(refusal(format!("{method} is not supported"))),
        }
    }

    fn ask<T>(self, need: Need, question: impl FnOnce(&Workspace) -> Result<T>) -> Result<T> {
        self.editor.with_workspace(self.scope, need, question)
    }

    /// That of the request or the start of its range, within the buffer as it now is.
    fn position(self) -> Result<Position> {
        let table = self
            .params
            .get::<Table>("position")
            .or_else(|_| self.params.get::<Table>("range")?.get("start"))?;
        let document = self.editor.snapshot()?.document;
        let row = table.get::<usize>("line")?.min(document.row_count() - 1);
        Ok(document.position(document.offset(Position { row, column: table.get("character")? })))
    }

    fn uri(self, path: &Path) -> Result<String> {
        self.editor.shim(SHIM, "uri", path)
    }

    fn location(self, path: &Path, row: usize, columns: Range<usize>) -> Result<Value> {
        Ok(Value::table([
            ("uri", Value::Text(self.uri(path)?)),
            ("range", within_row(row, columns)),
        ]))
    }
}

fn range(start: Position, end: Position) -> Value {
    let position =
        |it: Position| Value::table([("line", it.row.into()), ("character", it.column.into())]);
    Value::table([("start", position(start)), ("end", position(end))])
}

fn within_row(row: usize, columns: Range<usize>) -> Value {
    range(Position { row, column: columns.start }, Position { row, column: columns.end })
}

fn text_edit(range: Value, text: &str) -> Value {
    Value::table([("range", range), ("newText", text.into())])
}
