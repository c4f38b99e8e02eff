//! The imports follow the layers of `doc/architecture.md`.

use std::fs;
use std::path::Path;

/// From the bottom up. A module may use those of the layers below its own.
const LAYERS: [&[&str]; 8] = [
    &["text"],
    &["options"],
    &["site"],
    &["document"],
    &["resolve"],
    &["feature", "render"],
    &["workspace"],
    &["cli", "nvim"],
];
const FIRST_WITH_FILES: usize = 6;

#[test]
fn imports_point_down() {
    let layer_of = |module: &str| LAYERS.iter().position(|layer| layer.contains(&module));
    let paths = regex::Regex::new(r"\bcrate::(\w+|\{[^}]*\})").unwrap();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = ignore::Walk::new(&source).map(|entry| entry.unwrap().into_path());
    for file in
        files.filter(|it| it.is_file() && !it.ends_with("lib.rs") && !it.ends_with("main.rs"))
    {
        let top = file.strip_prefix(&source).unwrap().iter().next().unwrap().to_str().unwrap();
        let (own, text) = (top.trim_end_matches(".rs"), fs::read_to_string(&file).unwrap());
        let layer = layer_of(own).unwrap_or_else(|| panic!("{own} is in no layer"));
        for path in paths.captures_iter(&text) {
            for used in path[1].split(|c: char| !c.is_alphabetic()).filter(|it| *it != own) {
                assert!(layer_of(used) < Some(layer), "{} uses {used}", file.display());
            }
        }
        assert!(own == "nvim" || !text.contains("mlua"), "{} uses Lua", file.display());
        assert!(
            layer >= FIRST_WITH_FILES || !text.contains("std::fs"),
            "{} uses files",
            file.display()
        );
    }
}
