//! Says where a link leads, and whether it works there.

use std::path::{Path, PathBuf};

use super::files::Resolver;
use super::fragment::row_of_line;
use super::paths::{is_viewed, joined, normalized};
use super::project::Project;
use super::{
    Address, AnchorTable, Base, Href, Located, Looseness, Missing, Place, Resolution, Uncertainty,
    Verdict,
};
use crate::document::LinkForm;
use crate::site::{Router, is_markdown};

/// Past these, what a page takes in may have any anchor.
const MAX_INCLUDES: usize = 30;
const MAX_INCLUDE_DEPTH: usize = 2;

impl Resolver<'_> {
    /// Where a link in the file `from` leads. `None` for a URL.
    pub fn resolve(&self, from: &Path, href: &Href) -> Option<Resolution> {
        let Address::Local { path, fragment } = href.address() else { return None };
        let file = self.locate(from, href);
        let (place, mut verdict) = match fragment {
            _ if !file.exists => (None, self.judge_missing_file(from, href, &file.path)),
            Some(fragment) if path.is_empty() || is_markdown(&file.path) => {
                self.find_anchor(&file.path, fragment, href.form)
            }
            Some(fragment) => (
                row_of_line(fragment).map(Place::of_row),
                Verdict::Unknown(Uncertainty::NotMarkdown),
            ),
            None => (None, Verdict::Found),
        };
        if let Some(how) = file.misspelling {
            verdict = Verdict::Loose(Looseness::Path(how));
        } else if verdict == Verdict::Found && self.is_unpublished(from, href, &file) {
            verdict = Verdict::Loose(Looseness::Unpublished);
        } else if let Verdict::Missing(_) | Verdict::Loose(_) = verdict {
            verdict = self.why_no_link(from, href).map_or(verdict, Verdict::Unknown);
        }
        Some(Resolution { verdict, file, place })
    }

    fn is_unpublished(&self, from: &Path, href: &Href, file: &Located) -> bool {
        let is_path = matches!(href.form, LinkForm::Markdown | LinkForm::Html)
            && file.route.base == Base::OwnFolder
            && !(href.path().is_empty() || file.route.is_folder);
        is_path && !self.files.project_of(from).publishes(&file.path, from)
    }

    fn find_anchor(&self, page: &Path, fragment: &str, form: LinkForm) -> (Option<Place>, Verdict) {
        let Some(anchors) = self.files.anchors(page) else {
            return (None, Verdict::Unknown(Uncertainty::Unreadable));
        };
        let found = anchors.find(fragment, form);
        let verdict = match found.map(|found| found.looseness) {
            Some(None) => Verdict::Found,
            _ if self.included_with(page, fragment).is_some() => Verdict::Found,
            _ if anchors.is_for_others(fragment) => Verdict::Unknown(Uncertainty::NoAnchor),
            _ if anchors.may_compute(fragment) => Verdict::Unknown(Uncertainty::Template),
            _ if self.may_include(page, &anchors, fragment, MAX_INCLUDE_DEPTH) => {
                Verdict::Unknown(Uncertainty::Includes)
            }
            Some(Some(_)) if self.files.project_of(page).has_own_slugs() => {
                Verdict::Unknown(Uncertainty::OwnSlugs)
            }
            Some(Some(looseness)) => Verdict::Loose(looseness),
            None => Verdict::Missing(Missing::Anchor),
        };
        (found.map(|found| found.place), verdict)
    }

    /// The file that a directive in `page` takes in. Each generator starts from another folder.
    pub fn included_file(&self, page: &Path, path: &str) -> Option<PathBuf> {
        let project = self.files.project_of(page);
        let folders = [
            page.parent()?,
            &project.content_root(page),
            &project.home,
            &project.home.join("_includes"),
        ];
        let mut files =
            folders.iter().map(|it| normalized(&joined(it, path.trim_start_matches('/'))));
        files.find(|file| self.files.exists(file))
    }

    /// The file that gives a page an anchor which the page itself lacks.
    pub fn included_with(&self, page: &Path, fragment: &str) -> Option<PathBuf> {
        let has_it = |anchors: &AnchorTable| {
            anchors.find(fragment, LinkForm::Markdown).is_some_and(|it| it.looseness.is_none())
        };
        let anchors =
            self.files.anchors(page).filter(|it| !it.includes.is_empty() && !has_it(it))?;
        let paths = anchors.includes.iter().flatten().take(MAX_INCLUDES);
        let mut files = paths.filter_map(|path| self.included_file(page, path));
        files.find(|file| self.files.anchors(file).is_some_and(|it| has_it(&it)))
    }

    /// Whether the text that a page takes in has an anchor, or cannot be seen.
    fn may_include(
        &self,
        page: &Path,
        anchors: &AnchorTable,
        fragment: &str,
        depth: usize,
    ) -> bool {
        let may_have_it = |path: &String| {
            let inner = self.files.anchors(&self.included_file(page, path)?)?;
            let has_it =
                inner.find(fragment, LinkForm::Markdown).is_some() || inner.may_compute(fragment);
            Some(has_it || self.may_include(page, &inner, fragment, depth - 1))
        };
        anchors.includes.len() > MAX_INCLUDES
            || anchors.includes.iter().any(|path| {
                path.as_ref().filter(|_| depth > 0).and_then(may_have_it).unwrap_or(true)
            })
    }

    /// Whether the site may have something at a path where there is no file.
    fn judge_missing_file(&self, from: &Path, href: &Href, file: &Path) -> Verdict {
        let (root, project) = (self.files.root(), self.files.project_of(from));
        let is_outside = |path: &Path| root.is_some_and(|root| !path.starts_with(root));
        let may_be_served = match project.router() {
            Router::Vault => false,
            _ if project.site.has_urls() && !href.is_wiki() => {
                is_outside(&project.pages) || self.may_generator_serve(&project, from, href, file)
            }
            // On a forge, `../../issues` is a page.
            _ if is_outside(file) => return Verdict::Unknown(Uncertainty::OutsideProject),
            _ => self.may_forge_serve(from, href, file),
        };
        match may_be_served {
            true => Verdict::Unknown(Uncertainty::Served),
            false => Verdict::Missing(Missing::File),
        }
    }

    fn may_forge_serve(&self, from: &Path, href: &Href, file: &Path) -> bool {
        let root = self.files.root();
        let is_built = file.extension().is_some_and(|extension| extension == "html")
            && [file.with_extension("md"), file.with_file_name("README.md")]
                .iter()
                .any(|source| self.files.exists(source));
        let is_meant_for_project = || {
            let is_in_subfolder = |folder| Some(folder) != root && self.files.is_folder(folder);
            root.is_some() && (is_markdown(file) || file.parent().is_some_and(is_in_subfolder))
        };
        is_built
            || is_issue_template(from)
            || (href.path().starts_with(['/', '~']) && !is_meant_for_project())
    }

    fn may_generator_serve(
        &self,
        project: &Project,
        from: &Path,
        href: &Href,
        file: &Path,
    ) -> bool {
        let (path, exists) = (href.path(), &|path: &Path| self.files.exists(path));
        if matches!(href.form, LinkForm::Ref | LinkForm::Source | LinkForm::Post) {
            return false;
        } else if is_markdown(path.as_ref()) {
            let is_in_no_folder = !file.parent().is_some_and(exists);
            return project.makes_pages() && is_in_no_folder
                || project.mounts(file)
                || project.router() == Router::Mdbook && !file.starts_with(&project.pages);
        }
        let is_absolute = path.starts_with('/') || href.form == LinkForm::Url;
        let is_compiled = matches!(project.router(), Router::Docusaurus | Router::Vitepress);
        if is_compiled && !is_absolute && is_viewed(file) {
            return false;
        }
        let Some(url) = self.urls_meant(project, from, path, href.form).into_iter().next() else {
            return true;
        };
        // A page in HTML may have any URL, and its front matter is not read.
        let is_other_page = |file: &Path| !is_markdown(file) && !is_viewed(file);
        project.has_link_hook(exists) && !path.contains(['/', '.'])
            || is_absolute && !project.owns(path, from, exists)
            || project.may_serve(&url, from, exists)
            || self.files.files_like(url.last_name()).iter().any(|it| is_other_page(it))
    }

    /// Why what looks like a broken link may be none.
    fn why_no_link(&self, from: &Path, href: &Href) -> Option<Uncertainty> {
        let router = self.files.project_of(from).router();
        let is_read = match href.form {
            LinkForm::Ref => router == Router::Hugo,
            LinkForm::Source | LinkForm::Post | LinkForm::Url => router == Router::Jekyll,
            LinkForm::Parameter => false,
            LinkForm::Markdown | LinkForm::Wiki | LinkForm::Html => true,
        };
        if href.is_remote() {
            Some(Uncertainty::Remote)
        } else if href.is_template() || !is_read {
            Some(Uncertainty::Template)
        } else {
            // Hugo's pages are full of TOML, and it has no wiki links.
            let is_wiki = router == Router::Vault || router != Router::Hugo && self.files.is_wiki();
            let is_text = href.is_wiki() && !is_wiki;
            is_text.then_some(Uncertainty::NoWiki)
        }
    }
}

/// The links of such a file start from the issue or the pull request that is made of it.
pub fn is_issue_template(file: &Path) -> bool {
    let names = ["issue_template", "pull_request_template", "merge_request_templates"];
    file.iter().rev().take(2).any(|name| {
        let name = name.to_string_lossy().to_lowercase();
        names.iter().any(|known| name.starts_with(known))
    })
}
