//! What a plan consists of.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::moves::Move;
use crate::document::Document;
use crate::text::{Edit, Position};
use crate::workspace::files::{FileError, Source};

#[derive(Default)]
pub struct Plan {
    /// What it does apart from mending links, as in "renamed to Making".
    pub summary: String,
    /// Whether it takes another plan back.
    pub is_inverse: bool,
    /// The page whose headings change comes first, if there is one.
    pub edits: Vec<FileEdit>,
    pub new_files: Vec<NewFile>,
    /// The moves are made after the edits.
    pub moves: Vec<Move>,
    pub removals: Vec<Removal>,
    /// The folders that go if they are empty afterwards, each before those in it.
    pub spare_folders: Vec<PathBuf>,
    /// How many links it mends in each file that has any to mend.
    pub mended: BTreeMap<PathBuf, usize>,
    /// The files that could not be searched for links.
    pub unread: BTreeMap<PathBuf, FileError>,
    pub unmended: Vec<Unmended>,
}

/// A link, or a mention in any other text, that the plan breaks or may break.
pub struct Unmended {
    pub path: PathBuf,
    pub at: Position,
    pub text: String,
    pub why: &'static str,
}

pub struct FileEdit {
    pub path: PathBuf,
    /// The text that the edit was made from.
    pub document: Rc<Document>,
    /// The file's bytes. An open document has none, and is for the front end to edit.
    pub source: Option<Source>,
    pub edit: Edit,
}

#[derive(Clone)]
pub struct NewFile {
    pub path: PathBuf,
    pub text: String,
    /// The file that the text comes from. The new one gets its owner and its permissions.
    pub like: PathBuf,
}

/// A file that is removed if it still has this text.
pub struct Removal {
    pub path: PathBuf,
    pub text: String,
}

impl Plan {
    /// Whether it has nothing to do, and nothing to say.
    pub fn is_empty(&self) -> bool {
        !self.changes_anything() && self.unmended.is_empty()
    }

    pub fn changes_anything(&self) -> bool {
        self.changes_files() || self.real_edits().next().is_some()
    }

    /// Whether it changes anything but the text of `page`.
    pub fn reaches_beyond(&self, page: &Path) -> bool {
        self.changes_files() || self.real_edits().any(|file| file.path != page)
    }

    /// The edits that are not empty.
    pub fn real_edits(&self) -> impl Iterator<Item = &FileEdit> {
        self.edits.iter().filter(|file| !file.edit.is_empty())
    }

    /// Where a file is afterwards.
    pub fn place_of(&self, path: &Path) -> PathBuf {
        Move::place_after(&self.moves, path)
    }

    pub fn count_mended(&mut self, path: &Path, links: usize) {
        if links > 0 {
            *self.mended.entry(path.into()).or_default() += links;
        }
    }

    fn changes_files(&self) -> bool {
        !(self.new_files.is_empty() && self.moves.is_empty() && self.removals.is_empty())
    }
}

impl FileEdit {
    pub fn text_after(&self) -> String {
        self.edit.apply(&self.document.text())
    }
}
