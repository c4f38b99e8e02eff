//! Finds the ToCs of a document by the comments around them.

use std::ops::Range;

use super::{Error, Options};
use crate::document::Document;

/// Read whatever the configured texts are, so that a file works for everyone who edits it.
const STANDARD: [(&str, &str); 2] = [("mtoc-start", "mtoc-end"), ("mtoc start", "mtoc end")];

/// The rows of a pair of fences.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Toc {
    pub start: Range<usize>,
    pub end: Range<usize>,
}

impl Toc {
    pub fn rows(&self) -> Range<usize> {
        self.start.start..self.end.end
    }

    pub fn body(&self) -> Range<usize> {
        self.start.end..self.end.start
    }
}

/// Any fence without its partner is an error, since a guess could take the user's text for a ToC.
pub(super) fn find(document: &Document, options: &Options) -> Result<Vec<Toc>, Error> {
    let configured = (options.start_text.trim_ascii(), options.end_text.trim_ascii());
    let pairs = [configured, STANDARD[0], STANDARD[1]];
    let mut fences = document.comments(..).filter(|comment| comment.alone).filter_map(|comment| {
        let text = document.comment_text(&comment);
        let starts = pairs.iter().any(|pair| pair.0 == text);
        let ends = pairs.iter().any(|pair| pair.1 == text);
        (starts || ends).then(|| (document.rows_of(&comment.range), starts, ends))
    });

    let mut tocs = Vec::new();
    while let Some((start, starts, _)) = fences.next() {
        match (starts, fences.next()) {
            (true, Some((end, _, true))) => tocs.push(Toc { start, end }),
            (true, Some((second, ..))) => {
                return Err(Error::DoubledStart { first: start.start, second: second.start });
            }
            (true, None) => return Err(Error::NoEnd { start: start.start }),
            (false, Some((later, true, _))) if tocs.is_empty() => {
                return Err(Error::EndBeforeStart { end: start.start, start: later.start });
            }
            (false, _) => return Err(Error::NoStart { end: start.start }),
        }
    }
    Ok(tocs)
}

/// The lines of a new pair.
pub(super) fn lines(options: &Options) -> (String, String) {
    (format!("<!-- {} -->", &*options.start_text), format!("<!-- {} -->", &*options.end_text))
}
