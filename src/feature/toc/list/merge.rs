//! Lays a new list over the one that another tool has left. An entry that is right stays byte for
//! byte, and any other is spelled like its neighbours.

use std::collections::HashMap;

use super::earlier::{EarlierEntry, EarlierList, Subject};
use crate::document::visual_width;
use crate::feature::toc::Options;
use crate::feature::toc::entry::Entry;
use crate::text::{indentation, percent_decode, percent_encode};

/// The options that, when they are asked for, overrule how the old entries start, and what they link to.
const OF_PREFIX: [&str; 5] = ["markers", "cycle_markers", "ordered", "indent", "indent_size"];
const OF_CONTENT: [&str; 6] =
    ["uri_encoding", "lowercase", "link_prefix", "keep_images", "keep_html", "rename"];

/// A line that has been written, and that later ones may nest in or stand beside.
struct Open {
    prefix: String,
    level: u8,
}

/// `fresh` has a line for each of `entries`, without `indent`.
pub fn merge(
    earlier: &EarlierList,
    entries: &[Entry],
    fresh: &str,
    indent: &str,
    options: &Options,
) -> String {
    let (mut by_heading, mut extras) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
    let is_listed =
        |offset| entries.binary_search_by_key(&offset, |it| it.heading.range.start).is_ok();
    let mut previous = None;
    // An entry that we would write is that heading's, even if something else has taken its anchor.
    let anchors: HashMap<_, _> =
        entries.iter().map(|it| (format!("#{}", it.anchor), it.heading.range.start)).collect();
    let subject_of = |old: &EarlierEntry| {
        let link = old.link.as_ref().filter(|_| old.subject == Subject::Other);
        let own = link.and_then(|link| anchors.get(&percent_decode(&link.destination)));
        own.map_or(old.subject, |&offset| Subject::Heading(offset))
    };
    for old in &earlier.entries {
        match subject_of(old) {
            Subject::Heading(offset) if is_listed(offset) => {
                previous = by_heading.insert(offset, old).map_or(Some(offset), |_| previous)
            }
            Subject::Other => extras.entry(previous).or_default().push(old),
            _ => {}
        }
    }
    let habits = Habits::of(earlier, entries, &by_heading);
    let is_counted = |prefix: &str| prefix.contains(|c: char| c.is_ascii_digit());
    let same_order = earlier
        .entries
        .iter()
        .map(subject_of)
        .filter(|it| *it != Subject::Other)
        .eq(entries.iter().map(|entry| Subject::Heading(entry.heading.range.start)));
    let keeps_prefixes = options.given.latest(&OF_PREFIX).is_none()
        && (same_order || !earlier.entries.iter().any(|old| is_counted(&old.prefix)));

    let mut text = String::new();
    let add_extras = |after, text: &mut String| {
        for old in extras.get(&after).into_iter().flatten() {
            text.extend([&old.prefix, &old.content, &*"\n".repeat(old.gap)]);
        }
    };
    add_extras(None, &mut text);
    let mut open: Vec<Open> = Vec::new();
    for (entry, line) in entries.iter().zip(fresh.lines()) {
        let (offset, level) = (entry.heading.range.start, entry.heading.level);
        let old = by_heading.get(&offset).copied();
        let (prefix, content) = line.split_at(marker_end(line));
        let prefix = match keeps_prefixes {
            true => habits.prefix(&open, level, old, prefix, indent),
            false => format!("{indent}{prefix}"),
        };
        let is_first_child = open.last().is_some_and(|above| above.level < level);
        let prefix = if is_first_child && old.is_none_or(|old| old.prefix != prefix) {
            from_one(prefix)
        } else {
            prefix
        };
        let gap = old.filter(|_| same_order).map_or(habits.gap, |old| old.gap);
        text.extend([&prefix, &habits.content(entry, old, content, options), &*"\n".repeat(gap)]);
        add_extras(Some(offset), &mut text);
        // Levels decide, since a heading that the tool does not see has ended no section for it.
        open.retain(|outer| outer.level < level);
        open.push(Open { prefix, level });
    }
    text.replace("\r\n", "\n").trim_end_matches('\n').to_owned() + "\n"
}

/// Right below an entry, no other number than 1 starts a list.
fn from_one(mut prefix: String) -> String {
    let start = indentation(&prefix).len();
    let digits = prefix[start..].bytes().take_while(u8::is_ascii_digit).count();
    if digits > 0 && matches!(prefix[start + digits..].trim_end(), "." | ")") {
        prefix.replace_range(start..start + digits, "1");
    }
    prefix
}

fn marker_end(line: &str) -> usize {
    let start = indentation(line).len();
    line[start..].find(' ').map_or(line.len(), |at| start + at + 1)
}

/// How the tool spells what ours may spell otherwise.
struct Habits<'a> {
    /// How the first entry of each level starts.
    prefixes: HashMap<u8, &'a str>,
    encodes_anchors: bool,
    code: Code,
    /// The blank rows between the entries, if all have some.
    gap: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Code {
    Backticks,
    Tags,
    Plain,
}

impl<'a> Habits<'a> {
    fn of(
        earlier: &'a EarlierList,
        entries: &[Entry],
        by_heading: &HashMap<usize, &'a EarlierEntry>,
    ) -> Self {
        let pairs = || {
            entries.iter().filter_map(|it| Some((it, *by_heading.get(&it.heading.range.start)?)))
        };
        let mut links = earlier.entries.iter().filter_map(|old| old.link.as_ref());
        let with_code =
            pairs().find(|(entry, old)| entry.label.contains('`') && old.has_right_label);
        Self {
            prefixes: pairs()
                .rev()
                .map(|(entry, old)| (entry.heading.level, &*old.prefix))
                .collect(),
            encodes_anchors: links.any(|link| {
                ["%C", "%D", "%E", "%F"].iter().any(|it| link.destination.contains(it))
            }),
            code: match with_code.map(|(_, old)| old.label()) {
                Some(label) if label.contains("<code>") => Code::Tags,
                Some(label) if !label.contains('`') => Code::Plain,
                _ => Code::Backticks,
            },
            gap: earlier.entries.iter().rev().skip(1).map(|old| old.gap).min().unwrap_or(0),
        }
    }

    /// The first start of a line that nests it rightly: its own, its sibling's, its level's, or ours.
    fn prefix(
        &self,
        open: &[Open],
        level: u8,
        old: Option<&EarlierEntry>,
        fresh: &str,
        indent: &str,
    ) -> String {
        let depth = open.partition_point(|outer| outer.level < level);
        let width = |prefix: &str| visual_width(indentation(prefix));
        let (parent, sibling) = (depth.checked_sub(1).and_then(|it| open.get(it)), open.get(depth));
        let nests_rightly = |prefix: &&str| {
            parent.map_or(width(prefix) < 4 || sibling.is_some(), |parent| {
                width(prefix) > width(&parent.prefix)
            }) && sibling.is_none_or(|sibling| match sibling.level == level {
                true => width(prefix).abs_diff(width(&sibling.prefix)) < 2,
                false => width(prefix) <= width(&sibling.prefix),
            })
        };
        let of_level = self.prefixes.get(&level).copied();
        let known = [
            old.map(|old| &*old.prefix),
            sibling.filter(|it| it.level == level).map(|it| &*it.prefix),
            of_level,
            sibling.map(|it| &*it.prefix),
        ];
        let ours = || {
            let usual = format!("{indent}{fresh}");
            match parent.filter(|parent| width(&usual) < visual_width(&parent.prefix)) {
                Some(parent) => " ".repeat(visual_width(&parent.prefix)) + fresh.trim_start(),
                None => usual,
            }
        };
        // That of an empty item has no space after its marker.
        let mut whole = known.into_iter().flatten().filter(|prefix| prefix.ends_with([' ', '\t']));
        whole.find(nests_rightly).map_or_else(ours, Into::into)
    }

    /// What follows the marker. Of an old entry, only what is wrong is replaced.
    fn content(
        &self,
        entry: &Entry,
        old: Option<&EarlierEntry>,
        fresh: &str,
        options: &Options,
    ) -> String {
        let Some(tail) = fresh
            .strip_prefix('[')
            .and_then(|rest| rest.strip_prefix(&*entry.label))
            .filter(|it| it.starts_with("]("))
        else {
            let is_right = old
                .filter(|old| old.has_right_label && old.link.is_none() && !fresh.starts_with('['));
            return is_right.map_or(format!("{fresh}\n"), |old| old.content.clone());
        };
        let old = old
            .and_then(|old| Some((old, old.link.as_ref()?)))
            .filter(|_| options.given.latest(&OF_CONTENT).is_none() && !options.autoanchor);
        let is_renamed = entry.title.source() != entry.document.shown_title(entry.heading).source();
        let kept_label =
            old.filter(
                |(old, _)| {
                    if is_renamed { old.label() == entry.label } else { old.has_right_label }
                },
            );
        match (kept_label, old.filter(|(_, link)| link.works)) {
            (Some((old, _)), Some(_)) => old.content.clone(),
            (None, Some((old, link))) => [
                &old.content[..link.label.start],
                &self.label(entry),
                &old.content[link.label.end..],
            ]
            .concat(),
            (kept, None) => {
                let label = kept.map_or_else(|| self.label(entry), |(old, _)| old.label().into());
                match self.encodes_anchors {
                    true => format!("[{label}](#{})\n", percent_encode(&entry.anchor, true)),
                    false => format!("[{label}{tail}\n"),
                }
            }
        }
    }

    fn label(&self, entry: &Entry) -> String {
        let is_simple =
            !entry.label.contains("``") && entry.label.matches('`').count().is_multiple_of(2);
        let parts = entry.label.split('`').enumerate().map(|(index, part)| {
            let escaped = || {
                part.chars()
                    .map(|c| match c {
                        '<' => "&lt;".into(),
                        '>' => "&gt;".into(),
                        '&' => "&amp;".into(),
                        '[' | ']' | '*' | '\\' => format!("\\{c}"),
                        _ => String::from(c),
                    })
                    .collect::<String>()
            };
            match (index % 2, self.code) {
                (0, _) => part.into(),
                (_, Code::Tags) => format!("<code>{}</code>", escaped()),
                _ => escaped(),
            }
        });
        if self.code == Code::Backticks || !is_simple {
            entry.label.clone()
        } else {
            parts.collect()
        }
    }
}
