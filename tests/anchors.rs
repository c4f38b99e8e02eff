//! Our anchors against those that real renderers gave.

use mtoc::anchor;
use mtoc::document::Document;
use serde_json::Value;

fn anchors(markdown: &str) -> Vec<String> {
    anchor::of_document(&Document::parse(markdown))
}

/// The headings in `data/anchors.jsonl` are model-written; the ids come from running each renderer.
#[test]
fn every_recorded_anchor_matches() {
    let mut checked = 0;
    for line in include_str!("data/anchors.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let Some(ids) = case["ids"]["github"].as_array() else { continue };
        let expected: Vec<_> = ids.iter().map(|id| id.as_str().unwrap_or_default()).collect();
        assert_eq!(anchors(case["markdown"].as_str().unwrap()), expected, "{}", case["markdown"]);
        checked += 1;
    }
    assert!(checked > 100);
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
        assert_eq!(anchors(markdown), expected, "{markdown}");
    }
}
