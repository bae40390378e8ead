//! A partial evaluator from the user's function to a circuit and the Rust code that is left over.
//!
//! Numbers, vectors, helpers and constant loops exist only here, as [`Value`]s. Control flow and
//! everything that is not a number are written out again as *residual* code, in which each
//! comparison is a [`Hole`] for the emitter to fill.
//!
//! The evaluator sees no types. `guesses` lists what it assumes, and how each assumption is checked.

mod alias;
mod argumentless;
mod arithmetic;
mod ascription;
mod block;
mod border;
mod builtin;
mod call;
mod coercion;
mod compare;
mod construction;
mod control;
mod convert;
mod equality;
mod euclidean;
mod expression;
mod given;
mod glob;
mod guesses;
mod helper;
mod infinity;
mod input;
mod integer;
mod join;
mod literal;
mod loan;
mod loops;
mod macros;
mod matching;
mod merge;
mod method;
mod name;
mod operator;
mod option;
mod optional;
mod ordering;
mod other_path;
mod outside;
mod own_method;
mod pattern;
mod receiver;
mod recovery;
mod residual;
mod subscript;
mod ties;
mod vector;

use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Expr, FnArg, Generics, ItemFn, Pat, Token, Type};
use typed_arena::Arena;

pub use self::alias::is_built_in;
use self::helper::Frame;
use self::infinity::Infinities;
use self::join::Join;
use self::loops::Loops;
use self::name::Items;
use self::recovery::Mistakes;
use crate::error::Error;
use crate::front::model::{
    Binding, Checks, Flow, GenericTypes, Helpers, Hint, Key, Names, Parent, Place, Reads, Scope,
    Shape, Stop, Value,
};
use crate::front::syntax::generic_names;
use crate::ir::circuit::{Circuit, Id, Term};
use crate::ir::residual::{Hole, Lowered, Residual};
use crate::options::Options;
use crate::syntax::{bare_type, texts, words};

struct Evaluator<'a> {
    circuit: Circuit,
    /// The nodes that are known to be numbers. Any other may yet turn out to be a foreign vector.
    scalars: HashSet<Id>,
    /// For a product that may be a vector, the factor that would be one.
    vector_factors: HashMap<Id, Term>,
    /// The components that have been taken of foreign vectors since a branch last ended.
    components: HashMap<Key, HashMap<Id, Term>>,
    /// Whether a node that is not known to be a number seems to be one or a vector.
    hints: HashMap<Id, Hint>,
    /// The computed numbers, and the text of the writable ones, whose type `.into()` chose.
    converted_nodes: HashSet<Id>,
    conversions: HashSet<String>,
    /// When the variables were declared that hold results of calls without arguments, and are inputs.
    calls_as_inputs: HashSet<usize>,
    /// The same for those that hold `!` of a constant without a type.
    complements: HashSet<usize>,
    /// The same for the parameters that have the type of the marked `impl` block.
    own_values: HashSet<usize>,
    /// The shapes of what is in the variables that hold an `Option` or an iterator of inputs.
    contents: HashMap<usize, Shape>,
    /// The contents of the `Option`s in variables that the user's code cannot name, if those are `Some`.
    somes: HashMap<usize, Value<'a>>,
    infinities: Infinities,
    reads: Reads,

    scope: Scope<'a>,
    context: &'a Context<'a>,
    options: Options,
    /// Whether the signature seems to have a generic number type.
    is_generic: bool,
    /// The current values of the `mut` variables.
    variables: Vec<Value<'a>>,
    /// The types that are written for them, by their index.
    variable_types: HashMap<usize, &'a Type>,
    /// How many of them a closure may have captured.
    captured: usize,
    frame: Frame<'a>,
    /// The open constructs where paths of control meet, outermost first.
    joins: Vec<Join<'a>>,
    loops: Loops<'a>,
    /// The statements of the prelude that only keep something in use.
    mentioned: HashSet<String>,

    items: Items,
    /// Declarations at the top of the residual body, where every branch can reach them.
    prelude: TokenStream,
    /// The residual statements of the current block.
    statements: TokenStream,
    holes: Vec<Hole>,
    names: Names,
    /// Whether the residual code may call out or panic.
    has_effects: bool,
    /// How many outside calls it has so far.
    calls: usize,
    calls_without_arguments: usize,
    checks: Checks,
    mistakes: Mistakes,
    /// The hole of estimates that the next number to leave a construction can join.
    group: Option<usize>,

    closures: usize,
    comparisons: usize,
    iterations: usize,
    steps: usize,
    nesting: usize,
}

/// What is around a predicate.
pub struct Context<'a> {
    helpers: Helpers<'a>,
    /// The scope of the module's functions.
    functions: Scope<'a>,
    /// The same with the generic parameters of its parent, for the methods that share those.
    methods: Scope<'a>,
    /// The type of the `impl` block that it is in, if the attribute is on that block or around it.
    own_type: Option<&'a Type>,
    parent_generics: Option<&'a Generics>,
    /// Its own name, and the words in its body.
    name: &'a syn::Ident,
    words: HashSet<String>,
    /// Syntax that is parsed only when it is evaluated. Values refer to it as to the rest.
    macro_arguments: Arena<Punctuated<Expr, Token![,]>>,
}

impl<'a> Context<'a> {
    pub fn new(helpers: Helpers<'a>, parent: Option<Parent<'a>>, predicate: &'a ItemFn) -> Self {
        let functions = Scope::default().with_functions(helpers.functions);
        let parent_generics = parent.map(|parent| parent.generics);
        let names = parent_generics.into_iter().flat_map(generic_names);
        Self {
            helpers,
            methods: names.fold(functions.clone(), |scope, name| scope.with_item(name)),
            functions,
            own_type: parent.and_then(|parent| parent.ty),
            parent_generics,
            name: &predicate.sig.ident,
            words: texts(predicate.block.to_token_stream()),
            macro_arguments: Arena::new(),
        }
    }
}

pub fn lower<'a>(
    function: &'a ItemFn,
    context: &'a Context<'a>,
    options: &Options,
) -> Result<Lowered, Error> {
    let signature = &function.sig;
    let mut evaluator = Evaluator {
        circuit: Circuit::default(),
        scalars: HashSet::new(),
        vector_factors: HashMap::new(),
        components: HashMap::new(),
        hints: HashMap::new(),
        converted_nodes: HashSet::new(),
        conversions: HashSet::new(),
        calls_as_inputs: HashSet::new(),
        complements: HashSet::new(),
        own_values: HashSet::new(),
        contents: HashMap::new(),
        somes: HashMap::new(),
        infinities: Infinities::default(),
        reads: Reads::new(&options.numbers),
        variable_types: HashMap::new(),
        calls: 0,
        calls_without_arguments: 0,
        checks: Checks::default(),
        mistakes: Mistakes::default(),
        scope: context.functions.clone(),
        context,
        options: options.clone(),
        is_generic: !options.numbers.is_empty()
            || words(quote!(#signature))
                .any(|word| options.is_number_type(&word.ident.to_string())),
        variables: Vec::new(),
        captured: 0,
        frame: Frame::of_predicate(signature, options.constructs),
        joins: Vec::new(),
        loops: Loops::default(),
        mentioned: HashSet::new(),
        items: Items::default(),
        prelude: TokenStream::new(),
        statements: TokenStream::new(),
        holes: Vec::new(),
        names: Names::default(),
        has_effects: false,
        group: None,
        closures: 0,
        comparisons: 0,
        iterations: 0,
        steps: 0,
        nesting: 0,
    };
    for generics in context.parent_generics.into_iter().chain([&signature.generics]) {
        evaluator.declare_generics(generics);
    }
    let outcome = signature
        .inputs
        .iter()
        .try_for_each(|parameter| evaluator.parameter(parameter))
        .and_then(|()| evaluator.predicate_body(&function.block));
    let errors = match (outcome, evaluator.mistakes.combined()) {
        // A limit that is passed after a mistake may follow from it.
        (Err(Stop::Error(error) | Stop::Mistake(error)), earlier) => {
            return Err(earlier.unwrap_or(error));
        }
        (_, Some(errors)) if evaluator.mistakes.has_lost_code => return Err(errors),
        (_, errors) => errors.map(Error::into_compile_error),
    };
    let may_change = evaluator.changes() > 0;
    let Evaluator { circuit, prelude, mut statements, mut holes, reads, has_effects, .. } =
        evaluator;
    let (mut checks, first_check) = (Vec::new(), holes.len());
    let has_replay = holes.iter().any(|hole| matches!(hole, Hole::Replay(_)));
    let mut code: Vec<_> =
        holes.iter_mut().filter_map(Hole::statements).chain([&mut statements]).collect();
    let loans = evaluator.checks.settle(&mut code, may_change, |check| {
        if !has_replay {
            return check.clone();
        }
        checks.push(Hole::Check(check.clone()));
        Hole::token(first_check + checks.len() - 1).into_token_stream()
    });
    holes.extend(checks);
    let marks = evaluator.loops.declarations();
    let items = evaluator.items.into_tokens();
    let body = quote!(#errors #items #loans #prelude #marks #statements);
    let mut residual = Residual { body, holes, can_speculate: false };
    let terms: Vec<Term> = residual.decisions().map(|(_, decision)| decision.term).collect();
    residual.can_speculate = !has_effects
        && match terms[..] {
            [] => false,
            [only] => reads.can_speculate(&circuit.inputs(only.node)),
            _ => reads.can_speculate(&[]),
        };
    Ok(Lowered { circuit, residual })
}

impl<'a> Evaluator<'a> {
    /// Makes inputs of what a parameter binds.
    fn parameter(&mut self, parameter: &'a FnArg) -> Flow<()> {
        let is_mutable =
            |ty: &Type| matches!(bare_type(ty), Type::Reference(to) if to.mutability.is_some());
        let (name, ty, is_variable) = match parameter {
            FnArg::Receiver(receiver) => {
                let is_variable = receiver.reference.is_none() && receiver.mutability.is_some();
                (syn::Ident::new("self", receiver.self_token.span), &*receiver.ty, is_variable)
            }
            FnArg::Typed(typed) => match &*typed.pat {
                Pat::Ident(plain) if plain.subpat.is_none() => {
                    (plain.ident.clone(), &*typed.ty, plain.mutability.is_some())
                }
                pattern => return self.bind_parameter_pattern(pattern, &self.shape(&typed.ty)),
            },
        };
        let mut root = self.adopt_parameter(&name);
        if is_mutable(ty) {
            // Seen through a shared borrow, the input cannot change. The compiler's error for an
            // attempt shows the borrow's name.
            root = self.names.fresh(name.span());
            root.ident = format_ident!(
                "_{}_which_a_predicate_only_reads_{}",
                name,
                root.declared_at,
                span = root.ident.span()
            );
            self.emit(quote!(let #root = &*#name;));
        }
        self.own_values.extend(self.is_own_type(ty).then_some(root.declared_at));
        if words(ty.to_token_stream()).any(|word| word.ident == "Vec") {
            self.checked_input(&root, &self.shape(ty));
        }
        self.contents.extend(
            Shape::of_items(ty, self.generic_types()).map(|items| (root.declared_at, items)),
        );
        let mut place = Place::new(root, self.shape(ty));
        place.is_frozen = place.shape.is_plain() || matches!(place.shape, Shape::Reference(_));
        place.hint = self.hint_of_type(ty);
        place.written = self.written_type(ty);
        self.define_parameter(&name, Value::of_place(place), is_variable)
    }

    /// Brings a parameter into scope. One that is `mut` is a variable that starts with its value.
    fn define_parameter(
        &mut self,
        name: &syn::Ident,
        value: Value<'a>,
        is_variable: bool,
    ) -> Flow<()> {
        if is_variable {
            let value = self.owned(value, true, name.span())?;
            self.define(name, value, true);
        } else {
            self.scope = self.scope.with(name, Binding::Input(value));
        }
        Ok(())
    }

    fn shape(&self, ty: &Type) -> Shape {
        Shape::of(ty, self.generic_types())
    }

    fn generic_types(&self) -> GenericTypes<'_> {
        GenericTypes { declared: self.frame.generics, options: &self.options }
    }
}
