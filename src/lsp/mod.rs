//! The language server: the protocol's words for what a `Session` knows. It has no transport of its
//! own, and knows no editor. Columns are bytes: a transport converts them if its client counts otherwise.

mod action;
mod call;
mod change;
mod error;
mod look;
mod protocol;
mod ranges;
mod rename;
mod server;
#[cfg(test)]
mod tests;
mod uri;

pub use action::Action;
pub use call::{Client, Offer, Server};
pub use server::capabilities;
pub use uri::Uri;
