//! Where a section can be cut out: what belongs to its heading, and what to the whole document.

use std::ops::Range;

use crate::document::html::{self, Token};
use crate::document::node::{BlockKind, Comment, Heading, Node};
use crate::document::store::Document;
use crate::text::is_blank;

/// The elements that hold other blocks, and whose end tag cannot be left out.
const WRAPPERS: [&str; 9] =
    ["details", "div", "section", "table", "blockquote", "center", "aside", "article", "figure"];

impl Document {
    /// The first row of a heading, or of the anchors and comments above it that are about it.
    pub fn lead_row(&self, heading: &Node<Heading>) -> usize {
        let mut top = self.row_at(heading.range.start);
        while let Some(above) = (top.saturating_sub(2)..top).rfind(|&row| !is_blank(self.row(row)))
        {
            let end = self.row_start(above) + self.row(above).trim_end().len() - 1;
            top = match self.comment_at(end).filter(|comment| comment.alone) {
                Some(comment) if self.is_about_next(&comment, above + 1 == top) => {
                    self.row_at(comment.range.start)
                }
                None if is_anchor(self.row(above)) && self.is_in_text(end) => above,
                _ => break,
            };
        }
        top
    }

    /// The first row of the definitions and footnotes that end the document, with the comments
    /// among them. Without any, that is the row of a last comment that is for a tool, or the end.
    pub fn closing_row(&self) -> usize {
        let (mut closing, mut settled) = (self.row_count(), self.row_count());
        let mut has_definitions = false;
        while let Some(row) = (0..closing).rfind(|&row| !is_blank(self.row(row))) {
            let end = self.row_start(row) + self.row(row).trim_ascii_end().len() - 1;
            let is_closing = |comment: &Node<Comment>| {
                let first = self.row_at(comment.range.start);
                let text = self.comment_text(comment);
                comment.alone
                    && !is_end(text)
                    && is_blank(self.row(first.saturating_sub(1)))
                    && !text.to_ascii_lowercase().contains("toc")
            };
            let range = match self.blocks_at(end).next() {
                None => self.definition_at(end).map(|definition| definition.range),
                Some(block) if block.kind == BlockKind::Footnote => Some(block.range),
                Some(block) if block.kind.is_container() => None,
                Some(_) => self.comment_at(end).filter(is_closing).map(|comment| comment.range),
            };
            let Some(range) = range else { break };
            closing = self.row_at(range.start);
            let comment = self.comment_at(range.start);
            has_definitions |= comment.is_none();
            // An issue template's prompt is all that its section has.
            let above = (0..closing).rfind(|&row| !is_blank(self.row(row)));
            let is_prompt = above.is_some_and(|row| self.heading_on(row).is_some());
            if comment.is_none_or(|it| {
                is_for_a_tool(self.comment_text(&it)) || has_definitions && !is_prompt
            }) {
                settled = closing;
            }
        }
        settled
    }

    /// Whether each `<details>`, component and `:::` that opens in `rows` also closes there, and no
    /// other does.
    pub fn is_self_contained(&self, rows: Range<usize>) -> bool {
        let is_wrapper = |name: &str| {
            WRAPPERS.iter().any(|it| it.eq_ignore_ascii_case(name))
                || name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
        };
        let (mut tags, mut boxes) = (0, 0);
        for block in self.blocks(self.span(rows)) {
            if !matches!(block.kind, BlockKind::Html | BlockKind::Directive) {
                continue;
            }
            let source = self.slice(block.range.clone());
            if source.starts_with(":::") {
                let is_closer = source.trim_matches([':', ' ']).is_empty();
                boxes = if is_closer { boxes - 1 } else { boxes + 1 };
            }
            for (token, range) in html::tokens(&source) {
                match token {
                    Token::Open(name) if is_wrapper(name) && !source[range].ends_with("/>") => {
                        tags += 1
                    }
                    Token::Close(name) if is_wrapper(name) && tags == 0 => return false,
                    Token::Close(name) if is_wrapper(name) => tags -= 1,
                    _ => {}
                }
            }
            if boxes < 0 {
                return false;
            }
        }
        // mkdocstrings' `::: name` is never closed.
        tags == 0 && (boxes == 0 || !self.has_box_closer())
    }

    /// MDX's `import` statements, each with the names that it brings in.
    pub fn imports(&self) -> Vec<(String, Vec<String>)> {
        let blocks = self
            .blocks(..)
            .filter(|it| it.depth == 0 && !it.is_fenced && it.kind != BlockKind::Paragraph);
        let sources =
            blocks.map(|block| self.slice(block.range)).filter(|it| it.starts_with("import "));
        let mut imports = Vec::new();
        for source in sources {
            for statement in source.replace("\nimport ", "\0import ").split('\0') {
                let head = statement.split(['"', '\'']).next().unwrap_or_default();
                let words = head.split(|c: char| !c.is_alphanumeric() && c != '_');
                let names = words.filter(|word| !["", "import", "from", "as"].contains(word));
                imports.push((statement.into(), names.map(Into::into).collect()));
            }
        }
        imports
    }

    fn has_box_closer(&self) -> bool {
        let mut directives = self.blocks(..).filter(|block| block.kind == BlockKind::Directive);
        directives.any(|block| self.slice(block.range).bytes().all(|byte| byte == b':'))
    }

    fn is_in_text(&self, offset: usize) -> bool {
        self.blocks_at(offset).next().is_some_and(|block| !block.kind.is_literal())
    }

    /// A comment that tells a ToC of the heading may stand apart from it. Any other must be nearer to
    /// the heading than to the text above.
    fn is_about_next(&self, comment: &Node<Comment>, is_attached: bool) -> bool {
        let (text, row) =
            (self.comment_text(comment).to_ascii_lowercase(), self.row_at(comment.range.start));
        let is_directive = text.starts_with("toc-title ")
            || text.contains("toc")
                && ["omit", "exclude", "ignore"].iter().any(|it| text.contains(it))
                && !text.contains('=');
        let is_apart = row == 0 || is_blank(self.row(row - 1));
        is_directive || is_attached && is_apart && !is_end(&text) && !text.contains("toc")
    }
}

/// Whether a comment ends what a tool has generated.
fn is_end(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphabetic());
    text.starts_with('/')
        || words.any(|word| ["end", "stop"].iter().any(|it| word.eq_ignore_ascii_case(it)))
}

/// Whether a comment is about the whole file, as a modeline or a spelling checker's words are.
fn is_for_a_tool(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let signs =
        ["vim:", "vi:", "local variables:", "localwords:", "spdx-", "cspell:", "markdownlint-"];
    signs.iter().any(|sign| text.contains(sign))
}

/// Whether a row is only an empty `<a name>`, as `autoanchor` writes one.
fn is_anchor(row: &str) -> bool {
    let rest = row.trim().strip_prefix("<a ").and_then(|rest| rest.split_once("></a>"));
    rest.is_some_and(|(_, after)| {
        after.is_empty() || after.trim_start().starts_with(['<', '{']) && after.contains("mtoc")
    })
}
