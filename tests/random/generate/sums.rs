//! Draws loops that run at run time, and the sums that they add up.

use super::{Generator, Sort};
use crate::program::{Expression, Statement, Style, binary};

impl Generator {
    /// Some variables, and loops that add to them. Only later statements may divide or take roots.
    pub(super) fn sums(&mut self) -> Vec<Statement> {
        let features = (self.has_quotients, self.roots, self.denominator);
        (self.has_quotients, self.roots, self.denominator) = (false, 0, None);
        let mut statements = Vec::new();
        for _ in 0..=self.rng.below(2) {
            let (outer, degree) = (self.scope.len(), 1 + self.rng.below(3) as u32);
            for _ in 0..=self.rng.below(2) {
                let first = self.number(1, degree);
                statements.push(Statement::Let(self.declare(Sort::Sum(degree)), first));
            }
            let repetition = self.summing_loop(2);
            statements.push(match self.rng.one_in(3) {
                true => Statement::If(self.condition(0), vec![repetition], vec![]),
                false => repetition,
            });
            // The next loop's terms may read a finished sum of the first degree.
            for (_, sort) in &mut self.scope[outer..] {
                *sort = if degree == 1 { Sort::Fixed } else { Sort::Variable(degree) };
            }
        }
        (self.has_quotients, self.roots, self.denominator) = features;
        statements
    }

    fn summing_loop(&mut self, depth: u32) -> Statement {
        let style = self.rng.pick(&[Style::Range, Style::Enumerate, Style::While, Style::Opaque]);
        let (outer, count) = (self.scope.len(), self.rng.pick(&[0, 1, 3, 3, 4, 5]));
        let counter = self.declare(Sort::Counter);
        let mut body = self.summing_block(depth);
        body.push(self.addition());
        self.scope.truncate(outer);
        Statement::For(style, counter, count, body)
    }

    fn summing_block(&mut self, depth: u32) -> Vec<Statement> {
        let (outer, count) = (self.scope.len(), 1 + self.rng.below(2));
        let statements = (0..count).map(|_| self.summing_statement(depth)).collect();
        self.scope.truncate(outer);
        statements
    }

    fn summing_statement(&mut self, depth: u32) -> Statement {
        match self.rng.below(9) {
            0 | 1 if depth > 0 => {
                let (test, yes) = (self.condition(1), self.summing_block(depth - 1));
                let no = if self.rng.one_in(2) { self.summing_block(depth - 1) } else { vec![] };
                Statement::If(test, yes, no)
            }
            2 if depth == 2 => self.summing_loop(1),
            3 | 4 => {
                let exit = match (self.rng.below(5), self.returns) {
                    (0 | 1, _) => Statement::Break,
                    (2 | 3, _) => Statement::Continue,
                    (_, Some(degree)) => Statement::Return(self.number(1, degree)),
                    (_, None) => Statement::Return(self.condition(0)),
                };
                let test = match self.rng.one_in(4) {
                    true => binary(
                        self.relation(),
                        Expression::Variable(self.sum().0),
                        self.number(1, 2),
                    ),
                    false => self.condition(0),
                };
                Statement::If(test, vec![exit], vec![])
            }
            5 => {
                let value = self.number(2, 1);
                Statement::Let(self.declare(Sort::Fixed), value)
            }
            _ => self.addition(),
        }
    }

    fn addition(&mut self) -> Statement {
        let (name, degree) = self.sum();
        Statement::Assign(name, self.rng.pick(&["+=", "+=", "-="]), self.operation(2, degree))
    }

    /// The name and the degree of a sum of the open loops.
    fn sum(&mut self) -> (usize, u32) {
        match self.find(|sort| matches!(sort, Sort::Sum(_))) {
            Some((name, Sort::Sum(degree))) => (name, degree),
            _ => unreachable!("a loop has a sum"),
        }
    }
}
