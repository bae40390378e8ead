//! The code for one comparison, by its plan.

use std::cmp::Ordering;
use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::circuits::{float, formula_name, polynomial_name};
use super::ties;
use crate::ir::circuit::Atom;
use crate::ir::plan::{Added, Call, Cases, Check, Comparison, Guess, Plan, Planned, Rule};
use crate::ir::residual::{Addend, Decision, Wanted};
use crate::syntax::sign_tokens;

/// The comparison's answer as a `Result`, given the variables that hold its inputs.
pub fn exact(planned: &Planned, comparison: &Comparison) -> TokenStream {
    match (comparison.wanted, &comparison.plan) {
        (Wanted::Audit, Plan::Polynomial(call)) => {
            let (name, sizes) = (polynomial_name(call.tape), sizes(planned, call));
            let inputs = inputs(&call.atoms);
            quote!(__truesign::audit::<#name, #sizes, _>(#inputs))
        }
        (wanted, plan) => Writer::new(planned, wanted).plan(plan),
    }
}

/// For a batch, the answer of the comparison's filter and whether that is certain.
pub fn guess(planned: &Planned, comparison: &Comparison) -> Option<TokenStream> {
    Some(Writer::new(planned, comparison.wanted).guess(comparison.guess.as_ref()?))
}

/// The statement that adds a term to a sum, given the variables that hold its inputs.
pub fn addend(planned: &Planned, addend: &Addend, tape: &Added) -> TokenStream {
    let (Addend { sums, index, .. }, Added::Polynomial(call) | Added::Formula(call)) =
        (addend, tape);
    let (count, inputs) = (call.atoms.len(), inputs(&call.atoms));
    if let Added::Formula(_) = tape {
        let name = formula_name(call.tape);
        return quote!(#sums.add_formula::<#name, #count, _>(#index, #inputs););
    }
    let (name, sizes) = (polynomial_name(call.tape), sizes(planned, call));
    quote!(#sums.add::<#name, #sizes, _>(#index, #inputs);)
}

/// A polynomial's number of inputs and its degree, as generic arguments.
fn sizes(planned: &Planned, call: &Call) -> TokenStream {
    let (count, degree) = (call.atoms.len(), planned.polynomials[call.tape].degree());
    quote!(#count, #degree)
}

struct Writer<'a> {
    planned: &'a Planned,
    /// The type of the answer.
    answer: TokenStream,
    /// How many variables hold signs.
    signs: usize,
}

/// A block of cases that is being written.
#[derive(Default)]
struct Block {
    statements: TokenStream,
    /// The polynomials whose signs are already in variables.
    known: HashMap<Call, Ident>,
}

impl<'a> Writer<'a> {
    fn new(planned: &'a Planned, wanted: Wanted) -> Self {
        let answer = match wanted {
            Wanted::Estimate => quote!(__truesign::f64),
            Wanted::Sign | Wanted::Audit | Wanted::Rounded(_) => quote!(__truesign::Sign),
        };
        Self { planned, answer, signs: 0 }
    }

    fn guess(&self, guess: &Guess) -> TokenStream {
        match guess {
            Guess::Polynomial(call) => self.polynomial(quote!(guess), call),
            Guess::Formula(call) => self.formula(call, None),
            Guess::Keyed(keys, guess) => {
                let (are_finite, guess) = (ties::are_finite(keys), self.guess(guess));
                quote!({ let (__answer, __is_certain) = #guess; (__answer, __is_certain & #are_finite) })
            }
        }
    }

    fn plan(&mut self, plan: &Plan) -> TokenStream {
        match plan {
            Plan::Polynomial(call) => self.decide(call),
            Plan::Selected { flag, yes, no } => {
                let (flag, yes, no) = (Decision::variable(*flag), self.plan(yes), self.plan(no));
                quote!(if #flag { #yes } else { #no })
            }
            Plan::Keyed(keys, plan) => {
                let (are_finite, plan) = (ties::are_finite(keys), self.plan(plan));
                quote!(if #are_finite { #plan } else { __truesign::Err(__truesign::Undefined::NotFinite) })
            }
            Plan::Cases(cases) => self.cases(quote!(inline), cases),
            Plan::Filtered(call, cases) => {
                let exact = match cases {
                    Some(cases) => self.cases(quote!(cold), cases),
                    None => self.formula(call, Some(real())),
                };
                let guess = self.formula(call, None);
                quote!(match #guess { (__answer, true) => __truesign::Ok(__answer), _ => #exact })
            }
        }
    }

    fn cases(&mut self, function: TokenStream, cases: &Cases) -> TokenStream {
        let (inputs, cases) = (inputs(&cases.atoms), self.block(&cases.rule, &Block::default()));
        quote!(__truesign::#function(#inputs, #[inline(always)] move || __truesign::Ok(#cases)))
    }

    /// The exact answer for a polynomial.
    fn decide(&self, call: &Call) -> TokenStream {
        let function =
            if self.planned.inlines_filters { quote!(decide) } else { quote!(decide_apart) };
        let Some(tie) = &call.tie else { return self.polynomial(function, call) };
        let signs = Self::new(self.planned, Wanted::Sign);
        let slope = |call: &Call| signs.polynomial(quote!(decide_apart), call);
        let tie = ties::closure(tie, &call.atoms, &inputs(&tie.atoms), slope);
        let (name, sizes) = (polynomial_name(call.tape), sizes(self.planned, call));
        let (answer, inputs) = (&self.answer, inputs(&call.atoms));
        quote!(__truesign::ties::#function::<#name, #answer, #sizes, _>(#inputs, #tie))
    }

    fn polynomial(&self, function: TokenStream, call: &Call) -> TokenStream {
        let (name, sizes) = (polynomial_name(call.tape), sizes(self.planned, call));
        let (answer, inputs) = (&self.answer, inputs(&call.atoms));
        quote!(__truesign::polynomial::#function::<#name, #answer, #sizes, _>(#inputs))
    }

    /// The exact answer for a formula if the type `real` is given, and otherwise its filter's guess.
    fn formula(&self, call: &Call, real: Option<TokenStream>) -> TokenStream {
        let function = if real.is_some() { quote!(decide) } else { quote!(guess) };
        let (name, count) = (formula_name(call.tape), call.atoms.len());
        let (answer, inputs) = (&self.answer, inputs(&call.atoms));
        quote!(__truesign::formula::#function::<#name, #answer, #count, _, #real>(#inputs))
    }

    /// A block whose value is the rule's sign, inside `outer`.
    fn block(&mut self, rule: &Rule, outer: &Block) -> TokenStream {
        let mut block = Block { statements: TokenStream::new(), known: outer.known.clone() };
        let (sign, statements) = (self.sign(rule, &mut block), block.statements);
        quote!({ #statements #sign })
    }

    /// An expression without effects for the rule's sign, after adding to `block` what it needs.
    fn sign(&mut self, rule: &Rule, block: &mut Block) -> TokenStream {
        let value = match rule {
            Rule::Known(sign) => return sign_tokens(*sign),
            Rule::Polynomial(call) if block.known.contains_key(call) => {
                return block.known[call].to_token_stream();
            }
            Rule::Polynomial(call) => {
                let sign = self.decide(call);
                quote!(#sign?)
            }
            Rule::Product(factors) => {
                let factors = factors.iter().map(|factor| self.sign(factor, block));
                return factors
                    .reduce(|a, b| quote!((#a * #b)))
                    .unwrap_or_else(|| sign_tokens(Ordering::Greater));
            }
            Rule::RootSum { a, b, norm } => {
                let (a, b, norm) =
                    (self.sign(a, block), self.sign(b, block), self.block(norm, block));
                quote!(__truesign::root_sum(#a, #b, #[inline(always)] move || __truesign::Ok(#norm))?)
            }
            Rule::Split { test, negative, otherwise } => {
                let (test, negative, otherwise) = (
                    self.sign(test, block),
                    self.block(negative, block),
                    self.block(otherwise, block),
                );
                quote!(if #test.is_negative() #negative else #otherwise)
            }
            Rule::Checked(checks, rule) => {
                for check in checks {
                    let (function, argument) = match check {
                        Check::Divisor(rule) => (quote!(divisor), self.sign(rule, block)),
                        Check::Radicand(rule) => (quote!(radicand), self.sign(rule, block)),
                        Check::Finite(input) => {
                            (quote!(finite), Decision::variable(*input).into_token_stream())
                        }
                    };
                    block.statements.extend(quote!(__truesign::#function(#argument)?;));
                }
                return self.sign(rule, block);
            }
        };
        self.signs += 1;
        let name = format_ident!("__sign{}", self.signs);
        block.statements.extend(quote!(let #name = #value;));
        if let Rule::Polynomial(call) = rule {
            block.known.insert(call.clone(), name.clone());
        }
        name.into_token_stream()
    }
}

/// The type `Real`. In `truesign-core` this is a compile error that names the full crate.
fn real() -> TokenStream {
    quote!(__truesign::real!())
}

/// The atoms as the runtime's `Inputs`: a balanced tree of pairs.
pub fn inputs(atoms: &[Atom]) -> TokenStream {
    match atoms {
        [Atom::Input(input)] => Decision::variable(*input).into_token_stream(),
        [Atom::Constant(bits)] => float(f64::from_bits(*bits)),
        [Atom::Infinitesimal(_)] => unreachable!("the plan sets infinitesimals to zero"),
        [Atom::Cosine(angle)] => {
            let (numerator, denominator, (mid, radius)) =
                (angle.numerator, angle.denominator, angle.enclosure());
            let (mid, radius) = (float(mid), float(radius));
            let [_, low] = angle.two_terms();
            let cosine = quote!(__truesign::Cosine { numerator: #numerator, denominator: #denominator, enclosure: __truesign::Ball { mid: #mid, radius: #radius }, low: #low });
            let real = real();
            quote!(__truesign::Irrational::<#real>::cosine(&#cosine))
        }
        _ => {
            let (left, right) = atoms.split_at(atoms.len() / 2);
            let (left, right) = (inputs(left), inputs(right));
            quote!((#left, #right))
        }
    }
}
