//! The styles of anchors, each as a row of rules.

use super::anchor_rules::{
    AnchorRules, AnchorSettings, Duplicates, Letters, Reading, Reserved, Runs, Start,
};
use super::class::Class;
use super::syntax::AttributeSyntax;
use crate::options::choice;

choice! {
    /// Whose anchors to make.
    pub enum AnchorStyle {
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

static SPACE: Class = Class::new(" ");
static SPACE_OR_TAB: Class = Class::new(r" \t");
static WHITE_SPACE: Class = Class::new(r"\s");
static WORD: Class = Class::new(r"\w");
static ALPHANUMERIC: Class = Class::new(r"\p{L}\p{N}_");
pub static ANYTHING: Class = Class::new(r"\s\S");

macro_rules! class {
    ($source:literal) => {{
        static CLASS: Class = Class::new($source);
        &CLASS
    }};
}

const PLAIN: AnchorRules = AnchorRules {
    html_headings: false,
    has_term_ids: false,
    may_have_term_ids: false,
    joiner: '-',
    keeps_case: false,
    keeps_dashes: false,
    explicit: AttributeSyntax::None,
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

impl AnchorStyle {
    /// `Auto` stands for the style of a file's site. Where there is no file, that is GitHub.
    pub fn rules(self) -> AnchorRules {
        use Reading::*;
        match self {
            Self::Github | Self::Auto => AnchorRules {
                html_headings: true,
                reads: &[FootnoteNumbers, FilteredTags],
                skips_bare: true,
                ..PLAIN
            },
            Self::Gitlab => AnchorRules {
                reads: &[AltText, WikiLinks],
                line_break: " ",
                final_sigma: true,
                kept: class!(r"\p{L}\p{M}\p{N}\p{Pc}"),
                ..PLAIN
            },
            Self::Mkdocs => AnchorRules {
                explicit: AttributeSyntax::AttrList,
                reads: &[FootnoteSource, Icons],
                line_break: " ",
                decompose: true,
                separators: class!("[:space:]"),
                kept: class!("[:word:]"),
                runs: Runs::SeparatorsAndHyphens,
                duplicates: Duplicates::Underscore,
                reserved: Reserved::All,
                ..PLAIN
            },
            Self::Pandoc => AnchorRules {
                explicit: AttributeSyntax::Pandoc,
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
            Self::Jekyll => AnchorRules {
                explicit: AttributeSyntax::Kramdown,
                reads: &[SmartPunctuation, Guillemets],
                separators: &SPACE_OR_TAB,
                kept: class!(r"\w--\u200c\u200d"),
                duplicates: Duplicates::Counter,
                ..PLAIN
            },
            Self::Hugo => AnchorRules {
                may_have_term_ids: true,
                explicit: AttributeSyntax::Goldmark,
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
            Self::Docusaurus => AnchorRules {
                explicit: AttributeSyntax::Docusaurus,
                reads: &[AltText],
                final_sigma: true,
                kept: class!(r"\w&&\p{Age=13.0}--\u200c\u200d"),
                ..PLAIN
            },
            Self::Vitepress => AnchorRules {
                explicit: AttributeSyntax::Braces,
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
            Self::Mdbook => AnchorRules {
                has_term_ids: true,
                explicit: AttributeSyntax::Braces,
                reads: &[FootnoteNumbers, SmartPunctuation],
                line_break: " ",
                trim: true,
                final_sigma: true,
                separators: &WHITE_SPACE,
                kept: class!(r"\p{Alphabetic}\p{N}_"),
                ..PLAIN
            },
            Self::Gitea => AnchorRules {
                html_headings: true,
                explicit: AttributeSyntax::Goldmark,
                reads: &[WikiLinks],
                line_break: " ",
                trim: true,
                separators: &WHITE_SPACE,
                kept: &ALPHANUMERIC,
                duplicates: Duplicates::Unnumbered,
                ..PLAIN
            },
            Self::Forgejo => AnchorRules {
                explicit: AttributeSyntax::Goldmark,
                reads: &[MarkupSource, EntitySource, FootnoteSource, LastLine],
                // `İ` is a letter, though it is lower-cased to one and a mark.
                separators: class!(r"^\p{L}\p{N}_\u0307"),
                kept: &ALPHANUMERIC,
                runs: Runs::Separators,
                empty: "heading",
                reserved: Reserved::Earlier,
                ..PLAIN
            },
            Self::Bitbucket => AnchorRules {
                runs: Runs::SeparatorsAndHyphens,
                duplicates: Duplicates::Underscore,
                prefix: "markdown-header-",
                ..PLAIN
            },
            Self::Sublime => AnchorRules {
                explicit: AttributeSyntax::Goldmark,
                reads: &[SingleSpaces, SpacesInCode],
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

impl AnchorRules {
    pub fn with(self, settings: AnchorSettings) -> Self {
        let AnchorSettings { joiner, keeps_case, keeps_dashes, .. } = settings;
        let explicit = settings.stated_ids.unwrap_or(self.explicit);
        let rules = Self { joiner, keeps_case, keeps_dashes, explicit, ..self };
        let unicode =
            Self { decompose: false, separators: &WHITE_SPACE, kept: &ALPHANUMERIC, ..rules };
        match settings.letters {
            Letters::Usual => rules,
            Letters::Unicode => unicode,
            Letters::UnicodeAndEachSpace => {
                Self { trim: true, separators: &SPACE, runs: Runs::Kept, ..unicode }
            }
            Letters::Ascii => Self { decompose: true, kept: class!("[:word:]"), ..rules },
            Letters::WordsOnly => {
                Self { separators: class!(r"^\p{L}\p{N}"), runs: Runs::Separators, ..rules }
            }
        }
    }
}
