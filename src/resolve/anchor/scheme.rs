//! How a document's anchors are made: a site's style, and what the user changes about it.

use regex::{Regex, RegexBuilder};

use crate::options::{Hook, Line, Mismatch, Pairs, Setting, Value, choice};
use crate::site::{AnchorRules, AnchorStyle, GITHUB, Site};

/// No replacement is made in a longer text, or that would make one longer.
const MAX_REPLACED: usize = 2000;
const MAX_REPLACEMENTS: usize = 100;

#[derive(Clone, PartialEq)]
pub struct Scheme {
    pub style: AnchorStyle,
    /// Where no option has chosen between GitHub's style and the site's, the one that is not `style`.
    pub site_style: Option<AnchorStyle>,
    /// The site whose settings apply, if `style` is its own.
    pub site: Site,
    pub lowercase: Lowercase,
    pub replacements: Replacements,
    /// Whether `## Title [id]` states an id.
    pub bracket_ids: bool,
    /// The user's function from a heading's text and slug to another slug.
    pub slug: Hook,
    /// What a link may have before an anchor.
    pub link_prefix: Line,
}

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

impl From<AnchorStyle> for Scheme {
    fn from(style: AnchorStyle) -> Self {
        Self {
            style,
            site_style: None,
            site: GITHUB,
            lowercase: Lowercase::All,
            replacements: Replacements::default(),
            bracket_ids: false,
            slug: Hook(None),
            link_prefix: Line::default(),
        }
    }
}

impl Scheme {
    pub fn rules(&self) -> AnchorRules {
        let rules = self.style.rules();
        if self.style == self.site.anchors { rules.with(self.site.anchor_settings) } else { rules }
    }

    /// The scheme of `site_style`, without the user's changes.
    pub fn other(&self) -> Option<Self> {
        Some(Self { site: self.site, ..self.site_style?.into() })
    }
}

impl Replacements {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn apply(&self, mut text: String) -> String {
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
