//! Loops and indices mean what they do in Rust.

#![allow(clippy::needless_range_loop, clippy::manual_midpoint, clippy::while_let_on_iterator)]

use truesign::{Sign, robust_predicate};

use crate::small_rings;

const THREE: usize = 3;

twins! {
    pub fn is_convex(ring: &[[f64; 2]]) -> bool {
        let n = ring.len();
        for i in 0..n {
            let (a, b, c) = (ring[i], ring[(i + 1) % n], ring[(i + 2) % ring.len()]);
            if (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0]) {
                return false;
            }
        }
        true
    }

    pub fn crossings(ring: &[[f64; 2]], p: [f64; 2]) -> (bool, i32) {
        let (mut inside, mut winding) = (false, 0);
        if ring.is_empty() {
            return (inside, winding);
        }
        let mut j = ring.len() - 1;
        for (i, a) in ring.iter().enumerate() {
            let b = &ring[j];
            let side = (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
            if (a[1] > p[1]) != (b[1] > p[1]) {
                inside = !inside;
                winding += if side > 0.0 { 1 } else { -1 };
            }
            j = i;
        }
        (inside, winding)
    }

    pub fn farthest(ring: &[[f64; 2]]) -> Option<usize> {
        let mut best = 0;
        for i in 1..ring.len() {
            let (p, q) = (ring[i], ring[best]);
            if p[0] * p[0] + p[1] * p[1] > q[0] * q[0] + q[1] * q[1] {
                best = i;
            }
        }
        if ring.is_empty() { None } else { Some(best) }
    }

    pub fn highest_is_above(ring: &[[f64; 2]], level: f64) -> bool {
        let (mut highest, mut lowest) = (0.0, f64::INFINITY);
        for &[x, y] in ring {
            if y > highest {
                highest = y;
            }
            lowest = if x < lowest { x } else { lowest };
        }
        lowest < level && highest * 2.0 > level + lowest
    }

    pub fn rising_run(ring: &[[f64; 2]]) -> usize {
        let mut i = 0;
        while i + 1 < ring.len() && ring[i][0] + ring[i][1] <= ring[i + 1][0] + ring[i + 1][1] {
            i += 1;
        }
        i
    }

    pub fn bisect(ring: &[[f64; 2]], level: f64) -> usize {
        let (mut low, mut high) = (0, ring.len());
        loop {
            if low >= high {
                break;
            }
            let middle = (low + high) / 2;
            if ring[middle][0] * 2.0 < level { low = middle + 1 } else { high = middle }
        }
        low
    }

    pub fn first_opposite_pair(ring: &[[f64; 2]]) -> (usize, u8) {
        let (mut found, mut skipped) = (99, 0);
        'outer: for (i, p) in ring.iter().enumerate().rev() {
            for q in &ring[..i] {
                if p[0] + q[0] != 0.0 {
                    continue;
                }
                if p[1] + q[1] == 0.0 {
                    found = i;
                    break 'outer;
                }
                skipped += 1;
                continue 'outer;
            }
        }
        (found, skipped)
    }

    pub fn quantifiers(ring: &[[f64; 2]], p: [f64; 2]) -> [bool; 5] {
        let is_far = |q: &[f64; 2]| (q[0] - p[0]).abs() > 1.0;
        let mut pairs = ring.iter().zip(ring.iter().skip(1));
        [
            ring.windows(2).all(|w| w[0][0] * w[1][1] >= w[0][1] * w[1][0]),
            ring.iter().any(is_far),
            pairs.any(|(a, b)| a[0] + b[0] == 1.0),
            pairs.all(|(a, b)| a[1] - b[1] != 1.0),
            (0..ring.len()).map(|i| ring[i][0] * 3.0).filter(|x| *x > p[0]).any(|x| x < 4.0),
        ]
    }

    pub fn constant_loops(p: [f64; 2], q: [f64; 2]) -> (bool, bool, bool) {
        let (mut product, sides) = (1.0, [p[0] - q[0], p[1] - q[1], 1.0]);
        for side in sides {
            product *= side;
        }
        for (i, &corner) in [p, q].iter().enumerate() {
            product *= corner[i] + 1.0;
        }
        (product > 2.0, (0..3).any(|i| sides[i] < 0.0), sides.iter().all(|side| side * 2.0 > p[0]))
    }

    pub fn chosen(ring: &[[f64; 2]], axis: usize, k: usize) -> bool {
        let lengths = [ring[0][axis] * 2.0, ring[k / 2][1 - axis], 1.0];
        let mut count = 0;
        for i in 0..THREE {
            count += (lengths[i] > lengths[(i + k) % 3]) as u8;
        }
        count == 1 && lengths[k % 3] >= 0.0
    }

    pub fn counted(ring: &[[f64; 2]]) -> usize {
        ring.iter().filter(|p| p[0] * p[1] > 1.0).count()
    }

    pub fn folded(ring: &[[f64; 2]], x: f64) -> (bool, bool, bool) {
        let is_odd = ring.iter().filter(|p| p[0] * p[1] > x).fold(false, |is_odd, _| !is_odd);
        let (sum, count) = ring.iter().fold((x, 0), |(sum, count), p| (sum + p[0] * p[1], count + 1));
        let horner = [3.0, x, -2.0].into_iter().fold(1.0, |value, digit| value * x + digit);
        (is_odd, sum > count as f64, horner > 0.0)
    }

    pub fn by_range(ring: &[[f64; 2]]) -> bool {
        let middle = 1..ring.len() / 2 + 1;
        !middle.is_empty() && middle.into_iter().all(|i| ring[i][0] * 2.0 > ring[i - 1][1])
    }

    pub fn by_next(ring: &[[f64; 2]]) -> u32 {
        let (mut corners, mut count) = (ring.iter(), 0);
        while let Some(p) = corners.next() {
            if p[0] * p[1] > 0.0 {
                count += 2;
            }
        }
        count
    }

    pub fn swaps(ring: &[[f64; 2]], a: f64, b: f64) -> bool {
        let mut pair = [a, b];
        for p in ring.iter().step_by(2) {
            pair = [pair[1], if p[0] > 0.0 { p[1] } else { pair[0] }];
        }
        pair[0] * 2.0 > pair[1]
    }
}

#[test]
fn loops_agree_with_their_plain_twins() {
    for (index, ring) in small_rings().enumerate() {
        let (ring, p) = (&ring[..], [(index % 3) as f64, (index % 5) as f64 - 2.0]);
        agree! {
            is_convex(ring);
            crossings(ring, p);
            farthest(ring);
            highest_is_above(ring, p[1]);
            rising_run(ring);
            bisect(ring, p[1]);
            first_opposite_pair(ring);
            quantifiers(ring, p);
            counted(ring);
            folded(ring, p[1]);
            by_range(ring);
            by_next(ring);
            swaps(ring, p[0], p[1]);
        }
        if let Some(&q) = ring.first() {
            agree!(constant_loops(p, q); chosen(ring, index / 8 % 2, index / 8 % ring.len()));
        }
    }
}

#[test]
fn comparisons_in_a_loop_are_exact() {
    let ring = [[12.0, 12.0], [24.0, 24.0], [0.5 + f64::EPSILON / 2.0, 0.5]];
    assert!(plain::is_convex(&ring) && !marked::is_convex(&ring));
}

#[test]
fn a_fold_that_adds_is_an_exact_sum() {
    #[robust_predicate]
    fn total(xs: &[f64]) -> Sign {
        xs.iter().fold(0.0, |sum, x| sum + x)
    }
    assert_eq!(total(&[1e300, -1e-300, -1e300]), Sign::Negative);
}

#[test]
fn arithmetic_on_a_counter_is_exact() {
    #[robust_predicate]
    fn below_zero(start: u8, end: u8) -> (u32, Sign) {
        let (mut count, mut squares) = (0, 0);
        for i in start..=end {
            if i - 3 < 0 || i * i > 65_000 {
                count += 1;
            }
            squares += i * i;
        }
        (count, Sign::of(squares - 255 * 256 * 511 / 6))
    }
    assert_eq!(below_zero(0, 255), (4, Sign::Zero));
}

#[test]
#[should_panic(expected = "index out of bounds: the len is 2 but the index is 2")]
fn an_index_past_a_list_of_numbers_panics() {
    #[robust_predicate]
    fn pick(x: f64, index: usize) -> Sign {
        [x + 1.0, x - 1.0][index]
    }
    let _ = pick(0.0, 2);
}

#[test]
#[should_panic(expected = "-1 does not fit")]
fn a_negative_index_panics() {
    #[robust_predicate]
    fn previous(xs: &[f64], index: usize) -> Sign {
        xs[index - 1]
    }
    let _ = previous(&[1.0], 0);
}
