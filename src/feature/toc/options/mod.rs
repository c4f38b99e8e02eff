//! The options of a ToC.

pub mod template;

use std::ops::Deref;

use crate::options::{
    Bounded, Dynamic, Hook, Line, Mismatch, Pairs, Setting, Text, Value, choice, options,
};
use crate::resolve::anchor::{Lowercase, Replacements, Scheme};
use crate::site::{AnchorStyle, Site};
use crate::text::{Pattern, is_blank};
use template::Template;

/// The default of `pattern`, which lets every heading through as it is.
pub const ANY_HEADING: &str = "^(#+)%s+(.+)$";

pub type IndentSize = Bounded<0, 16>;

options! {
    /// What a ToC lists, and how it looks.
    pub struct Options {
        /// The shallowest level that is listed
        min_level: Bounded<1, 6> = 1, at "headings.min_level";
        /// The deepest level that is listed
        max_level: Bounded<1, 6> = 6, at "headings.max_level";
        /// List only these levels, as in 1,2,4
        levels: Levels = "1,2,3,4,5,6", at "headings.levels";
        /// Also list the headings above the ToC
        before_toc: bool = false, at "headings.before_toc";
        /// List the whole document, or only the section that the ToC is in
        scope: Scope = "document", at "headings.scope";
        /// Leave out this many entries at the start
        skip: Bounded<0, 1_000_000> = 0, at "headings.skip";
        /// Leave out the headings with this text, or that match it as a Lua pattern
        exclude: Dynamic<Vec<Pattern>> = [], at "headings.exclude";
        /// List only the headings whose line matches this Lua pattern
        pattern: Pattern = ANY_HEADING, at "headings.pattern";
        /// List a heading under another name, as in "Old=>New"
        rename: Pairs = [], at "headings.rename";
        /// The comment that leaves out a heading
        omit_heading: Line = "toc omit heading", at "headings.omit_heading";
        /// The comment that leaves out a heading and those below it
        omit_section: Line = "toc omit section", at "headings.omit_section";
        filter: Hook = (), at "headings.filter";

        /// The list markers, as in -,+,*
        markers: Markers = ["*"], at "toc_list.markers";
        /// Use the next marker at each depth
        cycle_markers: bool = false, at "toc_list.cycle_markers";
        /// Number the entries: 1. throughout, counted, or as 1.2.3
        ordered: Ordered = false, at "toc_list.ordered";
        /// Spaces for each depth
        indent_size: Dynamic<IndentSize> = 2, at "toc_list.indent_size";
        /// The indentation of each depth: any text, or a number of spaces
        indent: Indent = (), at "toc_list.indent";
        /// The form of the links
        links: Links = "inline", at "toc_list.links";
        /// Keep the images of a heading in its label
        keep_images: bool = false, at "toc_list.keep_images";
        /// Keep the HTML tags of a heading in its label
        keep_html: bool = false, at "toc_list.keep_html";
        /// Markdown to put above the list
        title: Text = "", at "toc_list.title";
        /// Markdown to put below the list
        footer: Text = "", at "toc_list.footer";
        /// Put the list in <details>: true, or the text of the summary
        collapse: Collapse = false, at "toc_list.collapse";
        /// Blank lines between each fence and the list
        padding_lines: Bounded<0, 16> = 1, at "toc_list.padding_lines";
        /// A template for each entry, in the language of gh-md-toc
        format: Template = "", at "toc_list.format";
        /// The line of an entry, in the language of markdown-toc.nvim
        item_format_string: Line = "${indent}${marker} [${name}](#${link})", at "toc_list.item_format_string";
        label: Hook = (), at "toc_list.label";
        item_formatter: Hook = (), at "toc_list.item_formatter";
        post_processor: Hook = (), at "toc_list.post_processor";

        /// The site whose anchors to make
        anchors: AnchorStyle = "github", at "anchors.style";
        /// Text to put before each anchor in a link
        link_prefix: Line = "", at "anchors.link_prefix";
        /// Which letters of an anchor are lower-cased
        lowercase: Lowercase = "all", at "anchors.lowercase";
        /// Percent-encode what is not ASCII in the links
        uri_encoding: bool = false, at "anchors.uri_encoding";
        /// Regular expressions to apply to a heading's text, as in "c\+\+=>cpp"
        replacements: Replacements = [], at "anchors.replacements";
        /// Take the anchor of "# Heading [id]" from its brackets
        bracket_ids: bool = false, at "anchors.bracket_ids";
        /// Write an HTML anchor above each heading that is listed
        autoanchor: bool = false, at "anchors.autoanchor";
        slug: Hook = (), at "anchors.slug";

        /// Put a new ToC between fences
        fences: bool = true, at "fences.enabled";
        /// What the start fence says
        start_text: FenceText = "mtoc-start", at "fences.start_text";
        /// What the end fence says
        end_text: FenceText = "mtoc-end", at "fences.end_text";
        /// Also update other tools' ToCs on save
        adopt: bool = false, at "fences.adopt";
    }
}

impl Options {
    /// How anchors are made with these options, for a file that `site` shows.
    pub fn scheme(&self, site: Site) -> Scheme {
        let style = if self.anchors == AnchorStyle::Auto { site.anchors } else { self.anchors };
        Scheme {
            style,
            site_style: (style != site.anchors && !self.given.contains("anchors"))
                .then_some(site.anchors),
            site,
            lowercase: self.lowercase,
            replacements: self.replacements.clone(),
            bracket_ids: self.bracket_ids,
            slug: self.slug,
            link_prefix: self.link_prefix.clone(),
        }
    }

    /// How the anchors are made that links are to use. On a generated site they are that site's,
    /// unless an option says otherwise; only a ToC keeps to the default, which its fence was written for.
    pub fn scheme_for_links(&self, site: Site) -> Scheme {
        match self.scheme(site) {
            Scheme { style, site_style: Some(own), .. } if site.has_urls() => {
                Scheme { style: own, site_style: Some(style), ..self.scheme(site) }
            }
            scheme => scheme,
        }
    }

    /// Whether the ToC follows from the document's headings, comments and definitions alone: not
    /// from a function of the user's, from other files, or from the rows around a heading.
    pub fn need_only_the_outline(&self, site: Site) -> bool {
        let hooks = [self.filter, self.label, self.item_formatter, self.post_processor, self.slug];
        hooks.iter().all(|hook| hook.0.is_none())
            && matches!((&self.exclude, &self.indent_size), (Dynamic::Fixed(_), Dynamic::Fixed(_)))
            && !matches!(self.scheme(site).style, AnchorStyle::Jekyll | AnchorStyle::Mdbook)
            && !self.autoanchor
    }

    /// Whether the entries can only come out as the items of a list.
    pub fn give_plain_list(&self) -> bool {
        let free_form =
            ["format", "item_format_string", "item_formatter", "post_processor", "label"];
        let is_marker = |marker: &String| matches!(&**marker, "-" | "*" | "+" | "1." | "1)");
        self.given.latest(&free_form).is_none()
            && self.markers.0.iter().all(is_marker)
            && self.indent.0.as_deref().is_none_or(is_blank)
    }
}

choice! {
    pub enum Scope {
        Document = "document",
        Section = "section",
    }
}

choice! {
    pub enum Ordered {
        No = "false",
        Ones = "ones" | "true",
        Counted = "counted",
        Outline = "outline",
    }
}

choice! {
    pub enum Links {
        Inline = "inline" | "true",
        /// `[Label]`, with the definitions below the list.
        Reference = "reference",
        /// `[Label][anchor]`, for renderers that define a reference for each heading.
        Square = "square",
        None = "none" | "false",
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Levels(pub Vec<usize>);

impl Setting for Levels {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let levels = match value {
            Value::Text(text) => Vec::read(&text.split(',').map(str::trim).collect()),
            _ => Vec::<Bounded<1, 6>>::read(value),
        };
        let mut levels: Vec<_> = levels?.iter().map(|level| level.0).collect();
        levels.sort_unstable();
        levels.dedup();
        Ok(Self(levels))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Indent(pub Option<String>);

impl Setting for Indent {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match value {
            Value::Nil => Ok(Self(None)),
            Value::Text(text) if text.parse::<u64>().is_err() => match Text::from(text.clone()) {
                Text(text) if text.len() <= 64 && !text.contains(['\n', '\r']) => {
                    Ok(Self(Some(text)))
                }
                _ => Err(Mismatch::new("at most 64 bytes on one line", value)),
            },
            _ => IndentSize::read(value).map(|size| Self(Some(" ".repeat(size.0)))),
        }
    }
}

/// The summary of the `<details>`, if there is to be one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Collapse(pub Option<String>);

impl Setting for Collapse {
    const CHOICES: &'static [&'static str] = &["true", "false"];

    fn read(value: &Value) -> Result<Self, Mismatch> {
        Ok(Self(match bool::read(value) {
            Ok(on) => on.then(|| "Table of Contents".into()),
            Err(_) => Some(Line::read(value)?.to_string()),
        }))
    }
}

/// The markers of a list, of which there is one at least.
#[derive(Clone, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(try_from = "Vec<Line>")]
pub struct Markers(pub Vec<String>);

impl TryFrom<Vec<Line>> for Markers {
    type Error = Mismatch;

    fn try_from(markers: Vec<Line>) -> Result<Self, Mismatch> {
        if markers.is_empty() {
            return Err(Mismatch::new("a marker or a list of markers", "an empty list"));
        }
        let whole = |marker: &str| {
            if matches!(marker, "." | ")") { format!("1{marker}") } else { marker.into() }
        };
        Ok(Self(markers.iter().flat_map(|markers| markers.split(',')).map(whole).collect()))
    }
}

/// Text that can be the whole of a comment.
#[derive(Clone, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(try_from = "Line")]
pub struct FenceText(String);

impl TryFrom<Line> for FenceText {
    type Error = Mismatch;

    fn try_from(text: Line) -> Result<Self, Mismatch> {
        if text.trim_ascii().is_empty() || text.contains("-->") || text.contains("--!>") {
            return Err(Mismatch::new(
                "the text of a comment, without its markers",
                Value::from(&*text),
            ));
        }
        Ok(Self(text.to_string()))
    }
}

impl Deref for FenceText {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}
