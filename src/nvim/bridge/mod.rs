//! Typed calls into Neovim and the shim. No other part names a Lua function, and this one knows
//! nothing of the actions or of the plugin's state.
//!
//! Everything acts on the current buffer and window, unless it is given another.

mod buffer;
mod callback;
mod config;
mod error;
mod host;
mod input;
mod keys;
mod nvim;
mod screen;
mod shim;
mod ui;
mod value;
mod vim;
mod window;

pub use buffer::{BufferChange, BufferId, FileBuffer, Listeners};
pub use callback::{catch, panic_count, silence_panics};
pub use config::Variable;
pub use error::{describe, inapplicable, is_inapplicable, refusal};
pub use host::LuaHost;
pub use input::Span;
pub use keys::{Mapping, RightSide};
pub use nvim::Nvim;
pub use screen::{Folding, Look};
pub use ui::{Level, ListItem, OutlineItem};
pub use value::Functions;
pub use window::{Jump, Step};
