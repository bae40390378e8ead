//! The *residual* code: the Rust that is left of a function once its arithmetic has gone into the
//! circuit. It has a *hole* wherever the back end has something to write, such as a comparison.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::circuit::{Circuit, InputId, Term};

/// What the front end makes of a function.
pub struct Lowered {
    /// All of its arithmetic.
    pub circuit: Circuit,
    /// All the rest.
    pub residual: Residual,
}

/// A function body with holes.
pub struct Residual {
    pub body: TokenStream,
    pub holes: Vec<Hole>,
    /// Whether it is harmless to run the body on guessed comparisons and throw the result away.
    pub can_speculate: bool,
}

/// What differs between a predicate and its twins, or was not known when its place was written.
pub enum Hole {
    Tokens(TokenStream),
    /// An expression that leaves the predicate with this result.
    Return(TokenStream),
    /// The value of this `Result`, whose error is an undefined comparison.
    Defined(TokenStream),
    Decision(Decision),
    /// The estimates of numbers that leave a construction together, and so share their work.
    Estimates {
        terms: Vec<Term>,
        reads: TokenStream,
    },
    Addend(Addend),
    /// A copy of a loop, in a closure that has no result. It has holes of its own.
    Replay(TokenStream),
    /// A branch that leaves all loops, which a replay therefore never takes. It has holes of its own.
    Exit(TokenStream),
    /// A statement that is only for the compiler to check, and that a replay leaves out.
    Check(TokenStream),
}

/// A statement that adds a term to a sum of any length.
pub struct Addend {
    pub term: Term,
    /// The statements that read its inputs.
    pub reads: TokenStream,
    /// The variable that holds the loop's sums, and the place of this one among them.
    pub sums: Ident,
    pub index: usize,
}

/// The sign of a term, or in a construction its nearest value.
pub struct Decision {
    pub term: Term,
    pub wanted: Wanted,
    /// How the source asked for it, for the documentation.
    pub source: &'static str,
    /// Where it did, for errors.
    pub span: Span,
    /// The statements that read its inputs.
    pub reads: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Sign,
    /// An `f64` that has the sign.
    Estimate,
    /// The runtime's `Audit`.
    Audit,
    /// The nearest value of the type that Rust expects.
    Rounded(Member),
}

/// One of the numbers of a [`Hole::Estimates`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Member {
    /// The index of that hole.
    pub group: usize,
    /// The number's place among its terms.
    pub index: usize,
}

impl Member {
    /// The variable that holds the estimates of a group.
    pub fn variable(group: usize) -> Ident {
        Ident::new(&format!("__estimates{group}"), Span::mixed_site())
    }
}

impl Decision {
    /// The variable that `reads` puts an input in.
    pub fn variable(input: InputId) -> Ident {
        Ident::new(&format!("__input{}", input.0), Span::mixed_site())
    }
}

const HOLE: &str = "__truesign_hole_";

impl Hole {
    /// The code in the hole that the front end wrote.
    pub fn code(&self) -> &TokenStream {
        match self {
            Self::Tokens(code) | Self::Return(code) | Self::Defined(code) => code,
            Self::Replay(code) | Self::Exit(code) | Self::Check(code) => code,
            Self::Decision(Decision { reads, .. })
            | Self::Estimates { reads, .. }
            | Self::Addend(Addend { reads, .. }) => reads,
        }
    }

    /// Its code, if that is a list of statements.
    pub fn statements(&mut self) -> Option<&mut TokenStream> {
        match self {
            Self::Tokens(code) | Self::Replay(code) | Self::Exit(code) => Some(code),
            _ => None,
        }
    }

    /// The token that stands in the body for the hole with this index.
    pub fn token(index: usize) -> Ident {
        Ident::new(&format!("{HOLE}{index}"), Span::call_site())
    }
}

impl Residual {
    /// Each comparison, after the index of its hole.
    pub fn decisions(&self) -> impl Iterator<Item = (usize, &Decision)> {
        self.holes.iter().enumerate().filter_map(|(index, hole)| match hole {
            Hole::Decision(decision) => Some((index, decision)),
            _ => None,
        })
    }

    /// The tokens, with each hole filled by `filling` from its index and content.
    pub fn fill(
        &self,
        tokens: TokenStream,
        filling: &impl Fn(usize, &Hole) -> TokenStream,
    ) -> TokenStream {
        let fill = |token: TokenTree| match token {
            TokenTree::Group(old) => {
                let mut new = Group::new(old.delimiter(), self.fill(old.stream(), filling));
                new.set_span(old.span());
                new.into_token_stream()
            }
            TokenTree::Ident(name) => {
                let index =
                    name.to_string().strip_prefix(HOLE).and_then(|index| index.parse().ok());
                match index.and_then(|index: usize| Some((index, self.holes.get(index)?))) {
                    Some((index, hole)) => filling(index, hole),
                    None => name.into_token_stream(),
                }
            }
            token => token.into(),
        };
        tokens.into_iter().map(fill).collect()
    }
}
