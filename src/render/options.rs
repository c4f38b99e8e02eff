//! The options of rendering, and the icons that they come to.

use crate::options::{Bounded, Callback, Line, Mismatch, Pairs, Setting, Value, choice, options};

options! {
    pub struct Options {
        enabled: bool = false, at "render.enabled";
        /// The modes that are rendered, by the first letter of `mode()`
        modes: Vec<Line> = ["n", "c"], at "render.modes";
        /// The filetypes whose injected Markdown is rendered
        filetypes: Vec<Line> = [], at "render.filetypes";
        /// The largest buffer that is rendered, in megabytes
        max_size: f64 = 10, at "render.max_size";
        conceallevel: Bounded<0, 3> = 2, at "render.conceallevel";
        icons: Icons = "plain", at "render.icons";
        headings: Vec<Line> = [], at "render.headings";
        bullets: Vec<Line> = ["●", "○", "◆", "◇"], at "render.bullets";
        rule: Line = "─", at "render.rule";
        quote: Line = "▌", at "render.quote";
        checkboxes: Pairs = [], at "render.checkboxes";
        callouts: Pairs = [], at "render.callouts";
        tables: Tables = "full", at "render.tables";
        latex: bool = true, at "render.latex";
        handlers: Handlers = (), at "render.handlers";
        /// Whether mtoc colours the buffer. By default it does wherever it renders
        highlight: Option<bool> = (), at "highlight";
        /// Whether links are concealed without all the rest
        conceal_links: bool = false, at "links.conceal";
    }
}

choice! {
    pub enum Icons {
        Plain = "plain",
        Nerdfont = "nerdfont",
    }
}

choice! {
    pub enum Tables {
        Full = "full",
        Normal = "normal",
        None = "none" | "false",
    }
}

/// The elements that a handler can take over.
const ELEMENTS: [&str; 11] = [
    "heading", "rule", "code", "bullet", "checkbox", "quote", "table", "style", "link", "latex",
    "html",
];

/// The handlers by name. Without a function, the element of that name is only switched off.
#[derive(Clone, Debug, PartialEq)]
pub struct Handlers(pub Vec<(String, Option<Callback>)>);

impl Setting for Handlers {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let handler = |(name, value): &(String, Value)| match value {
            Value::Function(function) => Some((name.clone(), Some(*function))),
            Value::Bool(false) if ELEMENTS.contains(&&**name) => Some((name.clone(), None)),
            _ => None,
        };
        let handlers = match value {
            Value::Table(entries) => entries.iter().map(handler).collect(),
            _ => (*value == Value::Nil).then(Vec::new),
        };
        handlers
            .map(Self)
            .ok_or_else(|| Mismatch::new("a table of functions, or of false for an element", value))
    }
}

/// An icon in the plain set and in the Nerd Font one.
type Icon = [&'static str; 2];

const HEADINGS: [Icon; 6] = [
    ["█", "\u{f0ca1}"],
    ["▊", "\u{f0ca3}"],
    ["▋", "\u{f0ca5}"],
    ["▌", "\u{f0ca7}"],
    ["▍", "\u{f0ca9}"],
    ["▎", "\u{f0cab}"],
];
const UNCHECKED: Icon = ["☐", "\u{f0131}"];
const STARTED: Icon = ["◐", "\u{f0954}"];
const CHECKED: Icon = ["☑", "\u{f0c52}"];

const IMAGE: Icon = ["▣", "\u{f02e9}"];
const BADGE: Icon = ["◈", "\u{f0499}"];

struct Callout {
    title: &'static str,
    icon: Icon,
    group: &'static str,
}

/// The callouts that GitHub knows.
const CALLOUTS: [Callout; 5] = [
    Callout { title: "Note", icon: ["●", "\u{f02fd}"], group: "MtocNote" },
    Callout { title: "Tip", icon: ["★", "\u{f0336}"], group: "MtocTip" },
    Callout { title: "Important", icon: ["◆", "\u{f017e}"], group: "MtocImportant" },
    Callout { title: "Warning", icon: ["▲", "\u{f002a}"], group: "MtocWarning" },
    Callout { title: "Caution", icon: ["■", "\u{f0ce6}"], group: "MtocCaution" },
];

/// The other sites' names for each of those.
const SYNONYMS: [&str; 5] = [
    "",
    "hint success check done",
    "example question help faq",
    "attention",
    "danger error failure fail bug missing",
];

impl Options {
    /// Whether a handler has taken over the element of this name.
    pub fn has_handler(&self, element: &str) -> bool {
        self.handlers.0.iter().any(|(name, _)| name == element)
    }

    fn pick(&self, icon: Icon) -> &'static str {
        icon[usize::from(self.icons == Icons::Nerdfont)]
    }

    pub(super) fn heading(&self, level: usize) -> &str {
        self.headings.iter().cycle().nth(level - 1).map_or(self.pick(HEADINGS[level - 1]), |it| it)
    }

    pub(super) fn checkbox(&self, state: &str, is_done: bool) -> (&str, &'static str) {
        let (icon, group) = match state {
            _ if is_done => (CHECKED, "MtocChecked"),
            " " => (UNCHECKED, "MtocUnchecked"),
            _ => (STARTED, "MtocStarted"),
        };
        (self.checkboxes.get(|own| own == state).unwrap_or(self.pick(icon)), group)
    }

    /// The icon of an image, and a space.
    pub(super) fn image(&self, address: &str) -> String {
        let is_badge = ["shields.io", "badge"].iter().any(|sign| address.contains(sign));
        format!("{} ", self.pick(if is_badge { BADGE } else { IMAGE }))
    }

    /// The label and the highlight group of a callout. GitHub has five; other sites take any name.
    pub(super) fn callout(&self, name: &str, takes_any: bool) -> Option<(String, &'static str)> {
        let known = CALLOUTS.iter().find(|callout| callout.title.eq_ignore_ascii_case(name));
        let alike =
            SYNONYMS.iter().position(|all| all.split(' ').any(|it| it.eq_ignore_ascii_case(name)));
        let look = known.or(takes_any.then(|| &CALLOUTS[alike.unwrap_or(0)]));
        let own = self.callouts.get(|own| own.eq_ignore_ascii_case(name)).map(Into::into);
        let mut letters = name.chars();
        let title: String =
            letters.next()?.to_uppercase().chain(letters.flat_map(char::to_lowercase)).collect();
        let usual = look.map(|callout| format!("{} {title}", self.pick(callout.icon)));
        Some((own.or(usual)?, look.map_or("MtocNote", |callout| callout.group)))
    }
}
