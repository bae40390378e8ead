//! The macro on mangled source: it gives code or an error, and never panics.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;
use testkit::Rng;

use crate::item::expand;

const ROUNDS: usize = 300;

fn samples() -> [TokenStream; 4] {
    [
        quote! {
            fn f(a: [f64; 2], p: &Point, (t, n): (f32, u8)) -> Sign {
                const K: f64 = 0.5;
                let (mut v, w) = (a - [p.x, p.y()] * t, Point { x: a[0] / K, y: -1 });
                v[1] += (w + p).x.powi(2).max(n as f64).sqrt();
                det([v, [cos_pi(1, 5), norm2(v)]]) + cross(v, a) * f64::from(n & 1)
            }
        },
        quote! {
            fn f(xs: &[f64], o: Option<f64>, mut_p: &mut Point) -> (u8, bool) {
                let (mut count, mut sum) = (0, 0.0);
                'all: for i in (0..=3).rev() {
                    if xs.len() <= i { continue; } else if let Some(x) = o && x > sum { break 'all; }
                    sum += match (i, xs[i % 2] * 2.0) { (0 | 1, d) if d < 0.0 => -d, (_, d) => d };
                    if sum.abs() != mut_p.x { count += 1; }
                }
                let Some(x) = o else { panic!("none") };
                (count, (sum > x) as u8 + 1 == 2 || !(x < sum))
            }
        },
        quote! {
            fn f<T: Scalar>(&self, a: [T; 3]) -> f64 {
                fn g(mut x: f64, k: usize) -> f64 { if k == 0 { return x; } x *= x; g(x, k - 1) }
                let mut y = a[2];
                let mut h = move |z: f64| z.hypot(y);
                let late;
                (y, late) = (h(self.r), [a; 2]);
                if turn(a, self.b) * Sign::of(y) == Sign::Zero { 0 } else { g(late[1][0], 2) / y }
            }
        },
        quote! {
            mod m {
                use super::*;
                fn h(Point { x, y }: Point) -> [f64; 2] { use Kind::*; [x * y, y.recip()] }
                pub fn f(p: Point, q: Point) -> Ordering { dot(h(p - q), self::h(q)) }
                pub fn g(p: Point) -> Option<Hit> { if f(p, p).is_lt() { Some(Hit::At(1)) } else { None } }
            }
        },
    ]
}

fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
    let with_parts = |token: TokenTree| match &token {
        TokenTree::Group(group) => [flattened(group.stream()), vec![token]].concat(),
        _ => vec![token],
    };
    tokens.into_iter().flat_map(with_parts).collect()
}

/// Replaces the token that is `countdown` from here, in the order of [`flattened`].
fn replaced(tokens: TokenStream, countdown: &mut isize, new: &TokenTree) -> TokenStream {
    let replace = |token: TokenTree| {
        let token = match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), replaced(group.stream(), countdown, new)).into()
            }
            token => token,
        };
        *countdown -= 1;
        if *countdown == -1 { new.clone() } else { token }
    };
    tokens.into_iter().map(replace).collect()
}

#[test]
fn mangled_predicates_give_code_or_an_error() {
    let (samples, mut rng) = (samples(), Rng::new(3));
    let (mut compiled, mut refused) = (0, 0);
    while compiled + refused < ROUNDS {
        let mut source = rng.pick(&samples);
        for _ in 0..=rng.below(3) {
            let tokens = flattened(source.clone());
            let (place, new) = (rng.below(tokens.len()), rng.pick(&tokens));
            // The compiler parses an item before the macro sees it.
            let mangled = replaced(source.clone(), &mut (place as isize), &new);
            if syn::parse2::<syn::Item>(mangled.clone()).is_ok() {
                source = mangled;
            }
        }
        if samples.iter().any(|sample| sample.to_string() == source.to_string()) {
            continue;
        }
        let output = std::panic::catch_unwind(|| expand(quote!(fallible), source.clone()));
        let output = output.unwrap_or_else(|_| panic!("the macro panics on {source}"));
        assert!(syn::parse2::<syn::File>(output.clone()).is_ok(), "{source} gives {output}");
        *if output.to_string().contains("compile_error") { &mut refused } else { &mut compiled } +=
            1;
    }
    assert!(compiled > ROUNDS / 10 && refused > ROUNDS / 10, "{compiled} and {refused}");
}
