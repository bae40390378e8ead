//! Reads the rules from which functions are generated.
//!
//! A line `[Sort]` starts the rules of a *sort*: a kind of code, such as a computed number or a
//! statement. Each rule is a weight and a line of Rust, in which these marks stand:
//!
//! | mark | stands for |
//! | --- | --- |
//! | `$Sort` | any code of that sort; `$Result` has the sort that `return` takes here |
//! | `#Sort`, `%Sort` | a variable of that sort that is in scope; one that is `mut` |
//! | `@Sort` | the name of a new variable, which may shadow another |
//! | `~1`, `~2` | the first or the second variable of this rule, again |
//! | `~in` | nothing: the new variables come into scope here, or else at the end of the rule |
//! | `~end` | nothing: the scope is again as it was before the rule |
//! | `~hide` | nothing: no variable is in scope from here, as in a nested `fn` |
//! | `~returns:Sort` | nothing: a function or closure with this result starts here |
//! | `~parameters`, `~arguments` | the parameters that the function mentions, and values for them |
//! | `[+ .. +]`, `[- .. -]` | code that only the marked twin has; that only the plain twin has |
//!
//! A rule *recurses* if it has a hole for its own sort or a later one. Such rules are not used
//! beyond a small depth, so every sort needs a rule that does not recurse.

/// The files of rules. A later one may add rules to the sorts of an earlier one.
const FILES: &[&str] = &[
    include_str!("grammar/expressions.txt"),
    include_str!("grammar/statements.txt"),
    include_str!("grammar/traps.txt"),
    include_str!("grammar/vectors.txt"),
    include_str!("grammar/loops.txt"),
    include_str!("grammar/options.txt"),
];

/// A part of a rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Piece {
    Text(&'static str),
    Hole(&'static str),
    Variable { sort: &'static str, is_mutable: bool },
    NewVariable(&'static str),
    Again(usize),
    EnterScope,
    EndScope,
    HideScope,
    Returns(&'static str),
}

pub struct Rule {
    pub sort: &'static str,
    pub weight: usize,
    pub pieces: Vec<Piece>,
}

pub struct Grammar {
    pub rules: Vec<Rule>,
    /// In the order in which the files first name them.
    sorts: Vec<&'static str>,
}

impl Grammar {
    pub fn read() -> Self {
        let (mut rules, mut sorts, mut sort) = (Vec::new(), Vec::new(), "");
        let lines = FILES.iter().flat_map(|file| file.lines()).map(str::trim);
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with("//")) {
            if line.starts_with('[') {
                sort = line.trim_matches(['[', ']']);
                if !sorts.contains(&sort) {
                    sorts.push(sort);
                }
                continue;
            }
            let (weight, text) = line.split_once(' ').unwrap_or((line, ""));
            let weight = weight.parse().unwrap_or_else(|_| panic!("no weight in `{line}`"));
            rules.push(Rule { sort, weight, pieces: pieces(text.trim()) });
        }
        Self { rules, sorts }
    }

    /// Whether a hole for `inner` in a rule of `outer` could lead back to `outer`.
    pub fn recurses(&self, outer: &str, inner: &str) -> bool {
        let rank = |sort| self.sorts.iter().position(|&known| known == sort);
        inner == "Result"
            || rank(inner).unwrap_or_else(|| panic!("no sort `{inner}`")) >= rank(outer).unwrap()
    }
}

fn pieces(mut text: &'static str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    while let Some((at, (piece, length))) =
        text.char_indices().find_map(|(at, _)| Some((at, mark(&text[at..])?)))
    {
        pieces.extend([Piece::Text(&text[..at]), piece]);
        text = &text[at + length..];
    }
    pieces.push(Piece::Text(text));
    pieces
}

/// The mark that `text` starts with, and its length.
fn mark(text: &'static str) -> Option<(Piece, usize)> {
    let word = |text: &'static str| text.split(|c: char| !c.is_alphanumeric()).next();
    let (sigil, rest) = text.split_at_checked(1)?;
    let name = word(rest)?;
    let piece = match (sigil, name) {
        ("~", "in") => Piece::EnterScope,
        ("~", "end") => Piece::EndScope,
        ("~", "hide") => Piece::HideScope,
        ("~", "returns") => {
            let sort = word(rest.strip_prefix("returns:")?)?;
            return Some((Piece::Returns(sort), "~returns:".len() + sort.len()));
        }
        ("~", _) => Piece::Again(name.parse::<usize>().ok()? - 1),
        _ if !name.starts_with(char::is_uppercase) => return None,
        ("$", _) => Piece::Hole(name),
        ("@", _) => Piece::NewVariable(name),
        ("#" | "%", _) => Piece::Variable { sort: name, is_mutable: sigil == "%" },
        _ => return None,
    };
    Some((piece, 1 + name.len()))
}
