//! Makes, imports, formats, walks, sorts and reshapes tables.

mod action;
mod context;
mod enter;
mod grid;
mod import;
mod layout;
mod new;
#[cfg(test)]
mod tests;

pub use action::{Action, delete_rows, format_all, run, sort};
pub use context::{Context, Options, Refusal};
pub use enter::{break_line, enter};
pub use import::{import, looks_like_data, paste};
pub use new::new;
