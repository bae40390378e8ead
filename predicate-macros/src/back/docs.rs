//! The documentation that the macro adds.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ItemFn;

use crate::bounds::filter::Scale;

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

#[cfg(test)]
mod tests {
    use quote::quote;
    use syn::{Expr, File, Item, Lit, Meta};

    /// The lines of documentation on each function that the macro makes of `item`.
    fn documentation(item: proc_macro2::TokenStream) -> Vec<Vec<String>> {
        let file: File = syn::parse2(crate::item::expand(quote!(fallible), item)).unwrap();
        let line = |attribute: &syn::Attribute| match &attribute.meta {
            Meta::NameValue(syn::MetaNameValue { value: Expr::Lit(text), .. }) => match &text.lit {
                Lit::Str(text) => Some(text.value().trim().to_owned()),
                _ => None,
            },
            _ => None,
        };
        let lines = |item: &Item| match item {
            Item::Fn(function) => function.attrs.iter().filter_map(line).collect(),
            _ => Vec::new(),
        };
        file.items.iter().map(lines).collect()
    }

    #[test]
    fn a_table_of_comparisons_follows_the_users_text() {
        let functions = documentation(quote! {
            /// The user's text.
            fn f(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> bool {
                (a[0] - c[0]) * (b[1] - c[1]) > (a[1] - c[1]) * (b[0] - c[0])
                    && (a[0] * a[1] * b[0] == 0.0 || b[0] * b[1] * c[0] == 0.0)
            }
        });
        let [predicate, twin] = &functions[..] else { panic!("{functions:?}") };
        assert_eq!(predicate[..3], ["The user's text.", "", "# Exact arithmetic"]);
        let [.., turn, products] = &predicate[..] else { panic!("{predicate:?}") };
        assert!(products.starts_with("| `==`, 2 times | 3 | 2 | "), "{products}");

        // Shewchuk's bound for this formula is 3.33e-16.
        let bound = turn.strip_prefix("| `>` | 2 | 7 | ").and_then(|rest| rest.split(' ').next());
        assert!((3.3e-16..1e-15).contains(&bound.unwrap().parse::<f64>().unwrap()), "{turn}");
        assert!(twin.contains(&"# Errors".to_owned()));
    }
}
