use super::*;
use crate::document::Document;
use crate::options::Arguments;
use crate::options::Line;

/// The screen that the decorations of `rows` make, where each character takes one cell.
fn screen(text: &str, settings: &str, rows: Range<usize>) -> String {
    let (mut options, document) = (Options::default(), &Document::parse(text));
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
            assert!(line.get(columns.clone()).is_some(), "{text:?}");
            let shown = match effect {
                Effect::Paint(painting) => {
                    painted.extend(
                        painting.lines.iter().chain(&painting.last).map(|line| line.text()),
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
    assert_eq!(screen(text, settings, 0..99), expected);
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
        "a b c d h <i:j> kl:m [] o <$q$>\n\n[p]: r",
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
    check("", "|[a](and-a-destination-that-wraps)|\n|-|", "|a|\n|-|");
    check("tables=none", "|a|\n|-|", "|a|\n|-|");
    check("", "|too wide for the window|\n|-|", "|too wide for the window|\n|-|");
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
        let rows = Document::parse(&text).row_count();
        let pieces: Vec<_> = (0..rows).map(|row| screen(&text, "", row..row + 1)).collect();
        assert_eq!(pieces.join("\n"), screen(&text, "", 0..rows), "{text:?}");
    }
}
