//! Says in words what a plan does.

use std::path::PathBuf;

use crate::text::{Position, plural};
use crate::workspace::files::{FileEdit, Move, Plan, Scope};

/// How many files the description of a move names.
const NAMED_FILES: usize = 10;
/// Names that are longer together are counted instead, so that a message fits its line.
const NAMED_BYTES: usize = 18;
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
    let left = plan
        .unmended
        .iter()
        .take(NAMED_FILES)
        .map(|it| format!("  not mend {}, since {}", scope.name(&it.path), it.why));
    moves.chain(edits).chain(rest).chain(left).collect::<Vec<_>>().join("\n")
}

/// One short line on which files a plan has written, and which buffers it has left unsaved.
pub fn describe_outcome(plan: &Plan, scope: &Scope) -> String {
    let names = |is_written: bool| -> Vec<_> {
        let edits =
            plan.edits.iter().filter(|it| it.source.is_some() == is_written && !it.edit.is_empty());
        let made = plan.new_files.iter().filter(|_| is_written).map(|it| scope.name(&it.path));
        made.chain(edits.map(|it| scope.name(&plan.place_of(&it.path)))).collect()
    };
    let list = |names: &[String], noun| match names.join(", ") {
        joined if joined.len() <= NAMED_BYTES => joined,
        _ => plural(names.len(), noun),
    };
    let (written, unsaved, left) = (names(true), names(false), plan.unmended.len());
    let parts = [
        (left > 0).then(|| format!("{left} not mended")),
        (!plan.unread.is_empty())
            .then(|| format!("could not read {}", plural(plan.unread.len(), "file"))),
        (!written.is_empty()).then(|| format!("wrote {}", list(&written, "file"))),
        (!unsaved.is_empty()).then(|| format!("{} not saved", list(&unsaved, "buffer"))),
    ];
    let parts: Vec<_> = parts.into_iter().flatten().collect();
    if parts.is_empty() { "no link had to change".into() } else { parts.join("; ") + "; :copen" }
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
