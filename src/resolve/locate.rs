//! Finds the file that a link's path names, by the rules of the link's site.

use std::path::{Path, PathBuf};

use super::files::Resolver;
use super::paths::{folded, is_remote, joined, normalized, with_suffix, words_of};
use super::project::{Project, Url};
use super::{Base, Href, Located, Misspelling, Route};
use crate::document::LinkForm;
use crate::site::{Router, is_markdown};
use crate::text::percent_decode;

/// The page that stands for its folder, on a forge and on the generated sites.
const INDEX_PAGES: [&str; 5] = ["README.md", "index.md", "_index.md", "readme.md", "index.mdx"];

/// The pages of a site that are not Markdown.
const OTHER_PAGES: [&str; 6] = ["html", "js", "jsx", "tsx", "ipynb", "adoc"];

/// One way in which a site reads a path.
#[derive(Clone, Copy)]
enum Way {
    File(Base),
    /// Hugo's: the extension, the language and `index.md` may be left out.
    Page(Base),
    Name,
    Url,
}

impl Resolver<'_> {
    /// The file that a link names. With a fragment, a folder stands for its README.
    pub fn locate(&self, from: &Path, href: &Href) -> Located {
        let located = self.locate_path(from, href.path(), href.form);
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

    pub fn locate_path(&self, from: &Path, path: &str, form: LinkForm) -> Located {
        if path.is_empty() {
            return Located::found(from.into(), Route::RELATIVE);
        }
        let (path, project) = (&*self.files.transformed(path), self.files.project_of(from));
        if form == LinkForm::Wiki || project.router() == Router::Vault {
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
        self.respelled(located)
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
        let roots = is_from_root
            .then(|| [vec![project.content_root(from)], project.served_folders(from)].concat());
        let mut folders =
            roots.into_iter().flatten().map(|root| joined(&root, &percent_decode(path)[1..]));
        let plain = || self.by_path(from, &self.files.transformed(path), LinkForm::Markdown).path;
        folders.find(|folder| self.files.is_folder(folder)).unwrap_or_else(plain)
    }

    /// The URL of a page, or of a file that is served as it is.
    pub fn url_of(&self, project: &Project, file: &Path, from: &Path) -> Option<Url> {
        match is_markdown(file) {
            true => project.url_of(file, &self.files.anchors(file)?.names),
            false => project.url_of_asset(file, from),
        }
    }

    /// The URLs that a link's path may mean, the likeliest first.
    pub(super) fn urls_meant(
        &self,
        project: &Project,
        from: &Path,
        path: &str,
        form: LinkForm,
    ) -> Vec<Url> {
        let path = &percent_decode(path);
        let is_source = matches!(project.router(), Router::Vitepress | Router::Mdbook);
        let path = path.strip_suffix(".md").filter(|_| is_source).unwrap_or(path);
        if path.starts_with('/') || form == LinkForm::Url {
            return project.absolute_urls(path, from);
        }
        self.url_of(project, from, from).and_then(|own| own.join(path)).into_iter().collect()
    }

    /// The files whose path ends in `name`, in any letter case, and for a page with or without the
    /// extension. The nearest to `from` is the first.
    pub fn files_named(&self, name: &str, from: &Path) -> Vec<PathBuf> {
        let name = folded(&percent_decode(name));
        let mut files = self.files.files_like(&name);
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
        let is_in_vault = project.router() == Router::Vault && !path.starts_with('.');
        let from_root = is_in_vault.then(|| self.page_at(&project.home, path, Base::Project, None));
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
        pages.retain(|page| is_markdown(page) && has_it(page));
        let page = nearest_first(pages, from).into_iter().next()?;
        Some(Located::found(page, Route { is_bare: true, ..Route::from(Base::Title) }))
    }

    fn on_site(
        &self,
        project: &Project,
        from: &Path,
        path: &str,
        form: LinkForm,
    ) -> Option<Located> {
        let (decoded, language) = (&percent_decode(path), project.language_of(from));
        ways_of(project.router(), path, form).iter().find_map(|way| match *way {
            Way::File(base) => {
                let file = normalized(&joined(
                    &self.start(project, from, path, base)?,
                    decoded.trim_start_matches('/'),
                ));
                self.is_file(&file).then(|| Located::found(file, base.into()))
            }
            Way::Page(base) => {
                let folder = &self.start(project, from, path, base)?;
                let page = self.page_at(folder, path, base, language);
                page.or_else(|| self.index_at(folder, decoded, base, language))
            }
            Way::Name => self.by_name_among_pages(project, from, path),
            Way::Url => {
                let urls = self.urls_meant(project, from, path, form);
                Some(Located::found(
                    urls.iter().find_map(|url| self.at_url(project, from, url))?,
                    Base::Url.into(),
                ))
            }
        })
    }

    /// The page of a name anywhere on the site, or else the index of such a folder.
    fn by_name_among_pages(&self, project: &Project, from: &Path, path: &str) -> Option<Located> {
        let (root, name) = (project.content_root(from), path.trim_matches('/'));
        let route = Route { is_bare: !is_markdown(path.as_ref()), ..Base::Anywhere.into() };
        let page = self.files_named(name, from).into_iter().find(|it| it.starts_with(&root));
        page.map(|page| Located::found(page, route)).or_else(|| {
            let pages = nearest_first(self.files.files_like(name), from);
            let mut folders = pages.iter().filter_map(|page| page.parent());
            let folder = folders.find(|it| it.starts_with(&root) && it.ends_with(name))?;
            self.index_at(folder, "", Base::Anywhere, project.language_of(from))
        })
    }

    /// The folder of `base`, if a path of this shape can start there.
    fn start(&self, project: &Project, from: &Path, path: &str, base: Base) -> Option<PathBuf> {
        match base {
            Base::OwnFolder if path.starts_with('/') => None,
            Base::Pages | Base::Project if path.starts_with('.') => None,
            _ => self.folder(project, from, base),
        }
    }

    pub(super) fn folder(&self, project: &Project, from: &Path, base: Base) -> Option<PathBuf> {
        match base {
            Base::Pages => Some(project.content_root(from)),
            Base::Project => Some(project.home.clone()),
            _ => self.with_origin(from, |origin| origin.folder(base)),
        }
    }

    /// The file at a path that may lack `.md`, in `language` if there is such a one.
    fn page_at(
        &self,
        folder: &Path,
        path: &str,
        base: Base,
        language: Option<&str>,
    ) -> Option<Located> {
        let path = percent_decode(path);
        let path = path.trim_matches('/');
        let stem = path.strip_suffix(".md").unwrap_or(path);
        let translated = language.map(|code| format!("{stem}.{code}.md"));
        let names = translated.into_iter().chain([format!("{stem}.md"), path.into()]);
        let file =
            names.map(|name| normalized(&joined(folder, &name))).find(|file| self.is_file(file))?;
        let is_bare = is_markdown(&file) && !is_markdown(path.as_ref());
        Some(Located::found(file, Route { is_bare, ..base.into() }))
    }

    fn index_at(
        &self,
        folder: &Path,
        path: &str,
        base: Base,
        language: Option<&str>,
    ) -> Option<Located> {
        let folder = normalized(&joined(folder, path.trim_matches('/').trim_end_matches(".md")));
        let found =
            ["_index", "index"].iter().find_map(|it| self.page_at(&folder, it, base, language))?;
        Some(Located { route: Route { is_folder: true, ..found.route }, ..found })
    }

    /// The page that has a URL, or else one that it redirects to, or else a file that is served there.
    fn at_url(&self, project: &Project, from: &Path, url: &Url) -> Option<PathBuf> {
        let rank = |page: &Path| {
            let is_ours = is_markdown(page) && self.files.project_of(page).home == project.home;
            let anchors = is_ours.then(|| self.files.anchors(page))??;
            project.urls_of(page, &anchors.names).iter().position(|own| own.path == url.path)
        };
        let place = joined(&project.content_root(from), &url.path);
        let guesses =
            INDEX_PAGES.iter().map(|name| place.join(name)).chain([with_suffix(&place, "md")]);
        let is_own_url = |page: &PathBuf| self.files.exists(page) && rank(page) == Some(0);
        let by_name = || {
            let ranked = self.files.files_like(url.last_name()).into_iter();
            ranked.filter_map(|page| Some((rank(&page)?, page))).min().map(|(_, page)| page)
        };
        let served = || {
            let places =
                project.served_folders(from).into_iter().map(|folder| joined(&folder, &url.path));
            let mut files = places.flat_map(|place| {
                let pages = OTHER_PAGES
                    .map(|it| [with_suffix(&place, it), place.join(format!("index.{it}"))]);
                [place].into_iter().chain(pages.into_iter().flatten())
            });
            files.find(|file| !is_markdown(file) && self.is_file(file))
        };
        guesses.rev().find(is_own_url).or_else(by_name).or_else(served)
    }

    fn is_file(&self, path: &Path) -> bool {
        self.files.exists(path) && (is_markdown(path) || !self.files.is_folder(path))
    }
}

/// In which ways, and in which order, a site tries a path.
fn ways_of(router: Router, path: &str, form: LinkForm) -> &'static [Way] {
    use Base::{OwnFolder, Pages, Project};
    use Way::{File, Name, Page, Url};
    let is_source = is_markdown(path.as_ref());
    match (form, router) {
        (LinkForm::Source, _) => &[File(Project)],
        (LinkForm::Post, _) => &[Name],
        (LinkForm::Ref, _) => &[Page(OwnFolder), Page(Pages), Name],
        (LinkForm::Url, _) => &[Url, File(Project)],
        (_, Router::Hugo) if is_source => &[Page(OwnFolder), Page(Pages)],
        (_, Router::Hugo) => &[Url, Page(OwnFolder), Page(Pages)],
        (_, Router::Jekyll) if !is_source => &[Url],
        (LinkForm::Html, Router::Mkdocs | Router::Docusaurus) => &[Url],
        (_, Router::Docusaurus) if is_source => &[File(OwnFolder), File(Pages), File(Project)],
        _ if path.starts_with('/') && is_source => &[Url, File(Pages)],
        _ => &[File(OwnFolder), Url],
    }
}

/// Sorts by the folders in common with `from`, and then by depth.
fn nearest_first(mut files: Vec<PathBuf>, from: &Path) -> Vec<PathBuf> {
    files.sort_by_cached_key(|file| {
        let folder = file.parent().unwrap_or(file);
        let shared = folder.iter().zip(from).take_while(|(left, right)| left == right).count();
        (std::cmp::Reverse(shared), file.iter().count(), file.clone())
    });
    files.dedup();
    files
}
