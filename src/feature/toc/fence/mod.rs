//! Finds the ToCs of a document by the comments around them.

pub mod dialect;

use std::ops::Range;

use super::limits::MAX_TOCS;
use super::{Error, Options};
use crate::document::Document;
use crate::options::{Arguments, Problem};
use crate::site::CommentForm;
use dialect::Dialect;

/// Read whatever the configured texts are, so that a file works for everyone who edits it.
const STANDARD: [(&str, &str); 2] = [("mtoc-start", "mtoc-end"), ("mtoc start", "mtoc end")];

/// A pair of fences.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Toc<'d> {
    pub start: Range<usize>,
    pub end: Range<usize>,
    pub form: CommentForm,
    /// What the start fence says before its options.
    pub words: &'d str,
    pub arguments: &'d str,
    /// The tool whose fences they are. `None` for our own.
    pub dialect: Option<&'static Dialect>,
}

#[derive(Default)]
pub struct Found<'d> {
    pub tocs: Vec<Toc<'d>>,
    /// The row of another tool's start fence that has no end. Alone, such a comment may well mean
    /// something else, so it is no error.
    pub stray: Option<usize>,
}

impl Toc<'_> {
    pub fn rows(&self) -> Range<usize> {
        self.start.start..self.end.end
    }

    pub fn body(&self) -> Range<usize> {
        self.start.end..self.end.start
    }

    /// The options of one of our ToCs: those in its fence on top of `base`, and `newer` on top of those.
    pub fn options(&self, base: &Options, newer: &Arguments) -> Result<Options, Error> {
        let mut options = base.clone();
        Arguments::parse(self.arguments, &['='])
            .and_then(|arguments| arguments.merged(newer).apply(&mut options))
            .map_err(|problem| Error::Option { row: Some(self.start.start), problem })?;
        Ok(options)
    }
}

/// One of our fences without its partner is an error, since a guess could take the user's text for
/// a ToC.
pub fn find<'d>(document: &'d Document, options: &Options) -> Result<Found<'d>, Error> {
    let pairs = [
        (options.start_text.trim_ascii(), options.end_text.trim_ascii()),
        STANDARD[0],
        STANDARD[1],
    ];
    let mut found = Found::default();
    let (mut own, mut foreign, mut early_end): (Option<Toc>, Option<Toc>, _) = (None, None, None);
    for comment in document.comments(..).filter(|comment| comment.alone) {
        let text = document.comment_text(&comment);
        let rows = || document.rows_of(&comment.range);
        let opened = |words: &'d str| Toc {
            start: rows(),
            end: 0..0,
            form: comment.form,
            words,
            arguments: &text[words.len()..],
            dialect: None,
        };
        let starts =
            pairs.iter().find(|pair| starts_with(text, pair.0)).map(|pair| &text[..pair.0.len()]);
        let ends = pairs.iter().any(|pair| pair.1 == text);
        match (own.take(), starts, ends) {
            (Some(toc), _, true) => found.tocs.push(Toc { end: rows(), ..toc }),
            (Some(toc), Some(_), _) => {
                return Err(Error::DoubledStart { first: toc.start.start, second: rows().start });
            }
            (Some(toc), ..) => own = Some(toc),
            (None, Some(words), _) => match early_end {
                Some(end) => return Err(Error::EndBeforeStart { end, start: rows().start }),
                None => (own, foreign) = (Some(opened(words)), None),
            },
            (None, None, true) if found.tocs.is_empty() => {
                early_end = early_end.or(Some(rows().start))
            }
            (None, None, true) => return Err(Error::NoStart { end: rows().start }),
            (None, None, false) => {
                if let Some((dialect, arguments)) =
                    foreign.as_ref().and_then(|toc| dialect::of_pair(toc.words, text))
                {
                    found.tocs.extend(foreign.take().map(|toc| Toc {
                        end: rows(),
                        arguments,
                        dialect: Some(dialect),
                        ..toc
                    }));
                } else if dialect::of_start(text).is_some() {
                    foreign = Some(opened(text));
                }
            }
        }
    }
    found.stray = foreign.map(|toc| toc.start.start);
    match (early_end, own) {
        _ if found.tocs.len() > MAX_TOCS => Err(Error::TooMany),
        (Some(end), _) => Err(Error::NoStart { end }),
        (_, Some(toc)) => Err(Error::NoEnd { start: toc.start.start }),
        _ => Ok(found),
    }
}

/// After a text of the user's, only `name=value` counts as options: `TOC end` does not start `TOC`.
fn starts_with(text: &str, words: &str) -> bool {
    text.strip_prefix(words).is_some_and(|rest| {
        let is_option = |word: &str| word.contains('=') || words.starts_with("mtoc");
        rest.is_empty()
            || (rest.starts_with(char::is_whitespace)
                && rest.split_whitespace().next().is_some_and(is_option))
    })
}

/// The text of a fence.
pub fn write(form: CommentForm, words: &str, arguments: &Arguments) -> Result<String, Problem> {
    let (open, close) = form.markers();
    let mut fence = format!("{open} {words}");
    for argument in arguments.0.iter().filter(|argument| argument.value.is_some()) {
        if !argument.reads_back() {
            return Err(Problem::new(
                &argument.name,
                "a backslash at its end or before a quote cannot be written into a fence",
            ));
        }
        if argument.source.contains(close) || argument.source.contains("--!>") {
            return Err(Problem::new(&argument.name, format!("'{close}' would close the fence")));
        }
        fence.extend([
            " ",
            &argument.source,
            if argument.source.contains('=') { "" } else { "=true" },
        ]);
    }
    Ok(format!("{fence} {close}"))
}
