//! Draws styles, math and links.

use std::ops::Range;

use super::Effect;
use super::canvas::Canvas;
use crate::document::{BlockKind, LinkKind, Node, Span, SpanKind, without_prefix};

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
            // With no text, nothing would be left of it.
            let text = match link.text_range() {
                _ if link.kind == LinkKind::Footnote => link.range.clone(),
                text if text.is_empty() => text.start - 1..text.end + 1,
                text => text,
            };
            self.show_only(text, link.range, "MtocLink");
        }
    }

    fn show_only(&mut self, text: Range<usize>, whole: Range<usize>, group: &'static str) {
        self.hide(whole.start..text.start);
        self.hide(text.end..whole.end);
        self.spread(text, &Effect::Highlight(group));
    }

    /// A formula in a table stays as it is, since the columns cannot wait for its width.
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
            || in_table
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
        let formula = format!("${}$", lines.collect::<Vec<_>>().join("\n").trim());
        self.put(
            end.row,
            if start.row == end.row { start.column..end.column } else { 0..0 },
            Effect::Math(formula),
        );
    }
}
