//! What a bar adds up, the order of a stack, and bars that could not be seen.

use crate::support::{Case, Rect, assert_near, column, number, numbers};

const SALES: &str = "shop,sale,w\na,100,1\na,-60,2\na,20,3\n";
const COUNTS: &str = "site,count\na,0\na,0\na,0\na,2\na,10\na,50\na,100\n";

#[test]
fn a_sum_uses_every_row_on_any_scale() {
    for mark in ["bar", "dot"] {
        for axes in ["x shop; y sale", "y shop; x sale"] {
            for scale in ["log", "sqrt", "symlog"] {
                let spec = format!("{axes} {{ scale: {scale} }}; {mark} {{ summary: sum }}");
                let case = Case::new(SALES, &spec);

                assert_eq!(column(&case.stats_table(), "value"), [60], "{spec}");
                assert_eq!(case.diagnostics_text(), "", "{spec}");
            }
        }
    }
}

#[test]
fn a_weighted_sum_uses_every_row_on_a_log_scale() {
    let case = Case::new(
        SALES,
        "x shop; y sale { scale: log }; weight w; bar { summary: sum }",
    );
    assert_eq!(column(&case.stats_table(), "value"), [40]);
}

#[test]
fn a_mean_uses_every_row_on_a_log_scale() {
    for (mark, key) in [
        ("bar { summary: mean }", "value"),
        ("dot { summary: mean }", "value"),
        ("errorbar { spread: se }", "mean"),
    ] {
        let case = Case::new(COUNTS, &format!("x site; y count {{ scale: log }}; {mark}"));

        assert_near(number(&case.stats_table()[0][key]), 162.0 / 7.0, 1e-12);
        assert_eq!(case.diagnostics_text(), "", "{mark}");
    }
}

#[test]
fn a_geometric_mean_leaves_out_zeros_with_a_warning() {
    let spec = "x site; y count { scale: log }; bar { summary: mean, mean: geometric }";
    let case = Case::new(COUNTS, spec);

    assert_near(
        number(&case.stats_table()[0]["value"]),
        1e5_f64.powf(0.25),
        1e-12,
    );
    case.assert_warning("outside-scale", &["3 rows left out"]);
}

#[test]
fn a_total_that_is_off_the_scale_keeps_its_label_and_gets_a_warning() {
    let case = Case::new(
        "c,v\na,5\nb,-2\n",
        "x c; y v { scale: log }; bar { labels: true }",
    );

    assert_eq!(case.page().texts("layer"), ["5", "−2"]);
    case.assert_warning("outside-scale", &["reaches -2"]);
}

const ANSWERS: &str = "item,answer,n\nq,never,-10\nq,seldom,-20\nq,often,30\nq,always,40\n";

#[test]
fn a_diverging_stack_is_in_the_order_of_the_legend() {
    let ends = |order: &str, position: &str| {
        let spec = format!(
            "x n; y item; color answer {{ order: [{order}] }}; bar {{ position: {position} }}"
        );
        numbers(&Case::new(ANSWERS, &spec).stats_table(), "end")
    };

    assert_eq!(
        ends("never, seldom, often, always", "stack"),
        [-30.0, -20.0, 30.0, 70.0]
    );
    assert_eq!(
        ends("never, seldom, often, always", "fill"),
        [-30.0, -20.0, 30.0, 70.0]
    );
    assert_eq!(
        ends("always, often, seldom, never", "stack"),
        [70.0, 30.0, -20.0, -30.0]
    );
}

#[test]
fn only_a_colour_that_is_always_negative_turns_a_stack_over() {
    let mixed = "t,g,v\n1,p,10\n1,q,5\n1,r,3\n2,p,8\n2,q,6\n2,r,-1\n";
    let negative = mixed.replace("r,3", "r,-3");
    for mark in ["bar", "area"] {
        let spec = format!("x t; y v; color g; {mark} {{ position: stack }}");
        let ends = |table: &str| numbers(&Case::new(table, &spec).stats_table(), "end");

        assert_eq!(ends(mixed), [10.0, 15.0, 18.0, 8.0, 14.0, -1.0], "{mark}");
        assert_eq!(
            ends(&negative),
            [15.0, 5.0, -3.0, 14.0, 6.0, -1.0],
            "{mark}"
        );
    }
}

#[test]
fn a_blank_part_of_a_stack_gets_a_warning() {
    let table = "f,c,g,v\nu,a,p,10\nu,a,q,5\nu,b,p,\nu,b,q,15\nw,b,p,1\n";
    for channels in ["x c; y v", "y c; x v", "x c; weight v"] {
        for position in ["stack", "fill"] {
            let spec = format!("{channels}; color g; facet f; bar {{ position: {position} }}");
            Case::new(table, &spec).assert_warning("filled-in", &["not known at 1 blank"]);
        }
    }

    // In the second, the part has another row. In the third, nothing is drawn at that place.
    for spec in [
        "x c; y v; color g; facet f; bar",
        "x c; y v; color g; bar { position: stack }",
        "x c; y v; color g; facet f; bar { position: stack, transform: [{ filter: g == \"p\" }] }",
    ] {
        assert_eq!(
            Case::new(table, spec).diagnostic_codes(),
            ["missing-values"],
            "{spec}"
        );
    }
}

#[test]
fn weights_in_per_cent_are_not_multiplied_again() {
    let spec = "x c; y { format: \".0%\" }; weight share; bar";
    let texts = Case::new("c,share\na,45%\nb,30%\n", spec)
        .page()
        .texts("axis");
    assert!(texts.contains(&"40%".to_owned()), "{texts:?}");
}

#[test]
fn bars_keep_a_width_where_two_dates_are_close() {
    let table = "day,v\n2015-03-01,5\n2015-03-02,6\n2019-06-01,7\n2024-01-01,4\n";
    let case = Case::new(table, "x day; y v; bar");
    let page = case.page();

    let bars = page.subpath_bounds("bar");
    assert_eq!(bars.len(), 4);
    assert!(bars.iter().all(|bar| bar.width() > 0.98));
    assert!(
        page.nodes("bar", "path")
            .iter()
            .all(|bar| bar["stroke"].is_null())
    );
    case.assert_note("hidden-marks", &["`type: category`"]);
}

#[test]
fn a_short_bar_does_not_look_like_zero() {
    type Length = fn(Rect) -> f64;
    let orientations: [(&str, Length); 3] = [
        ("x c; y v", Rect::height),
        ("x c; y v { reverse: true }", Rect::height),
        ("y c; x v", Rect::width),
    ];
    for (axes, length) in orientations {
        let page = Case::new("c,v\na,250000\nb,40\nc,0\n", &format!("{axes}; bar")).page();

        let mut lengths: Vec<f64> = page.subpath_bounds("bar").into_iter().map(length).collect();
        lengths.sort_by(f64::total_cmp);
        assert_eq!(lengths[0], 0.0, "{axes}");
        assert_near(lengths[1], 0.9, 0.02);
    }
}

#[test]
fn a_short_part_on_top_of_a_filled_stack_stays_inside_the_frame() {
    let page = Case::new(
        "c,g,v\na,p,1e6\na,q,1\n",
        "x c; y v; color g; bar { position: fill }",
    )
    .page();

    let hairline = page.subpath_bounds("bar")[1];
    assert_eq!(hairline.top, page.frames()[0].top);
    assert_near(hairline.height(), 0.9, 0.02);
}

#[test]
fn short_parts_that_cover_each_other_get_a_note() {
    let table = "c,g,v\na,p,1e6\na,q,1\na,r,2\n";
    Case::new(table, "x c; y v; color g; bar { position: stack }")
        .assert_note("hidden-marks", &["too short"]);
}

#[test]
fn bars_that_are_off_the_frame_stand_on_a_line() {
    let table = "c,v,lo,hi\na,3,-0.2,5\nb,6,5,7\n";
    let standing = Case::new(table, "x c; y v; bar").page();
    assert!(standing.subpaths("baseline").is_empty());

    let floating = Case::new(table, "x c; y v; bar; errorbar { low: lo, high: hi }").page();
    let line = floating.subpath_bounds("baseline")[0];
    assert_eq!(line.top, floating.subpath_bounds("bar")[0].bottom);
    assert_eq!(line.width(), floating.frames()[0].width());
}

#[test]
fn each_mark_that_rises_from_zero_has_one_line_there() {
    let table = "t,v,w\n0,3,-1\n1,-2,4\n2,5,2\n";
    for spec in [
        "x t; bar { y: v, name: \"V\" }; bar { y: w, name: \"W\" }",
        "x t { domain: [-1, 3] }; y v; area",
        "x v; y { domain: [-1, 3] }; histogram",
    ] {
        let page = Case::new(table, spec).page();

        let lines = page.subpath_bounds("baseline");
        assert_eq!(lines.len(), 1, "{spec}");
        assert_eq!(lines[0].width(), page.frames()[0].width(), "{spec}");
    }

    let page = Case::new(table, "y v; x { domain: [-1, 3] }; histogram").page();
    let line = page.subpath_bounds("baseline")[0];
    assert_eq!(line.height(), page.frames()[0].height());
}
