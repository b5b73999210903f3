//! What is written beside a fit can be used as it stands.

use super::{annotation_of, fit_of, straight_line};
use crate::support::{Case, assert_near, csv, number};

const STRAY: &str = "x,y,w\n1,2.1,100\n2,3.9,100\n3,6.1,100\n4,8,100\n\
                     5,9.9,100\n6,12.1,100\n7,14,100\n8,-30,0.01\n";

fn annotated(table: impl AsRef<[u8]>, options: &str) -> String {
    annotation_of(&Case::new(
        table,
        &format!("x x; y y; regression {{ {options} }}"),
    ))
}

#[test]
fn an_equation_has_the_digits_that_its_curve_needs() {
    let table = "x,y\n1,1013.21\n2,1013.26\n3,1013.28\n4,1013.35\n5,1013.37\n6,1013.43\n";
    assert_eq!(annotated(table, "annotate: equation"), "y=1013.167+0.0429x");
    assert_eq!(annotated(straight_line(), "annotate: equation"), "y=20x");
}

#[test]
fn a_polynomial_of_years_is_written_about_a_middle_year() {
    let rows = (2000..=2020).map(|year| {
        let t = f64::from(year - 2010);
        format!(
            "{year},{}",
            50.0 + 1.7 * t - 0.0123 * t * t * t + 0.00217 * t.powi(4)
        )
    });
    assert_eq!(
        annotated(csv("x,y", rows), "degree: 4, annotate: equation"),
        "y=50+1.7(x−2010)−0.0123(x−2010)3+0.00217(x−2010)4"
    );
}

#[test]
fn timestamps_are_counted_from_a_time_among_them() {
    let rows = (0..=50).map(|second| format!("2024-05-01T12:00:{second:02},{}", 5 * second + 1));
    let equation = annotated(csv("x,y", rows), "annotate: equation");
    assert!(
        equation.starts_with("y=126+432000x(xindayssince2024-05-01T12:00:25"),
        "{equation}"
    );
}

#[test]
fn a_robust_fit_has_a_robust_r_squared() {
    assert_eq!(
        annotated(STRAY, "method: robust, annotate: [r2]"),
        "robustR2=0.9995"
    );

    let fit = fit_of(&Case::new(STRAY, "x x; y y; regression robust"));
    assert_near(number(&fit["robust_r2"]), 0.9994934, 1e-6);
    assert_near(number(&fit["r2"]), -0.54, 1e-2);
}

#[test]
fn weighted_statistics_say_so() {
    let options = "weight: { column: w, type: precision }, annotate: [r2, pearson, n]";
    assert_eq!(
        annotated(STRAY, options),
        "weightedR2=0.998weightedr=0.999n=8"
    );
}

#[test]
fn statistics_of_logarithms_say_so() {
    let table = csv("x,y", (1..=6).map(|x| format!("{x},1e{x}")));
    let spec = "x x; y y { scale: log }; regression { annotate: [r2, pearson, spearman] }";
    assert_eq!(
        annotation_of(&Case::new(table, spec)),
        "R2=1.0000(oflogy)r=1.0000(ofxandlogy)ρ=1.0000"
    );
}
