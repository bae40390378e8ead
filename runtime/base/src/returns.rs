//! An input as the result of a predicate. Only the crate that defines [`Scalar`] can tell it from a sign.

use core::cmp::Ordering;

use crate::inputs::Inputs;
use crate::scalar::read;
use crate::{Scalar, Sign, Undefined};

/// An untouched input as the result of a predicate that returns `T`: a number, or a `T` already.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither a number nor a `{T}`")]
pub trait Returns<T> {
    /// The result.
    fn result(&self) -> Result<T, Undefined>;
}

macro_rules! returns {
    ($($result:ty),+) => {$(
        impl Returns<$result> for $result {
            #[inline]
            fn result(&self) -> Result<Self, Undefined> {
                Ok(*self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<S: Scalar> Returns<$result> for S {
            #[inline]
            fn result(&self) -> Result<$result, Undefined> {
                let [input] = read(self).to_array();
                input.try_sign().map(Into::into)
            }
        }
    )+};
}

returns!(Sign, Ordering);
