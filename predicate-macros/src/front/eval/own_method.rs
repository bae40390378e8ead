//! The functions of a marked `impl` block, as helpers of each other.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::{Expr, ExprMethodCall, ExprPath, FnArg, ItemFn, Pat, PatIdent, Type, UnOp};

use super::Evaluator;
use super::control::Position;
use super::method::is_accessor;
use crate::front::model::{Flow, Helper, Place, Shape, Value, fail};
use crate::front::syntax::bare;
use crate::syntax::{bare_type, type_name};

/// The functions of an `impl` block.
#[derive(Default)]
pub struct Methods<'a> {
    /// The name of the block's type, if it has no generic arguments. Otherwise only `Self` is surely it.
    type_name: Option<String>,
    /// The functions of each name, which `cfg` can make several, and the first one's `self` as a pattern.
    by_name: HashMap<String, (Vec<&'a ItemFn>, Option<Pat>)>,
}

impl<'a> Methods<'a> {
    pub fn new(own_type: &Type, functions: &'a [ItemFn]) -> Self {
        let mut by_name: HashMap<_, (Vec<_>, _)> = HashMap::new();
        for function in functions {
            let receiver = function.sig.receiver().map(|receiver| {
                Pat::Ident(PatIdent {
                    attrs: Vec::new(),
                    by_ref: None,
                    mutability: receiver.mutability.filter(|_| receiver.reference.is_none()),
                    ident: Ident::new("self", receiver.self_token.span),
                    subpat: None,
                })
            });
            let entry = by_name.entry(function.sig.ident.unraw().to_string());
            entry.or_insert((Vec::new(), receiver)).0.push(function);
        }
        let type_name = match bare_type(own_type) {
            Type::Path(ty) => ty.path.get_ident().map(ToString::to_string),
            _ => None,
        };
        Self { type_name, by_name }
    }

    fn is_own(&self, name: &str) -> bool {
        name == "Self" || self.type_name.as_deref() == Some(name)
    }

    /// Whether `ty` is the block's type, or a reference to it.
    pub fn is_own_type(&self, ty: &Type) -> bool {
        match bare_type(ty) {
            Type::Reference(reference) => self.is_own_type(&reference.elem),
            Type::Path(path) => {
                path.path.get_ident().is_some()
                    && type_name(ty).is_some_and(|name| self.is_own(&name))
            }
            _ => false,
        }
    }
}

impl<'a> Evaluator<'a> {
    fn own_helper(&self, name: &Ident, span: Span) -> Option<Flow<Value<'a>>> {
        let (functions, receiver) = self.context.methods.by_name.get(&name.unraw().to_string())?;
        Some(Helper::of_function(
            functions,
            receiver.as_ref(),
            self.context.functions.clone(),
            span,
        ))
    }

    /// The helper that the path names, if it is `Self::name`.
    pub(super) fn own_function(&self, path: &ExprPath) -> Option<Flow<Value<'a>>> {
        let [ty, name] = Vec::from_iter(&path.path.segments)[..] else { return None };
        let is_plain =
            path.qself.is_none() && path.path.leading_colon.is_none() && ty.arguments.is_none();
        (is_plain && self.context.methods.is_own(&ty.ident.to_string()))
            .then(|| self.own_helper(&name.ident, name.ident.span()))?
    }

    /// The value of the call, if it is of one of the block's methods on a value of the block's type.
    pub(super) fn own_method(
        &mut self,
        receiver: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let (methods, span) = (&self.context.methods, call.method.span());
        let is_own = match receiver {
            _ if is_self(&call.receiver) => true,
            Value::Input(place) => place.is_whole() && self.own_values.contains(&place.root_time()),
            Value::Record(Some(path), _) => methods.is_own(&path.to_string()),
            _ => false,
        };
        let function = methods.by_name.get(&call.method.unraw().to_string()).map(|it| it.0[0]);
        // If the receiver had the block's type, its accessor would be a predicate, which gives only a sign.
        let is_field_of_self =
            matches!(bare(&call.receiver), Expr::Field(field) if is_self(&field.base));
        if function.is_some() && is_accessor(call) && !is_own && !is_field_of_self {
            let name = &call.method;
            return fail(
                span,
                format!("the macro cannot see whether this is the block's own `{name}`"),
                format!(
                    "write `Self::{name}(..)` if it is, and otherwise `given!(..)` around the call"
                ),
            );
        }
        let Some(FnArg::Receiver(taken)) =
            function.filter(|_| is_own).and_then(|it| it.sig.inputs.first())
        else {
            return Ok(None);
        };
        let Some(Value::Helper(helper)) = self.own_helper(&call.method, span).transpose()? else {
            return Ok(None);
        };
        let receiver = match receiver {
            Value::Input(place) => {
                Value::Input(adjusted(place, matches!(bare_type(&taken.ty), Type::Reference(_))))
            }
            value => value.clone(),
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
