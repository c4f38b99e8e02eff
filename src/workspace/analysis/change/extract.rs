//! Plans to make a file of a section, with every link from it and to it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::mend::{Mending, Respelled, respelled};
use super::moved::AfterMoves;
use super::rename::respell_fragment;
use crate::document::{Document, LinkForm};
use crate::feature::heading::section::{self, Extract, Layout};
use crate::feature::toc::{self, Occasion};
use crate::resolve::paths::with_suffix;
use crate::resolve::{AnchorTable, Base, Files, Href, Resolver, Route};
use crate::site::is_markdown;
use crate::text::Edit;
use crate::workspace::analysis::{Error, Workspace};
use crate::workspace::files::{FileEdit, MoveError, NewFile, Plan, disk};
use crate::workspace::index::OutgoingLink;

/// A page, and the two that it becomes.
struct Parting<'a> {
    page: &'a Path,
    file: &'a Path,
    part: &'a Extract<'a>,
    /// The indices of the headings that stay.
    places: &'a [Option<usize>],
    before: &'a AnchorTable,
    of_rest: &'a AnchorTable,
    of_part: &'a AnchorTable,
    after: Resolver<'a>,
}

impl Workspace<'_> {
    /// Moves the section on `row` to the file that the user has `typed`, and leaves a link of `form`.
    pub fn extract_section(
        &self,
        page: &Path,
        row: usize,
        typed: &str,
        form: LinkForm,
    ) -> Result<Plan, Error> {
        let (document, source) = self.document(page)?;
        let tocs = self.with_options(page, |options| toc::rows(options.for_tocs(&document)))?;
        let part = section::extract(&Layout::new(&document, tocs), row)?;
        let file = &self.new_page(page, typed)?;
        let body = document.parse_alike(&part.text);
        let heading = body.headings(..).next().ok_or(section::Refusal::NoSection)?;
        let title = body.shown_title(&heading);
        let new = document
            .parse_alike(self.front_matter_like(page, &document, &title.text()) + &part.text);

        let of_part = Arc::new(self.anchors_in(page, &new)?);
        let files = &AfterMoves { before: self, moves: &[], made: Some((file, of_part.clone())) };
        let after = Resolver { files, ..self.resolver() };
        let label =
            self.with_options(page, |options| toc::label(&document, &title, options.toc))?;
        let link = self.link_to_new_page(after, page, file, &label, form)?;
        let rest = part.leaving(&link);
        let (before, of_rest) =
            (&self.anchors_in(page, &document)?, &self.anchors_in(page, &rest.document)?);
        let parting = Parting {
            page,
            file,
            part: &part,
            places: &rest.places,
            before,
            of_rest,
            of_part: &of_part,
            after,
        };

        // The ToCs lose their entries for the section, and do not follow it.
        let is_in_toc = self.toc_test(page, &rest.document)?;
        let staying =
            &|from: &Path, link: &OutgoingLink| match from == page && is_in_toc(link.at.row) {
                true => Ok(Mending::Keep),
                false => Ok(self.follow_part(&parting, from, from, link)),
            };
        let mut plan = self.mend_others(page, staying)?;
        let text = self.finished(page, &rest.document, staying, &mut plan)?;
        let edit = Edit::within_lines(0, &document.text(), &text);
        plan.edits
            .insert(0, FileEdit { path: page.into(), document: document.clone(), source, edit });

        let Respelled { edit, unmended } = respelled(file, &new, &|_, link| match self
            .resolver()
            .locate(page, &link.href())
            .path
            == page
        {
            true => Ok(self.follow_part(&parting, page, file, link)),
            false => self.follow_move(after, &[], page, file, link),
        })?;
        plan.unmended.extend(unmended);
        plan.count_mended(file, edit.changes().len());
        let text = self.with_updated_tocs(page, &new, &edit, Occasion::Save)?.apply(&new.text());
        let has_crlf =
            disk::read_text(page).is_some_and(|old| old.contains("\r\n")) && !text.contains('\r');
        plan.new_files.push(NewFile {
            path: file.clone(),
            text: if has_crlf { text.replace('\n', "\r\n") } else { text },
            like: page.into(),
        });
        Ok(Plan { summary: format!("extracted to {}", self.scope.name(file)), ..plan })
    }

    /// It has the extension of `page`, unless it is given one of Markdown's.
    fn new_page(&self, page: &Path, typed: &str) -> Result<PathBuf, Error> {
        let place = self
            .resolver()
            .with_origin(page, |origin| origin.place_named(&self.transformed(typed)));
        let extension = page.extension().and_then(|it| it.to_str()).filter(|_| is_markdown(page));
        let file = if is_markdown(&place) {
            place
        } else {
            with_suffix(&place, extension.unwrap_or("md"))
        };
        let file = self.scope.own_place(&file);
        if !self.scope.holds(&file) {
            Err(MoveError::Outside(file).into())
        } else if file.symlink_metadata().is_ok() || self.open.contains_key(&file) {
            Err(MoveError::Taken(file).into())
        } else {
            Ok(file)
        }
    }

    /// Some sites make no page of a file without front matter, or take the title from there.
    fn front_matter_like(&self, page: &Path, document: &Document, title: &str) -> String {
        let is_needed = self.project_of(page).rules.needs_front_matter;
        match is_needed && document.first_body_row() > 0 {
            true => {
                let front_matter = document.front_matter();
                let layouts = front_matter["layout"].texts().take(1);
                let layout: String = layouts.map(|name| format!("layout: {name}\n")).collect();
                format!("---\ntitle: {}\n{layout}---\n\n", serde_json::Value::from(title))
            }
            false => String::new(),
        }
    }

    fn link_to_new_page(
        &self,
        after: Resolver,
        page: &Path,
        file: &Path,
        label: &str,
        form: LinkForm,
    ) -> Result<String, Error> {
        let form = if self.project_of(page).site.is_vault() { LinkForm::Wiki } else { form };
        let destination = self.first_path(after, page, file, &Href::plain("", form));
        let destination = destination.ok_or_else(|| Error::Unreachable {
            file: self.scope.name(page),
            link: self.scope.name(file),
        })?;
        Ok(match form {
            LinkForm::Wiki if destination == label || label.contains(['[', ']', '|']) => {
                format!("[[{destination}]]")
            }
            LinkForm::Wiki => format!("[[{destination}|{label}]]"),
            _ => format!("[{label}]({destination})"),
        })
    }

    /// The destination for a link that has had no path so far, as its site likes it.
    fn first_path(
        &self,
        after: Resolver,
        from: &Path,
        target: &Path,
        href: &Href,
    ) -> Option<String> {
        let by_path = Route { is_bare: href.is_wiki(), ..Route::RELATIVE };
        let wants_url = !href.is_wiki() && self.project_of(from).rules.links_by_url;
        let mut routes = wants_url.then(|| Base::Url.into()).into_iter().chain([by_path]);
        routes.find_map(|route| after.spell_path(from, target, href, route))
    }

    /// What keeps a link with its place in the page. The link goes from the file `from` to `new_from`.
    fn follow_part(
        &self,
        parting: &Parting,
        from: &Path,
        new_from: &Path,
        link: &OutgoingLink,
    ) -> Mending {
        let Parting { page, file, part, places, before, after, .. } = *parting;
        let href = link.href();
        let located = self.resolver().locate(from, &href);
        if self.own_name(&located) != page {
            return Mending::Keep;
        }
        let old = href.fragment().and_then(|fragment| before.find(fragment, href.form));
        let heading = old.and_then(|old| old.place.heading);
        // `#` and `#top` name the first row of whichever page they are in.
        let is_top = heading.is_none()
            && href.fragment().is_some_and(|it| !before.has_id(it))
            && old.is_some_and(|it| it.place.position.row == 0);
        if is_top && href.path().is_empty() {
            return Mending::Keep;
        }
        let has_left =
            !is_top && old.is_some_and(|old| part.rows.contains(&old.place.position.row));
        let respelled = old.zip(heading).map(|(old, index)| match places[index] {
            Some(place) => respell_fragment(&href, old, place, parting.of_rest),
            None => respell_fragment(&href, old, index - part.headings.start, parting.of_part),
        });
        let destination = match respelled {
            Some(Mending::Write(text)) => text,
            Some(cannot @ Mending::Cannot(_)) => return cannot,
            _ => link.source.to_string(),
        };
        let (target, new) =
            (if has_left { file } else { page }, Href::written(&destination, link.form));
        if after.locate(new_from, &new).path == target {
            return Mending::Write(destination);
        }
        let spelled = match new.path() {
            _ if target == new_from && new.form == link.form => Some(new.with_path("")),
            "" => self.first_path(after, new_from, target, &new),
            _ => after.spell_path(
                new_from,
                target,
                &new,
                Route { is_folder: located.route.is_folder && !has_left, ..located.route },
            ),
        };
        spelled.map_or(Mending::Cannot("the site would have no page for it"), Mending::Write)
    }
}
