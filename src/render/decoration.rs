//! How a part of a row is to look.

use std::ops::Range;

use super::line::{Line, Run};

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
    /// Whether the row is better raw than half drawn, if the front end declines.
    pub is_table: bool,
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

impl Line {
    /// What shows of the `columns` of a row. `decorations` are that row's.
    pub(super) fn of(row: &str, columns: Range<usize>, decorations: &[&Decoration]) -> Self {
        let (mut is_hidden, mut groups) = (vec![false; row.len()], vec![Vec::new(); columns.len()]);
        let mut stand_ins: Vec<(Range<usize>, Run)> = Vec::new();
        for Decoration { columns: own, effect, .. } in decorations.iter().copied() {
            let within = own.start.clamp(columns.start, columns.end)
                ..own.end.clamp(columns.start, columns.end);
            let shown = match effect {
                Effect::Highlight(group) => {
                    within.for_each(|at| groups[at - columns.start].push(*group));
                    continue;
                }
                Effect::Conceal(shown) => Run { text: shown.iter().collect(), groups: Vec::new() },
                Effect::Cover((text, group)) | Effect::Replace((text, group)) => {
                    Run { text: text.clone(), groups: vec![group] }
                }
                _ => continue,
            };
            is_hidden[own.clone()].fill(true);
            // What stands between two columns belongs to the text before, unless there is none.
            let is_ours = match own.is_empty() {
                true => {
                    own.start <= columns.end && (own.start > columns.start || columns.start == 0)
                }
                false => columns.contains(&own.start),
            };
            stand_ins.extend(is_ours.then_some((own.clone(), shown)));
        }
        stand_ins.sort_by_key(|(own, _)| (own.start, own.end));

        let (mut line, mut stand_ins) = (Self::default(), stand_ins.into_iter().peekable());
        for (at, c) in row[columns.clone()].char_indices() {
            while let Some((_, run)) = stand_ins.next_if(|(own, _)| own.start <= columns.start + at)
            {
                line.push(&run.text, &[&groups[at][..], &run.groups].concat());
            }
            if !is_hidden[columns.start + at] {
                line.push(
                    if c.is_control() { ' ' } else { c }.encode_utf8(&mut [0; 4]),
                    &groups[at],
                );
            }
        }
        stand_ins.for_each(|(_, run)| line.push(&run.text, &run.groups));
        line
    }
}
