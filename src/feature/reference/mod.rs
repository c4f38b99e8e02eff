//! Turns inline links into numbered references and back, in Markdown and in plain text.

mod context;
mod counterpart;
mod inventory;
mod label;
mod rewrite;
mod section;
#[cfg(test)]
mod tests;

pub use context::{Context, Error, Options, Scope};
pub use counterpart::{counterpart, peek};
pub use label::{LabelError, label_at, rename_label};
pub use rewrite::{Kept, Rewrite, convert, inline, reformat};
