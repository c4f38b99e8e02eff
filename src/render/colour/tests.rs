use super::*;
use crate::site::Syntax;

/// The texts that get a group whose name starts with `group`.
fn coloured(document: &Document, group: &str) -> Vec<String> {
    painted(document, |paint| matches!(paint, Paint::Group(own) if own.starts_with(group)))
}

fn painted(document: &Document, is_wanted: impl Fn(&Paint) -> bool) -> Vec<String> {
    let tokens = highlight(document, 0..99).into_iter().filter(|token| is_wanted(&token.paint));
    tokens.map(|token| document.row(token.row)[token.columns].to_owned()).collect()
}

#[test]
fn each_element_has_the_standard_group() {
    let document = Document::parse("## a *b*\n- [x] [c](d) `e`\n\n> [!TIP]\n\n```rs\n# f\n```");
    for (group, texts) in [
        ("@markup.heading.2", &["## a *b*"][..]),
        ("@markup.italic", &["*b*"]),
        ("@markup.list", &["- ", "[x]"]),
        ("@markup.link.label", &["c"]),
        ("@markup.link.url", &["d"]),
        ("@markup.raw.markdown_inline", &["`e`"]),
        ("@keyword.directive", &["[!TIP]"]),
        ("@markup.raw.block", &["```rs", "# f", "```"]),
        ("@label", &["rs"]),
    ] {
        assert_eq!(coloured(&document, group), texts, "{group}");
    }
}

#[test]
fn a_sites_syntax_is_not_taken_for_code() {
    let document = Document::parse_as("!!! note\n\n    *a*", Syntax::MKDOCS);
    assert_eq!(coloured(&document, "@keyword.directive"), ["!!! note"]);
    assert_eq!(coloured(&document, "@markup.italic"), ["*a*"]);
    assert!(coloured(&document, "@markup.raw").is_empty());
}

#[test]
fn only_prose_is_spelled() {
    let document = Document::parse("a `b` [c](d) <e>\n\n    f");
    assert_eq!(painted(&document, |it| *it == Paint::Spell(true)), ["a `b` [c](d) <e>"]);
    assert_eq!(painted(&document, |it| *it == Paint::Spell(false)), ["<e>", "`b`", "](d)"]);
}

#[test]
fn code_is_handed_on_without_its_margin_and_a_long_block_in_part() {
    let found = embedded(&Document::parse("> ```lua\n>   a\n> ```"), 0..3);
    assert_eq!((&*found[0].language, &*found[0].text), ("lua", "  a\n"));
    assert_eq!((found[0].first_row, &*found[0].columns), (1, &[2][..]));

    let long = Document::parse(format!("```c\n{}```", "a;\n".repeat(50_000)));
    let part = &embedded(&long, 30_000..30_050)[0];
    assert!(part.first_row <= 30_000 && 30_050 <= part.first_row + part.columns.len());
    assert!(part.columns.len() < 400);
}
