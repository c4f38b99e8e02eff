//! From a file to its URL, and from a URL to the places that may have its file.

use std::path::{Path, PathBuf};

use super::description::Project;
use super::names::Names;
use super::route::{PagePlace, PageRoute};
use super::rules::Ownership;
use super::url::Url;
use crate::resolve::paths::{joined, within};

/// A generator or its theme writes such files at any path.
const MADE_EXTENSIONS: [&str; 7] = ["xml", "json", "rss", "atom", "css", "js", "txt"];

impl Project {
    /// `None` if a file is no page, or its URL cannot be told.
    pub fn url_of(&self, file: &Path, names: &Names) -> Option<Url> {
        let route = self.route_of(file).filter(|_| self.site.has_urls())?;
        route.url_of(PagePlace {
            path: &self.content_path(file)?,
            names,
            prefix: &route.prefix,
            language: self.language_of(file),
            language_prefix: self.language_prefix(file),
        })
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

    /// The URL of a file that is served as it is.
    pub fn url_of_asset(&self, file: &Path) -> Option<Url> {
        let served =
            self.assets.iter().filter_map(|route| Some((route, within(&route.folder, file)?)));
        let (route, path) = served.min_by_key(|(_, path)| path.len())?;
        Some(Url::new(&format!("{}/{path}", route.prefix)))
    }

    /// Where the page of a URL is if nothing but its route names it. The paths lack an extension.
    pub fn page_places(&self, url: &Url) -> Vec<PathBuf> {
        places_on(&self.routes, url)
    }

    pub fn asset_places(&self, url: &Url) -> Vec<PathBuf> {
        places_on(&self.assets, url)
    }

    /// The URLs that a path from the root may mean in `from`: without the site's base or as it is,
    /// and in the language of that page or not.
    pub fn absolute_urls(&self, path: &str, from: &Path) -> Vec<Url> {
        let whole = Url::new(path);
        let unbased = whole.without_prefix(&self.base).filter(|_| !self.base.is_empty());
        let mut urls: Vec<_> = unbased.into_iter().chain([whole]).collect();
        let (own, prefix) = (urls[0].clone(), self.language_prefix(from));
        if !prefix.is_empty() && own.after(prefix).is_none() {
            // Where pages fall back, the site puts the language before each link by itself.
            urls.insert(
                if self.rules.falls_back { 0 } else { urls.len() },
                own.with_prefix(prefix),
            );
        }
        urls.extend(self.languages.first().and_then(|default| own.without_prefix(&default.code)));
        urls.extend(self.untranslated(&own));
        urls
    }

    /// The URL of the page that is served at `url` if that is not translated.
    pub fn untranslated(&self, url: &Url) -> Option<Url> {
        let mut prefixes =
            self.languages.iter().map(|language| &*language.prefix).filter(|it| !it.is_empty());
        prefixes.find_map(|prefix| url.without_prefix(prefix)).filter(|_| self.rules.falls_back)
    }

    /// The path from the root by which a link names `url`, with the site's base if `like` has that.
    pub fn absolute_path(&self, url: &Url, like: &str) -> String {
        let like = Url::new(like);
        let unbased = like.without_prefix(&self.base).filter(|_| !self.base.is_empty());
        let has_language = self.untranslated(unbased.as_ref().unwrap_or(&like)).is_some();
        let url = self.untranslated(url).filter(|_| !has_language).unwrap_or(url.clone());
        format!("/{}", url.with_prefix(if unbased.is_some() { &self.base } else { "" }).path)
    }

    /// Whether the site may have something at a URL that no file of the project has. `exists` says
    /// whether there is a file or a folder.
    pub fn may_make(&self, url: &Url, exists: &dyn Fn(&Path) -> bool) -> bool {
        let has_maker =
            |folder: &Path, makers: &[&str]| makers.iter().any(|it| exists(&folder.join(it)));
        // Below a folder that is there, the pages are that folder's own.
        let is_made_there = |place: &PathBuf| {
            let nearest = place.ancestors().skip(1).find(|folder| exists(folder));
            has_maker(place, self.rules.folder_makers)
                || nearest.is_some_and(|it| has_maker(it, self.rules.tree_makers))
        };
        url.path.is_empty()
            || self.may_be_built(url, exists)
            || self.generates(&url.path)
            || self.page_places(url).iter().any(is_made_there)
    }

    /// Whether a URL may be that of a feed, a script or the like, and is in no folder of plain files.
    fn may_be_built(&self, url: &Url, exists: &dyn Fn(&Path) -> bool) -> bool {
        let Some((stem, extension)) = url.last_name().rsplit_once('.') else { return false };
        let is_among_files =
            |place: &PathBuf| self.route_of(place).is_none() && place.parent().is_some_and(exists);
        MADE_EXTENSIONS.contains(&extension)
            && (stem == "index"
                || !url.path.contains('/')
                || !self.asset_places(url).iter().any(is_among_files))
    }

    /// Whether a URL's path matches one of `generated`, in any language.
    pub fn generates(&self, path: &str) -> bool {
        let unprefixed =
            self.languages.iter().filter_map(|it| path.strip_prefix(&it.prefix)?.strip_prefix('/'));
        unprefixed
            .chain([path])
            .any(|path| self.generated.iter().any(|pattern| matches(pattern, path)))
    }

    /// Whether a path from the root leads into a part of the host that is made of the project's files.
    pub fn owns(&self, path: &str, from: &Path, exists: &dyn Fn(&Path) -> bool) -> bool {
        let is_in_folder = |route: &PageRoute, url: &Url| {
            let rest = url.after(&route.prefix).filter(|rest| !rest.is_empty())?;
            let first = rest.split('/').next()?;
            let is_there = |name: &str| exists(&joined(&route.folder, name));
            let is_language = self.languages.iter().any(|it| it.prefix == route.prefix);
            Some(
                !route.prefix.is_empty() && !is_language
                    || is_there(first)
                    || is_there(&format!("_{first}")),
            )
        };
        let is_ours = |url: &Url| {
            let mut routes = self.routes.iter().chain(&self.assets);
            routes.any(|route| is_in_folder(route, url) == Some(true))
                || self.rules.owns == Ownership::TopLevel && !url.path.contains('/')
        };
        let is_based = Url::new(path).after(&self.base).is_some();
        self.rules.owns == Ownership::Everything
            || is_based && !self.base.is_empty()
            || (is_based || !self.rules.needs_html)
                && self.absolute_urls(path, from).iter().any(is_ours)
    }

    /// Whether the path of a file leads to it on the site too.
    pub fn publishes(&self, file: &Path, from: &Path) -> bool {
        let stays_behind = self.rules.publishes_only_routes
            && !self.rules.has_made_sources
            && self.route_of(from).is_some()
            && self.route_of(file).is_none()
            && !self.pages().starts_with(file);
        !stays_behind && !self.is_misnamed(file, from)
    }

    /// Whether a link in `from` must call `file` by the name `index`.
    pub fn is_misnamed(&self, file: &Path, from: &Path) -> bool {
        self.rules.renames_readme && file.ends_with("README.md") && !from.ends_with("SUMMARY.md")
    }
}

fn places_on(routes: &[PageRoute], url: &Url) -> Vec<PathBuf> {
    routes
        .iter()
        .filter_map(|route| Some(joined(&route.folder, url.after(&route.prefix)?)))
        .collect()
}

/// Whether a text matches a pattern in which `*` stands for anything.
fn matches(pattern: &str, text: &str) -> bool {
    let mut parts = pattern.split('*');
    let Some(mut rest) = parts.next().and_then(|first| text.strip_prefix(first)) else {
        return false;
    };
    let Some(last) = parts.next_back() else { return rest.is_empty() };
    parts.all(|part| rest.split_once(part).map(|(_, after)| rest = after).is_some())
        && rest.ends_with(last)
}
