//! `truesign::predicates` and `truesign::compat`, against exact oracles and their own laws.

mod any_dimension;
mod batches;
mod classic;
mod compat;
mod contacts;
mod crossings;
mod geometry;
mod inputs;
mod metric;
mod polygons;
mod undefined;
mod weighted;
