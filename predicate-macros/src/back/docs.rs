//! The documentation that the macro adds.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ItemFn;

use crate::ir::compiled::{Compiled, Scale};
use crate::ir::plan::{Comparison, Plan};

/// A table of the comparisons, in which those that are alike share a row.
pub fn section(compiled: &Compiled) -> TokenStream {
    let mut rows: Vec<(Row, usize)> = Vec::new();
    for comparison in compiled.planned.comparisons.values() {
        let new = Row::of(comparison, compiled);
        match rows.iter_mut().find(|(row, _)| *row == new) {
            Some((_, count)) => *count += 1,
            None => rows.push((new, 1)),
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
            .chain(rows.into_iter().map(|(row, count)| row.text(count))),
    )
}

/// The cells of one row of the table.
#[derive(PartialEq)]
struct Row {
    source: &'static str,
    degree: String,
    operations: usize,
    bound: String,
}

impl Row {
    fn of(comparison: &Comparison, compiled: &Compiled) -> Self {
        let (running, degree) = ("computed beside the value".to_owned(), comparison.degree);
        let as_polynomials = format!("{degree}, as polynomials");
        let plan =
            if let Plan::Keyed(_, plan) = &comparison.plan { plan } else { &comparison.plan };
        let (degree, bound) = match plan {
            _ if comparison.rounded.is_some() => {
                ("rounded once".to_owned(), "of an estimate in two floats".to_owned())
            }
            Plan::Polynomial(call) => {
                let filter = compiled.bounds[call.tape].filter.as_ref();
                let bound = filter.map_or(running, |filter| match (filter.factor, filter.scale) {
                    (factor, Scale::Magnitude) => {
                        format!("{factor:.2e} × the sum of the sizes of the terms")
                    }
                    (factor, Scale::Norm) => {
                        format!("{factor:.2e} × (largest length or linear factor)^{degree}")
                    }
                });
                (degree.to_string(), bound)
            }
            Plan::Selected { .. } | Plan::Keyed(..) => {
                ("by branch".to_owned(), "by branch".to_owned())
            }
            Plan::Cases(_) => (as_polynomials, "one for each polynomial".to_owned()),
            Plan::Filtered(_, Some(_)) => (as_polynomials, running),
            Plan::Filtered(_, None) => ("not a polynomial".to_owned(), running),
        };
        Self { source: comparison.source, degree, operations: comparison.operations, bound }
    }

    fn text(&self, count: usize) -> String {
        let Self { source, degree, operations, bound } = self;
        let times = if count > 1 { format!(", {count} times") } else { String::new() };
        format!("| `{source}`{times} | {degree} | {operations} | {bound} |")
    }
}

pub fn fallible(function: &ItemFn) -> TokenStream {
    lines([
        format!("As `{}`, but an undefined comparison is an error.", function.sig.ident),
        String::new(),
        "# Errors".to_owned(),
        String::new(),
        "If a comparison depends on NaN, infinity, a division by zero or the root of a negative"
            .to_owned(),
        "number, or passes a limit of size.".to_owned(),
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
