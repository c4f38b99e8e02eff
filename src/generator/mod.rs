//! Turns a generator's configuration into a `Project`. Each generator has one file, and nothing else
//! in the crate knows its name.

mod docusaurus;
mod hosting;
mod hugo;
mod jekyll;
mod mdbook;
mod mkdocs;
mod obsidian;
mod permalink;
mod quarto;
mod reading;
mod setup;
mod table;
mod vitepress;

pub use setup::{Disk, Generator};
pub use table::{GENERATORS, SiteChoice, for_extension, sites};
