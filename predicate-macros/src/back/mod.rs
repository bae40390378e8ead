//! The back end: writes a [`Compiled`] function and its twins as Rust. It decides nothing.
//!
//! Little is written: the filter in line, and each circuit once as generic code and once as data.
//! The stages are in the runtime, whose hidden module goes by `__truesign` in every body.

mod batch;
mod circuits;
mod decision;
mod docs;
mod lints;
mod rounding;
mod ties;
mod zeros;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parser;
use syn::{Attribute, FnArg, ItemFn, Pat, ReturnType, Signature, parse_quote};

use crate::error::Error;
use crate::ir::compiled::Compiled;
use crate::ir::plan::Comparison;
use crate::ir::residual::{Hole, Wanted};
use crate::options::{ATTRIBUTES, Options};
use crate::syntax::{Returns, is_named, relocated, split_attributes};

/// A predicate whose comparisons have been compiled.
struct Emitter<'a> {
    function: &'a ItemFn,
    options: &'a Options,
    compiled: &'a Compiled,
    /// The items that the comparisons name.
    circuits: TokenStream,
}

/// Which copy of the residual code is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Version {
    Exact,
    /// One lane of a batch, which runs on guesses.
    Lane,
    /// A loop that runs again for the exact values of its sums.
    Replay,
}

/// How one copy of the body ends.
struct Exits<'a> {
    /// The expression that leaves with a result.
    result: &'a dyn Fn(&TokenStream) -> TokenStream,
    /// The one that leaves because of `__cause`.
    undefined: TokenStream,
}

/// The function and the twins that its options ask for.
pub fn write(
    function: &ItemFn,
    compiled: &Compiled,
    options: &Options,
) -> Result<TokenStream, Error> {
    let planned = &compiled.planned;
    let section = docs::section(compiled);
    let circuits = [circuits::items(compiled), rounding::items(compiled)].into_iter().collect();
    let emitter = Emitter { function, options, compiled, circuits };

    let body = emitter.scoped(emitter.body(&emitter.panicking(&|result| quote!(return #result))));
    // The user cannot leave out the predicate if only a twin is wanted.
    let unused = (options.fallible || options.batch).then(|| quote!(#[allow(dead_code)]));
    let is_small = planned.is_always_inlined;
    let mut items = item(function, &signature(function), quote!(#section #unused), is_small, body);
    if options.fallible {
        let exits = Exits {
            result: &|result| quote!(return __truesign::Ok(#result)),
            undefined: quote!(return __truesign::Err(__cause)),
        };
        items.extend(item(
            function,
            &fallible_signature(function, options),
            docs::fallible(function),
            is_small,
            emitter.scoped(emitter.body(&exits)),
        ));
    }
    if options.batch {
        let signature = batch::signature(function, options)?;
        items.extend(item(
            function,
            &signature,
            docs::batch(function),
            false,
            emitter.scoped(emitter.batch()),
        ));
    }
    Ok(items)
}

/// The predicate and its twins with the error for a body, so that their callers raise no other. The
/// compiler reports equal errors once.
pub fn stub(function: &ItemFn, options: &Options, error: &Error) -> TokenStream {
    let error = error.to_compile_error();
    let fallible = options.fallible.then(|| fallible_signature(function, options));
    let batch = options.batch.then(|| batch::signature(function, options).ok()).flatten();
    let signatures = [Some(signature(function)), fallible, batch].into_iter().flatten();
    signatures
        .map(|signature| item(function, &signature, quote!(#[allow(unused)]), false, error.clone()))
        .collect()
}

impl Emitter<'_> {
    /// A body, after what it needs in scope.
    fn scoped(&self, body: TokenStream) -> TokenStream {
        let (runtime, circuits) = (&self.options.runtime, &self.circuits);
        quote!(use #runtime::__private as __truesign; #circuits #body)
    }

    /// The exits of the predicate itself, where an undefined comparison gives NaN or panics.
    fn panicking<'e>(&self, result: &'e dyn Fn(&TokenStream) -> TokenStream) -> Exits<'e> {
        let name = self.function.sig.ident.to_string();
        let undefined = match Returns::of(&self.function.sig.output) {
            _ if self.options.constructs => {
                quote!(__truesign::construction::undefined(#name, __cause))
            }
            Returns::F64 => result(&quote!(__truesign::f64::NAN)),
            _ => quote!(__truesign::undefined(#name, __cause)),
        };
        Exits { result, undefined }
    }

    /// The residual code, with every comparison exact.
    fn body(&self, exits: &Exits<'_>) -> TokenStream {
        self.exact(&self.compiled.planned.residual.body, exits, Version::Exact)
    }

    fn exact(&self, code: &TokenStream, exits: &Exits<'_>, version: Version) -> TokenStream {
        self.filled(code, exits, version, &|comparison| {
            exits.unwrap(&match (comparison.wanted, &comparison.rounded) {
                (Wanted::Rounded(member), Some(formula)) => {
                    rounding::exact(self.compiled, member, formula, comparison)
                }
                _ => decision::exact(&self.compiled.planned, comparison),
            })
        })
    }

    /// Residual code, with `answer` as the value of each comparison once its inputs are read.
    fn filled(
        &self,
        code: &TokenStream,
        exits: &Exits<'_>,
        version: Version,
        answer: &dyn Fn(&Comparison) -> TokenStream,
    ) -> TokenStream {
        let planned = &self.compiled.planned;
        planned.residual.fill(code.clone(), &|index, hole| match hole {
            Hole::Return(result) => (exits.result)(result),
            Hole::Defined(result) => exits.unwrap(result),
            Hole::Decision(decision) => {
                let (reads, answer) = (&decision.reads, answer(&planned.comparisons[&index]));
                // An error about the type to which a number is rounded belongs where the number stands.
                let answer = match decision.wanted {
                    Wanted::Rounded(_) => relocated(&answer, decision.span),
                    _ => answer,
                };
                quote!({ #reads #answer })
            }
            Hole::Estimates { reads, .. } => {
                let estimates = rounding::estimates(self.compiled, index, version == Version::Lane);
                quote!({ #reads #estimates })
            }
            Hole::Addend(addend) => {
                let (reads, add) =
                    (&addend.reads, decision::addend(planned, addend, &planned.addends[&index]));
                quote!({ #reads #add })
            }
            Hole::Replay(code) => {
                let exits = Exits { result: &|_| quote!(return), undefined: quote!(return) };
                self.exact(code, &exits, Version::Replay)
            }
            Hole::Exit(_) if version == Version::Replay => quote!(return;),
            Hole::Check(_) if version == Version::Replay => TokenStream::new(),
            Hole::Tokens(code) | Hole::Exit(code) | Hole::Check(code) => {
                self.filled(code, exits, version, answer)
            }
        })
    }
}

impl Exits<'_> {
    fn unwrap(&self, result: &TokenStream) -> TokenStream {
        let undefined = &self.undefined;
        quote!(match #result { __truesign::Ok(__answer) => __answer, __truesign::Err(__cause) => #undefined })
    }
}

/// A function with the user's attributes, `extra` ones, and ours. A twin takes only those attributes
/// of the user's that make sense twice.
fn item(
    function: &ItemFn,
    signature: &Signature,
    extra: TokenStream,
    is_small: bool,
    body: TokenStream,
) -> TokenStream {
    let is_twin = signature.ident != function.sig.ident;
    let shared = ["cfg", "allow", "deprecated", "inline", "track_caller", "target_feature"];
    let attributes = function.attrs.iter().filter(|attribute| {
        if is_twin {
            is_named(attribute, &shared) || is_hidden(attribute)
        } else {
            !is_named(attribute, &ATTRIBUTES)
        }
    });
    let (outer, inner) = split_attributes(attributes);
    let has = |names: &[&str]| function.attrs.iter().any(|attribute| is_named(attribute, names));
    let mut ours = TokenStream::new();
    // Neither suits a function with a foreign ABI or an exported name.
    if signature.abi.is_none() && !has(&["unsafe", "no_mangle", "export_name"]) {
        if !has(&["track_caller"]) {
            ours.extend(quote!(#[track_caller]));
        }
        if is_small && !has(&["inline", "cold", "target_feature"]) {
            ours.extend(quote! {
                #[cfg_attr(debug_assertions, inline)]
                #[cfg_attr(not(debug_assertions), inline(always))]
            });
        } else if !has(&["inline"]) {
            ours.extend(quote!(#[inline]));
        }
    }
    let visibility = &function.vis;
    let allowed = lints::allowed(function, signature);
    quote!(#(#outer)* #extra #allowed #ours #visibility #signature { #(#inner)* #body })
}

fn is_hidden(attribute: &Attribute) -> bool {
    is_named(attribute, &["doc"])
        && attribute.parse_args::<syn::Ident>().is_ok_and(|word| word == "hidden")
}

/// The user's signature without `mut` on its variables, so that no method can change an input.
fn signature(function: &ItemFn) -> Signature {
    let mut signature = function.sig.clone();
    for input in &mut signature.inputs {
        match input {
            FnArg::Receiver(receiver) if receiver.reference.is_none() => receiver.mutability = None,
            FnArg::Receiver(_) => {}
            FnArg::Typed(typed) => {
                if let Ok(pattern) =
                    Pat::parse_single.parse2(without_mut(typed.pat.to_token_stream()))
                {
                    *typed.pat = pattern;
                }
            }
        }
    }
    signature
}

fn without_mut(pattern: TokenStream) -> TokenStream {
    let mut after_ampersand = false;
    let kept = pattern.into_iter().filter_map(|token| {
        let is_ampersand = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '&');
        match (std::mem::replace(&mut after_ampersand, is_ampersand), token) {
            (false, TokenTree::Ident(word)) if word == "mut" => None,
            (_, TokenTree::Group(old)) => {
                let mut new = Group::new(old.delimiter(), without_mut(old.stream()));
                new.set_span(old.span());
                Some(new.into())
            }
            (_, token) => Some(token),
        }
    });
    kept.collect()
}

/// The signature of a twin: the same, under another name.
fn twin_signature(function: &ItemFn, name: syn::Ident) -> Signature {
    // Lints such as `dead_code` pass over a name that is the macro's.
    let mut name = name;
    name.set_span(Span::call_site().located_at(function.sig.ident.span()));
    Signature { ident: name, abi: None, ..signature(function) }
}

fn fallible_signature(function: &ItemFn, options: &Options) -> Signature {
    let (runtime, result) = (&options.runtime, result_type(function));
    Signature {
        output: parse_quote!(-> #runtime::__private::Result<#result, #runtime::Undefined>),
        ..twin_signature(function, format_ident!("try_{}", function.sig.ident))
    }
}

fn result_type(function: &ItemFn) -> TokenStream {
    match &function.sig.output {
        ReturnType::Type(_, ty) => ty.to_token_stream(),
        ReturnType::Default => quote!(()),
    }
}
