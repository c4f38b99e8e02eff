//! Our anchors against those that real renderers gave.

use mtoc::document::Document;
use mtoc::options::{NoHost, Setting};
use mtoc::resolve::anchor;
use mtoc::site::AnchorStyle;
use serde_json::Value;

fn anchors(style: &str, markdown: &str) -> Vec<String> {
    let scheme = AnchorStyle::read(&style.into()).unwrap().into();
    let anchors = anchor::of_document(&Document::parse(markdown), &scheme, &NoHost).unwrap();
    anchors.into_iter().map(|anchor| anchor.id).collect()
}

/// The headings in `data/anchors.jsonl` are model-written; the ids come from running each renderer.
#[test]
fn every_recorded_anchor_matches() {
    let (mut checked, mut wrong) = (0, Vec::new());
    for line in include_str!("data/anchors.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let markdown = case["markdown"].as_str().unwrap();
        for (style, ids) in case["ids"].as_object().unwrap() {
            let expected: Vec<_> =
                ids.as_array().unwrap().iter().map(|id| id.as_str().unwrap_or_default()).collect();
            let got = anchors(style, markdown);
            wrong.extend(
                (got != expected)
                    .then(|| format!("{style} {markdown:?}: {got:?}, not {expected:?}")),
            );
            checked += 1;
        }
    }
    assert!(checked > 800 && wrong.is_empty(), "{}", wrong.join("\n"));
}

/// As Hugo 0.168 gives them.
#[test]
fn hugos_quirks_are_followed() {
    let markdown = "# **Don't stop** now\n# [foo_bar baz](x)\n# &copy; &#65;\n# <https://a.test>\n# mail a@b.test now\n# <<y>> z";
    assert_eq!(anchors("hugo", markdown), ["don-now", "foo_", "-65", "", "mail--now", "y-z"]);
}

#[test]
fn the_styles_that_were_not_run_follow_their_sources() {
    let markdown = "# What's new -- v1.2 ![a](b)\n# A & B <!-- c -->\n# A & B <!-- c -->\n# ?\n# C {#d}\n<h1>E</h1>";
    for (style, expected) in [
        ("mdbook", "whats-new--v12 a--b a--b-1  d "),
        ("gitea", "whats-new----v12 a--b a--b  d e"),
        ("codeberg", "what-s-new-v1-2-a-b a-b-c a-b-c-1 heading d "),
        ("sublime", "whats-new----v12 a--b a--b-1  d "),
    ] {
        assert_eq!(anchors(style, markdown).join(" "), expected, "{style}");
    }
    assert_eq!(anchors("sublime", "# Wide   gap™"), ["wide-gap"]);
    assert_eq!(
        anchors("bitbucket", "# A & B\n# A & B"),
        ["markdown-header-a-b", "markdown-header-a-b_1"]
    );
}

#[test]
fn github_follows_its_rules_beyond_the_recordings() {
    for (markdown, expected) in [
        ("# ΟΔΗΓΟΣ", &["οδηγοσ"][..]),
        ("# 👩\u{200d}💻 Developers", &["\u{200d}-developers"]),
        ("# Ⅳ Ⓐ a\u{3000}b", &["ⅳ-ⓐ-ab"]),
        ("#\n# ?\n# !", &["", "", "-1"]),
        ("x[^b]\n# A[^a][^B]\n[^a]: 1\n[^b]: 2", &["a21"]),
        ("# <script>x</script>", &["scriptxscript"]),
        ("<h1 id=x>&eacute;&check;</h1>\n\n# &eacute;&check;", &["écheck", "é"]),
        ("# [[Page|name]] [[pdf]](a.pdf)", &["pagename-pdf"]),
    ] {
        assert_eq!(anchors("github", markdown), expected, "{markdown}");
    }
}

#[test]
fn mkdocs_counts_on_past_the_numbers_that_are_taken() {
    let got = anchors("mkdocs", &"# a_1\n# a_2\n# a_5\n".repeat(2));
    assert_eq!(got, ["a_1", "a_2", "a_5", "a_3", "a_4", "a_6"]);
}
