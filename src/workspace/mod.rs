//! Files on disk.

mod config;
mod site;

pub use config::ProjectFile;
pub use site::site_of;
