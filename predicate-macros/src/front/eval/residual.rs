//! Writing the residual code: the Rust that is left when the numbers are taken out.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::Evaluator;
use crate::front::model::RustValue;
use crate::ir::residual::Hole;

impl Evaluator<'_> {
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
    pub(super) fn evaluate(&mut self, expression: impl ToTokens, span: Span) -> RustValue {
        let name = self.names.fresh(span);
        self.emit(quote!(let #name = #expression;));
        RustValue::variable(&name)
    }
}
