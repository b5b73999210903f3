//! Hammock and quantile bin plots can be read against their legends and axes.

use crate::support::{Case, Page, Point, assert_near, csv, number, numbers, point_cloud};

const UNEVEN: &str = "a,b,n\np,u,4000\np,v,1\nq,v,12\nq,w,1000\n";

fn is_dotted(node: &serde_json::Value) -> bool {
    let dashes = node["stroke"]["dashes"].as_array();
    dashes.is_some_and(|dashes| !dashes.is_empty())
}

#[test]
fn the_legend_gives_the_range_of_each_hairline() {
    let page = Case::new(UNEVEN, "weight n; hammock [a, b]").page();
    assert_eq!(page.texts("legend"), ["Count", "1", "12", "100", "500"]);

    let more = format!("{UNEVEN}r,u,2\nr,w,9\n");
    let page = Case::new(more, "weight n; hammock [a, b]").page();
    assert_eq!(page.texts("legend")[1..3], ["1–2", "9–12"]);
}

#[test]
fn the_smallest_connectors_are_dotted_as_in_the_legend() {
    let page = Case::new(UNEVEN, "weight n; hammock [a, b]").page();
    let dotted = |classes| {
        let nodes = page.nodes(classes, "path").into_iter();
        nodes.filter(|node| is_dotted(node)).collect::<Vec<_>>()
    };

    assert_eq!(dotted("connectors").len(), 1);
    assert_eq!(
        dotted("connectors")[0]["stroke"],
        dotted("legend")[0]["stroke"]
    );
}

#[test]
fn a_width_in_the_legend_is_that_of_its_count() {
    for width in ["89mm", "180mm"] {
        let case = Case::new(UNEVEN, &format!("width {width}; weight n; hammock [a, b]"));
        let per_row = number(&case.stats()["params"]["width_per_row"]);
        let page = case.page();

        let count: f64 = page.texts("legend").last().unwrap().parse().unwrap();
        let swatch = *page.subpath_bounds("legend").last().unwrap();
        assert_near(swatch.height(), count * per_row, 0.02);
    }
}

fn tick_values(page: &Page, axis: &str) -> Vec<f64> {
    let labels = page.texts(&format!("axis {axis}"));
    let numerals = labels
        .iter()
        .map(|label| label.replace('−', "-").replace(',', ""));
    numerals
        .filter_map(|numeral| numeral.parse().ok())
        .collect()
}

#[test]
fn every_mean_of_a_quantile_bin_plot_lies_between_labelled_ticks() {
    let variants = [
        "x x; y y",
        "x x { scale: log }; y y { reverse: true }",
        "x x; y y; facet g; width 180mm",
        "derive { d: x - 50 }; x d; y y; width 89mm",
    ];
    for variant in variants {
        let case = Case::new(point_cloud(2000, 1), &format!("{variant}; quantile_bin"));
        let page = case.page();
        for entry in case.all_stats() {
            for axis in ["x", "y"] {
                let ticks = tick_values(&page, axis);
                for mean in numbers(entry["table"].as_array().unwrap(), axis) {
                    assert!(ticks.iter().any(|tick| *tick < mean), "{variant}");
                    assert!(ticks.iter().any(|tick| *tick > mean), "{variant}");
                }
            }
        }
    }
}

#[test]
fn a_log_axis_changes_no_cut_or_mean_of_a_quantile_bin_plot() {
    let table = csv("x,y", (0..40).map(|row| format!("{row},{}", row * 7 % 40)));
    for form in ["means", "bubbles", "heatmap"] {
        let mark = format!("quantile_bin {{ bins: 4, show: {form} }}");
        let linear = Case::new(&table, &format!("x x; y y; {mark}"));
        let log = Case::new(&table, &format!("x x {{ scale: log }}; y y; {mark}"));

        assert_eq!(log.stats_table(), linear.stats_table());
        assert!(!log.figure().to_ir().contains("[null"));
    }
}

#[test]
fn bubbles_stay_inside_the_frame() {
    for options in ["bins: 2", "bins: 2, counts: true", "bins: 5"] {
        let spec = format!("width 60mm; x x; y y; quantile_bin {{ show: bubbles, {options} }}");
        let page = Case::new(point_cloud(500, 2), &spec).page();
        let frame = page.frames()[0];

        let bubbles = page.nodes("layer", "instances");
        assert!(bubbles.len() >= 4);
        for bubble in bubbles {
            let radius = number(&bubble["symbol"][0]["path"][0]["circle"]["radius"]);
            let center = Point::from_json(&bubble["at"][0]);
            let inner = |low: f64, high: f64| low + radius..=high - radius;
            assert!(
                inner(frame.left, frame.right).contains(&center.x),
                "{options}"
            );
            assert!(
                inner(frame.top, frame.bottom).contains(&center.y),
                "{options}"
            );
        }
    }
}
