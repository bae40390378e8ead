//! Reads each `impl Polynomial` in emitted code. Anything unexpected in one is an error.

use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;

use crate::code::{Filter, Gate, Op, Polynomial, TermFilter, TwoTerm};
use crate::tokens::{Cursor, flatten};
use crate::{Checked, require};

// The items of a polynomial that hold no error bound.
const UNCHECKED_CONSTANTS: [&str; 2] = ["const IS_UNROLLED", "const ORIGINS"];
const UNCHECKED_METHODS: [&str; 2] = ["fn has_zero_factor", "fn has_repeat"];

/// The distinct polynomials in the macro's output.
pub fn read(emitted: TokenStream) -> Checked<Vec<Polynomial>> {
    let mut tokens = Vec::new();
    flatten(emitted, &mut tokens);
    let (mut cursor, mut polynomials, mut seen) = (Cursor(&tokens), Vec::new(), HashSet::new());
    while !cursor.is_empty() {
        let start = cursor;
        if cursor.eat("compile_error!") || cursor.eat("fn filter(__x") {
            return start.unreadable("no error, and no filter outside a polynomial");
        } else if !cursor.eat("impl __truesign::Polynomial<") {
            cursor.next()?;
            continue;
        }
        let inputs = cursor.number()?;
        cursor.expect(",")?;
        let degree = cursor.number()?;
        cursor.expect("> for")?;
        let (name, items) = (cursor.next()?, cursor.group()?);
        let constants = constants(cursor, name, inputs);
        // A predicate's twins repeat its polynomials.
        if seen.insert((items.0, degree, format!("{constants:?}"))) {
            polynomials.push(polynomial(items, degree, constants)?);
        }
    }
    Ok(polynomials)
}

fn polynomial(
    mut items: Cursor,
    degree: usize,
    constants: Vec<Option<f64>>,
) -> Checked<Polynomial> {
    items.expect("const PROGRAM: __truesign::Program<__truesign::Step> = __truesign::Program")?;
    let program = program(items.group()?)?;
    items.expect(";")?;
    let mut polynomial = Polynomial {
        degree,
        constants,
        program,
        unrolled: None,
        filter: None,
        term_filter: None,
        two_term: None,
    };
    while !items.is_empty() {
        items.eat("#[inline(always)]");
        if items.eat("const FACTS: __truesign::Option<__truesign::Facts> = __truesign::Some") {
            polynomial.two_term = Some(facts(items.group()?)?);
            items.expect(";")?;
        } else if items.eat("fn filter(__x: &[__truesign::f64;") {
            items.number::<usize>()?;
            items.expect("]) -> (__truesign::f64, __truesign::f64)")?;
            polynomial.filter = Some(filter(items.group()?)?);
        } else if items.eat("fn term_filter(__x: &[__truesign::f64;") {
            items.number::<usize>()?;
            items.expect("]) -> [__truesign::f64; 3]")?;
            polynomial.term_filter = Some(term_filter(items.group()?)?);
        } else if items.eat("fn evaluate<") {
            items.skip_to("{")?;
            polynomial.unrolled = Some(unrolled(items.group()?)?);
        } else if UNCHECKED_CONSTANTS.iter().any(|start| items.eat(start)) {
            items.skip_to(";")?;
            items.skip()?;
        } else if UNCHECKED_METHODS.iter().any(|start| items.eat(start)) {
            items.skip_to("{")?;
            items.skip()?;
        } else {
            return items.unreadable("an item of a polynomial");
        }
    }
    Ok(polynomial)
}

/// The steps of a program, with each register replaced by the gate that last wrote it.
fn program(mut fields: Cursor) -> Checked<Vec<Gate>> {
    fields.expect("steps: &")?;
    let (mut writers, mut count) = (HashMap::new(), 0);
    fields.group()?.list(|steps| {
        let mut step = steps.group()?;
        let register: usize = step.number()?;
        step.expect(", __truesign::Step::")?;
        let (start, name) = (step, step.next()?);
        let arguments: Vec<usize> = step.group()?.list(Cursor::number)?;
        let at =
            |register| writers.get(&register).copied().ok_or("a register is read before it is set");
        let gate = match (name, &arguments[..]) {
            ("Input", &[index]) => Gate::Input(index),
            ("Add", &[a, b]) => Gate::Add(at(a)?, at(b)?),
            ("Sub", &[a, b]) => Gate::Sub(at(a)?, at(b)?),
            ("AddInputs", &[a, b]) => Gate::AddInputs(at(a)?, at(b)?),
            ("SubInputs", &[a, b]) => Gate::SubInputs(at(a)?, at(b)?),
            ("Mul", &[a, b]) => Gate::Mul(at(a)?, at(b)?),
            ("Neg", &[a]) => Gate::Neg(at(a)?),
            ("Scale", &[a, factor]) if factor < 1 << 31 => Gate::Scale(at(a)?, factor as u32),
            _ => return start.unreadable("a step"),
        };
        writers.insert(register, count);
        count += 1;
        step.finish().map(|()| gate)
    })
}

fn facts(mut value: Cursor) -> Checked<TwoTerm> {
    value.expect("__truesign::Facts")?;
    let fields = value.group()?.list(|field| {
        let name = field.next()?;
        field.expect(":")?;
        Ok((name, field.number::<f64>()?))
    })?;
    let fields: HashMap<&str, f64> = fields.into_iter().collect();
    let field = |name: &str| fields.get(name).copied().ok_or(format!("the facts lack `{name}`"));
    Ok(TwoTerm {
        factor: field("two_term_error")?,
        grid: field("least_grid_exponent")? as i64,
        ceiling: field("greatest_exponent")? as i64,
    })
}

/// Reads `let __n0 = ..; let __n1 = ..;` and so on. `expression` is told how many came before.
fn assignments<T>(
    body: &mut Cursor,
    expression: impl Fn(&mut Cursor, usize) -> Checked<T>,
) -> Checked<Vec<T>> {
    let mut values = Vec::new();
    while body.eat("let") {
        body.expect(&format!("__n{} =", values.len()))?;
        values.push(expression(body, values.len())?);
        body.expect(";")?;
    }
    Ok(values)
}

fn filter(mut body: Cursor) -> Checked<Filter> {
    let ops = assignments(&mut body, operation)?;
    let results = body.group()?.list(|result| result.variable(ops.len()))?;
    let [value, bound] = results[..] else { return Err("a filter has two results".into()) };
    body.finish().map(|()| Filter { ops, value, bound })
}

fn term_filter(mut body: Cursor) -> Checked<TermFilter> {
    let ops = assignments(&mut body, operation)?;
    let results = body.group()?.list(|result| result.variable(ops.len()))?;
    let [value, magnitude, factor] = results[..] else {
        return Err("a term's filter has three results".into());
    };
    body.finish().map(|()| TermFilter { ops, value, magnitude, factor })
}

fn operation(code: &mut Cursor, defined: usize) -> Checked<Op> {
    let start = *code;
    if code.eat("__x") {
        return input(code).map(Op::Input);
    } else if code.eat("-") {
        return code.variable(defined).map(Op::Neg);
    } else if let Some(constant) = constant(code) {
        return Ok(Op::Constant(constant.to_bits()));
    }
    let (name, operands) = if code.eat("__truesign::Float::") {
        (code.next()?, code.group()?.list(|argument| argument.variable(defined))?)
    } else {
        let left = code.variable(defined)?;
        (code.next()?, vec![left, code.variable(defined)?])
    };
    match (name, &operands[..]) {
        ("+", &[a, b]) => Ok(Op::Add(a, b)),
        ("-", &[a, b]) => Ok(Op::Sub(a, b)),
        ("*", &[a, b]) => Ok(Op::Mul(a, b)),
        ("abs", &[a]) => Ok(Op::Abs(a)),
        ("sqrt", &[a]) => Ok(Op::Sqrt(a)),
        ("larger", &[a, b]) => Ok(Op::Larger(a, b)),
        _ => start.unreadable("an operation that has a rule"),
    }
}

fn unrolled(mut body: Cursor) -> Checked<Vec<Gate>> {
    let gates = assignments(&mut body, gate)?;
    require(body.variable(gates.len())? + 1 == gates.len(), "the last gate is not the result")?;
    body.finish().map(|()| gates)
}

fn gate(code: &mut Cursor, defined: usize) -> Checked<Gate> {
    let start = *code;
    if code.eat("__x") {
        return input(code).map(Gate::Input);
    }
    code.expect("__G::")?;
    let name = code.next()?;
    // The degrees in between are types, which the compiler checks.
    code.skip_to("(")?;
    let mut arguments = code.group()?;
    let a = arguments.variable(defined)?;
    arguments.eat(",");
    let gate = match name {
        "add" => Gate::Add(a, arguments.variable(defined)?),
        "sub" => Gate::Sub(a, arguments.variable(defined)?),
        "add_inputs" => Gate::AddInputs(a, arguments.variable(defined)?),
        "sub_inputs" => Gate::SubInputs(a, arguments.variable(defined)?),
        "mul" => Gate::Mul(a, arguments.variable(defined)?),
        "neg" => Gate::Neg(a),
        "scale" => Gate::Scale(a, arguments.number()?),
        _ => return start.unreadable("a gate"),
    };
    arguments.finish().map(|()| gate)
}

/// The index in `[index]`.
fn input(code: &mut Cursor) -> Checked<usize> {
    let mut inside = code.group()?;
    let index = inside.number()?;
    inside.finish().map(|()| index)
}

/// An `f64` literal that is finite and not negative, if one comes next.
fn constant(code: &mut Cursor) -> Option<f64> {
    let mut after = *code;
    let value: f64 = after.number().ok().filter(|_| code.0[0].ends_with("f64"))?;
    (value.is_finite() && value.is_sign_positive()).then(|| {
        *code = after;
        value
    })
}

/// For each input of the polynomial `name`, the literal that every call in the rest of the block
/// passes for it, if there is one. The inputs are a call's last argument, as in
/// `f::<name, ..>(.., ((a, b), c))`.
fn constants(mut block: Cursor, name: &str, inputs: usize) -> Vec<Option<f64>> {
    let (mut calls, mut depth) = (Vec::new(), 0);
    while let (Ok(token), 0..) = (block.next(), depth) {
        depth += i32::from(token == "{") - i32::from(token == "}");
        let mut call = block;
        if token == name && call.skip_to("(").is_ok() {
            let mut arguments = Vec::new();
            leaves(&mut call, &mut arguments);
            calls.push(arguments.split_off(arguments.len().saturating_sub(inputs)));
        }
    }
    let shared = |index: usize| {
        let first = *calls.first()?.get(index)?;
        first.filter(|_| calls.iter().all(|call| call.get(index) == Some(&first)))
    };
    (0..inputs).map(shared).collect()
}

/// Steps over one expression, which may be nested tuples. Adds each leaf's value, if it is a literal.
fn leaves(code: &mut Cursor, values: &mut Vec<Option<f64>>) {
    let is_over = |code: &Cursor| code.0.first().is_none_or(|next| next == ",");
    if code.0.first().is_some_and(|first| first == "(") {
        let Ok(mut items) = code.group() else { return };
        while !items.is_empty() {
            leaves(&mut items, values);
            let is_plain = is_over(&items);
            while !is_over(&items) && items.skip().is_ok() {}
            if let (false, Some(last)) = (is_plain, values.last_mut()) {
                *last = None;
            }
            items.eat(",");
        }
    } else {
        values.push(constant(code));
    }
}
