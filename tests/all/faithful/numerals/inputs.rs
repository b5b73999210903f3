//! Random scales, formats and data, put into the case of any mark.

use crate::support::{Case, Random, csv};

pub const FORMATS: [&str; 12] = [
    ".0f", ".1f", ",d", "+.2f", ".0%", ".1%", ".0e", "+.1e", ".1g", ".2s", "s", ",",
];

/// A scale's options, and its transform up to a factor.
pub struct Scale {
    pub options: &'static str,
    pub transform: fn(f64) -> f64,
    pub has_negatives: bool,
}

#[rustfmt::skip]
pub const SCALES: [Scale; 7] = [
    Scale { options: "scale: linear", transform: |value| value, has_negatives: true },
    Scale { options: "reverse: false", transform: |value| value, has_negatives: true },
    Scale { options: "scale: log", transform: f64::ln, has_negatives: false },
    Scale { options: "scale: log, base: 2", transform: f64::ln, has_negatives: false },
    Scale { options: "scale: log, base: e", transform: f64::ln, has_negatives: false },
    Scale { options: "scale: sqrt", transform: f64::sqrt, has_negatives: false },
    Scale { options: "scale: symlog", transform: symlog, has_negatives: true },
];

fn symlog(value: f64) -> f64 {
    value.abs().ln_1p().copysign(value)
}

#[derive(Clone, Copy)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    /// A range of any size, which may be narrow for its size, or span decades, or hold zero.
    pub fn random(random: &mut Random, has_negatives: bool) -> Range {
        let high = 10_f64.powf(random.uniform() * 14.0 - 7.0);
        let low = match random.below(4) {
            0 => high * (1.0 - 10_f64.powf(-4.0 * random.uniform())),
            1 if has_negatives => -high * 2.0 * random.uniform(),
            2 => high * 10_f64.powf(-8.0 * random.uniform()),
            _ => high * 0.5 * random.uniform(),
        };
        Range { low, high }
    }

    pub fn at(self, fraction: f64) -> f64 {
        self.low + (self.high - self.low) * fraction
    }
}

/// The case, with each cell of some columns of its table replaced.
pub fn with_columns(case: &Case, names: &[&str], mut value: impl FnMut() -> f64) -> Case {
    let mut lines = case.file_text("d.csv").lines();
    let header = lines.next().unwrap();
    let mut rows = Vec::new();
    for line in lines {
        let mut cells = Vec::new();
        for (name, cell) in header.split(',').zip(line.split(',')) {
            let is_replaced = names.contains(&name);
            cells.push(if is_replaced {
                format!("{:e}", value())
            } else {
                cell.to_owned()
            });
        }
        rows.push(cells.join(","));
    }
    case.clone().with_file("d.csv", csv(header, rows))
}

/// The case with options on an axis, which its spec need not name.
pub fn with_axis_options(case: &Case, axis: &str, options: &str) -> Case {
    let mut lines: Vec<String> = case.spec_text().lines().map(String::from).collect();
    match lines
        .iter_mut()
        .find(|line| line.starts_with(&format!("{axis} ")))
    {
        Some(line) if line.contains('{') => {
            *line = line.replacen('{', &format!("{{ {options},"), 1)
        }
        Some(line) => *line += &format!(" {{ {options} }}"),
        None => lines.push(format!("{axis} {{ {options} }}")),
    }
    case.clone().with_spec(lines.join("\n"))
}
