//! Takes an old change out of a text that may have changed again since.
//!
//! Both changes are told as edits of the text between them. Where they touch no word in common,
//! the first is taken back and the second stays.

use std::ops::Range;

use imara_diff::{Algorithm, Diff, InternedInput};

use super::{Change, Edit};

/// Lines that differ are compared word by word up to this many bytes.
const MAX_COMPARED: usize = 20_000;

/// The edit of `now` that takes back what made `before` into `after`. It is empty if that has been
/// done already, and `None` if a later change is in the way.
pub fn revert(before: &str, after: &str, now: &str) -> Option<Edit> {
    if now == after || now == before {
        return Some(Edit::within_lines(0, now, before));
    }
    let (back, later) = (by_words(after, before), by_words(after, now));
    let mut changes = Vec::new();
    for change in back.changes() {
        let next = later.changes().partition_point(|it| it.range.end < change.range.start);
        match later.changes().get(next).filter(|it| it.range.start <= change.range.end) {
            Some(same) if same == change => {}
            Some(_) => return None,
            None => {
                let start = later.map(change.range.start);
                changes.push(Change { range: start..start + change.range.len(), ..change.clone() });
            }
        }
    }
    Some(changes.into_iter().collect())
}

fn by_words(old: &str, new: &str) -> Edit {
    let lines = Edit::between_lines(0, old, new);
    lines.changes().iter().flat_map(|change| refined(change, &old[change.range.clone()])).collect()
}

/// A change of whole lines, as changes of only the words that differ from `old`.
fn refined(change: &Change, old: &str) -> Vec<Change> {
    if old.len() + change.text.len() > MAX_COMPARED {
        return vec![change.clone()];
    }
    let (old_words, new_words) = (words(old), words(&change.text));
    let mut input = InternedInput::default();
    input.update_before(old_words.iter().copied());
    input.update_after(new_words.iter().copied());
    let part = |words: &[&str], range: Range<u32>| {
        words[range.start as usize..range.end as usize].concat()
    };
    let difference = Diff::compute(Algorithm::Myers, &input);
    let changes = difference.hunks().map(|hunk| {
        let start = change.range.start + part(&old_words, 0..hunk.before.start).len();
        let range = start..start + part(&old_words, hunk.before).len();
        Change { range, text: part(&new_words, hunk.after) }
    });
    changes.collect()
}

/// Each other character is a word of its own. What may stand in a path or an anchor is one word, so
/// that no link is made up of two of its versions.
fn words(text: &str) -> Vec<&str> {
    let is_joined = |c: char| c.is_alphanumeric() || "-_./%".contains(c);
    let (mut words, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|c| !is_joined(c)).unwrap_or(rest.len()).max(first.len_utf8());
        words.push(&rest[..length]);
        rest = &rest[length..];
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reverted(now: &str) -> Option<String> {
        let edit = revert("see [a](#old) and\n[b](#old)\n", "see [a](#new) and\n[b](#new)\n", now)?;
        Some(edit.apply(now))
    }

    #[test]
    fn later_work_stays_even_in_the_same_line() {
        let now = "Top\n\nnow see [a](#new) or\n[b](#new)\nEnd\n";
        assert_eq!(reverted(now).unwrap(), now.replace("#new", "#old"));
    }

    #[test]
    fn what_was_taken_back_by_hand_is_passed_over() {
        let now = "see [a](#old) and\n[b](#new)\n";
        assert_eq!(reverted(now).unwrap(), now.replace("#new", "#old"));
    }

    #[test]
    fn a_later_change_of_the_same_words_is_in_the_way() {
        assert_eq!(reverted("see [a](#new-one) and\n[b](#new)\n"), None);
        assert_eq!(reverted("see [a](#new) and\n"), None);
    }

    #[test]
    fn no_word_that_was_typed_later_is_ever_lost() {
        let mut random = fastrand::Rng::with_seed(7);
        let mut with = |text: &str, word: &str| {
            let mut parts: Vec<_> = text.split_inclusive([' ', '\n']).collect();
            let at = random.usize(..parts.len() - 1);
            parts.splice(at..at + random.usize(..2), [word]);
            parts.concat()
        };
        let (before, mut merged) = ("a b c\nd e f\ng h i\nj k l\n", 0);
        for _ in 0..500 {
            let after = with(before, "planned ");
            let now = with(&after, "typed ");
            let Some(edit) = revert(before, &after, &now) else { continue };
            let text = edit.apply(&now);
            assert!(text.contains("typed") && !text.contains("planned"), "{now:?} gave {text:?}");
            merged += 1;
        }
        assert!(merged > 250, "{merged}");
    }
}
