//! Division, roots, angles and exact inputs inside predicates, against oracles that share no code
//! with them.

mod angles;
mod constructions;
mod estimates;
mod exact_inputs;
mod formula;
mod quotients;
mod roots;
mod samples;
mod too_large;
mod undefined;
