//! How a site reads a link.

use crate::document::LinkForm;
use crate::resolve::origin::Base;

/// One way to read a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// As that of a file.
    File(Base),
    /// As that of a page, whose extension, language and `index.md` may be left out.
    Page(Base),
    /// As the last names of a page anywhere on the site.
    Name,
    Url,
}

#[derive(Clone, Copy)]
pub struct LinkRules {
    /// The ways that are tried in turn for `../page.md`, for `/page.md`, and for any other path.
    pub to_source: &'static [Way],
    pub to_source_from_root: &'static [Way],
    pub to_other: &'static [Way],
    /// The forms of the template tags that name a page.
    pub tags: &'static [LinkForm],
    /// Whether `href` and `src` in HTML reach the browser as they are.
    pub html_is_url: bool,
    /// Whether `page.md` becomes `page.html` even where no such file is.
    pub renames_any_source: bool,
    /// Whether the URL of a page that is no folder must end in `.html`.
    pub needs_html: bool,
    /// Whether that of a folder must end in `/`.
    pub needs_last_slash: bool,
    /// Whether a relative picture is looked up as a file when the site is built.
    pub bundles_pictures: bool,
    /// The extensions that the path of a picture may leave out.
    pub implied_extensions: &'static [&'static str],
    /// Whether only the files on a route reach the site.
    pub publishes_only_routes: bool,
    /// Whether a link to `README.md` leads nowhere, since that page is called `index`.
    pub renames_readme: bool,
    /// Whether the routes of one language make one tree of content.
    pub has_mounts: bool,
    /// Whether a page that lacks in one language is served there from the default one.
    pub falls_back: bool,
    /// Whether a link from the root leads to the page in its own language, if there is one.
    pub keeps_language: bool,
    /// Whether each folder at the top of the content has a page, even without a file for that.
    pub lists_top_folders: bool,
    /// A folder with one of these files has a page that is made of it.
    pub folder_makers: &'static [&'static str],
    /// One with one of these may have any pages below it.
    pub tree_makers: &'static [&'static str],
    /// Whether a plugin adds source files, which a link may name by their paths.
    pub has_made_sources: bool,
    pub owns: Ownership,
    /// Whether a template of the project's may make a link of any word.
    pub takes_words: bool,
    pub has_wiki_links: bool,
    pub labels: Labels,
    /// Whether the paths in a partial start from its own file, and not from the page that takes it in.
    pub partials_keep_paths: bool,
    /// Whether the same text, and so maybe definitions, is added to each page.
    pub appends_text: bool,
    /// Whether `#id` leads to whichever page has that id.
    pub shares_anchors: bool,
    /// Whether `@sec-name` does.
    pub has_cross_references: bool,
    /// What the ids start with that the site makes of other things than text.
    pub made_anchors: &'static [&'static str],
    /// Whether a new link to a page is to be its URL.
    pub links_by_url: bool,
    /// Whether no relative path to a source file is to be offered.
    pub completes_urls: bool,
    /// Whether a new page needs front matter, where the one that it comes from has that.
    pub needs_front_matter: bool,
}

/// Which paths from the host's root are surely the project's, beside those into its folders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ownership {
    Nothing,
    /// Those of one name, such as `/about/`.
    TopLevel,
    Everything,
}

/// Which labels are links without a definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labels {
    None,
    /// Those with a dot, which give away a plugin that links the names of objects.
    Dotted,
    /// Any may be the id of a heading on any page.
    Any,
}

impl LinkRules {
    pub const PLAIN: Self = Self {
        to_source: &[Way::File(Base::OwnFolder), Way::Url],
        to_source_from_root: &[Way::Url, Way::File(Base::Pages)],
        to_other: &[Way::File(Base::OwnFolder), Way::Url],
        tags: &[],
        html_is_url: false,
        renames_any_source: false,
        needs_html: false,
        needs_last_slash: false,
        bundles_pictures: false,
        implied_extensions: &[],
        publishes_only_routes: false,
        renames_readme: false,
        has_mounts: false,
        falls_back: false,
        keeps_language: false,
        lists_top_folders: false,
        folder_makers: &[],
        tree_makers: &[],
        has_made_sources: false,
        owns: Ownership::Nothing,
        takes_words: false,
        has_wiki_links: true,
        labels: Labels::None,
        partials_keep_paths: false,
        appends_text: false,
        shares_anchors: false,
        has_cross_references: false,
        made_anchors: &[],
        links_by_url: false,
        completes_urls: false,
        needs_front_matter: false,
    };

    /// In which ways, and in which order, a path is tried.
    pub fn ways(&self, path: &str, form: LinkForm) -> &'static [Way] {
        use Base::{Alias, OwnFolder, Pages, Partials, Project};
        use Way::{File, Name, Page, Url};
        match form {
            LinkForm::Source => &[File(Pages), File(Project)],
            LinkForm::Post => &[Name],
            LinkForm::Ref => &[Page(OwnFolder), Page(Pages), Name],
            LinkForm::Url => &[Url, File(Pages)],
            LinkForm::Include => &[
                File(Alias),
                File(Partials),
                File(OwnFolder),
                File(Pages),
                File(Project),
                Page(Pages),
            ],
            LinkForm::Html if self.html_is_url => &[Url],
            _ if path.starts_with('@') => &[File(Alias)],
            _ if !crate::site::is_markdown(path.as_ref()) => self.to_other,
            _ if path.starts_with('/') => self.to_source_from_root,
            _ => self.to_source,
        }
    }

    /// Whether the site makes a link of a destination in this form.
    pub fn reads(&self, form: LinkForm) -> bool {
        matches!(form, LinkForm::Markdown | LinkForm::Wiki | LinkForm::Html)
            || self.tags.contains(&form)
    }
}
