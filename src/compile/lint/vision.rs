//! Whether two colours look alike: to readers with red-green colour blindness, or in grey.

use crate::page::Color;

type Matrix = [[f64; 3]; 3];

/// Full deuteranopia and protanopia, in linear RGB (Machado, Oliveira and Fernandes, 2009).
const DEUTERANOPIA: Matrix = [
    [0.367_322, 0.860_646, -0.227_968],
    [0.280_085, 0.672_501, 0.047_413],
    [-0.011_820, 0.042_940, 0.968_881],
];
const PROTANOPIA: Matrix = [
    [0.152_286, 1.052_583, -0.204_868],
    [0.114_503, 0.786_281, 0.099_216],
    [-0.003_882, -0.048_116, 1.051_998],
];

/// From linear RGB to CIE XYZ, with the rows scaled so that white is 1.
const TO_XYZ: Matrix = [
    [0.4339, 0.3762, 0.1899],
    [0.2126, 0.7152, 0.0722],
    [0.0177, 0.1095, 0.8728],
];

/// In small marks a difference of chroma alone is hard to see, so it counts for less than one of
/// lightness.
const CHROMA_WEIGHT: f64 = 0.4;
const MIN_DISTANCE: f64 = 9.0;
const MIN_LIGHTNESS_DIFFERENCE: f64 = 4.0;

pub(super) fn are_alike_to_the_color_blind(a: Color, b: Color) -> bool {
    [DEUTERANOPIA, PROTANOPIA].iter().any(|vision| {
        let a = Lab::of(multiply(vision, a.linear()));
        let b = Lab::of(multiply(vision, b.linear()));
        a.distance(&b) < MIN_DISTANCE
    })
}

pub(super) fn are_alike_in_gray(a: Color, b: Color) -> bool {
    let difference = Lab::of(a.linear()).lightness - Lab::of(b.linear()).lightness;
    difference.abs() < MIN_LIGHTNESS_DIFFERENCE
}

/// A colour in CIE L*a*b*.
struct Lab {
    lightness: f64,
    a: f64,
    b: f64,
}

impl Lab {
    fn of(linear_rgb: [f64; 3]) -> Lab {
        // The standard's cube root, with a straight line near black.
        let compress = |value: f64| {
            if value > 0.008_856 {
                libm::cbrt(value)
            } else {
                7.787 * value + 16.0 / 116.0
            }
        };
        let [x, y, z] = multiply(&TO_XYZ, linear_rgb).map(compress);
        Lab {
            lightness: 116.0 * y - 16.0,
            a: 500.0 * (x - y),
            b: 200.0 * (y - z),
        }
    }

    fn distance(&self, other: &Lab) -> f64 {
        let chroma = libm::hypot(self.a - other.a, self.b - other.b);
        libm::hypot(self.lightness - other.lightness, chroma * CHROMA_WEIGHT)
    }
}

/// A matrix times a colour, clipped to the gamut.
fn multiply(matrix: &Matrix, [red, green, blue]: [f64; 3]) -> [f64; 3] {
    matrix.map(|row| (row[0] * red + row[1] * green + row[2] * blue).clamp(0.0, 1.0))
}
