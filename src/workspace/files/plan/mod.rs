//! A change to several files, which reaches the disk whole or not at all.
//!
//! A [`Plan`] knows the text that it was made from, and is refused if that has changed. One that has
//! been carried out leaves a [`Record`], from which its inverse is made.

mod change;
mod moves;
mod record;
mod write;

pub use change::{FileEdit, NewFile, Plan, Removal, Unmended};
pub use moves::{Move, MoveError};
pub use record::{EditedFile, Record};
pub use write::{Failure, WriteError, at};
