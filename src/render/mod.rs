//! Says how rows are to look, as plain data. The text is never changed.

mod block;
mod canvas;
mod inline;
mod literal;
mod options;
mod table;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use options::Options;

use crate::document::Document;
use crate::options::Line;
use canvas::Canvas;

/// A row of more bytes is left raw, since all of it would be drawn, in sight or not.
const MAX_ROW: usize = 10_000;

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
    /// How many screen cells a text takes that is not ASCII.
    pub width: &'a dyn Fn(&str) -> usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decoration {
    pub row: usize,
    pub columns: Range<usize>,
    pub effect: Effect,
}

/// A text and its highlight group.
pub type Styled = (String, &'static str);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    Highlight(&'static str),
    /// Of the whole row.
    Background(&'static str),
    /// Shows this character in place of the columns, or nothing.
    Conceal(Option<char>),
    /// Covers what is there, cell by cell.
    Cover(Styled),
    /// Stands in place of the columns, whatever its width.
    Replace(Styled),
    AtRight(Styled),
    Above(Styled),
    Below(Styled),
    /// LaTeX, whose text the front end has to find. With no columns, that goes below the row.
    Math(String),
}

impl Effect {
    /// Whether the row is still raw with it. These stay on the cursor's row, so that nothing jumps.
    pub fn is_around_text(&self) -> bool {
        matches!(
            self,
            Self::Highlight(_)
                | Self::Background(_)
                | Self::Above(_)
                | Self::Below(_)
                | Self::AtRight(_)
        )
    }
}

/// What a handler can take over, by these names.
pub const ELEMENTS: [&str; 10] =
    ["heading", "rule", "code", "bullet", "checkbox", "quote", "table", "style", "link", "latex"];

/// Those of `rows`, of the elements that are `wanted`.
pub fn decorate(
    context: Context,
    rows: Range<usize>,
    wanted: &dyn Fn(&str) -> bool,
) -> Vec<Decoration> {
    let rows: Vec<_> = (rows.start..rows.end.min(context.document.row_count()))
        .filter(|&row| context.document.row(row).len() <= MAX_ROW)
        .collect();
    let drawn = rows.chunk_by(|row, next| row + 1 == *next).flat_map(|run| {
        let mut canvas = Canvas::new(context, run[0]..run[0] + run.len(), wanted);
        canvas.blocks();
        canvas.inlines();
        if context.is_highlighted {
            canvas.keep_brackets();
        }
        canvas.decorations
    });
    drawn.collect()
}
