use super::*;
use crate::text::tests::unmark;

fn with_layout<T>(marked: &str, body: impl FnOnce(&Layout, usize) -> T) -> T {
    let (text, cursor) = unmark(marked);
    body(&Layout::new(&Document::parse(text), Vec::new()), cursor.row)
}

fn after(
    marked: &str,
    action: fn(&Layout, usize, i64) -> Result<Rearranged, Refusal>,
    by: i64,
) -> String {
    with_layout(marked, |layout, row| match action(layout, row, by) {
        Ok(rearranged) => rearranged.document.text().into(),
        Err(refusal) => format!("{refusal:?}"),
    })
}

#[test]
fn a_section_moves_with_what_is_its_own_and_no_more() {
    for (before, by, expected) in [
        ("## ‸A\n\na\n\n### A1\n\n## B\n\nb\n", 1, "## B\n\nb\n\n## A\n\na\n\n### A1\n"),
        ("# A\n# B\n# C\n‸c\n", -9, "# C\nc\n# A\n# B\n"),
        (
            "# ‸A\n\n[a]\n\n# B\n\nb[^1]\n\n[a]: x\n[^1]: y\n",
            1,
            "# B\n\nb[^1]\n\n# A\n\n[a]\n\n[a]: x\n[^1]: y\n",
        ),
        (
            "# ‸A\n\n---\n\n# B\n\n<!-- vim: tw=80 -->\n",
            1,
            "# B\n\n---\n\n# A\n\n<!-- vim: tw=80 -->\n",
        ),
        (
            "# A\n\n‸<a id=\"b\"></a>\n<!-- toc omit heading -->\n# B\n",
            -1,
            "<a id=\"b\"></a>\n<!-- toc omit heading -->\n# B\n\n# A\n",
        ),
        ("# ‸A\n\n<!-- x-end -->\n# B\n", 1, "# B\n# A\n\n<!-- x-end -->\n"),
        ("‸A\n=\n# B\nb\n", 1, "# B\nb\n\nA\n=\n"),
        ("# ‸A\na\n# B\n[a]: x\n", 1, "# B\n\n# A\na\n\n[a]: x\n"),
    ] {
        assert_eq!(after(before, swap, by), expected, "{before}");
    }
}

#[test]
fn a_move_that_would_change_the_meaning_is_refused() {
    for (before, expected) in [
        ("‸x\n# A\n# B\n", "NoSection"),
        ("# T\n## ‸A\n# U\n## B\n", "IsLast"),
        ("# T\n### ‸A\n## B\n", "IsLast"),
        ("# ‸A\n# B\n```\n", "WouldBreak"),
        ("<details>\n\n# ‸A\n\n</details>\n\n# B\n", "Wrapped { row: 2 }"),
        ("# ‸A\n\n[a]: x\n\n# B\n\n[a]: y\n\n[a]\n", "DoubledLabel"),
    ] {
        assert_eq!(after(before, swap, 1), expected, "{before}");
    }
}

#[test]
fn a_subtree_shifts_whole_or_not_at_all() {
    assert_eq!(after("A\n-\n### B\n> # Q\n\n‸## C\n", shift, 1), "A\n-\n### B\n> # Q\n\n### C\n");
    assert_eq!(
        after("‸A\n-\n### B\n> # Q\n\n## C\n", shift, 2),
        "#### A\n##### B\n> # Q\n\n## C\n"
    );
    assert_eq!(after("## ‸A\n###### B\n", shift, 1), "TooLow");
    assert_eq!(after("## ‸A\n### B\n", shift, -2), "TooHigh");
}

#[test]
fn numbers_follow_in_the_scheme_that_is_there() {
    for (before, expected) in [
        ("# T\n## ‸1. A\n### 1.1. a\n## 2. B\n", "# T\n## 1. B\n## 2. A\n### 2.1. a\n"),
        ("# T\n## ‸1 A\n### 1.1 a\n## 2 B\n", "# T\n## 1 B\n## 2 A\n### 2.1 a\n"),
        ("# X\n## 1. x\n# Y\n## ‸7.1. A\n## 7.2. B\n", "# X\n## 1. x\n# Y\n## 7.1. B\n## 7.2. A\n"),
        ("# ‸0. A\n# 1. B\n", "# 0. B\n# 1. A\n"),
        ("# ‸3. Oktober\n# 1. November\n", "# 1. November\n# 3. Oktober\n"),
    ] {
        assert_eq!(after(before, swap, 1), expected, "{before}");
    }
    assert_eq!(
        after("# 1. A\n# ‸2. B\n## 2.1. b\n# 3. C\n", shift, 1),
        "# 1. A\n## 1.1. B\n### 1.1.1. b\n# 2. C\n"
    );
    assert_eq!(
        after("# 1. A\n## ‸1.1. B\n## 1.2. b\n# 2. C\n", shift, -1),
        "# 1. A\n# 2. B\n## 2.1. b\n# 3. C\n"
    );
}

#[test]
fn an_object_grows_to_its_parent() {
    let text = "# T\n\n## A\n\n‸a\n\n## B\n";
    let object = |extent, rows, is_selected, count| {
        with_layout(text, |layout, _| select(layout, extent, rows, is_selected, count))
    };
    assert_eq!(object(Extent::Whole, 4..5, false, 1), Some(2..6));
    assert_eq!(object(Extent::Whole, 6..7, false, 1), Some(5..7));
    assert_eq!(
        [object(Extent::Whole, 4..5, false, 5), object(Extent::Whole, 2..6, true, 1)],
        [Some(0..7), Some(0..7)]
    );
    assert_eq!(
        [object(Extent::Inner, 2..3, true, 1), object(Extent::Inner, 4..5, true, 1)],
        [Some(4..5), Some(2..7)]
    );
    assert_eq!(object(Extent::Inner, 6..7, false, 1), Some(7..7));
}

#[test]
fn definitions_go_to_whichever_part_uses_them() {
    let text = "# T\n[s] [in]\n## ‸A\n[s] [o] [^n]\n\n[in]: 1\n\n### B\n## C\n\n[s]: 2\n[o]: 3\n[deep]: 4\n\n[^n]: [deep]\n";
    let (part, rest) = with_layout(text, |layout, row| {
        let part = extract(layout, row).unwrap();
        (part.text.clone(), part.leaving("L").document.text().into_owned())
    });
    assert_eq!(
        part,
        "# A\n[s] [o] [^n]\n\n[in]: 1\n\n## B\n\n[s]: 2\n[o]: 3\n[deep]: 4\n\n[^n]: [deep]\n"
    );
    assert_eq!(rest, "# T\n[s] [in]\n\nL\n\n[in]: 1\n\n## C\n\n[s]: 2\n");
}

#[test]
fn a_move_keeps_every_row_and_its_moves_give_its_text() {
    let pieces = [
        "# A\n",
        "## B\n",
        "## C\n",
        "D\n-\n",
        "\n",
        "\n",
        "x\n",
        "- y\n",
        "```\n",
        "[a]: b\n",
        "---\n",
        "<!-- c -->\n",
    ];
    let (mut random, mut moved) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..2000 {
        let text: String = (0..12).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let document = Document::parse(&text);
        let (row, by) = (random.usize(..document.row_count()), [-2, -1, 1, 2][random.usize(..4)]);
        let Ok(Rearranged { document: after, moves, .. }) =
            swap(&Layout::new(&document, Vec::new()), row, by)
        else {
            continue;
        };
        let mut rows: Vec<_> =
            text.lines().enumerate().filter(|(_, line)| !line.is_empty()).collect();
        rows.sort_by_key(|(row, _)| RowMove::map_all(&moves, *row));
        let new = after.text();
        assert!(
            rows.into_iter().map(|(_, line)| line).eq(new.lines().filter(|line| !line.is_empty())),
            "{text}"
        );
        moved += 1;
    }
    assert!(moved > 200, "{moved}");
}
