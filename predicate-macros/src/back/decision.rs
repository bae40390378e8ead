//! The code for one comparison, by its plan.

use std::cmp::Ordering;
use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::circuits::{Circuits, float};
use super::docs::{Method, Summary};
use crate::error::{Error, error};
use crate::front::{Decision, Wanted, sign_tokens};
use crate::ir::circuit::{Atom, Circuit, Id, Term};
use crate::ir::tape::{is_polynomial, list};
use crate::plan::{self, Check, Goal, Plan, Rule};

/// A comparison, as expressions over the variables that hold its inputs.
pub struct Compiled {
    /// Its answer, as a `Result`.
    pub exact: TokenStream,
    /// For a batch, its filter's answer and whether that is certain.
    pub guess: Option<TokenStream>,
    pub summary: Summary,
}

/// What a predicate asks of all its comparisons.
#[derive(Clone, Copy)]
pub struct Style {
    /// Whether each needs a guess, for a batch.
    pub guesses: bool,
    /// Whether the filter of a polynomial is inlined.
    pub is_inlined: bool,
}

pub fn compile(
    decision: &Decision,
    circuit: &mut Circuit,
    circuits: &mut Circuits,
    style: Style,
) -> Result<Compiled, Error> {
    let (goal, answer) = match decision.wanted {
        Wanted::Estimate => (Goal::Estimate, quote!(__truesign::f64)),
        Wanted::Sign | Wanted::Audit => (Goal::Sign, quote!(__truesign::Sign)),
    };
    let plan = plan::plan(circuit, decision.term, goal);
    let decide = if style.is_inlined { quote!(decide) } else { quote!(decide_apart) };
    let mut writer = Writer { circuit, circuits, answer, decide, signs: 0 };
    let exact = match (decision.wanted, &plan) {
        (Wanted::Audit, &Plan::Polynomial(term)) => {
            let (name, sizes, inputs) = writer.polynomial_parts(term);
            quote!(__truesign::audit::<#name, #sizes, _>(#inputs))
        }
        (Wanted::Audit, _) => {
            return Err(error(
                Span::call_site(),
                "only a polynomial can be audited",
                "return `Sign`",
            ));
        }
        _ => writer.plan(&plan),
    };
    let guess = style.guesses.then(|| writer.guess(decision.term));

    let method = match plan {
        Plan::Polynomial(term) => Method::Polynomial {
            degree: writer.circuit.degree_in_inputs(term.node),
            bound: writer.circuits.polynomial(&list(writer.circuit, term).0).bound,
        },
        Plan::Selected { .. } => Method::Selected,
        Plan::Cases(_, rule) => {
            Method::Cases { degree: highest_degree(writer.circuit, &rule), is_filtered: false }
        }
        Plan::Filtered(_, Some(rule)) => {
            Method::Cases { degree: highest_degree(writer.circuit, &rule), is_filtered: true }
        }
        Plan::Filtered(_, None) => Method::Real,
    };
    let operations = writer.circuit.operations(decision.term.node);
    Ok(Compiled { exact, guess, summary: Summary { source: decision.source, operations, method } })
}

fn highest_degree(circuit: &Circuit, rule: &Rule) -> u32 {
    match rule {
        Rule::Polynomial(id) => circuit.degree_in_inputs(*id),
        _ => rule
            .parts()
            .into_iter()
            .map(|(part, _)| highest_degree(circuit, part))
            .max()
            .unwrap_or(0),
    }
}

struct Writer<'a> {
    circuit: &'a mut Circuit,
    circuits: &'a mut Circuits,
    /// The type of the answer.
    answer: TokenStream,
    /// The function that decides a polynomial.
    decide: TokenStream,
    /// How many variables hold signs.
    signs: usize,
}

/// A block of cases in the making.
#[derive(Default)]
struct Block {
    statements: TokenStream,
    /// The polynomials whose signs are already in variables.
    known: HashMap<Id, Ident>,
}

impl Writer<'_> {
    fn plan(&mut self, plan: &Plan) -> TokenStream {
        match plan {
            Plan::Polynomial(term) => self.polynomial(self.decide.clone(), *term),
            Plan::Selected { flag, yes, no } => {
                let (flag, yes, no) = (Decision::variable(*flag), self.plan(yes), self.plan(no));
                quote!(if #flag { #yes } else { #no })
            }
            Plan::Cases(term, rule) => self.cases(quote!(inline), *term, rule),
            Plan::Filtered(term, rule) => {
                let exact = match rule {
                    Some(rule) => self.cases(quote!(cold), *term, rule),
                    None => self.formula(quote!(decide), *term),
                };
                let guess = self.formula(quote!(guess), *term);
                quote!(match #guess { (__answer, true) => __truesign::Ok(__answer), _ => #exact })
            }
        }
    }

    fn cases(&mut self, function: TokenStream, term: Term, rule: &Rule) -> TokenStream {
        let (inputs, cases) =
            (inputs(&list(self.circuit, term).1), self.block(rule, &Block::default()));
        quote!(__truesign::#function(#inputs, #[inline(always)] move || __truesign::Ok(#cases)))
    }

    fn guess(&mut self, term: Term) -> TokenStream {
        if is_polynomial(self.circuit, term) {
            self.polynomial(quote!(guess), term)
        } else {
            self.formula(quote!(guess), term)
        }
    }

    /// A polynomial's type, its number of inputs and degree, and its inputs.
    fn polynomial_parts(&mut self, term: Term) -> (Ident, TokenStream, TokenStream) {
        let (tape, atoms) = list(self.circuit, term);
        let (count, degree) = (atoms.len(), tape.degree());
        (self.circuits.polynomial(&tape).name, quote!(#count, #degree), inputs(&atoms))
    }

    fn polynomial(&mut self, function: TokenStream, term: Term) -> TokenStream {
        let ((name, sizes, inputs), answer) = (self.polynomial_parts(term), &self.answer);
        quote!(__truesign::polynomial::#function::<#name, #answer, #sizes, _>(#inputs))
    }

    fn formula(&mut self, function: TokenStream, term: Term) -> TokenStream {
        let (tape, atoms) = list(self.circuit, term);
        let (name, answer, count, inputs) =
            (self.circuits.formula(&tape), &self.answer, atoms.len(), inputs(&atoms));
        quote!(__truesign::formula::#function::<#name, #answer, #count, _>(#inputs))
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
            Rule::Polynomial(id) if block.known.contains_key(id) => {
                return block.known[id].to_token_stream();
            }
            Rule::Polynomial(id) => {
                let sign = self.polynomial(self.decide.clone(), (*id).into());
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
        if let Rule::Polynomial(id) = rule {
            block.known.insert(*id, name.clone());
        }
        name.into_token_stream()
    }
}

/// The atoms as the runtime's `Inputs`: a balanced tree of pairs.
fn inputs(atoms: &[Atom]) -> TokenStream {
    match atoms {
        [Atom::Input(input)] => Decision::variable(*input).into_token_stream(),
        [Atom::Constant(bits)] => float(f64::from_bits(*bits)),
        [Atom::Cosine(angle)] => {
            let (numerator, denominator, (mid, radius)) =
                (angle.numerator, angle.denominator, angle.enclosure());
            let (mid, radius) = (float(mid), float(radius));
            quote!(&__truesign::Cosine { numerator: #numerator, denominator: #denominator, enclosure: __truesign::Ball { mid: #mid, radius: #radius } })
        }
        _ => {
            let (left, right) = atoms.split_at(atoms.len() / 2);
            let (left, right) = (inputs(left), inputs(right));
            quote!((#left, #right))
        }
    }
}
