//! Writes, refreshes and removes section numbers: `1.`, `1.1.` and so on.

use std::collections::HashMap;
use std::ops::Range;

use crate::document::{Document, Heading, HeadingForm, Node, Sections};
use crate::text::{Change, Edit};

/// Numbers `wanted`, which are among `headings`. The other headings lose their numbers.
pub fn number(document: &Document, headings: &[Node<Heading>], wanted: &[Node<Heading>]) -> Edit {
    let sections: Sections = without_lone_title(document, headings).iter().cloned().collect();
    let is_wanted = |heading: &Node<Heading>| {
        wanted.binary_search_by_key(&heading.range.start, |other| other.range.start).is_ok()
            && !document.title(heading).source().is_empty()
    };
    let numbers = count(&sections, |index| is_wanted(&sections[index].heading));
    let present = present_leads(document, &sections);
    let changes = sections.iter().zip(numbers).zip(present).map(|((section, parts), lead)| {
        Change { range: lead.range, text: spell(&parts, section.heading.form, true) }
    });
    changes.filter(|change| document.slice(change.range.clone()) != change.text).collect()
}

pub fn unnumber(document: &Document, headings: &[Node<Heading>]) -> Edit {
    number(document, headings, &[])
}

/// The only heading of level 1, if it comes first, is the title of the document and no section,
/// unless the next one continues its number.
fn without_lone_title<'a, 'd>(
    document: &Document,
    headings: &'a [Node<'d, Heading>],
) -> &'a [Node<'d, Heading>] {
    let continues = |title, next| {
        let (title, next) = (Lead::of(document, title).parts, Lead::of(document, next).parts);
        next.split_last().is_some_and(|(_, stem)| !stem.is_empty() && stem == title)
    };
    match headings {
        [first, next, ..] if continues(first, next) => headings,
        [first, rest @ ..] if first.level == 1 && rest.iter().all(|other| other.level > 1) => rest,
        _ => headings,
    }
}

/// The parts of each section's number. A section that is not wanted has none, and its children
/// take its place in the count.
fn count(sections: &Sections, is_wanted: impl Fn(usize) -> bool) -> Vec<Vec<u32>> {
    let mut numbers: Vec<Vec<u32>> = vec![Vec::new(); sections.len()];
    let mut children_so_far = HashMap::new();
    for index in (0..sections.len()).filter(|&index| is_wanted(index)) {
        let parent = sections.ancestors(index).find(|&ancestor| !numbers[ancestor].is_empty());
        let own = children_so_far.entry(parent).and_modify(|count| *count += 1).or_insert(1);
        numbers[index] = [parent.map_or(&[][..], |parent| &numbers[parent]), &[*own]].concat();
    }
    numbers
}

/// A number with the space after it.
pub(super) fn spell(parts: &[u32], form: HeadingForm, is_dotted: bool) -> String {
    let number = parts.iter().map(u32::to_string).collect::<Vec<_>>().join(".");
    match parts {
        [] => number,
        _ if !is_dotted => number + " ",
        // Unescaped, `1.` would turn an underlined heading into a list.
        [_] if form == HeadingForm::Setext => number + "\\. ",
        _ => number + ". ",
    }
}

/// The number of each section with the space after it. Where there is none, it is empty.
///
/// `2.1.` is a number, unless it is the only one and too high, as in `10. Downing Street`. Without
/// the last dot, it may be a version or a quantity, and counts only if it continues the number of
/// its parent or, at the top, if all of its siblings count up from 1.
pub(super) fn present_leads(document: &Document, sections: &Sections) -> Vec<Lead> {
    let leads: Vec<_> = sections.iter().map(|it| Lead::of(document, &it.heading)).collect();
    let is_under_title =
        sections.len() > 1 && sections[0].next == sections.len() && leads[0].parts.is_empty();
    let title = is_under_title.then_some(0);
    let top_level =
        sections.iter().skip(title.map_or(0, |_| 1)).map(|section| section.heading.level).min();
    let is_top = |index: usize| Some(sections[index].heading.level) == top_level;
    let tops: Vec<_> = (0..sections.len()).filter(|&index| is_top(index)).collect();
    let tops_count_up =
        tops.len() > 1 && tops.iter().zip(1..).all(|(&top, number)| leads[top].parts == [number]);
    let is_alone =
        sections.len() > 2 && leads.iter().filter(|lead| !lead.parts.is_empty()).count() == 1;

    let mut is_number: Vec<bool> = Vec::new();
    for (index, lead) in leads.iter().enumerate() {
        is_number.push(
            match (lead.parts.split_last(), sections[index].parent.filter(|it| Some(*it) != title))
            {
                (None, _) => false,
                (Some((0, stem)), _) => {
                    lead.dotted
                        && leads
                            .get(sections[index].next)
                            .is_some_and(|next| next.parts == [stem, &[1]].concat())
                }
                (Some((&last, _)), _) if lead.dotted => {
                    !is_alone || last as usize <= sections.len()
                }
                (Some((_, stem)), Some(parent)) => is_number[parent] && stem == leads[parent].parts,
                (Some((_, stem)), None) => stem.is_empty() && tops_count_up && is_top(index),
            },
        );
    }
    let or_empty = |(lead, is_number): (Lead, _)| match is_number {
        true => lead,
        false => {
            Lead { range: lead.range.start..lead.range.start, parts: Vec::new(), dotted: false }
        }
    };
    leads.into_iter().zip(is_number).map(or_empty).collect()
}

/// The first word of a heading that has more.
pub(super) struct Lead {
    pub range: Range<usize>,
    /// The numbers in the word. There are none unless it is only numbers of up to three digits, parted by dots.
    pub parts: Vec<u32>,
    pub dotted: bool,
}

impl Lead {
    pub fn of(document: &Document, heading: &Node<Heading>) -> Self {
        let (start, source) =
            (document.title_start(heading), document.title(heading).source().trim_ascii_start());
        let (word, rest) = source.split_once([' ', '\t']).unwrap_or_default();
        let end = start + source.len() - rest.trim_start_matches([' ', '\t']).len();
        let undotted = word.strip_suffix("\\.").or(word.strip_suffix('.'));
        let part =
            |part: &str| part.parse().ok().filter(|_| part.len() <= 3 && !part.starts_with('+'));
        let parts = undotted.unwrap_or(word).split('.').map(part).collect::<Option<_>>();
        Self { range: start..end, parts: parts.unwrap_or_default(), dotted: undotted.is_some() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(text: &str, numbered: bool) -> String {
        let document = Document::parse(text);
        let sections: Vec<_> = document.headings(..).collect();
        number(&document, &sections, if numbered { &sections } else { &[] }).apply(text)
    }

    #[test]
    fn numbers_come_and_go_without_a_trace() {
        let plain = "# T\n## 2024 plans\n#### 3 ways\n### 1.2.0\n\nB\n-\n##\n<h3>2.0 C</h3>\n";
        let numbered = "# T\n## 1. 2024 plans\n#### 1.1. 3 ways\n### 1.2. 1.2.0\n\n2\\. B\n-\n##\n<h3>3. 2.0 C</h3>\n";
        assert_eq!(run(plain, true), numbered);
        assert_eq!(run(numbered, true), numbered);
        assert_eq!(run(numbered, false), plain);
        assert_eq!(run(plain, false), plain);
    }

    #[test]
    fn a_title_whose_number_is_continued_is_a_section() {
        assert_eq!(run("# 1. Bees\n## 1.1. Hives\n", false), "# Bees\n## Hives\n");
        assert_eq!(run("# 1. Bees\n## 1. Hives\n", false), "# 1. Bees\n## Hives\n");
    }

    #[test]
    fn stale_numbers_are_refreshed() {
        assert_eq!(run("# 2. A\n# B\n## 2.7.  C\n", true), "# 1. A\n# 2. B\n## 2.1. C\n");
    }

    #[test]
    fn a_number_without_a_last_dot_must_fit_its_place() {
        assert_eq!(
            run("# 1 A\n## 1.1 B\n## 3.5 inch\n# 2 C\n", false),
            "# A\n## B\n## 3.5 inch\n# C\n"
        );
        assert_eq!(
            run("# A\n# B\n# 10. Downing Street\n", true),
            "# 1. A\n# 2. B\n# 3. 10. Downing Street\n"
        );
        assert_eq!(run("# 1 egg\n# 7 dwarfs\n", false), "# 1 egg\n# 7 dwarfs\n");
    }
}
