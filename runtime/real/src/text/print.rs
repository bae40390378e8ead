//! The text of a number: an exact form that parses back, or correctly rounded decimals.

use alloc::collections::BinaryHeap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Write};

use crate::exact::angle::ExactAngle;
use crate::exact::fraction::Fraction;
use crate::exact::number::Exact;
use crate::integer::euclid::word_gcd;
use crate::integer::int::Int;
use crate::limit::{Budget, within_limits};
use crate::sum::poly::Poly;
use crate::sum::term::Term;
use crate::sum::tower::{Tower, below};

/// The work spent on finding a shorter form to print.
const TIDY_STEPS: u64 = 1 << 24;

/// An exact form, or with a precision the nearest decimal.
impl fmt::Display for Exact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(places) = formatter.precision() else {
            let text = self.exact_text()?;
            let unsigned = text.strip_prefix('-');
            return formatter.pad_integral(unsigned.is_none(), "", unsigned.unwrap_or(&text));
        };
        let digits = within_limits(self.decimal_digits(places as i32)).abs().to_string();
        let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        formatter.pad_integral(!within_limits(self.try_sign()).is_negative(), "", &text)
    }
}

impl fmt::Display for ExactAngle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let radians = within_limits(Exact::Rational(self.half_turns.clone()).try_mul(&Exact::pi()));
        match &self.acute {
            None => write!(formatter, "{radians}"),
            Some(acute) if self.half_turns.numerator.is_zero() => {
                write!(formatter, "acos({})", acute.cos)
            }
            Some(acute) => write!(formatter, "{radians} + acos({})", acute.cos),
        }
    }
}

impl Exact {
    fn exact_text(&self) -> Result<String, fmt::Error> {
        let Fraction { tower, mut dividend, divisor } = self.tidied();
        let print = |poly: &Poly, is_dividend| {
            let mut printer = Printer { tower: &tower, text: String::new() };
            printer.quotient(poly, is_dividend).map(|()| printer.text)
        };
        let Some(mut divisor) = divisor else {
            return print(&dividend, false);
        };
        if can_halve(&divisor) {
            divisor.denominator = Int::Small(2);
            dividend.denominator = &dividend.denominator + &dividend.denominator;
        }
        let (numerator, denominator) = (print(&dividend, true)?, print(&divisor, false)?);
        let one_factor = divisor.terms.len() == 1 && !denominator.contains('*');
        Ok(if one_factor {
            format!("{numerator}/{denominator}")
        } else {
            format!("{numerator}/({denominator})")
        })
    }

    /// The shortest form that a little work finds, provided that it is within the limits.
    fn tidied(&self) -> Fraction {
        let (fraction, budget) = (self.fraction(), Budget::of(TIDY_STEPS));
        let tidy = match self.try_rational(&budget) {
            Ok(Some(ratio)) => Fraction::from(&ratio),
            _ => fraction.with_dividend(
                fraction.tower.context(&budget).shortened(fraction.dividend.clone()),
            ),
        };
        if tidy.check_size().is_ok() { tidy } else { fraction.into_owned() }
    }
}

fn is_even(integer: &Int) -> bool {
    integer.magnitude_modulo(2) == 0
}

/// Whether every printed coefficient is even. That of a cosine is, as the basis has twice the cosine.
fn can_halve(poly: &Poly) -> bool {
    poly.terms.iter().all(|term| term.monomial.cos > 0 || is_even(&term.coefficient))
}

struct Printer<'a> {
    tower: &'a Tower,
    text: String,
}

impl Printer<'_> {
    /// A sum over its denominator; if it `is_dividend`, in a form that `/` can follow.
    fn quotient(&mut self, poly: &Poly, is_dividend: bool) -> fmt::Result {
        if poly.terms.is_empty() {
            return self.text.write_char('0');
        }
        let halve = is_even(&poly.denominator) && can_halve(poly);
        let denominator = &poly.denominator / &Int::Small(if halve { 2 } else { 1 });
        let sum = Sum { terms: &poly.terms, order: poly.order, open: u64::MAX, halve };
        if sum.parts().nth(1).is_some() && (is_dividend || !denominator.is_one()) {
            self.text.push('(');
            self.sum(sum)?;
            self.text.push(')');
        } else {
            self.sum(sum)?;
        }
        if denominator.is_one() { Ok(()) } else { write!(self.text, "/{denominator}") }
    }

    fn sum(&mut self, sum: Sum) -> fmt::Result {
        let parts = Vec::from_iter(sum.parts());
        // A heap sorts with far less machine code than `sort`.
        let keys = BinaryHeap::from_iter(parts.iter().enumerate().map(|(place, part)| {
            (sum.highest_level(&part.terms[0]), &part.terms[0].monomial.surd.radicand, place)
        }));
        for (index, (.., place)) in keys.into_sorted_vec().into_iter().enumerate() {
            let part = parts[place];
            let negative = matches!(part.terms, [only] if only.coefficient.sign().is_negative());
            self.text.push_str(match (index, negative) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            });
            let start = self.text.len();
            self.product(part, start)?;
            if self.text.len() == start {
                self.text.push('1');
            }
        }
        Ok(())
    }

    /// One term without its sign, or several that share their highest root. The text of the
    /// product begins at `start`.
    fn product(&mut self, part: Sum, start: usize) -> fmt::Result {
        let level = part.highest_level(&part.terms[0]);
        let cofactor = Sum { open: level.map_or(0, below), ..part };
        match (part.terms, level) {
            ([only], None) => return self.monomial(only, part, start),
            ([_], Some(_)) => self.product(cofactor, start)?,
            _ => {
                self.text.push('(');
                self.sum(cofactor)?;
                self.text.push(')');
            }
        }
        level.map_or(Ok(()), |level| {
            self.factor(start, format_args!("sqrt("))?;
            self.quotient(self.tower.radicand(level), false)?;
            self.text.write_char(')')
        })
    }

    fn monomial(
        &mut self,
        Term { monomial, coefficient }: &Term,
        sum: Sum,
        start: usize,
    ) -> fmt::Result {
        let multiple = match (monomial.cos > 0, sum.halve) {
            (true, false) => coefficient + coefficient,
            (false, true) => coefficient / &Int::Small(2),
            _ => coefficient.clone(),
        }
        .abs();
        if !multiple.is_one() {
            write!(self.text, "{multiple}")?;
        }
        if !monomial.surd.is_one() {
            self.factor(start, format_args!("sqrt({})", monomial.surd.radicand))?;
        }
        match monomial.pi {
            0 => {}
            1 => self.factor(start, format_args!("pi"))?,
            power => self.factor(start, format_args!("pi^{power}"))?,
        }
        let (numerator, denominator) = (u64::from(monomial.cos), 2 * u64::from(sum.order));
        let common = word_gcd(numerator, denominator);
        match (numerator / common, denominator / common) {
            (0, _) => Ok(()),
            (1, denominator) => self.factor(start, format_args!("cos(pi/{denominator})")),
            (numerator, denominator) => {
                self.factor(start, format_args!("cos({numerator}*pi/{denominator})"))
            }
        }
    }

    fn factor(&mut self, start: usize, text: fmt::Arguments) -> fmt::Result {
        if self.text.len() > start {
            self.text.push('*');
        }
        self.text.write_fmt(text)
    }
}

/// Terms to print, which differ only in the roots of `open`. The other roots are printed outside.
#[derive(Clone, Copy)]
struct Sum<'a> {
    terms: &'a [Term],
    order: u32,
    open: u64,
    halve: bool,
}

impl Sum<'_> {
    fn highest_level(self, term: &Term) -> Option<u32> {
        (term.monomial.roots & self.open).checked_ilog2()
    }

    /// Each term that has no root alone, and then the others grouped by their highest root.
    fn parts(self) -> impl Iterator<Item = Self> {
        let together = move |left: &Term, right: &Term| {
            self.highest_level(left).is_some()
                && self.highest_level(left) == self.highest_level(right)
        };
        self.terms.chunk_by(together).map(move |terms| Self { terms, ..self })
    }
}
