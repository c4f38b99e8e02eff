//! The move of a file or a folder, and what forbids one.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use crate::workspace::files::scope::{Scope, is_git};
use crate::workspace::files::spelling::is_respelling;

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
