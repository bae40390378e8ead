//! A program as the Rust that a user would write, under the name `NAME`.

use std::fmt::{self, Display, Formatter};

use crate::program::{Declared, Expression, Function, Kind, Program, Statement, Style, T};

impl Program {
    /// The name, type and first place in a row of each parameter.
    pub fn parameters(&self) -> [(&'static str, String, usize); 7] {
        let [a, b, c, d] = self.kinds.map(|kind| match kind {
            Kind::BigInt | Kind::BigRational | Kind::Real => format!("{kind:?}"),
            _ => format!("{kind:?}").to_lowercase(),
        });
        [
            ("a", format!("&[{a}; 3]"), 0),
            ("b", format!("[{b}; 3]"), 3),
            ("c", c, 6),
            ("d", format!("&{d}"), 7),
            ("p", "Point".to_owned(), 8),
            ("q", "&Point".to_owned(), 10),
            ("t", "[f64; 3]".to_owned(), T),
        ]
    }

    /// The options that the signature needs, its generic parameters, and its other parameters.
    pub fn signature(&self) -> (&'static str, &'static str, String) {
        let is_generic = |name| name == "b" && self.declared != Declared::Plainly;
        let parameter = |(name, ty, _)| match is_generic(name) {
            true => format!("{name}: [B; 3]"),
            false => format!("{name}: {ty}"),
        };
        let (options, generics) = match self.declared {
            Declared::Plainly => ("fallible", ""),
            Declared::Float => ("fallible", "B: num_traits::Float,"),
            Declared::Listed => ("fallible, numbers(B)", "B: Clone,"),
        };
        (options, generics, self.parameters().map(parameter).join(", "))
    }
}

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let ((options, generics, parameters), batch) =
            (self.signature(), if self.has_batch { ", batch" } else { "" });
        writeln!(out, "#[robust_predicate({options}{batch})]")?;
        write!(out, "fn NAME<{generics}>({parameters}) -> {} {}", self.result, self.body)
    }
}

/// Prints the body.
impl Display for Function {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{{\n{}{}\n}}", joined(&self.statements, ""), self.result)
    }
}

impl Display for Statement {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let block = |statements| format!("{{\n{}}}", joined(statements, ""));
        match self {
            Self::Let(name, value) => writeln!(out, "let mut v{name} = {value};"),
            Self::Assign(name, operator, value) => writeln!(out, "v{name} {operator} {value};"),
            Self::If(test, yes, no) => writeln!(out, "if {test} {} else {}", block(yes), block(no)),
            Self::For(style, name, count, body) => {
                let (body, end) = (block(body), format!("LENGTHS[{count}]"));
                match style {
                    Style::Unrolled => writeln!(out, "for v{name} in 0..{count} {body}"),
                    Style::Range => writeln!(out, "for v{name} in 0..{end} {body}"),
                    Style::Enumerate => {
                        writeln!(
                            out,
                            "for (v{name}, _) in t.iter().cycle().enumerate().take({count}) {body}"
                        )
                    }
                    Style::While => {
                        let start = format!("let v{name} = n{name}; n{name} += 1;");
                        writeln!(
                            out,
                            "let mut n{name} = 0; while n{name} < {count} {{ {start} {body} }}"
                        )
                    }
                    Style::Opaque => {
                        writeln!(out, "for (v{name}, _) in (0..{end}).fuse().enumerate() {body}")
                    }
                }
            }
            Self::Helper { name, is_closure, function } => {
                let names = function.parameters.iter().map(|name| format!("v{name}: f64"));
                let parameters = names.collect::<Vec<_>>().join(", ");
                match is_closure {
                    true => writeln!(out, "let v{name} = |{parameters}| {function};"),
                    false => writeln!(out, "fn v{name}({parameters}) -> f64 {function}"),
                }
            }
            Self::Return(value) => writeln!(out, "return {value};"),
            Self::Break => writeln!(out, "break;"),
            Self::Continue => writeln!(out, "continue;"),
        }
    }
}

impl Display for Expression {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(place @ 0..3) => write!(out, "a[{place}]"),
            Self::Input(place @ 3..6) => write!(out, "b[{}]", place - 3),
            Self::Input(6) => write!(out, "c"),
            Self::Input(7) => write!(out, "(*d)"),
            Self::Input(place) => write!(out, "t[{}]", place - T),
            Self::Vector(0) => write!(out, "a"),
            Self::Vector(3) => write!(out, "b"),
            Self::Vector(8) => write!(out, "p"),
            Self::Vector(_) => write!(out, "q"),
            Self::Variable(name) => write!(out, "v{name}"),
            Self::Integer(value) => write!(out, "({value})"),
            Self::Float(value) => write!(out, "({value:?})"),
            Self::Angle(function, p, q) => write!(out, "{function}({p}, {q})"),
            Self::Array(items) => write!(out, "[{}]", joined(items, ", ")),
            // Two branches that yield untouched inputs of unwritten types must agree, as in Rust.
            Self::Component { vector, index, is_point: true } => {
                write!(out, "({vector}.{} as f64)", ["x", "y"][*index])
            }
            Self::Component { vector, index, .. } => write!(out, "{vector}[{index}]"),
            Self::Rotated { vector, counter, offset } => {
                write!(out, "{vector}[(v{counter} + {offset}) % 3]")
            }
            Self::Unary(operator, operand) => write!(out, "({operator}{operand})"),
            Self::Binary(operator, pair) => write!(out, "({} {operator} {})", pair[0], pair[1]),
            Self::Method(name, operands) => {
                write!(out, "{}.{name}({})", operands[0], joined(&operands[1..], ", "))
            }
            Self::Power(base, exponent) => write!(out, "{base}.powi({exponent})"),
            Self::BuiltIn(name, arguments) => write!(out, "{name}({})", joined(arguments, ", ")),
            Self::Call(name, arguments) => write!(out, "v{name}({})", joined(arguments, ", ")),
            Self::If(parts) => {
                let [test, yes, no] = &**parts;
                write!(out, "(if {test} {{ {yes} }} else {{ {no} }})")
            }
            Self::Match(parts) => {
                let [number, below, zero, above] = &**parts;
                let arms = format!("Sign::Negative => {below}, Sign::Zero => {zero}, _ => {above}");
                write!(out, "(match Sign::of({number}) {{ {arms} }})")
            }
        }
    }
}

fn joined(items: &[impl Display], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}
