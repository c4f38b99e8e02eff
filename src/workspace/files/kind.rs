//! Tells what sort of file a link leads to, and so who is to open it.

use std::path::Path;
use std::{fs, io};

use super::disk;
use super::spelling::composed;
use crate::resolve::paths::{has_extension, is_viewed};

/// Systems run these when asked to open them, whatever their permissions.
const RUN: &str = "app appimage bat cmd com command cpl deb desktop dmg exe hta jar js jse lnk msc msi pif pkg ps1 py pyw reg rpm run scpt scr sh terminal url vbe vbs workflow wsf";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Missing,
    Folder,
    Text,
    Other,
    /// A device, a pipe or a socket, whose reading might never end.
    Special,
}

pub fn of(path: &Path) -> Kind {
    let Ok(metadata) = fs::metadata(path) else { return Kind::Missing };
    if !metadata.is_file() {
        return if metadata.is_dir() { Kind::Folder } else { Kind::Special };
    }
    let start = disk::read_regular(path, 8192).unwrap_or_default();
    let is_utf16 = start.starts_with(b"\xff\xfe") || start.starts_with(b"\xfe\xff");
    if is_viewed(path) || (start.contains(&0) && !is_utf16) { Kind::Other } else { Kind::Text }
}

/// Whether opening a file might run it. What a symbolic link leads to counts too.
pub fn is_executable(path: &Path) -> bool {
    #[cfg(unix)]
    if fs::metadata(path)
        .is_ok_and(|it| it.is_file() && std::os::unix::fs::MetadataExt::mode(&it) & 0o111 != 0)
    {
        return true;
    }
    has_extension(path, RUN) || fs::canonicalize(path).is_ok_and(|real| has_extension(&real, RUN))
}

/// The names in a folder, in no order. A folder's ends in `/`.
pub fn names_in(folder: &Path) -> io::Result<Vec<String>> {
    let name = |entry: fs::DirEntry| {
        let is_folder = entry
            .file_type()
            .is_ok_and(|kind| kind.is_dir() || (kind.is_symlink() && entry.path().is_dir()));
        Some(
            composed(entry.path()).file_name()?.to_str()?.to_owned()
                + if is_folder { "/" } else { "" },
        )
    };
    Ok(fs::read_dir(folder)?.flatten().filter_map(name).collect())
}
