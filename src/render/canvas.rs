//! Gathers the decorations of a range of rows.

use std::ops::{Deref, Range};

use super::{Decoration, Effect, Options};
use crate::document::{Document, prefix_length};
use crate::options::Line;

/// A document, and what there is to know of the window that shows it.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub document: &'a Document,
    pub options: &'a Options,
    /// What a to-do's box may hold besides GitHub's states, and which of them means done.
    pub states: (&'a [Line], &'a str),
    /// The screen cells that a row has.
    pub room: usize,
    pub wraps: bool,
    /// Whether tree-sitter highlights the text, and so conceals some of it.
    pub is_highlighted: bool,
    /// Whether the editor hides the rows of code fences by itself.
    pub fences_vanish: bool,
    /// Whether the front end can find the text of a formula that is too hard here.
    pub converts_math: bool,
    /// How many screen cells a text takes that is not ASCII.
    pub width: &'a dyn Fn(&str) -> usize,
}

pub(super) struct Canvas<'a> {
    pub context: Context<'a>,
    pub rows: Range<usize>,
    pub wanted: &'a dyn Fn(&str) -> bool,
    pub decorations: Vec<Decoration>,
}

impl<'a> Deref for Canvas<'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        &self.context
    }
}

impl<'a> Canvas<'a> {
    pub fn new(context: Context<'a>, rows: Range<usize>, wanted: &'a dyn Fn(&str) -> bool) -> Self {
        Self { context, rows, wanted, decorations: Vec::new() }
    }

    /// The part of `rows` that is drawn.
    pub fn shown(&self, rows: Range<usize>) -> Range<usize> {
        rows.start.max(self.rows.start)..rows.end.min(self.rows.end)
    }

    pub fn measure(&self, text: &str) -> usize {
        if text.is_ascii() { text.len() } else { (self.width)(text) }
    }

    pub fn put(&mut self, row: usize, columns: Range<usize>, effect: Effect) {
        let is_idle =
            columns.is_empty() && matches!(effect, Effect::Conceal(_) | Effect::Highlight(_));
        self.decorations.extend((self.rows.contains(&row) && !is_idle).then_some(Decoration {
            row,
            columns,
            effect,
        }));
    }

    /// Puts an effect on a range of offsets, row by row, without the markers of quotes at the start of later rows.
    pub fn spread(&mut self, range: Range<usize>, effect: &Effect) {
        let document = self.document;
        for row in if range.is_empty() { 0..0 } else { self.shown(document.rows_of(&range)) } {
            let (line, start) = (document.row(row), document.row_start(row));
            let from = range.start.checked_sub(start).unwrap_or_else(|| prefix_length(line));
            let to = line.len().min(range.end - start);
            if from < to {
                self.put(row, from..to, effect.clone());
            }
        }
    }

    pub fn hide(&mut self, range: Range<usize>) {
        self.spread(range, &Effect::Conceal(None));
    }

    /// Shows only `text` of `whole`.
    pub fn show_only(&mut self, text: Range<usize>, whole: Range<usize>, group: &'static str) {
        self.hide(whole.start..text.start);
        self.hide(text.end..whole.end);
        self.spread(text, &Effect::Highlight(group));
    }

    /// Shows `text` in place of a range of offsets, on the first of its rows.
    pub fn substitute(&mut self, range: Range<usize>, text: &str, group: &'static str) {
        let at = self.document.position(range.start);
        let end = self.document.row(at.row).len().min(at.column + range.len());
        self.put(at.row, at.column..end, Effect::Replace((text.into(), group)));
        self.hide(self.document.row_start(at.row) + end..range.end);
    }

    /// Covers as much as it can, since concealed text still counts where a line wraps.
    pub fn replace(&mut self, row: usize, columns: Range<usize>, text: &str, group: &'static str) {
        let is_plain = self.document.row(row)[columns.clone()]
            .bytes()
            .all(|byte| (b' '..=b'~').contains(&byte));
        if !is_plain || self.measure(text) != text.chars().count() {
            return self.put(row, columns, Effect::Replace((text.into(), group)));
        }
        let (over, rest) =
            text.split_at(text.char_indices().nth(columns.len()).map_or(text.len(), |(at, _)| at));
        let covered = columns.start + over.chars().count();
        if !over.is_empty() {
            self.put(row, columns.start..covered, Effect::Cover((over.into(), group)));
        }
        if !rest.is_empty() {
            self.put(row, columns.end..columns.end, Effect::Replace((rest.into(), group)));
        } else if covered < columns.end {
            self.put(row, covered..columns.end, Effect::Conceal(None));
        }
    }
}
