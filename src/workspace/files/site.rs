//! Finds out which site shows a file. It reads files, and runs nothing.

use std::fmt;
use std::path::{Path, PathBuf};

use super::disk;
use crate::site::{
    GITHUB, Layout, PANDOC, Readmes, SITES, Site, SiteChoice, Syntax, syntax_by_extension,
};

/// Outside a site's pages, these are read on the forge.
const FOR_THE_FORGE: [&str; 5] =
    ["readme", "contributing", "changelog", "security", "code_of_conduct"];

/// So is all that is in these folders.
const FORGE_FOLDERS: [&str; 4] = [".github", ".gitlab", ".gitea", ".forgejo"];

/// The site that shows a file, the syntax in which it is read, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub site: &'static Site,
    pub syntax: &'static Syntax,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    Named,
    /// The file is among the pages of the project that has this file or folder.
    Marker(PathBuf),
    Extension,
    Remote,
    Default,
}

impl Placement {
    pub fn of(file: &Path, choice: SiteChoice) -> Self {
        Self::by_folder(file, choice).with_extension(file)
    }

    /// The nearest project that has `file` among its pages, or else the forge of its repository, or
    /// else GitHub. It is the same for all files of a folder, but for those of [`is_for_the_forge`].
    pub(super) fn by_folder(file: &Path, choice: SiteChoice) -> Self {
        let on = |site: &'static Site, reason| Self { site, syntax: site.syntax, reason };
        if let Some(site) = choice.0 {
            return on(site, Reason::Named);
        }
        let mut may_be_page = true;
        for folder in file.ancestors().skip(1) {
            may_be_page &= !FORGE_FOLDERS.iter().any(|name| folder.ends_with(name));
            let marked = SITES.iter().filter(|_| may_be_page).find_map(|site| {
                Some((site, site.layouts.iter().find_map(|it| marker_for(it, folder, file))?))
            });
            if let Some((site, marker)) = marked {
                return on(site, Reason::Marker(marker));
            } else if folder.join(".git").exists() {
                return forge(folder)
                    .map_or(on(GITHUB, Reason::Default), |it| on(it, Reason::Remote));
            }
        }
        on(GITHUB, Reason::Default)
    }

    /// An extension such as `.mdx` decides the syntax. Pandoc's also decide the site, where no
    /// project has.
    pub(super) fn with_extension(self, file: &Path) -> Self {
        let Some(syntax) = syntax_by_extension(file) else { return self };
        let is_guess = matches!(self.reason, Reason::Remote | Reason::Default);
        match syntax == PANDOC.syntax {
            true if self.reason == Reason::Named => self,
            true if is_guess && !is_for_the_forge(file) => {
                Self { site: PANDOC, syntax, reason: Reason::Extension }
            }
            _ => Self { syntax, ..self },
        }
    }
}

impl fmt::Display for Placement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}, ", self.site.name)?;
        match &self.reason {
            Reason::Named => f.write_str("by the option `site`"),
            Reason::Marker(path) => write!(f, "because of {}", path.display()),
            Reason::Extension => f.write_str("by the file's extension"),
            Reason::Remote => f.write_str("by the git remote"),
            Reason::Default => f.write_str("since no site has the file among its pages"),
        }?;
        write!(f, "; read as {}", self.syntax.name)?;
        f.write_str(if self.syntax.name == self.site.syntax.name {
            ""
        } else {
            ", by its extension"
        })
    }
}

/// Whether a file has a name that is read on the forge, even beside a generator's configuration.
pub fn is_for_the_forge(file: &Path) -> bool {
    file.file_stem()
        .is_some_and(|stem| FOR_THE_FORGE.iter().any(|it| stem.eq_ignore_ascii_case(it)))
}

/// The marker that `folder` has, if `file` is then one of the site's pages.
fn marker_for(layout: &Layout, folder: &Path, file: &Path) -> Option<PathBuf> {
    let marker = layout.markers.iter().map(|name| folder.join(name)).find(|path| path.exists())?;
    let text = read(&marker).unwrap_or_default();
    let value = |key: Option<&str>| text.lines().find_map(|line| value_of(line, key?));
    let pages = folder.join(value(layout.pages_key).unwrap_or(layout.pages));
    let is_page = match layout.readmes {
        _ if !is_for_the_forge(file) => {
            file.starts_with(&pages) || !(layout.needs_pages || pages.is_dir())
        }
        Readmes::AmongPages => file.starts_with(&pages) && file.parent() != Some(folder),
        Readmes::WithFrontMatter => read(file).is_some_and(|text| text.starts_with("---")),
        Readmes::Within(names) => names.iter().any(|name| file.starts_with(folder.join(name))),
    };
    (is_page && value(layout.foreign_key).is_none()).then_some(marker)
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

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn the_files_around_give_the_site_away() {
        for (files, file, site, syntax) in [
            ("zensical.toml docs/a.md", "docs/a.md", "MkDocs", Syntax::MKDOCS),
            ("mkdocs.yml docs/a.md", "docs/README.md", "MkDocs", Syntax::MKDOCS),
            ("mkdocs.yml docs/a.md", "src/a.md", "GitHub", Syntax::GITHUB),
            ("config.toml content/a.md", "content/a.md", "Hugo", Syntax::HUGO),
            ("config.toml", "a.md", "GitHub", Syntax::GITHUB),
            ("website/docusaurus.config.mts", "docs/a.mdx", "Docusaurus", Syntax::MDX),
            ("docusaurus.config.js", "packages/a/README.md", "GitHub", Syntax::GITHUB),
            ("_config.yml", ".github/a.md", "GitHub", Syntax::GITHUB),
            ("_config.yml a/README.md", "a/README.md", "GitHub", Syntax::GITHUB),
            (".obsidian/app.json", "README.md", "Obsidian", Syntax::OBSIDIAN),
            ("a.md", "a.Rmd", "Pandoc", Syntax::PANDOC),
            ("a.md", "README.Rmd", "GitHub", Syntax::PANDOC),
        ] {
            let root = tempfile::tempdir().unwrap();
            for path in files.split(' ').chain([".git/HEAD"]).map(|name| root.path().join(name)) {
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(path, "").unwrap();
            }
            let found = Placement::of(&root.path().join(file), SiteChoice::default());
            assert_eq!((found.site.name, found.syntax), (site, syntax), "{file} beside {files}");
        }
    }
}
