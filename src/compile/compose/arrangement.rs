//! The grid of a figure's plots, from `arrange`: where each goes, and its tag.

use crate::compile::check::CheckedFigure;
use crate::compile::prepare::PreparedPlot;
use crate::compile::resolve::default_columns;
use crate::diagnostic::wording::counted;
use crate::diagnostic::{Code, Problem, Span, Spanned, limits};
use crate::layout::TrackWeights;
use crate::page::{Axis, Xy};
use crate::spec::{Arrange, Count, Markup, TagStyle, Tags};
use crate::text::RichText;

pub(super) struct Arrangement {
    spec: Arrange,
    /// One for each plot, in reading order.
    pub placements: Vec<Placement>,
}

pub(super) struct Placement {
    /// The plot's first column, and its row.
    pub cell: Xy<usize>,
    /// How many columns it takes.
    pub column_span: usize,
    /// Its letter.
    pub tag: Option<RichText>,
}

impl Arrangement {
    /// Fills the rows from left to right. A plot that does not fit in a row starts the next.
    pub fn new(figure: &CheckedFigure, plots: &[PreparedPlot<'_>]) -> Result<Arrangement, Problem> {
        let spec = figure.spec.arrange.as_deref().cloned().unwrap_or_default();
        let columns = column_count(&spec, plots);
        for span in plots.iter().filter_map(explicit_span) {
            if span.0 > columns.min(limits::PANELS.max) {
                let message = format!("the arrangement has only {}", counted(columns, "column"));
                let help = "lower `span`, or raise `columns` under `arrange`";
                return Err(Problem::error(Code::ConflictingOptions, message)
                    .at(span.span)
                    .help(help));
            }
        }
        let tags = tags(spec.tags.as_ref(), plots.len(), figure.span)?;

        let mut placements = Vec::new();
        let mut next = Xy::new(0, 0);
        for (plot, tag) in plots.iter().zip(tags) {
            let column_span = column_span(plot);
            if next.x + column_span > columns {
                next = Xy::new(0, next.y + 1);
            }
            placements.push(Placement {
                cell: next,
                column_span,
                tag,
            });
            next.x += column_span;
        }
        Ok(Arrangement { spec, placements })
    }

    /// The plot that is right under one, and as wide.
    pub fn below(&self, index: usize) -> Option<usize> {
        let own = &self.placements[index];
        let cell = Xy::new(own.cell.x, own.cell.y + 1);
        self.placements
            .iter()
            .position(|other| other.cell == cell && other.column_span == own.column_span)
    }

    pub fn left_of(&self, index: usize) -> Option<usize> {
        if self.placements[index].cell.x > 0 {
            Some(index - 1)
        } else {
            None
        }
    }

    /// The widths of the columns, or the heights of the rows, as fractions of the greatest.
    pub fn relative_sizes(&self, axis: Axis) -> Result<TrackWeights, Problem> {
        let placements = self.placements.iter();
        let (explicit, count, noun) = match axis {
            Axis::X => (
                &self.spec.widths,
                placements.map(|plot| plot.cell.x + plot.column_span).max(),
                "column",
            ),
            Axis::Y => (
                &self.spec.heights,
                placements.map(|plot| plot.cell.y + 1).max(),
                "row",
            ),
        };
        let count = count.unwrap_or(1);
        let Some(sizes) = explicit else {
            return Ok(TrackWeights {
                weights: vec![1.0; count],
                span: None,
            });
        };

        if sizes.len() != count {
            let message = format!(
                "the list has {}, but the panels make {}",
                counted(sizes.len(), "number"),
                counted(count, noun)
            );
            let help = format!("give one for each {noun}");
            return Err(Problem::error(Code::ConflictingOptions, message)
                .at(sizes.span)
                .help(help));
        }
        let greatest = sizes.iter().map(|size| size.0).fold(0.0, f64::max);
        Ok(TrackWeights {
            weights: sizes.iter().map(|size| size.0 / greatest).collect(),
            span: Some(sizes.span),
        })
    }
}

fn explicit_span<'a>(plot: &PreparedPlot<'a>) -> Option<&'a Spanned<Count>> {
    plot.resolved.checked.panel.as_ref()?.span.as_ref()
}

/// How many columns a plot takes. The cap keeps sums of these from overflowing.
fn column_span(plot: &PreparedPlot<'_>) -> usize {
    explicit_span(plot).map_or(1, |span| span.0.min(limits::PANELS.max))
}

/// The number of columns: as stated, as the list of widths or heights implies, or about a square.
fn column_count(spec: &Arrange, plots: &[PreparedPlot<'_>]) -> usize {
    let cells: usize = plots.iter().map(column_span).sum();
    if let Some(columns) = spec.columns {
        columns.0
    } else if let Some(widths) = &spec.widths {
        widths.len().max(1)
    } else if let Some(heights) = &spec.heights {
        cells.div_ceil(heights.len().max(1))
    } else if plots[0].resolved.trend.is_some() {
        // The copies of multi-scale banking stand one under another.
        1
    } else {
        let widest = plots.iter().map(column_span).max().unwrap_or(1);
        default_columns(cells).max(widest)
    }
}

/// The tag of each of `count` plots. By default a lone plot has none, and several have letters.
fn tags(
    spec: Option<&Tags>,
    count: usize,
    figure_span: Span,
) -> Result<Vec<Option<RichText>>, Problem> {
    let style = match spec {
        Some(Tags::List(tags)) => return listed_tags(tags, count, figure_span),
        Some(Tags::Text(style)) => *style,
        Some(Tags::Flag(false)) => TagStyle::None,
        None if count == 1 => TagStyle::None,
        Some(Tags::Flag(true)) | None => TagStyle::Lower,
    };
    Ok((0..count).map(|index| letter_tag(index, style)).collect())
}

/// The tags that the spec lists, of which an empty one is none.
fn listed_tags(
    tags: &[Markup],
    count: usize,
    figure_span: Span,
) -> Result<Vec<Option<RichText>>, Problem> {
    if tags.len() != count {
        let message = format!(
            "there are {} for {}",
            counted(tags.len(), "tag"),
            counted(count, "panel")
        );
        return Err(Problem::error(Code::ConflictingOptions, message)
            .at(tags.first().map_or(figure_span, |tag| tag.span))
            .help("give one for each; `\"\"` is none"));
    }
    let texts = tags.iter().map(|tag| RichText::markup(tag));
    Ok(texts
        .map(|text| if text.is_empty() { None } else { Some(text) })
        .collect())
}

/// After `z` come `aa`, `bb` and so on.
fn letter_tag(index: usize, style: TagStyle) -> Option<RichText> {
    let letter = char::from(b'a' + (index % 26) as u8);
    let letters = letter.to_string().repeat(index / 26 + 1);
    let tag = match style {
        TagStyle::Lower => letters,
        TagStyle::Upper => letters.to_uppercase(),
        TagStyle::Bracketed => format!("({letters})"),
        TagStyle::None => return None,
    };
    Some(RichText::plain(&tag))
}
