//! Reads the template tags by which Hugo and Jekyll name a page.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use crate::document::node::LinkForm;

/// What a destination may start with that only says where the site is.
const SITE: &str = r"(?:\{\{-? *site\.(?:url|baseurl|github\.url) *-?\}\})";

/// Each pattern has a group for the path, which may hold a fragment, and one for a fragment after it.
static PATTERNS: LazyLock<[(LinkForm, Regex); 5]> = LazyLock::new(|| {
    let filter = r"\| *(?:relative_url|absolute_url|prepend: *site\.baseurl)[^{}]*";
    [
        (
            LinkForm::Ref,
            r#"\{\{[<%]\s*(?:rel)?[Rr]ef\s+(?:path=)?["`]?([^"`{}\n]*?)["`]?\s*/?[>%]\}\}"#.into(),
        ),
        (
            LinkForm::Source,
            format!(r#"{SITE}*/?\{{%-?\s*link\s+["']?([^"'{{}}\n]+?)["']?\s*-?%\}}"#),
        ),
        (LinkForm::Post, format!(r"{SITE}*/?\{{%-?\s*post_url\s+([^\s{{}}]+?)\s*-?%\}}")),
        (LinkForm::Url, format!(r#"{SITE}*\{{\{{-? *["']([^"'{{}}]+)["'] *{filter}\}}\}}"#)),
        (LinkForm::Url, format!(r"{SITE}+(/[^{{}}?]*)")),
    ]
    .map(|(form, pattern): (_, String)| {
        (form, Regex::new(&format!("^{pattern}(?:/?#([^{{}}]*))?$")).expect("the pattern is valid"))
    })
});

/// Where the parts of a destination such as `{% link a.md %}#b` are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinkTag {
    pub form: LinkForm,
    pub path: Range<usize>,
    pub fragment: Option<Range<usize>>,
}

impl LinkTag {
    pub fn read(destination: &str) -> Option<Self> {
        destination.starts_with('{').then_some(())?;
        PATTERNS.iter().find_map(|(form, pattern)| {
            let groups = pattern.captures(destination)?;
            let (inside, after) = (groups.get(1)?, groups.get(2));
            let hash = inside.as_str().find('#').map(|at| inside.start() + at);
            Some(Self {
                form: *form,
                path: inside.start()..hash.unwrap_or(inside.end()),
                fragment: hash.map(|at| at + 1..inside.end()).or(after.map(|it| it.range())),
            })
        })
    }
}
