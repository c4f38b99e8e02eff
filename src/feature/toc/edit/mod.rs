//! The changes to a document's ToCs.

mod guard;
mod insert;
mod place;
mod remove;
mod settled;
mod stray;
mod typed;
mod update;

pub use insert::{insert, replace};
pub use place::{close_lone_fence, place};
pub use remove::{convert, remove};
pub use settled::{Occasion, Settled};
pub use typed::Provenance;
pub use update::{Update, text_in_step, update, update_adding, update_with};
