//! Hugo's URLs.

use std::path::{Path, PathBuf};

use super::layout::{Project, split_last, within, without_extension};
use super::names::Names;
use super::permalink;
use super::url::Url;

/// The folder that holds the pages of a file's language.
pub fn content_root(project: &Project, file: &Path) -> PathBuf {
    let folders = project.languages.iter().map(|code| project.pages.join(code));
    { folders }.find(|folder| file.starts_with(folder)).unwrap_or_else(|| project.pages.clone())
}

/// The language that a file has by its name, as `page.fr.md` does, or by its folder.
pub fn language_of<'p>(project: &'p Project, file: &Path) -> Option<&'p str> {
    let suffix = file.file_stem().and_then(|stem| Path::new(stem).extension());
    let is_its = |code: &&String| {
        suffix.is_some_and(|it| it == code.as_str()) || file.starts_with(project.pages.join(code))
    };
    project.languages.iter().find(is_its).map(String::as_str)
}

pub fn default_language(project: &Project) -> &str {
    project.configuration.top("defaultContentLanguage").unwrap_or("en")
}

/// What the URLs in a file's language start with.
pub fn prefix_of<'p>(project: &'p Project, file: &Path) -> &'p str {
    let default = default_language(project);
    let language = language_of(project, file).unwrap_or(default);
    let is_always = project.configuration.top("defaultContentLanguageInSubdir") == Some("true");
    if language != default || is_always { language } else { "" }
}

pub fn url_of(project: &Project, file: &Path, names: &Names) -> Option<Url> {
    let prefix = prefix_of(project, file);
    if let Some(url) = &names.url {
        let url = if url.starts_with('/') { url.to_string() } else { format!("{prefix}/{url}") };
        return Some(if url.ends_with(".html") { Url::new(&url) } else { Url::folder(&url) });
    }
    let path = within(&content_root(project, file), file)?;
    let path = without_extension(&path);
    let suffix = language_of(project, file).map(|code| format!(".{code}"));
    let path = suffix.and_then(|suffix| path.strip_suffix(&suffix)).unwrap_or(path);
    let (folder, name) = match split_last(path) {
        (section, "_index") => return Some(Url::folder(&urlized(&format!("{prefix}/{section}")))),
        (bundle, "index") => split_last(bundle),
        other => other,
    };
    let section = folder.split('/').next().unwrap_or_default();
    let configured = ["permalinks", "permalinks.page"]
        .iter()
        .find_map(|it| project.configuration.get(it, section));
    let path = match configured {
        None => format!("{folder}/{}", names.slug.as_deref().unwrap_or(name)),
        Some(pattern) => permalink::fill(pattern, names.date.as_deref(), |word| {
            let value = match word {
                "section" => section,
                "sections" => folder,
                "title" => names.title.as_deref()?,
                "slug" => names.slug.as_deref().or(names.title.as_deref())?,
                "filename" | "contentbasename" => name,
                "slugorfilename" | "slugorcontentbasename" => names.slug.as_deref().unwrap_or(name),
                _ => return None,
            };
            Some(value.into())
        })?,
    };
    let is_ugly = project.configuration.top("uglyURLs") == Some("true");
    Some(Url { is_folder: !is_ugly, ..Url::new(&urlized(&format!("{prefix}/{path}"))) })
}

/// Whether Hugo makes a page at `url` from no file: that of a tag, or the second of a list.
pub fn may_generate(project: &Project, url: &Url) -> bool {
    let declared = project.configuration.under("taxonomies").map(|entry| &*entry.value);
    let mut parts =
        url.path.split('/').skip_while(|part| project.languages.iter().any(|it| it == part));
    let first = parts.next().unwrap_or_default();
    declared.chain(["tags", "categories"]).any(|name| name == first)
        || url.last_name().parse::<u32>().is_ok()
        || project.configuration.under("permalinks").next().is_some()
            && url.path.contains(|c: char| c.is_ascii_digit())
}

fn urlized(path: &str) -> String {
    let kept = path.chars().filter(|c| !c.is_ascii_punctuation() || "./_-+~@".contains(*c));
    kept.collect::<String>().split_whitespace().collect::<Vec<_>>().join("-").to_lowercase()
}
