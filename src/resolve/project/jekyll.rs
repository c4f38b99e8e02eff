//! Jekyll's URLs.

use std::path::Path;

use super::layout::{Project, split_last, without_extension};
use super::names::Names;
use super::permalink;
use super::url::Url;

pub fn url_of(project: &Project, file: &Path, names: &Names) -> Option<Url> {
    let path = project.within_pages(file)?;
    let path = without_extension(&path);
    let (above, collection, path) = match format!("/{path}").split_once("/_") {
        Some((above, rest)) => {
            let (collection, rest) = rest.split_once('/')?;
            (above.to_owned(), Some(collection.to_owned()), &path[path.len() - rest.len()..])
        }
        None => (String::new(), None, path),
    };
    let (folder, name) = split_last(path);
    let dated = permalink::split_date(name);
    let pattern = match &names.url {
        Some(own) => own,
        None => pattern_for(project, collection.as_deref())?,
    };
    let date = names.date.as_deref().or(dated.map(|(date, _)| date));
    let url = permalink::fill(pattern, date, |word| {
        Some(match word {
            "path" if collection.is_none() => folder.into(),
            "path" => path.into(),
            "basename" if name == "README" => "index".into(),
            "basename" | "name" => name.into(),
            "collection" => collection.clone()?,
            "title" | "slug" => {
                names.slug.as_deref().unwrap_or(dated.map_or(name, |it| it.1)).into()
            }
            "categories" => {
                format!("{above}/{}", names.categories.join("/").replace(' ', "/")).to_lowercase()
            }
            "output_ext" => ".html".into(),
            _ => return None,
        })
    })?;
    Some(Url::new(&url))
}

/// Whether the configuration gives some pages a URL in a way that is not read here.
pub fn has_other_urls(project: &Project) -> bool {
    let mut entries = project.configuration.entries();
    entries.any(|it| it.key == "permalink" && it.parents.starts_with("defaults."))
}

/// `None` for a folder such as `_includes`, which has no pages.
fn pattern_for<'p>(project: &'p Project, collection: Option<&str>) -> Option<&'p str> {
    let style = project.configuration.top("permalink").unwrap_or("date");
    let is_pretty = style == "pretty" || style.ends_with('/');
    let Some(name) = collection else {
        return Some(if is_pretty { "/:path/:basename/" } else { "/:path/:basename.html" });
    };
    let own = project.configuration.get(&format!("collections.{name}"), "permalink");
    own.or(match (name, style) {
        ("posts", "date") => Some("/:categories/:year/:month/:day/:title.html"),
        ("posts", "pretty") => Some("/:categories/:year/:month/:day/:title/"),
        ("posts", "none") => Some("/:categories/:title.html"),
        ("posts", pattern) => Some(pattern).filter(|it| it.contains(':')),
        _ if project.configuration.get("collections", name).is_none() => None,
        _ => Some(if is_pretty { "/:collection/:path/" } else { "/:collection/:path.html" }),
    })
}
