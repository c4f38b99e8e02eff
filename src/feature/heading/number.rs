//! Writes, refreshes and removes section numbers: `1.`, `1.1.` and so on.

use std::ops::Range;

use crate::document::{Document, Heading, HeadingForm, Node};
use crate::text::{Change, Edit};

/// Numbers `wanted`, which are among `sections`. The other sections lose their numbers.
pub fn number(document: &Document, sections: &[Node<Heading>], wanted: &[Node<Heading>]) -> Edit {
    let sections = without_lone_title(sections);
    let mut path: Vec<(u8, usize)> = Vec::new();
    let changes =
        sections.iter().zip(present_numbers(document, sections)).filter_map(|(heading, range)| {
            let depth = path.partition_point(|&(level, _)| level < heading.level);
            let mut text = String::new();
            let is_wanted =
                wanted.binary_search_by_key(&heading.range.start, |it| it.range.start).is_ok();
            if is_wanted && !document.title(heading).source().is_empty() {
                let number = path.get(depth).map_or(1, |(_, number)| number + 1);
                path.truncate(depth);
                path.push((heading.level, number));
                // Unescaped, `1.` would turn an underlined heading into a list.
                let dot =
                    if heading.form == HeadingForm::Setext && depth == 0 { "\\." } else { "." };
                text = path.iter().map(|(_, number)| format!("{number}{dot}")).collect::<String>()
                    + " ";
            } else if let Some((level, _)) = path.get_mut(depth) {
                // Its children are not its sibling's, and so take its place in the count.
                *level = u8::MAX;
                path.truncate(depth + 1);
            }
            (document.slice(range.clone()) != text).then_some(Change { range, text })
        });
    changes.collect()
}

pub fn unnumber(document: &Document, sections: &[Node<Heading>]) -> Edit {
    number(document, sections, &[])
}

/// The only heading of level 1, if it comes first, is the title of the document and no section.
fn without_lone_title<'a, 'd>(sections: &'a [Node<'d, Heading>]) -> &'a [Node<'d, Heading>] {
    match sections {
        [first, rest @ ..] if first.level == 1 && rest.iter().all(|it| it.level > 1) => rest,
        _ => sections,
    }
}

/// Where each section has its number and the space after it, or where one would go.
///
/// `2.1.` is a number, unless it is the only one and too high, as in `10. Downing Street`. Without the last dot, it may be a version or a quantity, and counts only if
/// it continues the number of its parent or, at the top, if all of its siblings count up from 1.
fn present_numbers(document: &Document, sections: &[Node<Heading>]) -> Vec<Range<usize>> {
    let leads: Vec<_> = sections.iter().map(|heading| Lead::of(document, heading)).collect();
    let top = sections.iter().map(|heading| heading.level).min();
    let tops: Vec<_> =
        sections.iter().zip(&leads).filter(|it| Some(it.0.level) == top).map(|it| it.1).collect();
    let tops_count =
        tops.len() > 1 && tops.iter().zip(1..).all(|(lead, number)| lead.parts == [number]);

    let is_alone =
        sections.len() > 2 && leads.iter().filter(|lead| !lead.parts.is_empty()).count() == 1;

    let mut parents: Vec<(u8, &[u32])> = Vec::new();
    let ranges = sections.iter().zip(&leads).map(|(heading, lead)| {
        parents.retain(|&(level, _)| level < heading.level);
        let is_number = match (lead.parts.split_last(), parents.last()) {
            (None | Some((0, _)), _) => false,
            (Some((&number, _)), _) if lead.dotted => {
                !is_alone || number as usize <= sections.len()
            }
            (Some((_, stem)), Some((_, parent))) => !stem.is_empty() && stem == *parent,
            (Some((_, stem)), None) => stem.is_empty() && tops_count && Some(heading.level) == top,
        };
        parents.push((heading.level, if is_number { &lead.parts } else { &[] }));
        lead.range.start..if is_number { lead.range.end } else { lead.range.start }
    });
    ranges.collect()
}

/// The first word of a heading that has more.
struct Lead {
    range: Range<usize>,
    /// Empty unless the word is numbers of up to three digits, parted by dots.
    parts: Vec<u32>,
    dotted: bool,
}

impl Lead {
    fn of(document: &Document, heading: &Node<Heading>) -> Self {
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
