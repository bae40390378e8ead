//! The Rust code that lowering leaves, and the holes in it.

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use super::Lowering;
use super::value::Ordinary;
pub use crate::ir::residual::{Decision, Hole, Wanted};
pub use crate::syntax::{generated, relocated};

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
        (index, Hole::token(index))
    }

    /// Evaluates `expression` now, into a variable, so that effects keep their order.
    pub(super) fn evaluate(&mut self, expression: impl ToTokens, span: Span) -> Ordinary {
        let name = self.names.fresh(span);
        self.emit(quote!(let #name = #expression;));
        Ordinary::variable(&name)
    }
}
