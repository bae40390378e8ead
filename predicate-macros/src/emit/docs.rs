//! The documentation that the macro adds.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ItemFn;

use crate::analyse::filter::Scale;

/// How one comparison is decided.
#[derive(Clone, PartialEq)]
pub struct Summary {
    pub source: &'static str,
    pub operations: usize,
    pub method: Method,
}

#[derive(Clone, PartialEq)]
pub enum Method {
    Polynomial {
        degree: u32,
        bound: Option<(f64, Scale)>,
    },
    Selected,
    /// By signs of polynomials of at most this degree.
    Cases {
        degree: u32,
        is_filtered: bool,
    },
    Real,
}

/// A table of the comparisons, in which those that are alike share a row.
pub fn section<'a>(summaries: impl Iterator<Item = &'a Summary>) -> TokenStream {
    let mut rows: Vec<(&Summary, usize)> = Vec::new();
    for summary in summaries {
        match rows.iter_mut().find(|(row, _)| *row == summary) {
            Some((_, count)) => *count += 1,
            None => rows.push((summary, 1)),
        }
    }
    if rows.is_empty() {
        return TokenStream::new();
    }
    let heading = [
        "",
        "# Exact arithmetic",
        "",
        "Each sign is exact. Plain floats decide it whenever the value is larger than its error bound.",
        "",
        "| comparison | degree | operations | error bound |",
        "| --- | --- | --- | --- |",
    ];
    lines(
        heading
            .map(String::from)
            .into_iter()
            .chain(rows.into_iter().map(|(summary, count)| row(summary, count))),
    )
}

fn row(summary: &Summary, count: usize) -> String {
    let running = "computed beside the value".to_owned();
    let (degree, bound) = match summary.method {
        Method::Polynomial { degree, bound } => {
            let bound = bound.map_or(running, |(factor, scale)| match scale {
                Scale::Magnitude => format!("{factor:.2e} × the sum of the sizes of the terms"),
                Scale::Norm => format!("{factor:.2e} × (largest length or linear factor)^{degree}"),
            });
            (degree.to_string(), bound)
        }
        Method::Selected => ("by branch".to_owned(), "by branch".to_owned()),
        Method::Cases { degree, is_filtered } => (
            format!("{degree}, as polynomials"),
            if is_filtered { running } else { "one for each polynomial".to_owned() },
        ),
        Method::Real => ("not a polynomial".to_owned(), running),
    };
    let times = if count > 1 { format!(", {count} times") } else { String::new() };
    format!("| `{}`{times} | {degree} | {} | {bound} |", summary.source, summary.operations)
}

pub fn fallible(function: &ItemFn) -> TokenStream {
    lines([
        format!("As `{}`, but an undefined comparison is an error.", function.sig.ident),
        String::new(),
        "# Errors".to_owned(),
        String::new(),
        "If a comparison depends on NaN, infinity, a division by zero or the root of a negative"
            .to_owned(),
        "number, or passes a limit of `Real`.".to_owned(),
    ])
}

pub fn batch(function: &ItemFn) -> TokenStream {
    let name = &function.sig.ident;
    lines([
        format!("Sets each `out[i]` to what `{name}` returns for row `i`."),
        String::new(),
        "Each argument is one value for all rows, or a column: a `&[A]`, `&Vec<A>` or `&[A; N]`."
            .to_owned(),
        String::new(),
        "# Panics".to_owned(),
        String::new(),
        format!("If a column is not as long as `out`, and wherever `{name}` does."),
    ])
}

fn lines(lines: impl IntoIterator<Item = String>) -> TokenStream {
    // The space matches `///` comments, whose common indent rustdoc removes.
    let lines = lines.into_iter().map(|line| format!(" {line}"));
    quote!(#(#[doc = #lines])*)
}
