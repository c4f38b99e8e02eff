//! Turns a heading's text into a slug.

use regex::{Regex, RegexBuilder};
use unicode_normalization::UnicodeNormalization;

use super::style::{ANYTHING, Rules, Runs, Start};
use super::{Scheme, Style};
use crate::options::{Mismatch, Pairs, Setting, Value, choice};

/// No replacement is made in a longer text, or that would make one longer.
const MAX_REPLACED: usize = 2000;
const MAX_REPLACEMENTS: usize = 100;

choice! {
    /// Which letters are lower-cased.
    pub enum Lowercase {
        All = "all" | "true",
        Ascii = "only_ascii",
        None = "false",
    }
}

/// Regular expressions, each with what replaces its matches. There, `\1` is the first group.
#[derive(Clone, Debug, Default)]
pub struct Replacements(Vec<(Regex, String)>);

pub(super) fn make(text: String, scheme: &Scheme, rules: &Rules) -> String {
    let mut text = if rules.decompose { text.nfkd().collect() } else { text };
    match scheme.lowercase {
        Lowercase::None => {}
        Lowercase::All if !text.is_ascii() && rules.final_sigma => text = text.to_lowercase(),
        Lowercase::All if !text.is_ascii() => {
            text = text.chars().flat_map(char::to_lowercase).collect()
        }
        Lowercase::All | Lowercase::Ascii => text.make_ascii_lowercase(),
    }
    let text = scheme.replacements.apply(if rules.trim { text.trim().into() } else { text });
    // Sublime has no rule but its replacements, so the user's take the place of the usual ones.
    let unfiltered = scheme.style == Style::Sublime && !scheme.replacements.0.is_empty();
    let (separators, kept) =
        (rules.separators.set(), if unfiltered { &ANYTHING } else { rules.kept }.set());

    let (mut slug, mut separated) = (String::with_capacity(text.len()), false);
    for c in text.chars() {
        let (is_separator, joins) = (separators.has(c), rules.runs == Runs::SeparatorsAndHyphens);
        if is_separator && rules.runs != Runs::Kept {
            separated = !slug.is_empty();
        } else if is_separator || c == '-' || kept.has(c) {
            for c in std::mem::take(&mut separated)
                .then_some('-')
                .into_iter()
                .chain([if is_separator { '-' } else { c }])
            {
                if !(joins && c == '-' && slug.ends_with('-')) {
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

impl Replacements {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    fn apply(&self, mut text: String) -> String {
        for (pattern, replacement) in &self.0 {
            if let Some(replaced) = replace_within_limit(pattern, replacement, &text) {
                text = replaced;
            }
        }
        text
    }
}

fn replace_within_limit(pattern: &Regex, replacement: &str, text: &str) -> Option<String> {
    let fits = |text: &str| (text.len() <= MAX_REPLACED).then_some(());
    fits(text)?;
    let (mut result, mut copied) = (String::new(), 0);
    for captures in pattern.captures_iter(text) {
        let whole = captures.get(0)?;
        let mut parts = replacement.split('\\');
        result.extend([&text[copied..whole.start()], parts.next()?]);
        for part in parts {
            let index = part.get(..1).and_then(|digit| digit.parse().ok());
            let group = index.and_then(|index| captures.get(index)).map_or("", |it| it.as_str());
            result.extend([group, &part[usize::from(index.is_some())..]]);
            fits(&result)?;
        }
        fits(&result)?;
        copied = whole.end();
    }
    Some(result + &text[copied..]).filter(|result| fits(result).is_some())
}

impl Setting for Replacements {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let compile = |(pattern, replacement): (String, String)| {
            let regex = RegexBuilder::new(&pattern).size_limit(1 << 20).build();
            let regex =
                regex.map_err(|_| Mismatch::new("a regular expression", Value::Text(pattern)))?;
            Ok((regex, replacement))
        };
        let Pairs(pairs) = Pairs::read(value)?;
        if pairs.len() > MAX_REPLACEMENTS {
            return Err(Mismatch::new(
                format!("at most {MAX_REPLACEMENTS} replacements"),
                pairs.len(),
            ));
        }
        pairs.into_iter().map(compile).collect::<Result<_, _>>().map(Self)
    }
}

impl PartialEq for Replacements {
    fn eq(&self, other: &Self) -> bool {
        let source =
            |(pattern, replacement): &(Regex, String)| (pattern.to_string(), replacement.clone());
        self.0.iter().map(source).eq(other.0.iter().map(source))
    }
}
