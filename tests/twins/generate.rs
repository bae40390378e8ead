//! Expands the grammar's rules into a function and its twin.

use testkit::Rng;

use crate::grammar::{Grammar, Piece, Rule};

/// How many rules that recurse may stand inside each other.
const DEPTH: usize = 2;

/// The names of local variables. They are few and include parameters, so shadowing is common.
const NAMES: &[&str] = &["t", "u", "s", "d", "e", "m", "n", "z", "c", "j", "q", "T", "Low"];

/// The name, sort and type of each parameter that a function can have.
const PARAMETERS: &[(&str, &str, &str)] = &[
    ("a", "Input", "f64"),
    ("b", "Input", "f64"),
    ("c", "Input", "f64"),
    ("i", "WholeInput", "i32"),
    ("j", "WholeInput", "i32"),
    ("k", "Byte", "u8"),
    ("flag", "Truth", "bool"),
    ("side", "Side", "Sign"),
    ("p", "PointInput", "Pt"),
    ("q", "PointInput", "Pt"),
    ("deep", "Deep", "Pt3"),
    ("v", "TripleInput", "[f64; 3]"),
    ("xs", "Slice", "&[f64]"),
    ("ps", "Points", "&[Pt]"),
    ("o", "Maybe", "Option<f64>"),
    ("h", "Hit", "Hit"),
    ("r", "Ratio", "Ratio"),
    ("gauge", "Gauge", "&Gauge"),
    ("counter", "Counter", "&mut Counter"),
    ("holder", "Holder", "Holder"),
];

/// A function and a caller of it, on one line.
pub struct Case {
    /// With the grammar's brackets around the code that only one twin has.
    text: String,
}

impl Case {
    pub fn generate(grammar: &Grammar, rng: &mut Rng) -> Self {
        Self::of_sort("Case", None, grammar, rng)
    }

    /// A function that is little more than the given rule of the sort `Trap` or `WholeTrap`.
    pub fn of_trap(trap: &Rule, grammar: &Grammar, rng: &mut Rng) -> Self {
        let sort = if trap.sort == "Trap" { "TrapInFunction" } else { trap.sort };
        Self::of_sort(sort, Some(trap), grammar, rng)
    }

    fn of_sort(
        sort: &'static str,
        wanted: Option<&Rule>,
        grammar: &Grammar,
        rng: &mut Rng,
    ) -> Self {
        let parameter = |&(name, sort, _): &(&str, &'static str, &str)| Variable {
            name: name.to_owned(),
            sort,
            is_mutable: false,
        };
        let scope = Scope { variables: PARAMETERS.iter().map(parameter).collect(), result: "" };
        let mut writer = Writer { grammar, wanted, rng, scope, text: String::new() };
        writer.expand(sort, DEPTH);
        Self { text: with_parameters(&writer.text) }
    }

    pub fn marked(&self) -> String {
        without(&self.text, "[-", "-]").replace("[+", "").replace("+]", "")
    }

    pub fn plain(&self) -> String {
        without(&self.text, "[+", "+]").replace("[-", "").replace("-]", "")
    }
}

/// `text` without what stands between `open` and `close`.
fn without(text: &str, open: &str, close: &str) -> String {
    let outside =
        text.split(open).map(|part| part.split_once(close).map_or(part, |(_, rest)| rest));
    outside.collect()
}

/// Fills in the parameters that `text` mentions, and the caller's arguments for them.
fn with_parameters(text: &str) -> String {
    let words = Vec::from_iter(text.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
    for (name, _, ty) in PARAMETERS.iter().filter(|(name, ..)| words.contains(name)) {
        parameters.push(format!("{name}: {ty},"));
        arguments.push(format!("source.draw::<{ty}>(),"));
    }
    text.replace("~parameters", &parameters.join(" ")).replace("~arguments", &arguments.join(" "))
}

#[derive(Clone)]
struct Variable {
    name: String,
    sort: &'static str,
    is_mutable: bool,
}

#[derive(Clone)]
struct Scope {
    /// Oldest first. None is shadowed.
    variables: Vec<Variable>,
    /// The sort that `return` takes.
    result: &'static str,
}

impl Scope {
    fn matching(&self, sort: &str, must_be_mutable: bool) -> Vec<&Variable> {
        let fits = |it: &&Variable| it.sort == sort && (it.is_mutable || !must_be_mutable);
        self.variables.iter().filter(fits).collect()
    }

    fn declare(&mut self, new: &mut Vec<Variable>) {
        self.variables.retain(|old| new.iter().all(|new| new.name != old.name));
        self.variables.append(new);
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    /// The rule to use at the first hole of its sort.
    wanted: Option<&'a Rule>,
    rng: &'a mut Rng,
    scope: Scope,
    text: String,
}

impl<'a> Writer<'a> {
    /// Writes code of the given sort.
    fn expand(&mut self, sort: &'static str, depth: usize) {
        let rule = self.choose(sort, depth);
        let before = self.scope.clone();
        let (mut names, mut pending) = (Vec::<String>::new(), Vec::new());
        for &piece in &rule.pieces {
            match piece {
                Piece::Text(text) => self.text += text,
                Piece::Hole(inner) => {
                    let depth = depth - usize::from(self.grammar.recurses(sort, inner));
                    self.expand(if inner == "Result" { self.scope.result } else { inner }, depth);
                }
                Piece::Variable { sort, is_mutable } => {
                    names.push(self.variable(sort, is_mutable));
                    self.text += &names[names.len() - 1];
                }
                Piece::NewVariable(sort) => {
                    let (name, is_mutable) =
                        (self.new_name(sort, &names), self.text.ends_with("mut "));
                    self.text += &name;
                    names.push(name.clone());
                    pending.push(Variable { name, sort, is_mutable });
                }
                Piece::Again(index) => self.text += &names[index],
                Piece::EnterScope => self.scope.declare(&mut pending),
                Piece::EndScope => self.scope = before.clone(),
                Piece::HideScope => self.scope.variables.clear(),
                Piece::Returns(result) => {
                    self.scope.result = result;
                    self.scope.variables.retain(|variable| variable.sort != "Label");
                }
            }
        }
        self.scope.declare(&mut pending);
        // Only a statement declares variables for the code after it.
        if !sort.starts_with("Statement") {
            self.scope = before;
        }
    }

    /// One of the rules that can be used here, with a chance in proportion to its weight.
    fn choose(&mut self, sort: &str, depth: usize) -> &'a Rule {
        if let Some(rule) = self.wanted.take_if(|rule| rule.sort == sort) {
            return rule;
        }
        let is_possible = |piece: &Piece| match *piece {
            Piece::Hole(inner) => depth > 0 || !self.grammar.recurses(sort, inner),
            Piece::Variable { sort, is_mutable } => {
                !self.scope.matching(sort, is_mutable).is_empty()
            }
            _ => true,
        };
        let rules = self.grammar.rules.iter();
        let rules = Vec::from_iter(
            rules.filter(|rule| rule.sort == sort && rule.pieces.iter().all(is_possible)),
        );
        assert!(!rules.is_empty(), "`{sort}` needs a rule that can be used anywhere");
        let mut ticket = self.rng.below(rules.iter().map(|rule| rule.weight).sum());
        for rule in rules {
            if ticket < rule.weight {
                return rule;
            }
            ticket -= rule.weight;
        }
        unreachable!("the ticket is below the sum of the weights")
    }

    /// A variable in scope, and more often a recent one.
    fn variable(&mut self, sort: &str, is_mutable: bool) -> String {
        let choices = self.scope.matching(sort, is_mutable);
        if choices.is_empty() {
            // The rule itself has shadowed the last one, so the case will be dropped as invalid.
            return "shadowed".to_owned();
        }
        let index =
            if self.rng.one_in(3) { choices.len() - 1 } else { self.rng.below(choices.len()) };
        choices[index].name.clone()
    }

    /// A name that is not `taken`. Items and labels cannot shadow, so theirs are unique.
    fn new_name(&mut self, sort: &str, taken: &[String]) -> String {
        let unique = self.text.len();
        match sort {
            "Label" => format!("'l{unique}"),
            "ConstItem" => format!("K{unique}"),
            _ if sort.ends_with("Item") => format!("g{unique}"),
            _ => loop {
                let name = self.rng.pick(NAMES).to_owned();
                if !taken.contains(&name) {
                    break name;
                }
            },
        }
    }
}
