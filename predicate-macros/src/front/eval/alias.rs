//! The option `aliases`: outside functions and methods that mean what built-in methods do.

use std::iter::once;

use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, ExprCall, ExprMethodCall, ExprPath, Type};

use super::Evaluator;
use super::border::Purpose;
use super::builtin::Method;
use super::call::wrong_arity;
use super::euclidean::VectorMethod;
use crate::front::model::{Flow, Found, Hint, Place, Shape, Value, fail};
use crate::front::syntax::{bare, is_capitalised, is_path_keyword};
use crate::syntax::{bare_type, generated, words};

/// The meaning of a function that makes a vector of its arguments.
pub const VECTOR: &str = "vector";

/// Whether an alias can have this meaning.
pub fn is_built_in(name: &str) -> bool {
    name == VECTOR || Method::named(name).is_some() || of_vectors(name).is_some()
}

/// The method of vectors that has this name, unless one of numbers has it too.
fn of_vectors(name: &str) -> Option<VectorMethod> {
    let method = VectorMethod::named(name, 1).or_else(|| VectorMethod::named(name, 0));
    method.filter(|_| Method::named(name).is_none())
}

impl<'a> Evaluator<'a> {
    /// The meaning of the function at `path`, if it is an alias.
    pub(super) fn meaning_of(&self, path: &ExprPath) -> Option<Ident> {
        // `<Vec2>::new` is `Vec2::new`.
        let ty = path.qself.as_ref().filter(|it| it.position == 0).map(|it| bare_type(&it.ty));
        let ty = ty
            .into_iter()
            .filter_map(|ty| if let Type::Path(ty) = ty { Some(&ty.path.segments) } else { None });
        let meaning =
            self.options.meaning(ty.flatten().chain(&path.path.segments).map(|it| &it.ident))?;
        match self.local(path) {
            Some(Found::Binding(_)) => None,
            Some(Found::Functions(functions, _)) if !self.is_of_module(functions[0]) => None,
            _ => Some(meaning.clone()),
        }
    }

    /// The value of the call, if its function is an alias. The first argument stands for the receiver.
    pub(super) fn aliased_function(
        &mut self,
        call: &'a ExprCall,
        span: Span,
    ) -> Flow<Option<Value<'a>>> {
        let Expr::Path(path) = bare(&call.func) else { return Ok(None) };
        let Some(meaning) = self.meaning_of(path) else { return Ok(None) };
        let arity = match self.options.dimension {
            Some(dimension) if meaning == VECTOR => dimension,
            None if meaning == VECTOR => {
                let help = "add the option `vectors(x, y)` or `vectors(x, y, z)`";
                return fail(span, "the components of this vector have no names", help);
            }
            _ => 1 + arity(&meaning),
        };
        if call.args.len() != arity {
            return wrong_arity(&format!("an alias of `{meaning}`"), arity, call.args.len(), span);
        }
        let values = self.values(&call.args)?;
        if meaning == VECTOR {
            return self.made_vector(path, call, values, span).map(Some);
        }
        self.mention_alias(path, call, &meaning, span)?;
        self.built_in(&meaning, &values[0], &values[1..], span).map(Some)
    }

    /// The vector with these `components`. If all are untouched, the function makes it as well, so that
    /// it can be handed to outside code.
    fn made_vector(
        &mut self,
        path: &ExprPath,
        call: &'a ExprCall,
        components: Vec<Value<'a>>,
        span: Span,
    ) -> Flow<Value<'a>> {
        let is_foreign =
            |it: &Ident| matches!(self.scope.find(it), Some(Found::Generic | Found::Functions(..)));
        let exists = !words(path.to_token_stream()).any(|word| is_foreign(&word.ident));
        // Rust would round any other literal if the vector turned out to have `f32`s.
        let is_untouched = |component: &Value<'a>| match component {
            Value::Writable(term, _) => {
                self.circuit.value(*term).is_some_and(|it| f64::from(it as f32) == it)
            }
            _ => matches!(component, Value::Input(_)) || component.is_argumentless(),
        };
        if exists && components.iter().all(is_untouched) {
            let tokens = components.iter().map(|it| self.tokens(it, Purpose::Stored, span));
            let (tokens, callee) = (tokens.collect::<Flow<Vec<_>>>()?, self.outside_path(path)?);
            let name = self.names.fresh(span);
            self.emit(quote_spanned!(generated(span)=> let #name = #callee(#(#tokens),*);));
            let mut vector = Place::new(name, Shape::Unknown);
            vector.hint = Some(Hint::Vector);
            return Ok(Value::Input(vector));
        } else if exists {
            self.mention_alias(path, call, &Ident::new(VECTOR, span), span)?;
        }
        let numbers = components.iter().map(|it| self.number(it, span).map(Value::Number));
        let numbers = numbers.collect::<Flow<_>>()?;
        Ok(self.vector_of(numbers))
    }

    /// The value of the call, if its method is an alias.
    pub(super) fn aliased_method(
        &mut self,
        receiver: &Value<'a>,
        call: &'a ExprMethodCall,
    ) -> Flow<Option<Value<'a>>> {
        let Some(meaning) = self.options.meaning(once(&call.method)).cloned() else {
            return Ok(None);
        };
        let arguments = self.values(&call.args)?;
        self.built_in(&meaning, receiver, &arguments, call.method.span()).map(Some)
    }

    fn built_in(
        &mut self,
        method: &Ident,
        receiver: &Value<'a>,
        arguments: &[Value<'a>],
        span: Span,
    ) -> Flow<Value<'a>> {
        let name = method.to_string();
        match of_vectors(&name) {
            Some(method) => self.vector_method((method, &name), receiver, arguments, span),
            None => self.builtin_method(&name, receiver, arguments, span),
        }
    }

    /// Keeps the function and its import in use, though it is never called.
    fn mention_alias(
        &mut self,
        path: &ExprPath,
        call: &ExprCall,
        meaning: &Ident,
        span: Span,
    ) -> Flow<()> {
        let (name, first) = (meaning.to_string(), &path.path.segments[0].ident);
        let is_generic = first == "Self" || self.options.is_number_type(&first.to_string());
        // A helper may exist only where it is inlined.
        if is_generic || path.qself.is_some() || self.local(path).is_some() {
            return Ok(());
        }
        let Some((method, _)) = Method::named(&name) else {
            // A generic parameter is not imported. One of the block around a predicate has a name like `C`.
            let is_short = first.to_string().len() <= 2 && is_capitalised(first);
            let is_imported =
                self.scope.find(first).is_none() && !is_short && !is_path_keyword(first);
            if path.path.leading_colon.is_none() && is_imported {
                self.require_item(first);
            }
            return Ok(());
        };
        // A float literal suits `f32`, `f64` and a generic float alike.
        let arguments = call.args.iter().enumerate().map(|(index, argument)| {
            let borrow = matches!(bare(argument), Expr::Reference(_)).then(|| quote!(&));
            match (method, index) {
                (Method::Pow, 1) => quote!(#borrow 0),
                _ => quote_spanned!(generated(span)=> #borrow 0.0),
            }
        });
        let path = self.outside_path(path)?;
        self.mention(quote_spanned!(generated(span)=> let _ = || #path(#(#arguments),*);));
        Ok(())
    }
}

/// How many arguments a built-in method takes, apart from its receiver.
fn arity(method: &Ident) -> usize {
    let name = method.to_string();
    let of_numbers = Method::named(&name).map(|(_, arity)| arity);
    of_numbers.or(of_vectors(&name).map(VectorMethod::arity)).unwrap_or(0)
}
