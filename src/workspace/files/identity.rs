//! The one path of a file that can be reached by many: through symbolic links, in another letter
//! case, or with other separators.

use std::fs;
use std::path::{Path, PathBuf};

use super::spelling::{Spellings, composed, may_be_respelled};
use crate::resolve::paths::folded;

/// The path as the disk has it, without symbolic links. Its last parts need not exist.
pub fn real(path: &Path) -> PathBuf {
    let resolved = path.ancestors().find_map(|known| {
        let rest = path.strip_prefix(known).ok()?;
        Some(of_existing(known)?.iter().chain(rest).collect())
    });
    resolved.unwrap_or_else(|| path.components().collect())
}

/// The path in the letter case that it has on disk, with one kind of separator.
pub fn spelled(path: &Path) -> PathBuf {
    let fold = |path: &Path| PathBuf::from(folded(&path.to_string_lossy()));
    let own = may_be_respelled(path).then(|| real(path)).filter(|own| fold(own) == fold(path));
    own.unwrap_or_else(|| path.components().collect())
}

/// Whether a folder is the user's home, or above it.
pub fn holds_home(folder: &Path) -> bool {
    std::env::home_dir()
        .is_some_and(|home| home.starts_with(folder) || real(&home).starts_with(real(folder)))
}

fn of_existing(path: &Path) -> Option<PathBuf> {
    let resolved = composed(without_verbatim_prefix(fs::canonicalize(path).ok()?));
    // macOS and Windows have given the letter case as well.
    let is_in_doubt = cfg!(target_os = "linux") && may_be_respelled(&resolved);
    let respelled = is_in_doubt.then(|| Spellings::default().as_on_disk(&resolved, "/".as_ref()));
    Some(respelled.flatten().unwrap_or(resolved))
}

/// Windows answers `\\?\C:\a` for `C:\a`, which neither Neovim nor a user would know again.
fn without_verbatim_prefix(path: PathBuf) -> PathBuf {
    match path.to_str().and_then(|text| text.strip_prefix(r"\\?\")) {
        Some(rest) => {
            rest.strip_prefix(r"UNC\").map_or(rest.into(), |share| format!(r"\\{share}").into())
        }
        None => path,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verbatim_path_gets_its_usual_form() {
        for (verbatim, usual) in [(r"\\?\C:\a", r"C:\a"), (r"\\?\UNC\h\s", r"\\h\s"), ("/a", "/a")]
        {
            assert_eq!(without_verbatim_prefix(verbatim.into()).to_str(), Some(usual));
        }
    }
}
