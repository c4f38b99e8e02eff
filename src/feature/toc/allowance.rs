//! Keeps the work on a document's ToCs in proportion to its size.
//!
//! A stranger's file can multiply ToCs, headings, patterns and replacements, and a save has to wait
//! for them. So each of those is paid for from a budget.

use super::{Error, Options};
use crate::document::Document;
use crate::options::Dynamic;
use crate::text::{Budget, Captures, Pattern};

const TO_COMPILE: usize = 1_000_000;
const TO_COPY_A_BYTE: usize = 100;
const TO_VISIT: usize = 20;

pub struct Allowance {
    pub budget: Budget,
}

impl Allowance {
    pub fn of(document: &Document) -> Self {
        Self { budget: Budget::for_size(document.end()) }
    }

    /// Pays for reading the options of one ToC, whose fence has `arguments`.
    pub fn pay_for_options(&self, options: &Options, arguments: &str) -> Result<(), Error> {
        let patterns = match &options.exclude {
            Dynamic::Fixed(patterns) => patterns.iter().map(|it| it.source().len() + 1).sum(),
            Dynamic::Computed(_) => 0,
        };
        let copied = patterns + options.rename.0.len() + options.markers.0.len();
        let compiled = arguments.matches("replacements").count();
        self.pay((copied + options.replacements.count()) * TO_COPY_A_BYTE + compiled * TO_COMPILE)
    }

    /// Pays for a look at this many headings, comments, definitions or bytes of a title.
    pub fn pay_for_visits(&self, count: usize) -> Result<(), Error> {
        self.pay(count.saturating_mul(TO_VISIT))
    }

    pub fn find(&self, pattern: &Pattern, text: &str) -> Result<Option<Captures>, Error> {
        let (found, steps) = pattern.find_counting(text, 0)?;
        self.pay(TO_VISIT + 2 * steps).map(|()| found)
    }

    /// Fails if nothing is left.
    pub fn check(&self) -> Result<(), Error> {
        self.pay(0)
    }

    fn pay(&self, steps: usize) -> Result<(), Error> {
        self.budget.pay(steps).map_err(|_| Error::TooMuchWork)
    }
}
