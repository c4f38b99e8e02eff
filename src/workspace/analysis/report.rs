//! Says in words what a plan does.

use std::path::PathBuf;

use crate::text::{Position, plural};
use crate::workspace::files::{FileEdit, Move, Plan, Scope};

/// How many files the description of a move names.
const NAMED_FILES: usize = 10;
/// How much of a changed line is shown.
const SHOWN_CHARS: usize = 200;

/// A line as it is after a plan has been carried out.
pub struct ChangedLine {
    pub path: PathBuf,
    pub at: Position,
    pub text: String,
}

/// Several lines on the moves of a plan and the links that it mends, for the user to agree to.
pub fn describe_move(plan: &Plan, scope: &Scope) -> String {
    let moves = plan
        .moves
        .iter()
        .map(|Move { from, to }| format!("Move {} to {}", scope.name(from), scope.name(to)));
    let (named, others) = plan.edits.split_at(plan.edits.len().min(NAMED_FILES));
    let edits = named.iter().map(|FileEdit { path, edit, .. }| {
        format!("  mend {} in {}", plural(edit.changes().len(), "link"), scope.name(path))
    });
    let rest =
        (!others.is_empty()).then(|| format!("  and in {}", plural(others.len(), "more file")));
    moves.chain(edits).chain(rest).collect::<Vec<_>>().join("\n")
}

pub fn changed_lines(plan: &Plan) -> Vec<ChangedLine> {
    let mut lines = Vec::new();
    for FileEdit { path, document, edit, .. } in &plan.edits {
        let after = document.edited(edit);
        let mut places: Vec<_> =
            edit.placed().map(|(start, _)| after.position(start.min(after.end() - 1))).collect();
        places.dedup_by_key(|at| at.row);
        lines.extend(places.into_iter().filter(|at| !after.row(at.row).is_empty()).map(|at| {
            ChangedLine {
                path: plan.place_of(path),
                at,
                text: after.row(at.row).trim().chars().take(SHOWN_CHARS).collect(),
            }
        }));
    }
    lines
}
