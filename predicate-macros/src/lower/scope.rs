//! Names and what they stand for, as a persistent list that closures can capture.

use std::rc::Rc;

use proc_macro2::Ident;
use syn::ItemFn;
use syn::ext::IdentExt;

use super::value::Value;

#[derive(Clone)]
pub enum Binding<'a> {
    /// A parameter of the predicate.
    Input(Value<'a>),
    Fixed(Value<'a>),
    /// A variable that can be assigned, by its index among them.
    Variable(usize),
}

#[derive(Clone, Default)]
pub struct Scope<'a>(Option<Rc<Link<'a>>>);

struct Link<'a> {
    entry: Entry<'a>,
    outer: Scope<'a>,
}

enum Entry<'a> {
    Name {
        name: String,
        hygiene: String,
        binding: Binding<'a>,
    },
    Functions(Vec<&'a ItemFn>),
    /// The start of a nested `fn`, which sees the functions around it but no variables.
    Barrier,
}

/// What a name refers to.
pub enum Found<'a> {
    Binding(Binding<'a>),
    /// The functions of that name, which `cfg` can make several, and the scope of their bodies.
    Functions(Vec<&'a ItemFn>, Scope<'a>),
    /// A variable outside the nested `fn` that names it.
    OutOfReach,
}

impl<'a> Scope<'a> {
    pub fn with(&self, name: &Ident, binding: Binding<'a>) -> Self {
        self.push(Entry::Name { name: name.unraw().to_string(), hygiene: hygiene(name), binding })
    }

    pub fn with_functions(&self, functions: Vec<&'a ItemFn>) -> Self {
        self.push(Entry::Functions(functions))
    }

    /// The scope of a `move` closure, which keeps the values that variables have now.
    pub fn frozen(&self, variables: &[Value<'a>]) -> Self {
        let links: Vec<_> = self.links().collect();
        links.into_iter().rev().fold(Self::default(), |scope, link| {
            scope.push(match &link.entry {
                Entry::Name { name, hygiene, binding } => {
                    let binding = match binding {
                        Binding::Variable(index) => Binding::Fixed(variables[*index].clone()),
                        other => other.clone(),
                    };
                    Entry::Name { name: name.clone(), hygiene: hygiene.clone(), binding }
                }
                Entry::Functions(functions) => Entry::Functions(functions.clone()),
                Entry::Barrier => Entry::Barrier,
            })
        })
    }

    /// Whether the functions that this scope sees are those of a module, and no others.
    pub fn is_in_module_helper(&self) -> bool {
        let links: Vec<_> = self.links().collect();
        matches!(links[..], [.., inner, _] if matches!(inner.entry, Entry::Barrier))
    }

    /// The innermost meaning of `ident`, preferring a variable from the same `macro_rules!` expansion.
    pub fn find(&self, ident: &Ident) -> Option<Found<'a>> {
        let (wanted, wanted_hygiene) = (ident.unraw().to_string(), hygiene(ident));
        let (mut in_reach, mut fallback) = (true, None);
        for link in self.links() {
            match &link.entry {
                Entry::Name { name, hygiene, binding } if *name == wanted => {
                    let found =
                        if in_reach { Found::Binding(binding.clone()) } else { Found::OutOfReach };
                    if in_reach && *hygiene == wanted_hygiene {
                        return Some(found);
                    }
                    fallback.get_or_insert(found);
                }
                Entry::Name { .. } => {}
                Entry::Functions(functions) => {
                    let named: Vec<_> = functions
                        .iter()
                        .copied()
                        .filter(|it| it.sig.ident.unraw() == wanted)
                        .collect();
                    if !named.is_empty() {
                        return Some(Found::Functions(
                            named,
                            Self(Some(link.clone())).push(Entry::Barrier),
                        ));
                    }
                }
                Entry::Barrier => in_reach = false,
            }
        }
        fallback
    }

    fn push(&self, entry: Entry<'a>) -> Self {
        Self(Some(Rc::new(Link { entry, outer: self.clone() })))
    }

    fn links(&self) -> impl Iterator<Item = &Rc<Link<'a>>> {
        std::iter::successors(self.0.as_ref(), |link| link.outer.0.as_ref())
    }
}

/// Unlinks in a loop: a body with thousands of `let`s would overflow the stack otherwise.
impl Drop for Scope<'_> {
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some(mut link) = next.and_then(Rc::into_inner) {
            next = link.outer.0.take();
        }
    }
}

/// The expansion that a name comes from. Stable Rust shows it only in a span's debug text, which
/// starts with `#` and a number; where it does not, names are told apart by spelling alone.
pub fn hygiene(ident: &Ident) -> String {
    let text = format!("{:?}", ident.span());
    text.split(' ').next().filter(|context| context.starts_with('#')).unwrap_or_default().to_owned()
}
