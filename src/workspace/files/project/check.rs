//! The kinds of finding, and the options that leave some out.

use std::path::Path;

use globset::{GlobBuilder, GlobSet};

use crate::options::{Line, Mismatch, Setting, Value, options};

options! {
    /// What a check passes over.
    pub struct Options {
        /// The targets that are not checked
        ignore: Globs = [], at "check.ignore";
        /// The files that are not checked
        exclude: Globs = [], at "check.exclude";
        /// The kinds of finding that are not reported
        disable: Kinds = [], at "check.disable";
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FindingKind {
    MissingFile,
    WrongCase,
    MissingAnchor,
    Undefined,
    Unused,
    Doubled,
    StaleToc,
    Unread,
}

/// The names in JSON, in diagnostics and in `check.disable`, which scripts rely on.
const NAMES: [(FindingKind, &str); 8] = [
    (FindingKind::MissingFile, "missing-file"),
    (FindingKind::WrongCase, "wrong-case"),
    (FindingKind::MissingAnchor, "missing-anchor"),
    (FindingKind::Undefined, "undefined-label"),
    (FindingKind::Unused, "unused-definition"),
    (FindingKind::Doubled, "doubled-definition"),
    (FindingKind::StaleToc, "stale-toc"),
    (FindingKind::Unread, "unread-block"),
];

impl FindingKind {
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|(kind, _)| *kind == self).map_or("", |(_, name)| name)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kinds(pub Vec<FindingKind>);

impl Setting for Kinds {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let kind = |word: &Line| NAMES.iter().find(|(_, name)| **name == **word).map(|it| it.0);
        let kinds: Option<_> = Vec::<Line>::read(value)?.iter().map(kind).collect();
        let wanted = || format!("some of {}", NAMES.map(|(_, name)| name).join(", "));
        kinds.map(Self).ok_or_else(|| Mismatch::new(wanted(), value))
    }
}

/// Patterns in which `*` stays within a folder and `**` does not. One without `/` may match any
/// name in a path, as in `.gitignore`.
#[derive(Clone, Debug)]
pub struct Globs {
    sources: Vec<Line>,
    set: GlobSet,
}

impl Globs {
    pub fn is_empty(&self) -> bool {
        self.sources.is_empty()
    }

    /// Whether one matches the path, or a folder that it is in.
    pub fn matches(&self, path: impl AsRef<Path>) -> bool {
        !self.is_empty() && path.as_ref().ancestors().any(|it| self.set.is_match(it))
    }
}

impl PartialEq for Globs {
    fn eq(&self, other: &Self) -> bool {
        self.sources == other.sources
    }
}

impl Setting for Globs {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let (sources, mut set) = (Vec::<Line>::read(value)?, GlobSet::builder());
        let wrong = |why: globset::Error| {
            Mismatch::new(
                format!("a glob ({})", why.kind()),
                Value::from(why.glob().unwrap_or_default()),
            )
        };
        for source in &sources {
            let source = source.trim_start_matches("./").trim_end_matches('/');
            let pattern = if source.contains('/') { source.into() } else { format!("**/{source}") };
            set.add(GlobBuilder::new(&pattern).literal_separator(true).build().map_err(wrong)?);
        }
        Ok(Self { set: set.build().map_err(wrong)?, sources })
    }
}
