//! Finds the Markdown files below a folder.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock, mpsc};

use ignore::{WalkBuilder, WalkState};

use crate::site::is_markdown;

const MAX_FILES: usize = 200_000;
const MAX_IGNORE_BYTES: u64 = 1 << 20;

#[derive(Default)]
pub struct Found {
    /// The files, in the order of their paths.
    pub files: Vec<PathBuf>,
    /// Why some folders could not be searched.
    pub errors: Vec<ignore::Error>,
}

/// Why a folder is not searched at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WalkError {
    TooManyFiles { folder: PathBuf, limit: usize },
    UnsafeIgnoreFile(PathBuf),
}

/// What git ignores is left out. So are symbolic links, which could lead anywhere.
pub fn markdown_files(folder: &Path, is_deep: bool) -> Result<Found, WalkError> {
    walk_within(folder, is_deep, MAX_FILES)
}

pub fn walk_within(folder: &Path, is_deep: bool, most: usize) -> Result<Found, WalkError> {
    let real = folder.canonicalize().unwrap_or_else(|_| folder.into());
    real.ancestors().try_for_each(check_ignore_files)?;

    let (sender, receiver) = mpsc::channel();
    let (count, refusal) = (AtomicUsize::new(0), Arc::new(OnceLock::new()));
    let mut walk = WalkBuilder::new(folder);
    walk.hidden(false).require_git(false).filter_entry({
        let refusal = refusal.clone();
        move |entry| {
            let is_folder = entry.file_type().is_some_and(|it| it.is_dir());
            let is_wanted = entry.file_name() != ".git" && (is_deep || !is_folder);
            let is_safe =
                || check_ignore_files(entry.path()).map_err(|why| refusal.set(why)).is_ok();
            is_wanted && (!is_folder || is_safe())
        }
    });
    walk.build_parallel().run(|| {
        Box::new(|entry| {
            match entry {
                Ok(entry)
                    if entry.file_type().is_some_and(|it| it.is_file())
                        && is_markdown(entry.path()) =>
                {
                    if count.fetch_add(1, Ordering::Relaxed) == most {
                        _ = refusal
                            .set(WalkError::TooManyFiles { folder: folder.into(), limit: most });
                    }
                    _ = sender.send(Ok(entry.into_path()));
                }
                Ok(_) => {}
                Err(error) => _ = sender.send(Err(error)),
            }
            if refusal.get().is_some() { WalkState::Quit } else { WalkState::Continue }
        })
    });
    drop(sender);
    if let Some(why) = refusal.get() {
        return Err(why.clone());
    }
    let mut found = Found::default();
    for result in receiver {
        result.map_or_else(|error| found.errors.push(error), |path| found.files.push(path));
    }
    found.files.sort_unstable_by(|left, right| left.as_os_str().cmp(right.as_os_str()));
    Ok(found)
}

/// The walker reads these to their end, and a stranger's may be a link to `/dev/zero`.
fn check_ignore_files(folder: &Path) -> Result<(), WalkError> {
    for path in [".gitignore", ".ignore"].map(|name| folder.join(name)) {
        let is_safe = path.metadata().map_or(true, |it| match it.len() {
            _ if !it.is_file() => it.is_dir(),
            0 => !path.is_symlink(),
            length => length <= MAX_IGNORE_BYTES,
        });
        if !is_safe {
            return Err(WalkError::UnsafeIgnoreFile(path));
        }
    }
    Ok(())
}

impl fmt::Display for WalkError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooManyFiles { folder, limit } => {
                write!(f, "{} is over the limit of {limit} Markdown files", folder.display())
            }
            Self::UnsafeIgnoreFile(path) => {
                write!(
                    f,
                    "{} is not a regular file of at most {} MB",
                    path.display(),
                    MAX_IGNORE_BYTES >> 20
                )
            }
        }
    }
}
