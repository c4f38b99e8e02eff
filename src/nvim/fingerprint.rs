//! Hashes of the Rust source. `build.rs` compiles them in and the library checks them on load, so
//! a library that an update has left behind is noticed without git or a side file.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{fs, io};

pub const SOURCES: [&str; 2] = ["Cargo.lock", "src"];

/// Quick, and enough if it is the same. It differs in a copy of the same source.
pub fn of_stamps(root: &Path) -> io::Result<String> {
    hash(root, |file| fs::metadata(file).and_then(|it| Ok((it.len(), it.modified()?))))
}

pub fn of_contents(root: &Path) -> io::Result<String> {
    hash(root, |file| fs::read(file))
}

fn hash<T: Hash>(root: &Path, describe: impl Fn(&Path) -> io::Result<T>) -> io::Result<String> {
    let mut hasher = DefaultHasher::new();
    let mut pending = SOURCES.map(|source| root.join(source)).to_vec();
    while let Some(path) = pending.pop() {
        if path.extension().is_some_and(|extension| extension == "rs" || extension == "lock") {
            describe(&path)?.hash(&mut hasher);
        } else if let Ok(entries) = fs::read_dir(&path) {
            let mut names: Vec<_> = entries.flatten().map(|entry| entry.file_name()).collect();
            names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
            names.sort();
            pending.extend(names.iter().map(|name| path.join(name)));
        } else if path.ends_with("src") {
            return Err(io::ErrorKind::NotFound.into());
        }
    }
    Ok(format!("{:016x}", hasher.finish()))
}
