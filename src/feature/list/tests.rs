use super::*;
use crate::document::Document;
use crate::options::Group;
use crate::text::tests::{mark, unmark};
use crate::text::{Outcome, Position};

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
            ("> - a\n> - ‸", "> - a\n> ‸"),
            ("1. a\n2. ‸\n3. b\n4. c", "1. a\n‸\n2. b\n3. c"),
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
    check(|document, cursor| indent(document, cursor, cursor.row..cursor.row + 1), &cases);
    check(
        |document, cursor| outdent(document, cursor, cursor.row..cursor.row + 1),
        &cases.map(|(out, inside)| (inside, out)),
    );
    check(
        |document, cursor| indent(document, cursor, 1..4),
        &[
            ("- ‸a\n- b\n  - c\n- d", "- ‸a\n  - b\n    - c\n  - d"),
            ("x\n- ‸a\n- b\n- c", "NoSiblingAbove"),
        ],
    );
    check(
        |document, cursor| outdent(document, cursor, 1..2),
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
    check(|document, cursor| indent(document, cursor, 1..3), &cases);
    check(
        |document, cursor| outdent(document, cursor, 1..3),
        &cases.map(|(out, inside)| (inside, out)),
    );
}
