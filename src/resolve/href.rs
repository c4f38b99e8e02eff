//! A link's destination, and its parts.

use std::borrow::Cow;

use super::paths;
use crate::document::{LinkForm, LinkTag, read_destination};
use crate::text::{encode_path, percent_decode, percent_encode};

/// A destination, as it is written and as it is read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Href<'a> {
    source: &'a str,
    /// The source without its escapes and entities. It is not percent-decoded.
    text: Cow<'a, str>,
    pub form: LinkForm,
    tag: Option<LinkTag>,
}

/// What a destination names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Address<'a> {
    Url(String),
    /// The path of a `file:` link, which is for the system to open.
    System(&'a str),
    /// The path is empty for the link's own page. Neither part is percent-decoded.
    Local {
        path: &'a str,
        fragment: Option<&'a str>,
    },
}

impl<'a> Href<'a> {
    /// A destination as a document has it.
    pub fn written(source: &'a str, form: LinkForm) -> Self {
        match Self::plain(source, form) {
            tagged @ Self { tag: Some(_), .. } => tagged,
            plain => Self { text: read_destination(source, form), ..plain },
        }
    }

    /// A destination whose escapes the parser has read already.
    pub fn plain(text: &'a str, form: LinkForm) -> Self {
        let tag = LinkTag::read(text).filter(|_| form != LinkForm::Wiki);
        Self { source: text, text: text.into(), form: tag.as_ref().map_or(form, |it| it.form), tag }
    }

    pub fn is_wiki(&self) -> bool {
        self.form == LinkForm::Wiki
    }

    /// The name of a wiki page may hold a `:` or a `?`.
    pub fn address(&self) -> Address<'_> {
        let text = &*self.text;
        if let Some(LinkTag { path, fragment, .. }) = self.tag.clone() {
            return Address::Local { path: &text[path], fragment: fragment.map(|it| &text[it]) };
        }
        match text.split_once(':') {
            Some((scheme, path)) if scheme.eq_ignore_ascii_case("file") => {
                let path =
                    path.strip_prefix("//localhost").or(path.strip_prefix("//")).unwrap_or(path);
                Address::System(path.split('#').next().unwrap_or(path))
            }
            Some((scheme, rest))
                if is_scheme(scheme) && (!self.is_wiki() || rest.starts_with("//")) =>
            {
                Address::Url(text.into())
            }
            _ if text.starts_with("//") => Address::Url(format!("https:{text}")),
            _ => {
                let path = &text[..self.path_length(text)];
                Address::Local {
                    path: if self.is_wiki() { path.trim() } else { path },
                    fragment: text.split_once('#').map(|(_, fragment)| fragment),
                }
            }
        }
    }

    /// The path of a local address, and nothing for any other.
    pub fn path(&self) -> &str {
        if let Address::Local { path, .. } = self.address() { path } else { "" }
    }

    pub fn fragment(&self) -> Option<&str> {
        if let Address::Local { fragment, .. } = self.address() { fragment } else { None }
    }

    /// The URL that was meant by a path such as `www.example.org` or `example.org/page`.
    pub fn as_web_address(&self) -> Option<String> {
        let (host, has_path) =
            self.path().split_once('/').map_or((self.path(), false), |it| (it.0, true));
        let is_usual = [".com", ".org", ".net", ".io", ".dev", ".edu", ".gov"]
            .iter()
            .any(|it| host.ends_with(it));
        let is_host =
            host.starts_with("www.") && host.matches('.').count() > 1 || is_usual && has_path;
        (is_host && !self.is_wiki()).then(|| format!("https://{}", self.text))
    }

    /// Whether it names a share of Windows. In Markdown, the first two backslashes are one.
    pub fn is_remote(&self) -> bool {
        match self.address() {
            Address::Url(_) => false,
            Address::System(path) | Address::Local { path, .. } => {
                paths::is_remote(&percent_decode(path)) || paths::is_remote(self.source)
            }
        }
    }

    /// Whether a template engine is to fill in a part of it, other than by a tag that names a page.
    pub fn is_template(&self) -> bool {
        let text = &self.text;
        self.tag.is_none()
            && (text.contains(['{', '}']) || text.contains("<%") || text.starts_with(['$', '@']))
    }

    /// The destination to write for another path, which is encoded as the present one is.
    pub fn with_path(&self, path: &str) -> String {
        if let Some(tag) = &self.tag {
            let path = if tag.form == LinkForm::Url { encode_path(path) } else { path.into() };
            return [&self.source[..tag.path.start], &path, &self.source[tag.path.end..]].concat();
        }
        let source = self.divisible_source();
        let (old, tail) = source.split_at(self.path_length(&source));
        if self.is_wiki() {
            let fits = !path.contains(['[', ']', '|', '#', '%']);
            return if fits { path.to_owned() } else { encode_path(path).replace('|', "%7C") }
                + tail;
        }
        let encodes_all =
            old.is_ascii() && ["%C", "%D", "%E", "%F"].iter().any(|it| old.contains(it));
        let mut encoded = percent_encode(&encode_path(path), encodes_all)
            .replace('|', "%7C")
            .replace('\'', "%27");
        if old.contains(' ') {
            encoded = encoded.replace("%20", " ");
        }
        // A bracket in the fragment may have had its partner in the path.
        match old.contains('(') && tail.contains(')') {
            true => encoded + &tail.replace('(', "%28").replace(')', "%29"),
            false => encoded + tail,
        }
    }

    /// The destination to write for another fragment, which must be encoded already.
    pub fn with_fragment(&self, fragment: &str) -> String {
        if let Some(old) = self.tag.as_ref().and_then(|tag| tag.fragment.clone()) {
            return [&self.source[..old.start], fragment, &self.source[old.end..]].concat();
        }
        let source = self.divisible_source();
        let (head, old) = source.split_once('#').unwrap_or((&source, ""));
        match head.contains('(') && old.contains(')') {
            true => format!("{}#{fragment}", head.replace('(', "%28").replace(')', "%29")),
            false => format!("{head}#{fragment}"),
        }
    }

    /// The source or, where a `#` or a `?` in it is a part of an escape, a spelling without escapes.
    fn divisible_source(&self) -> Cow<'_, str> {
        let escapes = ["&#", "\\#", "\\?", "&num;", "&quest;"];
        match self.source != self.text && escapes.iter().any(|escape| self.source.contains(escape))
        {
            true => {
                percent_encode(&self.text, false).replace('|', "%7C").replace('\'', "%27").into()
            }
            false => self.source.into(),
        }
    }

    fn path_length(&self, destination: &str) -> usize {
        destination.find(|c| c == '#' || (c == '?' && !self.is_wiki())).unwrap_or(destination.len())
    }
}

/// A scheme has two letters at least, since one is a drive.
fn is_scheme(name: &str) -> bool {
    name.len() > 1
        && name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "+.-".contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn destinations_name_urls_files_and_pages() {
        let local = |path, fragment| Address::Local { path, fragment };
        for (source, form, expected) in [
            ("mailto:a#b", LinkForm::Markdown, Address::Url("mailto:a#b".into())),
            ("file:///a/b#c", LinkForm::Markdown, Address::System("/a/b")),
            ("a\\_.md?raw=1#b", LinkForm::Markdown, local("a_.md", Some("b"))),
            ("a\\_&amp;.md", LinkForm::Html, local("a\\_&.md", None)),
            ("Rust: why? #b", LinkForm::Wiki, local("Rust: why?", Some("b"))),
            ("C:\\a.md", LinkForm::Markdown, local("C:\\a.md", None)),
        ] {
            assert_eq!(Href::written(source, form).address(), expected);
        }
    }

    #[test]
    fn an_entity_is_not_taken_for_a_fragment() {
        let href = Href::written("a&#46;md#b", LinkForm::Markdown);
        assert_eq!([href.with_path("c d.md"), href.with_fragment("e")], ["c%20d.md#b", "a.md#e"]);
    }
}
