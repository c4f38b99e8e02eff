//! Finds the Markdown files below a folder.

use std::collections::{BTreeSet, HashSet};
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock, mpsc};

use ignore::gitignore::Gitignore;
use ignore::{WalkBuilder, WalkState};

use super::tracked;
use crate::resolve::paths::{has_extension, is_viewed};
use crate::site::is_markdown;
use crate::workspace::files::identity;
use crate::workspace::files::spelling::composed;

const MAX_FILES: usize = 200_000;
const MAX_IGNORE_BYTES: u64 = 1 << 20;

#[derive(Default)]
pub struct Found {
    /// The files, in the order of their paths.
    pub files: Vec<PathBuf>,
    /// The other files that a link may name without a path: pictures, recordings and pages in HTML.
    pub attachments: Vec<PathBuf>,
    /// Why some folders could not be searched.
    pub errors: Vec<ignore::Error>,
}

/// Why a folder is not searched at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WalkError {
    TooManyFiles { folder: PathBuf, limit: usize },
    UnsafeIgnoreFile(PathBuf),
}

/// Finds what git sees, less what an `.ignore` names. Symbolic links are left out, since they could
/// lead anywhere.
pub fn markdown_files(folder: &Path, is_deep: bool) -> Result<Found, WalkError> {
    walk_within(folder, is_deep, MAX_FILES)
}

pub fn walk_within(folder: &Path, is_deep: bool, most: usize) -> Result<Found, WalkError> {
    let real = identity::real(&std::path::absolute(folder).unwrap_or_else(|_| folder.into()));
    real.ancestors().try_for_each(check_ignore_files)?;

    let (sender, receiver) = mpsc::channel();
    let (count, refusal) = (AtomicUsize::new(0), Arc::new(OnceLock::new()));
    let mut walk = WalkBuilder::new(folder);
    // Only within a repository does an ignore file above the folder count, and only up to its root.
    let repository = tracked::repository_of(&real);
    walk.require_git(repository.is_some()).parents(repository.is_some());
    walk.hidden(false).filter_entry({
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
                Ok(entry)
                    if entry.file_type().is_some_and(|it| it.is_file())
                        && is_attachment(entry.path()) =>
                {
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
        match result {
            Ok(path) => found.add(composed(path)),
            Err(error) => found.errors.push(error),
        }
    }
    if let Some(root) = repository.filter(|_| is_deep) {
        found.add_tracked(root, &real, folder);
    }
    found.files.sort_unstable_by(|left, right| left.as_os_str().cmp(right.as_os_str()));
    Ok(found)
}

impl Found {
    fn add(&mut self, path: PathBuf) {
        if is_markdown(&path) { &mut self.files } else { &mut self.attachments }.push(path);
    }

    /// Adds the files that git tracks although a pattern names them. `real` is `folder` without
    /// symbolic links.
    fn add_tracked(&mut self, root: &Path, real: &Path, folder: &Path) {
        let known: HashSet<_> =
            self.files.iter().chain(&self.attachments).map(|it| it.as_os_str()).collect();
        let tracked =
            tracked::files(root).into_iter().filter(|it| is_markdown(it) || is_attachment(it));
        let missed = tracked.map(|path| root.join(path)).filter_map(|file| {
            let path: PathBuf = folder.iter().chain(file.strip_prefix(real).ok()?).collect();
            let is_plain = || file.is_file() && identity::real(&file) == file;
            (!known.contains(path.as_os_str()) && is_plain() && !is_in_dot_ignore(&file, root))
                .then_some(path)
        });
        missed.collect::<BTreeSet<_>>().into_iter().for_each(|path| self.add(path));
    }
}

fn is_attachment(path: &Path) -> bool {
    is_viewed(path) || has_extension(path, "html ipynb canvas base excalidraw bmp m4a flac mkv")
}

fn is_in_dot_ignore(file: &Path, root: &Path) -> bool {
    let folders = file.ancestors().skip(1).take_while(|folder| folder.starts_with(root));
    let mut lists =
        folders.filter(|it| check_ignore_files(it).is_ok()).map(|it| it.join(".ignore"));
    lists.any(|list| {
        list.is_file()
            && Gitignore::new(list).0.matched_path_or_any_parents(file, false).is_ignore()
    })
}

/// The walker reads these to their end, and a stranger's may be a link to `/dev/zero`.
pub(super) fn check_ignore_files(folder: &Path) -> Result<(), WalkError> {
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
