//! The core of mtoc, a Neovim plugin for Markdown. `doc/architecture.md` is the map.
//!
//! This crate has no stable Rust API: its modules are public only for its own command and tests.
#![doc(hidden)]

pub mod anchor;
#[cfg(feature = "cli")]
pub mod cli;
pub mod document;
pub mod fold;
pub mod heading;
pub mod link;
pub mod list;
pub mod motion;
#[cfg(feature = "nvim")]
mod nvim;
pub mod options;
pub mod reference;
pub mod render;
pub mod style;
pub mod table;
pub mod text;
pub mod toc;
pub mod workspace;
