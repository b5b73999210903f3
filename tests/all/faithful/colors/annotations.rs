//! An annotation stands in the facets that it names, and a note keeps its arrow.

use plotc::Spelling;

use crate::support::{Case, csv};

const BRACKET: &str = "between: [ctl, drug], label: \"p = 0.01\"";
const GRID: &str = "facet { rows: sex, cols: site }";

/// Two arms, for each sex at each of two sites.
fn trial(statements: &str) -> Case {
    let mut rows = Vec::new();
    for sex in ["f", "m"] {
        for site in ["north", "south"] {
            rows.push(format!("{sex},{site},ctl,1"));
            rows.push(format!("{sex},{site},drug,8"));
        }
    }
    let spec = format!("x arm; y v; point; {statements}");
    Case::new(csv("sex,site,arm,v", rows), &spec)
}

/// The panels in which a mark has something to show, by `plotc stats`.
fn panels_with(case: &Case, mark: &str) -> Vec<u64> {
    let mut panels = Vec::new();
    for entry in case.all_stats() {
        if entry["mark"] == mark && !entry["table"].as_array().unwrap().is_empty() {
            panels.push(entry["panel"]["index"].as_u64().unwrap());
        }
    }
    panels
}

#[test]
fn each_annotation_stands_only_in_its_facet() {
    let marks = [
        ("bracket", BRACKET),
        ("note", "text: \"p = 0.01\", at: { x: ctl, y: 1 }"),
        ("rule", "at: { y: 4 }, label: \"p = 0.01\""),
        ("band", "at: { y: [2, 6] }, label: \"p = 0.01\""),
    ];
    for (mark, options) in marks {
        let case = trial(&format!("facet sex; {mark} {{ {options}, facet: m }}"));

        assert!(case.diagnostics().is_empty(), "{mark}");
        assert_eq!(panels_with(&case, mark), [1], "{mark}");
        let mut texts = case.page().texts("panel");
        texts.retain(|text| text == "p = 0.01");
        assert_eq!(texts.len(), 1, "{mark}");
        assert_eq!(case.converted(Spelling::Yaml).all_stats(), case.all_stats());
    }
}

#[test]
fn a_sloping_rule_stands_only_in_its_facet() {
    let spec = "x v; y v; facet g; point; rule { slope: 1, facet: 2.0 }";
    let page = Case::new("v,g\n1,1\n5,2\n", spec).page();

    let rules = page.subpaths("rule");
    assert_eq!(rules.len(), 1);
    assert!(rules[0][0].x > page.frames()[0].right);
}

#[test]
fn in_a_grid_levels_name_rows_columns_or_panels() {
    let choices: [(&str, &[u64]); 6] = [
        ("f", &[0, 1]),
        ("south", &[1, 3]),
        ("[f, m]", &[0, 1, 2, 3]),
        ("[m, north]", &[2]),
        ("{ sex: m, site: [north, south] }", &[2, 3]),
        (
            "[{ sex: f, site: north }, { sex: m, site: south }]",
            &[0, 3],
        ),
    ];
    for (choice, expected) in choices {
        let case = trial(&format!("{GRID}; bracket {{ {BRACKET}, facet: {choice} }}"));
        assert_eq!(panels_with(&case, "bracket"), expected, "{choice}");
    }
}

#[test]
fn a_facet_that_is_not_there_is_refused() {
    let rule = |facets: &str, choice: &str| {
        trial(&format!(
            "{facets}; rule {{ at: {{ y: 4 }}, facet: {choice} }}"
        ))
    };

    rule(GRID, "nroth").assert_error("unknown-level", &["did you mean `north`"]);
    rule(GRID, "{ arm: ctl }").assert_error("unknown-column", &["`sex`"]);
    rule(GRID, "[]").assert_error("invalid-value", &["names no facet"]);
    rule("color sex", "f").assert_error("unused-option", &["no facets"]);

    let spec = "x v; y v; facet { rows: a, cols: b }; point; rule { at: { y: 1 }, facet: p }";
    Case::new("a,b,v\np,p,1\nq,q,2\n", spec).assert_error("invalid-value", &["facet: {a: p}"]);
}

#[test]
fn only_repeated_text_that_could_mislead_is_reported() {
    let bracket = trial(&format!("facet sex; bracket {{ {BRACKET} }}"));
    bracket.assert_warning("repeated-in-facets", &["`p = 0.01`", "facet: f"]);

    let note = trial("facet sex; note { text: low, at: { x: ctl, y: 1 } }");
    note.assert_note("repeated-in-facets", &["`low`"]);

    for layer in [
        "bracket { between: [ctl, drug] }",
        "rule { at: { y: 4 }, label: Limit }",
        "band { at: { y: [2, 6] }, label: Normal }",
    ] {
        let case = trial(&format!("facet sex; {layer}"));
        assert!(case.diagnostics().is_empty(), "{layer}");
    }
}

#[test]
fn a_note_that_would_cover_its_target_moves_clear_and_keeps_its_arrow() {
    let table = "t,v\n0,0\n5,9\n10,10\n";
    let places = [
        "at: { x: 5, y: 9 }, from: { x: 6.5, y: 9 }",
        "at: { x: 5, y: 9 }, from: { x: 5, y: 9 }",
        "at: { x: 5, y: 9 }, from: { x: 5, y: 8.9 }",
        "at: { x: 10, y: 10 }, from: { x: 10.1, y: 10 }",
    ];
    for place in places {
        let note = format!("note {{ text: \"the pump was replaced here\", {place} }}");
        let case = Case::new(table, &format!("x t; y v; point; {note}"));

        assert!(case.diagnostics().is_empty(), "{place}");
        let shaft = &case.page().subpaths("annotation")[0];
        assert!(shaft[0].distance(shaft[1]) > 1.5, "{place}");
    }
}

#[test]
fn brackets_stack_only_if_they_share_a_facet() {
    let heights = |second: &str| {
        let spec = format!(
            "facet sex; bracket {{ {BRACKET}, facet: f }}; bracket {{ {BRACKET}, facet: {second} }}"
        );
        let brackets = trial(&spec).page().subpath_bounds("bracket");
        [brackets[0].top, brackets[1].top]
    };

    let [first, second] = heights("m");
    assert_eq!(first, second);
    let [first, second] = heights("[f, m]");
    assert!(second < first - 5.0);
}
