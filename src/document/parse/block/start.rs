//! What a row starts in GitHub's Markdown.

use super::html_block::{self, HtmlEnd};
use super::row::Row;
use crate::document::node::BlockKind;
use crate::document::parse::marker::marker_length;
use crate::site::{HeadingRule, HtmlRule, Syntax};

pub enum Start {
    Quote,
    /// An item and a footnote have the length of their marker.
    Item(usize),
    Footnote(usize),
    /// The `:` of a definition list.
    Description,
    Admonition,
    Heading(u8),
    Underline(u8),
    Fence(Fence),
    IndentedCode,
    Html(HtmlEnd),
    /// A block whose end is known at once.
    Whole {
        kind: BlockKind,
        end: usize,
    },
}

/// What stands above a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Above {
    /// An open paragraph, in the same containers.
    Paragraph,
    /// An open paragraph in further containers, which plain text would continue.
    LazyParagraph,
    Other,
}

#[derive(Clone, Copy)]
pub struct Fence {
    mark: u8,
    length: usize,
    /// The most that the closing fence may be indented.
    max_indent: usize,
}

pub fn find(row: Row, above: Above, syntax: &Syntax) -> Option<Start> {
    match *row.content.as_bytes().first()? {
        b'>' => Some(Start::Quote),
        b'#' => heading(row, above, syntax.headings),
        mark @ (b'`' | b'~') => Fence::opened_by(row, mark, syntax).map(Start::Fence),
        b'<' => {
            // Unlike the specification, cmark-gfm takes no lone tag for the lazy row of a paragraph.
            let takes_any_tag = above != Above::Paragraph || syntax.html == HtmlRule::Vue;
            html_block::opened_by(row.content, takes_any_tag).map(Start::Html)
        }
        b'[' => footnote(row.content),
        mark @ (b'=' | b'-') if above == Above::Paragraph && is_run(row, mark) => {
            Some(Start::Underline(if mark == b'=' { 1 } else { 2 }))
        }
        mark @ (b'-' | b'*' | b'_') if is_rule(row.content, mark) => {
            Some(Start::Whole { kind: BlockKind::Rule, end: row.end() })
        }
        b'-' | b'*' | b'+' | b'0'..=b'9' => item(row, above),
        _ => None,
    }
}

impl Fence {
    fn opened_by(row: Row, mark: u8, syntax: &Syntax) -> Option<Self> {
        let length = row.run_of(mark);
        let max_indent = match row.indent {
            _ if !syntax.has_indented_code() => usize::MAX,
            0..4 => 3,
            deeper => deeper + 3,
        };
        let is_code_span = || mark == b'`' && row.content[length..].contains('`');
        (length >= 3 && !is_code_span()).then_some(Self { mark, length, max_indent })
    }

    pub fn is_closed_by(self, row: Row) -> bool {
        row.indent <= self.max_indent && row.content.len() >= self.length && is_run(row, self.mark)
    }
}

fn heading(row: Row, above: Above, rule: HeadingRule) -> Option<Start> {
    let level = row.run_of(b'#');
    let is_heading = match rule {
        HeadingRule::CommonMark => row.has_space_after(level),
        HeadingRule::Unspaced => row.has_space_after(level) || row.column == 0,
        HeadingRule::AfterBlankRow => row.has_space_after(level) && above == Above::Other,
    };
    (is_heading && level <= 6).then_some(Start::Heading(level as u8))
}

fn footnote(content: &str) -> Option<Start> {
    let rest = content.strip_prefix("[^")?;
    let label = rest.find([']', ' ', '\t']).filter(|&length| length > 0)?;
    rest[label..].starts_with("]:").then_some(Start::Footnote(label + "[^]:".len()))
}

fn item(row: Row, above: Above) -> Option<Start> {
    let length = marker_length(row.content).filter(|&length| row.has_space_after(length))?;
    let number = &row.content[..length - 1];
    let can_interrupt = || {
        length < row.content.len() && (number.is_empty() || number.trim_start_matches('0') == "1")
    };
    (above != Above::Paragraph || can_interrupt()).then_some(Start::Item(length))
}

fn is_run(row: Row, mark: u8) -> bool {
    row.run_of(mark) == row.content.len()
}

pub fn is_rule(content: &str, mark: u8) -> bool {
    content.as_bytes().ends_with(&[mark])
        && content.bytes().all(|byte| byte == mark || byte == b' ' || byte == b'\t')
        && content.bytes().filter(|&byte| byte == mark).count() >= 3
}
