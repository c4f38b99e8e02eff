//! Configurations as people write them, includes, navigation, and the standing of a reading.

use super::*;

/// Files that make a site, a page, the links in it that work, and one that does not.
type Case = (&'static [(&'static str, &'static str)], &'static str, &'static str, &'static str);

#[rustfmt::skip]
const CASES: &[Case] = &[
    (&[("site/mkdocs.yml", "INHERIT: base.yml\ndocs_dir: ../docs\nuse_directory_urls: False"),
       ("site/base.yml", "markdown_extensions:\n  toc: {separator: _}"), ("docs/b.md", "# Two Words {#x}")],
     "docs/a.md", "b.html#two_words_x", "b.md#x"),
    (&[("mkdocs.yml", "plugins:\n- i18n: {docs_structure: folder, languages: [{locale: fr}, {locale: en, default: true}]}"),
       ("docs/en/b.md", ""), ("docs/en/p.png", "")], "docs/fr/a.md", "b.md p.png ../b/", "c.md"),
    (&[("mkdocs.yml", "plugins:\n- i18n: {languages: [{locale: en, default: true}, {locale: fr}]}"),
       ("docs/b.fr.md", "# Oui"), ("docs/b.md", ""), ("docs/c.en.md", "")], "docs/a.fr.md", "b.md#oui c.md", "d.md"),
    (&[("mkdocs.yml", "markdown_extensions:\n- toc:\n    slugify: !!python/object/apply:pymdownx.slugs.slugify {}"),
       ("docs/b.md", "# Größe & Art")], "docs/a.md", "b.md#Größe--Art", "b.md#große-art"),
    (&[("config/_default/hugo.yaml", "removePathAccents: true"), ("config/_default/languages.de.toml", "contentDir = 'content/deu'"),
       ("config/_default/languages.en.toml", "contentDir = 'content/eng'"),
       ("config/_default/permalinks.toml", "page.docs = '/:sections[1:]/:slug/'"),
       ("content/deu/docs/x/b.md", "---\nSlug: Öl # note\n---"), ("content/eng/news/c.md", "")],
     "content/eng/a.md", "/de/x/ol/ /news/ ../news/c/", "/news/2/"),
    (&[("web/hugo.toml", "[[module.mounts]]\nsource = 'content'\ntarget = 'content'\n[[module.mounts]]\nsource = '../guide'\ntarget = 'content/docs'"),
       ("web/content/b.md", ""), ("guide/c.md", "")], "guide/a.md", "/docs/c/ ../b.md /b.md", "/docs/b/"),
    (&[("_config.yml", "source: web\ncollections: [tips]\ndefaults:\n- scope: {type: tips}\n  values: {permalink: '/t/:name/'}\npermalink: /:year/:i_month/:title"),
       ("web/_tips/My_Tip.md", ""), ("web/_posts/2026-01-02-b.md", "")], "web/a.md", "/t/my-tip/ /2026/1/b", "/tips/"),
    (&[("docusaurus.config.ts", "const docs = { routeBasePath: '/', lastVersion: '1', versions: { 2: { path: 'beta' } } }\nexport default { trailingSlash: true, presets: [['classic', { docs }]] } satisfies Config"),
       ("versions.json", "[\"2\", \"1\"]"), ("versioned_docs/version-1/b.md", ""), ("versioned_docs/version-2/c.md", ""),
       ("docs/d.md", ""), ("blog/2026-01-02-e/index.md", "")], "docs/a.md", "/b /beta/c ../d /blog/2026/01/02/e", "/beta/b"),
    (&[(".vitepress/config.ts", "import { rewrites } from './more'\nexport default defineConfig({ rewrites })"),
       (".vitepress/more.ts", "export const rewrites = { 'packages/:name/src/:page*': ':name/:page*' }"),
       ("packages/p/src/x/b.md", "")], "a.md", "/p/x/b", "/p/b"),
    (&[(".vitepress/config.js", "export default { markdown: { attrs: { left: '%{', right: '}%' } } }"),
       ("b.md", "# T %{#Own}%\n# U {#not}")], "a.md", "b#Own b#u-not", "b#not"),
    (&[("hugo.toml", ""), ("content/b.md", "# {{% icon %}} T {#t}\n# {{% icon %}} Hills")], "content/a.md", "b/index.md b.md#t", "b.md#dales"),
    (&[("docusaurus.config.js", ""), ("static/_redirects", "# Moved\n/docs/old /docs/b 301\n/docs/* /404 302"),
       ("docs/b.md", "# T { /*#own*/ }")], "docs/a.md", "/docs/old#own", "/docs/gone"),
    (&[("hugo.toml", ""), ("netlify.toml", "redirects = [{from = '/old/', to = '/b/'}, {from = '/gone', to = '/b', status = 404}]"),
       ("content/b.md", "# T")], "content/a.md", "/old/#t", "/gone"),
    (&[("mkdocs.yml", "plugins: [blog]"), ("docs/blog/posts/a/p.png", "")], "docs/blog/posts/a.md", "a/p.png", "a/q.png"),
    (&[("hugo.toml", "[[module.imports]]\nmounts = [{source = 's', target = 'static/img'}]"), ("static/img/p.png", "")],
     "content/a.md", "/img/p.png", "/img/q.png"),
    (&[("hugo.toml", "[languages.en]\n[languages.fr]"), ("content/b.md", "# Yes"), ("content/b.fr.md", "# Oui"), ("content/c.md", "")],
     "content/a.fr.md", "/b#oui /c", "/b#yes"),
    (&[("hack/site/mkdocs.yml", "docs_dir: ../../docs"), (".git/HEAD", ""), ("docs/b.md", "# A & B")], "docs/a.md", "b.md#a-b", "b.md#a--b"),
    (&[("properdocs.yml", ""), ("docs/b.md", "# A & B")], "docs/a.md", "b.md#a-b", "b.md#a--b"),
    (&[("book.toml", "[output.html.redirect]\n'/old.html' = 'b.html'"), ("src/b.md", "# T")], "src/a.md", "old.html#t", "old.html#u"),
    (&[("_quarto.yml", "book: {}"), ("b.qmd", "---\noutput-file: c.html\n---\n# T {#sec-t}"), ("p.png", "")], "a.qmd", "#sec-t c.html p", "#sec-u"),
    (&[(".obsidian/a", ""), ("n/.obsidian/a", ""), (".trash/c.md", ""), ("o/b.md", "")], "n/a.md", "b o/b.md", "c"),
];

#[test]
fn a_configuration_decides_which_links_work() {
    for (files, page, working, dead) in CASES {
        let text: String =
            working.split(' ').chain([*dead]).map(|to| format!("[x]({to})\n")).collect();
        let project = Project::with(&[files, &[(*page, &*text)][..]].concat());
        let report = project.ask(|it| it.check(&project.path(page))).unwrap();
        let rows: Vec<_> = report.findings.iter().map(|finding| finding.at.row).collect();
        assert_eq!(
            (rows, report.unchecked),
            (vec![text.lines().count() - 1], Vec::new()),
            "{text}"
        );
    }
}

#[test]
fn the_links_of_a_partial_start_from_its_host() {
    let project = Project::with(&[
        ("_quarto.yml", ""),
        ("a.qmd", "# Crest\n\n{{< include parts/_p.qmd >}}\n"),
        ("parts/_p.qmd", "[b](b.qmd) [t](#crest)\n"),
        ("b.qmd", ""),
    ]);
    assert_eq!(project.findings("parts/_p.qmd"), [""; 0]);
    project.rename("a.qmd", 0, "Peak");
    for (from, to) in [("b.qmd", "x/b.qmd"), ("parts/_p.qmd", "_q.qmd"), ("a.qmd", "x/a.qmd")] {
        project.moving(from, to).write().unwrap();
    }
    assert_eq!(project.text("_q.qmd"), "[b](b.qmd) [t](#peak)\n");
    assert_eq!(project.text("x/a.qmd"), "# Peak\n\n{{< include ../_q.qmd >}}\n");
}

#[test]
fn navigation_is_mended_in_place() {
    for (marker, listing, text) in [
        ("", "mkdocs.yml", "plugins: [b] # b\nnav:\n  - 'B': \"@.md\" # ours\n  - @.md\n"),
        (
            "docusaurus.config.js",
            "sidebars.js",
            "module.exports = { a: ['@', { id: \"@\", label: 'b' }] }",
        ),
        (
            "",
            "docs/.vitepress/config.ts",
            "const a = [{ link: '/@#t' }, { base: '/', items: [{ link: '@' }] }]",
        ),
        ("docs/_config.yml", "docs/_data/nav.yml", "- title: b\n  url: /@.html\n"),
        ("", "docs/_quarto-print.yml", "book:\n  chapters: [@.md]\n"),
    ] {
        let marker = if listing.contains("quarto") { "docs/_quarto.yml" } else { marker };
        let before = text.replace('@', "b");
        let files = [("docs/b.md", "# T"), (listing, &before), (marker, "")];
        let project = Project::with(&files[..if marker.is_empty() { 2 } else { 3 }]);
        let plan = project.moving("docs/b.md", "docs/c/d.md");
        plan.write().unwrap();
        assert_eq!(project.text(listing), text.replace('@', "c/d"));
    }
}

#[test]
fn a_class_that_fails_is_one_finding_and_no_fix() {
    let links = |pattern: &str| {
        (0..12)
            .map(|n| format!("[x]({})\n", pattern.replace('@', &n.to_string())))
            .collect::<String>()
    };
    let headings: String = (0..12).map(|n| format!("# A & B{n}\n")).collect();
    let text = links("/docs/gone/@/") + &links("#a-b@") + "[x](../lost.md)\n" + &headings;
    let project = Project::with(&[("hugo.toml", ""), ("content/docs/a.md", &text)]);
    let expected = [
        "1: 12 of 12 links under /docs/gone lead nowhere: either the folder has moved, or this site is misread",
        "13: 12 of 12 links spell their anchor in another way than Hugo: either they were written for another site, or this one is misread",
        "25: no such file: ../lost.md",
    ];
    assert_eq!(project.findings("content/docs/a.md"), expected);
    assert!(project.ask(|it| it.fix(&project.path("content/docs/a.md"))).unwrap().edit.is_empty());

    let neglected = Project::with(&[("README.md", &links("docs/@.md"))]);
    assert_eq!(neglected.findings("README.md").len(), 12);
}

#[test]
fn the_reading_is_explained() {
    let config = "export default { baseUrl: '/x/', trailingSlash: process.env.SLASH }";
    let links = "[a](/docs/a) [b](/docs/b) [c](/docs/c) [d](/shop/cart)";
    let files = [
        ("docusaurus.config.js", config),
        ("docs/a.md", links),
        ("docs/b.md", ""),
        ("docs/c.md", ""),
    ];
    let (project, page) = (Project::with(&files), "docs/a.md");
    let reading = project.ask(|it| {
        let page = project.path(page);
        it.explain(&page, &it.reader.folder_of(&page).unwrap().placement_of(&page))
    });
    let expected = [
        "base: /x",
        "route: /docs is docs; confirmed by 3 links",
        "anchors: as Docusaurus makes them; too few links to tell (0 for, 0 against)",
        "not understood: trailingSlash is computed",
        "links: 4, of which 1 unchecked",
        "unchecked: 1, since it may be another site's on the same host",
    ];
    assert_eq!(Vec::from_iter(reading.lines().skip(1)), expected);
}

#[test]
fn a_directive_excuses_a_missing_anchor_unless_the_links_show_that_it_brings_none() {
    let findings = |working: usize| {
        let sections = (0..working).map(|n| format!("# S{n}\n[x](#s{n})\n"));
        let text = "[x](#gone) [y](#term-acid)\n\n{{% stamp id=\"acid\" %}}\n\n".to_owned()
            + &String::from_iter(sections);
        Project::with(&[("hugo.toml", ""), ("content/a.md", &text)]).findings("content/a.md")
    };
    assert_eq!([findings(2), findings(10)], [vec![], vec!["1: no anchor #gone"]]);
}

#[test]
fn what_a_project_may_make_in_its_own_way_is_not_reported() {
    let hook = ("themes/t/layouts/_markup/render-link.html", "");
    let hugo = ("hugo.toml", "theme = 't'\n[languages.en]\n[languages.fr]");
    let pages = [("content/b.md", ""), ("content/b.fr.md", "# Oui")];
    let links = ("content/a.fr.md", "[x](/b/#oui)\n[x](/b/#non)");
    let project = Project::with(&[hook, hugo, pages[0], pages[1], links]);
    assert_eq!(project.findings(links.0), ["2: no anchor #non in /b/"]);

    let book = ("book.toml", "[preprocessor.rules]\ncommand = 'rules'");
    let project = Project::with(&[book, ("src/a.md", "[x](items.fn)\n[x](b.md)")]);
    assert_eq!(project.findings("src/a.md"), ["2: no such file: b.md"]);

    let config = (".vitepress/config.js", "export default { ignoreDeadLinks: [/^\\/play/] }");
    let project = Project::with(&[config, ("guide/a.md", "[x](/play)\n[x](/guide/b)")]);
    assert_eq!(project.findings("guide/a.md"), ["2: no such file: /guide/b"]);

    let links = "[x](/gone/) [x](/api/) [x](/api/a.html) [x](/api/b.html) [x](/api/c.html)";
    let project = Project::with(&[("_config.yml", ""), ("a.md", links)]);
    assert_eq!(project.findings("a.md"), ["1: no such file: /gone/"]);
}

#[test]
fn a_url_is_not_respelled_into_a_file_that_happens_to_be_near() {
    let page = ("man/makefile.html", "---\npermalink: /makefile/\n---");
    let links = ("a.md", "[x](/makefile) [x](/Notes.pdf)");
    let project =
        Project::with(&[("_config.yml", ""), ("Makefile", ""), ("notes.pdf", ""), page, links]);
    assert_eq!(
        project.findings("a.md"),
        ["1: /Notes.pdf differs in letter case from notes.pdf => /notes.pdf"]
    );
}

#[test]
fn a_reference_names_its_page_in_any_case() {
    let link =
        ("content/x/a.md", "[x]({{< relref \"Crew\" >}}) [y]({{< ref \"../rig/Mast.md\" >}})");
    let project = Project::with(&[
        ("hugo.toml", ""),
        ("content/crew/_index.md", ""),
        ("content/Rig/Mast.md", ""),
        link,
    ]);
    assert_eq!(project.findings(link.0), [""; 0]);
}

#[test]
fn a_translation_that_parts_from_its_original_is_listed() {
    let french = "i18n/fr/docusaurus-plugin-content-docs/current/a.md";
    let config = "export default { i18n: { defaultLocale: 'en', locales: ['en', 'fr'] } }";
    let files = [("docusaurus.config.js", config), ("docs/a.md", "# Keel"), (french, "# Keel")];
    let project = Project::with(&files);
    let reasons = |plan: Plan| Vec::from_iter(plan.unmended.iter().map(|it| it.why));
    let renaming = project.ask(|it| it.rename_heading(&project.path("docs/a.md"), 0, "Hull"));
    assert_eq!(reasons(renaming.unwrap()), ["a translation keeps it"]);
    let moving = project.moving(french, &french.replace("a.md", "b.md"));
    assert_eq!(reasons(moving), ["a translation needs its original's path"]);

    project.moving("docs/a.md", "docs/c.md").write().unwrap();
    let after_its_original = |name| reasons(project.moving(french, &french.replace("a.md", name)));
    assert_eq!(after_its_original("b.md"), ["a translation needs its original's path"]);
    assert_eq!(after_its_original("c.md"), [""; 0]);
}

#[test]
fn a_tag_that_is_wrapped_is_mended() {
    for (marker, folder, text) in [
        ("hugo.toml", "content/", "1. See [b]({{< ref\n   \"./b.md\" >}}).\n"),
        ("hugo.toml", "content/", "See [b]({{<\nrelref \"./b.md#t\" >}}).\n"),
        ("_config.yml", "", "See [b]({% link\nb.md %}).\n"),
    ] {
        let [page, old, new] = ["a.md", "b.md", "c.md"].map(|name| format!("{folder}{name}"));
        let project = Project::with(&[(marker, ""), (&page, text), (&old, "# T")]);
        project.moving(&old, &new).write().unwrap();
        assert_eq!(project.text(&page), text.replace("b.md", "c.md"));
    }
}
