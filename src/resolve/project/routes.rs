//! From a file to its URL, and from a URL to the files that may have it.

use std::path::{Path, PathBuf};

use super::layout::{Project, split_last, within, without_extension};
use super::names::Names;
use super::url::Url;
use super::{docusaurus, hugo, jekyll};
use crate::resolve::paths::{is_viewed, joined};
use crate::site::Router;

/// The plugins of MkDocs that add pages.
const PAGE_MAKERS: [&str; 7] =
    ["gen-files", "api-autonav", "autoapi", "monorepo", "multirepo", "i18n", "jupyter"];

impl Project {
    /// The folder from which a path to a page may start, for a link in `file`.
    pub fn content_root(&self, file: &Path) -> PathBuf {
        match self.router() {
            Router::Hugo => hugo::content_root(self, file),
            Router::Docusaurus => docusaurus::content_root(self, file),
            _ => self.pages.clone(),
        }
    }

    /// The language of a page, where the site has several.
    pub fn language_of(&self, file: &Path) -> Option<&str> {
        let is_translated = self.router() == Router::Hugo && !self.languages.is_empty();
        is_translated.then(|| hugo::language_of(self, file).unwrap_or(hugo::default_language(self)))
    }

    /// `None` if a file is no page, or its URL cannot be told.
    pub fn url_of(&self, file: &Path, names: &Names) -> Option<Url> {
        let plain = || self.within_pages(file).map(|path| self.rewritten(path));
        match self.router() {
            Router::Files | Router::Vault => None,
            Router::Hugo => hugo::url_of(self, file, names),
            Router::Jekyll => jekyll::url_of(self, file, names),
            Router::Docusaurus => docusaurus::url_of(self, file, names),
            Router::Vitepress | Router::Quarto => Some(Url::new(without_extension(&plain()?))),
            Router::Mkdocs | Router::Mdbook => {
                let path = plain()?;
                let mut url = match split_last(without_extension(&path)) {
                    (folder, "README") => Url::folder(folder),
                    _ => Url::new(without_extension(&path)),
                };
                url.is_folder |= self.router() == Router::Mkdocs
                    && self.configuration.any("use_directory_urls") != Some("false");
                Some(url)
            }
        }
    }

    /// The URL of a page, and then those that redirect to it.
    pub fn urls_of(&self, file: &Path, names: &Names) -> Vec<Url> {
        let Some(own) = self.url_of(file, names) else { return Vec::new() };
        let beside = Url { is_folder: false, ..own.clone() };
        let aliases = names.aliases.iter().filter_map(|alias| match alias.starts_with('/') {
            true => Some(Url::new(alias)),
            false => beside.join(alias),
        });
        [own.clone()].into_iter().chain(aliases).collect()
    }

    /// The URL of a file that is served as it is. `from` is a page that links to it.
    pub fn url_of_asset(&self, file: &Path, from: &Path) -> Option<Url> {
        let path = self.served_folders(from).iter().find_map(|folder| within(folder, file))?;
        Some(Url::new(&path))
    }

    /// The folders whose files are served under their own paths.
    pub fn served_folders(&self, from: &Path) -> Vec<PathBuf> {
        let beside = |name| self.home.join(name);
        match self.router() {
            Router::Hugo => vec![beside("static"), self.content_root(from), beside("assets")],
            Router::Docusaurus => vec![beside("static"), beside("src/pages")],
            Router::Vitepress => vec![self.pages.join("public"), self.pages.clone()],
            _ => vec![self.pages.clone()],
        }
    }

    /// The URLs that a path from the root may mean in `from`: without the site's base, as it is, and
    /// in the language of that page.
    pub fn absolute_urls(&self, path: &str, from: &Path) -> Vec<Url> {
        let whole = Url::new(path);
        let unbased = whole.after(&self.base).filter(|_| !self.base.is_empty()).map(Url::new);
        let mut urls: Vec<_> = unbased.into_iter().chain([whole]).collect();
        if self.router() == Router::Hugo {
            let own = Url::new(&format!("{}/{}", hugo::prefix_of(self, from), urls[0].path));
            let unprefixed = urls[0].after(hugo::default_language(self)).map(Url::new);
            urls.extend([own].into_iter().chain(unprefixed));
        }
        urls
    }

    /// The path from the root by which a link names `url`, with the site's base if `like` has that.
    pub fn absolute_path(&self, url: &Url, like: &str) -> String {
        let has_base = !self.base.is_empty() && Url::new(like).after(&self.base).is_some();
        let base = if has_base { &self.base } else { "" };
        format!("/{}", Url::new(&format!("{base}/{}", url.path)).path)
    }

    /// Whether the site may have something at a URL that no file of the project has. `exists` says
    /// whether there is a file or a folder.
    pub fn may_serve(&self, url: &Url, from: &Path, exists: &dyn Fn(&Path) -> bool) -> bool {
        let is_made = url.last_name().rsplit_once('.').is_some_and(|(_, extension)| {
            ["xml", "json", "rss", "atom", "css", "js", "txt"].contains(&extension)
        });
        let is_redirected = self
            .configuration
            .under("redirect_maps")
            .any(|entry| Url::new(without_extension(&entry.key)).path == url.path);
        let is_generated = match self.router() {
            Router::Hugo => {
                let page = joined(&self.content_root(from), &url.path);
                let mut folders = page.ancestors().take_while(|it| it.starts_with(&self.pages));
                hugo::may_generate(self, url)
                    || folders.any(|it| exists(&it.join("_content.gotmpl")))
            }
            Router::Jekyll => jekyll::has_other_urls(self),
            Router::Docusaurus => {
                ["category", "tags"].iter().any(|it| url.path.split('/').any(|part| part == *it))
            }
            Router::Mkdocs => {
                self.makes_pages()
                    || self.configuration.has_plugin("blog")
                        && url.path.contains("blog")
                        && !is_viewed(url.path.as_ref())
            }
            Router::Mdbook => url.path == "print",
            _ => false,
        };
        url.path.is_empty() || is_made || is_redirected || is_generated
    }

    /// Whether a path from the root leads into a part of the host that is made of the project's files.
    pub fn owns(&self, path: &str, from: &Path, exists: &dyn Fn(&Path) -> bool) -> bool {
        let is_based = Url::new(path).after(&self.base).is_some();
        let url = &self.absolute_urls(path, from)[0];
        let (first, rest) = url.path.split_once('/').unwrap_or((&url.path, ""));
        let is_ours = self.served_folders(from).iter().any(|folder| {
            exists(&joined(folder, first)) || exists(&folder.join(format!("_{first}")))
        });
        match self.router() {
            Router::Vitepress => true,
            Router::Hugo | Router::Jekyll => {
                is_ours || rest.is_empty() || self.languages.iter().any(|it| it == first)
            }
            Router::Docusaurus => {
                let docs = docusaurus::docs_route(self);
                is_ours
                    || if docs.is_empty() {
                        exists(&joined(&self.pages, first))
                    } else {
                        first == docs && !rest.is_empty()
                    }
            }
            _ => is_ours && is_based,
        }
    }

    /// Whether Hugo hands each link to a template of the project's, to which a word may mean anything.
    pub fn has_link_hook(&self, exists: &dyn Fn(&Path) -> bool) -> bool {
        let hooks =
            ["layouts/_markup/render-link.html", "layouts/_default/_markup/render-link.html"];
        self.router() == Router::Hugo && hooks.iter().any(|hook| exists(&self.home.join(hook)))
    }

    /// Whether Hugo is told to put another file in the place of one of this name.
    pub fn mounts(&self, file: &Path) -> bool {
        let mut targets = self.configuration.under("mounts").filter(|entry| entry.key == "target");
        targets.any(|entry| Path::new(&entry.value).file_name() == file.file_name())
    }

    /// Whether the path of a file leads to it on the site too. These generators copy only their own
    /// folders, and mdBook has no page under the name of a README.
    pub fn publishes(&self, file: &Path, from: &Path) -> bool {
        match self.router() {
            Router::Mdbook if self.is_misnamed(file, from) => false,
            Router::Mkdocs | Router::Mdbook | Router::Hugo if from.starts_with(&self.pages) => {
                file.starts_with(&self.pages) || self.makes_pages() || self.mounts(file)
            }
            _ => true,
        }
    }

    /// Whether a link in `from` must call `file` by the name `index`.
    pub fn is_misnamed(&self, file: &Path, from: &Path) -> bool {
        self.router() == Router::Mdbook
            && file.ends_with("README.md")
            && !from.ends_with("SUMMARY.md")
    }

    /// Whether the configuration has nothing that decides URLs or anchors in a way that is not read.
    pub fn is_understood(&self) -> bool {
        let runs_code =
            ["INHERIT", "hooks"].iter().any(|key| self.configuration.top(key).is_some());
        !(runs_code || self.has_own_slugs() || self.makes_pages() || jekyll::has_other_urls(self))
    }

    /// Whether a plugin adds pages that have no file.
    pub fn makes_pages(&self) -> bool {
        PAGE_MAKERS.iter().any(|name| self.configuration.has_plugin(name))
    }

    /// A path after VitePress's `rewrites`, as far as they name a file or move a whole folder.
    fn rewritten(&self, path: String) -> String {
        let rewritten = self.configuration.under("rewrites").find_map(|rule| {
            let Some((from, _)) = rule.key.split_once(':') else {
                return (rule.key == path).then(|| rule.value.clone());
            };
            let is_one_parameter = !rule.key[from.len()..].contains('/');
            let rest = path.strip_prefix(from).filter(|_| is_one_parameter)?;
            Some([rule.value.split_once(':')?.0, rest].concat())
        });
        rewritten.unwrap_or(path)
    }
}
