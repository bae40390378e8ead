//! Each limit of the macro gives a quick error that names it.

use truesign::{Sign, robust_predicate};

#[robust_predicate]
fn power(x: f64) -> Sign {
    x.powi(2_000_000_000) - 2.0 //~ the degree exceeds the limit of 1024
}

#[robust_predicate]
fn power_of_a_constant(x: f64) -> Sign {
    x - 3.pow(2_000_000_000) //~ the degree exceeds the limit of 1024
}

#[robust_predicate]
fn squarings(x: f64) -> Sign {
    let mut y = x;
    for _ in 0..80 {
        y = y * y; //~ the degree exceeds the limit of 1024
    }
    y - 2.0
}

#[robust_predicate]
fn long_loop(x: f64) -> Sign {
    let mut sum = 0.0;
    for _ in 0..4_000_000_000 { //~ the number of iterations exceeds the limit of 50000
        sum += x;
    }
    sum
}

#[robust_predicate]
fn nested_loops(x: f64) -> Sign {
    for _ in 0..40_000 {
        for _ in 0..40_000 {} //~ the number of iterations exceeds the limit of 50000
    }
    x
}

#[robust_predicate]
fn large_circuit(x: f64, y: f64) -> Sign {
    let mut sum = x;
    for _ in 0..30_000 {
        sum = sum + x + y; //~ the size of the circuit exceeds the limit of 50000
    }
    sum
}

#[robust_predicate]
fn many_comparisons(x: f64) -> bool {
    for i in 0..3000 {
        if x == i { //~ the number of comparisons exceeds the limit of 2000
            return true;
        }
    }
    false
}

#[robust_predicate]
fn many_closures(x: f64) -> Sign {
    let mut f = |y: f64| y;
    for _ in 0..10_000 {
        f = move |y: f64| f(y); //~ the number of closures exceeds the limit of 5000
    }
    f(x)
}

#[robust_predicate]
fn long_vector(x: f64) -> Sign {
    norm2([x; 4_000_000_000]) //~ the length of a vector exceeds the limit of 50000
}

#[robust_predicate]
fn doubling(x: f64) -> Sign {
    let mut v = (x, x);
    for _ in 0..80 {
        v = (v, v); //~ unrolling and inlining exceeds the limit of 1000000 steps
    }
    x
}

#[robust_predicate]
fn recursion(x: f64) -> Sign {
    fn halve(x: f64) -> f64 {
        if x > 1.0 { halve(x / 2.0) } else { x } //~ the nesting of expressions and helpers
    }
    halve(x)
}

#[robust_predicate]
fn long_path(x: &f64) -> Sign {
    let mut y = x;
    for _ in 0..1000 {
        y = &y; //~ the path to an input exceeds the limit of 256
    }
    y
}

#[robust_predicate]
fn large_determinant(m: [[f64; 9]; 9]) -> Sign {
    det(m) //~ the order of a determinant exceeds the limit of 8
}

/// Wraps the formula in eight brackets for each mark.
macro_rules! deep {
    ($($formula:tt)?;) => {
        #[robust_predicate]
        fn deep(_: f64) -> Sign {
            $($formula)?
        }
    };
    ($formula:tt; $mark:tt $($marks:tt)*) => {
        deep!((((((((($formula)))))))); $($marks)*); //~ the nesting of brackets exceeds the limit of 100
    };
}

deep!(1; a b c d e f g h i j k l m n o p q r s t u v w x y z);

/// Doubles the terms for each mark.
macro_rules! long {
    ($name:ident [$($terms:tt)*] [$($head:tt)*]) => {
        #[robust_predicate]
        fn $name(_: f64) -> Sign {
            $($head)* $($terms)* 1;
        }
    };
    ($name:ident [$($terms:tt)*] $head:tt $mark:tt $($marks:tt)*) => {
        long!($name [$($terms)* $($terms)*] $head $($marks)*);
    };
}

long!(long [1 +] [] a b c d e f g h i j k l m n); //~ the number of tokens in one expression
long!(constant [1 +] [const K: u64 =] a b c d e f g h i j k); //~ the number of tokens in one constant

fn main() {}
