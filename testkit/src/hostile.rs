//! Finite inputs chosen to break error bounds.

use crate::Rng;

/// 2 to the power of `exponent`, from −1074 to 1023. Unlike `powi`, it is exact on every platform.
pub fn power_of_two(exponent: i32) -> f64 {
    assert!((-1074..=1023).contains(&exponent), "2^{exponent} is not a float");
    if exponent < -1022 {
        f64::from_bits(1 << (exponent + 1074))
    } else {
        f64::from_bits(((exponent + 1023) as u64) << 52)
    }
}

/// A way to draw awkward coordinates. All that it draws are finite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hostile {
    /// Exponents mixed over the whole range.
    Wide,
    /// Exponents within 10 to 200 of zero.
    Spread,
    /// Exponents close together, anywhere in the range.
    Scaled,
    /// Subnormals, and the least normal numbers.
    Subnormal,
    /// ±0, ±1, `f64::MAX`, the least floats, and their neighbours.
    Extreme,
    /// Integers of a few bits times powers of two, so that terms often cancel exactly.
    FewBits,
    /// A few values used again and again, as in repeated points and axis-parallel edges.
    Repeated,
    /// Values a few units in the last place apart, so that differences lose nearly all their bits.
    Clustered,
    /// Each coordinate drawn in a different one of the ways above.
    Mixed,
}

impl Hostile {
    /// Every kind.
    pub const ALL: [Self; 9] = [
        Self::Wide,
        Self::Spread,
        Self::Scaled,
        Self::Subnormal,
        Self::Extreme,
        Self::FewBits,
        Self::Repeated,
        Self::Clustered,
        Self::Mixed,
    ];

    /// `N` coordinates of this kind.
    pub fn draw<const N: usize>(self, rng: &mut Rng) -> [f64; N] {
        let mut coordinates = [0.0; N];
        self.fill(rng, &mut coordinates);
        coordinates
    }

    /// Overwrites `out` with coordinates of this kind.
    pub fn fill(self, rng: &mut Rng, out: &mut [f64]) {
        match self {
            Self::Wide => out.fill_with(|| around(rng, 0, 1074)),
            Self::Spread => {
                let reach = rng.pick(&[10, 30, 60, 100, 200]);
                out.fill_with(|| around(rng, 0, reach));
            }
            Self::Scaled => {
                let centre = rng.between(-1074, 1023);
                out.fill_with(|| around(rng, centre, 4));
            }
            Self::Subnormal => out.fill_with(|| around(rng, -1046, 28)),
            Self::Extreme => out.fill_with(|| extreme(rng)),
            Self::FewBits => {
                let anywhere = rng.between(-1074, 1019);
                let centre = rng.pick(&[0, anywhere]);
                let reach = rng.pick(&[0, 0, 2, 30, 300]);
                out.fill_with(|| {
                    let exponent = (centre + rng.between(-reach, reach)).clamp(-1074, 1019);
                    rng.between(-8, 8) as f64 * power_of_two(exponent as i32)
                });
            }
            Self::Repeated => {
                let pool: [f64; 3] = rng.pick(&Self::ALL[..5]).draw(rng);
                out.fill_with(|| rng.pick(&pool));
            }
            Self::Clustered => {
                let pool: [f64; 2] = rng.pick(&Self::ALL[..3]).draw(rng);
                out.fill_with(|| nudged(rng.pick(&pool), rng.between(-4, 4)));
            }
            Self::Mixed => out.fill_with(|| rng.pick(&Self::ALL[..6]).draw::<1>(rng)[0]),
        }
    }
}

/// `N` coordinates of a [`Hostile`] kind that is itself drawn at random.
pub fn hostile<const N: usize>(rng: &mut Rng) -> [f64; N] {
    rng.pick(&Hostile::ALL).draw(rng)
}

/// `P` points in `D` dimensions, drawn as by [`hostile`].
pub fn hostile_points<const D: usize, const P: usize>(rng: &mut Rng) -> [[f64; D]; P] {
    let mut points = [[0.0; D]; P];
    rng.pick(&Hostile::ALL).fill(rng, points.as_flattened_mut());
    points
}

/// The float `steps` places above `value`, stopping at the ends of the finite range.
pub fn nudged(value: f64, steps: i64) -> f64 {
    let last = rank(f64::MAX);
    unrank((rank(value) + steps).clamp(-last, last))
}

/// A float's place in the order of all floats, with both zeros at 0.
pub(crate) fn rank(value: f64) -> i64 {
    let magnitude = value.abs().to_bits() as i64;
    if value < 0.0 { -magnitude } else { magnitude }
}

pub(crate) fn unrank(rank: i64) -> f64 {
    f64::from_bits(rank.unsigned_abs()).copysign(rank as f64)
}

/// A full significand of either sign, with an exponent within `reach` of `centre`.
fn around(rng: &mut Rng, centre: i64, reach: i64) -> f64 {
    let exponent = rng.between((centre - reach).max(-1074), (centre + reach).min(1023));
    let significand = f64::from_bits(1f64.to_bits() | rng.bits() >> 12);
    rng.pick(&[-1.0, 1.0]) * significand * power_of_two(exponent as i32)
}

fn extreme(rng: &mut Rng) -> f64 {
    // 2⁹⁷⁰ is half of the last place of `f64::MAX`; squares leave the range at 2⁵¹² and 2⁻⁵³⁷.
    let power = power_of_two(rng.pick(&[-1074, -1022, -537, 0, 512, 970, 1023]));
    let landmark = rng.pick(&[0.0, f64::MAX, power, power]);
    rng.pick(&[-1.0, 1.0]) * nudged(landmark, rng.pick(&[0, 0, 0, -1, 1, -2]))
}
