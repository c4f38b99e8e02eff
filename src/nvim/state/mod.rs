//! What lasts between actions: settings, parsed buffers, the session, and what `.` repeats.
//!
//! Each part lives as long as Neovim. None holds a borrow across a call into Lua, which may come back.

mod documents;
mod editor;
mod edits;
mod keymaps;
mod repeat;
mod request;
mod settings;
mod settings_store;
mod tree_options;
mod workspace;

pub use documents::{Documents, Replaced, Snapshot};
pub use editor::Editor;
pub use keymaps::{Binding, modes};
pub use repeat::{Needs, Repeat};
pub use request::Request;
pub use settings::Settings;
pub use settings_store::SettingsStore;
pub use workspace::Workspaces;
