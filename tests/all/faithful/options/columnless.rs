//! The options of a channel that has no column.

use crate::support::Case;

fn case(spec: &str) -> Case {
    let table = "a,b,u,v\na,p,1,1\na,p,2,2\nb,q,3,4\na,q,4,3\n";
    Case::yaml(&format!("data: d.csv\n{spec}")).with_file("d.csv", table)
}

#[test]
fn a_heat_map_of_counts_reports_each_option_of_colour() {
    let options = "{palette: reds, label: Patients, scale: log, domain: [1, 10], reverse: true}";
    for spec in [
        format!("color: {options}\nlayers: [heatmap]"),
        format!("layers: [heatmap: {{colour: {options}}}]"),
    ] {
        let case = case(&format!("x: a\ny: b\n{spec}"));
        for key in ["`palette`", "`label`", "`scale`", "`domain`", "`reverse`"] {
            case.assert_warning("unused-option", &[key, "no column", "`aggregate`"]);
        }
    }
}

#[test]
fn so_do_other_marks_and_channels() {
    for channel in ["color", "shape", "size"] {
        case(&format!(
            "x: u\ny: v\n{channel}: {{label: L}}\nlayers: [point]"
        ))
        .assert_warning("unused-option", &["`label`", channel]);
    }
}

#[test]
fn a_column_from_anywhere_puts_them_to_use() {
    for spec in [
        "x: u\ny: v\nlayers: [line, point: {color: a}]",
        "x: u\ny: [u, v]\nlayers: [point]",
        "x: a\nlayers: [pie]",
        "x: a\ny: b\npanels: [{layers: [heatmap]}, {color: v, layers: [heatmap: {summary: sum}]}]",
    ] {
        let case = case(&format!("color: {{label: Patients}}\n{spec}"));
        assert!(case.diagnostics().is_empty(), "{}", case.diagnostics_text());
        assert!(case.page().texts("legend").contains(&"Patients".to_owned()));
    }
}
