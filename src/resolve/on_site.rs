//! Finds the file of a link on a generated site, in the ways that the project's rules name.

use std::path::{Path, PathBuf};

use super::files::Resolver;
use super::paths::{joined, nearest_first, normalized, split_last, with_suffix};
use super::project::{Ownership, Project, Url, Way};
use super::{Base, Located, Route};
use crate::document::LinkForm;
use crate::site::is_markdown;
use crate::text::percent_decode;

/// The page that stands for its folder, on a forge and on the generated sites.
pub(super) const INDEX_PAGES: [&str; 5] =
    ["README.md", "index.md", "_index.md", "readme.md", "index.mdx"];
/// The pages of a site that are not Markdown.
const OTHER_PAGES: [&str; 7] = ["html", "js", "jsx", "tsx", "ipynb", "adoc", "htm"];
const MAX_REDIRECTS: usize = 4;

impl Resolver<'_> {
    pub(super) fn on_site(
        &self,
        project: &Project,
        from: &Path,
        path: &str,
        form: LinkForm,
    ) -> Option<Located> {
        let found = self.by_ways(project, from, path, form);
        // A reference names a page in any letter case.
        let has_capitals = form == LinkForm::Ref && path.contains(char::is_uppercase);
        found.or_else(|| {
            has_capitals.then(|| self.by_ways(project, from, &path.to_lowercase(), form))?
        })
    }

    fn by_ways(
        &self,
        project: &Project,
        from: &Path,
        path: &str,
        form: LinkForm,
    ) -> Option<Located> {
        let (decoded, language) = (&percent_decode(path), project.language_of(from));
        project.rules.ways(path, form).iter().find_map(|way| match *way {
            Way::File(base) => {
                let places = self.places(project, from, decoded, base);
                places.into_iter().find_map(|place| self.file_at(project, place, base))
            }
            Way::Page(base) => self.places(project, from, decoded, base).iter().find_map(|place| {
                self.page_at(project, place, base, language)
                    .or_else(|| self.index_at(project, place, base, language))
            }),
            Way::Name => self.by_name_among_pages(project, from, path),
            Way::Url => {
                let urls = self.urls_meant(project, from, path, form);
                Some(Located::found(
                    urls.iter().find_map(|url| self.at_url(project, url))?,
                    Base::Url.into(),
                ))
            }
        })
    }

    /// The URL of a page, or of a file that is served as it is.
    pub fn url_of(&self, project: &Project, file: &Path) -> Option<Url> {
        match is_markdown(file) {
            true => project.url_of(file, &self.files.anchors(file)?.names),
            false => project.url_of_asset(file),
        }
    }

    /// The URLs that a link's path may mean, the likeliest first.
    pub fn urls_meant(
        &self,
        project: &Project,
        from: &Path,
        path: &str,
        form: LinkForm,
    ) -> Vec<Url> {
        let path = &percent_decode(path);
        let path =
            path.strip_suffix(".md").filter(|_| project.rules.renames_any_source).unwrap_or(path);
        if path.starts_with('/') || form == LinkForm::Url {
            let mut urls = project.absolute_urls(path, from);
            if project.rules.keeps_language && form == LinkForm::Markdown {
                urls.sort_by_key(|url| url.after(project.language_prefix(from)).is_none());
            }
            return urls;
        }
        let mut url = self.url_of(project, from).and_then(|own| own.join(path));
        // A browser stops at the root of the host, if that is known to be the site's.
        if url.is_none() && project.rules.owns != Ownership::Nothing && project.base.is_empty() {
            url = self.url_of(project, from).map(|_| Url::new(path.trim_start_matches("../")));
        }
        let untranslated = url.as_ref().and_then(|url| project.untranslated(url));
        url.into_iter().chain(untranslated).collect()
    }

    /// The places that a path may name from `base`, if one of its shape can start there.
    fn places(&self, project: &Project, from: &Path, path: &str, base: Base) -> Vec<PathBuf> {
        let below = |folder: &Path| joined(folder, path.trim_start_matches('/'));
        let places = match base {
            Base::OwnFolder if path.starts_with('/') => Vec::new(),
            Base::OwnFolder => {
                let own = from.parent().map(below);
                // The same path within the content, which may be on another route.
                let has_neighbours = project.rules.has_mounts || project.rules.falls_back;
                let folder = project.content_path(from).filter(|_| has_neighbours);
                let inner = folder.and_then(|it| Url::folder(split_last(&it).0).join_path(path));
                own.into_iter()
                    .chain(inner.into_iter().flat_map(|it| project.content_places(from, &it)))
                    .collect()
            }
            Base::Partials => project.partials.iter().map(|folder| below(folder)).collect(),
            Base::Alias => {
                let alias = project.alias.iter();
                alias
                    .filter_map(|(prefix, folder)| Some(joined(folder, path.strip_prefix(prefix)?)))
                    .collect()
            }
            Base::Pages if !path.starts_with('.') => project.content_places(from, path),
            Base::Project if !path.starts_with('.') => vec![below(&project.home)],
            _ => Vec::new(),
        };
        let mut places: Vec<_> = places.iter().map(|place| normalized(place)).collect();
        places.dedup();
        places
    }

    fn file_at(&self, project: &Project, place: PathBuf, base: Base) -> Option<Located> {
        if self.is_file(&place) {
            return Some(Located::found(place, base.into()));
        }
        let mut pictures =
            project.rules.implied_extensions.iter().map(|it| with_suffix(&place, it));
        let picture = pictures.find(|file| place.extension().is_none() && self.is_file(file))?;
        Some(Located::found(picture, Route { is_bare: true, ..base.into() }))
    }

    /// The file at a place that may lack `.md`, in `language` if there is such a one.
    pub(super) fn page_at(
        &self,
        project: &Project,
        place: &Path,
        base: Base,
        language: Option<&str>,
    ) -> Option<Located> {
        let stem = if place.extension().is_some_and(|it| it == "md") {
            &place.with_extension("")
        } else {
            place
        };
        let in_language = |code: &str| with_suffix(stem, &format!("{code}.md"));
        let default = project.languages.first().filter(|_| project.rules.falls_back);
        let files =
            language.map(in_language).into_iter().chain([with_suffix(stem, "md"), place.into()]);
        let file =
            files.chain(default.map(|it| in_language(&it.code))).find(|file| self.is_file(file))?;
        let is_bare = is_markdown(&file) && !is_markdown(place);
        Some(Located::found(file, Route { is_bare, ..base.into() }))
    }

    fn index_at(
        &self,
        project: &Project,
        place: &Path,
        base: Base,
        language: Option<&str>,
    ) -> Option<Located> {
        if !project.rules.reads(LinkForm::Ref) {
            return None;
        }
        // `a.md`, `a/index.md` and `a/_index.md` are one page, by whichever name it is asked for.
        let names = ["_index", "index"];
        let mut folder = &*if is_markdown(place) { place.with_extension("") } else { place.into() };
        let mut own_file = None;
        if names.iter().any(|name| folder.ends_with(name)) {
            folder = folder.parent()?;
            own_file = Some(folder.to_owned());
        }
        let mut places = names.map(|name| folder.join(name)).into_iter().chain(own_file);
        let found = places.find_map(|place| self.page_at(project, &place, base, language))?;
        Some(Located { route: Route { is_folder: true, ..found.route }, ..found })
    }

    /// The page of a name anywhere on the site, or else the index of such a folder.
    fn by_name_among_pages(&self, project: &Project, from: &Path, path: &str) -> Option<Located> {
        let (name, language) = (path.trim_matches('/'), project.language_of(from));
        let is_ours =
            |file: &Path| project.route_of(file).is_some() && project.language_of(file) == language;
        let route = Route { is_bare: !is_markdown(path.as_ref()), ..Base::Anywhere.into() };
        let translated = language.map(|code| format!("{}.{code}.md", name.trim_end_matches(".md")));
        let named = [name]
            .into_iter()
            .chain(translated.as_deref())
            .flat_map(|it| self.files_named(it, from));
        let page = named.into_iter().find(|file| is_ours(file));
        page.map(|page| Located::found(page, route)).or_else(|| {
            let pages = nearest_first(self.files.files_like(name), from);
            let mut folders =
                pages.iter().filter(|page| is_ours(page)).filter_map(|page| page.parent());
            let folder = folders.find(|folder| folder.ends_with(name.trim_end_matches(".md")))?;
            self.index_at(project, folder, Base::Anywhere, language)
        })
    }

    /// What is served at a URL, or at the one that it redirects to.
    fn at_url(&self, project: &Project, url: &Url) -> Option<PathBuf> {
        let next = |url: &&Url| {
            project.redirects.iter().find(|(from, _)| *from == url.path).map(|(_, to)| to)
        };
        let mut urls = std::iter::successors(Some(url), next).take(MAX_REDIRECTS);
        urls.find_map(|url| {
            self.page_with_url(project, url).or_else(|| self.served_at(project, url))
        })
    }

    /// The page that has a URL, or else one that names it as an alias.
    fn page_with_url(&self, project: &Project, url: &Url) -> Option<PathBuf> {
        let rank = |page: &Path| {
            let is_ours = is_markdown(page) && project.route_of(page).is_some() && {
                let own = self.files.project_of(page);
                own.home == project.home || own.site.is_forge()
            };
            let anchors = is_ours.then(|| self.files.anchors(page))??;
            project.urls_of(page, &anchors.names).iter().position(|own| own.path == url.path)
        };
        // Most pages are where their route says, and those are found without an index.
        let mut guesses = project.page_places(url).into_iter().flat_map(|place| {
            [with_suffix(&place, "md")].into_iter().chain(INDEX_PAGES.map(|name| place.join(name)))
        });
        guesses.find(|page| self.files.exists(page) && rank(page) == Some(0)).or_else(|| {
            let ranked = self.files.files_like(url.last_name()).into_iter();
            ranked.filter_map(|page| Some((rank(&page)?, page))).min().map(|(_, page)| page)
        })
    }

    /// The file that is served at a URL as it is, or the folder whose pages are listed there.
    fn served_at(&self, project: &Project, url: &Url) -> Option<PathBuf> {
        let mut files = project.asset_places(url).into_iter().flat_map(|place| {
            let pages =
                OTHER_PAGES.map(|it| [with_suffix(&place, it), place.join(format!("index.{it}"))]);
            [place].into_iter().chain(pages.into_iter().flatten())
        });
        files.find(|file| !is_markdown(file) && self.is_file(file)).or_else(|| {
            let is_listed = |folder: &PathBuf| {
                project
                    .content_path(folder)
                    .is_some_and(|path| !path.is_empty() && !path.contains('/'))
                    && self.files.is_folder(folder)
                    && !INDEX_PAGES[1..3].iter().any(|name| self.files.exists(&folder.join(name)))
            };
            project
                .page_places(url)
                .into_iter()
                .find(|it| project.rules.lists_top_folders && is_listed(it))
        })
    }

    pub(super) fn is_file(&self, path: &Path) -> bool {
        self.files.exists(path) && (is_markdown(path) || !self.files.is_folder(path))
    }
}
