//! Takes a plan to the disk, step by step, and takes the steps back if one of them fails.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use super::change::{FileEdit, NewFile, Plan, Removal};
use super::moves::Move;
use crate::resolve::paths::with_suffix;
use crate::workspace::files::spelling::is_respelling;
use crate::workspace::files::{FileError, disk};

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
    Wrote { path: &'a Path, old: Vec<u8>, new: Vec<u8> },
    MadeFile(&'a Path),
    MadeFolder(&'a Path),
    Moved(&'a Move),
    Removed { file: &'a Removal, original: fs::Metadata },
}

impl Plan {
    /// Writes the files that are not open, and makes the moves. Returns the folders that it has
    /// made, each before those in it.
    pub fn write(&self) -> Result<Vec<PathBuf>, WriteError> {
        let mut done = Vec::new();
        if let Err(failure) = self.take_steps(&mut done) {
            let stuck = done.into_iter().rev().filter_map(|step| step.undo().err()).collect();
            return Err(WriteError { failure, stuck });
        }
        // This fails for a folder that has been given other files since, which is as it should be.
        self.spare_folders.iter().rev().for_each(|folder| _ = fs::remove_dir(folder));
        let folders = done.into_iter().filter_map(|step| match step {
            Done::MadeFolder(folder) => Some(folder.into()),
            _ => None,
        });
        Ok(folders.collect())
    }

    /// Text arrives before it leaves, so that a crash in between doubles it and loses none.
    fn take_steps<'a>(&'a self, done: &mut Vec<Done<'a>>) -> Result<(), Failure> {
        self.make_files(done)?;
        self.write_files(done)?;
        self.move_files(done)?;
        self.remove_files(done)
    }

    fn make_files<'a>(&'a self, done: &mut Vec<Done<'a>>) -> Result<(), Failure> {
        for NewFile { path, text, like } in &self.new_files {
            make_folders_for(path, done)?;
            let mut file = match fs::metadata(like) {
                Ok(original) => disk::create_like(path, &original),
                Err(_) => fs::File::create_new(path),
            }
            .map_err(at(path))?;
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
            disk::replace(path, &old, &new).map_err(at(path))?;
            done.push(Done::Wrote { path, old, new });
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

    fn remove_files<'a>(&'a self, done: &mut Vec<Done<'a>>) -> Result<(), Failure> {
        for file @ Removal { path, text } in &self.removals {
            let original = fs::metadata(path).map_err(at(path))?;
            disk::check_is(path, text.as_bytes()).map_err(at(path))?;
            fs::remove_file(path).map_err(at(path))?;
            done.push(Done::Removed { file, original });
        }
        Ok(())
    }
}

impl Done<'_> {
    fn undo(self) -> Result<(), Failure> {
        match self {
            Self::Wrote { path, old, new } => disk::replace(path, &new, &old).map_err(at(path)),
            Self::MadeFile(path) => fs::remove_file(path).map_err(at(path)),
            Self::MadeFolder(folder) => fs::remove_dir(folder).map_err(at(folder)),
            Self::Moved(Move { from, to }) => rename(to, from).map_err(at(to)),
            Self::Removed { file: Removal { path, text }, original } => {
                disk::write_like(path, text.as_bytes(), &original).map_err(at(path))
            }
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
