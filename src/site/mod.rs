//! What each site does, as data: its syntax, its anchors, and the files that give it away.

mod anchor_rules;
mod anchor_style;
mod class;
mod signs;
mod sites;
mod syntax;

pub use anchor_rules::{AnchorRules, Duplicates, Reading, Reserved, Runs, Start};
pub use anchor_style::{ANYTHING, AnchorStyle};
pub use signs::SIGNS;
pub use sites::{
    GITHUB, Layout, MKDOCS_WITH_UNICODE, PANDOC, Readmes, Router, SITES, Site, SiteChoice,
    is_markdown, syntax_by_extension,
};
pub use syntax::{AttributeSyntax, CommentForm, HeadingRule, HtmlRule, Syntax, Templates};
