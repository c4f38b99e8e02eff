//! Reads which files git tracks, from its index. No program is run.

use std::path::{Path, PathBuf};

use crate::resolve::paths::joined;
use crate::workspace::files::disk;
use crate::workspace::files::identity::real;

const MAX_INDEX_BYTES: usize = 256 << 20;

/// The times, the mode and the size that an entry starts with.
const STAT_BYTES: usize = 40;
const HAS_MORE_FLAGS: u8 = 0x40;

/// The nearest folder with `.git`. A home folder may be a repository, but is no project.
pub fn repository_of(folder: &Path) -> Option<&Path> {
    let root = folder.ancestors().find(|it| it.join(".git").exists())?;
    let is_home = std::env::home_dir().is_some_and(|home| real(&home) == real(root));
    (!is_home).then_some(root)
}

/// The folder with the index. In a submodule or a worktree, `.git` is a file that says where that is.
fn git_folder(root: &Path) -> PathBuf {
    let pointer = disk::read_text(&root.join(".git")).unwrap_or_default();
    joined(root, pointer.trim().strip_prefix("gitdir:").map_or(".git", str::trim))
}

/// The text of the repository's own configuration, which its worktrees share.
pub fn configuration(root: &Path) -> Option<String> {
    let own = git_folder(root);
    let shared = joined(&own, disk::read_text(&own.join("commondir")).unwrap_or_default().trim());
    disk::read_text(&shared.join("config"))
}

/// The paths from the repository's root. An index that cannot be read has none.
pub fn files(root: &Path) -> Vec<PathBuf> {
    let folder = git_folder(root);
    let is_sha256 = configuration(root).is_some_and(|text| {
        let mut settings = text.lines().filter_map(|line| line.split_once('='));
        settings.any(|(key, value)| {
            key.trim().eq_ignore_ascii_case("objectformat") && value.trim().starts_with("sha256")
        })
    });
    let index = disk::read_regular(&folder.join("index"), MAX_INDEX_BYTES).unwrap_or_default();
    names_in(&index, if is_sha256 { 32 } else { 20 }).unwrap_or_default()
}

/// Versions 2 and 3 pad each entry to eight bytes. Version 4 gives each name as a change to the last.
fn names_in(index: &[u8], hash_length: usize) -> Option<Vec<PathBuf>> {
    let number = |at: usize| Some(u32::from_be_bytes(index.get(at..at + 4)?.try_into().ok()?));
    let (version, count) = (number(4).filter(|_| index.starts_with(b"DIRC"))?, number(8)?);
    let (mut start, mut name, mut names) = (12, Vec::new(), Vec::new());
    for _ in 0..count {
        let flags = start + STAT_BYTES + hash_length;
        let mut at = flags + if index.get(flags)? & HAS_MORE_FLAGS == 0 { 2 } else { 4 };
        let dropped = if version == 4 { varint(index, &mut at)? } else { name.len() };
        let length = memchr::memchr(0, index.get(at..)?)?;
        name.truncate(name.len().checked_sub(dropped)?);
        name.extend(&index[at..at + length]);
        names
            .extend(std::str::from_utf8(name.get(..name.len().min(4096))?).ok().map(PathBuf::from));
        let end = at + length + 1;
        start = if version == 4 { end } else { start + (end - start).next_multiple_of(8) };
    }
    Some(names)
}

fn varint(bytes: &[u8], at: &mut usize) -> Option<usize> {
    let mut value = 0_usize;
    loop {
        let byte = *bytes.get(*at)?;
        *at += 1;
        value += usize::from(byte & 0x7f);
        if byte & 0x80 == 0 {
            return Some(value);
        }
        value = value.checked_add(1)?.checked_mul(128)?;
    }
}
