//! The Neovim front end: turns commands, keys and events into calls, and results into effects.
//!
//! `registry` declares the actions and maps them; `actions` adapts each to a feature; `state` has
//! what lasts between them; `bridge` is the only part that calls Lua. `native/` is the way in.

mod actions;
mod bridge;
mod registry;
mod state;

pub use bridge::silence_panics;
pub use registry::start;
