//! The size and the place of an agglomerative glyph (section 2.1, step 3 of the paper), and the
//! legend entries that explain its sizes.

use super::histogram::Bin;
use super::overplotting::MeasuredPanel;
use crate::defaults::mark::varebi as defaults;
use crate::draw::Panel;
use crate::guide::LegendItem;
use crate::ir::{Fragment, Paint, Shape};
use crate::mark::shared::counts;
use crate::page::{Path, Point, Rect, Size};
use crate::scale::Interval;

/// A bin's glyph, as close to the centre of mass as keeps it completely inside the bin. That also
/// breaks the regularity of the grid.
pub(super) fn rect(measured: &MeasuredPanel<'_>, bin: &Bin, panel: &Panel) -> Rect {
    let size = size(measured, bin.count);
    let half_width = size.width / 2.0;
    let half_height = size.height / 2.0;

    let bounds = measured.histogram.grid.rect(bin.cell, panel);
    let Point { x, y } = panel.at_transformed(bin.center_of_mass);
    let center = Point::new(
        x.clamp(bounds.left + half_width, bounds.right - half_width),
        y.clamp(bounds.top + half_height, bounds.bottom - half_height),
    );
    Rect::around(center, size)
}

/// A glyph has the shape of a bin and an area of T(n), but is never smaller than a point.
fn size(measured: &MeasuredPanel<'_>, count: f64) -> Size {
    let transfer = measured.transfer;
    let area = transfer.area(count).max(transfer.point_area);
    let scale = (area / transfer.bin_area).sqrt().min(1.0);
    let Size { width, height } = measured.bin_size;
    Size::new(width * scale, height * scale)
}

/// Entries for a few of the `counts` that glyphs show, at their true sizes.
pub(super) fn legend_items(
    measured: &MeasuredPanel<'_>,
    counts: Interval,
    paint: Paint,
) -> Vec<LegendItem> {
    /// The ratio of the greatest count to the least, among glyphs that stand for larger ones.
    const STAND_IN_RATIO: f64 = 25.0;

    let transfer = measured.transfer;
    let floor = transfer.count(transfer.point_area).min(transfer.n_max);

    // A very large glyph would leave the panel no room, so smaller ones stand for it.
    let longer_side = measured.bin_size.width.max(measured.bin_size.height);
    let max_scale = defaults::MAX_SWATCH_SIZE / longer_side;
    let max_count = transfer.count(transfer.bin_area * max_scale * max_scale);
    let sampled = if counts.high > max_count {
        let least = (max_count / STAND_IN_RATIO).ceil();
        Interval::between(counts.low.min(least), max_count)
    } else {
        counts
    };

    counts::size_items(sampled, floor, |count| {
        swatch(size(measured, count), paint.clone())
    })
}

/// A rectangle about the origin.
pub(super) fn swatch(size: Size, paint: Paint) -> Fragment {
    let outline = Path::rect(Rect::around(Point::ORIGIN, size));
    Fragment::of([Shape::new(outline, paint)])
}
