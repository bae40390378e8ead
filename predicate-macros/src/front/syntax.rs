//! Questions about syntax that need no evaluation.

use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{BinOp, Expr, Generics, Path, Token};

use crate::syntax::words;

/// The expression without parentheses, visible or put there by `macro_rules!`.
pub fn bare(mut expression: &Expr) -> &Expr {
    loop {
        expression = match expression {
            Expr::Paren(inner) => &inner.expr,
            Expr::Group(inner) => &inner.expr,
            _ => return expression,
        }
    }
}

/// The token that best stands for an expression. `Spanned::span` would walk the whole tree.
pub fn span_of(mut expression: &Expr) -> Span {
    loop {
        return match bare(expression) {
            Expr::Call(call) => {
                expression = &call.func;
                continue;
            }
            Expr::Path(path) => path.path.segments[path.path.segments.len() - 1].ident.span(),
            Expr::Lit(literal) => literal.lit.span(),
            Expr::Binary(binary) => binary.op.span(),
            Expr::Unary(unary) => unary.op.span(),
            Expr::Reference(reference) => reference.and_token.span,
            Expr::Cast(cast) => cast.as_token.span,
            Expr::Field(field) => field.member.span(),
            Expr::Index(index) => index.bracket_token.span.join(),
            Expr::Array(array) => array.bracket_token.span.join(),
            Expr::Repeat(repeat) => repeat.bracket_token.span.join(),
            Expr::Tuple(tuple) => tuple.paren_token.span.join(),
            Expr::Struct(record) => record.path.span(),
            Expr::MethodCall(call) => call.method.span(),
            Expr::Closure(closure) => closure.or1_token.span,
            Expr::Assign(assignment) => assignment.eq_token.span,
            Expr::If(branch) => branch.if_token.span,
            Expr::Match(choice) => choice.match_token.span,
            Expr::Block(block) => block.block.brace_token.span.open(),
            Expr::ForLoop(repetition) => repetition.for_token.span,
            Expr::While(repetition) => repetition.while_token.span,
            Expr::Loop(repetition) => repetition.loop_token.span,
            Expr::Return(exit) => exit.return_token.span,
            Expr::Try(attempt) => attempt.question_token.span,
            Expr::Let(test) => test.let_token.span,
            Expr::Range(range) => range.limits.span(),
            Expr::Const(block) => block.const_token.span,
            Expr::Unsafe(block) => block.unsafe_token.span,
            Expr::Async(block) => block.async_token.span,
            Expr::Await(wait) => wait.await_token.span,
            Expr::Break(jump) => jump.break_token.span,
            other => other.span(),
        };
    }
}

/// For `+=` and its kind, the operator without the `=`.
pub fn without_assignment(operator: &BinOp) -> Option<BinOp> {
    Some(match operator {
        BinOp::AddAssign(token) => BinOp::Add(Token![+](token.spans[0])),
        BinOp::SubAssign(token) => BinOp::Sub(Token![-](token.spans[0])),
        BinOp::MulAssign(token) => BinOp::Mul(Token![*](token.spans[0])),
        BinOp::DivAssign(token) => BinOp::Div(Token![/](token.spans[0])),
        BinOp::RemAssign(token) => BinOp::Rem(Token![%](token.spans[0])),
        BinOp::BitAndAssign(token) => BinOp::BitAnd(Token![&](token.spans[0])),
        BinOp::BitOrAssign(token) => BinOp::BitOr(Token![|](token.spans[0])),
        BinOp::BitXorAssign(token) => BinOp::BitXor(Token![^](token.spans[0])),
        BinOp::ShlAssign(token) => BinOp::Shl(Token![<<](token.spans[0])),
        BinOp::ShrAssign(token) => BinOp::Shr(Token![>>](token.spans[0])),
        _ => return None,
    })
}

/// Whether the name is written as a type, a variant or a constant is.
pub fn is_capitalised(name: &Ident) -> bool {
    name.unraw().to_string().starts_with(char::is_uppercase)
}

/// Whether the path of a struct expression has a type before its last name, as a variant's has.
pub fn is_qualified(path: &TokenStream) -> bool {
    words(path.clone()).filter(|word| is_capitalised(&word.ident)).count() > 1
}

/// Whether the name is a keyword that can begin a path.
pub fn is_path_keyword(name: &Ident) -> bool {
    ["self", "Self", "super", "crate", "$crate"].iter().any(|keyword| name == keyword)
}

/// The names of the generic parameters, apart from lifetimes.
pub fn generic_names(generics: &Generics) -> impl Iterator<Item = &Ident> {
    let types = generics.type_params().map(|parameter| &parameter.ident);
    types.chain(generics.const_params().map(|parameter| &parameter.ident))
}

/// Whether the path is spelled as this `variant` of `Option` is, without generic arguments.
pub fn names_option(path: &Path, variant: &str) -> bool {
    let mut names = path.segments.iter().rev().map(|it| &it.ident);
    path.segments.iter().all(|it| it.arguments.is_none())
        && names.next().is_some_and(|last| last == variant)
        && names.next().is_none_or(|ty| ty == "Option" || ty == "__truesign")
}
