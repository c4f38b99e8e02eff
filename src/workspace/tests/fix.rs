//! What `--fix` writes, and what it only suggests.

use super::*;

/// The text of `docs/a.md` once it is fixed.
fn fixed(text: &str, others: &[(&str, &str)]) -> String {
    let project =
        Project::with(&[&[("docs/a.md", text), ("docs/sub/b.md", "# Big Top\n")], others].concat());
    project.ask(|it| it.fix(&project.path("docs/a.md"))).unwrap().text_after()
}

#[test]
fn a_namesake_is_a_fix_only_for_a_plain_path_in_a_plain_project() {
    assert_eq!(fixed("[b](b.md)\n", &[]), "[b](sub/b.md)\n");
    for link in [
        "[b](b)\n",
        "[b](/b.md)\n",
        "[b](site.org/b.md)\n",
        "[b](../../b.md)\n",
        "[a](gone/a.md)\n",
    ] {
        assert_eq!(fixed(link, &[]), link);
    }
    let markers = [
        ("mkdocs.yml", ""),
        ("website/docusaurus.config.js", ""),
        ("apps/web/astro.config.mjs", ""),
        ("docs/sub/.git/HEAD", ""),
    ];
    for marker in markers {
        assert_eq!(fixed("[b](b.md)\n", &[marker]), "[b](b.md)\n", "{marker:?}");
    }
}

#[test]
fn a_spelling_is_fixed_only_where_the_site_is_understood() {
    let text = "[b](sub/B.md) [t](<sub/b.md#Big Top>)\n";
    for marker in [("LICENSE", ""), ("mkdocs.yml", "site_name: A\n")] {
        assert_eq!(fixed(text, &[marker]), "[b](sub/b.md) [t](<sub/b.md#big-top>)\n");
    }
    let markers = [
        ("docs/conf.py", "extensions = ['myst_parser']\n"),
        ("package.json", "{\"dependencies\": {\"@11ty/eleventy\": \"3\"}}"),
        ("mkdocs.yml", "hooks:\n  - links.py\n"),
    ];
    for marker in markers {
        assert_eq!(fixed(text, &[marker]), text, "{marker:?}");
    }
}

#[test]
fn nothing_is_fixed_during_a_merge() {
    let text = "<<<<<<< HEAD\n[b](b.md)\n=======\n>>>>>>> topic\n";
    assert_eq!(fixed(text, &[]), text);
}
