//! Finds the paths that stand in a site's own syntax, and in no link of Markdown's.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use crate::document::node::{Block, BlockKind, Destination, LinkForm, Stored};
use crate::document::parse::link_tag::LinkTag;
use crate::document::parse::{code_spans, template};
use crate::site::{HtmlRule, Syntax};

/// The file that a directive takes in. It may do so in a block of code as well.
static INCLUDE: LazyLock<Regex> = LazyLock::new(|| {
    let directives = [
        r"\{\{ *#(?:rustdoc_)?include +",
        r#"\{\{[<%] *(?:include|embed|readfile|read-file|import)[\w-]* +(?:(?:file|path|page)=)?["']?"#,
        r#"\{%-?\s*include(?:_relative|_cached|-markdown)?\s+["']?"#,
        r#"--8<-- +["']"#,
        r"\{!>? *",
        "@include: *",
        "^<<< *",
    ];
    Regex::new(&format!(r#"(?:{})([^\s:#!%{{}}<>"']*\w)"#, directives.join("|")))
        .expect("the pattern is valid")
});
/// An import of a page, whose text is shown where its component stands.
static IMPORTED_PAGE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"from ["']([.@][^"'\s]+\.mdx?)["']"#).expect("the pattern is valid")
});
static IMPORT: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"(?:from |require\()["']((?:\.|@site/)[^"'\s]+)"#).expect("the pattern is valid")
});
static PARAMETER: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"\s(?:src|link|href|to|image)="([^"{}\s]+)""#).expect("the pattern is valid")
});
/// A link or a picture in the front matter, from which a theme makes a page.
static SETTING: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"(?m)^[ -]*(?:link|src|image): *["']?([./][^\s"']+)"#)
        .expect("the pattern is valid")
});
/// A property of Obsidian's that is a link.
static PROPERTY: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"["']!?\[\[([^\[\]|\n]+)[^\[\]\n]*\]\]["']"#).expect("the pattern is valid")
});

pub fn find(text: &str, block: &Stored<Block>, syntax: &Syntax) -> Vec<Stored<Destination>> {
    let (source, kind) = (&text[block.range()], block.item.kind);
    let mut found = Vec::new();
    let mut add = |pattern: &Regex, part: Range<usize>, form| {
        let start = block.range().start + part.start;
        let paths = pattern.captures_iter(&source[part]).filter_map(|groups| groups.get(1));
        found.extend(
            paths.map(|it| Stored::new(start + it.start()..start + it.end(), Destination { form })),
        );
    };
    let whole = 0..source.len();
    match kind {
        BlockKind::FrontMatter if source.contains("[[") => add(&PROPERTY, whole, LinkForm::Wiki),
        _ if syntax.includes.is_empty() => {}
        BlockKind::FrontMatter => add(&SETTING, whole, LinkForm::Parameter),
        BlockKind::Code if syntax.html == HtmlRule::Jsx && !block.item.is_fenced => {
            add(&IMPORTED_PAGE, whole.clone(), LinkForm::Include);
            add(&IMPORT, whole, LinkForm::Parameter);
        }
        BlockKind::Code
            if syntax.includes_in_code && syntax.includes.iter().any(|it| source.contains(it)) =>
        {
            add(&INCLUDE, whole, LinkForm::Include);
        }
        _ if (kind.has_text() || kind == BlockKind::Html) && source.contains(['{', '<']) => {
            for part in code_spans::outside(source) {
                add(&INCLUDE, part, LinkForm::Include);
            }
            if kind == BlockKind::Directive {
                add(&IMPORT, whole.clone(), LinkForm::Parameter);
                add(&PARAMETER, whole, LinkForm::Parameter);
            }
            found.extend(link_tags(source, block.range().start, syntax));
        }
        _ => {}
    }
    found
}

/// The tags that name a page, wherever they stand, each with the fragment after it.
fn link_tags(source: &str, offset: usize, syntax: &Syntax) -> Vec<Stored<Destination>> {
    let starts = code_spans::outside(source).flat_map(|part| {
        memchr::memchr_iter(b'{', source[part.clone()].as_bytes()).map(move |at| part.start + at)
    });
    let tags = starts.filter_map(|start| {
        let end = start + template::wrapped_length(&source[start..], &syntax.templates)?;
        let is_in_fragment = |c: char| c.is_alphanumeric() || "#-_%".contains(c);
        let after = source[end..].strip_prefix('#').map(|it| it.trim_start_matches(is_in_fragment));
        let end = after.map_or(end, |after| source.len() - after.len());
        LinkTag::read(&source[start..end])?;
        Some(Stored::new(offset + start..offset + end, Destination { form: LinkForm::Markdown }))
    });
    tags.collect()
}
