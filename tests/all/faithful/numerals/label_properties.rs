//! For every mark that has value labels, on random data and formats, each label is its value.

use super::inputs::{FORMATS, with_columns};
use super::reading::Written;
use crate::support::{Case, Random, mark_cases, number};

/// How many random figures each case gives.
const TRIALS: usize = 20;

/// The cases that have value labels, and some in which a label of any value has room.
fn labelled_cases() -> Vec<Case> {
    let mut cases: Vec<Case> = mark_cases().into_iter().map(|named| named.case).collect();
    cases.retain(|case| case.spec_text().contains("labels: true"));

    let table = cases[0].file_text("d.csv").to_owned();
    for statements in [
        "x g; y w; color h; bar { summary: mean, labels: true }",
        "x g; y h; color w; heatmap { summary: mean, labels: true }",
        "color g; y w; pie { summary: mean, labels: true }",
    ] {
        cases.push(Case::new(&table, statements));
    }
    cases
}

#[test]
fn each_value_label_is_its_value() {
    let mut random = Random::new(4);
    for case in labelled_cases() {
        let mut checked = 0;
        for _ in 0..TRIALS {
            let size = random.uniform() * 20.0 - 10.0;
            let mut case =
                with_columns(&case, &["w"], || 10_f64.powf(size + 6.0 * random.uniform()));

            // With a per cent format a pie writes shares, which are not its values.
            let format = random.choose(&FORMATS);
            let has_format = random.below(2) == 0 && !format.contains('%');
            if has_format {
                let options = format!("labels: true, format: \"{format}\"");
                let spec = case.spec_text().replace("labels: true", &options);
                case = case.with_spec(spec);
            }

            // A label that has no room is left out, so each is matched to a value of its own.
            let table = case.stats_table();
            let mut values: Vec<f64> = table.iter().map(|row| number(&row["value"])).collect();
            let page = case.page();
            let nodes = page.nodes("layer", "text").into_iter();
            let mut labels: Vec<Written> = nodes.map(|node| Written::read(node).unwrap()).collect();
            if has_format {
                for label in &mut labels {
                    label.allow_for(format);
                }
            }
            labels.sort_by(|a, b| a.unit.total_cmp(&b.unit));
            for label in labels {
                let Some(index) = values.iter().position(|value| label.stands_for(*value)) else {
                    panic!("{label:?} is none of {values:?} in\n{}", case.spec_text());
                };
                values.remove(index);
                checked += 1;
            }
        }
        assert!(checked > 0, "no labels in\n{}", case.spec_text());
    }
}
