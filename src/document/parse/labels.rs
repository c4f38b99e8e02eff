//! The labels that a document defines, and inline parsing that knows them.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use pulldown_cmark::{BrokenLink, Event, LinkType, Parser, Tag};
use unicase::UniCase;

use super::EXTENSIONS;
use super::depth::shallow;
use crate::document::node::{Definition, Target};
use crate::text::collapse_spaces;

/// What `[` and `]` are replaced with to hide them from the parser.
const MASKS: [&str; 2] = ["\u{1}", "\u{2}"];

/// What each label stands for. The first definition of a label wins.
#[derive(Clone, Debug, Default)]
pub struct Labels {
    links: HashMap<UniCase<String>, Target>,
    footnotes: HashSet<UniCase<String>>,
}

impl Labels {
    pub fn new<'a>(definitions: impl Iterator<Item = &'a Definition>) -> Self {
        let mut labels = Self::default();
        for Definition { label, target } in definitions {
            match target {
                Some(target) => {
                    _ = labels.links.entry(key(label)).or_insert_with(|| target.clone())
                }
                None => _ = labels.footnotes.insert(key(label)),
            }
        }
        labels
    }

    fn target(&self, label: &str) -> Option<&Target> {
        self.links.get(&key(label))
    }

    /// Parses `text` as a part of the document that defines these labels.
    pub fn parse(&self, text: &str, mut visit: impl FnMut(Event, Range<usize>)) {
        let preamble = self.footnotes_named_in(text);
        let whole: Cow<str> = if preamble.is_empty() {
            shallow(text)
        } else {
            [&*preamble, &shallow(text)].concat().into()
        };
        let source = self.mask_bracketed_link_texts(&whole);
        let masked = matches!(source, Cow::Owned(_));
        for (mut event, range) in self.events(&source) {
            let Some(start) = range.start.checked_sub(preamble.len()) else { continue };
            let own = start..range.end - preamble.len();
            if masked
                && let Event::Text(words) = &mut event
                && source[range] != text[own.clone()]
            {
                *words = words.replace(MASKS[0], "[").replace(MASKS[1], "]").into();
            }
            // A definition in `text` may have lost to one further up.
            if let Event::Start(
                Tag::Link { dest_url, title, id, .. } | Tag::Image { dest_url, title, id, .. },
            ) = &mut event
                && let Some(target) = self.target(id).filter(|_| !id.is_empty())
            {
                (*dest_url, *title) = ((*target.destination).into(), (*target.title).into());
            }
            visit(event, own);
        }
    }

    fn events<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (Event<'a>, Range<usize>)> {
        let resolve =
            |link: BrokenLink| self.target(&link.reference).map(|_| ("".into(), "".into()));
        Parser::new_with_broken_link_callback(text, EXTENSIONS, Some(resolve)).into_offset_iter()
    }

    /// `[[paper]](url)` and `[[paper]][1]` are links with brackets in their text, but the parser
    /// sees a wiki link. Hides the inner brackets of each such one from it.
    fn mask_bracketed_link_texts<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let mut masked = Cow::Borrowed(text);
        if !text.contains("]](") && !text.contains("]][") {
            return masked;
        }
        let has_tail = |rest: &str| {
            let label = rest.strip_prefix('[').and_then(|it| it.split(['[', ']']).next());
            rest.starts_with('(')
                || label.is_some_and(|it| {
                    it.starts_with(|c: char| c.is_ascii_digit())
                        || self.target(&collapse_spaces(it)).is_some()
                })
        };
        for (event, range) in self.events(text) {
            if let Event::Start(Tag::Link { link_type, .. } | Tag::Image { link_type, .. }) = event
                && matches!(link_type, LinkType::WikiLink { .. })
                && has_tail(&text[range.end..])
                && text[range.clone()].ends_with("]]")
                && let Some(at) = text[range.clone()].find("[[")
            {
                let (open, close) = (range.start + at + 1, range.end - 2);
                masked.to_mut().replace_range(open..=open, MASKS[0]);
                masked.to_mut().replace_range(close..=close, MASKS[1]);
            }
        }
        masked
    }

    /// The parser has no callback for footnotes, so those that `text` may use are defined before it.
    fn footnotes_named_in(&self, text: &str) -> String {
        if self.footnotes.is_empty() {
            return String::new();
        }
        let names = text.split("[^").skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
        let defined: HashSet<_> =
            names.filter_map(|name| self.footnotes.get(&key(&collapse_spaces(name)))).collect();
        defined.into_iter().map(|label| format!("[^{label}]: x\n***\n")).collect()
    }
}

fn key(label: &str) -> UniCase<String> {
    UniCase::new(label.to_owned())
}
