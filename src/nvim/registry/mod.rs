//! The table of actions, and all that is made from it: the command, the keys and the Lua functions.

mod action;
mod attach;
mod command;
mod exports;
mod keys;
mod query;
mod reach;
mod server;
mod table;

pub use exports::start;
