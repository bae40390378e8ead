//! The running-error filter, with underflow, overflow and undefined values.
//!
//! The oracle is `f64`, whose own rounding is far below the last place of any radius here.

use truesign::__private::{Ball, Field, Float, Ring};

use super::each_tuple;
use super::toy::Toy;

/// Four bits are the fewest for which 1 + 8u makes up for six roundings.
type Small = Toy<4, -5, 3>;

/// The error over the radius, or zero if the ball makes no claim.
fn strain(ball: Ball<Small>, exact: f64) -> f64 {
    let error = (ball.mid.0 - exact).abs();
    let claims = ball.mid.is_finite() && ball.radius.is_finite();
    // An undefined value is NaN or infinite, and so is its strain.
    if claims && error != 0.0 { error / ball.radius.0 } else { 0.0 }
}

/// Every midpoint, with every seventh radius. Each operation is monotonic in each operand wherever
/// it is defined, so its extremes are at the ends of the balls, or at a zero between them.
fn check_operation(
    on_balls: fn(&Ball<Small>, &Ball<Small>) -> Ball<Small>,
    exact: fn(f64, f64) -> f64,
) {
    let floats = Small::all();
    let radii = floats[floats.len() / 2..].iter().step_by(7);
    let balls = Vec::from_iter(
        radii.flat_map(|&radius| floats.iter().map(move |&mid| Ball { mid, radius })),
    );
    let extremes = |Ball { mid: Toy(mid), radius: Toy(radius) }: Ball<Small>| {
        [mid - radius, mid + radius, if mid.abs() <= radius { 0.0 } else { mid }]
    };
    let mut worst = 0.0;
    each_tuple(&balls, 2, |pair| {
        let result = on_balls(&pair[0], &pair[1]);
        for a in extremes(pair[0]) {
            for b in extremes(pair[1]) {
                let strain = strain(result, exact(a, b));
                assert!(strain <= 1.0, "{pair:?} gives {result:?}, at {a} and {b}");
                worst = f64::max(worst, strain);
            }
        }
    });
    assert!(worst > 0.4, "{worst}");
}

#[test]
fn sums_and_products_of_balls_enclose() {
    check_operation(Ring::add, |a, b| a + b);
    check_operation(Ring::mul, |a, b| a * b);
}

#[test]
fn quotients_roots_and_choices_of_balls_enclose() {
    check_operation(Field::div, |a, b| a / b);
    check_operation(|a, _| a.sqrt(), |a, _| a.sqrt());
    check_operation(|a, b| a.abs().max(b), |a, b| a.abs().max(b));
}

#[test]
fn whole_formulas_are_enclosed_at_any_three_inputs() {
    type Pair = (fn([&Ball<Small>; 3]) -> Ball<Small>, fn([f64; 3]) -> f64);
    let formulas: [Pair; 3] = [
        (|[x, y, z]| x.mul(y).mul(z).sub(x), |[x, y, z]| x * y * z - x),
        (|[x, y, z]| x.div(&y.mul(z).sub(x)).mul(y), |[x, y, z]| x / (y * z - x) * y),
        (|[x, y, z]| x.mul(x).sub(y).sqrt().sub(z), |[x, y, z]| (x * x - y).sqrt() - z),
    ];
    let mut floats = Small::all();
    floats.extend([Toy(f64::INFINITY), Toy(f64::NAN)]);
    for (index, (on_balls, exact)) in formulas.into_iter().enumerate() {
        let mut decided = 0;
        each_tuple(&floats, 3, |inputs| {
            let inputs = [inputs[0], inputs[1], inputs[2]];
            let ball = on_balls(inputs.map(Ball::exact).each_ref());
            let defined = inputs.iter().all(|x| x.is_finite());
            let exact = if defined { exact(inputs.map(|x| x.0)) } else { f64::NAN };
            assert!(strain(ball, exact) <= 1.0, "formula {index} at {inputs:?}: {ball:?}");
            decided += usize::from(ball.has_certain_sign());
        });
        assert!(decided > floats.len().pow(3) / 10, "formula {index} decides only {decided}");
    }
}
