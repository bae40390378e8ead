//! A point type like those of the vector crates.

#![allow(dead_code)]

#[derive(Clone, Copy, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn normalize(self) -> Self {
        Self::new(self.x / self.length(), self.y / self.length())
    }

    pub fn double(&mut self) {
        *self = Self::new(2.0 * self.x, 2.0 * self.y);
    }
}

/// The cross product.
impl std::ops::BitXor for Point {
    type Output = f64;

    fn bitxor(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }
}

impl std::ops::Mul<truesign::Sign> for Point {
    type Output = f64;

    fn mul(self, sign: truesign::Sign) -> f64 {
        self.length() * f64::from(i8::from(sign))
    }
}
