//! Guesses which site shows a file, for `anchors=auto`. It reads files, and runs nothing.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use super::disk;
use crate::anchor::Style;
use crate::feature::toc::Site;

/// A generator's style, the files that give it away, and the folder below them that it shows.
/// Where its configuration can name another folder, the key for that follows.
const GENERATORS: [(Style, &[&str], &str, &str); 7] = [
    (Style::Mkdocs, &["mkdocs.yml", "mkdocs.yaml"], "docs", "docs_dir"),
    (Style::Mdbook, &["book.toml"], "src", "src"),
    (
        Style::Hugo,
        &["hugo.toml", "hugo.yaml", "hugo.json", "config/_default", "archetypes"],
        "content",
        "contentDir",
    ),
    (
        Style::Docusaurus,
        &["docusaurus.config.js", "docusaurus.config.ts", "docusaurus.config.mjs"],
        "",
        "",
    ),
    (Style::Vitepress, &[".vitepress"], "", ""),
    (Style::Pandoc, &["_quarto.yml", "_bookdown.yml"], "", ""),
    (Style::Jekyll, &["_config.yml", "_config.yaml"], "", ""),
];

/// A part of a host's name, and its style.
const FORGES: [(&str, Style); 5] = [
    ("gitlab", Style::Gitlab),
    ("codeberg", Style::Forgejo),
    ("forgejo", Style::Forgejo),
    ("gitea", Style::Gitea),
    ("bitbucket", Style::Bitbucket),
];

/// Beside a generator's configuration, these are still read on the forge.
const FOR_THE_FORGE: [&str; 5] =
    ["readme", "contributing", "changelog", "security", "code_of_conduct"];

/// A file, whose site is looked for when it is first asked.
pub struct Location {
    file: PathBuf,
    site: OnceCell<Style>,
}

impl Location {
    pub fn new(file: PathBuf) -> Self {
        Self { file, site: OnceCell::new() }
    }
}

impl Site for Location {
    fn style(&self) -> Style {
        *self.site.get_or_init(|| site_of(&self.file))
    }
}

pub(super) fn is_generator(style: Style) -> bool {
    GENERATORS.iter().any(|it| it.0 == style)
}

/// The nearest generator that shows `file`, or else the forge of its repository, or else GitHub.
fn site_of(file: &Path) -> Style {
    for folder in file.ancestors().skip(1) {
        if let Some(style) = generator(folder, file) {
            return style;
        } else if folder.join(".git").exists() {
            return forge(folder).unwrap_or(Style::Github);
        }
    }
    Style::Github
}

fn generator(folder: &Path, file: &Path) -> Option<Style> {
    let stem = file.file_stem()?.to_string_lossy().to_lowercase();
    if file.parent() == Some(folder) && FOR_THE_FORGE.contains(&&*stem) {
        return None;
    }
    GENERATORS.into_iter().find_map(|(style, names, pages, key)| {
        let configuration =
            names.iter().map(|name| folder.join(name)).find(|path| path.exists())?;
        let text = read(&configuration).unwrap_or_default();
        let pages = folder.join(text.lines().find_map(|line| value_of(line, key)).unwrap_or(pages));
        (file.starts_with(&pages) || !pages.is_dir()).then_some(style)
    })
}

/// By the remote `origin`, or else the first.
fn forge(root: &Path) -> Option<Style> {
    let text = read(&git_folder(root)?.join("config"))?;
    let remotes = text.split("[remote ").skip(1);
    let remote = remotes.min_by_key(|remote| !remote.starts_with("\"origin\""))?;
    let url = remote.lines().find_map(|line| value_of(line, "url"))?.to_lowercase();
    let host = url.rsplit("://").next()?.split(['/', ':']).next()?.rsplit('@').next()?;
    FORGES.into_iter().find(|(name, _)| host.contains(name)).map(|(_, style)| style)
}

/// In a submodule or a worktree, `.git` is a file that says where that is.
fn git_folder(root: &Path) -> Option<PathBuf> {
    let Some(pointer) = read(&root.join(".git")) else { return Some(root.join(".git")) };
    let folder = root.join(value_of(pointer.trim(), "gitdir")?);
    Some(folder.join(read(&folder.join("commondir")).unwrap_or_default().trim()))
}

/// The value in `key: value` or `key = "value"`.
fn value_of<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let value = line
        .trim()
        .strip_prefix(key)
        .filter(|_| !key.is_empty())?
        .trim_start()
        .strip_prefix([':', '='])?;
    Some(value.split(" #").next()?.trim().trim_matches(['"', '\'']))
}

fn read(path: &Path) -> Option<String> {
    Some(String::from_utf8_lossy(&disk::read_regular(path, 1 << 20).ok()?).into())
}
