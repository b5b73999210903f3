//! Layers over a stack, and layers of bars that would cover each other.

use crate::support::{Case, assert_near, column, numbers};

/// `top_lo`, `top_hi` and `middle` are places in the stack, worked out by hand.
const PARTS: &str = "site,kind,n,lo,hi,top_lo,top_hi,middle,other\n\
                     a,p,10,8,12,8,12,5,50\n\
                     a,q,30,27,33,37,43,25,3\n\
                     b,p,20,18,22,18,22,10,4\n\
                     b,q,15,13,17,33,37,27.5,5\n";

fn over_bars(position: &str, layer: &str) -> Case {
    let spec = format!("x site; y n; color kind; bar {{ position: {position} }}; {layer}");
    Case::new(PARTS, &spec)
}

fn second_layer(case: &Case, key: &str) -> Vec<f64> {
    numbers(case.all_stats()[1]["table"].as_array().unwrap(), key)
}

#[test]
fn error_bars_follow_a_stack() {
    let case = over_bars("stack", "errorbar { low: lo, high: hi }");

    assert_eq!(second_layer(&case, "low"), [8.0, 27.0, 18.0, 13.0]);
    assert_eq!(second_layer(&case, "stacked_low"), [8.0, 37.0, 18.0, 33.0]);
    assert_eq!(
        second_layer(&case, "stacked_high"),
        [12.0, 43.0, 22.0, 37.0]
    );
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn ends_that_were_stacked_by_hand_are_not_stacked_again() {
    let by_hand = over_bars("stack", "errorbar { low: top_lo, high: top_hi }");
    let followed = over_bars("stack", "errorbar { low: lo, high: hi }");

    let drawn = |case: &Case| format!("{:?}", case.page().subpaths("errorbar"));
    assert_eq!(drawn(&by_hand), drawn(&followed));
    assert_eq!(by_hand.diagnostics_text(), "");
}

#[test]
fn error_bars_are_scaled_with_a_filled_stack() {
    let case = over_bars("fill", "errorbar { low: lo, high: hi }");

    assert_eq!(second_layer(&case, "stacked_low")[..2], [20.0, 92.5]);
    case.assert_note("mismatched-layers", &["taken as exact"]);
}

#[test]
fn computed_intervals_follow_a_horizontal_stack_in_each_facet() {
    let table =
        "f,c,g,v\nu,a,p,1\nu,a,p,3\nu,a,q,4\nu,a,q,6\nw,a,p,9\nw,a,p,11\nw,a,q,4\nw,a,q,6\n";
    let spec = "y c; x v; color g; facet f; \
                bar { position: stack, summary: mean }; errorbar { spread: se }";

    let mut lows = Vec::new();
    for stats in Case::new(table, spec).all_stats() {
        if stats["mark"] == "errorbar" {
            lows.extend(numbers(stats["table"].as_array().unwrap(), "stacked_low"));
        }
    }
    assert_eq!(lows, [1.0, 6.0, 9.0, 14.0]);
}

#[test]
fn points_and_lines_follow_a_stack() {
    for layer in ["point", "line", "point { color: null, shape: kind }"] {
        let case = over_bars("stack", layer);

        let mut places = second_layer(&case, "y");
        places.sort_by(f64::total_cmp);
        assert_eq!(places, [10.0, 20.0, 35.0, 40.0], "{layer}");
        assert_eq!(case.diagnostics_text(), "", "{layer}");
    }
}

#[test]
fn text_stands_in_the_middle_of_its_part() {
    let stacked = over_bars("stack", "text { label: n }");
    assert_eq!(second_layer(&stacked, "y"), [5.0, 10.0, 25.0, 27.5]);
    assert_eq!(stacked.diagnostics_text(), "");

    let filled = over_bars("fill", "text { label: n }");
    assert_eq!(second_layer(&filled, "y")[0], 12.5);

    let spec = "y site; x n { scale: log }; color kind; bar { position: stack }; text { label: n }";
    assert_near(second_layer(&Case::new(PARTS, spec), "x")[2], 20.0, 1e-9);
}

#[test]
fn text_at_places_in_the_stack_is_left_there() {
    let case = over_bars("stack", "text { y: middle, label: n }");

    assert_eq!(second_layer(&case, "y"), [5.0, 10.0, 25.0, 27.5]);
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn a_layer_that_cannot_follow_a_stack_gets_a_warning() {
    for (position, layer, phrase) in [
        ("stack", "point { color: null }", "`color` or `group`"),
        (
            "stack",
            "text { color: null, label: n }",
            "as its `color`, so",
        ),
        ("stack", "point { y: other }", "the same `y`"),
        ("stack", "box", "`position: dodge`"),
        (
            "fill",
            "point { color: null, transform: [{ filter: n > 25 }] }",
            "shares",
        ),
    ] {
        over_bars(position, layer).assert_warning("mismatched-layers", &[phrase]);
    }
}

#[test]
fn a_row_with_no_part_in_the_stack_gets_a_warning() {
    let spec =
        "x site; y n; color kind; bar { position: stack, transform: [{ filter: n > 10 }] }; point";
    Case::new(PARTS, spec).assert_warning("mismatched-layers", &["no part for 1 row"]);
}

const WIDE: &str = "site,before,after,loss,lo,hi\na,3,5,-1,4,6\nb,6,4,-2,3,5\n";
const TWO_BARS: &str =
    "x site; bar { y: before, name: \"Before\" }; bar { y: after, name: \"After\" }";

#[test]
fn two_layers_of_bars_stand_side_by_side() {
    let case = Case::new(WIDE, TWO_BARS);

    let bars = case.page().subpath_bounds("bar");
    assert!(bars[0].right < bars[2].left && bars[2].right < bars[1].left);
    assert_eq!(column(&case.stats_table(), "value"), [3, 6]);
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn error_bars_stand_on_the_bars_of_their_own_column() {
    let spec = format!("{TWO_BARS}; errorbar {{ y: after, low: lo, high: hi }}");
    let page = Case::new(WIDE, &spec).page();

    let bar = page.subpath_bounds("bar")[2];
    assert_near(
        page.subpath_bounds("errorbar")[0].center().x,
        bar.center().x,
        1e-3,
    );

    let stray = format!("{TWO_BARS}; errorbar {{ low: lo, high: hi }}");
    Case::new(WIDE, &stray).assert_warning("mismatched-layers", &["goes with none"]);
}

#[test]
fn bars_that_hide_nothing_stay_in_the_middle() {
    for second in [
        "bar { y: loss, name: \"Loss\" }",
        "bar { y: after, position: overlay, style: { color: red } }",
        "bar { y: before, transform: [{ filter: before < 4 }], style: { color: red } }",
    ] {
        let case = Case::new(WIDE, &format!("x site; bar {{ y: before }}; {second}"));

        let bars = case.page().subpath_bounds("bar");
        let at_first_site = bars.iter().filter(|bar| bar.left == bars[0].left);
        assert_eq!(at_first_site.count(), 2, "{second}");
        assert_eq!(case.diagnostics_text(), "", "{second}");
    }
}

#[test]
fn layers_of_bars_that_look_alike_get_a_warning() {
    let case = Case::new(WIDE, "x site; bar { y: before }; bar { y: after }");
    case.assert_warning("mismatched-layers", &["`name`", "`y: [a, b]`"]);
    assert_eq!(case.diagnostics().len(), 1);
}

#[test]
fn counts_by_colour_over_a_stack_of_counts_get_a_warning() {
    let spec = "x site; color kind; bar { position: stack }; dot { orientation: vertical }";
    Case::new(PARTS, spec).assert_warning("mismatched-layers", &["`dot`", "not stacked"]);
}
