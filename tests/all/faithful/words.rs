//! Text keeps its spaces and the order of its digits, and names each column that is drawn.

use crate::support::{Case, number, text_of};

const TABLE: &str = "month,rain,temp\n1,80,4\n2,60,6\n3,55,11\n";

fn with_title(title: &str) -> Case {
    Case::new(TABLE, &format!("title \"{title}\"; x month; y rain; point"))
}

fn has_text(case: &Case, text: &str) -> bool {
    case.page().texts("").contains(&text.to_owned())
}

#[test]
fn a_named_font_in_maths_keeps_the_spaces_between_words() {
    let expected = [
        (r"$\mathit{Escherichia coli}$", "Escherichia coli"),
        (r"$\mathit{E. coli}$", "E. coli"),
        (r"$\mathbf{Day 2}$", "Day 2"),
        (r"$\mathrm{kg m^{-2} s^{-1}}$", "kg m−2 s−1"),
        (r"$\mathrm{5 \mu g}$", "5 μg"),
        (r"$a b$", "ab"),
    ];
    for (markup, text) in expected {
        assert!(has_text(&with_title(markup), text), "{markup}");
    }
}

#[test]
fn a_space_beside_an_operator_is_not_doubled() {
    let spaced = with_title(r"$\mathbf{x + y}$").page();
    let tight = with_title(r"$\mathbf{x+y}$").page();
    assert_eq!(spaced.nodes("", "text"), tight.nodes("", "text"));
}

/// The runs of the line that says `title`, from left to right, each with its glyphs.
fn visual_runs(title: &str) -> Vec<(String, Vec<f64>)> {
    let page = with_title(title).page();
    let lines = page.nodes("", "text");
    let line = lines.iter().find(|line| text_of(line) == title).unwrap();

    let mut runs = line["runs"].as_array().unwrap().clone();
    runs.sort_by(|a, b| number(&a["offset"][0]).total_cmp(&number(&b["offset"][0])));
    let mut visual = Vec::new();
    for run in runs {
        let glyphs = run["glyphs"].as_array().unwrap();
        let ids = glyphs.iter().map(|glyph| number(&glyph[0])).collect();
        visual.push((run["text"].as_str().unwrap().to_owned(), ids));
    }
    visual
}

#[test]
fn digits_run_left_to_right_beside_hebrew() {
    let runs = visual_runs("שנת 2024");
    assert_eq!(runs[0], visual_runs("2024")[0]);
    assert_eq!(runs[1].0, "שנת ");
}

#[test]
fn latin_runs_left_to_right_inside_hebrew() {
    let runs = visual_runs("משקל (kg)");
    let texts: Vec<&str> = runs.iter().map(|(text, _)| text.as_str()).collect();
    assert_eq!(texts, [")", "kg", "משקל ("]);

    // The closing bracket comes first on the page, mirrored.
    assert_eq!(runs[0].1, visual_runs("(")[0].1);
    assert_eq!(runs[1].1, visual_runs("kg")[0].1);
}

#[test]
fn an_axis_names_a_second_column() {
    let vertical = Case::new(TABLE, "x month; y rain; bar; line { y: temp }");
    let horizontal = Case::new(TABLE, "y month; x rain; point; point { x: temp }");
    assert!(has_text(&vertical, "rain, temp"));
    assert!(has_text(&horizontal, "rain, temp"));
}

#[test]
fn a_column_that_is_explained_is_not_listed() {
    let named = "x month; y rain; bar; line { y: temp, name: \"Temperature\" }";
    let derived = "derive { half: rain / 2 }; x month; y rain; bar; line { y: half }";
    for spec in [named, derived] {
        let case = Case::new(TABLE, spec);
        assert!(has_text(&case, "rain"), "{spec}");
        assert_eq!(case.diagnostics_text(), "");
    }
}

#[test]
fn a_column_that_an_explicit_title_leaves_out_is_noted() {
    let spec = "x month; y rain { label: \"Rain (mm)\" }; bar; line { y: temp }";
    Case::new(TABLE, spec).assert_note("mismatched-layers", &["`temp`", "`name`"]);
}
