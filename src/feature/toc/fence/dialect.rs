//! The fences of other tools, with each tool's defaults and attributes in our terms.

use crate::options::{Arguments, Problem};

#[derive(Debug, PartialEq, Eq)]
pub struct Dialect {
    pub tool: &'static str,
    pub starts: &'static [Marker],
    pub ends: &'static [Marker],
    /// How a list looks that has no earlier one to follow, as our options.
    pub style: &'static str,
    /// The tool's other defaults.
    pub defaults: &'static str,
    /// Its attributes, each with what it becomes: `name`, which takes the same value, or a list of
    /// `value>options`, or nothing.
    pub attributes: &'static [(&'static str, &'static str)],
    /// Where text that is not a list belongs when there is no list yet.
    pub keeps: Keeps,
    /// Whether a list without a level 1 starts indented.
    pub indents_by_level: bool,
    /// The line that it writes above a heading, with `{}` for the anchor.
    pub anchor: Option<&'static str>,
}

/// The text of a comment. Letter case is ignored.
#[derive(Debug, PartialEq, Eq)]
pub enum Marker {
    Exact(&'static str),
    /// These words and then any.
    Prefix(&'static str),
    /// These words and then attributes.
    Attributes(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeps {
    Nothing,
    Title,
    Footer,
}

use Marker::{Attributes, Exact, Prefix};

const USUAL: Dialect = Dialect {
    tool: "",
    starts: &[],
    ends: &[],
    style: "markers=-",
    defaults: "",
    attributes: &[],
    keeps: Keeps::Nothing,
    indents_by_level: false,
    anchor: None,
};

/// Several share a start; the end decides, and then this order.
pub const DIALECTS: &[Dialect] = &[
    Dialect {
        tool: "vim-markdown-toc",
        starts: &[Attributes("vim-markdown-toc")],
        ends: &[Exact("vim-markdown-toc")],
        style: "indent=4",
        attributes: &[
            ("GFM", ""),
            ("GitLab", "true>anchors=gitlab"),
            ("Redcarpet", ""),
            ("Marked", ""),
        ],
        ..USUAL
    },
    Dialect {
        tool: "doctoc",
        starts: &[Prefix("START doctoc")],
        ends: &[Prefix("END doctoc")],
        keeps: Keeps::Title,
        ..USUAL
    },
    Dialect {
        tool: "markdown-toc (npm)",
        starts: &[Exact("toc")],
        ends: &[Exact("tocstop"), Exact("toc stop")],
        style: "markers=-,*,+ cycle_markers",
        ..USUAL
    },
    Dialect {
        tool: "github-markdown-toc",
        starts: &[Exact("ts")],
        ends: &[Exact("te")],
        style: "indent=3 padding_lines=0",
        defaults: "before_toc",
        keeps: Keeps::Footer,
        indents_by_level: true,
        ..USUAL
    },
    Dialect {
        tool: "gh-md-toc",
        starts: &[Exact("toc")],
        ends: &[Exact("/toc")],
        style: "ordered=counted indent=4 padding_lines=0",
        ..USUAL
    },
    Dialect {
        tool: "Markdown TOC (VS Code)",
        starts: &[Attributes("TOC")],
        ends: &[Exact("/TOC")],
        defaults: "before_toc",
        attributes: &[
            ("depthFrom", "min_level"),
            ("depthTo", "max_level"),
            ("withLinks", "links"),
            ("orderedList", "true>ordered=counted;false>ordered=false"),
            ("bulletCharacter", "markers"),
            ("insertAnchor", "autoanchor"),
            ("updateOnSave", "true>;false>adopt=false"),
            (
                "anchorMode",
                "github.com>anchors=github;gitlab.com>anchors=gitlab;bitbucket.org>anchors=bitbucket",
            ),
            ("unicodeAnchors", ""),
            ("detectAndAutoSetSection", ""),
        ],
        anchor: Some(r#"<a id="markdown-{}" name="{}"></a>"#),
        ..USUAL
    },
    Dialect {
        tool: "markdown-toc (Go)",
        starts: &[Exact("ToC start")],
        ends: &[Exact("ToC end")],
        style: "ordered indent=3 padding_lines=0",
        defaults: "before_toc",
        keeps: Keeps::Title,
        indents_by_level: true,
        ..USUAL
    },
    Dialect {
        tool: "bitdowntoc",
        starts: &[Prefix("TOC start")],
        ends: &[Exact("TOC end")],
        style: "markers=-,*,+ cycle_markers indent=3",
        ..USUAL
    },
    Dialect {
        tool: "MarkdownTOC (Sublime Text)",
        starts: &[Attributes("MarkdownTOC")],
        ends: &[Exact("/MarkdownTOC")],
        style: r"markers=- indent=\t",
        defaults: "links=none anchors=sublime lowercase=only_ascii uri_encoding bracket_ids",
        attributes: &[
            ("autolink", "links"),
            ("bracket", "round>;square>links=square"),
            ("levels", "levels"),
            ("depth", "max_level"),
            ("indent", "indent"),
            ("bullets", "markers"),
            ("style", "ordered>ordered;unordered>ordered=false"),
            ("lowercase", "lowercase"),
            ("lowercase_only_ascii", "true>lowercase=only_ascii;false>lowercase=all"),
            ("uri_encoding", "uri_encoding"),
            ("link_prefix", "link_prefix"),
            ("remove_image", "true>;false>keep_images"),
            ("autoanchor", "autoanchor"),
            (
                "markdown_preview",
                ">;false>;github>anchors=github lowercase=all;markdown>anchors=mkdocs lowercase=all",
            ),
        ],
        anchor: Some(r#"<a id="{}"></a>"#),
        ..USUAL
    },
    Dialect {
        tool: "marksman",
        starts: &[Exact("toc:start")],
        ends: &[Exact("toc:end")],
        style: "markers=- padding_lines=0",
        defaults: "before_toc",
        ..USUAL
    },
    Dialect {
        tool: "md-toc",
        starts: &[Exact("TOC")],
        ends: &[Exact("TOC")],
        defaults: "before_toc",
        ..USUAL
    },
    Dialect {
        tool: "markdown-toc (npm)",
        starts: &[Exact("toc")],
        ends: &[Exact("toc")],
        style: "markers=-,*,+ cycle_markers",
        ..USUAL
    },
    Dialect {
        tool: "mdformat-toc",
        starts: &[Attributes("mdformat-toc start")],
        ends: &[Exact("mdformat-toc end")],
        defaults: "before_toc",
        attributes: &[
            ("--slug", "anchors"),
            ("--minlevel", "min_level"),
            ("--maxlevel", "max_level"),
            ("--no-anchors", ""),
        ],
        ..USUAL
    },
    Dialect {
        tool: "markdown-toc (Emacs)",
        starts: &[Prefix("markdown-toc start")],
        ends: &[Exact("markdown-toc end")],
        defaults: "before_toc",
        keeps: Keeps::Title,
        ..USUAL
    },
];

/// The dialect of a pair of comments, and the attributes of the first. Some differ only in case,
/// so one whose start is spelled exactly so is preferred.
pub fn of_pair<'a>(start: &'a str, end: &str) -> Option<(&'static Dialect, &'a str)> {
    let ended =
        DIALECTS.iter().filter(|dialect| dialect.ends.iter().any(|it| it.read(end).is_some()));
    let found = ended.flat_map(|dialect| {
        dialect.starts.iter().filter_map(move |it| Some((dialect, it.read(start)?, it)))
    });
    found
        .min_by_key(|(.., marker)| !start.starts_with(marker.words()))
        .map(|(dialect, attributes, _)| (dialect, attributes))
}

/// The likeliest dialect that starts with this comment.
pub fn of_start(text: &str) -> Option<&'static Dialect> {
    let markers = DIALECTS
        .iter()
        .flat_map(|dialect| dialect.starts.iter().map(move |marker| (dialect, marker)));
    let matching = markers.filter(|(_, marker)| marker.read(text).is_some());
    matching.min_by_key(|(_, marker)| !text.starts_with(marker.words())).map(|(dialect, _)| dialect)
}

impl Marker {
    pub fn words(&self) -> &'static str {
        let (Exact(words) | Prefix(words) | Attributes(words)) = self;
        words
    }

    /// The attributes, if `text` is this marker.
    pub fn read<'a>(&self, text: &'a str) -> Option<&'a str> {
        let (head, rest) = text.split_at_checked(self.words().len())?;
        if !head.eq_ignore_ascii_case(self.words())
            || rest.starts_with(|c: char| !c.is_whitespace())
        {
            return None;
        }
        // `TOC end` and `TOC ignore:true` look like VS Code's start, and are not.
        let is_attribute = |word: &str| {
            word.contains([':', '=']) && !word.starts_with("ignore") && !word.starts_with("ingore")
        };
        match self {
            Exact(_) => rest.is_empty().then_some(""),
            Prefix(_) => Some(""),
            Attributes("TOC") => {
                rest.split_whitespace().next().is_none_or(is_attribute).then_some(rest)
            }
            Attributes(_) => Some(rest),
        }
    }
}

impl Dialect {
    /// The attributes of a start fence as our options.
    pub fn translate(&self, attributes: &str) -> Result<Arguments, Problem> {
        let given = Arguments::parse(attributes, &['=', ':'])?.0;
        let known =
            |name: &str| self.attributes.iter().any(|(known, _)| known.eq_ignore_ascii_case(name));
        if let Some(unknown) = given.iter().find(|argument| !known(&argument.name)) {
            return Err(Problem::new(
                &unknown.name,
                format!("{} has no such attribute", self.tool),
            ));
        }
        let mut ours = Arguments::default();
        for (name, meaning) in self.attributes.iter().filter(|(_, meaning)| !meaning.is_empty()) {
            let Some(argument) = given.iter().rfind(|it| it.name.eq_ignore_ascii_case(name)) else {
                continue;
            };
            let value = match (*meaning, argument.value.as_deref().unwrap_or_default()) {
                ("max_level", "0") => "6",
                (
                    "min_level" | "max_level" | "indent" | "markers" | "levels" | "link_prefix",
                    value,
                ) => value,
                ("lowercase", value) if !matches!(value, "only_ascii" | "false" | "False") => "all",
                (_, "1" | "True") => "true",
                (_, "0" | "False") => "false",
                (_, value) => value,
            };
            let mut next = Arguments::default();
            if meaning.contains('>') {
                let found = meaning
                    .split(';')
                    .filter_map(|it| it.split_once('>'))
                    .find(|(theirs, _)| *theirs == value);
                let unsupported = || Problem::new(name, format!("{value:?} is not supported"));
                next = Arguments::parse(found.ok_or_else(unsupported)?.1, &['='])?;
            } else {
                next.push(meaning, &value.into())?;
            }
            // Brackets are for links, so without those they mean nothing.
            let unlinked =
                ours.0.iter().any(|it| it.name == "links" && it.value.as_deref() == Some("false"));
            if *name == "bullets" && value.contains(',') {
                next.push("cycle_markers", &true.into())?;
            } else if *name == "bracket" && unlinked {
                continue;
            }
            ours = ours.merged(&next);
        }
        Ok(ours)
    }
}
