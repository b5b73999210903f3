//! PDF, PNG and outlined text. `tests/compare_formats.py` holds them against other renderers.

use crate::support::{Case, Folder, cloud};

fn case(extra: &str) -> Case {
    Case::of(
        cloud(30, 1),
        &format!(
            "width 3in; height 2in; title \"Mass $\\bar{{x}}$\"; x x; y y; {extra}; point {{ style: {{ fill: red, size: 6 }} }}"
        ),
    )
}

fn has(bytes: &[u8], word: &str) -> bool {
    bytes
        .windows(word.len())
        .any(|window| window == word.as_bytes())
}

#[test]
fn a_pdf_has_the_exact_page_and_subset_fonts_that_map_to_text() {
    let pdf = case("").figure().to_pdf().unwrap();
    for word in [
        "/MediaBox[0 0 216 144]",
        "+Arimo-Regular",
        "/FontFile2",
        "/ToUnicode",
    ] {
        assert!(has(&pdf, word), "{word}");
    }
    assert!(!has(&pdf, "/Type3") && !has(&pdf, "Date") && pdf.len() < 30_000);
}

#[test]
fn a_png_has_its_size_its_resolution_and_its_marks_in_place() {
    let bytes = case("").figure().to_png(144.0).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes))
        .read_info()
        .unwrap();
    assert_eq!(
        (reader.info().size(), reader.info().pixel_dims.unwrap().xppu),
        ((432, 288), 5669)
    );
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let [x, y] = case("")
        .page()
        .places("layer")
        .pop()
        .unwrap()
        .map(|length| (length * 2.0) as usize);
    assert_eq!(
        [&pixels[(y * 432 + x) * 3..][..3], &pixels[..3]],
        [[255, 0, 0], [255, 255, 255]]
    );
    assert_eq!(
        case("").figure().to_png(1e5).unwrap_err().code(),
        "limit-exceeded"
    );
}

#[test]
fn both_are_the_same_on_every_run_and_are_checked() {
    let folder = Folder::new(&[
        ("a.plot", "data \"d.csv\"\nx x\ny y\nsunflower"),
        ("d.csv", &cloud(300, 1)),
    ]);
    let lines = [
        "build --format pdf,png --dpi 100",
        "check --format pdf,png --dpi 100",
        "check --format png",
        "build -o b.png",
        "build -o b.jpg",
    ];
    assert_eq!(lines.map(|line| folder.run(line).code), [0, 0, 1, 0, 2]);
    assert!(
        !folder.path("a.svg").exists()
            && has(&std::fs::read(folder.path("b.png")).unwrap(), "pHYs")
    );
}

#[test]
fn outlined_text_needs_no_font_and_keeps_its_words() {
    let svg = case("theme { text: outline }; subtitle \"a \"\"<b>\"").svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(!svg.contains("<text") && !svg.contains("@font-face"));
    assert!(
        document
            .descendants()
            .any(|node| node.attribute("aria-label") == Some("a \"<b>"))
    );
}
