//! Glob imports, such as `use Side::*`, whose names the macro cannot see.
//!
//! A glob moves to the top of the body with all other items, and could then capture a name from outside
//! its block. So each such name is looked up between the glob and a second one that surely has it. If
//! the two have different items, the compiler finds the name ambiguous.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{ItemUse, UseTree};

use super::Evaluator;
use crate::front::syntax::is_path_keyword;
use crate::syntax::generated;

#[derive(Default)]
pub struct Globs {
    /// The imports, each after the name by which the scope knows it.
    imports: Vec<(Ident, TokenStream)>,
    /// Each name that has meant something outside, and the globs that may rightly have given it.
    names: Vec<(Ident, Kind, Vec<Ident>)>,
}

/// What a name has meant, which decides how it is looked up.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    /// A type, a variant or a module.
    Type,
    Constant,
    Function,
    /// A function of the module that exists only where it is inlined.
    Inlined,
}

impl Globs {
    /// Statements that compile only if no glob has captured a name.
    pub fn checks(&self) -> TokenStream {
        let (mut checks, mut checked) = (TokenStream::new(), HashSet::new());
        for (glob, import) in &self.imports {
            for (name, kind, _) in self.names.iter().filter(|(.., rightly)| !rightly.contains(glob))
            {
                if checked.insert((format!("{import} {name}"), kind)) {
                    checks.extend(check(import, name, *kind));
                }
            }
        }
        checks
    }
}

fn check(import: &TokenStream, name: &Ident, kind: Kind) -> TokenStream {
    let mut name = name.clone();
    name.set_span(generated(name.span()));
    let (rival, lookup) = match kind {
        Kind::Type => (Some(quote!(pub struct #name;)), quote!(let _ = #name {};)),
        Kind::Constant => (None, quote!(let _ = &#name;)),
        // A pattern looks a function up, and needs none of its generic arguments.
        Kind::Function => (None, quote!(let #name = ();)),
        Kind::Inlined => (Some(quote!(pub fn #name() {})), quote!(let #name = ();)),
    };
    let rival = match rival {
        Some(item) => quote_spanned!(name.span()=> mod __outside { #item } use __outside::*;),
        None => quote_spanned!(name.span()=> use self::*;),
    };
    let allow = (kind != Kind::Type).then(|| quote!(#[allow(unused)]));
    quote_spanned!(name.span()=> #allow { #rival #import #lookup };)
}

impl Evaluator<'_> {
    /// Notes each glob of an import, as an item that is named for what it takes from.
    pub(super) fn declare_globs(&mut self, import: &ItemUse) {
        for path in globs(&import.tree) {
            let (Some(parent), root) = (path.last(), &import.leading_colon) else { continue };
            let name = format_ident!("__glob{}", self.checks.key(parent.to_string()));
            self.scope = self.scope.with_item(&name);
            let import = quote_spanned!(generated(parent.span())=> use #root #(#path::)* *;);
            if self
                .items
                .globs
                .imports
                .iter()
                .all(|(_, known)| known.to_string() != import.to_string())
            {
                self.items.globs.imports.push((name, import));
            }
        }
    }

    /// Notes a name that begins a path to something outside the predicate.
    pub(super) fn note_outer_type(&mut self, name: &Ident) {
        self.note_outer(name, Kind::Type);
    }

    /// Notes a name that stands for a value. Only a helper can be outside a glob that has constants.
    pub(super) fn note_outer_constant(&mut self, name: &Ident) {
        if !self.frame.is_predicate && !name.to_string().contains(char::is_lowercase) {
            self.note_outer(name, Kind::Constant);
        }
    }

    /// The same for an outside function.
    pub(super) fn note_outer_function(&mut self, name: &Ident) {
        if !self.frame.is_predicate {
            self.note_outer(name, Kind::Function);
        }
    }

    fn note_outer(&mut self, name: &Ident, kind: Kind) {
        if !is_path_keyword(name) && (kind == Kind::Type || self.scope.find(name).is_none()) {
            let globs = self.items.globs.imports.iter().map(|(glob, _)| glob);
            let visible = globs.filter(|glob| self.scope.find(glob).is_some()).cloned().collect();
            self.items.globs.names.push((name.clone(), kind, visible));
        }
    }

    /// Notes that a name has been taken for a helper of the module, which no glob may hide.
    pub(super) fn note_helper(&mut self, name: &Ident, exists: bool) {
        let kind = if exists { Kind::Function } else { Kind::Inlined };
        self.items.globs.names.push((name.clone(), kind, Vec::new()));
    }

    /// The same for a type with helpers.
    pub(super) fn note_helper_type(&mut self, name: &Ident) {
        if !is_path_keyword(name) {
            self.items.globs.names.push((name.clone(), Kind::Type, Vec::new()));
        }
    }
}

/// The path before each `*` of an import.
fn globs(tree: &UseTree) -> Vec<Vec<&Ident>> {
    match tree {
        UseTree::Path(path) => {
            globs(&path.tree).into_iter().map(|rest| [vec![&path.ident], rest].concat()).collect()
        }
        UseTree::Group(group) => group.items.iter().flat_map(globs).collect(),
        UseTree::Glob(_) => vec![Vec::new()],
        UseTree::Name(_) | UseTree::Rename(_) => Vec::new(),
    }
}
