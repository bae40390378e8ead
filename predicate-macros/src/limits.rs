//! Limits that turn a runaway predicate into a quick error. `docs/language.md` lists them.

use proc_macro2::{Span, TokenStream, TokenTree};

use crate::error::{Error, error};

/// The degree of any number. It bounds the integers of the last stage to about two million bits.
pub const DEGREE: u32 = 1024;
/// The distinct operations of one predicate.
pub const OPERATIONS: usize = 50_000;
/// The comparisons of one predicate, after unrolling.
pub const COMPARISONS: usize = 2_000;
/// The iterations of all its loops together, and the length of a vector.
pub const ITERATIONS: usize = 50_000;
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

/// The error for passing a limit.
pub fn exceeded(span: Span, what: &str, limit: impl std::fmt::Display, help: &str) -> Error {
    error(span, format!("{what} exceeds the limit of {limit}"), help)
}

/// Checks, without recursion, that `tokens` can be parsed within a small stack.
pub fn check_tokens(tokens: TokenStream) -> Result<(), Error> {
    let help = "name some of the parts with `let`";
    let mut pending = vec![(tokens, 0)];
    while let Some((tokens, depth)) = pending.pop() {
        let (mut chain, mut prefixes, mut heads) = (0, 0, 0);
        for token in tokens {
            chain += 1;
            match &token {
                TokenTree::Punct(punct) if matches!(punct.as_char(), ';' | ',') => {
                    (chain, prefixes, heads) = (0, 0, 0);
                }
                TokenTree::Punct(_) => prefixes += 1,
                TokenTree::Ident(word) if word == "return" || word == "break" => heads += 1,
                TokenTree::Group(group) => {
                    pending.push((group.stream(), depth + prefixes.max(1)));
                    (prefixes, heads) = (0, 0);
                }
                _ => prefixes = 0,
            }
            if depth + prefixes + heads > BRACKETS {
                return Err(exceeded(token.span(), "the nesting of brackets", BRACKETS, help));
            }
            if chain > CHAIN {
                return Err(exceeded(
                    token.span(),
                    "the number of tokens in one expression",
                    CHAIN,
                    help,
                ));
            }
        }
    }
    Ok(())
}
