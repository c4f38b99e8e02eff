//! What the resolver asks of the world.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::AnchorTable;
use crate::site::Site;

/// The files that links can lead to: as they are, or as they would be after a move.
pub trait Files {
    /// Whether there is a file or a folder, on disk or only in an editor.
    fn exists(&self, path: &Path) -> bool;

    fn is_folder(&self, path: &Path) -> bool;

    /// The file whose path differs from `path` only in letter case.
    fn in_other_case(&self, path: &Path) -> Option<PathBuf>;

    /// Pages among which are all that have the file name at the end of `name`, in any letter case
    /// and with any extension.
    fn pages_like(&self, name: &str) -> Vec<PathBuf>;

    /// The anchors of a page. `None` if it cannot be read.
    fn anchors(&self, path: &Path) -> Option<Arc<AnchorTable>>;

    fn site_of(&self, file: &Path) -> &'static Site;

    /// The root of the project, if the files are one.
    fn project(&self) -> Option<&Path>;

    /// Whether some `[[name]]` names a page, so that such brackets are not just text.
    fn is_wiki(&self) -> bool;

    /// A link's path as the user's `transform_path` has it.
    fn transformed<'p>(&self, path: &'p str) -> Cow<'p, str>;
}
