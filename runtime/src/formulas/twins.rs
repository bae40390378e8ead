//! What the attribute would add, for the predicates that are written as ordinary Rust.

use crate::__private::undefined;
use crate::Undefined;

/// The answer of the predicate `name`, or a panic at the line that called it.
#[inline]
#[track_caller]
pub fn or_panic<T>(name: &str, answer: Result<T, Undefined>) -> T {
    match answer {
        Ok(answer) => answer,
        Err(cause) => undefined(name, cause),
    }
}

/// Writes a predicate and its batch from its `try_` twin. The parameters' types may name `T`.
macro_rules! from_fallible {
    (
        pub fn $name:ident($($parameter:ident: $ty:ty),+ $(,)?) -> $answer:ty;
        twins $try_name:ident, $batch_name:ident;
    ) => {
        #[inline]
        #[track_caller]
        pub fn $name<T: $crate::Scalar>($($parameter: $ty),+) -> $answer {
            $crate::formulas::or_panic(stringify!($name), $try_name($($parameter),+))
        }

        #[inline]
        #[track_caller]
        pub fn $batch_name<T: $crate::Scalar>(
            $($parameter: impl $crate::__private::OneOrColumn<$ty>,)+
            out: &mut [$answer],
        ) {
            use $crate::__private::{Rows, check_length};
            $(
                let $parameter = $parameter.__rows();
                let label = stringify!($parameter);
                check_length(stringify!($batch_name), label, $parameter.length(), out.len());
            )+
            for (row, answer) in out.iter_mut().enumerate() {
                *answer = $name($($parameter.row(row)),+);
            }
        }
    };
}

/// The documentation of the `try_` twin of `$name`.
macro_rules! fallible_docs {
    ($name:ident) => {
        concat!(
            "[`",
            stringify!($name),
            "`], with an error in place of a panic.\n\n",
            "# Errors\n\n",
            "The cause, wherever [`",
            stringify!($name),
            "`] would panic.",
        )
    };
}

/// The documentation of the batch of `$name`.
macro_rules! batch_docs {
    ($name:ident) => {
        concat!(
            "Sets `out[i]` to [`", stringify!($name), "`] of row `i`.\n\n",
            "Each argument is one value for all rows, or a column: a slice, `&Vec` or `&[_; N]`.\n\n",
            "# Panics\n\n",
            "If a column is not as long as `out`, or [`", stringify!($name), "`] panics on a row.",
        )
    };
}

pub(crate) use {batch_docs, fallible_docs, from_fallible};
