//! Keeps the work on a document's ToCs in proportion to its size.
//!
//! A stranger's file can multiply ToCs, headings, patterns and replacements, and a save has to wait
//! for them. So each of those is paid for in steps. The prices are estimates, and only their ratios
//! and the total matter.

use std::cell::Cell;

use super::{Error, Options};
use crate::document::Document;
use crate::options::Dynamic;
use crate::text::{Captures, Pattern};

const BASE: usize = 300_000_000;
const PER_BYTE: usize = 200;

pub(super) const MAX_HEADINGS: usize = 250_000;

const TO_COMPILE: usize = 1_000_000;
const TO_COPY_A_BYTE: usize = 100;
const TO_MAKE_AN_ANCHOR: usize = 200;
const TO_SEARCH_A_BYTE: usize = 20;
const TO_VISIT: usize = 20;

pub(super) struct Allowance(Cell<usize>);

impl Allowance {
    pub fn of(document: &Document) -> Self {
        Self(Cell::new(BASE.saturating_add(document.end().saturating_mul(PER_BYTE))))
    }

    /// Before the text of any heading is read.
    pub fn admit(&self, document: &Document) -> Result<(), Error> {
        match document.headings(..).count() {
            ..=MAX_HEADINGS => self.check(),
            _ => Err(Error::TooManyHeadings),
        }
    }

    /// For reading the options of one ToC, whose fence has `arguments`.
    pub fn pay_for_options(&self, options: &Options, arguments: &str) -> Result<(), Error> {
        let patterns = match &options.exclude {
            Dynamic::Fixed(patterns) => patterns.iter().map(|it| it.source().len() + 1).sum(),
            Dynamic::Computed(_) => 0,
        };
        let copied = patterns + options.rename.0.len() + options.markers.0.len();
        let compiled = arguments.matches("replacements").count();
        self.pay((copied + options.replacements.count()) * TO_COPY_A_BYTE + compiled * TO_COMPILE)
    }

    /// For the anchor of a heading whose text has `length` bytes.
    pub fn pay_for_anchor(&self, length: usize, options: &Options) -> Result<(), Error> {
        let searches = 1 + options.replacements.count();
        self.pay(
            TO_MAKE_AN_ANCHOR.saturating_add(length.saturating_mul(TO_SEARCH_A_BYTE * searches)),
        )
    }

    /// For a look at this many headings, comments, definitions or bytes of a title.
    pub fn pay_for_visits(&self, count: usize) -> Result<(), Error> {
        self.pay(count.saturating_mul(TO_VISIT))
    }

    pub fn find(&self, pattern: &Pattern, text: &str) -> Result<Option<Captures>, Error> {
        let (found, steps) = pattern.find_counting(text, 0)?;
        self.pay(TO_VISIT + 2 * steps).map(|()| found)
    }

    fn pay(&self, steps: usize) -> Result<(), Error> {
        self.0.set(self.0.get().saturating_sub(steps));
        self.check()
    }

    /// Whether anything is left.
    pub fn check(&self) -> Result<(), Error> {
        if self.0.get() == 0 { Err(Error::TooMuchWork) } else { Ok(()) }
    }
}
