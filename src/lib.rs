//! The core of mtoc, a Neovim plugin for Markdown. `doc/architecture.md` is the map.
//!
//! This crate has no stable Rust API: its modules are public only for its own library, command and tests.
#![doc(hidden)]

#[cfg(feature = "cli")]
pub mod cli;
pub mod data;
pub mod document;
pub mod feature;
pub mod generator;
pub mod lsp;
#[cfg(feature = "nvim")]
pub mod nvim;
pub mod options;
pub mod render;
pub mod resolve;
pub mod site;
pub mod text;
pub mod workspace;
