//! Finds where the heading and link motions go.

use std::ops::Range;

use crate::document::Document;
use crate::options::options;
use crate::text::{Pattern, PatternError};

options! {
    /// How motions behave.
    pub struct Options {
        /// Go on from the other end of the document
        wrap: bool = false, at "motions.wrap";
        /// Lua patterns for the link motions to stop at, instead of links
        patterns: Vec<Pattern> = [], at "motions.patterns";
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Heading(Direction),
    /// Goes to the heading of another section with the same parent.
    Sibling(Direction),
    Link(Direction),
    /// Goes to the heading of the section that the cursor is in.
    Current,
    /// Goes to the heading of the section around the current one.
    Parent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// Where `count` steps from `cursor` lead, or as many as there are. `None` when there is not one.
pub fn target(
    document: &Document,
    motion: Motion,
    cursor: usize,
    count: usize,
    options: &Options,
) -> Result<Option<usize>, PatternError> {
    let row = document.row_at(cursor);
    let line = document.span(row..row + 1);
    let walk =
        |direction, here| Walk { direction, here, end: document.end(), count, wrap: options.wrap };
    Ok(match motion {
        Motion::Heading(direction) => {
            walk(direction, line).over(|range| document.headings(range).map(|it| it.range.start))
        }
        Motion::Sibling(direction) => {
            let sections = document.sections();
            let own = sections.around_row(document, row).next();
            let start = |index: usize| sections[index].heading.range.start;
            let siblings: Vec<_> =
                sections.children(own.and_then(|own| sections[own].parent)).map(start).collect();
            walk(direction, own.map_or(line, |own| start(own)..start(own) + 1))
                .over(|range| siblings.iter().copied().filter(move |offset| range.contains(offset)))
        }
        Motion::Link(direction) if options.patterns.is_empty() => {
            walk(direction, cursor..cursor + 1)
                .over(|range| document.links(range).map(|it| it.range.start))
        }
        Motion::Link(direction) => {
            let failure = std::cell::Cell::new(None);
            let target = walk(direction, cursor..cursor + 1).over(|range| {
                let rows = document.row_at(range.start)
                    ..document.row_count().min(document.row_at(range.end) + 1);
                let found = rows.flat_map(|row| {
                    // A failure stands in as a match, to end the search.
                    matches(document, row, &options.patterns).unwrap_or_else(|error| {
                        failure.set(Some(error));
                        vec![document.row_start(row)]
                    })
                });
                found.filter(move |offset| range.contains(offset))
            });
            failure.take().map_or(Ok(target), Err)?
        }
        Motion::Current => enclosing_headings(document, row).first().copied(),
        Motion::Parent => {
            enclosing_headings(document, row).into_iter().skip(1).take(count).next_back()
        }
    })
}

/// Steps from stop to stop, starting outside `here`.
struct Walk {
    direction: Direction,
    here: Range<usize>,
    end: usize,
    count: usize,
    wrap: bool,
}

impl Walk {
    /// `stops` gives the stops within a range, in order.
    fn over<I: DoubleEndedIterator<Item = usize>>(
        self,
        stops: impl Fn(Range<usize>) -> I,
    ) -> Option<usize> {
        let (ahead, around) = match self.direction {
            Direction::Forward => (self.here.end..self.end, 0..self.here.end),
            Direction::Backward => (0..self.here.start, self.here.start..self.end),
        };
        let ranges = std::iter::once(ahead).chain(self.wrap.then_some(around));
        let passed: Vec<_> = match self.direction {
            Direction::Forward => ranges.flat_map(stops).take(self.count).collect(),
            Direction::Backward => {
                ranges.flat_map(|range| stops(range).rev()).take(self.count).collect()
            }
        };
        let laps = (self.count.checked_sub(1)?).checked_rem(passed.len())?;
        if self.wrap { passed.get(laps).copied() } else { passed.last().copied() }
    }
}

/// Where the patterns match in the prose of a row.
fn matches(
    document: &Document,
    row: usize,
    patterns: &[Pattern],
) -> Result<Vec<usize>, PatternError> {
    let (line, start) = (document.row(row), document.row_start(row));
    let mut offsets = Vec::new();
    for found in patterns.iter().flat_map(|pattern| pattern.find_all(line)) {
        let column = found?.start;
        offsets.extend(
            (column < line.len() && line.is_char_boundary(column)).then_some(start + column),
        );
    }
    offsets.retain(|&offset| document.is_prose(offset));
    offsets.sort_unstable();
    offsets.dedup();
    Ok(offsets)
}

/// Where the headings of the sections that hold `row` start, from the inside out.
fn enclosing_headings(document: &Document, row: usize) -> Vec<usize> {
    document.headings_around(row).iter().rev().map(|heading| heading.range.start).collect()
}

#[cfg(test)]
mod tests {
    use super::Direction::*;
    use super::Motion::*;
    use super::*;

    /// `‸` is the cursor, and `→` the target if there is one.
    #[track_caller]
    fn check(motion: Motion, count: usize, options: &Options, marked: &str) {
        let cursor = marked.replace('→', "").find('‸').unwrap();
        let document = Document::parse(marked.replace(['‸', '→'], ""));
        assert_eq!(
            target(&document, motion, cursor, count, options),
            Ok(marked.replace('‸', "").find('→'))
        );
    }

    #[test]
    fn heading_motions_go_by_rows() {
        let options = &Options::default();
        check(Heading(Forward), 1, options, "‸> # A\n```\n# no\n```\n→B\n=\n");
        check(Heading(Backward), 1, options, "→# A\n# B‸b\n");
        check(Heading(Backward), 1, options, "---\n# no\n---\n‸# A\n");
        check(Heading(Forward), 9, options, "‸# A\n# B\n→# C\n");
    }

    #[test]
    fn siblings_have_one_parent() {
        let options = &Options::default();
        check(Sibling(Forward), 1, options, "## A\n‸a\n### A1\n→## B\n");
        check(Sibling(Backward), 5, options, "# T\n→## A\n## B\n## C\n‸c\n");
        check(Sibling(Forward), 1, options, "# T\n## ‸A\n# U\n## B\n");
    }

    #[test]
    fn wrapping_counts_round_and_round() {
        let options = &Options { wrap: true, ..Options::default() };
        check(Heading(Forward), 5, options, "→# A\n‸# B\n# C\n");
        check(Link(Backward), 1, options, "‸x [a](b) →[c](d)\n");
        check(Link(Forward), 3, options, "‸nothing\n");
    }

    #[test]
    fn current_and_parent_climb_the_sections() {
        let options = &Options::default();
        check(Current, 1, options, "# A\n→## B\nte‸xt\n");
        check(Parent, 1, options, "# A\n→## B\n### C\n#### D\n### E\n‸x\n");
        check(Parent, 2, options, "→# A\n## B\n#### ‸C\n");
        check(Parent, 1, options, "→# A\n## B\n> # Quoted\n\n‸x\n");
        check(Current, 1, options, "→## A\n> # Quoted\n\n‸x\n");
        check(Parent, 1, options, "# A\n# B\n‸x\n");
    }

    #[test]
    fn patterns_stop_in_prose_only() {
        let patterns = vec![Pattern::new(b"TODO").unwrap(), Pattern::new(b"^@").unwrap()];
        let options = &Options { patterns, ..Options::default() };
        check(Link(Forward), 1, options, "‸[a](b) `TODO` <!-- TODO -->\n\n    TODO\n\né @ →TODO\n");
        check(Link(Backward), 2, options, "→@a TODO ‸TODO\n");
    }
}
