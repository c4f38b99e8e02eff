//! Says where a link leads, and whether it works there.

use std::path::{Path, PathBuf};

use super::files::Resolver;
use super::fragment::row_of_line;
use super::paths::{is_viewed, without_extension};
use super::project::{Project, Url};
use super::{
    Address, Base, Href, Located, Looseness, Missing, Place, Resolution, Uncertainty, Verdict,
};
use crate::document::LinkForm;
use crate::site::is_markdown;

impl Resolver<'_> {
    /// Where a link in the file `from` leads. `None` for a URL.
    pub fn resolve(&self, from: &Path, href: &Href) -> Option<Resolution> {
        let Address::Local { path, fragment } = href.address() else { return None };
        let file = self.locate(from, href);
        let host = file.route.host.map(|_| self.vantage(from, file.route));
        let from = host.as_deref().unwrap_or(from);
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
            verdict = match self.may_be_other_page(from, href, &file.path) {
                true => Verdict::Unknown(Uncertainty::Served),
                false => Verdict::Loose(Looseness::Path(how)),
            };
        } else if verdict == Verdict::Found && self.is_unpublished(from, href, &file) {
            verdict = Verdict::Loose(Looseness::Unpublished);
        } else if let Verdict::Missing(_) | Verdict::Loose(_) = verdict {
            let by_hook = || self.may_be_looked_up(from, href).then_some(Uncertainty::Template);
            verdict =
                self.why_no_link(from, href).or_else(by_hook).map_or(verdict, Verdict::Unknown);
        }
        Some(Resolution { verdict, file, place })
    }

    /// Whether a URL may be that of a page which is not Markdown, rather than of the file `near` it.
    /// Such a page may have any URL, and its front matter is not read.
    fn may_be_other_page(&self, from: &Path, href: &Href, near: &Path) -> bool {
        let project = self.files.project_of(from);
        if !project.site.has_urls() || is_markdown(href.path().as_ref()) {
            return false;
        }
        let is_page = |file: &PathBuf| {
            file != near
                && !is_markdown(file)
                && !is_viewed(file)
                && project.route_of(file).is_some()
        };
        let urls = self.urls_meant(&project, from, href.path(), href.form);
        urls.first().is_some_and(|url| self.files.files_like(url.last_name()).iter().any(is_page))
    }

    /// Whether a link would work if a template of the project's looked its page up by name, and so
    /// in the language of `from`.
    fn may_be_looked_up(&self, from: &Path, href: &Href) -> bool {
        let project = self.files.project_of(from);
        let may_be = project.rules.takes_words && project.languages.len() > 1;
        let (true, Some(fragment)) = (may_be, href.fragment()) else { return false };
        let page = self.on_site(&project, from, href.path(), LinkForm::Ref);
        page.is_some_and(|page| self.has_anchor(&page.path, fragment))
    }

    /// Whether a link names a file by a path that the site does not have.
    fn is_unpublished(&self, from: &Path, href: &Href, file: &Located) -> bool {
        let is_path = matches!(href.form, LinkForm::Markdown | LinkForm::Html)
            && file.route.base == Base::OwnFolder
            && !(href.path().is_empty() || file.route.is_folder);
        let project = self.files.project_of(from);
        is_path && (!project.publishes(&file.path, from) || self.needs_url(&project, from, href))
    }

    /// Whether a link reaches the browser as it is written, on a page whose URL is known.
    pub fn needs_url(&self, project: &Project, from: &Path, href: &Href) -> bool {
        href.form == LinkForm::Html
            && project.rules.html_is_url
            && self.url_of(project, from).is_some()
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
            None if self.may_make_anchor(page, fragment) => Verdict::Unknown(Uncertainty::Served),
            Some(Some(_)) if self.files.project_of(page).site.anchor_settings.is_guess => {
                Verdict::Unknown(Uncertainty::OwnSlugs)
            }
            looseness => match self.doubt_of_includes(page, fragment) {
                Some(why) => Verdict::Unknown(why),
                None => {
                    looseness.flatten().map_or(Verdict::Missing(Missing::Anchor), Verdict::Loose)
                }
            },
        };
        (found.map(|found| found.place), verdict)
    }

    /// Whether the site makes such an id of other things than text, or redirects it.
    fn may_make_anchor(&self, page: &Path, fragment: &str) -> bool {
        let project = self.files.project_of(page);
        let redirected = self.url_of(&project, page).map(|url| format!("{}#{fragment}", url.path));
        project.rules.made_anchors.iter().any(|start| fragment.starts_with(start))
            || redirected.is_some_and(|url| project.generated.contains(&url))
    }

    /// Whether the site may have something at a path where there is no file.
    fn judge_missing_file(&self, from: &Path, href: &Href, file: &Path) -> Verdict {
        let (root, project) = (self.files.root(), self.files.project_of(from));
        let is_outside = |path: &Path| root.is_some_and(|root| !path.starts_with(root));
        let doubt = if project.site.is_vault() {
            None
        } else if project.site.has_urls() && !href.is_wiki() {
            let lacks_pages = is_outside(project.pages()) && project.route_of(from).is_none();
            lacks_pages
                .then_some(Uncertainty::Served)
                .or_else(|| self.doubt_on_site(&project, from, href, file))
        } else if is_outside(file) {
            // On a forge, `../../issues` is a page.
            Some(Uncertainty::OutsideProject)
        } else {
            self.may_forge_serve(from, href, file).then_some(Uncertainty::Served)
        };
        doubt.map_or(Verdict::Missing(Missing::File), Verdict::Unknown)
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

    /// Why a link that leads to no file may still work on a generated site.
    fn doubt_on_site(
        &self,
        project: &Project,
        from: &Path,
        href: &Href,
        file: &Path,
    ) -> Option<Uncertainty> {
        let (path, rules, exists) =
            (href.path(), &project.rules, &|path: &Path| self.files.exists(path));
        let names_source = matches!(href.form, LinkForm::Ref | LinkForm::Source | LinkForm::Post)
            || is_markdown(path.as_ref());
        if names_source {
            let inner =
                path.strip_prefix('/').map(Into::into).or_else(|| project.content_path(file));
            let is_mounted = rules.has_mounts
                && inner.is_some_and(|it| project.generates(without_extension(&it)));
            let is_made = rules.has_made_sources && !file.parent().is_some_and(exists);
            // A book that is published beside others links to their pages.
            let is_neighbour = rules.renames_any_source
                && !path.starts_with('/')
                && project.route_of(file).is_none();
            return (is_mounted || is_made || is_neighbour && rules.needs_html)
                .then_some(Uncertainty::Served);
        }
        let is_absolute = path.starts_with('/') || href.form == LinkForm::Url;
        let urls = self.urls_meant(project, from, path, href.form);
        // A picture that lacks among its like is not made by the site.
        let has_folder = |place: &Path| place.parent().is_some_and(exists);
        let is_among_files = |url: &Url| {
            url.path.contains('/') && project.asset_places(url).iter().any(|it| has_folder(it))
        };
        let is_plain_file = match is_absolute {
            true => urls.iter().any(is_among_files),
            false => rules.bundles_pictures || path.contains('/') && has_folder(file),
        };
        if is_viewed(file) && is_plain_file {
            return None;
        }
        let Some(url) = urls.first() else { return Some(Uncertainty::Elsewhere) };
        let names_file = is_markdown(file) || is_viewed(file) || path.ends_with(".html");
        let may_be_made = rules.takes_words && !path.contains('/') && !names_file
            || rules.has_made_sources
                && !project.page_places(url).iter().any(|it| it.parent().is_some_and(exists))
            || urls.iter().any(|url| project.may_make(url, exists))
            || self.may_be_other_page(from, href, file);
        if may_be_made {
            return Some(Uncertainty::Served);
        }
        (is_absolute && !project.owns(path, from, exists)).then_some(Uncertainty::Elsewhere)
    }

    /// Why what looks like a broken link may be none.
    fn why_no_link(&self, from: &Path, href: &Href) -> Option<Uncertainty> {
        let project = self.files.project_of(from);
        if href.is_remote() {
            Some(Uncertainty::Remote)
        } else if href.form == LinkForm::Include {
            Some(Uncertainty::Include)
        } else if href.is_template() || !project.rules.reads(href.form) {
            Some(Uncertainty::Template)
        } else {
            let is_wiki =
                project.site.is_vault() || project.rules.has_wiki_links && self.files.is_wiki();
            (href.is_wiki() && !is_wiki).then_some(Uncertainty::NoWiki)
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
