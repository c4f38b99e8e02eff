//! Adds footnotes, and numbers them by their first use.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::ops::Range;

use crate::document::{BlockKind, Damage, Document, FootnoteUse, Intent, LinkKind, is_empty_row};
use crate::text::{Change, Edit};

/// An edit, with two offsets of its result.
pub struct Added {
    pub edit: Edit,
    /// The last byte of the mark.
    pub mark: usize,
    /// Where the text of the definition is to be typed.
    pub text: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    NotHere,
    BadName,
    Taken(String),
    NoFootnotes,
    Damage(Damage),
}

/// Where a mark goes for the word at the cursor: after that word, its styles and its punctuation.
pub fn place_after_word(document: &Document, cursor: usize) -> usize {
    let past_inlines = |at: usize| {
        let spans = document.spans_at(at).filter(|it| it.kind.is_literal()).map(|it| it.range);
        let around = document.links_at(at).map(|link| link.range).chain(spans);
        around.filter(|range| range.start < at || at == cursor).map(|range| range.end).max()
    };
    let mut at = past_inlines(cursor).unwrap_or(cursor);
    let end = document.row_start(document.row_at(at)) + document.row(document.row_at(at)).len();
    let is_unspaced = |c: char| c >= '\u{2e80}' && c.is_alphanumeric();
    for c in document.slice(at..end).chars() {
        let ends_word = c.is_whitespace() || "|[<—".contains(c) || is_unspaced(c) && at > cursor;
        if ends_word {
            break;
        }
        at += c.len_utf8();
    }
    document.past_unbreakable(past_inlines(at).unwrap_or(at))
}

/// Writes a mark `at` an offset, and its definition after the last one, or else at the end.
/// Without a `name`, it gets the next number.
pub fn add(document: &Document, at: usize, name: Option<&str>) -> Result<Added, Refusal> {
    let uses = document.footnote_uses();
    let definitions = definitions(document);
    let labels = || uses.iter().map(|it| &*it.label).chain(definitions.iter().map(|it| &*it.label));
    let next = labels().filter_map(number).max().map_or(1, |last| last.saturating_add(1));
    let label = name.map_or(next.to_string(), Into::into);
    if label.contains(|c: char| c.is_whitespace() || "[]^\\|".contains(c)) {
        return Err(Refusal::BadName);
    } else if definitions.iter().any(|it| it.label.to_lowercase() == label.to_lowercase()) {
        return Err(Refusal::Taken(label));
    }
    let free: Vec<_> = definitions.iter().filter(|it| it.is_top_level).collect();
    let last_filled = || (0..document.row_count()).rfind(|&row| !is_empty_row(document.row(row)));
    let row = free.last().map_or_else(|| last_filled().map_or(0, |row| row + 1), |it| it.rows.end);
    let is_tight = matches!(free[..], [.., above, last] if above.rows.end == last.rows.start);
    let (mark, end) = (format!("[^{label}]"), document.row_start(row));
    let head = format!("{}{mark}: ", if is_tight { "" } else { "\n" });
    let tail = if is_empty_row(document.row(row)) { "\n" } else { "\n\n" };
    let mark = mark_after_text(document, at, &mark)?;
    let added = Added {
        edit: Edit::from_iter([
            Change { range: at..at, text: mark.clone() },
            Change { range: end..end, text: head.clone() + tail },
        ]),
        mark: at + mark.len() - 1 + if at < end { 0 } else { head.len() + tail.len() },
        text: end + head.len() + if at < end { mark.len() } else { 0 },
    };
    let after = document.edited(&added.edit);
    let is_mark = |it: &FootnoteUse| it.range.end == added.mark + 1 && it.is_defined;
    let works = after.footnote_uses().iter().any(is_mark);
    if works { Ok(added) } else { Err(Refusal::NotHere) }
}

/// What to write at an offset for a mark. Right after `[label]`, the mark would be taken for that
/// link's label, so the link becomes `[label][]`.
fn mark_after_text(document: &Document, at: usize, mark: &str) -> Result<String, Refusal> {
    let shortcut = document.links_at(at.saturating_sub(1)).find(|link| {
        link.kind == LinkKind::Reference && link.range.end == at && link.text_range().end + 1 == at
    });
    let text = if shortcut.is_some() { format!("[]{mark}") } else { mark.into() };
    let reread = Vec::from_iter(shortcut.map(|link| link.range));
    let intent = Intent { reread: &reread, ..Intent::default() };
    document.check_inline(&Edit::replace(at..at, &text), intent).map_err(Refusal::Damage)?;
    Ok(text)
}

/// Numbers the footnotes in the order of their first use, and sorts their definitions so. One that
/// has a name keeps it, and its place.
pub fn renumber(document: &Document) -> Result<Edit, Refusal> {
    let (uses, definitions) = (document.footnote_uses(), definitions(document));
    if definitions.is_empty() {
        return Err(Refusal::NoFootnotes);
    }
    let in_order = labels_by_first_use(document, &uses, &definitions);
    let numbers: HashMap<_, _> =
        in_order.into_iter().filter(|it| number(it).is_some()).zip(1..).collect();
    let labels = uses.iter().map(|it| (it.range.start, &it.label));
    let labels = labels.chain(definitions.iter().map(|it| (it.start, &it.label)));
    let relabelled: Edit = labels
        .filter_map(|(start, label)| {
            let (start, new): (_, &usize) = (start + "[^".len(), numbers.get(&**label)?);
            Some(Change { range: start..start + label.len(), text: new.to_string() })
        })
        .collect();

    // No row has come or gone, so the rows of the definitions still hold.
    let (old, text) = (document.text(), relabelled.apply(&document.text()));
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    let slots: Vec<_> =
        definitions.iter().filter(|it| it.is_top_level && number(&it.label).is_some()).collect();
    let mut sorted = slots.clone();
    sorted.sort_by_key(|it| numbers[&*it.label]);
    let (mut new, mut copied) = (String::new(), 0);
    for (slot, definition) in slots.iter().zip(sorted) {
        new.extend(
            lines[copied..slot.rows.start].iter().chain(&lines[definition.rows.clone()]).copied(),
        );
        copied = slot.rows.end;
    }
    new.extend(lines[copied..].iter().copied());
    Ok(Edit::within_lines(0, &old, &new))
}

struct Definition {
    label: String,
    start: usize,
    rows: Range<usize>,
    is_top_level: bool,
}

fn definitions(document: &Document) -> Vec<Definition> {
    let blocks = document.blocks(..).filter(|block| block.kind == BlockKind::Footnote);
    let found = blocks.filter_map(|block| {
        let start = block.range.start;
        let label = document.definitions(start..=start).next()?.label.to_string();
        Some(Definition {
            label,
            start,
            rows: document.rows_of(&block.range),
            is_top_level: block.depth == 0,
        })
    });
    found.collect()
}

/// First those of the text, then those that the notes use, and then those that nothing uses.
fn labels_by_first_use<'a>(
    document: &Document,
    uses: &'a [FootnoteUse],
    definitions: &'a [Definition],
) -> Vec<&'a str> {
    let mut by_holder: HashMap<Option<&str>, Vec<&str>> = HashMap::new();
    for used in uses {
        let above =
            definitions[..definitions.partition_point(|it| it.start <= used.range.start)].last();
        let holder = above.filter(|it| it.rows.contains(&document.row_at(used.range.start)));
        by_holder.entry(holder.map(|it| &*it.label)).or_default().push(&used.label);
    }
    let (mut order, mut seen) = (Vec::new(), HashSet::new());
    let mut waiting = VecDeque::from(by_holder.remove(&None).unwrap_or_default());
    let mut unused = definitions.iter().map(|it| &*it.label);
    while let Some(label) = waiting.pop_front().or_else(|| unused.next()) {
        if seen.insert(label) {
            order.push(label);
            waiting.extend(by_holder.remove(&Some(label)).unwrap_or_default());
        }
    }
    order
}

fn number(label: &str) -> Option<u64> {
    label.parse().ok().filter(|_| !label.starts_with('+'))
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotHere => f.write_str("a footnote would not work here"),
            Self::BadName => f.write_str("a footnote's name is one word, without brackets"),
            Self::Taken(label) => write!(f, "there is a footnote [^{label}] already"),
            Self::Damage(damage) => damage.fmt(f),
            Self::NoFootnotes => f.write_str("there are no footnotes"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::tests::unmark;

    fn added(marked: &str, name: Option<&str>) -> String {
        let (text, cursor) = unmark(marked);
        let document = Document::parse(&text);
        match add(&document, place_after_word(&document, document.offset(cursor)), name) {
            Ok(Added { edit, mark, text: at }) => {
                let mut new = edit.apply(&text);
                assert!(new[mark..].starts_with(']'));
                new.insert(at, '‸');
                new
            }
            Err(why) => format!("{why:?}"),
        }
    }

    #[test]
    fn a_mark_follows_the_word_and_its_definition_the_others() {
        for (before, after) in [
            ("T‸ides. Rise\n", "Tides.[^1] Rise\n\n[^1]: ‸\n"),
            ("[‸a b](c), d\n", "[a b](c),[^1] d\n\n[^1]: ‸\n"),
            ("‸潮汐\n", "潮[^1]汐\n\n[^1]: ‸\n"),
            ("|‸a|\n|-|\n", "|a[^1]|\n|-|\n\n[^1]: ‸\n"),
            ("a[^7]\n\n[^x]: b\n[^2]: c\n\n‸d\n", "a[^7]\n\n[^x]: b\n[^2]: c\n[^8]: ‸\n\nd[^8]\n"),
            ("```\n‸a\n```\n", "NotHere"),
            ("‸a\n\n```\n", "NotHere"),
        ] {
            assert_eq!(added(before, None), after);
        }
        assert_eq!(added("‸a\n", Some("b")), "a[^b]\n\n[^b]: ‸\n");
        assert_eq!(added("‸a\n\n[^B]: c\n", Some("b")), "Taken(\"b\")");
    }

    #[test]
    fn numbers_go_by_first_use_and_names_stay() {
        let before = "a[^3] b[^x] c[^9] d[^1][^3] `[^1]`\n\n[^1]: one\n\n    more\n[^x]: x[^2]\n[^5]: unused\n[^2]: two\n[^3]: three\n";
        let after = "a[^1] b[^x] c[^2] d[^3][^1] `[^1]`\n\n[^1]: three\n[^x]: x[^4]\n[^3]: one\n\n    more\n[^4]: two\n[^5]: unused\n";
        assert_eq!(renumber(&Document::parse(before)).unwrap().apply(before), after);
        assert!(renumber(&Document::parse(after)).unwrap().is_empty());
    }
}
