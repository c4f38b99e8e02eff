//! Labels and definitions for a ToC whose links are references.

use std::collections::HashSet;
use std::ops::Range;

use unicase::UniCase;

use crate::document::Document;
use crate::text::collapse_spaces;

pub struct References {
    /// Labels that would change the meaning of something else in the document.
    taken: HashSet<UniCase<String>>,
    numbered: usize,
    pub definitions: String,
}

impl References {
    /// `own` is where the ToC stands, whose present definitions do not count.
    pub fn new(document: &Document, own: Range<usize>) -> Self {
        let elsewhere = document.definitions(..own.start).chain(document.definitions(own.end..));
        let defined = elsewhere.map(|definition| &*definition.item.label);
        // Brackets in a heading would turn into a link, and so change its label.
        let titles = document.headings(..).map(|heading| document.title(&heading).source());
        let bracketed = titles
            .flat_map(|title| title.split('[').skip(1).filter_map(|rest| rest.split(']').next()));
        let taken = defined.chain(bracketed).map(key).collect();
        Self { taken, numbered: 0, definitions: String::new() }
    }

    /// A link with the text `label`, which is also its reference if it can be.
    pub fn link(&mut self, label: &str, destination: &str) -> String {
        let can_refer = !label.contains(['[', ']'])
            && !label.starts_with('^')
            && !label.eq_ignore_ascii_case("x")
            && label.len() < 1000;
        if can_refer && self.taken.insert(key(label)) {
            self.definitions += &format!("[{label}]: {destination}\n");
            return format!("[{label}]");
        }
        let reference = loop {
            self.numbered += 1;
            let reference = format!("toc-{}", self.numbered);
            if self.taken.insert(key(&reference)) {
                break reference;
            }
        };
        self.definitions += &format!("[{reference}]: {destination}\n");
        format!("[{label}][{reference}]")
    }
}

fn key(label: &str) -> UniCase<String> {
    UniCase::new(collapse_spaces(label))
}
