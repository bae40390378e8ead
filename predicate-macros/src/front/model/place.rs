//! Places: where inputs are, and the code that reads them.
//!
//! An input is read at each comparison that depends on it, not where it is named. That is sound
//! because no input can be assigned or shadowed, and lets `(b - a).x` read only `b.x` and `a.x`.

use std::fmt::Write;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::flow::{Flow, fail};
use super::key::Key;
use super::names::Name;
use super::shape::Shape;
use crate::syntax::generated;

/// A variable or constant, and a way into it.
#[derive(Clone)]
pub struct Place {
    root: Root,
    steps: Vec<Step>,
    pub shape: Shape,
    /// Where it was named.
    pub span: Span,
}

#[derive(Clone)]
enum Root {
    Variable(Name),
    /// A path, and what tells it from other paths.
    Item(TokenStream, String),
    /// An `Option` at the top of the body, which a branch has filled if it ran.
    Slot(Name),
}

#[derive(Clone, PartialEq)]
enum Step {
    Key(Key),
    /// An index into something of unknown length.
    UncheckedIndex(usize),
    Deref,
    Borrow,
    Clone,
}

impl Place {
    pub fn new(root: Name, shape: Shape) -> Self {
        Self { span: root.ident.span(), root: Root::Variable(root), steps: Vec::new(), shape }
    }

    pub fn item(path: TokenStream, identity: String, span: Span) -> Self {
        Self { root: Root::Item(path, identity), steps: Vec::new(), shape: Shape::Unknown, span }
    }

    pub fn at(&self, span: Span) -> Self {
        Self { span, ..self.clone() }
    }

    /// The number of steps from its root.
    pub fn depth(&self) -> usize {
        self.steps.len()
    }

    /// When the variable at its root was declared; zero for a constant.
    pub fn declared_at(&self) -> usize {
        if let Root::Variable(name) = &self.root { name.declared_at } else { 0 }
    }

    /// Whether this is a path that ends as the name of a variant does, not as that of a constant.
    pub fn is_variant(&self) -> bool {
        let Root::Item(path, _) = &self.root else { return false };
        let last = path.clone().into_iter().last().map(|name| name.to_string());
        self.steps.is_empty() && last.is_some_and(|name| name.contains(char::is_lowercase))
    }

    /// Whether this is better borrowed than moved when a branch yields it.
    pub fn is_part(&self) -> bool {
        let is_stored = !matches!(
            self.steps.last(),
            Some(Step::Borrow | Step::Clone | Step::Key(Key::Accessor(_)))
        );
        matches!(self.root, Root::Variable(_))
            && is_stored
            && (!self.steps.is_empty() || self.shape != Shape::Unknown)
    }

    pub fn borrowed(&self) -> Self {
        self.then(Step::Borrow, Shape::Reference(self.shape.clone().into()))
    }

    pub fn dereferenced(&self) -> Self {
        let shape = if let Shape::Reference(target) = &self.shape {
            (**target).clone()
        } else {
            Shape::Unknown
        };
        if let Some((Step::Borrow, steps)) = self.steps.split_last() {
            return Self { steps: steps.to_vec(), shape, ..self.clone() };
        }
        self.then(Step::Deref, shape)
    }

    pub fn cloned(&self) -> Self {
        self.then(Step::Clone, self.shape.target().clone())
    }

    pub fn project(&self, key: &Key, span: Span) -> Flow<Self> {
        let (step, shape) = match (key, self.shape.target()) {
            (&Key::Index(index), &Shape::Array(_, Some(length))) if index >= length => {
                return out_of_range(span, index, length);
            }
            (Key::Index(_), Shape::Array(element, Some(_))) => {
                (Step::Key(key.clone()), (**element).clone())
            }
            (&Key::Index(index), Shape::Array(element, None)) => {
                (Step::UncheckedIndex(index), (**element).clone())
            }
            (&Key::Index(index), _) => (Step::UncheckedIndex(index), Shape::Unknown),
            (&Key::Position(index), Shape::Tuple(parts)) if index < parts.len() => {
                (Step::Key(key.clone()), parts[index].clone())
            }
            _ => (Step::Key(key.clone()), Shape::Unknown),
        };
        Ok(self.stored().then(step, shape))
    }

    /// A text that is the same only for places with the same value.
    pub fn identity(&self) -> String {
        let mut text = match &self.root {
            Root::Variable(name) | Root::Slot(name) => name.declared_at.to_string(),
            Root::Item(_, identity) => identity.clone(),
        };
        for step in &self.steps {
            let _ = match step {
                Step::Key(Key::Index(index)) | Step::UncheckedIndex(index) => {
                    write!(text, "[{index}]")
                }
                Step::Key(Key::Cell(row, column)) => write!(text, "[{row},{column}]"),
                Step::Key(Key::Position(index)) => write!(text, ".{index}"),
                Step::Key(Key::Field(name)) => write!(text, ".{name}"),
                Step::Key(Key::Accessor(name)) => write!(text, ".{name}()"),
                Step::Deref => write!(text, "*"),
                Step::Borrow => write!(text, "&"),
                Step::Clone => write!(text, "="),
            };
        }
        text
    }

    /// The identity of each place on the way here that an index reaches, and that may not exist.
    pub(super) fn risky_indices(&self) -> impl Iterator<Item = String> {
        let is_risky = |&at: &usize| {
            matches!(self.steps[at], Step::UncheckedIndex(_) | Step::Key(Key::Cell(..)))
        };
        let prefix = |at: usize| Self { steps: self.steps[..=at].to_vec(), ..self.clone() };
        (0..self.steps.len()).filter(is_risky).map(move |at| prefix(at).identity())
    }

    /// The place without a last `&` or `.clone()`, which reading it does not need.
    pub(super) fn stored(&self) -> Self {
        let kept = self.steps.iter().rposition(|step| !matches!(step, Step::Borrow | Step::Clone));
        Self { steps: self.steps[..kept.map_or(0, |last| last + 1)].to_vec(), ..self.clone() }
    }

    fn then(&self, step: Step, shape: Shape) -> Self {
        Self { steps: self.steps.iter().cloned().chain([step]).collect(), shape, ..self.clone() }
    }

    /// Splits off the part that only the branch which began at `since` can evaluate, because it is a
    /// local variable or an index that the branch's condition may guard.
    pub fn branch_bound(&self, since: usize) -> Option<(Self, usize)> {
        let steps = match &self.root {
            Root::Slot(_) => return None,
            Root::Variable(name) if name.declared_at >= since => 0,
            _ => self.steps.iter().rposition(|step| matches!(step, Step::UncheckedIndex(_)))? + 1,
        };
        let part = Self { steps: self.steps[..steps].to_vec(), ..self.clone() };
        Some((if steps == 0 { part } else { part.borrowed() }, steps))
    }

    /// The place once its first `steps` have been put in `slot`.
    pub fn rooted_in(&self, slot: Name, steps: usize) -> Self {
        Self { root: Root::Slot(slot), steps: self.steps[steps..].to_vec(), ..self.clone() }
    }

    /// The steps, taken from `root`.
    fn path_from(&self, root: TokenStream) -> TokenStream {
        let span = generated(self.span);
        self.steps.iter().fold(root, |base, step| match step {
            Step::Key(Key::Index(index)) | Step::UncheckedIndex(index) => {
                quote_spanned!(span=> #base[#index])
            }
            Step::Key(Key::Cell(row, column)) => quote_spanned!(span=> #base[(#row, #column)]),
            Step::Key(Key::Position(index)) => {
                let mut index = Literal::usize_unsuffixed(*index);
                index.set_span(span);
                quote_spanned!(span=> #base.#index)
            }
            Step::Key(Key::Field(name)) => quote_spanned!(span=> #base.#name),
            Step::Key(Key::Accessor(name)) => quote_spanned!(span=> #base.#name()),
            Step::Deref => quote_spanned!(span=> (*#base)),
            Step::Borrow => quote_spanned!(span=> (&#base)),
            Step::Clone => quote_spanned!(span=> #base.clone()),
        })
    }

    /// The statements that read the place into `variable`.
    pub(super) fn read(&self, variable: &syn::Ident) -> TokenStream {
        let span = generated(self.span);
        if let Root::Slot(slot) = &self.root {
            let path = self.path_from(quote_spanned!(span=> (*__filled)));
            return quote_spanned!(span=> let #variable = #slot.as_ref().map(|__filled| __truesign::read(&#path)););
        }
        if self.steps.iter().any(|step| matches!(step, Step::Key(Key::Accessor(_)))) {
            // A `let` keeps the accessor's result alive.
            return quote_spanned!(span=> let #variable = &#self; let #variable = __truesign::read(#variable););
        }
        quote_spanned!(span=> let #variable = __truesign::read(&#self);)
    }
}

impl ToTokens for Place {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.path_from(match &self.root {
            Root::Variable(name) | Root::Slot(name) => {
                let mut ident = name.ident.clone();
                ident.set_span(ident.span().located_at(self.span));
                ident.into_token_stream()
            }
            Root::Item(path, _) => path.clone(),
        }));
    }
}

pub fn out_of_range<T>(span: Span, index: usize, length: usize) -> Flow<T> {
    fail(span, format!("index {index} is out of range"), format!("the length is {length}"))
}
