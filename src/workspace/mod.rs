//! Files on disk, and the links between them.
//!
//! A `Reader` turns files into `Page`s, which an `Index` keeps. A `Workspace` lays the open buffers
//! over that, and answers: `check`, `complete`, and `mend`, whose result is a `Plan`.

mod bibliography;
mod check;
mod complete;
mod config;
pub mod disk;
mod finding;
mod index;
pub mod kind;
mod mend;
pub mod notebook;
mod page;
pub mod parallel;
mod plan;
mod preview;
mod reader;
mod scope;
mod site;
mod source;
mod spellings;
#[cfg(test)]
mod tests;
mod view;
mod walk;

pub use crate::document::CompletionContext;
pub use bibliography::{Citation, look_up};
pub use complete::MAX_OFFERS;
pub use config::ProjectFile;
pub use finding::{Finding, Kind as FindingKind};
pub use index::Index;
pub use page::{Page, Pointer};
pub use plan::{FileEdit, Plan};
pub use reader::{Folder, Reader};
pub use scope::Scope;
pub use site::{is_for_the_forge, site_of};
pub use source::{Reading, Source};
pub use view::{Open, Target, Workspace};
pub use walk::{Found, is_markdown, markdown_files};
