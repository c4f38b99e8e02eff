//! The options that say how a set of notes hangs together.

use crate::options::{Hook, Line, Mismatch, Setting, Value, choice, options};

options! {
    /// How a set of notes hangs together.
    pub struct Options {
        perspective: Perspective = "current", at "notebook.perspective";
        /// The perspective when there is no root
        fallback: Perspective = "current", at "notebook.fallback";
        /// The names of files or folders that mark the root
        root_marker: Vec<Line> = [], at "notebook.root_marker";
        /// Whether each file has its own root, and not that of the first
        update: bool = true, at "notebook.update";
        /// Whether the working directory follows the perspective
        chdir: bool = false, at "notebook.chdir";
        implicit_extension: Option<Line> = (), at "notebook.implicit_extension";
        transform_path: Hook = (), at "notebook.transform_path";
        create_files: bool = false, at "notebook.create_files";
        create_folders: bool = false, at "notebook.create_folders";
        template: Option<String> = (), at "notebook.template";
        before: Placeholders = (), at "notebook.placeholders.before";
        after: Placeholders = (), at "notebook.placeholders.after";
        bib: Vec<Line> = [], at "notebook.bib";
        bib_in_root: bool = true, at "notebook.bib_in_root";
        /// Whether the front matter's bib files are the only ones
        bib_override: bool = false, at "notebook.bib_override";
    }
}

choice! {
    /// What a relative path starts from.
    pub enum Perspective {
        Current = "current",
        First = "first",
        Root = "root",
    }
}

/// The placeholders of a template by name, each with a text or a function that gives one.
#[derive(Clone, Debug, PartialEq)]
pub struct Placeholders(pub Vec<(String, Value)>);

impl Setting for Placeholders {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match value {
            Value::Nil => Ok(Self(Vec::new())),
            Value::Table(entries)
                if entries
                    .iter()
                    .all(|(_, value)| matches!(value, Value::Text(_) | Value::Function(_))) =>
            {
                Ok(Self(entries.clone()))
            }
            _ => Err(Mismatch::new("a table of texts or functions", value)),
        }
    }
}

impl Options {
    /// Whether following a link to a missing file opens a new note.
    pub fn creates_notes(&self) -> bool {
        self.create_files || self.create_folders || self.template.is_some()
    }
}
