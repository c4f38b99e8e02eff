//! Says how rows are to look, as plain data. The text is never changed.
//!
//! `colour` colours the text as it is. `decorate` draws it: it hides markup, adds
//! icons and borders, and paints over the rows that Neovim would wrap badly.

mod block;
mod callout;
mod canvas;
mod colour;
mod decoration;
mod flow;
mod html;
mod inline;
mod line;
mod literal;
mod math;
mod options;
mod table;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use canvas::Context;
pub use colour::{Embedded, Paint, Token, embedded, highlight};
pub use decoration::{Decoration, Effect, Painting, Styled};
pub use line::{Line, Run};
pub use options::Options;

use crate::document::BlockKind;
use canvas::Canvas;
use decoration::MAX_ROW;

/// The decorations of `rows`, for the elements that are `wanted`.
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
        canvas.all_but_tables();
        canvas.tables();
        canvas.uncover_bars();
        canvas.flow();
        canvas.decorations
    });
    drawn.collect()
}

impl Canvas<'_> {
    fn all_but_tables(&mut self) {
        self.blocks();
        self.inlines();
        self.literals();
    }

    fn tables(&mut self) {
        let (document, wanted) = (self.document, self.wanted);
        let blocks = document.blocks_touching(document.span(self.rows.clone()));
        for table in blocks.filter(|block| block.kind == BlockKind::Table && wanted("table")) {
            self.table(document.row_at(table.range.start));
        }
    }
}
