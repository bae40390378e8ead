//! Reads the files of cases that the build script wrote.

use core::array;

/// The cases of one file, each as its inputs and its answer.
macro_rules! cases {
    ($name:literal) => {
        $crate::cases::read(include_bytes!(concat!(env!("OUT_DIR"), "/", $name)))
    };
}
pub(crate) use cases;

/// A value that is stored in 64 bits.
pub trait Word {
    fn from_word(word: u64) -> Self;
}

impl Word for f64 {
    fn from_word(word: u64) -> Self {
        Self::from_bits(word)
    }
}

impl Word for u64 {
    fn from_word(word: u64) -> Self {
        word
    }
}

impl Word for i64 {
    fn from_word(word: u64) -> Self {
        word as Self
    }
}

impl Word for i8 {
    fn from_word(word: u64) -> Self {
        word as Self
    }
}

pub fn read<I: Word, A: Word, const N: usize>(bytes: &[u8]) -> impl Iterator<Item = ([I; N], A)> {
    let size = 8 * (N + 1);
    assert!(!bytes.is_empty() && bytes.len() % size == 0, "these are not cases of {N} inputs");
    bytes.chunks(size).map(|case| {
        let word = |index: usize| u64::from_le_bytes(array::from_fn(|byte| case[8 * index + byte]));
        (array::from_fn(|index| I::from_word(word(index))), A::from_word(word(N)))
    })
}

/// Coordinates as `P` points in `D` dimensions.
pub fn points<T: Clone, const D: usize, const P: usize>(coordinates: &[T]) -> [[T; D]; P] {
    assert_eq!(coordinates.len(), D * P);
    array::from_fn(|point| array::from_fn(|axis| coordinates[D * point + axis].clone()))
}
