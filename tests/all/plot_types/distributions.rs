//! Histograms, boxes, error bars and densities, held to R 4.2 on the gallery's data.

use serde_json::{Value, json};

use crate::support::{Case, assert_near, column, csv, number, numbers, rows_where, total};

/// The body mass of the Adelie penguins, in grams. They are the first species.
const ADELIE_MEAN: f64 = 3700.662252;
const ADELIE_SD: f64 = 458.5661259;
const ADELIE_COUNT: f64 = 151.0;

/// The body mass of all the penguins.
fn body_mass(layer: &str) -> Case {
    Case::from_dataset("penguins", &format!("x body_mass_g; {layer}"))
}

/// The body mass of each species: Adelie, Chinstrap and Gentoo.
fn body_mass_by_species(layer: &str) -> Case {
    Case::from_dataset("penguins", &format!("x species; y body_mass_g; {layer}"))
}

#[test]
fn histogram_rules_give_their_bin_widths() {
    assert_near(bin_width("scott"), 400.2209387, 1e-9);
    assert_near(bin_width("freedman_diaconis"), 343.1909864, 1e-9);
    assert_eq!(bin_width("sturges"), 360.0);
    assert_eq!(bin_width("8"), 450.0);
}

fn bin_width(bins: &str) -> f64 {
    let stats = body_mass(&format!("histogram {{ bins: {bins} }}")).stats();
    number(&stats["params"]["bin_width"])
}

#[test]
fn histogram_counts_in_explicit_bins() {
    let bins = body_mass("histogram { bin_width: 500, origin: 2500 }").stats_table();
    assert_eq!(column(&bins, "count"), [9, 62, 94, 59, 51, 34, 29, 4]);
}

#[test]
fn histogram_heights_add_up() {
    let densities = body_mass("histogram { bin_width: 250, show: density }").stats_table();
    assert_near(total(&densities, "height") * 250.0, 1.0, 1e-12);

    let percentages = body_mass("histogram { bin_width: 250, show: percent }").stats_table();
    assert_near(total(&percentages, "height"), 100.0, 1e-12);
}

#[test]
fn histogram_edges_are_decimal() {
    let table = "x\n0.1\n0.2\n0.3\n0.6\n0.7\n";

    let bins = Case::new(table, "x x; histogram { bin_width: 0.1, origin: 0 }").stats_table();

    let filled = rows_where(&bins, "count", 1);
    assert_eq!(numbers(&filled, "x0"), [0.1, 0.2, 0.3, 0.6, 0.7]);
}

/// A bin width that is no multiple of the data's step would give uneven bars for uniform data.
#[test]
fn automatic_bins_make_no_comb_of_rounded_data() {
    for (step, distinct_values) in [
        (1.0, 7),
        (1.0, 30),
        (2.0, 40),
        (3.0, 60),
        (0.1, 25),
        (25.0, 90),
    ] {
        let values = (0..distinct_values * 40).map(|row| f64::from(row % distinct_values) * step);
        let table = csv("x", values.map(|value| format!("{value:.1}")));

        let bins = Case::new(table, "x x; histogram").stats_table();

        let counts = numbers(&bins, "count");
        assert!(counts.len() > 3, "{step}: {counts:?}");
        // The first and last bins may reach past the data.
        for count in &counts[1..counts.len() - 1] {
            assert_eq!(*count, counts[1], "{step}: {counts:?}");
        }
    }
}

#[test]
fn box_whiskers_end_inside_the_fences() {
    let vertical = body_mass_by_species("box");
    let horizontal = Case::from_dataset("penguins", "y species; x body_mass_g; box");

    let expected = json!({
        "category": "Chinstrap",
        "group": null,
        "n": 68,
        "q1": 3487.5,
        "median": 3700,
        "q3": 3950,
        "whisker_low": 2900,
        "whisker_high": 4550,
        "outliers": [2700, 4800],
    });
    assert_eq!(vertical.stats_table()[1], expected);
    assert_eq!(horizontal.stats_table()[1], expected);
}

#[test]
fn longer_whiskers_take_in_the_outliers() {
    let boxes = body_mass_by_species("box { whisker: 3 }").stats_table();
    assert_eq!(boxes[1]["whisker_high"], 4800);
}

#[test]
fn a_domain_takes_no_row_out_of_a_box() {
    let values = (0..=20).chain(30..=35);
    let table = csv("y", values.map(|y| y.to_string()));
    let case = Case::new(table, "y y { domain: [0, 20] }; box");

    assert_eq!(case.stats_table()[0]["median"], 13);
    case.assert_note("out-of-view", &["6 rows"]);
}

#[test]
fn error_bars_of_a_standard_deviation_or_a_standard_error() {
    let sd = &error_bars("spread: sd")[0];
    assert_near(number(&sd["high"]) - ADELIE_MEAN, ADELIE_SD, 1e-8);

    let se = &error_bars("spread: se")[0];
    let standard_error = ADELIE_SD / ADELIE_COUNT.sqrt();
    assert_near(number(&se["high"]) - ADELIE_MEAN, standard_error, 1e-7);
}

#[test]
fn the_default_error_bar_is_a_95_percent_confidence_interval() {
    let bar = &error_bars("")[0];
    assert_near(number(&bar["low"]), 3626.926242, 1e-9);
    assert_near(number(&bar["high"]), 3774.398261, 1e-9);
}

#[test]
fn error_bars_of_quantiles_come_in_tiers() {
    let bars = error_bars("spread: quantile, level: [0.5, 0.95]");

    let inner = &bars[0];
    assert_near(number(&inner["low"]), 3350.0, 1e-12);
    assert_near(number(&inner["high"]), 4000.0, 1e-12);
    let outer = &bars[1];
    assert_near(number(&outer["low"]), 2900.0, 1e-12);
    assert_near(number(&outer["high"]), 4656.25, 1e-12);
}

fn error_bars(options: &str) -> Vec<Value> {
    body_mass_by_species(&format!("errorbar {{ {options} }}")).stats_table()
}

#[test]
fn the_legend_says_what_error_bars_show() {
    let legend = body_mass_by_species("errorbar").page().texts("legend");
    assert!(legend.contains(&"Mean, 95% CI".to_owned()));
}

#[test]
fn means_on_a_log_axis_are_arithmetic_unless_asked() {
    let arithmetic = &error_bars_on_log_axis("")[0];
    assert_near(number(&arithmetic["mean"]), ADELIE_MEAN, 1e-9);

    let geometric = &error_bars_on_log_axis("mean: geometric")[0];
    assert_near(number(&geometric["low"]), 3600.4752757, 1e-9);
}

fn error_bars_on_log_axis(options: &str) -> Vec<Value> {
    let spec = format!("x species; y body_mass_g {{ scale: log }}; errorbar {{ {options} }}");
    Case::from_dataset("penguins", &spec).stats_table()
}

#[test]
fn densities_use_the_bandwidth_of_r() {
    let stats = body_mass("density { trim: true }").stats();

    let bandwidth = number(&stats["params"]["bandwidths"][0]["bandwidth"]);
    assert_near(bandwidth, 224.69170318, 1e-9);
    assert_near(number(&stats["table"][0]["density"]), 5.5978668e-5, 1e-3);
}

#[test]
fn a_violin_gives_its_median() {
    let violins = body_mass_by_species("violin").stats_table();
    assert_eq!(violins[1]["median"], 3700);
}

#[test]
fn the_cumulative_distribution_steps_at_each_value() {
    let steps = Case::new("x,w\n3,1\n1,2\n3,1\n7,4\n", "x x; weight w; ecdf").stats_table();

    assert_eq!(numbers(&steps, "x"), [1.0, 3.0, 7.0]);
    assert_eq!(numbers(&steps, "y"), [0.25, 0.5, 1.0]);
}
