//! Plans a change to the headings of a page, with every link that has to follow.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::mend::{Mending, Respell, Respelled, respelled};
use crate::document::Document;
use crate::feature::heading::{self, section::Rearranged};
use crate::feature::toc::{self, Occasion};
use crate::resolve::paths::words_of;
use crate::resolve::project::Labels;
use crate::resolve::{AnchorMatch, AnchorTable, Base, Files, Href};
use crate::text::{Edit, Position};
use crate::workspace::analysis::{Error, Workspace};
use crate::workspace::files::{FileEdit, FileError, Plan, Unmended};
use crate::workspace::index::OutgoingLink;

/// A change to the headings of a page, and what it does to anchors.
struct Retitling<'a> {
    page: &'a Path,
    includers: Rc<[PathBuf]>,
    /// The edit, if the page's own links are read from the text before it.
    edit: &'a Edit,
    /// The new index of each heading, if they change places.
    places: Option<&'a [Option<usize>]>,
    before: AnchorTable,
    after: AnchorTable,
}

impl Workspace<'_> {
    /// Gives the heading on `row` another text. The page's ToCs follow, and all links.
    pub fn rename_heading(&self, page: &Path, row: usize, title: &str) -> Result<Plan, Error> {
        let (document, _) = self.document(page)?;
        self.with_options(page, |options| toc::options_in_force(&document, options.toc))??;
        let plan = self.retitle(page, &document, heading::retitle(&document, row, title)?)?;
        Ok(Plan { summary: format!("renamed to {}", title.trim()), ..plan })
    }

    /// Makes an edit to the texts of a page's headings. Its ToCs follow, and all links.
    pub fn retitle(&self, page: &Path, document: &Document, edit: Edit) -> Result<Plan, Error> {
        self.check_unchanged(page, document)?;
        let (before, after) =
            (self.anchors_in(page, document)?, self.anchors_in(page, &document.edited(&edit))?);
        let retitling = Retitling {
            page,
            includers: self.hosts_of(page),
            edit: &edit,
            places: None,
            before,
            after,
        };
        let respell =
            &|from: &Path, link: &OutgoingLink| Ok(self.follow_heading(&retitling, from, link));
        let mut plan = self.with_links_to(page, edit.clone(), respell)?;
        plan.unmended.extend(self.lost_autorefs(&retitling));
        plan.unmended.extend(self.translations_out_of_step(&retitling));
        let has_other_anchors = || {
            self.project_of(page).site.anchor_settings.is_guess
                || self.unknown_generator(page).is_some()
        };
        if let Some(change) = edit.changes().first()
            && retitling.before.headings.iter().any(|heading| !retitling.after.has_id(&heading.id))
            && has_other_anchors()
        {
            plan.unmended.push(Unmended {
                path: page.into(),
                at: document.position(change.range.start),
                text: "the links to it may need another spelling".into(),
                why: "the site makes anchors in its own way",
            });
        }
        Ok(Plan { summary: "changed the headings".into(), ..plan })
    }

    /// Makes a page's text the one in which its sections are `rearranged`. Its ToCs follow, and all links.
    pub fn rearrange(
        &self,
        page: &Path,
        document: &Document,
        rearranged: &Rearranged,
    ) -> Result<Plan, Error> {
        self.check_unchanged(page, document)?;
        let (current, source) = self.document(page)?;
        let retitling = Retitling {
            page,
            includers: self.hosts_of(page),
            edit: &Edit::default(),
            places: Some(&rearranged.places),
            before: self.anchors_in(page, document)?,
            after: self.anchors_in(page, &rearranged.document)?,
        };
        let respell =
            &|from: &Path, link: &OutgoingLink| Ok(self.follow_heading(&retitling, from, link));
        let mut plan = self.mend_others(page, respell)?;
        let text = self.finished(page, &rearranged.document, respell, &mut plan)?;
        let edit = Edit::within_lines(0, &document.text(), &text);
        plan.edits.insert(0, FileEdit { path: page.into(), document: current, source, edit });
        plan.unmended.extend(self.lost_autorefs(&retitling));
        Ok(Plan { summary: "moved the section".into(), ..plan })
    }

    /// The anchors that `page` has with the text of `document`.
    pub(super) fn anchors_in(
        &self,
        page: &Path,
        document: &Document,
    ) -> Result<AnchorTable, FileError> {
        self.with_options(page, |options| options.anchors(document))?.map_err(FileError::Anchors)
    }

    /// The translations that keep an anchor which their original loses. Pages that are not
    /// translated lead there in that language, with the original's new anchor.
    fn translations_out_of_step(&self, retitling: &Retitling) -> Vec<Unmended> {
        let Retitling { page, before, after, .. } = retitling;
        let lost: Vec<_> = before.headings.iter().filter(|it| !after.has_id(&it.id)).collect();
        let project = self.project_of(page);
        let left = project.translations_of(page).filter_map(|path| {
            let anchors = self.anchors(&path)?;
            let id = &lost.iter().find(|heading| anchors.has_id(&heading.id))?.id;
            let at = Position { row: 0, column: 0 };
            Some(Unmended { path, at, text: format!("#{id}"), why: "a translation keeps it" })
        });
        left.collect()
    }

    /// The labels that a plugin links to an anchor which goes.
    fn lost_autorefs(&self, Retitling { page, before, after, .. }: &Retitling) -> Vec<Unmended> {
        if self.project_of(page).rules.labels != Labels::Any {
            return Vec::new();
        }
        let mut lost = Vec::new();
        for path in self.paths() {
            let page = self.page(path).ok();
            let labels = page.iter().flat_map(|page| &page.faults.autorefs);
            lost.extend(
                labels.filter(|(_, label)| before.has_id(label) && !after.has_id(label)).map(
                    |(at, label)| Unmended {
                        path: path.into(),
                        at: *at,
                        text: format!("[{label}]"),
                        why: "a plugin links it",
                    },
                ),
            );
        }
        lost
    }

    /// Makes `edit` in a page, respells the links that may lead to it, and updates its ToCs.
    pub(super) fn with_links_to(
        &self,
        page: &Path,
        edit: Edit,
        respell: Respell,
    ) -> Result<Plan, Error> {
        let (document, source) = self.document(page)?;
        let mut plan = self.mend_others(page, respell)?;
        let links = self.own_links(page, &document, respell, &mut plan)?;
        let edit = Edit::from_iter([links, edit]);
        // Another tool's ToC follows too, though a save leaves it to that tool.
        let edit = self.with_updated_tocs(page, &document, &edit, Occasion::Check)?;
        plan.edits.insert(0, FileEdit { path: page.into(), document, source, edit });
        Ok(plan)
    }

    /// Respells the links of other files that may lead to `page`.
    pub(super) fn mend_others(&self, page: &Path, respell: Respell) -> Result<Plan, Error> {
        let hosts = self.hosts_of(page);
        let mut others = self.may_link_to(page);
        others.extend(hosts.iter().flat_map(|host| self.may_link_to(host)));
        others.remove(page);
        let mut plan = self.mend(others, respell)?;
        self.mend_navigation(&self.project_of(page), &[], respell, &mut plan)?;
        Ok(plan)
    }

    /// A page's new text, once its links are respelled and its ToCs follow its sections.
    pub(super) fn finished(
        &self,
        page: &Path,
        document: &Document,
        respell: Respell,
        plan: &mut Plan,
    ) -> Result<String, Error> {
        let mended = document.edited(&self.own_links(page, document, respell, plan)?);
        Ok(self.with_options(page, |options| toc::text_in_step(options.for_tocs(&mended)))?)
    }

    /// The edit that respells a page's own links. Those that it cannot mend go into `plan`.
    fn own_links(
        &self,
        page: &Path,
        document: &Document,
        respell: Respell,
        plan: &mut Plan,
    ) -> Result<Edit, Error> {
        let Respelled { edit, unmended } = respelled(page, document, respell)?;
        let is_in_toc = self.toc_test(page, document)?;
        plan.unmended.extend(unmended.into_iter().filter(|link| !is_in_toc(link.at.row)));
        let rows = edit.changes().iter().map(|change| document.row_at(change.range.start));
        plan.count_mended(page, rows.filter(|&row| !is_in_toc(row)).count());
        Ok(edit)
    }

    /// Tells whether a row of a page is in one of its ToCs, whose links are the update's business.
    pub(super) fn toc_test(
        &self,
        page: &Path,
        document: &Document,
    ) -> Result<impl Fn(usize) -> bool + use<>, FileError> {
        let tocs = self.with_options(page, |options| toc::rows(options.for_tocs(document)))?;
        Ok(move |row| tocs.iter().any(|rows| rows.contains(&row)))
    }

    /// What keeps a link with its heading.
    fn follow_heading(&self, retitling: &Retitling, from: &Path, link: &OutgoingLink) -> Mending {
        let Retitling { page, includers, edit, places, before, after } = retitling;
        let href = link.href();
        if !href.is_wiki() && href.fragment().is_none()
            || from == *page && edit.touches(&link.range())
        {
            return Mending::Keep;
        }
        let file = self.resolver().locate(from, &href);
        let old = href.fragment().and_then(|fragment| before.find(fragment, href.form));
        let place_of = |heading: usize| places.map_or(Some(heading), |places| places[heading]);
        // Such a link may well work, and ours for the new title would not.
        let is_doubted = |old: &AnchorMatch| {
            old.looseness.is_some() && self.doubt_of_anchors(&self.project_of(page)).is_some()
        };
        let mending = match old.and_then(|old| Some((old, place_of(old.place.heading?)?))) {
            Some((old, heading)) => match respell_fragment(&href, old, heading, after) {
                Mending::Write(_) if is_doubted(&old) => {
                    Mending::Cannot("the site's anchors may be misread")
                }
                mending => mending,
            },
            None => Mending::Keep,
        };
        let is_anchor_of = |page| {
            self.anchors_of(page).is_ok_and(|it| it.has_id(href.fragment().unwrap_or_default()))
        };
        match mending {
            _ if file.path == *page && file.route.base == Base::Title => {
                with_new_title(&href, mending, before, after)
            }
            _ if self.own_name(&file) == *page => mending,
            _ if includers.contains(&file.path) && !is_anchor_of(&file.path) => mending,
            Mending::Write(_) if !file.exists && href.is_template() => {
                Mending::Cannot("a template decides where it leads")
            }
            _ => Mending::Keep,
        }
    }

    /// `edit`, and the update that would then be made on `occasion`, as one edit of `document`.
    pub(super) fn with_updated_tocs(
        &self,
        page: &Path,
        document: &Document,
        edit: &Edit,
        occasion: Occasion,
    ) -> Result<Edit, FileError> {
        let edited = document.edited(edit);
        let update =
            self.with_options(page, |options| toc::update(options.for_tocs(&edited), occasion))?;
        let updated = update.unwrap_or_default().edit.apply(&edited.text());
        Ok(Edit::within_lines(0, &document.text(), &updated))
    }
}

/// What makes a link, which found `old` before, lead to `heading` among the anchors `after`.
pub(super) fn respell_fragment(
    href: &Href,
    old: AnchorMatch,
    heading: usize,
    after: &AnchorTable,
) -> Mending {
    let fragment = href.fragment().unwrap_or_default();
    let still_leads_there = after.find(fragment, href.form).is_some_and(|new| {
        new.place.heading == Some(heading)
            && (new.looseness.is_none() || new.looseness == old.looseness)
    });
    if still_leads_there {
        return Mending::Keep;
    }
    let Some(name) = after.spell(heading, old.naming, href.form, fragment.contains('%')) else {
        return Mending::Cannot("no anchor leads to its heading any more");
    };
    let prefix = if old.looseness.is_none() { old.prefix } else { "" };
    let padding = if href.is_wiki() { &fragment[fragment.trim_end().len()..] } else { "" };
    Mending::Write(href.with_fragment(&[prefix, &name, padding].concat()))
}

/// Adds the page's new title to the mending of a wiki link that names the page by its old one.
fn with_new_title(
    href: &Href,
    mending: Mending,
    before: &AnchorTable,
    after: &AnchorTable,
) -> Mending {
    let is_named = |title: &str| words_of(title, "") == words_of(href.path(), "");
    let (Some(old), Some(new)) = (&before.names.title, &after.names.title) else { return mending };
    if !is_named(old) || is_named(new) {
        return mending;
    }
    let is_slug = href.path() != &**old && href.path() == words_of(old, "-");
    let name = if is_slug || new.contains(['[', ']', '|', '#', '/']) {
        words_of(new, "-")
    } else {
        new.to_string()
    };
    Mending::Write(match mending {
        Mending::Write(text) => Href::written(&text, href.form).with_path(&name),
        _ => href.with_path(&name),
    })
}
