//! Lengths on the page: [`Pt`] to compute with, and [`Length`] as the user wrote it.
//!
//! A data value is a bare `f64`, so it cannot be mixed up with either.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use serde::{Serialize, Serializer};

use crate::base::number;

/// A length in points, 72 to the inch.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Pt(pub f64);

impl Pt {
    pub const ZERO: Pt = Pt(0.0);
    pub const UNBOUNDED: Pt = Pt(f64::INFINITY);
    /// Positions that differ by less than this are the same but for rounding.
    pub const TOLERANCE: Pt = Pt(1e-6);

    pub fn mm(millimeters: f64) -> Pt {
        Pt(millimeters * Unit::Mm.points())
    }

    pub fn in_mm(self) -> f64 {
        self.0 / Unit::Mm.points()
    }

    pub fn min(self, other: Pt) -> Pt {
        Pt(self.0.min(other.0))
    }

    pub fn max(self, other: Pt) -> Pt {
        Pt(self.0.max(other.0))
    }

    /// The nearest length from `min` to `max`. Unlike `f64::clamp`, it lets them cross: `min` wins.
    pub fn clamp(self, min: Pt, max: Pt) -> Pt {
        self.min(max).max(min)
    }

    pub fn abs(self) -> Pt {
        Pt(self.0.abs())
    }

    /// The greatest of some lengths, and at least zero.
    pub fn max_of(lengths: impl IntoIterator<Item = Pt>) -> Pt {
        lengths.into_iter().fold(Pt::ZERO, Pt::max)
    }

    /// The length in hundredths of a point, the precision of all output.
    pub fn hundredths(self) -> i64 {
        (self.0 * 100.0).round() as i64
    }
}

impl Serialize for Pt {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        number::json(self.hundredths() as f64 / 100.0).serialize(serializer)
    }
}

impl Add for Pt {
    type Output = Pt;

    fn add(self, other: Pt) -> Pt {
        Pt(self.0 + other.0)
    }
}

impl Sub for Pt {
    type Output = Pt;

    fn sub(self, other: Pt) -> Pt {
        Pt(self.0 - other.0)
    }
}

impl AddAssign for Pt {
    fn add_assign(&mut self, other: Pt) {
        self.0 += other.0;
    }
}

impl SubAssign for Pt {
    fn sub_assign(&mut self, other: Pt) {
        self.0 -= other.0;
    }
}

impl Neg for Pt {
    type Output = Pt;

    fn neg(self) -> Pt {
        Pt(-self.0)
    }
}

impl Mul<f64> for Pt {
    type Output = Pt;

    fn mul(self, factor: f64) -> Pt {
        Pt(self.0 * factor)
    }
}

impl Div<f64> for Pt {
    type Output = Pt;

    fn div(self, divisor: f64) -> Pt {
        Pt(self.0 / divisor)
    }
}

/// The ratio of two lengths.
impl Div for Pt {
    type Output = f64;

    fn div(self, other: Pt) -> f64 {
        self.0 / other.0
    }
}

impl Sum for Pt {
    fn sum<I: Iterator<Item = Pt>>(lengths: I) -> Pt {
        lengths.fold(Pt::ZERO, Add::add)
    }
}

/// A length in the unit that the user chose, which the figure's file repeats.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Length {
    pub amount: f64,
    pub unit: Unit,
}

impl Length {
    pub const fn new(amount: f64, unit: Unit) -> Length {
        Length { amount, unit }
    }

    /// Reads `89mm` or `3.5 in`; a bare number has `bare_unit`. A negative length is refused.
    pub fn parse(text: &str, bare_unit: Unit) -> Option<Length> {
        for unit in Unit::ALL {
            if let Some(amount) = text.strip_suffix(unit.name()) {
                return Length::parse_amount(amount.trim_end(), unit);
            }
        }
        Length::parse_amount(text, bare_unit)
    }

    fn parse_amount(text: &str, unit: Unit) -> Option<Length> {
        let amount: f64 = text.parse().ok()?;
        if amount.is_finite() && amount >= 0.0 {
            Some(Length { amount, unit })
        } else {
            None
        }
    }

    /// A length rounded up to whole millimetres.
    pub fn whole_mm(length: Pt) -> Length {
        // A length that is whole but for rounding must not gain a millimetre.
        const TOLERANCE: f64 = 1e-6;
        Length::new((length.in_mm() - TOLERANCE).ceil(), Unit::Mm)
    }

    pub fn pt(self) -> Pt {
        Pt(self.amount * self.unit.points())
    }
}

/// A unit of length, as CSS defines it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Unit {
    Mm,
    Cm,
    In,
    Pt,
    /// 96 to the inch.
    Px,
}

impl Unit {
    const ALL: [Unit; 5] = [Unit::Mm, Unit::Cm, Unit::In, Unit::Pt, Unit::Px];

    pub fn name(self) -> &'static str {
        match self {
            Unit::Mm => "mm",
            Unit::Cm => "cm",
            Unit::In => "in",
            Unit::Pt => "pt",
            Unit::Px => "px",
        }
    }

    /// The number of points in one of this unit.
    fn points(self) -> f64 {
        match self {
            Unit::Mm => 72.0 / 25.4,
            Unit::Cm => 72.0 / 2.54,
            Unit::In => 72.0,
            Unit::Pt => 1.0,
            Unit::Px => 0.75,
        }
    }
}
