//! Reads arbitrary bytes as choices and as text that is likely to mean something.

use mtoc::document::Document;
use mtoc::site::Syntax;
use mtoc::text::Position;

#[rustfmt::skip]
pub const MARKDOWN: &[&str] = &[
    "\n", "\n", "\n", "\n\n", "\n\n", " ", " ", "  ", "    ", "\t", "\r\n", "a", "b", "word", "é", "👩‍👧", "ע",
    "\n# ", "\n## ", "\n### ", " #", "\n===\n", "\n---\n", "\n+++\n", "k: v", "\n```", "\n~~~", "\n> ", "> ",
    "\n- ", "\n  - ", "\n\t* ", "\n1. ", "\n9. ", "\n   2) ", "- ", "[ ] ", "[x] ", ":", "|", "\n|", "\\|",
    "\n|a|b|\n|-|:-:|\n", "\n-|-\n", "*", "**", "_", "~~", "`", "``", "$", "$$", "\\", "&amp;", "&#35;", "[", "]",
    "[[", "]]", "![", "](", ")", "[a]", "[a][]", "[a][0]", "[a](b)", "[a](#a)", "\n[a]: b", "\n[0]: <c d> 't'",
    "[^n]", "\n[^n]: ", "<", ">", "<a id=\"a\">", "<h2>", "</h2>", "<br>", "<pre>", "<!--", "-->", "{/* a */}",
    "<!-- toc omit section -->", "<!-- toc-title ", "{#a}", "]{#s}", "x://y", "<a@b.c>", "@key", ":tada:", "1. ",
    "\n!!! a\n", "\n    ", "\n:::", "\n: ", "{", "}", "%%", "==", "{/*", "*/}", "<A", "\n<p markdown>", "\nimport ",
    "{% ", " %}", "{{< ", " >}}", "highlight", "endhighlight", "/highlight", "{:.a}", " callout",
];

pub struct Input<'a>(pub &'a [u8]);

impl Input<'_> {
    /// Less than `limit`.
    pub fn number(&mut self, limit: usize) -> usize {
        self.0.split_off_first().map_or(0, |&byte| usize::from(byte) % limit)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.number(choices.len())]
    }

    /// Up to the next byte 255. ASCII stands for itself, 254 for the next byte whatever it is, and
    /// the others for one of `words`.
    pub fn bytes(&mut self, words: &[&str]) -> Vec<u8> {
        let mut text = Vec::new();
        loop {
            match self.0.split_off_first() {
                None | Some(255) => return text,
                Some(254) => text.extend(self.0.split_off_first()),
                Some(&byte @ ..128) => text.push(byte),
                Some(&byte) => text.extend(words[usize::from(byte - 128) % words.len()].bytes()),
            }
        }
    }

    pub fn text(&mut self, words: &[&str]) -> String {
        String::from_utf8_lossy(&self.bytes(words)).into()
    }

    /// With a cursor in it.
    pub fn document(&mut self) -> (Document, Position) {
        let (row, column) = (self.number(256), self.number(256));
        let syntax = self.pick(&Syntax::ALL);
        let document = Document::parse_as(self.bytes(MARKDOWN), syntax);
        let offset = document.offset(Position { row: row % document.row_count(), column });
        let cursor = document.position(offset);
        (document, cursor)
    }
}
