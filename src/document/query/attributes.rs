//! Questions about attributes and the other directives of generators.

use crate::document::node::{Block, BlockKind, Heading, HeadingForm, Node};
use crate::document::parse::attributes::{self, Attributed};
use crate::document::store::Document;
use crate::site::AttributeSyntax;

impl Document {
    /// A heading's content and id, if `syntax` finds attributes in it.
    ///
    /// The syntax is an argument, since a ToC can be written for another site than the file's.
    pub fn heading_attributes<'d>(
        &'d self,
        heading: &Node<'d, Heading>,
        syntax: AttributeSyntax,
    ) -> Option<Attributed<'d>> {
        if heading.form == HeadingForm::Html || syntax == AttributeSyntax::None {
            return None;
        }
        let content = self.title(heading).source();
        let is_closed =
            heading.form == HeadingForm::Atx && self.slice(heading.range.clone()).ends_with('#');
        let row_below = || self.row(self.row_at(heading.range.end) + 1);
        match (syntax == AttributeSyntax::Kramdown).then(|| attributes::of_row(row_below())) {
            Some(Some(list)) => Some(Attributed { content, id: attributes::id_in(list) }),
            _ if is_closed && syntax.must_end_row() => None,
            _ => attributes::after_title(content, heading.form, syntax),
        }
    }

    /// The terms of the definition lists: the paragraphs right above a description.
    pub fn terms(&self) -> impl Iterator<Item = Node<'_, Block>> {
        let pairs = self.blocks(..).zip(self.blocks(..).skip(1));
        pairs.filter_map(|(term, below)| {
            (term.kind == BlockKind::Paragraph
                && below.kind == BlockKind::Description
                && term.depth == below.depth)
                .then_some(term)
        })
    }

    /// The ids that lists of attributes give, each after its row. Only generators have those.
    pub fn attribute_ids(&self) -> impl Iterator<Item = (usize, &str)> {
        let rows = if self.syntax().has_attributes() { self.row_count() } else { 0 };
        (0..rows).flat_map(|row| {
            attributes::lists_in(self.row(row))
                .filter_map(attributes::id_in)
                .map(move |id| (row, id))
        })
    }

    /// Whether the site puts other text into the page, which may have anchors and definitions.
    pub fn has_includes(&self) -> bool {
        let directives = self.syntax().includes;
        !directives.is_empty() && {
            let text = self.text();
            directives.iter().any(|directive| text.contains(directive))
        }
    }
}
