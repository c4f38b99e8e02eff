//! Runs pulldown-cmark over texts, with the labels and the syntax of their document.

use std::ops::Range;

use pulldown_cmark::{BrokenLink, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::labels::Labels;
use super::misread;
use super::sheet::Sheet;
use super::texts::{Text, is_over_limit};
use crate::site::Syntax;

const EXTENSIONS: Options = Options::ENABLE_STRIKETHROUGH
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_WIKILINKS);

/// The parser builds a tree of all that it is given, so it is given no more than this at a time.
const SHEET_BYTES: usize = 32 << 10;

/// Covering one misread character can bring out the next, as in a list of prices.
const MAX_CORRECTIONS: usize = 8;

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub labels: &'a Labels,
    pub syntax: &'static Syntax,
    /// Whether the parser is spared the texts whose destinations are plain to see.
    pub skims: bool,
}

impl Reader<'_> {
    /// Gives `visit` the events of each text, as those of a paragraph, with their places in `source`.
    /// A reference has its label but not its target. A text over the limit has no events.
    pub fn parse(
        self,
        source: &str,
        texts: impl IntoIterator<Item = Text>,
        mut visit: impl FnMut(Event, Range<usize>),
    ) {
        let mut sheet = Sheet::default();
        for text in texts.into_iter().filter(|text| !is_over_limit(&source[text.range.clone()])) {
            sheet.add(source, text);
            if sheet.text.len() > SHEET_BYTES {
                self.read(&mut sheet, source, &mut visit);
                sheet.clear();
            }
        }
        if !sheet.text.is_empty() {
            self.read(&mut sheet, source, &mut visit);
        }
    }

    /// Parses all of `content` as one text.
    pub fn parse_one(self, content: &str, visit: impl FnMut(Event, Range<usize>)) {
        self.parse(content, [Text { range: 0..content.len(), quotes: 0 }], visit);
    }

    fn read(self, sheet: &mut Sheet, source: &str, visit: &mut impl FnMut(Event, Range<usize>)) {
        self.correct(&mut sheet.text);
        let (mut text_start, mut text) = (0, 0..0);
        for (event, range) in self.events(&sheet.text) {
            match event {
                Event::Start(Tag::FootnoteDefinition(_)) => break,
                Event::Start(Tag::Paragraph) => {
                    (text_start, text) = sheet.text_from(range.start).unwrap_or_default();
                    visit(event, text.clone());
                }
                Event::End(TagEnd::Paragraph) => visit(event, text.clone()),
                _ if range.start < text_start => {}
                // What was covered is shown as it is written.
                Event::Text(words) if *words == sheet.text[range.clone()] => {
                    let range = sheet.to_source(range);
                    visit(Event::Text(source[range.clone()].into()), range);
                }
                _ => visit(event, sheet.to_source(range)),
            }
        }
    }

    fn correct(self, text: &mut String) {
        misread::disguise_comments(text, self.syntax);
        misread::cover_templates(text, self.syntax);
        text.push_str(&self.labels.footnotes_named_in(text));
        for _ in 0..MAX_CORRECTIONS {
            let misleading = self.misleading_offsets(text);
            if misleading.is_empty() {
                break;
            }
            misleading.into_iter().for_each(|at| misread::cover(text, at..at + 1));
        }
    }

    fn misleading_offsets(self, text: &str) -> Vec<usize> {
        let mut offsets = Vec::new();
        let has_dollars = memchr::memchr_iter(b'$', text.as_bytes()).nth(1).is_some();
        if !(has_dollars || text.contains("[[") || text.contains("][^")) {
            return offsets;
        }
        for (event, range) in self.events(text) {
            match event {
                Event::InlineMath(_) if misread::is_no_formula(text, range.clone()) => {
                    offsets.push(range.start);
                }
                Event::Start(
                    Tag::Link { link_type: LinkType::WikiLink { .. }, .. }
                    | Tag::Image { link_type: LinkType::WikiLink { .. }, .. },
                ) => {
                    let brackets =
                        misread::false_wiki_brackets(text, range, self.labels, self.syntax);
                    offsets.extend(brackets.into_iter().flatten());
                }
                // GitHub takes the footnote in `[text][^1]` for a label, and finds no definition.
                Event::Start(Tag::Link { link_type: LinkType::ShortcutUnknown, .. })
                    if self.syntax == Syntax::GITHUB && text[range.end..].starts_with("[^") =>
                {
                    offsets.push(range.start);
                }
                _ => {}
            }
        }
        offsets
    }

    fn events<'t>(&'t self, text: &'t str) -> impl Iterator<Item = (Event<'t>, Range<usize>)> {
        let resolve =
            |link: BrokenLink| self.labels.target(&link.reference).map(|_| ("".into(), "".into()));
        Parser::new_with_broken_link_callback(text, EXTENSIONS, Some(resolve)).into_offset_iter()
    }
}
