//! Reads lists of attributes, as in `## Title {#id .class}` and `[text]{#id}`.

use crate::document::node::HeadingForm;
use crate::site::AttributeSyntax;

/// A heading's content, parted from the attributes at its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attributed<'a> {
    /// What stands before the attributes.
    pub content: &'a str,
    pub id: Option<&'a str>,
}

/// Parts `source`, the content of a heading, from its attributes. `None` if it has none in `syntax`.
pub fn after_title(
    source: &str,
    form: HeadingForm,
    syntax: AttributeSyntax,
) -> Option<Attributed<'_>> {
    let wrapper = match syntax {
        AttributeSyntax::Wrapped(wrapper) => Some(wrapper),
        AttributeSyntax::Any => source.chars().next_back().filter(|last| *last == '%'),
        _ => None,
    };
    let (content, list) = without(wrapper, source)?.strip_suffix('}')?.rsplit_once('{')?;
    let content = without(wrapper, content)?;
    if content.ends_with('\\') || list.contains('}') || list.trim().is_empty() {
        return None;
    }
    let is_spaced = content.ends_with([' ', '\t']);
    let id = match syntax {
        AttributeSyntax::Braces | AttributeSyntax::Wrapped(_) => id_among(list),
        AttributeSyntax::AttrList if is_spaced => id_in(list),
        AttributeSyntax::Goldmark if words(list).all(is_attribute) => id_among(list),
        AttributeSyntax::Pandoc if words(list).all(|word| word == "-" || is_attribute(word)) => {
            id_among(list)
        }
        AttributeSyntax::Kramdown if is_spaced => {
            Some(list.strip_prefix('#').filter(|id| is_name(id))?)
        }
        AttributeSyntax::Docusaurus if form == HeadingForm::Atx => {
            Some(uncommented(list).strip_prefix('#')?)
        }
        AttributeSyntax::Any if looks_like_attributes(uncommented(list)) => {
            id_in(uncommented(list))
        }
        _ => return None,
    };
    let unclosed = content.trim_end().trim_end_matches('#');
    Some(Attributed { content: if unclosed.ends_with(' ') { unclosed } else { content }, id })
}

/// `text` without its last character, if that is to be `last`.
fn without(last: Option<char>, text: &str) -> Option<&str> {
    last.map_or(Some(text), |last| text.strip_suffix(last))
}

/// Sublime's `## Title [id]`.
pub fn bracketed_id(source: &str) -> Option<Attributed<'_>> {
    let (content, id) = source.strip_suffix(']')?.rsplit_once(" [")?;
    (!id.is_empty() && !id.starts_with('^') && !id.contains(['[', ']', ' ']))
        .then_some(Attributed { content, id: Some(id) })
}

/// Obsidian's `^id` at the end of a text, without the caret.
pub fn block_id(text: &str) -> Option<&str> {
    let before = text.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '-');
    let rest = before.strip_suffix('^')?;
    let is_apart = rest.is_empty() || rest.ends_with(|c: char| c.is_whitespace() || c == ']');
    Some(&text[before.len()..]).filter(|id| is_apart && !id.is_empty())
}

/// What is between the braces of a row such as `{: #id}`, by which kramdown marks the block above.
pub fn of_row(row: &str) -> Option<&str> {
    row.trim().strip_prefix("{:")?.strip_suffix('}')
}

/// Whether a row is one list of attributes and nothing else.
pub fn fill_row(row: &str) -> bool {
    let list = row.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    list.is_some_and(|list| {
        let has_words = words(list).next().is_some();
        !list.starts_with(['{', '%'])
            && (list.starts_with(':') || has_words && words(list).all(is_attribute))
    })
}

/// What is between each pair of braces in a text.
pub fn lists_in(text: &str) -> impl Iterator<Item = &str> {
    text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}

/// The id in a list of attributes, which may start with a colon.
pub fn id_in(list: &str) -> Option<&str> {
    id_among(list.trim_start_matches(':'))
}

fn id_among(list: &str) -> Option<&str> {
    let ids = words(list).filter_map(|word| match word {
        "id" => Some(""),
        _ => word.strip_prefix('#').or(word.strip_prefix("id=")),
    });
    ids.last().map(|id| id.trim_matches(['"', '\'']))
}

/// Splits at spaces that are not in double quotes.
fn words(list: &str) -> impl Iterator<Item = &str> {
    let mut quoted = false;
    let parts = list.split(move |c| {
        quoted ^= c == '"';
        c == ' ' && !quoted
    });
    parts.filter(|word| !word.is_empty())
}

fn is_attribute(word: &str) -> bool {
    word.starts_with(['#', '.']) || word.contains('=')
}

/// Braces in a heading may as well be text, as in `Sets like {a, b}` or `Solving {x=1}`.
fn looks_like_attributes(list: &str) -> bool {
    list.trim_start().starts_with(['#', ':', '.'])
        || list.trim() == "-"
        || id_among(list).is_some_and(|id| !id.is_empty())
}

/// MDX writes the id in a comment: `{/* #id */}`.
fn uncommented(list: &str) -> &str {
    list.trim().strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/")).map_or(list, str::trim)
}

fn is_name(id: &str) -> bool {
    id.starts_with(char::is_alphabetic)
        && id.chars().all(|c| c.is_alphanumeric() || "_-:.".contains(c))
}
