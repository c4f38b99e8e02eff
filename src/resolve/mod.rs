//! The only answer to "where does this link lead?" and "how is that spelled from here?".
//!
//! [`Resolver::resolve`] takes an [`Href`] to a file, through the [`Origin`] of the link or the URLs of its
//! `project`, and then to a place in that file's [`AnchorTable`]. [`Resolver::spell_path`] and [`AnchorTable::spell`] go the
//! other way. The resolver reads nothing by itself: it asks [`Files`].

pub mod anchor;
mod files;
mod fragment;
mod href;
mod includes;
mod locate;
pub mod notebook;
mod on_site;
mod origin;
pub mod paths;
pub mod project;
mod resolution;
mod resolver;
mod spell;

pub use files::{Files, Resolver};
pub use fragment::{AnchorMatch, AnchorTable, HeadingAnchor, Naming};
pub use href::{Address, Href};
pub use includes::MAX_INCLUDE_DEPTH;
pub use origin::{Base, Origin, Route};
pub use resolution::{
    Located, Looseness, Missing, Misspelling, Place, Resolution, Uncertainty, Verdict,
};
pub use resolver::is_issue_template;
