//! The disk: finding, reading and writing files, and the options and the site of each.

mod bibliography;
pub mod disk;
mod error;
pub mod identity;
pub mod kind;
pub mod listing;
pub mod parallel;
mod plan;
mod project;
mod reader;
mod scope;
mod source;
pub mod spelling;

pub use bibliography::{Citation, CitationError, CitationFault, look_up, references};
pub use error::FileError;
pub use listing::walk::{Found, WalkError, markdown_files};
pub use plan::{
    EditedFile, Failure, FileEdit, Move, MoveError, NewFile, Plan, Record, Removal, Unmended,
    WriteError, at,
};
pub use project::check::{self, FindingKind};
pub use project::{
    ConfigError, FileOptions, Placement, ProjectFile, Settings, Survey, is_for_the_forge, signs,
};
pub use reader::{Folder, Reader};
pub use scope::{SITE_MARKERS, Scope, origin};
pub use source::{Reading, Source};
