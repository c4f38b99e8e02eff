//! The files of a project in which a page may be named, whatever their format.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use super::{tracked, walk};
use crate::resolve::paths::{has_extension, is_viewed};
use crate::workspace::files::{disk, identity};

/// A larger file is data or the output of a build.
const MAX_BYTES: u64 = 1 << 20;
/// A file is binary if it has a NUL this early, as git reckons.
const SNIFFED_BYTES: usize = 8000;
/// Without a list from git, a walk ends after this many files.
const MAX_WALKED: usize = 50_000;
/// What is known by its extension to be binary, or to be written by a tool.
const UNREAD: &str = "lock sum map snap woff woff2 ttf otf eot gz xz jar wasm so dll exe bin pyc";
const LOCK_FILES: [&str; 2] = ["package-lock.json", "pnpm-lock.yaml"];

/// The files below `folder` that git tracks. Where it tracks none, those that it would not ignore.
/// `.ignore` hides nothing here, since a generator builds such a file all the same.
pub fn below(folder: &Path, is_deep: bool) -> Vec<PathBuf> {
    let mut files = if is_deep { tracked_below(folder) } else { Vec::new() };
    if files.is_empty() {
        files = walked(folder, is_deep);
    }
    files.retain(|file| {
        !is_viewed(file)
            && !has_extension(file, UNREAD)
            && !LOCK_FILES.iter().any(|name| file.ends_with(name))
    });
    files
}

/// The bytes of a file, unless it is binary, very large, or a symbolic link.
pub fn read(path: &Path) -> Option<Vec<u8>> {
    let metadata = path.symlink_metadata().ok().filter(|it| it.len() <= MAX_BYTES)?;
    let bytes = disk::read_known(path, &metadata, MAX_BYTES as usize).ok()?;
    let is_binary = memchr::memchr(0, &bytes[..bytes.len().min(SNIFFED_BYTES)]).is_some();
    (!is_binary).then_some(bytes)
}

fn tracked_below(folder: &Path) -> Vec<PathBuf> {
    let real = identity::real(folder);
    let Some(root) = tracked::repository_of(&real) else { return Vec::new() };
    let within = real.strip_prefix(root).unwrap_or(Path::new(""));
    let names = tracked::files(root);
    let names = names.iter().filter_map(|name| name.strip_prefix(within).ok());
    names.map(|name| folder.iter().chain(name).collect()).collect()
}

fn walked(folder: &Path, is_deep: bool) -> Vec<PathBuf> {
    let mut builder = WalkBuilder::new(folder);
    builder.ignore(false).hidden(false).require_git(false).parents(false);
    builder.max_depth((!is_deep).then_some(1)).filter_entry(|entry| {
        let is_folder = entry.file_type().is_some_and(|it| it.is_dir());
        !is_folder
            || ![".git", "node_modules"].iter().any(|name| entry.file_name() == *name)
                && walk::check_ignore_files(entry.path()).is_ok()
    });
    let entries = builder.build().flatten();
    let files = entries.filter(|entry| entry.file_type().is_some_and(|it| it.is_file()));
    files.take(MAX_WALKED).map(|entry| entry.into_path()).collect()
}
