//! Finds the blocks of a text, and the places at which a later parse may start.
//!
//! Nothing found here depends on which labels are defined, so a piece of a document can be
//! scanned alone. Links and titles do depend on that, and are parsed when asked for.

use std::cell::OnceCell;
use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::depth::shallow;
use super::front_matter::{self, FrontMatter};
use super::{EXTENSIONS, definition};
use crate::document::html::{self, Token};
use crate::document::node::{
    Block, BlockKind, Comment, CommentForm, Definition, Heading, HeadingForm, Stored,
};
use crate::text::{row_end, row_start};

/// Each list is in the order of the text.
#[derive(Default)]
pub struct Scan {
    pub blocks: Vec<Stored<Block>>,
    pub headings: Vec<Stored<Heading>>,
    pub comments: Vec<Stored<Comment>>,
    pub definitions: Vec<Stored<Definition>>,
    /// Starts of rows at which nothing is open, so that the rest parses the same on its own.
    pub boundaries: Vec<usize>,
    pub unclosed_front_matter: bool,
}

/// `at_top` says whether `text` is the start of its document, where front matter may stand.
pub fn scan(text: &str, at_top: bool) -> Scan {
    let mut scanner = Scanner { text, ..Scanner::default() };
    match if at_top { front_matter::find(text) } else { FrontMatter::Absent } {
        FrontMatter::Closed(end) => scanner.leaf(BlockKind::FrontMatter, 0..end),
        FrontMatter::Unclosed => scanner.found.unclosed_front_matter = true,
        FrontMatter::Absent => {}
    }
    let body = scanner.covered;
    for (event, range) in Parser::new_ext(&shallow(&text[body..]), EXTENSIONS).into_offset_iter() {
        scanner.event(event, body + range.start..body + range.end);
    }
    scanner.end_leaf();
    scanner.definitions_before(text.len());
    scanner.found
}

#[derive(Default)]
struct Scanner<'a> {
    text: &'a str,
    found: Scan,
    depth: usize,
    /// Where the last leaf block or container marker ends. Only definitions have no events, so
    /// whatever lies between here and the next block is one.
    covered: usize,
    /// The leaf block that is being read.
    leaf: Option<BlockKind>,
    /// The start and level of an HTML heading that waits for its closing tag.
    html_heading: Option<(usize, u8)>,
}

impl Scanner<'_> {
    fn event(&mut self, event: Event, range: Range<usize>) {
        match event {
            Event::Start(Tag::BlockQuote(_)) => self.container(BlockKind::Quote, range),
            Event::Start(Tag::Item) => self.container(BlockKind::Item, range),
            Event::Start(Tag::FootnoteDefinition(label)) => self.footnote(&label, range),
            Event::End(TagEnd::BlockQuote(_) | TagEnd::Item | TagEnd::FootnoteDefinition) => {
                self.end_leaf();
                self.depth -= 1;
            }
            Event::Start(Tag::Heading { level, .. }) => self.heading(level as u8, range),
            Event::Start(Tag::CodeBlock(_)) => self.leaf(BlockKind::Code, range),
            Event::Start(Tag::Table(_)) => self.leaf(BlockKind::Table, range),
            Event::Start(Tag::HtmlBlock) => {
                self.leaf(BlockKind::Html, range.clone());
                self.html(range);
            }
            Event::Rule => {
                self.leaf(BlockKind::Rule, range);
                self.end_leaf();
            }
            Event::Start(Tag::Paragraph | Tag::List(_))
            | Event::End(
                TagEnd::Paragraph
                | TagEnd::List(_)
                | TagEnd::Heading(_)
                | TagEnd::CodeBlock
                | TagEnd::Table
                | TagEnd::HtmlBlock,
            ) => self.end_leaf(),
            Event::TaskListMarker(_) => self.covered = range.end,
            Event::InlineHtml(_) => {
                self.inline(range.clone());
                self.html(range);
            }
            Event::Text(text) if text.starts_with('{') => {
                self.inline(range.clone());
                self.template_comment(range.start);
            }
            _ => self.inline(range),
        }
    }

    fn container(&mut self, kind: BlockKind, mut range: Range<usize>) {
        if kind == BlockKind::Item {
            // The parser counts an item's indentation in columns, and so may start it too early.
            let bytes = &self.text.as_bytes()[range.clone()];
            range.start += bytes.iter().take_while(|byte| !b"-+*0123456789".contains(byte)).count();
        }
        self.block(kind, range.clone());
        self.covered = range.start;
        self.depth += 1;
    }

    fn footnote(&mut self, label: &str, range: Range<usize>) {
        self.container(BlockKind::Footnote, range.clone());
        self.covered += self.text[range.clone()].find("]:").map_or(0, |at| at + 2);
        let definition = Definition { label: label.into(), target: None };
        self.found.definitions.push(Stored::new(self.trimmed(range), definition));
    }

    fn heading(&mut self, level: u8, range: Range<usize>) {
        self.leaf(BlockKind::Heading, range.clone());
        let range = self.trimmed(range);
        let setext = self.text[range.clone()].contains('\n');
        self.push_heading(
            level,
            if setext { HeadingForm::Setext } else { HeadingForm::Atx },
            range,
        );
    }

    /// Paragraphs are taken from their content, because a tight list has no events for them, and
    /// whether a list is tight depends on its distant items.
    fn inline(&mut self, range: Range<usize>) {
        if self.leaf.is_none() {
            let escaped = self.text.as_bytes()[..range.start].ends_with(b"\\");
            self.leaf(BlockKind::Paragraph, range.start - usize::from(escaped)..range.end);
        }
        self.covered = self.covered.max(range.end);
    }

    fn leaf(&mut self, kind: BlockKind, range: Range<usize>) {
        self.block(kind, range.clone());
        self.covered = range.end;
        self.leaf = Some(kind);
    }

    fn end_leaf(&mut self) {
        let Some(kind) = self.leaf.take() else { return };
        let last = self.found.blocks.len() - 1;
        if kind == BlockKind::Paragraph {
            self.covered = row_end(self.text, self.covered - 1);
            let start = self.found.blocks[last].range().start;
            self.found.blocks[last].end = self.trimmed(start..self.covered).end as u32;
        }
        self.end_html_heading(self.found.blocks[last].range().end);
    }

    fn block(&mut self, kind: BlockKind, range: Range<usize>) {
        self.end_leaf();
        self.definitions_before(range.start);
        if self.depth == 0 {
            let row = row_start(self.text, range.start);
            // The row after a definition is read as if a paragraph were open.
            let continues = self.found.definitions.last().is_some_and(|definition| {
                self.covered <= definition.range().end
                    && row_end(self.text, definition.range().end) + 1 == row
            });
            if !continues {
                self.found.boundaries.push(row);
            }
        }
        let block = Block { kind, depth: self.depth.try_into().unwrap_or(u16::MAX) };
        self.found.blocks.push(Stored::new(self.trimmed(range), block));
    }

    fn definitions_before(&mut self, end: usize) {
        if self.covered < end {
            definition::read_all(self.text, self.covered..end, &mut self.found.definitions);
        }
    }

    fn html(&mut self, range: Range<usize>) {
        let mut in_code = false;
        for (token, at) in html::tokens(&self.text[range.clone()]) {
            let at = range.start + at.start..range.start + at.end;
            match token {
                Token::Open(name) | Token::Close(name) if is_code(name) => {
                    in_code = matches!(token, Token::Open(_));
                }
                Token::Comment if !in_code => self.comment(at, CommentForm::Html),
                _ if self.leaf == Some(BlockKind::Heading) => {}
                Token::Open(name) => {
                    if let Some(level) = html::heading_level(name) {
                        self.end_html_heading(at.start);
                        self.html_heading = Some((at.start, level));
                    }
                }
                Token::Close(name) if html::heading_level(name).is_some() => {
                    self.end_html_heading(at.end);
                }
                _ => {}
            }
        }
    }

    /// A comment of MDX or Liquid, which is text to the parser.
    fn template_comment(&mut self, start: usize) {
        if self.leaf != Some(BlockKind::Paragraph) || !starts_row(self.text, start) {
            return;
        }
        let row = self.text[start..row_end(self.text, start)].trim_ascii_end();
        for form in [CommentForm::Mdx, CommentForm::Liquid] {
            let (open, close) = form.markers();
            let inside = row.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
            if inside.is_some_and(|inside| !inside.contains(close) && !inside.contains('<')) {
                self.comment(start..start + row.len(), form);
            }
        }
    }

    fn comment(&mut self, range: Range<usize>, form: CommentForm) {
        let after = self.text[range.end..].trim_start_matches([' ', '\t', '\r']);
        let alone = starts_row(self.text, range.start) && after.starts_with('\n');
        self.found.comments.push(Stored::new(range, Comment { alone, form }));
    }

    fn end_html_heading(&mut self, end: usize) {
        if let Some((start, level)) = self.html_heading.take() {
            self.push_heading(level, HeadingForm::Html, start..end);
        }
    }

    fn push_heading(&mut self, level: u8, form: HeadingForm, range: Range<usize>) {
        let heading = Heading { level, form, nested: self.depth > 0, title: OnceCell::new() };
        self.found.headings.push(Stored::new(range, heading));
    }

    fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        range.start..range.start + self.text.as_bytes()[range].trim_ascii_end().len()
    }
}

/// Whether nothing but indentation stands before `offset` on its row.
fn starts_row(text: &str, offset: usize) -> bool {
    text[..offset]
        .trim_end_matches([' ', '\t'])
        .bytes()
        .next_back()
        .is_none_or(|byte| byte == b'\n')
}

fn is_code(tag: &str) -> bool {
    ["pre", "script", "style", "textarea"].iter().any(|name| tag.eq_ignore_ascii_case(name))
}
