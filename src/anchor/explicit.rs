//! Ids that a heading states itself, as in `## Title {#id}`.

use super::Subject;
use crate::document::HeadingForm;

/// What a site accepts in braces at the end of a heading.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    None,
    /// Anything.
    Braces,
    /// Anything after a space, with an optional `:`.
    AttrList,
    /// `#id`, `.class` and `key=value`.
    Goldmark,
    /// Those, and `-`.
    Pandoc,
    /// `#id` after a space, or `{: #id}` on the next line.
    Kramdown,
    /// `#id` or `/* #id */`, but not on an underlined heading.
    Docusaurus,
}

/// The heading's content without its attributes, and the id among them.
pub(super) fn split<'a>(
    subject: &Subject<'a>,
    syntax: Syntax,
) -> Option<(&'a str, Option<&'a str>)> {
    let source = subject.title.source();
    if syntax == Syntax::Kramdown
        && let Some(inside) =
            subject.next_row().trim().strip_prefix("{:").and_then(|it| it.strip_suffix('}'))
    {
        return Some((source, id_among(inside)));
    }
    let (content, inside) = source.strip_suffix('}')?.rsplit_once('{')?;
    let spaced = content.ends_with([' ', '\t']);
    let all = |extra| {
        words(inside)
            .all(|word| word == extra || word.starts_with(['#', '.']) || word.contains('='))
    };
    let id = match syntax {
        _ if content.ends_with('\\') || inside.contains('}') || inside.trim().is_empty() => {
            return None;
        }
        Syntax::Braces => id_among(inside),
        Syntax::AttrList if spaced => id_among(inside.trim_start_matches(':')),
        Syntax::Goldmark if all("") => id_among(inside),
        Syntax::Pandoc if all("-") => id_among(inside),
        Syntax::Kramdown if spaced => Some(inside.strip_prefix('#').filter(|id| is_name(id))?),
        Syntax::Docusaurus if subject.heading.form == HeadingForm::Atx => {
            let comment = inside.strip_prefix("/*").and_then(|it| it.strip_suffix("*/"));
            Some(comment.map_or(inside, str::trim).strip_prefix('#')?)
        }
        _ => return None,
    };
    let unclosed = content.trim_end().trim_end_matches('#');
    Some((if unclosed.ends_with(' ') { unclosed } else { content }, id))
}

/// Sublime's `## Title [id]`.
pub(super) fn split_bracket(source: &str) -> Option<(&str, &str)> {
    let (content, id) = source.strip_suffix(']')?.rsplit_once(" [")?;
    (!id.is_empty() && !id.starts_with('^') && !id.contains(['[', ']', ' ']))
        .then_some((content, id))
}

fn id_among(attributes: &str) -> Option<&str> {
    let ids = words(attributes).filter_map(|word| match word {
        "id" => Some(""),
        _ => word.strip_prefix('#').or(word.strip_prefix("id=")),
    });
    ids.last().map(|id| id.trim_matches(['"', '\'']))
}

/// Splits at spaces that are not in double quotes.
fn words(attributes: &str) -> impl Iterator<Item = &str> {
    let mut quoted = false;
    let parts = attributes.split(move |c| {
        quoted ^= c == '"';
        c == ' ' && !quoted
    });
    parts.filter(|word| !word.is_empty())
}

fn is_name(id: &str) -> bool {
    id.starts_with(char::is_alphabetic)
        && id.chars().all(|c| c.is_alphanumeric() || "_-:.".contains(c))
}
