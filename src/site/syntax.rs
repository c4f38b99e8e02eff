//! The ways in which a site's Markdown differs from GitHub's.

/// What the parser is to read. It is the same for a whole file.
#[derive(Debug, PartialEq, Eq)]
pub struct Syntax {
    pub name: &'static str,
    /// What a heading may end in. With any of them, `{#id}` gives an id to nearly anything.
    pub attributes: AttributeSyntax,
    pub headings: HeadingRule,
    pub html: HtmlRule,
    /// What a row starts with that is a directive by itself, such as the `:::` around a container.
    pub directives: &'static [&'static str],
    /// What a directive holds in whose place the site puts text that may have headings.
    pub includes: &'static [&'static str],
    /// Whether it heeds an include within a block of code too.
    pub includes_in_code: bool,
    pub templates: Templates,
    /// The comments that it has beside HTML's.
    pub comments: &'static [CommentForm],
    /// The comment that a new fence is written as.
    pub fence: CommentForm,
    /// The least indentation that nests a block in an item, if that is more than the marker's width.
    pub nesting: usize,
    /// `!!! note`, `??? note` and `=== "Tab"`, each with an indented body.
    pub has_admonitions: bool,
    /// `: description` below a term.
    pub has_definition_lists: bool,
    /// Whether a row such as `{: .wide}` belongs to the block beside it, and is no text.
    pub has_attribute_rows: bool,
    /// Whether a heading is a title, and no section, at the top of a callout or in a set of tabs.
    pub has_div_titles: bool,
    /// Whether a bar in a code span stays in its cell without a backslash.
    pub has_bars_in_code: bool,
    /// Whether the last of several definitions of a label counts, and not the first.
    pub last_definition_wins: bool,
    /// Whether a JSON object at the very top is front matter, without `;;;` around it.
    pub has_bare_json: bool,
    /// `==mark==`, `^block` ids, any character in a box, and `[[a]]` as a wiki link even where `[a]`
    /// is defined.
    pub is_for_notes: bool,
}

/// What a site accepts in braces at the end of a heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeSyntax {
    None,
    /// Anything.
    Braces,
    /// Anything, with this character on both sides of the braces: `%{#id}%`.
    Wrapped(char),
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

impl AttributeSyntax {
    /// Whether braces before the closing hashes of a heading are text.
    pub fn must_end_row(self) -> bool {
        matches!(self, Self::Goldmark | Self::Pandoc | Self::Kramdown)
    }
}

/// Under the rules other than CommonMark's, only a single row can be underlined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadingRule {
    CommonMark,
    /// `#Title` needs no space.
    Unspaced,
    /// A heading cannot interrupt a paragraph.
    AfterBlankRow,
}

/// What a tag at the start of a row does to the rows below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HtmlRule {
    /// They are HTML, up to a blank row.
    CommonMark,
    /// The same, and any tag that is alone on its row ends a paragraph.
    Vue,
    /// They are Markdown if the tag has the attribute `markdown`, or is a closing one.
    ByAttribute,
    /// They are Markdown.
    Transparent,
    /// They are Markdown at any indentation, since there is no indented code. Tags may hold
    /// JavaScript, and so do `{…}`, `import` and `export`.
    Jsx,
}

/// The language that a generator fills in before it reads the Markdown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Templates {
    /// What any tag starts with. One may stand in a link's destination, spaces and all.
    pub openers: &'static [&'static str],
    /// What the tags start with that are directives when they fill a row.
    pub statements: &'static [&'static str],
    /// What a closing tag has before its name.
    pub closing: &'static str,
    /// What the pairs of tags start with whose body is rendered alone, without the page's definitions.
    pub separate: &'static [&'static str],
    /// The names of the pairs of tags that hold code, and that hold a comment.
    pub code: &'static [&'static str],
    pub comment: &'static [&'static str],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommentForm {
    Html,
    Mdx,
    Liquid,
    LiquidPair,
    Obsidian,
}

impl CommentForm {
    /// What such a comment starts and ends with.
    pub fn markers(self) -> (&'static str, &'static str) {
        match self {
            Self::Html => ("<!--", "-->"),
            Self::Mdx => ("{/*", "*/}"),
            Self::Liquid => ("{%- #", "-%}"),
            Self::LiquidPair => ("{% comment %}", "{% endcomment %}"),
            Self::Obsidian => ("%%", "%%"),
        }
    }
}

impl Templates {
    const NONE: Self =
        Self { openers: &[], statements: &[], closing: "", separate: &[], code: &[], comment: &[] };
}

impl Syntax {
    pub const ALL: [&Self; 10] = [
        Self::GITHUB,
        Self::MKDOCS,
        Self::DOCUSAURUS,
        Self::MDX,
        Self::VITEPRESS,
        Self::HUGO,
        Self::JEKYLL,
        Self::MDBOOK,
        Self::PANDOC,
        Self::OBSIDIAN,
    ];

    pub const GITHUB: &Self = &Self {
        name: "GitHub's Markdown",
        attributes: AttributeSyntax::None,
        headings: HeadingRule::CommonMark,
        html: HtmlRule::CommonMark,
        directives: &[],
        includes: &[],
        includes_in_code: false,
        templates: Templates::NONE,
        comments: &[],
        fence: CommentForm::Html,
        nesting: 0,
        has_admonitions: false,
        has_definition_lists: false,
        has_attribute_rows: false,
        has_div_titles: false,
        has_bars_in_code: false,
        last_definition_wins: false,
        has_bare_json: false,
        is_for_notes: false,
    };

    pub const MKDOCS: &Self = &Self {
        name: "Python-Markdown",
        attributes: AttributeSyntax::AttrList,
        headings: HeadingRule::Unspaced,
        html: HtmlRule::ByAttribute,
        directives: &[":::", "///", "--8<--"],
        includes: &["--8<--", "::: ", "{% include", "{%\n", "{!"],
        includes_in_code: true,
        templates: Templates { openers: &["{{", "{%"], statements: &["{%"], ..Templates::NONE },
        nesting: 4,
        has_admonitions: true,
        has_definition_lists: true,
        has_attribute_rows: true,
        has_bars_in_code: true,
        last_definition_wins: true,
        ..*Self::GITHUB
    };

    /// Docusaurus reads `.md` as MDX too, but takes HTML's comments out first.
    pub const DOCUSAURUS: &Self = &Self {
        name: "MDX",
        attributes: AttributeSyntax::Docusaurus,
        html: HtmlRule::Jsx,
        directives: &[":::"],
        includes: &[".md'", ".md\"", ".mdx'", ".mdx\""],
        comments: &[CommentForm::Mdx],
        ..*Self::GITHUB
    };

    pub const MDX: &Self = &Self { fence: CommentForm::Mdx, ..*Self::DOCUSAURUS };

    pub const VITEPRESS: &Self = &Self {
        name: "VitePress's Markdown",
        attributes: AttributeSyntax::Braces,
        html: HtmlRule::Vue,
        directives: &[":::", "<<<"],
        includes: &["<!--@include:", "<!-- @include:"],
        has_attribute_rows: true,
        ..*Self::GITHUB
    };

    pub const HUGO: &Self = &Self {
        name: "Goldmark with shortcodes",
        attributes: AttributeSyntax::Goldmark,
        includes: &["{{%", "include", "readfile", "read-file", "import"],
        templates: Templates {
            openers: &["{{"],
            statements: &["{{<", "{{%"],
            closing: "/",
            separate: &["{{<"],
            code: &["highlight"],
            comment: &[],
        },
        has_bare_json: true,
        has_definition_lists: true,
        has_attribute_rows: true,
        ..*Self::GITHUB
    };

    pub const JEKYLL: &Self = &Self {
        name: "kramdown with Liquid",
        attributes: AttributeSyntax::Kramdown,
        html: HtmlRule::ByAttribute,
        includes: &["{% include", "{%- include"],
        templates: Templates {
            openers: &["{{", "{%"],
            statements: &["{%"],
            closing: "end",
            separate: &[],
            code: &["highlight"],
            comment: &["comment"],
        },
        comments: &[CommentForm::LiquidPair],
        has_definition_lists: true,
        has_attribute_rows: true,
        has_bars_in_code: true,
        last_definition_wins: true,
        ..*Self::GITHUB
    };

    pub const MDBOOK: &Self = &Self {
        name: "mdBook's Markdown",
        attributes: AttributeSyntax::Braces,
        includes: &["{{#include", "{{#rustdoc_include"],
        includes_in_code: true,
        templates: Templates { statements: &["{{#"], ..Templates::NONE },
        has_definition_lists: true,
        ..*Self::GITHUB
    };

    pub const PANDOC: &Self = &Self {
        name: "Pandoc's Markdown",
        attributes: AttributeSyntax::Pandoc,
        headings: HeadingRule::AfterBlankRow,
        html: HtmlRule::Transparent,
        directives: &[":::"],
        includes: &["{{< include", "{{< embed"],
        templates: Templates { openers: &["{{"], statements: &["{{<"], ..Templates::NONE },
        has_definition_lists: true,
        has_div_titles: true,
        has_bars_in_code: true,
        last_definition_wins: true,
        ..*Self::GITHUB
    };

    pub const OBSIDIAN: &Self = &Self {
        name: "Obsidian's Markdown",
        comments: &[CommentForm::Obsidian],
        is_for_notes: true,
        ..*Self::GITHUB
    };

    pub fn has_attributes(&self) -> bool {
        self.attributes != AttributeSyntax::None
    }

    pub fn has_indented_code(&self) -> bool {
        self.html != HtmlRule::Jsx
    }
}
