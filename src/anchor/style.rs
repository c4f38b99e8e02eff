//! The sites, and the rules by which each makes anchors.

use super::class::Class;
use super::explicit::Syntax;
use super::numbering::Duplicates;
use crate::options::choice;

choice! {
    /// Whose anchors to make.
    pub enum Style {
        Github = "github",
        Gitlab = "gitlab",
        Mkdocs = "mkdocs",
        Pandoc = "pandoc",
        Jekyll = "jekyll",
        Hugo = "hugo",
        Docusaurus = "docusaurus",
        Vitepress = "vitepress",
        Mdbook = "mdbook",
        Gitea = "gitea",
        Forgejo = "forgejo" | "codeberg",
        Bitbucket = "bitbucket",
        Sublime = "sublime",
        Auto = "auto",
    }
}

/// The fields are in the order in which they apply.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// Whether `<h2>` gets an anchor.
    pub html_headings: bool,
    pub explicit: Syntax,

    pub reads: &'static [Reading],
    /// What the end of a line counts as.
    pub line_break: &'static str,

    /// Whether the text is trimmed before anything is deleted from it.
    pub trim: bool,
    /// Whether it is put in Unicode's form NFKD.
    pub decompose: bool,
    /// Whether `Σ` becomes `ς` at the end of a word.
    pub final_sigma: bool,
    /// What becomes a hyphen.
    pub separators: &'static Class,
    /// What else stays, besides the hyphen.
    pub kept: &'static Class,
    pub runs: Runs,
    pub start: Start,

    /// What stands for an empty slug.
    pub empty: &'static str,
    /// Whether a heading with no content at all is passed over.
    pub skips_bare: bool,
    pub duplicates: Duplicates,
    pub reserved: Reserved,
    pub prefix: &'static str,
}

/// A way in which a site's text of a heading differs from its plain words.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    AltText,
    /// A footnote adds the number that it is shown with.
    FootnoteNumbers,
    /// `[^note]` is no footnote.
    FootnoteSource,
    /// `[text][label]` is no link.
    ReferenceSource,
    /// Links, images and HTML are not parsed.
    MarkupSource,
    EntitySource,
    NumericEntitySource,
    /// `<script>` and its like are text.
    FilteredTags,
    /// `<br>` is a space.
    BreakTags,
    WikiLinks,
    /// `--`, `---` and `...` turn into characters that are deleted.
    SmartPunctuation,
    /// `<<a>>` is `«a»`.
    Guillemets,
    /// `:tada:` is an emoji, and left out.
    Shortcodes,
    /// A run of spaces is one.
    SingleSpaces,
    /// URLs and mail addresses add nothing, and a heading of nothing else has no anchor.
    NoUrls,
    /// Of emphasis, a link or an image, only the first piece of text counts.
    FirstPiece,
    LastLine,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Runs {
    Kept,
    /// A run of separators gives one hyphen, and none at either end.
    Separators,
    /// Hyphens join such runs too.
    SeparatorsAndHyphens,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    Anything,
    /// What is before the first letter is dropped.
    Letter,
    /// A digit gets a `_` before it.
    NoDigit,
}

/// Which explicit ids a slug must keep clear of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reserved {
    None,
    Earlier,
    All,
}

static SPACE: Class = Class::new(" ");
static SPACE_OR_TAB: Class = Class::new(r" \t");
static WHITE_SPACE: Class = Class::new(r"\s");
static WORD: Class = Class::new(r"\w");
static ALPHANUMERIC: Class = Class::new(r"\p{L}\p{N}_");
pub(super) static ANYTHING: Class = Class::new(r"\s\S");

macro_rules! class {
    ($source:literal) => {{
        static CLASS: Class = Class::new($source);
        &CLASS
    }};
}

const PLAIN: Rules = Rules {
    html_headings: false,
    explicit: Syntax::None,
    reads: &[],
    line_break: "",
    trim: false,
    decompose: false,
    final_sigma: false,
    separators: &SPACE,
    kept: &WORD,
    runs: Runs::Kept,
    start: Start::Anything,
    empty: "",
    skips_bare: false,
    duplicates: Duplicates::FirstFree,
    reserved: Reserved::None,
    prefix: "",
};

impl Style {
    /// The front end says what `Auto` stands for. Where it cannot, that is GitHub.
    pub(super) fn rules(self) -> Rules {
        use Reading::*;
        match self {
            Self::Github | Self::Auto => Rules {
                html_headings: true,
                reads: &[FootnoteNumbers, FilteredTags],
                skips_bare: true,
                ..PLAIN
            },
            Self::Gitlab => Rules {
                reads: &[AltText, WikiLinks],
                line_break: " ",
                final_sigma: true,
                kept: class!(r"\p{L}\p{M}\p{N}\p{Pc}"),
                ..PLAIN
            },
            Self::Mkdocs => Rules {
                explicit: Syntax::AttrList,
                reads: &[FootnoteSource],
                line_break: " ",
                decompose: true,
                separators: class!("[:space:]"),
                kept: class!("[:word:]"),
                runs: Runs::SeparatorsAndHyphens,
                duplicates: Duplicates::Underscore,
                reserved: Reserved::All,
                ..PLAIN
            },
            Self::Pandoc => Rules {
                explicit: Syntax::Pandoc,
                reads: &[AltText, FootnoteSource, ReferenceSource, BreakTags, SmartPunctuation],
                line_break: " ",
                separators: &WHITE_SPACE,
                kept: class!(r"\p{L}\p{N}_."),
                runs: Runs::Separators,
                start: Start::Letter,
                empty: "section",
                reserved: Reserved::Earlier,
                ..PLAIN
            },
            Self::Jekyll => Rules {
                explicit: Syntax::Kramdown,
                reads: &[SmartPunctuation, Guillemets],
                separators: &SPACE_OR_TAB,
                kept: class!(r"\w--\u200c\u200d"),
                duplicates: Duplicates::Counter,
                ..PLAIN
            },
            Self::Hugo => Rules {
                explicit: Syntax::Goldmark,
                reads: &[
                    AltText,
                    NumericEntitySource,
                    SmartPunctuation,
                    Guillemets,
                    NoUrls,
                    FirstPiece,
                    LastLine,
                ],
                trim: true,
                kept: class!(r"\p{L}\p{Nd}_"),
                empty: "heading",
                skips_bare: true,
                reserved: Reserved::Earlier,
                ..PLAIN
            },
            Self::Docusaurus => Rules {
                explicit: Syntax::Docusaurus,
                reads: &[AltText],
                final_sigma: true,
                kept: class!(r"\w&&\p{Age=13.0}--\u200c\u200d"),
                ..PLAIN
            },
            Self::Vitepress => Rules {
                explicit: Syntax::Braces,
                reads: &[FootnoteSource, EntitySource, Shortcodes],
                decompose: true,
                final_sigma: true,
                separators: class!(r"\s[:punct:]“”‘’--\x00-\x1f"),
                kept: class!(r"^\x00-\x1f\u0300-\u036f"),
                runs: Runs::Separators,
                start: Start::NoDigit,
                reserved: Reserved::Earlier,
                ..PLAIN
            },
            Self::Mdbook => Rules {
                explicit: Syntax::Braces,
                reads: &[FootnoteNumbers, SmartPunctuation],
                line_break: " ",
                trim: true,
                final_sigma: true,
                separators: &WHITE_SPACE,
                kept: class!(r"\p{Alphabetic}\p{N}_"),
                ..PLAIN
            },
            Self::Gitea => Rules {
                html_headings: true,
                explicit: Syntax::Goldmark,
                reads: &[WikiLinks],
                line_break: " ",
                trim: true,
                separators: &WHITE_SPACE,
                kept: &ALPHANUMERIC,
                duplicates: Duplicates::Unnumbered,
                ..PLAIN
            },
            Self::Forgejo => Rules {
                explicit: Syntax::Goldmark,
                reads: &[MarkupSource, EntitySource, FootnoteSource, LastLine],
                // `İ` is a letter, though it is lower-cased to one and a mark.
                separators: class!(r"^\p{L}\p{N}_\u0307"),
                kept: &ALPHANUMERIC,
                runs: Runs::Separators,
                empty: "heading",
                reserved: Reserved::Earlier,
                ..PLAIN
            },
            Self::Bitbucket => Rules {
                runs: Runs::SeparatorsAndHyphens,
                duplicates: Duplicates::Underscore,
                prefix: "markdown-header-",
                ..PLAIN
            },
            Self::Sublime => Rules {
                explicit: Syntax::Goldmark,
                reads: &[SingleSpaces],
                trim: true,
                final_sigma: true,
                separators: &WHITE_SPACE,
                kept: class!(r"[^[:punct:]™®©][_^|~]"),
                duplicates: Duplicates::Counter,
                ..PLAIN
            },
        }
    }
}
