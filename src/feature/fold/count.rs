//! Counts what is in a fold.

use std::ops::Range;

use super::options::{Context, Icons, KNOWN, Object, Tally};
use crate::document::{BlockKind, Document};

/// An icon and a number for each object that `rows` hold.
pub(super) fn objects(context: Context, rows: Range<usize>) -> Result<Vec<String>, String> {
    let Context { document, options, .. } = context;
    let mut counts = Vec::new();
    let built_in = if options.objects.0.is_empty() {
        Default::default()
    } else {
        built_in(document, document.span(rows.clone()))
    };
    for object in &options.objects.0 {
        let known = KNOWN.iter().position(|known| known.0 == object.name);
        let count = if object.patterns.is_empty() {
            known.map_or(0, |index| built_in[index])
        } else {
            object.matches(context, &document.rows(rows.clone()))?
        };
        let set = [Icons::Plain, Icons::Emoji, Icons::Nerdfont]
            .iter()
            .position(|set| *set == options.icons);
        let icon = object
            .icon
            .as_deref()
            .or(known.zip(set).map(|(index, set)| KNOWN[index].1[set]))
            .unwrap_or(&object.name);
        counts.extend((count > 0).then(|| format!("{icon}{count}")));
    }
    Ok(counts)
}

/// In the order of [`KNOWN`]. A list counts once, with all that is nested in it.
fn built_in(document: &Document, range: Range<usize>) -> [usize; 9] {
    let (mut counts, mut list) = ([0; 9], None);
    for block in document.blocks(range.clone()).filter(|block| {
        block.depth == 0 || matches!(block.kind, BlockKind::Code | BlockKind::Table)
    }) {
        let index = match block.kind {
            BlockKind::Heading if block.range.start > range.start => 0,
            BlockKind::Paragraph => 1,
            BlockKind::Item => {
                document.items(block.range.start..=block.range.start).next().map_or(2, |item| {
                    let is_todo = matches!(
                        document.row(item.rows.start).as_bytes()[item.text..],
                        [b'[', _, b']', b' ', ..]
                    );
                    if is_todo { 4 } else { 2 + usize::from(item.number.is_some()) }
                })
            }
            BlockKind::Table => 5,
            BlockKind::Code => 6,
            _ => continue,
        };
        counts[index] += usize::from(list != Some(index));
        if block.depth == 0 {
            list = (block.kind == BlockKind::Item).then_some(index);
        }
    }
    document.links(range).for_each(|link| counts[8 - usize::from(link.image)] += 1);
    counts
}

impl Object {
    fn matches(&self, context: Context, text: &str) -> Result<usize, String> {
        let prepared = self
            .prep
            .0
            .map(|function| context.host.ask::<String>("folds.objects", function, &[text.into()]))
            .transpose()?;
        let text = prepared.as_deref().unwrap_or(text);
        let count = |text: &str, most| {
            self.patterns
                .iter()
                .map(|it| {
                    it.find_all(text).take(most).map(|it| it.map(|_| 1)).sum::<Result<usize, _>>()
                })
                .sum::<Result<usize, _>>()
        };
        let lines = || {
            text.lines()
                .map(|line| count(line, 1).map(|found| found > 0))
                .collect::<Result<Vec<_>, _>>()
        };
        match self.tally {
            Tally::Matches => count(text, usize::MAX),
            Tally::Lines => lines().map(|lines| lines.into_iter().filter(|found| *found).count()),
            Tally::Blocks => lines()
                .map(|lines| lines.split(|found| !found).filter(|run| !run.is_empty()).count()),
        }
        .map_err(|error| error.to_string())
    }
}
