//! Looks for the signs of generators, also where they make no file a page.

use std::path::{Path, PathBuf};

use super::Survey;
use crate::site::SIGNS;
use crate::workspace::files::disk;

/// A site is looked for this many folders below the project's root, in at most so many folders.
const MAX_DEPTH: usize = 3;
const MAX_FOLDERS: usize = 2000;
/// These hold other people's projects, or samples.
const SKIPPED: [&str; 8] =
    ["node_modules", "target", "vendor", "examples", "test", "tests", "fixtures", "templates"];

/// The generators that a project has anywhere near its root.
#[derive(Clone, Copy, Default)]
pub struct Generators {
    pub has_known: bool,
    pub unknown: Option<&'static str>,
}

impl Generators {
    pub fn below(root: &Path, survey: &Survey) -> Self {
        let (mut found, mut folders) = (Self::default(), vec![PathBuf::from(root)]);
        for _ in 0..=MAX_DEPTH {
            folders.sort_unstable();
            folders.truncate(MAX_FOLDERS);
            for folder in &folders {
                found.has_known |=
                    survey.projects_in(folder).iter().any(|it| it.project.site.has_urls());
                found.unknown = found.unknown.or_else(|| unknown_in(folder, survey));
            }
            folders =
                folders.iter().flat_map(|folder| survey.of(folder).subfolders().to_vec()).collect();
            folders.retain(|folder| !SKIPPED.iter().any(|name| folder.ends_with(name)));
        }
        found
    }
}

/// The generator without known rules whose sign is in this very folder.
pub fn unknown_in(folder: &Path, survey: &Survey) -> Option<&'static str> {
    let names = survey.of(folder);
    let has = |path: &str, text: &str| {
        names.has(path)
            && (text.is_empty()
                || disk::read_text(&folder.join(path)).is_some_and(|it| it.contains(text)))
    };
    let sign = SIGNS.iter().find(|sign| sign.paths.iter().any(|path| has(path, sign.text)))?;
    Some(sign.generator)
}
