//! The classic predicates without ties, by multiplying their determinants out in full.

use crate::oracle::{determinant, norm2};
use crate::{Radical, Surface};

impl Surface {
    /// The exact sign for `coordinates`, given point by point, with its ties broken. For a flat each
    /// coordinate moves by an infinitesimal, and for a sphere each lift does.
    ///
    /// A greater point moves more, and an earlier coordinate more than a later one.
    pub fn perturbed_sign(self, coordinates: &[f64]) -> i8 {
        let sign = self.sign(coordinates);
        if sign != 0 {
            return sign;
        }
        let dimension = self.dimension();
        let points = Vec::from_iter(coordinates.chunks(dimension));
        let row = |point: &&[f64]| {
            let lesser = points.iter().filter(|&other| other < point).count();
            let mut row = Vec::from_iter(point.iter().map(|&x| Radical::from(x)));
            match self {
                Self::Sphere(_) => row.push(norm2(&row) + Radical::infinitesimal(lesser)),
                Self::Flat(_) => {
                    for (from_last, x) in row.iter_mut().rev().enumerate() {
                        *x = &*x + Radical::infinitesimal(lesser * dimension + from_last);
                    }
                }
            }
            row.push(1.into());
            row
        };
        determinant(&Vec::from_iter(points.iter().map(row))).sign()
    }
}
