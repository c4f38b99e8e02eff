//! Finds the links, destinations and code spans of a piece of a document.

use std::ops::Range;
use std::sync::LazyLock;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};
use regex::Regex;

use super::destination;
use super::labels::Labels;
use super::node::{CodeSpan, Definition, Destination, Link, LinkKind, Stored, Target};

/// Link texts are gathered this deep at most, or images nested in images would cost their square.
const MAX_NESTING: usize = 8;

/// Each list is in the order in which its items start.
#[derive(Clone, Debug, Default)]
pub(super) struct Inlines {
    pub links: Box<[Stored<Link>]>,
    pub code_spans: Box<[Stored<CodeSpan>]>,
    pub destinations: Box<[Stored<Destination>]>,
}

/// Reads `text` from the offset `body` on.
pub(super) fn find_all(
    text: &str,
    body: usize,
    definitions: &[Stored<Definition>],
    labels: &Labels,
) -> Inlines {
    let mut finder = Finder { text, limit: text.len(), ..Finder::default() };
    labels.parse(&text[body..], |event, range| {
        let (range, opens) =
            (body + range.start..body + range.end, matches!(event, Event::Start(_)));
        finder.event(event, range.clone(), labels);
        finder.passed = if opens { range.start } else { range.end };
    });
    finder.end_prose();
    let defined = definitions.iter().filter(|definition| definition.item.target.is_some());
    for range in
        defined.filter_map(|definition| destination::of_definition(text, definition.range()))
    {
        finder.push_destination(range, false);
    }
    let Finder { links, code_spans, mut destinations, .. } = finder;
    destinations.sort_by_key(|destination| destination.start);
    Inlines {
        links: links.into(),
        code_spans: code_spans.into(),
        destinations: destinations.into(),
    }
}

/// The parser leaves the `[]` of a collapsed reference out of its range.
pub(super) fn whole_range(text: &str, kind: LinkType, range: Range<usize>) -> Range<usize> {
    let collapsed = matches!(kind, LinkType::Collapsed | LinkType::CollapsedUnknown)
        && text[range.end..].starts_with("[]");
    range.start..range.end + if collapsed { 2 } else { 0 }
}

#[derive(Default)]
struct Finder<'a> {
    text: &'a str,
    links: Vec<Stored<Link>>,
    code_spans: Vec<Stored<CodeSpan>>,
    destinations: Vec<Stored<Destination>>,
    /// Where the last event ended, or started if it opened something.
    passed: usize,
    /// The links that are open, by index, with their text so far.
    open: Vec<(usize, String)>,
    in_code: bool,
    /// Text outside links and code that is yet to be searched for URLs.
    prose: Option<Range<usize>>,
    /// A bare URL ends here at the latest.
    limit: usize,
}

impl Finder<'_> {
    fn event(&mut self, event: Event, range: Range<usize>, labels: &Labels) {
        if matches!(event, Event::Text(_)) && self.open.is_empty() && !self.in_code {
            let start = self.prose.take().map_or(range.start, |prose| prose.start);
            self.prose = Some(start..range.end);
            return;
        }
        self.end_prose();
        match event {
            Event::Start(Tag::Link { .. } | Tag::Image { .. }) => self.open(event, range, labels),
            Event::End(TagEnd::Link | TagEnd::Image) => self.close(range),
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => {
                destination::in_html(self.text, range)
                    .for_each(|it| self.push_destination(it, false));
            }
            Event::FootnoteReference(label) => self.push_plain(LinkKind::Footnote, &label, range),
            Event::Code(text) | Event::InlineMath(text) | Event::DisplayMath(text) => {
                self.code_spans.push(Stored::new(range, CodeSpan));
                self.gather(&text);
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

    fn open(&mut self, event: Event, range: Range<usize>, labels: &Labels) {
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
            LinkType::WikiLink { .. } => (LinkKind::Wiki, own),
            LinkType::Autolink => (LinkKind::Auto, own),
            LinkType::Email => {
                (LinkKind::Auto, Target { destination: format!("mailto:{dest_url}").into(), ..own })
            }
            // A definition nearby may have lost to one further up.
            _ => (LinkKind::Reference, labels.target(&id).cloned().unwrap_or(own)),
        };
        self.open.push((self.links.len(), String::new()));
        let link = Link { kind, image, text: Box::default(), target };
        self.links.push(Stored::new(whole_range(self.text, link_type, range), link));
    }

    fn close(&mut self, range: Range<usize>) {
        let Some((index, text)) = self.open.pop() else { return };
        self.links[index].item.text = text.into();
        match self.links[index].item.kind {
            LinkKind::Inline => {
                if let Some(at) =
                    self.text.get(self.passed..range.end).and_then(|tail| tail.find("]("))
                {
                    self.push_destination(
                        destination::after(self.text, self.passed + at + 2),
                        false,
                    );
                }
            }
            LinkKind::Wiki => {
                let start = range.start + if self.links[index].item.image { 3 } else { 2 };
                let length = self.text[start..range.end - 2].split('|').next().map_or(0, str::len);
                self.push_destination(start..start + length, true);
            }
            _ => {}
        }
    }

    fn push_destination(&mut self, range: Range<usize>, wiki: bool) {
        self.destinations.push(Stored::new(range, Destination { wiki }));
    }

    fn gather(&mut self, text: &str) {
        for (_, gathered) in self.open.iter_mut().take(MAX_NESTING) {
            gathered.push_str(text);
        }
    }

    /// A URL starts in prose but is read from the source, where its `_` and `*` are not emphasis.
    fn end_prose(&mut self) {
        static URL: LazyLock<Regex> = LazyLock::new(|| {
            let url = r#"[A-Za-z][A-Za-z0-9+.-]*://[^\s<>`"，。、；：！？（）「」『』【】“”]+"#;
            Regex::new(url).expect("the pattern is valid")
        });
        let Some(prose) = self.prose.take() else { return };
        let taken = self.links.last().map_or(0, |link| link.range().end);
        let mut from = prose.start.max(taken);
        while self.text.get(from..prose.end).is_some_and(|rest| rest.contains("://")) {
            let found = URL.find_at(&self.text[..self.limit], from);
            let Some(found) = found.filter(|found| found.start() < prose.end) else { return };
            let url = without_trailing_punctuation(found.as_str());
            if !url.ends_with("://") {
                self.push_plain(LinkKind::Bare, url, found.start()..found.start() + url.len());
            }
            from = found.end();
        }
    }

    fn push_plain(&mut self, kind: LinkKind, text: &str, range: Range<usize>) {
        let target = Target { destination: text.into(), title: Box::default() };
        self.links.push(Stored::new(range, Link { kind, image: false, text: text.into(), target }));
    }
}

/// Drops the punctuation of the sentence, and all from a bracket on that the URL did not open.
fn without_trailing_punctuation(url: &str) -> &str {
    let mut depth = 0;
    let unopened = url.find(|c| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        depth < 0
    });
    url[..unopened.unwrap_or(url.len())].trim_end_matches(|c| "?!.,:;*_~'\\".contains(c))
}
