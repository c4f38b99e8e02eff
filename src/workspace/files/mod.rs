//! The disk: finding, reading and writing files, and the options and the site of each.

mod bibliography;
pub mod disk;
mod error;
pub mod identity;
pub mod kind;
pub mod parallel;
mod plan;
mod project;
mod reader;
mod scope;
mod source;
pub mod spelling;
mod tracked;
pub mod walk;

pub use bibliography::{Citation, CitationError, CitationFault, look_up, references};
pub use error::FileError;
pub use plan::{Failure, FileEdit, Move, MoveError, NewFile, Plan, Unmended, WriteError, at};
pub use project::check::{self, FindingKind};
pub use project::{ConfigError, FileOptions, Placement, ProjectFile, Settings};
pub use reader::{Folder, Reader};
pub use scope::{Scope, origin};
pub use source::{Reading, Source};
pub use walk::{Found, WalkError, markdown_files};
