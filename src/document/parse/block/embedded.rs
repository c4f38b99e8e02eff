//! Finds the comments and the HTML headings within a block.

use std::ops::Range;

use pulldown_cmark::Event;

use super::html_block::RAW;
use crate::document::html::{self, Token};
use crate::document::node::{BlockKind, Comment, Stored};
use crate::document::parse::inline::{self, Labels, Reader};
use crate::site::{CommentForm, Syntax};
use crate::text::row_end;

/// On every site these are comments when they fill a row, so that a fence is found in any file.
const ROW_COMMENTS: [CommentForm; 2] = [CommentForm::Mdx, CommentForm::Liquid];

#[derive(Default)]
pub struct Embedded {
    pub comments: Vec<Stored<Comment>>,
    /// Each with its level.
    pub headings: Vec<Stored<u8>>,
}

/// `quotes` is how many quotes are around the block.
pub fn find(
    text: &str,
    block: &Stored<BlockKind>,
    quotes: usize,
    syntax: &'static Syntax,
) -> Option<Embedded> {
    let (kind, range) = (block.item, block.range());
    if !(kind.has_text() || kind == BlockKind::Html) || !may_hold_any(&text[range.clone()], syntax)
    {
        return None;
    }
    let mut finder = Finder { text, kind, found: Embedded::default(), open_heading: None };
    if kind == BlockKind::Html {
        finder.html(range.clone());
    } else {
        let reader = Reader { labels: &Labels::default(), syntax, skims: false };
        reader.parse(
            text,
            inline::texts_of(text, block, quotes, syntax),
            |event, range| match event {
                Event::InlineHtml(_) => finder.tag(range, syntax),
                Event::Text(words) if words.starts_with('{') => finder.row_comment(range.start),
                _ => {}
            },
        );
    }
    finder.end_heading(range.end);
    Some(finder.found)
}

pub fn comment(text: &str, range: Range<usize>, form: CommentForm) -> Stored<Comment> {
    let after = text[range.end..].trim_start_matches([' ', '\t', '\r']);
    let alone = starts_row(text, range.start) && after.starts_with('\n');
    Stored::new(range, Comment { alone, form })
}

/// A quick test that spares most blocks the inline parser.
fn may_hold_any(source: &str, syntax: &Syntax) -> bool {
    let bytes = source.as_bytes();
    memchr::memchr3_iter(b'<', b'{', b'%', bytes).any(|at| match &bytes[at..] {
        [b'<', b'!', b'-', b'-', ..] | [b'<', b'h' | b'H', b'1'..=b'6', ..] => true,
        rest => {
            let mut forms = ROW_COMMENTS.iter().chain(syntax.comments);
            forms.any(|form| rest.starts_with(form.markers().0.as_bytes()))
        }
    })
}

struct Finder<'a> {
    text: &'a str,
    kind: BlockKind,
    found: Embedded,
    /// An HTML heading that waits for its closing tag.
    open_heading: Option<Stored<u8>>,
}

impl Finder<'_> {
    /// The inline parser is shown a site's own comments as tags.
    fn tag(&mut self, range: Range<usize>, syntax: &Syntax) {
        let source = &self.text[range.clone()];
        match syntax.comments.iter().find(|form| source.starts_with(form.markers().0)) {
            Some(&form) => self.found.comments.push(comment(self.text, range, form)),
            None => self.html(range),
        }
    }

    fn html(&mut self, range: Range<usize>) {
        let mut is_in_raw = false;
        for (token, at) in html::tokens(&self.text[range.clone()]) {
            let at = range.start + at.start..range.start + at.end;
            match token {
                Token::Open(name) | Token::Close(name)
                    if RAW.iter().any(|raw| name.eq_ignore_ascii_case(raw)) =>
                {
                    is_in_raw = matches!(token, Token::Open(_));
                }
                Token::Comment if !is_in_raw => {
                    self.found.comments.push(comment(self.text, at, CommentForm::Html));
                }
                _ if self.kind == BlockKind::Heading => {}
                Token::Open(name) => {
                    if let Some(level) = html::heading_level(name) {
                        self.end_heading(at.start);
                        self.open_heading = Some(Stored::new(at, level));
                    }
                }
                Token::Close(name) if html::heading_level(name).is_some() => {
                    self.end_heading(at.end);
                }
                _ => {}
            }
        }
    }

    fn row_comment(&mut self, start: usize) {
        if !matches!(self.kind, BlockKind::Paragraph | BlockKind::Directive)
            || !starts_row(self.text, start)
        {
            return;
        }
        let row = self.text[start..row_end(self.text, start)].trim_ascii_end();
        for form in ROW_COMMENTS {
            let (open, close) = form.markers();
            let inside = row.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
            if inside.is_some_and(|inside| !inside.contains(close) && !inside.contains('<')) {
                self.found.comments.push(comment(self.text, start..start + row.len(), form));
            }
        }
    }

    fn end_heading(&mut self, end: usize) {
        let heading = self.open_heading.take();
        self.found.headings.extend(heading.map(|it| Stored::new(it.range().start..end, it.item)));
    }
}

/// Whether nothing but indentation stands before `offset` on its row.
fn starts_row(text: &str, offset: usize) -> bool {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}
