//! The emitted bounds, before the independent checker in `proofs/checker`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use checker::{Mutation, Polynomial, Rules};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::token::Bracket;
use syn::{Meta, Token};
use testkit::Rng;

use crate::item::expand_from;
use crate::options::Options;

/// A polynomial, and where it comes from.
type Named = (String, Polynomial);

static CATALOGUE: LazyLock<Vec<Named>> = LazyLock::new(|| {
    let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).join("../runtime");
    let files =
        ["src", "core/src"].into_iter().flat_map(|folder| rust_files(&runtime.join(folder)));
    let source = |file: &Path| fs::read_to_string(file).expect("the file is readable");
    files.flat_map(|file| polynomials(&file.display().to_string(), &source(&file))).collect()
});

static RANDOM: LazyLock<Vec<Named>> = LazyLock::new(|| {
    let sources = random::programs(random::seed()).into_iter().map(|program| program.to_string());
    sources.flat_map(|source| polynomials(&source, &source)).collect()
});

fn rust_files(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else {
        return Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then(|| path.into()));
    };
    let paths = BTreeSet::from_iter(entries.map(|entry| entry.expect("it is readable").path()));
    paths.iter().flat_map(|path| rust_files(path)).collect()
}

/// The polynomials that the macro emits for the marked items of `source`.
fn polynomials(name: &str, source: &str) -> Vec<Named> {
    let emitted = expand_marked(source.parse().expect("the source is Rust"));
    let polynomials = checker::read(emitted).unwrap_or_else(|error| panic!("{error}, in {name}"));
    polynomials.into_iter().map(|polynomial| (name.to_owned(), polynomial)).collect()
}

/// The macro's output for every item that has one of its attributes, at any depth.
fn expand_marked(source: TokenStream) -> TokenStream {
    let walk = |input: ParseStream<'_>| {
        let mut emitted = TokenStream::new();
        while !input.is_empty() {
            if !(input.peek(Token![#]) && input.peek2(Bracket)) {
                if let TokenTree::Group(group) = input.parse()? {
                    emitted.extend(expand_marked(group.stream()));
                }
                continue;
            }
            input.parse::<Token![#]>()?;
            let attribute = input.parse::<Group>()?.stream();
            if !names_the_macro(attribute.clone()) {
                continue;
            }
            let meta: Meta = syn::parse2(attribute)?;
            let constructs = match meta.path().segments.last().map(|last| last.ident.to_string()) {
                Some(name) if name == "robust_predicate" => false,
                Some(name) if name == "robust_construction" => true,
                _ => panic!("cannot read the attribute {}", meta.to_token_stream()),
            };
            let options = meta.require_list().map(|list| list.tokens.clone()).unwrap_or_default();
            let item = input.parse::<syn::Item>()?.into_token_stream();
            emitted.extend(expand_from(
                Options { constructs, ..Options::default() },
                options,
                item,
            ));
        }
        Ok(emitted)
    };
    walk.parse2(source).expect("an item follows the attribute")
}

fn names_the_macro(attribute: TokenStream) -> bool {
    attribute.into_iter().any(|token| match token {
        TokenTree::Group(group) => names_the_macro(group.stream()),
        token => token.to_string().starts_with("robust_"),
    })
}

/// Checks all the polynomials, and counts their filters by magnitude and by norm.
fn check_all(polynomials: &[Named]) -> [usize; 2] {
    let check = |(name, polynomial): &Named| {
        checker::check(polynomial)
            .unwrap_or_else(|error| panic!("{error}: {polynomial:?} in {name}"))
    };
    let filters = Vec::from_iter(polynomials.iter().filter_map(check));
    let counts = [Rules::Magnitude, Rules::Norm]
        .map(|rules| filters.iter().filter(|&&filter| filter == rules).count());
    println!("{} polynomials; filters by magnitude and by norm: {counts:?}", polynomials.len());
    counts
}

#[test]
fn every_bound_of_the_catalogue_follows_from_the_proved_rules() {
    let [by_magnitude, by_norm] = check_all(&CATALOGUE);
    assert!(by_magnitude >= 20 && by_norm >= 5);
}

#[test]
fn every_bound_of_the_random_programs_follows_from_the_proved_rules() {
    let [by_magnitude, by_norm] = check_all(&RANDOM);
    assert!(by_magnitude >= 50 && by_norm >= 2);
}

/// Tries a few mutants of every polynomial.
fn assert_rejected(mutation: Mutation) {
    let (mut rng, mut count) = (Rng::new(1), 0);
    for (name, polynomial) in CATALOGUE.iter().chain(RANDOM.iter()) {
        let mut mutants = checker::mutants(polynomial, mutation);
        for _ in 0..mutants.len().min(4) {
            let mutant = mutants.swap_remove(rng.below(mutants.len()));
            assert!(
                checker::check(&mutant).is_err(),
                "{mutant:?}\npassed for {polynomial:?} in {name}"
            );
            count += 1;
        }
    }
    println!("{mutation:?}: {count} mutants");
    assert!(count > 100);
}

#[test]
fn a_bound_lowered_by_a_hair_is_rejected() {
    assert_rejected(Mutation::LoweredBound);
}

#[test]
fn a_dropped_guard_is_rejected() {
    assert_rejected(Mutation::DroppedGuard);
}

#[test]
fn a_changed_gate_is_rejected() {
    assert_rejected(Mutation::ChangedGate);
}

#[test]
fn a_weakened_magnitude_is_rejected() {
    assert_rejected(Mutation::WeakenedMagnitude);
}

#[test]
fn a_wider_range_for_two_terms_is_rejected() {
    assert_rejected(Mutation::WidenedRange);
}

/// Reads emitted code from its text, and checks each polynomial in it.
fn check_text(text: &str) -> Result<Vec<Option<Rules>>, String> {
    checker::read(text.parse().expect("it is Rust"))?.iter().map(checker::check).collect()
}

#[test]
fn a_change_to_the_emitted_text_is_rejected() {
    let emitted = expand_marked(quote! {
        #[robust_predicate]
        fn f(a: f64, b: f64, c: f64) -> Sign { (a - b) * c + 0.25 }
    });
    let emitted = emitted.to_string();
    assert_eq!(check_text(&emitted), Ok(vec![Some(Rules::Magnitude)]));
    for (old, new, reason) in [
        ("Float :: abs", "Float :: sin", "cannot read"),
        ("fn filter", "fn other_filter", "cannot read"),
        ("impl __truesign :: Polynomial", "impl __truesign :: Other", "cannot read"),
        ("= 2.5e-1f64", "= 2.5e-1f32", "cannot read"),
        ("= 2.5e-1f64", "= 5e-1f64", "the filter lacks a gate"),
        ("__G :: sub_inputs", "__G :: add_inputs", "the unrolled code differs"),
    ] {
        assert!(emitted.contains(old), "there is no {old} in {emitted}");
        let error = check_text(&emitted.replace(old, new)).expect_err(new);
        assert!(error.starts_with(reason), "{new}: {error}");
    }
}

#[test]
fn a_term_whose_parts_are_not_those_of_its_filter_is_rejected() {
    let emitted = expand_marked(quote! {
        #[robust_predicate]
        fn f(pairs: &[[f64; 2]]) -> Sign { pairs.iter().map(|p| p[0] * p[0] - p[1] * p[1]).sum() }
    });
    let emitted = emitted.to_string();
    assert_eq!(check_text(&emitted).map(drop), Ok(()));
    let method = &emitted[emitted.find("fn term_filter").expect("the term has its own filter")..];
    let results = &method[method.find("[__n").expect("it has results")..];
    let results = &results[1..results.find(']').expect("they end")];
    let parts = Vec::from_iter(results.split(','));
    for wrong in 0..3 {
        let mut parts = parts.clone();
        parts[wrong] = "__n0";
        let error = check_text(&emitted.replace(results, &parts.join(","))).expect_err(results);
        assert!(error.starts_with("a term's filter differs"), "{error}");
    }
}
