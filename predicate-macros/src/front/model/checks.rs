//! Checks for the compiler that may turn out to be needless once the whole function has been seen.
//!
//! A marker stands in the residual code for each. At the end it gives way to its check, or to nothing.

use std::collections::{BTreeSet, HashMap, HashSet};

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::syntax::words;

const MARKER: &str = "__truesign_check_";

/// When a check is kept. Checks that belong together share a key.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Condition {
    /// The expression around it is not refused, which would be the same mistake.
    Accepted,
    /// No earlier check has the key.
    First(usize),
    /// The key has been passed to [`Checks::want`].
    Wanted(usize),
    /// It starts a loan that is used, in a function where something could change what is lent.
    Lends(usize),
    /// It uses such a loan.
    Uses(usize),
}

#[derive(Default)]
pub struct Checks {
    checks: Vec<(Condition, TokenStream)>,
    keys: HashMap<String, usize>,
    wanted: HashSet<usize>,
}

impl Checks {
    /// The key that stands for `text`.
    pub fn key(&mut self, text: String) -> usize {
        let next = self.keys.len();
        *self.keys.entry(text).or_insert(next)
    }

    /// The key that the next new text gets.
    pub fn next_key(&self) -> usize {
        self.keys.len()
    }

    pub fn want(&mut self, key: usize) {
        self.wanted.insert(key);
    }

    pub fn count(&self) -> usize {
        self.checks.len()
    }

    /// Empties the checks that have been added since there were `count`, in an expression that is refused.
    pub fn cancel_since(&mut self, count: usize) {
        for (condition, check) in &mut self.checks[count..] {
            if matches!(condition, Condition::Accepted | Condition::Wanted(_)) {
                *check = TokenStream::new();
            }
        }
    }

    /// Adds a check, and returns its marker.
    pub fn add(&mut self, condition: Condition, check: TokenStream) -> TokenStream {
        self.checks.push((condition, check));
        let marker = format!("{MARKER}{}", self.checks.len() - 1);
        Ident::new(&marker, Span::call_site()).into_token_stream()
    }

    /// The variable that holds the loan with this key.
    pub fn loan(key: usize) -> Ident {
        Ident::new(&format!("__loan{key}"), Span::mixed_site())
    }

    /// Replaces the markers in all the `code`, and returns the declarations that the checks need.
    /// `place` gives the tokens that stand for a check which is kept.
    pub fn settle(
        &self,
        code: &mut [&mut TokenStream],
        calls_out: bool,
        mut place: impl FnMut(&TokenStream) -> TokenStream,
    ) -> TokenStream {
        if self.checks.is_empty() {
            return TokenStream::new();
        }
        // Code that was evaluated and thrown away has left no marker.
        let markers = code.iter().flat_map(|code| words((*code).clone()));
        let mut kept: BTreeSet<usize> = markers.filter_map(|it| index(&it.ident)).collect();
        let present: HashSet<Condition> = kept.iter().map(|&at| self.checks[at].0).collect();
        let (mut firsts, mut loans) = (HashSet::new(), BTreeSet::new());
        kept.retain(|&at| match self.checks[at].0 {
            Condition::Accepted => true,
            Condition::First(key) => firsts.insert(key),
            Condition::Wanted(key) => self.wanted.contains(&key),
            Condition::Lends(key) | Condition::Uses(key) => {
                let both = [Condition::Lends(key), Condition::Uses(key)];
                let is_needed = calls_out && both.iter().all(|it| present.contains(it));
                loans.extend(is_needed.then_some(key));
                is_needed
            }
        });
        let kept = kept.into_iter().map(|at| (at, place(&self.checks[at].1))).collect();
        for code in code {
            **code = Self::replaced((*code).clone(), &kept);
        }
        let loans = loans.into_iter().map(Self::loan);
        quote!(#(let mut #loans = __truesign::None;)*)
    }

    fn replaced(code: TokenStream, kept: &HashMap<usize, TokenStream>) -> TokenStream {
        let mut tokens = Vec::new();
        for token in code {
            match token {
                TokenTree::Group(old) => {
                    let mut new = Group::new(old.delimiter(), Self::replaced(old.stream(), kept));
                    new.set_span(old.span());
                    tokens.push(new.into());
                }
                TokenTree::Ident(word) => match index(&word) {
                    Some(at) => tokens.extend(kept.get(&at).cloned().unwrap_or_default()),
                    None => tokens.push(word.into()),
                },
                token => tokens.push(token),
            }
        }
        tokens.into_iter().collect()
    }
}

/// The index of the check that a word is the marker of.
fn index(word: &Ident) -> Option<usize> {
    word.to_string().strip_prefix(MARKER)?.parse().ok()
}
