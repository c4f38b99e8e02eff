mod incremental;
mod sites;

use super::*;

/// `MTOC_SEEDS=100000 cargo test --release document` searches further.
fn seeds() -> u64 {
    std::env::var("MTOC_SEEDS").map_or(1000, |seeds| seeds.parse().unwrap())
}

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

#[test]
fn a_link_with_brackets_in_its_text_is_no_wiki_link() {
    assert_eq!(links("[[paper]](a.pdf) [[page]] (b)"), ["[[paper]](a.pdf)", "[[page]]"]);
    assert_eq!(titles("# [[paper]](a.pdf) `x[[0]](y)`"), ["[paper] x[[0]](y)"]);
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
