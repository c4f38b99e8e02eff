//! Remembers which names folders have. Each file asks all the folders above it for some thirty
//! markers, and nearly every answer is no.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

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
}

impl Survey {
    pub fn has_any(&self, folder: &Path, paths: &[&str]) -> bool {
        let names = self.of(folder);
        paths.iter().any(|path| names.has(path))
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
        });
        folders().insert(folder.into(), names.clone());
        names
    }
}

impl Names {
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
