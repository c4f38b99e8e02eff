//! Links in the forms that generators and vaults have.

use super::Project;
use crate::document::CompletionContext;
use crate::text::Position;

/// A link from one page to another, and what it becomes when that page moves.
struct Case {
    /// The files that make the site, each as `name=text`, parted by `;`.
    files: &'static str,
    from: &'static str,
    target: &'static str,
    moved: &'static str,
    /// Pairs of a link before and after.
    links: &'static [[&'static str; 2]],
}

#[rustfmt::skip]
const CASES: &[Case] = &[
    Case { files: "", from: "a.md", target: "b/README.md", moved: "c/README.md",
        links: &[["[x](b/#t)", "[x](c/#t)"], ["<img srcset='b/README.md 2x'>", "<img srcset='c/README.md 2x'>"]] },
    Case { files: "mkdocs.yml=site_url: https://h.test/p/", from: "docs/a.md", target: "docs/b.md", moved: "docs/c/d.md",
        links: &[["[x](b.md#t)", "[x](c/d.md#t)"], ["<a href='../b/#t'>", "<a href='../c/d/#t'>"], ["[x](/p/b/)", "[x](/p/c/d/)"]] },
    Case { files: "hugo.toml=", from: "content/g/a.md", target: "content/g/B.md", moved: "content/h/index.md",
        links: &[["[x](../b/#t)", "[x](../../h/#t)"], ["[x](/g/b)", "[x](/h)"],
            ["[x]({{< relref \"/g/B.md#t\" >}})", "[x]({{< relref \"/h/index.md#t\" >}})"],
            ["<a href=\"{{% ref \"B\" %}}#t\">", "<a href=\"{{% ref \"../h/index\" %}}#t\">"]] },
    Case { files: "hugo.toml=", from: "content/g/a.md", target: "content/h/b/_index.md", moved: "content/h/c/_index.md",
        links: &[["[x]({{< ref \"b#t\" >}})", "[x]({{< ref \"c#t\" >}})"]] },
    Case { files: "hugo.toml=[languages.en]\n[languages.fr]", from: "content/fr/a.md", target: "content/fr/b.md", moved: "content/fr/c.md",
        links: &[["[x](/fr/b/#t)", "[x](/fr/c/#t)"], ["[x](../b)", "[x](../c)"]] },
    Case { files: "_config.yml=permalink: pretty", from: "a.md", target: "_posts/2026-01-02-b.md", moved: "_posts/2026-01-02-c.md",
        links: &[["[x]({% post_url 2026-01-02-b %}#t)", "[x]({% post_url 2026-01-02-c %}#t)"],
            ["[x]({{ site.baseurl }}/2026/01/02/b/)", "[x]({{ site.baseurl }}/2026/01/02/c/)"],
            ["[x]({{ '/2026/01/02/b/#t' | relative_url }})", "[x]({{ '/2026/01/02/c/#t' | relative_url }})"]] },
    Case { files: "website/docusaurus.config.js=", from: "docs/x/a.md", target: "docs/01-y/02-b.md", moved: "docs/c.md",
        links: &[["[x](01-y/02-b.md#t)", "[x](c.md#t)"], ["[x](../y/b#t)", "[x](../c#t)"], ["[x](/docs/y/b)", "[x](/docs/c)"]] },
    Case { files: ".vitepress/config.js=export default { rewrites: { 'en/:rest*': ':rest*' } }", from: "en/a.md", target: "en/b.md", moved: "en/c/index.md",
        links: &[["[x](./b#t)", "[x](./c/#t)"], ["[x](/b.html)", "[x](/c/index.html)"]] },
    Case { files: "book.toml=", from: "src/a.md", target: "src/b/README.md", moved: "src/c.md",
        links: &[["[x](b/index.html#t)", "[x](c.html#t)"], ["{{#include b/README.md:x}}", "{{#include c.md:x}}"]] },
    Case { files: ".obsidian/a=", from: "n/a.md", target: "o/b c.md", moved: "p/d.md",
        links: &[["[[B C#T]]", "[[d#T]]"], ["[x](o/b%20c.md#T)", "[x](p/d.md#T)"], ["[[b c#^id]]", "[[d#^id]]"], ["[[T]]", "[[T]]"]] },
];

impl Case {
    fn project(&self, link: &str) -> Project {
        let files = self.files.split(';').filter_map(|file| file.split_once('='));
        Project::with(
            &files.chain([(self.from, link), (self.target, "# T\n\nx ^id\n")]).collect::<Vec<_>>(),
        )
    }
}

#[test]
fn each_form_is_found_listed_and_mended_in_its_own_style() {
    for (case, [before, after]) in
        CASES.iter().flat_map(|case| case.links.iter().map(move |it| (case, it)))
    {
        let project = case.project(before);
        let report = project.ask(|it| it.check(&project.path(case.from))).unwrap();
        assert_eq!((report.findings, report.unchecked.len()), (Vec::new(), 0), "{before}");
        assert_eq!(
            project.ask(|it| it.backlinks(&project.path(case.target), None)).len(),
            1,
            "{before}"
        );
        project.moving(case.target, case.moved).write().unwrap();
        assert_eq!(project.text(case.from), *after);
    }
}

#[test]
fn each_form_follows_a_rename_and_is_reported_once_its_heading_is_gone() {
    for (case, [link, _]) in
        CASES.iter().flat_map(|case| case.links.iter().map(move |it| (case, it)))
    {
        let project = case.project(link);
        if !link.to_lowercase().contains("#t") {
            continue;
        }
        project
            .ask(|it| it.rename_heading(&project.path(case.target), 0, "U"))
            .unwrap()
            .write()
            .unwrap();
        assert_eq!(project.text(case.from), link.replace("#t", "#u").replace("#T", "#U"));
        std::fs::write(project.path(case.target), "").unwrap();
        assert_eq!(project.findings(case.from).len(), 1, "{link}");
    }
}

#[test]
fn a_page_keeps_the_url_of_its_front_matter_wherever_it_goes() {
    let project = Project::with(&[
        ("hugo.toml", ""),
        ("content/a.md", "[x](/own/) [y](/old/) [z](/b/) [t](/tags/x/)"),
        ("content/b.md", "---\nurl: /own/\naliases: [/old/]\n---\n[x](../a/)"),
    ]);
    assert!(
        project
            .moving("content/b.md", "content/d/b.md")
            .edits
            .iter()
            .all(|it| it.path.ends_with("a.md"))
    );
    assert_eq!(
        project.ask(|it| it.check(&project.path("content/a.md"))).unwrap().unchecked.len(),
        1
    );
}

#[test]
fn included_text_is_looked_into() {
    let project = Project::with(&[
        ("mkdocs.yml", ""),
        ("part.md", "# In"),
        ("docs/a.md", "--8<-- \"part.md\"\n\n[x](#in) [y](#out)"),
    ]);
    assert_eq!(project.findings("docs/a.md"), ["3: no anchor #out"]);
    project
        .ask(|it| it.rename_heading(&project.path("part.md"), 0, "On"))
        .unwrap()
        .write()
        .unwrap();
    assert!(project.text("docs/a.md").contains("[x](#on)"));
    project.moving("part.md", "other.md").write().unwrap();
    assert!(project.text("docs/a.md").starts_with("--8<-- \"other.md\""));
}

#[test]
fn what_cannot_be_mended_is_listed() {
    let project = Project::with(&[
        ("mkdocs.yml", "plugins: [autorefs]\nnav:\n  - B: b.md\n  - club.md"),
        ("docs/a.md", "[x]({{ root }}/b.md#t) [y][t]"),
        ("docs/b.md", "# T"),
    ]);
    let texts = |plan: super::Plan| plan.unmended.into_iter().map(|it| it.text).collect::<Vec<_>>();
    assert_eq!(texts(project.moving("docs/b.md", "docs/c.md")), ["{{ root }}/b.md#t"]);
    let renamed = project.ask(|it| it.rename_heading(&project.path("docs/b.md"), 0, "U"));
    assert_eq!(texts(renamed.unwrap()), ["{{ root }}/b.md#t", "[t]"]);
}

#[test]
fn an_old_toc_keeps_its_anchors_and_is_told_the_cure() {
    let page = "<!-- mtoc-start -->\n\n* [A & B](#a--b)\n\n<!-- mtoc-end -->\n\n## A & B\n";
    let project = Project::with(&[("mkdocs.yml", ""), ("docs/a.md", page)]);
    let expected = "3: the site has no anchor #a--b; add anchors=auto to the ToC's fence";
    assert_eq!(project.findings("docs/a.md"), [expected]);
    assert!(project.ask(|it| it.fix(&project.path("docs/a.md"))).unwrap().edit.is_empty());
}

#[test]
fn only_what_has_one_answer_is_fixed() {
    let text = "# A & B\n[a](A.md#a-b) [b](B.md) [c](c.png) [d](d.md) [e](#a--c)\n";
    let others = ["b.md", "x/c.png", "x/d.md", "y/d.md"].map(|name| (name, ""));
    let project = Project::with(&[&[("a.md", text)][..], &others].concat());
    let fixed = project.ask(|it| it.fix(&project.path("a.md"))).unwrap().edit.apply(text);
    assert_eq!(fixed, "# A & B\n[a](a.md#a--b) [b](b.md) [c](x/c.png) [d](d.md) [e](#a--c)\n");
}

#[test]
fn findings_can_be_silenced() {
    let project = Project::with(&[
        (
            ".mtoc.toml",
            "[check]\nignore = ['api/**']\nexclude = 'old'\ndisable = ['unused-definition']",
        ),
        (
            "a.md",
            "<!-- mtoc-ignore -->\n- [a](#b)\n- [a](#c)\n\n[a](#d) <!-- mtoc-ignore -->\n[a](api/x/y.md) [a](e.md)\n\n[f]: a.md",
        ),
        ("x/old/b.md", "[a](#b)"),
    ]);
    assert_eq!(
        [project.findings("a.md"), project.findings("x/old/b.md")].concat(),
        ["6: no such file: e.md"]
    );
}

#[test]
fn a_tracked_file_is_never_ignored() {
    for version in ["2", "4"] {
        let project = Project::with(&[
            (".gitignore", "gen/"),
            ("gen/a.md", ""),
            ("gen/ab.md", ""),
            ("gen/c.md", ""),
        ]);
        std::fs::remove_dir_all(project.path(".git")).unwrap();
        for command in [
            "init -q",
            "add -f gen/a.md gen/ab.md",
            &format!("update-index --index-version {version}"),
        ] {
            let mut git = std::process::Command::new("git");
            assert!(
                git.args(command.split(' '))
                    .current_dir(&project.scope.folder)
                    .status()
                    .unwrap()
                    .success()
            );
        }
        assert_eq!(
            project.scope.files().unwrap().files,
            ["gen/a.md", "gen/ab.md"].map(|it| project.path(it))
        );
    }
}

#[test]
fn a_file_that_the_site_does_not_publish_is_a_finding_and_no_fix() {
    let text = "[a](../LICENSE.md) [b](LICENSE.md)";
    let project = Project::with(&[("mkdocs.yml", ""), ("LICENSE.md", ""), ("docs/a.md", text)]);
    let expected = ["1: the site has no such file: ../LICENSE.md", "1: no such file: LICENSE.md"];
    assert_eq!(project.findings("docs/a.md"), expected);
    let project = Project::with(&[
        ("book.toml", ""),
        ("src/README.md", ""),
        ("src/a.md", "[a](README.md) [b](index.md)"),
    ]);
    assert_eq!(
        project.findings("src/a.md"),
        ["1: the site has no such file: README.md => ./index.md"]
    );
}

#[test]
fn a_site_with_slugs_of_its_own_is_not_told_ours() {
    let text = "# Über uns\n# 安装\n[a](#über-uns) [b](#安装) [c](#gone)";
    let pymdown =
        "markdown_extensions:\n  - toc:\n      slugify: !!python/name:pymdownx.slugs.uslugify";
    let project = Project::with(&[("mkdocs.yml", pymdown), ("docs/a.md", text)]);
    assert_eq!(project.findings("docs/a.md"), ["3: no anchor #gone"]);
    let project = Project::with(&[
        ("hugo.toml", "markup.goldmark.parser.autoIDType = 'github-ascii'"),
        ("content/a.md", "# Ü\n[a](#u)"),
    ]);
    assert_eq!(project.findings("content/a.md"), [""; 0]);
}

#[test]
fn a_page_is_completed_as_its_site_names_it() {
    for (marker, from, typed, expected) in [
        ("hugo.toml", "content/g/a.md", "[x](", "../b/"),
        ("hugo.toml", "content/g/a.md", "[x](/g/", "b"),
        ("hugo.toml", "content/g/a.md", "[x]({{< relref \"b", "/g/b.md"),
        ("hugo.toml", "content/g/a.md", "[x]({{< relref \"/g/b.md#", "t"),
        ("_config.yml", "g/a.md", "[x]({% link ", "g/b.md"),
    ] {
        let project =
            Project::with(&[(marker, ""), (from, typed), (&from.replace("a.md", "b.md"), "# T")]);
        let offers = project.ask(|workspace| {
            let (document, _) = workspace.document(&project.path(from)).unwrap();
            let (context, typed) =
                CompletionContext::at(&document, Position { row: 0, column: typed.len() }).unwrap();
            workspace.complete(&project.path(from), &document, &context, typed)
        });
        let texts: Vec<_> = offers.iter().map(|offer| offer.text.trim_end_matches('/')).collect();
        assert_eq!(texts, [expected.trim_end_matches('/')], "{typed}");
    }
}

#[test]
fn a_canvas_that_shows_a_moved_note_is_listed() {
    let project =
        Project::with(&[(".obsidian/a", ""), ("n/a.md", ""), ("c.canvas", r#"{"file":"n/a.md"}"#)]);
    assert_eq!(project.moving("n/a.md", "b.md").unmended.len(), 1);
}
