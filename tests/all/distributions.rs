//! Histograms, boxes, error bars and densities, held to R 4.2 on the gallery's data.

use plotc::Severity;
use serde_json::json;

use crate::support::{Case, assert_near, column, csv, number, numbers, total};

fn of_mass(mark: &str) -> Case {
    Case::about("penguins", &format!("x body_mass_g; {mark}"))
}

fn by_species(mark: &str) -> Case {
    Case::about("penguins", &format!("x species; y body_mass_g; {mark}"))
}

#[test]
fn histogram_rules_and_stated_bins() {
    let width = |rule: &str| {
        number(&of_mass(&format!("histogram {{ bins: {rule} }}")).layer()["params"]["bin_width"])
    };
    assert_near(width("scott"), 400.2209387, 1e-9);
    assert_near(width("freedman_diaconis"), 343.1909864, 1e-9);
    assert_eq!([width("sturges"), width("8")], [360.0, 450.0]);
    assert_eq!(
        column(
            &of_mass("histogram { bin_width: 500, origin: 2500 }").table(),
            "count"
        ),
        [9, 62, 94, 59, 51, 34, 29, 4]
    );
}

#[test]
fn histogram_heights_add_up() {
    let height = |show: &str| {
        total(
            &of_mass(&format!("histogram {{ bin_width: 250, show: {show} }}")).table(),
            "height",
        )
    };
    assert_near(height("density") * 250.0, 1.0, 1e-12);
    assert_near(height("percent"), 100.0, 1e-12);
}

#[test]
fn histogram_edges_are_decimal() {
    let table = Case::of(
        "x\n0.1\n0.2\n0.3\n0.6\n0.7\n",
        "x x; histogram { bin_width: 0.1, origin: 0 }",
    )
    .table();
    let filled: Vec<_> = table.into_iter().filter(|bin| bin["count"] == 1).collect();
    assert_eq!(numbers(&filled, "x0"), [0.1, 0.2, 0.3, 0.6, 0.7]);
}

#[test]
fn automatic_bins_make_no_comb_of_rounded_data() {
    for (step, count) in [
        (1.0, 7),
        (1.0, 30),
        (2.0, 40),
        (3.0, 60),
        (0.1, 25),
        (25.0, 90),
    ] {
        let table = csv(
            "x",
            (0..count * 40).map(|row| format!("{:.1}", f64::from(row % count) * step)),
        );
        let counts = numbers(&Case::of(table, "x x; histogram").table(), "count");
        assert!(
            counts.len() > 3
                && counts[1..counts.len() - 1]
                    .iter()
                    .all(|count| *count == counts[1]),
            "{step}: {counts:?}"
        );
    }
}

#[test]
fn box_whiskers_end_inside_the_fences() {
    let wanted = json!({
        "category": "Chinstrap", "group": null, "n": 68, "q1": 3487.5, "median": 3700, "q3": 3950,
        "whisker_low": 2900, "whisker_high": 4550, "outliers": [2700, 4800],
    });
    assert_eq!(by_species("box").table()[1], wanted);
    assert_eq!(
        Case::about("penguins", "y species; x body_mass_g; box").table()[1],
        wanted
    );
    assert_eq!(
        by_species("box { whisker: 3 }").table()[1]["whisker_high"],
        4800
    );
}

#[test]
fn a_domain_takes_no_row_out_of_a_box() {
    let case = Case::of(
        csv("y", (0..=20).chain(30..=35).map(|y| y.to_string())),
        "y y { domain: [0, 20] }; box",
    );
    assert_eq!(case.table()[0]["median"], 13);
    case.assert_says(Severity::Note, "out-of-view", &["6 rows"]);
}

#[test]
fn error_bars_of_each_kind() {
    let ends = |options: &str| {
        by_species(&format!("errorbar {{ {options} }}"))
            .table()
            .iter()
            .take(2)
            .map(|bar| [number(&bar["low"]), number(&bar["high"])])
            .collect::<Vec<_>>()
    };
    let mean = 3700.662252;
    assert_near(ends("spread: sd")[0][1] - mean, 458.5661259, 1e-8);
    assert_near(
        ends("spread: se")[0][1] - mean,
        458.5661259 / 151_f64.sqrt(),
        1e-7,
    );
    assert_near(ends("")[0][0], 3626.926242, 1e-9);
    assert_near(ends("")[0][1], 3774.398261, 1e-9);
    let tiers = ends("spread: quantile, level: [0.5, 0.95]").concat();
    tiers
        .into_iter()
        .zip([3350.0, 4000.0, 2900.0, 4656.25])
        .for_each(|(found, wanted)| assert_near(found, wanted, 1e-12));
    assert!(
        by_species("errorbar")
            .page()
            .texts("legend")
            .contains(&"Mean, 95% CI".to_owned())
    );
}

#[test]
fn means_on_a_log_axis_are_arithmetic_unless_asked() {
    let bar = |options: &str| {
        Case::about(
            "penguins",
            &format!("x species; y body_mass_g {{ scale: log }}; errorbar {{ {options} }}"),
        )
        .table()
        .remove(0)
    };
    assert_near(number(&bar("")["mean"]), 3700.662252, 1e-9);
    assert_near(number(&bar("mean: geometric")["low"]), 3600.4752757, 1e-9);
}

#[test]
fn densities_use_the_bandwidth_of_r() {
    let layer = of_mass("density { trim: true }").layer();
    assert_near(
        number(&layer["params"]["bandwidths"][0]["bandwidth"]),
        224.69170318,
        1e-9,
    );
    assert_near(number(&layer["table"][0]["density"]), 5.5978668e-5, 1e-3);
    assert_eq!(by_species("violin").table()[1]["median"], 3700);
}

#[test]
fn the_cumulative_distribution_steps_at_each_value() {
    let table = Case::of("x,w\n3,1\n1,2\n3,1\n7,4\n", "x x; weight w; ecdf").table();
    assert_eq!(
        (numbers(&table, "x"), numbers(&table, "y")),
        (vec![1.0, 3.0, 7.0], vec![0.25, 0.5, 1.0])
    );
}
