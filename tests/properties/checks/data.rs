//! The readers of configuration.

use mtoc::data::{Data, Format};

use super::input::Input;

#[rustfmt::skip]
const YAML: &[&str] = &[
    "\na: ", "\n  b: ", "\n- ", "\n  - ", "[", "]", "{", "}", ", ", "'é'", "\"x\\n\"", "&r ", "*r", "\n<<: ", "!ENV ",
    "!!python/name:a.b ", " # c", "|\n  t", "word", "~",
];
#[rustfmt::skip]
const TOML: &[&str] = &["\na = ", "\nb.c = ", "\n[d]", "\n[[e]]", "'é'", "\"x\"", "[", "]", "{ f = ", " }", ", ", "1", " # c"];
#[rustfmt::skip]
const SCRIPT: &[&str] = &[
    "\nconst a = ", "\nexport default ", "\nimport b from 'c'", "module.exports = ", "{ k: ", "{", "}", "[", "]", "(", ")",
    ", ", "...", "a", "'é'", "\"x\\u00e9\"", "`t${a}`", " + ", " ? ", " : ", " => ", "function f() ", "return ", "/x[/]/",
    "/* c */", "// c\n", " as T", "<T>", ".", "path.join(", "require(", "\\",
];

pub fn yaml_knows_its_places(input: Input) -> bool {
    knows_its_places(Format::Yaml, "k: v", YAML, input)
}

pub fn toml_knows_its_places(input: Input) -> bool {
    knows_its_places(Format::Toml, "k = 'v'", TOML, input)
}

pub fn scripts_know_their_places(input: Input) -> bool {
    knows_its_places(Format::Script, "const k = 'v'", SCRIPT, input)
}

/// No source makes a reader panic or hang, and a text without escapes is found at its place.
fn knows_its_places(format: Format, first_row: &str, words: &[&str], mut input: Input) -> bool {
    let whole = input.text(words);
    // Few random sources are valid to their end, so the longest valid start is taken.
    let ends = (0..=whole.len()).rev().filter(|&end| whole.is_char_boundary(end));
    let mut sources = ends.map(|end| format!("{first_row}\n{}", &whole[..end]));
    let Some((data, source)) = sources.find_map(|it| Some((format.literals(&it).ok()?, it))) else {
        return false;
    };
    assert!(format.parse(&source).is_ok(), "{source:?}");
    let mut count = 0;
    data.walk(&mut |part: &Data| {
        let spelled = source.get(part.at.clone()).unwrap_or_else(|| panic!("{source:?}"));
        let is_word = |text: &&str| !text.is_empty() && text.chars().all(char::is_alphabetic);
        if let Some(text) = part.text().filter(is_word).filter(|_| !part.at.is_empty()) {
            assert!(spelled.contains(text) || spelled.contains('\\'), "{text:?} in {source:?}");
            count += 1;
        }
    });
    count > 0
}
