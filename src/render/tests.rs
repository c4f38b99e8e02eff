use super::*;
use crate::document::Document;
use crate::options::Arguments;
use crate::options::Line;
use crate::site::Syntax;

/// The screen that the decorations of `rows` make, where each character takes one cell.
fn screen(document: &Document, settings: &str, rows: Range<usize>) -> String {
    let mut options = Options::default();
    Arguments::parse(settings, &['=']).unwrap().apply(&mut options).unwrap();
    let states = [Line::try_from("-".to_owned()).unwrap()];
    let context = Context {
        document,
        options: &options,
        states: (&states, "x"),
        room: 24,
        wraps: true,
        is_highlighted: true,
        fences_vanish: false,
        converts_math: true,
        width: &|text| text.chars().count(),
    };
    let decorations = decorate(context, rows.clone(), &|_| true);
    let mut lines = Vec::new();
    for row in rows.start..rows.end.min(document.row_count()) {
        let line = document.row(row);
        // What is put before each byte, and what is shown for it.
        let mut cells: Vec<_> = (0..=line.len())
            .map(|at| {
                [
                    String::new(),
                    line.get(at..).and_then(|it| it.chars().next()).into_iter().collect(),
                ]
            })
            .collect();
        let (mut below, mut painted) = (Vec::new(), Vec::new());
        for Decoration { columns, effect, .. } in decorations.iter().filter(|it| it.row == row) {
            assert!(line.get(columns.clone()).is_some(), "{line:?}");
            let shown = match effect {
                Effect::Paint(painting) => {
                    painted.extend(
                        painting
                            .first
                            .iter()
                            .chain(&painting.lines)
                            .chain(&painting.last)
                            .map(|line| line.text()),
                    );
                    continue;
                }
                Effect::Above(line) => {
                    lines.push(line.text());
                    continue;
                }
                Effect::Below(line) => {
                    below.push(line.text());
                    continue;
                }
                Effect::Conceal(shown) => shown.iter().collect(),
                Effect::Cover((text, _)) | Effect::Replace((text, _)) => text.clone(),
                Effect::Math(formula) => format!("<{formula}>"),
                _ => continue,
            };
            cells[columns.clone()].iter_mut().for_each(|cell| cell[1].clear());
            cells[columns.start][usize::from(!columns.is_empty())] += &shown;
        }
        lines.extend(if painted.is_empty() { vec![cells.concat().concat()] } else { painted });
        lines.extend(below);
    }
    lines.join("\n")
}

#[track_caller]
fn check(settings: &str, text: &str, expected: &str) {
    assert_eq!(screen(&Document::parse(text), settings, 0..99), expected);
}

#[test]
fn blocks_get_their_icons() {
    check("", "# a\n### *b* ##\nc\n--", "█ a\n  ▋ b\nc\n────────────────────────");
    check(
        "",
        "- a\n  * [ ] b\n    + c\n1. [x] d\n2. [-] e\n3. [?] f",
        "● a\n  ☐ b\n    ◆ c\n1. ☑ d\n2. ◐ e\n3. [?] f",
    );
    check(
        "",
        "> [!tip]\n> > a > b\nc\n\n- > ***",
        "▌ ★ Tip\n▌ ▌ a > b\nc\n\n● ▌ ────────────────────",
    );
    check("", "```{.rs x}\n# *a*\n```\n\n    ```\n\n~~~\n```", "rs\n# *a*\n\n\n    ```\n\n\n```");
    check(
        "headings=H checkboxes='?=>Q' callouts='bug=>Bug'",
        "## a\n- [?] b\n> [!BUG] c",
        " H a\nQ b\n▌ Bug c",
    );
}

#[test]
fn inline_marks_are_concealed() {
    check(
        "",
        "**a** `b` ~~c~~ [d](e 'f') [[g|h]] <i:j> <kl:m> [](n) ![o][p] $q$\n\n[p]: r",
        "a b c d h <i:j> kl:m []\n▣ o q\n\n[p]: r",
    );
    check("", "$HOME/$USER", "$HOME/$USER");
    check("", &"*a* ".repeat(MAX_ROW), &"*a* ".repeat(MAX_ROW));
    check("", "> [a](\n> b) c", "▌ a\n▌  c");
}

#[test]
fn columns_line_up_on_what_is_visible() {
    let table = "a | b\n--:|:-:\n[long](url)|\\|\n||&lt;[1]|x\n*é*";
    check(
        "",
        table,
        "┌──────┬──────┐\n│    a │  b   │\n├──────┼──────┤\n│ long │  |   │\n│      │ <[1] │x\n│    é │      │\n└──────┴──────┘",
    );
    check("tables=normal", "| a      |\n|--------|", "│ a │\n├───┤");
    check("", "|[a](and-a-destination-that-wraps)|\n|-|", "┌───┐\n│ a │\n└───┘");
    check("tables=none", "|a|\n|-|", "|a|\n|-|");
}

#[test]
fn a_wide_table_wraps_inside_its_cells() {
    check(
        "",
        "|k|what|\n|-|-:|\n|a|too *wide* for the [window](u)|\n|b|x<br>y|",
        "┌───┬──────────────────┐\n\
         │ k │             what │\n\
         ├───┼──────────────────┤\n\
         │ a │ too wide for the │\n\
         │   │           window │\n\
         ├───┼──────────────────┤\n\
         │ b │                x │\n\
         │   │                y │\n\
         └───┴──────────────────┘",
    );
    check("tables=normal", "> |a<br>b|\n> |-|", "▌ │ a │\n▌ │ b │\n▌ ├───┤");
    let crowded = "|aaa|bbb|ccc|ddd|eee|\n|-|-|-|-|-|";
    check("", crowded, crowded);
}

#[test]
fn a_wrapped_row_flows_and_hangs() {
    check("", "See [it](a-destination-that-wraps) now.", "See it now.");
    check("", "- one two three four five six", "● one two three four\n  five six");
    check("", "> 1. one two three four five", "▌ 1. one two three four\n▌    five");
}

#[test]
fn what_readmes_hold_is_drawn() {
    check("", "&copy; :+1: :no: a[^1]\n\n[^1]: b", "© 👍 :no: a¹\n\n¹ b");
    check("", "<kbd>C</kbd> H<sub>2</sub>O", " C  H₂O");
    check("", "a <b>b</b><br><a href=u>c</a>", "a b↵c");
    check("", "[![CI](badge.svg)](u) <img src=a/b.png>", "◈ CI ▣ b.png");
    check("", "![](a/b.png)\n`&lt; :+1: <b>x</b>`", "▣ b.png\n&lt; :+1: <b>x</b>");
    check("", "<details>\n<summary>a</summary>", "<details>\n▾ a");
}

#[test]
fn a_sites_boxes_are_callouts() {
    let on = |syntax, text| screen(&Document::parse_as(text, syntax), "", 0..9);
    assert_eq!(on(Syntax::MKDOCS, "!!! tip\n    a\n\nb"), "▌ ★ Tip\n▌ a\n\nb");
    assert_eq!(on(Syntax::DOCUSAURUS, ":::danger[Hot]\na\n:::"), "▌ ■ Hot\n▌ a\n▌ ");
    assert_eq!(on(Syntax::OBSIDIAN, "==a=="), "a");
    assert_eq!(on(Syntax::GITHUB, "!!! tip ==a=="), "!!! tip ==a==");
}

#[test]
fn math_is_unicode_or_left_to_the_front_end() {
    check("", "$\\alpha_i \\le x^2$", "αᵢ ≤ x²");
    check("", "$$\n\\sqrt{2}\n$$", "\n√2\n");
    check("", "$\\odd$", "<$\\odd$>");
    check("tables=normal", "|$\\pi$|$\\odd$|\n|-|-|", "│ π │ $\\odd$ │\n├───┼────────┤");
}

#[test]
fn any_rows_look_as_they_do_in_the_whole() {
    let parts = [
        "# ", "> ", "- ", "[ ] ", "```", "a", "é", "*", "`", "$", "|", "|-|", "[", "](b)",
        "[!NOTE]", "---", "\\", "\t", " ", "\n", "\n", "\n",
    ];
    let mut random = fastrand::Rng::with_seed(17);
    for _ in 0..5000 {
        let text: String = (0..20).map(|_| parts[random.usize(..parts.len())]).collect();
        let document = Document::parse(&text);
        let rows = document.row_count();
        let pieces: Vec<_> = (0..rows).map(|row| screen(&document, "", row..row + 1)).collect();
        assert_eq!(pieces.join("\n"), screen(&document, "", 0..rows), "{text:?}");
    }
}
