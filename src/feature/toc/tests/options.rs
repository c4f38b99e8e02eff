//! Options in fences, and comments at headings.

use super::*;

const SAMPLE: &str = "# A\n## B\n### C\n## D\n";

fn fenced(arguments: &str, body: &str, headings: &str) -> String {
    format!("<!-- mtoc-start {arguments} -->\n{body}{END}{headings}")
}

/// Also checks that a second update changes nothing.
#[track_caller]
fn check(arguments: &str, headings: &str, list: &str) {
    let expected = fenced(arguments, &format!("\n{list}\n"), headings);
    assert_eq!(updated(&fenced(arguments, "", headings), &[]), expected);
    assert_eq!(updated(&expected, &[]), expected);
}

fn arguments(line: &str) -> Arguments {
    Arguments::parse(line, &['=']).unwrap()
}

#[test]
fn options_choose_the_headings() {
    check("links=none min_level=2", SAMPLE, "* B\n  * C\n* D\n");
    check("links=none levels=1,3", SAMPLE, "* A\n  * C\n");
    check("links=none skip=2 max_level=2", SAMPLE, "* D\n");
    check("links=none exclude=^B exclude=C++", "# B1\n# C++\n# D\n", "* D\n");
    check("rename='B=>*Bee*' rename=D=Dee", "# B\n# D\n", "* [*Bee*](#b)\n* [Dee](#d)\n");
}

#[test]
fn a_section_ends_at_the_next_heading_of_its_level() {
    let text = |list| {
        format!("# A\n## B\n{}### C\n#### D\n## E\n", fenced("scope=section before_toc", list, ""))
    };
    assert_eq!(updated(&text(""), &[]), text("\n* [C](#c)\n  * [D](#d)\n\n"));
}

#[test]
fn comments_omit_and_rename_without_renumbering() {
    for comment in [
        "toc omit heading",
        "omit in toc",
        "Omit from TOC",
        "toc-ignore",
        "MarkdownTOC:excluded",
        "DOCTOC EXCLUDE",
    ] {
        check(
            "",
            &format!("<!-- {comment} -->\n\n<!-- x -->\n# A\n# A<!-- {comment} -->\n# A\n"),
            "* [A](#a-2)\n",
        );
    }
    check("", "<!-- toc-ignore -->\nprose\n# A\n", "* [A](#a)\n");
    check("omit_section=hide", "# A <!-- hide -->\n## B\n# C\n", "* [C](#c)\n");
    check(
        "",
        "<!-- toc-title The `b` -->\n# A\nB<!-- toc-title C -->\n=\n",
        "* [The `b`](#a)\n* [C](#b)\n",
    );
}

#[test]
fn options_shape_the_list() {
    check(
        "links=none markers=-,+ cycle_markers indent=\\t",
        SAMPLE,
        "- A\n\t+ B\n\t\t- C\n\t+ D\n",
    );
    check("links=none ordered indent=4", SAMPLE, "1. A\n    1. B\n        1. C\n    1. D\n");
    check("links=none ordered=counted", SAMPLE, "1. A\n   1. B\n      1. C\n   2. D\n");
    check("links=none ordered=outline", SAMPLE, "* 1 A\n  * 1.1 B\n    * 1.1.1 C\n  * 1.2 D\n");
    check("links=none indent=':x: '", "# A\n## B\n", "* A\n:x: * B\n");
    check("links=none", "# 1. A\n# > B\n", "* 1\\. A\n* \\> B\n");
    check("links=square", "# A b\n", "* [A b][a-b]\n");
    check(
        "keep_images keep_html",
        "# ![i](j) <a id=k></a><b>A</b>\n",
        "* [![i](j) <b>A</b>](#-a)\n",
    );
    check(
        "collapse=More",
        "# A\n",
        "<details>\n<summary>More</summary>\n\n* [A](#a)\n\n</details>\n",
    );
}

#[test]
fn a_title_takes_its_anchor_and_is_not_listed() {
    check(
        r"title='## Contents' footer='a\nb' before_toc",
        "# Contents\n",
        "## Contents\n\n* [Contents](#contents-1)\n\na\nb\n",
    );
}

#[test]
fn references_keep_clear_of_each_other_and_of_the_documents() {
    let list = "* [A]\n* [a][toc-1]\n* [B][toc-2]\n* [x][toc-3]\n\n[A]: #a\n[toc-1]: #a-1\n[toc-2]: #b\n[toc-3]: #x\n";
    check("links=reference", "# A\n# a\n# B\n# x\n\n[b]: elsewhere\n", list);
}

#[test]
fn anchors_follow_the_site_and_the_users_changes() {
    check("anchors=auto", "# x² ![a](b)\n", "* [x²](#x²-a)\n");
    check("anchors=pandoc", "# A {#b .c}\n<h2 id='d e'>F</h2>\n", "* [A](#b)\n  * [F](#d%20e)\n");
    check("link_prefix=u- lowercase=only_ascii uri_encoding", "# É B\n", "* [É B](#u-%C3%89-b)\n");
    check(r"replacements='(c)\+\+=>\1pp'", "# C++ x\n", "* [C++ x](#cpp-x)\n");
    check("bracket_ids", "# A [b]\n# A b\n", "* [A](#b)\n* [A b](#a-b-1)\n");
}

#[test]
fn autoanchor_writes_mends_and_removes_only_its_own() {
    let plain = "<a name=\"a\"></a>\n# A\n<!-- toc-title Bee -->\n# B\n\nC\n=\n";
    let marked = |id| format!("<a name=\"{id}\"></a> <!-- mtoc -->\n");
    let anchored = format!(
        "<a name=\"a\"></a>\n# A\n{}<!-- toc-title Bee -->\n# B\n\n{}\nC\n=\n",
        marked("b"),
        marked("c")
    );
    let list = "\n* [A](#a)\n* [Bee](#b)\n* [C](#c)\n\n";
    let on = fenced("autoanchor", list, &anchored);
    assert_eq!(updated(&fenced("autoanchor", "", plain), &[]), on);
    assert_eq!(
        updated(&on.replace("\nC\n", "\nD\n"), &[]),
        on.replace("\nC\n", "\nD\n").replace("[C](#c)", "[D](#d)").replace("\"c\"", "\"d\"")
    );
    assert_eq!(
        updated(&fenced("autoanchor=false", list, &anchored), &[]),
        fenced("autoanchor=false", list, plain)
    );
    assert_eq!(run(&on, &[], |context| remove(context, 0..1)), plain);
}

#[test]
fn templates_give_what_gh_md_toc_documents() {
    let headings = "# My project\n## First Title\n### Sub\n## Second Title\n";
    let rule = "--------------------------\n";
    let list = format!(
        "{rule}| ===== My project ===== |\n{rule}\n1 First Title ----------- 1.\n  Sub ------------------- 1.1.\n2 Second Title ---------- 2.\n"
    );
    check(
        r"format='{?!1:{<26:-:}\n| {^22:=: {title} } |\n{<26:-:}\n:{<25:-:{?!2:{idepth}: } {title} } {-2}}\n'",
        headings,
        &list,
    );
    let list = "My project\n==========\n\nFirst Title\n-----------\n\n## Sub\n\nSecond Title\n------------\n";
    check(
        r"format='{?!1:{title}\n{=0:=:{title}}:{?!2:{title}\n{=0:-:{title}}:{+#} {title}}}\n\n'",
        headings,
        list,
    );
}

#[test]
fn templates_count_by_nesting_and_have_every_field() {
    check(
        r"format='{i} {i1}{i2}{i3} {-:/:} {*.}{2*,}{>2::{idepth}}\n'",
        "# A\n### B\n## C\n",
        "1 100 1/  1\n2 101 1/1 .., 1\n3 120 1/2 . 2\n",
    );
    let list = "<em>a</em> b &lt;|<em>a</em> <a href=\"u\">b</a> &lt;|*a* [b] <|a-b-|{x}:!\n";
    check(
        r"format='{title}|{htmltitle}|{mdtitle}|{id}|{x}\:{?isfirst:!}{!id:?}{?i2:?}\n'",
        "# *a* [b] <\n\n[b]: u\n",
        list,
    );
}

#[test]
fn a_wrong_option_leaves_its_toc_and_no_other() {
    for (arguments, message) in [
        ("max_level=9", "option max_level: expected a whole number from 1 to 6, got \"9\""),
        ("titel=x", "option titel: no such option; did you mean title?"),
        ("title='x", "option title: its quote is not closed"),
        ("slug=os.exit", "option slug: expected a function, got \"os.exit\""),
        ("format='é{?1:{title'", "option format: column 6: this field lacks a '}'"),
        ("format={<9999::}", "option format: column 1: the width must be a number up to 1000"),
        ("replacements=(=>", "option replacements: expected a regular expression, got \"(\""),
    ] {
        let text = format!("x\n{}", fenced(arguments, "old\n", &format!("{START}{END}# A\n")));
        assert_eq!(updated(&text, &[]), format!("line 2: {message}"));
        let kept = run(&text, &[], |context| Ok(update(context, Occasion::Command)?.edit));
        assert_eq!(kept, text.replace(&format!("{START}{END}"), &toc("* [A](#a)\n")));
    }
}

#[test]
fn no_option_breaks_the_fences_or_grows_without_bound() {
    assert_eq!(
        run("x\n", &[], |it| insert(it, 1, &arguments("title=-->"))),
        "option title: '-->' would close the fence"
    );
    assert_eq!(
        updated(&fenced("title=```", "", "# A\n"), &[]),
        "line 1: the ToC's format would break its fences"
    );
    let wide = format!("format={}", "{<1000:x:}".repeat(400));
    assert_eq!(
        updated(&fenced(&wide, "", &"# A\n".repeat(50)), &[]),
        "the ToCs would be over the limit of 16 MB"
    );
    let doubling = "replacements=(.+)=>\\1\\1 ".repeat(60);
    assert!(updated(&fenced(&doubling, "", "# A\n"), &[]).len() < 3000);
}

#[test]
fn arguments_are_written_into_the_fence_under_the_cursor() {
    let text = fenced("skip=1 title='T'", "", &fenced("skip=1", "", "# A\n"));
    let with =
        |line, row| run(&text, &[], |it| update_with(it, &arguments(line), row).and_then(edit_of));
    assert_eq!(
        with("skip= links=none", 0),
        fenced("title='T' links=none", "\nT\n\n* A\n\n", &fenced("skip=1", "\n", "# A\n"))
    );
    assert_eq!(with("skip=2", 4).matches("skip=2").count(), 2);
}

#[test]
fn a_label_without_a_link_starts_no_block() {
    let headings = "# ~~~\n# <!--\n# 1. a\n# [x] a\n# --\n# *a*\n";
    let list = "* \\~~~\n* \\<!--\n* 1\\. a\n* \\[x] a\n* \\--\n* *a*\n";
    check_list(headings, &[("toc_list.links", "none".into())], list);
}

#[test]
fn html_takes_in_neither_the_list_nor_the_text_below() {
    let start = "<!-- mtoc-start padding_lines=0 collapse=S -->\n";
    let list = "<details>\n<summary>S</summary>\n\n* [A](#a)\n\n</details>\n\n";
    assert_eq!(updated(&format!("{start}{END}# A\n"), &[]), format!("{start}{list}{END}# A\n"));
    let text = |list| format!("<details>\n<!--ts-->\n{list}<!--te-->\n\n# A\n");
    assert_eq!(updated(&text(""), &[]), text("\n* [A](#a)\n"));
}

#[test]
fn a_value_may_go_over_rows_with_any_line_ends() {
    let text =
        |list| format!("<!-- mtoc-start title='a\r\nb' -->\r\n{list}<!-- mtoc-end -->\r\n# A\r\n");
    assert_eq!(updated(&text(""), &[]), text("\r\na\r\nb\r\n\r\n* [A](#a)\r\n\r\n"));
}

#[test]
fn code_in_a_label_makes_no_definition() {
    check_list("# `a]:b`\n", &[], "* [a\\]:b](#ab)\n");
}

#[test]
fn a_format_may_not_leave_html_open_below_the_fence() {
    let text = format!("<!-- mtoc-start format=<?a> -->\n{END}\n# A\n");
    assert_eq!(updated(&text, &[]), "line 1: the ToC's format would break its fences");
}

#[test]
fn no_anchor_is_written_into_another_heading() {
    let text =
        updated(&format!("{START}{END}\n<h2>A\n<h2>B\n"), &[("anchors.autoanchor", true.into())]);
    assert!(text.ends_with("<a name=\"a\"></a> <!-- mtoc -->\n<h2>A\n<h2>B\n"), "{text}");
}

#[test]
fn a_toc_in_each_section_is_within_the_allowance() {
    let text = format!("# A\n{START}{END}## B\n").repeat(300);
    let settings =
        [("headings.scope", "section".into()), ("anchors.replacements", ["x=>y"; 20].into())];
    assert_eq!(updated(&text, &settings).matches("* [B]").count(), 300);
}
