//! Names and what they stand for, as a persistent map that closures can capture.

use std::hash::{DefaultHasher, Hash, Hasher};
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
pub struct Scope<'a> {
    names: Tree<'a>,
    /// How many nested `fn`s deep this is. Each sees the items around it, but no variables.
    level: usize,
    /// The values that a `move` closure took of the first variables.
    frozen: Rc<[Value<'a>]>,
}

/// A digital search tree: the bits of a name's hash lead to it, so an insertion copies a short path.
type Tree<'a> = Option<Rc<Node<'a>>>;

#[derive(Clone)]
struct Node<'a> {
    name: Rc<str>,
    /// Innermost first, and at most one for each expansion of a macro.
    meanings: Vec<Meaning<'a>>,
    children: [Tree<'a>; 2],
}

#[derive(Clone)]
enum Meaning<'a> {
    Variable {
        hygiene: Rc<str>,
        level: usize,
        binding: Binding<'a>,
    },
    /// One of the functions of a block, and the scope around that block.
    Function(Rc<[&'a ItemFn]>, Scope<'a>),
    Item,
    Generic,
}

/// What a name refers to.
pub enum Found<'a> {
    Binding(Binding<'a>),
    /// The functions of that name, which `cfg` can make several, and the scope of their bodies.
    Functions(Vec<&'a ItemFn>, Scope<'a>),
    /// A variable outside the nested `fn` that names it.
    OutOfReach,
    /// An item other than a function that the predicate or a helper declares.
    Item,
    /// A generic parameter of a helper.
    Generic,
}

impl<'a> Scope<'a> {
    pub fn with(&self, name: &Ident, binding: Binding<'a>) -> Self {
        self.insert(name, Meaning::Variable { hygiene: hygiene(name), level: self.level, binding })
    }

    pub fn with_item(&self, name: &Ident) -> Self {
        self.insert(name, Meaning::Item)
    }

    pub fn with_generic(&self, name: &Ident) -> Self {
        self.insert(name, Meaning::Generic)
    }

    pub fn with_functions(&self, functions: &Rc<[&'a ItemFn]>) -> Self {
        functions.iter().fold(self.clone(), |scope, function| {
            scope.insert(&function.sig.ident, Meaning::Function(functions.clone(), self.clone()))
        })
    }

    /// The scope of a `move` closure, which keeps the values that variables have now.
    pub fn frozen(&self, variables: &[Value<'a>]) -> Self {
        let later = variables.iter().skip(self.frozen.len());
        Self { frozen: self.frozen.iter().chain(later).cloned().collect(), ..self.clone() }
    }

    /// The innermost meaning of `ident`, preferring a variable from the same `macro_rules!` expansion.
    pub fn find(&self, ident: &Ident) -> Option<Found<'a>> {
        let name = ident.unraw().to_string();
        let meanings = self.meanings(&name);
        let is_visible = |meaning: &&Meaning<'a>| match meaning {
            Meaning::Variable { hygiene: own, level, .. } => {
                *level == self.level && *own == hygiene(ident)
            }
            _ => true,
        };
        let meaning = match meanings {
            [only] => only,
            _ => meanings.iter().find(is_visible).or(meanings.first())?,
        };
        Some(match meaning {
            Meaning::Variable { level, .. } if *level != self.level => Found::OutOfReach,
            &Meaning::Variable { binding: Binding::Variable(index), .. }
                if index < self.frozen.len() =>
            {
                Found::Binding(Binding::Fixed(self.frozen[index].clone()))
            }
            Meaning::Variable { binding, .. } => Found::Binding(binding.clone()),
            Meaning::Function(functions, outer) => Found::Functions(
                functions.iter().copied().filter(|it| it.sig.ident.unraw() == name).collect(),
                Self {
                    level: outer.level + 1,
                    frozen: Rc::default(),
                    ..outer.with_functions(functions)
                },
            ),
            Meaning::Item => Found::Item,
            Meaning::Generic => Found::Generic,
        })
    }

    fn meanings(&self, name: &str) -> &[Meaning<'a>] {
        let (mut tree, mut path) = (&self.names, hash(name));
        while let Some(node) = tree {
            if *node.name == *name {
                return &node.meanings;
            }
            (tree, path) = (&node.children[path as usize & 1], path >> 1);
        }
        &[]
    }

    fn insert(&self, ident: &Ident, meaning: Meaning<'a>) -> Self {
        let name = ident.unraw().to_string();
        let mut scope = self.clone();
        let (mut tree, mut path) = (&mut scope.names, hash(&name));
        loop {
            let empty = || Node { name: (*name).into(), meanings: vec![], children: [None, None] };
            let node = Rc::make_mut(tree.get_or_insert_with(|| Rc::new(empty())));
            if *node.name == name {
                node.meanings.retain(|older| !meaning.hides(older));
                node.meanings.insert(0, meaning);
                return scope;
            }
            (tree, path) = (&mut node.children[path as usize & 1], path >> 1);
        }
    }
}

impl Meaning<'_> {
    /// Whether no use of the name can reach `older` past this.
    fn hides(&self, older: &Self) -> bool {
        match (self, older) {
            (Self::Variable { hygiene, .. }, Self::Variable { hygiene: other, .. }) => {
                hygiene == other
            }
            (Self::Variable { .. }, _) => false,
            _ => true,
        }
    }
}

fn hash(name: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    name.hash(&mut hasher);
    hasher.finish()
}

/// The expansion that a name comes from. Stable Rust shows it only in a span's debug text, which
/// starts with `#` and a number; where it does not, names are told apart by spelling alone.
pub fn hygiene(ident: &Ident) -> Rc<str> {
    let text = format!("{:?}", ident.span());
    text.split(' ').next().filter(|context| context.starts_with('#')).unwrap_or_default().into()
}
