//! Stamps the library with the source it is built from, and lets it link on macOS.

#[path = "src/nvim/fingerprint.rs"]
mod fingerprint;

use std::{env, io, path::Path};

fn main() -> io::Result<()> {
    for source in fingerprint::SOURCES {
        println!("cargo::rerun-if-changed={source}");
    }
    println!("cargo::rustc-env=MTOC_STAMPS={}", fingerprint::of_stamps(Path::new("."))?);
    println!("cargo::rustc-env=MTOC_CONTENTS={}", fingerprint::of_contents(Path::new("."))?);

    // Neovim supplies Lua's symbols. In `.cargo/config.toml` these flags would be lost to RUSTFLAGS.
    if env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "macos") {
        println!("cargo::rustc-link-arg=-Wl,-undefined,dynamic_lookup");
    }
    Ok(())
}
