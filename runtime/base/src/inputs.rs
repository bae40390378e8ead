//! The inputs of one comparison, whatever their types.

use core::marker::PhantomData;

use crate::exact_real::{ExactReal, WithReal};
use crate::input::{Cosine, Input};
use crate::number::ball::Ball;

/// The inputs of a comparison as generated code passes them: a balanced tree of pairs.
///
/// The tree's type lets a comparison of floats compile to no more than float code.
pub trait Inputs<'a>: Copy {
    /// The number of inputs.
    const COUNT: usize;
    /// Whether their types alone make them all exactly `f64`.
    const FLOATS: bool;
    /// Whether they usually are, so that it pays to have the stages for floats in line.
    const LIKELY_FLOATS: bool = Self::FLOATS;
    /// Whether one of them may be irrational, so that exact arithmetic on them needs `Real`.
    const NEEDS_REAL: bool = false;

    /// Runs `task` with the type `Real`, which only inputs that [need it](Self::NEEDS_REAL) can name.
    fn with_real<T: WithReal>(_task: T) -> T::Output {
        unreachable!("these inputs are rational")
    }

    /// Writes them as floats, and says whether that was exact.
    fn write_floats(self, out: &mut [f64]) -> bool;

    /// Writes them as `i64`, and says whether that was exact.
    fn write_integers(self, out: &mut [i64]) -> bool;

    /// Writes them as they are.
    fn write(self, out: &mut [Input<'a>]);

    /// The same inputs, with each `f64` read back from where [`write_floats`](Self::write_floats) put it.
    /// The caller's registers need not keep it until then.
    #[inline(always)]
    fn reloaded(self, _floats: &[f64]) -> Self {
        self
    }

    /// The inputs, if each is exactly an `f64`.
    #[inline(always)]
    fn to_floats<const N: usize>(self) -> Option<[f64; N]> {
        const { assert!(N == Self::COUNT) };
        let mut floats = [0.0; N];
        self.write_floats(&mut floats).then_some(floats)
    }

    /// The inputs, if each is evidently an `i64`.
    #[inline(always)]
    fn to_integers<const N: usize>(self) -> Option<[i64; N]> {
        let mut integers = [0; N];
        self.write_integers(&mut integers).then_some(integers)
    }

    /// The inputs.
    #[inline(always)]
    fn to_array<const N: usize>(self) -> [Input<'a>; N] {
        let mut inputs = [Input::Float(0.0); N];
        self.write(&mut inputs);
        inputs
    }

    /// Whether each is a real number.
    #[inline(always)]
    fn are_finite(self) -> bool {
        let [input] = self.to_array();
        input.is_finite()
    }

    /// An enclosure of each input.
    #[inline(always)]
    fn to_balls<const N: usize>(self) -> [Ball<f64>; N] {
        let mut balls = [Ball::exact(0.0); N];
        self.write_balls(&mut balls);
        balls
    }

    /// Writes an enclosure of each.
    #[inline(always)]
    fn write_balls(self, out: &mut [Ball<f64>]) {
        let [input] = self.to_array();
        out[0] = input.ball();
    }
}

/// Implements [`Inputs`] for a single input, given it as a float, as an integer and as an [`Input`].
macro_rules! single {
    ($($held:ty, $floats:literal, |$x:ident| $float:expr, $integer:expr, $input:expr
        $(, |$written:ident| $reloaded:expr)?;)+) => {$(
        impl<'a> Inputs<'a> for $held {
            const COUNT: usize = 1;
            const FLOATS: bool = $floats;

            #[inline(always)]
            fn write_floats(self, out: &mut [f64]) -> bool {
                let $x = self;
                let exact;
                (out[0], exact) = $float;
                exact
            }

            #[inline(always)]
            fn write_integers(self, out: &mut [i64]) -> bool {
                let $x = self;
                let integer: Option<i64> = $integer;
                out[0] = integer.unwrap_or(0);
                integer.is_some()
            }

            #[inline(always)]
            fn write(self, out: &mut [Input<'a>]) {
                let $x = self;
                out[0] = $input;
            }

            $(#[inline(always)]
            fn reloaded(self, $written: &[f64]) -> Self {
                $reloaded
            })?
        }
    )+};
}

/// Every integer up to this size is an `f64`.
const EXACT: u64 = 1 << 53;

single! {
    f64, true, |x| (x, true), whole(x), Input::Float(x), |written| written[0];
    bool, true, |x| (x.into(), true), Some(x.into()), Input::Float(x.into());
    i64, false, |x| (x as f64, x.unsigned_abs() <= EXACT), Some(x),
        Input::Integer(i128::from(x).into());
    u64, false, |x| (x as i64 as f64, x <= EXACT), x.try_into().ok(),
        Input::Integer(u128::from(x).into());
    i128, false, |x| (x as i64 as f64, x.unsigned_abs() <= EXACT.into()), x.try_into().ok(),
        Input::Integer(x.into());
    u128, false, |x| (x as i64 as f64, x <= EXACT.into()), x.try_into().ok(),
        Input::Integer(x.into());
    Input<'a>, false, |_x| (0.0, false), None, _x;
}

/// An input that may be irrational, with the type `R` that computes with it.
pub struct Irrational<'a, R>(Input<'a>, PhantomData<R>);

impl<'a, R: ExactReal> Irrational<'a, R> {
    /// A `Real` as an input.
    #[inline(always)]
    pub fn real(value: &'a R) -> Self {
        Self(Input::Real(value), PhantomData)
    }

    /// A trigonometric constant as an input.
    #[inline(always)]
    pub fn cosine(value: &'a Cosine) -> Self {
        Self(Input::Cosine(value), PhantomData)
    }
}

impl<R> Clone for Irrational<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Irrational<'_, R> {}

impl<'a, R: ExactReal> Inputs<'a> for Irrational<'a, R> {
    const COUNT: usize = 1;
    const FLOATS: bool = false;
    const NEEDS_REAL: bool = true;

    fn with_real<T: WithReal>(task: T) -> T::Output {
        task.run::<R>()
    }

    #[inline(always)]
    fn write_floats(self, _: &mut [f64]) -> bool {
        false
    }

    #[inline(always)]
    fn write_integers(self, _: &mut [i64]) -> bool {
        false
    }

    #[inline(always)]
    fn write(self, out: &mut [Input<'a>]) {
        out[0] = self.0;
    }
}

/// `x`, if it is an `i64`.
#[inline(always)]
fn whole(x: f64) -> Option<i64> {
    let integer = x as i64;
    (integer as f64 == x && integer != i64::MAX).then_some(integer)
}

/// An input that was read in a branch. If that branch did not run, no comparison depends on it.
impl<'a, I: Inputs<'a>> Inputs<'a> for Option<I> {
    const COUNT: usize = I::COUNT;
    const FLOATS: bool = I::FLOATS;
    const LIKELY_FLOATS: bool = I::LIKELY_FLOATS;
    const NEEDS_REAL: bool = I::NEEDS_REAL;

    fn with_real<T: WithReal>(task: T) -> T::Output {
        I::with_real(task)
    }

    #[inline(always)]
    fn write_floats(self, out: &mut [f64]) -> bool {
        self.is_none_or(|input| input.write_floats(out))
    }

    #[inline(always)]
    fn write_integers(self, out: &mut [i64]) -> bool {
        self.is_none_or(|input| input.write_integers(out))
    }

    #[inline(always)]
    fn write(self, out: &mut [Input<'a>]) {
        if let Some(input) = self {
            input.write(out);
        }
    }

    #[inline(always)]
    fn are_finite(self) -> bool {
        self.is_none_or(I::are_finite)
    }

    #[inline(always)]
    fn write_balls(self, out: &mut [Ball<f64>]) {
        if let Some(input) = self {
            input.write_balls(out);
        }
    }
}

/// Past this many inputs, the code for a pair is not inlined. Subtrees of one type then share it,
/// which keeps compile time linear.
const INLINED: usize = 64;

/// Does `work` on `COUNT` inputs, in line if they are few.
macro_rules! on_pair {
    ($work:expr) => {
        if const { Self::COUNT > INLINED } { apart(|| $work) } else { $work }
    };
}

#[inline(never)]
fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl<'a, L: Inputs<'a>, R: Inputs<'a>> Inputs<'a> for (L, R) {
    const COUNT: usize = L::COUNT + R::COUNT;
    const FLOATS: bool = L::FLOATS && R::FLOATS;
    const LIKELY_FLOATS: bool = L::LIKELY_FLOATS && R::LIKELY_FLOATS;
    const NEEDS_REAL: bool = L::NEEDS_REAL || R::NEEDS_REAL;

    fn with_real<T: WithReal>(task: T) -> T::Output {
        if const { L::NEEDS_REAL } { L::with_real(task) } else { R::with_real(task) }
    }

    #[inline(always)]
    fn write_floats(self, out: &mut [f64]) -> bool {
        on_pair!(self.0.write_floats(out) & self.1.write_floats(&mut out[L::COUNT..]))
    }

    #[inline(always)]
    fn write_integers(self, out: &mut [i64]) -> bool {
        on_pair!(self.0.write_integers(out) & self.1.write_integers(&mut out[L::COUNT..]))
    }

    #[inline(always)]
    fn write(self, out: &mut [Input<'a>]) {
        on_pair!({
            self.0.write(out);
            self.1.write(&mut out[L::COUNT..]);
        });
    }

    #[inline(always)]
    fn reloaded(self, floats: &[f64]) -> Self {
        on_pair!((self.0.reloaded(floats), self.1.reloaded(&floats[L::COUNT..])))
    }

    #[inline(always)]
    fn are_finite(self) -> bool {
        on_pair!(self.0.are_finite() && self.1.are_finite())
    }

    #[inline(always)]
    fn write_balls(self, out: &mut [Ball<f64>]) {
        on_pair!({
            self.0.write_balls(out);
            self.1.write_balls(&mut out[L::COUNT..]);
        });
    }
}
