//! Converts between paths and `file:` URIs.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::text::percent_decode_bytes;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Uri(pub String);

impl Uri {
    pub fn of(path: &Path) -> Self {
        let mut uri = String::from(if cfg!(windows) { "file:///" } else { "file://" });
        for &byte in path.as_os_str().as_encoded_bytes() {
            match byte {
                b'\\' if cfg!(windows) => uri.push('/'),
                _ if byte.is_ascii_alphanumeric() || b"-._~!$&'()*+,;=:@/".contains(&byte) => {
                    uri.push(byte.into())
                }
                _ => _ = write!(uri, "%{byte:02x}"),
            }
        }
        Self(uri)
    }

    /// `None` if it names no file of this machine.
    pub fn path(&self) -> Option<PathBuf> {
        let rest = self.0.strip_prefix("file://")?;
        let rest = rest.strip_prefix("localhost").unwrap_or(rest);
        let bytes = percent_decode_bytes(Some(rest).filter(|rest| rest.starts_with('/'))?);
        #[cfg(unix)]
        let path =
            PathBuf::from(<std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes));
        #[cfg(not(unix))]
        let path = PathBuf::from(String::from_utf8(bytes).ok()?.trim_start_matches('/'));
        // This drops the `/` that ends a folder's URI.
        Some(path.components().collect())
    }
}

#[cfg(unix)]
#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_comes_back_from_its_uri() {
        let path = Path::new("/a b/é#%41?.md");
        assert_eq!(Uri::of(path).0, "file:///a%20b/%c3%a9%23%2541%3f.md");
        assert_eq!(Uri::of(path).path().unwrap(), path);
        assert_eq!(Uri("file:///a/".into()).path().unwrap().to_str(), Some("/a"));
        assert_eq!(["file://host/a", "term://a"].map(|uri| Uri(uri.into()).path()), [None, None]);
    }
}
