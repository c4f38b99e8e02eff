//! What a page calls itself, beside the name of its file.

use crate::data::Data;
use crate::document::Document;

/// These come from the front matter, and each site heeds only some. A title may also be the heading
/// of level 1 at the top.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    pub title: Option<Box<str>>,
    /// Whether the title is that heading's.
    pub is_titled_by_heading: bool,
    pub url: Option<Box<str>>,
    pub permalink: Option<Box<str>>,
    pub output_file: Option<Box<str>>,
    pub slug: Option<Box<str>>,
    pub id: Option<Box<str>>,
    pub date: Option<Box<str>>,
    /// Other names in a vault, and on a generated site the URLs that redirect to it.
    pub aliases: Box<[String]>,
    pub categories: Box<[String]>,
}

impl Names {
    pub fn of(document: &Document) -> Self {
        let mut names = Self::in_data(&document.front_matter());
        if let Some(heading) = document.headings(..).next().filter(|it| it.level == 1)
            && names.title.is_none()
        {
            names.title = Some(document.shown_title(&heading).text().into());
            names.is_titled_by_heading = true;
        }
        names
    }

    fn in_data(data: &Data) -> Self {
        let text = |key: &str| data[key].texts().find(|text| !text.is_empty()).map(Into::into);
        let texts =
            |keys: &[&str]| keys.iter().flat_map(|key| data[key].texts()).map(Into::into).collect();
        Self {
            title: text("title"),
            is_titled_by_heading: false,
            url: text("url"),
            permalink: text("permalink"),
            output_file: text("output-file"),
            slug: text("slug"),
            id: text("id"),
            date: text("date").or_else(|| text("publishdate")),
            aliases: texts(&["aliases", "alias", "redirect_from"]),
            categories: texts(&["categories", "category"]),
        }
    }
}
