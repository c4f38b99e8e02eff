//! Why a ToC was left as it is.

use std::fmt;

use super::limits::{MAX_OUTPUT, MAX_TOCS};
use crate::options::{FunctionError, Problem};
use crate::resolve::anchor;
use crate::text::PatternError;

/// Rows count from zero; the messages give line numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    NoFences,
    FencesDisabled,
    NoHeadings,
    NoEnd {
        start: usize,
    },
    /// Another tool's start fence is all there is.
    Stray {
        start: usize,
    },
    NoStart {
        end: usize,
    },
    EndBeforeStart {
        end: usize,
        start: usize,
    },
    DoubledStart {
        first: usize,
        second: usize,
    },
    /// A new ToC would stand inside this.
    Inside {
        what: &'static str,
        row: usize,
    },
    /// The generated text holds a fence, or hides the end fence in code or a comment.
    BreaksFences {
        start: usize,
    },
    /// The definition on this row would go with the old list, and other text needs it.
    HoldsDefinition {
        label: String,
        row: usize,
    },
    /// What starts on this row stands between two fences, and is no part of any ToC.
    Misplaced {
        what: &'static str,
        row: usize,
    },
    /// The paragraph on this row would go with the old list.
    HoldsProse {
        row: usize,
    },
    /// Words that were typed into this row of the list would go.
    HoldsTyped {
        row: usize,
    },
    /// git's conflict markers start on this row.
    Conflict {
        row: usize,
    },
    /// The block that starts on this row is never closed, and hides headings that are listed.
    Unclosed {
        row: usize,
    },
    TooLarge,
    TooMany,
    TooManyHeadings,
    TooMuchWork,
    /// A wrong option in the fence on this row, or else in the arguments.
    Option {
        row: Option<usize>,
        problem: Problem,
    },
    /// Two equal fences of another tool have other text than a list between them.
    Doubtful {
        start: usize,
    },
    /// Our options were given for another tool's ToC.
    Foreign {
        start: usize,
        tool: &'static str,
    },
    NothingToConvert,
    Function(FunctionError),
    Pattern(PatternError),
}

impl Error {
    /// Whether all that is wrong is that the document has no ToC.
    pub fn is_absence(&self) -> bool {
        matches!(self, Self::NoFences | Self::FencesDisabled | Self::Stray { .. })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoFences => f.write_str("no ToC fences found; :Mtoc insert adds a ToC"),
            Self::FencesDisabled => {
                f.write_str("fences are disabled; select the ToC's lines and use :Mtoc update")
            }
            Self::NoHeadings => f.write_str("no headings to list"),
            Self::NoEnd { start } | Self::Stray { start } => {
                write!(f, "line {}: the start fence has no end fence", start + 1)
            }
            Self::NoStart { end } => {
                write!(f, "line {}: the end fence has no start fence", end + 1)
            }
            Self::EndBeforeStart { end, start } => {
                write!(
                    f,
                    "line {}: the end fence comes before the start fence on line {}",
                    end + 1,
                    start + 1
                )
            }
            Self::DoubledStart { first, second } => {
                write!(
                    f,
                    "line {}: a second start fence, but the one on line {} has no end fence",
                    second + 1,
                    first + 1
                )
            }
            Self::Inside { what, row } => {
                write!(f, "line {}: a ToC cannot stand inside {what}", row + 1)
            }
            Self::BreaksFences { start } => {
                write!(f, "line {}: the ToC's format would break its fences", start + 1)
            }
            Self::HoldsDefinition { label, row } => write!(
                f,
                "line {}: the definition of [{label}] is kept, since other text uses it; move it out of the ToC",
                row + 1
            ),
            Self::Misplaced { what, row } => {
                write!(f, "line {}: {what} stands between the fences; is one misplaced?", row + 1)
            }
            Self::HoldsProse { row } => {
                write!(f, "line {}: this text would be lost; move it out", row + 1)
            }
            Self::HoldsTyped { row } => {
                write!(f, "line {}: it would drop what you typed; :Mtoc update does", row + 1)
            }
            Self::Conflict { row } => write!(f, "line {}: a merge conflict is open", row + 1),
            Self::Unclosed { row } => write!(
                f,
                "line {}: this block is never closed, and hides headings; close it, or use :Mtoc update",
                row + 1
            ),
            Self::TooLarge => {
                write!(f, "the ToCs would be over the limit of {} MB", MAX_OUTPUT >> 20)
            }
            Self::TooMany => write!(f, "the file is over the limit of {MAX_TOCS} ToCs"),
            Self::TooManyHeadings => anchor::Error::TooManyHeadings.fmt(f),
            Self::TooMuchWork => anchor::Error::TooMuchWork.fmt(f),
            Self::Option { row: Some(row), problem } => write!(f, "line {}: {problem}", row + 1),
            Self::Option { row: None, problem } => problem.fmt(f),
            Self::Doubtful { start } => write!(
                f,
                "line {}: there is more than a ToC between this fence and its twin, so they may be no pair",
                start + 1
            ),
            Self::Foreign { start, tool } => write!(
                f,
                "line {}: the fence of {tool} cannot hold options; use :Mtoc convert first",
                start + 1
            ),
            Self::NothingToConvert => f.write_str("no fences of another tool found"),
            Self::Function(error) => error.fmt(f),
            Self::Pattern(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<PatternError> for Error {
    fn from(error: PatternError) -> Self {
        Self::Pattern(error)
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::Option { row: None, problem }
    }
}

impl From<anchor::Error> for Error {
    fn from(error: anchor::Error) -> Self {
        match error {
            anchor::Error::TooManyHeadings => Self::TooManyHeadings,
            anchor::Error::TooMuchWork => Self::TooMuchWork,
            anchor::Error::Function(error) => Self::Function(error),
        }
    }
}
