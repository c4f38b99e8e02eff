mod earlier;
mod foreign;
mod options;
mod strays;

use super::*;
use crate::document::Document;
use crate::options::{Arguments, Group, NoHost, Value};
use crate::resolve::anchor;
use crate::site::{AnchorStyle, GITHUB, Site};
use crate::text::Edit;

const GITLAB: Site = Site { anchors: AnchorStyle::Gitlab, ..GITHUB };

const START: &str = "<!-- mtoc-start -->\n";
const END: &str = "<!-- mtoc-end -->\n";

type Settings<'a> = &'a [(&'a str, Value)];

/// The text after `action`, or its message.
fn run(text: &str, settings: Settings, action: impl Fn(Context) -> Result<Edit, Error>) -> String {
    let mut options = Options::default();
    for (path, value) in settings {
        options.set_path(path, value).unwrap().unwrap();
    }
    let document = Document::parse(text);
    let edit = action(Context {
        document: &document,
        options: &options,
        flags: &Arguments::default(),
        host: &NoHost,
        site: GITLAB,
    });
    edit.map_or_else(|error| error.to_string(), |edit| edit.apply(text))
}

fn edit_of(update: Update) -> Result<Edit, Error> {
    update.problems.into_iter().next().map_or(Ok(update.edit), Err)
}

fn updated(text: &str, settings: Settings) -> String {
    run(text, settings, |context| update(context, Occasion::Command).and_then(edit_of))
}

fn saved(text: &str, settings: Settings) -> String {
    run(text, settings, |context| update(context, Occasion::Save).and_then(edit_of))
}

fn toc(list: &str) -> String {
    format!("{START}\n{list}\n{END}")
}

#[track_caller]
fn check_list(headings: &str, settings: Settings, list: &str) {
    assert_eq!(updated(&format!("{START}{END}{headings}"), settings), toc(list) + headings);
}

#[test]
fn labels_keep_emphasis_and_code_and_nothing_else() {
    for (heading, entry) in [
        ("**A** _b_ `c]` ~~d~~", "[**A** _b_ `c]` ~~d~~](#a-b-c-d)"),
        ("[A *b*](c) <https://d.e> [[f|g]]", "[A *b* https://d.e g](#a-b-httpsde-fg)"),
        ("![x](y) A <kbd>b</kbd><br>c <!-- d -->", "[A b c](#-a-bc-)"),
        ("Tom &amp; \\*Jerry\\*", "[Tom &amp; \\*Jerry\\*](#tom--jerry)"),
        ("![Logo](a.png) ![two](b.png)", "[Logo two](#-)"),
        ("The <title> tag", "[The \\<title> tag](#the-title-tag)"),
    ] {
        check_list(&format!("# {heading}\n"), &[], &format!("* {entry}\n"));
    }
}

#[test]
fn labels_escape_only_what_would_break_the_link() {
    for (heading, entry) in [
        ("read([options])", "[read([options])](#readoptions)"),
        ("[Unreleased]", "[\\[Unreleased\\]](#unreleased)"),
        ("*a* [b", "[*a* \\[b](#a-b)"),
        ("C:\\", "[C:\\\\](#c)"),
        ("^a]:b", "[\\^a\\]:b](#ab)"),
        ("a[![x](y)(b)", "[a\\[(b)](#ab)"),
    ] {
        check_list(&format!("# {heading}\n"), &[], &format!("* {entry}\n"));
    }
    check_list("<h1>a *b* `c`</h1>\n", &[], "* [a \\*b\\* \\`c\\`](#a-b-c)\n");
}

#[test]
fn every_label_reads_back_as_its_heading() {
    let parts: Vec<_> = "a|é| | |*|**|_|`|``|[|]|(x)|!|\\|<b>|<|>|<!--c-->|&amp;|&|$|~~|[r]|[^n]|#"
        .split('|')
        .collect();
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..3000 {
        let heading: String =
            (0..random.usize(1..9)).map(|_| parts[random.usize(..parts.len())]).collect();
        let text = updated(&format!("{START}{END}# x{heading}\n\n[r]: u\n\n[^n]: t\n"), &[]);
        let document = Document::parse(&text);
        let heading = document.headings(..).next().unwrap();
        let entry = document.parse_title(&document.row(2)[2..]);
        assert_eq!(entry.text(), document.title(&heading).text(), "{text}");
        let links =
            document.links(..heading.range.start).map(|link| link.target.destination.to_string());
        let anchors = anchor::of_document(&document, &AnchorStyle::Github.into(), &NoHost)
            .unwrap()
            .into_iter()
            .map(|anchor| anchor.id)
            .collect::<Vec<_>>()
            .into_iter()
            .map(|it| format!("#{it}"));
        assert!(links.eq(anchors), "{text}");
    }
}

#[test]
fn nested_headings_take_an_anchor_but_are_not_listed() {
    check_list("> # A\n- # A\n\n# A\n", &[], "* [A](#a-2)\n");
}

#[test]
fn a_heading_without_an_anchor_gets_no_link() {
    check_list("#\n# ???\n# !!!\n", &[], "* ???\n* [!!!](#-1)\n");
}

#[test]
fn children_of_an_excluded_heading_do_not_join_its_sibling() {
    check_list("# A\n# X\n## B\n", &[("headings.exclude", "X".into())], "* [A](#a)\n* [B](#b)\n");
}

#[test]
fn the_pattern_filters_every_form_and_may_shorten_the_label() {
    let settings = [("headings.pattern", "^(##)%s+%d*%.?(.+)$".into())];
    check_list("# A\n## 1. B\nC\n-\n```\n## D\n```\n", &settings, "* [B](#1-b)\n* [C](#c)\n");
}

#[test]
fn an_existing_list_keeps_its_style_unless_one_is_set() {
    let headings = "# A\n## B\n### C\n# D\n";
    let check = |old: &str, settings: Settings, new: &str| {
        assert_eq!(updated(&(toc(old) + headings), settings), toc(new) + headings);
    };
    check("- x\n\t+ y\n", &[], "- [A](#a)\n\t+ [B](#b)\n\t\t- [C](#c)\n- [D](#d)\n");
    check("1) x\n2) y\n", &[], "1) [A](#a)\n   1) [B](#b)\n      1) [C](#c)\n2) [D](#d)\n");
    let settings = [("toc_list.markers", "*".into())];
    check("- x\n    - y\n", &settings, "* [A](#a)\n    * [B](#b)\n        * [C](#c)\n* [D](#d)\n");
}

#[test]
fn a_save_leaves_a_reformatted_list_alone() {
    let settings = [("toc_list.markers", "*".into())];
    let text = format!("{START}- [_A_\n  b](#a-b)\n\n    - [c\\_d](#c_d)\n{END}# *A* b\n## c_d\n");
    assert_eq!(saved(&text, &settings), text);
    assert_ne!(updated(&text, &settings), text);
    for stale in [text.replace("## ", "# "), text.replace("(#c_d", "(#x"), text.replace("*A*", "A")]
    {
        assert_ne!(saved(&stale, &settings), stale);
    }
}

#[test]
fn each_of_several_tocs_lists_what_follows_it() {
    let text =
        format!("{START}* [Old](#old)\n{END}# A\n<!-- mtoc start -->\n<!-- mtoc end -->\n# Gone\n");
    let second = "<!-- mtoc start -->\n\n* [Gone](#gone)\n\n<!-- mtoc end -->\n";
    assert_eq!(
        updated(&text, &[]),
        toc("* [A](#a)\n* [Gone](#gone)\n") + "# A\n" + second + "# Gone\n"
    );
}

#[test]
fn equal_fences_pair_up() {
    let settings = [("fences.start_text", "TOC".into()), ("fences.end_text", "TOC".into())];
    let text = updated("<!-- TOC -->\n<!--TOC-->\n# A\n", &settings);
    assert_eq!(text, "<!-- TOC -->\n\n* [A](#a)\n\n<!--TOC-->\n# A\n");
}

#[test]
fn broken_fences_are_reported_with_their_line() {
    for (text, message) in [
        (format!("x\n{START}"), "line 2: the start fence has no end fence"),
        (format!("{START}{END}{END}"), "line 3: the end fence has no start fence"),
        (format!("{END}{START}"), "line 1: the end fence comes before the start fence on line 2"),
        (
            format!("{START}x\n{START}{END}"),
            "line 3: a second start fence, but the one on line 1 has no end fence",
        ),
    ] {
        assert_eq!(saved(&text, &[]), message);
        assert_eq!(run(&text, &[], |context| remove(context, 0..9)), message);
        assert_eq!(run(&text, &[], |context| insert(context, 1, &Arguments::default())), message);
    }
}

#[test]
fn a_toc_follows_the_indentation_and_line_ends_of_its_fence() {
    let text = "- x\r\n  <!-- mtoc-start -->\r\n  <!-- mtoc-end -->\r\n# A\r\n";
    assert_eq!(
        updated(text, &[]),
        text.replace("start -->\r\n", "start -->\r\n\r\n  * [A](#a)\r\n\r\n")
    );
}

#[test]
fn insert_cuts_nothing_in_two() {
    let inserted = |text: &str| run(text, &[], |context| insert(context, 1, &Arguments::default()));
    assert_eq!(inserted("A\n=\n# B\n"), format!("A\n=\n{}# B\n", toc("* [B](#b)\n")));
    assert_eq!(inserted("- a\n  - b\n# B\n"), format!("- a\n  - b\n{}# B\n", toc("* [B](#b)\n")));
    for (text, what) in [
        ("```\nx\n```\n", "a code block"),
        ("---\na: b\n---\n", "front matter"),
        ("<!--\nx\n-->\n", "a comment"),
        ("|a|\n|-|\n", "a table"),
        ("```\n", "a code block or a comment that is not closed"),
        ("<!-- a\n", "a code block or a comment that is not closed"),
        (&toc(""), "another ToC"),
    ] {
        assert_eq!(inserted(text), format!("line 1: a ToC cannot stand inside {what}"));
    }
}

#[test]
fn headings_that_a_toc_brings_take_their_anchors() {
    let settings = [("toc_list.item_format_string", "## ${name}".into())];
    assert_eq!(updated(&format!("{START}{END}# A\n"), &settings), toc("## A\n") + "# A\n");
    let settings = [("toc_list.item_format_string", "## ${name} <!--${link}-->".into())];
    assert_eq!(
        updated(&format!("{START}{END}# A <b>\n"), &settings),
        toc("## A <!--a--1-->\n") + "# A <b>\n"
    );
}

#[test]
fn a_format_that_would_swallow_the_end_fence_is_refused() {
    let settings = [("toc_list.item_format_string", "```${name}".into())];
    assert_eq!(
        updated(&format!("{START}{END}# A\n"), &settings),
        "line 1: the ToC's format would break its fences"
    );
}

#[test]
fn a_settled_toc_is_really_up_to_date_after_any_change() {
    let rows = [
        "\n",
        "\n",
        "text\n",
        "# A\n",
        "## B[^n]\n",
        "===\n",
        "```\n",
        "x[^m]\n",
        "[^n]: a\n",
        "[^m]: b\n",
    ];
    let options = Options::default();
    let check = |document: &Document| {
        update(
            Context {
                document,
                options: &options,
                flags: &Arguments::default(),
                host: &NoHost,
                site: GITLAB,
            },
            Occasion::Command,
        )
    };
    let (mut random, mut carried) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..1500 {
        let body: String = (0..8).map(|_| rows[random.usize(..rows.len())]).collect();
        let mut document = Document::parse(updated(&format!("x\n{START}{END}{body}"), &[]));
        let mut settled = check(&document).unwrap().settled;
        while let Some(proof) = settled {
            assert!(check(&document).unwrap().edit.is_empty());
            let row = random.usize(..document.row_count());
            let new = rows[random.usize(..rows.len())].as_bytes();
            settled = proof.after(&document.splice(row..row + random.usize(..2), new));
            carried += usize::from(settled.is_some());
        }
    }
    assert!(carried > 100);
}
