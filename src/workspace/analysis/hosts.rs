//! Finds the pages that take a file in, and so all that share their anchors with it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::Workspace;
use crate::document::{Include, LinkForm};
use crate::resolve::{Files, MAX_INCLUDE_DEPTH};
use crate::workspace::index::NameKey;

impl Workspace<'_> {
    /// The hosts of a file, and then theirs.
    pub(super) fn find_hosts(&self, file: &Path) -> Vec<PathBuf> {
        let mut hosts = self.direct_hosts(file);
        let mut done = 0;
        for _ in 1..MAX_INCLUDE_DEPTH {
            let outer: BTreeSet<_> =
                hosts[done..].iter().flat_map(|host| self.direct_hosts(host)).collect();
            done = hosts.len();
            let new: Vec<_> =
                outer.into_iter().filter(|page| page != file && !hosts.contains(page)).collect();
            hosts.extend(new);
        }
        hosts
    }

    /// The other files in which a link that is only a fragment may name an anchor of `page`.
    pub(super) fn sharing_anchors_with(&self, page: &Path) -> BTreeSet<&Path> {
        let project = self.project_of(page);
        if project.rules.shares_anchors {
            return self.paths().filter(|other| other.starts_with(&project.home)).collect();
        }
        let hosts = self.hosts_of(page);
        let pages = hosts.iter().map(|host| &**host).chain([page]);
        let partials = pages.flat_map(|page| self.resolver().partials_of(page).files);
        partials.chain(hosts.iter().cloned()).filter_map(|file| self.known_path(&file)).collect()
    }

    fn direct_hosts(&self, file: &Path) -> Vec<PathBuf> {
        let key = NameKey::of(file);
        let open = self.open.iter().filter(|(_, open)| open.project.site.has_urls());
        let candidates: BTreeSet<_> =
            self.index.including(key).chain(open.map(|(path, _)| &**path)).collect();
        let takes_it_in = |host: &&Path| {
            let Ok(anchors) = self.anchors_of(host) else { return false };
            let mut paths = anchors.includes.iter().filter_map(|include| match include {
                Include::File(path) if NameKey::of_name(path) == key => Some(path),
                _ => None,
            });
            *host != file
                && paths.any(|path| {
                    self.resolver().locate_path(host, path, LinkForm::Include).path == file
                })
        };
        candidates.into_iter().filter(takes_it_in).map(Into::into).collect()
    }
}
