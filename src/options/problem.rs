//! What can be wrong with an option.

use std::fmt;

use crate::text::distance;

/// What was expected of a value, and what it was.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch(pub String);

/// A wrong or unknown option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub name: String,
    pub mismatch: Mismatch,
}

/// The complaint about a name that is not among `known`, with the likeliest of those.
pub(super) fn unknown(name: &str, known: &[&str]) -> Mismatch {
    let name = name.get(..60).unwrap_or(name);
    let parents = known.iter().filter_map(|path| Some(path.rsplit_once('.')?.0));
    let last = |path: &str| path.rsplit('.').next().unwrap_or_default().to_owned();
    let misplaced = known.iter().copied().find(|path| last(path) == last(name));
    let near = known
        .iter()
        .copied()
        .chain(parents)
        .filter_map(|path| Some((distance(name, path, 2)?, path)));
    Mismatch(match near.min_by_key(|(distance, _)| *distance).map(|(_, path)| path).or(misplaced) {
        Some(path) => format!("no such option; did you mean {path}?"),
        None => "no such option".into(),
    })
}

impl Mismatch {
    pub fn new(expected: impl fmt::Display, got: impl fmt::Display) -> Self {
        Self(format!("expected {expected}, got {got}"))
    }
}

impl Problem {
    pub fn new(name: &str, mismatch: impl fmt::Display) -> Self {
        Self { name: name.chars().take(60).collect(), mismatch: Mismatch(mismatch.to_string()) }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Mismatch {}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &*self.name {
            "" => write!(f, "options: {}", self.mismatch),
            name => write!(f, "option {name}: {}", self.mismatch),
        }
    }
}
