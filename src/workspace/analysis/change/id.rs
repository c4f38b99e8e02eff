//! Plans a new id for a tag or a span, with every link that has to follow.

use std::path::Path;

use super::mend::Mending;
use crate::resolve::Files;
use crate::text::{Change, percent_decode, percent_encode};
use crate::workspace::analysis::{Error, Workspace};
use crate::workspace::files::Plan;
use crate::workspace::index::OutgoingLink;

impl Workspace<'_> {
    pub fn rename_id(&self, page: &Path, old: &str, new: &str) -> Result<Plan, Error> {
        let ((document, _), anchors) = (self.document(page)?, self.anchors_of(page)?);
        if new.is_empty() || !new.chars().all(|c| c.is_alphanumeric() || "-_.:".contains(c)) {
            return Err(Error::BadId);
        } else if new != old && anchors.has_id(new) {
            return Err(Error::TakenId(new.into()));
        }
        let places = document.places_of_id(old).into_iter();
        let edit = places.map(|range| Change { range, text: new.into() }).collect();
        let includers = self.hosts_of(page);
        let respell = |from: &Path, link: &OutgoingLink| {
            let href = link.href();
            let fragment = href.fragment().map(percent_decode).unwrap_or_default();
            let Some(prefix) =
                fragment.strip_suffix(old).filter(|it| matches!(*it, "" | "user-content-"))
            else {
                return Ok(Mending::Keep);
            };
            let file = self.resolver().locate(from, &href);
            let is_lent =
                includers.contains(&file.path) && !self.anchors_of(&file.path)?.has_id(old);
            Ok(match self.own_name(&file) == page || is_lent {
                true => Mending::Write(
                    href.with_fragment(&[prefix, &percent_encode(new, false)].concat()),
                ),
                false => Mending::Keep,
            })
        };
        Ok(Plan {
            summary: format!("renamed to #{new}"),
            ..self.with_links_to(page, edit, &respell)?
        })
    }
}
