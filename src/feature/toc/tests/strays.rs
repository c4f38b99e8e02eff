//! The user's text between two fences.

use super::*;

const BELOW: &str = "\n## A\n\n## B\n";

fn between(text: &str) -> String {
    format!("{START}\n{text}\n{END}{BELOW}")
}

fn removed(text: &str) -> String {
    run(text, &[], |context| remove(context, 0..usize::MAX))
}

#[test]
fn a_section_or_code_shows_that_a_fence_is_misplaced() {
    for (stray, what) in [("## Lost\n\nWords.\n", "a section"), ("```\nmake\n```\n", "code")] {
        let text = between(&format!("* [A](#a)\n\n{stray}"));
        let message = format!("line 5: {what} stands between the fences; is one misplaced?");
        assert_eq!([updated(&text, &[]), saved(&text, &[]), removed(&text)], [&*message; 3]);
    }
}

#[test]
fn a_save_keeps_a_paragraph_beside_the_entries() {
    let text = between("* [A](#a)\n\nRead this first.\n");
    assert_eq!(saved(&text, &[]), "line 5: this text would be lost; move it out");
    assert_eq!(removed(&text), format!("Read this first.\n{BELOW}"));
}

#[test]
fn a_placeholder_is_replaced() {
    let whole = toc("* [A](#a)\n* [B](#b)\n") + BELOW;
    assert_eq!(saved(&between("TOC goes here\n"), &[]), whole);
    assert_eq!(removed(&between("TOC goes here\n")), BELOW);
}

#[test]
fn a_title_that_an_option_explains_may_change() {
    let text = between("## Old title\n\n* [A](#a)\n");
    let after = saved(&text.replace("start", "start title=\"## Contents\""), &[]);
    assert!(after.contains("\n## Contents\n\n* [A](#a)\n* [B](#b)\n"), "{after}");
}

#[test]
fn nothing_is_updated_during_a_merge() {
    let text = between("") + "<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n";
    assert_eq!(saved(&text, &[]), "line 9: a merge conflict is open");
}

#[test]
fn a_save_drops_the_words_of_a_stale_entry_but_not_typed_ones() {
    let on_disk = between("* [Gone *now*](#x)\n");
    let save = |text: &str| {
        run(text, &[], |context| {
            let edit = edit_of(update(context, Occasion::Save)?)?;
            let saved = || Some(Document::parse(&on_disk));
            Provenance::default().check(context, &edit, saved).map(|()| edit)
        })
    };
    assert_eq!(save(&on_disk), toc("* [A](#a)\n* [B](#b)\n") + BELOW);
    let typed = on_disk.replace("(#x)", "(#x) ask Kim");
    assert_eq!(save(&typed), "line 3: it would drop what you typed; :Mtoc update does");
}
