//! An oracle for incidence that uses no orientation test: it constructs points in exact fractions,
//! and looks at their barycentric coordinates.

use testkit::Exact;
use testkit::oracle::determinant;
use truesign::predicates::{Contact, Location};

pub type Vector = Vec<Exact>;

pub fn exact(point: &[f64]) -> Vector {
    point.iter().map(|&x| Exact::from(x)).collect()
}

pub fn minus(u: &Vector, v: &Vector) -> Vector {
    u.iter().zip(v).map(|(x, y)| x - y).collect()
}

pub fn dot(u: &Vector, v: &Vector) -> Exact {
    u.iter().zip(v).map(|(x, y)| x * y).sum()
}

/// `origin + step·direction`.
pub fn moved(origin: &Vector, step: &Exact, direction: &Vector) -> Vector {
    origin.iter().zip(direction).map(|(x, d)| x + step * d).collect()
}

/// The weights with which `basis` sums to `target`, if it is independent and there are any.
pub fn coordinates(basis: &[Vector], target: &Vector) -> Option<Vec<Exact>> {
    if basis.is_empty() {
        return target.iter().all(|x| x.sign() == 0).then(Vec::new);
    }
    // Cramer's rule on the first set of axes that determines them; then a check on every axis.
    let sets = (0..1u32 << target.len()).filter(|set| set.count_ones() as usize == basis.len());
    let weights = sets.into_iter().find_map(|set| {
        let volume = |replaced: Option<usize>| {
            let row = |i| {
                let vector = if replaced == Some(i) { target } else { &basis[i] };
                let axes = (0..target.len()).filter(|axis| set >> axis & 1 == 1);
                Vec::from_iter(axes.map(|axis| vector[axis].clone()))
            };
            determinant(&Vec::from_iter((0..basis.len()).map(row)))
        };
        let whole = volume(None);
        (whole.sign() != 0)
            .then(|| Vec::from_iter((0..basis.len()).map(|i| volume(Some(i)) / &whole)))
    })?;
    let rest = weights.iter().zip(basis).fold(target.clone(), |rest, (w, v)| moved(&rest, &-w, v));
    rest.iter().all(|x| x.sign() == 0).then_some(weights)
}

/// Each corner, edge and so on of the simplex `corners`, as one corner and the offsets of the others.
fn faces(corners: &[Vector]) -> impl Iterator<Item = (&Vector, Vec<Vector>)> {
    (1..1 << corners.len()).map(|set: u32| {
        let mut chosen = (0..corners.len()).filter(|i| set >> i & 1 == 1).map(|i| &corners[i]);
        let origin = chosen.next().unwrap();
        (origin, chosen.map(|corner| minus(corner, origin)).collect())
    })
}

fn is_interior(weights: &[Exact]) -> bool {
    weights.iter().all(|w| w.sign() > 0) && weights.iter().cloned().sum::<Exact>() < Exact::from(1)
}

/// Where `point` is: inside only if it is in the interior of a simplex with independent corners.
pub fn locate(corners: &[Vector], point: &Vector) -> Location {
    let holds = |(origin, basis): &(&Vector, Vec<Vector>)| {
        coordinates(basis, &minus(point, origin)).is_some_and(|weights| is_interior(&weights))
    };
    match faces(corners).find(holds) {
        Some((_, basis)) if basis.len() + 1 == corners.len() => Location::Inside,
        Some(_) => Location::Boundary,
        None => Location::Outside,
    }
}

/// How the segment `pq` meets the simplex `corners`.
///
/// What they share is a segment. Each of its ends is `p`, or `q`, or the one point at which the line
/// `pq` passes through some face.
pub fn contact(p: &Vector, q: &Vector, corners: &[Vector]) -> Contact {
    let mut shared = Vec::new();
    for end in [p, q] {
        if locate(corners, end) != Location::Outside {
            shared.push((end.clone(), Contact::Touching));
        }
    }
    for (origin, mut basis) in faces(corners) {
        basis.push(minus(p, q));
        if let Some(weights) = coordinates(&basis, &minus(p, origin))
            && let (on_face, on_segment) = weights.split_at(basis.len() - 1)
            && is_interior(on_face)
            && is_interior(on_segment)
        {
            let whole = basis.len() == corners.len();
            let kind = if whole { Contact::Crossing } else { Contact::Touching };
            shared.push((moved(p, &on_segment[0], &minus(q, p)), kind));
        }
    }
    match shared.first() {
        None => Contact::Apart,
        Some((first, kind)) if shared.iter().all(|(point, _)| point == first) => *kind,
        Some(_) => Contact::Overlapping,
    }
}
