//! Written types, and the mentions that keep the compiler from calling anything unused because the
//! code that used it ran at compile time.

use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Path, Type};

use super::Evaluator;
use crate::front::model::{Flow, Name, Value};
use crate::syntax::{generated, words};

impl<'a> Evaluator<'a> {
    /// The value, with what a written type says about it.
    pub(super) fn ascribed(&mut self, value: Value<'a>, ty: &Type, span: Span) -> Flow<Value<'a>> {
        // A type with something left to infer cannot be a generic argument.
        let is_nameable = !self.frame.has_foreign_generics
            && words(ty.to_token_stream()).all(|word| word.ident != "impl" && word.ident != "_");
        match &value {
            _ if !is_nameable => {}
            Value::Rust(_) => return Ok(self.owned(value, Some(ty), span)),
            Value::Record(_, fields) => {
                let names = fields.iter().map(|(name, _)| name);
                self.mention(quote!(let _ = |__value: &#ty| { #(let _ = &__value.#names;)* };));
            }
            _ => self.mention(quote!(__truesign::mention::<#ty>();)),
        }
        self.annotated(value, &self.shape(ty), span)
    }

    /// Keeps the import of a struct in use.
    pub(super) fn mention_struct(&mut self, path: &Path) {
        if let Some(name) = path.get_ident().filter(|name| *name != "Self") {
            self.mention(quote_spanned!(generated(name.span())=> {
                use #name as _;
            }));
        }
    }

    /// The variable of a parameter, which counts as used if the body names it at all.
    pub(super) fn adopt_parameter(&mut self, ident: &Ident) -> Name {
        let text = ident.to_string();
        if self.context.words.contains(&text) {
            self.mention(quote_spanned!(generated(ident.span())=> let _ = &#ident;));
        }
        self.items.parameters.insert(text);
        self.names.keep(ident)
    }

    fn mention(&mut self, statement: proc_macro2::TokenStream) {
        if self.mentioned.insert(statement.to_string()) {
            self.prelude.extend(statement);
        }
    }
}
