//! Places: where inputs are, and the code that reads them.
//!
//! An input is read at each comparison that depends on it, not where it is named. That lets
//! `(b - a).x` read only `b.x` and `a.x`. It is sound because no input can be assigned or shadowed, and
//! because one that a call could change is borrowed in between.

use std::fmt::Write;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::flow::{Flow, fail};
use super::key::Key;
use super::names::Name;
use super::shape::{Hint, Shape};
use crate::front::syntax::names_option;
use crate::syntax::{bare_type, generated};

/// A variable or constant, and a way into it.
#[derive(Clone)]
pub struct Place {
    root: Root,
    steps: Vec<Step>,
    pub shape: Shape,
    /// Its type, behind any references, if a parameter or a field of a known struct spells that.
    pub written: Option<Rc<syn::Type>>,
    /// Where it was named.
    pub span: Span,
    /// Whether it seems to be a vector or a number.
    pub hint: Option<Hint>,
    /// Whether its type leaves no way to change it: it is behind a shared borrow, or only numbers.
    pub is_frozen: bool,
    /// Whether it stands for a `mut` variable, which in Rust would hold a copy of it.
    pub is_copied: bool,
    /// The key of the borrow that has been held since its value was taken.
    loan: Option<usize>,
    /// How many outside calls had been made by then.
    calls_before: usize,
}

#[derive(Clone)]
enum Root {
    Variable(Name),
    /// A path, and what tells it from other paths.
    Item(TokenStream, String),
    /// An `Option` at the top of the body, which a branch has filled if it ran.
    Slot(Name),
}

#[derive(Clone)]
enum Step {
    Key(Key),
    /// An index into something of unknown length.
    UncheckedIndex(usize),
    Deref,
    Borrow,
    Clone,
    /// A call of this function, which only coerces a reference.
    Coerce(TokenStream),
    /// One of the sums of a loop.
    Sum(usize),
}

impl Place {
    pub fn new(root: Name, shape: Shape) -> Self {
        let span = root.ident.span();
        Self {
            root: Root::Variable(root),
            shape,
            is_frozen: false,
            ..Self::item(quote!(), String::new(), span)
        }
    }

    /// The sum with this index, of those that the variable `sums` holds.
    pub fn sum(sums: &Name, index: usize) -> Self {
        Self::new(sums.clone(), Shape::Unknown)
            .then(Step::Sum(index), Shape::Scalar("{sum}".into()))
    }

    /// Whether this is its variable, or a reference to that, or what that refers to.
    pub fn is_whole(&self) -> bool {
        self.steps.iter().all(|step| matches!(step, Step::Deref | Step::Borrow | Step::Coerce(_)))
    }

    pub fn is_in_slot(&self) -> bool {
        matches!(self.root, Root::Slot(_))
    }

    /// The place as an `i128`, unless it is a sum. It is zero in a slot that is empty.
    pub fn integer(&self) -> Option<TokenStream> {
        let span = generated(self.span);
        Some(match &self.root {
            _ if matches!(self.steps.last(), Some(Step::Sum(_))) => return None,
            Root::Slot(slot) => {
                let path = self.path_from(quote_spanned!(span=> (*__filled)));
                quote_spanned!(span=> #slot.as_ref().map_or(0, |__filled| __truesign::integer::widen(&#path)))
            }
            _ => quote_spanned!(span=> __truesign::integer::widen(&#self)),
        })
    }

    pub fn item(path: TokenStream, identity: String, span: Span) -> Self {
        Self {
            root: Root::Item(path, identity),
            steps: Vec::new(),
            shape: Shape::Unknown,
            written: None,
            span,
            hint: None,
            is_frozen: true,
            is_copied: false,
            loan: None,
            calls_before: 0,
        }
    }

    /// Whether a call could change the value here, with nothing to prevent it yet.
    pub fn may_change(&self) -> bool {
        !self.is_frozen && self.loan.is_none()
    }

    /// Whether each use of it makes a new value, so that a change to it would be lost.
    pub fn is_temporary(&self) -> bool {
        self.is_constant() || matches!(self.steps.last(), Some(Step::Clone))
    }

    /// The place as it is after `calls_before` outside calls, under the loan with this key.
    pub fn lent(self, key: usize, calls_before: usize) -> Self {
        Self { loan: Some(key), calls_before, ..self }
    }

    pub fn loan(&self) -> Option<usize> {
        self.loan
    }

    /// Whether this is a named constant or a part of one, and not borrowed.
    pub fn is_constant(&self) -> bool {
        matches!(self.root, Root::Item(..))
            && self.steps.iter().all(|step| matches!(step, Step::Key(_) | Step::UncheckedIndex(_)))
    }

    /// When its variable or slot was made, which tells that from all others.
    pub fn root_time(&self) -> usize {
        match &self.root {
            Root::Variable(name) | Root::Slot(name) => name.declared_at,
            Root::Item(..) => 0,
        }
    }

    /// Whether its last step is an index that may be out of range.
    pub fn may_not_exist(&self) -> bool {
        matches!(self.steps.last(), Some(Step::UncheckedIndex(_) | Step::Key(Key::Cell(..))))
    }

    /// The place as a reference to `target`.
    pub fn coerced(&self, target: &syn::Type) -> Self {
        let coercion = quote!(__truesign::typed::<&#target>);
        // Another borrow of a reference would be taken for the object.
        let is_object = matches!(bare_type(target), syn::Type::TraitObject(_));
        match self.steps.last() {
            Some(Step::Coerce(last)) if last.to_string() == coercion.to_string() => self.clone(),
            _ if is_object => self.then(Step::Coerce(coercion), self.shape.clone()),
            _ => self.stored().borrowed().then(Step::Coerce(coercion), self.shape.clone()),
        }
        .with_written(None)
    }

    /// The reference that a `function` makes of one to this place, by dereferencing it or not.
    pub fn coerced_by(&self, function: TokenStream) -> Self {
        let shape = Shape::Reference(Shape::Unknown.into());
        self.stored().borrowed().then(Step::Coerce(function), shape).with_written(None)
    }

    pub fn is_coerced(&self) -> bool {
        matches!(self.steps.last(), Some(Step::Coerce(_)))
    }

    fn with_written(self, written: Option<Rc<syn::Type>>) -> Self {
        Self { written, ..self }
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

    /// Whether this is spelled as the `None` of `Option` is.
    pub fn is_none(&self) -> bool {
        let Root::Item(path, _) = &self.root else { return false };
        self.steps.is_empty()
            && syn::parse2(path.clone()).is_ok_and(|path| names_option(&path, "None"))
    }

    /// Whether this is better borrowed than moved when a branch yields it.
    pub fn is_part(&self) -> bool {
        let is_stored = !matches!(
            self.steps.last(),
            Some(Step::Borrow | Step::Clone | Step::Coerce(_) | Step::Key(Key::Accessor(_)))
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
        // Only a reference is sure to lead to the type that is written.
        let written = self.written.clone().filter(|_| matches!(self.shape, Shape::Reference(_)));
        Self { written, ..self.then(Step::Deref, shape) }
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
        Ok(Self { hint: None, written: None, ..self.stored().then(step, shape) })
    }

    /// A text that is the same only for places with the same value.
    pub fn identity(&self) -> String {
        match self.calls_before {
            0 => self.location(),
            calls => format!("{}@{calls}", self.location()),
        }
    }

    /// The same, whenever that value was taken.
    pub fn location(&self) -> String {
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
                Step::Coerce(function) => write!(text, " as {function}"),
                Step::Sum(index) => write!(text, "+{index}"),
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
    pub fn stored(&self) -> Self {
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
        let steps = self.steps[steps..].to_vec();
        Self { root: Root::Slot(slot), steps, is_frozen: true, loan: None, ..self.clone() }
    }

    /// The steps, taken from `root`.
    fn path_from(&self, root: TokenStream) -> TokenStream {
        let span = generated(self.span);
        self.steps.iter().fold(root, |base, step| match step {
            Step::Key(key) => key.of(&base, self.span),
            Step::UncheckedIndex(index) => Key::Index(*index).of(&base, self.span),
            Step::Coerce(function) => quote_spanned!(span=> #function(#base)),
            Step::Deref => quote_spanned!(span=> (*#base)),
            Step::Borrow => quote_spanned!(span=> (&#base)),
            Step::Clone => quote_spanned!(span=> #base.clone()),
            Step::Sum(index) => quote_spanned!(span=> #base.get(#index)),
        })
    }

    /// The statements that `look` makes of the place, even if it is in a slot.
    pub fn inspect(&self, look: impl Fn(TokenStream) -> TokenStream) -> TokenStream {
        let Root::Slot(slot) = &self.root else { return look(self.to_token_stream()) };
        let statements = look(self.path_from(quote!((*__filled))));
        quote!(if let __truesign::Some(__filled) = &#slot { #statements })
    }

    /// The statements that read the place into `variable`, with what `read` makes of a reference.
    pub(super) fn read(
        &self,
        variable: &syn::Ident,
        read: impl FnOnce(&syn::Ident) -> TokenStream,
    ) -> TokenStream {
        let span = generated(self.span);
        if let Some(Step::Sum(index)) = self.steps.last() {
            return match &self.root {
                Root::Slot(slot) => {
                    quote_spanned!(span=> let #variable = #slot.as_ref().map(|__sums| __sums.get(#index));)
                }
                _ => quote_spanned!(span=> let #variable = #self;),
            };
        }

        let mut borrow = variable.clone();
        borrow.set_span(span);
        let read = read(&borrow);
        if let Root::Slot(slot) = &self.root {
            let path = self.path_from(quote_spanned!(span=> (*__filled)));
            return quote_spanned! {span=>
                let #variable = #slot.as_ref().map(|__filled| { let #borrow = &#path; #read });
            };
        }
        let makes_temporary = |step: &Step| match step {
            Step::Key(key) => matches!(key, Key::Accessor(_)),
            _ => !matches!(step, Step::UncheckedIndex(_) | Step::Deref),
        };
        if self.steps.iter().any(makes_temporary) || matches!(self.root, Root::Item(..)) {
            // A `let` keeps a temporary alive, such as an associated constant.
            return quote_spanned!(span=> let #borrow = &#self; let #variable = #read;);
        }
        // Each `let` nests a scope in the debug information, and 4,000 of them overflow rustc's stack.
        quote_spanned!(span=> let #variable = { let #borrow = &#self; #read };)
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
