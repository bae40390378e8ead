//! Presents the formulas for points of `f64`.

/// For each signature, writes that function and its two twins, which call those of the same names in
/// `formulas`.
macro_rules! on_floats {
    ($(
        $(#[$docs:meta])*
        pub fn $name:ident($($parameter:ident: $ty:ty),+ $(,)?) -> $answer:ty;
        twins $try_name:ident, $batch_name:ident;
    )+) => {$(
        $(#[$docs])*
        #[inline(always)]
        #[must_use]
        #[track_caller]
        pub fn $name($($parameter: $ty),+) -> $answer {
            $crate::formulas::$name($($parameter),+)
        }

        #[doc = $crate::formulas::fallible_docs!($name)]
        #[inline(always)]
        pub fn $try_name($($parameter: $ty),+) -> Result<$answer, $crate::Undefined> {
            $crate::formulas::$try_name($($parameter),+)
        }

        #[doc = $crate::formulas::batch_docs!($name)]
        #[inline]
        #[track_caller]
        pub fn $batch_name(
            $($parameter: impl $crate::__private::OneOrColumn<$ty>,)+
            out: &mut [$answer],
        ) {
            $crate::formulas::$batch_name::<f64>($($parameter,)+ out);
        }
    )+};
}
