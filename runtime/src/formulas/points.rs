//! Constructed points: crossings, circumcentres and nearest points.

pub use self::marked::*;

#[crate::robust_construction(crate = crate, fallible, batch)]
mod marked {
    use crate::Rounded;

    pub fn line_crossing<T: Rounded>(a: [T; 2], b: [T; 2], c: [T; 2], d: [T; 2]) -> Option<[T; 2]> {
        let slant = cross(b - a, d - c);
        if slant == 0.0 {
            return None;
        }
        Some(a + (b - a) * (cross(c - a, d - c) / slant))
    }

    pub fn line_plane_crossing<T: Rounded>(
        p: [T; 3],
        q: [T; 3],
        a: [T; 3],
        b: [T; 3],
        c: [T; 3],
    ) -> Option<[T; 3]> {
        let normal = cross(b - a, c - a);
        let slant = dot(normal, q - p);
        if slant == 0.0 {
            return None;
        }
        Some(p + (q - p) * (dot(normal, a - p) / slant))
    }

    /// With `a` as the origin, the centre x solves 2x·u = u·u for each other corner u. This and the
    /// next are Cramer's rule.
    pub fn circumcentre2d<T: Rounded>(a: [T; 2], b: [T; 2], c: [T; 2]) -> Option<[T; 2]> {
        let (u, v) = (b - a, c - a);
        let size = cross(u, v);
        if size == 0.0 {
            return None;
        }
        Some(a + ([v[1], -v[0]] * norm2(u) + [-u[1], u[0]] * norm2(v)) / (2 * size))
    }

    pub fn circumcentre3d<T: Rounded>(
        a: [T; 3],
        b: [T; 3],
        c: [T; 3],
        d: [T; 3],
    ) -> Option<[T; 3]> {
        let (u, v, w) = (b - a, c - a, d - a);
        let size = dot(u, cross(v, w));
        if size == 0.0 {
            return None;
        }
        let sum = cross(v, w) * norm2(u) + cross(w, u) * norm2(v) + cross(u, v) * norm2(w);
        Some(a + sum / (2 * size))
    }

    /// Each branch leaves on its own, so only the last needs a divisor that is not zero.
    pub fn closest_on_segment2d<T: Rounded>(a: [T; 2], b: [T; 2], p: [T; 2]) -> [T; 2] {
        if dot(b - a, p - a) <= 0.0 {
            a
        } else if dot(a - b, p - b) <= 0.0 {
            b
        } else {
            projection(a, b, p)
        }
    }

    pub fn closest_on_segment3d<T: Rounded>(a: [T; 3], b: [T; 3], p: [T; 3]) -> [T; 3] {
        if dot(b - a, p - a) <= 0.0 {
            a
        } else if dot(a - b, p - b) <= 0.0 {
            b
        } else {
            projection(a, b, p)
        }
    }

    /// The point of the line `ab` that is nearest to `p`.
    fn projection<V>(a: V, b: V, p: V) -> V {
        a + (b - a) * (dot(b - a, p - a) / norm2(b - a))
    }
}
