//! Cuts the content of a heading into the pieces of a [`Title`].

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Parser, Tag, TagEnd};

use super::inline::{Reader, is_over_limit, whole_range};
use super::marker::atx_content;
use crate::document::html::{self, Token};
use crate::document::node::{Heading, HeadingForm};
use crate::document::prefix::without_prefix;
use crate::document::title::{PieceKind, StoredPiece, Title, usual_text};
use crate::text::{PLACEHOLDER, row_start};

/// The title of a heading, whose whole text is `source`.
pub fn of_heading(heading: &Heading, source: &str, reader: Reader) -> Title {
    match heading.form {
        HeadingForm::Atx => of_markdown(atx_content(source), reader),
        HeadingForm::Setext => {
            let content = source[..row_start(source, source.len())].trim_ascii();
            of_markdown(&without_prefixes(content, heading.nested), reader)
        }
        HeadingForm::Html if heading.nested => of_html(&without_prefixes(source, true)),
        HeadingForm::Html => of_html(source),
    }
}

pub fn of_markdown(content: &str, reader: Reader) -> Title {
    let content = readable(content);
    let mut builder = Builder::new(&content);
    let has_comment = reader.syntax.comments.iter().any(|it| content.contains(it.markers().0));
    if is_over_limit(&content) {
        builder.push(PieceKind::Text, content.len(), &content);
        return builder.finish();
    } else if is_words_and_code(&content) && !has_comment {
        for (part, in_code) in content.split('`').zip([false, true].into_iter().cycle()) {
            let (kind, backticks) =
                if in_code { (PieceKind::Code, 2) } else { (PieceKind::Text, 0) };
            builder.push(kind, builder.end + part.len() + backticks, part);
        }
        return builder.finish();
    }
    reader.parse_one(&content, |event, range| builder.event(event, range));
    builder.finish()
}

fn of_html(element: &str) -> Title {
    let is_marker = |(token, _): &(Token, _)| matches!(token, Token::Open(name) | Token::Close(name) if html::heading_level(name).is_some());
    let mut markers = html::tokens(element).filter(is_marker).map(|(_, range)| range);
    let start = markers.next().map_or(0, |open| open.end);
    let content =
        readable(&element[start..markers.next().map_or(element.len(), |close| close.start)]);
    let mut builder = Builder::new(&content);
    for (token, range) in html::tokens(&content) {
        match token {
            Token::Text => builder.html_text(range),
            _ => builder.html(range.end),
        }
    }
    builder.finish()
}

/// Cuts the source into pieces. Each starts where the one before it ends.
struct Builder<'a> {
    source: &'a str,
    pieces: Vec<StoredPiece>,
    end: usize,
    /// The ends of the open links and spans.
    open: Vec<usize>,
    /// An element that becomes one piece with all that it holds, and how many were open before it.
    whole: Option<(PieceKind, usize, String)>,
}

impl<'a> Builder<'a> {
    fn new(source: &'a str) -> Self {
        Self { source, pieces: Vec::with_capacity(1), end: 0, open: Vec::new(), whole: None }
    }

    fn event(&mut self, event: Event, range: Range<usize>) {
        match event {
            Event::Start(Tag::Image { link_type, .. }) => {
                self.start(PieceKind::Image, whole_range(self.source, link_type, range), 0);
            }
            Event::Start(Tag::Link { link_type, .. }) => {
                let kind = match link_type {
                    LinkType::Autolink | LinkType::Email => PieceKind::Autolink,
                    LinkType::WikiLink { .. } => PieceKind::Wiki,
                    _ => PieceKind::LinkStart,
                };
                self.start(kind, whole_range(self.source, link_type, range), 1);
            }
            Event::Start(Tag::Emphasis) => self.start(PieceKind::SpanStart, range, 1),
            Event::Start(Tag::Strong) => self.start(PieceKind::SpanStart, range, 2),
            Event::Start(Tag::Strikethrough) => {
                let double = self.source[range.clone()].starts_with("~~");
                self.start(PieceKind::SpanStart, range, 1 + usize::from(double));
            }
            Event::End(TagEnd::Link | TagEnd::Image) => self.close(PieceKind::LinkEnd),
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough) => {
                self.close(PieceKind::SpanEnd);
            }
            Event::Text(text) => self.push(PieceKind::Text, range.end, &text),
            Event::Code(text) => self.push(PieceKind::Code, range.end, &text),
            Event::InlineMath(text) | Event::DisplayMath(text) => {
                self.push(PieceKind::Math, range.end, &text);
            }
            Event::FootnoteReference(label) => self.push(PieceKind::Footnote, range.end, &label),
            Event::InlineHtml(_) => self.html(range.end),
            Event::SoftBreak | Event::HardBreak => {
                let next = self.source[range.end..].trim_start_matches([' ', '\t']);
                self.push(PieceKind::Break, self.source.len() - next.len(), " ");
            }
            _ => {}
        }
    }

    fn start(&mut self, kind: PieceKind, range: Range<usize>, opener: usize) {
        if matches!(kind, PieceKind::SpanStart | PieceKind::LinkStart) {
            self.push(kind, range.start + opener, "");
        } else {
            self.whole.get_or_insert((kind, self.open.len(), String::new()));
        }
        self.open.push(range.end);
    }

    fn close(&mut self, kind: PieceKind) {
        let end = self.open.pop().unwrap_or(self.end);
        match self.whole.take_if(|(_, depth, _)| *depth == self.open.len()) {
            Some((kind, _, text)) => self.push(kind, end, &text),
            None => self.push(kind, end, ""),
        }
    }

    fn html(&mut self, end: usize) {
        // The parser is shown a site's own comments as tags.
        let source = self.source[self.end..].trim_ascii_start();
        let comment = source.starts_with("<!--") || !source.starts_with('<');
        self.push(if comment { PieceKind::Comment } else { PieceKind::Tag }, end, "");
    }

    /// Makes a piece of each entity, as the Markdown parser does.
    fn html_text(&mut self, range: Range<usize>) {
        let source = self.source;
        for (at, _) in source[range.clone()].match_indices('&') {
            let start = range.start + at;
            if let Some((length, decoded)) = entity(&source[start..range.end]) {
                self.push(PieceKind::Text, start, &source[self.end..start]);
                self.push(PieceKind::Text, start + length, &decoded);
            }
        }
        self.push(PieceKind::Text, range.end, &source[self.end..range.end]);
    }

    fn push(&mut self, kind: PieceKind, end: usize, text: &str) {
        if let Some((_, _, gathered)) = &mut self.whole {
            gathered.push_str(text);
        } else if end > self.end {
            let text = (text != usual_text(kind, &self.source[self.end..end])).then(|| text.into());
            self.pieces.push(StoredPiece { kind, range: self.end as u32..end as u32, text });
            self.end = end;
        }
    }

    fn finish(self) -> Title {
        Title { source: self.source.into(), pieces: self.pieces.into() }
    }
}

/// Whether a title has no markup but code. That is so for most, and starting the parser for each would take longer than the rest of a ToC.
fn is_words_and_code(content: &str) -> bool {
    let parts = content.split('`');
    let is_markup = |byte| matches!(byte, b'\\' | b'*' | b'_' | b'~' | b'$' | b'[' | b'<' | b'&');
    !content.contains('\n')
        && !content.contains("``")
        && parts.clone().count() % 2 == 1
        && parts.clone().skip(1).step_by(2).all(|code| !code.starts_with(' '))
        && !parts.step_by(2).any(|words| words.bytes().any(is_markup))
}

/// Takes the markers of the quotes and lists around a heading off its later rows.
fn without_prefixes(content: &str, nested: bool) -> Cow<'_, str> {
    let Some((first, rest)) = content.split_once('\n').filter(|_| nested) else {
        return content.into();
    };
    let rest = rest.split('\n').flat_map(|row| ["\n", without_prefix(row)]);
    std::iter::once(first).chain(rest).collect::<String>().into()
}

/// Shows a byte that is not text as a browser does, and drops carriage returns.
fn readable(content: &str) -> Cow<'_, str> {
    if content.contains([PLACEHOLDER, '\r']) {
        content.replace(PLACEHOLDER, "\u{fffd}").replace('\r', "").into()
    } else {
        content.into()
    }
}

/// The length and meaning of the entity that `text` starts with.
fn entity(text: &str) -> Option<(usize, String)> {
    let name = text[1..].bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'#');
    let source = text.get(..name.count() + 2).filter(|source| source.ends_with(';'))?;
    Parser::new(source).find_map(|event| match event {
        Event::Text(decoded) => Some((source.len(), decoded.into_string())),
        _ => None,
    })
}
