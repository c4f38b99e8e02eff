//! Turns a heading's text into a slug.

use unicode_normalization::UnicodeNormalization;

use super::{Lowercase, Scheme};
use crate::site::{ANYTHING, AnchorRules, AnchorStyle, Runs, Start};

pub(super) fn make(text: String, scheme: &Scheme, rules: &AnchorRules) -> String {
    let mut text = if rules.decompose { text.nfkd().collect() } else { text };
    match scheme.lowercase {
        _ if rules.keeps_case => {}
        Lowercase::None => {}
        Lowercase::All if !text.is_ascii() && rules.final_sigma => text = text.to_lowercase(),
        Lowercase::All if !text.is_ascii() => {
            text = text.chars().flat_map(char::to_lowercase).collect()
        }
        Lowercase::All | Lowercase::Ascii => text.make_ascii_lowercase(),
    }
    let text = scheme.replacements.apply(if rules.trim { text.trim().into() } else { text });
    // Sublime has no rule but its replacements, so the user's take the place of the usual ones.
    let unfiltered = scheme.style == AnchorStyle::Sublime && scheme.replacements.count() > 0;
    let (separators, kept) =
        (rules.separators.set(), if unfiltered { &ANYTHING } else { rules.kept }.set());

    let (mut slug, mut separated) = (String::with_capacity(text.len()), false);
    for c in text.chars() {
        let (is_separator, joins) = (separators.has(c), rules.runs == Runs::SeparatorsAndHyphens);
        if rules.runs == Runs::Kept {
            match c {
                _ if is_separator => slug.push(rules.joiner),
                _ if c == '-' || kept.has(c) => slug.push(c),
                _ => {}
            }
        } else if is_separator {
            separated = !slug.is_empty();
        } else if c == '-' || kept.has(c) {
            for c in std::mem::take(&mut separated).then_some(rules.joiner).into_iter().chain([c]) {
                if !(joins && c == rules.joiner && slug.ends_with(c)) {
                    slug.push(c);
                }
            }
        }
    }
    match rules.start {
        Start::Letter => {
            slug.trim_start_matches(|c: char| !c.is_alphabetic() || c.is_numeric()).into()
        }
        Start::NoDigit if slug.starts_with(|c: char| c.is_ascii_digit()) => format!("_{slug}"),
        _ => slug,
    }
}
