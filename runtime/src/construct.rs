//! Ruler-and-compass geometry.
