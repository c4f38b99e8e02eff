//! How many of a site's links work, class by class.
//!
//! A configuration is a program, so any reading of it is sometimes wrong. In a site that people
//! maintain nearly all links work, so a whole class that fails casts doubt on the reading instead.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

/// A class is contradicted by this many failing links, to this many targets.
const MIN_FAILING: usize = 10;
const MIN_FAILING_TARGETS: usize = 5;
/// It is confirmed by working links to this many targets.
const MIN_WORKING_TARGETS: usize = 3;

/// Links that work or fail together if the site is misread. `home` is that of their project.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum LinkClass {
    /// Those from the site's root that start with these folders.
    Under { home: PathBuf, prefix: String },
    /// Those from the root that have one name.
    TopLevel { home: PathBuf },
    /// The relative ones of the pages in a folder: to source files, or to URLs.
    From { folder: PathBuf, to_sources: bool },
    /// Those to a heading whose anchor depends on the style.
    Anchors { home: PathBuf },
    /// Those to an anchor in a page that takes in text from this directive, which cannot be seen.
    /// One fails if only that text could have its anchor.
    Beside { home: PathBuf, directive: String },
    /// Those that name a page on the route of this folder by its URL.
    Onto { folder: PathBuf },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Works,
    Fails,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Confirmed,
    TooFewLinks,
    Contradicted,
}

#[derive(Clone, Default)]
pub struct Tally {
    pub working: usize,
    pub failing: usize,
    /// Hashes of the first few different targets.
    working_targets: HashSet<u64>,
    failing_targets: HashSet<u64>,
}

#[derive(Default)]
pub struct Census(HashMap<LinkClass, Tally>);

impl Census {
    /// Counts a link, whose `target` is a hash of what it names.
    pub fn count(&mut self, class: LinkClass, outcome: Outcome, target: u64) {
        let tally = self.0.entry(class).or_default();
        let (links, targets) = match outcome {
            Outcome::Works => (&mut tally.working, &mut tally.working_targets),
            Outcome::Fails => (&mut tally.failing, &mut tally.failing_targets),
        };
        *links += 1;
        if targets.len() < MIN_FAILING_TARGETS {
            targets.insert(target);
        }
    }

    pub fn tally(&self, class: &LinkClass) -> Tally {
        self.0.get(class).cloned().unwrap_or_default()
    }
}

impl Tally {
    pub fn standing(&self) -> Standing {
        let has_enough_failures =
            self.failing >= MIN_FAILING && self.failing_targets.len() >= MIN_FAILING_TARGETS;
        if has_enough_failures && self.failing > 2 * self.working {
            Standing::Contradicted
        } else if self.working_targets.len() >= MIN_WORKING_TARGETS
            && self.working >= 3 * self.failing
        {
            Standing::Confirmed
        } else {
            Standing::TooFewLinks
        }
    }
}
