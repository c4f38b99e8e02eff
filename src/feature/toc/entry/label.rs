//! Turns a heading's content into Markdown that can be the text of a link.

use crate::document::{Document, Piece, PieceKind, TaskBox, Title, is_paragraph};
use crate::feature::toc::Options;

const SPECIAL: [char; 10] = ['\\', '[', ']', '`', '*', '_', '~', '$', '<', '&'];

/// Keeps emphasis and code, unwraps links, and drops comments and, unless asked, images and tags.
///
/// The heading's own spelling is kept as far as it can be: more is escaped only if the parser does
/// not read the link back as the same words.
pub fn label(document: &Document, title: &Title, options: &Options) -> String {
    let render = |escaped| render(title, escaped, options);
    let as_written = render(&[]);
    if as_written.is_empty() {
        let images = title.pieces().filter(|piece| piece.kind == PieceKind::Image);
        return escape(images.map(|image| image.text).collect::<Vec<_>>().join(" ").trim());
    }
    if title.pieces().all(is_inert) {
        return as_written;
    }
    let words = title.text();
    [as_written, render(&['[', ']']), render(&SPECIAL[..SPECIAL.len() - 1])]
        .into_iter()
        .find(|label| stands_in_link(document, label, &words, options))
        .unwrap_or_else(|| escape(&words))
}

fn is_inert(piece: Piece) -> bool {
    match piece.kind {
        PieceKind::Text => !piece.source.contains(SPECIAL),
        kind => kind == PieceKind::Code && !piece.source.contains("]:"),
    }
}

fn render(title: &Title, escaped: &[char], options: &Options) -> String {
    let mut label = String::with_capacity(title.source().len());
    for piece in title.pieces() {
        match piece.kind {
            PieceKind::Code | PieceKind::Math | PieceKind::SpanStart | PieceKind::SpanEnd => {
                label += &piece.source.replace('\n', " ");
            }
            PieceKind::Image if options.keep_images => label += &piece.source.replace('\n', " "),
            // A link cannot hold a link.
            PieceKind::Tag
                if options.keep_html
                    && !piece.is_shown_tag()
                    && !piece.tag_name().eq_ignore_ascii_case("a") =>
            {
                label += &piece.source.replace('\n', " ");
            }
            PieceKind::Text => push_text(&mut label, piece.source, escaped),
            PieceKind::Tag => push_text(&mut label, piece.visible(), &['<']),
            _ => push_text(&mut label, piece.visible(), escaped),
        }
    }
    label.truncate(label.trim_ascii_end().len());
    label
}

/// Collapses white space, and escapes those of `escaped` that are not escaped yet.
fn push_text(label: &mut String, source: &str, escaped: &[char]) {
    let mut characters = source.chars().peekable();
    while let Some(c) = characters.next() {
        if c.is_ascii_whitespace() {
            label.extend((!label.is_empty() && !label.ends_with(' ')).then_some(' '));
        } else if let Some(next) =
            characters.next_if(|next| c == '\\' && next.is_ascii_punctuation())
        {
            label.extend([c, next]);
        } else {
            label.extend(escaped.contains(&c).then_some('\\').into_iter().chain([c]));
        }
    }
}

fn stands_in_link(document: &Document, label: &str, words: &str, options: &Options) -> bool {
    use PieceKind::*;
    // Some sites would take `[[label]](#anchor)` for a wiki link.
    if label.starts_with('[') && label.ends_with(']') {
        return false;
    }
    let source = format!("[{label}](#a)");
    // At the start of an item, a `]:` makes a definition even from within code.
    if label.contains("]:") && !is_paragraph(&source) {
        return false;
    }
    let link = document.parse_title(&source);
    let mut kinds = link.pieces().map(|piece| piece.kind);
    (kinds.next(), kinds.next_back()) == (Some(LinkStart), Some(LinkEnd))
        && kinds.all(|kind| match kind {
            Image => options.keep_images,
            Tag => options.keep_html,
            _ => matches!(kind, Text | Code | Math | SpanStart | SpanEnd),
        })
        && link.text() == words
}

fn escape(words: &str) -> String {
    let escaped: String = words
        .chars()
        .flat_map(|c| SPECIAL.contains(&c).then_some('\\').into_iter().chain([c]))
        .collect();
    // A footnote's name ends at a `]:` even if that is escaped.
    if words.starts_with('^') && words.contains("]:") { format!("\\{escaped}") } else { escaped }
}

/// A label that is to start a list item by itself, with what would start a block escaped.
pub fn unlinked(label: &str) -> String {
    let digits = label.len() - label.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let is_box = TaskBox::starting(label).is_some_and(TaskBox::is_narrow);
    // With the item's own marker, two more would make a rule.
    let is_rule = || label.chars().all(|c| "-* ".contains(c));
    if label[digits..].starts_with(|c: char| c.is_ascii_punctuation())
        && (is_box || is_rule() || !is_paragraph(label))
    {
        format!("{}\\{}", &label[..digits], &label[digits..])
    } else {
        label.into()
    }
}
