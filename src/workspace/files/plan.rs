//! A change to several files, which reaches the disk whole or not at all.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fmt, fs, io};

use super::scope::is_git;
use super::spelling::is_respelling;
use super::{FileError, Scope, Source, disk};
use crate::document::Document;
use crate::resolve::paths::with_suffix;
use crate::text::{Edit, Position};

#[derive(Default)]
pub struct Plan {
    pub edits: Vec<FileEdit>,
    pub new_files: Vec<NewFile>,
    /// The moves are made after the edits.
    pub moves: Vec<Move>,
    /// The files that could not be searched for links.
    pub unread: BTreeMap<PathBuf, FileError>,
    pub unmended: Vec<Unmended>,
}

/// A link, or a row of a configuration, that the plan breaks or may break.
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

pub struct NewFile {
    pub path: PathBuf,
    pub text: String,
}

/// A file or a folder that gets another path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub from: PathBuf,
    pub to: PathBuf,
}

/// Why a move is not made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MoveError {
    Outside(PathBuf),
    Taken(PathBuf),
    Missing(PathBuf),
    IntoItself(PathBuf),
}

/// A step of a plan that has failed.
#[derive(Clone, Debug)]
pub struct Failure {
    pub path: PathBuf,
    pub cause: FileError,
}

/// Why a plan was not carried out, and which of its steps could not be taken back.
#[derive(Clone, Debug)]
pub struct WriteError {
    pub failure: Failure,
    pub stuck: Vec<Failure>,
}

/// A step that has been taken, with what it takes to undo it.
enum Done<'a> {
    Wrote { path: &'a Path, old: Vec<u8> },
    MadeFile(&'a Path),
    MadeFolder(&'a Path),
    Moved(&'a Move),
}

impl Plan {
    /// Whether it has nothing to do, and nothing to say.
    pub fn is_empty(&self) -> bool {
        self.edits.iter().all(|file| file.edit.is_empty())
            && self.new_files.is_empty()
            && self.moves.is_empty()
            && self.unmended.is_empty()
    }

    /// Where a file is afterwards.
    pub fn place_of(&self, path: &Path) -> PathBuf {
        Move::place_after(&self.moves, path)
    }

    /// Writes the files that are not open, and makes the moves.
    pub fn write(&self) -> Result<(), WriteError> {
        let mut done = Vec::new();
        let written = self.make_files(&mut done).and_then(|()| self.write_files(&mut done));
        written.and_then(|()| self.move_files(&mut done)).map_err(|failure| {
            let stuck = done.into_iter().rev().filter_map(|step| step.undo().err()).collect();
            WriteError { failure, stuck }
        })
    }

    fn make_files<'a>(&'a self, done: &mut Vec<Done<'a>>) -> Result<(), Failure> {
        for NewFile { path, text } in &self.new_files {
            make_folders_for(path, done)?;
            let mut file = fs::File::create_new(path).map_err(at(path))?;
            done.push(Done::MadeFile(path));
            file.write_all(text.as_bytes()).and_then(|()| file.sync_all()).map_err(at(path))?;
        }
        Ok(())
    }

    /// All files are encoded before the first is written.
    fn write_files<'a>(&'a self, done: &mut Vec<Done<'a>>) -> Result<(), Failure> {
        let mut writes = Vec::new();
        for FileEdit { path, source, edit, .. } in &self.edits {
            let Some(old) = source else { continue };
            let mut new = old.clone();
            new.apply(edit).map_err(at(path))?;
            writes.push((path, old.encode().map_err(at(path))?, new.encode().map_err(at(path))?));
        }
        for (path, old, new) in writes {
            if disk::read_regular(path, old.len()).map_err(at(path))? != old {
                return Err(at(path)(FileError::Changed));
            }
            disk::replace(path, &new).map_err(at(path))?;
            done.push(Done::Wrote { path, old });
        }
        Ok(())
    }

    fn move_files<'a>(&'a self, done: &mut Vec<Done<'a>>) -> Result<(), Failure> {
        for step @ Move { from, to } in &self.moves {
            make_folders_for(to, done)?;
            rename(from, to).map_err(at(to))?;
            done.push(Done::Moved(step));
        }
        Ok(())
    }
}

impl Move {
    /// A symbolic link is moved itself, wherever it leads.
    pub fn check(&self, scope: &Scope) -> Result<(), MoveError> {
        let Self { from, to } = self;
        let is_inside = |path: &Path| {
            path.parent().is_some_and(|folder| scope.holds(folder))
                && !path.file_name().is_some_and(is_git)
        };
        match [from, to].into_iter().find(|path| !is_inside(path)) {
            Some(path) => Err(MoveError::Outside(path.clone())),
            None if fs::symlink_metadata(to).is_ok() && !is_respelling(from, to) => {
                Err(MoveError::Taken(to.clone()))
            }
            None if fs::symlink_metadata(from).is_err() => Err(MoveError::Missing(from.clone())),
            None if to.starts_with(from) => Err(MoveError::IntoItself(from.clone())),
            None => Ok(()),
        }
    }

    /// The same move, by the names that the index has.
    pub fn within(&self, scope: &Scope) -> Self {
        let from = if self.from.is_symlink() { Scope::own_place } else { Scope::own_name };
        Self { from: from(scope, &self.from), to: scope.own_place(&self.to) }
    }

    /// The new path of a file, if this moves it.
    pub fn apply(&self, path: &Path) -> Option<PathBuf> {
        Some(self.to.iter().chain(path.strip_prefix(&self.from).ok()?).collect())
    }

    pub fn reversed(&self) -> Self {
        Self { from: self.to.clone(), to: self.from.clone() }
    }

    pub fn place_after(moves: &[Self], path: &Path) -> PathBuf {
        moves.iter().find_map(|step| step.apply(path)).unwrap_or_else(|| path.into())
    }
}

impl Done<'_> {
    fn undo(self) -> Result<(), Failure> {
        match self {
            Self::Wrote { path, old } => disk::replace(path, &old).map_err(at(path)),
            Self::MadeFile(path) => fs::remove_file(path).map_err(at(path)),
            Self::MadeFolder(folder) => fs::remove_dir(folder).map_err(at(folder)),
            Self::Moved(Move { from, to }) => rename(to, from).map_err(at(to)),
        }
    }
}

fn make_folders_for<'a>(file: &'a Path, done: &mut Vec<Done<'a>>) -> Result<(), Failure> {
    let missing: Vec<_> = file.ancestors().skip(1).take_while(|folder| !folder.exists()).collect();
    for folder in missing.into_iter().rev() {
        fs::create_dir(folder).map_err(at(folder))?;
        done.push(Done::MadeFolder(folder));
    }
    Ok(())
}

/// Makes an error into a failure at `path`.
pub fn at<E: Into<FileError>>(path: &Path) -> impl Fn(E) -> Failure {
    move |cause| Failure { path: path.into(), cause: cause.into() }
}

/// Unlike a rename, a hard link fails if its name is taken. Folders and some file systems have none.
fn rename(from: &Path, to: &Path) -> io::Result<()> {
    if fs::symlink_metadata(to).is_ok() && is_respelling(from, to) {
        // Some file systems see nothing to do in the direct way.
        let detour = &with_suffix(from, &format!("mtoc-{}", std::process::id()));
        rename(from, detour)?;
        return rename(detour, to).inspect_err(|_| _ = rename(detour, from));
    }
    match fs::hard_link(from, to) {
        Ok(()) => fs::remove_file(from).inspect_err(|_| _ = fs::remove_file(to)),
        Err(_) if fs::symlink_metadata(to).is_ok() => Err(io::ErrorKind::AlreadyExists.into()),
        Err(_) => fs::rename(from, to),
    }
}

impl fmt::Display for MoveError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Outside(path) => write!(f, "{} is outside the workspace", path.display()),
            Self::Taken(path) => write!(f, "{} already exists", path.display()),
            Self::Missing(path) => write!(f, "no such file: {}", path.display()),
            Self::IntoItself(path) => write!(f, "{} cannot be moved into itself", path.display()),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.path.display(), self.cause)
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.stuck.is_empty() {
            return write!(f, "{}; nothing was changed", self.failure);
        }
        let stuck: Vec<_> = self.stuck.iter().map(Failure::to_string).collect();
        write!(f, "{}; and could not undo {}", self.failure, stuck.join(", "))
    }
}
