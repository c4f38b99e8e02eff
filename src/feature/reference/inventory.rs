//! The links, references and definitions of a text, in the same terms for Markdown and plain text.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use unicase::UniCase;

use super::Context;
use crate::document::{BlockKind, Document, LinkKind, Target, bare_urls};

#[derive(Default)]
pub(super) struct Inventory {
    pub links: Vec<Inline>,
    pub references: Vec<Reference>,
    pub definitions: Vec<Definition>,
    /// Each `[1]` that is no link. Defining its number would make it one.
    pub undefined: Vec<Undefined>,
}

pub(super) struct Inline {
    pub range: Range<usize>,
    /// What `[label]` is to replace.
    pub tail: Range<usize>,
    pub target: Target,
    pub quoted: bool,
}

pub(super) struct Reference {
    pub range: Range<usize>,
    /// The `[label]` after the text. It is empty or `[]` when the text is the label.
    pub tail: Range<usize>,
    pub definition: usize,
}

pub(super) struct Definition {
    pub range: Range<usize>,
    pub label: String,
    pub number: Option<usize>,
    pub target: Target,
    /// Whether it has its rows to itself, and so can be rewritten or removed.
    pub free: bool,
    /// Whether another one counts for its label.
    pub shadowed: bool,
    /// Where its label stands in brackets that the parser takes for no link. A site may.
    pub mention: Option<usize>,
}

pub(super) struct Undefined {
    /// Where the digits are.
    pub range: Range<usize>,
    pub number: usize,
    /// Whether it was meant as a reference, and not as an index such as `a[1]`.
    pub is_reference: bool,
}

impl Inventory {
    pub fn take(context: Context) -> Self {
        if context.plain {
            Self::of_plain_text(context)
        } else {
            Self::of_markdown(context.document)
        }
    }

    fn of_markdown(document: &Document) -> Self {
        let mut inventory = Self::default();
        let mut by_label = HashMap::new();
        let mentions = document.stray_mentions(document.definitions(..).map(|it| &*it.item.label));
        let mut winners = HashMap::new();
        for node in document.definitions_by_rank().filter(|it| it.target.is_some()) {
            winners.entry(UniCase::new(&*node.item.label)).or_insert(node.range.start);
        }
        for node in document.definitions(..) {
            let Some(target) = node.target.clone() else { continue };
            let key = UniCase::new(&*node.item.label);
            let shadowed = winners[&key] != node.range.start;
            by_label.extend((!shadowed).then_some((key, inventory.definitions.len())));
            let free = document.blocks_at(node.range.start).next().is_none();
            let (label, number) = (node.label.to_string(), number(&node.label));
            inventory.definitions.push(Definition {
                range: node.range,
                mention: mentions.of(&label),
                label,
                number,
                target,
                free,
                shadowed,
            });
        }
        for link in document.links(..) {
            let (range, tail) = (link.range.clone(), link.text_range().end + 1..link.range.end);
            if link.kind == LinkKind::Inline {
                let quoted =
                    document.blocks_at(range.start).any(|block| block.kind == BlockKind::Quote);
                inventory.links.push(Inline { range, tail, target: link.target.clone(), quoted });
            } else if let (LinkKind::Reference, Some(&definition)) =
                (link.kind, by_label.get(&UniCase::new(&*link.item.label)))
            {
                inventory.references.push(Reference { range, tail, definition });
            }
        }
        inventory.undefined =
            (0..document.row_count()).flat_map(|row| undefined_on(document, row)).collect();
        // What has a definition, or a row that looks like one, is not missing.
        let defined = inventory.definitions.iter().filter_map(|definition| definition.number);
        let is_label = |it: &&Undefined| {
            let end = document.position(it.range.end);
            document.row(end.row)[end.column..].starts_with("]:")
        };
        let defined: HashSet<_> = defined
            .chain(inventory.undefined.iter().filter(is_label).map(|it| it.number))
            .collect();
        for undefined in &mut inventory.undefined {
            undefined.is_reference &= !defined.contains(&undefined.number);
        }
        inventory
    }

    /// Plain text has no blocks for a parser to find; each row stands alone.
    fn of_plain_text(Context { document, skips, .. }: Context) -> Self {
        let mut inventory = Self::default();
        let (mut by_number, mut other_rows) = (HashMap::new(), Vec::new());
        for row in 0..document.row_count() {
            let Some(definition) = plain_definition(document, row) else {
                other_rows.push(row);
                continue;
            };
            let index = inventory.definitions.len();
            let shadowed = *by_number.entry(definition.number).or_insert(index) != index;
            inventory.definitions.push(Definition { shadowed, ..definition });
        }
        for row in other_rows {
            let (line, start) = (document.row(row).trim_end(), document.row_start(row));
            let quoted = line.trim_start().starts_with('>');
            inventory.links.extend(plain_links(line, start, quoted));
            for (columns, number) in bracketed_numbers(line).filter(|_| !skips(row)) {
                let is_index =
                    line[..columns.start - 1].ends_with(|c: char| c.is_alphanumeric() || c == '_');
                let digits = start + columns.start..start + columns.end;
                let range = digits.start - 1..digits.end + 1;
                match by_number.get(&Some(number)) {
                    _ if is_index => {}
                    Some(&definition) => inventory.references.push(Reference {
                        tail: range.clone(),
                        range,
                        definition,
                    }),
                    // What is quoted refers to the definitions of the mail that it is from.
                    None => inventory.undefined.push(Undefined {
                        range: digits,
                        number,
                        is_reference: !quoted,
                    }),
                }
            }
        }
        inventory
    }
}

/// The numbers in brackets on a row of Markdown that are no links.
fn undefined_on(document: &Document, row: usize) -> impl Iterator<Item = Undefined> {
    let (line, start) = (document.row(row), document.row_start(row));
    bracketed_numbers(line).filter_map(move |(columns, value)| {
        let offset = start + columns.start;
        let is_link = document
            .links_at(offset)
            .any(|link| !link.text_range().contains(&offset) || link.range.start + 1 == offset);
        let is_definition = || document.definition_at(offset).is_some_and(|it| it.target.is_some());
        if is_link || !document.is_prose(offset) || is_definition() {
            return None;
        }
        let text =
            line[..columns.start - 1].strip_suffix(']').and_then(|before| before.rsplit_once('['));
        let is_reference = text.is_some_and(|(before, text)| {
            number(text).is_none()
                && !before.ends_with(|c: char| c.is_alphanumeric() || "])_\\".contains(c))
        });
        Some(Undefined { range: offset..start + columns.end, number: value, is_reference })
    })
}

/// A row of plain text such as `[1]: url`.
fn plain_definition(document: &Document, row: usize) -> Option<Definition> {
    let (line, start) = (document.row(row).trim_end(), document.row_start(row));
    let (label, url) = line.strip_prefix('[')?.split_once("]: ")?;
    Some(Definition {
        range: start..start + line.len(),
        number: Some(number(label)?),
        label: label.into(),
        target: Target { destination: url.trim().into(), ..Target::default() },
        free: true,
        shadowed: false,
        mention: None,
    })
}

/// The URLs in a line of plain text that starts at the offset `start`, with any brackets around them.
fn plain_links(line: &str, start: usize, quoted: bool) -> impl Iterator<Item = Inline> {
    bare_urls(line, 0..line.len()).map(move |url| {
        let (before, after) = (&line[..url.start], &line[url.end..]);
        let is_enclosed = (before.ends_with("](") && after.starts_with(')'))
            || (before.ends_with('<') && after.starts_with('>'));
        let range = start + url.start - usize::from(is_enclosed)
            ..start + url.end + usize::from(is_enclosed);
        let target = Target { destination: line[url].into(), ..Target::default() };
        Inline { tail: range.clone(), range, target, quoted }
    })
}

/// `007` is a name, since it would not be written back the same.
fn number(label: &str) -> Option<usize> {
    label
        .parse::<u32>()
        .ok()
        .filter(|number| number.to_string() == label)
        .map(|number| number as usize)
}

fn bracketed_numbers(line: &str) -> impl Iterator<Item = (Range<usize>, usize)> {
    line.match_indices('[').filter_map(|(at, _)| {
        let rest = &line[at + 1..];
        let length = rest
            .find(|c: char| !c.is_ascii_digit())
            .filter(|&length| rest[length..].starts_with(']'))?;
        Some((at + 1..at + 1 + length, number(&rest[..length])?))
    })
}
