mod fix;
mod mentions;
mod projects;
mod sites;
mod undo;

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::*;
use crate::document::{CompletionContext, Document};
use crate::options::Arguments;
use crate::text::Edit;
use crate::text::tests::unmark;

struct Project {
    _folder: TempDir,
    scope: Scope,
}

impl Project {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        let project =
            Self { scope: Scope { folder: folder.path().into(), is_deep: true }, _folder: folder };
        for (name, text) in files.iter().chain([&(".git/HEAD", "")]) {
            fs::create_dir_all(project.path(name).parent().unwrap()).unwrap();
            fs::write(project.path(name), text).unwrap();
        }
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.scope.folder.join(name)
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn ask<T>(&self, question: impl FnOnce(&Workspace) -> T) -> T {
        let reader = &Reader::new(Default::default(), Arguments::default(), Reading::default());
        let found = self.scope.files().unwrap();
        let index = &Index::build(&found.files, reader, &Index::default(), drop)
            .with_attachments(found.attachments);
        question(&Workspace::on_disk(&self.scope, index, reader, &Default::default()))
    }

    fn findings(&self, name: &str) -> Vec<String> {
        let findings = self.ask(|it| it.check(&self.path(name))).unwrap().findings;
        findings
            .iter()
            .map(|it| {
                format!(
                    "{}: {}{}",
                    it.at.row + 1,
                    it.message,
                    it.fix.as_ref().map_or(String::new(), |fix| format!(" => {fix}"))
                )
            })
            .collect()
    }

    fn moving(&self, from: &str, to: &str) -> Plan {
        self.ask(|it| it.with_mentions(it.move_files(vec![self.step(from, to)]).unwrap()))
    }

    fn step(&self, from: &str, to: &str) -> Move {
        Move { from: self.path(from), to: self.path(to) }
    }

    fn rename(&self, name: &str, row: usize, title: &str) {
        self.ask(|it| it.rename_heading(&self.path(name), row, title)).unwrap().write().unwrap();
    }
}

#[test]
fn each_kind_of_fault_is_found() {
    let text = "<!-- mtoc-start -->\n* [Old](#old)\n<!-- mtoc-end -->\n# A\n[a](gone.md) <img src=no.png>\n[b](Sub/b.MD#intro)\n[c](sub/b.md#intor)\n[*d*][e] [f][] x[^g] [h] [[b]] [[nowhere]]\n\n[h]: #a\n[H]: #a\n[^i]: j\n";
    assert_eq!(
        Project::with(&[("a.md", text), ("sub/b.md", "# Intro")]).findings("a.md"),
        [
            "1: the ToC is out of date",
            "5: no such file: gone.md",
            "5: no such file: no.png",
            "6: Sub/b.MD differs in letter case from sub/b.md => sub/b.md#intro",
            "7: no anchor #intor in sub/b.md; did you mean #intro? => sub/b.md#intro",
            "8: [e] has no definition",
            "8: [f] has no definition",
            "8: [^g] has no definition",
            "8: no such file: nowhere",
            "11: [H] is already defined on line 10",
            "12: [^i] is never used",
        ]
    );
}

#[test]
fn what_works_on_the_site_is_no_finding() {
    let text = "# É b\n<a name=n></a> [a](#%C3%A9-b) [a](#É-B) [a](#n) [a](#user-content-n) [a](#) [a](#top) [a](#L2) [a](a.md?plain=1#L1-L2)
[b](x\\_y%20z.txt#any) [b](<x_y z.txt>) [b](/a.md) [b](a.html) [b](site/) [b](../../issues) [b](/login) ![b](/static/c.png) [b]({{ url }}) [b](mailto:a) [b]()
`[c](gone.md)` m[i][j] [1][2] [a-z][0-9] [^a-z] \\[d][e] [text] [[bin]] $[f][g]$\n\n[//]: # (note)\n[//]: # (again)\n";
    let page = "# A & B\n[a](#a-b) [b](../other/) [c](/img/logo.png) [d](api.md#made) [e][f.g] <img src=../h.png> *i*{ #j } [k](#j)";
    let project = Project::with(&[
        ("a.md", text),
        ("x_y z.txt", ""),
        ("site/mkdocs.yml", ""),
        ("site/docs/p.md", page),
        ("site/docs/other.md", ""),
        ("site/docs/h.png", ""),
        ("site/docs/api.md", "x\n::: api"),
    ]);
    assert_eq!([project.findings("a.md"), project.findings("site/docs/p.md")].concat(), [""; 0]);
}

#[test]
fn backlinks_lead_to_the_file_or_the_heading() {
    let project = Project::with(&[
        ("a.md", "# A\n# B\n[x](#b)"),
        ("s/b.md", "[x](../a.md#b) [y](a.md)\n[[A#B]]\n[z](/a.md)"),
        (".gitignore", "c.md"),
        ("c.md", "[x](a.md)"),
    ]);
    let rows = |row| {
        project.ask(|it| {
            it.backlinks(&project.path("a.md"), row)
                .iter()
                .map(|Backlink { path, link }| format!("{}:{}", it.scope.name(path), link.at.row))
                .collect::<Vec<_>>()
        })
    };
    assert_eq!(rows(None), ["s/b.md:0", "s/b.md:1", "s/b.md:2"]);
    assert_eq!(rows(Some(1)), ["a.md:2", "s/b.md:0", "s/b.md:1"]);
}

#[test]
fn a_renamed_heading_takes_its_links_and_shifts_its_twins() {
    let page = |first, id, second| {
        format!(
            "<!-- mtoc-start -->\n\n* [{first}](#{id})\n* [A](#{second})\n\n<!-- mtoc-end -->\n# {first}\n# A\n[x](#{second})\n"
        )
    };
    let project = Project::with(&[
        ("a.md", &page("A", "a", "a-1")),
        ("b.md", "# A\r\n[x](a.md#A) [y](a.md#a-1) [z](#a) [[a#A|w]]"),
    ]);
    project.rename("a.md", 6, "N m");
    assert_eq!(project.text("a.md"), page("N m", "n-m", "a"));
    assert_eq!(project.text("b.md"), "# A\r\n[x](a.md#n-m) [y](a.md#a) [z](#a) [[a#N m|w]]");
}

#[test]
fn a_moved_file_keeps_the_style_of_each_link() {
    let links = "[a](./b%20c.md#x 't') [b](<b c.md?y>) [c](/b%20c.md) [d](b%20c) [[b c|e]] <a href=\"b c.md\">\n\n[f]: b%20c.md";
    let project = Project::with(&[
        ("a.md", links),
        ("b c.md", "[a](a.md) ![b](i.png) [c](#x) [d](b%20c.md) [e](/a.md) [[a]] [f](c:/y)"),
    ]);
    project.moving("b c.md", "s/d e.md").write().unwrap();
    assert_eq!(
        project.text("a.md"),
        "[a](./s/d%20e.md#x 't') [b](<s/d e.md?y>) [c](/s/d%20e.md) [d](s/d%20e) [[d e|e]] <a href=\"s/d e.md\">\n\n[f]: s/d%20e.md"
    );
    assert_eq!(
        project.text("s/d e.md"),
        "[a](../a.md) ![b](../i.png) [c](#x) [d](d%20e.md) [e](/a.md) [[a]] [f](c:/y)"
    );
}

#[test]
fn a_folder_moves_with_the_links_within_it_as_they_are() {
    let project = Project::with(&[
        ("a.md", "[a](s/) [b](s/b.md)"),
        ("s/b.md", "[a](../a.md) [c](./c.md)"),
        ("s/c.md", ""),
    ]);
    project.moving("s", "t/u").write().unwrap();
    assert_eq!(
        [project.text("a.md"), project.text("t/u/b.md")],
        ["[a](t/u/) [b](t/u/b.md)", "[a](../../a.md) [c](./c.md)"]
    );
}

#[test]
fn a_file_is_rewritten_in_its_encoding() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let project = Project::with(&[("b.md", "")]);
    fs::write(project.path("a.md"), utf16("\u{feff}é [a](b.md)\r\n")).unwrap();
    project.moving("b.md", "ü.md").write().unwrap();
    assert_eq!(fs::read(project.path("a.md")).unwrap(), utf16("\u{feff}é [a](ü.md)\r\n"));
}

#[test]
fn a_failure_midway_is_rolled_back() {
    let project = Project::with(&[("a.md", "[x](c.md)"), ("b.md", "[x](c.md)"), ("c.md", "c")]);
    let plan = project.moving("c.md", "d.md");
    fs::write(project.path("b.md"), "new").unwrap();
    assert!(
        plan.write()
            .unwrap_err()
            .to_string()
            .ends_with("b.md: it changed in the meantime; nothing was changed")
    );
    let plan = project.moving("c.md", "d.md");
    fs::write(project.path("d.md"), "d").unwrap();
    assert!(plan.write().is_err());
    assert_eq!(
        ["a.md", "b.md", "c.md", "d.md"].map(|name| project.text(name)),
        ["[x](c.md)", "new", "c", "d"]
    );
}

#[cfg(unix)]
#[test]
fn a_move_stays_inside_the_workspace() {
    let (project, outside) = (Project::with(&[("a.md", "")]), TempDir::new().unwrap());
    std::os::unix::fs::symlink(outside.path(), project.path("out")).unwrap();
    std::os::unix::fs::symlink(".", project.path("loop")).unwrap();
    for to in ["out/new/a.md", ".git/a.md"] {
        assert_eq!(
            project.step("a.md", to).check(&project.scope),
            Err(MoveError::Outside(project.path(to)))
        );
    }
}

#[test]
fn without_a_project_only_the_folder_counts() {
    let home = std::env::home_dir().unwrap();
    for root in [None, Some(&*home), Some(Path::new("/"))] {
        assert_eq!(
            Scope::of(&home.join("n/a.md"), root),
            Scope { folder: home.join("n"), is_deep: false }
        );
    }
}

#[test]
fn each_kind_of_link_is_completed() {
    let project = Project::with(&[
        ("a.md", ""),
        ("s/b c.md", "# Één\n# Two"),
        ("r.bib", "@book{doe, title = {T}}\n@string{x = \"y\"}"),
    ]);
    for (marked, expected) in [
        ("[x](s‸", &["s/"][..]),
        ("[x](s/‸)", &["b%20c.md"]),
        ("[y]: s/b%20c.md#é‸", &["één"]),
        ("[[‸", &["b c"]),
        ("[[b c#t‸]]", &["Two"]),
        ("[x][‸\n\n[l]: u\n[^n]: m", &["l"]),
        ("x[^‸\n\n[l]: u\n[^n]: m", &["n"]),
        ("[@‸", &["doe"]),
        ("me@‸", &[]),
        ("```\n[x](‸", &[]),
        ("`[x](‸`", &[]),
    ] {
        let (text, cursor) = unmark(marked);
        let document = Document::parse(text);
        let offers = CompletionContext::at(&document, cursor).map(|(gap, typed)| {
            project.ask(|it| it.complete(&project.path("a.md"), &document, &gap, typed))
        });
        assert_eq!(
            offers.iter().flatten().map(|it| &it.text).collect::<Vec<_>>(),
            expected,
            "{marked}"
        );
    }
}

#[test]
fn a_wiki_link_gets_an_anchor_or_a_code_where_it_cannot_hold_the_name() {
    for (title, expected) in [("B", "[[#B]] [[#b-1]]"), ("x | y", "[[#x--y]] [[#B]]")] {
        let project = Project::with(&[("a.md", "# A\n# B\n[[#A]] [[#B]]")]);
        project.rename("a.md", 0, title);
        assert_eq!(project.text("a.md").lines().last(), Some(expected));
    }
    let project = Project::with(&[("a.md", "[[b]]"), ("b.md", "")]);
    project.moving("b.md", "s/c#d.md").write().unwrap();
    assert_eq!((project.text("a.md"), project.findings("a.md")), ("[[c%23d]]".into(), vec![]));
}

#[test]
fn a_walk_ends_at_its_limit() {
    let project = Project::with(&[("a.md", ""), ("s/b.md", ""), ("s/c.md", "")]);
    let count = |most| {
        files::listing::walk::walk_within(&project.scope.folder, true, most)
            .map(|it| it.files.len())
    };
    assert_eq!(count(3), Ok(3));
    assert!(matches!(count(2), Err(WalkError::TooManyFiles { limit: 2, .. })));
}

#[test]
fn a_moved_link_keeps_its_brackets_in_balance() {
    let project = Project::with(&[("a.md", "[x](b(#c))")]);
    project.moving("a.md", "s/a.md").write().unwrap();
    assert_eq!(project.text("s/a.md"), "[x](../b%28#c%29)");
}

#[test]
fn a_wiki_link_follows_a_heading_however_it_is_spaced_or_nested() {
    let project = Project::with(&[("a.md", "# P\n## A\n"), ("b.md", "[[a# A |t]] [[a#P#A]]")]);
    project.rename("a.md", 1, "B");
    assert_eq!(project.text("b.md"), "[[a# B |t]] [[a#P#B]]");
}

#[test]
fn every_kind_of_link_to_a_changed_anchor_is_mended() {
    let text = |first: &str, id: &str, encoded: &str, second: &str| {
        format!(
            "# {first}\n# É\n[a](#{id}) [b](<./me.md#{encoded}> '#é') [[#{first}|c]] <a href=\"#{id}\">\n\n[d]: #{second}\n\n`[e](#é)` [f](other.md#é) [g](#)\n"
        )
    };
    let old = text("É", "é", "%C3%A9", "é-1");
    let project = Project::with(&[("me.md", &old)]);
    let plan = project.ask(|it| {
        it.retitle(&project.path("me.md"), &Document::parse(&old), Edit::replace(2..2, "1. "))
    });
    assert_eq!(plan.unwrap().edits[0].edit.apply(&old), text("1. É", "1-é", "1-%C3%A9", "é"));
}

#[test]
fn a_loose_link_is_a_finding_and_a_backlink_and_follows_a_rename() {
    let project = Project::with(&[
        ("a.md", "[x](b.md#own)\n[y](b.md#Tea%20time)"),
        ("b.md", "# A {#own}\n# Tea time"),
    ]);
    assert_eq!(
        project.findings("a.md"),
        [
            "1: no anchor #own in b.md: the site does not read an id in braces; did you mean #a-own? => b.md#a-own",
            "2: no anchor #Tea%20time in b.md: that is the heading's text, and not its anchor; did you mean #tea-time? => b.md#tea-time",
        ]
    );
    assert_eq!(
        [0, 1].map(|row| project.ask(|it| it.backlinks(&project.path("b.md"), Some(row)).len())),
        [1, 1]
    );
    project.rename("b.md", 0, "B");
    project.rename("b.md", 1, "Lunch");
    assert_eq!(project.text("a.md"), "[x](b.md#own)\n[y](b.md#lunch)");
}

#[test]
fn a_moved_page_does_not_catch_the_links_to_its_namesake() {
    let project =
        Project::with(&[("a.md", "[[plan]] [[todo]]"), ("work/plan.md", ""), ("in/todo.md", "")]);
    project.moving("in/todo.md", "plan.md").write().unwrap();
    assert_eq!(project.text("a.md"), "[[work/plan]] [[plan]]");
}
