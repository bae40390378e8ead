//! Everything that the evaluator guesses, and what keeps a wrong guess from giving a wrong answer.
//!
//! The macro sees tokens, not types. Each guess below is either checked by the compiler, in code that
//! this module writes, or the construct is refused. What is neither is a deliberate exception, and
//! stands in the table of the language reference.
//!
//! | guess | check |
//! | --- | --- |
//! | an input in arithmetic is a number | it is read through `Scalar`, `Float` or `Into<f64>` |
//! | a type that `numbers` lists is one that can be read | its layout is checked, and at run time its identity |
//! | a value is unchanged between where it is named and where it is read | a borrow is held from one to the other (`loan`) |
//! | an index that is never read is in range | it is evaluated where it stands |
//! | an accessor, a `clone` or a constant gives the same value each time | none is made: each is evaluated once |
//! | a method is, or is not, that of an `impl` block under `helpers` | the receiver's type is checked either way (`receiver`) |
//! | a type that is spelled as an `impl` block's is that type | an item of the predicate that would hide one of its names is refused (`name`) |
//! | `Other::name` is not the helper called `name` | the types of the two functions are compared, unless the helper is generic (`other_path`) |
//! | a method leaves a compile-time receiver alone | [`read_only`](Evaluator::read_only) |
//! | a method leaves alone the variable that a block yields | it gets a copy (`Evaluator::temporary`) |
//! | a method leaves a copy of an input alone | the loan of the original is held across the call |
//! | a vector has the length of the list or the type that it meets | [`require_length`](Evaluator::require_length) |
//! | a vector has the components that `vectors` lists | [`require_fields`](Evaluator::require_fields) |
//! | what has a component `.0` is a point | [`require_no_wrapping`](Evaluator::require_no_wrapping) |
//! | what a name inside `given!` means | none is made: its variables are declared again |
//! | one factor of a product is the vector | the other is read as a number |
//! | a reference has the type that is written for it, or that of the variable it is assigned to | it is coerced to that type (`coercion`) |
//! | two struct expressions are one variant | paths that differ are never merged by field |
//! | `==` on a struct compares its fields | its own `==` is called, or only a point is allowed |
//! | a value from outside is not rounded | it must be `Eq` (`Evaluator::check`) |
//! | an operator on such a value is exact | the type must be an `Operand`, and integers do not overflow (`outside`) |
//! | a method such as `dot` gives no number | [`doubt_formula`](Evaluator::doubt_formula) |
//! | a type called `Sign`, or a capitalised call, is no number | [`require_no_number`](Evaluator::require_no_number) |
//! | a call without arguments is no integer to truncate | [`require_no_integer`](Evaluator::require_no_integer) |
//! | `.into()` gives a number | the written type must be a `Scalar` (`ascription`), and without one, so must every input |
//! | the bits of a constant do not depend on its type | the type is kept, or must be inferred (`Evaluator::bits_of`) |
//! | `Sign::of` and `mem::swap` are the known functions | their types are compared |
//! | a lower-case name in a pattern binds | [`require_binding`](Evaluator::require_binding) |
//! | a capitalised name in a pattern does not | [`require_item`](Evaluator::require_item) |
//! | which variable a name from a macro means | [`require_resolution`](Evaluator::require_resolution) |
//! | an item means the same once it is moved to the top | a clash is refused (`name`), and a glob is tested (`glob`) |
//! | the items of an iterator, and the rows of a `Vec`, have the lengths that were written for its source | each is coerced to that length (`Evaluator::checked_input`) |
//! | `any`, `all`, `sum`, `fold`, `map` and `filter` are those of `Iterator` | the receiver must be one, and an input must not be `Copy` (`loops`) |
//! | a loop can run again with no effect | its operands must have the standard library's types, or it is not replayed (`Evaluator::operates_on`) |
//! | an index, a counter or an operand of `%` is an integer | it is read through `integer::Primitive` |
//! | an index into a slice gives one element | it must be a `usize` (`subscript`) |
//! | `then_with` is that of a sign or an ordering | the receiver must be `ThreeWay` (`ordering`) |
//! | `clamp` and `signum` on an input do not round | the result must be a number (`ordering`) |
//! | `?` has its usual meaning | the operand must be one of the standard library's three types (`option`) |

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Evaluator;
use crate::front::model::{Brackets, Condition, Flow, Place, RustValue, Shape, Value};
use crate::ir::circuit::Term;
use crate::syntax::{generated, relocated};

impl<'a> Evaluator<'a> {
    /// Writes a statement that is kept only if `condition` turns out to hold.
    pub(super) fn emit_if(&mut self, condition: Condition, statement: TokenStream) {
        let marker = self.checks.add(condition, statement);
        self.emit(marker);
    }

    /// Writes a check of the type of `place`, unless one called `what` has been. It never runs.
    pub(super) fn check_type(
        &mut self,
        what: &str,
        place: &Place,
        check: impl Fn(TokenStream) -> TokenStream,
    ) {
        let key = self.checks.key(format!("{what} {}", place.identity()));
        let statement = place.inspect(check);
        self.emit_if(Condition::First(key), quote!(if false { #statement }));
    }

    /// The receiver in a variable that no method can change. A change would be lost, because the
    /// receiver is written out afresh for each call. The compiler's error shows the name.
    pub(super) fn read_only(&mut self, receiver: &TokenStream, span: Span) -> TokenStream {
        let name = Ident::new("a_value_that_only_assignment_can_change", span);
        self.emit(quote!(let #name = #receiver;));
        quote!(#name)
    }

    /// The places of the vectors that `vector` is a sum of multiples of.
    pub(super) fn summands(&mut self, vector: &Value<'a>, span: Span) -> Flow<Vec<Place>> {
        Ok(match vector {
            Value::Input(place) => vec![place.at(span)],
            Value::Number(term) => {
                let nodes = self.vector_nodes(*term, |_| false, span)?.into_iter();
                let inputs = nodes.filter_map(|id| self.reads.place(self.circuit.input_at(id)?));
                inputs.map(|place| place.at(span)).collect()
            }
            _ => Vec::new(),
        })
    }

    /// Checks that a vector of a foreign type has `length` components.
    pub(super) fn require_length(
        &mut self,
        vector: &Value<'a>,
        (brackets, length): (Brackets, usize),
        span: Span,
    ) -> Flow<()> {
        let (at, wild) = (generated(span), vec![quote!(_); length]);
        for place in self.summands(vector, span)? {
            let shape = place.shape.target();
            if shape.length().is_some() || shape.is_scalar() {
                continue;
            }
            self.check_type(&format!("length {length}"), &place, |it| match (shape, brackets) {
                (Shape::Array(..), _) => {
                    quote_spanned!(at=> __truesign::array_length::<#length, _>(&#it);)
                }
                (_, Brackets::Array) => {
                    quote_spanned!(at=> __truesign::fixed_length::<#length, _, _, _>(&#it, &#it[0]);)
                }
                (_, Brackets::Tuple) => quote_spanned!(at=> let (#(#wild,)*) = &#it;),
            });
        }
        Ok(())
    }

    /// Checks each length that `shape` claims for the place and its parts.
    pub(super) fn require_shape(&mut self, place: &Place, shape: &Shape, span: Span) -> Flow<()> {
        let (brackets, parts) = match shape.target() {
            Shape::Array(_, Some(0)) => return Ok(()),
            Shape::Array(element, _) => (Brackets::Array, std::slice::from_ref(&**element)),
            Shape::Tuple(parts) => (Brackets::Tuple, &**parts),
            _ => return Ok(()),
        };
        if let Some(length) = shape.length() {
            self.require_length(&Value::Input(place.clone()), (brackets, length), span)?;
        }
        parts.iter().enumerate().try_for_each(|(index, part)| {
            self.require_shape(&place.project(&brackets.key(index), span)?, part, span)
        })
    }

    /// Checks that a vector of a foreign type has no fields but these.
    pub(super) fn require_fields(
        &mut self,
        vector: &Value<'a>,
        fields: &[Ident],
        span: Span,
    ) -> Flow<()> {
        let count = fields.len();
        let fields: Vec<_> =
            fields.iter().map(|it| Ident::new(&it.to_string(), generated(span))).collect();
        for place in self.summands(vector, span)? {
            self.check_type(&format!("fields {count}"), &place, |it| {
                quote_spanned! {generated(span)=>
                    __truesign::components(&#it, [#(&#it.#fields),*])
                        .check().check().check().check().check();
                }
            });
        }
        Ok(())
    }

    /// Prepares the check that a well-known formula, called outside, gave no number that is `Eq`: an
    /// integer that overflowed, or a wrapped float. Returns the key that switches it on.
    pub(super) fn doubt_formula(&mut self, result: &RustValue, rounds: bool, span: Span) -> usize {
        let (key, result) = (self.checks.key(result.tokens.to_string()), &result.tokens);
        let method = if rounds { "is_not_rounded" } else { "is_no_number" };
        let (method, result) = (Ident::new(method, generated(span)), relocated(result, span));
        let check = quote_spanned!(generated(span)=> __truesign::probe(&#result).#method(););
        self.emit_if(Condition::Wanted(key), check);
        key
    }

    /// Checks that a product of what were taken for signs is no number.
    pub(super) fn require_no_number(&mut self, product: &RustValue, span: Span) {
        let product = &product.tokens;
        self.emit(quote_spanned! {generated(span)=>
            __truesign::unrounded(&#product, __truesign::outside);
            __truesign::probe(&#product).is_no_number();
        });
    }

    /// Checks that no call without arguments gave an integer that is part of this dividend or divisor.
    /// Rust would truncate the quotient, and the circuit does not.
    pub(super) fn require_no_integer(&mut self, term: Term, span: Span) {
        if self.calls_as_inputs.is_empty() {
            return;
        }
        for input in self.circuit.inputs(term.node) {
            let Some(place) = self.reads.place(input).map(|place| place.at(span)) else { continue };
            if self.calls_as_inputs.contains(&place.root_time()) {
                self.check_type(
                    "fraction",
                    &place,
                    |it| quote_spanned!(generated(span)=> __truesign::probe(&#it).is_no_integer();),
                );
            }
        }
    }

    /// Checks that what is taken for a point, since `.0` is taken of a sum, is no wrapping integer.
    pub(super) fn require_no_wrapping(&mut self, place: &Place) {
        self.check_type(
            "point",
            place,
            |it| quote_spanned!(generated(place.span)=> __truesign::probe(&#it).is_a_point();),
        );
    }

    /// Checks that a name in a pattern is no constant.
    pub(super) fn require_binding(&mut self, name: &Ident) {
        let mut name = name.clone();
        name.set_span(generated(name.span()));
        self.mention(quote_spanned!(name.span()=> match () { #name @ _ => #name }));
    }

    /// Checks that a name in a pattern is a constant or a variant.
    pub(super) fn require_item(&mut self, name: &Ident) {
        self.mention(quote_spanned!(generated(name.span())=> { use #name as _; }));
    }

    /// If variables of this name come from several macros, has the compiler resolve the name in a copy
    /// of their declarations, and checks that it finds the one that the scope did.
    pub(super) fn require_resolution(&mut self, name: &Ident) {
        let Some(rivals) = self.scope.rivals(name) else { return };
        let value = |is_meant| {
            if is_meant { quote!(__truesign::Meant) } else { quote!(__truesign::Hidden) }
        };
        let (mut item, outer) = (name.clone(), value(!rivals.iter().any(|rival| rival.1)));
        item.set_span(Span::call_site());
        let declarations = rivals.iter().map(|(rival, is_meant)| {
            let value = value(*is_meant);
            quote!(let #rival = || #value; let _ = &#rival;)
        });
        let key = self.checks.key(format!("{name} {:?} {rivals:?}", name.span()));
        let resolve = quote_spanned!(generated(name.span())=> __truesign::resolved(#name()););
        let check =
            quote!({ fn #item() -> #outer { #outer } let _ = #item; #(#declarations)* #resolve });
        self.emit_if(Condition::First(key), check);
    }
}
