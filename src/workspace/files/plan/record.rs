//! What is kept of a plan that has been carried out.

use std::path::PathBuf;

use super::change::{NewFile, Plan};
use super::moves::Move;
use crate::workspace::files::Scope;

/// A record has whole texts and no edits, since a file may change again before the plan is undone.
pub struct Record {
    pub scope: Scope,
    pub summary: String,
    pub edited: Vec<EditedFile>,
    pub new_files: Vec<NewFile>,
    pub moves: Vec<Move>,
    pub new_folders: Vec<PathBuf>,
}

pub struct EditedFile {
    /// Where the file was before the moves.
    pub path: PathBuf,
    pub before: String,
    pub after: String,
}

impl Record {
    pub fn of(plan: &Plan, scope: Scope, new_folders: Vec<PathBuf>) -> Self {
        let edited = plan.real_edits().map(|file| EditedFile {
            path: file.path.clone(),
            before: file.document.text().into(),
            after: file.text_after(),
        });
        Self {
            scope,
            summary: plan.summary.clone(),
            edited: edited.collect(),
            new_files: plan.new_files.clone(),
            moves: plan.moves.clone(),
            new_folders,
        }
    }
}
