//! The list that another tool has left, as far as it is still right.
//!
//! Tools differ in how they spell an entry and in which headings they see, and their options are not in
//! the file. So the list itself is taken for the word on both.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use crate::document::{Document, Heading, HeadingForm, LinkForm, LinkKind, Node};
use crate::resolve::AnchorTable;
use crate::resolve::paths::words_of;
use crate::text::is_blank;

/// How many rows above a heading an HTML anchor may stand for it.
const ANCHOR_REACH: usize = 3;

/// How many headings of the same words are tried for one entry.
const MAX_TWINS: usize = 100;

pub struct EarlierList {
    pub entries: Vec<EarlierEntry>,
    /// The offsets of the headings that the tool or its user has evidently left out.
    pub left_out: BTreeSet<usize>,
    pub has_heading_above: bool,
    /// The deepest level to list, if deeper ones were left out on purpose.
    pub max_level: Option<usize>,
}

pub struct EarlierEntry {
    /// Its indentation, its marker and the space after that.
    pub prefix: String,
    /// The rest, with any further rows and the line end.
    pub content: String,
    /// The blank rows below it.
    pub gap: usize,
    pub link: Option<EarlierLink>,
    pub subject: Subject,
    /// Whether it says what its heading says.
    pub has_right_label: bool,
}

pub struct EarlierLink {
    /// Where the text is in the entry's content.
    pub label: Range<usize>,
    pub destination: String,
    pub works: bool,
}

/// What an entry is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The heading of a section, by its offset.
    Heading(usize),
    /// Something else that is there, such as a heading in a quote or another page.
    Other,
    Gone,
}

impl EarlierList {
    /// Reads the list on `rows`. `None` if none of its entries is for a heading.
    pub fn read(document: &Document, rows: Range<usize>, anchors: &AnchorTable) -> Option<Self> {
        let headings: Vec<_> = document.headings(..).collect();
        let items: Vec<_> = document.items(document.span(rows.clone())).collect();
        let ends = items.iter().skip(1).map(|item| item.rows.start).chain([rows.end]);
        let mut reader = Reader {
            document,
            anchors,
            headings: &headings,
            by_words: HashMap::new(),
            is_taken: vec![false; headings.len()],
            latest: 0,
        };
        for (index, heading) in anchors.headings.iter().enumerate().rev() {
            reader.by_words.entry(words_of(&heading.title, "")).or_default().push(index);
        }
        let mut entries = Vec::new();
        for (item, end) in items.iter().zip(ends).filter(|(item, end)| item.rows.start < *end) {
            entries.push(reader.entry(item.rows.start..end, item.text));
        }
        reader.match_the_rest(&mut entries);

        let listed: Vec<_> = headings
            .iter()
            .zip(&reader.is_taken)
            .filter(|(_, it)| **it)
            .map(|(it, _)| it)
            .collect();
        let start = document.row_start(rows.start);
        let has_heading_above = listed.first()?.range.start < start;
        let unlisted: Vec<_> = headings
            .iter()
            .zip(&reader.is_taken)
            .filter(|(it, is_taken)| !**is_taken && !it.nested)
            .map(|(it, _)| it)
            .collect();
        let sight = Sight::of(&listed, &unlisted);
        let is_meant = |heading: &Node<Heading>| {
            heading.range.start < start || sight.leaves_out(document, heading)
        };
        let below: Vec<_> = unlisted.iter().filter(|it| it.range.start >= start).collect();
        let deepest = listed.iter().map(|it| it.level).max()?;
        // A list of the title alone is from before there was more.
        let has_more = listed.last()?.range.start >= start;
        let is_cut =
            |level: &u8| has_more && below.iter().filter(|it| it.level == *level).count() > 1;
        Some(Self {
            left_out: unlisted.iter().filter(|it| is_meant(it)).map(|it| it.range.start).collect(),
            max_level: (deepest + 1..=6).find(is_cut).map(|level| usize::from(level) - 1),
            has_heading_above,
            entries,
        })
    }
}

impl EarlierEntry {
    pub fn label(&self) -> &str {
        self.link.as_ref().map_or(self.content.trim_end(), |link| &self.content[link.label.clone()])
    }
}

/// Which headings a tool has seen, by those that it has listed.
struct Sight {
    first: usize,
    highest_level: u8,
    /// The levels above that of which two or more headings have no entry.
    skipped_levels: Vec<u8>,
    unread_forms: Vec<HeadingForm>,
}

impl Sight {
    /// `listed` is not empty.
    fn of(listed: &[&Node<Heading>], unlisted: &[&Node<Heading>]) -> Self {
        let (first, highest_level) =
            (listed[0].range.start, listed.iter().map(|it| it.level).min().unwrap_or(1));
        let later = || unlisted.iter().filter(|it| it.range.start > first);
        let is_unread = |form: &HeadingForm| {
            listed.iter().all(|it| it.form != *form)
                && (*form == HeadingForm::Html || later().filter(|it| it.form == *form).count() > 1)
        };
        Self {
            first,
            highest_level,
            skipped_levels: (1..highest_level)
                .filter(|&level| later().filter(|it| it.level == level).count() > 1)
                .collect(),
            unread_forms: [HeadingForm::Html, HeadingForm::Setext]
                .into_iter()
                .filter(is_unread)
                .collect(),
        }
    }

    /// Whether a heading that has no entry is not to get one: a title, the ToC's own heading, or one of
    /// a form that the tool does not read.
    fn leaves_out(&self, document: &Document, heading: &Node<Heading>) -> bool {
        let words = words_of(&document.title(heading).text(), " ");
        heading.level < self.highest_level && heading.range.start < self.first
            || self.skipped_levels.contains(&heading.level)
            || self.unread_forms.contains(&heading.form)
            || ["table of contents", "contents", "toc"].contains(&&*words)
    }
}

struct Reader<'a, 'd> {
    document: &'d Document,
    anchors: &'a AnchorTable,
    headings: &'a [Node<'d, Heading>],
    /// The headings by their letters and digits, the last first.
    by_words: HashMap<String, Vec<usize>>,
    is_taken: Vec<bool>,
    /// The heading of the last entry that had one.
    latest: usize,
}

impl Reader<'_, '_> {
    /// The entry on `rows`, whose text starts at `column`. It is for the heading that its link leads to.
    fn entry(&mut self, rows: Range<usize>, column: usize) -> EarlierEntry {
        let document = self.document;
        let end =
            rows.clone().rfind(|&row| !is_blank(document.row(row))).map_or(rows.end, |row| row + 1);
        let text = document.row_start(rows.start) + column..document.row_start(end);
        let link = document
            .links(text.clone())
            .next()
            .filter(|it| it.kind == LinkKind::Inline && !it.image);
        let mut entry = EarlierEntry {
            prefix: document.row(rows.start)[..column].into(),
            content: document.slice(text.clone()).into(),
            gap: rows.end - end,
            link: None,
            subject: Subject::Gone,
            has_right_label: false,
        };
        let Some(link) = link.filter(|link| link.range.end <= text.end) else { return entry };
        let (label, destination) = (link.text_range(), &*link.target.destination);
        let found = destination
            .strip_prefix('#')
            .map(|fragment| self.anchors.find(fragment, LinkForm::Markdown));
        let place = found.flatten().filter(|it| it.looseness.is_none()).map(|it| it.place);
        let near =
            |row: usize| (row..=row + ANCHOR_REACH).find_map(|row| self.anchors.heading_on(row));
        let label = label.start - text.start..label.end - text.start;
        entry.link =
            Some(EarlierLink { label, destination: destination.into(), works: place.is_some() });
        let by_mark =
            || near(place?.position.row).filter(|&index| self.says_the_same(&entry, index));
        match place.and_then(|place| place.heading).or_else(by_mark) {
            Some(index) if self.is_taken[index] || self.is_meant_for_twin(&entry, index) => {
                entry.link.iter_mut().for_each(|link| link.works = false)
            }
            Some(index) if !self.headings[index].nested => self.take(&mut entry, index),
            _ if place.is_some() || found.is_none() => entry.subject = Subject::Other,
            _ => {}
        }
        entry
    }

    /// A tool that does not count the title gives its anchor to a later heading of the same words.
    fn is_meant_for_twin(&self, entry: &EarlierEntry, index: usize) -> bool {
        let twins = self.by_words.get(&self.words_of_label(entry));
        index < self.latest
            && twins.and_then(|all| all.first()).is_some_and(|&last| last > self.latest)
    }

    fn words_of_label(&self, entry: &EarlierEntry) -> String {
        words_of(&self.document.parse_title(entry.label()).text(), "")
    }

    /// Gives each entry whose link leads nowhere the next heading with its words that has no entry.
    fn match_the_rest(&mut self, entries: &mut [EarlierEntry]) {
        self.latest = 0;
        for entry in entries {
            if let Subject::Heading(offset) = entry.subject {
                self.latest = self.headings.partition_point(|heading| heading.range.start < offset);
            }
            let alike = self
                .by_words
                .get(&self.words_of_label(entry))
                .filter(|_| entry.subject == Subject::Gone);
            let Some(alike) = alike else { continue };
            let (later, earlier) =
                alike.split_at(alike.partition_point(|&index| index >= self.latest));
            let is_free =
                |index: &&usize| !self.is_taken[**index] && !self.headings[**index].nested;
            if let Some(&index) = later.iter().rev().chain(earlier).take(MAX_TWINS).find(is_free) {
                self.take(entry, index);
            }
        }
    }

    fn take(&mut self, entry: &mut EarlierEntry, index: usize) {
        (self.is_taken[index], self.latest) = (true, index);
        entry.subject = Subject::Heading(self.headings[index].range.start);
        entry.has_right_label = self.says_the_same(entry, index);
    }

    /// Tools drop, keep or escape a heading's markup, and make its quotes curly. Only the words count.
    fn says_the_same(&self, entry: &EarlierEntry, index: usize) -> bool {
        let words =
            |text: &str| -> String { text.chars().filter(|c| c.is_alphanumeric()).collect() };
        let (label, title) =
            (self.document.parse_title(entry.label()), self.document.title(&self.headings[index]));
        let meant = [words(&self.anchors.headings[index].title), words(title.source())];
        [label.text(), label.source().into()].iter().any(|text| meant.contains(&words(text)))
    }
}
