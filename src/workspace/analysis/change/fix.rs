//! Mends the findings that have one sure answer. A guess may suggest, but never write.

use std::path::Path;

use crate::feature::toc::Occasion;
use crate::resolve::Files;
use crate::text::{Change, Edit};
use crate::workspace::analysis::Workspace;
use crate::workspace::files::{FileEdit, FileError, FindingKind, is_for_the_forge, signs};
use crate::workspace::index::Certainty;

impl Workspace<'_> {
    /// The sure fixes of a page's links, and then the update of its stale ToCs, as one edit.
    pub fn fix(&self, path: &Path) -> Result<FileEdit, FileError> {
        let (document, source) = self.document(path)?;
        let mut findings = self.check(path)?.findings;
        // The findings are those of the index, and the file may have been saved since.
        let (text, page) = (document.text().into_owned(), self.page(path)?);
        let is_as_indexed =
            page.links.iter().all(|link| text.get(link.range()) == Some(&*link.source));
        if !is_as_indexed {
            return Err(FileError::Changed);
        } else if document.first_conflict().is_some() {
            findings.clear();
        }
        let sure =
            findings.iter().filter(|it| it.fix.is_some() && self.may_write_fix(path, it.certainty));
        let changes = sure.filter_map(|finding| {
            let start = document.offset(finding.at);
            Some(Change { range: start..start + finding.length, text: finding.fix.clone()? })
        });
        let mut edit: Edit = changes.collect();
        if findings.iter().any(|finding| finding.kind == FindingKind::StaleToc) {
            edit = self.with_updated_tocs(path, &document, &edit, Occasion::Save)?;
        }
        Ok(FileEdit { path: path.into(), document, source, edit })
    }

    fn may_write_fix(&self, page: &Path, certainty: Certainty) -> bool {
        let project = self.project_of(page);
        match certainty {
            Certainty::Guess => false,
            Certainty::Respelling => {
                project.is_understood() && self.unknown_generator(page).is_none()
            }
            // A generator may copy, mount or make the file that is missing.
            Certainty::Namesake => {
                let generators = self.reader.generators_in(self.scope);
                !(project.site.has_urls() || generators.has_known || generators.unknown.is_some())
                    && self.unknown_generator(page).is_none()
            }
        }
    }

    /// The generator without known rules that may build a page: one whose sign is above it, or, if
    /// no known site has the page, one anywhere in the project.
    pub(in crate::workspace::analysis) fn unknown_generator(
        &self,
        page: &Path,
    ) -> Option<&'static str> {
        let project = self.project_of(page);
        let is_front_page = is_for_the_forge(page) && page.parent() == Some(&self.scope.folder);
        if is_front_page || self.reader.folder_of(page).is_ok_and(|it| it.settings.site.0.is_some())
        {
            return None;
        }
        let top = if project.site.has_urls() { &project.home } else { &self.scope.folder };
        let mut folders = page.ancestors().skip(1).take_while(|folder| folder.starts_with(top));
        let above = folders.find_map(|folder| signs::unknown_in(folder, &self.reader.survey));
        match project.site.has_urls() {
            true => above,
            false => above.or_else(|| self.reader.generators_in(self.scope).unknown),
        }
    }
}
