//! The core of mtoc, a Neovim plugin for Markdown. `doc/architecture.md` is the map.
//!
//! This crate has no stable Rust API: its modules are public only for its own command and tests.

#[doc(hidden)]
pub mod anchor;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod document;
#[doc(hidden)]
pub mod heading;
#[doc(hidden)]
pub mod link;
#[doc(hidden)]
pub mod motion;
#[cfg(feature = "nvim")]
mod nvim;
#[doc(hidden)]
pub mod options;
#[doc(hidden)]
pub mod reference;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod toc;
#[doc(hidden)]
pub mod workspace;
