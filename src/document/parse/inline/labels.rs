//! The labels that a document defines.

use std::collections::{HashMap, HashSet};

use pulldown_cmark::{Event, LinkType, Tag};
use unicase::UniCase;

use crate::document::node::{Definition, Target};
use crate::text::collapse_spaces;

/// What each label stands for.
#[derive(Clone, Debug, Default)]
pub struct Labels {
    links: HashMap<UniCase<String>, Target>,
    footnotes: HashSet<UniCase<String>>,
}

impl Labels {
    /// Of the definitions of one label, the first that is given wins.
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

    pub fn is_empty(&self) -> bool {
        self.links.is_empty()
    }

    pub fn target(&self, label: &str) -> Option<&Target> {
        if self.links.is_empty() { None } else { self.links.get(&key(label)) }
    }

    /// The event as it would be if references were written as inline links.
    pub fn inlined<'a>(&'a self, mut event: Event<'a>) -> Event<'a> {
        if let Event::Start(
            Tag::Link { link_type, dest_url, title, id }
            | Tag::Image { link_type, dest_url, title, id },
        ) = &mut event
            && let Some(target) = self.target(id)
        {
            (*dest_url, *title) = ((*target.destination).into(), (*target.title).into());
            (*link_type, *id) = (LinkType::Inline, "".into());
        }
        event
    }

    /// The parser has no callback for footnotes, so those that `text` may use are defined after it.
    pub(super) fn footnotes_named_in(&self, text: &str) -> String {
        if self.footnotes.is_empty() {
            return String::new();
        }
        let names = text.split("[^").skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
        let defined: HashSet<_> =
            names.filter_map(|name| self.footnotes.get(&key(&collapse_spaces(name)))).collect();
        defined.into_iter().map(|label| format!("[^{label}]: x\n\n")).collect()
    }
}

fn key(label: &str) -> UniCase<String> {
    UniCase::new(label.to_owned())
}
