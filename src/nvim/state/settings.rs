//! All the options of the plugin, as one value.

use std::cell::OnceCell;
use std::rc::Rc;

use super::keymaps::{Keymaps, ModesOf};
use super::tree_options::TreeOptions;
use crate::document::SizeLimit;
use crate::feature::{fold, link, list, motion, reference, style, table, toc};
use crate::generator::SiteChoice;
use crate::nvim::bridge::LuaHost;
use crate::options::{self, Group, Hook, Line, Mismatch, Setting, Value, options};
use crate::resolve::notebook;
use crate::workspace::{ConfigError, ProjectFile};
use crate::{render, workspace};

options! {
    /// The options of the plugin as a whole. Those without a default here are acted on by the shim,
    /// before the library is loaded, and have their defaults there.
    pub struct General {
        on_attach: Hook = (), at "on_attach";
        silent: bool = false, at "silent";
        max_size: SizeLimit = SizeLimit::DEFAULT, at "max_size";
        site: SiteChoice = "auto", at "site";
        lsp: bool = false, at "lsp.enabled";
        presets: Option<Vec<Line>> = (), at "presets";
        filetypes: Option<Vec<Line>> = (), at "filetypes";
        auto_update: Option<bool> = (), at "auto_update.enabled";
        events: Option<Vec<Line>> = (), at "auto_update.events";
        pattern: Option<Vec<Line>> = (), at "auto_update.pattern";
        download: Download = true, at "library.download";
        library: Option<Line> = (), at "library.path";
    }
}

/// Whether the library may be downloaded, or from where. Only the shim has a use for the value.
#[derive(Clone, Debug, PartialEq)]
pub struct Download;

impl Setting for Download {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match value {
            Value::Bool(_) => Ok(Self),
            Value::Text(address) if address.contains("://") => Ok(Self),
            _ => Err(Mismatch::new("true, false or a URL", value)),
        }
    }
}

/// Declares [`Settings`] with a field for each group of options.
macro_rules! settings {
    ($($field:ident: $group:ty,)*) => {
        pub struct Settings {
            $(pub $field: $group,)*
            pub keymaps: Keymaps,
            pub problems: Vec<String>,
            /// It runs the functions among the options.
            pub host: LuaHost,
            for_workspace: OnceCell<Rc<workspace::Settings>>,
        }

        impl Settings {
            pub(super) fn new(host: LuaHost, modes_of: ModesOf) -> Self {
                Self {
                    $($field: Default::default(),)*
                    keymaps: Keymaps::new(modes_of),
                    problems: Vec::new(),
                    host,
                    for_workspace: OnceCell::new(),
                }
            }

            fn set(&mut self, path: &str, value: &Value) -> Result<(), Mismatch> {
                None$(.or_else(|| self.$field.set_path(path, value)))*.unwrap_or_else(|| self.keymaps.set(value))
            }

            /// The path and the default of each option.
            pub fn declared() -> impl Iterator<Item = (&'static str, Value)> {
                [("keymaps", Keymaps::defaults())].into_iter()$(.chain(<$group>::defaults()))*
            }
        }
    };
}

settings! {
    general: General,
    toc: toc::Options,
    motion: motion::Options,
    link: link::Options,
    notebook: notebook::Options,
    check: workspace::check::Options,
    reference: reference::Options,
    list: list::Options,
    table: table::Options,
    style: style::Options,
    fold: fold::Options,
    render: render::Options,
    tree: TreeOptions,
}

impl Settings {
    /// The part that a session needs. It is the same value each time, so that the session keeps its work.
    pub fn for_workspace(&self) -> Rc<workspace::Settings> {
        self.for_workspace.get_or_init(|| self.workspace_part().into()).clone()
    }

    pub(super) fn overlay_project(&mut self, project: &ProjectFile) -> Result<(), ConfigError> {
        let mut part = self.workspace_part();
        project.apply(&mut part)?;
        (self.toc, self.general.site) = (part.toc, part.site);
        (self.notebook, self.check) = (part.notebook, part.check);
        Ok(())
    }

    fn workspace_part(&self) -> workspace::Settings {
        workspace::Settings {
            toc: self.toc.clone(),
            notebook: self.notebook.clone(),
            check: self.check.clone(),
            max_size: self.general.max_size,
            site: self.general.site,
        }
    }

    /// Sets the options of a nested table, and notes those that are wrong.
    pub(super) fn overlay(&mut self, layer: &Value) {
        let paths: Vec<_> = Self::declared().map(|(path, _)| path).collect();
        // Whoever gives the options of one of these wants it.
        for name in ["folds", "render", "lsp"] {
            if matches!(layer.get(name), Some(Value::Table(_))) {
                let _ = self.set(&format!("{name}.enabled"), &true.into());
            }
        }
        let problems =
            options::read_nested(layer, &paths, &mut |path, value| self.set(path, value));
        self.problems.extend(problems.iter().map(ToString::to_string));
    }
}
