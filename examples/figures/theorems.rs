//! Bouhineau's four figures, each written once for both kinds of number.

use crate::plane::Plane;

/// A finished construction.
pub struct Figure<P: Plane> {
    /// The polygon that the theorem is about.
    pub polygon: Vec<P>,
    /// The auxiliary segments.
    pub segments: Vec<[P; 2]>,
    /// The circles, each by its centre and a point on it.
    pub circles: Vec<[P; 2]>,
    /// Squares of lengths that the theorem says are all equal.
    pub equal: Vec<P::Number>,
}

impl<P: Plane> Figure<P> {
    pub fn holds(&self) -> bool {
        self.equal.windows(2).all(|pair| pair[0] == pair[1])
    }
}

pub struct Theorem<P: Plane> {
    pub name: &'static str,
    pub construct: fn(&[P]) -> Option<Figure<P>>,
    /// The given points in general position, and in nearly degenerate position.
    pub positions: [Vec<P>; 2],
}

pub const POSITIONS: [&str; 2] = ["general", "nearly degenerate"];

pub fn theorems<P: Plane>() -> [Theorem<P>; 4] {
    let theorem = |name, construct, positions: [&[[&str; 2]]; 2]| Theorem {
        name,
        construct,
        positions: positions.map(|points| points.iter().map(|[x, y]| P::at(x, y)).collect()),
    };
    // The centre is almost straight below the vertex, and a millionth away from it.
    let polygon: [&[_]; 2] =
        [&[["0.3", "0.2"], ["1.1", "2.9"]], &[["70.3", "90.2"], ["70.3 + 1e-12", "90.2 + 1e-6"]]];
    [
        theorem(
            "altitudes",
            altitudes,
            [
                &[["0.1", "0.3"], ["5.3", "0.7"], ["1.9", "4.1"]],
                &[["0.1", "0.3"], ["5.3", "3.94"], ["1.9", "1.56 + 1e-9"]],
            ],
        ),
        theorem(
            "semicircle",
            semicircle,
            [
                &[["0.1", "0.3"], ["5.3", "0.7"], ["1.3", "0.9"], ["1.7", "3.9"]],
                &[["0.1", "0.3"], ["5.3", "0.7"], ["0.1 + 1e-11", "0.3"], ["-2.3", "-1.9"]],
            ],
        ),
        theorem("triangle", triangle, polygon),
        theorem("pentagon", pentagon, polygon),
    ]
}

/// The altitudes of a triangle meet in a point: the second and third cut the first at one place.
fn altitudes<P: Plane>(given: &[P]) -> Option<Figure<P>> {
    let [a, b, c] = given else { return None };
    let altitude = |apex: &P, from: &P, to: &P| Some(apex.perpendicular_to(&from.line_to(to)?));
    let first = altitude(a, b, c)?;
    let meets =
        [P::crossing(&first, &altitude(b, c, a)?)?, P::crossing(&first, &altitude(c, a, b)?)?];
    Some(Figure {
        polygon: given.to_vec(),
        segments: given.iter().map(|apex| [apex.clone(), meets[0].clone()]).collect(),
        circles: Vec::new(),
        equal: meets.iter().map(|meet| meet.squared_distance(a)).collect(),
    })
}

/// Where a line meets the circle on the diameter AB at M, the angle AMB is right: so the
/// perpendicular to AM at M cuts the diameter at its end.
fn semicircle<P: Plane>(given: &[P]) -> Option<Figure<P>> {
    let [a, b, from, to] = given else { return None };
    let centre = a.halfway_to(b);
    let [other, m] = P::chord(&from.line_to(to)?, &centre.circle_through(a)?)?;
    let end = P::crossing(&a.line_to(b)?, &m.perpendicular_to(&a.line_to(&m)?))?;
    Some(Figure {
        polygon: vec![a.clone(), b.clone(), m.clone()],
        segments: vec![[other, m]],
        circles: vec![[centre, a.clone()]],
        equal: vec![a.squared_distance(b), a.squared_distance(&end)],
    })
}

/// The circle of the same radius about the point opposite A cuts out an equilateral triangle.
fn triangle<P: Plane>(given: &[P]) -> Option<Figure<P>> {
    let [centre, a] = given else { return None };
    let circle = centre.circle_through(a)?;
    let [opposite, _] = P::chord(&centre.line_to(a)?, &circle)?;
    let [b, c] = P::common_points(&circle, &opposite.circle_through(centre)?)?;
    let circles = vec![[centre.clone(), a.clone()], [opposite.clone(), centre.clone()]];
    Some(regular(vec![a.clone(), b, c], vec![[a.clone(), opposite]], circles))
}

/// Ptolemy's construction finds the side of a regular pentagon: stepped round, it closes.
fn pentagon<P: Plane>(given: &[P]) -> Option<Figure<P>> {
    let [centre, a] = given else { return None };
    let (circle, diameter) =
        (centre.circle_through(a)?, centre.perpendicular_to(&centre.line_to(a)?));
    let ends = P::chord(&diameter, &circle)?;
    let middle = centre.halfway_to(&ends[0]);
    let [_, mark] = P::chord(&diameter, &middle.circle_through(a)?)?;
    let (mut vertices, mut previous) = (vec![a.clone()], mark.clone());
    for step in 0..4 {
        let [_, next] = P::common_points(&circle, &vertices[step].circle_through(&previous)?)?;
        previous = vertices[step].clone();
        vertices.push(next);
    }
    let circles = vec![[centre.clone(), a.clone()], [middle, a.clone()], [a.clone(), mark]];
    Some(regular(vertices, vec![ends], circles))
}

/// The figure that claims equal sides for `polygon`.
fn regular<P: Plane>(polygon: Vec<P>, segments: Vec<[P; 2]>, circles: Vec<[P; 2]>) -> Figure<P> {
    let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
    Figure {
        equal: sides.map(|(from, to)| from.squared_distance(to)).collect(),
        polygon,
        segments,
        circles,
    }
}
