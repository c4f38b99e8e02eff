//! How a part of a row is to look.

use std::ops::Range;

use super::line::Line;

/// A row of more bytes is left raw, since all of it would be drawn, in sight or not.
pub(super) const MAX_ROW: usize = 10_000;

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
    /// Colours the row from the first column to the edge of the window.
    Background(&'static str),
    /// Shows this character in place of the columns, or nothing.
    Conceal(Option<char>),
    /// Covers what is there, cell by cell.
    Cover(Styled),
    /// Stands in place of the columns, whatever its width.
    Replace(Styled),
    AtRight(Styled),
    Above(Line),
    Below(Line),
    /// Covers the screen rows of the row. The front end may decline, and then draws the rest instead.
    Paint(Box<Painting>),
    /// LaTeX, whose text the front end has to find. With no columns, that goes below the row.
    Math(String),
}

/// Screen rows in place of those of a row. There may be more of them, but none can be taken away.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Painting {
    /// A line before the others, which goes above the row if no screen row is left over for it.
    pub first: Option<Line>,
    pub lines: Vec<Line>,
    /// The same text in more lines, for a row that would else leave a gap in its paragraph.
    pub looser: Vec<Vec<Line>>,
    /// What covers each screen row that is left over.
    pub filler: Line,
    /// The line after the fillers.
    pub last: Option<Line>,
    pub background: Option<&'static str>,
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
