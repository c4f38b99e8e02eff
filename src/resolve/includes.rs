//! Text that one file takes in from another.
//!
//! A *partial* is a file whose text is put into other pages, its *hosts*. So its links start from
//! those, its anchors are theirs, and theirs are its own. The include itself is a link of the form
//! [`LinkForm::Include`], and is mended like any other.

use std::path::{Path, PathBuf};

use super::files::Resolver;
use super::{Href, Route, Uncertainty};
use crate::document::{Include, LinkForm};
use crate::text::percent_decode;

/// Past these, what a page takes in may have any anchor.
const MAX_PARTIALS: usize = 100;
pub const MAX_INCLUDE_DEPTH: usize = 3;

/// The files that a page takes in, also by way of others.
#[derive(Default)]
pub struct Partials {
    pub files: Vec<PathBuf>,
    /// The names of the directives and the files whose text cannot be seen.
    pub unseen: Vec<String>,
}

impl Resolver<'_> {
    /// The file that an include in `page` names.
    pub fn included_file(&self, page: &Path, path: &str) -> Option<PathBuf> {
        let file = self.locate_path(page, path, LinkForm::Include);
        file.exists.then_some(file.path)
    }

    pub fn partials_of(&self, page: &Path) -> Partials {
        let (mut partials, mut pending) = (Partials::default(), vec![(page.to_owned(), 0)]);
        while let Some((file, depth)) = pending.pop() {
            let Some(anchors) = self.files.anchors(&file) else {
                partials.unseen.extend((depth > 0).then(|| file.display().to_string()));
                continue;
            };
            for include in &anchors.includes {
                let (Include::File(path) | Include::Unseen(path)) = include;
                let has_room = depth < MAX_INCLUDE_DEPTH && partials.files.len() < MAX_PARTIALS;
                // Some generators look for an inner include from the page, and others from its own file.
                let find =
                    || self.included_file(&file, path).or_else(|| self.included_file(page, path));
                let is_followed = has_room && matches!(include, Include::File(_));
                match is_followed.then(find).flatten() {
                    Some(inner) if partials.files.contains(&inner) => {}
                    Some(inner) => {
                        partials.files.push(inner.clone());
                        pending.push((inner, depth + 1));
                    }
                    None if partials.unseen.contains(path) => {}
                    None => partials.unseen.push(path.clone()),
                }
            }
        }
        partials
    }

    /// The partial that gives a page an anchor which the page itself lacks.
    pub fn included_with(&self, page: &Path, fragment: &str) -> Option<PathBuf> {
        if self.files.anchors(page)?.includes.is_empty() || self.has_anchor(page, fragment) {
            return None;
        }
        self.partials_of(page).files.into_iter().find(|file| self.has_anchor(file, fragment))
    }

    /// Why the text that a page takes in may have an anchor that is not seen to be there.
    pub(super) fn doubt_of_includes(&self, page: &Path, fragment: &str) -> Option<Uncertainty> {
        let Partials { files, unseen } = self.partials_of(page);
        let may_have_it = |file: &PathBuf| {
            let anchors = self.files.anchors(file);
            anchors.is_some_and(|it| {
                it.find(fragment, LinkForm::Markdown).is_some() || it.may_compute(fragment)
            })
        };
        match files.iter().any(may_have_it) {
            true => Some(Uncertainty::Template),
            false => (!unseen.is_empty()).then_some(Uncertainty::Includes),
        }
    }

    /// The page to which a link that is only a `fragment` leads, if that is not its own.
    pub(super) fn other_page_with(&self, from: &Path, fragment: &str) -> Option<PathBuf> {
        let (project, hosts) = (self.files.project_of(from), self.files.hosts_of(from));
        let has_it = |page: &Path| {
            self.has_anchor(page, fragment) || self.included_with(page, fragment).is_some()
        };
        if hosts.is_empty() && !project.rules.shares_anchors || has_it(from) {
            return None;
        }
        let shared = || self.files.page_with_id(&project, &percent_decode(fragment));
        let host = hosts.iter().find(|host| has_it(host)).cloned();
        host.or_else(|| project.rules.shares_anchors.then(shared)?)
    }

    /// Whether a link in `from` is tried from its hosts before it is from the file itself.
    pub(super) fn starts_at_hosts(&self, from: &Path, href: &Href) -> bool {
        let hosts = self.files.hosts_of(from);
        let Some(first) = hosts.first() else { return false };
        let project = self.files.project_of(from);
        let is_hidden =
            from.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"_"));
        let is_shown =
            !is_hidden && (project.site.is_forge() || self.url_of(&project, from).is_some());
        let keeps_paths = self.files.project_of(first).rules.partials_keep_paths;
        !(is_shown || keeps_paths || href.form == LinkForm::Include)
    }

    /// The page from which a link in `from` that takes `route` is read.
    pub fn vantage(&self, from: &Path, route: Route) -> PathBuf {
        let host = route.host.and_then(|index| self.files.hosts_of(from).get(index).cloned());
        host.unwrap_or_else(|| from.into())
    }

    pub(super) fn has_anchor(&self, page: &Path, fragment: &str) -> bool {
        let anchors = self.files.anchors(page);
        anchors.is_some_and(|it| {
            it.find(fragment, LinkForm::Markdown).is_some_and(|it| it.looseness.is_none())
        })
    }
}
