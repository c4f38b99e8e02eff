//! Reads and writes the protocol's messages, each after its header.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use serde_json::Value;

const LENGTH: &[u8] = b"content-length:";
/// A longer message is passed over. The largest document fits, even with all of it escaped.
const MAX_MESSAGE: u64 = 256 << 20;
const MAX_HEADER: u64 = 1 << 16;

/// A message, or why it cannot be read.
pub type Incoming = Result<Value, String>;

/// Reads standard input on another thread, so that a cancellation can overtake the work that it
/// is about. The channel closes with the input.
pub fn listen() -> Receiver<Incoming> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while read(&mut input).is_some_and(|message| sender.send(message).is_ok()) {}
    });
    receiver
}

/// `None` at the end of the input. After garbage, it goes on at the next header.
fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let mut length = None;
    let length = loop {
        let mut line = Vec::new();
        input.take(MAX_HEADER).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        line.make_ascii_lowercase();
        match (memchr::memmem::rfind(&line, LENGTH), length) {
            (Some(at), _) => {
                length = String::from_utf8_lossy(&line[at + LENGTH.len()..]).trim().parse().ok()
            }
            (None, Some(length)) if line.trim_ascii().is_empty() => break length,
            (None, _) => {}
        }
    };
    if length > MAX_MESSAGE {
        return Some(Err(format!("the message is over the limit of {} MB", MAX_MESSAGE >> 20)));
    }
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
    let message = serde_json::from_slice(&body).or_else(|_| serde_json::from_str(&mended(&body)));
    Some(message.map_err(|why| why.to_string()))
}

/// An editor may send a file's stray bytes, or half of a surrogate pair. To drop the message would
/// leave our copy of the document behind for good.
fn mended(body: &[u8]) -> String {
    let text = String::from_utf8_lossy(body);
    let half = |rest: &str| {
        u16::from_str_radix(rest.strip_prefix("\\u")?.get(..4)?, 16).ok().map(|unit| unit >> 10)
    };
    let (mut mended, mut rest) = (String::new(), &*text);
    while let Some(at) = rest.find('\\') {
        mended += &rest[..at];
        rest = &rest[at..];
        let (kept, length) = match (half(rest), rest.get(6..).and_then(half)) {
            (Some(0x36), Some(0x37)) => (&rest[..12], 12),
            (Some(0x36 | 0x37), _) => ("\\ufffd", 6),
            _ => rest.get(..2).map_or(("\\", 1), |escape| (escape, 2)),
        };
        mended += kept;
        rest = &rest[length..];
    }
    mended + rest
}

/// A client that has gone away closes the input too, which ends the server.
pub fn send(mut message: Value) {
    message["jsonrpc"] = "2.0".into();
    let (body, mut output) = (message.to_string(), io::stdout().lock());
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())
        .and_then(|()| output.flush());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reading_goes_on_after_garbage() {
        let framed = |body: &str| format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let text =
            [framed("{"), "junk".into(), framed(r#""\ud83d\\ud83d\ud83d\ude00""#), framed("12")]
                .concat();
        let mut input = &text.as_bytes()[..text.len() - 1];
        assert!(read(&mut input).unwrap().is_err());
        assert_eq!(read(&mut input), Some(Ok("\u{fffd}\\ud83d😀".into())));
        assert_eq!(read(&mut input), None);
    }
}
