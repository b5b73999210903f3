"""Holds each gallery figure's PDF (in poppler) and PNG to its SVG (in Chromium).

Usage: python tests/compare_formats.py PLOTC

Needs chromium, pdftoppm, pdffonts, NumPy and Pillow. Images are drawn at 192 pixels to the inch
and blurred by 2 pixels, since renderers smooth edges differently.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter

DPI = 192

# Limits on the difference between two images, of 255 levels: its mean, and the fraction of pixels
# in which it is more than FAR.
MAX_MEAN = 4.0
FAR = 64
MAX_FAR_FRACTION = 0.001


def run(*command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def blurred(path: Path, size: tuple[int, int]) -> np.ndarray:
    image = Image.open(path).convert("RGB").crop((0, 0, size[0] - 1, size[1] - 1))
    return np.asarray(image.filter(ImageFilter.GaussianBlur(2)), dtype=float)


def in_chromium(svg: Path, size: tuple[int, int]) -> Path:
    view_box = svg.read_text().split('viewBox="0 0 ')[1].split('"')[0]
    width, height = (float(points) * DPI / 72 for points in view_box.split())
    style = f"display:block;width:{width}px;height:{height}px"
    page = svg.with_suffix(".html")
    page.write_text(f'<body style="margin:0"><img src="{svg.name}" style="{style}">')

    screenshot = svg.with_suffix(".chromium.png")
    window = f"--window-size={size[0] + 50},{size[1] + 200}"
    flags = ["--headless", "--no-sandbox", "--hide-scrollbars", "--disable-lcd-text", window]
    run("chromium", *flags, f"--screenshot={screenshot}", page.as_uri())
    return screenshot


def in_poppler(pdf: Path) -> Path:
    """Drawn larger and then reduced, because poppler moves thin lines onto whole pixels."""
    run("pdftoppm", "-r", DPI * 4, "-png", "-singlefile", pdf, pdf.with_suffix(".poppler"))
    image = pdf.with_suffix(".poppler.png")
    Image.open(image).reduce(4).save(image)
    return image


def has_good_fonts(pdf: Path) -> bool:
    """Each font is embedded, is a subset, maps to Unicode, and is not of Type 3."""
    for font in run("pdffonts", pdf).splitlines()[2:]:
        embedded_subset_unicode = font.split()[-5:-2]
        if "Type 3" in font or embedded_subset_unicode != ["yes", "yes", "yes"]:
            return False
    return True


def agrees(svg: Path) -> bool:
    png = svg.with_suffix(".png")
    pdf = svg.with_suffix(".pdf")
    size = Image.open(png).size
    reference = blurred(in_chromium(svg, size), size)

    is_good = has_good_fonts(pdf)
    for name, path in [("pdf", in_poppler(pdf)), ("png", png)]:
        difference = np.abs(blurred(path, size) - reference).max(axis=2)
        mean = difference.mean()
        far_fraction = (difference > FAR).mean()
        print(f"{svg.stem:28} {name}  mean {mean:.2f}  far {far_fraction:.3%}")
        is_good = is_good and mean <= MAX_MEAN and far_fraction <= MAX_FAR_FRACTION
    return is_good


def main(plotc: str) -> int:
    with tempfile.TemporaryDirectory() as folder:
        specs = Path(__file__).parent.parent / "specs"
        run(plotc, "build", specs, "--format", "svg,pdf,png", "--dpi", DPI, "--out-dir", folder)
        failed = [svg.stem for svg in sorted(Path(folder).glob("*.svg")) if not agrees(svg)]
    print(f"these differ: {failed}" if failed else "all agree")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
