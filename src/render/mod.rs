//! Says how rows are to look, as plain data. The text is never changed.

mod block;
mod canvas;
mod decoration;
mod inline;
mod literal;
mod options;
mod table;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use canvas::Context;
pub use decoration::{Decoration, Effect, Styled};
pub use options::Options;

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
        canvas.blocks();
        canvas.inlines();
        if context.is_highlighted {
            canvas.keep_brackets();
        }
        canvas.decorations
    });
    drawn.collect()
}
