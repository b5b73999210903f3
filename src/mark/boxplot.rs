//! Tukey's box plot.

use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::shared::by_slot::{BySlot, SlotGeom};
use super::shared::orientation::{LoneColumn, Orientation};
use super::shared::{legend, off_scale, weights};
use crate::base::number;
use crate::data::Kind;
use crate::defaults::mark::boxplot as defaults;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Report, Reported};
use crate::draw::{Appearance, Canvas, Panel};
use crate::ir::{Fragment, Paint, Stroke};
use crate::layer::{
    Dodge, Layer, Mark, MarkType, Plan, Prepared, Record, Role, Rows, View, record,
};
use crate::page::{Axis, Point, Pt, Xy};
use crate::scale::{DomainRequest, Interval};
use crate::spec::{Channel, NonNegative, QuantileType, Shape};
use crate::stat::{BoxplotStats, Quartiles};

/// The quartiles of each category as a box, with whiskers to the last observations inside the
/// fences.
#[derive(Debug, Deserialize, JsonSchema)]
pub(super) struct BoxPlot {
    /// How many interquartile ranges the fences are from the box; 1.5 by default.
    whisker: Option<NonNegative>,
    /// Narrows the box over the median ± 1.58·IQR/√n.
    notch: Option<bool>,
    /// Draws the observations outside the fences. By default it does, unless a `point` layer draws
    /// every row.
    outliers: Option<bool>,
    /// How the median is drawn; `line` by default.
    median: Option<Median>,
    /// The definition of a quantile, from Hyndman and Fan's nine; 7 by default, and 2 in SAS.
    quantile_type: Option<QuantileType>,
    /// `false` sets the colours of one category on top of each other.
    dodge: Option<bool>,
    /// The way that the values run.
    orientation: Option<Orientation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Median {
    Line,
    Dot,
}

impl MarkType for BoxPlot {
    const NAME: &'static str = "box";
    const PLOT: &'static str = "box plot";
    const CHANNELS: &'static [Channel] = &[Channel::X, Channel::Y, Channel::Color, Channel::Weight];
    const STYLE: &'static [&'static str] =
        &["color", "fill", "line_width", "size", "shape", "opacity"];
}

/// A notch reaches this many times IQR/√n to each side of the median, as in R's `boxplot.stats`.
const NOTCH_FACTOR: f64 = 1.58;
/// `plotc stats` lists an outlier once for each row that its weight stands for, up to this many.
const MAX_REPEATS: f64 = 1000.0;

impl Mark for BoxPlot {
    fn plan(&self, given: Xy<Option<Kind>>) -> Result<Plan, Problem> {
        let axis = Orientation::base_axis(self.orientation, given, LoneColumn::Values);
        let plan = Plan::slotted(axis, Role::Category, Role::Continuous, Dodge::Wide)
            .with_dodge_option(self.dodge);
        Ok(off_scale::using_every_row(plan))
    }

    fn prepare<'a>(
        &'a self,
        layer: &'a Layer<'a>,
        _: &View,
        report: &mut Report,
    ) -> Result<Prepared<'a>, Reported> {
        report.catch(weights::check_countable(layer))?;
        report.catch(off_scale::check_any_shown(layer, layer.value_axis()))?;
        if self.notch == Some(true) {
            report.catch(weights::check_frequencies(layer, "a notch"))?;
        }
        let boxes = BySlot::compute(layer, |rows| self.summarize(layer, &rows));

        // Outliers may be left to a layer of points. If nothing draws them, a note counts them.
        let are_drawn_as_points = layer.siblings.draws_rows;
        let has_outliers = self.outliers.unwrap_or(!are_drawn_as_points);
        let outliers: usize = boxes
            .summaries()
            .map(|summary| summary.stats.outliers.len())
            .sum();
        if outliers > 0 && !has_outliers && !are_drawn_as_points {
            let message = format!("`outliers: false` hides {}", counted(outliers, "row"));
            report.add(Problem::note(Code::OutOfView, message).at(layer.span));
        }
        Ok(boxes.drawn_by(BoxAndWhiskers {
            options: self,
            layer,
            has_outliers,
        }))
    }
}

/// What one box shows.
struct BoxSummary {
    sample_size: f64,
    stats: BoxplotStats,
    notch: Option<Interval>,
}

impl BoxPlot {
    fn whisker_coefficient(&self) -> f64 {
        self.whisker
            .map_or(BoxplotStats::TUKEY_COEFFICIENT, |coefficient| coefficient.0)
    }

    fn quantile_type(&self) -> usize {
        self.quantile_type.unwrap_or_default().0
    }

    fn summarize(&self, layer: &Layer<'_>, rows: &Rows) -> BoxSummary {
        let values = rows.along(layer.value_axis());
        let weights = rows.counting_weights();
        let stats = BoxplotStats::of(
            values,
            weights.as_deref(),
            self.whisker_coefficient(),
            self.quantile_type(),
        );

        let sample_size = rows.sample_size();
        let Quartiles {
            lower,
            median,
            upper,
        } = stats.quartiles;
        let reach = NOTCH_FACTOR * (upper - lower) / sample_size.sqrt();
        let notch = Interval {
            low: median - reach,
            high: median + reach,
        };
        BoxSummary {
            sample_size,
            stats,
            notch: (self.notch == Some(true)).then_some(notch),
        }
    }
}

struct BoxAndWhiskers<'a> {
    options: &'a BoxPlot,
    layer: &'a Layer<'a>,
    has_outliers: bool,
}

/// Where one box stands on the page.
struct BoxFrame<'a> {
    panel: &'a Panel,
    /// The axis of the categories.
    axis: Axis,
    center: f64,
    half_width: Pt,
}

impl BoxFrame<'_> {
    /// The point at a value, and so many half-widths to one `side` of the middle.
    fn at(&self, value: f64, side: f64) -> Point {
        let offset = Point::oriented(self.axis, self.half_width * side, Pt::ZERO);
        self.panel.at_slot(self.axis, self.center, value) + offset
    }

    /// The line across the box at a value, over a `fraction` of its width.
    fn crossbar(&self, value: f64, fraction: f64) -> [Point; 2] {
        [self.at(value, -fraction), self.at(value, fraction)]
    }

    /// The line along the middle between two values.
    fn stem(&self, from: f64, to: f64) -> [Point; 2] {
        [self.at(from, 0.0), self.at(to, 0.0)]
    }

    /// Up one side of the box, and down the other.
    fn outline(&self, summary: &BoxSummary) -> Vec<Point> {
        let Quartiles {
            lower,
            median,
            upper,
        } = summary.stats.quartiles;
        let mut crossbars = vec![self.crossbar(lower, 1.0)];
        if let Some(notch) = summary.notch {
            crossbars.push(self.crossbar(notch.low, 1.0));
            crossbars.push(self.crossbar(median, defaults::NOTCH_WIDTH));
            crossbars.push(self.crossbar(notch.high, 1.0));
        }
        crossbars.push(self.crossbar(upper, 1.0));

        let going_up = crossbars.iter().map(|[_, right]| *right);
        let coming_down = crossbars.iter().rev().map(|[left, _]| *left);
        going_up.chain(coming_down).collect()
    }
}

impl BoxAndWhiskers<'_> {
    /// Inside a violin, a box is slim.
    fn half_width(&self, panel: &Panel) -> Pt {
        let slots = &self.layer.slots;
        if self.layer.siblings.has_fills_under {
            slots.on_page(
                panel,
                defaults::SLIM_HALF_WIDTH,
                defaults::MAX_SLIM_HALF_WIDTH,
            )
        } else {
            slots.on_page(panel, defaults::HALF_WIDTH, defaults::MAX_HALF_WIDTH)
        }
    }

    fn line_width(&self) -> Pt {
        self.layer.theme.line_width * defaults::OUTLINE_SCALE
    }

    /// Over a violin a box is opaque, and among points it is pale.
    fn paint(&self, appearance: &Appearance) -> Paint {
        let siblings = self.layer.siblings;
        let mut appearance = *appearance;
        if siblings.has_fills_under {
            appearance.fill.get_or_insert(self.layer.theme.paper());
        }
        let fill_opacity = if siblings.draws_rows {
            defaults::FILL_OPACITY_WITH_POINTS
        } else {
            defaults::FILL_OPACITY
        };
        appearance.filled(fill_opacity, self.line_width())
    }
}

impl SlotGeom for BoxAndWhiskers<'_> {
    type Summary = BoxSummary;

    fn domain(&self, summary: &BoxSummary) -> DomainRequest {
        let BoxplotStats {
            quartiles,
            whiskers,
            outliers,
        } = &summary.stats;
        let mut shown = vec![
            whiskers.min,
            whiskers.max,
            quartiles.lower,
            quartiles.median,
            quartiles.upper,
        ];
        if let Some(notch) = summary.notch {
            shown.extend([notch.low, notch.high]);
        }
        if self.has_outliers {
            shown.extend(outliers.iter().map(|outlier| outlier.value));
        }
        DomainRequest::of(&shown, &self.layer.axes[self.layer.value_axis()])
    }

    fn draw(
        &self,
        summary: &BoxSummary,
        center: f64,
        appearance: &Appearance,
        canvas: &mut Canvas<'_>,
    ) {
        let BoxplotStats {
            quartiles,
            whiskers,
            outliers,
        } = &summary.stats;
        let panel = canvas.panel;
        let frame = BoxFrame {
            panel,
            axis: self.layer.slots.axis,
            center,
            half_width: self.half_width(panel),
        };
        let line_width = appearance.line_width.unwrap_or(self.line_width());

        let whisker_lines = [
            frame.stem(quartiles.lower, whiskers.min),
            frame.crossbar(whiskers.min, defaults::CAP_WIDTH),
            frame.stem(quartiles.upper, whiskers.max),
            frame.crossbar(whiskers.max, defaults::CAP_WIDTH),
        ];
        canvas.segments(
            whisker_lines,
            Stroke::new(appearance.faded_color(), line_width),
        );
        canvas.polygon(&frame.outline(summary), self.paint(appearance));

        if self.options.median == Some(Median::Dot) {
            let dot = Appearance {
                shape: Shape::Circle,
                fill: None,
                ..*appearance
            };
            canvas.symbols(
                dot.symbol(defaults::MEDIAN_DOT_SIZE, 1.0),
                [frame.at(quartiles.median, 0.0)],
            );
        } else {
            let width = if summary.notch.is_some() {
                defaults::NOTCH_WIDTH
            } else {
                1.0
            };
            let stroke = Stroke::new(
                appearance.faded_color(),
                line_width * defaults::MEDIAN_SCALE,
            );
            canvas.line(&frame.crossbar(quartiles.median, width), stroke);
        }

        if self.has_outliers {
            let mut places: Vec<Point> = outliers
                .iter()
                .map(|outlier| frame.at(outlier.value, 0.0))
                .collect();
            places.dedup_by(|next, kept| (*next - *kept).length() < defaults::MIN_OUTLIER_GAP);
            let open = Appearance {
                fill: None,
                line_width: None,
                ..*appearance
            };
            canvas.symbols(open.symbol(defaults::OUTLIER_SIZE, 0.0), places);
        }
    }

    fn swatch(&self, appearance: &Appearance) -> Fragment {
        legend::patch_swatch(appearance.filled(defaults::SWATCH_OPACITY, defaults::SWATCH_OUTLINE))
    }

    fn record(&self, summary: &BoxSummary) -> Record {
        let BoxplotStats {
            quartiles,
            whiskers,
            outliers,
        } = &summary.stats;
        let values = &self.layer.axes[self.layer.value_axis()];

        let mut listed_outliers: Vec<Value> = Vec::new();
        for outlier in outliers {
            let repeats = if weights::are_fractional(self.layer) {
                1
            } else {
                outlier.weight.min(MAX_REPEATS) as usize
            };
            listed_outliers.extend(std::iter::repeat_n(values.json(outlier.value), repeats));
        }

        let mut row = record([
            ("n", number::json(summary.sample_size)),
            ("q1", values.json(quartiles.lower)),
            ("median", values.json(quartiles.median)),
            ("q3", values.json(quartiles.upper)),
            ("whisker_low", values.json(whiskers.min)),
            ("whisker_high", values.json(whiskers.max)),
            ("outliers", listed_outliers.into()),
        ]);
        if let Some(notch) = summary.notch {
            row.extend(record([
                ("notch_low", values.json(notch.low)),
                ("notch_high", values.json(notch.high)),
            ]));
        }
        row
    }

    fn params(&self) -> Record {
        record([
            ("whisker", number::json(self.options.whisker_coefficient())),
            ("quantile_type", self.options.quantile_type().into()),
        ])
    }

    fn overhang(&self) -> Pt {
        defaults::OVERHANG
    }
}
