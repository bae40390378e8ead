//! Under the option `helpers`: which `impl` block has the method that a call means.
//!
//! The macro goes by a written type, or else by the method's name. The compiler checks the receiver's
//! type: that it is the block's if the method is inlined, and that it is not otherwise.

use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{ExprMethodCall, Type, parse_quote};

use super::Evaluator;
use super::builtin::Method;
use super::loops::is_pure;
use super::own_method::{Callee, is_part_of_self};
use crate::front::model::impls::{constructor, referent};
use crate::front::model::{Flow, Found, Impl, Owner, Place, Shape, Value, fail};
use crate::syntax::{generated, is_marked, type_name};

impl<'a> Evaluator<'a> {
    /// Whether the type, behind any references, is a helper's generic parameter or begins with one.
    pub(super) fn is_generic_type(&self, ty: &Type) -> bool {
        match referent(ty) {
            Type::Path(ty) => {
                matches!(self.scope.find(&ty.path.segments[0].ident), Some(Found::Generic))
            }
            ty => matches!(ty, Type::ImplTrait(_) | Type::Infer(_)),
        }
    }

    /// The type behind any references, as an `impl` block would spell it.
    pub(super) fn written_type(&self, ty: &Type) -> Option<Rc<Type>> {
        let ty = if self.is_own_type(ty) { self.context.own_type? } else { referent(ty) };
        // A generic parameter or a local item hides the module's type, and has no block.
        let is_hidden =
            matches!(ty, Type::Path(ty) if self.scope.find(&ty.path.segments[0].ident).is_some());
        Some(Rc::new(if is_hidden { parse_quote!(impl Sized) } else { ty.clone() }))
    }

    /// Each function called `name`, in the form in which it can be inlined anywhere.
    pub(super) fn callees(&self, name: &Ident) -> impl Iterator<Item = Callee<'a>> {
        let callee = move |block: &'a Impl<'a>| {
            Some(Callee { owner: Owner { block, is_detached: true }, method: block.method(name)? })
        };
        self.impls().filter_map(callee)
    }

    /// Each function called `name` of the type at this path, with whatever generic arguments.
    fn methods_at_path(&self, path: &str, name: &Ident) -> Vec<Callee<'a>> {
        let resolved = |path: &str| self.context.helpers.without_aliases(path.to_owned());
        let wanted = resolved(path.strip_prefix("self::").unwrap_or(path));
        let is_wanted = |it: &Callee<'a>| {
            constructor(it.owner.block.ty()).is_some_and(|own| resolved(&own) == wanted)
        };
        self.callees(name).filter(is_wanted).collect()
    }

    /// The function called `name` that a written type surely has.
    pub(super) fn method_of_type(&self, ty: &Type, name: &Ident) -> Option<Callee<'a>> {
        let spelled = self.callees(name).find(|it| it.owner.block.is_for(ty));
        spelled.or_else(|| match self.methods_at_path(&constructor(ty)?, name)[..] {
            [only] => only.owner.block.is_general().then_some(only),
            _ => None,
        })
    }

    /// The function that `Type::name` means, if it is a helper.
    pub(super) fn method_by_path(&self, ty: &Type, name: &Ident) -> Option<Flow<Callee<'a>>> {
        if let Some(callee) = self.method_of_type(ty, name) {
            return Some(Ok(callee));
        }
        // It may be in a block that is only for some generic arguments.
        (!self.methods_at_path(&constructor(ty)?, name).is_empty()).then(|| unclear(name))
    }

    /// The method to inline, and the receiver as its `self`. `None` if the call is of another method.
    pub(super) fn guess_method(
        &mut self,
        receiver: &Value<'a>,
        call: &ExprMethodCall,
    ) -> Flow<Option<(Callee<'a>, Value<'a>)>> {
        let (name, span) = (&call.method, call.method.span());
        let written = match receiver {
            Value::Input(place) => place.written.clone(),
            Value::Record(Some(path), _) => Some(Rc::new(syn::parse2(path.clone())?)),
            _ => None,
        };
        match (written.as_ref().and_then(|ty| self.method_of_type(ty, name)), receiver) {
            (Some(callee), Value::Input(place)) if self.may_be_own(callee, place) => {
                return self.require_block(callee, receiver, span).map(Some);
            }
            (Some(callee), Value::Input(place)) => {
                self.require_receiver(callee.owner.block, place, span)?;
                return Ok(Some((callee, receiver.clone())));
            }
            (Some(callee), _) => {
                self.refer_to_owner(written.to_token_stream(), Some(callee.owner))?;
                return Ok(Some((callee, receiver.clone())));
            }
            _ => {}
        }
        let is_special = |path: String| !self.methods_at_path(&path, name).is_empty();
        let may_be_any = match receiver {
            Value::Input(place) if *place.shape.target() != Shape::Unknown => false,
            Value::Number(term) => !self.is_scalar(*term),
            Value::Input(_) => {
                written.is_none_or(|ty| is_pointer(&ty) || constructor(&ty).is_some_and(is_special))
            }
            _ => matches!(receiver, Value::Record(None, _)),
        };
        let callees = Vec::from_iter(self.callees(name).filter(|it| it.method.receiver.is_some()));
        let likely = callees.iter().filter(|&&it| may_be_any && self.is_likely(it, receiver, call));
        match (&Vec::from_iter(likely)[..], receiver) {
            ([], _) => self.require_other(receiver, &callees, call).map(|()| None),
            ([callee], Value::Input(_) | Value::Number(_)) => {
                self.require_block(**callee, receiver, span).map(Some)
            }
            _ => unclear(name),
        }
    }

    /// Whether the receiver may have the predicate's own type, whose generic parameters can be named.
    fn may_be_own(&self, callee: Callee<'a>, receiver: &Place) -> bool {
        let is_own = |ty: &Type| callee.owner.block.is_for(ty);
        !callee.owner.block.generics().params.is_empty()
            && self.context.own_type.is_some_and(is_own)
            && receiver.written.as_deref().is_none_or(|ty| is_own(ty) || is_pointer(ty))
    }

    /// Whether a call on a receiver of unknown type is likely to mean this method.
    fn is_likely(&self, callee: Callee<'a>, receiver: &Value<'a>, call: &ExprMethodCall) -> bool {
        let is_own = self
            .method_of_self(&call.method)
            .is_some_and(|own| std::ptr::eq(own.method, callee.method));
        // A type rarely holds values of that very type. A predicate that calls itself must not be inlined.
        let is_this_predicate = call.method == *self.context.name && self.frame.is_predicate;
        if is_pure(call) || (is_own && (is_part_of_self(&call.receiver) || is_this_predicate)) {
            return false;
        }
        let is_vector = !matches!(receiver, Value::Input(_)) || self.seems_a_vector(receiver);
        match self.of_vectors(call) {
            Some(_) if is_vector => callee.owner.block.reads_x(),
            Some(_) => true,
            None => Method::named(&call.method.to_string()).is_none(),
        }
    }

    /// The method and its `self`, after having the compiler check the bounds of the block. A receiver of
    /// the block's type need not meet them.
    pub(super) fn require_bounds(
        &mut self,
        callee: Callee<'a>,
        receiver: &Value<'a>,
        span: Span,
    ) -> Flow<(Callee<'a>, Value<'a>)> {
        let block = callee.owner.block;
        if let (Value::Input(place), true) =
            (receiver, self.options.helpers && !block.generics().params.is_empty())
        {
            self.require_receiver(block, place, span)?;
        }
        Ok((callee, receiver.clone()))
    }

    /// Checks that the methods of the block can be called on the place.
    fn require_receiver(&mut self, block: &'a Impl<'a>, place: &Place, span: Span) -> Flow<()> {
        let marker = self.marker(block, span)?;
        self.check_type(&marker.to_string(), place, |it| {
            quote_spanned!(generated(span)=> let _ = __truesign::receiver::<#marker, _, _>(&#it);)
        });
        Ok(())
    }

    /// The method and its `self`, after having the compiler check the receiver's type.
    fn require_block(
        &mut self,
        mut callee: Callee<'a>,
        receiver: &Value<'a>,
        span: Span,
    ) -> Flow<(Callee<'a>, Value<'a>)> {
        let at = generated(span);
        let receiver = match receiver {
            Value::Input(place) => {
                callee.owner.is_detached = !self.may_be_own(callee, place);
                let marker = match callee.owner.is_detached {
                    true => self.marker(callee.owner.block, span)?,
                    false => quote!(__truesign::Exactly<Self>),
                };
                let coercion = quote_spanned!(at=> __truesign::receiver::<#marker, _, _>);
                let place = place.coerced_by(coercion).at(span);
                let check = place.inspect(|it| quote!(let _ = #it;));
                self.emit(quote!(if false { #check }));
                if !callee.owner.is_detached {
                    return self.require_bounds(callee, &Value::Input(place), span);
                }
                Value::Input(place)
            }
            vector => {
                let marker = self.marker(callee.owner.block, span)?;
                for place in self.summands(vector, span)? {
                    self.check_type(
                        &format!("difference {marker}"),
                        &place,
                        |it| quote_spanned!(at=> __truesign::difference::<#marker, _>(&#it);),
                    );
                }
                vector.clone()
            }
        };
        Ok((callee, receiver))
    }

    /// Checks that the receiver has none of these methods. Only a predicate can stand in for itself.
    fn require_other(
        &mut self,
        receiver: &Value<'a>,
        callees: &[Callee<'a>],
        call: &ExprMethodCall,
    ) -> Flow<()> {
        let is_built_in =
            Method::named(&call.method.to_string()).is_some() || self.of_vectors(call).is_some();
        let span = call.method.span();
        let places = match receiver {
            Value::Number(term) if self.is_scalar(*term) || self.of_vectors(call).is_none() => {
                Vec::new()
            }
            _ => self.summands(receiver, span)?,
        };
        for callee in callees.iter().filter(|it| is_built_in || !is_marked(&it.method.written)) {
            let marker = self.marker(callee.owner.block, span)?;
            let check = |it: TokenStream| {
                quote_spanned! {generated(span)=>
                    __truesign::not_of_block::<#marker, _>(&#it).step().step().step().step();
                }
            };
            let checks = match receiver {
                Value::Rust(value) => check(value.tokens.clone()),
                Value::Record(Some(path), _) => {
                    let check = check(quote!(*__value));
                    quote!(let _ = |__value| { let &#path { .. } = __value else { return }; #check };)
                }
                _ => places.iter().map(|place| place.inspect(check)).collect(),
            };
            self.emit(quote!(if false { #checks }));
        }
        Ok(())
    }

    /// A type that stands for an `impl` block: the block's own type has the trait `Block` of it.
    fn marker(&mut self, block: &'a Impl<'a>, span: Span) -> Flow<TokenStream> {
        self.refer_to_block(block, span)?;
        let index = self.impls().position(|it| std::ptr::eq(it, block)).unwrap_or_default();
        let (marker, generics, ty) =
            (format_ident!("__Block{index}"), block.generics(), block.ty());
        let bounds = &generics.where_clause;
        self.items.add(quote! {
            enum #marker {}
            impl #generics __truesign::Block<#marker> for #ty #bounds {}
        });
        Ok(marker.into_token_stream())
    }
}

/// Whether the type is one of the standard library's pointers, which have no methods of their own.
fn is_pointer(ty: &Type) -> bool {
    matches!(type_name(referent(ty)).as_deref(), Some("Box" | "Rc" | "Arc"))
}

fn unclear<T>(method: &Ident) -> Flow<T> {
    fail(
        method.span(),
        format!("the macro cannot see which type's `{method}` this is"),
        format!(
            "write `Type::{method}(value, ..)`, with the type spelled as its `impl` block spells it"
        ),
    )
}
