//! The ways in which a site's Markdown differs from GitHub's.

/// What the parser is to read. It is the same for a whole file.
#[derive(Debug, PartialEq, Eq)]
pub struct Syntax {
    /// Whether `{#id}` gives an id to nearly anything that it follows.
    pub has_attributes: bool,
    /// The directives in whose place the site puts other text.
    pub includes: &'static [&'static str],
}

impl Syntax {
    pub const GITHUB: &Self = &Self { has_attributes: false, includes: &[] };

    pub(super) const GENERATED: &Self = &Self {
        has_attributes: true,
        includes: &[
            "{{#include",
            "{{#rustdoc_include",
            "--8<--",
            "\n::: ",
            "{% include",
            "{{<",
            "\nimport ",
        ],
    };
}

/// What a site accepts in braces at the end of a heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeSyntax {
    None,
    /// Anything.
    Braces,
    /// Anything after a space, with an optional `:`.
    AttrList,
    /// `#id`, `.class` and `key=value`.
    Goldmark,
    /// `#id`, `.class`, `key=value` and `-`.
    Pandoc,
    /// `#id` after a space, or `{: #id}` on the next line.
    Kramdown,
    /// `#id` or `/* #id */`, but not on an underlined heading.
    Docusaurus,
    /// Whatever looks like the attributes of any of these sites.
    Any,
}
