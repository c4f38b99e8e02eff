//! Files on disk. The plugin is spared the parts, and the crates, that only the command needs.

mod config;
#[cfg(feature = "cli")]
pub mod disk;
mod site;
#[cfg(feature = "cli")]
mod source;
#[cfg(feature = "cli")]
mod walk;

pub use config::ProjectFile;
pub use site::Location;
#[cfg(feature = "cli")]
pub use {source::Source, walk::markdown_files};
