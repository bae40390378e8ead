//! Numbers that go into, or come out of, code that the macro cannot see.

#[path = "../point.rs"]
mod point;

use point::Point;
use truesign::{Sign, robust_predicate};

fn square(x: f64) -> f64 {
    x * x
}

fn is_small(x: f64) -> bool {
    x < 1.0
}

fn parts(x: f64) -> (f64, Option<f64>) {
    (x.trunc(), Some(x.fract()))
}

#[robust_predicate]
fn area(a: f64, b: f64) -> f64 {
    a * b
}

#[robust_predicate]
fn computed_argument(x: f64) -> bool {
    is_small(x + 1.0) //~ on its way into `is_small`
}

#[robust_predicate]
fn computed_component(x: f64, p: Point) -> bool {
    Point::new(x * x, x) == p //~ on its way into `new`
}

#[robust_predicate]
fn operand(x: f64, y: f64) -> Sign {
    square(x) - y * y //~ never a number
}

#[robust_predicate]
fn another_predicate(x: f64, y: f64) -> bool {
    area(x, y) > 1.0 //~ never a number
}

#[robust_predicate]
fn argument(x: f64) -> bool {
    is_small(square(x)) //~ may have been rounded
}

#[robust_predicate]
fn sign_of(x: f64) -> Sign {
    Sign::of(square(x)) //~ never a number
}

#[robust_predicate]
fn scrutinee(x: f64, y: f64) -> bool {
    match parts(x) { //~ may have been rounded
        (_, Some(fraction)) => fraction > y,
        _ => false,
    }
}

#[robust_predicate]
fn cast(x: f64) -> bool {
    square(x) as i64 > 3 //~ may have been rounded
}

#[robust_predicate]
fn float_as_a_number(x: f64) -> bool {
    square(x) as f64 > x //~ may have been rounded
}

#[robust_predicate]
fn through_a_branch(x: f64, y: f64) -> bool {
    let z = if x > y { square(x) } else { x }; //~ may have been rounded
    z > y
}

#[robust_predicate]
fn through_a_helper(x: f64, y: f64) -> bool {
    let beyond = |z: f64| z > y;
    beyond(square(x)) //~ may have been rounded
}

#[robust_predicate]
fn through_an_array(x: f64, y: f64) -> bool {
    [square(x), y] == [y, y] //~ may have been rounded
}

#[robust_predicate]
fn beside_a_call_without_arguments(x: f64) -> bool {
    let scale = f64::default()
        * f64::from_bits(1); //~ may have been rounded
    x < scale
}

#[robust_predicate]
fn with_a_destructor(x: f64) -> bool {
    let named = (x > 0.0).then_some((String::from("square"), x * x)); //~ cannot be in an `Option`
    named.is_some()
}

#[robust_predicate]
fn through_a_constructor(x: f64, y: f64) -> bool {
    let Ok(z) = Ok::<f64, ()>(x) else { return false }; //~ may have been rounded
    z * z > y
}

#[robust_predicate]
fn through_a_variant(y: f64) -> bool {
    #[allow(non_upper_case_globals)]
    const Third: f64 = 1.0 / 3.0;
    let Some(z) = Some(Third) else { return false }; //~ may have been rounded
    z * z > y
}

#[robust_predicate]
fn function_parameter(f: impl Fn(f64) -> f64, x: f64) -> bool {
    f(x) > x //~ may have been rounded
}

#[robust_predicate]
fn helper_for_a_method(xs: [f64; 2]) -> [bool; 2] {
    fn is_long(x: f64) -> bool {
        x * x > 2.0
    }
    xs.map(is_long) //~ would compute in rounded floats
}

#[robust_predicate]
fn local_impl(x: f64, y: f64) -> bool {
    struct Hidden;
    impl Hidden {
        fn square(x: f64) -> f64 {
            x * x
        }
    }
    Hidden::square(x) > y //~ may have been rounded
}

#[robust_predicate]
fn generic<T: PartialOrd + Copy>(f: fn(T) -> T, x: T) -> bool {
    f(x) > x //~ may have been rounded
}

#[robust_predicate]
fn given_a_computed_number(x: f64) -> bool {
    let half = x / 2.0;
    given!(half.sin()) > x //~ cannot mention a computed number
}

#[robust_predicate]
fn given_an_exit(x: Option<f64>) -> Option<bool> {
    Some(given!(x?.sin()) > 0.5) //~ control cannot leave
}

#[robust_predicate]
fn given_a_jump(xs: &[f64]) -> bool {
    for &x in xs {
        given!(if x < 0.0 { continue }); //~ control cannot leave
    }
    true
}

fn main() {}
