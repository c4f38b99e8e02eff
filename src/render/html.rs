//! Draws the HTML that READMEs hold, and dims the tags that only lay it out.

use std::ops::Range;

use super::Effect;
use super::canvas::Canvas;
use super::math::{Script, scripted};
use crate::document::{Block, Node, Tag};

/// What stands for `<br>` within a row.
pub(super) const BREAK: (&str, &str) = ("↵", "MtocTag");

/// How many rows away the other end of an element is looked for.
const REACH: usize = 20;

/// The elements whose tags are hidden, and the group of their text.
const STYLES: [(&str, &str); 6] = [
    ("b strong summary h1 h2 h3 h4 h5 h6", "MtocStrong"),
    ("i em cite var", "MtocEmphasis"),
    ("s del strike", "MtocStrikethrough"),
    ("code tt samp", "MtocInlineCode"),
    ("a u ins", "MtocLink"),
    ("mark", "MtocMark"),
];

impl Canvas<'_> {
    pub(super) fn html(&mut self, block: &Node<Block>) {
        let near = self.rows.start.saturating_sub(REACH)..self.rows.end + REACH;
        let tags = self.document.tags(block, self.document.span(near));
        let mut open: Vec<&Tag> = Vec::new();
        for tag in &tags {
            let partner =
                open.iter().rposition(|it| it.name == tag.name).filter(|_| tag.is_closing);
            match (&*tag.name, partner) {
                ("br", _) => self.line_break(tag),
                ("img", _) if !tag.is_closing => self.image(tag),
                (_, Some(index)) => {
                    let start = open.remove(index);
                    self.element(start, tag);
                }
                _ if tag.is_closing => self.dim(tag),
                _ if open.len() < REACH => open.push(tag),
                _ => self.dim(tag),
            }
        }
        open.into_iter().for_each(|tag| self.dim(tag));
    }

    fn element(&mut self, start: &Tag, end: &Tag) {
        let (text, whole) = (start.range.end..end.range.start, start.range.start..end.range.end);
        let style =
            STYLES.iter().find(|(names, _)| names.split(' ').any(|name| name == start.name));
        let script = |kind| scripted(&self.document.slice(text.clone()), kind);
        match (&*start.name, style) {
            ("a", _) if text.is_empty() => self.spread(whole, &Effect::Highlight("MtocTag")),
            ("summary", Some((_, group))) => {
                self.substitute(start.range.clone(), "▾ ", "MtocBullet");
                self.show_only(text.clone(), text.start..whole.end, group);
            }
            // Around several rows it is only a frame.
            ("kbd", _) if self.document.rows_of(&whole).len() == 1 => {
                [start, end]
                    .into_iter()
                    .for_each(|tag| self.substitute(tag.range.clone(), " ", "MtocKey"));
                self.spread(text, &Effect::Highlight("MtocKey"));
            }
            (name @ ("sub" | "sup"), _) => {
                match script(if name == "sub" { Script::Sub } else { Script::Super }) {
                    Some(small) if !small.is_empty() => self.substitute(whole, &small, "MtocPlain"),
                    _ => self.show_only(text, whole, "MtocPlain"),
                }
            }
            (_, Some((_, group))) => self.show_only(text, whole, group),
            _ => [start, end].into_iter().for_each(|tag| self.dim(tag)),
        }
    }

    fn line_break(&mut self, tag: &Tag) {
        let end = self.document.position(tag.range.end);
        match self.document.row(end.row)[end.column..].trim().is_empty() {
            true => self.hide(tag.range.clone()),
            false => self.substitute(tag.range.clone(), BREAK.0, BREAK.1),
        }
    }

    /// It shows as its `alt` text, or else by the name of its file.
    fn image(&mut self, tag: &Tag) {
        let document = self.document;
        let value = |name| document.attribute(tag, name).filter(|value| !value.is_empty());
        let source = value("src");
        let text = value("alt").or_else(|| source.clone().map(|source| file_name(self, source)));
        let text = text.unwrap_or(tag.range.end..tag.range.end);
        let icon = self.options.image(&document.slice(source.unwrap_or_default()));
        self.substitute(tag.range.start..text.start, &icon, "MtocImage");
        self.show_only(text.clone(), text.start..tag.range.end, "MtocImage");
    }

    fn dim(&mut self, tag: &Tag) {
        self.spread(tag.range.clone(), &Effect::Highlight("MtocTag"));
    }
}

/// The last name in the path at `address`.
pub(super) fn file_name(canvas: &Canvas, address: Range<usize>) -> Range<usize> {
    let source = canvas.document.slice(address.clone());
    let path = source.split(['?', '#', '|']).next().unwrap_or_default().trim_end_matches('/');
    address.start + path.rfind('/').map_or(0, |at| at + 1)..address.start + path.len()
}
