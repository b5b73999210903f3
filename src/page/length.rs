//! Page lengths. A data value is a bare `f64`, so the two cannot be mixed up.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use serde::{Serialize, Serializer};

/// A length in points, 72 to the inch.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Pt(pub f64);

impl Pt {
    pub const ZERO: Pt = Pt(0.0);
    pub const UNBOUNDED: Pt = Pt(f64::INFINITY);

    pub fn mm(millimetres: f64) -> Pt {
        Pt(millimetres * Unit::Mm.points())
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

    /// The nearest length from `least` to `most`; `least` wins if they cross.
    pub fn clamp(self, least: Pt, most: Pt) -> Pt {
        self.min(most).max(least)
    }

    pub fn abs(self) -> Pt {
        Pt(self.0.abs())
    }

    /// The greatest of some lengths, and at least zero.
    pub fn greatest(lengths: impl IntoIterator<Item = Pt>) -> Pt {
        lengths.into_iter().fold(Pt::ZERO, Pt::max)
    }

    /// The length in hundredths of a point, the precision of all output.
    pub fn hundredths(self) -> i64 {
        (self.0 * 100.0).round() as i64
    }
}

impl Serialize for Pt {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        crate::base::number::json(self.hundredths() as f64 / 100.0).serialize(serializer)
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Unit {
    Mm,
    Cm,
    In,
    Pt,
    Px,
}

impl Unit {
    const ALL: [Unit; 5] = [Unit::Mm, Unit::Cm, Unit::In, Unit::Pt, Unit::Px];

    pub fn name(self) -> &'static str {
        ["mm", "cm", "in", "pt", "px"][self as usize]
    }

    fn points(self) -> f64 {
        [72.0 / 25.4, 72.0 / 2.54, 72.0, 1.0, 0.75][self as usize]
    }
}

/// A length in the unit that the user chose, which the figure's file repeats.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Length {
    pub amount: f64,
    pub unit: Unit,
}

impl Length {
    /// Reads `89mm` or `3.5 in`; a bare number has `bare_unit`.
    pub fn parse(text: &str, bare_unit: Unit) -> Option<Length> {
        let (amount, unit) = Unit::ALL
            .into_iter()
            .find_map(|unit| Some((text.strip_suffix(unit.name())?.trim_end(), unit)))
            .unwrap_or((text, bare_unit));
        let amount: f64 = amount.parse().ok()?;
        (amount.is_finite() && amount >= 0.0).then_some(Length { amount, unit })
    }

    /// A length rounded up to whole millimetres.
    pub fn whole_mm(length: Pt) -> Length {
        Length {
            amount: (length.in_mm() - 1e-6).ceil(),
            unit: Unit::Mm,
        }
    }

    pub fn pt(self) -> Pt {
        Pt(self.amount * self.unit.points())
    }
}
