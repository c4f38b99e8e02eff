//! Files on disk, and the links between them.
//!
//! `files` reads and writes. `index` keeps a `Page` for each file. `analysis` lays the open
//! documents over that as a `Workspace`, and answers from it. A `Session` holds all three for an editor.

mod analysis;
mod files;
mod index;
mod session;
#[cfg(test)]
mod tests;

pub use analysis::{
    Author, Backlink, Error, History, MAX_OFFERS, Offer, Opening, Report, Spot, Stranded, Symbol,
    Workspace, changed_lines, describe_move, describe_outcome,
};
pub use files::{
    Citation, CitationError, CitationFault, ConfigError, FileEdit, FileError, FileOptions,
    FindingKind, Folder, Found, Move, MoveError, Placement, Plan, ProjectFile, Reader, Reading,
    Record, Scope, Settings, Source, Survey, WalkError, check, disk, identity, look_up,
    markdown_files, origin, parallel,
};
pub use index::{
    Certainty, Finding, Freshness, Index, OpenDocument, OpenDocuments, OutgoingLink, Progress,
};
pub use session::{Frontend, Question, Session};
