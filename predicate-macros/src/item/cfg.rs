//! Conditional compilation inside an item, which reaches an attribute macro unevaluated.
//!
//! The compiler does evaluate a `cfg_attr` on the item itself. So the macro *asks*: it writes its own
//! attribute again, followed by a `cfg_attr` for each condition. The second expansion finds the answers
//! on the item, and removes the code that is turned off.

use std::collections::{BTreeMap, HashMap};
use std::mem;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, Item, LitBool, LitStr, Meta, Token};

use crate::error::{Error, error};
use crate::options::{ATTRIBUTES, Options};
use crate::syntax::{is_sign, is_word, texts};

/// The name of the attribute that holds an answer.
const ANSWER: &str = "__truesign_cfg";

/// The words before `!(..)` that show its brackets to hold ordinary code: keywords, and the macros whose
/// arguments are evaluated. The arguments of any other macro are its own business.
const BEFORE_CODE: &str = "if while match return break in mut matches panic unreachable todo unimplemented \
                           print println eprint eprintln eps perturb \
                           assert assert_eq assert_ne debug_assert debug_assert_eq debug_assert_ne";

pub enum Configured {
    /// The item, without what is turned off.
    Done(Box<Item>),
    /// The path of our attribute where the item stands, and the attributes that ask about its conditions.
    Unknown { attribute: TokenStream, questions: TokenStream },
}

/// The conditions in an item, by their [`key`].
struct Conditions {
    answers: HashMap<String, bool>,
    unanswered: BTreeMap<String, TokenStream>,
}

/// Configures a function, or the functions of a module or an `impl` block.
pub fn configure(
    mut item: Item,
    answers: HashMap<String, bool>,
    options: &Options,
) -> Result<Configured, Error> {
    let mut conditions = Conditions { answers, unanswered: BTreeMap::new() };
    match &mut item {
        Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) => {
            // Without `helpers`, all but its functions are left to the compiler.
            let is_ours = |item: &Item| options.helpers || matches!(item, Item::Fn(_));
            retain(items, |item| if is_ours(item) { conditions.member(item) } else { Ok(true) })?;
        }
        Item::Fn(_) | Item::Impl(_) => conditions.contents(&mut item)?,
        _ => {}
    }
    if conditions.unanswered.is_empty() {
        return Ok(Configured::Done(Box::new(item)));
    } else if !conditions.answers.is_empty() {
        return Err(unseen(Span::call_site()));
    }
    let answer = Ident::new(ANSWER, Span::call_site());
    let ask = |(key, condition)| {
        quote! {
            #[cfg_attr(#condition, #answer(#key, true))]
            #[cfg_attr(not(#condition), #answer(#key, false))]
        }
    };
    // The option `crate` is a path from inside the module.
    let (mut runtime, name) = (options.runtime.clone(), options.attribute());
    if matches!(item, Item::Mod(_)) && runtime.segments[0].ident == "super" {
        runtime.segments[0].ident = Ident::new("self", runtime.segments[0].ident.span());
    }
    let questions = conditions.unanswered.iter().map(ask).collect();
    Ok(Configured::Unknown { attribute: quote!(#runtime::__private::#name), questions })
}

/// The tokens of an item without the answers on it, and those answers.
pub fn take_answers(item: TokenStream) -> (TokenStream, HashMap<String, bool>) {
    let (mut kept, mut answers) = (Vec::new(), HashMap::new());
    let answer = |input: ParseStream<'_>| {
        let (key, _, holds): (LitStr, Token![,], LitBool) =
            (input.parse()?, input.parse()?, input.parse()?);
        Ok((key.value(), holds.value))
    };
    for token in item.clone() {
        match arguments_of(&token, ANSWER) {
            Some(list) => {
                kept.pop();
                answers.extend(answer.parse2(list.stream()));
            }
            None => kept.push(token),
        }
    }
    (if answers.is_empty() { item } else { kept.into_iter().collect() }, answers)
}

impl Conditions {
    /// Whether the condition at the start of these `arguments` holds. Until that is known it is taken
    /// to, so that the conditions inside its code are met too.
    fn holds(&mut self, arguments: TokenStream) -> bool {
        let condition = TokenStream::from_iter(arguments.into_iter().take_while(is_no_comma));
        let key = key(condition.clone());
        self.answers.get(&key).copied().unwrap_or_else(|| {
            self.unanswered.insert(key, condition);
            true
        })
    }

    /// Configures an item of a module, and says whether it is turned on.
    fn member(&mut self, item: &mut Item) -> Result<bool, Error> {
        let attributes = match item {
            Item::Fn(function) => &mut function.attrs,
            Item::Impl(block) => &mut block.attrs,
            Item::Trait(block) => &mut block.attrs,
            Item::Struct(record) => &mut record.attrs,
            Item::Type(alias) => &mut alias.attrs,
            _ => return Ok(true),
        };
        Ok(self.attributes(attributes)? && self.contents(item).map(|()| true)?)
    }

    /// Configures a function, those of an `impl` block or a trait, or the named fields of a struct.
    fn contents(&mut self, item: &mut Item) -> Result<(), Error> {
        match item {
            Item::Struct(syn::ItemStruct { fields: Fields::Named(list), .. }) => {
                for mut field in mem::take(&mut list.named) {
                    if self.attributes(&mut field.attrs)? {
                        list.named.push(field);
                    }
                }
                Ok(())
            }
            Item::Fn(function) => self.code(&mut function.sig, Some(&mut function.block)),
            Item::Impl(block) => retain(&mut block.items, |member| match member {
                syn::ImplItem::Fn(it) => {
                    self.method(&mut it.attrs, &mut it.sig, Some(&mut it.block))
                }
                _ => Ok(true),
            }),
            Item::Trait(block) => retain(&mut block.items, |member| match member {
                syn::TraitItem::Fn(it) => {
                    self.method(&mut it.attrs, &mut it.sig, it.default.as_mut())
                }
                _ => Ok(true),
            }),
            _ => Ok(()),
        }
    }

    fn method(
        &mut self,
        attributes: &mut Vec<Attribute>,
        signature: &mut syn::Signature,
        body: Option<&mut syn::Block>,
    ) -> Result<bool, Error> {
        Ok(self.attributes(attributes)? && self.code(signature, body).map(|()| true)?)
    }

    /// Whether what has these attributes is turned on. A `cfg_attr` that bears on that, or that may
    /// mark a predicate, is expanded.
    fn attributes(&mut self, attributes: &mut Vec<Attribute>) -> Result<bool, Error> {
        for attribute in mem::take(attributes) {
            match &attribute.meta {
                Meta::List(list)
                    if list.path.is_ident("cfg") && !self.holds(list.tokens.clone()) =>
                {
                    return Ok(false);
                }
                Meta::List(list) if list.path.is_ident("cfg_attr") && matters(&list.tokens) => {
                    if !self.holds(list.tokens.clone()) {
                        continue;
                    }
                    let added = list.tokens.clone().into_iter().skip_while(is_no_comma).skip(1);
                    let added =
                        Punctuated::<Meta, Token![,]>::parse_terminated.parse2(added.collect())?;
                    let with = |meta| Attribute { meta, ..attribute.clone() };
                    let mut added = Vec::from_iter(added.into_iter().map(with));
                    if !self.attributes(&mut added)? {
                        return Ok(false);
                    }
                    attributes.extend(added);
                }
                _ => attributes.push(attribute),
            }
        }
        Ok(true)
    }

    /// Configures the parameters and the body of a function.
    fn code(
        &mut self,
        signature: &mut syn::Signature,
        body: Option<&mut syn::Block>,
    ) -> Result<(), Error> {
        if let Some(tokens) = self.stripped(signature.to_token_stream(), Delimiter::None)? {
            *signature = syn::parse2(tokens)?;
        }
        if let Some(body) = body {
            if let Some(tokens) = self.stripped(body.to_token_stream(), Delimiter::None)? {
                *body = syn::parse2(tokens)?;
            }
        }
        Ok(())
    }

    /// Whether the attribute with these brackets leaves on what it is on.
    fn is_on(&mut self, brackets: &TokenTree) -> Result<bool, Error> {
        let pound = <Token![#]>::default();
        let attributes = Attribute::parse_outer.parse2(quote!(#pound #brackets));
        attributes.map_or(Ok(true), |mut attributes| self.attributes(&mut attributes))
    }

    /// The tokens within a `delimiter`, without what is turned off. `None` if nothing is.
    fn stripped(
        &mut self,
        tokens: TokenStream,
        delimiter: Delimiter,
    ) -> Result<Option<TokenStream>, Error> {
        let (tokens, mut kept) = (Vec::from_iter(tokens), Vec::new());
        let (mut rest, mut before_attributes, mut has_changed) = (&tokens[..], 0, false);
        loop {
            rest = match rest {
                [] => return Ok(has_changed.then(|| kept.into_iter().collect())),
                [pound, bang, attribute, after @ ..]
                    if is_sign(pound, '#') && is_sign(bang, '!') =>
                {
                    if !self.is_on(attribute)? {
                        return Err(unseen(attribute.span()));
                    }
                    kept.extend([pound, bang, attribute].map(TokenTree::clone));
                    before_attributes = kept.len();
                    after
                }
                [pound, attribute, after @ ..] if is_sign(pound, '#') => {
                    if self.is_on(attribute)? {
                        kept.extend([pound, attribute].map(TokenTree::clone));
                        after
                    } else {
                        has_changed = true;
                        kept.truncate(before_attributes);
                        &after
                            [extent(after, delimiter).ok_or_else(|| unseen(attribute.span()))?..]
                    }
                }
                [token, after @ ..] => {
                    let mut token = token.clone();
                    if let (TokenTree::Group(old), false) = (&token, ends_with_macro(&kept)) {
                        if let Some(inner) = self.stripped(old.stream(), old.delimiter())? {
                            let mut new = Group::new(old.delimiter(), inner);
                            new.set_span(old.span());
                            (token, has_changed) = (new.into(), true);
                        }
                    }
                    kept.push(token);
                    before_attributes = kept.len();
                    after
                }
            };
        }
    }
}

/// How many of the `tokens` make up what an attribute before them is on, with its comma.
fn extent(tokens: &[TokenTree], delimiter: Delimiter) -> Option<usize> {
    type Element = fn(ParseStream<'_>) -> syn::Result<()>;
    fn any<T: syn::parse::Parse>(input: ParseStream<'_>) -> syn::Result<()> {
        input.parse::<T>().map(drop)
    }
    let length = |element: Element, needs_comma: bool| {
        let rest = |input: ParseStream<'_>| {
            element(input)?;
            if needs_comma && !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
            input.parse::<TokenStream>()
        };
        let rest = rest.parse2(tokens.iter().cloned().collect()).ok()?;
        tokens.len().checked_sub(rest.into_iter().count())
    };
    let in_blocks: [Element; 2] = [any::<syn::Arm>, any::<syn::Stmt>];
    // A type comes before an expression, which would end at the first comma of `A<B, C>`.
    let in_lists: [Element; 7] = [
        any::<syn::FnArg>,
        |input| syn::Field::parse_named(input).map(drop),
        any::<syn::Type>,
        any::<syn::FieldValue>,
        any::<syn::Expr>,
        any::<syn::Variant>,
        |input| syn::Pat::parse_multi(input).map(drop),
    ];
    let is_block = matches!(delimiter, Delimiter::Brace | Delimiter::None);
    let in_block = in_blocks.into_iter().filter(|_| is_block).find_map(|it| length(it, false));
    in_block.or_else(|| in_lists.into_iter().find_map(|it| length(it, true)))
}

/// Whether brackets after these tokens would hold the arguments or the definition of a macro.
fn ends_with_macro(tokens: &[TokenTree]) -> bool {
    match tokens {
        [.., TokenTree::Ident(name), bang] if is_sign(bang, '!') => {
            let is_label = tokens.len() > 2 && is_sign(&tokens[tokens.len() - 3], '\'');
            !is_label && !BEFORE_CODE.split_whitespace().any(|word| name == word)
        }
        [.., rules, bang, _] => is_word(rules, "macro_rules") && is_sign(bang, '!'),
        _ => false,
    }
}

/// The parentheses of `[name(..)]`, if the token is that.
fn arguments_of(token: &TokenTree, name: &str) -> Option<Group> {
    let TokenTree::Group(attribute) = token else { return None };
    let mut tokens = attribute.stream().into_iter();
    match (attribute.delimiter(), tokens.next()?, tokens.next()) {
        (Delimiter::Bracket, first, Some(TokenTree::Group(list))) if is_word(&first, name) => {
            Some(list)
        }
        _ => None,
    }
}

/// Whether the arguments of a `cfg_attr` name `cfg` or one of our attributes.
fn matters(arguments: &TokenStream) -> bool {
    let words = texts(arguments.clone());
    ATTRIBUTES.iter().chain(&["cfg"]).any(|name| words.contains(*name))
}

/// A text for a condition that does not depend on its spacing.
fn key(condition: TokenStream) -> String {
    let text = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => key(group.stream()),
        TokenTree::Group(group) => format!("({})", key(group.stream())),
        token => token.to_string(),
    };
    condition.into_iter().map(text).collect()
}

fn is_no_comma(token: &TokenTree) -> bool {
    !is_sign(token, ',')
}

/// Keeps the items for which `keep` says so.
fn retain<T>(
    items: &mut Vec<T>,
    mut keep: impl FnMut(&mut T) -> Result<bool, Error>,
) -> Result<(), Error> {
    for mut item in mem::take(items) {
        if keep(&mut item)? {
            items.push(item);
        }
    }
    Ok(())
}

fn unseen(span: Span) -> Error {
    let help = "put it on a statement, an arm, a field, an argument or a whole function";
    error(span, "the macro cannot see what this `cfg` turns off", help)
}
