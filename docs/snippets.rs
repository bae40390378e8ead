//! The README and the manual, so that their Rust snippets run as doctests.

#[doc = include_str!("getting-started.md")]
#[cfg(doctest)]
struct GettingStarted;

#[doc = include_str!("language.md")]
#[cfg(doctest)]
struct Language;

#[doc = include_str!("constructions.md")]
#[cfg(doctest)]
struct Constructions;

#[doc = include_str!("ties.md")]
#[cfg(doctest)]
struct Ties;

#[doc = include_str!("reals.md")]
#[cfg(doctest)]
struct Reals;

#[doc = include_str!("../README.md")]
#[cfg(doctest)]
struct Readme;
