//! What a site makes of the files of one project, as plain data.
//!
//! A [`Project`] has *routes*, each of which serves the pages of a folder under a prefix, and
//! [`LinkRules`], which say how a link is read. `generator/` makes one from a configuration. The
//! resolver goes by this data alone, and knows no generator.

mod description;
mod names;
mod navigation;
mod route;
mod rules;
mod serving;
mod url;

pub use description::{Language, Project, Readmes};
pub use names::Names;
pub use navigation::{ListedAs, Listing};
pub use route::{PagePlace, PageRoute};
pub use rules::{Labels, LinkRules, Ownership, Way};
pub use url::Url;
