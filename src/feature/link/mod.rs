//! Follows links, and makes and removes them.

mod fragment;
mod goal;
mod make;
mod remove;
mod template;
#[cfg(test)]
mod tests;

pub use fragment::{find_fragment, row_of_line};
pub use goal::{Goal, Place, goal_at};
pub use make::{Made, Refusal, Subject, subject, tag, to_place, wrap};
pub use remove::remove;
pub use template::fill_template;

use crate::options::{Hook, choice, options};

options! {
    /// How links are followed and made.
    pub struct Options {
        style: Style = "markdown", at "links.style";
        /// A new wiki link is `[[Text]]`, and not `[[text|Text]]`
        name_is_source: bool = false, at "links.name_is_source";
        /// From a new link's text to the name of its file
        file_name: Hook = (), at "links.file_name";
        /// Pasting a URL over a selection makes a link
        paste_urls: bool = false, at "links.paste_urls";
        /// `enter` on a word makes a link of it
        create_on_enter: bool = true, at "links.create_on_enter";
        on_follow: Hook = (), at "links.on_follow";
    }
}

choice! {
    pub enum Style {
        Markdown = "markdown",
        Wiki = "wiki",
    }
}
