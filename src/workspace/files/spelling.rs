//! Finds how the disk spells a path. A site takes no other spelling, though macOS and Windows do.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::resolve::paths::folded;

/// The names in a folder, by their folded form.
type Listing = HashMap<String, Vec<OsString>>;

/// Lists each folder once, however many links lead into it.
#[derive(Default)]
pub struct Spellings(Mutex<HashMap<PathBuf, Listing>>);

impl Spellings {
    /// `path` with the letter case and the accents of the folders and the file that it would name
    /// below `root`.
    pub fn as_on_disk(&self, path: &Path, root: &Path) -> Option<PathBuf> {
        let mut listings = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        path.strip_prefix(root).ok()?.iter().try_fold(root.to_owned(), |folder, name| {
            let listing = listings.entry(folder.clone()).or_insert_with(|| list(&folder));
            let names = listing.get(&folded(&name.to_string_lossy()))?;
            Some(folder.join(names.iter().max_by_key(|it| *it == name)?))
        })
    }

    /// Whether a file or a folder has this very path, as far as that lies below `root`.
    pub fn exists(&self, path: &Path, root: &Path) -> bool {
        let is_exact = || self.as_on_disk(path, root).is_some_and(|own| own == path);
        path.exists() && (!path.starts_with(root) || !may_be_respelled(path) || is_exact())
    }
}

/// Whether the file system may have found an existing path under another spelling than its own. This
/// spares a system that tells all spellings apart the listing of its folders.
pub fn may_be_respelled(path: &Path) -> bool {
    let name = path.file_name().and_then(OsStr::to_str).unwrap_or_default();
    let other =
        [name.to_ascii_uppercase(), name.to_ascii_lowercase()].into_iter().find(|it| it != name);
    other.is_none_or(|other| path.with_file_name(other).exists())
        || !is_nfc(&path.to_string_lossy())
}

/// The path with composed accents, if that names the same file. macOS may keep an `é` as two
/// characters, but git there commits one, and that is what a link must have.
pub fn composed(path: PathBuf) -> PathBuf {
    let Some(text) = path.to_str().filter(|text| !text.is_ascii() && !is_nfc(text)) else {
        return path;
    };
    let other = PathBuf::from(text.nfc().collect::<String>());
    let stamp =
        |path: &Path| fs::symlink_metadata(path).and_then(|it| Ok((it.len(), it.modified()?))).ok();
    if stamp(&other).is_some() && stamp(&other) == stamp(&path) { other } else { path }
}

/// Whether `to` is the file `from` under another spelling, and so free for it to move to.
pub fn is_respelling(from: &Path, to: &Path) -> bool {
    let is_listed = || {
        let names = to.parent().map(list).unwrap_or_default().into_values();
        names.flatten().any(|name| Some(&*name) == to.file_name())
    };
    from.parent() == to.parent()
        && folded(&from.to_string_lossy()) == folded(&to.to_string_lossy())
        && !is_listed()
}

fn list(folder: &Path) -> Listing {
    let mut listing = Listing::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = composed(entry.path()).file_name().unwrap_or_default().to_owned();
        listing.entry(folded(&name.to_string_lossy())).or_default().push(name);
    }
    listing
}
