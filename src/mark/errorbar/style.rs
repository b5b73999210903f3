//! How error bars look: it takes a group's appearance, and gives the strokes, symbols and swatches
//! that suit the layers around the bars.

use crate::defaults::mark::errorbar as defaults;
use crate::draw::{Appearance, Panel};
use crate::ir::{Fragment, Shape, Stroke};
use crate::layer::Layer;
use crate::page::{Path, Point, Pt};

pub(super) struct BarStyle<'a> {
    pub layer: &'a Layer<'a>,
    pub tier_count: usize,
}

impl BarStyle<'_> {
    /// Whether the bars take the theme's foreground colour, which reads best over fills, and over
    /// points that crowd at categories.
    pub fn is_dark(&self) -> bool {
        let siblings = self.layer.siblings;
        let is_over_data =
            siblings.has_fills_under || (siblings.draws_rows && self.has_categories());
        is_over_data && self.layer.aesthetics.style.color.is_none()
    }

    /// The outermost tier is a thin line with caps. An inner tier is thick, and has none.
    pub fn is_outermost(&self, tier: usize) -> bool {
        tier + 1 == self.tier_count
    }

    pub fn cap_half_width(&self, panel: &Panel) -> Pt {
        if self.has_categories() {
            let slots = &self.layer.slots;
            slots.on_page(
                panel,
                defaults::CAP_HALF_WIDTH,
                defaults::MAX_CAP_HALF_WIDTH,
            )
        } else {
            defaults::NUMBER_LINE_CAP_HALF_WIDTH
        }
    }

    pub fn tier_stroke(&self, appearance: &Appearance, tier: usize) -> Stroke {
        let default_width = self.layer.theme.line_width * defaults::LINE_SCALE;
        let mut width = appearance.line_width.unwrap_or(default_width);
        if !self.is_outermost(tier) {
            width = width * defaults::INNER_TIER_SCALE;
        }
        Stroke::new(self.recolored(appearance).faded_color(), width)
    }

    /// The stroke of the line that joins the means.
    pub fn connector_stroke(&self, appearance: &Appearance) -> Stroke {
        self.recolored(appearance)
            .stroke(self.layer.theme.line_width)
    }

    /// The symbol at the mean. Over filled shapes there is none, unless the style gives it a size.
    pub fn mean_symbol(&self, appearance: &Appearance) -> Option<Vec<Shape>> {
        if self.layer.siblings.has_fills_under && appearance.size.is_none() {
            return None;
        }

        let theme = self.layer.theme;
        let mut appearance = Appearance {
            line_width: None,
            ..self.recolored(appearance)
        };
        // On a thick tier, a symbol filled with the same colour would be lost.
        if self.tier_count > 1 {
            appearance.fill.get_or_insert(theme.paper());
        }
        let size = theme.point_size.unwrap_or(defaults::MEAN_SIZE);
        Some(appearance.symbol(size, 1.0))
    }

    /// A short horizontal bar in the style of one tier. The first tier also shows the mean.
    pub fn tier_swatch(&self, appearance: &Appearance, tier: usize) -> Fragment {
        let right = Point::new(defaults::SWATCH_HALF_LENGTH, Pt::ZERO);
        let left = right * -1.0;

        let mut lines = Vec::new();
        if self.is_outermost(tier) {
            let half_cap = Point::new(Pt::ZERO, defaults::SWATCH_CAP_HALF_WIDTH);
            for end in [right, left] {
                lines.push(Path::line(end - half_cap, end + half_cap));
            }
        }
        lines.push(Path::line(left, right));

        let stroke = self.tier_stroke(appearance, tier);
        let mut shapes = vec![Shape::new(Path::from_iter(lines), stroke)];
        if tier == 0
            && let Some(symbol) = self.mean_symbol(appearance)
        {
            shapes.extend(symbol);
        }
        Fragment::of(shapes)
    }

    fn recolored(&self, appearance: &Appearance) -> Appearance {
        let mut appearance = *appearance;
        if self.is_dark() {
            appearance.color = self.layer.theme.foreground;
        }
        appearance
    }

    fn has_categories(&self) -> bool {
        self.layer.axes[self.layer.slots.axis].levels().is_some()
    }
}
