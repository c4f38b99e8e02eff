//! Finds the links of a page that lead nowhere. Where it cannot know, it says nothing.

use std::path::Path;

use super::finding::{Finding, Kind};
use super::page::{Page, Pointer};
use super::walk::is_markdown;
use super::{Workspace, kind};
use crate::text::{distance, percent_decode, percent_encode};

/// The nearest match is looked for among this many anchors, and for this many links of a page.
const MAX_COMPARED: usize = 1000;

impl Workspace<'_> {
    /// In the order of the text.
    pub fn check(&self, path: &Path) -> Result<Vec<Finding>, String> {
        let page = self.page(path)?;
        let mut findings = page.findings.to_vec();
        for pointer in page
            .pointers
            .iter()
            .filter(|it| !page.stale.iter().any(|rows| rows.contains(&it.at.row)))
        {
            findings.extend(self.check_link(
                path,
                &page,
                pointer,
                findings.len() < MAX_COMPARED / 10,
            ));
        }
        findings.sort_by_key(|it| (it.at.row, it.at.column));
        Ok(findings)
    }

    fn check_link(
        &self,
        from: &Path,
        page: &Page,
        pointer: &Pointer,
        suggests: bool,
    ) -> Option<Finding> {
        if is_template(&pointer.spelled) || (pointer.wiki && !self.index.is_wiki) {
            return None;
        }
        let (path, fragment) = pointer.parts();
        let target = self.resolve(from, &path, pointer.wiki);
        let finding = |kind, message, fix| {
            Some(Finding { at: pointer.at, length: pointer.spelled.len(), kind, message, fix })
        };
        // Elsewhere than on Linux, a file exists in any case.
        let may_differ = !pointer.wiki
            && (!target.exists
                || (!cfg!(target_os = "linux") && self.index.get(&target.path).is_none()));
        if let Some(real) = may_differ
            .then(|| self.reader.spellings.as_on_disk(&target.path, &self.scope.folder))
            .flatten()
            .filter(|real| *real != target.path)
        {
            let fix = self
                .respell((from, from), pointer, &real)
                .map(|(length, path)| path + &pointer.spelled[length..]);
            return finding(
                Kind::WrongCase,
                format!("{path} differs in letter case from {}", self.name(&real)),
                fix,
            );
        } else if !target.exists {
            return finding(Kind::MissingFile, format!("no such file: {path}"), None)
                .filter(|_| !self.may_be_served(page, pointer, &target.path));
        }

        // Browsers have `:~:text=`, wikis `^block`, and routers `/` and `!`.
        let fragment =
            fragment.filter(|it| !it.contains(":~:") && !it.starts_with(['^', '/', '!']))?;
        let linked = (path.is_empty() || is_markdown(&target.path))
            .then(|| self.page(&target.path).ok())??;
        if linked.is_open_ended
            || linked.is_partial
            || linked.row_of(&fragment, pointer.wiki).is_some()
        {
            return None;
        }
        let nearest =
            suggests.then(|| nearest(&linked, &percent_decode(&fragment), pointer.wiki)).flatten();
        let fix = nearest.zip(pointer.spelled.split_once('#')).map(|(name, (path, _))| {
            format!(
                "{path}#{}",
                if pointer.wiki { name.into() } else { percent_encode(name, false) }
            )
        });
        let place = if path.is_empty() { String::new() } else { format!(" in {path}") };
        let hint = nearest.map_or(String::new(), |name| format!("; did you mean #{name}?"));
        finding(Kind::MissingAnchor, format!("no anchor #{fragment}{place}{hint}"), fix)
    }

    /// Whether the site may have something at a path where there is no file.
    fn may_be_served(&self, page: &Page, pointer: &Pointer, file: &Path) -> bool {
        // On a forge, `../../issues` is such a page.
        let leaves_project = self.scope.is_deep && !file.starts_with(&self.scope.folder);
        let is_absolute = pointer.spelled.starts_with(['/', '~']);
        let is_built = file.extension().is_some_and(|it| it == "html")
            && [file.with_extension("md"), file.with_file_name("README.md")]
                .iter()
                .any(|it| it.exists());
        let is_in_project =
            || file.parent().is_some_and(|folder| folder != self.scope.folder && folder.is_dir());
        let is_source = is_markdown(file) || kind::is_viewed(file);
        leaves_project
            || is_built
            || (is_absolute && !(self.scope.is_deep && (is_markdown(file) || is_in_project())))
            || (page.site.generator.is_some() && (is_absolute || pointer.html || !is_source))
    }
}

/// Whether something else is to fill it in.
pub(super) fn is_template(spelled: &str) -> bool {
    spelled.contains(['{', '}']) || spelled.contains("<%") || spelled.starts_with(['$', '@'])
}

fn nearest<'a>(page: &'a Page, wanted: &str, wiki: bool) -> Option<&'a str> {
    let wanted = wanted.to_lowercase();
    let names = page
        .sections
        .iter()
        .map(|it| if wiki { &*it.title } else { &*it.id })
        .chain(page.marks.iter().map(|it| &*it.0));
    let comparable = names
        .filter(|name| wanted.len() < 200 && (1..200).contains(&name.len()))
        .take(MAX_COMPARED);
    let ranked = comparable.map(|name| (distance(&wanted, &name.to_lowercase()), name));
    let is_near = |(distance, name): &(usize, &str)| {
        *distance * 2 <= name.len().max(wanted.len()) || name.starts_with(&wanted)
    };
    ranked.filter(is_near).min_by_key(|(distance, _)| *distance).map(|(_, name)| name)
}
