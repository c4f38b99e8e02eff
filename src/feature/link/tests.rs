use std::ops::Range;

use super::*;
use crate::document::Document;

/// `‸` is the cursor; a second one ends a selection.
fn unmark(marked: &str) -> (String, usize, Option<Range<usize>>) {
    let parts: Vec<_> = marked.split('‸').collect();
    let cursor = parts[0].len();
    (parts.concat(), cursor, (parts.len() == 3).then(|| cursor..cursor + parts[1].len()))
}

fn goal(marked: &str) -> Option<Goal> {
    let (text, cursor, _) = unmark(marked);
    goal_at(&Document::parse(text), cursor)
}

fn linked(marked: &str, destination: &str, options: &Options) -> String {
    let (text, cursor, selection) = unmark(marked);
    let document = Document::parse(&text);
    let made = subject(&document, cursor, selection).and_then(|subject| match subject {
        Subject::Text(range) | Subject::Url(range) => {
            wrap(&document, range.clone(), range, destination, options)
        }
        Subject::Heading(whole, name) => wrap(&document, whole, name, destination, options),
    });
    made.map_or_else(|refusal| format!("{refusal:?}"), |made| made.edit.apply(&text))
}

#[test]
fn every_kind_of_link_has_a_goal() {
    for (marked, expected) in [
        ("[![‸a](b)](<c d> 't')", "c d"),
        ("> [a\n> ‸b][c]\n\n[C]: d\\)", "d)"),
        ("‸[c]: d", "d"),
        ("[[a#b‸|c]]", "a#b"),
        ("<a href='‸a?b&amp;c'>", "a?b&c"),
        ("(x://‸y)", "x://y"),
    ] {
        assert!(
            matches!(goal(marked), Some(Goal::Link(LinkTarget { destination, .. })) if destination == expected),
            "{marked}"
        );
    }
    assert_eq!(goal("a‸[^N]\n\n[^n]: b"), Some(Goal::Offset(7)));
    assert_eq!(goal("a[^N]\n\n[^n]: ‸b"), Some(Goal::Offset(1)));
    assert_eq!(goal("[@a] ‸[see @b; @c]"), Some(Goal::Citation("b".into())));
    assert_eq!(goal("[‸a][b]"), Some(Goal::Undefined("b".into())));
    assert_eq!(goal("a[^‸9]"), Some(Goal::Undefined("^9".into())));
    assert_eq!(goal("[see @d‸oe:99.]"), Some(Goal::Citation("doe:99".into())));
    for marked in ["a@‸b.test", "`@‸a [b](c)`", "‸a[i][j]", "a[‸i][j]", "[a](b)‸ "] {
        assert_eq!(goal(marked), None, "{marked}");
    }
}

#[test]
fn a_word_or_a_selection_becomes_a_link() {
    for (marked, expected) in [
        ("a _well-kn‸own_, b", "a _[well-known](u)_, b"),
        ("今天，绿‸茶。", "今天，[绿茶](u)。"),
        ("a `b‸ c` d", "a [`b c`](u) d"),
        ("‸- a\n  b \n‸", "- [a\n  b](u) \n"),
        ("‸## A ##\n‸", "## [A](u) ##\n"),
        ("see ‸#A b‸", "see [A b](u)"),
        ("‸a] [b] `]` [c\\‸", "[a\\] [b] `]` \\[c\\\\](u)"),
        ("hey!‸a", "hey\\![a](u)"),
        ("‸![a](b)‸", "[![a](b)](u)"),
        ("**a ‸b** c‸", "[**a b** c](u)"),
        ("‸a *b‸ c* d", "[a *b c*](u) d"),
        ("*a ‸b‸*", "*a [b](u)*"),
        ("see ‸a.md.", "see [a.md](u)."),
        ("a ‸ b", "NoText"),
        ("```\n‸a\n```", "NotProse"),
        ("‸a `b‸ c`", "NotProse"),
        ("‸a\n\nb‸", "SeveralBlocks"),
        ("‸a|b‸\n-|-", "SeveralBlocks"),
        ("[‸a](b)", "AlreadyLinked"),
        ("\\‸a", "Unlinkable"),
    ] {
        assert_eq!(linked(marked, "u", &Options::default()), expected);
    }
}

#[test]
fn the_wiki_style_gives_way_where_it_cannot_hold_the_link() {
    let wiki = &Options { style: Style::Wiki, ..Options::default() };
    assert_eq!(linked("‸A b‸", "a%20b", wiki), "[[a b|A b]]");
    assert_eq!(linked("‸a", "a", wiki), "[[a]]");
    assert_eq!(linked("|‸a|\n|-|", "b", wiki), "|[a](b)|\n|-|");
    assert_eq!(linked("‸a [b]‸", "c", wiki), "[a [b]](c)");
}

#[test]
fn any_destination_reads_back() {
    let mut random = fastrand::Rng::with_seed(9);
    let parts = ["a", " ", "(", ")", "<", ">", "\\", "&amp;", "&", "|", "\"", "é", "\n", "`"];
    for _ in 0..2000 {
        let destination: String =
            (0..random.usize(1..7)).map(|_| parts[random.usize(..parts.len())]).collect();
        let text = linked("x ‸a", &destination, &Options::default());
        assert_eq!(
            Document::parse(&text).links(..).next().map(|it| it.target.destination.to_string()),
            Some(destination),
            "{text}"
        );
    }
}

#[test]
fn removing_keeps_the_text_with_its_markup() {
    for (marked, expected) in [
        ("see [the *o‸ld* map](map.md 't')", "see the *old* map"),
        ("[‸a `]`][b]\n\n[b]: c", "a `]`\n\n[b]: c"),
        ("[[‸a|b]] [[c]]", "b [[c]]"),
        ("[![‸a](b)](c)", "![a](b)"),
        ("<‸a:bc> [](d)", "<a:bc> [](d)"),
        ("<‸ab:c>", "ab:c"),
        ("[‸a]{#b}", "a"),
        ("[‸# a](b)", "\\# a"),
        ("> [‸12.](b) c", "> 12\\. c"),
        ("a\n[‸==](b)", "a\n\\=="),
        ("a [‸# b](c)", "a # b"),
    ] {
        let (text, cursor, _) = unmark(marked);
        assert_eq!(
            remove(&Document::parse(&text), cursor).unwrap_or_default().apply(&text),
            expected
        );
    }
}

#[test]
fn a_url_that_was_the_text_of_a_link_still_works() {
    let text = "[https://a.org/b\\_c\\#d](https://a.org/b_c#d) \\*";
    let edit = remove(&Document::parse(text), 1).unwrap();
    assert_eq!(edit.apply(text), "https://a.org/b_c#d \\*");
}
