//! Finds out which site shows a file. It reads files, and runs nothing.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Survey;
use super::forge::forge_of;
use crate::resolve::paths::{joined, normalized};
use crate::resolve::project::{Configuration, Project};
use crate::site::{
    GITHUB, Layout, PANDOC, Readmes, Router, SITES, Site, SiteChoice, Syntax, syntax_by_extension,
};
use crate::workspace::files::disk;

/// Outside a site's pages, these are read on the forge.
const FOR_THE_FORGE: [&str; 5] =
    ["readme", "contributing", "changelog", "security", "code_of_conduct"];

/// So is all that is in these folders.
const FORGE_FOLDERS: [&str; 4] = [".github", ".gitlab", ".gitea", ".forgejo"];

/// The site that shows a file, the syntax in which it is read, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub project: Arc<Project>,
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
        Self::by_folder(file, choice, &Survey::default()).with_extension(file)
    }

    /// The nearest project that has `file` among its pages, or else the forge of its repository, or
    /// else GitHub. It is the same for all files of a folder, but for those of [`is_for_the_forge`].
    pub fn by_folder(file: &Path, choice: SiteChoice, survey: &Survey) -> Self {
        let on = |project: Project, reason| Self {
            syntax: project.site.syntax,
            project: project.into(),
            reason,
        };
        if let Some(site) = choice.0 {
            return on(project_of(site, file), Reason::Named);
        }
        let mut may_be_page = true;
        for folder in file.ancestors().skip(1) {
            may_be_page &= !FORGE_FOLDERS.iter().any(|name| folder.ends_with(name));
            let names = survey.of(folder);
            let mut layouts =
                SITES.iter().flat_map(|site| site.layouts.iter().map(move |it| (site, it)));
            let marked = layouts.find_map(|(site, layout)| {
                let found = (may_be_page && layout.markers.iter().any(|it| names.has(it)))
                    .then(|| project_in(folder, site, layout))?;
                found.filter(|(project, _)| is_page(file, project, folder, layout))
            });
            if let Some((project, marker)) = marked {
                return on(project, Reason::Marker(marker));
            } else if names.has(".git") {
                let Some(forge) = forge_of(folder) else { break };
                return on(Project::of_forge(forge), Reason::Remote);
            }
        }
        on(Project::of_forge(GITHUB), Reason::Default)
    }

    /// An extension such as `.mdx` decides the syntax. Pandoc's also decide the site, where no
    /// project has.
    pub fn with_extension(self, file: &Path) -> Self {
        let Some(syntax) = syntax_by_extension(file) else { return self };
        let is_guess = matches!(self.reason, Reason::Remote | Reason::Default);
        match syntax == PANDOC.syntax {
            true if self.reason == Reason::Named => self,
            true if is_guess && !is_for_the_forge(file) => {
                Self { project: project_of(PANDOC, file).into(), syntax, reason: Reason::Extension }
            }
            _ => Self { syntax, ..self },
        }
    }
}

impl fmt::Display for Placement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}, ", self.project.site.name)?;
        match &self.reason {
            Reason::Named => f.write_str("by the option `site`"),
            Reason::Marker(path) => write!(f, "because of {}", path.display()),
            Reason::Extension => f.write_str("by the file's extension"),
            Reason::Remote => f.write_str("by the git remote"),
            Reason::Default => f.write_str("since no site has the file among its pages"),
        }?;
        write!(f, "; read as {}", self.syntax.name)?;
        f.write_str(if self.syntax.name == self.project.site.syntax.name {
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

/// The project whose marker `folder` has, and that marker.
fn project_in(folder: &Path, site: &'static Site, layout: &Layout) -> Option<(Project, PathBuf)> {
    let marker = layout.markers.iter().map(|name| folder.join(name)).find(|path| path.exists())?;
    let home = if marker.is_dir() { folder } else { marker.parent()? };
    let files =
        [marker.clone()].into_iter().chain(site.configurations.iter().map(|it| home.join(it)));
    let (mut configuration, mut listings) = (Configuration::default(), Vec::new());
    for file in files {
        let Some(text) = disk::read_text(&file).filter(|_| !listings.contains(&file)) else {
            continue;
        };
        let section = match file.file_stem()?.to_str()? {
            "versions" => Some("released"),
            stem @ ("languages" | "module" | "menus" | "sidebars" | "navigation") => Some(stem),
            _ => None,
        };
        configuration.add(section, &text);
        listings.push(file);
    }
    let is_foreign = layout.foreign_key.is_some_and(|key| configuration.top(key).is_some());
    let pages = match (site.router, layout.pages_key.and_then(|key| configuration.any(key))) {
        (Router::Docusaurus, _) => match configuration.get("docs", "path") {
            Some(path) => joined(home, path),
            None => folder.join("docs"),
        },
        // Each language may name a folder of its own.
        (Router::Hugo, Some(named)) if named.starts_with("content/") => folder.join("content"),
        (_, named) => joined(folder, named.unwrap_or(layout.pages)),
    };
    let mut project = Project::new(site, home.into(), normalized(&pages), configuration);
    project.listings = listings;
    (!is_foreign).then_some((project, marker))
}

/// Whether `file` is a page of the project that was found in `folder`.
fn is_page(file: &Path, project: &Project, folder: &Path, layout: &Layout) -> bool {
    let is_all = layout.pages.is_empty() && layout.pages_key.is_none();
    let is_among_pages = is_all || file.starts_with(&project.pages);
    match layout.readmes {
        _ if !is_for_the_forge(file) => {
            is_among_pages || !(layout.needs_pages || project.pages.is_dir())
        }
        Readmes::AmongPages => is_among_pages && file.parent() != Some(folder),
        Readmes::WithFrontMatter => {
            disk::read_text(file).is_some_and(|text| text.starts_with("---"))
        }
        Readmes::Within(names) => names.iter().any(|name| file.starts_with(folder.join(name))),
    }
}

/// The project of a site that the user has named, or that an extension gives away. Without a marker,
/// it is taken to fill the repository.
fn project_of(site: &'static Site, file: &Path) -> Project {
    let folders = || file.ancestors().skip(1);
    let marked = folders()
        .find_map(|folder| site.layouts.iter().find_map(|it| project_in(folder, site, it)));
    marked.map(|(project, _)| project).unwrap_or_else(|| {
        let is_root =
            |folder: &&Path| [".mtoc.toml", ".git"].iter().any(|it| folder.join(it).exists());
        let home = folders().find(is_root).or(file.parent()).unwrap_or(file);
        let usual =
            site.layouts.iter().map(|it| home.join(it.pages)).find(|it| file.starts_with(it));
        Project::new(site, home.into(), usual.unwrap_or(home.into()), Configuration::default())
    })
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
            assert_eq!(
                (found.project.site.name, found.syntax),
                (site, syntax),
                "{file} beside {files}"
            );
        }
    }
}
