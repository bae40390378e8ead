//! Loops. One of constant length is unrolled; any other stays a loop of the residual code.
//!
//! | module | job |
//! | --- | --- |
//! | [`iteration`] | `for`, `while`, `any`, `all`, `sum` and `fold`, each as a body to repeat |
//! | [`items`] | what a loop runs over |
//! | here | a loop that runs at run time |
//! | [`carried`] | how each variable gets from one iteration to the next |
//! | [`sums`] | the terms that an iteration adds to a sum |
//! | [`replay`] | the second copy of a loop, which finds the exact values of its sums |

mod carried;
mod items;
mod iteration;
mod replay;
mod sums;

use std::mem;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Lifetime;

use self::carried::Carried;
pub use self::items::is_pure;
use super::Evaluator;
use super::helper::Loop;
use super::join::JoinId;
use super::recovery::Mistakes;
use crate::front::model::{Checks, Condition, Flow, Name, Shape, Stop, Value};
use crate::ir::circuit::{Id, InputId};
use crate::limits::{self, exceeded};
use crate::syntax::generated;

/// What the evaluator remembers for the sake of loops that run at run time.
#[derive(Default)]
pub struct Loops<'a> {
    /// The open ones, outermost first.
    open: Vec<Open<'a>>,
    /// The flags and slots of all joins.
    marks: Vec<Mark>,
    /// The join that each jump inside a loop has gone to.
    jumps: Vec<JoinId>,
    /// The variables whose types say whether operations inside loops are free of effects.
    verdicts: Vec<Name>,
    /// What is known of the items of each iterator.
    item_shapes: Vec<Shape>,
}

/// A loop whose body is being evaluated.
struct Open<'a> {
    /// Stands for the loop among the joins. Nothing arrives there.
    join: JoinId,
    /// The `mut` variables that were declared before it.
    carried: Vec<Carried<'a>>,
    /// The variable that holds its sums, and the node of each.
    sums: (Name, Vec<Id>),
    /// The nodes of its counts.
    counts: Vec<Id>,
    /// The statements that move each carried input into a variable which no method can change.
    views: TokenStream,
    has_break: bool,
    has_jump: bool,
}

/// A variable at the top of the residual body, which a branch sets to mark that it ran.
struct Mark {
    name: Name,
    initial: TokenStream,
    /// Whether that branch may run again, so that each iteration must first reset the variable.
    is_reset: bool,
}

/// How far evaluation had come when a loop began.
struct Checkpoint {
    holes: usize,
    marks: usize,
    jumps: usize,
    verdicts: usize,
    arrivals: Vec<usize>,
    input: InputId,
    time: usize,
    check: usize,
    mistakes: Mistakes,
    counters: (usize, usize, usize),
}

/// The residual code of a loop, apart from what its sums need.
struct Written<'a> {
    open: Open<'a>,
    /// The declarations of its carried variables, and their names.
    declarations: TokenStream,
    variables: Vec<Name>,
    /// The loop itself.
    code: TokenStream,
    /// Whether the body has effects whatever its types are.
    has_effects: bool,
}

/// Evaluates the body of a loop, given its item.
type Body<'b, 'a> = &'b dyn Fn(&mut Evaluator<'a>, Value<'a>) -> Flow<()>;

impl Loops<'_> {
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// Declares a flag or a slot.
    pub fn declare_mark(&mut self, name: &Name, initial: TokenStream) {
        self.marks.push(Mark { name: name.clone(), initial, is_reset: true });
    }

    /// Notes that control goes to `join`.
    pub fn note_jump(&mut self, join: JoinId) {
        if !self.open.is_empty() {
            self.jumps.push(join);
        }
    }

    /// The declarations for the top of the residual body.
    pub fn declarations(&self) -> TokenStream {
        let marks =
            self.marks.iter().map(|Mark { name, initial, .. }| quote!(let mut #name = #initial;));
        let verdicts = &self.verdicts;
        quote!(#(#marks)* #(let #verdicts = __truesign::Verdict::PENDING;)*)
    }
}

impl<'a> Evaluator<'a> {
    /// A loop of the residual code: a `for` over an iterator whose items have this shape, or a `loop`.
    ///
    /// How a variable is carried is known only once the body has been seen, and the body depends on
    /// it. So the body is evaluated again until it ends with what it was assumed to start with.
    fn run_time_loop(
        &mut self,
        iterator: Option<(Name, Shape)>,
        label: Option<&'a Lifetime>,
        span: Span,
        body: Body<'_, 'a>,
    ) -> Flow<Value<'a>> {
        if self.loops.open.len() == limits::LOOPS {
            let help = "move the inner loops into a predicate of their own";
            return Err(exceeded(span, "the nesting of loops", limits::LOOPS, help).into());
        }
        let (start, had_effects) = (self.checkpoint(), self.has_effects);
        let mut carried = Vec::from_iter(self.variables.iter().cloned().map(Carried::new));
        let written = loop {
            let written = self.write_loop(carried, iterator.as_ref(), label, &start, span, body)?;
            if written.open.carried.iter().all(Carried::is_settled) {
                break written;
            }
            self.roll_back(&start);
            carried = written.open.carried;
        };
        self.reads.forget_branch(start.input, start.time);
        self.components.clear();
        let ends = iterator.is_some() || written.open.has_break;
        self.has_effects = had_effects || written.has_effects;
        self.may_panic();
        let views = written.open.views.clone();
        self.emit_with_sums(written, iterator.map(|(name, _)| name), &start, span);
        if !ends {
            return Err(Stop::Diverged);
        }
        self.emit(views);
        Ok(Value::unit())
    }

    /// Evaluates the body once. The variables are left as they are at the start of any iteration,
    /// and so after the last.
    fn write_loop(
        &mut self,
        carried: Vec<Carried<'a>>,
        iterator: Option<&(Name, Shape)>,
        label: Option<&'a Lifetime>,
        start: &Checkpoint,
        span: Span,
        body: Body<'_, 'a>,
    ) -> Flow<Written<'a>> {
        let (join, outer) = (self.open_join(), mem::take(&mut self.statements));
        let sums = (self.names.fresh(span), Vec::new());
        let mut open = Open {
            join,
            carried,
            sums,
            counts: Vec::new(),
            views: quote!(),
            has_break: false,
            has_jump: false,
        };
        let variables = self.declare_carried(&mut open, span);
        let declarations = mem::replace(&mut self.statements, outer);

        let item = self.names.fresh(span);
        // A call late in the body comes before the reads of the next iteration.
        self.note_call();
        self.has_effects = false;
        self.loops.open.push(open);
        self.frame.loops.push(Loop { label, end: join, next: join });
        let outcome = variables.and_then(|variables| {
            let (statements, _) = self.apart(|this| {
                let item =
                    iterator.map_or(Value::unit(), |(_, shape)| this.checked_input(&item, shape));
                body(this, item)?;
                this.carry_on(this.loops.open.len() - 1, span)
            })?;
            Ok((variables, statements))
        });
        self.frame.loops.pop();
        self.abandon_join(join);
        let open = self.loops.open.pop().expect("the loop was opened above");
        let (variables, statements) = outcome?;

        let loans = Vec::from_iter((start.check..self.checks.next_key()).map(|key| {
            let loan = Checks::loan(key);
            self.checks.add(Condition::Uses(key), quote!(#loan = __truesign::None;))
        }));
        let marks = self.loops.marks[start.marks..].iter().filter(|mark| mark.is_reset);
        let resets = marks.map(|Mark { name, initial, .. }| quote!(#name = #initial;));
        let views = &open.views;
        let label = open.has_jump.then(|| join.label()).into_iter();
        let head = match iterator {
            Some((iterator, _)) => quote_spanned!(generated(span)=> for #item in #iterator),
            None => quote_spanned!(generated(span)=> loop),
        };
        let code = quote_spanned!(generated(span)=> #(#label:)* #head { #(#resets)* #(#loans)* #views #statements });
        Ok(Written { open, declarations, variables, code, has_effects: self.has_effects })
    }

    /// `break` or `continue`, to the end of an unrolled iteration or in a loop of the residual code.
    pub(super) fn jump_to(&mut self, join: JoinId, is_break: bool, span: Span) -> Flow<Value<'a>> {
        let Some(depth) = self.loops.open.iter().position(|open| open.join == join) else {
            self.leave_region(join, Value::unit());
            return Err(Stop::Diverged);
        };
        self.carry_on(depth, span)?;
        let (open, label) = (&mut self.loops.open[depth], join.label());
        (open.has_jump, open.has_break) = (true, open.has_break || is_break);
        self.loops.note_jump(join);
        self.emit(if is_break { quote!(break #label;) } else { quote!(continue #label;) });
        Err(Stop::Diverged)
    }

    fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            holes: self.holes.len(),
            marks: self.loops.marks.len(),
            jumps: self.loops.jumps.len(),
            verdicts: self.loops.verdicts.len(),
            arrivals: self.count_arrivals(),
            input: self.reads.next_id(),
            time: self.names.now(),
            check: self.checks.next_key(),
            mistakes: self.mistakes.clone(),
            counters: (self.closures, self.comparisons, self.iterations),
        }
    }

    /// Forgets all the code that was written since `start`.
    fn roll_back(&mut self, start: &Checkpoint) {
        self.holes.truncate(start.holes);
        self.loops.marks.truncate(start.marks);
        self.loops.jumps.truncate(start.jumps);
        self.loops.verdicts.truncate(start.verdicts);
        self.forget_arrivals(&start.arrivals);
        self.mistakes = start.mistakes.clone();
        self.reads.forget_branch(start.input, start.time);
        self.components.clear();
        (self.closures, self.comparisons, self.iterations) = start.counters;
    }
}
