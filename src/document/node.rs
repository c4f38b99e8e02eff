//! What a document is made of.

use std::cell::OnceCell;
use std::ops::{Deref, Range};
use std::sync::Arc;

use super::Title;
use crate::site::CommentForm;

/// A style within more than this many others is not kept, and a deeper list is not edited.
pub const MAX_NESTING: usize = 100;

/// An item of a document, with its place.
#[derive(Debug, PartialEq)]
pub struct Node<'d, T> {
    pub range: Range<usize>,
    pub item: &'d T,
}

impl<T> Clone for Node<'_, T> {
    fn clone(&self) -> Self {
        Self { range: self.range.clone(), item: self.item }
    }
}

impl<T> Deref for Node<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.item
    }
}

/// An item as it is stored: compact, and placed relative to the text that was scanned for it.
#[derive(Clone, Debug)]
pub(super) struct Stored<T> {
    pub start: u32,
    pub end: u32,
    pub item: T,
}

impl<T> Stored<T> {
    pub fn new(range: Range<usize>, item: T) -> Self {
        Self { start: range.start as u32, end: range.end as u32, item }
    }

    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn ends(&mut self) -> [&mut u32; 2] {
        [&mut self.start, &mut self.end]
    }

    pub fn at(&self, base: usize) -> Node<'_, T> {
        Node { range: base + self.start as usize..base + self.end as usize, item: &self.item }
    }
}

/// A block, without trailing white space. A list is not a block of its own but a run of items,
/// so that a long one can be parsed piece by piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    pub kind: BlockKind,
    /// How many containers are around it.
    pub depth: u16,
    /// Whether it is code between backticks or tildes, which is code on every site.
    pub is_fenced: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    FrontMatter,
    Paragraph,
    Heading,
    Code,
    /// A formula between rows of `$$`.
    Math,
    Html,
    /// A comment in a site's own syntax. One in HTML's is `Html`.
    Comment,
    /// A row that speaks to the site and not to the reader: `:::`, `{: .wide}`, a template, a JSX
    /// tag, or the first row of an admonition. It ends what stands above it.
    Directive,
    Table,
    Rule,
    Quote,
    Item,
    Footnote,
    /// MkDocs' `!!! note` or `=== "Tab"`, with its indented body.
    Admonition,
    /// What follows the `:` in a definition list.
    Description,
}

impl BlockKind {
    /// Whether it holds other blocks.
    pub fn is_container(self) -> bool {
        use BlockKind::*;
        matches!(self, Quote | Item | Footnote | Admonition | Description)
    }

    /// Whether it holds inline content, such as links.
    pub fn has_text(self) -> bool {
        matches!(self, Self::Paragraph | Self::Heading | Self::Table | Self::Directive)
    }

    /// Whether what is in it is no Markdown.
    pub fn is_literal(self) -> bool {
        matches!(self, Self::FrontMatter | Self::Code | Self::Math | Self::Comment)
    }
}

/// A heading. Its range takes in the hashes, the underline or the tags.
#[derive(Clone, Debug)]
pub struct Heading {
    pub level: u8,
    pub form: HeadingForm,
    /// Whether it is inside a container, or is the title of a callout or a tab.
    pub nested: bool,
    pub(super) title: OnceCell<Box<Title>>,
}

impl PartialEq for Heading {
    fn eq(&self, other: &Self) -> bool {
        (self.level, self.form, self.nested) == (other.level, other.form, other.nested)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadingForm {
    Atx,
    Setext,
    Html,
}

/// A closed comment outside code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comment {
    /// Whether nothing else stands on its rows.
    pub alone: bool,
    pub form: CommentForm,
}

/// Where an inline link, a wiki link, a definition or an HTML `href` or `src` spells out its destination.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Destination {
    pub form: LinkForm,
}

/// The syntax around a destination, which decides how it is escaped and what it can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkForm {
    Markdown,
    Wiki,
    Html,
    /// The path of a file whose text the site puts in this place.
    Include,
    /// The path in an import of code or in the parameter of a shortcode, whose meaning is a guess.
    Parameter,
    /// Hugo's `ref` and `relref`. This and the next three are what a [`LinkTag`](super::LinkTag) holds.
    Ref,
    /// Jekyll's `link`: the path of a file from the site's folder.
    Source,
    /// Jekyll's `post_url`.
    Post,
    /// A URL from the site's root, with `relative_url` or after `site.baseurl`.
    Url,
}

/// A reference or a footnote that has no definition. The label of a footnote starts with `^`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undefined {
    pub label: Box<str>,
}

/// A text with so much markup that its links and spans are not looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unread;

/// Text between a pair of delimiters, with those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub kind: SpanKind,
    /// The length of one delimiter.
    pub delimiter: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpanKind {
    Emphasis,
    Strong,
    Strikethrough,
    /// Obsidian's `==text==`.
    Highlight,
    Code,
    Math,
}

impl SpanKind {
    /// Whether what is in it is no Markdown.
    pub fn is_literal(self) -> bool {
        matches!(self, Self::Code | Self::Math)
    }
}

impl Node<'_, Span> {
    pub fn text(&self) -> Range<usize> {
        self.range.start + self.delimiter as usize..self.range.end - self.delimiter as usize
    }
}

/// `[label]: destination "title"` or `[^label]: text`, also when an earlier one has its label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub label: Box<str>,
    /// `None` for a footnote.
    pub target: Option<Target>,
}

/// Where a link leads, with escapes and entities decoded. All references to a definition share it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Target {
    pub destination: Arc<str>,
    pub title: Arc<str>,
}

impl Target {
    pub fn new(destination: &str, title: &str) -> Self {
        let title = if title.is_empty() { Arc::default() } else { title.into() };
        Self { destination: destination.into(), title }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub kind: LinkKind,
    pub image: bool,
    /// The text without its markup.
    pub text: Box<str>,
    /// For a footnote, the destination is its label.
    pub target: Target,
    /// The label of a reference.
    pub label: Box<str>,
    /// Where the text is, from the link's start.
    pub(super) inner: Range<u32>,
}

impl Node<'_, Link> {
    /// Where the text is, with its markup.
    pub fn text_range(&self) -> Range<usize> {
        self.range.start + self.inner.start as usize..self.range.start + self.inner.end as usize
    }
}

/// Something other than a heading that can be linked to: a tag with an `id` or a `name`, or a
/// bracketed span, `[text]{#id}`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub id: Box<str>,
    /// How long the text of a span is. It starts after the `[`.
    pub span: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkKind {
    Inline,
    Reference,
    Wiki,
    Footnote,
    Auto,
    Bare,
}
