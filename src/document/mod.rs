//! The one parse of a Markdown text, and the only place that knows Markdown's syntax.
//!
//! `parse` turns text into the nodes of `node.rs`. `store` keeps them in chunks that own their
//! text, so that a change costs the same however long the file is. `query` answers questions: most
//! take a range of offsets, and lazily give what starts in it, from either end.

mod html;
mod nested;
mod node;
mod parse;
mod prefix;
mod query;
mod store;
#[cfg(test)]
mod tests;
mod title;

pub use node::{
    Block, BlockKind, Comment, Definition, Destination, Heading, HeadingForm, Link, LinkForm,
    LinkKind, MAX_NESTING, Mark, Node, Span, SpanKind, Target, Undefined, Unread,
};
pub use parse::attributes::{Attributed, bracketed_id};
pub use parse::{LinkTag, TaskBox, bare_urls, is_bare_marker, read_destination, spell_destination};
pub use prefix::{continuation, is_empty_row, prefix_length, visual_width, without_prefix};
pub use query::{
    Alignment, CalloutBox, Cell, CompletionContext, ComputedHeading, Damage, FootnoteUse, Include,
    Intent, Item, LabelPlace, LabelRole, Literal, Mentions, Parts, Section, Sections, Table,
    TableLine, Tag, is_paragraph, renders_same,
};
pub use store::{Document, Nodes, SizeLimit, Splice, TooDense};
pub use title::{Piece, PieceKind, Title};
