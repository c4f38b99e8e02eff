//! Draws styles, math and links.

use std::ops::Range;

use super::canvas::Canvas;
use super::html::file_name;
use super::math::{Script, scripted, to_unicode};
use super::{Effect, Line, Run};
use crate::document::{BlockKind, Link, LinkKind, Node, Span, SpanKind, without_prefix};

const MAX_FORMULA: usize = 4096;

impl Canvas<'_> {
    pub(super) fn inlines(&mut self) {
        let (document, wanted) = (self.document, self.wanted);
        let Range { start, end } = document.span(self.rows.clone());
        for span in document.spans_at(start).chain(document.spans(start + 1..end)) {
            let group = match span.kind {
                SpanKind::Math => {
                    self.math(&span);
                    continue;
                }
                _ if !wanted("style") => continue,
                SpanKind::Emphasis => "MtocEmphasis",
                SpanKind::Strong => "MtocStrong",
                SpanKind::Strikethrough => "MtocStrikethrough",
                SpanKind::Highlight => "MtocMark",
                SpanKind::Code => "MtocInlineCode",
            };
            self.show_only(span.text(), span.range, group);
        }
        for link in document
            .links_at(start)
            .chain(document.links(start + 1..end))
            .filter(|_| wanted("link"))
        {
            self.link(&link);
        }
    }

    fn link(&mut self, link: &Node<Link>) {
        let (range, text) = (link.range.clone(), link.text_range());
        // With only links concealed, nothing is added.
        let draws_all = (self.wanted)("icon");
        match link.kind {
            LinkKind::Footnote if draws_all => {
                self.substitute(range, &footnote_mark(&link.target.destination), "MtocFootnote")
            }
            LinkKind::Footnote => self.show_only(range.clone(), range, "MtocLink"),
            _ if link.image && draws_all => {
                // After the bar of an embed comes its size.
                let is_size = link.kind == LinkKind::Wiki
                    && link.text.split('x').all(|it| it.parse::<u32>().is_ok());
                let address = self
                    .document
                    .destinations(range.clone())
                    .next()
                    .map(|it| file_name(self, it.range));
                let text = address.filter(|_| text.is_empty() || is_size).unwrap_or(text);
                self.substitute(
                    range.start..text.start,
                    &self.options.image(&link.target.destination),
                    "MtocImage",
                );
                self.show_only(text.clone(), text.start..range.end, "MtocImage");
            }
            // With no text, nothing would be left of it.
            _ if text.is_empty() => self.show_only(text.start - 1..text.end + 1, range, "MtocLink"),
            _ => self.show_only(text, range, "MtocLink"),
        }
    }

    /// What is too hard is left to the front end, except in a table, whose columns cannot wait for its width.
    fn math(&mut self, span: &Node<Span>) {
        let document = self.document;
        let in_table =
            document.blocks_at(span.range.start).any(|block| block.kind == BlockKind::Table);
        // As in `$HOME/$USER`.
        let after = document.position(span.range.end);
        let is_variable = document.row(after.row)[after.column..]
            .starts_with(|c: char| c.is_ascii_alphanumeric() || c == '{');
        if is_variable
            || !self.options.latex
            || !(self.wanted)("latex")
            || span.range.len() > MAX_FORMULA
        {
            return;
        }
        let (start, end) = (document.position(span.range.start), document.position(span.range.end));
        let source = document.slice(span.text());
        let lines = source
            .lines()
            .enumerate()
            .map(|(index, line)| if index == 0 { line } else { without_prefix(line) });
        let formula = lines.collect::<Vec<_>>().join("\n");
        let (columns, effect) = match (to_unicode(&formula), start.row == end.row) {
            (Some(text), true) => (start.column..end.column, Effect::Replace((text, "MtocMath"))),
            (Some(text), false) if !formula.trim().contains('\n') => {
                let from = span.text().start + source.find(formula.trim()).unwrap_or(0);
                let own = from..from + formula.trim().len();
                self.show_only(own.clone(), span.range.clone(), "MtocMath");
                return self.substitute(own, &text, "MtocMath");
            }
            (Some(text), false) => {
                let text = " ".repeat(start.column + 2) + &text;
                (0..0, Effect::Below(Line(vec![Run { text, groups: vec!["MtocMath"] }])))
            }
            (None, _) if in_table || !self.converts_math => return,
            (None, is_one_row) => (
                if is_one_row { start.column..end.column } else { 0..0 },
                Effect::Math(format!("${}$", formula.trim())),
            ),
        };
        self.put(end.row, columns, effect);
    }
}

/// A number is raised, and a name keeps its brackets.
pub(super) fn footnote_mark(label: &str) -> String {
    let is_number = label.bytes().all(|byte| byte.is_ascii_digit());
    scripted(label, Script::Super).filter(|_| is_number).unwrap_or_else(|| format!("[{label}]"))
}
