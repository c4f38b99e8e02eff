//! Reads a file within a limit, and replaces one so that it is never half written.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Why a file is not replaced.
#[derive(Debug)]
pub enum ReplaceError {
    Io(io::Error),
    /// It is no longer what the new bytes were made from.
    Changed,
}

/// Stops one byte past `limit`, so that an endless input ends too.
pub fn read(input: impl Read, expected: u64, limit: usize) -> io::Result<Vec<u8>> {
    let limit = limit as u64 + 1;
    let mut bytes = Vec::with_capacity(expected.min(limit) as usize + 2);
    input.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The start of a small file of configuration, if it can be read.
pub fn read_text(path: &Path) -> Option<String> {
    let bytes = read_regular(path, 1 << 20).ok()?;
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    Some(if text.contains('\n') { text.into() } else { text.replace('\r', "\n") })
}

/// Reads a file whose name a stranger may have chosen, or linked to anything. A device or a pipe is not
/// opened, and neither is a file of no length: some of those in `/proc` never end.
pub fn read_regular(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    read_known(path, &fs::metadata(path)?, limit)
}

/// Like [`read_regular`], for a file whose metadata has just been asked for.
pub fn read_known(path: &Path, metadata: &fs::Metadata, limit: usize) -> io::Result<Vec<u8>> {
    match metadata.len() {
        _ if !metadata.is_file() => Err(io::Error::other("not a regular file")),
        0 => Ok(Vec::new()),
        length => read(File::open(path)?, length, limit),
    }
}

/// Replaces the file that `path` is or links to, unless it no longer has the bytes `old`.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> Result<(), ReplaceError> {
    let path = fs::canonicalize(path)?;
    let original = fs::metadata(&path)?;
    if !original.is_file() {
        return Err(io::Error::other("not a regular file").into());
    } else if original.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only").into());
    }
    // A rename asks only the folder for leave, and would get round the file's own permissions.
    File::options().write(true).open(&path)?;
    // The comparison comes last, since the wait for the disk is long enough for another save.
    write_beside(&path, new, &original, || check_is(&path, old))
}

/// Fails unless a file has these bytes.
pub fn check_is(path: &Path, bytes: &[u8]) -> Result<(), ReplaceError> {
    if read_regular(path, bytes.len())? == bytes { Ok(()) } else { Err(ReplaceError::Changed) }
}

/// Writes a file whole, with the owner and the permissions of `original`.
pub fn write_like(path: &Path, bytes: &[u8], original: &fs::Metadata) -> Result<(), ReplaceError> {
    write_beside(path, bytes, original, || Ok(()))
}

/// Makes an empty file that is at no time more open to others than `original`.
pub fn create_like(path: &Path, original: &fs::Metadata) -> io::Result<File> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.write(true).create_new(true).open(path)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but anyone may keep its group.
        let _ = fchown(&file, Some(original.uid()), Some(original.gid()))
            .or_else(|_| fchown(&file, None, Some(original.gid())));
    }
    file.set_permissions(original.permissions()).inspect_err(|_| _ = fs::remove_file(path))?;
    Ok(file)
}

/// Writes a new file beside `path`, and renames it if `last_check` passes.
fn write_beside(
    path: &Path,
    bytes: &[u8],
    original: &fs::Metadata,
    last_check: impl FnOnce() -> Result<(), ReplaceError>,
) -> Result<(), ReplaceError> {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let name = format!(".mtoc-{}-{}.tmp", process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
    let temporary = path.with_file_name(name);
    let mut file = create_like(&temporary, original)?;
    let finish = || {
        file.write_all(bytes)?;
        file.sync_all()?;
        drop(file);
        last_check()?;
        Ok(fs::rename(&temporary, path)?)
    };
    finish().inspect_err(|_| _ = fs::remove_file(&temporary))
}

impl From<io::Error> for ReplaceError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}
