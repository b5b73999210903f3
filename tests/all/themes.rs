//! The built-in themes, and those that follow a journal's rules.

use crate::support::{Case, number, point_cloud};

/// What a journal asks of a figure. Lengths are in pt.
struct Journal {
    theme: &'static str,
    width_name: &'static str,
    width: f64,
    min_font_size: f64,
    min_line_width: f64,
}

const JOURNALS: &[Journal] = &[
    Journal {
        theme: "nature",
        width_name: "single",
        width: 252.28,
        min_font_size: 5.0,
        min_line_width: 0.25,
    },
    Journal {
        theme: "science",
        width_name: "full",
        width: 521.57,
        min_font_size: 5.0,
        min_line_width: 0.5,
    },
    Journal {
        theme: "ieee",
        width_name: "double",
        width: 515.52,
        min_font_size: 8.0,
        min_line_width: 0.0,
    },
    Journal {
        theme: "plos",
        width_name: "single",
        width: 374.17,
        min_font_size: 8.0,
        min_line_width: 0.0,
    },
];

#[test]
fn grayscale_has_only_grays() {
    let svg = svg_with_theme("grayscale");

    for after_hash in svg.split("=\"#").skip(1) {
        // A colour is `#rrggbb`. Other values that start with `#` are links.
        let is_color = after_hash.as_bytes()[6] == b'"';
        if is_color {
            let red = &after_hash[..2];
            let green = &after_hash[2..4];
            let blue = &after_hash[4..6];
            assert_eq!(red, green);
            assert_eq!(red, blue);
        }
    }
}

#[test]
fn dark_has_a_dark_background() {
    assert!(svg_with_theme("dark").contains("#16181d"));
}

#[test]
fn serif_falls_back_to_times() {
    assert!(svg_with_theme("serif").contains("Times"));
}

#[test]
fn minimal_draws_less_than_the_default() {
    assert!(svg_with_theme("minimal").len() < svg_with_theme("default").len());
}

#[test]
fn a_theme_may_name_a_font_file() {
    assert!(svg_with_theme("{ font: own.ttf }") != svg_with_theme("serif"));
}

#[test]
fn journals_have_their_widths_and_their_own_figures_comply() {
    for journal in JOURNALS {
        let Journal {
            theme, width_name, ..
        } = journal;
        let spec = format!(
            "
            theme {theme} {{ grid: true }}
            width {width_name}
            caption Note
            x x
            y y
            color g
            point {{ label: w }}
            "
        );
        let case = Case::new(point_cloud(20, 1), &spec);

        let page = case.page();

        assert_eq!(case.diagnostics_text(), "", "{theme}");
        assert!((page.width - journal.width).abs() < 0.01, "{theme}");
        for text in page.nodes("", "text") {
            let font_size = number(&text["runs"][0]["size"]);
            assert!(font_size >= journal.min_font_size, "{theme}");
        }
        for path in page.nodes("", "path") {
            if let Some(line_width) = path["stroke"]["width"].as_f64() {
                assert!(line_width >= journal.min_line_width, "{theme}");
            }
        }
    }
}

#[test]
fn a_named_width_needs_a_journal() {
    let table = "x,y,g\n1,2,A\n2,3,B\n3,0,C\n";
    let case = Case::new(table, "width single; x x; y y; point");
    case.assert_error("invalid-value", &["theme: nature"]);
}

/// A scatter plot of three groups, beside a font file named `own.ttf`.
fn svg_with_theme(theme: &str) -> String {
    let font = include_bytes!("../../assets/fonts/Tinos-Italic.ttf");
    let spec = format!("theme {theme}; x x; y y; color g; point");
    Case::new(point_cloud(30, 1), &spec)
        .with_file("own.ttf", font)
        .svg()
}
