//! The arguments of the attribute.

use proc_macro2::{Ident, Span, TokenStream};
use syn::meta::ParseNestedMeta;
use syn::parse::{Parse, Parser};
use syn::spanned::Spanned;
use syn::{Path, Token, Type, parse_quote};

use crate::error::{Error, error};
use crate::front::is_built_in;
use crate::syntax::type_name;

/// The names of the two attributes.
pub const ATTRIBUTES: [&str; 2] = ["robust_predicate", CONSTRUCTION];
pub const CONSTRUCTION: &str = "robust_construction";

const HELP: &str = "the options are `fallible`, `batch`, `helpers`, `vectors(x, y)`, `vectors(x, y, z)`, \
                    `numbers(T)`, `aliases(name = built_in)` and `crate = path`";

#[derive(Clone)]
pub struct Options {
    /// Whether the attribute is `robust_construction`, so that numbers may leave.
    pub constructs: bool,
    pub fallible: bool,
    pub batch: bool,
    /// Whether only those functions of a block are compiled that have an attribute of their own.
    pub helpers: bool,
    /// How many of the components `x`, `y` and `z` the option `vectors` lists.
    pub dimension: Option<usize>,
    /// The generic types that the option `numbers` lists.
    pub numbers: Vec<Type>,
    pub aliases: Vec<Alias>,
    /// The path of the runtime crate.
    pub runtime: Path,
}

/// An outside function or method that the user declares to mean what a built-in method does.
#[derive(Clone)]
pub struct Alias {
    /// As calls spell it.
    pub path: Path,
    pub built_in: Ident,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            constructs: false,
            fallible: false,
            batch: false,
            helpers: false,
            dimension: None,
            numbers: Vec::new(),
            aliases: Vec::new(),
            runtime: parse_quote!(::truesign),
        }
    }
}

impl Options {
    /// Adds the options that `arguments` list.
    pub fn parse(&mut self, arguments: TokenStream) -> Result<(), Error> {
        let parser = syn::meta::parser(|option| {
            let name = option.path.get_ident().map(ToString::to_string).unwrap_or_default();
            let has_value = !option.input.is_empty() && !option.input.peek(Token![,]);
            match (name.as_str(), has_value) {
                ("fallible", false) => self.fallible = true,
                ("batch", false) => self.batch = true,
                ("helpers", false) => self.helpers = true,
                ("vectors", _) => self.dimension = Some(dimension(&option)?),
                ("numbers", _) => self.numbers.extend(numbers(&option)?),
                ("aliases", _) => self.aliases.extend(aliases(&option)?),
                ("crate", true) => {
                    let path = option.value().and_then(Path::parse_mod_style);
                    self.runtime = path.map_err(|cause| {
                        error(cause.span(), "expected a path, without quotes", HELP)
                    })?;
                }
                ("fallible" | "batch" | "helpers", true) => {
                    return Err(error(
                        option.path.span(),
                        format!("`{name}` takes no value"),
                        HELP,
                    ));
                }
                ("crate", false) => {
                    return Err(error(option.path.span(), "`crate` needs a path", HELP));
                }
                _ => return Err(error(option.path.span(), "unknown option", HELP)),
            }
            Ok(())
        });
        parser.parse2(arguments)
    }

    /// The name of the attribute.
    pub fn attribute(&self) -> Ident {
        Ident::new(ATTRIBUTES[usize::from(self.constructs)], Span::call_site())
    }

    /// Whether the option `numbers` lists a type whose path ends in `name`.
    pub fn lists_number(&self, name: &str) -> bool {
        self.numbers.iter().any(|ty| type_name(ty).as_deref() == Some(name))
    }

    /// Whether `name` is that of a generic number type: one that is listed, or is called as geometry
    /// crates call theirs.
    pub fn is_number_type(&self, name: &str) -> bool {
        matches!(name, "T" | "S" | "F" | "N" | "R" | "Scalar") || self.lists_number(name)
    }

    /// The built-in method that a path with these `names` is an alias of. The latest declaration counts.
    pub fn meaning<'n>(&self, names: impl Iterator<Item = &'n Ident> + Clone) -> Option<&Ident> {
        let is_it =
            |alias: &&Alias| alias.path.segments.iter().map(|it| &it.ident).eq(names.clone());
        self.aliases.iter().rfind(is_it).map(|alias| &alias.built_in)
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

/// The types that the option `numbers` lists.
fn numbers(option: &ParseNestedMeta<'_>) -> Result<Vec<Type>, Error> {
    let parse = || {
        let list;
        syn::parenthesized!(list in option.input);
        list.parse_terminated(Type::parse, Token![,])
    };
    match parse() {
        Ok(types) if !types.is_empty() && types.iter().all(|ty| type_name(ty).is_some()) => {
            Ok(types.into_iter().collect())
        }
        _ => Err(error(
            option.path.span(),
            "`numbers` needs the names of generic types",
            "write `numbers(T)` or `numbers(P::Scalar)`",
        )),
    }
}

/// The pairs that the option `aliases` lists.
fn aliases(option: &ParseNestedMeta<'_>) -> Result<Vec<Alias>, Error> {
    let mut aliases = Vec::new();
    let parsed = option.parse_nested_meta(|alias| {
        aliases.push(Alias { built_in: alias.value()?.parse()?, path: alias.path });
        Ok(())
    });
    if parsed.is_err() {
        let help = "write `aliases(libm::fabs = abs, mag_sq = length_squared)`";
        return Err(error(option.path.span(), "`aliases` needs names and their meanings", help));
    }
    match aliases.iter().find(|alias| !is_built_in(&alias.built_in.to_string())) {
        Some(Alias { built_in, .. }) => Err(error(
            built_in.span(),
            format!("`{built_in}` is not a built-in method"),
            "after `=`, name one of numbers, such as `abs` or `sqrt`, or of vectors, such as `dot`; or write \
             `vector` for a function that makes one",
        )),
        None => Ok(aliases),
    }
}
