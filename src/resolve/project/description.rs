//! All that is known of one project, and which of its routes a file is on.

use std::fmt;
use std::path::{Path, PathBuf};

use super::navigation::Listing;
use super::route::PageRoute;
use super::rules::LinkRules;
use super::url::Url;
use crate::resolve::paths::{joined, within};
use crate::site::Site;

/// The files that one site shows. For a forge, only `site` says anything.
pub struct Project {
    pub site: Site,
    /// The folder of the configuration.
    pub home: PathBuf,
    /// The folders that the whole site stands in on its host.
    pub base: String,
    /// The first is that of the site's main pages.
    pub routes: Vec<PageRoute>,
    /// The folders whose other files are served as they are.
    pub assets: Vec<PageRoute>,
    /// The default language comes first. A site in one language has none.
    pub languages: Vec<Language>,
    /// The paths of URLs, each with the one that it leads on to.
    pub redirects: Vec<(String, Url)>,
    /// The URLs that may have a page which no file has. A `*` stands for anything.
    pub generated: Vec<String>,
    /// The folders in which an include looks for its file, before the usual ones.
    pub partials: Vec<PathBuf>,
    /// What a path may start with to start from a folder, as `@site/` does.
    pub alias: Option<(&'static str, PathBuf)>,
    pub navigation: Vec<Listing>,
    pub rules: LinkRules,
    /// Whether the files below `home` that are on no route are read in the site's syntax too.
    pub reads_all_files: bool,
    pub readmes: Readmes,
    /// The parts of the configuration that may decide a URL or an anchor, and could not be read.
    pub unread: Vec<String>,
    /// A hash of all that it was made from.
    pub fingerprint: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language {
    pub code: String,
    /// What its URLs start with.
    pub prefix: String,
}

/// Where a README and its like are pages of the site. Elsewhere they are read on the forge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Readmes {
    /// On a route, but not beside the configuration.
    AmongPages,
    WithFrontMatter,
    Everywhere,
    Nowhere,
}

impl Project {
    pub fn new(site: Site, home: PathBuf) -> Self {
        Self {
            site,
            home,
            base: String::new(),
            routes: Vec::new(),
            assets: Vec::new(),
            languages: Vec::new(),
            redirects: Vec::new(),
            generated: Vec::new(),
            partials: Vec::new(),
            alias: None,
            navigation: Vec::new(),
            rules: LinkRules::PLAIN,
            reads_all_files: false,
            readmes: Readmes::AmongPages,
            unread: Vec::new(),
            fingerprint: 0,
        }
    }

    pub fn of_forge(site: Site) -> Self {
        Self::new(site, PathBuf::new())
    }

    /// The folder of the main pages.
    pub fn pages(&self) -> &Path {
        self.routes.first().map_or(&self.home, |route| &route.folder)
    }

    pub fn is_understood(&self) -> bool {
        self.unread.is_empty()
    }

    /// Whether a file is in a folder of a vault whose name starts with a dot, as its trash is.
    pub fn hides(&self, file: &Path) -> bool {
        let mut names = file.strip_prefix(&self.home).into_iter().flatten();
        self.site.is_vault() && names.any(|name| name.as_encoded_bytes().starts_with(b"."))
    }

    /// The route with the nearest folder above a file. Of equal ones, the first.
    pub fn route_of(&self, file: &Path) -> Option<&PageRoute> {
        let above = self.routes.iter().rev().filter(|route| file.starts_with(&route.folder));
        above.max_by_key(|route| route.folder.as_os_str().len())
    }

    /// The folder from which a path to a page may start, for a link in `file`.
    pub fn content_root(&self, file: &Path) -> PathBuf {
        let own = self.route_of(file);
        let language = own.and_then(|route| route.language.as_ref());
        let others = self.routes.iter().filter(|route| route.language.as_ref() == language);
        let root = own.into_iter().chain(others).find(|route| route.mount.is_empty());
        root.map_or(self.pages(), |route| &route.folder).into()
    }

    /// The path of a file from the root of the content, in which a route may be mounted anywhere.
    pub fn content_path(&self, file: &Path) -> Option<String> {
        let route = self.route_of(file)?;
        let path = within(&route.folder, file)?;
        Some([&*route.mount, &path].join("/").trim_matches('/').into())
    }

    /// The places that a path from the root of the content may mean in `from`: on its own route,
    /// on those that are mounted beside it, and in the language that it falls back to.
    pub fn content_places(&self, from: &Path, path: &str) -> Vec<PathBuf> {
        let (own, path) = (self.route_of(from), path.trim_matches('/'));
        let is_beside = |route: &&PageRoute| {
            self.rules.has_mounts
                && (route.language.is_none() || route.language.as_deref() == self.language_of(from))
        };
        let mounted = self.routes.iter().filter(is_beside).filter_map(|route| {
            let rest = path.strip_prefix(&route.mount)?;
            let rest = if route.mount.is_empty() || rest.is_empty() {
                rest
            } else {
                rest.strip_prefix('/')?
            };
            Some(joined(&route.folder, rest))
        });
        let mut places = vec![joined(&self.content_root(from), path)];
        places.extend(mounted);
        places.extend(own.and_then(|route| route.original.as_ref()).map(|it| joined(it, path)));
        places.dedup();
        places
    }

    /// The language that a file has by its name, as `page.fr.md` does, or else by its route.
    pub fn language_of(&self, file: &Path) -> Option<&str> {
        let default = &self.languages.first()?.code;
        let suffix = file.file_stem().and_then(|stem| Path::new(stem).extension());
        let mut codes = self.languages.iter().map(|language| &language.code);
        let named = codes.find(|code| suffix.is_some_and(|it| it.eq_ignore_ascii_case(code)));
        Some(named.or_else(|| self.route_of(file)?.language.as_ref()).unwrap_or(default))
    }

    /// What the URLs in a file's language start with.
    pub fn language_prefix(&self, file: &Path) -> &str {
        let code = self.language_of(file);
        let language = self.languages.iter().find(|language| Some(&*language.code) == code);
        language.map_or("", |language| &language.prefix)
    }

    /// The place of the page that a translation is served for.
    pub fn original_of(&self, file: &Path) -> Option<PathBuf> {
        let route = self.route_of(file)?;
        Some(route.original.as_ref()?.join(file.strip_prefix(&route.folder).ok()?))
    }

    /// The places of a file's translations, which are served in its stead only while they have its path.
    pub fn translations_of(&self, file: &Path) -> impl Iterator<Item = PathBuf> {
        self.routes.iter().filter_map(move |route| {
            Some(route.folder.join(file.strip_prefix(route.original.as_ref()?).ok()?))
        })
    }
}

impl PartialEq for Project {
    fn eq(&self, other: &Self) -> bool {
        (self.site, &self.home, self.pages(), self.fingerprint)
            == (other.site, &other.home, other.pages(), other.fingerprint)
    }
}

impl Eq for Project {}

impl fmt::Debug for Project {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} in {}", self.site.name, self.home.display())
    }
}
