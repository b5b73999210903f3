//! Which columns split a plot into small multiples. The panels themselves depend on the data, and
//! are listed later.

use super::pairs;
use crate::compile::check::CheckedPlot;
use crate::diagnostic::{Code, Problem, Spanned};
use crate::layer::Pairs;
use crate::page::Xy;
use crate::spec::{Axes, FacetSide, FacetSpec, Short};

/// The default is a plot of one panel.
#[derive(Default)]
pub(in crate::compile) struct Faceting {
    /// The columns whose levels go across and down. A wrapped facet has only the first.
    pub sides: Xy<Option<FacetSide>>,
    pub layout: FacetLayout,
    /// The axes on which panels have scales of their own.
    pub free: Axes,
}

#[derive(Default)]
pub(in crate::compile) enum FacetLayout {
    /// A column of panels for each level of one side, and a row for each of the other.
    #[default]
    Grid,
    /// A panel for each level of one column, in rows of so many.
    Wrapped { columns: Option<usize> },
    /// The grid of a scatter plot matrix.
    Matrix(Pairs),
}

impl Faceting {
    /// The faceting that a plot's `facet`, or one of its marks, asks for.
    pub(super) fn of(plot: &CheckedPlot) -> Result<Faceting, Problem> {
        if let Some(pairs) = pairs::of_plot(plot)? {
            let sides = Xy::from_fn(|axis| Some(pairs::side(&pairs, axis)));
            return Ok(Faceting {
                sides,
                layout: FacetLayout::Matrix(pairs),
                free: Axes::Both,
            });
        }
        match &plot.spec.facet {
            Some(spec) => Faceting::of_spec(spec),
            None => Ok(Faceting::default()),
        }
    }

    fn of_spec(spec: &Spanned<Short<FacetSpec>>) -> Result<Faceting, Problem> {
        let free = spec.free.unwrap_or_default();
        let is_grid = spec.cols.is_some() || spec.rows.is_some();

        if let Some(column) = &spec.column {
            if is_grid {
                let message = "`column` does not go with `rows` or `cols`";
                let help = "a grid has `rows` and `cols`";
                return Err(Problem::error(Code::ConflictingOptions, message)
                    .at(column.span)
                    .help(help));
            }
            let side = FacetSide {
                column: column.clone(),
                order: spec.order.clone(),
            };
            let layout = FacetLayout::Wrapped {
                columns: spec.wrap.as_ref().map(|wrap| wrap.0),
            };
            return Ok(Faceting {
                sides: Xy::new(Some(side), None),
                layout,
                free,
            });
        }

        if !is_grid {
            return Err(
                Problem::error(Code::MissingKey, "the facet names no column")
                    .at(spec.span)
                    .help("give `column`, or `rows` and `cols`"),
            );
        }
        let wrap_span = spec.wrap.as_ref().map(|wrap| wrap.span);
        let order_span = spec.order.as_ref().map(|order| order.span);
        if let Some(span) = wrap_span.or(order_span) {
            let message = "this option is for a facet with `column`";
            let help = "in a grid, order a side as `rows: {column: …, order: […]}`";
            return Err(Problem::error(Code::UnusedOption, message)
                .at(span)
                .help(help));
        }
        let sides = Xy::new(spec.cols.as_deref().cloned(), spec.rows.as_deref().cloned());
        Ok(Faceting {
            sides,
            layout: FacetLayout::Grid,
            free,
        })
    }

    pub fn is_faceted(&self) -> bool {
        self.sides.x.is_some() || self.sides.y.is_some()
    }

    pub fn is_wrapped(&self) -> bool {
        matches!(self.layout, FacetLayout::Wrapped { .. })
    }

    pub fn is_matrix(&self) -> bool {
        self.pairs().is_some()
    }

    pub fn pairs(&self) -> Option<&Pairs> {
        match &self.layout {
            FacetLayout::Matrix(pairs) => Some(pairs),
            FacetLayout::Grid | FacetLayout::Wrapped { .. } => None,
        }
    }
}
