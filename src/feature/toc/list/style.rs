//! The markers and indentation of a ToC's list.

use std::borrow::Cow;
use std::ops::Range;

use crate::document::{BlockKind, Document};
use crate::feature::toc::options::{IndentSize, Ordered};
use crate::feature::toc::{Context, Error};
use crate::options::Dynamic;
use crate::text::indentation;

pub struct Style {
    /// The marker for each depth, starting over when they run out.
    markers: Vec<String>,
    /// Whether numbered markers count up among siblings.
    counted: Option<bool>,
    /// The indentation of one depth.
    step: String,
}

impl Style {
    /// What the user has set, or else what the list in `existing` rows has, or else the default.
    pub fn choose(context: Context, existing: Range<usize>) -> Result<Self, Error> {
        let options = context.options;
        let found = Self::detect(context.document, existing);

        let step = match (
            options.given.latest(&["indent", "indent_size"]),
            &options.indent.0,
            &options.indent_size,
        ) {
            (None, ..) if !found.step.is_empty() => found.step,
            (None | Some("indent"), Some(step), _) => step.clone(),
            (None, _, Dynamic::Fixed(size)) => {
                " ".repeat(size.0.max(context.document.syntax().nesting))
            }
            (.., Dynamic::Fixed(size)) => " ".repeat(size.0),
            (.., Dynamic::Computed(function)) => {
                " ".repeat(context.call::<IndentSize>("toc_list.indent_size", *function, &[])?.0)
            }
        };

        let used = if options.cycle_markers { usize::MAX } else { 1 };
        let mut markers: Vec<_> = options.markers.0.iter().take(used).cloned().collect();
        let mut counted = Some(options.ordered == Ordered::Counted);
        let wants_numbers = matches!(options.ordered, Ordered::Ones | Ordered::Counted);
        let agrees = |markers: &[String]| delimiter(&markers[0]).is_some() == wants_numbers;
        let decided_by = options.given.latest(&["markers", "ordered"]);
        if !agrees(&markers)
            && (decided_by == Some("ordered") || (wants_numbers && decided_by.is_none()))
        {
            markers = vec![if wants_numbers { "1." } else { "*" }.into()];
        }
        if !found.markers.is_empty() && !options.given.contains("markers") {
            if decided_by.is_none() {
                (markers, counted) = (found.markers, found.counted.or(counted));
            } else if agrees(&found.markers) {
                markers = found.markers;
            }
        }
        Ok(Self { markers, counted, step })
    }

    /// The marker of the `number`th entry among its siblings.
    pub fn marker(&self, depth: usize, number: usize) -> Cow<'_, str> {
        let marker = &self.markers[depth % self.markers.len()];
        match delimiter(marker) {
            Some(delimiter) if self.counted == Some(true) => format!("{number}{delimiter}").into(),
            _ => marker.into(),
        }
    }

    /// What the children of an entry with this marker are indented by. Under a number that must
    /// reach the entry's text, or they would not nest.
    pub fn step_below(&self, marker: &str) -> Cow<'_, str> {
        let short =
            (1..=marker.len()).contains(&self.step.len()) && self.step.bytes().all(|it| it == b' ');
        if short && delimiter(marker).is_some() {
            " ".repeat(marker.len() + 1).into()
        } else {
            (&self.step).into()
        }
    }

    /// Whatever cannot be told from the list stays empty.
    fn detect(document: &Document, rows: Range<usize>) -> Self {
        let mut found = Self { markers: Vec::new(), counted: None, step: String::new() };
        let items =
            document.blocks(document.span(rows)).filter(|block| block.kind == BlockKind::Item);
        let (mut top, mut last_depth) = (None, 0);
        for item in items {
            let depth =
                usize::from(item.depth.saturating_sub(top.map_or(item.depth, |(depth, _)| depth)));
            let previous = std::mem::replace(&mut last_depth, depth);
            if found.markers.get(depth).is_some_and(|marker| delimiter(marker).is_none()) {
                continue;
            }
            let line = document.row(document.row_at(item.range.start));
            let marker = line.split_ascii_whitespace().next().unwrap_or_default();
            let (_, top_indent) = *top.get_or_insert((item.depth, indentation(line)));
            if depth == 1 && found.step.is_empty() {
                found.step = indentation(line).strip_prefix(top_indent).unwrap_or_default().into();
            }
            match found.markers.get(depth) {
                Some(first) if depth <= previous => {
                    found.counted = found.counted.max(Some(first != marker))
                }
                None if depth == found.markers.len() && !marker.starts_with('>') => {
                    found.markers.push(marker.into())
                }
                _ => {}
            }
        }
        let markers = &found.markers;
        let period = (1..markers.len())
            .find(|&period| markers[period..] == markers[..markers.len() - period]);
        found.markers.truncate(period.unwrap_or(usize::MAX));
        found
    }
}

/// The `.` or `)` of a numbered marker.
fn delimiter(marker: &str) -> Option<&str> {
    let rest = marker.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < marker.len() && matches!(rest, "." | ")")).then_some(rest)
}
