//! The language server: the protocol's words for what a `Session` knows. It has no transport of its
//! own, and knows no editor. Columns are bytes, since the server answers `utf-8`.

mod action;
mod call;
mod change;
mod error;
mod look;
mod protocol;
mod server;
#[cfg(test)]
mod tests;
mod uri;

pub use action::Action;
pub use call::{Client, Server};
