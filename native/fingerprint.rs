//! A hash of what goes into the library, and of nothing else. Prebuilt libraries are named by it, and
//! by it a library notices that an update has left it behind, without git.
//!
//! It is the 64-bit FNV-1a of each input's path and text, in the order of the paths, with a zero byte
//! after each. `lua/mtoc/native/installer/fingerprint.lua` works out the same.

use std::fs::{self, DirEntry, Metadata};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;

pub const INPUTS: [&str; 5] = [".cargo", "Cargo.lock", "Cargo.toml", "native", "src"];
const NOT_INPUTS: [&str; 4] = ["cli", "main.rs", "tests", "tests.rs"];

/// A file's own tests start thus. Clippy sees to it that nothing follows them.
const TESTS: &str = "\n#[cfg(test)]\nmod tests {";

const FNV_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x100_0000_01b3;

struct Input {
    /// The path from the root, with `/`.
    path: String,
    metadata: Metadata,
}

pub fn of(root: &Path) -> io::Result<String> {
    let mut hash = FNV_BASIS;
    for Input { path, .. } in inputs(root) {
        // On Windows, git checks text out with CR LF.
        let text = fs::read_to_string(root.join(&path))?.replace('\r', "");
        let code = text.split_once(TESTS).map_or(&*text, |(code, _)| code);
        for byte in [&path, "\0", code, "\0"].into_iter().flat_map(str::bytes) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME);
        }
    }
    Ok(format!("{hash:016x}"))
}

/// Whether the source in `root` has this fingerprint. A package without source is taken at its word.
///
/// Reading every file would slow each start, so `memo` keeps the times and lengths that last fitted.
pub fn fits(fingerprint: &str, root: &Path, memo: &Path) -> bool {
    let mut hasher = DefaultHasher::new();
    for Input { path, metadata } in inputs(root) {
        (path, metadata.len(), metadata.modified().ok()).hash(&mut hasher);
    }
    let stamps = format!("{fingerprint} {:016x} {}\n", hasher.finish(), root.display());
    if !root.join("src").exists() || fs::read_to_string(memo).is_ok_and(|last| last == stamps) {
        return true;
    }
    let fits = of(root).is_ok_and(|found| found == fingerprint);
    if fits {
        _ = memo.parent().map(fs::create_dir_all);
        _ = fs::write(memo, stamps);
    }
    fits
}

fn inputs(root: &Path) -> Vec<Input> {
    let top = |path: &str| {
        Some(Input { path: path.into(), metadata: fs::metadata(root.join(path)).ok()? })
    };
    let (mut inputs, mut pending) =
        (Vec::new(), Vec::from_iter(INPUTS.into_iter().filter_map(top)));
    while let Some(input) = pending.pop() {
        if input.metadata.is_dir() {
            let entries = fs::read_dir(root.join(&input.path)).into_iter().flatten().flatten();
            pending.extend(entries.filter_map(|entry| within(&input.path, entry)));
        } else if [".rs", ".toml", ".lock"].iter().any(|extension| input.path.ends_with(extension))
        {
            inputs.push(input);
        }
    }
    inputs.sort_unstable_by(|left, right| left.path.cmp(&right.path));
    inputs
}

/// On Windows, an entry has its metadata without the opening of its file.
fn within(folder: &str, entry: DirEntry) -> Option<Input> {
    let name = entry.file_name().into_string().ok()?;
    let is_input = !name.starts_with('.') && !NOT_INPUTS.contains(&&*name);
    let own = entry.metadata().ok().filter(|_| is_input)?;
    let metadata = if own.is_symlink() { fs::metadata(entry.path()).ok()? } else { own };
    Some(Input { path: format!("{folder}/{name}"), metadata })
}
