//! Finds the links, destinations, marks and spans of a piece of a document.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::reader::Reader;
use super::texts::{Text, is_over_limit, texts_of, with_quotes};
use super::url::bare_urls;
use super::{destination, site_paths, skim, undefined};
use crate::document::nested::Nested;
use crate::document::node::{
    Block, BlockKind, Definition, Destination, Link, LinkForm, LinkKind, MAX_NESTING, Mark, Span,
    SpanKind, Stored, Target, Undefined, Unread,
};
use crate::document::parse::attributes;

/// An image within more images than this is only text, since each of those keeps a copy of that.
const MAX_OPEN_LINKS: usize = 8;

/// The bytes without which a text has no links and no spans.
const MAY_BE_MARKUP: [bool; 256] = {
    let (mut table, mut rest): (_, &[u8]) = ([false; 256], b"[<`$*_~=/");
    while let [byte, others @ ..] = rest {
        (table[*byte as usize], rest) = (true, others);
    }
    table
};

/// Each list is in the order in which its items start.
#[derive(Clone, Debug, Default)]
pub struct Inlines {
    pub links: Nested<Link>,
    pub spans: Nested<Span>,
    pub destinations: Box<[Stored<Destination>]>,
    pub marks: Box<[Stored<Mark>]>,
    pub undefined: Box<[Stored<Undefined>]>,
    pub unread: Box<[Stored<Unread>]>,
}

pub fn find_inlines(
    text: &str,
    blocks: &[Stored<Block>],
    definitions: &[Stored<Definition>],
    reader: Reader,
) -> Inlines {
    let mut finder = Finder { text, reader, found: Found::default(), place: Place::default() };
    let (mut unread, mut skimmed) = (Vec::new(), Vec::new());
    let texts = with_quotes(blocks)
        .flat_map(|(block, quotes)| texts_of(text, &block, quotes, reader.syntax));
    let is_worth_reading = |Text { range, .. }: &Text| {
        let source = &text[range.clone()];
        if is_over_limit(source) {
            unread.push(Stored::new(range.clone(), Unread));
            return false;
        }
        match reader.skims.then(|| skim::destinations(source, reader.labels)).flatten() {
            Some(found) => {
                skimmed.extend(
                    found.into_iter().map(|it| range.start + it.start..range.start + it.end),
                );
                false
            }
            None => source.bytes().any(|byte| MAY_BE_MARKUP[usize::from(byte)]),
        }
    };
    reader.parse(text, texts.filter(is_worth_reading), |event, range| {
        let opens = matches!(event, Event::Start(_));
        finder.event(event, range.clone());
        finder.place.passed = if opens { range.start } else { range.end };
    });
    skimmed.into_iter().for_each(|range| finder.push_destination(range, LinkForm::Markdown));
    for block in blocks {
        match block.item.kind {
            BlockKind::Html => finder.html(block.range()),
            BlockKind::Math => finder.formula(block.range()),
            _ => {}
        }
    }
    for definition in definitions.iter().filter(|definition| definition.item.target.is_some()) {
        if let Some(range) =
            destination::of_definition(text, definition.range(), &reader.syntax.templates)
        {
            finder.push_destination(range, LinkForm::Markdown);
        }
    }
    let Found { links, mut spans, mut destinations, mut marks, mut undefined } = finder.found;
    spans.sort_by_key(|span| span.start);
    destinations
        .extend(blocks.iter().flat_map(|block| site_paths::find(text, block, reader.syntax)));
    keep_outermost(&mut destinations);
    marks.sort_by_key(|mark| mark.start);
    undefined.sort_by_key(|it| it.start);
    Inlines {
        links: links.into(),
        spans: spans.into(),
        destinations: destinations.into(),
        marks: marks.into(),
        undefined: undefined.into(),
        unread: unread.into(),
    }
}

/// Sorts destinations, and of those that overlap keeps the longest, or else the first.
fn keep_outermost(destinations: &mut Vec<Stored<Destination>>) {
    destinations.sort_by_key(|it| (it.start, std::cmp::Reverse(it.end)));
    destinations.dedup_by(|later, kept| later.start < kept.end);
}

/// The parser leaves the `[]` of a collapsed reference out of its range.
pub fn whole_range(text: &str, kind: LinkType, range: Range<usize>) -> Range<usize> {
    let collapsed = matches!(kind, LinkType::Collapsed | LinkType::CollapsedUnknown)
        && text[range.end..].starts_with("[]");
    range.start..range.end + if collapsed { 2 } else { 0 }
}

struct Finder<'a> {
    text: &'a str,
    reader: Reader<'a>,
    found: Found,
    place: Place,
}

#[derive(Default)]
struct Found {
    links: Vec<Stored<Link>>,
    spans: Vec<Stored<Span>>,
    destinations: Vec<Stored<Destination>>,
    marks: Vec<Stored<Mark>>,
    undefined: Vec<Stored<Undefined>>,
}

/// Where the events have got to within one text.
#[derive(Default)]
struct Place {
    /// The whole text. No brackets pair up across its edges, and no URL goes beyond them.
    within: Range<usize>,
    /// Where the last event ended, or started if it opened something.
    passed: usize,
    /// The links that are open, by index, with their text so far.
    open: Vec<(usize, String)>,
    /// How many more are open, which are too deep to count.
    surplus: usize,
    /// Where the last link or bare URL ends.
    linked: usize,
    open_styles: usize,
    /// The offset of a `==` that waits for its partner, and how many styles were open there.
    open_highlight: Option<(usize, usize)>,
    /// Text outside code that is yet to be searched for what the parser does not report.
    prose: Option<Range<usize>>,
}

impl Finder<'_> {
    fn event(&mut self, event: Event, range: Range<usize>) {
        if let Event::Text(_) | Event::SoftBreak = event {
            self.gather(if let Event::Text(text) = &event { text } else { " " });
            let start = self.place.prose.take().map_or(range.start, |prose| prose.start);
            self.place.prose = Some(start..range.end);
            return;
        }
        self.end_prose();
        match event {
            Event::Start(Tag::Link { .. } | Tag::Image { .. })
                if self.place.open.len() == MAX_OPEN_LINKS =>
            {
                self.place.surplus += 1
            }
            Event::End(TagEnd::Link | TagEnd::Image) if self.place.surplus > 0 => {
                self.place.surplus -= 1
            }
            Event::Start(Tag::Link { .. } | Tag::Image { .. }) => self.open(event, range),
            Event::End(TagEnd::Link | TagEnd::Image) => self.close(range),
            Event::InlineHtml(_) if self.text[range.clone()].starts_with('<') => self.html(range),
            Event::FootnoteReference(label) => self.push_plain(LinkKind::Footnote, &label, range),
            Event::Code(text) => self.literal(SpanKind::Code, &text, range, b'`', usize::MAX),
            Event::InlineMath(text) => self.literal(SpanKind::Math, &text, range, b'$', 1),
            Event::DisplayMath(text) => self.literal(SpanKind::Math, &text, range, b'$', 2),
            Event::Start(Tag::Emphasis) => self.style(SpanKind::Emphasis, range, 1),
            Event::Start(Tag::Strong) => self.style(SpanKind::Strong, range, 2),
            Event::Start(Tag::Strikethrough) => {
                let double = self.text[range.clone()].starts_with("~~");
                self.style(SpanKind::Strikethrough, range, 1 + usize::from(double));
            }
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough) => {
                self.place.open_highlight.take_if(|(_, styles)| *styles == self.place.open_styles);
                self.place.open_styles -= 1;
            }
            Event::HardBreak => self.gather(" "),
            Event::Start(Tag::Paragraph) => {
                self.place = Place { within: range, ..Place::default() }
            }
            _ => {}
        }
    }

    fn open(&mut self, event: Event, range: Range<usize>) {
        let image = matches!(event, Event::Start(Tag::Image { .. }));
        let Event::Start(
            Tag::Link { link_type, dest_url, title, id }
            | Tag::Image { link_type, dest_url, title, id },
        ) = event
        else {
            return;
        };
        let own = || Target::new(&dest_url, &title);
        let (kind, target) = match link_type {
            LinkType::Inline => (LinkKind::Inline, own()),
            LinkType::WikiLink { .. } => {
                (LinkKind::Wiki, Target::new(without_escape(&dest_url), ""))
            }
            LinkType::Autolink => (LinkKind::Auto, own()),
            LinkType::Email => (LinkKind::Auto, Target::new(&format!("mailto:{dest_url}"), "")),
            _ => (LinkKind::Reference, self.reader.labels.target(&id).cloned().unwrap_or_default()),
        };
        self.place.open.push((self.found.links.len(), String::new()));
        let link =
            Link { kind, image, text: Box::default(), target, label: (*id).into(), inner: 0..0 };
        self.found.links.push(Stored::new(whole_range(self.text, link_type, range), link));
    }

    fn close(&mut self, range: Range<usize>) {
        let Some((index, text)) = self.place.open.pop() else { return };
        let Link { kind, image, .. } = self.found.links[index].item;
        let start = range.start + usize::from(image) + 1;
        let inner = match kind {
            LinkKind::Wiki => {
                let page =
                    self.text[start + 1..range.end - 2].split('|').next().unwrap_or_default();
                let page = start + 1..start + 1 + page.len();
                self.push_destination(
                    page.start..page.start + without_escape(&self.text[page.clone()]).len(),
                    LinkForm::Wiki,
                );
                if page.end < range.end - 2 { page.end + 1..range.end - 2 } else { page }
            }
            LinkKind::Auto => start..range.end - 1,
            _ => {
                // The `[]` of an image inside is in its range, but in no event.
                let nested = self.found.links[index + 1..].iter().map(|link| link.range().end);
                let passed = nested.fold(self.place.passed, usize::max);
                start
                    ..self
                        .text
                        .get(passed..range.end)
                        .and_then(|tail| tail.find(']'))
                        .map_or(start, |at| passed + at)
            }
        };
        if kind == LinkKind::Inline && self.text[inner.end..].starts_with("](") {
            let templates = &self.reader.syntax.templates;
            let spelled = destination::after(&self.text[..range.end], inner.end + 2, templates);
            if destination::has_template(&self.text[spelled.clone()], templates) {
                self.found.links[index].item.target.destination = self.text[spelled.clone()].into();
            }
            self.push_destination(spelled, LinkForm::Markdown);
        }
        self.place.linked = self.place.linked.max(self.found.links[index].range().end);
        self.found.links[index].item.text = text.into();
        self.found.links[index].item.inner =
            (inner.start - range.start) as u32..(inner.end - range.start) as u32;
    }

    /// Code or math, whose delimiter is a run of `mark`.
    fn literal(&mut self, kind: SpanKind, text: &str, range: Range<usize>, mark: u8, most: usize) {
        let run =
            self.text[range.clone()].bytes().take(most).take_while(|&byte| byte == mark).count();
        self.span(kind, range.clone(), run.min(range.len() / 2));
        self.gather(text);
    }

    /// A block of math is a span too, without the attributes after it.
    fn formula(&mut self, block: Range<usize>) {
        let closer = self.text[block.clone()].rfind("$$").unwrap_or_default();
        self.span(SpanKind::Math, block.start..block.start + closer + 2, 2);
    }

    fn style(&mut self, kind: SpanKind, range: Range<usize>, delimiter: usize) {
        if self.place.open_styles <= MAX_NESTING {
            self.span(kind, range, delimiter);
        }
        self.place.open_styles += 1;
    }

    fn span(&mut self, kind: SpanKind, range: Range<usize>, delimiter: usize) {
        self.found.spans.push(Stored::new(range, Span { kind, delimiter: delimiter as u32 }));
    }

    fn push_destination(&mut self, range: Range<usize>, form: LinkForm) {
        self.found.destinations.push(Stored::new(range, Destination { form }));
    }

    fn gather(&mut self, text: &str) {
        for (_, gathered) in &mut self.place.open {
            gathered.push_str(text);
        }
    }

    /// A URL starts in prose but is read from the source, where its `_` and `*` are not emphasis.
    fn end_prose(&mut self) {
        let Some(prose) = self.place.prose.take() else { return };
        let text = self.text;
        self.found.undefined.extend(
            undefined::find(text, prose.clone())
                .filter(|it| it.range().start >= self.place.within.start),
        );
        if !self.place.open.is_empty() {
            return;
        }
        for url in
            bare_urls(&text[..self.place.within.end], prose.start.max(self.place.linked)..prose.end)
        {
            self.push_plain(LinkKind::Bare, &text[url.clone()], url);
        }
        for (at, _) in text[prose.clone()].match_indices("]{") {
            let span = bracketed_span(&text[..prose.end], prose.start + at);
            self.found.marks.extend(span.filter(|it| it.range().start >= self.place.within.start));
        }
        if self.reader.syntax.is_for_notes {
            self.highlights(prose);
        }
    }

    /// Pairs up the `==` of `==marked text==`, which the parser does not know.
    fn highlights(&mut self, prose: Range<usize>) {
        let (text, styles) = (self.text, self.place.open_styles);
        for at in text[prose.clone()].match_indices("==").map(|(at, _)| prose.start + at) {
            let can_close = !text[..at].ends_with(char::is_whitespace);
            let can_open = !text[at + 2..].starts_with(|c: char| c.is_whitespace() || c == '=');
            match self.place.open_highlight {
                _ if at < self.place.linked || text[..at].ends_with('\\') => {}
                Some((start, outer)) if can_close && outer == styles => {
                    self.place.open_highlight = None;
                    self.span(SpanKind::Highlight, start..at + 2, 2);
                }
                None if can_open => self.place.open_highlight = Some((at, styles)),
                _ => {}
            }
        }
    }

    fn push_plain(&mut self, kind: LinkKind, text: &str, range: Range<usize>) {
        let target = Target::new(text, "");
        let link = Link {
            kind,
            image: false,
            text: text.into(),
            target,
            label: Box::default(),
            inner: 0..range.len() as u32,
        };
        self.place.linked = self.place.linked.max(range.end);
        self.found.links.push(Stored::new(range, link));
    }

    fn html(&mut self, range: Range<usize>) {
        if !self.text[range.clone()].contains('=') {
            return;
        }
        let pictures = destination::in_html(self.text, range.clone(), "srcset");
        for picture in
            pictures.flat_map(|set| destination::in_source_set(self.text, set)).collect::<Vec<_>>()
        {
            self.push_destination(picture, LinkForm::Html);
        }
        for name in ["href", "src", "poster"] {
            let found = destination::in_html(self.text, range.clone(), name);
            self.found
                .destinations
                .extend(found.map(|it| Stored::new(it, Destination { form: LinkForm::Html })));
        }
        for id in ["id", "name"]
            .into_iter()
            .flat_map(|name| destination::in_html(self.text, range.clone(), name))
        {
            let tag = self.text[..id.start].rfind('<').unwrap_or(id.start);
            self.found
                .marks
                .push(Stored::new(tag..id.end, Mark { id: self.text[id].into(), span: None }));
        }
    }
}

/// The page of a wiki link. In a table, the bar after it is escaped.
fn without_escape(page: &str) -> &str {
    page.trim_end_matches('\\')
}

/// The bracketed span whose text ends at `close`.
fn bracketed_span(text: &str, close: usize) -> Option<Stored<Mark>> {
    let list = text[close + 2..].split(['{', '\n']).next()?.split_once('}')?.0;
    let id = attributes::id_in(list)?;
    let mut brackets =
        text[..close].rmatch_indices(['[', ']']).filter(|(at, _)| !text[..*at].ends_with('\\'));
    let open = brackets.next().filter(|(_, bracket)| *bracket == "[")?.0;
    Some(Stored::new(
        open..close + list.len() + 3,
        Mark { id: id.into(), span: Some((close - open - 1) as u32) },
    ))
}
