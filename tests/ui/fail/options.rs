//! The options `helpers`, `numbers` and `aliases`: misused, and where the macro's guess is wrong.

use truesign::robust_predicate;

#[robust_predicate(helpers)]
fn alone(x: f64) -> bool { //~ `helpers` is not an option of a function
    x * x > 2.0
}

#[robust_predicate(helpers)] //~ no function in this block is marked
mod unmarked {
    pub fn is_long(x: f64) -> bool {
        x * x > 2.0
    }
}

pub struct Ring(f64);

impl Ring {
    pub fn is_long(&self) -> bool {
        self.0 > 2.0
    }
}

#[robust_predicate(helpers)]
mod shapes {
    pub struct Disc(pub f64);
    pub struct Square(pub f64);
    use self::Disc as Circle;

    impl Disc {
        pub fn is_long(&self) -> bool {
            self.0 * self.0 > 2.0
        }

        pub fn is_short(&self) -> bool {
            self.0 * self.0 < 2.0
        }
    }

    #[robust_predicate] //~ is already inside one with the option `helpers`
    impl Square {
        pub fn is_short(&self) -> bool {
            self.0 < 1.0
        }
    }

    #[robust_predicate]
    pub fn of_another_type(rings: &[super::Ring]) -> bool {
        rings.iter().any(|ring| ring.is_long()) //~ took this for a method of another type
    }

    #[robust_predicate]
    pub fn under_another_name(circle: &Circle) -> bool {
        circle.is_long() //~ would not be inlined
    }

    #[robust_predicate]
    pub fn of_either_type(discs: &[Disc]) -> bool {
        discs.iter().any(|disc| disc.is_short()) //~ cannot see which type's `is_short`
    }

    fn half(n: i32) -> i32 {
        n / 2
    }

    #[robust_predicate]
    pub fn is_small(n: i32) -> bool {
        half(n) < 1 //~ truncates for its other callers
    }

    fn is_tiny<T: Default + PartialOrd>(x: T) -> bool {
        x < T::default() //~ cannot see what `T` stands for
    }

    #[robust_predicate]
    pub fn is_near(x: f64, y: f64) -> bool {
        is_tiny(x - y)
    }
}

mod elsewhere {
    pub const LIMIT: f64 = -1.0;

    pub fn is_high(x: f64) -> bool {
        x < 0.0
    }
}

pub struct Framed(pub hidden::Cell<f64>);

impl std::ops::Deref for Framed {
    type Target = hidden::Cell<f64>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Framed {
    pub fn is_full(&self) -> bool {
        false
    }
}

/// Each of these calls would run other code than it does in Rust.
#[robust_predicate(helpers)]
pub mod hidden {
    pub use self::is_high as is_tall;

    const LIMIT: f64 = 1.0;

    pub struct Cell<T>(pub T);

    impl<T: Into<f64> + Copy> Cell<T> {
        pub fn is_full(&self) -> bool {
            true
        }
    }

    pub trait Full {
        fn is_full(&self) -> bool {
            false
        }
    }

    impl Full for Cell<i64> {}

    pub fn is_high(x: f64) -> bool {
        x > LIMIT //~ `LIMIT` is ambiguous
    }

    fn count() -> u8 {
        static CALLS: std::sync::OnceLock<u8> = std::sync::OnceLock::new(); //~ a second `static`
        CALLS.get().map_or(0, |calls| *calls)
    }

    async fn later() {} //~ an `async fn` cannot be inlined

    #[robust_predicate]
    pub fn under_a_glob(x: f64) -> bool {
        use crate::elsewhere::*;
        is_high(x) //~ `is_high` is ambiguous
    }

    #[robust_predicate]
    pub fn by_other_paths(x: f64) -> [bool; 2] {
        let renamed = is_tall(x); //~ whether this path leads to one of the block's helpers
        [renamed, crate::hidden::is_high(x)] //~ whether this path leads to one of the block's helpers
    }

    #[robust_predicate]
    pub fn behind_deref(cells: &[super::Framed]) -> bool {
        cells[0].is_full() //~ took this for a method of another type
    }

    #[robust_predicate]
    pub fn outside_its_bounds(cell: &Cell<i64>) -> bool {
        cell.is_full() //~ took this for a method of another type
    }

    #[robust_predicate]
    pub fn with_state() -> bool {
        let _ = later();
        count() == 0
    }
}

pub type Gauge = renamed::Rising;

/// Each of these names a type in a way that the macro cannot follow.
#[robust_predicate(helpers)]
pub mod renamed {
    pub struct Rising {
        pub x: f64,
    }

    pub struct Falling {
        pub x: f64,
    }

    pub struct Scale<T>(pub T);

    type Float = f64;

    impl Rising {
        fn grows(x: f64) -> bool {
            x + 1.0 > x
        }

        fn rate(&self) -> f64 {
            self.x
        }
    }

    impl Scale<Float> {
        fn is_fine(x: f64) -> bool {
            x + 1.0 > x
        }
    }

    use super::Gauge;

    #[robust_predicate]
    pub fn by_an_outside_alias(x: f64) -> bool {
        Gauge::grows(x) //~ one of the block's helpers, and would not be inlined
    }

    #[robust_predicate]
    pub fn by_a_local_alias(x: f64) -> bool {
        type Local = Scale<Float>;
        Local::is_fine(x) //~ whether this path leads to one of the block's helpers
    }

    type Fine = crate::renamed::Scale<Float>;
    type Same<T> = T;

    #[robust_predicate]
    pub fn by_aliases_that_are_no_plain_names(x: f64) -> [bool; 2] {
        let by_path = Fine::is_fine(x); //~ whether this path leads to one of the block's helpers
        [by_path, Same::<Scale<Float>>::is_fine(x)] //~ whether this path leads to one of the block's helpers
    }

    #[robust_predicate]
    pub fn under_a_local_type(x: f64) -> bool {
        type Rising = Falling;
        Rising { x: x + 1.0 }.rate() > 0.0 //~ `Rising` would have two meanings
    }

    #[robust_predicate]
    pub fn under_a_local_argument(x: f64) -> bool {
        type Float = f32;
        Scale::<Float>::is_fine(x) //~ `Float` would have two meanings
    }
}

#[robust_predicate]
fn coerced_inside_an_option(framed: &Framed) -> bool {
    fn cell<'a>(framed: &'a Framed) -> Option<&'a hidden::Cell<f64>> {
        Some(framed)
    } //~ mismatched types
    cell(framed).is_some_and(|cell| cell.is_full())
}

#[robust_predicate]
fn turned_off_from_inside(mut x: f64) -> bool {
    {
        #![cfg(any())] //~ cannot see what this `cfg` turns off
        x += 1.0;
    }
    x > 0.0
}

#[robust_predicate(numbers)] //~ `numbers` needs the names of generic types
fn no_type<T>(x: T) -> bool {
    x * x > 2.0
}

#[robust_predicate(numbers(T))]
fn not_listed<T, U>(x: T, y: U) -> bool {
    x * y > 2.0 //~ `U` is not a number
}

#[robust_predicate(aliases(fabs))] //~ `aliases` needs names and their meanings
fn no_meaning(x: f64) -> bool {
    x * x > 2.0
}

#[robust_predicate(aliases(sine = sin))] //~ `sin` is not a built-in method
fn not_built_in(x: f64) -> bool {
    x * x > 2.0
}

#[robust_predicate(aliases(larger = max, pair = vector))]
fn miscalled(x: f64) -> bool {
    let size = larger(x); //~ an alias of `max` takes 2 arguments, not 1
    let v = pair(x, x); //~ the components of this vector have no names
    size > v.x
}

fn main() {}
