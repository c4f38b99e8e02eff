//! Says which files belong together.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use super::walk::{self, Found, WalkError};
use crate::resolve::{Origin, notebook};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scope {
    pub folder: PathBuf,
    /// Whether the folder is a project's root, and all below it belongs too.
    pub is_deep: bool,
}

/// The view from a file onto the disk. `first` is the first Markdown file that was opened.
pub fn origin<'a>(
    file: &'a Path,
    options: &'a notebook::Options,
    first: Option<&'a Path>,
) -> Origin<'a> {
    Origin { file, options, first: first.unwrap_or(file), exists: &Path::exists }
}

impl Scope {
    /// A home folder may be a repository, but is no project.
    pub fn of(file: &Path, root: Option<&Path>) -> Self {
        let home = std::env::home_dir();
        let root = root.filter(|root| {
            root.parent().is_some() && !home.as_ref().is_some_and(|home| home.starts_with(root))
        });
        Self { folder: root.or(file.parent()).unwrap_or(file).into(), is_deep: root.is_some() }
    }

    /// The scope of a file, whose path is absolute.
    pub fn around(origin: Origin) -> Self {
        Self::of(origin.file, origin.root())
    }

    pub fn files(&self) -> Result<Found, WalkError> {
        walk::markdown_files(&self.folder, self.is_deep)
    }

    /// A path as the user knows it.
    pub fn name(&self, path: &Path) -> String {
        path.strip_prefix(&self.folder).unwrap_or(path).display().to_string()
    }

    /// The path itself or, for a symbolic link to one of the files, that file. Under two names it would be edited twice.
    pub fn own_name(&self, path: PathBuf) -> PathBuf {
        let real = path.is_symlink().then(|| fs::canonicalize(&path).ok()).flatten();
        real.filter(|real| real.starts_with(&self.folder) && self.holds(real)).unwrap_or(path)
    }

    /// Whether `path`, which need not exist, is in the folder and not git's own, wherever symbolic
    /// links lead.
    pub fn holds(&self, path: &Path) -> bool {
        let real = |path: &Path| {
            let join =
                |known| Some(fs::canonicalize(known).ok()?.join(path.strip_prefix(known).ok()?));
            path.ancestors().find_map(join)
        };
        real(path).zip(real(&self.folder)).is_some_and(|(path, root)| {
            path.strip_prefix(root).is_ok_and(|rest| !rest.iter().any(is_git))
        })
    }
}

pub fn is_git(name: &OsStr) -> bool {
    name.eq_ignore_ascii_case(".git")
}
