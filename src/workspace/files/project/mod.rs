//! What a project says about its files: `.mtoc.toml`, and the configuration of its generator.

pub mod check;
mod config;
mod forge;
mod settings;
pub mod signs;
mod site;
mod survey;

pub use config::{ConfigError, ProjectFile};
pub use settings::{FileOptions, Settings};
pub use site::{Placement, is_for_the_forge};
pub use survey::Survey;
