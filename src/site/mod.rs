//! What each site does, as data: its syntax and its anchors.

mod anchor_rules;
mod anchor_style;
mod class;
mod signs;
mod sites;
mod syntax;

pub use anchor_rules::{
    AnchorRules, AnchorSettings, Duplicates, Letters, Reading, Reserved, Runs, Start,
};
pub use anchor_style::{ANYTHING, AnchorStyle};
pub use signs::SIGNS;
pub use sites::{FORGES, GITHUB, Site, SiteKind, is_markdown, syntax_by_extension};
pub use syntax::{AttributeSyntax, CommentForm, HeadingRule, HtmlRule, Syntax, Templates};
