//! Advice on colours that the spec chose.

use crate::compile::assemble::AssembledPlot;
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Code, Problem, Span};
use crate::page::Color;
use crate::spec::Channel;

/// Full deuteranopia and protanopia, in linear RGB (Machado, Oliveira and Fernandes, 2009).
const BLINDNESSES: [[[f64; 3]; 3]; 2] = [
    [
        [0.367_322, 0.860_646, -0.227_968],
        [0.280_085, 0.672_501, 0.047_413],
        [-0.011_820, 0.042_940, 0.968_881],
    ],
    [
        [0.152_286, 1.052_583, -0.204_868],
        [0.114_503, 0.786_281, 0.099_216],
        [-0.003_882, -0.048_116, 1.051_998],
    ],
];
const TO_XYZ: [[f64; 3]; 3] = [
    [0.4339, 0.3762, 0.1899],
    [0.2126, 0.7152, 0.0722],
    [0.0177, 0.1095, 0.8728],
];

fn times(matrix: &[[f64; 3]; 3], color: [f64; 3]) -> [f64; 3] {
    matrix.map(|row| {
        row.iter()
            .zip(color)
            .map(|(factor, light)| factor * light)
            .sum::<f64>()
            .clamp(0.0, 1.0)
    })
}

/// CIE L*a*b*. The rows of [`TO_XYZ`] are scaled so that white is 1.
fn lab(linear: [f64; 3]) -> [f64; 3] {
    let [x, y, z] = times(&TO_XYZ, linear).map(|share| {
        if share > 0.008_856 {
            libm::cbrt(share)
        } else {
            7.787 * share + 16.0 / 116.0
        }
    });
    [116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
}

/// How two colours merge, if they do. In small marks a difference of chroma alone is hard to see, so it counts for less.
fn merging(one: Color, other: Color, is_only_cue: bool) -> Option<&'static str> {
    let distance = |[one, other]: [[f64; 3]; 2]| {
        libm::hypot(
            one[0] - other[0],
            libm::hypot(one[1] - other[1], one[2] - other[2]) * 0.4,
        )
    };
    if BLINDNESSES
        .iter()
        .any(|matrix| distance([one, other].map(|color| lab(times(matrix, color.linear())))) < 9.0)
    {
        return Some("to readers with red-green colour blindness");
    }
    (is_only_cue && (lab(one.linear())[0] - lab(other.linear())[0]).abs() < 4.0)
        .then_some("in grey")
}

fn first_merging(
    colors: &[(String, Color)],
    is_only_cue: bool,
    span: Span,
    help: &str,
) -> Option<Problem> {
    let pairs = colors
        .iter()
        .enumerate()
        .take(64)
        .flat_map(|(index, other)| colors[..index].iter().map(move |one| (one, other)));
    // One colour given twice is meant.
    pairs
        .filter(|(one, other)| one.1 != other.1)
        .find_map(|(one, other)| {
            let message = format!(
                "the colours of {} and {} look alike {}",
                quoted(&one.0),
                quoted(&other.0),
                merging(one.1, other.1, is_only_cue)?
            );
            Some(
                Problem::warning(Code::SimilarColors, message)
                    .at(span)
                    .help(help),
            )
        })
}

pub(super) fn similar(plot: &AssembledPlot<'_>) -> Vec<Problem> {
    const HELP: &str = "use `palette: okabe_ito`, or a pair such as `'#0072b2'` and `'#e69f00'`";
    let layers = || plot.layers.iter().zip(&plot.bound.layers);
    let of_levels = layers().filter_map(|(layer, bound)| {
        let scale = layer
            .aesthetics
            .color_levels()
            .filter(|scale| scale.is_chosen)?;
        let colors: Vec<(String, Color)> = scale
            .levels
            .names
            .iter()
            .cloned()
            .zip(scale.outputs.iter().copied())
            .collect();
        let (keys, style) = (bound.checked.definition.channels, &layer.aesthetics.style);
        let has_other_cue = (keys.contains(&Channel::Shape) || keys.contains(&Channel::Dash))
            && style.shape.is_none()
            && style.dash.is_none();
        first_merging(
            &colors,
            !has_other_cue,
            bound.fields[&Channel::Color].name.span,
            HELP,
        )
    });
    let named = || {
        layers().filter_map(|(layer, _)| {
            Some((
                layer,
                layer.aesthetics.name.as_ref()?.0.to_string(),
                layer.aesthetics.style.color?,
            ))
        })
    };
    let of_layers = named().last().and_then(|(last, ..)| {
        first_merging(
            &named()
                .map(|(_, name, color)| (name, color))
                .collect::<Vec<_>>(),
            false,
            last.span,
            HELP,
        )
    });
    of_levels.chain(of_layers).collect()
}
