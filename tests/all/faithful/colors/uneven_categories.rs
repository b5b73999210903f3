//! Uneven numbers that become evenly spaced categories get a note where that could mislead.

use crate::support::{Case, csv};

const YEARS: &str = "2001 2002 2003 2019";
const DOSES: &str = "0 1 5 10";

/// Two rows at each of the `places`, in a column with this name.
fn case(name: &str, places: &str, statements: &str) -> Case {
    let rows = places.split(' ');
    let rows = rows.flat_map(|place| [format!("{place},1.5"), format!("{place},2.5")]);
    Case::new(csv(&format!("{name},v"), rows), statements)
}

#[track_caller]
fn assert_no_note(case: &Case) {
    let codes = case.diagnostic_codes();
    assert!(case.compile().value.is_some(), "{codes:?}");
    assert!(!codes.contains(&"uneven-steps".to_owned()));
}

#[test]
fn years_with_a_break_get_a_note() {
    for statements in [
        "x t; y v; bar",
        "y t; x v; bar { orientation: horizontal }",
        "x t; y v; box",
        "y t; x v; dot",
    ] {
        case("t", YEARS, statements).assert_note("uneven-steps", &["2003 is next to 2019"]);
    }

    assert_no_note(&case("t", "1990 2000 2010 2015", "x t; y v; bar"));
    assert_no_note(&case("t", YEARS, "x t; y v; pie"));
}

#[test]
fn blank_values_can_make_the_break() {
    let table = "t,v\n2001,1\n2002,2\n2003,\n2004,\n2005,3\n";
    Case::new(table, "x t; y v; bar").assert_note("uneven-steps", &["2002 is next to 2005"]);
}

#[test]
fn other_times_get_one_if_an_even_run_breaks_off() {
    case("Week", "1 2 3 20", "x Week; y v; box").assert_note("uneven-steps", &["3 is next to 20"]);
    let dates = "2020-01-01 2020-02-01 2020-03-01 2021-06-01";
    case("t", dates, "y t; x v; dot").assert_note("uneven-steps", &["2021-06-01", "type: date"]);

    for design in ["0 7 14 28", "0 1 2 4 8 24", "0 1 24"] {
        assert_no_note(&case("hours", design, "x hours; y v; box"));
    }
    assert_no_note(&case("dose", "1 2 3 20", "x dose; y v; box"));
}

#[test]
fn doses_get_one_only_under_a_line() {
    for layers in ["box; errorbar { connect: true }", "bar; line"] {
        case("t", DOSES, &format!("x t; y v; {layers}"))
            .assert_note("uneven-steps", &["5 is next to 10"]);
    }
    for layers in ["bar", "box; errorbar", "box; line { connect: false }"] {
        assert_no_note(&case("t", DOSES, &format!("x t; y v; {layers}")));
    }
}

#[test]
fn a_stated_type_needs_no_note() {
    for kind in ["category", "number"] {
        let statements = format!("x t {{ type: {kind} }}; y v; box; errorbar {{ connect: true }}");
        assert_no_note(&case("t", YEARS, &statements));
    }
}
