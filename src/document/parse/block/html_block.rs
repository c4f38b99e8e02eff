//! The seven kinds of HTML block that CommonMark has.

/// The elements whose content is raw, blank rows and all.
pub const RAW: [&str; 4] = ["pre", "script", "style", "textarea"];

/// The elements that start a block whatever follows them on the row. Sorted.
#[rustfmt::skip]
const BLOCKS: [&str; 62] = [
    "address", "article", "aside", "base", "basefont", "blockquote", "body", "caption", "center",
    "col", "colgroup", "dd", "details", "dialog", "dir", "div", "dl", "dt", "fieldset",
    "figcaption", "figure", "footer", "form", "frame", "frameset", "h1", "h2", "h3", "h4", "h5",
    "h6", "head", "header", "hr", "html", "iframe", "legend", "li", "link", "main", "menu",
    "menuitem", "nav", "noframes", "ol", "optgroup", "option", "p", "param", "section", "source",
    "summary", "table", "tbody", "td", "tfoot", "th", "thead", "title", "tr", "track", "ul",
];

/// What ends a block of HTML.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HtmlEnd {
    BlankRow,
    /// The row that has this.
    Marker(&'static str),
    /// The row that has the closing tag of one of the [`RAW`] elements.
    ClosingTag,
}

/// With `takes_any_tag`, a tag of any name starts a block if it is alone on the row.
pub fn opened_by(row: &str, takes_any_tag: bool) -> Option<HtmlEnd> {
    let marker = match row.as_bytes() {
        [b'<', b'!', b'-', b'-', ..] => "-->",
        [b'<', b'?', ..] => "?>",
        [b'<', b'!', letter, ..] if letter.is_ascii_uppercase() => ">",
        _ if row.starts_with("<![CDATA[") => "]]>",
        _ => {
            let name = tag_name(row)?.to_ascii_lowercase();
            return if RAW.contains(&&*name) && !row.starts_with("</") {
                Some(HtmlEnd::ClosingTag)
            } else {
                let is_block = BLOCKS.binary_search(&&*name).is_ok();
                (is_block || takes_any_tag && is_one_tag(row)).then_some(HtmlEnd::BlankRow)
            };
        }
    };
    Some(HtmlEnd::Marker(marker))
}

impl HtmlEnd {
    /// Whether `row` is the last of its block.
    pub fn is_on(self, row: &str) -> bool {
        match self {
            Self::BlankRow => false,
            Self::Marker(marker) => row.contains(marker),
            Self::ClosingTag => row.split("</").skip(1).any(|rest| {
                let name = rest.split_once('>').map_or("", |(name, _)| name);
                RAW.iter().any(|raw| name.eq_ignore_ascii_case(raw))
            }),
        }
    }
}

/// The name of the opening or closing tag that `row` starts with.
pub fn tag_name(row: &str) -> Option<&str> {
    let rest = row.strip_prefix("</").or(row.strip_prefix('<'))?;
    let after = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '-');
    let is_whole =
        after.is_empty() || after.starts_with([' ', '\t', '>']) || after.starts_with("/>");
    (is_whole && rest.starts_with(|c: char| c.is_ascii_alphabetic()))
        .then(|| &rest[..rest.len() - after.len()])
}

/// Whether a row that starts with a tag is that tag, well formed, and nothing else.
fn is_one_tag(row: &str) -> bool {
    let mut rest = row.trim_start_matches(|c: char| !c.is_ascii_whitespace() && c != '>');
    if row.starts_with("</") {
        return rest.trim_ascii_start() == ">";
    }
    while let Some(after) = after_attribute(rest) {
        rest = after;
    }
    matches!(rest.trim_ascii_start(), ">" | "/>")
}

/// What follows the white space and the attribute that `text` starts with.
fn after_attribute(text: &str) -> Option<&str> {
    let name = text.strip_prefix([' ', '\t'])?.trim_ascii_start();
    let rest = name.strip_prefix(|c: char| c.is_ascii_alphabetic() || "_:".contains(c))?;
    let rest = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "_.:-".contains(c));
    let Some(value) = rest.trim_ascii_start().strip_prefix('=') else { return Some(rest) };
    let value = value.trim_ascii_start();
    match value.chars().next()? {
        quote @ ('"' | '\'') => Some(value[1..].split_once(quote)?.1),
        _ => {
            let rest = value.trim_start_matches(|c| !" \t\"'=<>`".contains(c));
            (rest.len() < value.len()).then_some(rest)
        }
    }
}
