//! However a document came to its text, it equals a fresh parse of that.

use super::seeds;
use crate::document::Document;
use crate::site::Syntax;

const ONE_CHUNK: usize = 1 << 30;

/// Rows that open, close or continue something, and so reach beyond themselves.
#[rustfmt::skip]
const ROWS: &[&str] = &[
    "", "", "", "", "", "", "text", "text", "é *a* `b`", "# H", "## [a] `c` ##", "# N[^n]", "===",
    "---", "...", "+++", "k: v", "```", "```", "~~~", "````", "  ```", "<!--", "-->", "<!-- c -->",
    "x <!-- c", "<div>", "</div>", "<pre>", "</pre>", "<span>", "<h2>R</h2>", "<h3>", "- item",
    "- item", "-", "* [ ]", "- [x] a", "1. one", "2) two", "  - sub", "\t- tab", "  more",
    "    code", "   ", "\t", "> q", ">", "> # Q", "> - i", "> ===", "[a]: /1", "[A]: /2 \"t",
    "t\"", "[b]:", "/3", "\"title\"", "- [b]: /4", "> [a]: /5", "[a] [b][] ![c][a]", "[x](y", "z)",
    "[[w]] <a:b> c://d", "[^n]: note", "[^n]:", "see[^n]", "a | b", "| a | b |", "--- | ---",
    "|-|-|", "***", "$$", "\\# e", "text\r", "\r", "a\0\rb", "{/* m */}", "- word", "[s]{#t}",
    "- [l](m)", "[x] y", "> r", "!!! note", "=== \"Tab\"", "        deep", ":::",
    "::: {.callout-tip}", "::: panel-tabset", ": term", "{: .c}", "<div markdown>", "<Tab a={",
    "}>", "</Tab>", "import a from 'b'", "{`", "{/*", "*/} z", "%%", "a %% b", "$$ x", "y $$",
    "{% highlight c %}", "{% endhighlight %}", "{% comment %}", "{% endcomment %} w",
    "{{< highlight c >}}", "{{< /highlight >}}", "{{< a", ">}}", "[t]({{ a b }}) ==m== [[a]]",
    "#U", ";;;", "{", "}",
];

fn random_rows(random: &mut fastrand::Rng, most: usize) -> Vec<String> {
    (0..random.usize(..=most)).map(|_| format!("{}\n", ROWS[random.usize(..ROWS.len())])).collect()
}

fn describe(document: &Document) -> String {
    format!("{document:?}")
}

#[test]
fn after_any_splices_a_document_equals_a_fresh_parse() {
    for seed in 0..seeds() {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut rows = random_rows(&mut random, 30);
        rows.push("\n".into());
        let syntax = Syntax::ALL[seed as usize % Syntax::ALL.len()];
        let chunk_size = [1, 1, 16, 64][random.usize(..4)];
        let mut document = Document::parse_in_chunks(rows.concat().as_bytes(), syntax, chunk_size);
        for _ in 0..25 {
            let start = random.usize(..=rows.len());
            let removed = start..rows.len().min(start + random.usize(..3));
            let mut new = random_rows(&mut random, 2);
            if removed.len() == 1 && random.bool() {
                let typed = ["x", " ", "]:", "[", "]", "`", ":", ": y", "\\", "<!---->"]
                    [random.usize(..10)];
                let at = rows[start]
                    .char_indices()
                    .map(|it| it.0)
                    .nth(random.usize(..9))
                    .unwrap_or(rows[start].len() - 1);
                new = vec![format!("{}{typed}{}", &rows[start][..at], &rows[start][at..])];
            }
            if removed.len() == rows.len() && new.is_empty() {
                continue;
            }
            document.splice(removed.clone(), new.concat().as_bytes());
            rows.splice(removed, new);
            let whole = Document::parse_in_chunks(rows.concat().as_bytes(), syntax, ONE_CHUNK);
            let (got, want) = (describe(&document), describe(&whole));
            assert!(
                got == want,
                "seed {seed}, {}\n--- spliced\n{got}--- fresh\n{want}",
                syntax.name
            );
        }
    }
}

#[test]
fn typing_in_one_place_does_not_splinter_the_chunks() {
    let mut document = Document::parse("some words\n\n".repeat(500));
    for _ in 0..500 {
        document.splice(400..400, b"more words\n\n");
    }
    for _ in 0..900 {
        document.splice(100..102, b"");
    }
    assert!(document.chunk_count() <= 4, "{} chunks", document.chunk_count());
}

#[test]
fn parsing_in_batches_equals_parsing_at_once() {
    let mut random = fastrand::Rng::with_seed(6);
    for syntax in Syntax::ALL.repeat(6) {
        let batches: Vec<_> =
            (0..9).map(|_| random_rows(&mut random, 150).concat() + "a\n").collect();
        let document = Document::parse_batches(
            batches.iter().map(|it| Ok::<_, ()>(it.clone().into())),
            syntax,
        );
        let text = batches.concat();
        assert_eq!(
            describe(&document.unwrap()),
            describe(&Document::parse_in_chunks(text.as_bytes(), syntax, ONE_CHUNK))
        );
    }
}

#[test]
fn a_long_text_is_parsed_whole() {
    let text = "# A\n\n```\n# no\n```\n".repeat(5000) + "# Last";
    assert_eq!(
        describe(&Document::parse(&text)),
        describe(&Document::parse_in_chunks(text.as_bytes(), Syntax::GITHUB, ONE_CHUNK))
    );
}
