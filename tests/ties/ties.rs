//! `eps!` and `perturb!`.

mod formula;
mod generate;
mod language;
mod oracle;
mod random;
mod row;
