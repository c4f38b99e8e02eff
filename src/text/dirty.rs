//! Remembers which rows have changed, without looking at their text.

use std::ops::Range;

/// Beyond this many regions the nearest two are joined, which bounds the cost of a change.
const MAX_REGIONS: usize = 32;

/// The changes since a text was last read, as separate regions from top to bottom.
#[derive(Debug, Default)]
pub struct Dirty {
    regions: Vec<Region>,
}

/// `rows` of the current text stand where `replaced` rows stood.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub rows: Range<usize>,
    pub replaced: usize,
}

impl Dirty {
    /// Notes that `removed` rows of the current text gave way to `added` new ones.
    pub fn note(&mut self, removed: Range<usize>, added: usize) {
        let first = self.regions.partition_point(|region| region.rows.end < removed.start);
        let last = self.regions.partition_point(|region| region.rows.start <= removed.end);
        let mut region = self.join(first..last, removed.clone());
        region.rows.end = region.rows.end + added - removed.len();
        for later in &mut self.regions[last..] {
            later.rows.start = later.rows.start + added - removed.len();
            later.rows.end = later.rows.end + added - removed.len();
        }
        self.regions.splice(first..last, [region]);

        if self.regions.len() > MAX_REGIONS {
            let gap = |&at: &usize| self.regions[at + 1].rows.start - self.regions[at].rows.end;
            let at = (0..MAX_REGIONS).min_by_key(gap).unwrap_or(0);
            let joined = self.join(at..at + 2, self.regions[at].rows.clone());
            self.regions.splice(at..at + 2, [joined]);
        }
    }

    /// Empties the record. Once the regions before it are replaced, each one starts at the same
    /// row in the old text as in the current one.
    pub fn take(&mut self) -> Vec<Region> {
        std::mem::take(&mut self.regions)
    }

    /// One region that covers `rows` and the regions at `indices`.
    fn join(&self, indices: Range<usize>, mut rows: Range<usize>) -> Region {
        let regions = &self.regions[indices];
        if let (Some(first), Some(last)) = (regions.first(), regions.last()) {
            rows = rows.start.min(first.rows.start)..rows.end.max(last.rows.end);
        }
        let changed: usize = regions.iter().map(|region| region.rows.len()).sum();
        let replaced: usize = regions.iter().map(|region| region.replaced).sum();
        Region { replaced: rows.len() - changed + replaced, rows }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distant_changes_stay_apart() {
        let mut dirty = Dirty::default();
        dirty.note(900..901, 1);
        dirty.note(3..3, 2);
        let expected = [Region { rows: 3..5, replaced: 0 }, Region { rows: 902..903, replaced: 1 }];
        assert_eq!(dirty.take(), expected);
    }

    #[test]
    fn replaying_the_regions_gives_the_current_text() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..200 {
            let mut old: Vec<u32> = (0..400).collect();
            let (mut current, mut dirty) = (old.clone(), Dirty::default());
            for _ in 0..random.usize(..80) {
                let start = random.usize(..=current.len());
                let removed = start..current.len().min(start + random.usize(..4));
                let added: Vec<_> = (0..random.usize(..4)).map(|_| random.u32(400..)).collect();
                dirty.note(removed.clone(), added.len());
                current.splice(removed, added);
            }
            for Region { rows, replaced } in dirty.take() {
                old.splice(rows.start..rows.start + replaced, current[rows].iter().copied());
            }
            assert_eq!(old, current);
        }
    }
}
