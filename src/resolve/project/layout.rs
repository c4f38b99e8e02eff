//! The folders of a project, and the few settings that its URLs depend on.

use std::path::{Path, PathBuf};

use super::configuration::Configuration;
use super::url::Url;
use crate::resolve::paths::relative;
use crate::site::{MKDOCS_WITH_UNICODE, Router, Site};

/// The files that one site shows. For a forge, only `site` says anything.
#[derive(Debug, PartialEq, Eq)]
pub struct Project {
    pub site: &'static Site,
    /// The folder of the configuration.
    pub home: PathBuf,
    /// The folder of the pages.
    pub pages: PathBuf,
    /// The files that name pages and are no Markdown, as a list of chapters does.
    pub listings: Vec<PathBuf>,
    pub(super) configuration: Configuration,
    /// The folders that the whole site stands in on its host.
    pub(super) base: String,
    /// On Hugo, the codes of the languages.
    pub(super) languages: Vec<String>,
}

impl Project {
    pub fn new(
        site: &'static Site,
        home: PathBuf,
        pages: PathBuf,
        configuration: Configuration,
    ) -> Self {
        let address = ["site_url", "baseurl", "base", "site-url"]
            .iter()
            .find_map(|key| configuration.any(key));
        let address = address.unwrap_or_default();
        let path = match address.split_once("://") {
            Some((_, rest)) => rest.split_once('/').map_or("", |(_, path)| path),
            None => address.strip_prefix('/').unwrap_or_default(),
        };
        let declared = configuration.under("languages").map(|entry| &*entry.key);
        let mounted = configuration.entries().filter_map(|it| it.value.strip_prefix("content/"));
        let languages =
            declared.chain(mounted).filter(|it| is_language(it)).map(Into::into).collect();
        let base = Url::new(path).path;
        let has_pymdown_slugs =
            configuration.get("toc", "slugify").is_some_and(|it| it.contains("pymdownx"));
        let site = if has_pymdown_slugs && site.router == Router::Mkdocs {
            MKDOCS_WITH_UNICODE
        } else {
            site
        };
        Self { site, home, pages, listings: Vec::new(), configuration, base, languages }
    }

    pub fn of_forge(site: &'static Site) -> Self {
        Self::new(site, PathBuf::new(), PathBuf::new(), Configuration::default())
    }

    pub fn router(&self) -> Router {
        self.site.router
    }

    /// Whether a plugin makes links of labels that have no definition.
    pub fn has_autorefs(&self) -> bool {
        ["autorefs", "mkdocstrings"].iter().any(|name| self.configuration.has_plugin(name))
    }

    /// Whether a plugin adds the same text, and so maybe definitions, to each page.
    pub fn appends_text(&self) -> bool {
        self.configuration.any("auto_append").is_some()
    }

    /// Whether the configuration changes how anchors are made, so that ours are only near them.
    pub fn has_own_slugs(&self) -> bool {
        let kind =
            ["autoHeadingIDType", "autoIDType"].iter().find_map(|key| self.configuration.any(key));
        kind.is_some_and(|kind| kind != "github")
            || ["toc", "anchor"]
                .iter()
                .any(|parent| self.configuration.get(parent, "slugify").is_some())
            || self.configuration.get("toc", "separator").is_some_and(|it| it != "-")
    }

    /// The way from the folder of the pages to a file in it.
    pub(super) fn within_pages(&self, file: &Path) -> Option<String> {
        within(&self.pages, file)
    }
}

pub(super) fn within(folder: &Path, file: &Path) -> Option<String> {
    file.starts_with(folder).then(|| relative(folder, file))?
}

/// A path without the extension of its file.
pub(super) fn without_extension(path: &str) -> &str {
    path.rsplit_once('.').filter(|(_, extension)| !extension.contains('/')).map_or(path, |it| it.0)
}

/// The folders and the last name of a path.
pub(super) fn split_last(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

/// `en` or `zh-cn`.
fn is_language(code: &str) -> bool {
    let language = code.split('-').next().unwrap_or_default();
    language.len() == 2 && language.bytes().all(|byte| byte.is_ascii_lowercase()) && code.len() < 8
}
