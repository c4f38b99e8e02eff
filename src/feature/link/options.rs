//! The options of links.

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
        /// A save mends the file's links to headings that were edited by hand
        mend_on_save: bool = false, at "links.mend_on_save";
        on_follow: Hook = (), at "links.on_follow";
    }
}

choice! {
    pub enum Style {
        Markdown = "markdown",
        Wiki = "wiki",
    }
}
