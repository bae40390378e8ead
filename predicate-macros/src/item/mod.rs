//! What the attribute is on: a function, a module or an `impl` block. One mistake gives one error, beside a stub.
//!
//! | module | job |
//! | --- | --- |
//! | [`cfg`](mod@cfg) | finds out which conditions hold, and removes the code that they turn off |
//! | [`block`] | which functions of a module or an `impl` block are predicates, and what each can inline |
//! | [`tokens`] | work on tokens that have not been parsed |

mod block;
mod cfg;
mod tokens;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Item, ItemFn};

use self::cfg::Configured;
use self::tokens::{with_plain_fragments, without_bodies};
use crate::error::{Error, error};
use crate::front::{Context, Helpers};
use crate::options::Options;
use crate::{back, compile, limits};

/// Expands `#[robust_predicate]`.
pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand_from(Options::default(), arguments, item)
}

/// Expands an attribute that starts with `options`, to which its `arguments` add.
pub fn expand_from(mut options: Options, arguments: TokenStream, item: TokenStream) -> TokenStream {
    let (item, answers) = cfg::take_answers(item);
    let configured = options
        .parse(arguments.clone())
        .and_then(|()| limits::check_tokens(item.clone()))
        .and_then(|()| syn::parse2(with_plain_fragments(&item).unwrap_or_else(|| item.clone())))
        .and_then(|parsed| cfg::configure(parsed, answers, &options));
    match configured {
        Ok(Configured::Done(parsed)) => compiled(&parsed, &options),
        Ok(Configured::Unknown { attribute, questions }) => {
            quote!(#[#attribute(#arguments)] #questions #item)
        }
        Err(error) => {
            let item = without_bodies(item, true);
            let stub = |function: &ItemFn, _: &Context<'_>, options: &Options| {
                back::stub(function, options, &error)
            };
            let parsed = limits::check_tokens(item.clone()).and_then(|()| syn::parse2(item));
            let stubs = parsed.ok().map(|item| match item {
                Item::Fn(function) => back::stub(&function, &options, &error),
                item => block::expand(&item, &options, &stub).unwrap_or_else(|| quote!(#item)),
            });
            let error = error.to_compile_error();
            quote!(#error #stubs)
        }
    }
}

/// The item, with each of its predicates compiled.
fn compiled(item: &Item, options: &Options) -> TokenStream {
    if let Item::Fn(function) = item {
        if options.helpers {
            return back::stub(function, options, &block::misplaced_helpers(function));
        }
        let context = Context::new(Helpers::default(), None, function);
        return predicate(function, &context, options);
    }
    block::expand(item, options, &predicate).unwrap_or_else(|| {
        let fault = format!("`#[{}]` has nothing to compile here", options.attribute());
        let help = "put it on a function with a body, a module written in place, or an `impl` without a trait";
        let error = error(Span::call_site(), fault, help).into_compile_error();
        quote!(#error #item)
    })
}

fn predicate<'a>(function: &'a ItemFn, context: &'a Context<'a>, options: &Options) -> TokenStream {
    let compiled = check(function).and_then(|()| compile(function, context, options));
    compiled.unwrap_or_else(|error| back::stub(function, options, &error))
}

fn check(function: &ItemFn) -> Result<(), Error> {
    let signature = &function.sig;
    match signature.constness.map(|word| word.span).or(signature.asyncness.map(|word| word.span)) {
        Some(span) => {
            Err(error(span, "a predicate cannot be `const` or `async`", "remove the keyword"))
        }
        None => Ok(()),
    }
}
