//! Finds the links, destinations, marks and spans of a piece of a document.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::labels::Labels;
use super::{MAX_NESTING, attributes, bare_urls, destination, undefined};
use crate::document::nested::Nested;
use crate::document::node::{
    Definition, Destination, Link, LinkForm, LinkKind, Mark, Span, SpanKind, Stored, Target,
    Undefined,
};

/// An image within more images than this is only text, since each of those keeps a copy of that.
const MAX_OPEN_LINKS: usize = 8;

/// Each list is in the order in which its items start.
#[derive(Clone, Debug, Default)]
pub struct Inlines {
    pub links: Nested<Link>,
    pub spans: Nested<Span>,
    pub destinations: Box<[Stored<Destination>]>,
    pub marks: Box<[Stored<Mark>]>,
    pub undefined: Box<[Stored<Undefined>]>,
}

/// Reads `text` from the offset `body` on.
pub fn find_inlines(
    text: &str,
    body: usize,
    definitions: &[Stored<Definition>],
    labels: &Labels,
) -> Inlines {
    let mut finder = Finder { text, limit: text.len(), ..Finder::default() };
    labels.parse(&text[body..], |event, range| {
        let (range, opens) =
            (body + range.start..body + range.end, matches!(event, Event::Start(_)));
        let is_edge = is_edge_of_block(&event);
        finder.event(event, range.clone());
        finder.passed = if opens { range.start } else { range.end };
        if is_edge {
            finder.block = finder.passed;
        }
    });
    finder.end_prose();
    let defined = definitions.iter().filter(|definition| definition.item.target.is_some());
    for range in
        defined.filter_map(|definition| destination::of_definition(text, definition.range()))
    {
        finder.push_destination(range, LinkForm::Markdown);
    }
    let Finder { links, spans, mut destinations, mut marks, mut undefined, .. } = finder;
    destinations.sort_by_key(|destination| destination.start);
    marks.sort_by_key(|mark| mark.start);
    undefined.sort_by_key(|it| it.start);
    Inlines {
        links: links.into(),
        spans: spans.into(),
        destinations: destinations.into(),
        marks: marks.into(),
        undefined: undefined.into(),
    }
}

/// The parser leaves the `[]` of a collapsed reference out of its range.
pub fn whole_range(text: &str, kind: LinkType, range: Range<usize>) -> Range<usize> {
    let collapsed = matches!(kind, LinkType::Collapsed | LinkType::CollapsedUnknown)
        && text[range.end..].starts_with("[]");
    range.start..range.end + if collapsed { 2 } else { 0 }
}

fn is_edge_of_block(event: &Event) -> bool {
    let is_inline = |tag| {
        matches!(
            tag,
            TagEnd::Emphasis
                | TagEnd::Strong
                | TagEnd::Strikethrough
                | TagEnd::Link
                | TagEnd::Image
        )
    };
    match event {
        Event::Start(tag) => !is_inline(tag.to_end()),
        Event::End(tag) => !is_inline(*tag),
        other => *other == Event::Rule,
    }
}

#[derive(Default)]
struct Finder<'a> {
    text: &'a str,
    links: Vec<Stored<Link>>,
    spans: Vec<Stored<Span>>,
    destinations: Vec<Stored<Destination>>,
    marks: Vec<Stored<Mark>>,
    undefined: Vec<Stored<Undefined>>,
    /// Where the last event ended, or started if it opened something.
    passed: usize,
    /// Where the last event of a block ended or started. No brackets pair up across that.
    block: usize,
    /// The links that are open, by index, with their text so far.
    open: Vec<(usize, String)>,
    /// How many more are open, which are too deep to count.
    surplus: usize,
    /// Where the last link or bare URL ends.
    linked: usize,
    open_styles: usize,
    in_code: bool,
    /// Text outside links and code that is yet to be searched for URLs.
    prose: Option<Range<usize>>,
    /// A bare URL ends here at the latest.
    limit: usize,
}

impl Finder<'_> {
    fn event(&mut self, event: Event, range: Range<usize>) {
        if matches!(event, Event::Text(_)) && self.open.is_empty() && !self.in_code {
            let start = self.prose.take().map_or(range.start, |prose| prose.start);
            self.prose = Some(start..range.end);
            return;
        }
        self.end_prose();
        match event {
            Event::Start(Tag::Link { .. } | Tag::Image { .. })
                if self.open.len() == MAX_OPEN_LINKS =>
            {
                self.surplus += 1
            }
            Event::End(TagEnd::Link | TagEnd::Image) if self.surplus > 0 => self.surplus -= 1,
            Event::Start(Tag::Link { .. } | Tag::Image { .. }) => self.open(event, range),
            Event::End(TagEnd::Link | TagEnd::Image) => self.close(range),
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => self.html(range),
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
                self.open_styles -= 1
            }
            Event::Text(text) => self.gather(&text),
            Event::SoftBreak | Event::HardBreak => self.gather(" "),
            Event::Start(Tag::CodeBlock(_)) => self.in_code = true,
            Event::End(TagEnd::CodeBlock) => self.in_code = false,
            Event::Start(Tag::TableCell) => self.limit = range.end,
            Event::End(TagEnd::TableCell) => self.limit = self.text.len(),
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
        let own = Target { destination: (*dest_url).into(), title: (*title).into() };
        let (kind, target) = match link_type {
            LinkType::Inline => (LinkKind::Inline, own),
            LinkType::WikiLink { .. } => {
                (LinkKind::Wiki, Target { destination: without_escape(&dest_url).into(), ..own })
            }
            LinkType::Autolink => (LinkKind::Auto, own),
            LinkType::Email => {
                (LinkKind::Auto, Target { destination: format!("mailto:{dest_url}").into(), ..own })
            }
            _ => (LinkKind::Reference, own),
        };
        self.open.push((self.links.len(), String::new()));
        let link =
            Link { kind, image, text: Box::default(), target, label: (*id).into(), inner: 0..0 };
        self.links.push(Stored::new(whole_range(self.text, link_type, range), link));
    }

    fn close(&mut self, range: Range<usize>) {
        let Some((index, text)) = self.open.pop() else { return };
        let Link { kind, image, .. } = self.links[index].item;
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
                let nested = self.links[index + 1..].iter().map(|link| link.range().end);
                let passed = nested.fold(self.passed, usize::max);
                start
                    ..self
                        .text
                        .get(passed..range.end)
                        .and_then(|tail| tail.find(']'))
                        .map_or(start, |at| passed + at)
            }
        };
        if kind == LinkKind::Inline && self.text[inner.end..].starts_with("](") {
            self.push_destination(destination::after(self.text, inner.end + 2), LinkForm::Markdown);
        }
        self.linked = self.linked.max(self.links[index].range().end);
        self.links[index].item.text = text.into();
        self.links[index].item.inner =
            (inner.start - range.start) as u32..(inner.end - range.start) as u32;
    }

    /// Code or math, whose delimiter is a run of `mark`.
    fn literal(&mut self, kind: SpanKind, text: &str, range: Range<usize>, mark: u8, most: usize) {
        let run =
            self.text[range.clone()].bytes().take(most).take_while(|&byte| byte == mark).count();
        self.span(kind, range.clone(), run.min(range.len() / 2));
        self.gather(text);
    }

    fn style(&mut self, kind: SpanKind, range: Range<usize>, delimiter: usize) {
        if self.open_styles <= MAX_NESTING {
            self.span(kind, range, delimiter);
        }
        self.open_styles += 1;
    }

    fn span(&mut self, kind: SpanKind, range: Range<usize>, delimiter: usize) {
        self.spans.push(Stored::new(range, Span { kind, delimiter: delimiter as u32 }));
    }

    fn push_destination(&mut self, range: Range<usize>, form: LinkForm) {
        self.destinations.push(Stored::new(range, Destination { form }));
    }

    fn gather(&mut self, text: &str) {
        for (_, gathered) in &mut self.open {
            gathered.push_str(text);
        }
    }

    /// A URL starts in prose but is read from the source, where its `_` and `*` are not emphasis.
    fn end_prose(&mut self) {
        let Some(prose) = self.prose.take() else { return };
        let text = self.text;
        for url in bare_urls(&text[..self.limit], prose.start.max(self.linked)..prose.end) {
            self.push_plain(LinkKind::Bare, &text[url.clone()], url);
        }
        self.undefined.extend(
            undefined::find(text, prose.clone()).filter(|it| it.range().start >= self.block),
        );
        for (at, _) in text[prose.clone()].match_indices("]{") {
            let span = bracketed_span(&text[..prose.end], prose.start + at);
            self.marks.extend(span.filter(|it| it.range().start >= self.block));
        }
    }

    fn push_plain(&mut self, kind: LinkKind, text: &str, range: Range<usize>) {
        let target = Target { destination: text.into(), title: Box::default() };
        let link = Link {
            kind,
            image: false,
            text: text.into(),
            target,
            label: Box::default(),
            inner: 0..range.len() as u32,
        };
        self.linked = self.linked.max(range.end);
        self.links.push(Stored::new(range, link));
    }

    fn html(&mut self, range: Range<usize>) {
        for name in ["href", "src"] {
            let found = destination::in_html(self.text, range.clone(), name);
            self.destinations
                .extend(found.map(|it| Stored::new(it, Destination { form: LinkForm::Html })));
        }
        for id in ["id", "name"]
            .into_iter()
            .flat_map(|name| destination::in_html(self.text, range.clone(), name))
        {
            let tag = self.text[..id.start].rfind('<').unwrap_or(id.start);
            self.marks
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
