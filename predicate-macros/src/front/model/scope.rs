//! Names and what they stand for, as a persistent map that closures can capture.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::iter::successors;
use std::rc::Rc;

use proc_macro2::Ident;
use syn::ItemFn;
use syn::ext::IdentExt;

#[derive(Clone)]
pub enum Binding<V> {
    /// A parameter of the predicate.
    Input(V),
    Fixed(V),
    /// A variable that can be assigned, by its index among them.
    Variable(usize),
}

/// The visible names. `V` is the type of a variable's value.
#[derive(Clone)]
pub struct Scope<'a, V> {
    names: Tree<V>,
    /// The innermost block that has functions.
    functions: Option<Rc<Functions<'a, V>>>,
    /// How many nested `fn`s deep this is. Each sees the items around it, but no variables.
    level: usize,
    /// The values that a `move` closure took of the first variables.
    frozen: Rc<[V]>,
}

/// The functions of a block, which see each other and what is around the block.
struct Functions<'a, V> {
    by_name: HashMap<String, Vec<&'a ItemFn>>,
    outer: Scope<'a, V>,
    /// How many blocks with functions there are, from the outermost to this one.
    depth: usize,
}

/// A digital search tree: the bits of a name's hash lead to it, so an insertion copies a short path.
type Tree<V> = Option<Rc<Node<V>>>;

#[derive(Clone)]
struct Node<V> {
    name: Rc<str>,
    /// Innermost first, and at most one variable for each expansion of a macro. Each has the depth of
    /// the functions that it hides.
    meanings: Vec<(Meaning<V>, usize)>,
    children: [Tree<V>; 2],
}

#[derive(Clone)]
enum Meaning<V> {
    Variable { ident: Ident, hygiene: Rc<str>, level: usize, binding: Binding<V> },
    Item,
    Generic,
}

/// What a name refers to.
pub enum Found<'a, V> {
    Binding(Binding<V>),
    /// The functions of that name, of which there should be one, and the scope of their bodies.
    Functions(Vec<&'a ItemFn>, Scope<'a, V>),
    /// A variable outside the nested `fn` that names it.
    Uncaptured,
    /// An item other than a function that the predicate or a helper declares.
    Item,
    /// A generic parameter of a helper.
    Generic,
}

impl<V> Default for Scope<'_, V> {
    fn default() -> Self {
        Self { names: None, functions: None, level: 0, frozen: Rc::new([]) }
    }
}

impl<'a, V: Clone> Scope<'a, V> {
    pub fn with(&self, name: &Ident, binding: Binding<V>) -> Self {
        let (ident, level) = (name.clone(), self.level);
        self.insert(name, Meaning::Variable { ident, hygiene: hygiene(name), level, binding })
    }

    pub fn with_item(&self, name: &Ident) -> Self {
        self.insert(name, Meaning::Item)
    }

    pub fn with_generic(&self, name: &Ident) -> Self {
        self.insert(name, Meaning::Generic)
    }

    pub fn with_functions(&self, functions: &[&'a ItemFn]) -> Self {
        if functions.is_empty() {
            return self.clone();
        }
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        for &function in functions {
            by_name.entry(function.sig.ident.unraw().to_string()).or_default().push(function);
        }
        let functions = Functions { by_name, outer: self.clone(), depth: self.depth() + 1 };
        Self { functions: Some(Rc::new(functions)), ..self.clone() }
    }

    /// The scope of a `move` closure, which keeps the values that variables have now.
    pub fn frozen(&self, variables: &[V]) -> Self {
        let later = variables.iter().skip(self.frozen.len());
        Self { frozen: self.frozen.iter().chain(later).cloned().collect(), ..self.clone() }
    }

    /// Each variable that is spelled like `ident`, oldest first, and whether `ident` means it. `None` if
    /// they all evidently come from the same macro as `ident`.
    pub fn rivals(&self, ident: &Ident) -> Option<Vec<(Ident, bool)>> {
        let (mut rivals, mut is_found, mut is_plain) = (Vec::new(), false, true);
        for (meaning, _) in self.meanings(&ident.unraw().to_string()) {
            let Meaning::Variable { ident: rival, hygiene: own, level, .. } = meaning else {
                break;
            };
            if *level == self.level {
                let is_meant = !is_found && meaning.is_seen_by(ident);
                is_found |= is_meant;
                is_plain &= !own.is_empty() && *own == hygiene(ident);
                rivals.insert(0, (rival.clone(), is_meant));
            }
        }
        (!is_plain && ident != "self").then_some(rivals)
    }

    /// The innermost meaning of `ident`. A variable that another macro declared is none.
    pub fn find(&self, ident: &Ident) -> Option<Found<'a, V>> {
        let name = ident.unraw().to_string();
        let meanings = self.meanings(&name);
        let is_visible = |(meaning, _): &&(Meaning<V>, usize)| match meaning {
            Meaning::Variable { level, .. } => *level == self.level && meaning.is_seen_by(ident),
            _ => true,
        };
        let visible = meanings.iter().find(is_visible);
        let blocks = successors(self.functions.as_ref(), |block| block.outer.functions.as_ref());
        let mut blocks = blocks.take_while(|block| visible.is_none_or(|it| it.1 < block.depth));
        if let Some(block) = blocks.find(|block| block.by_name.contains_key(&name)) {
            let scope = Self {
                names: block.outer.names.clone(),
                functions: Some(block.clone()),
                level: block.outer.level + 1,
                frozen: Rc::default(),
            };
            return Some(Found::Functions(block.by_name[&name].clone(), scope));
        }
        let (meaning, _) = visible.or_else(|| meanings.iter().find(|it| it.0.is_seen_by(ident)))?;
        Some(match meaning {
            Meaning::Variable { level, .. } if *level != self.level => Found::Uncaptured,
            &Meaning::Variable { binding: Binding::Variable(index), .. }
                if index < self.frozen.len() =>
            {
                Found::Binding(Binding::Fixed(self.frozen[index].clone()))
            }
            Meaning::Variable { binding, .. } => Found::Binding(binding.clone()),
            Meaning::Item => Found::Item,
            Meaning::Generic => Found::Generic,
        })
    }

    fn depth(&self) -> usize {
        self.functions.as_ref().map_or(0, |functions| functions.depth)
    }

    fn meanings(&self, name: &str) -> &[(Meaning<V>, usize)] {
        let (mut tree, mut path) = (&self.names, hash(name));
        while let Some(node) = tree {
            if *node.name == *name {
                return &node.meanings;
            }
            (tree, path) = (&node.children[path as usize & 1], path >> 1);
        }
        &[]
    }

    fn insert(&self, ident: &Ident, meaning: Meaning<V>) -> Self {
        let name = ident.unraw().to_string();
        let mut scope = self.clone();
        let (mut tree, mut path) = (&mut scope.names, hash(&name));
        loop {
            let empty = || Node { name: (*name).into(), meanings: vec![], children: [None, None] };
            let node = Rc::make_mut(tree.get_or_insert_with(|| Rc::new(empty())));
            if *node.name == name {
                node.meanings.retain(|(older, _)| !meaning.hides(older));
                node.meanings.insert(0, (meaning, self.depth()));
                return scope;
            }
            (tree, path) = (&mut node.children[path as usize & 1], path >> 1);
        }
    }
}

impl<V> Meaning<V> {
    /// Whether hygiene seems to let `user` see this. A procedural macro usually gives its names the
    /// hygiene of its caller, which their spans do not show.
    fn is_seen_by(&self, user: &Ident) -> bool {
        let Self::Variable { ident, hygiene: own, .. } = self else { return true };
        let is_made_up = |name: &Ident| name.span().source_text().is_some_and(|text| *name != text);
        *own == hygiene(user) || user == "self" || is_made_up(ident) || is_made_up(user)
    }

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

/// The expansion that a name comes from, or nothing if that cannot be seen. Stable Rust shows it only
/// in a span's debug text. So wherever this is empty, or differs between two names, the compiler is
/// made to check what was concluded from it.
pub fn hygiene(ident: &Ident) -> Rc<str> {
    context(&format!("{:?}", ident.span())).into()
}

/// The context in the debug text of a span, as rustc or rust-analyzer prints it.
fn context(span: &str) -> &str {
    match span.rsplit_once("ctx: ") {
        Some((_, context)) => context,
        None => span.split(' ').next().filter(|first| first.starts_with('#')).unwrap_or_default(),
    }
}
