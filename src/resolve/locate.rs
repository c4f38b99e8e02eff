//! Finds the file that a link's path names, by the rules of the link's site.

use std::path::{Path, PathBuf};

use super::files::Resolver;
use super::on_site::INDEX_PAGES;
use super::paths::{folded, is_remote, joined, nearest_first, normalized, words_of};
use super::project::Project;
use super::{Base, Href, Located, Misspelling, Route};
use crate::document::LinkForm;
use crate::site::is_markdown;
use crate::text::percent_decode;

impl Resolver<'_> {
    /// The file that a link names. With a fragment, a folder stands for its README.
    pub fn locate(&self, from: &Path, href: &Href) -> Located {
        let located = match href.fragment() {
            Some(fragment) if href.path().is_empty() => {
                let page = self.other_page_with(from, fragment).unwrap_or_else(|| from.into());
                Located::found(page, Route::RELATIVE)
            }
            _ => self.locate_from_any_host(from, href),
        };
        let may_be_folder =
            href.fragment().is_some() && located.exists && !is_markdown(&located.path);
        let mut pages =
            INDEX_PAGES.iter().filter(|_| may_be_folder).map(|it| located.path.join(it));
        match pages.find(|page| self.files.exists(page)) {
            Some(path) => {
                Located { path, route: Route { is_folder: true, ..located.route }, ..located }
            }
            None => located,
        }
    }

    /// The first file that a link names from its own page or from one that takes that in.
    fn locate_from_any_host(&self, from: &Path, href: &Href) -> Located {
        let own = self.locate_path(from, href.path(), href.form);
        let hosts_first = self.starts_at_hosts(from, href);
        if own.exists && !hosts_first {
            return own;
        }
        let hosts = self.files.hosts_of(from);
        let mut from_hosts = hosts.iter().enumerate().map(|(index, host)| {
            let located = self.locate_path(host, href.path(), href.form);
            Located { route: Route { host: Some(index), ..located.route }, ..located }
        });
        let missing = from_hosts.clone().next().filter(|_| hosts_first && !own.exists);
        from_hosts.find(|located| located.exists).or(missing).unwrap_or(own)
    }

    pub fn locate_path(&self, from: &Path, path: &str, form: LinkForm) -> Located {
        if path.is_empty() {
            return Located::found(from.into(), Route::RELATIVE);
        }
        let (path, project) = (&*self.files.transformed(path), self.files.project_of(from));
        if form == LinkForm::Wiki || project.site.is_vault() {
            return self.in_notes(&project, from, path, form);
        }
        let on_site = project.site.has_urls().then(|| self.on_site(&project, from, path, form));
        let located = on_site.flatten().unwrap_or_else(|| self.by_path(from, path, form));
        // Windows finds a file by backslashes, and elsewhere one may have them in its name.
        if path.contains('\\') && !is_remote(path) && (cfg!(windows) || !located.exists) {
            let meant = self.by_path(from, &path.replace('\\', "/"), form);
            let meant = self.respelled(meant);
            if meant.exists {
                return Located { misspelling: Some(Misspelling::Backslashes), ..meant };
            }
        }
        let located = self.respelled(located);
        // A reference names a page in any letter case.
        match form == LinkForm::Ref && project.rules.reads(form) {
            true => Located { misspelling: None, ..located },
            false => located,
        }
    }

    /// For a file that is missing, the one that has its path in another spelling.
    fn respelled(&self, located: Located) -> Located {
        let Some(path) = (!located.exists).then(|| self.files.respelled(&located.path)).flatten()
        else {
            return located;
        };
        let lower = |path: &Path| path.to_string_lossy().to_lowercase();
        let how = if lower(&path) == lower(&located.path) {
            Misspelling::Case
        } else {
            Misspelling::Accents
        };
        Located { misspelling: Some(how), ..Located::found(path, located.route) }
    }

    /// The folder whose names can follow a path that is being typed.
    pub fn locate_folder(&self, from: &Path, path: &str) -> PathBuf {
        let project = self.files.project_of(from);
        let is_from_root = project.site.has_urls() && path.starts_with('/');
        let mut places = Vec::new();
        if is_from_root {
            let path = &percent_decode(path);
            let urls = project.absolute_urls(path, from);
            places.extend(project.content_places(from, path));
            places.extend(urls.iter().flat_map(|url| project.asset_places(url)));
        }
        let plain = || self.by_path(from, &self.files.transformed(path), LinkForm::Markdown).path;
        places.into_iter().find(|folder| self.files.is_folder(folder)).unwrap_or_else(plain)
    }

    /// The files whose path ends in `name`, in any letter case, and for a page with or without the
    /// extension. The nearest to `from` is the first.
    pub fn files_named(&self, name: &str, from: &Path) -> Vec<PathBuf> {
        let name = folded(&percent_decode(name));
        let (mut files, project) = (self.files.files_like(&name), self.files.project_of(from));
        files.retain(|file| !project.hides(file));
        files.retain(|file| {
            let lower = PathBuf::from(folded(&file.to_string_lossy()));
            lower.ends_with(&name) || is_markdown(file) && lower.with_extension("").ends_with(&name)
        });
        nearest_first(files, from)
    }

    fn by_path(&self, from: &Path, path: &str, form: LinkForm) -> Located {
        match self.with_origin(from, |origin| origin.find(path, form)) {
            Ok((file, route)) => Located::found(file, route),
            Err((likeliest, route)) => {
                Located { exists: false, ..Located::found(likeliest, route) }
            }
        }
    }

    /// In a vault the root comes first. Anywhere, a note wins over a folder of its name.
    fn in_notes(&self, project: &Project, from: &Path, path: &str, form: LinkForm) -> Located {
        let is_in_vault = project.site.is_vault() && !path.starts_with('.');
        let place = || normalized(&joined(&project.home, percent_decode(path).trim_matches('/')));
        let from_root = is_in_vault.then(|| self.page_at(project, &place(), Base::Project, None));
        let nearby = from_root.flatten().unwrap_or_else(|| self.by_path(from, path, form));
        if self.is_file(&nearby.path) {
            return nearby;
        }
        let named = self.files_named(path, from).into_iter().next().map(|file| {
            let is_bare = is_markdown(&file) && !is_markdown(path.as_ref());
            Located::found(file, Route { is_bare, ..Route::from(Base::Anywhere) })
        });
        named
            .or_else(|| (form == LinkForm::Wiki).then(|| self.by_title(from, path))?)
            .unwrap_or(nearby)
    }

    /// The page that has `name` as an alias, as its title, or as the slug of that.
    fn by_title(&self, from: &Path, name: &str) -> Option<Located> {
        let wanted = Some(words_of(name, "")).filter(|words| !words.is_empty())?;
        let has_it = |page: &PathBuf| {
            let names =
                self.files.anchors(page).map(|anchors| anchors.names.clone()).unwrap_or_default();
            let mut all = names.aliases.iter().map(|it| &**it).chain(names.title.as_deref());
            all.any(|own| words_of(own, "") == wanted)
        };
        let mut pages = self.files.files_like(name);
        let project = self.files.project_of(from);
        pages.retain(|page| is_markdown(page) && !project.hides(page) && has_it(page));
        let page = nearest_first(pages, from).into_iter().next()?;
        Some(Located::found(page, Route { is_bare: true, ..Route::from(Base::Title) }))
    }
}
