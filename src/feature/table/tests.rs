use super::Action::*;
use super::*;
use crate::document::{Alignment, Document};
use crate::options::Arguments;
use crate::text::tests::{mark, unmark};
use crate::text::{Order, Outcome};

fn after(
    marked: &str,
    settings: &str,
    action: impl Fn(Context) -> Result<Outcome, Refusal>,
) -> String {
    let (text, cursor) = unmark(marked);
    let mut options = Options::default();
    Arguments::parse(settings, &['=']).unwrap().apply(&mut options).unwrap();
    let width = &|text: &str| text.chars().map(|c| if c > '\u{2e80}' { 2 } else { 1 }).sum();
    mark(
        &text,
        action(Context { document: &Document::parse(&text), cursor, options: &options, width }),
    )
}

#[track_caller]
fn check(action: Action, settings: &str, before: &str, expected: &str) {
    assert_eq!(after(before, settings, |context| run(context, action, 1)), expected);
}

const SMALL: &str = "| a   | b   |\n| --- | --- |\n| c   | d   |\n";

#[test]
fn formatting_lines_up_every_cell() {
    check(
        Format,
        "",
        "> a|b\n> :-:|-\n> 绿茶茶|x‸y|more\n> \\|\n",
        "> |   a    | b   |\n> | :----: | --- |\n> | 绿茶茶 | x‸y  | more |\n> |   \\|   |     |\n",
    );
    check(Format, "", "- |‸a|\n  |-|\n", "- | ‸a   |\n  | --- |\n");
    check(Format, "", "Typed:\n|‸a|b\n|c\n", "Typed:\n| ‸a   | b   |\n| c   |     |\n");
    check(Format, "", "```\n|‸a|\n```\n", "NoTable");
    check(
        Format,
        "padding=0 separator_padding=0 align=false",
        "‸a|b\n-|-:\nc|d\\\n",
        "|‸a  |b  |\n|---|--:|\n|c  |d\\ |\n",
    );
    check(
        Format,
        "outer_pipes=false trim=false",
        "|‸a      |b|\n|-|-|\n",
        "‸a     | b\n----- | ---\n",
    );
}

#[test]
fn moving_skips_the_dashes_and_extends_on_request() {
    let at = |cell: &str| SMALL.replace(cell, &format!("‸{cell}"));
    check(NextCell, "", "a|‸b\n-|-\nc|d\n", &at("c"));
    check(PreviousCell, "", &at("c"), &at("b"));
    check(PreviousRow, "", &at("d"), &at("b"));
    check(NextRow, "format_on_move=false", "a|‸b\n-|-\nc| d\n", "a|b\n-|-\nc| ‸d\n");
    check(NextCell, "", &at("d"), &at("d"));
    check(NextRow, "", &at("d"), &format!("{SMALL}\n‸\n"));
    check(NextCell, "extend_rows", &at("d"), &format!("{SMALL}| ‸    |     |\n"));
    check(NextCell, "extend_columns", "|‸a|\n|-|\n", "| a   | ‸    |\n| --- | --- |\n");
}

#[test]
fn rows_and_columns_come_and_go() {
    check(RowBelow, "", "|‸a|\n|-|\n|b|\n", "| a   |\n| --- |\n| ‸    |\n| b   |\n");
    check(RowAbove, "", "|‸a|\n|-|\n", "AboveHeader");
    check(ColumnBefore, "", "|‸a|\n|-:|\n", "| ‸    |   a |\n| --- | --: |\n");
    check(DeleteRow, "", "|‸a|\n|-|\n|b|c|\n", "| ‸b   | c   |\n| --- | --- |\n");
    check(DeleteColumn, "", "a|‸b\n-|-\nc|d\n", "| ‸a   |\n| --- |\n| c   |\n");
    check(DeleteColumn, "", "|‸a|\n|-|\n", "Last");
}

#[test]
fn a_new_table_stands_apart_from_the_text() {
    assert_eq!(
        after("> ‸a\n> # B\n", "", |it| new(it, 1, 1, true)),
        "> a\n>\n> | ‸    |\n> | --- |\n> |     |\n>\n> # B\n"
    );
    assert_eq!(after("‸\n", "", |it| new(it, 2, 1, false)), "| ‸    |     |\n");
    assert_eq!(after("```\n‸\n```\n", "", |it| new(it, 2, 1, false)), "NotHere");
}

#[test]
fn formatting_never_changes_the_page_and_twice_is_once() {
    let html = |text: &str| {
        let mut options = comrak::Options::default();
        options.extension.table = true;
        comrak::markdown_to_html(&text.replace('‸', ""), &options)
    };
    let cells = ["a", "", " ", "b c", "绿", "\\|", "`x`", "- y", "# z", "w\\ ", "*e*", "1."];
    let mut random = fastrand::Rng::with_seed(12);
    for _ in 0..1500 {
        let (columns, prefix) = (random.usize(1..4), ["", "> ", "  "][random.usize(..3)]);
        let settings = [
            "",
            "padding=0",
            "outer_pipes=false",
            "trim=false",
            "separator_padding=0 outer_pipes=false",
        ][random.usize(..5)];
        let mut line = |from: &[&str], count| {
            format!(
                "{prefix}|{}|\n",
                (0..count).map(|_| from[random.usize(..from.len())]).collect::<Vec<_>>().join("|")
            )
        };
        let text = [
            "‸".into(),
            line(&cells, columns),
            line(&["-", ":-", " -: ", ":-:"], columns),
            line(&cells, 1),
            line(&cells, 4),
        ]
        .concat();
        let once = after(&text, settings, |context| run(context, Format, 1));
        assert_eq!(html(&once), html(&text), "{settings}\n{text}{once}");
        assert_eq!(after(&once, settings, |context| run(context, Format, 1)), once, "{settings}");
    }
}

#[test]
fn a_new_table_never_replaces_text() {
    let table = "| ‸    |\n| --- |\n|     |\n";
    for line in ["a ", "a\t", "[a]: b", "# a  "] {
        let made = after(&format!("‸{line}\n"), "", |context| new(context, 1, 1, true));
        assert_eq!(made, format!("{line}\n\n{table}"));
    }
}

#[test]
fn what_is_no_row_of_a_pipe_table_is_left_alone() {
    check(Format, "", "|‸a|\n|-|\n:::\n", "| ‸a   |\n| --- |\n:::\n");
    check(Format, "", "|‸[[a|b]]|\n|-|\n", "| ‸[[a|b]] |\n| ------- |\n");
    check(Format, "", "+---+\n|‸a  |\n+===+\n", "NoTable");
}

#[test]
fn a_table_stays_a_table() {
    check(Format, "", "x\n     |‸a|\n|-|\n", "x\n| ‸a   |\n| --- |\n");
    check(Format, "outer_pipes=false", "‸a|\\ \n-|-\n", "| ‸a   | \\   |\n| --- | --- |\n");
    check(Format, "", "‸a||\x0b\n-|-\n", "NoTable");
    check(Format, "outer_pipes=false", "x\n|‸a|b|\n|-|-|\n", "x\n| ‸a   | b   |\n| --- | --- |\n");
}

#[test]
fn rows_and_columns_move_and_align() {
    let after = |marked, action, count| {
        after(marked, "padding=0 separator_padding=0", |it| run(it, action, count))
    };
    let table = "a|b\n-|-:\n‸c|d\ne|f\ng|h\n";
    assert_eq!(
        after(table, RowDown, 9),
        "|a  |  b|\n|---|--:|\n|e  |  f|\n|g  |  h|\n|‸c  |  d|\n"
    );
    assert_eq!(after(table, RowUp, 1), "Edge");
    assert_eq!(after("‸a|b\n-|-:\n", ColumnRight, 1), "|  b|‸a  |\n|--:|---|\n");
    assert_eq!(after("‸a|b\n-|-:\n", Align(Alignment::Center), 1), "| ‸a |  b|\n|:-:|--:|\n");
    assert_eq!(after(table, DeleteRow, 2), "|a  |  b|\n|---|--:|\n|‸g  |  h|\n");
    assert_eq!(after(table, RowBelow, usize::MAX), "TooLarge");
}

#[test]
fn sorting_is_stable_in_both_orders() {
    let sorted = |order| {
        let text = after("‸n|v\n-|-\n10|a\n||b\n**9**|c\n10|d\n", "", |it| sort(it, None, order));
        text.matches(['a', 'b', 'c', 'd']).collect::<String>()
    };
    assert_eq!([sorted(Order::Rising), sorted(Order::Falling)], ["cadb", "adcb"]);
}

#[test]
fn enter_types_into_no_other_cell() {
    for (before, settings, expected) in [
        ("> |a|\n> |-|\n> |b|‸\n> |c|\n", "", "> |a|\n> |-|\n> |b|\n> ‸\n> |c|\n"),
        ("|a|‸\n|-|\n", "", "|a|\n|-|\n‸\n"),
        ("|a|\n|b|‸\n", "extend_rows", "| a   |\n| --- |\n| b   |\n‸\n"),
        ("|a‸\n", "", "| a   |\n| --- |\n| ‸    |\n"),
        ("|a|\n|-|\n|‸b|\n\nc\n", "", "| a   |\n| --- |\n| b   |\n\n‸\n\nc\n"),
        ("|a|\n|-|\n|b|\n|‸ |\n", "extend_rows", "| a   |\n| --- |\n| b   |\n\n‸\n"),
    ] {
        assert_eq!(after(before, settings, enter), expected);
    }
    assert_eq!(after("|a ‸b|\n|-|\n", "", break_line), "| a<br>‸b |\n| ------ |\n");
}

#[test]
fn separated_values_become_a_table() {
    for (before, expected) in [
        ("‸a,b\n\"c, \"\"d\"\"\", \"e\nf\"\n", "|‸a|b|\n|c,\"d\"|e<br>f|\n"),
        ("‸a;b,c\n1,5;2,5\n", "|‸a|b,c|\n|1,5|2,5|\n"),
        ("\ta\n‸5\" b\t|\tc\n", "|‸|a||\n|5\"b|\\||c|\n"),
        ("\u{feff}sep=,\r\n‸a;b,c\r\n", "|‸a;b|c|\n"),
        ("# h\n‸\"a,b\n", "#h\n\n|‸\"a|b|\n"),
        ("> ‸a,b\n> c,d\n", ">|‸a|b|\n>|c|d|\n"),
        ("‸a,b\n> c,d\n", "|‸a|b|\n|>c|d|\n"),
        ("- ‸Teas\n  a;b;\n  ;;\n", "-Teas\n\n|‸a|b|\n"),
        ("‸a b\n", "NoFields"),
        ("```\n‸a,b\n", "NotHere"),
    ] {
        let table = after(before, "", |context| import(context, None)).replace(' ', "");
        let rows = table.split_inclusive('\n').filter(|row| !row.contains("---"));
        assert_eq!(rows.collect::<String>(), expected);
    }
}
