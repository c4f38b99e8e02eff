//! Another tool's list changes only where it is wrong.

use super::*;

/// The list after an update of `list`, which stands between doctoc's fences above `body`.
fn relisted(list: &str, body: &str) -> String {
    let (start, end) =
        ("# Title\n\n<!-- START doctoc -->\n\n", format!("\n<!-- END doctoc -->\n\n{body}"));
    let after = updated(&format!("{start}{list}{end}"), &[]);
    after.strip_prefix(start).and_then(|rest| rest.strip_suffix(&end)).unwrap().into()
}

#[test]
fn a_right_list_stays_byte_for_byte() {
    for (list, body) in [
        (
            "- [Über](#%C3%BCber)\n- [<code>a</code> &quot;b&quot;](#a-b)\n",
            "## Über\n## `a` \"b\"\n",
        ),
        ("  *  [A](#a)\n\n        + [B](#b)\n", "## A\n#### B\n"),
        ("- [A](#a)\n- [B](#b)\n", "## A\n### x\n## B\n### y\n#### z\n"),
        ("- [A](#a)\n  - [B](#b)\n", "# Name\n## Contents\n## A\n<h1>Note</h1>\n\n### B\n"),
        (
            "- [A](#own)\n- [Q](#q)\n- [Site](https://a.test)\n",
            "<a name=\"own\"></a>\n## A\n> ## Q\n",
        ),
        ("- [Title](#title)\n  - [A](#a)\n", "## A\n"),
    ] {
        assert_eq!(relisted(list, body), list);
    }
}

#[test]
fn what_is_new_or_wrong_is_spelled_like_the_rest() {
    for (list, body, expected) in [
        ("- [Ü](#%C3%BC)\n", "## Ü\n## Ö\n", "- [Ü](#%C3%BC)\n- [Ö](#%C3%B6)\n"),
        (
            "- [<code>a</code>](#a)\n",
            "## `a`\n## `b<c`\n",
            "- [<code>a</code>](#a)\n- [<code>b&lt;c</code>](#bc)\n",
        ),
        (
            "+ [A](#a)\n     * [B](#b)\n",
            "## C\n### D\n## A\n### B\n",
            "+ [C](#c)\n     * [D](#d)\n+ [A](#a)\n     * [B](#b)\n",
        ),
        ("- [A](#a)\n", "## A\n### Only\n", "- [A](#a)\n  - [Only](#only)\n"),
        ("- [A](#a)\n- [B](#b)\n- [C](#c)\n", "## A\n### B\n", "- [A](#a)\n  - [B](#b)\n"),
        ("- [*a* b](#dead)\n- [c](#c)\n", "## a b\n## C\n", "- [*a* b](#a-b)\n- [C](#c)\n"),
        ("1. [A](#a)\n2. [B](#b)\n", "## B\n## A\n", "1. [B](#b)\n2. [A](#a)\n"),
        ("- [A](#a)\n- [Title](#title)\n", "## A\n## Title\n", "- [A](#a)\n- [Title](#title-1)\n"),
    ] {
        assert_eq!(relisted(list, body), expected);
        assert_eq!(relisted(expected, body), expected);
    }
}

#[test]
fn an_empty_item_lends_no_marker() {
    assert!(relisted("-\n", "## ?\n## A\n").ends_with("\n- [A](#a)\n"));
}

#[test]
fn a_new_sublist_starts_at_one() {
    assert_eq!(relisted("0. [A](#a)\n", "## A\n### B\n"), "0. [A](#a)\n   1. [B](#b)\n");
}

#[test]
fn an_entry_whose_anchor_is_taken_is_not_doubled() {
    let list = "- [B](#b)\n- [A](#a)\n";
    assert_eq!(relisted(list, "## B\n<a id=\"a\"></a>\n\ntext\n\n## A\n"), list);
}
