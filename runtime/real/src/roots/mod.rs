//! Decisions about sums of roots: the sign, the square root and the inverse.
//!
//! The three need each other. A root is found by dividing and must be made positive, an inverse must
//! know which conjugates are zero, and the zero test looks for roots that make terms alike. Each such
//! call is about a lower part of the tower, so the recursion ends.
//!
//! | modules | job |
//! | --- | --- |
//! | `sign`, `gather` | the sign, and its exact zero test |
//! | `search`, `sieve`, `modular` | square roots inside a tower, and the merging of towers |
//! | `inverse` | clearing roots from a divisor |

mod gather;
pub mod inverse;
mod modular;
mod search;
mod sieve;
mod sign;
