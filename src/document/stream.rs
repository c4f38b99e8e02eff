//! Parses a text on a second thread while the first is still fetching it.
//!
//! Getting a buffer's lines out of Neovim takes about as long as parsing them.

use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::{panic, thread};

use super::Document;

impl Document {
    /// `batches` are whole rows, each with its line end. The first error ends the work.
    pub fn parse_batches<E>(batches: impl Iterator<Item = Result<Vec<u8>, E>>) -> Result<Self, E> {
        let (sender, receiver) = mpsc::channel();
        let parser = thread::spawn(|| Self::receive(receiver));
        for batch in batches {
            if sender.send(batch?).is_err() {
                break;
            }
        }
        drop(sender);
        Ok(parser.join().unwrap_or_else(|panic| panic::resume_unwind(panic)))
    }

    fn receive(batches: Receiver<Vec<u8>>) -> Self {
        let mut document = Self::parse(next(&batches).unwrap_or_default());
        while let Some(mut text) = next(&batches) {
            // The last chunk is parsed again with each batch. Within one huge block, waiting for
            // as much again keeps the sum linear.
            let last = document.chunks[document.chunks.len() - 1].text.len();
            while text.len() < last
                && let Some(more) = next(&batches)
            {
                text.extend(more);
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
