//! Input past a limit is refused, with the limit's name.

use crate::support::{Case, csv, gzip};

const MIB: usize = 1 << 20;

/// Far more levels than any reader allows.
const DEEP: usize = 20_000;

#[test]
fn a_huge_spec() {
    let spec = "#\n".repeat(3 * MIB);
    assert_refused(Case::dsl(&spec), "bytes in a spec");
}

/// The "billion laughs": each list holds nine copies of the one before.
#[test]
fn aliases_that_multiply() {
    let mut spec = String::from("a0: &a0 [x, x, x, x, x, x, x, x, x]\n");
    for level in 1..9 {
        let copies = format!("*a{}, ", level - 1).repeat(9);
        spec += &format!("a{level}: &a{level} [{copies}]\n");
    }

    let codes = Case::yaml(&spec).diagnostic_codes();

    assert!(codes.contains(&"limit-exceeded".to_owned()));
}

/// A closing bracket in a string or a comment must not count as the end of a level.
#[test]
fn nesting_in_a_spec_however_it_is_hidden() {
    for opening in ["[", r#"["]", "#, r#"{ a: "}", b: "#] {
        let dsl = format!("x {}", opening.repeat(DEEP));
        assert_refused(Case::dsl(&dsl), "levels of nesting");

        let yaml = format!("x: {}", opening.repeat(2_000));
        assert_refused(Case::yaml(&yaml), "levels of nesting");
    }

    let panels = "panel { # }\n".repeat(DEEP);
    assert_refused(Case::dsl(&panels), "levels of nesting");
}

#[test]
fn nesting_in_an_expression() {
    let calls = r#"f(")", "#.repeat(DEEP);
    let case = scatter_plot_with(&format!("transform:\n- filter: '{calls}'"));
    assert_refused(case, "levels of nesting");
}

#[test]
fn a_long_chain_of_operators() {
    let signs = "-".repeat(DEEP);
    let case = scatter_plot_with(&format!("transform:\n- filter: '{signs}1'"));
    assert_refused(case, "operators");
}

#[test]
fn nesting_in_math() {
    for opening in ["{)", r"{\}", r"\bar"] {
        let case = scatter_plot_with(&format!("title: '${}x$'", opening.repeat(DEEP)));
        assert_refused(case, "levels of nesting");
    }
}

#[test]
fn too_many_panels() {
    let case = Case::new(long_table(), "x x; y x; facet x; point");
    assert_refused(case, "panels");
}

#[test]
fn too_many_bins() {
    let case = Case::new(long_table(), "x x; histogram { bin_width: 0.0001 }");
    assert_refused(case, "bins");
}

#[test]
fn a_join_of_every_row_with_every_other() {
    let spec = r#"join { data: "d.csv", on: k }; x x; histogram"#;
    assert_refused(Case::new(long_table(), spec), "rows made by");
}

#[test]
fn a_compressed_file_that_grows_too_far() {
    // A gzip file may have many members, which are read as one.
    let blank_line = gzip(" ".repeat(MIB) + "\n");
    let mut file = gzip(r#"{"x": 1}"#);
    file.extend(blank_line.repeat(4000));

    assert_refused(Case::new(file, "x x; histogram"), "200 times its size");
}

#[track_caller]
fn assert_refused(case: Case, limit: &str) {
    case.assert_error("limit-exceeded", &[limit]);
}

/// A good spec in YAML, with one more key.
fn scatter_plot_with(key: &str) -> Case {
    let spec = "data: {values: [{x: 1}]}\n\
                x: x\n\
                y: x\n\
                layers: [point]\n";
    Case::yaml(&format!("{spec}{key}"))
}

/// 6,000 rows, each with its own `x` and the same `k`.
fn long_table() -> String {
    csv("x,k", (0..6000).map(|row| format!("{row},1")))
}
