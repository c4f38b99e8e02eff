//! Plans a change to the headings of a page, with every link that has to follow.

use std::path::Path;
use std::sync::Arc;

use super::mend::respelled;
use super::{Error, Workspace};
use crate::document::Document;
use crate::feature::heading;
use crate::feature::toc::{self, Occasion};
use crate::resolve::{AnchorTable, Href};
use crate::text::Edit;
use crate::workspace::files::{FileEdit, FileError, Plan};
use crate::workspace::index::OutgoingLink;

/// An edit to the headings of a page that keeps their number and order, and what it does to anchors.
struct Retitling<'a> {
    page: &'a Path,
    edit: &'a Edit,
    before: Arc<AnchorTable>,
    after: AnchorTable,
}

impl Workspace<'_> {
    /// Gives the heading on `row` another text. The page's ToCs follow, and all links.
    pub fn rename_heading(&self, page: &Path, row: usize, title: &str) -> Result<Plan, Error> {
        let (document, source) = self.document(page)?;
        self.with_options(page, |options| toc::options_in_force(&document, options.toc))??;
        let edit = heading::retitle(&document, row, title)?;
        let retitling = self.retitling(page, &document, &edit)?;
        let respell =
            &|from: &Path, link: &OutgoingLink| Ok(self.follow_heading(&retitling, from, link));

        let mut others = self.may_link_to(page);
        others.remove(page);
        let mut plan = self.mend(others, respell)?;
        let own = Edit::from_iter([respelled(page, &document, respell)?, edit.clone()]);
        let edit = self.with_updated_tocs(page, &document, &own)?;
        plan.edits.insert(0, FileEdit { path: page.into(), document, source, edit });
        Ok(plan)
    }

    /// Adds to an edit of a page's headings the changes that keep its own links whole.
    pub fn with_own_links(
        &self,
        page: &Path,
        document: &Document,
        edit: Edit,
    ) -> Result<Edit, Error> {
        let retitling = self.retitling(page, document, &edit)?;
        let links = respelled(page, document, &|from, link| {
            Ok(self.follow_heading(&retitling, from, link))
        })?;
        Ok(Edit::from_iter([links, edit]))
    }

    fn retitling<'a>(
        &self,
        page: &'a Path,
        document: &Document,
        edit: &'a Edit,
    ) -> Result<Retitling<'a>, FileError> {
        let anchors = |document| {
            self.with_options(page, |it| it.anchors(document))?.map_err(FileError::Anchors)
        };
        Ok(Retitling {
            page,
            edit,
            before: anchors(document)?.into(),
            after: anchors(&document.edited(edit))?,
        })
    }

    /// The destination that keeps a link with its heading, if its present one would not.
    fn follow_heading(
        &self,
        retitling: &Retitling,
        from: &Path,
        link: &OutgoingLink,
    ) -> Option<String> {
        let Retitling { page, edit, before, after } = retitling;
        let href = link.href();
        let fragment = href.fragment()?;
        let is_replaced = || from == *page && edit.touches(&link.range());
        if self.resolver().locate(from, href.path(), href.form).path != *page || is_replaced() {
            return None;
        }
        respell_fragment(&href, fragment, before, after)
    }

    /// `edit`, and the update that a save would then make, as one edit of `document`.
    fn with_updated_tocs(
        &self,
        page: &Path,
        document: &Document,
        edit: &Edit,
    ) -> Result<Edit, FileError> {
        let edited = document.edited(edit);
        let update = self
            .with_options(page, |options| toc::update(options.for_tocs(&edited), Occasion::Save))?;
        let updated = update.unwrap_or_default().edit.apply(&edited.text());
        Ok(Edit::within_lines(0, &document.text(), &updated))
    }
}

fn respell_fragment(
    href: &Href,
    fragment: &str,
    before: &AnchorTable,
    after: &AnchorTable,
) -> Option<String> {
    let old = before.find(fragment, href.form)?;
    let heading = old.place.heading?;
    let still_leads_there = after.find(fragment, href.form).is_some_and(|new| {
        new.place.heading == Some(heading)
            && (new.looseness.is_none() || new.looseness == old.looseness)
    });
    if still_leads_there {
        return None;
    }
    let name = after.spell(heading, old.naming, href.form, fragment.contains('%'))?;
    let prefix = if old.looseness.is_none() { old.prefix } else { "" };
    let padding = if href.is_wiki() { &fragment[fragment.trim_end().len()..] } else { "" };
    Some(href.with_fragment(&[prefix, &name, padding].concat()))
}
