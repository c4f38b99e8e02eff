//! Remembers which names folders have. Each file asks all the folders above it for some thirty
//! markers, and nearly every answer is no. A project that is found is read once, and then shared.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::generator::{Disk, GENERATORS};
use crate::resolve::project::Project;
use crate::workspace::files::disk;

/// A larger folder is not listed, since asking for each name costs less.
const MAX_LISTED: usize = 200;

/// It does not see later changes, and so is made anew for each task.
#[derive(Default)]
pub struct Survey {
    folders: Mutex<foldhash::HashMap<OsString, Arc<Names>>>,
}

/// What is known of one folder.
pub struct Names {
    folder: OsString,
    /// `None` if the names are not all known.
    listed: Option<Starts>,
    asked: Mutex<HashMap<String, bool>>,
    subfolders: OnceLock<Vec<PathBuf>>,
    projects: OnceLock<Vec<Marked>>,
}

/// A project, and the file or the folder that has given it away.
#[derive(Clone)]
pub struct Marked {
    pub project: Arc<Project>,
    pub marker: PathBuf,
}

/// The disk, for a generator to read its configuration from.
pub struct FileSystem;

impl Survey {
    pub fn has_any(&self, folder: &Path, paths: &[&str]) -> bool {
        let names = self.of(folder);
        paths.iter().any(|path| names.has(path))
    }

    /// The projects whose configuration is in this very folder.
    pub fn projects_in(&self, folder: &Path) -> Vec<Marked> {
        let names = self.of(folder);
        let read = || {
            let found = GENERATORS.iter().filter_map(|generator| {
                let markers = generator.markers.iter().chain(generator.common_markers);
                markers.filter(|marker| names.has(marker)).find_map(|marker| {
                    let project = generator.project_at(folder, marker, &FileSystem)?.into();
                    Some(Marked { project, marker: folder.join(marker) })
                })
            });
            found.collect()
        };
        names.projects.get_or_init(read).clone()
    }

    pub fn of(&self, folder: &Path) -> Arc<Names> {
        let folders = || self.folders.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = folders().get(folder.as_os_str()) {
            return known.clone();
        }
        let names = Arc::new(Names {
            folder: folder.into(),
            listed: Starts::of(folder),
            asked: Mutex::default(),
            subfolders: OnceLock::new(),
            projects: OnceLock::new(),
        });
        folders().insert(folder.into(), names.clone());
        names
    }
}

impl Disk for FileSystem {
    fn text(&self, file: &Path) -> Option<String> {
        disk::read_text(file)
    }

    fn exists(&self, path: &Path) -> bool {
        path.exists()
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten().take(MAX_LISTED * 5);
        let mut names: Vec<_> =
            entries.filter_map(|it| it.file_name().into_string().ok()).collect();
        names.sort_unstable();
        names
    }
}

impl Names {
    /// The folders in it that are not hidden, in order. One that is too large to list has none.
    pub fn subfolders(&self) -> &[PathBuf] {
        self.subfolders.get_or_init(|| {
            let entries =
                self.listed.iter().flat_map(|_| fs::read_dir(&self.folder)).flatten().flatten();
            let folders = entries.filter(|entry| {
                entry.file_type().is_ok_and(|kind| kind.is_dir())
                    && !entry.file_name().as_encoded_bytes().starts_with(b".")
            });
            let mut folders: Vec<_> = folders.map(|entry| entry.path()).collect();
            folders.sort_unstable();
            folders
        })
    }
    /// Whether the folder has a file or a folder at this path, whose separator is `/`.
    pub fn has(&self, path: &str) -> bool {
        if self.listed.as_ref().is_some_and(|starts| !starts.may_have(path)) {
            return false;
        }
        let mut asked = self.asked.lock().unwrap_or_else(PoisonError::into_inner);
        asked.get(path).copied().unwrap_or_else(|| {
            *asked.entry(path.into()).or_insert(Path::new(&self.folder).join(path).exists())
        })
    }
}

/// How the names of a folder start, in lower case, since the file system may ignore that.
#[derive(Default)]
struct Starts(foldhash::HashSet<u32>);

impl Starts {
    fn of(folder: &Path) -> Option<Self> {
        let entries =
            match fs::read_dir(if folder.as_os_str().is_empty() { Path::new(".") } else { folder })
            {
                Err(why) if why.kind() == ErrorKind::NotFound => return Some(Self::default()),
                entries => entries.ok()?,
            };
        let names: Vec<_> = entries
            .take(MAX_LISTED + 1)
            .map(|it| Some(it.ok()?.file_name()))
            .collect::<Option<_>>()?;
        let starts = names.iter().filter_map(|name| start_of(name.as_encoded_bytes()));
        (names.len() <= MAX_LISTED).then(|| Self(starts.collect()))
    }

    fn may_have(&self, path: &str) -> bool {
        start_of(path.as_bytes()).is_none_or(|start| self.0.contains(&start))
    }
}

/// The first four letters of a name, if it has so many and they are plain.
fn start_of(name: &[u8]) -> Option<u32> {
    let start = name.first_chunk::<4>()?;
    let is_plain = start.iter().all(|byte| byte.is_ascii() && !b"/\\".contains(byte));
    is_plain.then(|| u32::from_ne_bytes(start.map(|byte| byte.to_ascii_lowercase())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_folder_and_a_large_one_answer_alike() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir_all(folder.path().join("config/_default")).unwrap();
        for count in [1, MAX_LISTED] {
            (0..count).for_each(|it| fs::write(folder.path().join(format!("A{it}")), "").unwrap());
            let names = Survey::default().of(folder.path());
            assert_eq!(
                ["config/_default", "config/b", "A0", "book"].map(|it| names.has(it)),
                [true, false, true, false]
            );
        }
    }
}
