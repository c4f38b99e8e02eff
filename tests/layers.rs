//! The source keeps to the layout of `doc/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

/// For a folder of `src/`, its layers from the bottom up. An entry may import those of the layers
/// below its own.
const LAYERS: &[(&str, &[&str])] = &[
    (
        "",
        &[
            "text",
            "options data",
            "site",
            "document",
            "resolve",
            "generator",
            "feature render",
            "workspace",
            "lsp",
            "cli nvim",
        ],
    ),
    ("feature", &["fold footnote heading link list motion reference style table toc"]),
    ("workspace", &["files", "index", "analysis", "session"]),
    ("nvim", &["bridge", "state", "actions", "registry"]),
];

/// What only some modules may name.
const CONFINED: &[(&str, &[&str])] = &[
    ("mlua", &["nvim"]),
    ("pulldown_cmark", &["document"]),
    ("granit_parser", &["data"]),
    ("std::fs", &["workspace", "cli"]),
    ("std::time", &["workspace", "cli"]),
];

const MAX_ENTRIES: usize = 15;

static USE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?m)^ *(pub\S* )?use ([^;]*);").unwrap());
static PATH: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"(?-u)\b[a-z_]+(::\w+)+").unwrap());

/// The names from the crate's root down to a module.
type Module = Vec<String>;

#[test]
fn imports_point_down() {
    let graphs = Source::read().graphs();
    for (folder, layers) in LAYERS {
        let layer_of = |entry: &str| {
            let found = layers.iter().position(|layer| layer.split(' ').any(|name| name == entry));
            found.unwrap_or_else(|| panic!("{folder}/{entry} is in no layer"))
        };
        for (entry, imports) in graphs[*folder].iter().filter(|(entry, _)| *entry != "mod.rs") {
            let own = layer_of(entry);
            for import in imports {
                assert!(layer_of(import) < own, "in src/{folder}, {entry} imports {import}");
            }
        }
    }
}

/// What differs between generators is data, in `site/` and `generator/`. Comments and tests may name them.
#[test]
fn nothing_that_resolves_a_link_names_a_generator() {
    let names =
        Regex::new("(?i)mkdocs|mdbook|hugo|docusaurus|vitepress|quarto|pandoc|jekyll").unwrap();
    let is_bound = |module: &Module| {
        ["resolve", "workspace", "lsp", "cli", "nvim"].contains(&module.first().map_or("", |it| it))
    };
    let source = Source::read();
    let modules: Vec<_> = source.0.iter().filter(|(module, _)| is_bound(module)).collect();
    assert!(modules.len() > 100);
    for (module, text) in modules {
        let mut code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        assert_eq!(code.find(|line| names.is_match(line)), None, "in {}", module.join("::"));
    }
}

#[test]
fn imports_make_no_circle() {
    let mut circles = Vec::new();
    for (folder, mut graph) in Source::read().graphs() {
        // What is left when the ends of all chains are taken away is the circles.
        loop {
            let before = graph.clone();
            graph.retain(|entry, imports| {
                imports.retain(|import| before.contains_key(import));
                !imports.is_empty() && before.values().any(|others| others.contains(entry))
            });
            if graph == before {
                break;
            }
        }
        circles.extend((!graph.is_empty()).then(|| format!("src/{folder}: {graph:?}")));
    }
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn lua_the_parser_the_disk_and_the_clock_stay_in_their_places() {
    for (module, text) in Source::read().0 {
        let name = module.join("::");
        for (confined, places) in CONFINED {
            let is_used = text.contains(&format!("{confined}::"))
                || used_paths(&text).iter().any(|path| path.join("::").starts_with(confined));
            let is_allowed = places.iter().any(|place| name.starts_with(place));
            assert!(!is_used || is_allowed, "{name} uses {confined}");
        }
    }
}

#[test]
fn a_folder_reads_as_a_table_of_contents() {
    let mut pending = vec![root().join("src"), root().join("lua")];
    while let Some(folder) = pending.pop() {
        let entries: Vec<_> = entries(&folder).filter(|path| !path.ends_with("mtoc/lib")).collect();
        assert!(entries.len() <= MAX_ENTRIES, "{} has {}", folder.display(), entries.len());
        pending.extend(entries.into_iter().filter(|path| path.is_dir()));
    }
}

#[test]
fn grouped_imports_are_seen() {
    let paths = used_paths("use crate::{a::{self, b::C as D},\n e::*};\nfn f() { super::g::h() }");
    let names: Vec<_> = paths.iter().map(|path| path.join("::")).collect();
    assert_eq!(names, ["crate::a", "crate::a::b::C", "crate::e", "super::g::h"]);
}

/// The text of each module, without comments and tests.
struct Source(BTreeMap<Module, String>);

impl Source {
    fn read() -> Self {
        let (mut modules, mut pending) = (BTreeMap::new(), vec![root().join("src")]);
        while let Some(path) = pending.pop() {
            let names = path.strip_prefix(root().join("src")).unwrap().with_extension("");
            let mut module: Module = names.iter().map(|name| name.display().to_string()).collect();
            module.pop_if(|name| name == "mod");
            if module.last().is_some_and(|name| ["tests", "lib", "main"].contains(&&**name)) {
                continue;
            } else if path.is_dir() {
                pending.extend(entries(&path));
            } else {
                let text = fs::read_to_string(path).unwrap();
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
                let code = code.filter(|line| !line.trim_start().starts_with("//"));
                modules.insert(module, code.collect::<Vec<_>>().join("\n"));
            }
        }
        Self(modules)
    }

    /// For each folder, what each of its files and subfolders imports of the others.
    fn graphs(&self) -> BTreeMap<String, BTreeMap<String, BTreeSet<String>>> {
        let mut graphs: BTreeMap<_, BTreeMap<_, BTreeSet<_>>> = BTreeMap::new();
        let entry = |module: &Module, depth| module.get(depth).cloned().unwrap_or("mod.rs".into());
        for (module, text) in &self.0 {
            let (name, folder) = module.split_last().unwrap();
            graphs.entry(folder.join("/")).or_default().entry(name.clone()).or_default();
            let imports = used_paths(text).into_iter().filter_map(|path| self.find(module, &path));
            for import in imports.filter(|import| import != module) {
                let depth = module.iter().zip(&import).take_while(|(a, b)| a == b).count();
                let graph = graphs.entry(module[..depth].join("/")).or_default();
                graph.entry(entry(module, depth)).or_default().insert(entry(&import, depth));
            }
        }
        graphs
    }

    /// The module that defines what `path` names in `from`. `None` if that is another crate.
    fn find(&self, from: &[String], path: &[String]) -> Option<Module> {
        let (first, rest) = path.split_first()?;
        let module = match &**first {
            "crate" => Vec::new(),
            "super" => from[..from.len() - 1].to_vec(),
            _ => Some([from, &path[..1]].concat()).filter(|child| self.0.contains_key(child))?,
        };
        let exports = self.0.get(&module).map(|text| statements(text, true)).unwrap_or_default();
        let export = exports.iter().find(|export| export.last() == rest.first());
        self.find(&module, rest).or_else(|| self.find(&module, export?)).or(Some(module))
    }
}

/// The paths that a text imports or spells out. A `pub use` only passes a name on.
fn used_paths(text: &str) -> Vec<Module> {
    let code = USE.replace_all(text, "");
    let spelled = PATH.find_iter(&code).flat_map(|path| expand(path.as_str()));
    statements(text, false).into_iter().chain(spelled).collect()
}

/// The paths of each `use`, or of each `pub use`.
fn statements(text: &str, public: bool) -> Vec<Module> {
    let wanted = USE.captures_iter(text).filter(|found| found.get(1).is_some() == public);
    wanted.flat_map(|found| expand(&found[2])).collect()
}

/// `a::{b, c::{d}}` gives `a::b` and `a::c::d`.
fn expand(tree: &str) -> Vec<Module> {
    let (mut paths, mut path, mut groups) = (Vec::new(), Module::new(), vec![0]);
    for part in tree.split_inclusive([',', '{', '}']) {
        let names = part.trim_end_matches([',', '{', '}']).split(" as ").next().unwrap().trim();
        path.extend(
            names.split("::").filter(|name| !["", "self", "*"].contains(name)).map(Into::into),
        );
        if part.ends_with('{') {
            groups.push(path.len());
            continue;
        }
        paths.extend((!names.is_empty()).then(|| path.clone()));
        if part.ends_with('}') {
            groups.pop();
        }
        path.truncate(groups[groups.len() - 1]);
    }
    paths
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}
