//! The messages that the server reads and writes, with only the fields that it uses.
//!
//! The crate `lsp-types` has them all, but every user would wait for it to compile.

use std::collections::BTreeMap;
use std::ops;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::action::Action;
use super::uri::Uri;
use crate::document::Document;
use crate::text;

// The protocol's numbers for severities, kinds of symbol, and kinds of completion item.
pub const WARNING: u8 = 2;
pub const HINT: u8 = 4;
pub const STRING_SYMBOL: u8 = 15;
pub const FILE_ITEM: u8 = 17;
pub const REFERENCE_ITEM: u8 = 18;

/// The one command, whose argument is a [`RunArguments`].
pub const RUN: &str = "mtoc.run";

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Serialize)]
pub struct Location {
    pub uri: Uri,
    pub range: Range,
}

#[derive(Deserialize)]
pub struct TextDocument {
    pub uri: Uri,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DocumentParams {
    pub text_document: TextDocument,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PositionParams {
    pub text_document: TextDocument,
    pub position: Position,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ActionParams {
    pub text_document: TextDocument,
    pub range: Range,
    #[serde(default)]
    pub context: ActionContext,
}

#[derive(Default, Deserialize)]
pub struct ActionContext {
    /// The kinds of code action that are wanted.
    pub only: Option<Vec<String>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ReferenceParams {
    pub text_document: TextDocument,
    pub position: Position,
    #[serde(default)]
    pub context: ReferenceContext,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub struct ReferenceContext {
    pub include_declaration: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct SelectionParams {
    pub text_document: TextDocument,
    pub positions: Vec<Position>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RenameParams {
    pub text_document: TextDocument,
    pub position: Position,
    pub new_name: String,
}

#[derive(Deserialize)]
pub struct SymbolParams {
    pub query: String,
}

#[derive(Deserialize)]
pub struct RenameFilesParams {
    pub files: Vec<FileRename>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct FileRename {
    pub old_uri: Uri,
    pub new_uri: Uri,
}

#[derive(Deserialize)]
pub struct ExecuteParams {
    pub arguments: [RunArguments; 1],
}

#[derive(Serialize, Deserialize)]
pub struct RunArguments {
    pub action: Action,
    pub uri: Uri,
    pub range: Range,
}

#[derive(Serialize)]
pub struct Diagnostic {
    pub range: Range,
    pub severity: u8,
    pub source: &'static str,
    pub code: &'static str,
    pub message: String,
}

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct CompletionList {
    pub is_incomplete: bool,
    pub items: Vec<CompletionItem>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct CompletionItem {
    pub label: String,
    pub kind: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub filter_text: Option<String>,
    pub sort_text: String,
    pub text_edit: TextEdit,
    pub detail: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: Option<PreviewData>,
}

/// Where the documentation of a completion item is read from, once it is asked for.
#[derive(Serialize, Deserialize)]
pub struct PreviewData {
    pub path: PathBuf,
    pub row: usize,
}

#[derive(Serialize)]
pub struct Markup {
    kind: &'static str,
    value: String,
}

#[derive(Serialize)]
pub struct Hover {
    pub contents: Markup,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DocumentSymbol {
    pub name: String,
    pub kind: u8,
    pub range: Range,
    pub selection_range: Range,
    pub children: Vec<DocumentSymbol>,
}

#[derive(Serialize)]
pub struct WorkspaceSymbol {
    pub name: String,
    pub kind: u8,
    pub location: Location,
}

#[derive(Serialize)]
pub struct PreparedRename {
    pub range: Range,
    pub placeholder: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct TextEdit {
    pub range: Range,
    pub new_text: String,
}

#[derive(Serialize)]
pub struct WorkspaceEdit {
    pub changes: BTreeMap<Uri, Vec<TextEdit>>,
}

#[derive(Serialize)]
pub struct CodeAction {
    pub title: String,
    pub kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edit: Option<WorkspaceEdit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
}

#[derive(Serialize)]
pub struct Command {
    pub title: &'static str,
    pub command: &'static str,
    pub arguments: [RunArguments; 1],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FoldingRange {
    pub start_line: usize,
    pub end_line: usize,
}

#[derive(Serialize)]
pub struct SelectionRange {
    pub range: Range,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<Box<SelectionRange>>,
}

#[derive(Serialize)]
pub struct DocumentLink {
    pub range: Range,
    pub target: String,
}

impl Position {
    /// The nearest place that a document has.
    pub fn within(self, document: &Document) -> text::Position {
        let row = self.line.min(document.row_count() - 1);
        document.position(document.offset(text::Position { row, column: self.character }))
    }
}

impl TextEdit {
    pub fn all(document: &Document, edit: &text::Edit) -> Vec<Self> {
        let text_edit = |text::Change { range, text }: &text::Change| Self {
            range: Range::of(document, range.clone()),
            new_text: text.clone(),
        };
        document.for_editor(edit).changes().iter().map(text_edit).collect()
    }
}

impl From<text::Position> for Position {
    fn from(text::Position { row, column }: text::Position) -> Self {
        Self { line: row, character: column }
    }
}

impl Range {
    pub fn at(position: text::Position) -> Self {
        Self { start: position.into(), end: position.into() }
    }

    pub fn on_row(line: usize, columns: ops::Range<usize>) -> Self {
        Self {
            start: Position { line, character: columns.start },
            end: Position { line, character: columns.end },
        }
    }

    pub fn of(document: &Document, offsets: ops::Range<usize>) -> Self {
        Self {
            start: document.position(offsets.start).into(),
            end: document.position(offsets.end).into(),
        }
    }
}

impl Markup {
    pub fn markdown(value: String) -> Self {
        Self { kind: "markdown", value }
    }
}
