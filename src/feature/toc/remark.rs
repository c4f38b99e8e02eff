//! What the user may want to know of an update that has worked.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remark {
    /// The ToC on this row lists nothing.
    Empty { row: usize, why: Emptiness },
    /// Another tool's list has ended at this level, and still does.
    KeptDepth { max_level: usize },
    /// The text on this row was taken for the title or the footer of an earlier option.
    DroppedCaption { row: usize },
    /// An entry has GitHub's anchor, since its fence names no style, and the site has another.
    OtherAnchors,
    /// The site makes its anchors in a way that is not known.
    GuessedAnchors,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emptiness {
    NoHeadings,
    AllAbove,
    AllLeftOut,
}

impl Remark {
    /// `ask` spells how a value of an option is asked for, as a flag or in the editor.
    pub fn describe(self, ask: impl Fn(&str, &dyn fmt::Display) -> String) -> String {
        match self {
            Self::Empty { why: Emptiness::NoHeadings, .. } => {
                "the ToC is empty until there is a heading".into()
            }
            Self::Empty { why: Emptiness::AllAbove, .. } => {
                format!(
                    "no heading is below the ToC; for those above: {}",
                    ask("before_toc", &true)
                )
            }
            Self::Empty { row, .. } => {
                format!("line {}: the ToC's options leave out every heading", row + 1)
            }
            Self::DroppedCaption { row } => {
                format!("line {}: replaced text that was no entry; it belongs outside", row + 1)
            }
            Self::OtherAnchors => format!(
                "some entries are dead on the site; for its anchors: {}",
                ask("anchors", &"auto")
            ),
            Self::GuessedAnchors => {
                "the site makes anchors in its own way, so the ToC's are a guess".into()
            }
            Self::KeptDepth { max_level } => {
                format!(
                    "the ToC still ends at level {max_level}; for more: {}",
                    ask("max_level", &6)
                )
            }
        }
    }
}
