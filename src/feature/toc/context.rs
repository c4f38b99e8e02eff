//! What every ToC is made from.

use super::fence::{self, Toc};
use super::{Error, Options};
use crate::document::Document;
use crate::options::{Arguments, Callback, Host, Setting, Value};
use crate::resolve::anchor::Scheme;
use crate::site::Site;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub document: &'a Document,
    pub options: &'a Options,
    /// The options that were asked for this once, and so apply to other tools' ToCs too.
    pub flags: &'a Arguments,
    pub host: &'a dyn Host,
    /// The site that shows the document, for `anchors=auto`.
    pub site: Site,
}

impl<'a> Context<'a> {
    /// The document's ToCs. Having none is an error.
    pub(super) fn existing(self) -> Result<Vec<Toc<'a>>, Error> {
        if !self.options.fences {
            return Err(Error::FencesDisabled);
        }
        let found = fence::find(self.document, self.options)?;
        match found.stray {
            _ if !found.tocs.is_empty() => Ok(found.tocs),
            Some(start) => Err(Error::Stray { start }),
            None => Err(Error::NoFences),
        }
    }

    /// The document's ToCs, or none if their fences are broken.
    pub(super) fn tocs(self) -> Vec<Toc<'a>> {
        fence::find(self.document, self.options).unwrap_or_default().tocs
    }

    pub(super) fn scheme(self) -> Scheme {
        self.options.scheme(self.site)
    }

    /// Runs the function that the user gave for `option`.
    pub(super) fn call<T: Setting>(
        self,
        option: &'static str,
        function: Callback,
        arguments: &[Value],
    ) -> Result<T, Error> {
        self.host.ask(option, function, arguments).map_err(Error::Function)
    }
}
