//! Inserts, updates, converts and removes tables of contents.
//!
//! `fence` finds the ToCs, and `edit` makes a `Slot` of each: rows to replace, and options. `body`
//! fills the slots: `entry` chooses and names the headings, and `list` writes them.

mod allowance;
mod body;
mod context;
mod edit;
mod entry;
mod error;
mod fence;
mod foreign;
mod limits;
mod list;
mod options;
mod query;
mod remark;
#[cfg(test)]
mod tests;

pub use context::Context;
pub use edit::{
    Occasion, Provenance, Settled, Update, close_lone_fence, convert, insert, place, remove,
    replace, text_in_step, update, update_adding, update_with,
};
pub use entry::describe;
pub use entry::label::label;
pub use error::Error;
pub use options::Options;
pub use query::{
    Page, anchors, doubt_of_anchors, exists, label_and_id, list, list_pages, numbered_sections,
    options_in_force, outline, rows, scheme_in_force, sections,
};
pub use remark::Remark;
