//! Finds out which site shows a file. It reads files, and runs nothing.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::forge::forge_of;
use super::survey::{FileSystem, Marked, Survey};
use crate::generator::{self, GENERATORS, SiteChoice};
use crate::resolve::project::{Project, Readmes};
use crate::site::{GITHUB, Site, Syntax, syntax_by_extension};
use crate::workspace::files::disk;

/// A site whose pages lie outside its own folder is looked for in these beside each folder above a
/// file, in any at the top of the repository, and in those below the `WORKSPACES` there.
const USUAL_HOMES: [&str; 3] = ["website", "site", "www"];
const WORKSPACES: [&str; 7] = ["apps", "packages", "docs", "doc", "tools", "hack", "scripts"];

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
    pub fn of(file: &Path, choice: SiteChoice, survey: &Survey) -> Self {
        Self::by_folder(file, choice, survey).with_extension(file, survey)
    }

    /// The nearest project that has `file` among its pages, or else the forge of its repository, or
    /// else GitHub. It is the same for all files of a folder, but for those of [`is_for_the_forge`].
    pub fn by_folder(file: &Path, choice: SiteChoice, survey: &Survey) -> Self {
        let on =
            |project: Arc<Project>, reason| Self { syntax: project.site.syntax, project, reason };
        if let Some(site) = choice.0 {
            return on(project_of(site, file, survey), Reason::Named);
        }
        let mut folders = Vec::new();
        let root = file.ancestors().skip(1).find(|folder| {
            folders.push(*folder);
            survey.of(folder).has(".git")
        });
        let is_in_forge_folder =
            |folder: &&Path| FORGE_FOLDERS.iter().any(|it| folder.ends_with(it));
        let folders =
            &folders[..folders.iter().position(is_in_forge_folder).unwrap_or(folders.len())];
        let mut above = folders.iter().flat_map(|folder| survey.projects_in(folder));
        let marked = above.find(|marked| is_page(file, &marked.project));
        match marked.or_else(|| site_elsewhere(file, folders, root, survey)) {
            Some(Marked { project, marker }) => on(project, Reason::Marker(marker)),
            None => match root.and_then(forge_of) {
                Some(forge) => on(Project::of_forge(forge).into(), Reason::Remote),
                None => on(Project::of_forge(GITHUB).into(), Reason::Default),
            },
        }
    }

    /// An extension such as `.mdx` decides the syntax. Some also decide the site, where no project has.
    pub fn with_extension(self, file: &Path, survey: &Survey) -> Self {
        let Some(syntax) = syntax_by_extension(file) else { return self };
        let is_guess = matches!(self.reason, Reason::Remote | Reason::Default);
        match generator::for_extension(file) {
            Some(_) if self.reason == Reason::Named => self,
            Some(site) if is_guess && !is_for_the_forge(file) => {
                Self { project: project_of(site, file, survey), syntax, reason: Reason::Extension }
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

/// Whether `file` is a page of a project whose configuration is in a folder above it.
fn is_page(file: &Path, project: &Project) -> bool {
    let is_on_route = project.route_of(file).is_some();
    match project.readmes {
        _ if !is_for_the_forge(file) => is_on_route || project.reads_all_files,
        Readmes::AmongPages => is_on_route && file.parent() != Some(&project.home),
        Readmes::WithFrontMatter => disk::read_text(file).is_some_and(|it| it.starts_with("---")),
        Readmes::Everywhere => true,
        Readmes::Nowhere => false,
    }
}

/// The project that takes its pages from one of the `folders` above a file, and is in none of them.
fn site_elsewhere(
    file: &Path,
    folders: &[&Path],
    root: Option<&Path>,
    survey: &Survey,
) -> Option<Marked> {
    let takes_it = |marked: &Marked| {
        let route = marked.project.route_of(file).filter(|route| route.folder != file);
        route.is_some_and(|route| !is_for_the_forge(file) || Some(&*route.folder) != root)
    };
    let usual = folders.iter().flat_map(|folder| {
        let names = survey.of(folder);
        USUAL_HOMES.into_iter().filter(move |name| names.has(name)).map(|name| folder.join(name))
    });
    let parents = root.filter(|root| folders.last() == Some(root)).into_iter().flat_map(|root| {
        [root.to_owned()].into_iter().chain(WORKSPACES.map(|name| root.join(name)))
    });
    let homes = usual.chain(parents.flat_map(|parent| survey.of(&parent).subfolders().to_vec()));
    homes
        .filter(|home| !file.starts_with(home))
        .flat_map(|home| survey.projects_in(&home))
        .find(takes_it)
}

/// The project of a site that the user has named, or that an extension gives away. Without a marker,
/// it is taken to fill the repository.
fn project_of(site: Site, file: &Path, survey: &Survey) -> Arc<Project> {
    let Some(generator) = GENERATORS.iter().find(|generator| generator.site == site) else {
        return Project::of_forge(site).into();
    };
    let folders = || file.ancestors().skip(1);
    let is_its = |marked: &Marked| marked.project.site.name == site.name;
    let above = folders().flat_map(|folder| survey.projects_in(folder)).find(is_its);
    let is_root = |folder: &&Path| survey.has_any(folder, &[".mtoc.toml", ".git"]);
    let home = folders().find(is_root).or(file.parent()).unwrap_or(file);
    let elsewhere = || {
        site_elsewhere(
            file,
            &Vec::from_iter(folders().take_while(|it| it.starts_with(home))),
            Some(home),
            survey,
        )
    };
    if let Some(marked) = above.or_else(|| elsewhere().filter(is_its)) {
        return marked.project;
    }
    let mut project = generator.unconfigured(home, &FileSystem);
    if project.route_of(file).is_none() {
        let usual = project.pages().to_owned();
        let routes = project.routes.iter_mut().chain(&mut project.assets);
        routes.filter(|route| route.folder == usual).for_each(|route| route.folder = home.into());
    }
    project.into()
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
            let found =
                Placement::of(&root.path().join(file), SiteChoice::default(), &Survey::default());
            assert_eq!(
                (found.project.site.name, found.syntax),
                (site, syntax),
                "{file} beside {files}"
            );
        }
    }
}
