//! Small polynomials, and their evaluation in any arithmetic.

use std::cell::RefCell;
use std::ops::{Add, Mul, Neg, Sub};

use truesign::__private::Ring;

use super::toy::two_to;
use crate::ir::circuit::{Atom, Circuit, InputId, Term};
use crate::ir::tape::{Gate, Tape, record};

/// A term that builds its circuit as it is computed with.
#[derive(Clone, Copy)]
pub struct Number<'a>(&'a RefCell<Circuit>, Term);

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait for Number<'_> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.borrow_mut().$method(self.1, other.1))
            }
        }

        impl $trait<f64> for Number<'_> {
            type Output = Self;

            fn $method(self, other: f64) -> Self {
                let constant = self.0.borrow_mut().constant(other);
                self.$method(Self(self.0, constant))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul);

impl Neg for Number<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0, -self.1)
    }
}

pub type Formula<const N: usize> = for<'a> fn([Number<'a>; N]) -> Number<'a>;

/// Between them these have every kind of gate, constants, padding, and products of products.
pub const OF_TWO: [Formula<2>; 9] = [
    |[x, y]| x * x * y,
    |[x, y]| x * x - y * y,
    |[x, y]| (x - y) * (x + y),
    |[x, y]| (x * 3.0 - y) * y,
    |[x, y]| -(x * y - 1.5),
    |[x, y]| x * 0.125 * y - y * y,
    |[x, y]| (x * x + y * y) * (x - y),
    |[x, y]| (x * x - y) * x + 0.75,
    |[x, y]| (x * y) * (x * x) - (y * y) * ((x - y) * y),
];

/// Shapes from the classic predicates, and one where a product that underflows is magnified.
pub const OF_THREE: [Formula<3>; 6] = [
    |[x, y, z]| x + y - z,
    |[x, y, z]| x * y * z,
    |[x, y, z]| (x - z) * (y - z) - (x + y) * (x - y),
    |[x, y, z]| (x + y) + (x - z),
    |[x, y, z]| z * (x * y - z * z),
    |[x, y, z]| ((x - z) * (x - z) + (y - z) * (y - z)) * (x * y),
];

pub fn tape<const N: usize>(formula: Formula<N>) -> Tape {
    let circuit = RefCell::new(Circuit::default());
    let input = |index| Number(&circuit, circuit.borrow_mut().atom(Atom::Input(InputId(index))));
    let term = formula(std::array::from_fn(input)).1;
    record(&circuit.borrow(), term).0
}

/// The values of all of a tape's atoms: its constants, and `inputs` for the rest.
pub fn atoms(tape: &Tape, inputs: impl IntoIterator<Item = f64>, atoms: &mut Vec<f64>) {
    let mut inputs = inputs.into_iter();
    let atom = |constant: &Option<u64>| constant.map(f64::from_bits).or_else(|| inputs.next());
    atoms.clear();
    atoms.extend(tape.constants.iter().filter_map(atom));
}

/// The tape's value, by the operations that generated code would use. `gates` is scratch space.
pub fn evaluate<R: Ring>(tape: &Tape, atom: impl Fn(usize) -> R, gates: &mut Vec<R>) -> R {
    gates.clear();
    for &gate in &tape.gates {
        gates.push(match gate {
            Gate::Input(index) => atom(index),
            Gate::Add(a, b) if tape.joins_inputs(gate) => gates[a].add_inputs(&gates[b]),
            Gate::Sub(a, b) if tape.joins_inputs(gate) => gates[a].sub_inputs(&gates[b]),
            Gate::Add(a, b) => gates[a].add(&gates[b]),
            Gate::Sub(a, b) => gates[a].sub(&gates[b]),
            Gate::Mul(a, b) => gates[a].mul(&gates[b]),
            Gate::Neg(a) => gates[a].neg(),
            Gate::Scale(a, factor) => gates[a].mul(&R::integer(factor)),
            _ => unreachable!("a polynomial has no other gate"),
        });
    }
    gates[gates.len() - 1].clone()
}

/// The oracle: integers, whose overflow would panic.
#[derive(Clone, Copy, PartialEq)]
pub struct Exact(i128);

impl Ring for Exact {
    fn integer(value: i32) -> Self {
        Self(value.into())
    }

    fn add(&self, other: &Self) -> Self {
        Self(self.0.checked_add(other.0).expect("the oracle has room"))
    }

    fn mul(&self, other: &Self) -> Self {
        Self(self.0.checked_mul(other.0).expect("the oracle has room"))
    }

    fn neg(&self) -> Self {
        Self(-self.0)
    }
}

/// How far `estimate` is from the polynomial's value at `atoms`, which are multiples of 2^`grid_exponent`.
pub fn error(
    tape: &Tape,
    atoms: &[f64],
    grid_exponent: i32,
    estimate: f64,
    gates: &mut Vec<Exact>,
) -> f64 {
    let step = two_to(grid_exponent * tape.degree() as i32);
    let exact =
        evaluate(tape, |at| Exact(((atoms[at] / two_to(grid_exponent)) as i64).into()), gates);
    assert!((estimate / step).fract() == 0.0, "an estimate is on the grid too");
    exact.0.abs_diff((estimate / step) as i128) as f64 * step
}
