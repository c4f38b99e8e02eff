//! The text of a heading as a site's renderer sees it.

use std::borrow::Cow;

use super::html4;
use crate::document::{HeadingForm, Piece, PieceKind, Title};
use crate::site::{AnchorRules, Reading};

/// `footnote` gives the number that a footnote is shown with.
pub(super) fn read(
    title: &Title,
    form: HeadingForm,
    rules: &AnchorRules,
    footnote: impl Fn(&str) -> Option<usize>,
) -> String {
    use {PieceKind::*, Reading::*};
    let reads = |reading| rules.reads.contains(&reading);
    let mut text = String::with_capacity(title.source().len());
    // How many spans are open, and whether the outermost has had its first piece.
    let (mut depth, mut has_piece) = (0, false);
    let (mut end, mut pending) = (0, String::new());
    for piece in title.pieces() {
        let Piece { kind, source, .. } = piece;
        let start = end;
        end += source.len();
        let mut part = part_of(piece, &title.source()[..start], form, rules, &footnote);
        if kind == Break && reads(LastLine) {
            (text, pending) = Default::default();
        }
        if reads(FirstPiece) {
            match kind {
                SpanStart | LinkStart => (depth, has_piece) = (depth + 1, has_piece && depth > 0),
                SpanEnd | LinkEnd => depth -= 1,
                _ if depth > 0 && std::mem::replace(&mut has_piece, true) => continue,
                Text if depth > 0 => part = first_piece(&title.source()[start..]).into(),
                Image => part = first_piece(piece.text).into(),
                _ => {}
            }
        }
        // The parser cuts text at every `_` that opens nothing, so pieces are joined before `prose`.
        if matches!(kind, Text | Image | Wiki) {
            pending += &part;
        } else {
            text += &prose(pending.as_str().into(), rules);
            text += &part;
            pending.clear();
        }
    }
    text + &prose(pending.into(), rules)
}

/// What one piece adds to the text. `before` is the title's source up to it.
fn part_of<'a>(
    piece: Piece<'a>,
    before: &str,
    form: HeadingForm,
    rules: &AnchorRules,
    footnote: impl Fn(&str) -> Option<usize>,
) -> Cow<'a, str> {
    use {PieceKind::*, Reading::*};
    let (Piece { kind, source, .. }, reads) = (piece, |reading| rules.reads.contains(&reading));
    match kind {
        Text if reads(EntitySource) && source.starts_with('&') => source.into(),
        Text if reads(NumericEntitySource) && source.starts_with("&#") => source.into(),
        Text if form == HeadingForm::Html && html4::lacks(source) => source.into(),
        Code if reads(SpacesInCode) => piece.text.replace(' ', "-").into(),
        Text | Code => piece.text.into(),
        Math => source.into(),
        LinkStart | LinkEnd | Image | Tag | Comment | Autolink if reads(MarkupSource) => {
            source.into()
        }
        LinkEnd if reads(ReferenceSource) && source.starts_with("][") => source.into(),
        Autolink if !reads(NoUrls) => piece.text.into(),
        Wiki => if reads(WikiLinks) { piece.text } else { source }.into(),
        Image if reads(AltText) => piece.text.into(),
        Footnote if reads(FootnoteSource) => source.into(),
        Footnote if reads(FootnoteNumbers) => {
            footnote(piece.text).map_or("".into(), |it| it.to_string().into())
        }
        Tag if reads(FilteredTags) && piece.is_shown_tag() => source.into(),
        Tag if reads(Guillemets) && before.ends_with('<') => source.into(),
        Tag if reads(BreakTags) => piece.visible().into(),
        Break => rules.line_break.into(),
        _ => "".into(),
    }
}

/// A text up to where goldmark ends a text node: before punctuation that it acts on, or after a `_` or
/// `*` that opens nothing.
fn first_piece(text: &str) -> &str {
    let ends = |(at, c): (usize, char)| match c {
        '_' if text[at + 1..].starts_with(char::is_alphanumeric) => Some(at + 1),
        '_' | '*' | '`' | '\'' | '"' | '[' | ']' | '<' | '~' => Some(at),
        _ => ["--", "...", "!["].iter().any(|it| text[at..].starts_with(it)).then_some(at),
    };
    &text[..text.char_indices().find_map(ends).unwrap_or(text.len())]
}

/// What is done to text outside code.
fn prose<'a>(mut text: Cow<'a, str>, rules: &AnchorRules) -> Cow<'a, str> {
    for reading in rules.reads {
        text = match reading {
            Reading::SmartPunctuation if rules.keeps_dashes => text.replace("...", "…").into(),
            Reading::SmartPunctuation => {
                text.replace("---", "—").replace("--", "–").replace("...", "…").into()
            }
            Reading::NoUrls => {
                let is_url = |word: &&str| {
                    ["http://", "https://", "www."].iter().any(|it| word.starts_with(it))
                        || is_address(word)
                };
                text.split(' ')
                    .map(|word| if is_url(&word) { "" } else { word })
                    .collect::<Vec<_>>()
                    .join(" ")
                    .into()
            }
            Reading::SingleSpaces => text
                .split_inclusive(' ')
                .enumerate()
                .filter_map(|(index, word)| (index == 0 || word != " ").then_some(word))
                .collect(),
            Reading::Shortcodes => without_shortcodes(&text, is_emoji).into(),
            Reading::Icons => without_shortcodes(&text, is_icon).into(),
            _ => text,
        };
    }
    text
}

fn is_address(word: &str) -> bool {
    word.split_once('@')
        .is_some_and(|(user, host)| !user.is_empty() && host.trim_end_matches('.').contains('.'))
}

fn is_emoji(name: &str) -> bool {
    emojis::get_by_shortcode(name).is_some()
}

fn is_icon(name: &str) -> bool {
    let sets = ["material-", "fontawesome-", "octicons-", "simple-", "lucide-"];
    sets.iter().any(|set| name.starts_with(set)) && !name.contains(' ')
}

fn without_shortcodes(mut text: &str, is_known: fn(&str) -> bool) -> String {
    let mut kept = String::new();
    while let Some((before, rest)) = text.split_once(':') {
        kept += before;
        text = match rest.split_once(':') {
            Some((name, after)) if is_known(name) => after,
            _ => {
                kept.push(':');
                rest
            }
        };
    }
    kept + text
}
