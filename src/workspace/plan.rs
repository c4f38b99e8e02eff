//! A change to several files, which reaches the disk whole or not at all.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::scope::is_git;
use super::{Scope, Source, disk};
use crate::document::Document;
use crate::text::Edit;

#[derive(Default)]
pub struct Plan {
    pub edits: Vec<FileEdit>,
    /// Of files or folders, after the edits.
    pub moves: Vec<(PathBuf, PathBuf)>,
    /// The files that could not be searched for links, and why.
    pub unread: BTreeMap<PathBuf, String>,
}

pub struct FileEdit {
    pub path: PathBuf,
    pub document: Rc<Document>,
    /// `None` for an open buffer, which the front end edits.
    pub source: Option<Source>,
    pub edit: Edit,
}

/// A step that has been taken, with what it takes to undo it.
enum Done<'a> {
    Wrote(&'a Path, Vec<u8>),
    Made(&'a Path),
    Moved(&'a Path, &'a Path),
}

impl Plan {
    /// Where a file is afterwards.
    pub fn place_of(&self, path: &Path) -> PathBuf {
        moved(&self.moves, path)
    }

    /// Says why the moves cannot be made.
    pub fn check_moves(moves: &[(PathBuf, PathBuf)], scope: &Scope) -> Result<(), String> {
        // A symbolic link is moved itself, wherever it leads.
        let is_inside = |path: &Path| {
            path.parent().is_some_and(|folder| scope.holds(folder))
                && !path.file_name().is_some_and(is_git)
        };
        for (from, to) in moves {
            let problem = match [from, to].into_iter().find(|path| !is_inside(path)) {
                Some(path) => format!("{} is outside the workspace", path.display()),
                None if fs::symlink_metadata(to).is_ok() => {
                    format!("{} already exists", to.display())
                }
                None if fs::symlink_metadata(from).is_err() => {
                    format!("no such file: {}", from.display())
                }
                None if to.starts_with(from) => {
                    format!("{} cannot be moved into itself", from.display())
                }
                None => continue,
            };
            return Err(problem);
        }
        Ok(())
    }

    /// Writes the files that are not open, and makes the moves.
    pub fn write(&self) -> Result<(), String> {
        let mut done = Vec::new();
        self.take_steps(&mut done).map_err(|why| {
            let stuck: Vec<_> =
                done.into_iter().rev().filter_map(|step| step.undo().err()).collect();
            if stuck.is_empty() {
                format!("{why}; nothing was changed")
            } else {
                format!("{why}; and could not undo {}", stuck.join(", "))
            }
        })
    }

    fn take_steps<'a>(&'a self, done: &mut Vec<Done<'a>>) -> Result<(), String> {
        let mut writes = Vec::new();
        for FileEdit { path, source, edit, .. } in &self.edits {
            let Some(old) = source else { continue };
            let mut new = old.clone();
            new.apply(edit).map_err(about(path))?;
            writes.push((
                path,
                old.encode().map_err(about(path))?,
                new.encode().map_err(about(path))?,
            ));
        }
        for (path, old, new) in writes {
            if disk::read_regular(path, old.len()).map_err(about(path))? != old {
                return Err(about(path)("it changed in the meantime"));
            }
            disk::replace(path, &new).map_err(about(path))?;
            done.push(Done::Wrote(path, old));
        }
        for (from, to) in &self.moves {
            let missing: Vec<_> =
                to.ancestors().skip(1).take_while(|folder| !folder.exists()).collect();
            for folder in missing.into_iter().rev() {
                fs::create_dir(folder).map_err(about(folder))?;
                done.push(Done::Made(folder));
            }
            rename(from, to).map_err(about(to))?;
            done.push(Done::Moved(from, to));
        }
        Ok(())
    }
}

impl Done<'_> {
    fn undo(self) -> Result<(), String> {
        match self {
            Self::Wrote(path, old) => disk::replace(path, &old).map_err(about(path)),
            Self::Made(folder) => fs::remove_dir(folder).map_err(about(folder)),
            Self::Moved(from, to) => rename(to, from).map_err(about(to)),
        }
    }
}

pub(super) fn moved(moves: &[(PathBuf, PathBuf)], path: &Path) -> PathBuf {
    moves
        .iter()
        .find_map(|(from, to)| Some(to.iter().chain(path.strip_prefix(from).ok()?).collect()))
        .unwrap_or_else(|| path.into())
}

fn about<E: std::fmt::Display>(path: &Path) -> impl Fn(E) -> String {
    move |why| format!("{}: {why}", path.display())
}

/// Unlike a rename, a hard link fails if its name is taken. Folders and some file systems have none.
fn rename(from: &Path, to: &Path) -> io::Result<()> {
    match fs::hard_link(from, to) {
        Ok(()) => fs::remove_file(from).inspect_err(|_| _ = fs::remove_file(to)),
        Err(_) if fs::symlink_metadata(to).is_ok() => Err(io::ErrorKind::AlreadyExists.into()),
        Err(_) => fs::rename(from, to),
    }
}
