//! Stamps the library with the source that it is built from, and sets what each linker needs.

#[expect(dead_code, reason = "only the library checks a fingerprint")]
mod fingerprint;

use std::{env, io, path::Path};

fn main() -> io::Result<()> {
    let root = Path::new("..");
    for input in fingerprint::INPUTS {
        println!("cargo::rerun-if-changed={}", root.join(input).display());
    }
    println!("cargo::rustc-env=MTOC_FINGERPRINT={}", fingerprint::of(root)?);

    // In `.cargo/config.toml` these flags would be lost to RUSTFLAGS.
    let target = |part: &str| env::var(format!("CARGO_CFG_TARGET_{part}")).unwrap_or_default();
    if target("OS") == "macos" {
        // Neovim supplies Lua's symbols.
        println!("cargo::rustc-link-arg=-Wl,-undefined,dynamic_lookup");
    } else if target("OS") == "linux" && env::var("DEBUG").is_ok_and(|debug| debug == "false") {
        println!("cargo::rustc-link-arg=-Wl,--strip-all");
    }
    Ok(())
}
