//! Reads the literals and the plain constants of JavaScript and TypeScript, and so JSON too.
//!
//! `tokens` cuts the source into words, strings and signs. `expression` reads a value from those,
//! and `statement` finds the constants, imports and exports. There is no grammar for the rest:
//! what is not understood is skipped to its closing bracket, and counts as computed.

mod expression;
mod scanner;
mod statement;
mod tokens;

pub use scanner::Importer;
pub use statement::{exports, literals};
