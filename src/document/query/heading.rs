//! Questions about the content of a heading.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::document::html;
use crate::document::node::{Heading, HeadingForm, Node};
use crate::document::parse::attributes::{self, Attributed};
use crate::document::parse::{atx_content, title};
use crate::document::store::Document;
use crate::document::title::{Piece, PieceKind, Title};
use crate::site::AttributeSyntax;

impl Document {
    pub fn title<'d>(&'d self, heading: &Node<'d, Heading>) -> &'d Title {
        heading.item.title.get_or_init(|| {
            Box::new(title::of_heading(heading, &self.slice(heading.range.clone()), self.reader()))
        })
    }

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

    /// The title without the attributes that the document's site takes off it.
    pub fn shown_title<'d>(&'d self, heading: &Node<'d, Heading>) -> Cow<'d, Title> {
        match self.heading_attributes(heading, self.syntax().attributes) {
            Some(attributed) => Cow::Owned(self.parse_title(attributed.content)),
            None => Cow::Borrowed(self.title(heading)),
        }
    }

    /// Parses text as if it were the content of a heading in this document.
    pub fn parse_title(&self, content: &str) -> Title {
        title::of_markdown(content.trim_ascii(), self.reader())
    }

    /// Where the heading's content starts, after its marker and any white space.
    pub fn title_start(&self, heading: &Node<Heading>) -> usize {
        let source = self.slice(heading.range.clone());
        let content = match heading.form {
            HeadingForm::Atx => source.trim_ascii_start().trim_start_matches('#'),
            HeadingForm::Setext => &source,
            HeadingForm::Html => {
                &source[html::tokens(&source).next().map_or(0, |(_, tag)| tag.end)..]
            }
        };
        heading.range.end - content.trim_ascii_start().len()
    }

    /// Where the content of a heading that is not HTML is.
    pub fn title_range(&self, heading: &Node<Heading>) -> Range<usize> {
        let start = self.title_start(heading);
        match heading.form {
            HeadingForm::Setext => start..self.row_start(self.row_at(heading.range.end - 1)),
            _ => start..start + atx_content(&self.slice(heading.range.clone())).len(),
        }
    }

    /// Where the words of a heading are: its content without the ids and comments around them.
    pub fn title_words(&self, heading: &Node<Heading>) -> Range<usize> {
        let Range { start, mut end } = self.title_range(heading);
        if heading.form == HeadingForm::Html {
            end = start + self.title(heading).source().len();
        }
        if let Some(comment) = self.comments(start..end).next().filter(|it| it.range.start > start)
        {
            end = comment.range.start;
        }
        let source = self.slice(start..end);
        let attributed =
            attributes::after_title(source.trim_end(), heading.form, AttributeSyntax::Any);
        let content = without_last_ids(attributed.map_or(&*source, |it| it.content));
        start + content.len() - without_first_anchors(content).len()..start + content.len()
    }

    /// The `id` attribute of an HTML heading.
    pub fn html_id(&self, heading: &Node<Heading>) -> Option<String> {
        let source = self.slice(heading.range.start..self.title_start(heading));
        html::attribute(&source, "id").map(|value| source[value].into())
    }

    /// A title as HTML on one line, with or without the tags of its links.
    pub fn title_html(&self, title: &Title, form: HeadingForm, with_links: bool) -> String {
        let is_link = |piece: &Piece| piece.tag_name().eq_ignore_ascii_case("a");
        let pieces = title
            .pieces()
            .filter(|it| it.kind != PieceKind::Comment && (with_links || !is_link(it)));
        let source = pieces.map(|piece| piece.source).collect::<String>().replace('\n', " ");
        if form == HeadingForm::Html {
            return source.trim().into();
        }
        let mut events = Vec::new();
        let reader = self.reader();
        reader.parse_one(&source, |event, _| match event {
            Event::Start(Tag::Paragraph)
            | Event::End(TagEnd::Paragraph)
            | Event::FootnoteReference(_) => {}
            Event::Start(Tag::Link { .. }) | Event::End(TagEnd::Link) if !with_links => {}
            _ => events.push(reader.labels.inlined(event).into_static()),
        });
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, events.into_iter());
        html
    }
}

/// A title without the ids that some site reads at its end: an empty `<a id="x"></a>`, `[#x]`,
/// `\{#x}`, `:id=x` or `^x`.
fn without_last_ids(title: &str) -> &str {
    let title = title.trim_end();
    let anchor =
        title.rfind("<a ").filter(|&start| without_first_anchors(&title[start..]).is_empty());
    let word = title.rfind(' ').filter(|&space| {
        let forms = [("[#", "]"), ("\\{#", "}"), (":id=", ""), ("^", "")];
        forms.iter().any(|&(opening, closing)| {
            let id =
                title[space + 1..].strip_prefix(opening).and_then(|it| it.strip_suffix(closing));
            id.is_some_and(|id| !id.is_empty() && !id.contains(['[', ']', '(']))
        })
    });
    // What is left of an escaped brace, once the attributes are off.
    let rest = title.strip_suffix(" \\").or(anchor.or(word).map(|end| &title[..end]));
    rest.filter(|rest| !rest.trim().is_empty()).map_or(title, without_last_ids)
}

/// A title without the empty `<a>` tags at its start.
fn without_first_anchors(title: &str) -> &str {
    let Some((tag, rest)) = title.strip_prefix("<a ").and_then(|rest| rest.split_once('>')) else {
        return title;
    };
    let rest = if tag.ends_with('/') { Some(rest) } else { rest.trim_start().strip_prefix("</a>") };
    rest.map_or(title, |rest| without_first_anchors(rest.trim_start()))
}
