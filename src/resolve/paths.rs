//! Arithmetic on paths, which looks at no file.

use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

/// The way from `folder` to `path`, with `/`. `None` if it is not UTF-8.
pub fn relative(folder: &Path, path: &Path) -> Option<String> {
    let shared = folder.iter().zip(path).take_while(|(left, right)| left == right).count();
    let parts = folder
        .iter()
        .skip(shared)
        .map(|_| Some(".."))
        .chain(path.iter().skip(shared).map(|name| name.to_str()));
    parts
        .collect::<Option<Vec<_>>>()
        .map(|parts| if parts.is_empty() { ".".into() } else { parts.join("/") })
}

/// The way from `folder` down to a file in it, which is empty for the folder itself.
pub fn within(folder: &Path, file: &Path) -> Option<String> {
    let names: Option<Vec<_>> =
        file.strip_prefix(folder).ok()?.iter().map(|name| name.to_str()).collect();
    Some(names?.join("/"))
}

/// A path without the extension of its file.
pub fn without_extension(path: &str) -> &str {
    path.rsplit_once('.').filter(|(_, extension)| !extension.contains('/')).map_or(path, |it| it.0)
}

/// The folders and the last name of a path.
pub fn split_last(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

/// Whether Windows would take a path for one on another machine, or for a device: `\\host\share`,
/// the same with any slashes, or `\??\…`. A mere look at such a path sends the user's credentials there.
pub fn is_remote(path: &str) -> bool {
    matches!(path.as_bytes(), [b'/' | b'\\', b'/' | b'\\', ..] | [b'/' | b'\\', b'?', b'?', ..])
}

/// `folder.join(path)` for a path that was read from a file. A remote one stays within the folder.
pub fn joined(folder: &Path, path: &str) -> PathBuf {
    let mut joined = PathBuf::with_capacity(folder.as_os_str().len() + 1 + path.len());
    joined.push(folder);
    joined.push(if is_remote(path) { path.trim_start_matches(['/', '\\']) } else { path });
    joined
}

/// The path with a further extension after any that it has.
pub fn with_suffix(path: &Path, extension: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(".");
    name.push(extension);
    name.into()
}

/// Resolves `..` in the text of the path, as a browser does.
pub fn normalized(path: &Path) -> PathBuf {
    let mut result = PathBuf::with_capacity(path.as_os_str().len());
    for part in path.components() {
        match part {
            Component::ParentDir => _ = result.pop(),
            _ => result.push(part),
        }
    }
    result
}

/// These may be text, but are meant to be looked at in another program.
const VIEWED: &str = "pdf svg png jpg jpeg gif webp avif ico mp3 wav ogg mp4 webm mov epub ps eps rtf doc docx odt xls xlsx ods ppt pptx odp zip";

/// Whether a file is a picture, a recording or an office document.
pub fn is_viewed(path: &Path) -> bool {
    has_extension(path, VIEWED)
}

/// Whether what follows the last dot of a name is an extension. In `Release 1.2` it is none.
pub fn names_a_format(path: &Path) -> bool {
    let extension = path.extension().and_then(|extension| extension.to_str());
    extension.is_some_and(|it| it.starts_with(char::is_alphabetic) && !it.contains(' '))
}

/// `list` has extensions that are parted by spaces.
pub fn has_extension(path: &Path, list: &str) -> bool {
    path.extension()
        .is_some_and(|extension| list.split(' ').any(|known| extension.eq_ignore_ascii_case(known)))
}

/// A name without what some file systems ignore: its letter case, and how its accents are encoded.
pub fn folded(name: &str) -> String {
    if name.is_ascii() { name.to_ascii_lowercase() } else { name.to_lowercase().nfc().collect() }
}

/// The letters and digits of a name in lower case, with `separator` in place of each run of others.
pub fn words_of(name: &str, separator: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(separator).to_lowercase()
}

/// Sorts by the folders in common with `from`, and then by depth.
pub fn nearest_first(mut files: Vec<PathBuf>, from: &Path) -> Vec<PathBuf> {
    files.sort_by_cached_key(|file| {
        let folder = file.parent().unwrap_or(file);
        let shared = folder.iter().zip(from).take_while(|(left, right)| left == right).count();
        (std::cmp::Reverse(shared), file.iter().count(), file.clone())
    });
    files.dedup();
    files
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_spelling_of_a_share_leaves_its_folder() {
        for path in [r"\\h\s", "//h/s", r"/\h\s", r"\/h/s", r"\\?\UNC\h\s", r"\??\UNC\h\s"] {
            let whole = joined(Path::new("a"), path);
            let rest = whole.strip_prefix("a").unwrap().to_str().unwrap();
            assert!(is_remote(path) && !rest.starts_with(['/', '\\']), "{path}");
        }
        assert_eq!(joined(Path::new("a"), "/b"), Path::new("/b"));
    }
}
