//! Random formulas that often tie.

use testkit::Rng;

use crate::formula::{Formula, Part};

pub const FAMILIES: usize = 5;
const FAMILY_SIZE: usize = 3;

/// The formulas of a family use the same kinds of key, so their answers constrain each other.
pub fn families(seed: u64) -> [[Formula; FAMILY_SIZE]; FAMILIES] {
    let mut rng = Rng::new(seed);
    [(); FAMILIES].map(|()| {
        let kinds = [rng.below(7), rng.below(7)];
        [(); FAMILY_SIZE].map(|()| formula(&mut rng, kinds))
    })
}

fn formula(rng: &mut Rng, kinds: [usize; 2]) -> Formula {
    let shape = rng.bits();
    let generator = |rng: &mut Rng, special| Generator {
        shape: Rng::new(shape),
        noise: Rng::new(rng.bits()),
        kinds,
        special,
        infinitesimals: 4,
    };
    match rng.below(4) {
        0 => generator(rng, 2).determinant(),
        1 => generator(rng, 3).expression(4),
        // One shape with two choices of infinitesimals is a tie at every input.
        _ => operation(generator(rng, 1).expression(3), '-', generator(rng, 1).expression(3)),
    }
}

fn operation(x: Formula, operator: char, y: Formula) -> Formula {
    Formula::Operation(x.into(), operator, y.into())
}

struct Generator {
    /// Chooses all that is left when the infinitesimals are zero.
    shape: Rng,
    /// Chooses the infinitesimals.
    noise: Rng,
    kinds: [usize; 2],
    /// How many more operations may be other than `+ − ×`.
    special: usize,
    /// How many more infinitesimals there may be.
    infinitesimals: usize,
}

impl Generator {
    /// The turn of three points, perhaps with a further factor in each term.
    fn determinant(&mut self) -> Formula {
        self.infinitesimals = 8;
        let has_factors = self.shape.one_in(2);
        let mut term = |first, second| {
            let mut difference = |point, axis| {
                operation(self.coordinate(point, axis), '-', self.coordinate(2, axis))
            };
            let product = operation(difference(first, 0), '*', difference(second, 1));
            if has_factors { operation(product, '*', self.expression(1)) } else { product }
        };
        operation(term(0, 1), '-', term(1, 0))
    }

    fn expression(&mut self, depth: usize) -> Formula {
        if depth == 0 || depth < 3 && self.shape.one_in(5) {
            return self.leaf();
        }
        let is_special = self.special > 0 && self.shape.one_in(3);
        self.special -= usize::from(is_special);
        let choice = if is_special { self.shape.below(6) } else { 6 + self.shape.below(3) };
        if choice <= 1 {
            // Each root doubles the degree that the oracle must multiply out.
            self.infinitesimals = self.infinitesimals.min(1);
        }
        let mut operand = || self.expression(depth - 1);
        match choice {
            0 => Formula::Sqrt(operand().into()),
            1 => Formula::Sqrt(operation(operand(), '+', Formula::Part(Part::Constant(2))).into()),
            2 => Formula::Abs(operand().into()),
            3 => Formula::Max(operand().into(), operand().into()),
            4 => Formula::If([operand(), operand(), operand()].into()),
            _ => operation(operand(), ['/', '+', '-', '*'][choice - 5], operand()),
        }
    }

    fn leaf(&mut self) -> Formula {
        let (point, axis) = (self.shape.below(3), self.shape.below(2));
        let part = match self.shape.below(8) {
            0 => Part::Constant(self.shape.pick(&[0, 1, 3, -1])),
            1 => Part::Weight,
            _ => return self.coordinate(point, axis),
        };
        self.perturbed(part, point)
    }

    fn coordinate(&mut self, point: usize, axis: usize) -> Formula {
        self.perturbed(Part::Coordinate { point, axis }, point)
    }

    /// `part`, perhaps moved by an infinitesimal whose key may name `point`.
    fn perturbed(&mut self, part: Part, point: usize) -> Formula {
        if self.infinitesimals == 0 || self.noise.one_in(3) {
            return Formula::Part(part);
        }
        self.infinitesimals -= 1;
        let constant = Part::Constant(self.noise.pick(&[-1, 0, 1]));
        let key = match (self.noise.pick(&self.kinds), part) {
            (kind @ ..=2, Part::Coordinate { axis, .. }) => {
                return Formula::Moved { point, axis, has_id: kind == 2 };
            }
            (..=2, _) => vec![Part::Constant(0), Part::Point(point), constant],
            (3, _) => vec![Part::Point(point)],
            (4, _) => vec![Part::Coordinate { point, axis: self.noise.below(2) }],
            (5, _) => vec![self.noise.pick(&[Part::Id, Part::Weight]), constant],
            _ => vec![constant; self.noise.below(3)],
        };
        operation(Formula::Part(part), self.noise.pick(&['+', '-']), Formula::Eps(key))
    }
}
