//! Reports the links of a page that do not work on its site.

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::Workspace;
use crate::document::LinkForm;
use crate::resolve::{
    AnchorTable, Base, Files, Href, Located, Looseness, Missing, Naming, Resolution, Route,
    Uncertainty, Verdict,
};
use crate::text::{distance, percent_decode, percent_encode};
use crate::workspace::files::listing::tracked;
use crate::workspace::files::{FileError, FindingKind, check};
use crate::workspace::index::{Certainty, Faults, Finding, NameKey, OutgoingLink};

/// The nearest anchor is looked for among this many, and for this many findings of a page.
const MAX_COMPARED: usize = 1000;
const MAX_SUGGESTIONS: usize = 100;
/// Longer names are not compared, since that takes the product of their lengths.
const MAX_NAME: usize = 200;

#[derive(Default)]
pub struct Report {
    /// In the order of the text.
    pub findings: Vec<Finding>,
    /// For each link that may or may not work, why that cannot be known.
    pub unchecked: Vec<Uncertainty>,
}

impl Report {
    /// Drops the findings for a class of links that `told` has, and adds the others to that.
    pub fn tell_each_class_once(&mut self, told: &mut HashSet<String>) {
        self.findings
            .retain(|finding| !finding.is_for_class || told.insert(finding.message.clone()));
    }
}

impl Workspace<'_> {
    pub fn check(&self, path: &Path) -> Result<Report, FileError> {
        let options = self.with_options(path, |options| options.check.clone())?;
        if options.exclude.matches(self.scope.name(path)) {
            return Ok(Report::default());
        }
        let page = self.page(path)?;
        let Faults { findings, stale_rows, unstyled_rows, silenced_rows, .. } = &page.faults;
        let is_in = |ranges: &[Range<usize>], row| ranges.iter().any(|rows| rows.contains(&row));
        let mut report = Report {
            findings: findings.clone(),
            unchecked: vec![Uncertainty::Label; page.faults.autorefs.len()],
        };
        if !findings.is_empty() && !self.hosts_of(path).is_empty() {
            // A partial shares its labels with the pages that take it in.
            report
                .findings
                .retain(|it| !matches!(it.kind, FindingKind::Undefined | FindingKind::Unused));
        }
        for link in page.links.iter().filter(|link| !is_in(stale_rows, link.at.row)) {
            let href = link.href();
            let Some(mut resolution) = self.resolver().resolve(path, &href) else { continue };
            resolution.verdict = self.verdict_by_census(path, &href, &resolution);
            match resolution.verdict {
                Verdict::Found | Verdict::Unknown(Uncertainty::NoWiki) => {}
                _ if is_in(silenced_rows, link.at.row)
                    || self.is_ignored(&options, link, &resolution) => {}
                Verdict::Unknown(why) => report.unchecked.push(why),
                _ if is_in(unstyled_rows, link.at.row) => {
                    let message = format!(
                        "the site has no anchor {}; add anchors=auto to the ToC's fence",
                        link.source
                    );
                    report.findings.push(link.finding(FindingKind::MissingAnchor, message));
                }
                _ => match self.doubt_of_class(path, &href, &resolution) {
                    Some(message) if report.findings.iter().any(|it| it.message == message) => {}
                    Some(message) => {
                        let kind = if resolution.place.is_some()
                            && resolution.verdict != Verdict::Loose(Looseness::Unpublished)
                        {
                            FindingKind::MissingAnchor
                        } else {
                            FindingKind::MissingFile
                        };
                        report
                            .findings
                            .push(Finding { is_for_class: true, ..link.finding(kind, message) });
                    }
                    None => {
                        let suggests = report.findings.len() < MAX_SUGGESTIONS;
                        report.findings.push(self.finding(path, link, &resolution, suggests));
                    }
                },
            }
        }
        report
            .findings
            .retain(|it| !options.disable.0.contains(&it.kind) && !is_in(silenced_rows, it.at.row));
        report.findings.sort_by_key(|finding| (finding.at.row, finding.at.column));
        Ok(report)
    }

    /// A glob may match the link as it is written, or the file from the root.
    fn is_ignored(
        &self,
        options: &check::Options,
        link: &OutgoingLink,
        resolution: &Resolution,
    ) -> bool {
        let href = link.href();
        let names = [
            &link.source,
            href.path().trim_start_matches("./"),
            &self.scope.name(&resolution.file.path),
        ];
        names
            .iter()
            .take(if href.path().is_empty() { 1 } else { 3 })
            .any(|name| options.ignore.matches(name))
    }

    fn finding(
        &self,
        from: &Path,
        link: &OutgoingLink,
        resolution: &Resolution,
        suggests: bool,
    ) -> Finding {
        let (href, file) = (link.href(), &resolution.file);
        match resolution.verdict {
            Verdict::Missing(Missing::File) => {
                let namesake = self.namesake(from, &href);
                let fix = namesake.as_ref().and_then(|only| {
                    self.completed(
                        from,
                        self.path_to_namesake(from, &href, file.route, only)?,
                        link.form,
                    )
                });
                let has_moved =
                    namesake.is_some_and(|only| self.has_moved(from, &href, file, &only));
                let certainty = if has_moved { Certainty::Namesake } else { Certainty::Guess };
                let hint = fix.as_ref().map_or(String::new(), |it| format!("; did you mean {it}?"));
                let message = format!("no such file: {}{hint}", href.path());
                Finding { certainty, fix, ..link.finding(FindingKind::MissingFile, message) }
            }
            Verdict::Loose(Looseness::Path(how)) => {
                let message = format!(
                    "{} differs in {how} from {}",
                    href.path(),
                    self.scope.name(&file.path)
                );
                let fix = self.resolver().spell_path(from, &file.path, &href, file.route);
                let fix = fix.and_then(|it| self.completed(from, it, link.form));
                Finding {
                    certainty: Certainty::Respelling,
                    fix,
                    ..link.finding(FindingKind::WrongCase, message)
                }
            }
            Verdict::Loose(why @ Looseness::Unpublished) => {
                let project = self.project_of(from);
                let has_url = project.is_misnamed(&file.path, from)
                    || self.resolver().needs_url(&project, from, &href);
                let by_url = Route { base: Base::Url, ..file.route };
                let fix =
                    has_url.then(|| self.resolver().spell_path(from, &file.path, &href, by_url));
                let finding =
                    link.finding(FindingKind::MissingFile, format!("{why}: {}", href.path()));
                Finding { certainty: Certainty::Respelling, fix: fix.flatten(), ..finding }
            }
            verdict => {
                let is_sure = matches!(verdict, Verdict::Loose(_));
                let meant =
                    (suggests || is_sure).then(|| self.fragment_meant(&href, resolution)).flatten();
                let message = dead_anchor(&href, verdict, meant.as_deref());
                let fix = meant.map(|it| href.with_fragment(&it));
                let certainty = if is_sure { Certainty::Respelling } else { Certainty::Guess };
                Finding { certainty, fix, ..link.finding(FindingKind::MissingAnchor, message) }
            }
        }
    }

    /// A destination with a new path, and with its anchor mended too if that is sure. `None` if the
    /// site has nothing at that path.
    fn completed(&self, from: &Path, destination: String, form: LinkForm) -> Option<String> {
        let href = Href::written(&destination, form);
        let resolution = self.resolver().resolve(from, &href)?;
        match resolution.verdict {
            Verdict::Loose(Looseness::Unpublished) => None,
            Verdict::Loose(_) => {
                Some(href.with_fragment(&self.fragment_meant(&href, &resolution)?))
            }
            _ => Some(destination),
        }
    }

    /// The only file with the name of one that is missing.
    fn namesake(&self, from: &Path, href: &Href) -> Option<PathBuf> {
        let path = percent_decode(href.path());
        // Such a name says nothing of which page is meant.
        if ["readme", "index"].map(NameKey::of_name).contains(&NameKey::of_name(&path)) {
            return None;
        }
        let namesakes = self.resolver().files_named(Path::new(&path).file_name()?.to_str()?, from);
        <[_; 1]>::try_from(namesakes).ok().map(|[only]| only)
    }

    /// Whether a link is such that its `namesake` can only be the `missing` file in a new place.
    fn has_moved(&self, from: &Path, href: &Href, missing: &Located, namesake: &Path) -> bool {
        let is_plain_path = matches!(href.form, LinkForm::Markdown | LinkForm::Html)
            && !href.path().contains(':')
            && href.as_web_address().is_none()
            && missing.route.base == Base::OwnFolder
            && namesake.extension().is_some()
            && namesake.file_name() == missing.path.file_name();
        let repository_of = |file| tracked::repository_of(file);
        is_plain_path
        && namesake != from
        && missing.path.starts_with(&self.scope.folder)
        && repository_of(namesake) == repository_of(from)
        // A partial's links start from the pages that include it.
        && self.hosts_of(from).is_empty()
    }

    fn path_to_namesake(
        &self,
        from: &Path,
        href: &Href,
        route: Route,
        only: &Path,
    ) -> Option<String> {
        let (resolver, path) = (self.resolver(), percent_decode(href.path()));
        let is_bare = only.file_name() != Path::new(&path).file_name();
        let is_url = self.project_of(from).site.has_urls() && (is_bare || path.starts_with('/'));
        let base = match href.form {
            LinkForm::Source | LinkForm::Ref => Base::Pages,
            _ if is_url => Base::Url,
            _ => route.base,
        };
        resolver.spell_path(from, only, href, Route { is_bare, ..base.into() })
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
    let mut best = usize::MAX;
    let nearer = comparable.filter_map(|(name, heading)| {
        let most =
            if name.starts_with(&wanted) { name.len() } else { name.len().max(wanted.len()) / 2 };
        best = distance(&wanted, &name.to_lowercase(), most.min(best.checked_sub(1)?))?;
        Some((name, heading))
    });
    match nearer.last()? {
        (_, Some(heading)) => anchors.spell(heading, Naming::Title, form, false),
        (id, None) => Some(percent_encode(id, false).into()),
    }
}
