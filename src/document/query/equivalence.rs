//! Tells whether two texts say the same, whatever a formatter has done to one of them.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Parser, Tag, TagEnd, TextMergeStream};

use crate::document::node::BlockKind;
use crate::document::parse::{EXTENSIONS, shallow};
use crate::document::store::Document;
use crate::text::collapse_spaces;

/// Whether two texts differ at most in bullets, indentation, blank lines, wrapping, escapes and the
/// choice of `*` or `_`.
pub fn renders_alike(left: &str, right: &str) -> bool {
    let (left, right) = (shallow(left), shallow(right));
    essence(&left).eq(essence(&right))
}

/// Whether two texts render alike, whatever numbers their lists start at.
pub fn renders_alike_uncounted(left: &str, right: &str) -> bool {
    let uncounted = |event| match event {
        Event::Start(Tag::List(start)) => Event::Start(Tag::List(start.and(Some(1)))),
        other => other,
    };
    let (left, right) = (shallow(left), shallow(right));
    essence(&left).map(uncounted).eq(essence(&right).map(uncounted))
}

/// Whether two documents give the same page, apart from the blocks that start in the range of each.
pub fn renders_same(left: (&Document, Range<usize>), right: (&Document, Range<usize>)) -> bool {
    events(left.0, left.1) == events(right.0, right.1)
}

/// Whether a text is one paragraph, and so starts no other block.
pub fn is_paragraph(text: &str) -> bool {
    let document = Document::parse(text);
    document.blocks(..).map(|block| block.kind).eq([BlockKind::Paragraph])
}

/// It makes no difference whether a link is inline or a reference.
fn events(document: &Document, ignored: Range<usize>) -> Vec<Event<'static>> {
    let mut events = Vec::new();
    let body = document.row_start(document.first_body_row());
    document.labels().parse(&document.slice(body..document.end()), |mut event, range| {
        if let Event::Start(Tag::Link { link_type, id, .. } | Tag::Image { link_type, id, .. }) =
            &mut event
        {
            (*link_type, *id) = (LinkType::Inline, "".into());
        }
        if !ignored.contains(&(body + range.start)) {
            events.push(event.into_static());
        }
    });
    TextMergeStream::new(events.into_iter()).collect()
}

fn essence(text: &str) -> impl Iterator<Item = Event<'_>> {
    let mut events = Parser::new_ext(text, EXTENSIONS)
        .filter(|event| {
            !matches!(event, Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph))
        })
        .map(|event| if event == Event::SoftBreak { Event::Text(" ".into()) } else { event })
        .peekable();
    std::iter::from_fn(move || match events.next()? {
        Event::Text(first) => {
            let mut words = first.into_string();
            while let Some(Event::Text(more)) = events.next_if(|it| matches!(it, Event::Text(_))) {
                words += &more;
            }
            // The bars keep a space at either edge, where it parts the text from code or a link.
            Some(Event::Text(collapse_spaces(&format!("|{words}|")).into()))
        }
        Event::Html(html) => Some(Event::Html(html.trim_ascii().to_owned().into())),
        other => Some(other),
    })
}
