//! Reads a file within a limit, and replaces one so that it is never half written.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process;
use std::sync::atomic::{AtomicUsize, Ordering};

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

/// Replaces the file that `path` is or links to.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path)?;
    let original = fs::metadata(&path)?;
    if !original.is_file() {
        return Err(io::Error::other("not a regular file"));
    } else if original.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // A rename asks only the folder for leave, and would get round the file's own permissions.
    File::options().write(true).open(&path)?;
    write_like(&path, bytes, &original)
}

/// Writes a new file beside `path` and renames it, with the owner and permissions of `original`.
pub fn write_like(path: &Path, bytes: &[u8], original: &fs::Metadata) -> io::Result<()> {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let name = format!(".mtoc-{}-{}.tmp", process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
    let temporary = path.with_file_name(name);
    let mut file = File::create_new(&temporary)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but anyone may keep its group.
        let _ = fchown(&file, Some(original.uid()), Some(original.gid()))
            .or_else(|_| fchown(&file, None, Some(original.gid())));
    }
    let written = file
        .set_permissions(original.permissions())
        .and_then(|()| file.write_all(bytes))
        .and_then(|()| file.sync_all());
    drop(file);
    written
        .and_then(|()| fs::rename(&temporary, path))
        .inspect_err(|_| _ = fs::remove_file(&temporary))
}
