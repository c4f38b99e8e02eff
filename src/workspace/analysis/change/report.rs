//! Says in words what a plan does.

use std::path::PathBuf;

use crate::text::{Position, plural};
use crate::workspace::files::{FileEdit, Move, Plan, Scope};

/// How many files the description of a move names.
const NAMED_FILES: usize = 10;
/// A summary keeps at least this many characters, however narrow the line.
const MIN_SUMMARY: usize = 24;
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

/// What a plan has done, in one line of `width` characters where that can be: "renamed to Making:
/// mended 4 links in 3 files, 1 unsaved". `unsaved` counts the buffers that it has left so.
pub fn describe_outcome(plan: &Plan, unsaved: usize, width: usize) -> String {
    let (links, edited) = (plan.mended.values().sum(), plan.real_edits().count());
    let mut outcome = match plan.mended.len() {
        0 if plan.is_inverse && edited > 0 => format!("changed {}", plural(edited, "file")),
        0 => "no link had to change".into(),
        1 => format!("mended {}", plural(links, "link")),
        files => format!("mended {} in {files} files", plural(links, "link")),
    };
    if unsaved > 0 {
        outcome += &format!(", {unsaved} unsaved");
    }
    if !plan.unread.is_empty() {
        outcome += &format!("; could not read {}", plural(plan.unread.len(), "file"));
    }
    if !plan.unmended.is_empty() {
        outcome += &format!("; {} not mended", plan.unmended.len());
    }
    if !plan.unread.is_empty() || !plan.unmended.is_empty() {
        outcome += " (:copen)";
    }
    let room = width.saturating_sub(outcome.len() + ": ".len()).max(MIN_SUMMARY);
    format!("{}: {outcome}", shortened(&plan.summary, room))
}

/// Drops the middle, since the verb starts a summary and a file's own name ends it.
fn shortened(text: &str, most: usize) -> String {
    let characters: Vec<_> = text.chars().collect();
    if characters.len() <= most {
        return text.into();
    }
    let (head, tail) = (&characters[..most / 2], &characters[characters.len() - (most - 1) / 2..]);
    head.iter().chain(&['…']).chain(tail).collect()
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
