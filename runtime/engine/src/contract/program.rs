//! A circuit as data, and its interpreter.

use alloc::vec;
use core::mem::MaybeUninit;
use core::slice;

use crate::number::arithmetic::{Field, Ring};

/// The index of a register. The macro reuses one as soon as its value is dead.
pub type Register = u32;

/// A program with this many registers at most runs without allocating.
const STACK_REGISTERS: usize = 48;

/// A straight-line program whose result is that of its last step.
#[derive(Clone, Copy, Debug)]
pub struct Program<S: 'static> {
    /// Each step, after the register that receives its result.
    pub steps: &'static [(Register, S)],
    /// The number of registers.
    pub registers: usize,
}

/// A step of a polynomial.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// The input with this index.
    Input(u32),
    /// A sum.
    Add(Register, Register),
    /// A difference.
    Sub(Register, Register),
    /// The sum of two inputs.
    AddInputs(Register, Register),
    /// The difference of two inputs.
    SubInputs(Register, Register),
    /// A product.
    Mul(Register, Register),
    /// A negation.
    Neg(Register),
    /// A product with a small positive integer.
    Scale(Register, i32),
}

/// A step of a formula: a [`Step`], or the method of [`Field`] that has its name.
#[derive(Clone, Copy, Debug)]
pub enum FieldStep {
    /// One of `+ − ×`.
    Ring(Step),
    /// A quotient.
    Div(Register, Register),
    /// A square root.
    Sqrt(Register),
    /// An absolute value.
    Abs(Register),
    /// The larger of two.
    Max(Register, Register),
    /// By a flag, one of two.
    Select(Register, Register, Register),
}

/// A step that the arithmetic `R` can take.
pub trait Apply<R>: Copy {
    /// The step's result.
    fn apply(self, registers: &[R], input: &impl Fn(usize) -> R) -> R;
}

impl<R: Ring> Apply<R> for Step {
    #[inline]
    fn apply(self, registers: &[R], input: &impl Fn(usize) -> R) -> R {
        let at = |register: Register| &registers[register as usize];
        match self {
            Self::Input(index) => input(index as usize),
            Self::Add(a, b) => at(a).add(at(b)),
            Self::Sub(a, b) => at(a).sub(at(b)),
            Self::AddInputs(a, b) => at(a).add_inputs(at(b)),
            Self::SubInputs(a, b) => at(a).sub_inputs(at(b)),
            Self::Mul(a, b) => at(a).mul(at(b)),
            Self::Neg(a) => at(a).neg(),
            Self::Scale(a, factor) => at(a).mul(&R::integer(factor)),
        }
    }
}

impl<F: Field> Apply<F> for FieldStep {
    fn apply(self, registers: &[F], input: &impl Fn(usize) -> F) -> F {
        let at = |register: Register| &registers[register as usize];
        match self {
            Self::Ring(step) => step.apply(registers, input),
            Self::Div(a, b) => at(a).div(at(b)),
            Self::Sqrt(a) => at(a).sqrt(),
            Self::Abs(a) => at(a).abs(),
            Self::Max(a, b) => at(a).max(at(b)),
            Self::Select(flag, yes, no) => at(flag).select(at(yes), at(no)),
        }
    }
}

impl<S> Program<S> {
    /// The program's value, given each input by its index. The registers are on the heap.
    pub fn run<R: Ring>(&self, input: impl Fn(usize) -> R) -> R
    where
        S: Apply<R>,
    {
        self.run_in(&mut vec![R::integer(0); self.registers], input)
    }

    /// As [`run`](Self::run), but with the registers on the stack if there are few.
    pub fn run_on_stack<R: Ring + Copy>(&self, input: impl Fn(usize) -> R) -> R
    where
        S: Apply<R>,
    {
        let (mut on_heap, mut on_stack);
        let registers: &mut [R] = if self.registers > STACK_REGISTERS {
            on_heap = vec![R::integer(0); self.registers];
            &mut on_heap
        } else {
            // Setting all of them would be unrolled, into kilobytes of code for each arithmetic.
            on_stack = [MaybeUninit::uninit(); STACK_REGISTERS];
            filled(&mut on_stack[..self.registers], R::integer(0))
        };
        self.run_in(registers, input)
    }

    fn run_in<R: Ring>(&self, registers: &mut [R], input: impl Fn(usize) -> R) -> R
    where
        S: Apply<R>,
    {
        let mut last = 0;
        for &(register, step) in self.steps {
            last = register as usize;
            registers[last] = step.apply(registers, &input);
        }
        registers[last].clone()
    }
}

/// The slots, each set to `value`.
#[allow(unsafe_code)]
fn filled<R: Copy>(slots: &mut [MaybeUninit<R>], value: R) -> &mut [R] {
    slots.fill(MaybeUninit::new(value));
    // SAFETY: every slot has just been set, and `MaybeUninit<R>` has the layout of `R`.
    unsafe { slice::from_raw_parts_mut(slots.as_mut_ptr().cast(), slots.len()) }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::{Program, STACK_REGISTERS, Step};
    use crate::number::ball::Ball;

    #[test]
    fn any_number_of_registers_can_be_live_at_once() {
        for registers in STACK_REGISTERS - 1..=STACK_REGISTERS + 1 {
            let loads = (0..registers as u32).map(|at| (at, Step::Input(at)));
            let sums = (1..registers as u32).map(|at| (0, Step::Add(0, at)));
            let program = Program { steps: Vec::from_iter(loads.chain(sums)).leak(), registers };
            let sum = program.run_on_stack(|index| Ball::exact(index as f64)).mid;
            assert_eq!(sum, (registers * (registers - 1) / 2) as f64);
        }
    }
}
