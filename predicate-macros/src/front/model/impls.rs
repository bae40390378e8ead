//! The functions around a predicate that it can inline.

use std::collections::HashMap;
use std::iter::successors;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{
    FnArg, GenericArgument, Generics, ImplItem, Item, ItemFn, ItemImpl, Pat, PatIdent,
    PathArguments, Token, Type, UseTree,
};

use crate::front::syntax::{generic_names, is_capitalised};
use crate::options::Options;
use crate::syntax::{bare_type, is_sign, is_word, texts, type_name, words};

/// What a marked module or `impl` block holds.
#[derive(Clone, Copy, Default)]
pub struct Helpers<'a> {
    pub functions: &'a [&'a ItemFn],
    pub impls: &'a [Impl<'a>],
    /// All its items, for what they say about types.
    pub items: &'a [Item],
}

/// The `impl` block or the trait that a predicate is in.
#[derive(Clone, Copy)]
pub struct Parent<'a> {
    /// What `Self` is, in an `impl` block.
    pub ty: Option<&'a Type>,
    pub generics: &'a Generics,
}

/// An `impl` block without a trait.
pub struct Impl<'a> {
    block: &'a ItemImpl,
    by_name: HashMap<String, Method>,
}

/// A function of an `impl` block.
pub struct Method {
    /// As it is written. It can be inlined only where `Self` means the same.
    pub written: ItemFn,
    /// As it would stand outside the block: its type is spelled out for `Self`, and the block's generic
    /// parameters are its own. Only the option `helpers` needs this.
    pub detached: Option<ItemFn>,
    /// Its `self`, as a pattern.
    pub receiver: Option<Pat>,
}

impl Helpers<'_> {
    /// The written type of a field, if its struct is defined here.
    pub fn field_type(&self, whole: &Type, field: &Ident) -> Option<&Type> {
        let name = self.without_aliases(constructor(whole)?);
        let definition = self.items.iter().find_map(|item| match item {
            Item::Struct(definition) if definition.ident == name => Some(definition),
            _ => None,
        })?;
        let ty = &definition.fields.iter().find(|it| it.ident.as_ref() == Some(field))?.ty;
        let is_parameter = |name| definition.generics.type_params().any(|it| it.ident == name);
        (!constructor(ty).is_some_and(is_parameter)).then_some(ty)
    }

    /// The path of the type that a `type` item here gives this name to, or else the name itself.
    pub fn without_aliases(&self, name: String) -> String {
        let target = |name: &String| {
            self.items.iter().find_map(|item| match item {
                Item::Type(alias) if alias.ident == name => {
                    let is_parameter =
                        |it: &String| alias.generics.type_params().any(|own| own.ident == it);
                    let path = constructor(&alias.ty).filter(|it| !is_parameter(it))?;
                    Some(path.strip_prefix("self::").unwrap_or(&path).to_owned())
                }
                _ => None,
            })
        };
        // Aliases that form a cycle are the compiler's to report.
        successors(target(&name), target).take(self.items.len()).last().unwrap_or(name)
    }

    /// Whether the type at this path may have helpers: it ends in the name of one that has, or it is an
    /// alias of the module that cannot be followed to the end.
    pub fn may_have_helpers(&self, path: String) -> bool {
        let path = self.without_aliases(path);
        let name = path.rsplit("::").next().unwrap_or_default();
        self.is_alias(name) || self.has_type(name)
    }

    /// Whether a type with helpers is called `name`.
    fn has_type(&self, name: &str) -> bool {
        self.impls.iter().any(|block| type_name(block.ty()).as_deref() == Some(name))
    }

    /// Whether a `type` item here has this name.
    pub fn is_alias(&self, name: &str) -> bool {
        self.items.iter().any(|item| matches!(item, Item::Type(alias) if alias.ident == name))
    }

    /// Whether a function or a type with helpers is called `name`.
    pub fn has(&self, name: &Ident) -> bool {
        let name = name.to_string();
        self.functions.iter().any(|function| function.sig.ident == name) || self.has_type(&name)
    }

    /// Whether an import of the module gives `name` to something that is called as one of those is.
    pub fn is_renamed(&self, name: &Ident) -> bool {
        let imports =
            self.items.iter().filter_map(|it| if let Item::Use(it) = it { Some(it) } else { None });
        imports
            .flat_map(|it| imported(&it.tree))
            .any(|(old, new)| new == name && old != new && self.has(old))
    }
}

impl<'a> Impl<'a> {
    pub fn new(block: &'a ItemImpl, options: &Options) -> Self {
        let method = |written: ItemFn| {
            let receiver = written.sig.receiver().map(|receiver| {
                Pat::Ident(PatIdent {
                    attrs: Vec::new(),
                    by_ref: None,
                    mutability: receiver.mutability.filter(|_| receiver.reference.is_none()),
                    ident: Ident::new("self", receiver.self_token.span),
                    subpat: None,
                })
            });
            let detached = options.helpers.then(|| detached(&written, block)).flatten();
            (written.sig.ident.unraw().to_string(), Method { written, detached, receiver })
        };
        Self { block, by_name: methods(block).into_iter().map(method).collect() }
    }

    pub fn method(&self, name: &Ident) -> Option<&Method> {
        self.by_name.get(&name.unraw().to_string())
    }

    pub fn ty(&self) -> &'a Type {
        &self.block.self_ty
    }

    pub fn generics(&self) -> &'a Generics {
        &self.block.generics
    }

    /// The capitalised names in its type that are looked up around the block.
    pub fn outer_names(&self) -> impl Iterator<Item = Ident> {
        let is_parameter = |name: &Ident| generic_names(self.generics()).any(|own| own == name);
        let names = words(self.ty().to_token_stream()).filter(|word| word.begins_path);
        names.map(|word| word.ident).filter(move |name| is_capitalised(name) && !is_parameter(name))
    }

    /// Whether one of its methods names `self.x`, as those of a vector do.
    pub fn reads_x(&self) -> bool {
        let text =
            |method: &Method| method.written.block.to_token_stream().to_string().replace(' ', "");
        self.by_name.values().any(|method| text(method).contains("self.x"))
    }

    /// Whether its type is spelled as `ty` is, behind any references.
    pub fn is_for(&self, ty: &Type) -> bool {
        let text = |ty: &Type| {
            referent(ty).to_token_stream().to_string().replace(' ', "").replace("::<", "<")
        };
        text(self.ty()) == text(ty)
    }

    /// Whether it is for its type whatever the generic arguments are, unlike `impl Point<f32>`.
    pub fn is_general(&self) -> bool {
        let Type::Path(ty) = bare_type(&self.block.self_ty) else { return false };
        let declared = &self.block.generics;
        let is_parameter = |argument: &GenericArgument| {
            let text = argument.to_token_stream().to_string();
            matches!(argument, GenericArgument::Lifetime(_))
                || declared.type_params().any(|it| it.ident == text)
                || declared.const_params().any(|it| it.ident == text)
        };
        ty.path.segments.iter().all(|segment| match &segment.arguments {
            PathArguments::AngleBracketed(list) => list.args.iter().all(is_parameter),
            _ => true,
        })
    }
}

/// The original name of each thing that an import brings in, and its new one.
pub fn imported(tree: &UseTree) -> Vec<(&Ident, &Ident)> {
    match tree {
        UseTree::Path(path) => imported(&path.tree),
        UseTree::Name(name) => vec![(&name.ident, &name.ident)],
        UseTree::Rename(rename) => vec![(&rename.ident, &rename.rename)],
        UseTree::Group(group) => group.items.iter().flat_map(imported).collect(),
        UseTree::Glob(_) => Vec::new(),
    }
}

/// The functions of an `impl` block.
pub fn methods(block: &ItemImpl) -> Vec<ItemFn> {
    let function = |item: &ImplItem| {
        let ImplItem::Fn(method) = item.clone() else { return None };
        Some(ItemFn {
            attrs: method.attrs,
            vis: method.vis,
            sig: method.sig,
            block: method.block.into(),
        })
    };
    block.items.iter().filter_map(function).collect()
}

/// The type behind any references.
pub fn referent(ty: &Type) -> &Type {
    match bare_type(ty) {
        Type::Reference(reference) => referent(&reference.elem),
        ty => ty,
    }
}

/// The path of a type without its generic arguments, behind any references.
pub fn constructor(ty: &Type) -> Option<String> {
    match referent(ty) {
        Type::Path(ty) if ty.qself.is_none() => {
            Some(Vec::from_iter(ty.path.segments.iter().map(|it| it.ident.to_string())).join("::"))
        }
        _ => None,
    }
}

/// The function as it would stand outside its `block`.
fn detached(function: &ItemFn, block: &ItemImpl) -> Option<ItemFn> {
    let Type::Path(ty) = bare_type(&block.self_ty) else { return None };
    // `Point::<T>` can stand wherever `Self` can. A struct expression infers its arguments.
    let (mut whole, mut name) = (ty.path.clone(), ty.path.clone());
    name.segments.iter_mut().for_each(|segment| segment.arguments = PathArguments::None);
    for segment in &mut whole.segments {
        if let PathArguments::AngleBracketed(list) = &mut segment.arguments {
            list.colon2_token = Some(<Token![::]>::default());
        }
    }
    let (whole, name) = (whole.into_token_stream(), name.into_token_stream());
    let mut function = function.clone();
    function.sig = syn::parse2(without_self(function.sig.to_token_stream(), &whole, &name)).ok()?;
    if texts(function.block.to_token_stream()).contains("Self") {
        function.block =
            syn::parse2(without_self(function.block.to_token_stream(), &whole, &name)).ok()?;
    }
    if let Some(FnArg::Receiver(receiver)) = function.sig.inputs.first_mut() {
        // For `&self`, the parser makes up the type `&Self`.
        receiver.ty =
            syn::parse2(without_self(receiver.ty.to_token_stream(), &whole, &name)).ok()?;
    }
    let generics = &mut function.sig.generics;
    generics.params.extend(block.generics.params.iter().cloned());
    let bounds = block.generics.where_clause.iter().flat_map(|clause| clause.predicates.clone());
    generics.make_where_clause().predicates.extend(bounds);
    Some(function)
}

/// The tokens with the type's `name` for `Self` before braces, and the `whole` type for any other.
fn without_self(tokens: TokenStream, whole: &TokenStream, name: &TokenStream) -> TokenStream {
    let (mut tokens, mut new) = (tokens.into_iter().peekable(), TokenStream::new());
    // An `impl` block or a trait inside the function has a `Self` of its own.
    let (mut starts_statement, mut in_item) = (true, false);
    let is_braces = |token: &TokenTree| matches!(token, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
    while let Some(token) = tokens.next() {
        in_item |= is_word(&token, "trait") || (starts_statement && is_word(&token, "impl"));
        let ends_item = is_braces(&token);
        starts_statement = is_sign(&token, ';') || matches!(token, TokenTree::Group(_));
        new.extend(match token {
            token if in_item => token.into(),
            TokenTree::Group(old) => {
                let mut group =
                    Group::new(old.delimiter(), without_self(old.stream(), whole, name));
                group.set_span(old.span());
                quote!(#group)
            }
            token if !is_word(&token, "Self") => token.into(),
            _ if tokens.peek().is_some_and(is_braces) => name.clone(),
            _ => whole.clone(),
        });
        in_item &= !ends_item;
    }
    new
}
