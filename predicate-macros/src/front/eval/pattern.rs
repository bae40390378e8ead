//! Patterns. One that cannot fail takes a known value apart here; any other stays in the residual code.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Ident, Lit, Member, Pat, Path, Token};

use super::Evaluator;
use super::border::Purpose;
use super::expression::member_key;
use crate::front::model::{
    Brackets, Flow, Name, Origin, Place, Provenance, RustValue, Shape, Value, fail, hygiene,
};

use crate::syntax::generated;

/// A pattern for the residual code, and the user's names for its variables.
pub struct Matched<'a> {
    pub pattern: TokenStream,
    pub bindings: Vec<(Ident, Value<'a>, bool)>,
}

/// What a residual pattern's variables are taken from.
#[derive(Clone)]
enum Source<'a> {
    Input(Shape),
    Rust(Provenance),
    Parts(Vec<Value<'a>>),
}

impl<'a> Source<'a> {
    fn of(value: &Value<'a>) -> Self {
        match value {
            Value::Input(place) => Self::Input(place.shape.clone()),
            Value::Rust(ordinary) => Self::Rust(ordinary.provenance),
            Value::List(_, items) => Self::Parts(items.to_vec()),
            Value::Record(_, fields) => {
                Self::Parts(fields.iter().map(|(_, field)| field.clone()).collect()).any_part()
            }
            _ => Self::Input(Shape::Unknown),
        }
    }

    /// The source of a part that the macro cannot place.
    fn any_part(&self) -> Self {
        match self {
            Self::Input(_) => Self::Input(Shape::Unknown),
            Self::Rust(provenance) => {
                Self::Rust(provenance.origin().map_or(*provenance, Provenance::Outside))
            }
            Self::Parts(parts) => {
                let foreign = parts
                    .iter()
                    .map(|part| Self::of(part).any_part())
                    .find(|part| matches!(part, Self::Rust(Provenance::Outside(_))));
                foreign.unwrap_or(Self::Input(Shape::Unknown))
            }
        }
    }

    /// The source of a field of the struct or variant at `path`, which may be of any type.
    fn field_of(&self, path: &Path) -> Self {
        match self.any_part() {
            Self::Rust(Provenance::Exact) => {
                Self::Rust(Provenance::Outside(Origin::at(path.span())))
            }
            source => source,
        }
    }

    /// The source of the part at `index` of `count`.
    fn part(&self, index: usize, count: usize) -> Self {
        match self {
            Self::Parts(parts) if parts.len() == count => Self::of(&parts[index]),
            Self::Input(shape) => {
                let part = match shape.target() {
                    Shape::Array(element, _) => (**element).clone(),
                    Shape::Tuple(parts) if parts.len() == count => parts[index].clone(),
                    _ => Shape::Unknown,
                };
                Self::Input(if matches!(shape, Shape::Reference(_)) {
                    Shape::Reference(part.into())
                } else {
                    part
                })
            }
            _ => self.any_part(),
        }
    }
}

impl<'a> Evaluator<'a> {
    /// Binds a pattern that cannot fail.
    pub(super) fn bind(&mut self, pattern: &'a Pat, value: Value<'a>) -> Flow<()> {
        let span = pattern.span();
        self.step(span)?;
        match (pattern, &value) {
            (Pat::Wild(_) | Pat::Rest(_), _) => Ok(()),
            (Pat::Paren(inner), _) if !matches!(*inner.pat, Pat::Or(_)) => {
                self.bind(&inner.pat, value)
            }
            (Pat::Type(typed), _) => self.bind_typed(&typed.pat, &typed.ty, value, span),
            (Pat::Ident(binding), _) if binding.subpat.is_none() => {
                let value = match (value, binding.by_ref, binding.mutability) {
                    (_, Some(_), Some(_)) => return borrowed_mutably(span),
                    (Value::Input(place), Some(_), _) => Value::Input(place.borrowed()),
                    (Value::Rust(target), Some(_), _) => {
                        let tokens = &target.tokens;
                        Value::Rust(target.viewed(quote!((&#tokens)), target.provenance))
                    }
                    (value, _, Some(_)) => self.owned(value, true, span)?,
                    (value, ..) => {
                        let copy = self.owned(value.clone(), false, span)?;
                        self.keep_contents(&value, &copy);
                        copy
                    }
                };
                self.define(&binding.ident, value, binding.mutability.is_some());
                Ok(())
            }
            (Pat::Tuple(_) | Pat::Slice(_), Value::Input(place))
                if matches!(place.shape, Shape::Array(_, Some(_)) | Shape::Tuple(_)) =>
            {
                let list = self.unpack(&value, span)?;
                self.bind(pattern, list)
            }
            // Rust's own binding modes decide whether the variables are references.
            (_, Value::Input(_) | Value::Rust(_)) => {
                let scrutinee = self.tokens(&value, Purpose::Scrutinee, span)?;
                let Matched { pattern, bindings } =
                    self.residual_pattern(pattern, &value, false)?;
                self.emit(quote!(let #pattern = #scrutinee;));
                self.define_all(bindings);
                Ok(())
            }
            (Pat::Reference(inner), _) => self.bind(&inner.pat, value),
            (
                Pat::Tuple(syn::PatTuple { elems, .. }) | Pat::Slice(syn::PatSlice { elems, .. }),
                Value::List(_, items),
            ) => {
                let rest = elems.iter().position(|part| matches!(part, Pat::Rest(_)));
                let named = elems.len() - usize::from(rest.is_some());
                if items.len() < named || (rest.is_none() && items.len() > named) {
                    return fail(
                        span,
                        format!("expected {named} components, found {}", items.len()),
                        "give both sides the same length",
                    );
                }
                for (index, part) in
                    elems.iter().enumerate().filter(|&(index, _)| Some(index) != rest)
                {
                    let from = if rest.is_some_and(|rest| index > rest) {
                        items.len() - (elems.len() - index)
                    } else {
                        index
                    };
                    self.bind(part, items[from].clone())?;
                }
                Ok(())
            }
            (Pat::Struct(record), _) => {
                self.mention_struct(&record.path);
                record.fields.iter().try_for_each(|field| {
                    let part = self.project(&value, &member_key(&field.member), span)?;
                    self.bind(&field.pat, part)
                })
            }
            (
                Pat::Tuple(syn::PatTuple { elems, .. })
                | Pat::Slice(syn::PatSlice { elems, .. })
                | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }),
                Value::Number(_),
            ) => {
                let is_array = matches!(pattern, Pat::Slice(_));
                let brackets = if is_array { Brackets::Array } else { Brackets::Tuple };
                if !matches!(pattern, Pat::TupleStruct(_)) {
                    self.require_length(&value, (brackets, elems.len()), span)?;
                }
                for (index, part) in elems.iter().enumerate() {
                    let key = brackets.key(index);
                    let component = self.project(&value, &key, span)?;
                    self.bind(part, component)?;
                }
                Ok(())
            }
            _ => fail(
                span,
                "this pattern cannot take a computed value apart",
                "use a name, or a tuple, array or struct pattern",
            ),
        }
    }

    /// Binds `pattern: ty`.
    pub(super) fn bind_typed(
        &mut self,
        pattern: &'a Pat,
        ty: &'a syn::Type,
        value: Value<'a>,
        span: Span,
    ) -> Flow<()> {
        let (value, variable) = (self.ascribed(value, ty, span)?, self.variables.len());
        self.bind(pattern, value)?;
        if matches!(pattern, Pat::Ident(name) if name.mutability.is_some()) {
            self.variable_types.insert(variable, ty);
        }
        Ok(())
    }

    pub(super) fn define_all(&mut self, bindings: Vec<(Ident, Value<'a>, bool)>) {
        for (name, value, is_mutable) in bindings {
            self.define(&name, value, is_mutable);
        }
    }

    /// Makes inputs of the variables in a parameter's pattern, which stays in the signature.
    pub(super) fn bind_parameter_pattern(&mut self, pattern: &Pat, shape: &Shape) -> Flow<()> {
        let mut variables = Vec::new();
        visit(&mut pattern.clone(), Source::Input(shape.clone()), &mut |binding, source| {
            variables.push((binding.ident.clone(), source, binding.mutability.is_some()));
        })?;
        for (ident, source, is_variable) in variables {
            let name = self.adopt_parameter(&ident);
            self.define_parameter(&ident, variable(name, source), is_variable)?;
        }
        Ok(())
    }

    /// The pattern with variables that shadow nothing. Where it `can_fail`, a name may be a constant
    /// or a variant.
    pub(super) fn residual_pattern(
        &mut self,
        pattern: &Pat,
        value: &Value<'a>,
        can_fail: bool,
    ) -> Flow<Matched<'a>> {
        self.refer_to_all(pattern.to_token_stream())?;
        let (mut pattern, mut items) = (pattern.clone(), Vec::new());
        let mut named: Vec<(Ident, Name, Source<'a>, bool)> = Vec::new();
        visit(&mut pattern, Source::of(value), &mut |binding, source| {
            let is_bare = binding.by_ref.is_none()
                && binding.mutability.is_none()
                && binding.subpat.is_none();
            let may_be_item = can_fail && is_bare;
            if may_be_item
                && (items.contains(&binding.ident) || self.is_item_in_pattern(&binding.ident))
            {
                items.push(binding.ident.clone());
                return;
            }
            // Each alternative of an or-pattern binds the same names.
            let is_same = |ident: &Ident| {
                *ident == binding.ident && hygiene(ident) == hygiene(&binding.ident)
            };
            let earlier =
                named.iter().find(|(ident, ..)| is_same(ident)).map(|(_, name, ..)| name.clone());
            let name = earlier.unwrap_or_else(|| self.names.adopt(&binding.ident));
            // Under its own spelling, a constant is still one.
            if may_be_item && name.ident != binding.ident {
                self.require_binding(&binding.ident);
            }
            let is_mutable = binding.mutability.take().is_some();
            named.push((
                std::mem::replace(&mut binding.ident, name.ident.clone()),
                name,
                source,
                is_mutable,
            ));
        })?;
        let bindings = named
            .into_iter()
            .map(|(ident, name, source, is_mutable)| (ident, variable(name, source), is_mutable));
        Ok(Matched { pattern: pattern.into_token_stream(), bindings: bindings.collect() })
    }
}

fn variable<'a>(name: Name, source: Source<'a>) -> Value<'a> {
    match source {
        Source::Input(shape) => Value::of_place(Place::new(name, shape)),
        Source::Rust(provenance) => {
            Value::Rust(RustValue::variable(&name).with_provenance(provenance))
        }
        Source::Parts(_) => variable(name, source.any_part()),
    }
}

/// Calls `found` on each variable of a pattern.
fn visit<'a>(
    pattern: &mut Pat,
    source: Source<'a>,
    found: &mut impl FnMut(&mut syn::PatIdent, Source<'a>),
) -> Flow<()> {
    match pattern {
        Pat::Ident(binding) if binding.by_ref.is_some() && binding.mutability.is_some() => {
            borrowed_mutably(binding.ident.span())
        }
        Pat::Ident(binding) => {
            let is_slice =
                matches!(&binding.subpat, Some((_, rest)) if matches!(**rest, Pat::Rest(_)));
            found(
                binding,
                if is_slice || binding.by_ref.is_some() {
                    source.any_part()
                } else {
                    source.clone()
                },
            );
            binding.subpat.as_mut().map_or(Ok(()), |(_, inner)| visit(inner, source, found))
        }
        Pat::Tuple(syn::PatTuple { elems, .. }) | Pat::Slice(syn::PatSlice { elems, .. }) => {
            let count = elems.len();
            elems
                .iter_mut()
                .enumerate()
                .try_for_each(|(index, part)| visit(part, source.part(index, count), found))
        }
        Pat::TupleStruct(variant) => {
            let source = source.field_of(&variant.path);
            variant.elems.iter_mut().try_for_each(|part| visit(part, source.clone(), found))
        }
        Pat::Struct(record) => record.fields.iter_mut().try_for_each(|field| {
            // `Point { x }` becomes `Point { x: x }`, so that the variable can be renamed.
            if field.colon_token.is_none() {
                field.colon_token = Some(Token![:](Span::mixed_site()));
                if let Member::Named(name) = &mut field.member {
                    name.set_span(generated(name.span()));
                }
            }
            visit(&mut field.pat, source.field_of(&record.path), found)
        }),
        // A variable may come from a different part in each alternative.
        Pat::Or(choice) if matches!(source, Source::Parts(_)) => {
            choice.cases.iter_mut().try_for_each(|case| visit(case, source.any_part(), found))
        }
        Pat::Or(choice) => {
            choice.cases.iter_mut().try_for_each(|case| visit(case, source.clone(), found))
        }
        Pat::Reference(inner) => match source {
            Source::Input(Shape::Reference(target)) => {
                visit(&mut inner.pat, Source::Input((*target).clone()), found)
            }
            _ => visit(&mut inner.pat, source.any_part(), found),
        },
        Pat::Paren(syn::PatParen { pat, .. }) | Pat::Type(syn::PatType { pat, .. }) => {
            visit(pat, source, found)
        }
        Pat::Lit(syn::PatLit { lit: Lit::Float(float), .. }) => float_pattern(float.span()),
        Pat::Range(range) => {
            let is_float = |end: &syn::Expr| {
                matches!(end, syn::Expr::Lit(syn::ExprLit { lit: Lit::Float(_), .. }))
            };
            if range.start.iter().chain(&range.end).any(|end| is_float(end)) {
                float_pattern(range.span())
            } else {
                Ok(())
            }
        }
        Pat::Lit(_) | Pat::Path(_) | Pat::Rest(_) | Pat::Wild(_) => Ok(()),
        _ => fail(
            pattern.span(),
            "this pattern is not part of the predicate language",
            "write out what it stands for",
        ),
    }
}

fn float_pattern<T>(span: Span) -> Flow<T> {
    fail(
        span,
        "a float in a pattern is rounded to the type that it is matched with",
        "compare in a guard or an `if`",
    )
}

fn borrowed_mutably<T>(span: Span) -> Flow<T> {
    fail(span, "an input or a number cannot be borrowed mutably", "bind it by value")
}
