//! Design advice. Each kind has a snapshot among the diagnostics.

use plotc::{Diagnostic, Severity};

use crate::support::{Case, diagnostic_cases, gallery_specs, only_notes};

/// An edit that follows the advice given for a case in `tests/cases/diagnostics.txt`.
struct Fix {
    case: &'static str,
    old: &'static str,
    new: &'static str,
}

const FIXES: &[Fix] = &[
    Fix {
        case: "overplotting",
        old: "point",
        new: "varebi",
    },
    Fix {
        case: "skewed-data",
        old: "y invest",
        new: "y invest { scale: log }",
    },
    Fix {
        case: "unbanked-line",
        old: "line",
        new: "aspect bank\nline",
    },
    Fix {
        case: "empty-panel",
        old: "[0, 100]",
        new: "null",
    },
    Fix {
        case: "unlike-scales",
        old: "free: y",
        new: "free: none",
    },
    Fix {
        case: "similar-colors",
        old: r##"a: "#d62728", b: "#2ca02c""##,
        new: r##"a: "#0072b2", b: "#e69f00""##,
    },
    Fix {
        case: "pie-chart",
        old: "pie",
        new: "allow [pie-chart]\npie",
    },
];

#[test]
fn lint_is_quiet_on_the_gallery() {
    for spec in gallery_specs() {
        assert_eq!(advice(&Case::from_gallery(&spec)).join("\n"), "");
    }
}

#[test]
fn following_the_advice_silences_it() {
    for fix in FIXES {
        let original = diagnostic_case(fix.case);
        let fixed_spec = original.spec_text().replace(fix.old, fix.new);
        let fixed = original.clone().with_spec(fixed_spec);

        assert_eq!(advice(&original).len(), 1, "{}", fix.case);
        assert_eq!(advice(&fixed).join("\n"), "", "{}", fix.case);
    }
}

#[test]
fn a_build_gives_no_advice() {
    for fix in FIXES {
        let diagnostics = diagnostic_case(fix.case).diagnostics();
        assert!(only_notes(&diagnostics), "{}", fix.case);
    }
}

#[test]
fn colors_that_merge_in_gray_matter_only_without_another_cue() {
    let table = "g,y\na,1\nb,2\n";
    let channels = r##"x g; y y; color g { palette: ["#3070ff", "#c06000"] }"##;
    let bars = Case::new(table, &format!("{channels}; bar"));
    // Points are told apart by their symbols too.
    let points = Case::new(table, &format!("{channels}; point"));

    assert!(advice(&bars).concat().contains("in grey"));
    assert!(advice(&points).is_empty());
}

/// The text of each warning or error from `plotc lint`.
fn advice(case: &Case) -> Vec<String> {
    case.lint()
        .iter()
        .filter(|diagnostic| diagnostic.severity() > Severity::Note)
        .map(Diagnostic::to_string)
        .collect()
}

fn diagnostic_case(name: &str) -> Case {
    let mut cases = diagnostic_cases().into_iter();
    cases.find(|case| case.name == name).unwrap().case
}
