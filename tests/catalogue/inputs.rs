//! Seeded tuples of points.

use testkit::{Family, Rng, hostile_points, power_of_two};

/// Points of a tiny lattice, where every kind of coincidence is common. The lattice is sometimes
/// moved to decimals, which keep some coincidences and narrowly miss others, or to an end of the
/// range.
pub fn crowded<const D: usize, const P: usize>(seed: u64, count: usize) -> Vec<[[f64; D]; P]> {
    let mut rng = Rng::new(seed);
    let tuple = |_| {
        let (step, offset) = rng.pick(&[
            (1.0, 0.0),
            (-1.0, -0.0),
            (0.1, 0.0),
            (0.1, 4000.0),
            (power_of_two(-1074), 0.0),
            (power_of_two(1022), 0.0),
        ]);
        let reach = [(); D].map(|()| rng.pick(&[0, 1, 1, 2, 2, 3]));
        [(); P].map(|()| reach.map(|reach| rng.between(-reach, reach) as f64 * step + offset))
    };
    (0..count).map(tuple).collect()
}

/// `count` [`crowded`] tuples, and a tenth as many each of random and of hostile ones.
pub fn varied<const D: usize, const P: usize>(seed: u64, count: usize) -> Vec<[[f64; D]; P]> {
    let mut rng = Rng::new(!seed);
    let mut tuples = crowded(seed, count);
    for _ in 0..count / 10 {
        tuples.push([(); P].map(|()| [(); D].map(|()| rng.unit())));
        tuples.push(hostile_points(&mut rng));
    }
    tuples
}

/// `count` tuples of each benchmark family, for a test of `P` points in `D` dimensions.
pub fn families<const D: usize, const P: usize>(seed: u64, count: usize) -> Vec<[[f64; D]; P]> {
    let mut rng = Rng::new(seed);
    Family::ALL.iter().flat_map(|family| family.tuples(&mut rng, count)).collect()
}

/// `coordinates` grouped into points.
pub fn grouped<const D: usize, const P: usize>(coordinates: &[f64]) -> [[f64; D]; P] {
    coordinates.as_chunks().0.try_into().unwrap()
}

/// The calls that were reported against other libraries for the predicate `name`, with their signs.
pub fn reported<const D: usize, const P: usize>(name: &str) -> Vec<([[f64; D]; P], i8)> {
    let calls = include_str!("reported.txt").lines().filter_map(|line| line.strip_prefix(name));
    let parse = |call: &str| {
        let (coordinates, sign) = call.trim().rsplit_once(' ').unwrap();
        let coordinates = Vec::from_iter(coordinates.split(' ').map(|x| x.parse().unwrap()));
        (grouped(&coordinates), sign.parse().unwrap())
    };
    calls.map(parse).collect()
}
