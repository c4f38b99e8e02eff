//! Offers what may be typed next in a link, and finds headings by their letters.

use std::path::Path;

use super::{Spot, Workspace};
use crate::document::{CompletionContext, Document, LinkForm};
use crate::resolve::{Base, Files, Href, Naming, Route};
use crate::site::is_markdown;
use crate::text::{encode_path, percent_encode};
use crate::workspace::files::{kind, references};

/// With more, the list is cut and asked for again as the user types on.
pub const MAX_OFFERS: usize = 200;

/// No more pages than this are tried out for an offer. Those whose paths fit come first.
const MAX_SPELLED: usize = 3000;

pub struct Offer {
    pub text: String,
    /// A title or a destination.
    pub detail: String,
    /// Where the text for its preview starts.
    pub preview: Option<Spot>,
}

/// A heading of the workspace.
pub struct Symbol {
    pub spot: Spot,
    pub title: String,
}

impl Workspace<'_> {
    /// What can stand in `context` and has the letters of `typed` in their order.
    pub fn complete(
        &self,
        from: &Path,
        document: &Document,
        context: &CompletionContext,
        typed: &str,
    ) -> Vec<Offer> {
        let mut offers = match *context {
            CompletionContext::Path(folder) => self.offer_paths(from, folder, typed),
            CompletionContext::Tagged(form) => self.offer_tagged(from, form, typed),
            CompletionContext::Anchor { path, form } => self.offer_anchors(from, path, form, typed),
            CompletionContext::Page => self.offer_pages(from, typed),
            CompletionContext::Label | CompletionContext::Footnote => {
                offer_labels(from, document, *context == CompletionContext::Footnote, typed)
            }
            CompletionContext::Citation => self.offer_citations(from, document, typed),
        };
        offers.truncate(MAX_OFFERS);
        offers
    }

    /// The headings that have the letters of `query` in their order.
    pub fn symbols<'a>(&'a self, query: &'a str) -> impl Iterator<Item = Symbol> + 'a {
        self.paths().flat_map(move |path| {
            let anchors = self.anchors_of(path).ok();
            let headings = anchors.iter().flat_map(|anchors| &anchors.headings);
            let wanted =
                headings.filter(|it| !it.title.is_empty() && has_letters(&it.title, query));
            let symbols = wanted.map(|heading| Symbol {
                spot: Spot { path: path.into(), row: heading.position.row },
                title: heading.title.to_string(),
            });
            symbols.collect::<Vec<_>>()
        })
    }

    /// Where the site wants a URL, its pages are offered by those, and only other files by name.
    fn offer_paths(&self, from: &Path, folder: &str, typed: &str) -> Vec<Offer> {
        let (project, mut names) = (self.project_of(from), self.offer_names(from, folder, typed));
        let is_absolute = folder.starts_with('/');
        if !(project.rules.completes_urls || project.site.has_urls() && is_absolute) {
            return names;
        }
        names.retain(|offer| offer.preview.is_none());
        let like = Href::plain(if is_absolute { "/page" } else { "page" }, LinkForm::Markdown);
        let pages =
            self.offer_site_pages(from, &like, Base::Url.into(), typed).filter_map(|offer| {
                let text = offer
                    .text
                    .strip_prefix(folder)
                    .filter(|rest| !rest.is_empty() && has_letters(rest, typed))?;
                Some(Offer { text: text.into(), ..offer })
            });
        pages.take(MAX_OFFERS).chain(names).collect()
    }

    fn offer_tagged(&self, from: &Path, form: LinkForm, typed: &str) -> Vec<Offer> {
        let (like, route) = match form {
            LinkForm::Source => ("page.md", Base::Pages.into()),
            LinkForm::Post => ("page", Route { is_bare: true, ..Base::Anywhere.into() }),
            LinkForm::Ref => ("/page.md", Base::Pages.into()),
            _ => ("/page", Base::Url.into()),
        };
        let like = Href::plain(like, form);
        let is_post = |offer: &Offer| offer.text.starts_with(|c: char| c.is_ascii_digit());
        let pages = self.offer_site_pages(from, &like, route, typed);
        pages
            .filter(|it| has_letters(&it.text, typed) && (form != LinkForm::Post || is_post(it)))
            .take(MAX_OFFERS)
            .collect()
    }

    /// The other pages of the site, each spelled as `like` is.
    fn offer_site_pages<'s>(
        &'s self,
        from: &'s Path,
        like: &'s Href,
        route: Route,
        typed: &str,
    ) -> Box<dyn Iterator<Item = Offer> + 's> {
        let project = self.project_of(from);
        let is_near = |page: &&Path| {
            project.route_of(page).is_some()
                && project.language_of(page) == project.language_of(from)
        };
        let pages = self.paths().filter(|page| *page != from).filter(is_near);
        let fits =
            |page: &&Path| project.content_path(page).is_some_and(|path| has_letters(&path, typed));
        let (fitting, others): (Vec<_>, Vec<_>) = pages.partition(fits);
        let resolver = self.resolver();
        let offer =
            move |page| Some(self.offer_file(resolver.spell_path(from, page, like, route)?, page));
        Box::new(fitting.into_iter().chain(others).take(MAX_SPELLED).filter_map(offer))
    }

    fn offer_names(&self, from: &Path, folder: &str, typed: &str) -> Vec<Offer> {
        let folder = if folder.is_empty() { "./" } else { folder };
        let folder = self.resolver().locate_folder(from, folder);
        let mut names = kind::names_in(&folder).unwrap_or_default();
        names.retain(|name| {
            (typed.starts_with('.') || !name.starts_with('.'))
                && (has_letters(name, typed) || has_letters(&encode_path(name), typed))
        });
        names.sort();
        let offer = |name: &String| self.offer_file(encode_path(name).into(), &folder.join(name));
        names.iter().take(MAX_OFFERS).map(offer).collect()
    }

    fn offer_anchors(&self, from: &Path, path: &str, form: LinkForm, typed: &str) -> Vec<Offer> {
        let page = self.resolver().locate(from, &Href::written(&format!("{path}#"), form)).path;
        let Ok(anchors) = self.anchors_of(&page) else { return Vec::new() };
        let offer = |text, detail: &str, row| Offer {
            text,
            detail: detail.into(),
            preview: Some(Spot { path: page.clone(), row }),
        };
        let headings = anchors.headings.iter().enumerate().filter_map(|(index, heading)| {
            let fragment = anchors.spell(index, Naming::Title, form, false)?;
            Some(offer(fragment, &heading.title, heading.position.row))
        });
        let marks =
            anchors.marks.iter().filter(|(id, place)| !id.is_empty() && place.heading.is_none());
        let marks = marks
            .map(|(id, place)| offer(percent_encode(id, false).into(), "", place.position.row));
        headings
            .chain(marks)
            .filter(|offer| has_letters(&offer.text, typed))
            .take(MAX_OFFERS)
            .collect()
    }

    fn offer_pages(&self, from: &Path, typed: &str) -> Vec<Offer> {
        let like = Href::plain("name", LinkForm::Wiki);
        let route = Route { is_bare: true, ..Base::Anywhere.into() };
        let fits = |path: &&Path| {
            *path != from
                && path.file_stem().is_some_and(|stem| has_letters(&stem.to_string_lossy(), typed))
        };
        let offer = |path| {
            Some(self.offer_file(self.resolver().spell_path(from, path, &like, route)?, path))
        };
        self.paths().filter(fits).filter_map(offer).take(MAX_OFFERS).collect()
    }

    fn offer_citations(&self, from: &Path, document: &Document, typed: &str) -> Vec<Offer> {
        let found = self.resolver().with_origin(from, |origin| {
            references(document, origin, |key| has_letters(key, typed), MAX_OFFERS)
        });
        found
            .into_iter()
            .map(|it| Offer { text: it.key, detail: it.about, preview: None })
            .collect()
    }

    /// Only the index is asked for a page's title, since reading each file would take too long.
    fn offer_file(&self, text: String, path: &Path) -> Offer {
        let anchors =
            self.index.get(path).and_then(|entry| entry.page.as_ref().ok()?.anchors.as_ref().ok());
        let title = anchors.and_then(|anchors| anchors.headings.first()).map_or("", |it| &it.title);
        let preview = is_markdown(path).then(|| Spot { path: path.into(), row: 0 });
        Offer { text, detail: title.into(), preview }
    }
}

fn offer_labels(from: &Path, document: &Document, of_footnotes: bool, typed: &str) -> Vec<Offer> {
    let definitions = document
        .definitions(..)
        .filter(|it| it.target.is_none() == of_footnotes && has_letters(&it.label, typed));
    let offers = definitions.map(|definition| Offer {
        text: definition.label.to_string(),
        detail: definition.target.as_ref().map_or("", |target| &target.destination).into(),
        preview: Some(Spot { path: from.into(), row: document.row_at(definition.range.start) }),
    });
    offers.collect()
}

/// Whether `text` has the letters of `typed`, in their order and in any case.
fn has_letters(text: &str, typed: &str) -> bool {
    let mut letters = text.chars().flat_map(char::to_lowercase);
    typed.chars().flat_map(char::to_lowercase).all(|wanted| letters.any(|letter| letter == wanted))
}
