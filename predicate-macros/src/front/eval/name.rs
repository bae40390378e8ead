//! What a path means, and the items that blocks declare.
//!
//! Blocks and helpers dissolve into one body, so their items all move to its top. A name that would
//! change its meaning on the way is an error.

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Block, ExprPath, Generics, Item, ItemFn, Path, Stmt, UseTree, Visibility};

use super::Evaluator;
use super::glob::Globs;
use crate::front::model::{
    Binding, Flow, Found, Helper, Impl, Owner, Place, RustValue, Scope, Value, fail, hygiene, impls,
};
use crate::front::syntax::{generic_names, is_capitalised};
use crate::syntax::{called, first_word, words};

/// The items at the top of the residual body.
#[derive(Default)]
pub struct Items {
    tokens: TokenStream,
    /// The text of each, since a helper may be inlined many times.
    texts: HashSet<String>,
    declared: HashSet<String>,
    /// The names that have meant something outside the predicate.
    outside: HashSet<String>,
    /// The names of the predicate's parameters.
    pub parameters: HashSet<String>,
    /// The names of the macros that its blocks define.
    pub macros: HashSet<String>,
    /// The names under which its imports and aliases may have brought in a helper, or a type with helpers.
    pub helpers: HashSet<Ident>,
    /// The capitalised names that patterns have had.
    in_patterns: HashSet<String>,
    pub globs: Globs,
}

impl Items {
    /// Adds an item of the macro's own, unless it is there.
    pub fn add(&mut self, item: TokenStream) {
        if self.texts.insert(item.to_string()) {
            self.tokens.extend(item);
        }
    }

    /// The items, and the checks that a glob has not captured a name from outside its block.
    pub fn into_tokens(mut self) -> TokenStream {
        self.tokens.extend(self.globs.checks());
        self.tokens
    }
}

impl<'a> Evaluator<'a> {
    /// Brings the predicate's generic parameters into scope. A helper of its module must not see them.
    pub(super) fn declare_generics(&mut self, generics: &Generics) {
        for name in generic_names(generics) {
            self.scope = self.scope.with_item(name);
            self.items.declared.insert(name.to_string());
        }
    }

    /// Brings the items of a block into scope. `is_outermost` is for the predicate's own block.
    pub(super) fn declare_items(&mut self, block: &'a Block, is_outermost: bool) -> Flow<()> {
        let (mut functions, mut others) = (Vec::new(), Vec::new());
        for statement in &block.stmts {
            match statement {
                Stmt::Item(Item::Fn(function)) => functions.push(function),
                Stmt::Item(item) => others.push((item, declared_names(item, is_outermost)?)),
                _ => {}
            }
        }
        for name in others.iter().flat_map(|(_, names)| names) {
            self.scope = self.scope.with_item(name);
        }
        self.scope = self.scope.with_functions(&functions);
        for (item, names) in others {
            // Two statics with one text are still two.
            let text = match item {
                Item::Static(_) => format!("{item:p}"),
                _ => item.to_token_stream().to_string(),
            };
            match item {
                Item::Static(item) if self.options.helpers && !self.frame.is_predicate => {
                    let fault = "where this helper is inlined, it would get a second `static`";
                    return fail(item.ident.span(), fault, "move it out of the function");
                }
                Item::Use(import) => {
                    let names = impls::imported(&import.tree).into_iter();
                    let helpers = names.filter(|(old, _)| self.context.helpers.has(old));
                    self.items.helpers.extend(helpers.map(|(_, new)| new.clone()));
                    self.declare_globs(import);
                }
                Item::Type(alias) => {
                    // Whatever is no plain path, or leads to another local name, is not followed.
                    let is_local = first_word(alias.ty.to_token_stream()).is_some_and(|head| {
                        self.scope.find(&head).is_some()
                            || generic_names(&alias.generics).any(|it| *it == head)
                    });
                    let may_have_helpers = impls::constructor(&alias.ty)
                        .is_none_or(|path| is_local || self.context.helpers.may_have_helpers(path));
                    self.items.helpers.extend(may_have_helpers.then(|| alias.ident.clone()));
                }
                Item::Macro(definition) => {
                    self.items.macros.extend(definition.ident.as_ref().map(Ident::to_string))
                }
                _ => {}
            }
            if !self.items.texts.insert(text) {
                continue;
            }
            for name in names {
                let text = name.to_string();
                let is_taken = self.items.outside.contains(&text)
                    || self.items.parameters.contains(&text) && !is_outermost;
                if is_taken || !self.items.declared.insert(text) {
                    return clash(name);
                }
            }
            self.refuse_helpers_in(item)?;
            self.refer_to_all(item.to_token_stream())?;
            // The fields of a struct of numbers are read only at compile time.
            let allow = matches!(item, Item::Struct(_)).then(|| quote!(#[allow(dead_code)]));
            self.items.tokens.extend(quote!(#allow #item));
        }
        Ok(())
    }

    /// Refuses an item that calls a nested `fn`. That exists only at compile time, so the call would go
    /// to another function of its name.
    fn refuse_helpers_in(&self, item: &Item) -> Flow<()> {
        let is_nested = |name: &Ident| {
            let function = |scope: &Scope<'a>| match scope.find(name) {
                Some(Found::Functions(functions, _)) => Some(std::ptr::from_ref(functions[0])),
                _ => None,
            };
            function(&self.scope).is_some_and(|own| Some(own) != function(&self.context.functions))
        };
        let called =
            if matches!(item, Item::Mod(_)) { Vec::new() } else { called(item.to_token_stream()) };
        match called.into_iter().find(is_nested) {
            Some(name) => fail(
                name.span(),
                format!("`{name}` is inlined, so an item cannot call it"),
                "move it out of the predicate",
            ),
            None => Ok(()),
        }
    }

    /// Whether a name that stands alone in a pattern is a constant or a variant, rather than a variable.
    pub(super) fn is_item_in_pattern(&mut self, name: &Ident) -> bool {
        match self.scope.find(name) {
            // A variable could not have been declared with the name of a constant.
            Some(Found::Binding(_)) => return false,
            _ if !is_capitalised(name) => return false,
            _ => {}
        }
        self.note_outer_constant(name);
        // Were it a variable after all, it would work as one unless it hid another.
        let text = name.to_string();
        if text != "None"
            && (self.items.parameters.contains(&text) || !self.items.in_patterns.insert(text))
        {
            self.require_item(name);
        }
        true
    }

    /// What the path means, if it is a variable or a helper.
    pub(super) fn local(&self, path: &ExprPath) -> Option<Found<'a, Value<'a>>> {
        let segments = &path.path.segments;
        let scope = match segments.len() {
            _ if path.qself.is_some() || path.path.leading_colon.is_some() => return None,
            1 => &self.scope,
            2 if segments[0].ident == "self" => &self.context.functions,
            _ => return None,
        };
        let found = scope.find(&segments[segments.len() - 1].ident);
        found.filter(|found| !matches!(found, Found::Item | Found::Generic))
    }

    pub(super) fn path(&mut self, path: &ExprPath, span: Span) -> Flow<Value<'a>> {
        if let Some(helper) = self.own_function(path) {
            let ty =
                path.qself.as_ref().map_or(path.to_token_stream(), |it| it.ty.to_token_stream());
            if let Ok(Value::Helper(helper)) = &helper {
                self.refer_to_owner(ty, helper.owner)?;
            }
            return helper;
        }
        if let Some(name) = path.path.get_ident() {
            self.require_resolution(name);
        }
        let value = match self.local(path) {
            Some(Found::Binding(Binding::Input(value) | Binding::Fixed(value))) => value,
            Some(Found::Binding(Binding::Variable(index))) => self.variables[index].clone(),
            Some(Found::Functions(functions, scope)) => {
                if let (Some(name), true) = (path.path.get_ident(), self.is_of_module(functions[0]))
                {
                    let is_private = matches!(functions[0].vis, Visibility::Inherited);
                    self.note_helper(name, self.options.helpers || !is_private);
                }
                Helper::of_function(&functions, None, scope, span)?
            }
            Some(Found::Uncaptured) => {
                let help = "pass it in, or use a closure";
                return fail(span, "a nested `fn` cannot see this variable", help);
            }
            Some(Found::Item | Found::Generic) | None => return self.item(path, span),
        };
        match value {
            Value::Unset => fail(span, "this variable has no value yet", "assign it on every path"),
            Value::Input(place) => Ok(Value::Input(place.at(span))),
            value => Ok(value),
        }
    }

    /// Whether the function is one of the marked module's, rather than a nested one.
    pub(super) fn is_of_module(&self, function: &ItemFn) -> bool {
        self.context.helpers.functions.iter().any(|it| std::ptr::eq(*it, function))
    }

    /// A named constant or a variant, which is an input like any other.
    fn item(&mut self, path: &ExprPath, span: Span) -> Flow<Value<'a>> {
        if let Some(constant) = self.generic_constant(path, false) {
            return Ok(constant);
        }
        let (tokens, names) = (self.outside_path(path)?, segments(&path.path));
        path.path.get_ident().into_iter().for_each(|name| self.note_outer_constant(name));
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        if let [.., "Sign", "Negative" | "Zero" | "Positive"]
        | [.., "Ordering", "Less" | "Equal" | "Greater"] = names[..]
        {
            return Ok(Value::Rust(RustValue::constant(tokens)));
        }
        // `$crate` prints alike whichever crate it names, so the expansion is part of the identity.
        let identity = format!("{tokens}{}", hygiene(&path.path.segments[0].ident));
        let mut place = Place::item(tokens, identity, span);
        place.hint = self.hint_of_path(&path.path);
        self.note_infinity(&path.path, place.identity());
        Ok(Value::Input(place))
    }

    /// A path to an item, written so that it means the same in the residual body.
    pub(super) fn outside_path(&mut self, path: &ExprPath) -> Flow<TokenStream> {
        self.refer_to_all(path.to_token_stream())?;
        let first = &path.path.segments[0].ident;
        self.refer_to(first)?;
        if let Some(name) = path.path.get_ident() {
            self.require_resolution(name);
        }
        // A helper of a module may call a function that has the name of one of our parameters.
        let is_hidden = path.qself.is_none()
            && path.path.segments.len() == 1
            && self.items.parameters.contains(&first.to_string());
        Ok(if is_hidden { quote_spanned!(first.span()=> self::#path) } else { quote!(#path) })
    }

    /// Notes the capitalised names that begin paths in `tokens`.
    pub(super) fn refer_to_all(&mut self, tokens: TokenStream) -> Flow<()> {
        let mut names =
            words(tokens).filter(|word| word.begins_path && is_capitalised(&word.ident));
        names.try_for_each(|word| self.refer_to(&word.ident))
    }

    /// Notes that the type which these tokens begin with was taken, by its spelling, for that of an
    /// `impl` block. No item of the predicate may hide a name in either.
    pub(super) fn refer_to_owner(&mut self, ty: TokenStream, owner: Option<Owner<'a>>) -> Flow<()> {
        match (first_word(ty), owner) {
            (Some(name), Some(owner)) if name != "Self" && name != "dyn" => {
                self.refer_to_outer_type(&name)?;
                self.refer_to_block(owner.block, name.span())
            }
            _ => Ok(()),
        }
    }

    /// Notes that, for the call at `span`, the names in the block's type must mean what they do around it.
    pub(super) fn refer_to_block(&mut self, block: &Impl<'_>, span: Span) -> Flow<()> {
        block.outer_names().try_for_each(|mut name| {
            name.set_span(span);
            self.refer_to_outer_type(&name)
        })
    }

    fn refer_to_outer_type(&mut self, name: &Ident) -> Flow<()> {
        if self.items.declared.contains(&name.to_string()) {
            return clash(name);
        }
        self.items.outside.insert(name.to_string());
        self.note_helper_type(name);
        Ok(())
    }

    fn refer_to(&mut self, name: &Ident) -> Flow<()> {
        match self.scope.find(name) {
            Some(Found::Item) => Ok(()),
            Some(Found::Generic) => fail(
                name.span(),
                format!(
                    "the macro cannot see what `{name}` stands for where this helper is inlined"
                ),
                "pass the value in as a parameter",
            ),
            _ if self.items.declared.contains(&name.to_string()) => clash(name),
            _ => {
                self.items.outside.insert(name.to_string());
                self.note_outer_type(name);
                Ok(())
            }
        }
    }
}

pub fn segments(path: &Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

fn clash<T>(name: &Ident) -> Flow<T> {
    fail(
        name.span(),
        format!("`{name}` would have two meanings once blocks and helpers are inlined"),
        "rename one of the two",
    )
}

/// The names that an item brings into scope.
fn declared_names(item: &Item, is_outermost: bool) -> Flow<Vec<&Ident>> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Type(item) => &item.ident,
        Item::Mod(item) => &item.ident,
        Item::Use(item) => return imported(&item.tree, None, is_outermost),
        _ => return Ok(Vec::new()),
    };
    Ok(if name == "_" { vec![] } else { vec![name] })
}

fn imported<'t>(
    tree: &'t UseTree,
    parent: Option<&'t Ident>,
    is_outermost: bool,
) -> Flow<Vec<&'t Ident>> {
    Ok(match tree {
        UseTree::Path(path) => imported(&path.tree, Some(&path.ident), is_outermost)?,
        UseTree::Name(name) if name.ident == "self" => parent.into_iter().collect(),
        UseTree::Name(name) => vec![&name.ident],
        UseTree::Rename(rename) if rename.rename == "_" => vec![],
        UseTree::Rename(rename) => vec![&rename.rename],
        UseTree::Group(group) => {
            let names = group.items.iter().map(|tree| imported(tree, parent, is_outermost));
            names.collect::<Flow<Vec<_>>>()?.concat()
        }
        // The variants of an enum cannot be mistaken for numbers.
        UseTree::Glob(_) if is_outermost || parent.is_some_and(is_capitalised) => vec![],
        UseTree::Glob(glob) => {
            let fault = "the macro cannot see which names this brings into the block";
            return fail(glob.star_token.span, fault, "import them by name");
        }
    })
}
