//! Conditional compilation inside what is marked. Here `test` holds, and `not(test)` does not.

use truesign::{self as exact, robust_predicate};

use crate::BIG;

#[test]
fn statements_and_items_are_turned_on_and_off() {
    #[robust_predicate(fallible)]
    fn is_above(x: f64, y: f64) -> bool {
        #[cfg(test)]
        const STEP: f64 = 0.25;
        #[cfg(not(test))]
        const STEP: f64 = -0.25;
        let mut sum = x + STEP;
        #[cfg(not(test))]
        #[allow(unused)]
        let mut sum = no_such_function(x);
        #[allow(unused)]
        #[cfg(all(test, not(test)))]
        if x > 0.0 {
            #[cfg(test)]
            return false;
        }
        #[cfg(test)]
        {
            #[cfg(not(test))]
            unknown!(x);
            sum += y;
        }
        #[cfg(not(test))]
        {
            sum -= 1.0;
        }
        (sum - x) > y && cfg!(test)
    }
    assert_eq!((is_above(BIG, 0.5), try_is_above(BIG, -0.5)), (true, Ok(true)));
}

#[test]
fn so_are_parameters_arguments_elements_fields_and_arms() {
    struct Point {
        x: f64,
        #[cfg(not(test))]
        z: f64,
    }
    #[robust_predicate]
    fn sum_is(x: f64, #[cfg(not(test))] z: Pair<f64, f64>, kind: u8) -> bool {
        fn first(#[cfg(not(test))] _: f64, p: Point) -> f64 {
            let Point {
                #[cfg(not(test))]
                z,
                x,
            } = p;
            x
        }
        let terms = [
            x,
            #[cfg(not(test))]
            if x < z { 1.0 } else { 2.0 },
            #[cfg(test)]
            0.25,
        ];
        let mut sum = 0.0;
        for term in terms {
            sum += term;
        }
        let sum = first(
            #[cfg(not(test))]
            z,
            Point {
                #[cfg(not(test))]
                z: x * z,
                x: sum,
            },
        );
        match kind {
            #[cfg(not(test))]
            0 => false,
            #[cfg(not(test))]
            1 => false,
            _ => sum - x == 0.25,
        }
    }
    assert!(sum_is(BIG, 0) && sum_is(BIG, 1));
}

#[robust_predicate(crate = super::exact)]
mod steps {
    #[cfg(not(test))]
    fn step(x: f64) -> f64 {
        x - 0.25
    }

    #[cfg(test)]
    fn step(x: f64) -> f64 {
        x + 0.25
    }

    pub fn grows(x: f64) -> bool {
        step(x) > x
    }
}

#[test]
fn the_helper_that_is_turned_on_is_inlined() {
    assert!(steps::grows(BIG));
}

#[test]
fn a_function_that_is_marked_under_a_condition_has_its_helpers() {
    struct Gauge(f64);
    #[cfg_attr(test, robust_predicate(helpers))]
    impl Gauge {
        fn rises(&self, by: f64) -> bool {
            self.0 + by > self.0
        }

        #[cfg_attr(test, robust_predicate)]
        fn exactly(&self) -> bool {
            self.rises(0.25)
        }

        #[cfg_attr(not(test), robust_predicate)]
        fn roughly(&self) -> bool {
            self.rises(0.25)
        }
    }
    assert_eq!([Gauge(BIG).exactly(), Gauge(BIG).roughly()], [true, false]);
}

#[test]
fn a_macro_can_pass_in_the_condition() {
    macro_rules! predicate {
        ($name:ident, $condition:meta, $attribute:meta) => {
            #[robust_predicate]
            fn $name(x: f64) -> bool {
                let moved = x + 0.25;
                #[cfg($condition)]
                let moved = moved - 0.5;
                #[$attribute]
                let moved = moved - 1.0;
                moved > x
            }
        };
    }
    predicate!(neither, not(test), cfg(not(test)));
    predicate!(first, test, cfg(not(test)));
    predicate!(second, not(test), cfg(test));
    assert_eq!([neither(BIG), first(BIG), second(BIG)], [true, false, false]);
}

#[test]
fn a_condition_can_itself_be_conditional() {
    #[robust_predicate]
    fn grows(x: f64) -> bool {
        let moved = x + 0.25;
        #[cfg_attr(test, cfg(not(test)))]
        let moved = moved - 1.0;
        #[cfg_attr(not(test), cfg(not(test)))]
        let moved = moved + 0.25;
        moved - x == 0.5
    }
    assert!(grows(BIG));
}

#[robust_predicate(helpers)]
mod gauges {
    pub struct Rising;
    pub struct Falling;

    impl Rising {
        fn moves_up(&self, x: f64) -> bool {
            x + 0.25 > x
        }
    }

    impl Falling {
        fn moves_up(&self, x: f64) -> bool {
            x - 0.25 >= x
        }
    }

    #[cfg(not(test))]
    type Chosen = Rising;
    #[cfg(test)]
    type Chosen = Falling;

    pub struct Panel {
        #[cfg(not(test))]
        pub gauge: Falling,
        #[cfg(test)]
        pub gauge: Rising,
    }

    #[robust_predicate]
    pub fn read(panel: &Panel, x: f64) -> [bool; 2] {
        [panel.gauge.moves_up(x), Chosen::moves_up(&Falling, x)]
    }
}

#[test]
fn the_field_and_the_alias_that_are_turned_on_choose_the_helper() {
    assert_eq!(gauges::read(&gauges::Panel { gauge: gauges::Rising }, BIG), [true, false]);
}
