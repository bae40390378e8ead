//! Limits that turn a runaway predicate into a quick error. `docs/language.md` lists them.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use crate::error::{Error, error};

/// The degree of any number. It bounds the integers of the last stage to about two million bits.
pub const DEGREE: u32 = 1024;
/// The distinct operations of one predicate.
pub const OPERATIONS: usize = 50_000;
/// The comparisons of one predicate, after unrolling.
pub const COMPARISONS: usize = 2_000;
/// The polynomials with infinitesimals that those comparisons come to, over all their cases.
pub const TIES: usize = 2_000;
/// The iterations of all its loops together, and the length of a vector.
pub const ITERATIONS: usize = 50_000;
/// Loops inside loops, if they run at run time. Each is evaluated several times, and may be written twice.
pub const LOOPS: usize = 6;
/// The rows of a determinant. Expansion by minors takes n·2ⁿ⁻¹ products.
pub const ORDER: usize = 8;
/// The work of unrolling and inlining: expressions evaluated and components visited.
pub const STEPS: usize = 1_000_000;
/// Brackets inside brackets, and prefix operators in a row. The parser recurses on them.
pub const BRACKETS: usize = 100;
/// Expressions inside expressions, through inlined helpers too. Lowering recurses on them.
pub const NESTING: usize = 256;
/// The tokens of one expression outside its brackets. Freeing its syntax tree recurses on them.
pub const CHAIN: usize = 30_000;

/// The same for the value of a `const` or `static`. Printing it again recurses on them.
pub const CONSTANT: usize = 3_000;
/// The closures that are made, after unrolling. Freeing one recurses on those that it captures.
pub const CLOSURES: usize = 5_000;

/// The error for passing a limit.
pub fn exceeded(span: Span, what: &str, limit: impl std::fmt::Display, help: &str) -> Error {
    error(span, format!("{what} exceeds the limit of {limit}"), help)
}

/// Checks, without recursion, that `tokens` can be parsed within a small stack.
pub fn check_tokens(tokens: TokenStream) -> Result<(), Error> {
    let help = "name some of the parts with `let`";
    let mut pending = vec![(tokens, 0)];
    while let Some((tokens, depth)) = pending.pop() {
        let mut run = Run::default();
        for token in tokens {
            if let TokenTree::Group(group) = &token {
                pending.push((group.stream(), depth + run.prefixes.max(1)));
            }
            run.take(&token);
            if depth + run.prefixes + run.heads + run.calls > BRACKETS {
                return Err(exceeded(token.span(), "the nesting of brackets", BRACKETS, help));
            }
            let (what, limit) = match run.is_constant {
                true => ("the number of tokens in one constant", CONSTANT),
                false => ("the number of tokens in one expression", CHAIN),
            };
            if run.length > limit {
                return Err(exceeded(token.span(), what, limit, help));
            }
        }
    }
    Ok(())
}

/// The tokens since the last `;` or `,`, and those among them that nest without brackets.
#[derive(Default)]
struct Run {
    length: usize,
    is_constant: bool,
    /// Punctuation in a row, as in `- - - x`.
    prefixes: usize,
    /// Words and signs that take all that follows them, as in `return return x`, since a block ended.
    heads: usize,
    /// Brackets in a row, as in `f()()()`.
    calls: usize,
}

impl Run {
    fn take(&mut self, token: &TokenTree) {
        // After `'` or `*`, these words are part of a type.
        let is_after_sign = self.prefixes > 0;
        self.length += 1;
        (self.prefixes, self.calls) = match token {
            TokenTree::Punct(_) => (self.prefixes + 1, 0),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                (0, self.calls + 1)
            }
            _ => (0, 0),
        };
        match token {
            TokenTree::Punct(punct) if matches!(punct.as_char(), ';' | ',') => {
                *self = Self::default();
            }
            TokenTree::Punct(punct) => self.heads += usize::from(punct.as_char() == '@'),
            TokenTree::Ident(word) => match word.to_string().as_str() {
                "return" | "break" | "fn" => self.heads += 1,
                "const" | "static" if !is_after_sign => self.is_constant = true,
                _ => {}
            },
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                (self.heads, self.is_constant) = (0, false);
            }
            _ => {}
        }
    }
}
