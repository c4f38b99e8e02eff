//! The table of generators, and the option that chooses among them and the forges.

use std::path::Path;

use super::setup::Generator;
use super::{docusaurus, hugo, jekyll, mdbook, mkdocs, obsidian, quarto, vitepress};
use crate::options::{Mismatch, Setting, Value};
use crate::site::{FORGES, Site, syntax_by_extension};

/// Where a folder has the markers of several, the first of them counts.
pub const GENERATORS: &[Generator] = &[
    mkdocs::GENERATOR,
    mdbook::GENERATOR,
    hugo::GENERATOR,
    docusaurus::GENERATOR,
    vitepress::GENERATOR,
    quarto::GENERATOR,
    jekyll::GENERATOR,
    obsidian::GENERATOR,
];

/// The option `site`. `None` leaves it to the guess.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SiteChoice(pub Option<Site>);

pub fn sites() -> impl Iterator<Item = Site> {
    FORGES.into_iter().chain(GENERATORS.iter().map(|generator| generator.site))
}

/// The site that a file is for by its extension alone.
pub fn for_extension(file: &Path) -> Option<Site> {
    let site = quarto::GENERATOR.site;
    (syntax_by_extension(file) == Some(site.syntax)).then_some(site)
}

impl Setting for SiteChoice {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let word = value.as_word().unwrap_or_default().to_ascii_lowercase();
        let site = sites().find(|site| site.words.contains(&&*word));
        (site.is_some() || word == "auto").then_some(Self(site)).ok_or_else(|| {
            let words: Vec<_> = sites().flat_map(|site| site.words).copied().collect();
            Mismatch::new(format!("one of auto, {}", words.join(", ")), value)
        })
    }
}
