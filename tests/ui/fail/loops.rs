//! Loops, sums, indices and blocks that the macro cannot keep exact.

use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn product(xs: &[f64]) -> Sign {
    let mut product = 1.0;
    for x in xs { //~ carries a computed number that is not a sum
        product *= x;
    }
    product
}

#[robust_predicate]
fn halved(start: f64) -> bool {
    let mut x = start;
    while x > 1.0 { //~ carries a computed number that is not a sum
        x *= 0.5;
    }
    x == 1.0
}

#[robust_predicate]
fn alternating(xs: &[f64]) -> Sign {
    let mut sum = 0.0;
    for x in xs { //~ carries a computed number that is not a sum
        sum = x - sum;
    }
    sum
}

#[robust_predicate]
fn fibonacci(n: u32) -> Sign {
    let (mut a, mut b) = (0.5, 1.0);
    for _ in 0..n { //~ cannot have a sum that is not finished
        a += b;
        b += a;
    }
    a - b
}

#[robust_predicate]
fn harmonic(xs: &[f64]) -> Sign {
    xs.iter().map(|x| 1.0 / x).sum() //~ cannot have a quotient
}

#[robust_predicate]
fn perimeter(sides: &[[f64; 2]], limit: f64) -> bool {
    sides.iter().map(|side| norm2(side).sqrt()).sum::<f64>() < limit //~ cannot have a root
}

#[robust_predicate]
fn mapped_first(xs: &[f64]) -> bool {
    xs.iter().map(|x| x * x).skip(1).any(|square| square > 2.0) //~ would compute in rounded floats
}

#[robust_predicate]
fn half_index(xs: &[f64], i: usize) -> Sign {
    let half = i / 2;
    xs[half] //~ an integer is needed here
}

#[robust_predicate]
fn float_index(xs: &[f64], x: f64) -> Sign {
    xs[x + 1] //~ an integer is needed here
}

#[derive(Clone, Copy)]
struct Halves(f64);

impl Iterator for Halves {
    type Item = f64;

    fn next(&mut self) -> Option<f64> {
        self.0 /= 2.0;
        Some(self.0)
    }
}

#[robust_predicate]
fn copied_iterator(halves: Halves) -> bool {
    halves.any(|x| x * x < 2.0) //~ would advance only a copy
}

#[robust_predicate]
fn tie(flag: Option<bool>, x: f64) -> Option<bool> {
    flag.or_else(|| Some(x * x > 2.0)) //~ would compute in rounded floats
}

#[robust_predicate] //~ has nothing to compile here
impl PartialEq for Halves {
    fn eq(&self, other: &Self) -> bool {
        self.0 + 1.0 == other.0 + 1.0
    }
}

#[robust_predicate]
impl Halves {
    pub fn square(&self) -> f32 {
        self.0 * self.0 //~ would be rounded on its way out
    }
}

#[robust_predicate]
fn mapped_outside(xs: &[f64]) -> bool {
    xs.iter().copied().map(f64::cbrt).any(|x| x * x > 2.0) //~ may round the items that it maps
}

#[robust_predicate]
impl Halves {
    pub fn x(&self) -> f64 {
        self.0 + 1e-30
    }

    pub fn is_beyond(others: &[Self]) -> bool {
        others[0].x() > 1.0 //~ whether this is the block's own `x`
    }
}

fn main() {}
