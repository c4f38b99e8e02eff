//! Sorts links into the classes of the census, and asks how a link's classes stand.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

use super::Workspace;
use crate::document::LinkForm;
use crate::resolve::project::{Ownership, Project, Url};
use crate::resolve::{Base, Files, Href, Looseness, Missing, Resolution, Uncertainty, Verdict};
use crate::site::is_markdown;
use crate::workspace::files::{FileError, parallel};
use crate::workspace::index::{Census, LinkClass, Outcome, Standing, Tally};

/// A directive brings no anchors if this many links work without it for each that does not.
const MIN_SEEN_PER_UNSEEN: usize = 8;
const MIN_LINKS_TO_OTHER_SITE: usize = 3;
/// A class of URLs has at most this many folders.
const MAX_PREFIX_DEPTH: usize = 3;

impl Workspace<'_> {
    /// It is of the files on disk, so that no typing changes it.
    pub(super) fn census(&self) -> &Census {
        let Self { scope, index, reader, notebook, .. } = *self;
        index.census.get_or_init(|| {
            let pages: Vec<_> = index.entries().map(|entry| entry.path.clone()).collect();
            let votes = parallel::map(&pages, drop, |page| {
                Workspace::on_disk(scope, index, reader, notebook).votes_of(page)
            });
            let mut census = Census::default();
            for (class, outcome, target) in votes.into_iter().flatten().flatten() {
                census.count(class, outcome, target);
            }
            census
        })
    }

    /// What to say in place of a link's own finding, if most links of its class fail.
    pub(super) fn doubt_of_class(
        &self,
        from: &Path,
        href: &Href,
        resolution: &Resolution,
    ) -> Option<String> {
        let classes = match resolution.verdict {
            Verdict::Loose(Looseness::OtherSite | Looseness::AnchorCase) => {
                return self.doubt_of_anchors(&self.project_of(&resolution.file.path));
            }
            Verdict::Missing(Missing::File) | Verdict::Loose(Looseness::Unpublished) => {
                self.path_classes(&self.project_of(from), from, href)
            }
            _ => return None,
        };
        let tallies: Vec<_> =
            classes.iter().map(|class| (class, self.census().tally(class))).collect();
        let mut contradicted =
            tallies.iter().filter(|(_, it)| it.standing() == Standing::Contradicted);
        // Of the classes that have all the failures of the widest, the narrowest says most.
        let widest = contradicted.next()?;
        let (class, tally) =
            contradicted.rfind(|(_, it)| it.failing == widest.1.failing).unwrap_or(widest);
        let which = match class {
            LinkClass::Under { prefix, .. } => format!("under /{prefix}"),
            LinkClass::From { folder, .. } => {
                format!("from the pages in {}/", self.scope.name(folder))
            }
            _ => "to pages at the top".into(),
        };
        Some(format!(
            "{} {which} lead nowhere: either the folder has moved, or this site is misread",
            share(tally)
        ))
    }

    /// What to say if most links spell a project's anchors in another way than mtoc does.
    pub fn doubt_of_anchors(&self, project: &Project) -> Option<String> {
        if !project.site.has_urls() {
            return None;
        }
        let tally = self.census().tally(&LinkClass::Anchors { home: project.home.clone() });
        (tally.standing() == Standing::Contradicted).then(|| {
            format!(
                "{} spell their anchor in another way than {}: either they were written for another site, or this one is misread",
                share(&tally),
                project.site.name
            )
        })
    }

    /// The verdict on a link once the others have had their say. A doubt that they never need is none.
    pub(super) fn verdict_by_census(
        &self,
        from: &Path,
        href: &Href,
        resolution: &Resolution,
    ) -> Verdict {
        match resolution.verdict {
            Verdict::Unknown(Uncertainty::Elsewhere) if self.is_in_confirmed_part(from, href) => {
                Verdict::Missing(Missing::File)
            }
            Verdict::Unknown(Uncertainty::Includes)
                if self.takes_in_no_anchors(&resolution.file.path) =>
            {
                Verdict::Missing(Missing::Anchor)
            }
            Verdict::Missing(Missing::File) if self.is_top_of_other_site(from, href) => {
                Verdict::Unknown(Uncertainty::Elsewhere)
            }
            verdict => verdict,
        }
    }

    /// Whether a link is to `/api/`, say, while several go below that and none of them to a file.
    fn is_top_of_other_site(&self, from: &Path, href: &Href) -> bool {
        let project = self.project_of(from);
        let classes = self.path_classes(&project, from, href);
        let Some(LinkClass::TopLevel { home }) = classes.last().cloned() else { return false };
        let prefix = Url::new(href.path()).last_name().to_owned();
        let below = self.census().tally(&LinkClass::Under { home, prefix });
        project.rules.owns == Ownership::TopLevel
            && below.working == 0
            && below.failing >= MIN_LINKS_TO_OTHER_SITE
    }

    fn takes_in_no_anchors(&self, page: &Path) -> bool {
        self.unseen_classes(page).iter().map(|class| self.census().tally(class)).all(|tally| {
            tally.standing() == Standing::Confirmed
                && tally.working >= MIN_SEEN_PER_UNSEEN * tally.failing
        })
    }

    fn unseen_classes(&self, page: &Path) -> Vec<LinkClass> {
        let (home, unseen) =
            (&self.project_of(page).home, self.resolver().partials_of(page).unseen);
        unseen
            .into_iter()
            .map(|directive| LinkClass::Beside { home: home.clone(), directive })
            .collect()
    }

    /// Whether the links beside one that seems to leave the project show that it does not.
    fn is_in_confirmed_part(&self, from: &Path, href: &Href) -> bool {
        let classes = self.path_classes(&self.project_of(from), from, href);
        let part = classes.get(1).filter(|class| !matches!(class, LinkClass::From { .. }));
        part.is_some_and(|class| self.census().tally(class).standing() == Standing::Confirmed)
    }

    fn votes_of(&self, from: &Path) -> Result<Vec<(LinkClass, Outcome, u64)>, FileError> {
        let (project, mut votes) = (self.project_of(from), Vec::new());
        if !project.site.has_urls() {
            return Ok(votes);
        }
        for link in &self.page(from)?.links {
            let href = link.href();
            let Some(resolution) = self.resolver().resolve(from, &href) else { continue };
            let hash = |text: &str| foldhash::fast::FixedState::default().hash_one(text);
            let outcome = match resolution.verdict {
                Verdict::Missing(Missing::File) | Verdict::Loose(Looseness::Unpublished) => {
                    Some(Outcome::Fails)
                }
                Verdict::Unknown(Uncertainty::Elsewhere) => Some(Outcome::Fails),
                _ => resolution.file.exists.then_some(Outcome::Works),
            };
            let mut classes = self.path_classes(&project, from, &href);
            if resolution.verdict == Verdict::Unknown(Uncertainty::Elsewhere) {
                // It says only whether its own part of the host is the project's.
                classes = classes.into_iter().skip(1).take(1).collect();
            } else if resolution.file.exists && resolution.file.route.base == Base::Url {
                let route = project.route_of(&resolution.file.path);
                classes.extend(route.map(|route| LinkClass::Onto { folder: route.folder.clone() }));
            }
            if let Some(outcome) = outcome {
                votes.extend(classes.into_iter().map(|class| (class, outcome, hash(href.path()))));
            }
            if let Some(fragment) = href
                .fragment()
                .filter(|_| resolution.file.exists && is_markdown(&resolution.file.path))
            {
                let is_unseen = resolution.verdict == Verdict::Unknown(Uncertainty::Includes);
                let outcome = if is_unseen { Outcome::Fails } else { Outcome::Works };
                votes.extend(
                    self.unseen_classes(&resolution.file.path)
                        .into_iter()
                        .map(|class| (class, outcome, hash(fragment))),
                );
            }
            if let Some(outcome) = self.vote_on_anchors(&resolution) {
                let class = LinkClass::Anchors { home: project.home.clone() };
                votes.push((class, outcome, hash(href.fragment().unwrap_or_default())));
            }
        }
        Ok(votes)
    }

    /// A link to `## Two words` works in nearly every style, and so speaks for none.
    fn vote_on_anchors(&self, resolution: &Resolution) -> Option<Outcome> {
        match resolution.verdict {
            Verdict::Loose(Looseness::OtherSite | Looseness::AnchorCase) => Some(Outcome::Fails),
            Verdict::Found => {
                let anchors = self.anchors(&resolution.file.path)?;
                let title = &anchors.headings.get(resolution.place?.heading?)?.title;
                title
                    .contains(|c: char| !c.is_ascii_alphanumeric() && c != ' ')
                    .then_some(Outcome::Works)
            }
            _ => None,
        }
    }

    /// The classes that a link is in by its path, the widest first. One on a forge is in none.
    fn path_classes(&self, project: &Project, from: &Path, href: &Href) -> Vec<LinkClass> {
        let (path, home) = (href.path(), || project.home.clone());
        if !project.site.has_urls()
            || path.is_empty()
            || href.is_wiki()
            || !project.rules.reads(href.form)
        {
            return Vec::new();
        }
        if path.starts_with('/') || href.form == LinkForm::Url {
            let whole = Url::new(path);
            let url = whole.without_prefix(&project.base).unwrap_or(whole);
            let ends = url.path.match_indices('/').map(|(at, _)| at).take(MAX_PREFIX_DEPTH);
            let prefixes = [0].into_iter().chain(ends).map(|end| url.path[..end].to_owned());
            let mut classes: Vec<_> =
                prefixes.map(|prefix| LinkClass::Under { home: home(), prefix }).collect();
            classes.extend((classes.len() == 1).then(|| LinkClass::TopLevel { home: home() }));
            return classes;
        }
        let root = project.route_of(from).map_or(&project.home, |route| &route.folder);
        let mut folders: Vec<PathBuf> = from
            .ancestors()
            .skip(1)
            .take_while(|it| it.starts_with(root))
            .map(Into::into)
            .collect();
        folders.reverse();
        let to_sources = is_markdown(path.as_ref());
        folders
            .into_iter()
            .take(MAX_PREFIX_DEPTH)
            .map(|folder| LinkClass::From { folder, to_sources })
            .collect()
    }
}

fn share(tally: &Tally) -> String {
    format!("{} of {} links", tally.failing, tally.failing + tally.working)
}
