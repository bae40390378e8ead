//! Loops and indices at run time, and sums of any length.

/// Defines each function twice: in `marked` with the attribute, and in `plain` without it. On small
/// whole numbers floats are exact, so the two must agree.
macro_rules! twins {
    ($($function:item)+) => {
        #[truesign::robust_predicate]
        mod marked {
            #[allow(unused_imports)]
            use super::*;
            $($function)+
        }

        mod plain {
            #[allow(unused_imports)]
            use super::*;
            $($function)+
        }
    };
}

/// Asserts that both twins give the same result.
macro_rules! agree {
    ($($name:ident($($argument:expr),*));+ $(;)?) => {$(
        assert_eq!(marked::$name($($argument),*), plain::$name($($argument),*), stringify!($name));
    )+};
}

mod control;
mod effects;
mod sums;

use testkit::Rng;

/// Rings of up to seven corners on a small grid.
fn small_rings() -> impl Iterator<Item = Vec<[f64; 2]>> {
    let mut rng = Rng::new(1);
    (0..300).map(move |index| {
        (0..index % 8).map(|_| [(); 2].map(|()| rng.between(-2, 2) as f64)).collect()
    })
}
