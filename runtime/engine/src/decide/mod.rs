//! The order in which the stages are tried. For a polynomial of floats it is on one screen, in
//! [`floats`]:
//!
//! | stage | decides |
//! | --- | --- |
//! | the filter, which the macro writes | almost everything |
//! | `grid` | exact zeros among numbers with few bits |
//! | `zeros` | axis-parallel and repeated points |
//! | `fixed` | inputs of similar size |
//! | `translate`, then `fixed` | a cluster of points, whatever the size of each axis |
//! | `two_term` | values that are not very close to zero |
//! | `wrapping` | what is left, if it fits 1,024 bits |
//! | `expansions` | exponents that are spread wider still |
//! | `balls`, `big` | every other finite input |
//!
//! The stages down to `two_term` are compiled for each polynomial, unless it is large. The others
//! interpret its program, so all predicates share their code. Only irrational inputs, and the circuits
//! of [`formula`], go on to `reals`.

pub mod audit;
pub mod batch;
pub mod cases;
pub mod construction;
pub mod exact;
pub mod floats;
pub mod formula;
pub mod mixed;
pub mod polynomial;
pub mod ties;

/// Returns a stage's answer from the function around it, if the stage has one.
macro_rules! return_if_some {
    ($stage:expr) => {
        if let answer @ Some(_) = $stage {
            return answer;
        }
    };
}
use return_if_some;
