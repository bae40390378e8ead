//! The variables of the residual code.

use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;

use super::scope::hygiene;
use crate::syntax::generated;

/// A variable of the residual code.
#[derive(Clone)]
pub struct Name {
    pub ident: Ident,
    /// When it was declared, which tells whether it is in scope after a block.
    pub declared_at: usize,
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
    adopted: HashMap<String, Name>,
}

impl Names {
    /// The time at which the next variable will be declared.
    pub fn now(&self) -> usize {
        self.clock + 1
    }

    pub fn fresh(&mut self, span: Span) -> Name {
        self.clock += 1;
        Name {
            ident: Ident::new(&format!("__v{}", self.clock), generated(span)),
            declared_at: self.clock,
        }
    }

    /// A name in the signature, which cannot be changed.
    pub fn keep(&mut self, ident: &Ident) -> Name {
        Name { ident: ident.clone(), ..self.fresh(ident.span()) }
    }

    /// The user's spelling unless it has been taken, in case it is that of a constant. It is hygienic,
    /// so it hides no name of the user's.
    pub fn adopt(&mut self, ident: &Ident) -> Name {
        let mut name = self.fresh(ident.span());
        self.adopted.entry(ident.unraw().to_string()).or_insert_with(|| {
            name.ident = ident.clone();
            name.ident.set_span(generated(ident.span()));
            name.clone()
        });
        name
    }

    /// The variable that a word of the residual code names, unless it is in the signature.
    pub fn find(&self, word: &Ident) -> Option<Name> {
        let text = word.unraw().to_string();
        let fresh = text.strip_prefix("__v").and_then(|time| time.parse().ok());
        let fresh = fresh.map(|declared_at| Name { ident: word.clone(), declared_at });
        let name = fresh.or_else(|| self.adopted.get(&text).cloned())?;
        let own = Ident::new("own", generated(word.span()));
        (hygiene(word) == hygiene(&own)).then_some(name)
    }
}
