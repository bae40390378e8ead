//! Long sums and products, combined as a balanced tree.

use alloc::vec::Vec;

/// Combines a sequence as a balanced tree. A sum of n unlike terms then copies each of them log n
/// times, where a running total would copy it n times.
pub struct Pairwise<T> {
    /// The results for runs of items, whose lengths are the binary digits of `count`.
    partial: Vec<T>,
    count: u64,
}

impl<T> Pairwise<T> {
    pub fn new() -> Self {
        Self { partial: Vec::new(), count: 0 }
    }

    pub fn push<E>(&mut self, item: T, combine: impl Fn(&T, &T) -> Result<T, E>) -> Result<(), E> {
        let start = self.partial.len() - self.count.trailing_ones() as usize;
        let item =
            self.partial.drain(start..).try_rfold(item, |right, left| combine(&left, &right))?;
        self.partial.push(item);
        self.count += 1;
        Ok(())
    }

    pub fn partial_results(&self) -> &[T] {
        &self.partial
    }

    /// The result for all the items, followed by `last`.
    pub fn finish<E>(self, last: T, combine: impl Fn(&T, &T) -> Result<T, E>) -> Result<T, E> {
        self.partial.into_iter().try_rfold(last, |right, left| combine(&left, &right))
    }
}
