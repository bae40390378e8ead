//! Functions whose meaning rests on a type or a name that the macro cannot see, and that would
//! otherwise get a wrong answer. `tests/language/meaning.rs` has those that get the right one.

#![allow(non_snake_case, non_upper_case_globals)]

use std::ops::{Add, Index};

use truesign::robust_predicate;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Total(f64);

impl Eq for Total {}

impl Add for Total {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

#[derive(Clone, Copy)]
struct Grid([i32; 3]);

impl Grid {
    fn dot(self, other: Self) -> i32 {
        (0..3).map(|i| self[i] * other[i]).sum()
    }

    fn flip(&mut self) {
        self.0.reverse();
    }
}

impl Index<usize> for Grid {
    type Output = i32;

    fn index(&self, index: usize) -> &i32 {
        &self.0[index]
    }
}

struct Millimetres(f64);

impl From<f64> for Millimetres {
    fn from(metres: f64) -> Self {
        Self(metres * 1000.0)
    }
}

struct Ratio {
    n: i32,
    d: i32,
}

#[robust_predicate]
fn sorted(a: i32, b: i32) -> bool {
    let mut v = [a, b];
    v.sort(); //~ only_assignment_can_change
    v[0] <= v[1]
}

#[robust_predicate]
fn taken(a: i32) -> bool {
    let mut slot = None;
    slot.replace(a); //~ only_assignment_can_change
    slot == Some(1)
}

#[robust_predicate]
fn changed_clone(p: Grid) -> bool {
    let mut q = p.clone();
    q.flip(); //~ cannot borrow
    q[0] > 0
}

#[robust_predicate]
fn is_long(p: Grid) -> bool {
    let size = |v: [i32; 2]| norm2(v); //~ not known to have exactly 2 components
    size(p) > 0
}

#[robust_predicate]
fn is_long_slice(p: &[f64]) -> bool {
    norm2(p - [1.0, 2.0]) > 0.0 //~ the length of a slice is not known
}

#[robust_predicate]
fn drops_a_component(p: Grid, q: Grid) -> bool {
    let [x, y] = p - p * q[0]; //~ not known to have exactly 2 components
    x * x + y * y > 0
}

#[robust_predicate]
fn grows(x: f64, step: f64) -> bool {
    Total(x) + Total(step) > Total(x) //~ arithmetic on it may round
}

#[robust_predicate]
fn is_acute(u: Grid, v: Grid) -> bool {
    u.dot(v) > 0 //~ may have overflowed
}

const origin: u8 = 0;

#[robust_predicate]
fn lower_case_constant(a: u8, b: u8) -> (bool, bool) {
    (if let origin = a { true } else { false }, if let origin = b { true } else { false }) //~ cannot shadow constants
}

struct Holder<'a> {
    p: &'a mut Grid,
}

#[robust_predicate]
fn late(w: Holder) -> bool {
    let old = w.p.0[0];
    w.p.flip(); //~ also borrowed as immutable
    w.p.0[0] > old
}

#[robust_predicate]
fn late_in_a_number(w: Holder, is_wanted: bool) -> bool {
    let old = if is_wanted { w.p.0[0] * 2 } else { 0 };
    w.p.flip(); //~ also borrowed as immutable
    old > 0
}

#[robust_predicate]
fn late_through_a_borrow(w: Holder) -> bool {
    let old = &w.p.0[0] * 2;
    w.p.flip(); //~ also borrowed as immutable
    old > 0
}

#[robust_predicate]
fn changed_copy(w: Holder) -> bool {
    let mut copy = *w.p;
    copy.flip(); //~ also borrowed as immutable
    w.p.0[0] > 0
}

#[robust_predicate]
fn sorted_clone(v: [i32; 2]) -> bool {
    let mut sorted = v.clone();
    sorted.sort(); //~ only_assignment_can_change
    sorted[0] <= sorted[1]
}

#[robust_predicate]
fn untyped_mask(bits: u8) -> bool {
    let m = 1;
    m < bits && !m > 0 //~ depend on its type
}

#[robust_predicate]
fn untyped_bits(bits: u8) -> [bool; 3] {
    let m = 1;
    [
        m < bits,
        !(m | 2) > 0, //~ depend on its type
        m ^ !0 > 0, //~ depend on its type
    ]
}

#[robust_predicate]
fn scaled(x: f64) -> bool {
    let m: Millimetres = x.into();
    m > 5.0 //~ is not a number
}

#[robust_predicate]
fn scaled_after_arithmetic(x: f64) -> bool {
    let m: [Millimetres; 1] = [(x * 2.0).into()]; //~ is not a number
    m[0] > 5.0
}

#[robust_predicate]
fn computed_ratio(p: Ratio, n: i32) -> bool {
    p == Ratio { n: n + 1, d: 2 } //~ own `==`
}

mod m {
    pub type Sign = f64;

    pub enum Kind {
        Low = 7,
    }
}

#[robust_predicate]
fn alias(a: m::Sign, b: m::Sign) -> bool {
    a + b > a //~ may have been rounded
}

#[robust_predicate]
fn alias_product(a: m::Sign, b: m::Sign) -> bool {
    a * b > a //~ may have been rounded
}

fn limit() -> i32 {
    7
}

#[robust_predicate]
fn ambiguous_quotient(p: Ratio) -> bool {
    p.n / limit() == p.d //~ should truncate
}

#[robust_predicate]
fn wrapped(a: std::num::Wrapping<u8>) -> bool {
    (a + a).0 > 3 //~ would not be called
}

const Low: u8 = 1;

#[robust_predicate]
fn captured_by_a_glob(n: u8) -> bool {
    let inner = {
        use m::Kind::*;
        Low as u8
    };
    n == inner && n == Low as u8 //~ is ambiguous
}

#[robust_predicate]
fn helper_in_a_constant(x: i32) -> bool {
    const fn limit() -> i32 {
        8
    }
    const LIMIT: i32 = limit(); //~ an item cannot call it
    x > LIMIT
}

fn main() {}
