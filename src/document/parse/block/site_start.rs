//! What a row starts on a site, but not on GitHub.

use super::ahead::{Ahead, Search};
use super::html_block::{self, HtmlEnd};
use super::jsx;
use super::row::Row;
use super::start::{Above, Start};
use crate::document::html::{self, Token};
use crate::document::node::BlockKind;
use crate::document::parse::{attributes, template};
use crate::site::{HtmlRule, Syntax, Templates};
use crate::text::row_end;

pub fn find(row: Row, above: Above, syntax: &Syntax, ahead: &mut Ahead) -> Option<Start> {
    let directive = Start::Whole { kind: BlockKind::Directive, end: row.end() };
    match *row.content.as_bytes().first()? {
        _ if is_marker_row(row.content, syntax) => Some(directive),
        b'!' | b'?' | b'=' if syntax.has_admonitions => {
            is_admonition(row.content).then_some(Start::Admonition)
        }
        b'<' | b'{' | b'i' | b'e' if syntax.html == HtmlRule::Jsx => javascript(row, above, ahead),
        b'<' => holds_markdown(row.content, above, syntax.html).then_some(directive),
        b'{' if template::starts_statement(row.content, &syntax.templates) => {
            statements(row, &syntax.templates, ahead)
        }
        b'{' if syntax.has_attribute_rows => attributes::fill_row(row.content).then_some(directive),
        _ => None,
    }
}

/// Liquid's `raw` often shares a row with the code fence that it protects, and is gone before the
/// Markdown is read.
pub fn without_raw_tag<'a>(row: Row<'a>, templates: &Templates) -> Row<'a> {
    if !templates.statements.contains(&"{%") {
        return row;
    }
    let is_fence = |text: &str| text.starts_with("```") || text.starts_with("~~~");
    let bare = ["{% raw %}", "{% endraw %}"].into_iter().find_map(|tag| {
        let after = row.content.strip_prefix(tag).map(|content| Row {
            content,
            start: row.start + tag.len(),
            ..row
        });
        let before =
            || row.content.strip_suffix(tag).map(|it| Row { content: it.trim_end(), ..row });
        after.or_else(before).filter(|bare| is_fence(bare.content))
    });
    bare.unwrap_or(row)
}

/// Whether a row ends the block of HTML that it stands in.
pub fn interrupts_html(row: Row, syntax: &Syntax) -> bool {
    is_marker_row(row.content, syntax)
        || syntax.html == HtmlRule::ByAttribute && has_markdown_attribute(row.content)
}

fn is_marker_row(content: &str, syntax: &Syntax) -> bool {
    syntax.directives.iter().any(|marker| content.starts_with(marker))
}

/// `!!! note`, `???+ note "Title"` and `=== "Tab"`.
fn is_admonition(content: &str) -> bool {
    let Some((marker, rest)) = content.split_at_checked(3) else { return false };
    let rest = rest.trim_start_matches(['+', '!']).trim_start_matches(' ');
    match marker {
        "!!!" | "???" => rest.starts_with(|c: char| c.is_alphanumeric() || "_-\"".contains(c)),
        "===" => rest.len() > 1 && rest.starts_with('"') && rest.ends_with('"'),
        _ => false,
    }
}

/// Whether Markdown goes on after the tag that a row starts with.
fn holds_markdown(content: &str, above: Above, rule: HtmlRule) -> bool {
    let starts_block =
        || html_block::opened_by(content, above != Above::Paragraph) == Some(HtmlEnd::BlankRow);
    match rule {
        HtmlRule::ByAttribute => {
            starts_block() && (content.starts_with("</") || has_markdown_attribute(content))
        }
        HtmlRule::Transparent => starts_block() && content.ends_with('>') && !is_heading(content),
        HtmlRule::CommonMark | HtmlRule::Vue | HtmlRule::Jsx => false,
    }
}

fn has_markdown_attribute(content: &str) -> bool {
    content.starts_with('<')
        && html::tokens(content).any(|(token, range)| {
            let mut words = content[range].split([' ', '\t', '>']);
            matches!(token, Token::Open(_))
                && words.any(|word| match word.split_once('=') {
                    Some((name, value)) => name == "markdown" && !value.contains('0'),
                    None => word == "markdown",
                })
        })
}

fn is_heading(content: &str) -> bool {
    html_block::tag_name(content).and_then(html::heading_level).is_some()
}

fn javascript(row: Row, above: Above, ahead: &mut Ahead) -> Option<Start> {
    let content = row.content;
    let (kind, search): (_, fn(&str) -> Search) = match content.as_bytes()[0] {
        b'{' if !content.starts_with("{/*") => (BlockKind::Code, jsx::tags),
        b'<' if jsx::starts_tag(content) && !is_heading(content) => {
            (BlockKind::Directive, jsx::tags)
        }
        _ if (content.starts_with("import ") || content.starts_with("export "))
            && row.column == 0
            && above == Above::Other =>
        {
            (BlockKind::Code, jsx::module)
        }
        _ => return None,
    };
    ahead.find(row.start, search).map(|end| Start::Whole { kind, end })
}

/// Whether a row that starts with a tag, and is no directive, is a block of HTML as on GitHub.
pub fn keeps_html(row: Row, end: HtmlEnd, syntax: &Syntax) -> bool {
    !matches!(syntax.html, HtmlRule::Jsx | HtmlRule::Transparent)
        || end != HtmlEnd::BlankRow
        || is_heading(row.content)
}

/// A pair of tags that holds code or a comment, or tags that fill their rows.
fn statements(row: Row, templates: &Templates, ahead: &mut Ahead) -> Option<Start> {
    let name = template::name(row.content);
    let literal = [(templates.code, BlockKind::Code), (templates.comment, BlockKind::Comment)];
    let pair = literal.iter().find(|(names, _)| names.contains(&name)).and_then(|&(_, kind)| {
        let search = |text| Search::through(text, template::end_of_pair(text, name, templates));
        Some(Start::Whole { kind, end: ahead.find(row.start, search)? })
    });
    pair.or_else(|| {
        let end = ahead.find(row.start, |text| end_of_statements(text, templates))?;
        Some(Start::Whole { kind: BlockKind::Directive, end })
    })
}

fn end_of_statements(text: &str, templates: &Templates) -> Search {
    let mut start = 0;
    while template::starts_statement(&text[start..], templates) {
        let Some(length) = text[start + 2..].find(template::closer(&text[start..])) else {
            return Search::GaveUp(text.len());
        };
        let end = start + 2 + length + 2;
        start = text.len() - text[end..].trim_start_matches([' ', '\t', '\r']).len();
        if text[start..].starts_with('\n') || start == text.len() {
            return Search::Found(end);
        }
    }
    Search::GaveUp(row_end(text, start))
}
