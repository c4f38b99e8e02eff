//! Puts positions, URIs and edits into the client's terms, and takes positions out of them.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::editor::Editor;
use super::encoding::{Encoding, position_of, visit_objects};
use super::text::Text;
use crate::lsp::Uri;
use crate::text::sanitize;
use crate::workspace::{Reading, Source, disk};

/// Translates the messages of one request, and so reads each file once.
pub struct Translator<'a> {
    editor: &'a Editor,
    texts: HashMap<String, Option<Lines>>,
}

/// A document as the client has it, or would read it.
struct Lines {
    /// As the client counts them: after the last line end comes one more.
    lines: Vec<String>,
    line_end: &'static str,
}

impl<'a> Translator<'a> {
    pub fn new(editor: &'a Editor) -> Self {
        Self { editor, texts: HashMap::new() }
    }

    /// `uri` names the document of the request.
    pub fn for_server(&mut self, params: &mut Value, uri: &str) {
        visit_objects(params, uri, &mut |object, uri| {
            self.convert(object, uri, Encoding::to_bytes)
        });
    }

    pub fn for_client(&mut self, result: &mut Value, uri: &str) {
        visit_objects(result, uri, &mut |object, uri| {
            self.convert(object, uri, Encoding::of_bytes);
            self.fit_edit(object, uri);
            let own = |uri: &str| self.editor.find(uri).map_or(uri.into(), |(own, _)| own.clone());
            if let Some(Value::String(uri)) = object.get_mut("uri") {
                *uri = own(uri);
            } else if let Some(Value::Object(changes)) = object.get_mut("changes") {
                *changes = std::mem::take(changes)
                    .into_iter()
                    .map(|(uri, edits)| (own(&uri), edits))
                    .collect();
            }
        });
    }

    fn convert(
        &mut self,
        object: &mut Value,
        uri: &str,
        convert: fn(Encoding, &str, usize) -> usize,
    ) {
        let encoding = self.editor.encoding;
        let position =
            position_of(object).filter(|&(_, column)| column > 0 && encoding != Encoding::Utf8);
        if let Some((line, column)) = position
            && let Some(line) = self.lines_of(uri).and_then(|text| text.lines.get(line))
        {
            object["character"] = convert(encoding, line, column).into();
        }
    }

    /// Gives a text edit the document's line ends. The server takes the last line to have one, and
    /// where it has none, an edit that reaches below it must stay on it.
    fn fit_edit(&mut self, edit: &mut Value, uri: &str) {
        let encoding = self.editor.encoding;
        let Some(mut new) = edit.get("newText").and_then(Value::as_str).map(str::to_owned) else {
            return;
        };
        let Some(Lines { lines, line_end }) = self.lines_of(uri) else { return };
        let last = json!({ "line": lines.len() - 1, "character": encoding.of_bytes(&lines[lines.len() - 1], usize::MAX) });
        for (side, is_start) in [("start", true), ("end", false)] {
            let Some(place) = edit.get_mut("range").and_then(|range| range.get_mut(side)) else {
                continue;
            };
            if position_of(place).is_some_and(|(line, _)| line >= lines.len()) {
                *place = last.clone();
                new = if is_start {
                    format!("\n{new}")
                } else {
                    new.strip_suffix('\n').unwrap_or(&new).into()
                };
            }
        }
        edit["newText"] = new.replace('\n', line_end).into();
    }

    fn lines_of(&mut self, uri: &str) -> Option<&Lines> {
        let of = |text: &Text| Lines {
            lines: text.source().split('\n').map(Into::into).collect(),
            line_end: text.line_end,
        };
        let read = || {
            let bytes =
                disk::read_regular(&Uri(uri.into()).path()?, Reading::default().limit.bytes())
                    .ok()?;
            let source = Source::decode(bytes, Reading::default()).ok()?;
            Some(of(&Text::new(&sanitize(source.text()))))
        };
        let text = || self.editor.find(uri).map(|(_, open)| of(&open.text.borrow())).or_else(read);
        self.texts.entry(uri.into()).or_insert_with(text).as_ref()
    }
}
