//! Follows Quarto's `:::` blocks as far as they decide whether a heading starts a section.

/// In a callout the first heading is its title, and in a set of tabs the headings are their labels.
#[derive(Default)]
pub struct Divs {
    /// Whether the last block was the opening row of a callout.
    awaits_title: bool,
    /// How many blocks are open from the outermost set of tabs inward.
    depth_in_tabs: usize,
}

impl Divs {
    /// Takes note of a block that has been read.
    pub fn note(&mut self, source: &str) {
        let Some(fence) = source.strip_prefix(":::") else {
            self.awaits_title = false;
            return;
        };
        let classes = fence.trim_matches([':', ' ', '\t']);
        self.awaits_title = classes.contains("callout");
        if classes.is_empty() {
            self.depth_in_tabs = self.depth_in_tabs.saturating_sub(1);
        } else if self.depth_in_tabs > 0 || classes.contains("panel-tabset") {
            self.depth_in_tabs += 1;
        }
    }

    /// Whether a heading would now be a title.
    pub fn takes_heading(&self) -> bool {
        self.awaits_title || self.depth_in_tabs > 0
    }
}
