//! VitePress.

use regex::Regex;

use super::setup::{Generator, Setup, base_of};
use crate::data::Data;
use crate::document::LinkForm;
use crate::resolve::paths::{joined, without_extension};
use crate::resolve::project::{LinkRules, ListedAs, Ownership, PageRoute, Project, Url};
use crate::site::{AnchorStyle, AttributeSyntax, Site, Syntax};

pub const GENERATOR: Generator = Generator {
    site: Site::generated("VitePress", &["vitepress"], Syntax::VITEPRESS, AnchorStyle::Vitepress),
    markers: &[".vitepress"],
    common_markers: &[],
    is_own: |_| true,
    read,
};

/// Only so many rewrites may have parameters, since each is compiled.
const MAX_PATTERNS: usize = 200;

fn read(setup: &Setup, project: &mut Project) {
    let file = setup.module(&setup.path(".vitepress/config"));
    let config = &file.map(|file| setup.data(&file)).unwrap_or_default();
    let pages = setup.path(setup.text(config, "srcDir").unwrap_or(""));
    let rewrites = Rewrites::of(setup, setup.setting(config, "rewrites"));
    project.routes = vec![PageRoute::new(pages.clone(), "").named_by(move |page| {
        Some(Url::new(without_extension(&rewrites.apply(format!("{}.md", page.path)))))
    })];
    let public = joined(&pages, config["vite"]["publicDir"].text().unwrap_or("public"));
    project.assets = vec![PageRoute::new(public, ""), PageRoute::new(pages.clone(), "")];
    project.base = base_of(config["base"].likeliest().text());
    project.alias = Some(("@/", pages.clone()));
    project.rules = LinkRules {
        renames_any_source: true,
        needs_last_slash: true,
        bundles_pictures: true,
        // The links that its own check is to pass over lead to what else the host serves.
        owns: match config["ignoreDeadLinks"].items() {
            [] => Ownership::Everything,
            _ => Ownership::Nothing,
        },
        ..LinkRules::PLAIN
    };
    if config["markdown"]["anchor"].has("slugify") {
        project.site.anchor_settings.is_guess = true;
        setup.cannot_read("the anchors are made by a function of the project's");
    }

    project.site.anchor_settings.stated_ids = stated_ids(setup, &config["markdown"]["attrs"]);

    let mut listings = setup.data_files(&setup.path(".vitepress"), 2);
    let folders = setup
        .names_in(&pages)
        .into_iter()
        .filter(|name| !name.contains('.') && name != "node_modules");
    for folder in folders.chain([String::new()]) {
        let names = setup.names_in(&pages.join(&folder));
        // `[name].md` stands for pages that a script names.
        if names.iter().any(|name| name.starts_with('[') && name.ends_with(".md")) {
            project.generate_below(&folder);
        }
        listings.extend(
            names
                .iter()
                .filter(|name| name.starts_with("config."))
                .map(|name| pages.join(&folder).join(name)),
        );
    }
    listings.into_iter().for_each(|file| {
        project.list(file, &pages, ListedAs::Urls(&[("link", LinkForm::Markdown)]))
    });
}

/// The delimiters of `{#id}`, which a site changes where they get in the way of its code.
fn stated_ids(setup: &Setup, options: &Data) -> Option<AttributeSyntax> {
    if options["disable"].flag() == Some(true) || options.flag() == Some(false) {
        return Some(AttributeSyntax::None);
    }
    let delimiter =
        |side: &str| options[side].text().or(options[&*format!("{side}Delimiter")].text());
    let (left, right) = (delimiter("left")?, delimiter("right").unwrap_or("}"));
    match (Vec::from_iter(left.chars()).as_slice(), Vec::from_iter(right.chars()).as_slice()) {
        (['{'], ['}']) => None,
        ([first, '{'], ['}', last]) if first == last => Some(AttributeSyntax::Wrapped(*first)),
        _ => {
            setup.cannot_read(format!("ids between {left} and {right}"));
            None
        }
    }
}

/// From the path of a source to the one that it is served as.
#[derive(Default)]
struct Rewrites {
    files: Vec<(String, String)>,
    /// A replacement has `${name}` for each parameter.
    patterns: Vec<(Regex, String)>,
}

impl Rewrites {
    fn of(setup: &Setup, rules: &Data) -> Self {
        let mut rewrites = Self::default();
        for (from, to) in rules.entries() {
            let has_room = rewrites.patterns.len() < MAX_PATTERNS;
            match to.text() {
                Some(to) if !from.contains(':') => rewrites.files.push((from.into(), to.into())),
                to => match to.filter(|_| has_room).and_then(|to| Self::compiled(from, to)) {
                    Some(pattern) => rewrites.patterns.push(pattern),
                    None => setup.cannot_read(format!("the rewrite of {from}")),
                },
            }
        }
        rewrites
    }

    /// `:name` is one folder or file, and `:name*` or `:name(.*)` any number of them.
    fn compiled(from: &str, to: &str) -> Option<(Regex, String)> {
        let convert = |rule: &str,
                       literal: &dyn Fn(&str) -> String,
                       parameter: &dyn Fn(&str, &str) -> String| {
            let mut parts = rule.split(':');
            let mut converted = literal(parts.next()?);
            for part in parts {
                let (name, rest) = part.split_at(
                    part.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(part.len()),
                );
                let (matched, rest) = match rest.strip_prefix('(') {
                    Some(group) => group.split_once(')')?,
                    None if rest.starts_with(['*', '+']) => (".*", &rest[1..]),
                    None => ("[^/]+?", rest),
                };
                converted.extend([parameter(name, matched), literal(rest)]);
            }
            Some(converted)
        };
        let pattern =
            convert(from, &regex::escape, &|name, matched| format!("(?<{name}>{matched})"))?;
        let replacement =
            convert(to, &|text| text.replace('$', "$$"), &|name, _| format!("${{{name}}}"))?;
        Some((Regex::new(&format!("^{pattern}$")).ok()?, replacement))
    }

    fn apply(&self, path: String) -> String {
        if let Some((_, to)) = self.files.iter().find(|(from, _)| *from == path) {
            return to.clone();
        }
        let rule = self.patterns.iter().find(|(pattern, _)| pattern.is_match(&path));
        rule.map_or(path.clone(), |(pattern, replacement)| {
            pattern.replace(&path, replacement).into()
        })
    }
}
