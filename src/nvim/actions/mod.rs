//! The adapters from actions to features: each gathers what a feature needs from the editor, and
//! turns its result into an effect.

pub mod context;
pub mod fold;
pub mod footnote;
pub mod heading;
pub mod links;
pub mod list;
pub mod motion;
mod run;
pub mod screen;
pub mod section;
pub mod style;
pub mod table;
pub mod toc;
pub mod tree;

pub use run::{Run, repeatable};
