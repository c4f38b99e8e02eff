//! Guesses which site shows a file. It reads files, and runs nothing.

use std::path::{Path, PathBuf};

use super::disk;
use crate::site::{GITHUB, Generator, SITES, Site};

/// Beside a generator's configuration, these are still read on the forge.
const FOR_THE_FORGE: [&str; 5] =
    ["readme", "contributing", "changelog", "security", "code_of_conduct"];

/// The nearest generator that shows `file`, or else the forge of its repository, or else GitHub.
pub fn site_of(file: &Path) -> &'static Site {
    for folder in file.ancestors().skip(1) {
        let shows_file = |site: &&Site| site.generator.is_some_and(|it| shows(&it, folder, file));
        if let Some(site) = SITES.iter().copied().find(shows_file) {
            return site;
        } else if folder.join(".git").exists() {
            return forge(folder).unwrap_or(GITHUB);
        }
    }
    GITHUB
}

/// Whether a file has a name that is read on the forge, even beside a generator's configuration.
pub fn is_for_the_forge(file: &Path) -> bool {
    file.file_stem()
        .is_some_and(|stem| FOR_THE_FORGE.iter().any(|it| stem.eq_ignore_ascii_case(it)))
}

/// Whether `folder` has the configuration of a generator, and `file` is one of its pages.
fn shows(generator: &Generator, folder: &Path, file: &Path) -> bool {
    if file.parent() == Some(folder) && is_for_the_forge(file) {
        return false;
    }
    let mut markers = generator.markers.iter().map(|name| folder.join(name));
    let Some(configuration) = markers.find(|path| path.exists()) else { return false };
    let text = read(&configuration).unwrap_or_default();
    let named = text.lines().find_map(|line| value_of(line, generator.pages_key?));
    let pages = folder.join(named.unwrap_or(generator.pages));
    file.starts_with(&pages) || !pages.is_dir()
}

/// The forge of the remote `origin`, or else of the first remote.
fn forge(root: &Path) -> Option<&'static Site> {
    let text = read(&git_folder(root)?.join("config"))?;
    let remotes = text.split("[remote ").skip(1);
    let remote = remotes.min_by_key(|remote| !remote.starts_with("\"origin\""))?;
    let url = remote.lines().find_map(|line| value_of(line, "url"))?.to_lowercase();
    let host = url.rsplit("://").next()?.split(['/', ':']).next()?.rsplit('@').next()?;
    SITES.iter().copied().find(|site| site.hosts.iter().any(|word| host.contains(word)))
}

/// In a submodule or a worktree, `.git` is a file that says where that is.
fn git_folder(root: &Path) -> Option<PathBuf> {
    let Some(pointer) = read(&root.join(".git")) else { return Some(root.join(".git")) };
    let folder = root.join(value_of(pointer.trim(), "gitdir")?);
    Some(folder.join(read(&folder.join("commondir")).unwrap_or_default().trim()))
}

/// The value in `key: value` or `key = "value"`.
fn value_of<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let value = line.trim().strip_prefix(key)?.trim_start().strip_prefix([':', '='])?;
    Some(value.split(" #").next()?.trim().trim_matches(['"', '\'']))
}

fn read(path: &Path) -> Option<String> {
    Some(String::from_utf8_lossy(&disk::read_regular(path, 1 << 20).ok()?).into())
}
