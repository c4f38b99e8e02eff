//! Finds the file that a path in the wrong letter case means.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// The names in a folder, by their lower case.
type Listing = HashMap<String, Vec<OsString>>;

/// Lists each folder once, however many broken links lead into it.
#[derive(Default)]
pub struct CaseLookup(Mutex<HashMap<PathBuf, Listing>>);

impl CaseLookup {
    /// `path` with the letter case of the folders and the file that it would name below `root`.
    pub fn as_on_disk(&self, path: &Path, root: &Path) -> Option<PathBuf> {
        let mut listings = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        path.strip_prefix(root).ok()?.iter().try_fold(root.to_owned(), |folder, name| {
            let listing = listings.entry(folder.clone()).or_insert_with(|| list(&folder));
            Some(folder.join(listing.get(&lower(name))?.iter().max_by_key(|it| *it == name)?))
        })
    }
}

fn list(folder: &Path) -> Listing {
    let mut listing = Listing::new();
    for name in fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.file_name()) {
        listing.entry(lower(&name)).or_default().push(name);
    }
    listing
}

fn lower(name: &OsStr) -> String {
    name.to_string_lossy().to_lowercase()
}
