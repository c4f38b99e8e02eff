use super::*;
use crate::document::Document;
use crate::options::Group;
use crate::text::tests::{mark, unmark};
use crate::text::{Order, Outcome, Position};

#[track_caller]
fn check(action: impl Fn(&Document, Position) -> Result<Outcome, Refusal>, cases: &[(&str, &str)]) {
    for (before, after) in cases {
        let (text, cursor) = unmark(&format!("{before}\n"));
        assert_eq!(
            mark(&text, action(&Document::parse(&text), cursor)).trim_end_matches('\n'),
            *after,
            "{before}"
        );
    }
}

#[test]
fn a_new_item_is_like_its_sibling() {
    check(
        |document, cursor| add(document, cursor.row, Side::Below, "", &Options::default()),
        &[
            ("+ ‸a\n  - b\n+ c", "+ a\n  - b\n+ ‸\n+ c"),
            ("> 8) ‸a\n> 9) b\n>    c", "> 8) a\n> 9) ‸\n> 10) b\n>     c"),
            ("1. ‸a\n1. b", "1. a\n1. ‸\n1. b"),
            ("- [x] a\n\n-   [x] ‸b", "- [x] a\n\n-   [x] b\n\n-   [ ] ‸"),
            ("- a\n  ```\n  - ‸b\n  ```", "NoItem"),
            ("‸a", "NoItem"),
        ],
    );
    check(
        |document, cursor| add(document, cursor.row, Side::Above, "", &Options::default()),
        &[("- x\n  1. ‸a", "- x\n  1. ‸\n  2. a")],
    );
}

#[test]
fn enter_splits_nests_outdents_and_ends() {
    check(
        |document, cursor| carry_on(document, cursor, &Options::default()),
        &[
            ("1. a ‸b\n2. c", "1. a\n2. ‸b\n3. c"),
            ("- a\n  b‸", "- a\n  b\n- ‸"),
            ("- a‸\n\t* b", "- a\n\t* ‸\n\t* b"),
            ("1. [ ] a:‸", "1. [ ] a:\n   1. [ ] ‸"),
            ("- [ ] ‸", "- ‸"),
            ("- a\n  - ‸", "- a\n- ‸"),
            ("1. a\n   - b\n   - ‸\n2. c", "1. a\n   - b\n2. ‸\n3. c"),
            ("> - a\n> - ‸", "> - a\n>\n> ‸"),
            ("1. a\n2. ‸\n3. b\n4. c", "1. a\n\n‸\n\n2. b\n3. c"),
            ("01. a‸", "01. a\n02. ‸"),
            ("- [x] ‸a\n  - b", "- [ ] \n- [x] ‸a\n  - b"),
            ("- [x] a\n  - [x] b‸", "- [ ] a\n  - [x] b\n  - [ ] ‸"),
            ("- **a ‸b**", "- **a**\n- **‸b**"),
            ("- [a ‸b](c) d", "- [a b](c)\n- ‸d"),
            ("- `a‸`", "- `a`\n- ‸"),
            ("‸- a", "NoItem"),
        ],
    );
}

#[test]
fn an_item_moves_with_its_children_and_both_lists_count() {
    let cases = [
        ("- a\n- ‸b\n  - c\n\n    d", "- a\n  - ‸b\n    - c\n\n      d"),
        ("1. a\n2. ‸b\n3. c", "1. a\n   1. ‸b\n2. c"),
        ("> - a\n>     - x\n> - ‸b", "> - a\n>     - x\n>     - ‸b"),
        ("- a\n\t- x\n\t- ‸b", "- a\n\t- x\n\t\t- ‸b"),
        ("- a\n- ‸", "- a\n  - ‸"),
    ];
    check(
        |document, cursor| {
            indent(document, cursor, cursor.row..cursor.row + 1, &Options::default())
        },
        &cases,
    );
    check(
        |document, cursor| {
            outdent(document, cursor, cursor.row..cursor.row + 1, &Options::default())
        },
        &cases.map(|(out, inside)| (inside, out)),
    );
    check(
        |document, cursor| indent(document, cursor, 1..4, &Options::default()),
        &[
            ("- ‸a\n- b\n  - c\n- d", "- ‸a\n  - b\n    - c\n  - d"),
            ("x\n- ‸a\n- b\n- c", "NoSiblingAbove"),
        ],
    );
    check(
        |document, cursor| outdent(document, cursor, 1..2, &Options::default()),
        &[
            ("- a\n  1. ‸b\n  2. c\n  3. d", "- a\n- ‸b\n  1. c\n  2. d"),
            ("- a\n- ‸b", "NotNested"),
        ],
    );
}

#[test]
fn renumbering_starts_where_it_is_told() {
    check(
        |document, cursor| renumber(document, cursor, None, Some(0)),
        &[
            (
                "10. a\n    - ‸b\n\n        code\n5. c\n\n1) d",
                "0. a\n   - ‸b\n\n       code\n1. c\n\n1) d",
            ),
            ("- a\n  1. ‸b", "WouldBreak"),
        ],
    );
    check(
        |document, cursor| renumber(document, cursor, Some(0..document.row_count()), None),
        &[("‸x\n\n1. a\n   1. b\n   1. c\n1. d", "‸x\n\n1. a\n   1. b\n   2. c\n2. d")],
    );
}

#[test]
fn renumbering_changes_only_numbers_and_indentation() {
    let rows = [
        "9. a", "1. b", "99) c", "", "   1. d", "   7. e", "    f", "\t1. g", "> 9. h", "> 9. i",
        ">    j", "- k", "   ```", "      l", "lazy",
    ];
    let (mut random, mut changed) = (fastrand::Rng::with_seed(11), 0);
    for _ in 0..2000 {
        let text: String = (0..9).flat_map(|_| [rows[random.usize(..rows.len())], "\n"]).collect();
        let document = Document::parse(&text);
        let Ok(outcome) = renumber(&document, Position { row: 0, column: 0 }, Some(0..9), None)
        else {
            continue;
        };
        let new = outcome.edit.apply(&text);
        let bare =
            |text: &str| text.replace(|c: char| c.is_ascii_digit() || c == ' ' || c == '\t', "");
        assert!(
            bare(&new) == bare(&text) && Document::parse("").renders_alike(&text, &new),
            "{text}---\n{new}"
        );
        changed += usize::from(new != text);
    }
    assert!(changed > 300);
}

#[test]
fn parents_follow_their_children() {
    let mut three = Options::default();
    three.set_name("states", &[" ", "⧖", "✓"].into()).unwrap();
    check(
        |document, cursor| toggle(document, cursor, cursor.row..cursor.row + 1, &three),
        &[
            (
                "- [ ] a\n  - [ ] b\n    - [⧖] ‸c\n  - [ ] d",
                "- [⧖] a\n  - [✓] b\n    - [✓] ‸c\n  - [ ] d",
            ),
            ("- [✓] a\n  - plain\n  - [X] ‸b", "- [ ] a\n  - plain\n  - [ ] ‸b"),
            ("> - a\n>   ‸b", "> - [ ] a\n>   ‸b"),
            ("- ‸a\n  - [✓] b", "- [✓] ‸a\n  - [✓] b"),
            ("- ‸[x](y)", "- [ ] ‸[x](y)"),
        ],
    );
    check(
        |document, cursor| toggle(document, cursor, 0..3, &Options::default()),
        &[("‸- [ ] a\n  - [x] b\n- c", "‸- [x] a\n  - [ ] b\n- [ ] c")],
    );
}

#[test]
fn siblings_move_together_and_keep_their_way_of_counting() {
    let cases = [
        ("1. ‸a\n2. b\n3. c\n4. d", "1. ‸a\n   1. b\n   2. c\n2. d"),
        ("1. ‸a\n1. b\n1. c\n1. d", "1. ‸a\n   1. b\n   1. c\n1. d"),
    ];
    check(|document, cursor| indent(document, cursor, 1..3, &Options::default()), &cases);
    check(
        |document, cursor| outdent(document, cursor, 1..3, &Options::default()),
        &cases.map(|(out, inside)| (inside, out)),
    );
}

#[test]
fn enter_stays_in_code_and_in_quotes() {
    check(
        |document, cursor| carry_on(document, cursor, &Options::default()),
        &[
            ("1. a:\n   1. ```sh‸", "1. a:\n   ```sh\n   ‸"),
            ("- ```sh‸```", "- ```sh\n  ‸\n  ```"),
            ("- ```\n    a‸", "- ```\n    a\n    ‸"),
            ("- ```\n  ‸", "- ```\n\n  ‸"),
            ("1. ```\n   - a\n   ```‸", "1. ```\n   - a\n   ```\n2. ‸"),
            ("> a ‸b", "> a \n> ‸b"),
            ("- > a\nb‸", "- > a\nb\n  > ‸"),
            ("> ```\n> ‸", "> ```\n>\n> ‸"),
            ("> a\n> ‸\nb", "> a\n\n‸\n\nb"),
            ("> > a\n> > ‸", "> > a\n>\n> ‸"),
            ("> - a\n>\n> ‸", "> - a\n\n‸"),
            ("‸> a", "NoItem"),
            ("```\n> a‸", "NoItem"),
        ],
    );
}

#[test]
fn any_box_is_toggled_and_a_plain_line_gets_one() {
    check(
        |document, cursor| {
            toggle(document, cursor, cursor.row..cursor.row + 1, &Options::default())
        },
        &[
            ("- [-] ‸a", "- [x] ‸a"),
            ("- [1] ‸a", "- [ ] [1] ‸a"),
            ("- [b] ‸a", "- [ ] [b] ‸a"),
            ("- [?] ‸a\n\n[?]: c", "- [ ] [?] ‸a\n\n[?]: c"),
            ("> a\n> ‸b\n> c", "> a\n> - [ ] ‸b\n>\n> c"),
            ("* a\n\n‸b", "* a\n\n* [ ] ‸b"),
            ("# ‸a", "NoItem"),
        ],
    );
    check(
        |document, cursor| toggle_together(document, cursor, 0..3, &Options::default()),
        &[("‸- [x] a\n- [ ] b\n- c", "‸- [x] a\n- [x] b\n- c")],
    );
}

#[test]
fn a_list_changes_its_type_and_keeps_its_children() {
    let other = Wanted { kind: None, boxes: false };
    let cases = [
        ("- ‸a\n  - b\n- c\n- d\n- e", "1. ‸a\n   - b\n2. c\n3. d\n4. e"),
        ("- a\n  1. ‸b\n- c", "- a\n  - ‸b\n- c"),
    ];
    let change = |document: &Document, cursor: Position| {
        change_type(document, cursor, cursor.row..cursor.row + 1, other, &Options::default())
    };
    check(change, &cases);
    check(change, &cases.map(|(before, after)| (after, before)));
    let numbered = Wanted { kind: Some(Kind::Number), boxes: true };
    check(
        |document, cursor| change_type(document, cursor, 0..2, numbered, &Options::default()),
        &[("‸a\nb", "1. [ ] ‸a\n2. [ ] b"), ("- ‸a\n- [x] b", "1. [ ] ‸a\n2. [x] b")],
    );
}

#[test]
fn to_dos_are_sorted_by_state_and_others_by_text() {
    check(
        |document, cursor| {
            sort(document, cursor, cursor.row..cursor.row + 1, Order::Rising, &Options::default())
        },
        &[
            ("‸- [x] a\n- [ ] c\n- [-] d\n- [ ] b", "‸- [ ] c\n- [ ] b\n- [-] d\n- [x] a"),
            ("‸- d\n- c\n- *B*\n- [a](z)", "‸- [a](z)\n- *B*\n- c\n- d"),
            ("‸9. b\n   - z\n   - y\n\n10. a", "‸9. a\n\n10. b\n    - z\n    - y"),
            ("- - b\n‸  - a", "- - a\n‸  - b"),
        ],
    );
}

#[test]
fn numbers_are_kept_in_order_from_where_they_started() {
    for (text, rows, old, wanted) in [
        ("2. b\n3. c\n", 0..0, "1. a\n", "1. b\n2. c\n"),
        ("5. a\n7. c\n", 1..1, "6. b\n", "5. a\n6. c\n"),
        ("3. c\n1. a\n2. b\n", 0..1, "", "1. c\n2. a\n3. b\n"),
        ("1. a\n1. a\n", 1..2, "", "1. a\n2. a\n"),
        ("4. a\n2. b\n", 0..1, "1. a\n", "4. a\n5. b\n"),
        ("1. a\n1. c\n", 1..1, "1. b\n", "1. a\n1. c\n"),
        ("1. a\n    2. b\n3. c\n", 1..2, "2. b\n", "1. a\n    1. b\n2. c\n"),
        ("1. a\n1. b\n   2. c\n2. d\n", 1..2, "   1. b\n", "1. a\n2. b\n   1. c\n3. d\n"),
        ("1. in\n   1986. a\n", 0..1, "1. on\n", "1. in\n   1986. a\n"),
        ("5. a\n", 0..0, "text\n\n", "5. a\n"),
        ("- x\n  2. b\n  3. c\n", 1..1, "  1. a\n", "- x\n  1. b\n  2. c\n"),
        ("Steps:\n2. b\n3. c\n", 1..1, "1. a\n", "Steps:\n1. b\n2. c\n"),
    ] {
        assert_eq!(keep_in_order(&Document::parse(text), rows, old).apply(text), wanted);
    }
}

#[test]
fn a_narrower_marker_takes_in_no_text() {
    let (document, cursor) = (Document::parse("1. a\n\n  b\n"), Position { row: 0, column: 0 });
    let wanted = Wanted { kind: None, boxes: false };
    let changed = change_type(&document, cursor, 0..1, wanted, &Options::default());
    assert_eq!(changed.err(), Some(Refusal::WouldRegroup));
}
