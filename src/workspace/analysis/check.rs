//! Reports the links of a page that do not work on its site.

use std::path::Path;

use super::Workspace;
use crate::document::LinkForm;
use crate::resolve::{AnchorTable, Href, Looseness, Missing, Naming, Resolution, Verdict};
use crate::text::{distance, percent_decode, percent_encode};
use crate::workspace::files::FileError;
use crate::workspace::index::{Finding, FindingKind, OutgoingLink};

/// The nearest anchor is looked for among this many, and for this many findings of a page.
const MAX_COMPARED: usize = 1000;
const MAX_SUGGESTIONS: usize = 100;
/// Longer names are not compared, since that takes the product of their lengths.
const MAX_NAME: usize = 200;

impl Workspace<'_> {
    /// The findings of a page, in the order of its text.
    pub fn check(&self, path: &Path) -> Result<Vec<Finding>, FileError> {
        let page = self.page(path)?;
        let mut findings = page.faults.findings.clone();
        let is_in_stale_toc = |link: &OutgoingLink| {
            page.faults.stale_rows.iter().any(|rows| rows.contains(&link.at.row))
        };
        for link in page.links.iter().filter(|link| !is_in_stale_toc(link)) {
            findings.extend(self.check_link(path, link, findings.len() < MAX_SUGGESTIONS));
        }
        findings.sort_by_key(|finding| (finding.at.row, finding.at.column));
        Ok(findings)
    }

    fn check_link(&self, from: &Path, link: &OutgoingLink, suggests: bool) -> Option<Finding> {
        let (resolver, href) = (self.resolver(), link.href());
        let resolution = resolver.resolve(from, &href)?;
        let file = &resolution.file;
        let (kind, message, fix) = match resolution.verdict {
            Verdict::Found | Verdict::Unknown(_) => return None,
            Verdict::Missing(Missing::File) => {
                (FindingKind::MissingFile, format!("no such file: {}", href.path()), None)
            }
            Verdict::Loose(Looseness::PathCase) => (
                FindingKind::WrongCase,
                format!(
                    "{} differs in letter case from {}",
                    href.path(),
                    self.scope.name(&file.path)
                ),
                resolver.spell_path(from, &file.path, &href, file.route),
            ),
            Verdict::Missing(Missing::Anchor) | Verdict::Loose(_) => {
                let meant = suggests.then(|| self.fragment_meant(&href, &resolution)).flatten();
                let message = dead_anchor(&href, resolution.verdict, meant.as_deref());
                (FindingKind::MissingAnchor, message, meant.map(|it| href.with_fragment(&it)))
            }
        };
        Some(Finding { at: link.at, length: link.source.len(), kind, message, fix })
    }

    /// The fragment of the heading that a link names loosely, or else the nearest to its own.
    fn fragment_meant(&self, href: &Href, resolution: &Resolution) -> Option<String> {
        let anchors = self.anchors_of(&resolution.file.path).ok()?;
        match resolution.place.and_then(|place| place.heading) {
            Some(heading) => anchors.spell(heading, Naming::Title, href.form, false),
            None => nearest(&anchors, &percent_decode(href.fragment()?), href.form),
        }
    }
}

fn dead_anchor(href: &Href, verdict: Verdict, meant: Option<&str>) -> String {
    let mut message = format!("no anchor #{}", href.fragment().unwrap_or_default());
    if !href.path().is_empty() {
        message += &format!(" in {}", href.path());
    }
    if let Verdict::Loose(why) = verdict {
        message += &format!(": {why}");
    }
    message + &meant.map_or(String::new(), |fragment| format!("; did you mean #{fragment}?"))
}

fn nearest(anchors: &AnchorTable, wanted: &str, form: LinkForm) -> Option<String> {
    let wanted = Some(wanted.to_lowercase()).filter(|wanted| wanted.len() < MAX_NAME)?;
    let headings = anchors.headings.iter().enumerate().map(|(index, heading)| {
        (if form == LinkForm::Wiki { &*heading.title } else { &*heading.id }, Some(index))
    });
    let names = headings.chain(anchors.marks.iter().map(|(id, _)| (&**id, None)));
    let comparable =
        names.filter(|(name, _)| (1..MAX_NAME).contains(&name.len())).take(MAX_COMPARED);
    let near = comparable.filter_map(|(name, heading)| {
        let distance = distance(&wanted, &name.to_lowercase());
        let is_near = distance * 2 <= name.len().max(wanted.len()) || name.starts_with(&wanted);
        is_near.then_some((distance, name, heading))
    });
    match near.min_by_key(|(distance, ..)| *distance)? {
        (_, _, Some(heading)) => anchors.spell(heading, Naming::Title, form, false),
        (_, id, None) => Some(percent_encode(id, false).into()),
    }
}
