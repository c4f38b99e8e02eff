//! Tells whether two texts say the same, whatever a formatter has done to one of them.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::SYNTAX;
use crate::text::collapse_spaces;

/// Whether they differ at most in bullets, indentation, blank lines, wrapping, escapes and the
/// choice of `*` or `_`.
pub fn renders_alike(left: &str, right: &str) -> bool {
    essence(left).eq(essence(right))
}

fn essence(text: &str) -> impl Iterator<Item = Event<'_>> {
    let mut events = Parser::new_ext(text, SYNTAX)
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
