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
    /// In lower case, since the file system may ignore that. `None` if they are not all known.
    listed: Option<foldhash::HashSet<String>>,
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
            listed: list(folder),
            asked: Mutex::default(),
        });
        folders().insert(folder.into(), names.clone());
        names
    }
}

impl Names {
    /// Whether the folder has a file or a folder at this path, whose separator is `/`.
    pub fn has(&self, path: &str) -> bool {
        let first = path.split('/').next().unwrap_or_default();
        let is_plain = !matches!(first, "" | "." | "..")
            && first.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
        if is_plain && self.listed.as_ref().is_some_and(|names| !names.contains(first)) {
            return false;
        }
        let mut asked = self.asked.lock().unwrap_or_else(PoisonError::into_inner);
        asked.get(path).copied().unwrap_or_else(|| {
            *asked.entry(path.into()).or_insert(Path::new(&self.folder).join(path).exists())
        })
    }
}

fn list(folder: &Path) -> Option<foldhash::HashSet<String>> {
    let entries =
        match fs::read_dir(if folder.as_os_str().is_empty() { Path::new(".") } else { folder }) {
            Err(why) if why.kind() == ErrorKind::NotFound => return Some(Default::default()),
            entries => entries.ok()?,
        };
    let names = entries
        .take(MAX_LISTED + 1)
        .map(|it| Some(it.ok()?.file_name().to_string_lossy().to_ascii_lowercase()));
    let names: Vec<_> = names.collect::<Option<_>>()?;
    (names.len() <= MAX_LISTED).then(|| names.into_iter().collect())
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
                ["config/_default", "config/b", "A0", "b"].map(|it| names.has(it)),
                [true, false, true, false]
            );
        }
    }
}
