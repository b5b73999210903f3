"""plotc beside its peers: whole processes, CSV in and SVG out. Prints a Markdown table.

Needs GNU time, gnuplot, kuva (`cargo install kuva --features cli`), and from PyPI duckdb,
polars, numpy, matplotlib and vl-convert-python.
"""

import sys
from pathlib import Path

from inputs import GROUPS, spec, table
from timing import PLOTC, WORK, Command, build_plotc, compare, print_row

SCATTER = "x x; y y; color g; point"
MANY_ROWS = {
    "sunflower": "x x; y y; sunflower",
    "varebi": "x x; y y; varebi",
    "hexbin": "x x; y y; hexbin",
    "bin2d": "x x; y y; bin2d",
    "histogram": "x x; histogram",
    "quantile_bin": "x x; y y; quantile_bin",
    "hammock": "hammock [g, x, y]",
    "box": "x g; y y; box",
    "regression": "x x; y y; regression",
}


def python_peer(name: str, data: Path) -> Command:
    return [sys.executable, Path(__file__).with_name("peers.py"), name, data, WORK / "peer.svg"]


def kuva(data: Path) -> Command:
    options = "--x x --y y --color-by g --legend --x-label x --y-label y"
    return ["kuva", "scatter", data, *options.split(), "-o", WORK / "kuva.svg"]


def gnuplot(files: list[Path]) -> Command:
    """One process for all the figures. It cannot group rows, so each level is a pass."""
    lines = ["set terminal svg", "set datafile separator ','", "set xlabel 'x'", "set ylabel 'y'"]
    for data in files:
        series = [
            f"'{data}' using 'x':(strcol('g') eq '{name}' ? column('y') : NaN) title '{name}'"
            for name in GROUPS[:3]
        ]
        lines += [f"set output '{data.with_suffix('.gnuplot')}'", "plot " + ", ".join(series)]
    script = WORK / f"{len(files)}.gp"
    script.write_text("\n".join(lines) + "\n")
    return ["gnuplot", script]


def remove_figures(command: Command) -> None:
    """Undoes a `plotc build`. An unchanged figure is not written again, which would flatter it."""
    if list(command[:2]) != [PLOTC, "build"]:
        return
    target = Path(str(command[2]))
    figures = target.glob("*.svg") if target.is_dir() else [target.with_suffix(".svg")]
    for figure in figures:
        figure.unlink(missing_ok=True)


def measure(work: str, commands: dict[str, Command], peer: str, rounds: int) -> None:
    """Prints a row for each command, with its speed as a multiple of the peer's."""
    results = compare(commands, rounds, before=lambda name: remove_figures(commands[name]))
    for index, (name, result) in enumerate(results.items()):
        speed = results[peer].seconds / result.seconds
        print_row(
            work if index == 0 else "",
            name,
            f"{result.seconds * 1000:,.1f}",
            f"{speed:.2f} × {peer}",
            f"{result.mebibytes:.0f}",
        )


def one_small_figure() -> None:
    data = table(WORK / "small.csv", rows=344, groups=3, decimals=1, seed=1)
    commands = {
        "plotc": [PLOTC, "build", spec(WORK / "small.plot", data, SCATTER)],
        "kuva": kuva(data),
        "gnuplot": gnuplot([data]),
        "Vega-Lite": python_peer("vega_lite", data),
    }
    measure("One scatter plot, 344 rows", commands, peer="kuva", rounds=41)


def many_small_figures() -> None:
    project = WORK / "project"
    files = []
    for seed in range(100, 200):
        data = table(project / f"{seed}.csv", rows=344, groups=3, decimals=1, seed=seed)
        spec(data.with_suffix(".plot"), data, SCATTER)
        files.append(data)
    commands = {
        "plotc build": [PLOTC, "build", project],
        "plotc check": [PLOTC, "check", project],
        "gnuplot": gnuplot(files),
    }
    measure("100 such figures", commands, peer="gnuplot", rounds=11)


def many_points() -> None:
    data = table(WORK / "dense.csv", rows=100_000, groups=3, decimals=4, seed=2)
    commands = {
        "plotc": [PLOTC, "build", spec(WORK / "dense.plot", data, SCATTER)],
        "kuva": kuva(data),
    }
    measure("100,000 points", commands, peer="kuva", rounds=11)


def many_rows() -> None:
    data = table(WORK / "10000000.csv", rows=10_000_000, groups=5, decimals=4, seed=4)
    commands: dict[str, Command] = {}
    for mark, statements in MANY_ROWS.items():
        commands[f"plotc {mark}"] = [PLOTC, "build", spec(WORK / f"{mark}.plot", data, statements)]
    commands["DuckDB"] = python_peer("duckdb_counts", data)
    commands["polars, matplotlib"] = python_peer("polars_matplotlib", data)
    measure("10 million rows", commands, peer="DuckDB", rounds=5)


def main() -> None:
    build_plotc()
    print("| Work | Tool | Median (ms) | Speed | Peak (MiB) |\n|---|---|--:|--:|--:|")
    one_small_figure()
    many_small_figures()
    many_points()
    many_rows()

    plotc_mb = (WORK / "dense.svg").stat().st_size / 1e6
    kuva_mb = (WORK / "kuva.svg").stat().st_size / 1e6
    print(f"\nThe 100,000 points take {plotc_mb:.1f} MB from plotc and {kuva_mb:.1f} MB from kuva.")


if __name__ == "__main__":
    main()
