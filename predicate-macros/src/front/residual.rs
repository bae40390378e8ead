//! The Rust code that lowering leaves, and the holes in it.

use std::collections::HashSet;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::Lowering;
use super::value::Ordinary;
use crate::ir::circuit::{InputId, Term};

/// A function body with holes.
pub struct Residual {
    pub(super) body: TokenStream,
    pub(super) holes: Vec<Hole>,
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
}

/// The sign of a term.
pub struct Decision {
    pub term: Term,
    pub wanted: Wanted,
    /// How the source asked for it, for the documentation.
    pub source: &'static str,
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
}

impl Decision {
    /// The variable that `reads` puts an input in.
    pub fn variable(input: InputId) -> Ident {
        Ident::new(&format!("__input{}", input.0), Span::mixed_site())
    }
}

const HOLE: &str = "__truesign_hole_";

impl Residual {
    pub fn decisions(&self) -> impl Iterator<Item = (usize, &Decision)> {
        self.holes.iter().enumerate().filter_map(|(index, hole)| match hole {
            Hole::Decision(decision) => Some((index, decision)),
            _ => None,
        })
    }

    /// The body, with each hole filled by `filling` from its index and content.
    pub fn fill(&self, filling: &impl Fn(usize, &Hole) -> TokenStream) -> TokenStream {
        self.fill_in(self.body.clone(), filling)
    }

    fn fill_in(
        &self,
        tokens: TokenStream,
        filling: &impl Fn(usize, &Hole) -> TokenStream,
    ) -> TokenStream {
        let fill = |token: TokenTree| match token {
            TokenTree::Group(old) => {
                let mut new = Group::new(old.delimiter(), self.fill_in(old.stream(), filling));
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

/// A span that points at the user's `span`, but that lints know to be the macro's.
pub fn generated(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// The same tokens, which errors place at `span`.
pub fn relocated(tokens: &TokenStream, span: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.clone().into_iter().map(relocate).collect()
}

/// A variable of the residual code.
#[derive(Clone)]
pub struct Name {
    pub ident: Ident,
    /// When it was declared, which tells whether it is in scope after a block.
    pub born: usize,
}

impl ToTokens for Name {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.ident.to_tokens(tokens);
    }
}

/// The supply of variables. None ever shadows another, so an input can be read long after its
/// name has been rebound.
#[derive(Default)]
pub struct Names {
    clock: usize,
    adopted: HashSet<String>,
}

impl Names {
    /// A time no later than the birth of any variable declared from now on.
    pub fn now(&self) -> usize {
        self.clock + 1
    }

    pub fn fresh(&mut self, span: Span) -> Name {
        self.clock += 1;
        Name { ident: Ident::new(&format!("__v{}", self.clock), generated(span)), born: self.clock }
    }

    /// A name in the signature, which cannot be changed.
    pub fn keep(&mut self, ident: &Ident) -> Name {
        Name { ident: ident.clone(), ..self.fresh(ident.span()) }
    }

    /// The user's spelling unless it has been taken, in case it is that of a constant. It is hygienic,
    /// so it hides no name of the user's.
    pub fn adopt(&mut self, ident: &Ident) -> Name {
        let mut name = self.fresh(ident.span());
        if self.adopted.insert(ident.unraw().to_string()) {
            name.ident = ident.clone();
            name.ident.set_span(generated(ident.span()));
        }
        name
    }
}

impl Lowering<'_> {
    pub(super) fn emit(&mut self, statement: TokenStream) {
        self.statements.extend(statement);
    }

    /// A new hole, and the token that stands for it.
    pub(super) fn hole(&mut self, hole: Hole) -> (usize, Ident) {
        self.holes.push(hole);
        let index = self.holes.len() - 1;
        (index, Ident::new(&format!("{HOLE}{index}"), Span::call_site()))
    }

    /// Evaluates `expression` now, into a variable, so that effects keep their order.
    pub(super) fn evaluate(&mut self, expression: impl ToTokens, span: Span) -> Ordinary {
        let name = self.names.fresh(span);
        self.emit(quote!(let #name = #expression;));
        Ordinary::variable(&name)
    }
}
