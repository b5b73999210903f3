//! The samples that marks draw in their legends.

use crate::page::Pt;

pub const PATCH_WIDTH: Pt = Pt(9.0);
pub const PATCH_HEIGHT: Pt = Pt(7.0);
pub const LINE_HALF_LENGTH: Pt = Pt(10.0);
/// The diameter of the symbols that explain colour or shape, where the data's own vary in size.
pub const BUBBLE_DIAMETER: Pt = Pt(6.0);
