//! Looks up a citation in BibTeX files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use biblatex::{Field, ParseError, RawBibliography, RawChunk};

use super::disk;
use crate::document::Document;
use crate::resolve::Origin;
use crate::resolve::paths::joined;
use crate::text::collapse_spaces;

const MAX_BYTES: usize = 32 << 20;
const MAX_FIELD: usize = 10_000;

/// What there is to open for a citation.
#[derive(Debug, PartialEq, Eq)]
pub enum Citation {
    File(PathBuf),
    Destination(String),
}

/// Why a citation leads nowhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CitationError {
    key: String,
    pub fault: CitationFault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CitationFault {
    /// There are no bib files, so that `@name` is no citation.
    NoBibliography,
    NotFound,
    Unreadable(PathBuf),
    /// The message is the BibTeX parser's.
    Broken {
        file: PathBuf,
        message: String,
    },
    NoTarget,
}

/// A key of a bib file.
pub struct Reference {
    pub key: String,
    /// Its author, title and year.
    pub about: String,
}

pub fn look_up(key: &str, document: &Document, origin: Origin) -> Result<Citation, CitationError> {
    let error = |fault| CitationError { key: key.into(), fault };
    let files = bib_files(document, origin);
    let mut fault =
        if files.is_empty() { CitationFault::NoBibliography } else { CitationFault::NotFound };
    for file in files {
        match read(&file).map(|text| entry(&text, key)) {
            Some(Some(Ok(entry))) => {
                let folder = file.parent().unwrap_or(&file);
                return target(&entry, folder).ok_or(error(CitationFault::NoTarget));
            }
            Some(Some(Err(why))) => {
                fault = CitationFault::Broken { file, message: why.kind.to_string() }
            }
            Some(None) => {}
            None => fault = CitationFault::Unreadable(file),
        }
    }
    Err(error(fault))
}

/// At most `most` of the entries whose keys are `wanted`.
pub fn references(
    document: &Document,
    origin: Origin,
    wanted: impl Fn(&str) -> bool,
    most: usize,
) -> Vec<Reference> {
    let texts: Vec<_> = bib_files(document, origin).iter().filter_map(|file| read(file)).collect();
    let described = texts.iter().flat_map(|text| items(text)).filter_map(|item| {
        let key = key_of(item).filter(|key| wanted(key))?;
        let entry = entry(item, key)?.ok().filter(|fields| !fields.is_empty())?;
        let about: Vec<_> = ["author", "title", "year"]
            .iter()
            .filter_map(|name| Some(collapse_spaces(&verbatim(entry.get(*name)?))))
            .collect();
        Some(Reference { key: key.into(), about: about.join(", ") })
    });
    described.take(most).collect()
}

fn read(file: &Path) -> Option<String> {
    let bytes = disk::read_regular(file, MAX_BYTES).ok().filter(|it| it.len() <= MAX_BYTES)?;
    Some(String::from_utf8_lossy(&bytes).into())
}

/// The entries and abbreviations of a file. Each starts with its `@`.
fn items(text: &str) -> Vec<&str> {
    let is_start = |at: usize| {
        text[..at]
            .trim_end_matches([' ', '\t', '\u{feff}'])
            .bytes()
            .next_back()
            .is_none_or(|it| b"\n}".contains(&it))
    };
    let starts: Vec<_> = text
        .match_indices('@')
        .map(|(at, _)| at)
        .filter(|&at| is_start(at))
        .chain([text.len()])
        .collect();
    starts.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect()
}

fn key_of(item: &str) -> Option<&str> {
    item.split(['{', '(', ',']).nth(1).map(str::trim)
}

fn bib_files(document: &Document, origin: Origin) -> Vec<PathBuf> {
    let (options, front_matter) = (origin.options, document.front_matter());
    let named = ["bib", "bibliography"]
        .into_iter()
        .flat_map(|key| front_matter[key].texts().map(String::from));
    let mut files: Vec<_> = named.map(|path| origin.file_named(&path)).collect();
    if files.is_empty() || !options.bib_override {
        let beside =
            origin.root().filter(|_| options.bib_in_root).and_then(|root| fs::read_dir(root).ok());
        let mut beside: Vec<_> =
            beside.into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        beside.retain(|path| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bib"))
        });
        beside.sort();
        files.extend(
            beside.into_iter().chain(options.bib.iter().map(|path| origin.file_named(path))),
        );
    }
    files
}

/// The fields by their names in lower case. They are not typeset, since `--` in an address is no dash.
type Entry = HashMap<String, String>;

/// Only this entry and the abbreviations are parsed, so that a broken one does not hide it.
fn entry(text: &str, key: &str) -> Option<Result<Entry, ParseError>> {
    let items = items(text).into_iter();
    let item = items.clone().find(|item| key_of(item) == Some(key))?;
    let mut abbreviations = Entry::new();
    for item in
        items.filter(|item| item.get(..7).is_some_and(|it| it.eq_ignore_ascii_case("@string")))
    {
        for pair in
            RawBibliography::parse(&with_braces(item)).iter().flat_map(|it| &it.abbreviations)
        {
            abbreviations.insert(pair.key.v.to_lowercase(), expand(&pair.value.v, &abbreviations));
        }
    }
    Some(RawBibliography::parse(&with_braces(item)).map(|all| {
        let pairs = all.entries.iter().take(1).flat_map(|entry| &entry.v.fields);
        pairs
            .map(|pair| (pair.key.v.to_lowercase(), expand(&pair.value.v, &abbreviations)))
            .collect()
    }))
}

/// BibTeX also allows `@book(...)`, which the parser does not.
fn with_braces(item: &str) -> String {
    let parts = item
        .split_once('(')
        .filter(|(kind, _)| !kind.contains('{'))
        .and_then(|(kind, rest)| Some((kind, rest.rsplit_once(')')?.0)));
    parts.map_or(item.into(), |(kind, body)| format!("{kind}{{{body}}}"))
}

/// Abbreviations that are made of each other can double with each line, so there is a limit.
fn expand(field: &Field, abbreviations: &Entry) -> String {
    let parts = field.iter().map(|chunk| match chunk.v {
        RawChunk::Normal(text) => text,
        RawChunk::Abbreviation(name) => {
            abbreviations.get(&name.to_lowercase()).map_or(name, |it| it)
        }
    });
    parts.flat_map(str::chars).take(MAX_FIELD).collect()
}

/// What is in `\url{}` if there is one, without TeX's groups and escapes.
fn verbatim(field: &str) -> String {
    let field =
        field.split_once("\\url{").and_then(|(_, rest)| rest.split('}').next()).unwrap_or(field);
    let bare = field.trim().replace(['{', '}'], "");
    "_&%#~$".chars().fold(bare, |text, it| text.replace(&format!("\\{it}"), &it.to_string()))
}

/// A file that is not on this machine gives way to an address.
fn target(entry: &Entry, folder: &Path) -> Option<Citation> {
    let field = |name| entry.get(name).map(|text| verbatim(text)).filter(|text| !text.is_empty());
    // Reference managers write `description:path:type`, and several of those.
    let files = field("file").unwrap_or_default();
    let between_colons = |file: &'_ str| {
        let (_, rest) = file.split_once(':')?;
        Some(rest.rsplit_once(':').map_or(rest, |(path, _)| path).replace("\\:", ":"))
    };
    let paths = files
        .split(';')
        .flat_map(|file| [file.replace("\\:", ":")].into_iter().chain(between_colons(file)));
    let home = std::env::home_dir().unwrap_or_default();
    let paths: Vec<_> = paths
        .filter(|it| !it.is_empty())
        .map(|it| it.strip_prefix("~/").map_or(joined(folder, &it), |it| joined(&home, it)))
        .collect();
    let doi = || {
        field("doi").map(|doi| {
            if doi.contains("://") {
                doi
            } else {
                format!("https://doi.org/{}", doi.trim_start_matches("doi:"))
            }
        })
    };
    let published = || field("howpublished").filter(|text| !text.contains(char::is_whitespace));
    let address = field("url").or_else(doi).or_else(published).map(Citation::Destination);
    paths
        .iter()
        .find(|path| path.exists())
        .cloned()
        .map(Citation::File)
        .or(address)
        .or(paths.into_iter().next().map(Citation::File))
}

impl fmt::Display for CitationError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let key = &self.key;
        match &self.fault {
            CitationFault::NoBibliography => write!(f, "no bib file to look up @{key} in"),
            CitationFault::NotFound => write!(f, "@{key} is in none of the bib files"),
            CitationFault::Unreadable(file) => {
                write!(f, "@{key} was not found, and {} cannot be read", file.display())
            }
            CitationFault::Broken { file, message } => {
                write!(f, "{}: the entry {key} is broken: {message}", file.display())
            }
            CitationFault::NoTarget => write!(f, "@{key} has no file or address"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drive_letter_stays_in_a_file() {
        let folder = tempfile::TempDir::new().unwrap();
        // Only Windows has drives, so elsewhere the colon is in a folder's name.
        let file = folder.path().join(if cfg!(windows) { "a.pdf" } else { "C:/a.pdf" });
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(&file, "").unwrap();
        let escaped = file.display().to_string().replace('\\', "/").replace(':', "\\:");
        for field in
            [escaped.clone(), format!(":{escaped}:pdf"), format!("Text:{escaped}:application/pdf")]
        {
            let source = format!("@misc{{k, file = {{{field}}}}}");
            let found = target(&entry(&source, "k").unwrap().unwrap(), Path::new("."));
            assert_eq!(found, Some(Citation::File(file.clone())), "{field}");
        }
    }

    #[test]
    fn an_address_is_read_as_it_is_written() {
        for (source, expected) in [
            (r"@misc{k, URL = {x://a--b---c\_d\&e\~{}f}}", Some("x://a--b---c_d&e~f")),
            ("@misc(k, doi = {1/a--b(c)})", Some("https://doi.org/1/a--b(c)")),
            (r"@misc{k, howpublished = {See \url{x://a--b}, or ask}}", Some("x://a--b")),
            (
                "@string{a = \"x://\"}\n@string{b = A # \"b\"}\n@misc{k, url = b # {/c}}",
                Some("x://b/c"),
            ),
            ("@misc{k, howpublished = {Printed in Ulm}}", None),
        ] {
            let found = target(&entry(source, "k").unwrap().unwrap(), Path::new("."));
            assert_eq!(found, expected.map(|it| Citation::Destination(it.into())));
        }
    }
}
