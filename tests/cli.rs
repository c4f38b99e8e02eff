//! The command, run on real files by `sh`. With `MTOC_UNDER_WINE`, it is that Windows program.
#![cfg(feature = "cli")]

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const MTOC: &str = env!("CARGO_BIN_EXE_mtoc");
const EMPTY: &str = "<!-- mtoc-start -->\n<!-- mtoc-end -->\n";
const SAMPLE: &str = "# T\n\nIntro.\n\n## A\n\n### B\n\n## C\n";

fn command() -> Vec<String> {
    match std::env::var("MTOC_UNDER_WINE") {
        Ok(program) => {
            vec![concat!(env!("CARGO_MANIFEST_DIR"), "/tests/tools/wine").into(), program]
        }
        Err(_) => vec![MTOC.into()],
    }
}

fn toc(list: &str) -> String {
    format!("<!-- mtoc-start -->\n\n{list}\n<!-- mtoc-end -->\n")
}

struct Folder(TempDir);

/// The exit status, standard output and standard error.
type Outcome = (i32, String, String);

impl Folder {
    fn with(files: &[(&str, impl AsRef<[u8]>)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, content) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        Self(folder)
    }

    /// Runs a shell command in which `mtoc` is the command under test.
    fn run(&self, line: &str) -> Outcome {
        let words: Vec<_> = command().iter().map(|word| format!("'{word}'")).collect();
        let script = format!("mtoc() {{ {} \"$@\"; }}; {line}", words.join(" "));
        let output =
            Command::new("sh").args(["-c", &script]).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    #[track_caller]
    fn stdout(&self, line: &str) -> String {
        let (status, stdout, stderr) = self.run(line);
        assert_eq!((status, &*stderr), (0, ""), "{line}");
        stdout
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }
}

#[test]
fn print_lists_all_headings_of_files_or_standard_input() {
    let folder = Folder::with(&[
        ("a.md", format!("# A\n{EMPTY}## `B`\n")),
        ("my docs/b#.md", "## C\n".into()),
    ]);
    for line in ["mtoc a.md", "mtoc print - < a.md", "cat a.md | mtoc"] {
        assert_eq!(folder.stdout(line), "* [A](#a)\n  * [`B`](#b)\n");
    }
    assert_eq!(
        folder.stdout("mtoc --ordered counted --title T ."),
        "T\n\n1. [A](a.md#a)\n   1. [`B`](a.md#b)\n2. [C](my%20docs/b%23.md#c)\n"
    );
    let json = "[\n  {\"level\":2,\"text\":\"B\",\"anchor\":\"b\",\"line\":4}\n]\n";
    assert_eq!(folder.stdout("mtoc print --json --min-level 2 a.md"), json);
}

#[test]
fn other_tools_flags_keep_their_meaning() {
    let folder = Folder::with(&[("a.md", SAMPLE)]);
    for (flags, list) in [
        ("--no-link --bullet - --indent 4 --min-depth 1 --max-depth 2", "- A\n    - B\n- C\n"),
        ("--no-link --depth 2 --skip-headers=1 --header '# ToC'", "# ToC\n\n* A\n* C\n"),
        ("--extract-link --maxdepth 1", "* [T]\n\n[T]: #t\n"),
        ("--depth 0 -e A -e . --rename B Bee -f '{mdtitle};'", "T;Bee;C;\n"),
        ("--no-link --bullets + --bullets - --no-firsth1", "+ A\n  - B\n+ C\n"),
    ] {
        assert_eq!(folder.stdout(&format!("mtoc {flags} a.md")), list, "{flags}");
    }
    for flag in ["--inline", "--replace"] {
        let (status, _, message) = folder.run(&format!("mtoc {flag} a.md"));
        assert!(status == 2 && message.contains("--stdout") && folder.text("a.md") == SAMPLE);
    }
    folder.stdout("mtoc a.md --inline --replace");
    assert!(folder.text("a.md").contains("* [A](#a)"));
}

#[test]
fn flags_apply_to_another_tools_toc() {
    let folder =
        Folder::with(&[("README.md", "# T\n<!-- toc -->\nIt goes here.\n<!-- /toc -->\n## A\n")]);
    folder.stdout("mtoc --inplace --all-titles");
    assert_eq!(
        folder.text("README.md"),
        "# T\n<!-- toc -->\n1. [T](#t)\n    1. [A](#a)\n<!-- /toc -->\n## A\n"
    );
}

#[test]
fn insert_finds_the_place_and_keeps_the_prose() {
    let list = toc("* [A](#a)\n");
    for (before, replaced, after) in [
        ("# T\n\nIntro.\n\n", "", "<!-- toc-title A -->\n## A\n"),
        ("# T\n\n", "", "<details>\n\n<!-- prettier-ignore -->\n## A\n"),
        ("---\na: b\n---\n", "", "Intro.\n\n## A\n"),
        ("# T\n## Table of contents\n\n", "* [Old](#old)\n    - [Older](#x)\n", "\n## A\n"),
        ("# T\n## Table of Contents\n\n", "...\n", "\n## A\n"),
        ("# T\n## Table of Contents\n\n", "", "Precious.\n\n## A\n"),
        ("# T\n## Table of Contents\n\n", "", "- [A](#a) is precious\n\n## A\n"),
        ("x\n", "<!-- mtoc-start -->\n", "Precious.\n## A\n"),
    ] {
        let folder = Folder::with(&[("a.md", [before, replaced, after].concat())]);
        assert_eq!(folder.run("mtoc insert --check a.md").0, 1);
        folder.stdout("mtoc insert a.md && mtoc insert a.md && mtoc insert --check a.md");
        assert_eq!(folder.text("a.md"), [before, &list, after].concat());
    }
    assert_eq!(Folder::with(&[("a.md", "# T\n")]).stdout("mtoc insert --stdout a.md"), "# T\n");
}

#[test]
fn flags_of_insert_go_into_the_fence_and_remove_undoes_it() {
    let folder = Folder::with(&[("a.md", SAMPLE)]);
    folder
        .stdout("mtoc insert --max-level 2 --title '## In here' a.md && mtoc update --check a.md");
    assert!(
        folder
            .text("a.md")
            .contains("<!-- mtoc-start max_level=2 title=\"## In here\" -->\n\n## In here\n")
    );
    folder.stdout("mtoc insert --max-level 3 --no-link a.md && mtoc update --check a.md");
    assert!(folder.text("a.md").contains("max_level=2 title=\"## In here\" links=none -->"));
    assert_eq!(folder.stdout("mtoc remove - < a.md"), SAMPLE);
    folder.stdout("mtoc remove --suffix .new a.md");
    assert!(folder.text("a.md.new") == SAMPLE && folder.text("a.md") != SAMPLE);
}

#[test]
fn check_names_the_stale_files_and_a_bad_one_stops_nothing() {
    let (stale, fresh) = (format!("{EMPTY}# A\n"), toc("* [A](#a)\n") + "# A\n");
    let formatted = toc("- [A](#a)\n") + "# A\n";
    let folder = Folder::with(&[
        (".gitignore", "built/\n"),
        (".mtoc.toml", "markers = '*'\n"),
        ("built/a.md", &stale),
        ("a.txt", &stale),
        ("formatted.md", &formatted),
        ("plain.md", "# A\n"),
        ("sub/READ ME.MD", &stale),
    ]);
    assert_eq!(folder.run("mtoc update --check ."), (1, "sub/READ ME.MD\n".into(), String::new()));
    let (status, diff, _) = folder.run("mtoc update --diff sub");
    assert!(
        status == 1 && diff.contains("+++ sub/READ ME.MD\n@@ ") && diff.contains("\n+* [A](#a)\n"),
        "{diff}"
    );

    let (status, _, errors) =
        folder.run("echo '<!-- mtoc-end -->' > bad.md; mtoc update gone.md .");
    assert!(
        status == 2
            && errors.contains("mtoc: gone.md: ")
            && errors.contains("mtoc: bad.md: line 1: "),
        "{errors}"
    );
    assert_eq!([folder.text("sub/READ ME.MD"), folder.text("built/a.md")], [fresh, stale]);
    assert_eq!(folder.run("mtoc update --max-level 7 plain.md").0, 2);
}

#[test]
fn a_file_comes_back_in_its_own_form() {
    let (stale, fresh) = (
        format!("é\n{EMPTY}# Café\nend\n"),
        format!("é\n{}# Café\nend\n", toc("* [Café](#café)\n")),
    );
    type Form = fn(&str) -> Vec<u8>;
    let forms: [(&str, Form); 9] = [
        ("", |text| format!("\u{feff}{text}").into()),
        ("", |text| text.replace('\n', "\r\n").into()),
        ("", |text| text.replace('\n', "\r").into()),
        ("", |text| text.replace("é\n", "é\r\n").replace("\nend\n", "\nend\r").into()),
        ("", |text| text.replace('\n', "\r\n").trim_end().into()),
        ("", |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("", |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("--encoding latin1", |text| text.chars().map(|c| c as u8).collect()),
        ("--encoding shift_jis", |text| text.into()),
    ];
    for (index, (flag, form)) in forms.into_iter().enumerate() {
        let folder = Folder::with(&[("a.md", form(&stale))]);
        assert_eq!(
            folder.stdout(&format!("mtoc {flag} a.md")),
            "* [Café](#café)\n",
            "form {index}"
        );
        folder.stdout(&format!("mtoc update {flag} a.md"));
        assert_eq!(folder.bytes("a.md"), form(&fresh), "form {index}");
    }
}

#[test]
fn an_unknown_encoding_matters_only_in_a_heading() {
    let folder = Folder::with(&[
        ("a.md", [EMPTY.as_bytes(), b"# A\ncaf\xe9\n"].concat()),
        ("b.md", b"\n# caf\xe9\n".into()),
    ]);
    let (status, _, message) = folder.run("mtoc insert .");
    assert!(
        status == 2
            && message.starts_with("mtoc: b.md: line 2: ")
            && message.contains("--encoding"),
        "{message}"
    );
    assert_eq!(folder.bytes("a.md"), [toc("* [A](#a)\n").as_bytes(), b"# A\ncaf\xe9\n"].concat());
    assert!(
        folder
            .run("mtoc update --encoding latin1 --title 日 a.md")
            .2
            .contains("cannot be written in windows-1252")
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = Command::new(&command()[0])
        .args(&command()[1..])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(SAMPLE.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn help_version_and_completions() {
    let folder = Folder::with(&[("a.md", "")]);
    assert!(folder.stdout("mtoc update --help").contains("--max-level"));
    assert_eq!(folder.stdout("mtoc --version"), format!("mtoc {}\n", env!("CARGO_PKG_VERSION")));
    assert!(folder.stdout("mtoc completions bash").contains("mkdocs"));
    assert_eq!(folder.stdout("mtoc insert --stdout a.md"), "");
}

#[test]
fn check_reports_by_line_or_as_json_and_exits_with_1() {
    let folder = Folder::with(&[
        ("a.md", "é [x](s/b.md#c) [[b]]\n"),
        ("s/b.md", "# B\n"),
        (".git/HEAD", ""),
    ]);
    assert_eq!(
        folder.run("mtoc check ."),
        (1, "a.md:1:8: no anchor #c in s/b.md\n".into(), String::new())
    );
    let json: serde_json::Value =
        serde_json::from_str(&folder.run("mtoc check --json a.md").1).unwrap();
    assert_eq!(
        json,
        serde_json::json!([{ "file": "a.md", "line": 1, "column": 8, "kind": "missing-anchor", "message": "no anchor #c in s/b.md" }])
    );
    assert_eq!(folder.run("mtoc check --json s"), (0, "[]\n".into(), String::new()));
    assert_eq!(folder.run("mtoc check gone.md s").0, 2);
}

#[test]
fn flags_that_write_around_another_tools_list_do_so_once() {
    for flags in ["--header '# ToC'", "--append Footer", "--extract-link", "--collapse"] {
        let folder = Folder::with(&[("a.md", "<!-- ToC start -->\n<!-- ToC end -->\n\n# A\n")]);
        let runs = [(); 2].map(|()| folder.stdout(&format!("mtoc insert {flags} a.md; cat a.md")));
        assert!(runs[0] == runs[1] && runs[0].contains("#a"), "{runs:?}");
    }
}

#[test]
fn insert_replaces_an_old_list_without_links_or_with_definitions() {
    for old in ["- A\n", "- [A]\n\n[A]: #a\n"] {
        let folder = Folder::with(&[("a.md", format!("## Table of Contents\n\n{old}\n## A\n"))]);
        let after = folder.stdout("mtoc insert --stdout a.md");
        assert_eq!(after, format!("## Table of Contents\n\n{}\n## A\n", toc("- [A](#a)\n")));
    }
}

#[test]
fn check_shows_and_makes_the_sure_fixes_and_counts_what_it_passes_over() {
    let text = format!("{EMPTY}## A\n[a](B.md) [b](gone.md) [c]({{{{c}}}})\n");
    let folder = Folder::with(&[("a.md", &*text), ("b.md", "")]);
    let (status, diff, _) = folder.run("mtoc check --diff a.md");
    assert!(status == 1 && diff.contains("+[a](b.md)") && folder.text("a.md") == text, "{diff}");
    let (status, findings, said) = folder.run("mtoc check --fix a.md");
    assert_eq!((status, &*findings), (1, "a.md:7:15: no such file: gone.md\n"));
    assert_eq!(said, "mtoc: a.md: fixed\nmtoc: 1 link could not be checked\n");
    assert!(folder.text("a.md").starts_with(&(toc("* [A](#a)\n") + "## A\n[a](b.md)")));
}

#[test]
fn verbose_names_the_site_and_the_command_shares_the_notebook() {
    let folder = Folder::with(&[
        (".mtoc.toml", "site = 'gitlab'\n[notebook]\nimplicit_extension = 'txt'"),
        ("a.md", "[b](b)"),
        ("b.txt", ""),
    ]);
    let said = "mtoc: a.md: GitLab, by the option `site`; read as GitHub's Markdown\n";
    assert_eq!(folder.run("mtoc --verbose check a.md"), (0, String::new(), said.into()));
}

#[test]
fn a_pattern_that_the_shell_leaves_is_expanded_on_windows_alone() {
    let folder = Folder::with(&[("a.md", "# A\n")]);
    let is_windows = cfg!(windows) || command().len() > 1;
    assert_eq!(folder.run("mtoc '*.md'").1, if is_windows { "* [A](#a)\n" } else { "" });
}

/// These need Unix's permissions, symbolic links or limits.
#[cfg(unix)]
mod on_unix {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    use super::*;

    #[test]
    fn a_write_keeps_permissions_and_links_and_happens_only_for_a_change() {
        let folder = Folder::with(&[("real/a.md", format!("{EMPTY}# A\n"))]);
        let (real, link) = (folder.0.path().join("real/a.md"), folder.0.path().join("link.md"));
        symlink("real/a.md", &link).unwrap();
        fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
        folder.stdout("mtoc update link.md");
        let written = fs::metadata(&real).unwrap();
        assert!(
            link.is_symlink()
                && written.mode() & 0o777 == 0o640
                && folder.text("real/a.md").contains("[A]")
        );
        folder.stdout("mtoc update link.md");
        assert_eq!(fs::metadata(&real).unwrap().ino(), written.ino());
    }

    #[test]
    fn a_failed_write_leaves_the_original_whole() {
        let text = format!("{EMPTY}# A\n{}", "words\n".repeat(2000));
        let folder = Folder::with(&[("a.md", &text)]);
        let (status, _, message) = folder.run("trap '' XFSZ; ulimit -f 2; mtoc update a.md");
        assert!(status == 2 && message.starts_with("mtoc: a.md: "), "{message}");
        assert_eq!(
            folder.run("chmod a-w a.md; mtoc update a.md").2,
            "mtoc: a.md: the file is read-only\n"
        );
        assert_eq!((folder.text("a.md"), folder.stdout("ls -A")), (text, "a.md\n".into()));
    }

    #[test]
    fn a_strangers_links_and_names_reach_nothing() {
        let folder = Folder::with(&[
            ("rc", "## A\n"),
            ("own.md", "## A\n"),
            ("repo/.git/config", "## A\n"),
            ("repo/\x1b[2J\n.md", "[a](z)"),
        ]);
        folder.stdout("cd repo; ln -s ../rc a.md; ln -s ../own.md b.md; ln -s .git/config c.md; ln -s /dev/zero d.md");
        let (status, _, stderr) = folder.run("cd repo; mtoc insert . ?.md");
        assert_eq!(
            (status, stderr.matches("leads out of the project").count()),
            (2, 3),
            "{stderr}"
        );
        assert_eq!(
            ["rc", "own.md", "repo/.git/config"].map(|name| folder.text(name)),
            ["## A\n"; 3]
        );
        assert_eq!(folder.run("cd repo; mtoc check .").1, " [2J .md:1:5: no such file: z\n");
        let (status, _, stderr) =
            folder.run("mkdir repo/s; ln -s /dev/zero repo/s/.ignore; mtoc check repo");
        assert!(status == 2 && stderr.contains(".ignore is not a regular file"), "{stderr}");
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_over_the_limit_is_refused_within_little_memory() {
        let folder = Folder::with(&[("a.md", "# A\n".to_owned() + &"words\n\n".repeat(200_000))]);
        let (status, _, stderr) =
            folder.run("truncate -s 8G big.md; ulimit -v 400000; mtoc update big.md");
        assert_eq!(
            (status, &*stderr),
            (2, "mtoc: big.md: the file is over the limit of 32 MB (max_size)\n")
        );
        assert_eq!(folder.run("mtoc --max-size 1 a.md").0, 2);
        assert_eq!(folder.stdout("mtoc --max-size 2 a.md"), "* [A](#a)\n");
    }
}

#[test]
fn annotations_and_sarif_count_characters_and_start_no_command() {
    let folder = Folder::with(&[("docs/a, b.md", "é [x](<100%0A::error::##[group]>)\n")]);
    let (status, annotations, _) =
        folder.run("unset GITHUB_WORKSPACE; mtoc check --output-format github docs");
    assert_eq!(status, 1);
    let start =
        "::error file=docs/a%2C b.md,line=1,endLine=1,col=8,endColumn=32,title=mtoc missing-file::";
    assert_eq!(annotations, format!("{start}no such file: 100%250A::error::\n"));

    let (_, sarif, _) = folder.run("unset GITHUB_WORKSPACE; mtoc check --output-format sarif docs");
    let sarif: serde_json::Value = serde_json::from_str(&sarif).unwrap();
    let place = &sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "docs/a%2C%20b.md");
    assert_eq!(place["region"]["startColumn"], 8);

    let folder = Folder::with(&[("##[group].md", "[a][b]\n")]);
    let (_, annotations, errors) = folder.run("mtoc check --output-format github . '##[group]'");
    assert!(annotations.contains("## [group]") && !(annotations + &errors).contains("##["));
}
