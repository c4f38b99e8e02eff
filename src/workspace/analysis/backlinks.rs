//! Finds the links that lead to a file or a heading.

use std::path::{Path, PathBuf};

use super::Workspace;
use crate::workspace::index::OutgoingLink;

pub struct Backlink {
    /// The file that the link is in.
    pub path: PathBuf,
    pub link: OutgoingLink,
}

impl Workspace<'_> {
    /// The links to a file or, with `row`, to the heading or the anchor on that row of it.
    pub fn backlinks(&self, target: &Path, row: Option<usize>) -> Vec<Backlink> {
        let (resolver, keys) = (self.resolver(), self.keys_of(target));
        let heading = row.and_then(|row| self.anchors_of(target).ok()?.heading_on(row));
        let sharing = self.sharing_anchors_with(target);
        let is_likely = |from: &Path, link: &OutgoingLink| match link.key {
            Some(own) => keys.contains(&own) || self.notebook.transform_path.0.is_some(),
            None => row.is_some() && (from == target || sharing.contains(from)),
        };
        let leads_there = |from: &Path, link: &OutgoingLink| {
            let Some(found) = resolver.resolve(from, &link.href()) else { return false };
            let is_at_place = found.place.is_some_and(|place| {
                Some(place.position.row) == row || (heading.is_some() && place.heading == heading)
            });
            self.own_name(&found.file) == target && (row.is_none() || is_at_place)
        };
        let mut backlinks = Vec::new();
        for from in self.may_link_to(target) {
            let Ok(page) = self.page(from) else { continue };
            let links =
                page.links.iter().filter(|link| is_likely(from, link) && leads_there(from, link));
            backlinks.extend(links.map(|link| Backlink { path: from.into(), link: link.clone() }));
        }
        backlinks
    }
}
