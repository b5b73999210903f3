//! PDF, PNG and outlined text. `tests/compare_formats.py` holds them against other renderers.

use std::fs;
use std::io::Cursor;

use crate::support::{Case, TempFolder, point_cloud};

/// Three inches by two, with maths in its title and large red points.
const SPEC: &str = r#"
    width 3in
    height 2in
    title "Mass $\bar{x}$"
    x x
    y y
    point { style: { fill: red, size: 6 } }
"#;

fn scatter_plot() -> Case {
    Case::new(point_cloud(30, 1), SPEC)
}

#[test]
fn a_pdf_has_the_exact_page_and_subset_fonts_that_map_to_text() {
    let pdf = scatter_plot().figure().to_pdf().unwrap();

    assert!(contains(&pdf, "/MediaBox[0 0 216 144]"));
    // The name of a subset has a prefix that ends in `+`.
    assert!(contains(&pdf, "+Arimo-Regular"));
    assert!(contains(&pdf, "/FontFile2"));
    assert!(contains(&pdf, "/ToUnicode"));
    assert!(!contains(&pdf, "/Type3"));
    assert!(!contains(&pdf, "Date"));
    assert!(pdf.len() < 30_000);
}

#[test]
fn a_png_has_its_size_its_resolution_and_its_marks_in_place() {
    let dpi = 144.0;
    let pixels_per_pt = dpi / 72.0;
    let case = scatter_plot();

    let image = Image::decode(case.figure().to_png(dpi).unwrap());

    assert_eq!(image.width, 432);
    assert_eq!(image.height, 288);
    assert_eq!(image.pixels_per_meter, 5669);

    let topmost_point = case.page().symbol_positions("layer").pop().unwrap();
    let x = (topmost_point.x * pixels_per_pt) as usize;
    let y = (topmost_point.y * pixels_per_pt) as usize;
    assert_eq!(image.rgb_at(x, y), [255, 0, 0]);
    assert_eq!(image.rgb_at(0, 0), [255, 255, 255]);
}

#[test]
fn a_png_of_too_many_pixels_is_refused() {
    let error = scatter_plot().figure().to_png(1e5).unwrap_err();
    assert_eq!(error.code(), "limit-exceeded");
}

#[test]
fn pdf_and_png_are_the_same_on_every_run_and_are_checked() {
    let folder = folder_with_one_spec();

    assert_eq!(
        folder.plotc("build --format pdf,png --dpi 100").exit_code,
        0
    );
    assert!(!folder.has("a.svg"));

    assert_eq!(
        folder.plotc("check --format pdf,png --dpi 100").exit_code,
        0
    );
    // At the default resolution, the PNG on disk is stale.
    assert_eq!(folder.plotc("check --format png").exit_code, 1);
}

#[test]
fn the_extension_of_the_output_picks_the_format() {
    let folder = folder_with_one_spec();

    assert_eq!(folder.plotc("build -o b.png").exit_code, 0);
    assert!(contains(&fs::read(folder.path("b.png")).unwrap(), "pHYs"));

    assert_eq!(folder.plotc("build -o b.jpg").exit_code, 2);
    assert!(!folder.has("a.svg"));
}

#[test]
fn outlined_text_needs_no_font_and_keeps_its_words() {
    let spec = format!(
        r#"
        {SPEC}
        theme {{ text: outline }}
        subtitle "a ""<b>"
        "#
    );

    let svg = Case::new(point_cloud(30, 1), &spec).svg();

    assert!(!svg.contains("<text"));
    assert!(!svg.contains("@font-face"));
    let document = roxmltree::Document::parse(&svg).unwrap();
    let mut nodes = document.descendants();
    assert!(nodes.any(|node| node.attribute("aria-label") == Some("a \"<b>")));
}

fn folder_with_one_spec() -> TempFolder {
    TempFolder::new()
        .with_file("a.plot", "data \"d.csv\"\nx x\ny y\nsunflower")
        .with_file("d.csv", point_cloud(300, 1))
}

fn contains(bytes: &[u8], text: &str) -> bool {
    bytes
        .windows(text.len())
        .any(|window| window == text.as_bytes())
}

/// A decoded PNG.
struct Image {
    width: usize,
    height: usize,
    pixels_per_meter: u32,
    /// Three bytes for each pixel, row by row.
    rgb: Vec<u8>,
}

impl Image {
    fn decode(png: Vec<u8>) -> Image {
        let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
        let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut rgb).unwrap();

        let info = reader.info();
        Image {
            width: info.width as usize,
            height: info.height as usize,
            pixels_per_meter: info.pixel_dims.unwrap().xppu,
            rgb,
        }
    }

    fn rgb_at(&self, x: usize, y: usize) -> &[u8] {
        let start = (y * self.width + x) * 3;
        &self.rgb[start..start + 3]
    }
}
