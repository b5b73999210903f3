//! The expression language, through `derive` and `filter`.

use serde_json::{Value, json};

use crate::support::{Case, numbers};

fn value(expression: &str) -> Value {
    let table = "n,blank,word,day,odd name\n4,,Gentoo,2021-03-04,7\n";
    let fallback =
        format!("derive {{ v: coalesce(text({expression}), \"missing\") }}; x n; y v; point");
    Case::of(table, &fallback).table()[0]["y"].clone()
}

#[test]
fn operators_and_functions_give_the_usual_values() {
    for (expression, wanted) in [
        ("1 + 2 * n ^ 2", "33"),
        ("-n ^ 2", "-16"),
        ("2 ^ 3 ^ 2", "512"),
        ("(n - 1) / 2", "1.5"),
        ("`odd name` % n", "3"),
        ("log10(1000) + sqrt(n) + abs(-1)", "6"),
        ("round(2.567, 2)", "2.57"),
        ("max(n, 9, 2)", "9"),
        ("if(n > 3 and not word == 'Adelie', 'big', 'small')", "big"),
        ("word in ['Adelie', 'Gentoo']", "true"),
        ("n not in [4]", "false"),
        ("concat(upper(word), '-', n)", "GENTOO-4"),
        ("year(day) * 100 + month(day)", "202103"),
        ("day > '2021-01-01'", "true"),
        ("blank + 1", "missing"),
        ("is_missing(blank) or blank > 0", "true"),
    ] {
        assert_eq!(value(expression), json!(wanted), "{expression}");
    }
}

#[test]
fn steps_run_in_order() {
    let case = Case::of(
        "n\n1\n2\n3\n4\n",
        "derive { a: n * 2, b: a + 1 }; filter b > 3; limit 2; x n; y b; point",
    );
    assert_eq!(numbers(&case.table(), "y"), [5.0, 7.0]);
}
