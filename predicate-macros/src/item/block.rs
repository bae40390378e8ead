//! Modules and `impl` blocks: which of their functions are predicates, and what those can inline.
//!
//! | the block's attribute | predicates | the other functions |
//! | --- | --- | --- |
//! | is plain | are `pub`, are marked, or seem to be called from elsewhere | exist only where they are inlined |
//! | has the option `helpers` | are marked | stay ordinary Rust, and are inlined too |

use std::collections::HashSet;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Generics, ImplItem, Item, ItemFn, ItemImpl, Meta, TraitItem, Type, Visibility};

use crate::error::{Error, error};
use crate::front::{Context, Helpers, Impl, Parent, methods};
use crate::options::{ATTRIBUTES, CONSTRUCTION, Options};
use crate::syntax::{called, is_marked, is_named, split_attributes, texts};

/// Writes the code for one predicate.
pub type Compile<'c> = &'c dyn for<'a> Fn(&'a ItemFn, &'a Context<'a>, &Options) -> TokenStream;

/// A marked module or `impl` block.
struct Block<'b> {
    options: &'b Options,
    compile: Compile<'b>,
    helpers: Helpers<'b>,
    /// Under the option `helpers`, the words in the predicates and in all that they may inline.
    reached: HashSet<String>,
}

/// The item with what `compile` makes of each of its predicates, if it is a block.
pub fn expand(item: &Item, options: &Options, compile: Compile<'_>) -> Option<TokenStream> {
    let members = match item {
        Item::Mod(module) => &module.content.as_ref()?.1[..],
        Item::Impl(block) if block.trait_.is_none() => std::slice::from_ref(item),
        _ => return None,
    };
    // In a plain module, an `impl` block is not ours.
    let has_impls = options.helpers || matches!(item, Item::Impl(_));
    let impls = members.iter().filter_map(|member| match member {
        Item::Impl(block) if has_impls && block.trait_.is_none() => Some(Impl::new(block, options)),
        _ => None,
    });
    let impls = Vec::from_iter(impls);
    let functions = Vec::from_iter(members.iter().filter_map(free_function));
    let helpers = Helpers { functions: &functions, impls: &impls, items: members };
    let reached = if options.helpers { reached(members) } else { HashSet::new() };
    let error = (options.helpers && reached.is_empty()).then(|| {
        let help = "give each decision its own `#[robust_predicate]`; the other functions are their helpers";
        error(Span::call_site(), "no function in this block is marked", help).into_compile_error()
    });
    let block = Block { options, compile, helpers, reached };
    let code = match item {
        Item::Mod(syn::ItemMod { attrs, vis, mod_token, ident, .. }) => {
            let ((outer, inner), members) = (split_attributes(attrs), block.module(members));
            quote!(#(#outer)* #vis #mod_token #ident { #(#inner)* #members })
        }
        Item::Impl(own) => block.of_impl(own),
        _ => return None,
    };
    Some(quote!(#error #code))
}

impl Block<'_> {
    /// The items of a module. Without `helpers`, a private function is a predicate if an item other than
    /// a function calls it.
    fn module(&self, items: &[Item]) -> TokenStream {
        let others = items.iter().filter(|item| free_function(item).is_none());
        let named = called(others.map(ToTokens::to_token_stream).collect());
        let item = |item: &Item| match (item, free_function(item)) {
            (_, Some(function)) => {
                self.function(function, None, named.contains(&function.sig.ident))
            }
            (Item::Impl(block), _) if self.options.helpers => self.of_impl(block),
            (Item::Trait(block), _) if self.options.helpers => self.of_trait(block),
            // It may be named only by calls that are inlined.
            (Item::Type(alias), _) if self.reached.contains(&alias.ident.to_string()) => {
                quote!(#[allow(dead_code)] #item)
            }
            _ => item.to_token_stream(),
        };
        items.iter().map(item).collect()
    }

    /// An `impl` block. Without `helpers`, a private function that no other one names must be called
    /// from elsewhere, and so is a predicate.
    fn of_impl(&self, block: &ItemImpl) -> TokenStream {
        let functions = methods(block);
        let bodies = Vec::from_iter(functions.iter().map(|it| texts(it.block.to_token_stream())));
        let parent = Parent { ty: Some(&block.self_ty), generics: &block.generics };
        let written = functions.iter().enumerate().map(|(index, function)| {
            let name = function.sig.ident.to_string();
            let is_named = |(other, body): (_, &HashSet<_>)| other != index && body.contains(&name);
            let is_helper = bodies.iter().enumerate().any(is_named);
            ImplItem::Verbatim(self.function(function, Some(parent), !is_helper))
        });
        let mut block = block.clone();
        block.items.retain(|item| !matches!(item, ImplItem::Fn(_)));
        block.items.extend(written);
        // Were it expanded on its own, it would take the module's helpers for outside functions.
        let own =
            block.attrs.iter().position(|it| self.options.helpers && is_named(it, &ATTRIBUTES));
        let error = own.map(|at| {
            let fault = "this block is already inside one with the option `helpers`";
            let error =
                error(block.attrs.remove(at).pound_token.span, fault, "mark its functions instead");
            error.into_compile_error()
        });
        quote!(#error #block)
    }

    /// A trait, whose provided methods may be marked.
    fn of_trait(&self, block: &syn::ItemTrait) -> TokenStream {
        let (parent, mut block) = (Parent { ty: None, generics: &block.generics }, block.clone());
        for item in &mut block.items {
            if let Some(function) = provided(item).filter(is_marked) {
                *item = TraitItem::Verbatim(self.function(&function, Some(parent), true));
            }
        }
        block.into_token_stream()
    }

    /// A function of the block, with the options that it adds.
    fn function(
        &self,
        function: &ItemFn,
        parent: Option<Parent<'_>>,
        is_called: bool,
    ) -> TokenStream {
        if !is_marked(function) {
            if self.options.helpers {
                let may_be_inlined = self.reached.contains(&function.sig.ident.to_string());
                let allow = may_be_inlined.then(|| quote!(#[allow(dead_code)]));
                return quote!(#allow #function);
            } else if matches!(function.vis, Visibility::Inherited) && !is_called {
                return TokenStream::new();
            }
        }
        let mut options = self.options.clone();
        let generics = [Some(&function.sig.generics), parent.map(|parent| parent.generics)];
        options.numbers.retain(|ty| can_name(ty, generics.into_iter().flatten(), parent.is_some()));
        options.helpers = false;
        let mut own = function.attrs.iter().filter(|it| is_named(it, &ATTRIBUTES));
        if let Some(attribute) = own.clone().next_back() {
            options.constructs = is_named(attribute, &[CONSTRUCTION]);
        }
        let parsed = own.try_for_each(|attribute| match &attribute.meta {
            Meta::List(list) => options.parse(list.tokens.clone()),
            _ => Ok(()),
        });
        let error = parsed.err().or(options.helpers.then(|| misplaced_helpers(function)));
        options.helpers = self.options.helpers;
        let context = Context::new(self.helpers, parent, function);
        let predicate = (self.compile)(function, &context, &options);
        let error = error.map(Error::into_compile_error);
        quote!(#error #predicate)
    }
}

/// The error for a function that has the option `helpers`.
pub fn misplaced_helpers(function: &ItemFn) -> Error {
    let help = "put `#[robust_predicate(helpers)]` on the module or the `impl` block around it";
    error(function.sig.ident.span(), "`helpers` is not an option of a function", help)
}

/// The item, if it is a function other than a test.
fn free_function(item: &Item) -> Option<&ItemFn> {
    let Item::Fn(function) = item else { return None };
    (!function.attrs.iter().any(|attribute| is_named(attribute, &["test"]))).then_some(function)
}

/// The item of a trait, if it is a method with a body.
fn provided(item: &TraitItem) -> Option<ItemFn> {
    let TraitItem::Fn(method) = item else { return None };
    let block = method.default.clone()?.into();
    Some(ItemFn {
        attrs: method.attrs.clone(),
        vis: Visibility::Inherited,
        sig: method.sig.clone(),
        block,
    })
}

/// The words in the marked functions among `items`, and in every function that those words may name.
fn reached(items: &[Item]) -> HashSet<String> {
    let functions = items.iter().flat_map(|item| match item {
        Item::Fn(function) => vec![function.clone()],
        Item::Impl(block) => methods(block),
        Item::Trait(block) => block.items.iter().filter_map(provided).collect(),
        _ => Vec::new(),
    });
    let (mut found, mut rest): (Vec<_>, Vec<_>) = functions.partition(is_marked);
    let mut words = HashSet::new();
    while !found.is_empty() {
        words.extend(found.iter().flat_map(|function| texts(function.to_token_stream())));
        (found, rest) = rest.into_iter().partition(|it| words.contains(&it.sig.ident.to_string()));
    }
    words
}

/// Whether a type that a block's `numbers` lists exists in a function with these `generics`.
fn can_name<'g>(ty: &Type, generics: impl Iterator<Item = &'g Generics>, has_self: bool) -> bool {
    let words = texts(ty.to_token_stream());
    let mut parameters = generics.flat_map(Generics::type_params);
    (has_self && words.contains("Self"))
        || parameters.any(|it| words.contains(&it.ident.to_string()))
}
