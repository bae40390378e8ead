//! Under the option `helpers`: a path that may lead to a helper in a way that the macro cannot follow.
//!
//! Such a call would run as ordinary Rust, and round. So it is refused, by the macro or by the compiler.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{ExprPath, Signature};

use super::Evaluator;
use super::own_method::Callee;
use crate::front::model::{Flow, Impl, fail};
use crate::front::syntax::{generic_names, is_capitalised, is_path_keyword};
use crate::syntax::{generated, is_marked, texts, type_name, with_elided_lifetimes};

impl<'a> Evaluator<'a> {
    /// Refuses a call of what may be a helper under another path. It would run as ordinary Rust.
    pub(super) fn refuse_other_path(&self, path: &ExprPath) -> Flow<()> {
        let names = Vec::from_iter(path.path.segments.iter().map(|it| &it.ident));
        if !self.options.helpers || !self.may_lead_to_helper(&names) {
            return Ok(());
        }
        fail(
            names[names.len() - 1].span(),
            "the macro cannot see whether this path leads to one of the block's helpers",
            "if it does, spell it as the block does; if not, write `given!(..)` around the call",
        )
    }

    /// The outside function at `path`, which is spelled `callee`, after having the compiler check that it
    /// is no helper of the same name under an alias of its type. A generic helper cannot be named to compare.
    pub(super) fn require_no_helper(
        &mut self,
        path: &ExprPath,
        callee: TokenStream,
    ) -> Flow<TokenStream> {
        let segments = &path.path.segments;
        if !self.options.helpers || (segments.len() < 2 && path.qself.is_none()) {
            return Ok(callee);
        }
        let name = &segments[segments.len() - 1].ident;
        let is_rival = |it: &Callee<'a>| {
            let function = &it.method.written;
            !is_marked(function) && !is_generic(it.owner.block, &function.sig)
        };
        let rivals = Vec::from_iter(self.callees(name).filter(is_rival));
        if rivals.is_empty() {
            return Ok(callee);
        }
        let (function, at) = (self.names.fresh(name.span()), generated(name.span()));
        self.emit(quote!(let #function = #callee;));
        for rival in rivals {
            self.refer_to_block(rival.owner.block, name.span())?;
            let (ty, mut name) = (with_elided_lifetimes(rival.owner.block.ty()), name.clone());
            name.set_span(at);
            self.emit(quote_spanned! {at=>
                #[allow(deprecated)]
                __truesign::probe(&(#function, <#ty>::#name)).is_no_helper();
            });
        }
        Ok(function.into_token_stream())
    }

    /// Whether a path with these `names` may be that of an unmarked function of the block.
    fn may_lead_to_helper(&self, names: &[&Ident]) -> bool {
        let helpers = &self.context.helpers;
        let is_imported = |name| helpers.is_renamed(name) || self.items.helpers.contains(name);
        let is_in_this_crate = names.first().is_some_and(|first| is_path_keyword(first));
        match *names {
            [name] => !is_capitalised(name) && is_imported(name),
            [.., ty, name] if is_capitalised(ty) => {
                let is_its_type =
                    |block: &Impl<'_>| type_name(block.ty()).is_some_and(|it| *ty == it);
                let mut plain = self.callees(name).filter(|it| !is_marked(&it.method.written));
                let is_alias =
                    helpers.is_alias(&ty.to_string()) && helpers.may_have_helpers(ty.to_string());
                (names.len() == 2 || is_in_this_crate)
                    && plain.any(|it| is_imported(ty) || is_alias || is_its_type(it.owner.block))
            }
            [.., name] => {
                let mut plain = helpers.functions.iter().filter(|it| !is_marked(it));
                is_in_this_crate && plain.any(|it| it.sig.ident == *name)
            }
            [] => false,
        }
    }
}

/// Whether a function of the block has generic parameters other than lifetimes, its own or the block's.
fn is_generic(block: &Impl<'_>, signature: &Signature) -> bool {
    generic_names(block.generics()).chain(generic_names(&signature.generics)).next().is_some()
        || texts(signature.inputs.to_token_stream()).contains("impl")
}
