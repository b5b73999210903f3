//! Input past a limit is refused, with the limit's name.

use plotc::Severity;

use crate::support::{Case, csv, gzip};

#[track_caller]
fn assert_refused(case: Case, limit: &str) {
    case.assert_says(Severity::Error, "limit-exceeded", &[limit]);
}

#[test]
fn specs() {
    assert_refused(Case::dsl(&"#\n".repeat(3 << 20)), "bytes in a spec");
    let aliases: String = (1..9)
        .map(|level| {
            format!(
                "a{level}: &a{level} [{}]\n",
                format!("*a{}, ", level - 1).repeat(9)
            )
        })
        .collect();
    assert!(
        Case::yaml(&format!("a0: &a0 [x, x, x, x, x, x, x, x, x]\n{aliases}"))
            .codes()
            .contains(&"limit-exceeded".to_owned())
    );
}

#[test]
fn nesting_however_it_is_hidden() {
    for opening in ["[", "[\"]\", ", "{ a: \"}\", b: "] {
        assert_refused(
            Case::dsl(&format!("x {}", opening.repeat(20_000))),
            "levels of nesting",
        );
        assert_refused(
            Case::yaml(&format!("x: {}", opening.repeat(2_000))),
            "levels of nesting",
        );
    }
    assert_refused(
        Case::dsl(&"panel { # }\n".repeat(20_000)),
        "levels of nesting",
    );
    let with = |key: &str, text: String| {
        Case::yaml(&format!(
            "data: {{values: [{{x: 1}}]}}\nx: x\ny: x\nlayers: [point]\n{key} '{text}'"
        ))
    };
    assert_refused(
        with("transform:\n- filter:", "f(\")\", ".repeat(20_000)),
        "levels of nesting",
    );
    assert_refused(
        with("transform:\n- filter:", "-".repeat(20_000) + "1"),
        "operators",
    );
    ["{)", "{\\}", "\\bar"].into_iter().for_each(|opening| {
        assert_refused(
            with("title:", format!("${}x$", opening.repeat(20_000))),
            "levels of nesting",
        )
    });
}

#[test]
fn panels_bins_and_joins() {
    let table = csv("x,k", (0..6000).map(|row| format!("{row},1")));
    assert_refused(Case::of(&table, "x x; y x; facet x; point"), "panels");
    assert_refused(
        Case::of(&table, "x x; histogram { bin_width: 0.0001 }"),
        "bins",
    );
    assert_refused(
        Case::of(&table, "join { data: \"d.csv\", on: k }; x x; histogram"),
        "rows made by",
    );
}

#[test]
fn a_compressed_file_that_grows_too_far() {
    let member = gzip(format!("{}\n", " ".repeat(1 << 20)).as_bytes());
    assert_refused(
        Case::of(
            [gzip(b"{\"x\": 1}"), member.repeat(4000)].concat(),
            "x x; histogram",
        ),
        "200 times its size",
    );
}
