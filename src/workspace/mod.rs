//! Files on disk. The plugin is spared the parts, and the crates, that only the command needs.

mod bibliography;
mod config;
#[cfg(feature = "cli")]
pub mod disk;
pub mod kind;
pub mod notebook;
mod site;
#[cfg(feature = "cli")]
mod source;
#[cfg(feature = "cli")]
mod walk;

pub use bibliography::{Citation, look_up};
pub use config::ProjectFile;
pub use site::Location;
#[cfg(feature = "cli")]
pub use {source::Source, walk::markdown_files};
