//! The arithmetic circuit: a hash-consed graph in an arena, each node after its operands.
//!
//! It keeps the user's factoring, which is what makes bounds tight, and evaluates in floats to what
//! the source would. So it rewrites only where floats agree: it may swap the operands of `+` and `×`,
//! moves signs outward, and folds constants whose result is exactly a float. It never drops an
//! operand, not even from `0·x` or `x − x`, because `x` may be undefined.

use std::cmp::Ordering;
use std::collections::{BTreeSet, HashMap};
use std::ops::Neg;

use crate::ir::exact::{is_exact_sum, is_product, odd_digits};
use crate::ir::trigonometry::Angle;

/// A node's place in the arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

/// A number that is known only when the predicate runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct InputId(pub usize);

impl InputId {
    /// A value to which a number may be rounded. The runtime supplies it, not the user's code.
    pub const CANDIDATE: Self = Self(usize::MAX);
    /// The distance from that candidate to its neighbour.
    pub const GAP: Self = Self(usize::MAX - 1);
}

/// A node or its negative, so that `a − b` and `b − a` are one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term {
    pub node: Id,
    pub negated: bool,
}

impl Term {
    pub fn negated_if(self, condition: bool) -> Self {
        Self { negated: self.negated != condition, ..self }
    }
}

impl From<Id> for Term {
    fn from(node: Id) -> Self {
        Self { node, negated: false }
    }
}

impl Neg for Term {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

/// A number that is not computed from others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Input(InputId),
    /// The bits of a finite float that is not negative.
    Constant(u64),
    /// The cosine of an acute angle.
    Cosine(Angle),
    /// The positive infinitesimal that this [`Node::Key`] names, or that the empty key does.
    Infinitesimal(Option<Id>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Atom(Atom),
    Sum(Id, Term),
    Product(Id, Id),
    Quotient(Id, Id),
    Root(Term),
    Abs(Id),
    Max(Term, Term),
    /// By an input that is a `bool`, the first term or the second.
    Select(Id, Term, Term),
    /// The key of an infinitesimal, which is a list and no number: a shorter key, and one more input
    /// or constant.
    Key(Option<Id>, Term),
}

impl Node {
    pub fn operands(self) -> Vec<Id> {
        match self {
            Self::Atom(Atom::Infinitesimal(key)) => Vec::from_iter(key),
            Self::Key(start, last) => start.into_iter().chain([last.node]).collect(),
            Self::Atom(_) => vec![],
            Self::Sum(a, b) => vec![a, b.node],
            Self::Product(a, b) | Self::Quotient(a, b) => vec![a, b],
            Self::Root(a) => vec![a.node],
            Self::Abs(a) => vec![a],
            Self::Max(a, b) => vec![a.node, b.node],
            Self::Select(flag, yes, no) => vec![flag, yes.node, no.node],
        }
    }
}

struct Entry {
    node: Node,
    degree: u32,
    degree_in_inputs: u32,
    never_negative: bool,
    is_perturbed: bool,
}

#[derive(Default)]
pub struct Circuit {
    entries: Vec<Entry>,
    ids: HashMap<Node, Id>,
}

impl Circuit {
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// The id that the next new node gets.
    pub fn next_id(&self) -> Id {
        Id(self.size() as u32)
    }

    pub fn node(&self, id: Id) -> Node {
        self.entry(id).node
    }

    /// The degree with every atom counted as a variable, which measures how long exact values get.
    pub fn degree(&self, id: Id) -> u32 {
        self.entry(id).degree
    }

    /// The degree of a polynomial, as a reader would count it.
    pub fn degree_in_inputs(&self, id: Id) -> u32 {
        self.entry(id).degree_in_inputs
    }

    /// The number of operations that `root` takes.
    pub fn operations(&self, root: Id) -> usize {
        self.reachable(root)
            .into_iter()
            .filter(|&id| !matches!(self.node(id), Node::Atom(_)))
            .count()
    }

    /// Whether the term's shape alone rules out a negative value.
    pub fn never_negative(&self, term: Term) -> bool {
        !term.negated && self.entry(term.node).never_negative
    }

    /// Whether the node depends on an infinitesimal.
    pub fn is_perturbed(&self, id: Id) -> bool {
        self.entry(id).is_perturbed
    }

    /// The term's value, if it is a constant.
    pub fn value(&self, term: Term) -> Option<f64> {
        let Node::Atom(Atom::Constant(bits)) = self.node(term.node) else {
            return None;
        };
        Some(if term.negated { -f64::from_bits(bits) } else { f64::from_bits(bits) })
    }

    /// The sign of `term`, if it is a constant.
    pub fn sign(&self, term: Term) -> Option<Ordering> {
        self.value(term)?.partial_cmp(&0.0)
    }

    /// The nodes that `root` depends on, itself included, operands first.
    pub fn reachable(&self, root: Id) -> Vec<Id> {
        self.reachable_since(root, Id(0))
    }

    /// Those of them that are no older than `oldest`.
    pub fn reachable_since(&self, root: Id, oldest: Id) -> Vec<Id> {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(id) = pending.pop() {
            if id >= oldest && seen.insert(id) {
                pending.extend(self.node(id).operands());
            }
        }
        seen.into_iter().collect()
    }

    /// The inputs that `root` depends on.
    pub fn inputs(&self, root: Id) -> Vec<InputId> {
        self.reachable(root).into_iter().filter_map(|id| self.input_at(id)).collect()
    }

    pub fn input_at(&self, id: Id) -> Option<InputId> {
        match self.node(id) {
            Node::Atom(Atom::Input(input)) => Some(input),
            _ => None,
        }
    }

    pub fn atom(&mut self, atom: Atom) -> Term {
        self.intern(Node::Atom(atom))
    }

    /// The infinitesimal that a `key` of inputs and constants names.
    pub fn infinitesimal(&mut self, key: &[Term]) -> Term {
        let longer = |start, &last| Some(self.intern(Node::Key(start, last)).node);
        let key = key.iter().fold(None, longer);
        self.atom(Atom::Infinitesimal(key))
    }

    pub fn constant(&mut self, value: f64) -> Term {
        self.atom(Atom::Constant(value.abs().to_bits())).negated_if(value < 0.0)
    }

    /// An integer of this size, as a sum of floats.
    pub fn integer(&mut self, size: u128) -> Term {
        let nearest = size as f64;
        let leading = self.constant(nearest);
        // The nearest float may be 2¹²⁸, which wraps to zero here.
        let (digits, exponent) = odd_digits(nearest);
        let rest = size.wrapping_sub(digits.checked_shl(exponent as u32).unwrap_or(0)) as i128;
        if rest == 0 {
            return leading;
        }
        let rest = self.integer(rest.unsigned_abs()).negated_if(rest < 0);
        self.add(leading, rest)
    }

    pub fn add(&mut self, a: Term, b: Term) -> Term {
        match (self.value(a), self.value(b)) {
            (Some(0.0), _) => return b,
            (_, Some(0.0)) => return a,
            (Some(x), Some(y)) if is_exact_sum(x, y) => {
                return self.constant(x + y);
            }
            _ => {}
        }
        // A sum keeps the order in which it was first written. The x and y of a difference of points
        // then face the same way, which lets the compiler put them in one vector register.
        let sum = |a: Term, b: Term| Node::Sum(a.node, b.negated_if(a.negated));
        let (a, b) = if self.ids.contains_key(&sum(b, a)) { (b, a) } else { (a, b) };
        self.intern(sum(a, b)).negated_if(a.negated)
    }

    pub fn sub(&mut self, a: Term, b: Term) -> Term {
        self.add(a, -b)
    }

    pub fn mul(&mut self, a: Term, b: Term) -> Term {
        let product = match (self.value(a.node.into()), self.value(b.node.into())) {
            (Some(1.0), _) => b.node.into(),
            (_, Some(1.0)) => a.node.into(),
            (Some(x), Some(y)) if is_product(x * y, x, y) => self.constant(x * y),
            _ => self.intern(Node::Product(a.node.min(b.node), a.node.max(b.node))),
        };
        product.negated_if(a.negated != b.negated)
    }

    pub fn div(&mut self, a: Term, b: Term) -> Term {
        if let Some(y) = self.value(b).filter(|&y| y != 0.0) {
            if let Some(x) = self.value(a).filter(|&x| is_product(x, x / y, y)) {
                return self.constant(x / y);
            }
            if is_product(1.0, y.recip(), y) {
                let reciprocal = self.constant(y.recip());
                return self.mul(a, reciprocal);
            }
        }
        self.intern(Node::Quotient(a.node, b.node)).negated_if(a.negated != b.negated)
    }

    /// `base` to a power, by the squarings that `f64::powi` makes.
    pub fn pow(&mut self, base: Term, exponent: u128) -> Term {
        let (mut power, mut square) = (self.constant(1.0), base);
        for bit in 0..u128::BITS - exponent.leading_zeros() {
            if bit > 0 {
                square = self.mul(square, square);
            }
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, square);
            }
        }
        power
    }

    pub fn root(&mut self, a: Term) -> Term {
        match self.value(a) {
            Some(x) if x >= 0.0 && is_product(x, x.sqrt(), x.sqrt()) => self.constant(x.sqrt()),
            _ => self.intern(Node::Root(a)),
        }
    }

    pub fn abs(&mut self, a: Term) -> Term {
        if self.never_negative(a.node.into()) {
            a.node.into()
        } else {
            self.intern(Node::Abs(a.node))
        }
    }

    pub fn max(&mut self, a: Term, b: Term) -> Term {
        match (self.value(a), self.value(b)) {
            (Some(x), Some(y)) => self.constant(x.max(y)),
            _ => self.intern(Node::Max(a.min(b), a.max(b))),
        }
    }

    pub fn select(&mut self, flag: Id, yes: Term, no: Term) -> Term {
        if yes == no { yes } else { self.intern(Node::Select(flag, yes, no)) }
    }

    /// The node `id` again, with those of its operands that are in `replaced` replaced.
    pub fn rebuild(&mut self, id: Id, replaced: &HashMap<Id, Term>) -> Term {
        self.build(self.node(id), replaced)
    }

    /// The same for a node that may be another circuit's, if all its operands are in `replaced`.
    pub fn build(&mut self, node: Node, replaced: &HashMap<Id, Term>) -> Term {
        let new = |term: Term| replace(term, replaced);
        match node {
            Node::Atom(Atom::Infinitesimal(key)) => {
                self.atom(Atom::Infinitesimal(key.map(|key| new(key.into()).node)))
            }
            Node::Key(start, last) => {
                self.intern(Node::Key(start.map(|start| new(start.into()).node), new(last)))
            }
            Node::Atom(atom) => self.atom(atom),
            Node::Sum(a, b) => self.add(new(a.into()), new(b)),
            Node::Product(a, b) => self.mul(new(a.into()), new(b.into())),
            Node::Quotient(a, b) => self.div(new(a.into()), new(b.into())),
            Node::Root(a) => self.root(new(a)),
            Node::Abs(a) => self.abs(new(a.into())),
            Node::Max(a, b) => self.max(new(a), new(b)),
            Node::Select(flag, yes, no) => self.select(flag, new(yes), new(no)),
        }
    }

    /// `term` with `new` in the place of the node `old`.
    pub fn substitute(&mut self, term: Term, old: Id, new: Term) -> Term {
        let mut replaced = HashMap::from([(old, new)]);
        for id in self.reachable_since(term.node, Id(old.0 + 1)) {
            let rebuilt = self.rebuild(id, &replaced);
            replaced.insert(id, rebuilt);
        }
        replace(term, &replaced)
    }

    /// `term` with each selection by `flag` made, as that flag `is_set` or not.
    pub fn assuming(&mut self, term: Term, flag: Id, is_set: bool) -> Term {
        let mut replaced = HashMap::new();
        for id in self.reachable_since(term.node, flag) {
            let new = match self.node(id) {
                Node::Select(own, yes, no) if own == flag => {
                    replace(if is_set { yes } else { no }, &replaced)
                }
                _ => self.rebuild(id, &replaced),
            };
            replaced.insert(id, new);
        }
        replace(term, &replaced)
    }

    fn entry(&self, id: Id) -> &Entry {
        &self.entries[id.0 as usize]
    }

    fn intern(&mut self, node: Node) -> Term {
        if let Some(&id) = self.ids.get(&node) {
            return id.into();
        }
        let degree_by = |of_operand: fn(&Self, Id) -> u32, of_atom: u32| {
            let degrees = node.operands().into_iter().map(|id| of_operand(self, id));
            match node {
                Node::Product(..) | Node::Quotient(..) => degrees.fold(0, u32::saturating_add),
                _ => degrees.max().unwrap_or(of_atom),
            }
        };
        let degree = degree_by(Self::degree, 1);
        let degree_in_inputs =
            degree_by(Self::degree_in_inputs, matches!(node, Node::Atom(Atom::Input(_))).into());
        let both = |a: Id, b: Term| self.never_negative(a.into()) && self.never_negative(b);
        let never_negative = match node {
            Node::Atom(atom) => !matches!(atom, Atom::Input(_)),
            Node::Sum(a, b) => both(a, b),
            Node::Product(a, b) | Node::Quotient(a, b) => a == b || both(a, b.into()),
            Node::Root(_) | Node::Abs(_) => true,
            Node::Max(..) | Node::Select(..) | Node::Key(..) => false,
        };
        let is_perturbed = matches!(node, Node::Atom(Atom::Infinitesimal(_)))
            || node.operands().into_iter().any(|id| self.is_perturbed(id));
        let id = self.next_id();
        self.entries.push(Entry { node, degree, degree_in_inputs, never_negative, is_perturbed });
        self.ids.insert(node, id);
        id.into()
    }
}

/// `term`, with its node replaced if it is in `replaced`.
pub fn replace(term: Term, replaced: &HashMap<Id, Term>) -> Term {
    replaced.get(&term.node).map_or(term, |new| new.negated_if(term.negated))
}
