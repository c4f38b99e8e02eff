//! What each site reads otherwise than GitHub, and what GitHub reads otherwise than pulldown-cmark.

use crate::document::{Document, SpanKind};
use crate::site::Syntax;
use crate::text::Edit;

/// The kinds of the blocks, each after a dot for every container around it.
#[track_caller]
fn check_blocks(syntax: &'static Syntax, text: &str, expected: &str) {
    let document = Document::parse_as(text, syntax);
    let kinds =
        document.blocks(..).map(|it| format!("{}{:?}", ".".repeat(it.depth.into()), it.kind));
    assert_eq!(kinds.collect::<Vec<_>>().join(" "), expected, "{text}");
}

#[track_caller]
fn check_links(syntax: &'static Syntax, text: &str, expected: &[&str]) {
    let document = Document::parse_as(text, syntax);
    let found: Vec<_> = document.links(..).map(|it| it.target.destination.to_string()).collect();
    assert_eq!(found, expected, "{text}");
}

#[track_caller]
fn check_sections(syntax: &'static Syntax, text: &str, expected: &[&str]) {
    let document = Document::parse_as(text, syntax);
    let titles = document.section_headings(..).map(|it| document.shown_title(&it).text());
    assert_eq!(titles.collect::<Vec<_>>(), expected, "{text}");
}

#[test]
fn github_has_its_own_tables_fences_and_formulas() {
    let check = |text, expected| check_blocks(Syntax::GITHUB, text, expected);
    check("```\nx\n```\t\n# A", "Code Heading");
    check("Sizes:\na | b\n--- | ---\n1 | 2", "Paragraph Table");
    check("a\n:-:\nb", "Table");
    check("|a|\n|-|\n</Tab>", "Table Html");
    check("$$\na\n=\n$$\nb", "Math Paragraph");
    check("$$\na\n\n# B\n$$", "Paragraph Heading Paragraph");
    check("so $$\na\n$$\n# B $$", "Paragraph Heading");
    check(";;;\n# a\n;;;\n# B", "FrontMatter Heading");
    check("!!! note\n\n    a\n\n::: b\n{% c %}", "Paragraph Code Paragraph");
}

#[test]
fn prices_and_doubled_brackets_hide_no_link() {
    let check = |text: &str, expected| {
        check_links(Syntax::GITHUB, &format!("{text}\n\n[1]: a\n[2]: b"), expected)
    };
    check("[$6 tea][1] or [$7 pie][2]", &["a", "b"]);
    check("[6$][1],[7$](c)", &["a", "c"]);
    check("$HOME, [x](c), and x/$USER", &["c"]);
    check("$1,$2,$3,[x][1],$4 $f[1][2]$", &["a"]);
    check("[1][^n]\n\n[^n]: c", &["n"]);
    check("[[1]] [[1], [2]] [[3]]", &["a", "a", "b", "3"]);
    check_links(Syntax::OBSIDIAN, "[[1]]\n\n[1]: a", &["1"]);
}

#[test]
fn mkdocs_has_markdown_in_its_containers() {
    let check = |text, expected| check_blocks(Syntax::MKDOCS, text, expected);
    check(
        "???+ tip \"T\"\n\n    === \"A\"\n        - a\n\n            b\nc",
        "Admonition .Directive .Admonition ..Directive ..Item ...Paragraph ...Paragraph Paragraph",
    );
    check("!!! note\n\n        code", "Admonition .Directive .Code");
    check("- a\n\n      b\n\n        code", "Item .Paragraph .Paragraph .Code");
    check("<div markdown>\n- a\n</div>\nb", "Directive Item .Paragraph Directive Paragraph");
    check("<div>\n- a\n</div>", "Html");
    check("|a|\n|-|\n/// caption\nb\n///", "Table Directive Paragraph Directive");
    check(
        "term\n\n:   a\n\n    b\n: c",
        "Paragraph Description .Paragraph .Paragraph Description .Paragraph",
    );
    check("<!-- a -->\n\n:   b\n\n    c", "Html Description .Paragraph .Paragraph");
    check_links(Syntax::MKDOCS, "[a]\n\n[a]: b\n[a]: c", &["c"]);
    check_sections(Syntax::MKDOCS, "#A\n\n## B {: #b .c }\n\nc\nd\n---", &["A", "B"]);
    check_links(Syntax::MKDOCS, "!!! note \"[a](b)\"\n\n| `|` [c](d) |\n|-|", &["b", "d"]);
}

#[test]
fn mdx_has_javascript_and_no_indented_code() {
    let check = |text, expected| check_blocks(Syntax::MDX, text, expected);
    check("import {\n\n  a } from 'b'\n\n        # A", "Code Heading");
    check("<A b={`\n\n# no\n`} c='>'><B/>\n    - a\n</A>", "Directive Item .Paragraph Directive");
    check("<A>it's</A> text\n{`\n# no\n`}", "Paragraph Code");
    check("{/*\n\n# no\n\n*/}\n:::tip[T]\na\n:::", "Comment Directive Paragraph Directive");
    check("<A b={\n\n# A", "Paragraph Heading");
    check_links(Syntax::MDX, "a {/* [b](c) */} [d](e) <https://f>", &["e", "https://f"]);
    check_sections(Syntax::MDX, "# A {/* #a */}\n# B {/* c */} D", &["A", "B D"]);
}

#[test]
fn templates_end_blocks_and_may_be_targets() {
    let hugo = "- a\n{{% tab\n  b=1 %}}\n{{< highlight sh >}}\n\n# no\n{{< / highlight >}}\n{.c}";
    check_blocks(Syntax::HUGO, hugo, "Item .Paragraph Directive Code Directive");
    check_blocks(Syntax::HUGO, "{\n\"a\": 1\n}\n{{< b >}} c", "FrontMatter Paragraph");
    let reference = "{{< ref \"b c.md\" >}}#d";
    check_links(
        Syntax::HUGO,
        &format!("[a]({reference}) [e]\n\n[e]: {reference}"),
        &[reference; 2],
    );
    let jekyll = "{%- comment -%}\n# no\n{%- endcomment -%}\n{% raw %}\n# A\n{% endraw %}\n{% highlight c %}\n# B";
    check_sections(Syntax::JEKYLL, jekyll, &["A", "B"]);
    check_blocks(Syntax::JEKYLL, "|a|\n|-|\n{: .wide}", "Table Directive");
    check_blocks(Syntax::JEKYLL, "{% raw %}```\na\n{% endraw %}```\n# B", "Code Heading");
    check_blocks(Syntax::MDBOOK, "- a\n{{#include b.md}}", "Item .Paragraph Directive");
    check_blocks(
        Syntax::VITEPRESS,
        "- a\n</B>\n:::\n<<< @/c",
        "Item .Paragraph Html Directive Directive",
    );
}

#[test]
fn quarto_has_titles_that_are_no_sections() {
    let text = "# A {.b #c}\nd\n# no\n\n::: callout-tip\n## T\n## B\n:::\n\
        ::: {.panel-tabset}\n::: x\n:::\n## Tab\n:::\n<div>\n## C\n</div>";
    check_sections(Syntax::PANDOC, text, &["A", "B", "C"]);
}

#[test]
fn obsidian_has_comments_and_highlights() {
    let text = "a %% [[b]] %% `%%` [[c]] %%\n\n# no [[d]]\n\n%% [[e]]\n# A %%f%%\n100%% [[g]]";
    check_links(Syntax::OBSIDIAN, text, &["c", "e", "g"]);
    check_sections(Syntax::OBSIDIAN, text, &["A"]);
    let text = "==a *b*== c == d ==e *f== g*";
    let document = Document::parse_as(text, Syntax::OBSIDIAN);
    let marked = document.spans(..).filter(|it| it.kind == SpanKind::Highlight);
    assert_eq!(marked.map(|it| &text[it.range]).collect::<Vec<_>>(), ["==a *b*=="]);
}

#[test]
fn the_words_of_a_block_are_without_its_markers() {
    let text = "> [!note]+ a\n\n- [?] b ^id\n\n# c {#d}\n";
    let document = Document::parse_as(text, Syntax::OBSIDIAN);
    let words: Vec<_> = document.texts_in(0..text.len()).into_iter().map(|it| &text[it]).collect();
    assert_eq!(words, ["a", "b", "c"]);
}

#[test]
fn a_block_over_the_limit_of_markup_is_left_unread() {
    let document = Document::parse(format!("{}[a](b)\n\n[c](d)", "[".repeat(1_100_000)));
    assert_eq!((document.unread(..).count(), document.links(..).count()), (1, 1));
    assert_eq!(Document::parse("a row of words\n".repeat(1_100_000)).unread(..).count(), 0);
}

#[test]
fn a_label_is_mentioned_wherever_some_site_may_link_it() {
    let is_lost = |above: &str| {
        let document = Document::parse(format!("{above}\n\n[a b]: c\n"));
        let last_row = document.span(document.row_count() - 1..document.row_count());
        document.definition_lost_by(&Edit::replace(last_row, "")).is_some()
    };
    for text in ["[x][A  B]", "    [a b]", "<div>\n[a\nb]", "$[a b]$", "> [a\n> b]"] {
        assert!(is_lost(text), "{text}");
    }
    for text in ["`[a b]`", "```\n[a b]\n```", "<!-- [a b] -->", "\\[a b]", "[a b]\n\n[a b]: d"] {
        assert!(!is_lost(text), "{text}");
    }
}
