//! A hash of the Rust source. `build.rs` compiles it in and the library checks it on load, so a
//! library that an update has left behind is noticed without git, time stamps or a side file.

use std::hash::{DefaultHasher, Hasher};
use std::path::Path;
use std::{fs, io};

pub const SOURCES: [&str; 2] = ["Cargo.lock", "src"];

pub fn of(root: &Path) -> io::Result<String> {
    let mut hasher = DefaultHasher::new();
    let mut pending = SOURCES.map(|source| root.join(source)).to_vec();
    while let Some(path) = pending.pop() {
        if path.extension().is_some_and(|extension| extension == "rs" || extension == "lock") {
            hasher.write(&fs::read(path)?);
        } else if path.is_dir() {
            let visible = fs::read_dir(path)?
                .flatten()
                .filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
            pending.extend(visible.map(|entry| entry.path()));
            pending.sort();
        }
    }
    Ok(format!("{:016x}", hasher.finish()))
}
