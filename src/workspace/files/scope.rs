//! Says which files belong together.

use std::ffi::OsStr;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::LazyLock;

use super::identity::{holds_home, real};
use super::listing::walk::{self, Found, WalkError};
use crate::generator::GENERATORS;
use crate::resolve::paths::joined;
use crate::resolve::{Origin, notebook};

/// The files that make their folder a root, where no repository does.
pub static SITE_MARKERS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let markers = GENERATORS.iter().flat_map(|generator| generator.markers).copied();
    markers.chain([".foam", ".marksman.toml"]).collect()
});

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
    let has_marker =
        &|folder: &Path, names: &[&str]| names.iter().any(|it| joined(folder, it).exists());
    Origin {
        file,
        options,
        first: first.unwrap_or(file),
        exists: &Path::exists,
        has_marker,
        site_markers: &SITE_MARKERS,
    }
}

impl Scope {
    /// A home folder may be a repository, but is no project.
    pub fn of(file: &Path, root: Option<&Path>) -> Self {
        let root = root.filter(|root| root.parent().is_some() && !holds_home(root));
        let folder = root.or(file.parent()).unwrap_or(file).components().collect();
        Self { folder, is_deep: root.is_some() }
    }

    /// The scope of a file, whose path is absolute.
    pub fn around(origin: Origin) -> Self {
        Self::of(origin.file, origin.root())
    }

    pub fn files(&self) -> Result<Found, WalkError> {
        walk::markdown_files(&self.folder, self.is_deep)
    }

    /// A path as the user knows it. Within the folder it has `/` on every system, as a link does.
    pub fn name(&self, path: &Path) -> String {
        match path.strip_prefix(&self.folder) {
            Ok(rest) => rest.to_string_lossy().replace(MAIN_SEPARATOR, "/"),
            Err(_) => path.display().to_string(),
        }
    }

    /// The name that the index has for a file, however `path` reaches it. Under two names a file
    /// would be counted and edited twice.
    pub fn own_name(&self, path: &Path) -> PathBuf {
        self.name_within(path).unwrap_or_else(|| path.components().collect())
    }

    /// Like [`Self::own_name`], but the last name stays: that of a symbolic link, or a new one.
    pub fn own_place(&self, path: &Path) -> PathBuf {
        let parts = path.parent().zip(path.file_name());
        parts.map_or_else(|| path.into(), |(folder, name)| self.own_name(folder).join(name))
    }

    /// Whether `path`, which need not exist, is in the folder and not git's own, wherever symbolic
    /// links lead.
    pub fn holds(&self, path: &Path) -> bool {
        self.name_within(path).is_some()
    }

    fn name_within(&self, path: &Path) -> Option<PathBuf> {
        let path = real(path);
        let rest = path.strip_prefix(real(&self.folder)).ok()?;
        (!rest.iter().any(is_git)).then(|| self.folder.iter().chain(rest).collect())
    }
}

pub fn is_git(name: &OsStr) -> bool {
    name.eq_ignore_ascii_case(".git")
}
