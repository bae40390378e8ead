//! A cursor over Rust tokens, in which each bracket and each punctuation mark is a token of its own.

use std::str::FromStr;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::Checked;

pub fn flatten(stream: TokenStream, tokens: &mut Vec<String>) {
    for tree in stream {
        let TokenTree::Group(group) = tree else {
            tokens.push(tree.to_string());
            continue;
        };
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
        };
        tokens.push(open.into());
        flatten(group.stream(), tokens);
        tokens.push(close.into());
    }
}

/// The tokens that are still to be read.
#[derive(Clone, Copy)]
pub struct Cursor<'a>(pub &'a [String]);

impl<'a> Cursor<'a> {
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// An error that shows the next tokens.
    pub fn unreadable<T>(self, expected: &str) -> Checked<T> {
        let found = self.0[..self.0.len().min(12)].join(" ");
        Err(format!("cannot read `{found}`: expected {expected}"))
    }

    pub fn next(&mut self) -> Checked<&'a str> {
        let Some((first, rest)) = self.0.split_first() else { return self.unreadable("more") };
        self.0 = rest;
        Ok(first)
    }

    /// Steps over the tokens of `text`, if they come next.
    pub fn eat(&mut self, mut text: &str) -> bool {
        for (count, token) in self.0.iter().enumerate() {
            let Some(rest) = text.strip_prefix(token.as_str()) else { return false };
            text = rest.trim_start();
            if text.is_empty() {
                self.0 = &self.0[count + 1..];
                return true;
            }
        }
        false
    }

    pub fn expect(&mut self, text: &str) -> Checked {
        if self.eat(text) { Ok(()) } else { self.unreadable(&format!("`{text}`")) }
    }

    /// The tokens in the brackets that open here, which it steps over.
    pub fn group(&mut self) -> Checked<Self> {
        let mut depth = 0;
        for (index, token) in self.0.iter().enumerate() {
            match token.as_str() {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth == 1 => {
                    let inside = Self(&self.0[1..index]);
                    self.0 = &self.0[index + 1..];
                    return Ok(inside);
                }
                ")" | "]" | "}" if depth > 1 => depth -= 1,
                _ if depth == 0 => break,
                _ => {}
            }
        }
        self.unreadable("a bracket")
    }

    /// Steps over one token, or over a pair of brackets with their contents.
    pub fn skip(&mut self) -> Checked {
        match self.0.first().map(String::as_str) {
            Some("(" | "[" | "{") => self.group().map(drop),
            _ => self.next().map(drop),
        }
    }

    /// Steps to the next `token` that is not inside brackets.
    pub fn skip_to(&mut self, token: &str) -> Checked {
        while self.0.first().is_none_or(|first| first != token) {
            self.skip()?;
        }
        Ok(())
    }

    /// A literal, with its sign and with or without a type.
    pub fn number<T: FromStr>(&mut self) -> Checked<T> {
        let start = *self;
        let sign = if self.eat("-") { "-" } else { "" };
        let token = self.next()?;
        let digits = ["usize", "u32", "i32", "f64"].iter().find_map(|ty| token.strip_suffix(ty));
        let number = format!("{sign}{}", digits.unwrap_or(token)).parse().ok();
        let is_literal = token.starts_with(|first: char| first.is_ascii_digit() || first == '-');
        number.filter(|_| is_literal).map_or_else(|| start.unreadable("a number"), Ok)
    }

    /// The index of the variable `__n<index>`, which must be below `defined`.
    pub fn variable(&mut self, defined: usize) -> Checked<usize> {
        let start = *self;
        let index = self.next()?.strip_prefix("__n").and_then(|digits| digits.parse().ok());
        index.filter(|&index| index < defined).map_or_else(|| start.unreadable("a variable"), Ok)
    }

    /// The items of a list with commas, which is all that is left.
    pub fn list<T>(mut self, mut item: impl FnMut(&mut Self) -> Checked<T>) -> Checked<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_empty() {
            items.push(item(&mut self)?);
            if !self.is_empty() {
                self.expect(",")?;
            }
        }
        Ok(items)
    }

    pub fn finish(self) -> Checked {
        if self.is_empty() { Ok(()) } else { self.unreadable("nothing more") }
    }
}
