//! The places of a page that a `#fragment` can name, and the fragments that name them.

use std::sync::OnceLock;

use foldhash::HashMap;
use unicase::UniCase;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::anchor::{self, Scheme};
use super::paths::words_of;
use super::project::Names;
use super::{Looseness, Place};
use crate::document::{ComputedHeading, Document, Include, LinkForm};
use crate::options::{Host, Line};
use crate::site::{AnchorStyle, AttributeSyntax};
use crate::text::{Position, percent_decode, percent_encode};

/// What GitHub puts before each id. A link works with it and without.
const GITHUB_PREFIX: &str = "user-content-";
/// With more places than this, ids are looked up in a map.
const MAX_SEARCHED: usize = 64;
/// How many rows above a heading an HTML anchor may stand for it.
const ANCHOR_REACH: usize = 2;

/// All that can be linked to in a page. It is small enough to keep for thousands of them.
pub struct AnchorTable {
    pub headings: Box<[HeadingAnchor]>,
    /// The ids of tags, spans and whatever else is no heading.
    pub marks: Box<[(Box<str>, Place)]>,
    pub includes: Box<[Include]>,
    /// The ids that are handed to templates, which may put a word before them.
    template_ids: Box<[String]>,
    computed: Box<[ComputedHeading]>,
    pub names: Names,
    /// Whether the page is in a vault, where any link may name a heading by its text.
    is_note: bool,
    /// Whether the page is generated, and a heading has only the id that the generator gives it.
    is_generated: bool,
    ignores_case: bool,
    link_prefix: Line,
    row_count: usize,
    by_id: OnceLock<HashMap<Box<str>, (Place, Naming)>>,
    by_other_name: OnceLock<HashMap<(Naming, UniCase<String>), usize>>,
    by_letters: OnceLock<HashMap<String, Option<usize>>>,
}

pub struct HeadingAnchor {
    pub position: Position,
    pub title: Box<str>,
    /// The id is empty if the heading cannot be linked to.
    pub id: Box<str>,
    /// Its id in the style that no option has chosen against, where that is another.
    site_id: Option<Box<str>>,
    /// An id that it states in braces, which the site does not read.
    ignored_id: Option<Box<str>>,
}

/// What a fragment has been found to name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnchorMatch<'a> {
    pub place: Place,
    pub naming: Naming,
    pub looseness: Option<Looseness>,
    /// What the fragment has before the name, such as `user-content-` or a wiki link's `Parent#`.
    pub prefix: &'a str,
}

/// By which of its names a fragment names a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Naming {
    Id,
    SiteId,
    Title,
    /// The words of the title without their punctuation, as Obsidian compares them.
    Words,
    IgnoredId,
}

impl AnchorTable {
    pub fn of(
        document: &Document,
        scheme: &Scheme,
        host: &dyn Host,
    ) -> Result<Self, anchor::Error> {
        let headings = heading_anchors(document, scheme, host)?;
        let tags =
            document.marks(..).map(|mark| (&*mark.item.id, document.position(mark.range.start)));
        let attributes =
            document.stated_ids().into_iter().map(|(row, id)| (id, Position { row, column: 0 }));
        let others = anchor::of_others(document, scheme);
        let others = others.iter().map(|(position, id)| (&**id, *position));
        let marks = tags.chain(attributes).chain(others).map(|(id, position)| {
            (id.into(), Place { position, heading: heading_marked(&headings, id, position.row) })
        });
        Ok(Self {
            marks: marks.collect(),
            headings,
            includes: document.includes().collect(),
            template_ids: document.template_ids().into(),
            computed: document.computed_headings().collect(),
            names: Names::of(document),
            is_note: document.syntax().is_for_notes,
            is_generated: scheme.site_style == Some(AnchorStyle::Github),
            ignores_case: scheme.style == AnchorStyle::Github,
            link_prefix: scheme.link_prefix.clone(),
            row_count: document.row_count(),
            by_id: OnceLock::new(),
            by_other_name: OnceLock::new(),
            by_letters: OnceLock::new(),
        })
    }

    /// What works on the site wins. Then come the looser spellings that editors and wikis accept.
    pub fn find<'a>(&self, fragment: &'a str, form: LinkForm) -> Option<AnchorMatch<'a>> {
        let whole = self.find_after("", fragment, form);
        // In `[[page#parent#heading]]`, the last name counts.
        let nested = || {
            let (parents, name) = fragment.split_at(fragment.rfind('#')? + 1);
            let found = self.find_after(parents, name, form)?;
            let looseness =
                (form != LinkForm::Wiki && !self.is_note).then_some(Looseness::HeadingText);
            let prefix = &fragment[..parents.len() + found.prefix.len()];
            Some(AnchorMatch { prefix, looseness: found.looseness.or(looseness), ..found })
        };
        whole.or_else(nested)
    }

    /// The fragment by which a link of this form names a heading, with `naming` if that will do.
    /// With `encodes_all`, what is not ASCII is percent-encoded. `None` if no fragment leads there.
    pub fn spell(
        &self,
        heading: usize,
        naming: Naming,
        form: LinkForm,
        encodes_all: bool,
    ) -> Option<String> {
        let HeadingAnchor { title, id, site_id, .. } = self.headings.get(heading)?;
        let preferred = match naming {
            Naming::Title | Naming::Words if form == LinkForm::Wiki || self.is_note => {
                let words = || without_punctuation(title);
                let name = if fits_wiki_link(title) && naming == Naming::Title {
                    title.to_string()
                } else {
                    words()
                };
                let name = Some(name).filter(|_| self.is_note || fits_wiki_link(title));
                name.map(|name| {
                    if form == LinkForm::Wiki { name } else { percent_encode(&name, false).into() }
                })
            }
            Naming::SiteId => site_id.as_deref().map(|id| percent_encode(id, encodes_all).into()),
            _ => None,
        };
        let leads_there = |fragment: &String| {
            let found = self.find(fragment, form).filter(|found| found.looseness.is_none());
            found.is_some_and(|found| found.place.heading == Some(heading))
        };
        preferred.into_iter().chain([percent_encode(id, encodes_all).into()]).find(leads_there)
    }

    /// The index of the last heading that starts on `row`.
    pub fn heading_on(&self, row: usize) -> Option<usize> {
        let after = self.headings.partition_point(|heading| heading.position.row <= row);
        after.checked_sub(1).filter(|&index| self.headings[index].position.row == row)
    }

    /// Whether a fragment that names no anchor may still mean something: browsers have `:~:text=`,
    /// routers `/` and `!`, wikis `^block`, and generators the ids of footnotes and tabs.
    pub fn is_for_others(&self, fragment: &str) -> bool {
        let generated = ["fn:", "fnref:", "__"];
        fragment.contains(":~:")
            || fragment.starts_with(['/', '!'])
            || fragment.starts_with('^') && !self.is_note
            || generated.iter().any(|prefix| fragment.starts_with(prefix))
    }

    /// Whether a template or a plugin may give something in the page this id.
    pub fn may_compute(&self, id: &str) -> bool {
        let letters = words_of(&percent_decode(id), "");
        let from_heading = self.computed.iter().any(|heading| match heading {
            ComputedHeading::Between(before, after) => {
                letters.starts_with(&words_of(before, "")) && letters.contains(&words_of(after, ""))
            }
            ComputedHeading::From(comment) => words_of(comment, "").contains(&letters),
        });
        let mut templates = self.marks.iter().filter_map(|(mark, _)| mark.split_once('{'));
        let is_handed = |own: &String| {
            id.strip_suffix(own).is_some_and(|lead| lead.is_empty() || lead.ends_with(['-', '_']))
        };
        from_heading
            || self.template_ids.iter().any(is_handed)
            || templates.any(|(start, _)| id.starts_with(start))
    }

    pub fn has_id(&self, id: &str) -> bool {
        self.with_id(id).is_some()
    }

    fn find_after<'a>(
        &self,
        parents: &str,
        fragment: &'a str,
        form: LinkForm,
    ) -> Option<AnchorMatch<'a>> {
        let is_wiki = form == LinkForm::Wiki;
        let name = if is_wiki { fragment.trim_start() } else { fragment };
        let name = name.trim_start_matches(GITHUB_PREFIX);
        let name = name.strip_prefix(&*self.link_prefix).unwrap_or(name);
        let prefix = &fragment[..fragment.len() - name.len()];
        let found = |prefix, looseness| {
            move |(place, naming)| AnchorMatch { place, naming, looseness, prefix }
        };
        let as_it_is = self.with_id(fragment).or_else(|| self.with_id(&percent_decode(fragment)));
        if as_it_is.is_some() || (name.is_empty() && !parents.is_empty()) {
            return as_it_is.map(found("", None));
        }
        let name = percent_decode(name);
        let name = if is_wiki { name.trim() } else { &name };
        self.on_the_site(name, is_wiki || self.is_note).map(found(prefix, None)).or_else(|| {
            let (place, looseness) = self.loosely(name.trim())?;
            Some(found(prefix, Some(looseness))(place))
        })
    }

    fn on_the_site(&self, name: &str, is_wiki: bool) -> Option<(Place, Naming)> {
        let is_top = ["", "top", "readme"].iter().any(|word| name.eq_ignore_ascii_case(word));
        let line = row_of_line(name).filter(|&row| row < self.row_count).or(is_top.then_some(0));
        (is_wiki.then(|| self.with_other_name(Naming::Title, name)).flatten())
            .or_else(|| self.with_id(name))
            .or_else(|| {
                (self.ignores_case || is_wiki).then(|| self.with_id(&name.to_lowercase()))?
            })
            .or_else(|| {
                is_wiki.then(|| self.with_other_name(Naming::Words, &without_punctuation(name)))?
            })
            .or(line.map(|row| (Place::of_row(row), Naming::Id)))
    }

    fn loosely(&self, name: &str) -> Option<((Place, Naming), Looseness)> {
        let ways = [
            (Naming::IgnoredId, Looseness::IgnoredId),
            (Naming::Id, Looseness::AnchorCase),
            (Naming::SiteId, Looseness::OtherSite),
            (Naming::Title, Looseness::HeadingText),
        ];
        let named = ways
            .into_iter()
            .find_map(|(naming, why)| Some((self.with_other_name(naming, name)?, why)));
        named.or_else(|| Some(((self.with_same_letters(name)?, Naming::Id), Looseness::OtherSite)))
    }

    /// The only heading whose id differs from `name` in nothing but punctuation and accents, as the sites do.
    fn with_same_letters(&self, name: &str) -> Option<Place> {
        let by_letters = self.by_letters.get_or_init(|| {
            let mut found = HashMap::default();
            for (index, heading) in self.headings.iter().enumerate() {
                found
                    .entry(letters_of(&heading.id))
                    .and_modify(|it| *it = None)
                    .or_insert(Some(index));
            }
            found.remove("");
            found
        });
        Some(self.place((*by_letters.get(&letters_of(name))?)?))
    }

    /// Of equal ids, the first counts.
    fn ids(&self) -> impl DoubleEndedIterator<Item = (&str, (Place, Naming))> {
        let marks = self.marks.iter().map(|(id, place)| (&**id, (*place, Naming::Id)));
        let namings =
            [Naming::Id, Naming::SiteId].into_iter().take(if self.is_generated { 1 } else { 2 });
        let headings = namings.flat_map(move |naming| {
            let named = move |index| Some((self.name(index, naming)?, (self.place(index), naming)));
            (0..self.headings.len()).filter_map(named)
        });
        marks.chain(headings).filter(|(id, _)| !id.is_empty())
    }

    fn with_id(&self, wanted: &str) -> Option<(Place, Naming)> {
        if self.headings.len() + self.marks.len() <= MAX_SEARCHED {
            return self.ids().find_map(|(id, found)| (id == wanted).then_some(found));
        }
        let by_id = self
            .by_id
            .get_or_init(|| self.ids().rev().map(|(id, found)| (id.into(), found)).collect());
        by_id.get(wanted).copied()
    }

    /// The first heading that has `wanted` as this one of its names, in any letter case.
    fn with_other_name(&self, naming: Naming, wanted: &str) -> Option<(Place, Naming)> {
        let by_name = self.by_other_name.get_or_init(|| {
            let names = |index: usize| {
                let namings = [Naming::Id, Naming::SiteId, Naming::Title, Naming::IgnoredId];
                let own = namings
                    .into_iter()
                    .filter_map(move |it| Some((it, self.name(index, it)?.into())));
                let words = Some(without_punctuation(&self.headings[index].title))
                    .filter(|it| !it.is_empty());
                let all = own.chain(words.map(|words| (Naming::Words, words)));
                all.map(move |(naming, name)| ((naming, UniCase::new(name)), index))
            };
            (0..self.headings.len()).rev().flat_map(names).collect()
        });
        Some((self.place(*by_name.get(&(naming, UniCase::new(wanted.into())))?), naming))
    }

    fn name(&self, heading: usize, naming: Naming) -> Option<&str> {
        let heading = &self.headings[heading];
        let name = match naming {
            Naming::Id => &heading.id,
            Naming::SiteId => heading.site_id.as_ref()?,
            Naming::Title | Naming::Words => &heading.title,
            Naming::IgnoredId => heading.ignored_id.as_ref()?,
        };
        (!name.is_empty()).then_some(name)
    }

    fn place(&self, heading: usize) -> Place {
        Place { position: self.headings[heading].position, heading: Some(heading) }
    }
}

fn heading_anchors(
    document: &Document,
    scheme: &Scheme,
    host: &dyn Host,
) -> Result<Box<[HeadingAnchor]>, anchor::Error> {
    let anchors = anchor::of_document(document, scheme, host)?;
    let on_site = scheme.other().map(|other| anchor::of_document(document, &other, host));
    let mut site_ids = on_site.transpose()?.into_iter().flatten().map(|anchor| anchor.id);
    let headings = document.headings(..).zip(anchors).map(|(heading, anchor)| {
        let stated =
            document.heading_attributes(&heading, AttributeSyntax::Any).and_then(|it| it.id);
        HeadingAnchor {
            position: document.position(heading.range.start),
            title: anchor.shown_title(document, &heading).text().into(),
            site_id: site_ids.next().filter(|id| *id != anchor.id).map(Into::into),
            ignored_id: stated.filter(|id| *id != anchor.id).map(Into::into),
            id: anchor.id.into(),
        }
    });
    Ok(headings.collect())
}

/// The heading that a mark on `row` stands for, as one that `autoanchor` has written does.
fn heading_marked(headings: &[HeadingAnchor], id: &str, row: usize) -> Option<usize> {
    let index = headings.partition_point(|heading| heading.position.row < row);
    let heading =
        headings.get(index).filter(|heading| heading.position.row <= row + ANCHOR_REACH)?;
    (*heading.id == *id || heading.site_id.as_deref() == Some(id)).then_some(index)
}

fn letters_of(id: &str) -> String {
    words_of(&id.nfd().filter(|&c| !is_combining_mark(c)).collect::<String>(), "")
}

fn without_punctuation(title: &str) -> String {
    let is_gap = |c: char| c.is_whitespace() || c.is_ascii_punctuation() && !"-'".contains(c);
    title.split(is_gap).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn fits_wiki_link(title: &str) -> bool {
    !title.contains(['[', ']', '|', '#', '^']) && !title.ends_with('\\')
}

/// The first row of a forge's `L10`, `L10-L20` or `L10C5`.
pub(super) fn row_of_line(fragment: &str) -> Option<usize> {
    let line = |place: &str| {
        let (line, column) = place
            .strip_prefix('L')
            .unwrap_or(place)
            .split_once('C')
            .unwrap_or((place.trim_start_matches('L'), "1"));
        column.parse::<usize>().and(line.parse::<usize>()).ok()
    };
    let (first, last) = fragment.split_once('-').unwrap_or((fragment, fragment));
    line(last).and(line(first)).filter(|_| fragment.starts_with('L'))?.checked_sub(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::NoHost;

    fn table(text: &str, style: AnchorStyle) -> AnchorTable {
        AnchorTable::of(&Document::parse(text), &style.into(), &NoHost).unwrap()
    }

    #[test]
    fn a_fragment_finds_ids_before_headings_and_lines() {
        let text = "# A\n# Café {#c}\nx [*y*]{.z #a}\n<p id=\"L1\"><a name=n>\n\n`[y]{#q}`\n";
        let anchors = table(text, AnchorStyle::Github);
        for (fragment, expected) in [
            ("a", Some((2, None))),
            ("caf%C3%A9-c", Some((1, None))),
            ("user-content-n", Some((3, None))),
            ("c", Some((1, Some(Looseness::IgnoredId)))),
            ("CAFÉ {#c}", Some((1, Some(Looseness::HeadingText)))),
            ("L1", Some((3, None))),
            ("L2-L9", Some((1, None))),
            ("top", Some((0, None))),
            ("L99", None),
            ("q", None),
        ] {
            let found = anchors.find(fragment, LinkForm::Markdown);
            assert_eq!(
                found.map(|it| (it.place.position.row, it.looseness)),
                expected,
                "{fragment}"
            );
        }
    }

    #[test]
    fn only_github_ignores_the_letter_case_of_an_anchor() {
        let looseness =
            |style| table("# A", style).find("A", LinkForm::Markdown).unwrap().looseness;
        assert_eq!(
            [AnchorStyle::Github, AnchorStyle::Mkdocs].map(looseness),
            [None, Some(Looseness::AnchorCase)]
        );
    }

    #[test]
    fn a_wiki_link_gets_the_title_where_that_leads_to_the_heading() {
        let anchors = table("# A b\n# A b\n# c | d\n# ?\n#\n", AnchorStyle::Github);
        let spelled =
            [0, 1, 2, 3, 4].map(|index| anchors.spell(index, Naming::Title, LinkForm::Wiki, false));
        assert_eq!(spelled.map(Option::unwrap_or_default), ["A b", "a-b-1", "c--d", "?", ""]);
    }
}
