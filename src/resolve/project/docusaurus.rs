//! Docusaurus' URLs.

use std::path::{Path, PathBuf};

use super::layout::{Project, split_last, within, without_extension};
use super::names::Names;
use super::permalink;
use super::url::Url;

/// The folder of the docs, the version, the translation or the blog that a file is in.
pub fn content_root(project: &Project, file: &Path) -> PathBuf {
    let Some(path) = within(&project.home, file).filter(|_| !file.starts_with(&project.pages))
    else {
        return project.pages.clone();
    };
    let depth = match path.split('/').next() {
        Some("versioned_docs" | "src") => 2,
        Some("i18n") => 4,
        _ => 1,
    };
    project.home.join(split_last(&path).0.split('/').take(depth).collect::<PathBuf>())
}

/// What the URLs of all docs start with.
pub fn docs_route(project: &Project) -> &str {
    project.configuration.get("docs", "routeBasePath").unwrap_or("docs").trim_matches('/')
}

pub fn url_of(project: &Project, file: &Path, names: &Names) -> Option<Url> {
    let root = content_root(project, file);
    let (route, path) = (route_of(project, &root)?, within(&root, file)?);
    let (folder, name) = split_last(without_extension(&path));
    let is_index =
        ["index", "readme", split_last(folder).1].iter().any(|it| name.eq_ignore_ascii_case(it));
    let folder = folder.split('/').map(without_number).collect::<Vec<_>>().join("/");
    let path = match (names.slug.as_deref(), permalink::split_date(name)) {
        (Some(slug), _) if slug.starts_with('/') || route == "blog" => slug.into(),
        (Some(slug), _) => Url::folder(&folder).join(slug)?.path,
        (None, Some((date, rest))) if route == "blog" => {
            format!("{}/{rest}", date.replace('-', "/"))
        }
        (None, _) if is_index => folder + "/",
        (None, _) => format!("{folder}/{}", names.id.as_deref().unwrap_or(without_number(name))),
    };
    Some(Url::new(&format!("{route}/{path}")))
}

/// The newest version has the route of the docs, and then the current one is `next`.
fn route_of(project: &Project, root: &Path) -> Option<String> {
    let is_current_last = project.configuration.any("lastVersion") == Some("current");
    let mut versions =
        project.configuration.entries().filter(|it| it.parents.starts_with("released."));
    let newest =
        versions.find_map(|it| it.key.split(['[', '"', ',', ']']).find(|it| !it.is_empty()));
    let (docs, newest) = (docs_route(project), newest.filter(|_| !is_current_last));
    if root == project.pages {
        return Some(format!("{docs}/{}", if newest.is_some() { "next" } else { "" }));
    }
    let folder = within(&project.home, root)?;
    Some(match folder.strip_prefix("versioned_docs/version-") {
        Some(version) if Some(version) == newest => docs.into(),
        Some(version) => format!("{docs}/{version}"),
        None if folder == "src/pages" => String::new(),
        None => folder,
    })
}

/// `02-setup` is `setup`, but a date or a version stays.
fn without_number(name: &str) -> &str {
    let rest = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let title = rest.trim_start().trim_start_matches(['-', '_', '.']).trim_start();
    let is_numbered = rest.len() < name.len() && title.len() < rest.trim_start().len();
    if is_numbered && title.starts_with(|c: char| !c.is_ascii_digit()) { title } else { name }
}
