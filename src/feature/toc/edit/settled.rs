//! Remembers that a document's ToCs are up to date, until a change can have altered that.

use std::ops::Range;

use crate::document::Splice;

/// Why the ToCs are updated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    /// The user asked: each ToC becomes exactly what the options say, and none is an error.
    Command,
    /// A ToC that says the right thing stays as it is, however a formatter has laid it out, and so
    /// does another tool's unless it is adopted.
    Save,
    /// A check judges our ToCs as a save does, and other tools' as a command does.
    Check,
}

/// Proof that an update has nothing to do, for as long as the options stay the same.
#[derive(Clone, Debug)]
pub struct Settled {
    pub(super) occasion: Occasion,
    /// The rows of each ToC, in order.
    pub(super) tocs: Vec<Range<usize>>,
}

impl Settled {
    /// A save asks for less than a command does.
    pub fn covers(&self, occasion: Occasion) -> bool {
        self.occasion == occasion || self.occasion == Occasion::Command
    }

    /// Carries the proof over a change, unless that touched a heading, a comment or a ToC.
    pub fn after(mut self, Splice { removed, added, outline_changed }: &Splice) -> Option<Self> {
        let next = self.tocs.partition_point(|rows| rows.end <= removed.start);
        if *outline_changed || self.tocs.get(next).is_some_and(|rows| rows.start < removed.end) {
            return None;
        }
        for rows in &mut self.tocs[next..] {
            *rows = rows.start + added - removed.len()..rows.end + added - removed.len();
        }
        Some(self)
    }
}
