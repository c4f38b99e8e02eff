//! Text as it shows on the screen, and how that wraps.

use std::ops::Range;

/// A text with its highlight groups, of which the later ones win.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Run {
    pub text: String,
    pub groups: Vec<&'static str>,
}

/// In a table's cell, `\n` is a line break.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Line(pub Vec<Run>);

/// How many screen cells a text takes.
pub type Measure<'a> = &'a dyn Fn(&str) -> usize;

impl Line {
    pub(super) fn push(&mut self, text: &str, groups: &[&'static str]) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.groups == groups => last.text += text,
            _ => self.0.push(Run { text: text.into(), groups: groups.into() }),
        }
    }

    pub(super) fn append(&mut self, other: &Self) {
        other.0.iter().for_each(|run| self.push(&run.text, &run.groups));
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|run| &*run.text).collect()
    }

    /// The width of its widest part between line breaks.
    pub(super) fn width(&self, measure: Measure) -> usize {
        self.text().split('\n').map(measure).max().unwrap_or(0)
    }

    /// The same width, with spaces in place of all but `bar`.
    pub(super) fn as_margin(&self, bar: &str, measure: Measure) -> Self {
        let mut margin = Self::default();
        for Run { text, groups } in &self.0 {
            match !bar.is_empty() && text.trim() == bar.trim() {
                true => margin.push(text, groups),
                false => margin.push(&" ".repeat(measure(text)), &[]),
            }
        }
        margin
    }

    /// Lines of at most `room` cells, broken at spaces, between wide characters, and only then in a word.
    pub(super) fn wrap(&self, room: usize, measure: Measure) -> Vec<Self> {
        let text = self.text();
        let (mut ranges, mut start, mut end, mut used) = (Vec::new(), 0, 0, 0);
        for word in words(&text) {
            let own = &text[word.clone()];
            let (bare, width) =
                (own.trim_end_matches([' ', '\n']), measure(own.trim_end_matches([' ', '\n'])));
            if used + width > room && width <= room && end > start {
                ranges.push(start..end);
                (start, used) = (word.start, 0);
            }
            if used + width > room {
                for (at, c) in bare.char_indices() {
                    let cells = measure(&bare[at..at + c.len_utf8()]);
                    if used + cells > room && used > 0 {
                        ranges.push(start..if at == 0 { end.max(start) } else { word.start + at });
                        (start, used) = (word.start + at, 0);
                    }
                    used += cells;
                }
            } else {
                used += width;
            }
            (end, used) = (word.start + bare.len(), used + own.len() - bare.len());
            if own.ends_with('\n') {
                ranges.push(start..end.max(start));
                (start, end, used) = (word.end, word.end, 0);
            }
        }
        ranges.extend((end > start || ranges.is_empty()).then_some(start..end.max(start)));
        ranges.into_iter().map(|range| self.slice(range)).collect()
    }

    fn slice(&self, range: Range<usize>) -> Self {
        let (mut part, mut start) = (Self::default(), 0);
        for Run { text, groups } in &self.0 {
            let clamp = |at: usize| at.clamp(start, start + text.len()) - start;
            part.push(&text[clamp(range.start)..clamp(range.end)], groups);
            start += text.len();
        }
        part
    }
}

/// The parts between the places where a line may break, each with the spaces or the line break after it.
pub(super) fn words(text: &str) -> Vec<Range<usize>> {
    let is_wide = |c: char| matches!(c, '\u{2e80}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ff60}');
    let stays_with_last = |c: char| " \n、。，．：；！？）」』】ー,.;:!?)".contains(c);
    let mut words: Vec<Range<usize>> = Vec::new();
    let mut last = '\n';
    for (at, c) in text.char_indices() {
        let may_break = last == '\n'
            || last == ' ' && !" \n".contains(c)
            || (is_wide(last) || is_wide(c)) && !stays_with_last(c);
        match words.last_mut() {
            Some(word) if !may_break => word.end = at + c.len_utf8(),
            _ => words.push(at..at + c.len_utf8()),
        }
        last = c;
    }
    words
}
