//! The one way in which a feature changes text.

use std::ops::Range;

use imara_diff::{Algorithm, Diff, Hunk, InternedInput};

use super::{Position, row_end, row_start};

/// A run of more changes than this is replaced as a whole, which is much quicker.
const MAX_REFINED: usize = 64;
/// The smallest difference is searched for only if at most this many lines go or come.
const MAX_SEARCHED: usize = 1000;

/// Changes to one text, in order and not overlapping. Every range refers to the original.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edit {
    changes: Vec<Change>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub range: Range<usize>,
    pub text: String,
}

/// An edit, and where the cursor is to be afterwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub edit: Edit,
    pub cursor: Position,
}

impl Edit {
    pub fn replace(range: Range<usize>, text: impl Into<String>) -> Self {
        Self::from_iter([Change { range, text: text.into() }])
    }

    /// Turns the lines `old`, which stand at `offset`, into `new`, touching only those that differ.
    pub fn between_lines(offset: usize, old: &str, new: &str) -> Self {
        let (skipped, old, new) = without_common_lines(old, new);
        let offset = offset + skipped;
        let (old_starts, new_starts) = (line_starts(old), line_starts(new));
        let span = |starts: &[usize], lines: Range<u32>| {
            starts[lines.start as usize]..starts[lines.end as usize]
        };
        let changes = hunks(&InternedInput::new(old, new)).into_iter().map(|hunk| {
            let range = span(&old_starts, hunk.before);
            let text = new[span(&new_starts, hunk.after)].to_owned();
            Change { range: offset + range.start..offset + range.end, text }
        });
        changes.collect()
    }

    /// Like [`Self::between_lines`], but of a line that changes, only what differs is replaced.
    pub fn within_lines(offset: usize, old: &str, new: &str) -> Self {
        let changes = Self::between_lines(0, old, new).changes.into_iter();
        changes
            .flat_map(|Change { range, text }| by_line(offset + range.start, &old[range], &text))
            .collect()
    }

    /// Whether a change replaces a part of `range`, or inserts text inside it.
    pub fn touches(&self, range: &Range<usize>) -> bool {
        let next = self.changes.partition_point(|change| change.range.end <= range.start);
        self.changes.get(next).is_some_and(|change| change.range.start < range.end)
    }

    /// Where an offset of the original is afterwards. One in replaced text goes to its start.
    pub fn map(&self, offset: usize) -> usize {
        let before = self.changes.iter().take_while(|change| change.range.start <= offset);
        before.fold(offset, |mapped, Change { range, text }| match range.end <= offset {
            true => mapped + text.len() - range.len(),
            false => mapped - (offset - range.start),
        })
    }

    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Each change, with the offset that its text has afterwards.
    pub fn placed(&self) -> impl Iterator<Item = (usize, &Change)> {
        self.changes.iter().scan((0, 0), |(added, removed), change| {
            let start = change.range.start + *added - *removed;
            (*added, *removed) = (*added + change.text.len(), *removed + change.range.len());
            Some((start, change))
        })
    }

    /// Makes one of each long run of changes that `between` can give the text between.
    ///
    /// An editor copies a whole line for each change to it, for its undo history too.
    pub fn joined<T: AsRef<str>>(&self, between: impl Fn(Range<usize>) -> Option<T>) -> Self {
        let gap = |left: &Change, right: &Change| between(left.range.end..right.range.start);
        let runs = self.changes.chunk_by(|left, right| gap(left, right).is_some());
        let changes = runs.flat_map(|run| match run {
            [first, rest @ ..] if run.len() > MAX_REFINED => {
                let mut joined = first.clone();
                for next in rest {
                    joined.text.extend(gap(&joined, next).as_ref().map(T::as_ref));
                    joined.text += &next.text;
                    joined.range.end = next.range.end;
                }
                vec![joined]
            }
            _ => run.to_vec(),
        });
        changes.collect()
    }

    pub fn apply(&self, original: &str) -> String {
        self.apply_to_part(0, original)
    }

    /// `part` is the original from `offset` on, as far as the changes go at least.
    pub fn apply_to_part(&self, offset: usize, part: &str) -> String {
        let mut result = String::with_capacity(part.len());
        let mut copied = 0;
        for change in &self.changes {
            result.push_str(&part[copied..change.range.start - offset]);
            result.push_str(&change.text);
            copied = change.range.end - offset;
        }
        result + &part[copied..]
    }
}

impl Change {
    /// The same change, without the start and the end that its text shares with `old`, which it replaces.
    pub fn narrowed(self, old: &str) -> Self {
        let same = |(old, new): (char, char)| (old == new).then_some(old.len_utf8());
        let tail: usize = old.chars().rev().zip(self.text.chars().rev()).map_while(same).sum();
        let (old, new) = (&old[..old.len() - tail], &self.text[..self.text.len() - tail]);
        let head: usize = old.chars().zip(new.chars()).map_while(same).sum();
        Self { range: self.range.start + head..self.range.end - tail, text: new[head..].into() }
    }
}

impl FromIterator<Change> for Edit {
    /// # Panics
    /// If two changes overlap, since applying them would garble the text.
    fn from_iter<I: IntoIterator<Item = Change>>(changes: I) -> Self {
        let mut changes: Vec<_> = changes.into_iter().collect();
        changes.retain(|change| !change.range.is_empty() || !change.text.is_empty());
        changes.sort_by_key(|change| (change.range.start, change.range.end));
        assert!(changes.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start));
        Self { changes }
    }
}

impl FromIterator<Edit> for Edit {
    fn from_iter<I: IntoIterator<Item = Edit>>(edits: I) -> Self {
        edits.into_iter().flat_map(|edit| edit.changes).collect()
    }
}

/// Turns the lines `old` at `offset` into `new`, one by one. Those that come or go are taken to be the first.
fn by_line(offset: usize, old: &str, new: &str) -> Vec<Change> {
    let old: Vec<_> = old.split_inclusive('\n').collect();
    let new: Vec<_> = new.split_inclusive('\n').collect();
    let paired = if old.len() > MAX_REFINED { 0 } else { old.len().min(new.len()) };
    let (gone, old) = old.split_at(old.len() - paired);
    let (come, new) = new.split_at(new.len() - paired);
    let mut start = offset + gone.concat().len();
    let mut changes = vec![Change { range: offset..start, text: come.concat() }];
    for (old, new) in old.iter().zip(new) {
        changes.push(Change { range: start..start + old.len(), text: (*new).into() }.narrowed(old));
        start += old.len();
    }
    changes
}

/// The search for the smallest difference takes its length times that of the text. Where it must
/// be long, the lines are paired from the end instead.
fn hunks(input: &InternedInput<&str>) -> Vec<Hunk> {
    let (old, new) = (&input.before, &input.after);
    let mut counts = vec![[0_usize; 2]; input.interner.num_tokens() as usize];
    old.iter().for_each(|line| counts[line.0 as usize][0] += 1);
    new.iter().for_each(|line| counts[line.0 as usize][1] += 1);
    if counts.iter().map(|[old, new]| old.abs_diff(*new)).sum::<usize>() <= MAX_SEARCHED {
        return Diff::compute(Algorithm::Myers, input).hunks().collect();
    }
    let paired = old.len().min(new.len());
    let (gone, come) = ((old.len() - paired) as u32, (new.len() - paired) as u32);
    let mut hunks = vec![Hunk { before: 0..gone, after: 0..come }];
    for (before, after) in (gone..old.len() as u32).zip(come..) {
        match hunks.last_mut() {
            _ if old[before as usize] == new[after as usize] => {}
            Some(last) if last.before.end == before => {
                (last.before.end, last.after.end) = (before + 1, after + 1)
            }
            _ => hunks.push(Hunk { before: before..before + 1, after: after..after + 1 }),
        }
    }
    hunks
}

/// Drops the lines that both start and end with, and says how many bytes went from the start.
fn without_common_lines<'a>(old: &'a str, new: &'a str) -> (usize, &'a str, &'a str) {
    let same = |(old, new): &(&u8, &u8)| old == new;
    let head = old.as_bytes().iter().zip(new.as_bytes()).take_while(same).count();
    let start = if old == new { head } else { row_start(old, head) };
    let (old, new) = (&old[start..], &new[start..]);
    let tail =
        old.as_bytes().iter().rev().zip(new.as_bytes().iter().rev()).take_while(same).count();
    let starts_a_line =
        |text: &str| text.len() == tail || text.as_bytes()[text.len() - tail - 1] == b'\n';
    let end = match starts_a_line(old) && starts_a_line(new) {
        true => tail,
        false => old.len().saturating_sub(row_end(old, old.len() - tail) + 1),
    };
    (start, &old[..old.len() - end], &new[..new.len() - end])
}

/// The offset of each line, and of the end.
fn line_starts(text: &str) -> Vec<usize> {
    let ends = text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        Some(*end)
    });
    std::iter::once(0).chain(ends).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_lines_are_not_touched() {
        let edit = Edit::between_lines(10, "a\nb\nc\n", "x\na\nc\n");
        let expected = [
            Change { range: 10..10, text: "x\n".into() },
            Change { range: 12..14, text: String::new() },
        ];
        assert_eq!(edit.changes(), expected);
    }

    #[test]
    fn a_long_difference_is_found_by_pairing_lines() {
        let (old, new) = ("a\n\n".repeat(2000), "first\n".to_owned() + &"b\n\n".repeat(2000));
        let edit = Edit::between_lines(0, &old, &new);
        assert_eq!((edit.changes().len(), edit.apply(&old)), (2000, new));
    }

    #[test]
    fn only_long_runs_are_joined() {
        let text = "ab".repeat(100) + "\nabab";
        let edit: Edit =
            text.match_indices('a').map(|(at, _)| Edit::replace(at..at + 1, "é")).collect();
        let joined = edit.joined(|gap| Some(&text[gap]).filter(|it| !it.contains('\n')));
        assert_eq!((joined.changes().len(), joined.apply(&text)), (3, edit.apply(&text)));
        assert_eq!(joined.placed().map(|(at, _)| at).collect::<Vec<_>>(), [0, 301, 304]);
    }

    #[test]
    fn applying_a_difference_gives_the_new_text() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut lines = || -> String {
            (0..random.usize(..12))
                .map(|_| ["a\n", "b\n", "é\n", "\n"][random.usize(..4)])
                .collect()
        };
        for _ in 0..500 {
            let (old, new) = (lines(), lines());
            assert_eq!(Edit::between_lines(0, &old, &new).apply(&old), new);
            assert_eq!(Edit::within_lines(0, &old, &new).apply(&old), new);
        }
    }
}
