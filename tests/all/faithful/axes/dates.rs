//! A stated date format is kept, and no two ticks share a label.

use crate::support::{Case, csv};

/// A mark along a date axis, which is y so that each label is one line of text.
fn case(dates: &[impl AsRef<str>], options: &str, mark: &str) -> Case {
    let table = csv(
        "d,v",
        dates.iter().map(|date| format!("{},1", date.as_ref())),
    );
    Case::new(table, &format!("y d {{ {options} }}; x v; {mark}"))
}

fn labels(case: &Case) -> String {
    case.page().texts("axis y").join(" | ")
}

const BARS: &str = "bar { orientation: horizontal }";

#[test]
fn stated_ticks_keep_a_pattern_that_tells_them_apart() {
    let options = r#"format: "%Y", ticks: [2018-07-01, 2019-07-01, 2020-07-01]"#;
    let case = case(&["2018-01-01", "2021-01-01"], options, "point");
    assert_eq!(labels(&case), "2018 | 2019 | 2020");
    assert_eq!(case.diagnostics_text(), "");
}

#[test]
fn stated_ticks_that_a_pattern_writes_alike_get_a_second_line() {
    let range = ["2018-01-01", "2020-01-01"];
    let coarse = r#"format: "%Y", ticks: [2018-03-01, 2018-09-01]"#;
    let coarse = case(&range, coarse, "point");
    assert_eq!(labels(&coarse), "Mar 2018 | Sep");
    coarse.assert_note("inexact-format", &["`%Y`", "`Mar 2018`"]);

    let cyclic = r#"format: "%b", ticks: [2018-03-15, 2018-09-15, 2019-03-15]"#;
    let cyclic = case(&range, cyclic, "point");
    assert_eq!(labels(&cyclic), "Mar 2018 | Sep | Mar 2019");
}

#[test]
fn a_pattern_that_is_too_coarse_follows_the_days_with_a_note() {
    let case = case(&["2020-01-03", "2020-02-11"], r#"format: "%m/%Y""#, "point");
    assert_eq!(labels(&case), "8 01/2020 | 15 | 22 | 1 02/2020 | 8");
    case.assert_note("inexact-format", &["`%m/%Y`"]);
}

#[test]
fn times_of_day_over_several_days_name_the_day() {
    let options = r#"format: "%H:%M", ticks: 3"#;
    let case = case(&["2020-01-01 03:00", "2020-01-04 09:00"], options, "point");
    assert_eq!(
        labels(&case),
        "00:00 1 Jan | 00:00 2 Jan | 00:00 3 Jan | 00:00 4 Jan"
    );
    case.assert_note("inexact-format", &["`%H:%M`"]);
}

#[test]
fn no_pattern_gives_two_ticks_one_label() {
    let patterns = ["%Y", "%b", "%d", "%a", "%d %b", "%H:%M", "%H", "%F"];
    let ends = [
        "2020-01-01 09:00",
        "2020-01-02 23:00",
        "2020-01-20",
        "2021-03-01",
        "2027-01-01",
    ];
    for pattern in patterns {
        for end in ends {
            let options = format!("format: \"{pattern}\"");
            let case = case(&["2020-01-01 03:00", end], &options, "point");
            let texts = case.page().texts("axis y");
            assert!(texts.len() >= 2, "{pattern} to {end}: {texts:?}");
            for (index, text) in texts.iter().enumerate() {
                assert!(
                    !texts[..index].contains(text),
                    "{pattern} to {end}: {texts:?}"
                );
            }
        }
    }
}

#[test]
fn a_few_bars_have_ticks_at_their_own_dates() {
    let dates = ["2019-12-31", "2020-12-31", "2021-12-31"];
    let years = case(&dates, r#"format: "%Y""#, BARS);
    assert_eq!(labels(&years), "2019 | 2020 | 2021");
    assert_eq!(years.diagnostics_text(), "");
    assert_eq!(
        labels(&case(&dates, "", BARS)),
        "31 Dec 2019 | 31 Dec 2020 | 31 Dec 2021"
    );
}

#[test]
fn many_yearly_bars_have_ticks_at_some_of_their_dates() {
    let dates: Vec<String> = (1990..2020).map(|year| format!("{year}-12-31")).collect();
    let case = case(&dates, r#"format: "%Y""#, BARS);
    assert!(labels(&case).starts_with("1990 | 1993 | 1996"));
}

#[test]
fn round_ticks_that_stand_at_bars_are_kept() {
    let dates: Vec<String> = (1991..2021).map(|year| format!("{year}-01-01")).collect();
    assert!(labels(&case(&dates, "", BARS)).contains("1995 | 2000 | 2005"));
}
