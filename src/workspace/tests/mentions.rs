//! The search for what a plan cannot mend.

use super::*;

fn listed(plan: &Plan) -> Vec<&str> {
    plan.unmended.iter().map(|mention| &*mention.text).collect()
}

/// Checks which `rows` of the file `name` are listed when `from` moves. Those start with `+`.
#[track_caller]
fn check(from: &str, others: &[&str], name: &str, rows: &[&str]) {
    let text: String =
        rows.iter().map(|row| format!("{}\n", row.trim_start_matches('+'))).collect();
    let pages = others.iter().map(|other| (*other, "# Page\n"));
    let project = Project::with(&pages.chain([(name, &*text)]).collect::<Vec<_>>());
    let to = if from.contains('.') { "docs/new.md" } else { "docs/new" };
    let wanted: Vec<_> = rows.iter().filter_map(|row| row.strip_prefix('+')).collect();
    assert_eq!(listed(&project.moving(from, to)), wanted);
}

#[test]
fn a_path_is_found_in_any_text_but_a_word_is_not() {
    let rows = [
        "+See docs/api.md.",
        "+open('api.md')",
        "+url = \"/docs/api/\"",
        "the api is stable",
        "get(\"/api\")",
        "name = \"api\"",
        "docs/api.mdx and docs/rapid.md and other/api.md",
        "https://example.org/api.md",
    ];
    check("docs/api.md", &["docs/api.md"], "tool.py", &rows);
}

#[test]
fn a_list_of_pages_may_name_one_by_a_word() {
    let rows = ["+'api',", "+id: api", "label: 'the api'"];
    check("docs/api.md", &["docs/api.md"], "sidebars.js", &rows);
}

#[test]
fn a_name_that_many_pages_have_counts_for_the_one_that_it_fits_best() {
    let rows = ["- index.md", "+- guide/index.md", "- other/index.md", "+- /guide/", "index"];
    let pages = ["docs/index.md", "docs/guide/index.md", "docs/other/index.md"];
    check("docs/guide/index.md", &pages, "data.yml", &rows);
}

#[test]
fn a_folder_is_mentioned_by_the_files_in_it() {
    let rows = ["+guide/a.md", "+docs/guide", "guide/none.md", "a guide"];
    check("docs/guide", &["docs/guide/a.md"], "data.yml", &rows);
}

#[test]
fn a_link_is_listed_only_if_it_is_not_mended() {
    let rows = ["[a](api.md)", "+[a](/site/api)", "+<Card to=\"./api\" />", "+`docs/api.md`"];
    check("docs/api.md", &["docs/api.md"], "docs/other.md", &rows);
}

#[test]
fn an_anchor_is_found_after_the_name_of_its_page() {
    let code = "# See docs/a.md#tea\n# b.md#tea, a.md#teapot, #tea\n";
    let project = Project::with(&[("docs/a.md", "# Tea\n"), ("b.md", "# Tea\n"), ("x.py", code)]);
    let rename = |it: &Workspace| it.rename_heading(&project.path("docs/a.md"), 0, "Mate").unwrap();
    assert_eq!(listed(&project.ask(|it| it.with_mentions(rename(it)))), ["# See docs/a.md#tea"]);
}

#[test]
fn binary_files_are_skipped_and_those_in_dot_ignore_are_not() {
    let files =
        [("a.md", ""), ("x.dat", "\0 a.md"), (".ignore", "hidden*"), ("hidden.md", "[a](a.md)")];
    assert_eq!(listed(&Project::with(&files).moving("a.md", "b.md")), ["[a](a.md)"]);
}
