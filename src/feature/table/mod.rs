//! Makes, formats, walks and reshapes tables.

mod action;
mod context;
mod grid;
mod layout;
mod new;
#[cfg(test)]
mod tests;

pub use action::{Action, run};
pub use context::{Context, Options, Refusal};
pub use new::new;
