//! The ToCs of other tools.

use super::*;

const HEADINGS: &str = "\n## A b\n\n### C\n\n## D\n";

fn converted(text: &str) -> String {
    run(text, &[], convert)
}

#[test]
fn empty_fences_are_filled_with_the_tools_defaults() {
    let dashes = "\n- [A b](#a-b)\n  - [C](#c)\n- [D](#d)\n\n";
    let cycled = "\n- [A b](#a-b)\n  * [C](#c)\n- [D](#d)\n\n";
    for (start, end, list) in [
        (
            "<!-- vim-markdown-toc GFM -->",
            "<!-- vim-markdown-toc -->",
            "\n* [A b](#a-b)\n    * [C](#c)\n* [D](#d)\n\n",
        ),
        ("<!-- START doctoc -->", "<!-- END doctoc -->", dashes),
        ("{/* START doctoc generated */}", "{/* END doctoc generated */}", dashes),
        ("<!-- toc -->", "<!-- tocstop -->", cycled),
        ("<!-- toc -->", "<!-- toc -->", cycled),
        ("<!--ts-->", "<!--te-->", "   * [A b](#a-b)\n      * [C](#c)\n   * [D](#d)\n"),
        ("<!-- toc -->", "<!-- /toc -->", "1. [A b](#a-b)\n    1. [C](#c)\n2. [D](#d)\n"),
        (
            "<!-- ToC start -->",
            "<!-- ToC end -->",
            "   1. [A b](#a-b)\n      1. [C](#c)\n   1. [D](#d)\n",
        ),
        ("<!-- MarkdownTOC -->", "<!-- /MarkdownTOC -->", "\n- A b\n\t- C\n- D\n\n"),
        ("<!-- TOC -->", "<!-- /TOC -->", dashes),
        ("<!--toc:start-->", "<!--toc:end-->", &dashes[1..dashes.len() - 1]),
        ("<!--TOC-->", "<!--TOC-->", dashes),
        (
            "<!-- mdformat-toc start --slug=github --no-anchors -->",
            "<!-- mdformat-toc end -->",
            dashes,
        ),
        ("<!-- markdown-toc start - Don't edit -->", "<!-- markdown-toc end -->", dashes),
        (
            "<!-- TOC start (generated) -->",
            "<!-- TOC end -->",
            "\n- [A b](#a-b)\n   * [C](#c)\n- [D](#d)\n\n",
        ),
        (
            "{%- # TOC start -%}",
            "{%- # TOC end -%}",
            "\n- [A b](#a-b)\n   * [C](#c)\n- [D](#d)\n\n",
        ),
    ] {
        let (empty, filled) =
            (format!("{start}\n{end}\n{HEADINGS}"), format!("{start}\n{list}{end}\n{HEADINGS}"));
        assert_eq!(updated(&empty, &[]), filled);
        assert_eq!(updated(&filled, &[]), filled);
        assert_eq!(saved(&empty, &[]), empty);
        assert_eq!(saved(&empty, &[("fences.adopt", true.into())]), filled);
        assert_eq!(run(&filled, &[], |context| remove(context, 0..99)), HEADINGS);
        let ours = converted(&filled);
        assert!(
            ours.contains("mtoc-start") && ours.contains(list.trim().lines().next().unwrap()),
            "{ours}"
        );
        assert_eq!(updated(&ours, &[]), ours);
    }
}

#[test]
fn titles_footers_and_the_lists_style_stay() {
    let settings = [("toc_list.markers", "*".into()), ("toc_list.title", "Mine".into())];
    for (above, below) in [
        ("<!-- ToC start -->\n# D\n\n", "<!-- ToC end -->\n"),
        ("<!--ts-->\n", "\n<!-- Added by: u, at: d -->\n<!--te-->\n"),
        (
            "<!-- START doctoc -->\n<!-- DON'T EDIT THIS SECTION -->\n**T**\n\n",
            "_lazy footer_\n<!-- END doctoc -->\n",
        ),
    ] {
        let anchor = if above.contains("# D") { "d-1" } else { "d" };
        let list = format!("+ [A b](#a-b)\n    + [C](#c)\n+ [D](#{anchor})\n");
        let text = |list| format!("{above}{list}{below}{HEADINGS}");
        assert_eq!(updated(&text("+ [x](#x)\n    + [y](#y)\n"), &settings), text(&list));
    }
}

#[test]
fn attributes_are_obeyed_and_converted() {
    for (start, end, list, ours) in [
        (
            "TOC depthFrom:3 orderedList:true",
            "/TOC",
            "1. [C](#c)\n",
            "before_toc=true min_level=3 ordered=counted",
        ),
        (
            "vim-markdown-toc GitLab",
            "vim-markdown-toc",
            "* [A b](#a-b)\n    * [C](#c)\n* [D](#d)\n",
            "anchors=gitlab",
        ),
        (
            "MarkdownTOC\n  autolink=true bracket='square' depth=2 lowercase=\"false\"",
            "/MarkdownTOC",
            "- [A b][A-b]\n- [D][D]\n",
            "anchors=sublime uri_encoding=true bracket_ids=true links=square max_level=2 lowercase=false",
        ),
    ] {
        let text = |list| format!("<!-- {start} -->\n{list}<!-- {end} -->\n{HEADINGS}");
        assert_eq!(updated(&text(String::new()), &[]), text(format!("\n{list}\n")));
        assert_eq!(
            converted(&text(String::new())),
            format!("<!-- mtoc-start {ours} -->\n\n{list}\n{END}{HEADINGS}")
        );
    }
    let unknown = updated("<!-- MarkdownTOC colour=red -->\n<!-- /MarkdownTOC -->\n", &[]);
    assert_eq!(unknown, "line 1: option colour: MarkdownTOC (Sublime Text) has no such attribute");
}

#[test]
fn converting_keeps_the_title_and_drops_the_credits() {
    let text = "<!-- START doctoc -->\n<!-- DON'T EDIT THIS SECTION -->\n**T**\n\n- [x](#x)\n\n<!-- mine -->\n<!-- END doctoc -->\n# A\n";
    assert_eq!(
        converted(text),
        format!(
            "<!-- mtoc-start title=**T** -->\n\n**T**\n\n- [A](#a)\n\n{END}\n<!-- mine -->\n# A\n"
        )
    );
}

#[test]
fn the_list_shows_whether_the_title_above_is_listed() {
    let text =
        |start, list, end| format!("# T\n<!-- {start} -->\n{list}<!-- {end} -->\n## A\n## B\n");
    assert_eq!(
        updated(&text("toc", "- [T](#t)\n", "tocstop"), &[]),
        text("toc", "- [T](#t)\n  - [A](#a)\n  - [B](#b)\n", "tocstop")
    );
    assert_eq!(
        updated(&text("TOC", "- [A](#a)\n", "/TOC"), &[]),
        text("TOC", "- [A](#a)\n- [B](#b)\n", "/TOC")
    );
}

#[test]
fn sublimes_anchors_are_kept_current_and_the_users_alone() {
    let text = |on, id: &str, anchor: &str| {
        format!(
            "<!-- MarkdownTOC autolink=true autoanchor={on} -->\n- [A](#{id})\n- [B](#b)\n<!-- /MarkdownTOC -->\n{anchor}# A\n<a id=\"mine\"></a>\n# B\n"
        )
    };
    let fresh = text(true, "a", "<a id=\"a\"></a>\n").replace("# B", "<a id=\"b\"></a>\n# B");
    assert_eq!(updated(&text(true, "old", "<a id=\"old\"></a>\n"), &[]), fresh);
    assert_eq!(
        updated(&fresh.replace("autoanchor=true", "autoanchor=false"), &[]),
        text(false, "a", "")
    );
}

#[test]
fn lookalikes_are_no_fences() {
    for start in [
        "<!-- TOC --><a name=x></a>",
        "<!-- TOC ignore:true -->",
        "<!-- toc-ignore -->",
        "<!-- TOC end -->",
    ] {
        assert_eq!(
            updated(&format!("{start}\n\n- [A](#a)\n\n<!-- /TOC -->\n# A\n"), &[]),
            Error::NoFences.to_string()
        );
    }
    assert_eq!(updated("x\n<!-- toc -->\n# A\n", &[]), "line 2: the start fence has no end fence");
    for between in ["Precious.\n", "- a\n# Precious\n"] {
        let placeholders = format!("<!-- toc -->\n{between}<!-- toc -->\n");
        assert_eq!(
            run(&placeholders, &[], |it| remove(it, 0..9)),
            Error::Doubtful { start: 0 }.to_string()
        );
        assert_eq!(updated(&placeholders, &[]), Error::Doubtful { start: 0 }.to_string());
    }
}

#[test]
fn doctocs_skip_comment_and_bitbucket_mode_are_heeded() {
    let text =
        |entry: &str| format!("<!-- START doctoc -->\n- {entry}\n<!-- END doctoc -->\n# A\n");
    assert_eq!(updated(&text("[x](#markdown-header-x)"), &[]), text("[A](#markdown-header-a)"));
    let skipped = text("x") + "<!-- DOCTOC SKIP -->\n";
    assert_eq!(updated(&skipped, &[]), skipped);
}

#[test]
fn sublimes_older_habits_are_kept() {
    let text = |list, anchor| {
        format!(
            "<!-- MarkdownTOC autolink=true autoanchor=true -->\n\n{list}\n\n<!-- /MarkdownTOC -->\n{anchor}\n# C++\n"
        )
    };
    let replacements = [("anchors.replacements", r"\+\+=>pp".into())];
    assert_eq!(
        updated(&text("- [C][c]", "<a name=\"cpp\"></a>"), &replacements),
        text("- [C++][cpp]", "<a id=\"cpp\"></a>")
    );
}

#[test]
fn what_is_no_list_is_never_cut_or_repeated() {
    let text = format!("<!--ts-->\n```\n```\n<!--te-->\n{HEADINGS}");
    assert_eq!(updated(&text, &[]), "line 2: code stands between the fences; is one misplaced?");
    let once =
        updated(&format!("<!-- MarkdownTOC bullets=• -->\n<!-- /MarkdownTOC -->\n{HEADINGS}"), &[]);
    assert_eq!(updated(&once, &[]), once);
}

#[test]
fn a_title_is_told_from_a_section_of_the_same_name() {
    for list in ["- [A](#a-1)\n", "- [A](#a)\n  - [A](#a-1)\n"] {
        let text = format!("# A\n<!-- START doctoc -->\n\n{list}\n<!-- END doctoc -->\n## A\n");
        assert_eq!(updated(&text, &[]), text);
    }
}
