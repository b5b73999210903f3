//! Seeded mutations of good specs and files. Nothing may panic, a refusal must have an error, and
//! what `convert` writes must give the same figure.
//!
//! `PLOTC_FUZZ=N` tries N cases for each reader, from the seed `PLOTC_SEED`.

use std::{env, panic};

use plotc::Spelling;
use serde_json::json;

use crate::support::{Case, Random, errors, mark_cases, unindent};

/// Text that means something to one of the readers, separated by spaces.
const SPECIAL_TOKENS: &str = "{ } [ ] ( ) , : \" ' ` # $ \\ \n \t \r - * &a *a ! | > % ; _ ^ \
    é 😀 \u{0} \u{a0} \u{feff} null true 0 -1 1e308 1e-320 0.5 99999999999 .inf NA \
    2021-02-03 03/04/05 x y g w log \\frac \\sqrt \\bar if( date( mean( in not and == \
    <<: --- panel";

/// The keys that the cases of the marks do not use.
const SPEC_OF_OTHER_KEYS: &str = r#"
    data "d.csv" { missing: [-1], types: { w: number } }
    aggregate { by: [g, x], values: { y: mean(y) } }
    sort [y]
    x x { scale: log, domain: [1, 9], ticks: [2, 3], format: ".1f" }
    y y { label: "$a_1$" }
    facet g { free: y }
    aspect bank
    line
"#;

#[test]
fn yaml() {
    let table = good_table();
    fuzz(&good_specs(Spelling::Yaml), |spec, _| {
        Case::yaml(spec).with_file("d.csv", &table)
    });
}

#[test]
fn dsl() {
    let table = good_table();
    fuzz(&good_specs(Spelling::Dsl), |spec, _| {
        Case::dsl(spec).with_file("d.csv", &table)
    });
}

#[test]
fn expressions() {
    let originals = [
        "if(x > 2 and not g in ['a', \"b\"], -y ^ 2, round(`w` / 3, 1))",
        "year(date(2020, x, w)) + length(substring(concat(g, text(y, 2)), 1, 2))",
        "rolling_mean(y, 3) - lag(y, 2) / quantile(w, 0.5) + cumulative_max(x) % rank(g)",
        "format_date(date('2021-03-04') + x, '%b') == replace(upper(h), 'P', '') \
         or is_missing(number(g))",
    ];
    let template = unindent(
        "
        data: d.csv
        transform: [{window: {values: {v: EXPRESSION}}}]
        x: x
        y: v
        layers: [point]
        ",
    );
    let table = good_table();

    fuzz(&originals, |expression, _| {
        let spec = template.replace("EXPRESSION", &quoted(expression));
        Case::yaml(&spec).with_file("d.csv", &table)
    });
}

#[test]
fn math() {
    let originals = [
        r"Mass $\frac{\bar{x}_i^2}{\sqrt{n - 1}}$ (kg)",
        r"$\log_{10} \hat\beta \pm \mathrm{SE}$, \$5 and $90^\circ$",
        r"$\text{a b} \left(\mu\right)\,x'$",
    ];
    let template = unindent(
        "
        data: d.csv
        x: x
        y: y
        layers: [point]
        title: TITLE
        ",
    );
    let table = good_table();

    fuzz(&originals, |title, _| {
        let spec = template.replace("TITLE", &quoted(title));
        Case::yaml(&spec).with_file("d.csv", &table)
    });
}

#[test]
fn tables() {
    let plain = good_table();
    let european = plain.replace(',', ";").replace('.', ",");
    let titled = format!("Title\n\n{}", european.replace('\n', "\r\n"));
    let spaced = format!("# {}", plain.replace(',', "  "));
    let with_quotes = plain.replace('a', "\"a,\n\"\"\"");
    let json = concat!(
        r#"[{"x": 1, "y": NaN, "g": "a"},"#,
        "\n",
        r#"{"x": 2, "y": 3, "g": "b", "h": "p", "w": 2}]"#,
    );
    let originals = [titled, spaced, with_quotes, json.into(), plain];
    let specs = good_specs(Spelling::Dsl);

    fuzz(&originals, |table, random| {
        let spec = random.choose(&specs);
        Case::dsl(spec).with_file("d.csv", table)
    });
}

fn good_specs(spelling: Spelling) -> Vec<String> {
    let mut cases: Vec<Case> = mark_cases().into_iter().map(|mark| mark.case).collect();
    cases.push(Case::dsl(&unindent(SPEC_OF_OTHER_KEYS)));
    cases
        .iter()
        .map(|case| case.converted(spelling).spec_text().to_owned())
        .collect()
}

fn good_table() -> String {
    mark_cases()[0].case.file_text("d.csv").to_owned()
}

/// Any text as a string of YAML, which reads JSON's escapes.
fn quoted(text: &str) -> String {
    json!(text).to_string()
}

/// Mutates the originals many times, and checks the case that `make_case` builds from each mutant.
fn fuzz(originals: &[impl AsRef<str>], make_case: impl Fn(&str, &mut Random) -> Case) {
    let originals: Vec<&str> = originals.iter().map(AsRef::as_ref).collect();
    let mut random = Random::new(number_from_env("PLOTC_SEED", 1));

    for _ in 0..number_from_env("PLOTC_FUZZ", 300) {
        let original = random.choose(&originals);
        let mutant = mutate(original, &originals, &mut random);
        let case = make_case(&mutant, &mut random);

        // The panic is caught so that the failure can show its input.
        let result = panic::catch_unwind(|| assert_sound(&case));
        assert!(result.is_ok(), "on {mutant:?} with {:?}", case.spec_text());
    }
}

fn number_from_env(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn assert_sound(case: &Case) {
    let outcome = case.compile();
    for diagnostic in &outcome.diagnostics {
        assert!(!diagnostic.to_string().is_empty());
    }
    let Some(figure) = outcome.value else {
        assert!(!errors(&outcome.diagnostics).is_empty());
        return;
    };

    let svg = figure.to_svg();
    roxmltree::Document::parse(&svg).unwrap();
    assert!(case.statistics().value.is_some());
    for spelling in [Spelling::Yaml, Spelling::Dsl] {
        let twin = case.converted(spelling);
        assert!(twin.svg() == svg, "the {spelling:?} twin differs");
    }
}

/// Makes one to three edits, each of which replaces up to two tokens.
fn mutate(text: &str, donors: &[&str], random: &mut Random) -> String {
    let mut tokens = tokenize(text);
    let edits = 1 + random.below(3);
    for _ in 0..edits {
        let start = random.below(tokens.len() + 1);
        let donor = random.choose(donors);
        let end = (start + random.below(3)).min(tokens.len());
        tokens.splice(start..end, [replacement(donor, random)]);
    }
    tokens.concat()
}

/// With equal chances: nothing, a few tokens of the donor, a line of the donor, or a special token.
fn replacement(donor: &str, random: &mut Random) -> String {
    match random.below(4) {
        0 => String::new(),
        1 => {
            let tokens = tokenize(donor);
            let start = random.below(tokens.len());
            let count = 1 + random.below(6);
            tokens.into_iter().skip(start).take(count).collect()
        }
        2 => {
            let lines: Vec<&str> = donor.lines().collect();
            format!("\n{}\n", random.choose(&lines))
        }
        _ => {
            let tokens: Vec<&str> = SPECIAL_TOKENS.split(' ').chain([" "]).collect();
            random.choose(&tokens).to_string()
        }
    }
}

/// Splits text into words, and the single characters between them.
fn tokenize(text: &str) -> Vec<String> {
    let is_separator = |character: char| !character.is_alphanumeric() && character != '_';
    let mut tokens = Vec::new();
    for piece in text.split_inclusive(is_separator) {
        let last = piece.chars().last().unwrap();
        if last.is_alphanumeric() {
            tokens.push(piece.to_owned());
            continue;
        }
        let word = piece.strip_suffix(last).unwrap();
        if !word.is_empty() {
            tokens.push(word.to_owned());
        }
        tokens.push(last.to_string());
    }
    tokens
}
