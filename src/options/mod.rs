//! How options are declared and read. Each feature declares its own with [`options!`].
//!
//! Every source of options is first turned into a [`Value`], so one declaration serves them all.

mod arguments;
mod deserializer;
mod group;
mod host;
mod problem;
mod types;
mod value;

pub use arguments::{Argument, Arguments};
pub(crate) use group::options;
pub use group::{Declaration, Given, Group, MAX_SOURCE, Setting, read_nested};
pub use host::{FunctionError, Host, NoHost};
pub use problem::{Mismatch, Problem};
pub(crate) use types::choice;
pub use types::{Bounded, Dynamic, Hook, Line, Pairs, Text};
pub use value::{Callback, Value};
