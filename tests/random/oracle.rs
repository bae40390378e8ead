//! An interpreter for programs. It shares no code with the macro or the runtime.

use std::collections::HashMap;

use truesign::Undefined;

use crate::arguments::{Row, exact_inputs};
use crate::number::{Judge, Number, Unsure};
use random::program::{Expression, Function, Program, Statement};

/// How a run ends.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The sign of the result, or 1 and 0 for `true` and `false`.
    Answer(i8),
    /// Any one of these causes may be reported.
    Undefined(Vec<Undefined>),
    Unsure,
}

/// The outcome, and the sign of each comparison on the way to it.
pub fn run(program: &Program, row: &Row) -> (Outcome, Vec<i8>) {
    let mut machine = Machine::new(program, row);
    let answer = machine.call(&program.body).and_then(|result| match result {
        Value::Truth(truth) => Ok(i8::from(truth)),
        number => machine.decide(number.number()),
    });
    let outcome = match answer {
        Ok(answer) => Outcome::Answer(answer),
        Err(Exit::Undefined(causes)) => Outcome::Undefined(causes),
        Err(_) => Outcome::Unsure,
    };
    (outcome, machine.signs)
}

/// The value of a program that gives a number, and the judge of its signs.
pub fn value(program: &Program, row: &Row) -> Result<(Number, Judge), Unsure> {
    let mut machine = Machine::new(program, row);
    match machine.call(&program.body) {
        Ok(result) => Ok((result.number().clone(), machine.judge)),
        Err(Exit::Undefined(causes)) => Ok((Number::Undefined(causes), machine.judge)),
        Err(_) => Err(Unsure),
    }
}

#[derive(Clone)]
enum Value {
    Truth(bool),
    Number(Number),
    Vector(Vec<Value>),
    Counter(usize, Number),
}

impl Value {
    fn number(&self) -> &Number {
        match self {
            Self::Number(number) | Self::Counter(_, number) => number,
            _ => unreachable!("the generator asked for a number"),
        }
    }

    fn items(&self) -> &[Self] {
        let Self::Vector(items) = self else { unreachable!("the generator asked for a vector") };
        items
    }
}

enum Exit {
    Return(Value),
    Break,
    Continue,
    Undefined(Vec<Undefined>),
    Unsure,
}

impl From<Unsure> for Exit {
    fn from(_: Unsure) -> Self {
        Self::Unsure
    }
}

struct Machine<'a> {
    judge: Judge,
    inputs: Vec<Number>,
    variables: HashMap<usize, Value>,
    helpers: HashMap<usize, &'a Function>,
    signs: Vec<i8>,
}

fn integer(value: i64) -> Value {
    Value::Number(value.into())
}

impl<'a> Machine<'a> {
    fn new(program: &Program, row: &Row) -> Self {
        let is_moderate = row.iter().all(|x| *x == 0.0 || (1e-55..1e20).contains(&x.abs()));
        Self {
            judge: Judge { is_moderate },
            inputs: exact_inputs(program.kinds, row),
            variables: HashMap::new(),
            helpers: HashMap::new(),
            signs: Vec::new(),
        }
    }

    fn call(&mut self, function: &'a Function) -> Result<Value, Exit> {
        match self.execute(&function.statements) {
            Err(Exit::Return(value)) => Ok(value),
            outcome => outcome.and_then(|()| self.evaluate(&function.result)),
        }
    }

    fn execute(&mut self, statements: &'a [Statement]) -> Result<(), Exit> {
        for statement in statements {
            match statement {
                Statement::Let(name, value) | Statement::Assign(name, "=", value) => {
                    let value = self.evaluate(value)?;
                    self.variables.insert(*name, value);
                }
                Statement::Assign(name, operator, value) => {
                    let value = self.evaluate(value)?;
                    let value = self.operate(&operator[..1], &self.variables[name], &value)?;
                    self.variables.insert(*name, value);
                }
                Statement::If(test, yes, no) => {
                    let branch = if self.holds(test)? { yes } else { no };
                    self.execute(branch)?;
                }
                Statement::For(_, name, count, body) => {
                    for counter in 0..*count {
                        self.variables
                            .insert(*name, Value::Counter(counter, (counter as i64).into()));
                        match self.execute(body) {
                            Err(Exit::Break) => break,
                            Err(Exit::Continue) => {}
                            outcome => outcome?,
                        }
                    }
                }
                Statement::Helper { name, function, .. } => {
                    self.helpers.insert(*name, function);
                }
                Statement::Return(value) => return Err(Exit::Return(self.evaluate(value)?)),
                Statement::Break => return Err(Exit::Break),
                Statement::Continue => return Err(Exit::Continue),
            }
        }
        Ok(())
    }

    fn holds(&mut self, condition: &Expression) -> Result<bool, Exit> {
        Ok(matches!(self.evaluate(condition)?, Value::Truth(true)))
    }

    fn decide(&mut self, number: &Number) -> Result<i8, Exit> {
        if let Number::Undefined(causes) = number {
            return Err(Exit::Undefined(causes.clone()));
        }
        let sign = self.judge.sign(number)?;
        self.signs.push(sign);
        Ok(sign)
    }

    fn all(&mut self, expressions: &[Expression]) -> Result<Vec<Value>, Exit> {
        expressions.iter().map(|expression| self.evaluate(expression)).collect()
    }

    fn evaluate(&mut self, expression: &Expression) -> Result<Value, Exit> {
        Ok(match expression {
            Expression::Input(place) => Value::Number(self.inputs[*place].clone()),
            Expression::Vector(first) => {
                let numbers = &self.inputs[*first..][..if *first < 8 { 3 } else { 2 }];
                Value::Vector(numbers.iter().cloned().map(Value::Number).collect())
            }
            Expression::Variable(name) => self.variables[name].clone(),
            Expression::Integer(value) => integer(*value),
            Expression::Float(value) => Value::Number(Number::float(*value)),
            Expression::Angle(function, p, q) => {
                let (cos, sin) = (Number::cosine(*p, *q), Number::cosine(2 * p - q, 2 * q));
                Value::Number(match *function {
                    "cos_pi" => cos,
                    "sin_pi" => sin,
                    _ => self.judge.operate("/", &sin, &cos)?,
                })
            }
            Expression::Array(items) => Value::Vector(self.all(items)?),
            Expression::Component { vector, index, .. } => {
                self.evaluate(vector)?.items()[*index].clone()
            }
            Expression::Rotated { vector, counter, offset } => {
                let Value::Counter(counter, _) = self.variables[counter] else {
                    unreachable!("the generator asked for a counter")
                };
                self.evaluate(vector)?.items()[(counter + offset) % 3].clone()
            }
            Expression::Unary("!", operand) => Value::Truth(!self.holds(operand)?),
            Expression::Unary(_, operand) => {
                let operand = self.evaluate(operand)?;
                self.operate("*", &operand, &integer(-1))?
            }
            Expression::Binary("&&", pair) => {
                Value::Truth(self.holds(&pair[0])? && self.holds(&pair[1])?)
            }
            Expression::Binary("||", pair) => {
                Value::Truth(self.holds(&pair[0])? || self.holds(&pair[1])?)
            }
            Expression::Binary(operator @ ("+" | "-" | "*" | "/"), pair) => {
                let pair = self.all(&**pair)?;
                self.operate(operator, &pair[0], &pair[1])?
            }
            Expression::Binary(relation, pair) => {
                let pair = self.all(&**pair)?;
                let sign = self.decide(self.operate("-", &pair[0], &pair[1])?.number())?;
                Value::Truth(match *relation {
                    "<" => sign < 0,
                    "<=" => sign <= 0,
                    ">" => sign > 0,
                    ">=" => sign >= 0,
                    "==" => sign == 0,
                    _ => sign != 0,
                })
            }
            Expression::Method(name, operands) | Expression::BuiltIn(name, operands) => {
                let operands = self.all(operands)?;
                self.apply(name, &operands)?
            }
            Expression::Power(base, exponent) => {
                let base = self.evaluate(base)?;
                // Even for the exponent 0, the base must be defined.
                let one =
                    self.operate("+", &self.operate("*", &base, &integer(0))?, &integer(1))?;
                let operator = if *exponent < 0 { "/" } else { "*" };
                (0..exponent.abs())
                    .try_fold(one, |power, _| self.operate(operator, &power, &base))?
            }
            Expression::Call(name, arguments) => {
                let (helper, arguments) = (self.helpers[name], self.all(arguments)?);
                self.variables.extend(helper.parameters.iter().copied().zip(arguments));
                self.call(helper)?
            }
            Expression::If(parts) => {
                let branch = if self.holds(&parts[0])? { 1 } else { 2 };
                self.evaluate(&parts[branch])?
            }
            Expression::Match(parts) => {
                let number = self.evaluate(&parts[0])?;
                let arm = self.decide(number.number())? + 2;
                self.evaluate(&parts[arm as usize])?
            }
        })
    }

    fn operate(&self, operator: &str, a: &Value, b: &Value) -> Result<Value, Unsure> {
        let each = |pairs: Vec<(&Value, &Value)>| {
            let items = pairs.into_iter().map(|(a, b)| self.operate(operator, a, b));
            items.collect::<Result<_, _>>().map(Value::Vector)
        };
        match (a, b) {
            (Value::Vector(u), Value::Vector(v)) => each(u.iter().zip(v).collect()),
            (Value::Vector(u), _) => each(u.iter().map(|a| (a, b)).collect()),
            (_, Value::Vector(v)) => each(v.iter().map(|b| (a, b)).collect()),
            _ => self.judge.operate(operator, a.number(), b.number()).map(Value::Number),
        }
    }

    fn apply(&self, name: &str, operands: &[Value]) -> Result<Value, Unsure> {
        let extreme = |sign, a: &Value, b: &Value| {
            self.judge.extreme(sign, a.number(), b.number()).map(Value::Number)
        };
        match (name, operands) {
            ("abs", [x]) => extreme(1, x, &self.operate("-", &integer(0), x)?),
            ("max", [x, y]) => extreme(1, x, y),
            ("min", [x, y]) => extreme(-1, x, y),
            ("recip", [x]) => self.operate("/", &integer(1), x),
            ("sqrt", [x]) => self.judge.root(x.number()).map(Value::Number),
            ("hypot", _) => {
                self.apply("sqrt", &[self.apply("norm2", &[Value::Vector(operands.into())])?])
            }
            ("mul_add", [x, y, z]) => self.operate("+", &self.operate("*", x, y)?, z),
            ("norm2", [u]) => self.apply("dot", &[u.clone(), u.clone()]),
            ("dot", [u, v]) => {
                let products = self.operate("*", u, v)?;
                products
                    .items()
                    .iter()
                    .try_fold(integer(0), |sum, term| self.operate("+", &sum, term))
            }
            ("cross", [u, v]) => {
                let minor = |i: usize, j: usize| {
                    let row = |w: &Value| vec![w.items()[i].clone(), w.items()[j].clone()];
                    self.determinant(&[row(u), row(v)])
                };
                match u.items().len() {
                    2 => minor(0, 1),
                    _ => Ok(Value::Vector(vec![minor(1, 2)?, minor(2, 0)?, minor(0, 1)?])),
                }
            }
            ("det", [matrix]) => self.determinant(
                &matrix.items().iter().map(|row| row.items().to_vec()).collect::<Vec<_>>(),
            ),
            _ => unreachable!("the generator has no `{name}`"),
        }
    }

    /// By Laplace's expansion along the first row.
    fn determinant(&self, rows: &[Vec<Value>]) -> Result<Value, Unsure> {
        let Some((first, others)) = rows.split_first() else { return Ok(integer(1)) };
        first.iter().enumerate().try_fold(integer(0), |sum, (column, entry)| {
            let without = |row: &Vec<Value>| [&row[..column], &row[column + 1..]].concat();
            let minor = self.determinant(&others.iter().map(without).collect::<Vec<_>>())?;
            self.operate(["+", "-"][column % 2], &sum, &self.operate("*", entry, &minor)?)
        })
    }
}
