//! The disk: finding, reading and writing files, and the options and the site of each.

mod bibliography;
mod config;
pub mod disk;
mod error;
pub mod kind;
mod letter_case;
pub mod parallel;
mod plan;
mod reader;
mod scope;
mod settings;
mod site;
mod source;
pub mod walk;

pub use bibliography::{Citation, CitationError, CitationFault, look_up, references};
pub use config::{ConfigError, ProjectFile};
pub use error::FileError;
pub use plan::{Failure, FileEdit, Move, MoveError, Plan, WriteError, at};
pub use reader::{Folder, Reader};
pub use scope::{Scope, origin};
pub use settings::{FileOptions, Settings};
pub use site::Placement;
pub use source::{Reading, Source};
pub use walk::{Found, WalkError, markdown_files};
