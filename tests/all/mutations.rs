//! Seeded mutations of good specs and files: nothing panics, and what `convert` writes gives the same figure.
//!
//! `PLOTC_FUZZ=N` tries N cases for each reader, from the seed `PLOTC_SEED`.

use plotc::{Compiler, Severity, Spelling};

use crate::support::{Case, Random, cases};

const SCRAPS: &str = "{ } [ ] ( ) , : \" ' ` # $ \\ \n \t \r - * &a *a ! | > % ; _ ^ é 😀 \u{0} \u{a0} \u{feff} null true 0 -1 1e308 1e-320 0.5 \
    99999999999 .inf NA 2021-02-03 03/04/05 x y g w log \\frac \\sqrt \\bar if( date( mean( in not and == <<: --- panel";

fn mutated(text: &str, others: &[String], random: &mut Random) -> String {
    let scraps: Vec<&str> = SCRAPS.split(' ').chain([" "]).collect();
    let tokens = |text: &str| {
        text.split_inclusive(|sign: char| !sign.is_alphanumeric() && sign != '_')
            .flat_map(|token| {
                let (word, end) =
                    token.split_at(token.char_indices().last().map_or(0, |(at, last)| {
                        if last.is_alphanumeric() {
                            token.len()
                        } else {
                            at
                        }
                    }));
                [word.to_owned(), end.to_owned()]
            })
            .filter(|token| !token.is_empty())
            .collect::<Vec<String>>()
    };
    let mut own = tokens(text);
    for _ in 0..=random.below(3) {
        let (at, other) = (
            random.below(own.len() + 1),
            &others[random.below(others.len())],
        );
        let end = (at + random.below(3)).min(own.len());
        let donor = tokens(other);
        let new = match random.below(4) {
            0 => String::new(),
            1 => donor
                .iter()
                .skip(random.below(donor.len()))
                .take(1 + random.below(6))
                .cloned()
                .collect(),
            2 => format!(
                "\n{}\n",
                other
                    .lines()
                    .nth(random.below(other.lines().count()))
                    .unwrap_or_default()
            ),
            _ => scraps[random.below(scraps.len())].to_owned(),
        };
        own.splice(at..end, [new]);
    }
    own.concat()
}

fn fuzz(seeds: &[String], make: impl Fn(&str, &mut Random) -> Case) {
    let setting =
        |name: &str, usual: u64| std::env::var(name).map_or(usual, |value| value.parse().unwrap());
    let mut random = Random(setting("PLOTC_SEED", 1));
    for _ in 0..setting("PLOTC_FUZZ", 300) {
        let text = mutated(&seeds[random.below(seeds.len())], seeds, &mut random);
        let case = make(&text, &mut random);
        let tried = std::panic::catch_unwind(|| assert_sound(&case));
        assert!(
            tried.is_ok(),
            "on {text:?} with {:?}",
            String::from_utf8_lossy(&case.files[&case.spec])
        );
    }
}

fn assert_sound(case: &Case) {
    let outcome = case.outcome();
    assert!(
        outcome
            .diagnostics
            .iter()
            .all(|found| !found.to_string().is_empty())
    );
    let Some(figure) = outcome.value else {
        return assert!(
            outcome
                .diagnostics
                .iter()
                .any(|found| found.severity() == Severity::Error)
        );
    };
    let svg = figure.to_svg();
    roxmltree::Document::parse(&svg).unwrap();
    assert!(
        Compiler::new(&case.files)
            .statistics(&case.spec)
            .value
            .is_some()
    );
    for spelling in [Spelling::Yaml, Spelling::Dsl] {
        assert!(
            case.converted(spelling).svg() == svg,
            "the {spelling:?} twin differs"
        );
    }
}

fn specs(spelling: Spelling) -> Vec<String> {
    let text = |case: Case| String::from_utf8(case.files[&case.spec].clone()).unwrap();
    let extra = "data \"d.csv\" { missing: [-1], types: { w: number } }\naggregate { by: [g, x], values: { y: mean(y) } }\nsort [y]\n\
        x x { scale: log, domain: [1, 9], ticks: [2, 3], format: \".1f\" }\ny y { label: \"$a_1$\" }\nfacet g { free: y }\naspect bank\nline";
    let all = cases("marks.txt")
        .into_iter()
        .map(|(_, case)| case)
        .chain([Case::dsl(extra)]);
    all.map(|case| text(case.converted(spelling))).collect()
}

fn table() -> String {
    String::from_utf8(cases("marks.txt")[0].1.files[std::path::Path::new("d.csv")].clone()).unwrap()
}

#[test]
fn yaml() {
    let table = table();
    fuzz(&specs(Spelling::Yaml), |text, _| {
        Case::yaml(text).with("d.csv", &table)
    });
}

#[test]
fn dsl() {
    let table = table();
    fuzz(&specs(Spelling::Dsl), |text, _| {
        Case::dsl(text).with("d.csv", &table)
    });
}

#[test]
fn expressions() {
    let seeds = [
        "if(x > 2 and not g in ['a', \"b\"], -y ^ 2, round(`w` / 3, 1))",
        "year(date(2020, x, w)) + length(substring(concat(g, text(y, 2)), 1, 2))",
        "rolling_mean(y, 3) - lag(y, 2) / quantile(w, 0.5) + cumulative_max(x) % rank(g)",
        "format_date(date('2021-03-04') + x, '%b') == replace(upper(h), 'P', '') or is_missing(number(g))",
    ];
    let table = table();
    let spec = |text: &str| {
        format!(
            "data: d.csv\ntransform: [{{window: {{values: {{v: {}}}}}}}]\nx: x\ny: v\nlayers: [point]",
            serde_json::json!(text)
        )
    };
    fuzz(&seeds.map(Into::into), |text, _| {
        Case::yaml(&spec(text)).with("d.csv", &table)
    });
}

#[test]
fn maths() {
    let seeds = [
        r"Mass $\frac{\bar{x}_i^2}{\sqrt{n - 1}}$ (kg)",
        r"$\log_{10} \hat\beta \pm \mathrm{SE}$, \$5 and $90^\circ$",
        r"$\text{a b} \left(\mu\right)\,x'$",
    ];
    let table = table();
    fuzz(&seeds.map(Into::into), |text, _| {
        Case::yaml(&format!(
            "data: d.csv\nx: x\ny: y\nlayers: [point]\ntitle: {}",
            serde_json::json!(text)
        ))
        .with("d.csv", &table)
    });
}

#[test]
fn tables() {
    let (plain, specs) = (table(), specs(Spelling::Dsl));
    let seeds = [
        format!("Title\n\n{}", plain.replace(',', ";").replace('.', ",").replace('\n', "\r\n")),
        format!("# {}", plain.replace(',', "  ")),
        plain.replace('a', "\"a,\n\"\"\""),
        "[{\"x\": 1, \"y\": NaN, \"g\": \"a\"},\n{\"x\": 2, \"y\": 3, \"g\": \"b\", \"h\": \"p\", \"w\": 2}]"
            .to_owned(),
        plain,
    ];
    fuzz(&seeds, |text, random| {
        Case::dsl(&specs[random.below(specs.len())]).with("d.csv", text)
    });
}
