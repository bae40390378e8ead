//! The text of a `Real`: an exact form that parses back, or correctly rounded decimals.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::euclid::word_gcd;
use super::fraction::Fraction;
use super::int::Int;
use super::limit::{Budget, within_limits};
use super::number::Real;
use super::poly::Poly;
use super::term::Term;
use super::tower::{Tower, below};

/// The work spent on finding a shorter form to print.
const TIDY_STEPS: u64 = 1 << 24;

/// `{}` prints an exact form that parses back, such as `89 + 96*sqrt(2)`. With a precision, as in
/// `{:.50}`, it prints the nearest decimal with that many places, and the even one at a tie.
impl fmt::Display for Real {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(places) = formatter.precision() else {
            let text = self.exact_text()?;
            let unsigned = text.strip_prefix('-');
            return formatter.pad_integral(unsigned.is_none(), "", unsigned.unwrap_or(&text));
        };
        let digits = within_limits(self.decimal_digits(places as i32)).magnitude().to_string();
        let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        formatter.pad_integral(!self.sign().is_negative(), "", &text)
    }
}

/// The same as `Display`.
impl fmt::Debug for Real {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Real {
    fn exact_text(&self) -> Result<String, fmt::Error> {
        let Fraction { tower, mut top, bottom } = self.tidied();
        let print = |poly: &Poly, dividend| {
            let mut printer = Printer { tower: &tower, text: String::new() };
            printer.quotient(poly, dividend).map(|()| printer.text)
        };
        let Some(mut bottom) = bottom else {
            return print(&top, false);
        };
        if can_halve(&bottom) {
            bottom.denominator = Int::Small(2);
            top.denominator = &top.denominator + &top.denominator;
        }
        let (above, beneath) = (print(&top, true)?, print(&bottom, false)?);
        let one_factor = bottom.terms.len() == 1 && !beneath.contains('*');
        Ok(if one_factor { format!("{above}/{beneath}") } else { format!("{above}/({beneath})") })
    }

    /// The shortest form that a little work finds, provided that it is within the limits.
    fn tidied(&self) -> Fraction {
        let (fraction, budget) = (self.fraction(), Budget::of(TIDY_STEPS));
        let tidy = match self.try_rational(&budget) {
            Ok(Some(ratio)) => Fraction::from(&ratio),
            _ => fraction.with_top(fraction.tower.field(&budget).shortened(fraction.top.clone())),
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
    /// A sum over its denominator; as a `dividend`, in a form that `/` can follow.
    fn quotient(&mut self, poly: &Poly, dividend: bool) -> fmt::Result {
        if poly.terms.is_empty() {
            return self.text.write_char('0');
        }
        let halve = is_even(&poly.denominator) && can_halve(poly);
        let denominator = &poly.denominator / &Int::Small(if halve { 2 } else { 1 });
        let sum = Sum { terms: &poly.terms, order: poly.order, open: u64::MAX, halve };
        if sum.parts().nth(1).is_some() && (dividend || !denominator.is_one()) {
            self.text.push('(');
            self.sum(sum)?;
            self.text.push(')');
        } else {
            self.sum(sum)?;
        }
        if denominator.is_one() { Ok(()) } else { write!(self.text, "/{denominator}") }
    }

    fn sum(&mut self, sum: Sum) -> fmt::Result {
        let mut parts = Vec::from_iter(sum.parts());
        parts.sort_by_key(|part| {
            (sum.top_level(&part.terms[0]), &part.terms[0].monomial.surd.radicand)
        });
        for (index, part) in parts.into_iter().enumerate() {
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
        let level = part.top_level(&part.terms[0]);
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
        let (above, beneath) = (u64::from(monomial.cos), 2 * u64::from(sum.order));
        let common = word_gcd(above, beneath);
        match (above / common, beneath / common) {
            (0, _) => Ok(()),
            (1, beneath) => self.factor(start, format_args!("cos(pi/{beneath})")),
            (above, beneath) => self.factor(start, format_args!("cos({above}*pi/{beneath})")),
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
    fn top_level(self, term: &Term) -> Option<u32> {
        (term.monomial.roots & self.open).checked_ilog2()
    }

    /// Each term that has no root alone, and then the others grouped by their highest root.
    fn parts(self) -> impl Iterator<Item = Self> {
        let together = move |left: &Term, right: &Term| {
            self.top_level(left).is_some() && self.top_level(left) == self.top_level(right)
        };
        self.terms.chunk_by(together).map(move |terms| Self { terms, ..self })
    }
}
