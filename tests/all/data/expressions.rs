//! The expression language, through `derive`.

use serde_json::Value;

use crate::support::Case;

const TABLE: &str = "n,blank,word,day,odd name\n\
                     4,,Gentoo,2021-03-04,7\n";

/// The value of an expression on the table's one row, as text.
fn evaluate(expression: &str) -> Value {
    let derive = format!("derive {{ v: coalesce(text({expression}), \"missing\") }}");
    let table = Case::new(TABLE, &format!("{derive}; x n; y v; point")).stats_table();
    table[0]["y"].clone()
}

#[test]
fn arithmetic_has_the_precedence_of_mathematics() {
    assert_eq!(evaluate("1 + 2 * n ^ 2"), "33");
    assert_eq!(evaluate("-n ^ 2"), "-16");
    assert_eq!(evaluate("2 ^ 3 ^ 2"), "512");
    assert_eq!(evaluate("(n - 1) / 2"), "1.5");
}

#[test]
fn backticks_quote_a_column_name() {
    assert_eq!(evaluate("`odd name` % n"), "3");
}

#[test]
fn functions_of_numbers() {
    assert_eq!(evaluate("log10(1000) + sqrt(n) + abs(-1)"), "6");
    assert_eq!(evaluate("round(2.567, 2)"), "2.57");
    assert_eq!(evaluate("max(n, 9, 2)"), "9");
}

#[test]
fn conditions() {
    assert_eq!(
        evaluate("if(n > 3 and not word == 'Adelie', 'big', 'small')"),
        "big"
    );
    assert_eq!(evaluate("word in ['Adelie', 'Gentoo']"), "true");
    assert_eq!(evaluate("n not in [4]"), "false");
}

#[test]
fn text_and_dates() {
    assert_eq!(evaluate("concat(upper(word), '-', n)"), "GENTOO-4");
    assert_eq!(evaluate("year(day) * 100 + month(day)"), "202103");
    assert_eq!(evaluate("day > '2021-01-01'"), "true");
}

#[test]
fn a_missing_value_propagates_unless_the_result_is_known_without_it() {
    assert_eq!(evaluate("blank + 1"), "missing");
    assert_eq!(evaluate("is_missing(blank) or blank > 0"), "true");
}
