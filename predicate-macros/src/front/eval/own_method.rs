//! The functions of `impl` blocks, as helpers. `receiver` finds the block that a method belongs to.

use proc_macro2::Span;
use quote::ToTokens;
use syn::{Expr, ExprMethodCall, ExprPath, Type, UnOp, parse_quote};

use super::Evaluator;
use super::control::Position;
use super::method::is_accessor;
use crate::front::model::impls::{Method, referent};
use crate::front::model::{Flow, Helper, Impl, Owner, Place, Shape, Value, fail};
use crate::front::syntax::bare;
use crate::syntax::bare_type;

/// A function of an `impl` block, and the form in which it is inlined.
#[derive(Clone, Copy)]
pub struct Callee<'a> {
    pub owner: Owner<'a>,
    pub method: &'a Method,
}

impl<'a> Callee<'a> {
    fn of(owner: Owner<'a>, name: &syn::Ident) -> Option<Self> {
        Some(Self { owner, method: owner.block.method(name)? })
    }
}

impl<'a> Evaluator<'a> {
    /// Whether `ty` is the predicate's `Self` whatever its generic arguments, or a reference to that.
    pub(super) fn is_own_type(&self, ty: &Type) -> bool {
        let Type::Path(ty) = referent(ty) else { return false };
        ty.path.get_ident().is_some_and(|name| self.is_own_name(&name.to_string()))
    }

    fn is_own_name(&self, name: &str) -> bool {
        self.context
            .own_type
            .is_some_and(|ty| name == "Self" || ty.to_token_stream().to_string() == name)
    }

    /// The function called `name` of the type of `self` in the function that is being evaluated.
    pub(super) fn method_of_self(&self, name: &syn::Ident) -> Option<Callee<'a>> {
        match self.frame.owner {
            Some(owner) if owner.is_detached => self.method_of_type(owner.block.ty(), name),
            _ => self.method_of_own_type(name),
        }
    }

    /// The same for the predicate's `Self`.
    pub(super) fn method_of_own_type(&self, name: &syn::Ident) -> Option<Callee<'a>> {
        let ty = self.context.own_type?;
        let same = self.impls().filter(|block| block.is_for(ty));
        same.filter_map(|block| Callee::of(Owner { block, is_detached: false }, name))
            .next()
            .or_else(|| self.method_of_type(ty, name))
    }

    pub(super) fn impls(&self) -> impl Iterator<Item = &'a Impl<'a>> + use<'a> {
        self.context.helpers.impls.iter()
    }

    fn helper_of(&self, Callee { owner, method }: Callee<'a>, span: Span) -> Flow<Value<'a>> {
        let function =
            if owner.is_detached { method.detached.as_ref() } else { Some(&method.written) };
        let Some(function) = function else {
            let fault = "the macro cannot see what `Self` stands for where this helper is inlined";
            return fail(span, fault, "write its formula here");
        };
        let scope = if owner.is_detached { &self.context.functions } else { &self.context.methods };
        Helper::of_function(
            &[function],
            Some((owner, method.receiver.as_ref())),
            scope.clone(),
            span,
        )
    }

    /// The helper that the path names, if it is `Self::name` or `Type::name`.
    pub(super) fn own_function(&self, path: &ExprPath) -> Option<Flow<Value<'a>>> {
        let segments = Vec::from_iter(&path.path.segments);
        let (last, parents) = segments.split_last()?;
        let name = &last.ident;
        let callee = match (&path.qself, parents) {
            (None, _) if path.path.leading_colon.is_some() => None,
            (Some(ty), []) if self.is_own_type(&ty.ty) => self.method_of_own_type(name).map(Ok),
            (None, [ty]) if ty.arguments.is_none() && self.is_own_name(&ty.ident.to_string()) => {
                self.method_of_own_type(name).map(Ok)
            }
            _ if !self.options.helpers => None,
            (Some(ty), []) => self.method_by_path(&ty.ty, name),
            // A generic parameter or a local item hides the module's type.
            (None, [first, ..]) if self.scope.find(&first.ident).is_none() => {
                self.method_by_path(&parse_quote!(#(#parents)::*), name)
            }
            _ => None,
        };
        callee.map(|callee| self.helper_of(callee?, name.span()))
    }

    /// The value of the call, if it is of a method that can be inlined.
    pub(super) fn own_method(
        &mut self,
        receiver: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let (name, span) = (&call.method, call.method.span());
        if !self.impls().any(|block| block.method(name).is_some_and(|it| it.receiver.is_some())) {
            return Ok(None);
        }
        let is_own = match receiver {
            Value::Input(place) => place.is_whole() && self.own_values.contains(&place.root_time()),
            Value::Record(Some(path), _) => self.is_own_name(&path.to_string()),
            _ => false,
        };
        let known = match is_self(&call.receiver) {
            true => self.method_of_self(name),
            false => self.method_of_own_type(name).filter(|_| is_own),
        };
        let found = match known {
            Some(callee) => {
                if let Value::Record(Some(path), _) = receiver {
                    self.refer_to_owner(path.clone(), Some(callee.owner))?;
                }
                Some(self.require_bounds(callee, receiver, span)?)
            }
            None if self.options.helpers => self.guess_method(receiver, call)?,
            // If the receiver had the block's type, its accessor would be a predicate, which gives only a sign.
            None if is_accessor(call) && !is_field_of_self(&call.receiver) => {
                return fail(
                    span,
                    format!("the macro cannot see whether this is the block's own `{name}`"),
                    format!(
                        "write `Self::{name}(..)` if it is, and otherwise `given!(..)` around the call"
                    ),
                );
            }
            None => None,
        };
        let Some((callee, receiver)) = found else { return Ok(None) };
        let (Some(taken), Value::Helper(helper)) =
            (callee.method.written.sig.receiver(), self.helper_of(callee, span)?)
        else {
            return Ok(None);
        };
        let receiver = match &receiver {
            Value::Input(place) => {
                Value::Input(adjusted(place, matches!(bare_type(&taken.ty), Type::Reference(_))))
            }
            _ => receiver,
        };
        let arguments = [receiver].into_iter().chain(self.values(&call.args)?).collect();
        let is_built = self.frame.built_call.is_some_and(|built| std::ptr::eq(built, call));
        let position = if is_built { Position::Built } else { Position::Operand };
        self.inline_in(&helper, arguments, position, span).map(Some)
    }
}

/// The receiver as a method takes it: behind one reference, or behind none.
fn adjusted(receiver: &Place, is_borrowed: bool) -> Place {
    match &receiver.shape {
        Shape::Reference(target) if !is_borrowed || matches!(**target, Shape::Reference(_)) => {
            adjusted(&receiver.dereferenced(), is_borrowed)
        }
        Shape::Reference(_) => receiver.clone(),
        _ if is_borrowed => receiver.borrowed(),
        _ => receiver.clone(),
    }
}

fn is_self(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Path(path) => path.path.is_ident("self"),
        Expr::Unary(unary) => matches!(unary.op, UnOp::Deref(_)) && is_self(&unary.expr),
        _ => false,
    }
}

/// Whether the expression is reached from `self` by fields and indices.
pub fn is_part_of_self(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Field(syn::ExprField { base, .. })
        | Expr::Index(syn::ExprIndex { expr: base, .. }) => is_self(base) || is_part_of_self(base),
        _ => false,
    }
}

fn is_field_of_self(expression: &Expr) -> bool {
    matches!(bare(expression), Expr::Field(field) if is_self(&field.base))
}
