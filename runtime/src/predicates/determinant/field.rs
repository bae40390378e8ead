//! Arithmetic modulo primes between 2⁶¹ and 2⁶², in Montgomery's form ("Modular multiplication
//! without trial division"), where x is stored as x·2⁶⁴.

/// Each prime is more than 2 to this power.
pub const PRIME_BITS: u64 = 61;

/// The first values of j for which (2³⁰ − j)·2³² + 1 [is a proven prime](Field::is_proven_prime).
pub const KNOWN_PRIMES: [u16; 48] = [
    18, 96, 183, 186, 216, 228, 309, 333, 447, 519, 552, 573, 666, 723, 777, 798, 897, 1089, 1098,
    1134, 1191, 1197, 1266, 1299, 1314, 1383, 1422, 1446, 1488, 1506, 1563, 1596, 1647, 1674, 1689,
    1752, 1836, 1842, 1866, 1932, 1944, 1947, 2007, 2013, 2049, 2151, 2154, 2157,
];

/// The integers modulo a number k·2³² + 1.
#[derive(Clone, Copy)]
pub struct Field {
    pub modulus: u64,
    /// 2⁶⁴, as an element.
    radix: Element,
    /// 2¹²⁸, as an element.
    radix_squared: Element,
}

/// A residue times 2⁶⁴, below the modulus.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Element(u64);

impl Element {
    pub const ZERO: Self = Self(0);
}

/// Fields with distinct prime moduli: more than any matrix that fits in memory needs.
#[inline]
pub fn prime_fields() -> impl Iterator<Item = Field> {
    let known = KNOWN_PRIMES.iter().map(|&j| Field::new(j.into()));
    // For any other j, 3 divides the modulus or is a square, and so proves nothing.
    let later = (u64::from(KNOWN_PRIMES[KNOWN_PRIMES.len() - 1]) + 3..1 << 29).step_by(3);
    known.chain(later.map(Field::new).filter(Field::is_proven_prime))
}

impl Field {
    /// The integers modulo (2³⁰ − `j`)·2³² + 1.
    #[inline]
    pub fn new(j: u64) -> Self {
        let modulus = (((1 << 30) - j) << 32) + 1;
        let radix = Element((u128::MAX % u128::from(modulus)) as u64 + 1);
        let field = Self { modulus, radix, radix_squared: Element::ZERO };
        Self { radix_squared: field.mul(radix, radix), ..field }
    }

    /// Proth's theorem: k·2³² + 1, for k below 2³², is prime if some number to the power of half
    /// of k·2³² is −1.
    #[inline]
    pub fn is_proven_prime(&self) -> bool {
        self.power(self.integer(3), self.modulus / 2) == self.integer(-1)
    }

    /// `value`/2⁶⁴, for a value below the modulus times 2⁶⁴.
    #[inline(always)]
    fn reduce(&self, value: u128) -> Element {
        // Modulo 2⁶⁴, (1 + k·2³²)(1 − k·2³²) is 1.
        let quotient = (value as u64).wrapping_mul(2u64.wrapping_sub(self.modulus));
        let multiple = u128::from(quotient) * u128::from(self.modulus);
        // The low halves are equal.
        self.sub(Element((value >> 64) as u64), Element((multiple >> 64) as u64))
    }

    #[inline(always)]
    pub fn integer(&self, value: i64) -> Element {
        let size = self.reduce(u128::from(value.unsigned_abs()) * u128::from(self.radix.0));
        if value < 0 { self.neg(size) } else { size }
    }

    /// `digits`·2^`shift`, for digits below 2⁶¹ in size.
    #[inline(always)]
    pub fn shifted(&self, digits: i64, shift: u32) -> Element {
        let residue = digits as u64;
        let residue = residue.min(residue.wrapping_add(self.modulus));
        // Read as an element, the reduced value stands for the wanted one over 2¹²⁸.
        let low = self.mul(self.reduce(u128::from(residue) << (shift % 64)), self.radix_squared);
        (0..shift / 64).fold(low, |value, _| self.mul(value, self.radix))
    }

    /// The integer of least size that has this residue.
    #[inline]
    pub fn centred(&self, element: Element) -> i64 {
        let Element(residue) = self.reduce(element.0.into());
        residue as i64 - if residue > self.modulus / 2 { self.modulus as i64 } else { 0 }
    }

    #[inline(always)]
    pub fn sub(&self, a: Element, b: Element) -> Element {
        let difference = a.0.wrapping_sub(b.0);
        Element(difference.min(difference.wrapping_add(self.modulus)))
    }

    #[inline(always)]
    pub fn neg(&self, a: Element) -> Element {
        self.sub(Element::ZERO, a)
    }

    #[inline(always)]
    pub fn add(&self, a: Element, b: Element) -> Element {
        self.sub(a, self.neg(b))
    }

    #[inline(always)]
    pub fn mul(&self, a: Element, b: Element) -> Element {
        self.reduce(u128::from(a.0) * u128::from(b.0))
    }

    /// a·b + c·d, with one reduction.
    #[inline(always)]
    pub fn mul_add_mul(&self, [a, b, c, d]: [Element; 4]) -> Element {
        self.reduce(u128::from(a.0) * u128::from(b.0) + u128::from(c.0) * u128::from(d.0))
    }

    /// 1/`a`, by Fermat's little theorem.
    #[inline]
    pub fn reciprocal(&self, a: Element) -> Element {
        self.power(a, self.modulus - 2)
    }

    #[inline]
    fn power(&self, base: Element, exponent: u64) -> Element {
        let (mut power, mut square) = (self.integer(1), base);
        for bit in 0..u64::BITS - exponent.leading_zeros() {
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, square);
            }
            square = self.mul(square, square);
        }
        power
    }
}
