use super::*;
use crate::site::Syntax;

const ONE_CHUNK: usize = 1 << 30;

fn headings(text: &str) -> Vec<(u8, String)> {
    let document = Document::parse(text);
    document.headings(..).map(|heading| (heading.level, document.title(&heading).text())).collect()
}

fn titles(text: &str) -> Vec<String> {
    headings(text).into_iter().map(|(_, title)| title).collect()
}

fn links(text: &str) -> Vec<&str> {
    Document::parse(text).links(..).map(|link| &text[link.range]).collect()
}

#[test]
fn finds_every_form_of_heading() {
    let text =
        "# A #\nB\nb\n---\n<div><H3 title='>'>C <i>&lt;c&gt;</i></H3></div>\n\n> D\n> d\n> ===\n";
    let expected = [(1, "A"), (2, "B b"), (3, "C <c>"), (1, "D d")];
    assert_eq!(headings(text), expected.map(|(level, text)| (level, text.to_owned())));
    assert_eq!(titles("<a href=x><h1>Linked</h1></a>\n"), ["Linked"]);
}

#[test]
fn code_and_comments_hold_no_headings() {
    assert_eq!(
        titles("```\n# a\n```\n    # b\n<!--\n# c\n<h1>d</h1>\n-->\n`<h2>e</h2>`\n"),
        [""; 0]
    );
}

#[test]
fn front_matter_stands_only_at_the_very_top() {
    assert_eq!(titles("---\n# a\nb: c\n---\n# D\n"), ["D"]);
    assert_eq!(titles("---\n\nb: c\n...\n# D\n"), ["D"]);
    assert_eq!(titles("+++\n# a\n+++\n# D\n"), ["D"]);
    assert_eq!(titles("x\n\n---\n# A\nB\n---\n"), ["A", "B"]);
    assert_eq!(titles("---\n\n# A\n\n---\n"), ["A"]);
    assert_eq!(titles("---\n# A\n"), ["A"]);
}

#[test]
fn finds_every_kind_of_link() {
    let text =
        "[a](b) [c][d] [d][] [[e|f]] ![g](h) [^i] <j@k.l> m://n [o] `[p](q)`\n\n[d]: r\n[^i]: s\n";
    let expected = ["[a](b)", "[c][d]", "[d][]", "[[e|f]]", "![g](h)", "[^i]", "<j@k.l>", "m://n"];
    assert_eq!(links(text), expected);
}

#[test]
fn a_bare_url_ends_before_the_sentence_does() {
    assert_eq!(
        links("See https://a.test/x_(y), (https://b.test)."),
        ["https://a.test/x_(y)", "https://b.test"]
    );
    assert_eq!(
        links("**https://a.test/_x_/y** https://b.test。x"),
        ["https://a.test/_x_/y", "https://b.test"]
    );
    assert_eq!(links("|a|b|\n|-|-|\n|x://y|z|\n"), ["x://y"]);
    assert_eq!(links("---\nurl: x://y\n---\n<!-- x://y -->\n\n    x://y\n\nhttp://."), [""; 0]);
}

#[test]
fn keeps_doubled_and_wrapped_definitions() {
    let text = "[a]: 1\n[A]: 2 'x\n[y]'\n\n> [b]:\n> 3\n\n[a]\n";
    let document = Document::parse(text);
    let found: Vec<_> = document.definitions(..).map(|it| &text[it.range]).collect();
    assert_eq!(found, ["[a]: 1", "[A]: 2 'x\n[y]'", "[b]:\n> 3"]);
    assert_eq!(&*document.links(..).next().unwrap().target.destination, "1");
}

#[test]
fn tells_comments_that_stand_alone() {
    let document =
        Document::parse(" <!-- a --> \nx <!--b-->\n\n<pre>\n<!-- c -->\n</pre>\n\n> <!-->\n");
    let found: Vec<_> =
        document.comments(..).map(|it| (document.comment_text(&it), it.alone)).collect();
    assert_eq!(found, [("a", true), ("b", false), ("", false)]);
}

#[test]
fn only_headings_comments_and_definitions_change_the_outline() {
    let changes = |row: usize, new: &str| {
        let mut document = Document::parse("# A\n\ntext\n\n<!-- c -->\n\n# B\n");
        document.splice(row..row + 1, new.as_bytes()).outline_changed
    };
    assert!(!changes(2, "more *text*\n\n- list\n"));
    assert!(changes(0, "## A\n"));
    assert!(changes(3, "===\n"));
    assert!(changes(3, "```\n"));
    assert!(changes(5, "between the comment and its heading\n"));
    assert!(changes(1, "[a]: b\n"));
}

/// Rows that open, close or continue something, and so reach beyond themselves.
const ROWS: &[&str] = &[
    "",
    "",
    "",
    "",
    "",
    "",
    "text",
    "text",
    "é *a* `b`",
    "# H",
    "## [a] `c` ##",
    "# N[^n]",
    "===",
    "---",
    "...",
    "+++",
    "k: v",
    "```",
    "```",
    "~~~",
    "````",
    "  ```",
    "<!--",
    "-->",
    "<!-- c -->",
    "x <!-- c",
    "<div>",
    "</div>",
    "<pre>",
    "</pre>",
    "<span>",
    "<h2>R</h2>",
    "<h3>",
    "- item",
    "- item",
    "-",
    "* [ ]",
    "- [x] a",
    "1. one",
    "2) two",
    "  - sub",
    "\t- tab",
    "  more",
    "    code",
    "   ",
    "\t",
    "> q",
    ">",
    "> # Q",
    "> - i",
    "> ===",
    "[a]: /1",
    "[A]: /2 \"t",
    "t\"",
    "[b]:",
    "/3",
    "\"title\"",
    "- [b]: /4",
    "> [a]: /5",
    "[a] [b][] ![c][a]",
    "[x](y",
    "z)",
    "[[w]] <a:b> c://d",
    "[^n]: note",
    "[^n]:",
    "see[^n]",
    "a | b",
    "| a | b |",
    "--- | ---",
    "|-|-|",
    "***",
    "$$",
    "\\# e",
    "text\r",
    "\r",
    "a\0\rb",
    "{/* m */}",
    "- word",
    "[s]{#t}",
    "- [l](m)",
    "[x] y",
    "> r",
];

fn random_rows(random: &mut fastrand::Rng, most: usize) -> Vec<String> {
    (0..random.usize(..=most)).map(|_| format!("{}\n", ROWS[random.usize(..ROWS.len())])).collect()
}

fn describe(document: &Document) -> String {
    format!("{document:?}")
}

/// `MTOC_SEEDS=100000 cargo test --release document` searches further.
fn seeds() -> u64 {
    std::env::var("MTOC_SEEDS").map_or(400, |seeds| seeds.parse().unwrap())
}

#[test]
fn after_any_splices_a_document_equals_a_fresh_parse() {
    for seed in 0..seeds() {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut rows = random_rows(&mut random, 30);
        rows.push("\n".into());
        let chunk_size = [1, 1, 16, 64][random.usize(..4)];
        let mut document =
            Document::parse_in_chunks(rows.concat().as_bytes(), Syntax::GITHUB, chunk_size);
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
            let whole =
                Document::parse_in_chunks(rows.concat().as_bytes(), Syntax::GITHUB, ONE_CHUNK);
            let (got, want) = (describe(&document), describe(&whole));
            assert!(got == want, "seed {seed}\n--- spliced\n{got}--- fresh\n{want}");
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
fn a_link_with_brackets_in_its_text_is_no_wiki_link() {
    assert_eq!(links("[[paper]](a.pdf) [[page]] (b)"), ["[[paper]](a.pdf)", "[[page]]"]);
    assert_eq!(titles("# [[paper]](a.pdf) `x[[0]](y)`"), ["[paper] x[[0]](y)"]);
}

#[test]
fn parsing_in_batches_equals_parsing_at_once() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..60 {
        let batches: Vec<_> =
            (0..9).map(|_| random_rows(&mut random, 150).concat() + "a\n").collect();
        let document = Document::parse_batches(
            batches.iter().map(|it| Ok::<_, ()>(it.clone().into())),
            Syntax::GITHUB,
        );
        let text = batches.concat();
        assert_eq!(
            describe(&document.unwrap()),
            describe(&Document::parse_in_chunks(text.as_bytes(), Syntax::GITHUB, ONE_CHUNK))
        );
    }
}

#[test]
fn simple_titles_are_cut_as_the_parser_would_cut_them() {
    let (document, mut random) = (Document::parse(""), fastrand::Rng::with_seed(7));
    for _ in 0..seeds() * 10 {
        let content: String = (0..8)
            .map(|_| random.choice(['`', '`', '`', ' ', ' ', 'a', 'é', '*', '#', '[']).unwrap())
            .collect();
        // The entity makes it take the parser's way, and ends up in a piece of its own.
        let (simple, parsed) = (format!("x{content}x"), format!("x{content}x&amp;"));
        let (simple, parsed) = (document.parse_title(&simple), document.parse_title(&parsed));
        assert!(simple.pieces().eq(parsed.pieces().filter(|piece| piece.text != "&")), "{content}");
    }
}

#[test]
fn finds_where_destinations_are_spelled_out() {
    let text = "[a `](x)`](b(c) 't') [![d](<e f>)](\n g) [[h|i]] <a title='href=x' href=\"j\">\n\n[k\\]:]: \x0b l\n";
    let found: Vec<_> = Document::parse(text).destinations(..).map(|it| &text[it.range]).collect();
    assert_eq!(found, ["b(c)", "e f", "g", "h", "j", "l"]);
}

#[test]
fn a_long_text_is_parsed_whole() {
    let text = "# A\n\n```\n# no\n```\n".repeat(5000) + "# Last";
    assert_eq!(
        describe(&Document::parse(&text)),
        describe(&Document::parse_in_chunks(text.as_bytes(), Syntax::GITHUB, ONE_CHUNK))
    );
}

#[test]
fn the_outline_is_revised_by_a_heading_and_not_by_a_comment() {
    let mut document = Document::parse("# a\n<!-- b -->\n\n[c]: d\n");
    let before = document.outline_revision();
    document.splice(1..4, b"<!-- e -->\n\n[c]: f\n");
    assert_eq!(document.outline_revision(), before);
    document.splice(1..2, b"## e\n");
    assert_ne!(document.outline_revision(), before);
}

#[test]
fn brackets_do_not_pair_up_across_blocks() {
    let document = Document::parse("[a\n\nb]{#c} [d\n# e][f]\n");
    assert_eq!((document.marks(..).count(), document.undefined(..).count()), (0, 0));
}

#[test]
fn brackets_in_a_title_or_an_address_are_left_as_they_are() {
    let document =
        Document::parse("[a](u \"[[b]](c)\") <xy://[[d]](e)> [[f]][g] [[h\\|i]]\n\n[g]: j\n");
    let found: Vec<_> = document
        .links(..)
        .map(|it| format!("{} {}", it.target.destination, it.target.title))
        .collect();
    assert_eq!(found, ["u [[b]](c)", "xy://[[d]](e) ", "j ", "h "]);
    assert_eq!(
        [
            read_destination("a>)\\|", LinkForm::Markdown),
            read_destination("a<\\_", LinkForm::Markdown)
        ],
        ["a>)\\|", "a<_"]
    );
}

#[test]
fn urls_may_follow_each_other_closely() {
    assert_eq!(links("(a://b)(c://d) 1://e 2f://g"), ["a://b", "c://d", "f://g"]);
}

#[test]
fn nesting_has_an_end() {
    for marker in ["> ", ">", "- ", "1.\t", "> - "] {
        let document = Document::parse(marker.repeat(10_000) + "[a](b)");
        assert!((100..=401).contains(&document.blocks(..).count()), "{marker}");
        assert_eq!(document.links(..).count(), 1);
    }
    let document = Document::parse(
        "*a ".repeat(1000) + &"![".repeat(99) + &"](b)".repeat(99) + &" c*".repeat(1000),
    );
    assert_eq!((document.spans(..).count(), document.links(..).count()), (101, 8));
}
