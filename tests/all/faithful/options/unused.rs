//! An option is obeyed, or reported as unused.

use crate::support::{Case, column, diagnostics_text};

const TABLE: &str = "t,g,v\n1,a,1\n2,a,2\n1,b,3\n2,b,5\n";

fn case(spec: &str) -> Case {
    Case::yaml(&format!("data: d.csv\n{spec}")).with_file("d.csv", TABLE)
}

#[test]
fn null_stops_dashes_and_shapes_following_colour() {
    for (mark, key, plain) in [("line", "dash", "solid"), ("point", "shape", "circle")] {
        let svg = |figure: &str, layer: &str| {
            let spec = format!("x: t\ny: v\ncolor: g\n{figure}\nlayers: [{mark}: {{{layer}}}]");
            case(&spec).svg()
        };
        let expected = svg("", &format!("style: {{{key}: {plain}}}"));
        assert_ne!(svg("", ""), expected);
        assert_eq!(svg(&format!("{key}: null"), ""), expected);
        assert_eq!(svg("", &format!("{key}: null")), expected);
    }
}

#[test]
fn a_mark_with_no_axes_reports_their_options() {
    let options = [
        "scale: log",
        "label: Sales",
        "format: .1f",
        "reverse: true",
        "ticks: 3",
    ];
    for option in options {
        let key = format!("`{}`", option.split(':').next().unwrap());
        case(&format!("x: g\ny: {{column: v, {option}}}\nlayers: [pie]"))
            .assert_warning("unused-option", &["`pie` has no y axis", &key]);
        case(&format!("x: {{{option}}}\nlayers: [hammock: [g, t]]"))
            .assert_warning("unused-option", &["`hammock` has no x axis", &key]);
    }
}

#[test]
fn an_option_that_some_panel_uses_is_not_reported() {
    let axes = "x: {column: g, order: [b, a]}\ny: {column: t, label: Sales}";
    let spec = format!("{axes}\npanels: [layers: [pie: {{summary: sum}}], layers: [point]]");
    assert_eq!(case(&spec).diagnostics_text(), "");

    let ordered = case("x: {column: g, order: [b, a]}\nlayers: [pie]");
    assert_eq!(ordered.diagnostics_text(), "");
    assert_eq!(ordered.page().texts("legend"), ["g", "b", "a"]);
}

#[test]
fn a_projects_defaults_are_not_reported() {
    let pie = case("x: g\nlayers: [pie]").with_file("plotc.yaml", "defaults: {y: {grid: true}}");
    assert_eq!(pie.diagnostics_text(), "");
}

#[test]
fn a_matrix_reports_columns_and_titles_on_its_axes() {
    case("y: v\nlayers: [matrix: [t, v]]").assert_warning("unused-option", &["no column on y"]);
    case("layers: [matrix: {columns: [t, v], mark: {point: {x: v}}}]")
        .assert_warning("unused-option", &["no column on x"]);
    case("x: {label: Size}\nlayers: [matrix: [t, v]]")
        .assert_warning("unused-option", &["no title"]);
    let scaled = case("x: {scale: log}\nlayers: [matrix: [t, v]]");
    assert_eq!(scaled.diagnostics_text(), "");
}

#[test]
fn a_matrix_reports_weights_that_no_cell_uses() {
    let weighted = |more: &str| {
        case(&format!(
            "layers: [matrix: {{columns: [t, v], weight: t, {more}}}]"
        ))
    };
    weighted("").assert_warning("unused-option", &["`weight`"]);
    assert_eq!(weighted("diagonal: histogram").diagnostics_text(), "");
    assert_eq!(weighted("mark: regression").diagnostics_text(), "");
}

#[test]
fn an_order_of_numbers_is_reported() {
    case("x: g\ny: {column: v, order: value}\nlayers: [box]")
        .assert_warning("unused-option", &["`order` is for categories"]);
}

#[test]
fn the_cells_of_a_matrix_take_its_style() {
    let symbol_color = |options: &str| {
        let spec = format!("layers: [matrix: {{columns: [t, v], {options}}}]");
        let page = case(&spec).page();
        page.nodes("layer point", "instances")[0]["symbol"][0]["stroke"]["color"].clone()
    };
    let red = symbol_color("mark: {point: {style: {color: red}}}");
    assert_ne!(symbol_color(""), red);
    assert_eq!(symbol_color("style: {color: red}"), red);
    let overridden = "style: {color: blue}, mark: {point: {style: {color: red}}}";
    assert_eq!(symbol_color(overridden), red);
}

#[test]
fn a_pie_of_means_is_ordered_by_its_means() {
    let table = "g,v\na,2\na,2\na,2\nb,5\n";
    for (summary, expected) in [("mean", ["b", "a"]), ("sum", ["a", "b"])] {
        let spec = format!("x g {{ order: value }}; y v; pie {{ summary: {summary} }}");
        let slices = Case::new(table, &spec).stats_table();
        assert_eq!(column(&slices, "category"), expected);
    }
}

#[test]
fn a_matrix_reports_a_fill_that_no_cell_has() {
    let filled = |more: &str| {
        case(&format!(
            "layers: [matrix: {{columns: [t, v], style: {{fill: red}}, {more}}}]"
        ))
    };
    for unfilled in ["mark: bin2d", "mark: {point: {style: {fill: blue}}}"] {
        filled(unfilled).assert_warning("unused-option", &["`fill`"]);
    }
    for more in ["", "mark: bin2d, diagonal: histogram"] {
        assert_eq!(filled(more).diagnostics_text(), "", "{more}");
    }
}

#[test]
fn lint_knows_that_null_leaves_colour_alone_to_tell_groups_apart() {
    let colors = "color: {column: g, values: {a: '#0072b2', b: '#a85a00'}}";
    for (mark, key) in [("line", "dash"), ("point", "shape")] {
        let advice = |more: &str| {
            let spec = format!("x: t\ny: v\n{colors}\n{more}\nlayers: [{mark}]");
            diagnostics_text(&case(&spec).lint())
        };
        assert!(!advice("").contains("in grey"), "{mark}");
        assert!(
            advice(&format!("{key}: null")).contains("in grey"),
            "{mark}"
        );
    }
}

#[test]
fn bins_that_are_too_large_for_a_legend_still_have_their_name() {
    for mark in ["bin2d", "hexbin"] {
        let spec = format!("x: t\ny: v\nlayers: [{mark}: {{show: size, bins: 2, name: Trial}}]");
        assert_eq!(case(&spec).page().texts("legend"), ["Trial"], "{mark}");
    }
}

#[test]
fn a_varebi_shape_that_cannot_be_seen_is_reported() {
    let varebi = |options: &str| case(&format!("x: t\ny: v\nlayers: [varebi: {{{options}}}]"));
    for shape in ["plus", "cross"] {
        varebi(&format!("point_shape: {shape}")).assert_warning("unused-option", &["`point_size"]);
    }
    for options in ["point_shape: circle", "point_shape: plus, point_size: 3"] {
        let codes = varebi(options).diagnostic_codes();
        assert!(!codes.contains(&"unused-option".to_owned()), "{options}");
    }

    Case::new(
        "x,y,w\n1,1,50\n2,2,90\n",
        "x x; y y; weight w; varebi { point_shape: circle }",
    )
    .assert_warning("unused-option", &["no bin shows its points"]);
}
