//! The arguments of the attribute.

use proc_macro2::TokenStream;
use syn::meta::ParseNestedMeta;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Path, parse_quote};

use crate::error::{Error, error};

/// The names of the two attributes.
pub const ATTRIBUTES: [&str; 2] = ["robust_predicate", CONSTRUCTION];
pub const CONSTRUCTION: &str = "robust_construction";

#[derive(Clone)]
pub struct Options {
    /// Whether the attribute is `robust_construction`, so that numbers may leave.
    pub constructs: bool,
    pub fallible: bool,
    pub batch: bool,
    /// How many of the components `x`, `y` and `z` the option `vectors` lists.
    pub dimension: Option<usize>,
    /// The path of the runtime crate.
    pub runtime: Path,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            constructs: false,
            fallible: false,
            batch: false,
            dimension: None,
            runtime: parse_quote!(::truesign),
        }
    }
}

impl Options {
    /// Adds the options that `arguments` list.
    pub fn parse(&mut self, arguments: TokenStream) -> Result<(), Error> {
        let parser = syn::meta::parser(|option| {
            let help = "the options are `fallible`, `batch`, `vectors(x, y)`, `vectors(x, y, z)` and \
                        `crate = path`";
            let name = option.path.get_ident().map(ToString::to_string).unwrap_or_default();
            let has_value = !option.input.is_empty() && !option.input.peek(syn::Token![,]);
            match (name.as_str(), has_value) {
                ("fallible", false) => self.fallible = true,
                ("batch", false) => self.batch = true,
                ("vectors", _) => self.dimension = Some(dimension(&option)?),
                ("crate", true) => {
                    let path = option.value().and_then(Path::parse_mod_style);
                    self.runtime = path.map_err(|cause| {
                        error(cause.span(), "expected a path, without quotes", help)
                    })?;
                }
                ("fallible" | "batch", true) => {
                    return Err(error(
                        option.path.span(),
                        format!("`{name}` takes no value"),
                        help,
                    ));
                }
                ("crate", false) => {
                    return Err(error(option.path.span(), "`crate` needs a path", help));
                }
                _ => return Err(error(option.path.span(), "unknown option", help)),
            }
            Ok(())
        });
        parser.parse2(arguments)
    }
}

/// The number of components that the option `vectors` lists.
fn dimension(option: &ParseNestedMeta<'_>) -> Result<usize, Error> {
    let mut names = Vec::new();
    let parsed = option.parse_nested_meta(|component| {
        names.push(component.path.get_ident().map(ToString::to_string).unwrap_or_default());
        Ok(())
    });
    if parsed.is_err() || (names != ["x", "y"] && names != ["x", "y", "z"]) {
        let help = "write `vectors(x, y)` or `vectors(x, y, z)`";
        return Err(error(option.path.span(), "`vectors` needs the vectors' components", help));
    }
    Ok(names.len())
}
