//! Counts what is in a fold.

use std::cell::LazyCell;
use std::collections::HashMap;
use std::ops::Range;

use super::options::{Context, Error, Icons, KNOWN, Object, Tally};
use crate::document::{BlockKind, Document, TaskBox};

/// An icon and a number for each object that `rows` hold.
pub(super) fn objects(context: Context, rows: Range<usize>) -> Result<Vec<String>, Error> {
    let Context { document, options, .. } = context;
    let built_in = LazyCell::new(|| built_in(document, document.span(rows.clone())));
    let mut counts = Vec::new();
    for object in &options.objects.0 {
        let count = match object.patterns.is_empty() {
            true => built_in.get(&*object.name).copied().unwrap_or(0),
            false => object.matches(context, &document.rows(rows.clone()))?,
        };
        counts.extend((count > 0).then(|| format!("{}{count}", object.icon(options.icons))));
    }
    Ok(counts)
}

/// How many there are of each known object, by its name. A list counts once, with all that is in it.
fn built_in(document: &Document, range: Range<usize>) -> HashMap<&'static str, usize> {
    let (mut counts, mut open_list) = (HashMap::new(), None);
    for block in document.blocks(range.clone()) {
        let name = match block.kind {
            BlockKind::Table => "tbl",
            BlockKind::Code => "fncblk",
            _ if block.depth > 0 => continue,
            BlockKind::Heading if block.range.start > range.start => "sec",
            BlockKind::Paragraph => "par",
            BlockKind::Item => kind_of_list(document, block.range.start),
            _ => continue,
        };
        *counts.entry(name).or_default() += usize::from(open_list != Some(name));
        if block.depth == 0 {
            open_list = (block.kind == BlockKind::Item).then_some(name);
        }
    }
    for link in document.links(range) {
        *counts.entry(if link.image { "img" } else { "link" }).or_default() += 1;
    }
    counts
}

fn kind_of_list(document: &Document, offset: usize) -> &'static str {
    match document.items(offset..=offset).next() {
        Some(item) if document.task_box(&item).is_some_and(TaskBox::is_narrow) => "todo",
        Some(item) if item.number.is_some() => "ol",
        _ => "ul",
    }
}

impl Object {
    fn icon(&self, set: Icons) -> &str {
        let known = KNOWN.iter().find(|(name, _)| *name == self.name);
        let usual = known.map(|(_, icons)| icons[set as usize]);
        self.icon.as_deref().or(usual).unwrap_or(&self.name)
    }

    fn matches(&self, context: Context, text: &str) -> Result<usize, Error> {
        let prepare =
            |function| context.host.ask::<String>("folds.objects", function, &[text.into()]);
        let prepared = self.prep.0.map(prepare).transpose().map_err(Error::Function)?;
        let text = prepared.as_deref().unwrap_or(text);
        if self.tally == Tally::Matches {
            return self.count(text, usize::MAX);
        }
        let lines = text.lines().map(|line| Ok(self.count(line, 1)? > 0));
        let matching = lines.collect::<Result<Vec<_>, Error>>()?;
        Ok(match self.tally {
            Tally::Blocks => matching.split(|found| !found).filter(|run| !run.is_empty()).count(),
            _ => matching.into_iter().filter(|found| *found).count(),
        })
    }

    /// How often the patterns match, each up to `most` times.
    fn count(&self, text: &str, most: usize) -> Result<usize, Error> {
        let matches = self.patterns.iter().flat_map(|pattern| pattern.find_all(text).take(most));
        matches.map(|found| found.map(|_| 1).map_err(Error::Pattern)).sum()
    }
}
