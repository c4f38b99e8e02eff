//! Items that may stand within each other, and the quick way to those around an offset.

use std::cell::OnceCell;
use std::ops::{Deref, DerefMut};

use super::node::Stored;

/// Items in the order in which they start. Their places may be shifted, but not their nesting changed.
#[derive(Clone, Debug)]
pub(super) struct Nested<T> {
    items: Box<[Stored<T>]>,
    /// For each item, the index of the nearest earlier one that is still open, or else its own.
    outer: OnceCell<Box<[u32]>>,
}

impl<T> Nested<T> {
    /// The items that hold an offset, from the outside in.
    pub fn around(&self, offset: usize) -> impl DoubleEndedIterator<Item = &Stored<T>> {
        let outer = self.outer.get_or_init(|| self.link_up());
        let last = self.items.partition_point(|item| item.range().start <= offset).checked_sub(1);
        let outward = std::iter::successors(last, |&index| {
            Some(outer[index] as usize).filter(|&outer| outer != index)
        });
        let holding = outward.map(|index| &self.items[index]).filter(|it| offset < it.range().end);
        holding.collect::<Vec<_>>().into_iter().rev()
    }

    fn link_up(&self) -> Box<[u32]> {
        let mut open: Vec<usize> = Vec::new();
        let outer = self.items.iter().enumerate().map(|(index, item)| {
            while open.pop_if(|last| self.items[*last].end <= item.start).is_some() {}
            let outer = open.last().copied().unwrap_or(index);
            open.push(index);
            outer as u32
        });
        outer.collect()
    }
}

impl<T, I: Into<Box<[Stored<T>]>>> From<I> for Nested<T> {
    fn from(items: I) -> Self {
        Self { items: items.into(), outer: OnceCell::new() }
    }
}

impl<T> Default for Nested<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T> Deref for Nested<T> {
    type Target = [Stored<T>];

    fn deref(&self) -> &Self::Target {
        &self.items
    }
}

impl<T> DerefMut for Nested<T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.items
    }
}
