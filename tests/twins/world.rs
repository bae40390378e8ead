//! What the generated functions can name, and the code that runs a pair of twins.
//!
//! Much of it is made to mislead a macro that goes by names: methods that are called as those of
//! floats are, a `PartialEq` that is not field by field, a constant in lower case.

use std::any::Any;
use std::cell::{Cell, RefCell};
pub use std::cmp::Ordering;
use std::fmt::Debug;
use std::ops::{Add, Mul, Neg, Sub};
use std::panic;

pub use truesign::{Scalar, Sign, robust_predicate};

/// On how many rows of arguments each pair of twins is run.
const ROWS: u64 = 48;

thread_local! {
    /// The arguments, effects and result of the current call.
    static LOG: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Prints the first row on which the twins differ, or that they agreed.
pub fn compare(index: usize, plain: fn(&mut Source), marked: fn(&mut Source)) {
    panic::set_hook(Box::new(|info| {
        let overflowed = info.to_string().contains("with overflow");
        see(format_args!("{}", if overflowed { "overflow" } else { "panic" }));
    }));
    for row in 0..ROWS {
        let [plain, marked] = [plain, marked].map(|twin| {
            let _ = panic::catch_unwind(|| twin(&mut Source(row)));
            LOG.take().join(", ")
        });
        // Integers in a predicate do not overflow, so there the plain twin is no oracle.
        if plain != marked && !plain.contains("overflow") {
            return println!("{index} plain:  {plain}\tmarked: {marked}");
        }
    }
    println!("{index} agreed");
}

/// An effect.
pub fn see<T: Debug>(value: T) {
    LOG.with_borrow_mut(|log| log.push(format!("{value:?}")));
}

/// Records a function's result. Of an `f64`, only the sign is promised.
pub fn returned(result: impl Debug + Any) {
    match (&result as &dyn Any).downcast_ref::<f64>() {
        Some(&number) => see(format_args!("-> {}", Sign::of(number))),
        None => see(format_args!("-> {result:?}")),
    }
}

/// A seeded source of arguments.
pub struct Source(u64);

impl Source {
    pub fn draw<T: Draw + Debug>(&mut self) -> T {
        let value = T::draw(self);
        see(format_args!("<{value:?}>"));
        value
    }

    fn below(&mut self, count: u64) -> u64 {
        self.0 = (self.0 ^ self.0 >> 29).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (self.0 >> 33) % count
    }

    fn any<T: Draw>(&mut self) -> T {
        T::draw(self)
    }
}

pub trait Draw {
    fn draw(source: &mut Source) -> Self;
}

macro_rules! draws {
    ($source:ident: $($ty:ty => $value:expr,)+) => {$(
        impl Draw for $ty {
            fn draw($source: &mut Source) -> Self {
                $value
            }
        }
    )+};
}

draws! { s:
    i32 => s.below(5) as i32 - 2,
    u8 => s.below(4) as u8,
    f64 => s.any::<i32>().into(),
    f32 => s.any::<i32>() as f32,
    bool => s.below(2) == 0,
    Sign => Sign::of(s.any::<i32>()),
    Pt => Pt { x: s.any(), y: s.any() },
    Pt3 => Pt3 { x: s.below(2) as f64, y: s.below(2) as f64, z: s.any() },
    [f64; 3] => [s.any(), s.any(), s.any()],
    ([f64; 3], i32) => (s.any(), s.any()),
    &[f64] => Vec::from_iter((0..s.below(5)).map(|_| s.below(3) as f64)).leak(),
    &[Pt] => Vec::from_iter((0..s.below(5)).map(|_| s.any())).leak(),
    Option<f64> => s.any::<bool>().then(|| s.any()),
    Hit => [Hit::In { n: s.any() }, Hit::Out { n: s.any() }, Hit::Edge(s.any()), Hit::Miss][s.below(4) as usize],
    Ratio => Ratio { n: s.any(), d: 2 + 2 * s.below(2) as i32 },
    &Gauge => Box::leak(Box::new(Gauge(Cell::new(s.any())))),
    &mut Counter => Box::leak(Box::new(Counter { count: s.any() })),
    Holder<'_> => Holder { p: Box::leak(Box::new(s.any())) },
}

pub const ONE: f64 = 1.0;
pub const TWO: i32 = 2;
pub const MASK: u8 = 3;
pub const CORNERS: [f64; 3] = [1.0, -2.0, 0.0];
pub static SCALE: f64 = -2.0;
/// In a pattern, it looks like a new variable.
pub const origin: i32 = 0;

// Outside functions. Each call is an effect.

pub fn is_high(x: f64) -> bool {
    see(("is_high", x));
    x > 0.0
}

pub fn whole(x: f64) -> i32 {
    see(("whole", x));
    x as i32
}

pub fn pass<T: Debug>(value: T) -> T {
    see(("pass", &value));
    value
}

pub fn order(x: f64, y: f64) -> Sign {
    see(("order", x, y));
    Sign::of(x - y)
}

pub fn exchange<T: Debug>(pair: &mut (T, T)) {
    see(("exchange", &pair));
    std::mem::swap(&mut pair.0, &mut pair.1);
}

pub fn size_of<T>(_: T) -> usize {
    std::mem::size_of::<T>()
}

// What the plain twin has in place of the built-ins.

pub fn dot<const N: usize>(u: [f64; N], v: [f64; N]) -> f64 {
    (0..N).map(|axis| u[axis] * v[axis]).sum()
}

pub fn norm2<const N: usize>(u: [f64; N]) -> f64 {
    dot(u, u)
}

pub fn cross(u: [f64; 2], v: [f64; 2]) -> f64 {
    u[0] * v[1] - u[1] * v[0]
}

/// An alias of `abs`.
pub fn size(x: f64) -> f64 {
    x.abs()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pt {
    pub x: f64,
    pub y: f64,
}

impl Pt {
    pub const UNIT: Self = Self { x: 1.0, y: 0.0 };

    pub fn flip(&mut self) {
        *self = Self { x: self.y, y: self.x };
    }

    pub fn is_steep(&self) -> bool {
        see(("is_steep", self));
        self.y > self.x
    }
}

/// The methods to which the options `vectors` and `aliases` give their mathematical meaning.
impl Pt {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn wedge(self, other: Self) -> f64 {
        self.cross(other)
    }

    pub fn dot(self, other: Self) -> f64 {
        dot([self.x, self.y], [other.x, other.y])
    }

    pub fn cross(self, other: Self) -> f64 {
        cross([self.x, self.y], [other.x, other.y])
    }

    pub fn perp_dot(self, other: Self) -> f64 {
        self.cross(other)
    }

    pub fn length_squared(self) -> f64 {
        self.dot(self)
    }

    pub fn length(self) -> f64 {
        self.length_squared().sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    pub fn distance_2(&self, other: &Self) -> f64 {
        (*self - *other).length_squared()
    }

    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    pub fn midpoint(self, other: Self) -> Self {
        self.lerp(other, 0.5)
    }
}

impl Add for Pt {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Pt {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Pt {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for Pt {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

/// A vector with one component more than `vectors(x, y)` declares.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pt3 {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

impl Pt3 {
    pub const UP: Self = Self { x: 0.0, y: 0.0, z: 1.0 };

    pub fn dot(self, other: Self) -> f64 {
        dot([self.x, self.y, self.z], [other.x, other.y, other.z])
    }
}

impl Sub for Pt3 {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y, z: self.z - other.z }
    }
}

/// A generic number that is not known to be a `Scalar`.
pub trait Field: Ring + Into<f64> {}

impl Field for f32 {}

/// One that has no conversion either.
pub trait Ring:
    Copy + PartialOrd + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    const ZERO: Self;

    /// A value that depends on how many effects there have been, and is one.
    fn next() -> Self {
        Self::from_whole(pass(LOG.with_borrow(Vec::len) as i32 % 3))
    }

    fn from_whole(whole: i32) -> Self;
}

impl Ring for i32 {
    const ZERO: Self = 0;

    fn from_whole(whole: i32) -> Self {
        whole
    }
}

impl Ring for f32 {
    const ZERO: Self = 0.0;

    fn from_whole(whole: i32) -> Self {
        whole as f32
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hit {
    In { n: u8 },
    Out { n: u8 },
    Edge(u8),
    Miss,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Deep = -2,
    High = 5,
}

/// A fraction. Equal values may have different fields.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Ratio {
    pub n: i32,
    pub d: i32,
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        self.n * other.d == other.n * self.d
    }
}

impl Ratio {
    /// Not the field.
    pub fn x(&self) -> i32 {
        self.n + self.d
    }

    /// Not a number's `abs`.
    pub fn abs(self) -> bool {
        self.n < 0
    }
}

/// An accessor whose value can change behind a shared reference.
#[derive(Debug)]
pub struct Gauge(Cell<f64>);

impl Gauge {
    pub fn x(&self) -> f64 {
        self.0.get()
    }

    pub fn raise(&self) -> bool {
        self.0.set(self.x() + 1.0);
        self.x() > 0.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counter {
    pub count: i32,
}

impl Counter {
    pub fn new() -> Self {
        Self { count: 0 }
    }

    pub fn next(&mut self) -> i32 {
        self.count += 1;
        pass(self.count)
    }
}

/// An input that can change, though it is passed by value.
#[derive(Debug)]
pub struct Holder<'a> {
    pub p: &'a mut Pt,
}

/// A number whose conversion from `f64` changes its value.
#[derive(Clone, Copy, Debug)]
pub struct Tenfold(pub f64);

impl From<f64> for Tenfold {
    fn from(x: f64) -> Self {
        Self(10.0 * x)
    }
}

impl PartialEq<f64> for Tenfold {
    fn eq(&self, other: &f64) -> bool {
        self.0 == *other
    }
}

impl PartialOrd<f64> for Tenfold {
    fn partial_cmp(&self, other: &f64) -> Option<Ordering> {
        self.0.partial_cmp(other)
    }
}

/// A value that is not `Copy`, and whose clone and drop are effects.
#[derive(Debug, PartialEq, Eq)]
pub struct Guard(pub i32);

impl Guard {
    pub fn is_even(&self) -> bool {
        self.0 % 2 == 0
    }
}

impl Clone for Guard {
    fn clone(&self) -> Self {
        Self(pass(self.0 + 1))
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        see(("drop", self.0));
    }
}

/// Names that the macro knows, with other meanings.
pub mod other {
    pub type Sign = f64;

    pub fn norm2(u: [f64; 2]) -> i32 {
        u[0] as i32
    }

    /// An alias of `max`.
    pub fn larger(x: core::primitive::f64, y: core::primitive::f64) -> core::primitive::f64 {
        x.max(y)
    }

    pub mod f64 {
        pub fn max(x: f64, y: f64) -> i32 {
            (x - y) as i32
        }
    }
}
