//! A file's text as people save it, and the way back to the same bytes.

use std::fmt;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::document::{Document, SizeLimit};
use crate::site::Syntax;
use crate::text::{Edit, PLACEHOLDER};

#[derive(Clone)]
pub struct Source {
    /// UTF-8 with the file's own line ends, and one at the end. A file of unknown encoding is as it was.
    text: Vec<u8>,
    /// The encoding is `None` when it is unknown.
    encoding: Option<&'static Encoding>,
    bom: Vec<u8>,
    lacks_final_line_end: bool,
}

/// What the user says about the files.
#[derive(Clone, Copy)]
pub struct Reading {
    /// The encoding of those that do not show their own.
    pub declared: Option<&'static Encoding>,
    pub limit: SizeLimit,
}

impl Default for Reading {
    fn default() -> Self {
        Self { declared: None, limit: SizeLimit::DEFAULT }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EncodingError {
    TooLarge(SizeLimit),
    Utf32,
    Malformed(&'static str),
    /// A heading or a fence on this row has bytes that only an encoding gives a meaning.
    Ambiguous {
        row: usize,
    },
    Unencodable(&'static str),
}

impl Source {
    pub fn decode(
        mut bytes: Vec<u8>,
        Reading { declared, limit }: Reading,
    ) -> Result<Self, EncodingError> {
        if bytes.len() > limit.bytes() {
            return Err(EncodingError::TooLarge(limit));
        } else if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
            return Err(EncodingError::Utf32);
        }
        let marked = Encoding::for_bom(&bytes);
        let bom = bytes.drain(..marked.map_or(0, |(_, length)| length)).collect();
        let encoding = marked.map(|(encoding, _)| encoding).or_else(|| recognize(&bytes, declared));
        let mut text = match encoding.filter(|&encoding| encoding != UTF_8) {
            Some(encoding) => {
                let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
                // Some code pages spell a character in two ways, and would not come back the same.
                let faithful = text.filter(|text| encode(text, encoding).as_ref() == Some(&bytes));
                faithful.ok_or(EncodingError::Malformed(encoding.name()))?.into_owned().into_bytes()
            }
            None => bytes,
        };
        let lacks_final_line_end = !text.ends_with(b"\n") && !text.ends_with(b"\r");
        if lacks_final_line_end {
            text.extend(line_end_before(&text, text.len()));
        }
        Ok(Self { text, encoding, bom, lacks_final_line_end })
    }

    pub fn is_utf8(&self) -> bool {
        self.encoding == Some(UTF_8)
    }

    /// The decoded text.
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// A lone carriage return ends a line, as CommonMark says. As a `\n` it keeps its offset.
    pub fn parse(&self, syntax: &'static Syntax) -> Result<Document, EncodingError> {
        let mut text = std::borrow::Cow::from(&self.text);
        for at in memchr::memchr_iter(b'\r', &self.text)
            .filter(|at| self.text.get(at + 1) != Some(&b'\n'))
        {
            text.to_mut()[at] = b'\n';
        }
        let document = Document::parse_once(&text, syntax);
        if self.encoding.is_none() {
            let directives = document
                .comments(..)
                .filter(|it| document.comment_text(it).contains("toc"))
                .map(|it| it.range);
            // Two bytes of a code page can be valid UTF-8 by chance.
            let is_unclear = |c: char| c == PLACEHOLDER || c == '\x1b' || !c.is_ascii();
            let mut ranges = document.headings(..).map(|it| it.range).chain(directives);
            if let Some(range) =
                ranges.find(|range| document.slice(range.clone()).contains(is_unclear))
            {
                return Err(EncodingError::Ambiguous { row: document.row_at(range.start) });
            }
        }
        Ok(document)
    }

    /// Applies an edit that was made from [`Self::parse`].
    pub fn apply(&mut self, edit: &Edit) -> Result<(), EncodingError> {
        let (mut result, mut copied) = (Vec::with_capacity(self.text.len()), 0);
        for change in edit.changes() {
            if self.encoding.is_none() && !change.text.is_ascii() {
                return Err(EncodingError::Unencodable("an unknown encoding"));
            }
            result.extend_from_slice(&self.text[copied..change.range.start]);
            if change.text.contains('\n')
                && line_end_before(&self.text, change.range.start) == b"\r"
            {
                result.extend(change.text.replace("\r\n", "\n").replace('\n', "\r").bytes());
            } else {
                result.extend(change.text.bytes());
            }
            copied = change.range.end;
        }
        result.extend_from_slice(&self.text[copied..]);
        self.text = result;
        Ok(())
    }

    pub fn encode(&self) -> Result<Vec<u8>, EncodingError> {
        let mut text = &self.text[..];
        if self.lacks_final_line_end {
            text = text.strip_suffix(line_end_before(text, text.len())).unwrap_or(text);
        }
        Ok(match self.encoding.filter(|&encoding| encoding != UTF_8) {
            Some(encoding) => {
                let bytes = encode(&String::from_utf8_lossy(text), encoding);
                [self.bom.clone(), bytes.ok_or(EncodingError::Unencodable(encoding.name()))?]
                    .concat()
            }
            None => [&self.bom, text].concat(),
        })
    }
}

/// The encoding of a file without a byte-order mark.
fn recognize(bytes: &[u8], declared: Option<&'static Encoding>) -> Option<&'static Encoding> {
    // Markup and line ends are ASCII, so UTF-16 has zeros, nearly all in the same half of a unit.
    let zeros = |half: usize| {
        bytes.iter().take(4096).skip(half).step_by(2).filter(|&&byte| byte == 0).count()
    };
    let is_utf16 = |half| {
        zeros(half) * 32 > bytes.len().min(4096)
            && zeros(half) > 8 * zeros(1 - half)
            && bytes.len().is_multiple_of(2)
    };
    // ISO-2022-JP is ASCII with escapes.
    let is_utf8 =
        std::str::from_utf8(bytes).is_ok() && memchr::memmem::find(bytes, b"\x1b$B").is_none();
    match declared {
        Some(encoding) if !encoding.is_ascii_compatible() => declared,
        _ if memchr::memchr(0, bytes).is_some() && (is_utf16(0) || is_utf16(1)) => {
            Some(if is_utf16(1) { UTF_16LE } else { UTF_16BE })
        }
        Some(_) if !is_utf8 || bytes.is_ascii() => declared,
        _ => is_utf8.then_some(UTF_8),
    }
}

/// `None` if the encoding lacks a character. encoding_rs does not write UTF-16.
fn encode(text: &str, encoding: &'static Encoding) -> Option<Vec<u8>> {
    if encoding == UTF_16LE || encoding == UTF_16BE {
        let order = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        return Some(text.encode_utf16().flat_map(order).collect());
    }
    let (bytes, _, lossy) = encoding.encode(text);
    (!lossy).then(|| bytes.into_owned())
}

/// The last line end before `offset` or, if there is none, the first after it.
fn line_end_before(text: &[u8], offset: usize) -> &'static [u8] {
    let at =
        memchr::memrchr2(b'\r', b'\n', &text[..offset]).or(memchr::memchr2(b'\r', b'\n', text));
    match at.map(|at| (text[..=at].ends_with(b"\r\n"), &text[at..])) {
        Some((true, _) | (_, [b'\r', b'\n', ..])) => b"\r\n",
        Some((_, [b'\r', ..])) => b"\r",
        _ => b"\n",
    }
}

impl fmt::Display for EncodingError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooLarge(limit) => write!(f, "the file is over {limit}"),
            Self::Utf32 => f.write_str("UTF-32 is not supported; save the file as UTF-8"),
            Self::Malformed(name) => {
                write!(f, "the file is not valid {name}, or would not survive being written in it")
            }
            Self::Ambiguous { row } => write!(
                f,
                "line {}: the file is not UTF-8, and its encoding is ambiguous; name it, as in --encoding windows-1252",
                row + 1
            ),
            Self::Unencodable(name) => {
                write!(
                    f,
                    "the new text has characters that cannot be written in {name}; see --encoding"
                )
            }
        }
    }
}

impl std::error::Error for EncodingError {}
