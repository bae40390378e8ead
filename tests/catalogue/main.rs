//! `truesign::{geometry, predicates, compat}`, against exact oracles and their own laws.

mod any_dimension;
mod batches;
mod classic;
mod compat;
mod constructed;
mod constructions;
mod contacts;
mod crossings;
mod geometry;
mod holes;
mod inputs;
mod lattice;
mod metric;
mod nearness;
mod perturbed;
mod point_types;
mod polygons;
mod solids;
mod undefined;
mod weighted;
