//! The first parse of a text, batch by batch.

use std::borrow::Cow;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::{panic, thread};

use super::Document;
use crate::site::Syntax;

/// Larger chunks make a change slower; smaller ones take more memory.
const CHUNK_SIZE: usize = 1024;
const BATCH_BYTES: usize = 24 << 10;

impl Document {
    /// Parses on a second thread while this one is still fetching: getting a buffer's lines out of
    /// Neovim takes about as long as parsing them.
    ///
    /// `batches` are whole rows, each with its line end. The first error ends the work.
    pub fn parse_batches<E>(
        batches: impl Iterator<Item = Result<Vec<u8>, E>>,
        syntax: &'static Syntax,
    ) -> Result<Self, E> {
        let (sender, receiver) = mpsc::channel();
        let parser = thread::spawn(move || {
            Self::from_batches(std::iter::from_fn(|| next(&receiver).map(Cow::Owned)), syntax)
        });
        for batch in batches {
            if sender.send(batch?).is_err() {
                break;
            }
        }
        drop(sender);
        Ok(parser.join().unwrap_or_else(|panic| panic::resume_unwind(panic)))
    }

    /// Parses a text as GitHub reads it.
    pub fn parse(bytes: impl AsRef<[u8]>) -> Self {
        Self::parse_as(bytes, Syntax::GITHUB)
    }

    /// Parsing a long text piece by piece keeps what is found small enough to stay in the cache.
    pub fn parse_as(bytes: impl AsRef<[u8]>, syntax: &'static Syntax) -> Self {
        let mut rest = bytes.as_ref();
        let batches = std::iter::from_fn(|| {
            let row_end = rest.get(BATCH_BYTES..).and_then(|tail| memchr::memchr(b'\n', tail));
            let batch;
            (batch, rest) = rest.split_at(row_end.map_or(rest.len(), |at| BATCH_BYTES + at + 1));
            Some(if batch.last()? == &b'\n' {
                batch.into()
            } else {
                [batch, b"\n"].concat().into()
            })
        });
        Self::from_batches(batches, syntax)
    }

    /// Parses a text that is read once and never spliced, and so needs no small chunks.
    pub fn parse_once(bytes: &[u8], syntax: &'static Syntax) -> Self {
        Self::parse_in_chunks(bytes, syntax, BATCH_BYTES)
    }

    fn from_batches<'a>(
        mut batches: impl Iterator<Item = Cow<'a, [u8]>>,
        syntax: &'static Syntax,
    ) -> Self {
        let mut document =
            Self::parse_in_chunks(&batches.next().unwrap_or_default(), syntax, CHUNK_SIZE);
        while let Some(mut text) = batches.next() {
            // The last chunk is parsed again with each batch. Within one huge block, waiting for
            // as much again keeps the sum linear.
            let last = document.chunks[document.chunks.len() - 1].text.len();
            while text.len() < last
                && let Some(more) = batches.next()
            {
                text.to_mut().extend_from_slice(&more);
            }
            let end = document.row_count();
            document.reparse(end..end, &text);
        }
        document
    }
}

/// Waits without sleeping: the next batch is due sooner than an idle core wakes up.
fn next(batches: &Receiver<Vec<u8>>) -> Option<Vec<u8>> {
    loop {
        match batches.try_recv() {
            Err(TryRecvError::Empty) => thread::yield_now(),
            result => return result.ok(),
        }
    }
}
