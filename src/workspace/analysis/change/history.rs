//! Remembers the anchors that a page had before its headings were edited by hand, and mends the links
//! that still use them.

use std::collections::{BTreeSet, HashSet};
use std::hash::BuildHasher;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::mend::{Mending, respelled};
use super::rename::respell_fragment;
use crate::document::Document;
use crate::feature::heading::identity::{Trace, match_up, traces};
use crate::resolve::AnchorTable;
use crate::text::{Edit, Trail};
use crate::workspace::analysis::{Error, Workspace};
use crate::workspace::files::{FileError, Plan};
use crate::workspace::index::OutgoingLink;

/// The versions before the oldest of this many are forgotten.
const MAX_VERSIONS: usize = 32;

/// The headings of one page, as they were last seen and before.
#[derive(Clone)]
pub struct History {
    traces: Vec<Trace>,
    anchors: Arc<AnchorTable>,
    own_links: Arc<HashSet<u64>>,
    /// The document's `outline_revision` when they were last seen.
    pub revision: u64,
    /// The versions that links may still go by, the oldest first.
    earlier: Vec<Version>,
}

#[derive(Clone)]
struct Version {
    anchors: Arc<AnchorTable>,
    /// The page's own links at that time, each as a hash of its text and its destination.
    own_links: Arc<HashSet<u64>>,
    author: Author,
    /// For each of its headings, the index that it has now.
    places: Vec<Option<usize>>,
    is_told: bool,
    /// The headings to which the page's own links have already been mended.
    mended_here: HashSet<usize>,
}

/// Who has changed the headings since they were last seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Author {
    User,
    /// An action that has mended the links as well.
    Action,
    /// The file was read again. Another program may or may not have mended the links.
    File,
}

/// The links that an edit of headings has left behind.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Stranded {
    /// Their fragments, each once.
    pub fragments: BTreeSet<String>,
    pub mendable: usize,
    /// How many had a heading that is gone.
    pub orphaned: usize,
}

impl History {
    /// Takes note of the page as it is now.
    pub fn advance(&mut self, now: Self, trail: &Trail, author: Author) {
        let places = match_up(&self.traces, &now.traces, trail);
        let mut earlier = std::mem::take(&mut self.earlier);
        for place in earlier.iter_mut().flat_map(|version| &mut version.places) {
            *place = place.and_then(|index| places[index]);
        }
        let is_same = self.anchors.headings.iter().zip(&places).all(|(old, place)| {
            let new = place.map(|index| &now.anchors.headings[index]);
            new.is_some_and(|new| (&new.id, &new.title) == (&old.id, &old.title))
        });
        if !is_same && author != Author::Action {
            let (anchors, own_links) = (self.anchors.clone(), self.own_links.clone());
            earlier.push(Version {
                anchors,
                own_links,
                author,
                places,
                is_told: false,
                mended_here: HashSet::new(),
            });
            earlier.drain(..earlier.len().saturating_sub(MAX_VERSIONS));
        }
        *self = Self { earlier, ..now };
    }

    /// Takes note of a text whose headings are as they were.
    pub fn note_links(&mut self, document: &Document) {
        self.own_links = link_hashes(document);
    }

    /// Whether anchors have changed since the user was last told.
    pub fn has_news(&self) -> bool {
        self.earlier.iter().any(|version| !version.is_told)
    }

    pub fn mark_told(&mut self) {
        self.earlier.iter_mut().for_each(|version| version.is_told = true);
    }

    /// A heading that has no anchor, as while its title is typed anew, could not be followed.
    pub fn mark_own_links_mended(&mut self) {
        let has_anchor = |place: usize| !self.anchors.headings[place].id.is_empty();
        for version in &mut self.earlier {
            let places = version.places.iter().enumerate();
            let followed = places.filter(|(_, place)| place.is_some_and(has_anchor));
            version.mended_here.extend(followed.map(|(index, _)| index));
        }
    }

    pub fn mark_all_mended(&mut self) {
        self.earlier.clear();
    }
}

impl Workspace<'_> {
    /// A history that starts with `document` as the text of `page`.
    pub fn history_from(&self, page: &Path, document: &Document) -> Result<History, FileError> {
        let anchors = self.anchors_in(page, document)?;
        let revision = document.outline_revision();
        let own_links = link_hashes(document);
        Ok(History {
            own_links,
            traces: traces(document),
            anchors: anchors.into(),
            revision,
            earlier: Vec::new(),
        })
    }

    /// Mends all links to the headings of `page`, and updates its ToCs.
    pub fn mend_links_to(&self, page: &Path, history: &History) -> Result<Plan, Error> {
        let respell =
            &|from: &Path, link: &OutgoingLink| Ok(self.catch_up(page, history, from, link, false));
        let plan = self.with_links_to(page, Edit::default(), respell)?;
        Ok(Plan { summary: "followed the headings".into(), ..plan })
    }

    /// Mends the page's own links, outside its ToCs.
    pub fn mend_own_links(&self, page: &Path, history: &History) -> Result<Edit, Error> {
        let (document, _) = self.document(page)?;
        let is_in_toc = self.toc_test(page, &document)?;
        let mended = respelled(page, &document, &|from, link| match is_in_toc(link.at.row) {
            true => Ok(Mending::Keep),
            false => Ok(self.catch_up(page, history, from, link, false)),
        })?;
        Ok(mended.edit)
    }

    /// The links that the changes have left behind of which the user has not been told.
    pub fn stranded_links(&self, page: &Path, history: &History) -> Result<Stranded, Error> {
        let is_in_toc = self.toc_test(page, &self.document(page)?.0)?;
        let mut stranded = Stranded::default();
        for from in self.may_link_to(page) {
            let Ok(source) = self.page(from) else { continue };
            for link in source.links.iter().filter(|link| from != page || !is_in_toc(link.at.row)) {
                match self.catch_up(page, history, from, link, true) {
                    Mending::Keep => continue,
                    Mending::Write(_) => stranded.mendable += 1,
                    Mending::Cannot(_) => stranded.orphaned += 1,
                }
                stranded.fragments.extend(link.href().fragment().map(Into::into));
            }
        }
        Ok(stranded)
    }

    /// What takes a link from the oldest version in which it worked to the present.
    fn catch_up(
        &self,
        page: &Path,
        history: &History,
        from: &Path,
        link: &OutgoingLink,
        only_news: bool,
    ) -> Mending {
        let href = link.href();
        let Some(fragment) = href.fragment() else { return Mending::Keep };
        let found =
            history.earlier.iter().filter(|it| !(only_news && it.is_told)).find_map(|version| {
                let old = version
                    .anchors
                    .find(fragment, href.form)
                    .filter(|it| it.looseness.is_none())?;
                let index = old.place.heading?;
                let is_mended = from == page
                    && version.mended_here.contains(&index)
                    && version.places[index].is_some();
                (!is_mended).then_some((version, old, index))
            });
        let Some((version, old, index)) =
            found.filter(|_| self.resolver().locate(from, &href).path == page)
        else {
            return Mending::Keep;
        };
        // A link that works is believed, if it may have been written for the headings as they now are.
        let is_new = || {
            self.document(page).is_ok_and(|(document, _)| {
                !version.own_links.contains(&link_hash(&document, link.range()))
            })
        };
        let now = history.anchors.find(fragment, href.form);
        let works = now.is_some_and(|it| it.looseness.is_none());
        if works && (version.author == Author::File || from == page && is_new()) {
            return Mending::Keep;
        }
        if let Some(heading) = version.places[index] {
            return respell_fragment(&href, old, heading, &history.anchors);
        }
        // An undo may have brought the heading back. But a twin is not to inherit its links.
        match now {
            Some(now)
                if now.place.heading.is_none() || !version.places.contains(&now.place.heading) =>
            {
                Mending::Keep
            }
            _ => Mending::Cannot("its heading was deleted"),
        }
    }
}

fn link_hashes(document: &Document) -> Arc<HashSet<u64>> {
    let ranges = document.destinations(..).map(|destination| destination.range);
    let with_fragment = ranges.filter(|range| document.slice(range.clone()).contains('#'));
    Arc::new(with_fragment.map(|range| link_hash(document, range)).collect())
}

/// `destination` is the range of that of an inline link or of a definition.
fn link_hash(document: &Document, destination: Range<usize>) -> u64 {
    let link = document.links_at(destination.start).next_back().map(|link| &link.item.text);
    let label =
        || document.definition_at(destination.start).map(|definition| &definition.item.label);
    foldhash::fast::FixedState::default()
        .hash_one((link.or_else(label), document.slice(destination)))
}
