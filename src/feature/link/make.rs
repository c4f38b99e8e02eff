//! Makes a link, or a bracketed span, of a word or a selection.

use std::fmt;
use std::ops::Range;

use super::{Options, Style};
use crate::document::{
    BlockKind, Damage, Document, Intent, LinkKind, Node, PieceKind, Span, bare_urls,
    spell_destination,
};
use crate::text::{Change, Edit, percent_decode};

/// What a link is to be made of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Text(Range<usize>),
    /// A URL, which is to be the destination.
    Url(Range<usize>),
    /// `#` and the name of a heading: all of it, and the name.
    Heading(Range<usize>, Range<usize>),
}

/// An edit, and where the cursor is to be in its result.
#[derive(Debug)]
pub struct Made {
    pub edit: Edit,
    pub cursor: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoText,
    NotProse,
    SeveralBlocks,
    AlreadyLinked,
    Unlinkable,
    Damage(Damage),
}

/// The selection without the markers and the white space at its edges, or else the word at the cursor.
pub fn subject(
    document: &Document,
    cursor: usize,
    selection: Option<Range<usize>>,
) -> Result<Subject, Refusal> {
    let range = match selection {
        Some(selection) => match &document.texts_in(selection)[..] {
            [_, _, ..] => return Err(Refusal::SeveralBlocks),
            texts => texts.first().cloned(),
        },
        None if document.citation_at(cursor).is_some() => return Err(Refusal::AlreadyLinked),
        None => document
            .links_at(cursor)
            .next()
            .map(|link| link.range)
            .or_else(|| word_at(document, cursor)),
    };
    let range = range.ok_or(Refusal::NoText)?;
    let parts = document.parts_around(range.start);
    let is_in_code = |edge| document.code_at(edge).is_some();
    let range = match &parts {
        Some(parts) if !is_in_code(range.start) && !is_in_code(range.end - 1) => parts.widen(range),
        _ => range,
    };
    let block = document.blocks_at(range.start).last().ok_or(Refusal::NotProse)?;
    // A code span may be taken whole, but not cut.
    let is_cut = |edge| {
        let is_taken =
            |code: Node<Span>| range.start <= code.range.start && code.range.end <= range.end;
        !document.is_prose(edge) && !document.code_at(edge).is_some_and(is_taken)
    };
    if !matches!(block.kind, BlockKind::Paragraph | BlockKind::Heading | BlockKind::Table)
        || is_cut(range.start)
        || is_cut(range.end - 1)
    {
        return Err(Refusal::NotProse);
    }
    let text = document.slice(range.clone());
    let mut touched =
        document.links(block.range.start..range.end).filter(|link| link.range.end > range.start);
    match touched
        .find(|link| !link.image || link.range.start < range.start || link.range.end > range.end)
    {
        Some(link) if link.kind == LinkKind::Bare && link.range == range => Ok(Subject::Url(range)),
        Some(_) => Err(Refusal::AlreadyLinked),
        None if parts.is_some_and(|it| it.has_link_at(&range))
            || is_in_failed_link(document, &range) =>
        {
            Err(Refusal::AlreadyLinked)
        }
        None => Ok(match text.trim_start_matches('#').trim_start().len() {
            length if length == 0 || length == text.len() => Subject::Text(range),
            length => Subject::Heading(range.clone(), range.end - length..range.end),
        }),
    }
}

/// Whether a range is in the text of what was meant for a link, as in `[text](a b.md)`.
fn is_in_failed_link(document: &Document, range: &Range<usize>) -> bool {
    let rows = document.span(document.rows_of(range));
    let (before, after) =
        (document.slice(rows.start..range.start), document.slice(range.end..rows.end));
    before.rfind(['[', ']']).is_some_and(|at| before[at..].starts_with('['))
        && after.find(['[', ']']).is_some_and(|at| after[at..].starts_with("]("))
}

impl Subject {
    /// All the text that the link is to replace.
    pub fn range(&self) -> Range<usize> {
        let (Self::Text(range) | Self::Url(range) | Self::Heading(range, _)) = self;
        range.clone()
    }
}

/// Whether a text is one URL and nothing else.
pub fn is_url(text: &str) -> bool {
    bare_urls(text, 0..text.len()).next().is_some_and(|url| url.start == 0)
        && !text.contains(char::is_whitespace)
}

/// Makes `text` a link, dropping the rest of `whole`. With no destination, the cursor goes where
/// one is to be typed.
pub fn wrap(
    document: &Document,
    whole: Range<usize>,
    text: Range<usize>,
    destination: &str,
    options: &Options,
) -> Result<Made, Refusal> {
    let source = document.slice(text.clone());
    let in_table = document.blocks_at(whole.start).any(|block| block.kind == BlockKind::Table);
    let (mut open, close) = brackets(&source, destination, options)
        .filter(|(open, _)| !(in_table && open.contains('|')))
        .unwrap_or_else(|| brackets_in_markdown(destination));
    if document.slice(document.row_start(document.row_at(whole.start))..whole.start).ends_with('!')
    {
        open.insert(0, '\\');
    }
    let made = enclose(document, whole.clone(), text.clone(), open, &close);
    // Whatever stands around it may still spoil it, or be spoiled.
    let is_reread = close == "]]" || text.is_empty() || is_url(&source);
    let reread = Vec::from_iter(is_reread.then(|| whole.clone()));
    document
        .check_inline(&made.edit, Intent { reread: &reread, ..Intent::default() })
        .map_err(Refusal::Damage)?;
    let (base, after) = document.edited_blocks(&made.edit, whole.clone());
    let end = made.edit.map(whole.end) - base;
    match after.links(..end).any(|link| link.range.end == end && !link.image) {
        true if destination.is_empty() => Ok(Made { cursor: base + end - 1, ..made }),
        true => Ok(made),
        false => Err(Refusal::Unlinkable),
    }
}

/// Makes `text` a bracketed span.
pub fn tag(document: &Document, text: Range<usize>, id: &str) -> Result<Made, Refusal> {
    let made = enclose(document, text.clone(), text, "[".into(), &format!("]{{#{id}}}"));
    document.check_inline(&made.edit, Intent::default()).map_err(Refusal::Damage)?;
    Ok(made)
}

/// A whole link, for text that is fit for one.
pub fn to_place(text: &str, destination: &str, options: &Options) -> String {
    let named = Options { name_is_source: false, ..options.clone() };
    let (open, close) =
        brackets(text, destination, &named).unwrap_or_else(|| brackets_in_markdown(destination));
    format!("{open}{text}{close}")
}

/// What stands before and after the text of a wiki link. `None` if that is not the style, or cannot
/// hold this link.
fn brackets(text: &str, destination: &str, options: &Options) -> Option<(String, String)> {
    let page = percent_decode(destination);
    let fits = |part: &str| !part.is_empty() && !part.contains(['[', ']', '|', '\n']);
    (options.style == Style::Wiki && fits(text) && fits(&page) && !destination.contains("://"))
        .then(|| (if page == text { "[[".into() } else { format!("[[{page}|") }, "]]".into()))
}

fn brackets_in_markdown(destination: &str) -> (String, String) {
    (
        "[".into(),
        format!(
            "]({})",
            if destination.is_empty() { String::new() } else { spell_destination(destination) }
        ),
    )
}

fn enclose(
    document: &Document,
    whole: Range<usize>,
    text: Range<usize>,
    open: String,
    close: &str,
) -> Made {
    let cursor = whole.start + usize::from(open.starts_with('\\'));
    // The `!` before the link is escaped, not what follows it.
    let opening = match open.strip_prefix('\\') {
        Some(open) => Change { range: whole.start - 1..text.start, text: format!("\\!{open}") },
        None => Change { range: whole.start..text.start, text: open },
    };
    let escapes = stray_brackets(document, &document.slice(text.clone())).into_iter();
    let escapes =
        escapes.map(|at| Change { range: text.start + at..text.start + at, text: "\\".into() });
    let closing = Change { range: text.end..whole.end, text: close.into() };
    Made { edit: [opening].into_iter().chain(escapes).chain([closing]).collect(), cursor }
}

/// The brackets outside code that have no partner, and a backslash at the very end.
fn stray_brackets(document: &Document, text: &str) -> Vec<usize> {
    let (mut open, mut stray, mut start) = (Vec::new(), Vec::new(), 0);
    for piece in document.parse_title(text).pieces() {
        let mut bytes = piece.source.bytes().enumerate().filter(|_| piece.kind == PieceKind::Text);
        while let Some((at, byte)) = bytes.next() {
            match byte {
                b'\\' if bytes.next().is_none() && start + at + 1 == text.len() => {
                    stray.push(start + at)
                }
                b'[' => open.push(start + at),
                b']' if open.pop().is_none() => stray.push(start + at),
                _ => {}
            }
        }
        start += piece.source.len();
    }
    stray.extend(open);
    stray.retain(|&at| matches!(text.as_bytes().get(at), Some(b'[' | b']' | b'\\')));
    stray
}

/// Letters and digits, with `-` `_` `'` `.` `/` between them, and a `#` before. Or a whole code span.
fn word_at(document: &Document, cursor: usize) -> Option<Range<usize>> {
    let position = document.position(cursor);
    let (row, start) = (document.row(position.row), cursor - position.column);
    if let Some(code) = document.code_at(cursor) {
        return Some(code.range);
    }
    let is_inside = |c: char| regex_syntax::is_word_character(c) || "#-'./".contains(c);
    let (before, after) = row.split_at_checked(position.column)?;
    let run = before.trim_end_matches(is_inside).len()
        ..row.len() - after.trim_start_matches(is_inside).len();
    let is_path = row[run.clone()].starts_with("./") || row[run.clone()].starts_with("../");
    let word = row[run.clone()].trim_start_matches(|c| !is_path && "-_'.".contains(c));
    let first = run.end - word.len();
    let word = word.trim_end_matches(['-', '_', '\'', '.', '/']);
    (after.starts_with(is_inside) && word.contains(char::is_alphanumeric))
        .then(|| start + first..start + first + word.len())
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::NoText => "no word or selection to make a link of",
            Self::NotProse => "a link cannot be made in code, HTML or front matter",
            Self::SeveralBlocks => "a link must stay within one paragraph, heading or cell",
            Self::AlreadyLinked => "there is a link here already",
            Self::Damage(damage) => return damage.fmt(f),
            Self::Unlinkable => "the text around would keep this from being a link",
        })
    }
}
