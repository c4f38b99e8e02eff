//! What a page calls itself, beside the name of its file.

use crate::document::Document;

/// These come from the front matter. A title may also be the heading of level 1 at the top.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    pub title: Option<Box<str>>,
    /// Whether the title is that heading's.
    pub is_titled_by_heading: bool,
    pub url: Option<Box<str>>,
    pub slug: Option<Box<str>>,
    pub id: Option<Box<str>>,
    pub date: Option<Box<str>>,
    /// Other names in a vault, and on a generated site the URLs that redirect to it.
    pub aliases: Box<[String]>,
    pub categories: Box<[String]>,
}

impl Names {
    pub fn of(document: &Document) -> Self {
        let values = |keys: &[&str]| -> Box<[String]> {
            keys.iter().flat_map(|key| document.front_matter_values(key)).collect()
        };
        let value = |keys: &[&str]| values(keys).first().map(|text| text.as_str().into());
        let mut names = match document.first_body_row() {
            0 => Self::default(),
            _ => Self {
                title: value(&["title"]),
                is_titled_by_heading: false,
                url: value(&["permalink", "url"]),
                slug: value(&["slug"]),
                id: value(&["id"]),
                date: value(&["date"]),
                aliases: values(&["aliases", "alias", "redirect_from"]),
                categories: values(&["categories", "category"]),
            },
        };
        if let Some(heading) = document.headings(..).next().filter(|it| it.level == 1)
            && names.title.is_none()
        {
            names.title = Some(document.shown_title(&heading).text().into());
            names.is_titled_by_heading = true;
        }
        names
    }
}
