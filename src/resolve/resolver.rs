//! Says where a link leads.

use std::path::{Path, PathBuf};

use super::fragment::row_of_line;
use super::paths::is_viewed;
use super::{
    Address, Base, Files, Href, Located, Looseness, Missing, Origin, Place, Resolution, Route,
    Uncertainty, Verdict, notebook,
};
use crate::document::LinkForm;
use crate::site::is_markdown;
use crate::text::percent_decode;

#[derive(Clone, Copy)]
pub struct Resolver<'a> {
    pub files: &'a dyn Files,
    pub notebook: &'a notebook::Options,
    /// The first Markdown file that was opened, for the notebook's perspective.
    pub first: Option<&'a Path>,
}

impl Resolver<'_> {
    /// Where a link in the file `from` leads. `None` for a URL.
    pub fn resolve(&self, from: &Path, href: &Href) -> Option<Resolution> {
        let Address::Local { path, fragment } = href.address() else { return None };
        let file = self.locate(from, path, href.form);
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
        if file.differs_in_case {
            verdict = Verdict::Loose(Looseness::PathCase);
        } else if let Verdict::Missing(_) | Verdict::Loose(_) = verdict {
            verdict = self.why_no_link(href).map_or(verdict, Verdict::Unknown);
        }
        Some(Resolution { verdict, file, place })
    }

    /// The first half of [`Self::resolve`]: the file that a link's path names.
    pub fn locate(&self, from: &Path, path: &str, form: LinkForm) -> Located {
        let found = |(path, route)| Located { path, exists: true, differs_in_case: false, route };
        if path.is_empty() {
            return found((from.into(), Route::RELATIVE));
        }
        let path = &*self.files.transformed(path);
        let located = match self.with_origin(from, |origin| origin.find(path, form)) {
            Ok(file) => found(file),
            Err(likeliest) => Located { exists: false, ..found(likeliest) },
        };
        if form == LinkForm::Wiki {
            let route = Route { base: Base::Anywhere, is_bare: !is_markdown(path.as_ref()) };
            let named = (!located.exists).then(|| self.pages_named(path).into_iter().next());
            return named.flatten().map_or(located, |page| found((page, route)));
        }
        // Elsewhere than on Linux, a file exists in any letter case.
        let may_differ = !located.exists || !cfg!(target_os = "linux");
        match may_differ.then(|| self.files.in_other_case(&located.path)).flatten() {
            Some(path) => Located { differs_in_case: true, ..found((path, located.route)) },
            None => located,
        }
    }

    pub fn with_origin<T>(&self, file: &Path, body: impl FnOnce(Origin) -> T) -> T {
        let (first, exists) = (self.first.unwrap_or(file), &|path: &Path| self.files.exists(path));
        body(Origin { file, options: self.notebook, first, exists })
    }

    /// The pages whose path ends in `name`, in any letter case and with or without the extension.
    pub(super) fn pages_named(&self, name: &str) -> Vec<PathBuf> {
        let name = percent_decode(name).to_lowercase();
        let mut pages = self.files.pages_like(&name);
        pages.retain(|page| {
            let page = PathBuf::from(page.to_string_lossy().to_lowercase());
            page.ends_with(&name) || page.with_extension("").ends_with(&name)
        });
        pages.sort_by(|left, right| left.as_os_str().cmp(right.as_os_str()));
        pages.dedup();
        pages
    }

    fn find_anchor(&self, page: &Path, fragment: &str, form: LinkForm) -> (Option<Place>, Verdict) {
        let Some(anchors) = self.files.anchors(page) else {
            return (None, Verdict::Unknown(Uncertainty::Unreadable));
        };
        let found = anchors.find(fragment, form);
        let verdict = match found.map(|found| found.looseness) {
            Some(None) => Verdict::Found,
            // Browsers have `:~:text=`, wikis `^block`, and routers `/` and `!`.
            _ if fragment.contains(":~:") || fragment.starts_with(['^', '/', '!']) => {
                Verdict::Unknown(Uncertainty::NoAnchor)
            }
            _ if anchors.has_includes => Verdict::Unknown(Uncertainty::Includes),
            Some(Some(looseness)) => Verdict::Loose(looseness),
            None => Verdict::Missing(Missing::Anchor),
        };
        (found.map(|found| found.place), verdict)
    }

    /// Whether the site may have something at a path where there is no file.
    fn judge_missing_file(&self, from: &Path, href: &Href, file: &Path) -> Verdict {
        let project = self.files.project();
        // On a forge, `../../issues` is such a page.
        if project.is_some_and(|project| !file.starts_with(project)) {
            return Verdict::Unknown(Uncertainty::OutsideProject);
        }
        let is_built = file.extension().is_some_and(|extension| extension == "html")
            && [file.with_extension("md"), file.with_file_name("README.md")]
                .iter()
                .any(|source| self.files.exists(source));
        let is_absolute = href.path().starts_with(['/', '~']);
        let is_meant_for_project = || {
            let is_in_subfolder = |folder| Some(folder) != project && self.files.is_folder(folder);
            project.is_some() && (is_markdown(file) || file.parent().is_some_and(is_in_subfolder))
        };
        let may_be_url =
            is_absolute || href.form == LinkForm::Html || !(is_markdown(file) || is_viewed(file));
        let may_be_served = is_built
            || (is_absolute && !is_meant_for_project())
            || (may_be_url && self.files.site_of(from).has_urls);
        if may_be_served {
            Verdict::Unknown(Uncertainty::Served)
        } else {
            Verdict::Missing(Missing::File)
        }
    }

    /// Why what looks like a broken link may be none.
    fn why_no_link(&self, href: &Href) -> Option<Uncertainty> {
        if href.is_template() {
            Some(Uncertainty::Template)
        } else {
            (href.is_wiki() && !self.files.is_wiki()).then_some(Uncertainty::NoWiki)
        }
    }
}
