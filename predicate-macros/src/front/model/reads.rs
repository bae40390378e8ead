//! Where each input of the circuit comes from.

use std::collections::{BTreeSet, HashMap, HashSet};

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Type;

use super::names::Name;
use super::place::Place;
use crate::ir::circuit::InputId;
use crate::ir::residual::Decision;
use crate::syntax::{generated, relocated};

/// The source of each input, by its id.
#[derive(Default)]
pub struct Reads {
    /// The function that chooses how to read what may not be a `Scalar`.
    reader: TokenStream,
    sources: Vec<Source>,
    ids: HashMap<String, InputId>,
    /// The [`Place::risky_indices`] of every place that has been named.
    risky_indices: HashSet<String>,
    /// The loans under which each input has been named.
    loans: BTreeSet<(InputId, usize)>,
    /// Whether every input must be a `Scalar` from now on, rather than convert to one.
    pub requires_scalars: bool,
}

enum Source {
    Place(Place),
    /// A `bool` that says whether a branch ran.
    Flag(Name),
}

impl Reads {
    /// `numbers` are the types that the option of that name lists.
    pub fn new(numbers: &[Type]) -> Self {
        let listed = numbers.iter().rfold(quote!(()), |rest, ty| quote!((#ty, #rest)));
        Self { reader: quote!(__truesign::reader::<#listed, _>), ..Self::default() }
    }

    /// An expression that reads the number behind `reference`.
    pub fn of_any_number(&self, reference: &TokenStream, span: Span) -> TokenStream {
        let reader = relocated(&self.reader, span);
        quote_spanned!(span=> #reader(#reference).read(#reference))
    }

    pub fn next_id(&self) -> InputId {
        InputId(self.sources.len())
    }

    /// The input that is in `place`, which is added if it is new.
    pub fn add_place(&mut self, place: &Place) -> InputId {
        let (stored, next) = (place.stored(), self.next_id());
        let input = *self.ids.entry(stored.identity()).or_insert(next);
        self.loans.extend(place.loan().map(|key| (input, key)));
        if input == next {
            self.note_indices(&stored);
            self.sources.push(Source::Place(stored));
        }
        input
    }

    /// The keys of the loans that keep the input from changing.
    pub fn loans(&self, input: InputId) -> impl Iterator<Item = usize> {
        self.loans.range((input, 0)..=(input, usize::MAX)).map(|&(_, key)| key)
    }

    /// Notes that `part` is a component of the vector `whole`, and so is under its loans.
    pub fn add_component(&mut self, whole: InputId, part: &Place) {
        let (loans, part): (Vec<_>, _) = (self.loans(whole).collect(), self.add_place(part));
        self.loans.extend(loans.into_iter().map(|key| (part, key)));
    }

    /// Adds an input that is the `bool` in the variable `name`.
    pub fn add_flag(&mut self, name: Name) -> InputId {
        self.sources.push(Source::Flag(name));
        InputId(self.sources.len() - 1)
    }

    /// Notes the indices on the way to `place` that may be out of range.
    pub fn note_indices(&mut self, place: &Place) {
        self.risky_indices.extend(place.risky_indices());
    }

    pub fn place(&self, input: InputId) -> Option<&Place> {
        if let Source::Place(place) = &self.sources[input.0] { Some(place) } else { None }
    }

    pub fn flag(&self, input: InputId) -> Option<&Name> {
        if let Source::Flag(name) = &self.sources[input.0] { Some(name) } else { None }
    }

    /// Whether a wrong guess cannot make the body index past the end of a slice: each index that
    /// might do so is on the way to one of the inputs that are read `before_any_guess`.
    pub fn can_speculate(&self, before_any_guess: &[InputId]) -> bool {
        let places = before_any_guess.iter().filter_map(|&input| self.place(input));
        let safe: HashSet<String> = places.flat_map(Place::risky_indices).collect();
        self.risky_indices.is_subset(&safe)
    }

    /// Makes later code name afresh the inputs that are bound to a branch which has just ended.
    pub fn forget_branch(&mut self, first: InputId, since: usize) {
        for source in &self.sources[first.0..] {
            let Source::Place(place) = source else { continue };
            if place.branch_bound(since).is_some() {
                self.ids.remove(&place.identity());
            }
        }
    }

    pub fn statements(&self, input: InputId) -> TokenStream {
        let variable = Decision::variable(input);
        match &self.sources[input.0] {
            Source::Place(place) => {
                let span = generated(place.span);
                place.read(&variable, |borrow| {
                    match self.requires_scalars || place.shape.is_surely_scalar() {
                        true => quote_spanned!(span=> __truesign::read(#borrow)),
                        false => self.of_any_number(&quote!(#borrow), span),
                    }
                })
            }
            Source::Flag(name) => quote!(let #variable = #name;),
        }
    }
}
