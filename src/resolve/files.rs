//! The resolver, and what it asks of the world.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::paths::joined;
use super::project::Project;
use super::{AnchorTable, Origin, notebook};

/// The files that links can lead to: as they are, or as they would be after a move.
pub trait Files {
    /// Whether a file or a folder has this very spelling, on disk or only in an editor.
    fn exists(&self, path: &Path) -> bool;

    /// Whether a folder has any of these paths, which mark a root.
    fn has_marker(&self, folder: &Path, names: &[&str]) -> bool {
        names.iter().any(|name| self.exists(&joined(folder, name)))
    }

    /// The paths that mark the folder of a site.
    fn site_markers(&self) -> &'static [&'static str];

    /// The pages that take in the text of a file, also by way of other files, in their order.
    fn hosts_of(&self, file: &Path) -> Rc<[PathBuf]>;

    /// The first page of a project that has this id.
    fn page_with_id(&self, project: &Project, id: &str) -> Option<PathBuf>;

    fn is_folder(&self, path: &Path) -> bool;

    /// The file whose path differs from `path` only in letter case, or in how accents are encoded.
    fn respelled(&self, path: &Path) -> Option<PathBuf>;

    /// Files among which are all that have the name at the end of `name`, whatever its letter case,
    /// punctuation and extension: as that of their file, of their URL, or as a title or an alias.
    fn files_like(&self, name: &str) -> Vec<PathBuf>;

    /// The anchors of a page. `None` if it cannot be read.
    fn anchors(&self, path: &Path) -> Option<Arc<AnchorTable>>;

    fn project_of(&self, file: &Path) -> Arc<Project>;

    /// The folder that all the files are in, if they belong together.
    fn root(&self) -> Option<&Path>;

    /// Whether some `[[name]]` names a page, so that such brackets are not just text.
    fn is_wiki(&self) -> bool;

    /// A link's path as the user's `transform_path` has it.
    fn transformed<'p>(&self, path: &'p str) -> Cow<'p, str>;
}

#[derive(Clone, Copy)]
pub struct Resolver<'a> {
    pub files: &'a dyn Files,
    pub notebook: &'a notebook::Options,
    /// The first Markdown file that was opened, for the notebook's perspective.
    pub first: Option<&'a Path>,
}

impl Resolver<'_> {
    pub fn with_origin<T>(&self, file: &Path, body: impl FnOnce(Origin) -> T) -> T {
        let (first, exists) = (self.first.unwrap_or(file), &|path: &Path| self.files.exists(path));
        let has_marker = &|folder: &Path, names: &[&str]| self.files.has_marker(folder, names);
        let site_markers = self.files.site_markers();
        body(Origin { file, options: self.notebook, first, exists, has_marker, site_markers })
    }
}
