//! The messages that wait for their turn.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::Value;

use super::wire::Incoming;

pub struct Inbox {
    receiver: Receiver<Incoming>,
    waiting: VecDeque<Incoming>,
    is_closed: bool,
    /// Where the system shows the client's process for as long as it lives.
    client: Option<PathBuf>,
}

impl Inbox {
    pub fn new(receiver: Receiver<Incoming>) -> Self {
        Self { receiver, waiting: VecDeque::new(), is_closed: false, client: None }
    }

    /// A client that dies may leave the input open in a child of its own. One that cannot be seen
    /// from here, as from inside a container, is not watched.
    pub fn watch(&mut self, process: Option<u64>) {
        self.client =
            process.map(|id| PathBuf::from(format!("/proc/{id}"))).filter(|it| it.exists());
    }

    /// Takes in all that has come, and if that is nothing, what comes within `patience`.
    pub fn gather(&mut self, patience: Duration) {
        match self.receiver.recv_timeout(patience) {
            Ok(message) => {
                self.waiting.extend([message].into_iter().chain(self.receiver.try_iter()))
            }
            Err(RecvTimeoutError::Disconnected) => self.is_closed = true,
            Err(RecvTimeoutError::Timeout) => {
                self.is_closed |= self.client.as_ref().is_some_and(|it| !it.exists())
            }
        }
    }

    pub fn next(&mut self, patience: Duration) -> Option<Incoming> {
        self.gather(if self.waiting.is_empty() { patience } else { Duration::ZERO });
        self.waiting.pop_front()
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn is_cancelled(&self, id: &Value) -> bool {
        let mut messages = self.waiting.iter().flatten();
        messages.any(|it| it["method"] == "$/cancelRequest" && it["params"]["id"] == *id)
    }
}
